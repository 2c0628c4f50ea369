//! An 8-bit picture on a 16-level SSD1322, dithered, under an anti-aliased caption.

use oledkit_drivers::render::{Dither, GrayImage};
use oledkit_drivers::{Pins, fonts::BOLD_SMOOTH, prelude::*, presets::Ssd1322_256x64};
use oledkit_examples::{Outcome, print_glass, still_life};
use oledkit_sim::VirtualPanel;

fn run() -> Outcome<VirtualPanel> {
    let panel = VirtualPanel::named("ssd1322-256x64")?;
    let mut oled = Display::spi(panel.spi(), panel.dc(), Ssd1322_256x64);
    let mut pins = Pins::reset(panel.reset_pin());
    oled.init_with(&mut pins, &mut panel.delay())?;

    // Any sRGB bytes will do, such as a camera's. For a BMP file, see `render::Bmp`.
    let grays = still_life(oled.size());
    GrayImage::new(&grays, oled.size())?.draw(&mut oled, Point::zero(), Dither::FloydSteinberg);
    oled.text(&BOLD_SMOOTH, Point::new(3, 1), "Still life");
    oled.flush()?;
    Ok(panel)
}

fn main() -> Outcome {
    print_glass(&run()?)
}

#[test]
fn the_glass_gives_off_the_pictures_light() -> Outcome {
    let panel = run()?;
    let (light, grays) = (panel.picture().to_light(), still_life(Size::new(256, 64)));
    // Block by block, below the caption.
    for (left, top) in (0..16).flat_map(|x| (1..4).map(move |y| (16 * x, 16 * y))) {
        let pixels = (0..256).map(|n| (top + n / 16) * 256 + left + n % 16);
        let excess = pixels.map(|at| light[at] - (f32::from(grays[at]) / 255.0).powf(2.2));
        let excess = excess.sum::<f32>() / 256.0;
        assert!(excess.abs() < 0.005, "off by {excess} at ({left}, {top})");
    }
    print_glass(&panel)
}
