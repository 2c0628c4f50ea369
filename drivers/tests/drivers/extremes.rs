//! No description of a panel, and no argument, makes a display panic.

use std::convert::Infallible;

use embedded_hal::delay::DelayNs;
use fastrand::Rng;
use oledkit_drivers::bus::{Bus, BusType, Dc, Interface};
use oledkit_drivers::controller::{Dimmer, Operand};
use oledkit_drivers::prelude::*;
use oledkit_drivers::presets::{ALL, LargestGray, LargestMono};
use oledkit_drivers::{
    AnyPanel, BurnInCare, Direction, Effect, Panel, Preset, Scrolling, Supply, test_pattern,
};

use crate::scene::orientations;

/// A bus that takes anything but an empty write, on 3-wire SPI or else on I2C.
struct Sink<const SPI3: bool>;

impl<const SPI3: bool> BusType for Sink<SPI3> {
    type Error = Infallible;
    const INTERFACE: Interface = if SPI3 {
        Interface::Spi3
    } else {
        Interface::I2c
    };
}

impl<const SPI3: bool> Bus for Sink<SPI3> {
    fn write(&mut self, _: Dc, bytes: &[u8]) -> Result<(), Infallible> {
        assert!(!bytes.is_empty());
        Ok(())
    }
}

struct NoDelay;

impl DelayNs for NoDelay {
    fn delay_ns(&mut self, _: u32) {}
}

/// A power of two or a neighbour of one, which is where limits lie; or else any number.
fn awkward(rng: &mut Rng) -> u32 {
    let power = 1u32.unbounded_shl(rng.u32(..9) << rng.u32(..3));
    match rng.u8(..4) {
        0 => rng.u32(..) >> rng.u32(..32),
        _ => power.wrapping_add_signed(rng.i32(-1..=1)),
    }
}

/// A preset with some facts changed at will, or taken from another.
fn any_panel(rng: &mut Rng) -> Panel {
    let (mut panel, other) = (ALL[rng.usize(..ALL.len())], ALL[rng.usize(..ALL.len())]);
    let mut chip = *panel.controller;
    for _ in 0..rng.u8(..6) {
        let (number, yes) = (awkward(rng), rng.bool());
        let (long, short) = (number as u16, number as u8);
        match rng.u8(..22) {
            0 => panel.width = long,
            1 => panel.height = long,
            2 => panel.column = long,
            3 => panel.row = long,
            4 => panel.multiplex = Some(long),
            5 => panel.offset = short,
            6 => (panel.mirror_x, panel.mirror_y) = (yes, rng.bool()),
            7 => (panel.internal, panel.external) = (other.external, other.internal),
            8 => chip.ram_width = long,
            9 => chip.ram_height = long,
            10 => chip.cell_bytes = short % 4,
            11 => chip.addressing = other.controller.addressing,
            12 => chip.arguments_are_data ^= true,
            13 => chip.commons_across ^= true,
            14 => chip.least_multiplex = long,
            15 => chip.reversed_start_line = short,
            16 => chip.start_line = Operand::InOpcode(short),
            17 => (chip.remap, chip.remap.len) = (other.controller.remap, short),
            18 => chip.gray = other.controller.gray,
            19 => (chip.scroll, chip.fade) = (other.controller.scroll, Some(short)),
            20 => (chip.fillers, chip.unlock, chip.nop) = (&[], &[], None),
            _ => {
                chip.dimmers[rng.usize(..3)] = Dimmer {
                    opcode: 0x81,
                    mask: short,
                    floor: rng.u8(..),
                }
            }
        }
    }
    panel.interfaces = &[Interface::I2c, Interface::Spi3];
    panel.controller = Box::leak(Box::new(chip));
    panel
}

/// Makes calls at random, unless the panel is refused.
fn abuse<Like: Preset>(panel: Panel, bus: impl Bus, rng: &mut Rng) -> Option<()> {
    let mut oled = Display::new(bus, AnyPanel::<Like>::new(panel).ok()?);
    assert!(oled.init(&mut NoDelay).is_ok());
    test_pattern(&mut oled);
    for _ in 0..24 {
        let [a, b, c] = [(); 3].map(|()| awkward(rng));
        let corner = Point::new(rng.i32(-4..130), rng.i32(-4..70));
        oled.fill(Rectangle::new(corner, Size::new(b, c)), Paint::INVERT);
        match rng.u8(..18) {
            0 => oled.set_orientation(orientations().nth(rng.usize(..8))?),
            1 => oled.set_shift(a as i8, b as i8),
            2 => _ = oled.set_supply([Supply::Internal, Supply::External][a as usize % 2]),
            3 => oled.set_brightness(a as u8),
            4 => oled.set_contrast(a as u8),
            5 => _ = oled.set_gamma(f32::from_bits(rng.u32(..))),
            6 => _ = oled.set_max_write(a as usize),
            7 => oled.set_transfer_price(a as u16),
            8 => oled.set_run_price(a as u16),
            9 => oled.set_page_mode(rng.bool()),
            10 => oled.set_cautious(rng.bool()),
            11 => oled.set_scrolling(Scrolling::Auto),
            12 => oled.scroll(if rng.bool() { a } else { !a }.cast_signed()),
            13 => (0..40).for_each(|_| _ = (oled.heal_step(a), oled.flush().is_ok())),
            14 => _ = oled.command(&[0; 22][..a as usize % 23]),
            15 => {
                _ = oled.start_effect(Effect::Blink {
                    refreshes: a as u16,
                })
            }
            16 => {
                _ = oled.start_effect(Effect::Scroll {
                    direction: Direction::Left,
                    rows: a as u16..b as u16,
                    refreshes: c as u16,
                })
            }
            _ => {
                let care = BurnInCare::new(a).shift(b as u8, c).dim(b, c as u8);
                care.sleep(c).apply(&mut oled, awkward(rng));
            }
        }
        _ = oled.flush_within(awkward(rng));
    }
    assert!(oled.flush().is_ok());
    Some(())
}

#[test]
fn any_panel_is_refused_or_takes_any_call() {
    const PANELS: u64 = 3_000;
    let driven = (0..PANELS).filter_map(|seed| {
        let rng = &mut Rng::with_seed(seed);
        let panel = any_panel(rng);
        println!("seed {seed}");
        match (panel.is_gray(), rng.bool()) {
            (true, true) => abuse::<LargestGray>(panel, Sink::<true>, rng),
            (true, false) => abuse::<LargestGray>(panel, Sink::<false>, rng),
            (false, true) => abuse::<LargestMono>(panel, Sink::<false>, rng),
            (false, false) => abuse::<LargestMono>(panel, Sink::<true>, rng),
        }
    });
    let share = driven.count() as f64 / PANELS as f64;
    assert!((0.3..0.8).contains(&share), "{share} of them were driven");
}
