//! What a screen draws and leaves alone, and how boxes are cut.

use oledkit_drivers::bus::Spi;
use oledkit_drivers::prelude::*;
use oledkit_drivers::presets::Ssd1306_128x64;
use oledkit_drivers::render::frame;
use oledkit_drivers::{Buffers, Strips};
use oledkit_sim::VirtualPanel;
use oledkit_widgets::Length::{Pixels, Share};
use oledkit_widgets::*;

use crate::rig::{area, assert_rows, gray, mono};

fn page<C: Depth>(ui: &mut Ui<C>, value: i32) {
    let [top, middle, bottom] = rows(ui.area(), 1, [Pixels(6), Share(1), Pixels(20)]);
    Label::new("Tank").show(ui, top);
    Gauge::new(50, 0..=99).show(ui, middle);
    Value::new(value).show(ui, bottom);
}

fn damaged<C: Depth>(canvas: &mut impl Canvas<Color = C>) -> Vec<Rectangle> {
    canvas.surface().damage().rectangles().collect()
}

#[test]
fn only_the_widget_that_changed_is_drawn_until_the_screen_is_invalidated() {
    let mut rig = mono(128, 64);
    rig.show(|ui| page(ui, 1));
    rig.screen.draw(&mut rig.oled, |ui| page(ui, 2));
    assert_eq!(damaged(&mut rig.oled), [area(0, 44, 128, 20)]);
    let before = rig.show(|ui| page(ui, 2));
    let Ok(()) = rig.oled.clear(BinaryColor::On);
    rig.screen.invalidate();
    assert_eq!(rig.show(|ui| page(ui, 2)), before);
}

#[test]
fn widgets_beyond_the_slots_are_drawn_every_time() {
    let mut frame = frame!(BinaryColor, 128, 64);
    let mut screen = Screen::<_, 2>::with_slots(frame.bounding_box(), Theme::COMPACT);
    for _ in 0..2 {
        frame.clear_damage();
        screen.draw(&mut frame, |ui| page(ui, 1));
    }
    assert_eq!(damaged(&mut frame), [area(0, 44, 128, 20)]);
}

#[test]
fn a_new_area_is_drawn_whole_and_the_old_one_stays() {
    let mut rig = mono(4, 1);
    let view = |ui: &mut Ui<_>| ui.paint(ui.area(), (), |p| p.canvas.fill(p.area, p.ink));
    rig.screen.set_area(area(0, 0, 1, 1));
    assert_rows(rig.show(view), &["#..."]);
    rig.screen.set_area(area(2, 0, 2, 1));
    assert_rows(rig.show(view), &["#.##"]);
}

#[test]
fn two_kinds_of_widget_with_one_state_are_told_apart() {
    let mut rig = mono(2, 1);
    let dark = rig.show(|ui| ui.paint(ui.area(), (), |_| {}));
    let lit = rig.show(|ui| ui.paint(ui.area(), (), |p| p.canvas.fill(p.area, p.ink)));
    assert_eq!([dark, lit], [[".."], ["##"]]);
}

#[test]
fn strips_show_what_a_frame_does() {
    let glass = VirtualPanel::named("ssd1306-128x64").unwrap();
    let bus = Spi::new(glass.spi(), glass.dc());
    let mut oled = Display::with_buffers(bus, Ssd1306_128x64, Buffers::<_, Strips>::new());
    oled.init(&mut glass.delay()).unwrap();
    let mut screen = Screen::new(oled.bounding_box(), Theme::COMPACT);
    for value in [1, 1, 2] {
        oled.draw_strips(|strip| screen.draw(strip, |ui| page(ui, value)))
            .unwrap();
        assert_eq!(
            glass.picture().rows(),
            mono(128, 64).show(|ui| page(ui, value))
        );
    }
}

#[test]
fn an_inverted_theme_serves_both_depths() {
    let (mut one, mut four) = (mono(6, 1), gray(6, 1));
    one.screen.set_theme(Theme::COMPACT.inverted());
    four.screen.set_theme(Theme::COMPACT.inverted());
    let bar = ProgressBar::new(1, 0..=2);
    assert_rows(four.show(|ui| bar.show(ui, area(0, 0, 4, 1))), &["..aaff"]);
    assert_rows(one.show(|ui| bar.show(ui, area(0, 0, 4, 1))), &["...###"]);
}

#[test]
fn shares_lose_no_pixel_and_short_room_goes_to_the_first() {
    let cut = |width, gap, lengths| {
        columns(area(5, 0, width, 1), gap, lengths).map(|cell| (cell.top_left.x, cell.size.width))
    };
    assert_eq!(cut(12, 1, [Share(1); 3]), [(5, 3), (9, 3), (13, 4)]);
    assert_eq!(
        cut(12, 2, [Share(1), Pixels(0), Pixels(4)]),
        [(5, 6), (13, 0), (13, 4)]
    );
    assert_eq!(
        cut(12, 1, [Pixels(8), Share(1), Pixels(8)]),
        [(5, 8), (14, 0), (14, 3)]
    );
    assert_eq!(
        cut(0, u32::MAX, [Pixels(u32::MAX), Share(0), Share(255)]),
        [(5, 0); 3]
    );
    assert_eq!(inset(area(0, 0, 10, 4), 1, u32::MAX), area(1, 2, 8, 0));
    assert_eq!(
        centered(area(0, 0, 10, 4), Size::new(4, 9)),
        area(3, 0, 4, 4)
    );
}
