//! Just enough of the LM3S6965 evaluation board for QEMU's model of it. A real one would also need
//! its clocks and pin functions set up.

use core::convert::Infallible;
use core::fmt;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use embedded_hal::delay::DelayNs;
use oledkit_drivers::bus::{Bus, BusType, Dc, Interface};

#[derive(Clone, Copy)]
#[repr(usize)]
enum Register {
    SsiFormat = 0x4000_8000,
    SsiControl = 0x4000_8004,
    SsiData = 0x4000_8008,
    SsiStatus = 0x4000_800C,
    SsiPrescaler = 0x4000_8010,
    /// PC7 alone, which is D/C.
    DcPin = 0x4000_6200,
    PortCDirection = 0x4000_6400,
    /// PD0 alone, which selects the OLED when high and the SD card when low.
    SelectPin = 0x4000_7004,
    PortDDirection = 0x4000_7400,
    UartData = 0x4000_C000,
    UartFlags = 0x4000_C018,
}

const SSI_RECEIVED: u32 = 1 << 2;
const UART_NOTHING_RECEIVED: u32 = 1 << 4;
const PC7: u32 = 1 << 7;
const PD0: u32 = 1 << 0;

impl Register {
    fn read(self) -> u32 {
        // SAFETY: every variant is the address of a 32-bit register on this chip.
        unsafe { (self as usize as *const u32).read_volatile() }
    }

    fn write(self, value: u32) {
        // SAFETY: as above, and none of these registers can reach memory.
        unsafe { (self as usize as *mut u32).write_volatile(value) }
    }
}

/// The 4-wire SPI to the OLED.
pub struct Ssi(());

impl Ssi {
    pub fn enable() -> Self {
        Register::SsiFormat.write(7); // eight bits, mode 0
        Register::SsiPrescaler.write(2);
        Register::SsiControl.write(2); // on, as master
        Register::PortCDirection.write(PC7);
        Register::PortDDirection.write(PD0);
        // The emulator notices only a change of level.
        Register::SelectPin.write(0);
        Register::SelectPin.write(PD0);
        Self(())
    }
}

impl BusType for Ssi {
    type Error = Infallible;
    const INTERFACE: Interface = Interface::Spi;
}

impl Bus for Ssi {
    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Infallible> {
        Register::DcPin.write(if dc == Dc::Data { PC7 } else { 0 });
        for &byte in bytes {
            Register::SsiData.write(byte.into());
            while Register::SsiStatus.read() & SSI_RECEIVED == 0 {}
            Register::SsiData.read();
        }
        SENT.fetch_add(bytes.len(), Relaxed);
        Ok(())
    }
}

static SENT: AtomicUsize = AtomicUsize::new(0);

/// The bytes that have gone to the OLED since the last call.
pub fn take_bytes_sent() -> usize {
    SENT.swap(0, Relaxed)
}

/// The serial line to the host.
pub struct Uart;

impl Uart {
    pub fn wait_for_a_byte(&mut self) {
        while Register::UartFlags.read() & UART_NOTHING_RECEIVED != 0 {}
        Register::UartData.read();
    }
}

impl fmt::Write for Uart {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for byte in text.bytes() {
            Register::UartData.write(byte.into());
        }
        Ok(())
    }
}

/// The emulated panel needs no time to power up.
pub struct NoDelay;

impl DelayNs for NoDelay {
    fn delay_ns(&mut self, _: u32) {}
}
