//! embedded-menu, unchanged, cleared and drawn afresh after every key.

use embedded_menu::Menu;
use embedded_menu::interaction::{Action, Interaction, Navigation};
use oledkit_drivers::{prelude::*, presets::Ssd1306_128x64};
use oledkit_examples::{Outcome, Repaint, metered_flush, print_glass};
use oledkit_sim::VirtualPanel;

fn run() -> Outcome<(VirtualPanel, Vec<Repaint>)> {
    let panel = VirtualPanel::named("ssd1306-128x64")?;
    let mut oled = Display::i2c(panel.i2c(), Ssd1306_128x64);
    oled.init(&mut panel.delay())?;

    let mut menu = Menu::build("Settings")
        .add_item("Wi-Fi", true, |_| ())
        .add_item("Night mode", false, |_| ())
        .add_item("Key clicks", false, |_| ())
        .add_item("About", ">", |_| ())
        .build();

    let down = Interaction::Navigation(Navigation::Next);
    let select = Interaction::Action(Action::Select);
    let mut flushes = Vec::new();
    for key in [None, None, Some(down), Some(select)] {
        if let Some(key) = key {
            menu.interact(key);
        }
        menu.update(&oled);
        oled.clear(BinaryColor::Off)?;
        menu.draw(&mut oled)?;
        // In firmware: `oled.flush()?`.
        flushes.push(metered_flush(&mut oled, &panel)?);
    }
    Ok((panel, flushes))
}

fn main() -> Outcome {
    print_glass(&run()?.0)
}

#[test]
fn a_full_repaint_sends_only_the_cursor_or_the_tick() -> Outcome {
    let (panel, flushes) = run()?;
    // The menu's font has the same shapes as ours.
    let (glass, font) = (panel.picture(), &oledkit_drivers::fonts::REGULAR);
    let second_item = glass.crop(0, 19, 128, 12);
    assert!(oledkit_examples::shows_text(
        &second_item,
        font,
        "Night mode"
    ));
    assert!(oledkit_examples::shows_text(&second_item, font, "[X]"));
    assert!(flushes.iter().all(|flush| flush.percent_painted == 100));
    assert_eq!(flushes[1].bytes_sent, 0);
    assert!(
        flushes[2..]
            .iter()
            .all(|flush| (1..60).contains(&flush.bytes_sent))
    );
    print_glass(&panel)
}
