//! The test pattern under each wrong setting.

use image::GrayImage;
use oledkit_drivers::presets::{
    Sh1106_128x64, Ssd1305_128x64, Ssd1306_64x48, Ssd1306_128x32, Ssd1306_128x64, Ssd1322_256x64,
    Ssd1322_256x64_2in7, X312_5664aswdf01,
};
use oledkit_drivers::{AnyPanel, Panel, Preset, test_pattern};
use oledkit_examples::Outcome;
use oledkit_sim::{Controller, Glass, Picture, PinOrder};

use crate::rig::glass_after;
use crate::sheet::framed;

/// A picture's name, the hardware, what it is wrongly driven as, and the manual's remedy.
type Trouble = (&'static str, Glass, Panel, fn(&mut Panel));

#[rustfmt::skip]
fn troubles() -> Outcome<Vec<Trouble>> {
    let (usual, short, gray) = (Ssd1306_128x64::PANEL, Ssd1306_128x32::PANEL, Ssd1322_256x64::PANEL);
    let (mut pumpless, mut single_com) = (usual, gray);
    pumpless.internal = None;
    single_com.remap = [0x14, 0x01];
    let named = Glass::named;
    let but = |mut glass: Glass, change: fn(&mut Glass)| { change(&mut glass); glass };
    let (ssd1306, ssd1322) = (named("ssd1306-128x64")?, named("ssd1322-256x64")?);
    Ok(vec![
        ("is-sh1106", named("sh1106-128x64")?, usual, |it| *it = Sh1106_128x64::PANEL),
        ("is-ssd1306", ssd1306, Sh1106_128x64::PANEL, |it| *it = Ssd1306_128x64::PANEL),
        ("is-128x32", named("ssd1306-128x32")?, usual, |it| *it = Ssd1306_128x32::PANEL),
        ("column", but(named("ssd1305-128x64")?, |it| it.column = 4), Ssd1305_128x64::PANEL, |it| it.column = 4),
        ("com-sequential", but(ssd1306, |it| it.com_pins = PinOrder::Sequential), usual, |it| it.com_pins = Some(0x02)),
        ("com-alternating", Glass::new(Controller::Ssd1306, 128, 32), short, |it| it.com_pins = Some(0x12)),
        ("multiplex", but(named("ssd1306-64x48")?, |it| it.multiplex = 64), Ssd1306_64x48::PANEL, |it| it.multiplex = Some(64)),
        ("offset", but(ssd1306, |it| it.offset = 12), usual, |it| it.offset = 12),
        ("mirror-x", but(ssd1306, |it| it.reverse_segments = false), usual, |it| it.mirror_x = true),
        ("mirror-y", but(ssd1306, |it| it.reverse_commons = false), usual, |it| it.mirror_y = true),
        ("ssd1322-mirrored", named("x312-5664aswdf01")?, gray, |it| *it = X312_5664aswdf01::PANEL),
        ("ssd1322-2.7in", named("ssd1322-256x64-2.7in")?, gray, |it| *it = Ssd1322_256x64_2in7::PANEL),
        ("ssd1322-single-com", ssd1322, single_com, |it| it.remap = [0x14, 0x11]),
        ("supply", ssd1306, pumpless, |it| *it = Ssd1306_128x64::PANEL),
        ("current-reference", but(Glass::new(Controller::Ssd1306B, 128, 64), |it| it.iref_resistor = false), usual, |it| it.extra = &[&[0xAD, 0x30]]),
    ])
}

fn pattern(glass: Glass, panel: Panel) -> Outcome<Picture> {
    fn like<P: Preset>(glass: Glass, panel: Panel) -> Outcome<Picture> {
        glass_after(glass, AnyPanel::<P>::new(panel)?, |oled| {
            test_pattern(oled);
            Ok(())
        })
    }
    match panel.is_gray() {
        true => like::<Ssd1322_256x64>(glass, panel),
        false => like::<Ssd1306_128x64>(glass, panel),
    }
}

pub(crate) fn pictures() -> Outcome<Vec<(String, GrayImage)>> {
    let mut pictures = Vec::new();
    for (name, panel) in [
        ("mono", Ssd1306_128x64::PANEL),
        ("gray", Ssd1322_256x64::PANEL),
    ] {
        let right = pattern(Glass::named(panel.name)?, panel)?;
        pictures.push((format!("pattern-{name}.png"), framed(&right)));
    }
    for (name, glass, panel, _) in troubles()? {
        pictures.push((
            format!("trouble-{name}.png"),
            framed(&pattern(glass, panel)?),
        ));
    }
    Ok(pictures)
}

#[test]
fn each_remedy_turns_a_wrong_picture_into_the_pattern() -> Outcome {
    use oledkit_drivers::{prelude::*, render::Frame};

    fn drawn<C: Depth>(glass: Glass) -> Outcome<Picture> {
        let size = Size::new(glass.width as u32, glass.height as u32);
        let mut frame = Frame::<C, _>::new([0; 2048], size)?;
        test_pattern(&mut frame);
        Ok(Picture::from_fn(
            glass.width,
            glass.height,
            C::BITS as u8,
            |x, y| {
                frame
                    .pixel(Point::new(x as i32, y as i32))
                    .map_or(0, C::level)
            },
        ))
    }
    for (name, glass, mut panel, remedy) in troubles()? {
        let right = match panel.is_gray() {
            true => drawn::<Gray4>(glass)?,
            false => drawn::<BinaryColor>(glass)?,
        };
        assert_ne!(pattern(glass, panel)?, right, "{name}");
        remedy(&mut panel);
        assert_eq!(pattern(glass, panel)?, right, "{name}");
    }
    Ok(())
}
