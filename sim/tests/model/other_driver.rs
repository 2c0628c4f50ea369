//! The `ssd1306` crate, which has run on real glass, draws through the model.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Triangle};
use oledkit_sim::VirtualPanel;
use ssd1306::{I2CDisplayInterface, Ssd1306, prelude::*};

use crate::rig::picture;

fn draws(name: &str, size: impl DisplaySize + Copy) {
    let shape = Triangle::new(Point::new(0, 0), Point::new(60, 5), Point::new(9, 15))
        .into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1));
    let lit: Vec<Point> = shape.pixels().map(|pixel| pixel.0).collect();

    for rotation in [DisplayRotation::Rotate0, DisplayRotation::Rotate180] {
        let panel = VirtualPanel::named(name).unwrap();
        let bus = I2CDisplayInterface::new(panel.i2c());
        let mut oled = Ssd1306::new(bus, size, rotation).into_buffered_graphics_mode();
        oled.init().unwrap();
        oled.flush().unwrap();
        shape.draw(&mut oled).unwrap();
        oled.flush().unwrap();

        let far_corner = oled.bounding_box().bottom_right().unwrap();
        let expected = picture(name, |x, y| {
            let point = Point::new(x as i32, y as i32);
            u8::from(lit.contains(&match rotation {
                DisplayRotation::Rotate0 => point,
                _ => far_corner - point,
            }))
        });
        assert_eq!(
            (panel.take_faults(), panel.picture()),
            (vec![], expected),
            "{name} {rotation:?}"
        );
    }
}

#[test]
fn the_ssd1306_crate_draws_upright_and_turned() {
    draws("ssd1306-128x64", DisplaySize128x64);
    draws("ssd1306-128x32", DisplaySize128x32);
    draws("ssd1306-96x16", DisplaySize96x16);
    draws("ssd1306-72x40", DisplaySize72x40);
    draws("ssd1306-64x48", DisplaySize64x48);
    draws("ssd1306-64x32", DisplaySize64x32);
}
