//! What the traffic cost.

use crate::chip::Bus;

/// The traffic that reached a panel.
///
/// A transaction is one I2C write, one SPI transfer, or one parallel burst: the bytes between two
/// settings of D/C.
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
    pub(crate) fn count(&mut self, bus: Bus, len: usize) {
        let bytes = len as u64;
        self.clocks += match bus {
            Bus::I2c => 9 * (bytes + 1) + 2,
            Bus::Spi | Bus::Spi3 => 8 * bytes + 16,
            Bus::Parallel8080 | Bus::Parallel6800 => bytes,
        };
        self.bytes += bytes;
        self.transactions += 1;
        self.longest_transaction = self.longest_transaction.max(len);
    }
}
