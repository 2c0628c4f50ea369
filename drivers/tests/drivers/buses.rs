//! What reaches the HAL, and what comes back from it.

use std::fmt::Debug;

use embassy_futures::{block_on, join::join, yield_now};
use oledkit_drivers::bus::{
    Async, Bus, BusType, Dc, I2c, Interface, LineError, Parallel, Spi, Spi3,
};
use oledkit_drivers::prelude::*;
use oledkit_drivers::presets::{Ssd1306_128x64, Ssd1322_256x64};
use oledkit_drivers::{Buffers, Direction, Effect, Error, Shadowed, test_pattern};
use oledkit_sim::{BusError, Glass, Picture, VirtualPanel};

use crate::rig::{Call, Mode, Rig, Set, controllers, wirings};

#[test]
fn blocking_and_async_send_identical_bytes() {
    for panel in controllers() {
        for wiring in wirings(&panel) {
            let [blocking, asynchronous] = [Mode::Shadowed, Mode::Async].map(|mode| {
                let mut rig = Rig::cold(panel, wiring, mode);
                let mut pins = rig.pins();
                rig.rng.seed(3);
                rig.trace(|rig| {
                    rig.call(Call::InitWith(&mut pins)).unwrap();
                    rig.play(5);
                    rig.call(Call::Sleep(&mut pins)).unwrap();
                    rig.call(Call::Wake(&mut pins)).unwrap();
                    rig.call(Call::Command(&[0xAF])).unwrap();
                    rig.scene.invert([0, 0, 50, 20]);
                    rig.oled.show(&rig.scene, true, Some(400)).unwrap();
                    // Not every chip has them.
                    _ = rig.call(Call::Effect(Effect::Blink { refreshes: 8 }));
                    _ = rig.call(Call::Effect(Effect::Scroll {
                        direction: Direction::Left,
                        rows: 0..16,
                        refreshes: 2,
                    }));
                    rig.call(Call::PowerDown(&mut pins)).unwrap();
                    rig.call(Call::InitWith(&mut pins)).unwrap();
                    rig.glass.fail_after(0);
                    rig.call(Call::PowerDown(&mut pins)).unwrap_err();
                })
            });
            assert_eq!(blocking, asynchronous, "{} on {wiring:?}", panel.name);
        }
    }
}

#[test]
fn the_cap_holds_for_init_commands_and_pixels() {
    for panel in controllers() {
        for wiring in wirings(&panel) {
            for cap in [16, 31, 32, 255] {
                let mut rig = Rig::cold(panel, wiring, Mode::Shadowed);
                rig.set(Set::MaxWrite(cap));
                rig.call(Call::Init).unwrap();
                rig.check();
                let longest = rig.glass.meter().longest_transaction;
                assert!(longest <= cap, "{}: {longest} of {cap}", rig.label);
            }
        }
    }
}

#[test]
fn the_least_staging_buffer_carries_the_same_picture_on_every_bus() {
    fn check<B: Bus<Error: Debug>>(bus: fn(&VirtualPanel) -> B) {
        let glass = VirtualPanel::named("ssd1306-128x64").unwrap();
        let buffers = Buffers::<_, Shadowed, 20>::new();
        let mut oled = Display::with_buffers(bus(&glass), Ssd1306_128x64, buffers);
        test_pattern(&mut oled);
        oled.init(&mut glass.delay()).unwrap();
        assert_eq!(glass.take_faults(), []);
        let level = |x, y| oled.pixel(Point::new(x as i32, y as i32)).unwrap().level();
        assert_eq!(glass.picture(), Picture::from_fn(128, 64, 1, level));
    }
    check(|glass| I2c::new(glass.i2c()));
    check(|glass| Spi::new(glass.spi(), glass.dc()));
    check(|glass| Spi3::new(glass.spi3()));
}

/// A bus of the user's, which notes where each buffer lies and how long it is.
struct Spy(Vec<std::ops::Range<*const u8>>);

impl BusType for Spy {
    type Error = std::convert::Infallible;
    const INTERFACE: Interface = Interface::Spi;
}

impl Bus for Spy {
    fn write(&mut self, _: Dc, bytes: &[u8]) -> Result<(), Self::Error> {
        self.0.push(bytes.as_ptr_range());
        Ok(())
    }
}

#[test]
fn every_buffer_lies_in_the_displays_ram_and_none_passes_the_default_cap() {
    let buffers = Box::leak(Box::new(Buffers::<Ssd1322_256x64, Shadowed, 9_000>::new()));
    let start = std::ptr::from_ref(buffers).addr();
    let ram = start..=start + size_of_val(buffers);
    let mut oled = Display::with_buffers(Spy(Vec::new()), Ssd1322_256x64, buffers);
    oled.init(&mut VirtualPanel::named("ssd1322-256x64").unwrap().delay())
        .unwrap();

    let writes = oled.release().0;
    assert!(
        writes
            .iter()
            .all(|bytes| ram.contains(&bytes.start.addr()) && ram.contains(&bytes.end.addr()))
    );
    assert_eq!(
        writes
            .iter()
            .map(|bytes| bytes.end.addr() - bytes.start.addr())
            .max(),
        Some(4_096)
    );
}

#[test]
fn both_addresses_work_and_the_wrong_one_gives_the_hals_error() {
    let mut glass = Glass::named("ssd1306-128x64").unwrap();
    glass.i2c_address = 0x3D;
    let glass = VirtualPanel::new(glass).unwrap();
    let mut oled = Display::i2c(glass.i2c(), Ssd1306_128x64);
    let Err(Error::Bus(error)) = oled.init(&mut glass.delay()) else {
        panic!("0x3C answered")
    };
    assert!(matches!(
        embedded_hal::i2c::Error::kind(&error),
        embedded_hal::i2c::ErrorKind::NoAcknowledge(_)
    ));

    let i2c = oled.release().release();
    Display::new(I2c::with_address(i2c, 0x3D), Ssd1306_128x64)
        .init(&mut glass.delay())
        .unwrap();
    assert!(glass.is_lit() && glass.meter().longest_transaction <= 255);
}

#[test]
fn spi_errors_reach_the_caller_as_they_are() {
    let glass = VirtualPanel::named("ssd1306-128x64").unwrap();
    let mut oled = Display::spi(glass.spi(), glass.dc(), Ssd1306_128x64);
    glass.fail_after(3);
    assert_eq!(
        oled.init(&mut glass.delay()),
        Err(Error::Bus(LineError::Data(BusError::Injected)))
    );

    let mut oled = Display::spi_async(glass.spi(), glass.dc(), Ssd1306_128x64);
    glass.fail_after(3);
    assert_eq!(
        block_on(oled.init(&mut glass.delay())),
        Err(Error::Bus(LineError::Data(BusError::Injected)))
    );
}

#[test]
fn a_tuple_of_pins_is_a_port() {
    let glass = VirtualPanel::named("ssd1306-128x64").unwrap();
    let port: (_, _, _, _, _, _, _, _) = glass.data_pins().into();
    let mut oled = Display::new(
        Parallel::i8080(port, glass.dc(), glass.wr_pin()),
        Ssd1306_128x64,
    );
    oled.plot(Point::new(1, 0), BinaryColor::On);
    oled.init(&mut glass.delay()).unwrap();
    assert_eq!(glass.picture().crop(0, 0, 3, 1).rows(), [".#."]);
}

#[test]
fn the_next_frame_is_drawn_while_the_last_is_sent() {
    let glass = VirtualPanel::named("ssd1306-128x64").unwrap().yielding();
    let mut oled = Display::new(Async(I2c::new(glass.i2c())), Ssd1306_128x64);
    block_on(oled.init(&mut glass.delay())).unwrap();
    oled.clear(BinaryColor::On).unwrap();

    let (mut screen, sender) = oled.split().unwrap();
    let drawing = async {
        yield_now().await;
        yield_now().await;
        let lit = glass
            .picture()
            .levels()
            .iter()
            .filter(|&&level| level == 1)
            .count();
        assert!((1..128 * 64).contains(&lit), "the transfer is under way");
        screen.clear(BinaryColor::Off).unwrap();
    };
    block_on(join(sender.send(), drawing)).0.unwrap();
    assert!(glass.picture().levels().iter().all(|&level| level == 1));

    // A sender that is never used loses nothing.
    drop(oled.split().unwrap());
    block_on(oled.flush()).unwrap();
    assert!(glass.picture().is_dark());
    assert_eq!(glass.take_faults(), []);
}
