//! How each bus frames a transaction, and what one costs.

use oledkit_render::internal::{Costs, SMALL_CPU, keep_rolled};

use crate::bus::{Dc, Interface};
use crate::controller::{Operand, Pages, Windows};

/// The lowest cap on a transaction's length.
pub(crate) const MIN_WRITE: usize = 16;

/// An I2C control byte goes here, so that the bytes after it can be copied a word at a time.
const CONTROL_BYTE: usize = 3;

/// A bus's framing and prices, in bus clocks.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tariff {
    pub(crate) interface: Interface,
    /// The most bytes in a transaction.
    pub(crate) max_write: u16,
    /// The price of a transaction beyond its bytes.
    pub(crate) transfer: u16,
}

impl Tariff {
    /// The default cap and price.
    pub(crate) const fn of(interface: Interface) -> Self {
        let (max_write, transfer) = match interface {
            Interface::I2c => (255, 2),
            _ => (4096, 16),
        };
        Self {
            interface,
            max_write,
            transfer,
        }
    }

    /// Whether commands and pixels can share a transaction.
    #[inline(always)]
    pub(crate) fn mixes(self) -> bool {
        self.interface == Interface::Spi3
    }

    /// Where in a staging buffer of `len` bytes the payload goes, and how much of it there can be.
    #[inline(always)]
    pub(crate) fn room(self, len: usize) -> (usize, usize) {
        let cap = usize::from(self.max_write);
        match self.interface {
            Interface::I2c => {
                let room = cap.min(len - CONTROL_BYTE) - 1;
                // Long writes give up a few bytes to keep the next one's source aligned.
                (CONTROL_BYTE + 1, if room > 128 { room & !3 } else { room })
            }
            Interface::Spi3 => {
                let groups = cap.min(len) / 9;
                (groups, groups * 8)
            }
            Interface::Spi | Interface::Parallel => (0, cap.min(len)),
        }
    }

    /// Frames the payload of `len` bytes at `at`. On 3-wire SPI `is_data` gives each byte's D/C
    /// level, and `nop` pads the last group of eight.
    #[inline(always)]
    pub(crate) fn seal(
        self,
        stage: &mut [u8],
        (at, len): (usize, usize),
        is_data: impl Fn(usize) -> bool,
        nop: u8,
    ) -> Option<(Dc, &[u8])> {
        let dc = if is_data(0) { Dc::Data } else { Dc::Command };
        let frame = match self.interface {
            Interface::I2c => {
                *stage.get_mut(CONTROL_BYTE)? = if dc == Dc::Data { 0x40 } else { 0x00 };
                CONTROL_BYTE..at + len
            }
            Interface::Spi3 => {
                // In place: the packed bytes start earlier, and never catch up.
                let (mut packed, mut bits) = (0, 0u32);
                for word in 0..len.next_multiple_of(8) {
                    let byte = if word < len {
                        *stage.get(at + word)?
                    } else {
                        nop
                    };
                    bits =
                        bits << 9 | u32::from(word < len && is_data(word)) << 8 | u32::from(byte);
                    let spare = word % 8 + 1;
                    *stage.get_mut(packed)? = (bits >> spare) as u8;
                    packed += 1;
                    if spare == 8 {
                        *stage.get_mut(packed)? = byte;
                        packed += 1;
                    }
                }
                0..packed
            }
            Interface::Spi | Interface::Parallel => 0..len,
        };
        Some((dc, stage.get(frame)?))
    }

    /// The price of a byte, and of a transaction with its address and control bytes.
    #[inline(always)]
    fn prices(self) -> (u16, u16) {
        match self.interface {
            Interface::I2c => (9, self.transfer.saturating_add(18)),
            Interface::Spi => (8, self.transfer),
            Interface::Spi3 => (9, self.transfer),
            Interface::Parallel => (1, self.transfer),
        }
    }

    /// The price of `commands` bytes of commands, with D/C high as in `high_bits`, and then `pixels`
    /// bytes of pixels, when a transaction has `room` for so many.
    pub(crate) fn price(self, room: usize, commands: usize, high_bits: u32, pixels: usize) -> u32 {
        let (byte, transaction) = self.prices();
        let run = |len: usize| {
            (len * usize::from(byte) + len.div_ceil(room) * usize::from(transaction)) as u32
        };
        if self.mixes() {
            return run((commands + pixels).next_multiple_of(8));
        }
        let (mut price, mut start) = (run(pixels), 0);
        for end in 1..=commands {
            if end == commands || (high_bits >> start ^ high_bits >> end) & 1 != 0 {
                price += run(end - start);
                start = end;
            }
        }
        price
    }

    /// What the planner should go by in page mode.
    #[inline(always)]
    pub(crate) fn page_costs(self, pages: Pages, cell_bytes: u8) -> Costs {
        let line = if matches!(pages.line, Operand::After(_)) {
            2
        } else {
            1
        };
        self.costs(cell_bytes, (2, 2), (line, 0))
    }

    /// What the planner should go by with windows.
    #[inline(always)]
    pub(crate) fn window_costs(
        self,
        windows: Windows,
        arguments_are_data: bool,
        cell_bytes: u8,
    ) -> Costs {
        let write = u16::from(windows.write.is_some());
        match arguments_are_data {
            true => self.costs(cell_bytes, (3 + write, 2 + 2 * write), (3, 2)),
            false => self.costs(cell_bytes, (3 + write, 2), (3, 0)),
        }
    }

    /// Costs from the command bytes and the transactions that a window and a band take.
    #[inline(always)]
    fn costs(self, cell_bytes: u8, window: (u16, u16), band: (u16, u16)) -> Costs {
        let (byte, transaction) = self.prices();
        let price = |(bytes, transactions): (u16, u16)| {
            (bytes * byte).saturating_add(transaction.saturating_mul(transactions))
        };
        // On 3-wire SPI a window is one transaction, and up to seven words of padding.
        let (window, band) = match self.mixes() {
            true => ((window.0 + 7, 1), (band.0, 0)),
            false => (window, band),
        };
        Costs {
            cell: byte * u16::from(cell_bytes),
            window: price(window),
            band: price(band),
        }
    }
}

/// Copies between slices of one length.
#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline)]
pub(super) fn copy(from: &[u8], to: &mut [u8]) {
    // A host's `memcpy` is the faster. Its tests take the other way, which has more to go wrong.
    if !SMALL_CPU && !cfg!(debug_assertions) && from.len() == to.len() {
        return to.copy_from_slice(from);
    }
    let (mut done, whole) = (0, from.len() & !3);
    if let (Some(Ok(from)), Some(Ok(to))) = (
        from.get(..whole).map(bytemuck::try_cast_slice::<u8, u32>),
        to.get_mut(..whole)
            .map(bytemuck::try_cast_slice_mut::<u8, u32>),
    ) {
        copy_each(from, to);
        done = whole;
    }
    copy_each(
        from.get(done..).unwrap_or_default(),
        to.get_mut(done..).unwrap_or_default(),
    );
}

#[inline(always)]
fn copy_each<T: Copy>(from: &[T], to: &mut [T]) {
    for (to, from) in to.iter_mut().zip(from) {
        *to = *from;
        keep_rolled();
    }
}
