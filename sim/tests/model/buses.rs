//! Each bus' framing, the meter, the observer and async transfers.

use std::pin::pin;
use std::sync::mpsc;
use std::task::{Context, Poll, Waker};

use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::{I2c, Operation};
use embedded_hal::spi::{self, SpiBus, SpiDevice};
use oledkit_sim::{BusError, Event, Fault::*, Glass, Interface, VirtualPanel};

use crate::rig::*;

/// Drives the panel's own ends, up to the first error.
pub(crate) fn drive(
    panel: &VirtualPanel,
    bus: Interface,
    words: &[(bool, u8)],
) -> Result<(), BusError> {
    if bus == Interface::Spi3 {
        return panel.spi3().write(&pack(words));
    }
    for (data, bytes) in runs(words) {
        panel.dc().set_state(data.into())?;
        match bus {
            Interface::I2c => panel
                .i2c()
                .write(0x3c, &[&[u8::from(data) << 6], &bytes[..]].concat())?,
            Interface::Spi => panel.spi().write(&bytes)?,
            Interface::Parallel8080 => {
                let (mut wr, mut pins) = (panel.wr_pin(), panel.data_pins());
                for byte in bytes {
                    wr.set_low()?;
                    for (bit, pin) in pins.iter_mut().enumerate() {
                        pin.set_state((byte >> bit & 1 == 1).into())?;
                    }
                    wr.set_high()?;
                }
            }
            _ => {
                for byte in bytes {
                    panel.e_pin().set_high()?;
                    panel.set_data_lines(byte);
                    panel.e_pin().set_low()?;
                }
            }
        }
    }
    Ok(())
}

#[test]
fn every_bus_carries_a_picture_and_its_trace_replays() {
    for name in Glass::names() {
        for &bus in Glass::named(name).unwrap().interfaces {
            let [panel, replayed] =
                [(); 2].map(|()| VirtualPanel::named(name).unwrap().allowing_spare_bits());
            panel.record();
            drive(&panel, bus, &upright(name, &noise(name))).unwrap();
            assert_eq!(
                (panel.faults(), panel.picture()),
                (vec![], noise(name)),
                "{name} {bus}"
            );

            let trace = panel.take_trace().to_string().parse().unwrap();
            assert_eq!(replayed.replay_trace(&trace), []);
            assert_eq!(replayed.picture(), noise(name), "{name} {bus}");
        }
    }
}

#[test]
fn a_bus_that_the_glass_lacks_is_a_fault() {
    for (name, bus) in [
        ("led091w", Interface::Spi),
        ("led091w", Interface::Parallel6800),
        ("ssd1322-256x64", Interface::I2c),
    ] {
        let panel = blank(name);
        drive(&panel, bus, &words("ae")).unwrap();
        assert_eq!(panel.take_faults(), [NoSuchBus(bus)]);
    }
}

#[test]
fn i2c_control_bytes() {
    let panel = blank("ssd1306-128x64");
    let mut i2c = panel.i2c();
    i2c.write(
        0x3c,
        &[
            0x80, 0xb0, 0x80, 0x00, 0x80, 0x10, 0xc0, 0x01, 0x40, 0x00, 0x01,
        ],
    )
    .unwrap();
    assert_eq!(
        (panel.take_faults(), corner(&panel, 4, 1)),
        (vec![], vec!["#.#.".into()])
    );

    let split = &mut [Operation::Write(&[0x40]), Operation::Write(&[0x41, 0x00])];
    i2c.transaction(0x3c, split).unwrap();
    assert_eq!(panel.take_faults(), [EmptyWrite, ControlByte(0x41)]);

    i2c.read(0x3c, &mut [0]).unwrap();
    assert_eq!(panel.take_faults(), [Read]);
}

#[test]
fn i2c_answers_at_its_own_address() {
    let mut glass = Glass::named("sh1106-128x64").unwrap();
    glass.i2c_address = 0x3d;
    let panel = VirtualPanel::new(glass).unwrap();
    assert_eq!(
        panel.i2c().write(0x3c, &[0x00, 0xaf]),
        Err(BusError::NoAcknowledge)
    );
    assert!(!panel.is_on());
    assert_eq!(panel.i2c().write(0x3d, &[0x00, 0xaf]), Ok(()));
    assert!(panel.is_on());

    let trace = "i2c 3c 00 ae\ni2c 78 00 af".parse().unwrap();
    assert_eq!(
        panel.replay_trace(&trace),
        [(1, WrongAddress(0x3c)), (2, WrongAddress(0x78))]
    );
    assert_eq!(
        panel.clone().lenient().replay_trace(&trace),
        [(2, WrongAddress(0x78))]
    );
    assert!(!panel.is_on());
}

#[test]
fn an_empty_write_is_a_fault_on_every_bus() {
    let panel = blank("ssd1306-128x64");
    panel.i2c().write(0x3c, &[]).unwrap();
    panel.spi().write(&[]).unwrap();
    panel.spi3().write(&[]).unwrap();
    panel.spi_bus().write(&[]).unwrap();
    assert_eq!(panel.take_faults(), [const { EmptyWrite }; 4]);
}

#[test]
fn a_bare_spi_bus_must_be_flushed_before_dc_moves() {
    for flush in [true, false] {
        let panel = blank("ssd1306-128x64");
        let mut bus = panel.spi_bus();
        bus.write(&[0xb0, 0x00, 0x10, 0xe3]).unwrap();
        if flush {
            bus.flush().unwrap();
        }
        panel.dc().set_high().unwrap();
        bus.write(&[0x00]).unwrap();
        bus.flush().unwrap();
        assert_eq!(
            panel.take_faults(),
            (!flush).then_some(DcWhileBusy).as_slice()
        );
        assert_eq!(panel.picture().is_dark(), flush, "E3 arrives as pixels");
    }
}

#[test]
fn spare_3_wire_bits_are_discarded_but_trusted_only_on_sino_wealth() {
    let solomon = || blank("ssd1306-128x64");
    for (panel, fault) in [
        (solomon(), Some(SpareBits(7))),
        (solomon().allowing_spare_bits(), None),
        (blank("sh1106-128x64"), None),
    ] {
        panel.spi3().write(&[0x40, 0xff]).unwrap();
        assert_eq!(panel.take_faults(), fault.as_slice());
        drive(&panel, Interface::Spi3, &words("42 e3 e3 e3 e3 e3 e3 e3")).unwrap();
        assert_eq!(
            (panel.take_faults(), panel.registers().contrast),
            (vec![], 0x42)
        );
    }
    let panel = solomon();
    panel.fail_after(2);
    assert!(drive(&panel, Interface::Spi3, &words("e3 e3 e3 e3 e3 e3 e3 e3")).is_err());
    assert_eq!(panel.take_faults(), []);
}

#[test]
fn the_meter_prices_each_bus() {
    let panel = blank("sh1106-128x64");
    for (bus, expected) in [
        (Interface::I2c, (9 * 5 + 2 + 9 * 4 + 2, 7, 2, 4)),
        (Interface::Spi, (8 * 5 + 2 * 16, 5, 2, 3)),
        (Interface::Spi3, (8 * 6 + 16, 6, 1, 6)),
        (Interface::Parallel8080, (5, 5, 2, 3)),
    ] {
        drive(&panel, bus, &words("b0 02 10 (01 02)")).unwrap();
        let meter = panel.take_meter();
        let counts = (
            meter.clocks,
            meter.bytes,
            meter.transactions,
            meter.longest_transaction,
        );
        assert_eq!(counts, expected, "{bus}");
    }
    panel.dc().set_low().unwrap();
    let nop = || spi::Operation::Write(&[0xe3]);
    panel.spi().transaction(&mut [nop(), nop()]).unwrap();
    assert_eq!((panel.meter().transactions, panel.meter().bytes), (1, 2));
}

#[test]
fn the_observer_sees_the_glass_after_every_transaction() {
    for bus in [Interface::I2c, Interface::Spi, Interface::Parallel6800] {
        let panel = blank("ssd1306-128x64");
        let (sender, seen) = mpsc::channel();
        panel.observe(move |panel| sender.send(corner(panel, 2, 1).concat()).unwrap());
        drive(&panel, bus, &words("b0 00 10 (01) a7")).unwrap();
        panel.stop_observing();
        assert_eq!(seen.iter().collect::<Vec<_>>(), ["..", "#.", ".#"], "{bus}");
    }
}

#[test]
fn a_failure_lets_a_prefix_through_once() {
    let panel = blank("ssd1306-128x64");
    panel.record();
    panel.fail_after(5);
    assert_eq!(
        drive(&panel, Interface::Spi, &words("b0 00 10 (01 01 01)")),
        Err(BusError::Injected)
    );
    assert_eq!(corner(&panel, 3, 1), ["##."]);
    assert_eq!(panel.take_trace().events()[1], Event::Data(vec![1, 1]));
    assert!(!panel.disarm());
    let lost = UnknownPointer(oledkit_sim::PointerLoss::BusError);
    assert_eq!(send(&panel, "(01)"), [lost]);
}

/// Polls once.
fn poll<F: Future>(future: std::pin::Pin<&mut F>) -> Poll<F::Output> {
    future.poll(&mut Context::from_waker(Waker::noop()))
}

#[test]
fn async_transfers_yield_and_stall_on_request() {
    use embedded_hal_async::{i2c::I2c, spi::SpiDevice};

    let panel = blank("ssd1306-128x64");
    let (mut i2c, mut spi) = (panel.i2c(), panel.spi());
    assert_eq!(
        poll(pin!(SpiDevice::write(&mut spi, &[0x81, 0x11]))),
        Poll::Ready(Ok(()))
    );
    assert_eq!(panel.registers().contrast, 0x11);

    panel.stall_after(3);
    {
        let mut write = pin!(I2c::write(&mut i2c, 0x3c, &[0x00, 0x81, 0x22, 0xae]));
        assert!(poll(write.as_mut()).is_pending() && poll(write).is_pending());
        assert!(panel.is_stalled());
    }
    assert_eq!(
        (
            panel.is_stalled(),
            panel.registers().contrast,
            panel.is_on()
        ),
        (false, 0x22, true)
    );

    let panel = panel.yielding();
    let mut write = pin!(I2c::write(&mut i2c, 0x3c, &[0x00, 0xae]));
    assert!(poll(write.as_mut()).is_pending() && panel.is_on());
    assert!(poll(write).is_ready() && !panel.is_on());
}

#[test]
fn a_panel_can_be_driven_from_another_thread() {
    let panel = blank("ssd1306-128x64");
    std::thread::scope(|scope| _ = scope.spawn(|| clean(&panel, "ae")));
    assert!(!panel.is_on());
}
