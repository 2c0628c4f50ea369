//! Snapshot tests for your own screens. Copy this file: it needs only `oledkit-drivers`, and
//! `oledkit-sim` as a dev-dependency.
//!
//! A snapshot is a text file with a character for each pixel, so a review shows what changed. To
//! write new ones, run the tests with `UPDATE_SNAPSHOTS=1`, and look at them before you commit.

use std::error::Error;

use oledkit_drivers::{fonts::REGULAR, prelude::*, presets::Ssd1306_64x32};
use oledkit_sim::{Picture, VirtualPanel};

/// The code under test. Keep yours in a `no_std` library that the firmware calls too.
fn battery_screen(screen: &mut impl Canvas<Color = BinaryColor>, percent: u32) {
    let Ok(()) = screen.clear(BinaryColor::Off);
    let label = if percent < 10 { "Low!" } else { "Batt" };
    screen.text(
        &REGULAR,
        Point::new(4, 2),
        format_args!("{label} {percent}%"),
    );
    let bar = |x, y, width, height| Rectangle::new(Point::new(x, y), Size::new(width, height));
    screen.outline(bar(4, 15, 54, 14), 1, BinaryColor::On);
    screen.fill(bar(58, 19, 2, 6), BinaryColor::On);
    screen.fill(bar(6, 17, percent.min(100) / 2, 10), BinaryColor::On);
}

/// The glass after these readings, each sent through the real driver as bus bytes.
fn glass_after(readings: &[u32]) -> Result<Picture, Box<dyn Error>> {
    let panel = VirtualPanel::named("ssd1306-64x32")?;
    let mut oled = Display::i2c(panel.i2c(), Ssd1306_64x32);
    oled.init(&mut panel.delay())?;
    for &percent in readings {
        battery_screen(&mut oled, percent);
        oled.flush()?;
    }
    assert_eq!(panel.take_faults(), []);
    Ok(panel.picture())
}

fn main() -> Result<(), Box<dyn Error>> {
    print!("{}", glass_after(&[80])?);
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::{env, fs, path::Path};

    use super::*;

    #[track_caller]
    fn assert_snapshot(name: &str, glass: &Picture) -> Result<(), Box<dyn Error>> {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("snapshots");
        let file = folder.join(format!("{name}.txt"));
        if env::var_os("UPDATE_SNAPSHOTS").is_some_and(|value| value == "1") {
            fs::create_dir_all(&folder)?;
            fs::write(&file, glass.to_string())?;
        }
        let stored = fs::read_to_string(&file).unwrap_or_else(|error| format!("({error})\n"));
        assert!(
            stored.lines().eq(glass.rows()),
            "{} has\n{stored}but the glass shows\n{glass}Set UPDATE_SNAPSHOTS=1 to accept it.",
            file.display()
        );
        Ok(())
    }

    #[test]
    fn a_charged_battery() -> Result<(), Box<dyn Error>> {
        assert_snapshot("battery-charged", &glass_after(&[80])?)
    }

    #[test]
    fn a_low_battery_leaves_nothing_of_the_screen_before() -> Result<(), Box<dyn Error>> {
        assert_snapshot("battery-low", &glass_after(&[100, 7])?)
    }
}
