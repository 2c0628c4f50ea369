//! For a chip with little RAM: no frame, only a strip of eight rows that is drawn eight times.

use oledkit_drivers::embedded_graphics::primitives::Circle;
use oledkit_drivers::fonts::{DIGITS, REGULAR};
use oledkit_drivers::{Buffers, CheckedStrips, bus::I2c, prelude::*, presets::Ssd1306_128x64};
use oledkit_examples::{Outcome, print_glass};
use oledkit_sim::VirtualPanel;

/// A strip, 68 bytes to stage writes in, and a checksum for each tile so that unchanged ones are
/// not sent. `Strips` does without the checksums.
type Lean = Buffers<Ssd1306_128x64, CheckedStrips, 68>;

/// Runs once for each strip, so it must only draw: read sensors and clocks before it.
fn draw(screen: &mut impl Canvas<Color = BinaryColor>, percent: u32) {
    screen.text(&REGULAR, Point::new(4, 6), "Humidity");
    screen.text(&DIGITS, Point::new(4, 26), format_args!("{percent}%"));
    screen.outline(Circle::new(Point::new(76, 8), 48), 4, BinaryColor::On);
}

fn run() -> Outcome<VirtualPanel> {
    let panel = VirtualPanel::named("ssd1306-128x64")?;
    let mut oled = Display::with_buffers(I2c::new(panel.i2c()), Ssd1306_128x64, Lean::new());
    oled.init(&mut panel.delay())?;

    let (lean, usual) = (size_of::<Lean>(), size_of::<Buffers<Ssd1306_128x64>>());
    println!("The buffers take {lean} bytes of RAM in place of {usual}.");
    for percent in [47, 48] {
        panel.take_meter();
        oled.draw_strips(|screen| draw(screen, percent))?;
        println!("{percent}% took {} bytes", panel.meter().bytes);
    }
    Ok(panel)
}

fn main() -> Outcome {
    print_glass(&run()?)
}

#[test]
fn strips_add_up_to_the_whole_picture() -> Outcome {
    let panel = run()?;
    let mut whole = oledkit_drivers::render::frame!(BinaryColor, 128, 64);
    draw(&mut whole, 48);
    let points = whole.bounding_box().points();
    let levels: Vec<u8> = points
        .filter_map(|at| whole.pixel(at))
        .map(Depth::level)
        .collect();
    assert_eq!(panel.picture().levels(), levels);
    assert!(size_of::<Lean>() < 512 && panel.meter().bytes < 1024 / 4);
    print_glass(&panel)
}
