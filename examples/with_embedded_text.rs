//! embedded-text, unchanged, justifying a paragraph in one of our fonts.

use embedded_text::{TextBox, alignment::HorizontalAlignment::Justified};
use oledkit_drivers::fonts::{BOLD, FontStyle};
use oledkit_drivers::{prelude::*, presets::Ssd1306_128x64};
use oledkit_examples::{Outcome, Repaint, metered_flush, print_glass};
use oledkit_sim::VirtualPanel;

fn run() -> Outcome<(VirtualPanel, Vec<Repaint>)> {
    let panel = VirtualPanel::named("ssd1306-128x64")?;
    let mut oled = Display::i2c(panel.i2c(), Ssd1306_128x64);
    oled.init(&mut panel.delay())?;

    let style = FontStyle::new(&BOLD, BinaryColor::On);
    let mut flushes = Vec::new();
    for minutes in [8, 8, 7] {
        let text = format!("Keep the oven door shut: it is at 230°C. Ready in {minutes} min.");
        oled.clear(BinaryColor::Off)?;
        TextBox::with_alignment(&text, oled.bounding_box(), style, Justified).draw(&mut oled)?;
        // In firmware: `oled.flush()?`.
        flushes.push(metered_flush(&mut oled, &panel)?);
    }
    Ok((panel, flushes))
}

fn main() -> Outcome {
    print_glass(&run()?.0)
}

#[test]
fn a_full_repaint_sends_only_the_changed_digit() -> Outcome {
    let (panel, flushes) = run()?;
    for word in ["Keep", "230°C.", "7", "min."] {
        assert!(
            oledkit_examples::shows_text(&panel.picture(), &BOLD, word),
            "{word}"
        );
    }
    assert!(flushes.iter().all(|flush| flush.percent_painted == 100));
    assert_eq!(flushes[1].bytes_sent, 0);
    assert!(flushes[2].bytes_sent < 40);
    print_glass(&panel)
}
