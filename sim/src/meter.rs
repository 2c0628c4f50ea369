//! What the traffic cost.

use crate::controller::Interface;

/// The traffic that reached a panel.
///
/// A transaction is one I2C write, one SPI transfer, or one parallel burst: the bytes between two
/// settings of D/C.
///
/// ```
/// use embedded_hal::i2c::I2c;
///
/// let panel = oledkit_sim::VirtualPanel::named("ssd1306-128x64")?;
/// panel.i2c().write(0x3c, &[0x00, 0x81, 0x20])?;
/// assert_eq!(panel.take_meter().clocks, 4 * 9 + 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Meter {
    /// Bus clocks. An I2C write costs 9 a byte, the address included, plus 2. An SPI transfer
    /// costs 8 a byte plus 16. A parallel byte costs 1.
    pub clocks: u64,
    /// Bytes, with I2C control bytes but without I2C addresses.
    pub bytes: u64,
    /// Transactions.
    pub transactions: u64,
    /// The most bytes in one transaction, counted likewise.
    pub longest_transaction: usize,
}

impl Meter {
    pub(crate) fn count(&mut self, bus: Interface, len: usize) {
        let bytes = len as u64;
        self.clocks += match bus {
            Interface::I2c => 9 * (bytes + 1) + 2,
            Interface::Spi | Interface::Spi3 => 8 * bytes + 16,
            Interface::Parallel8080 | Interface::Parallel6800 => bytes,
        };
        self.bytes += bytes;
        self.transactions += 1;
        self.longest_transaction = self.longest_transaction.max(len);
    }
}
