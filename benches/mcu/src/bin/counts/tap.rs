//! A null bus that adds up bus clocks and, when asked to, plays the bytes into a RAM.

use core::cell::{Cell, RefCell};
use core::convert::Infallible;
use core::hint::black_box;

use cortex_m::interrupt::{Mutex, free};
use oledkit_drivers::bus::{Bus, BusType, Dc, Interface};

static mut DECODING: bool = false;
static CLOCKS: Mutex<Cell<u32>> = Mutex::new(Cell::new(0));
static CHIP: Mutex<RefCell<Chip>> = Mutex::new(RefCell::new(Chip::NEW));

/// I2C, or else 4-wire SPI.
pub(crate) struct Tap<const I2C: bool>;

impl<const I2C: bool> BusType for Tap<I2C> {
    type Error = Infallible;
    const INTERFACE: Interface = if I2C { Interface::I2c } else { Interface::Spi };
}

impl<const I2C: bool> Bus for Tap<I2C> {
    #[inline]
    fn write(&mut self, dc: Dc, bytes: &[u8]) -> Result<(), Infallible> {
        // SAFETY: there is one thread, and no interrupt is enabled.
        if unsafe { DECODING } {
            decode(I2C, dc, bytes);
        }
        black_box(bytes);
        Ok(())
    }
}

#[cold]
fn decode(i2c: bool, dc: Dc, bytes: &[u8]) {
    let clocks = if i2c {
        9 * (bytes.len() + 1) + 2
    } else {
        8 * bytes.len() + 16
    };
    free(|cs| {
        CLOCKS.borrow(cs).update(|sum| sum + clocks as u32);
        let mut chip = CHIP.borrow(cs).borrow_mut();
        bytes[usize::from(i2c)..]
            .iter()
            .for_each(|&byte| chip.take(dc, byte));
    });
}

/// Runs `work` with the bytes decoded for an SSD1322 if `gray`, or else an SSD1306, and returns their
/// bus clocks.
pub(crate) fn decoded(gray: bool, work: impl FnOnce()) -> u32 {
    free(|cs| CHIP.borrow(cs).borrow_mut().gray = gray);
    // SAFETY: as above.
    unsafe { DECODING = true };
    work();
    // SAFETY: as above.
    unsafe { DECODING = false };
    free(|cs| CLOCKS.borrow(cs).take())
}

/// The level that the decoded chip shows at a pixel, before any remap.
pub(crate) fn level(x: usize, y: usize) -> u8 {
    free(|cs| {
        let chip = CHIP.borrow(cs).borrow();
        let row = (y + chip.start) % if chip.gray { 128 } else { 64 };
        match chip.gray {
            true => chip.ram[row * 128 + x / 2] >> (4 - x % 2 * 4) & 0xF,
            false => chip.ram[row / 8 * 128 + x] >> (row % 8) & 1,
        }
    })
}

/// Just the addressing of an SSD1306 or an SSD1322: enough to see what a flush has delivered.
struct Chip {
    gray: bool,
    ram: [u8; 128 * 128],
    opcode: u8,
    /// The arguments that `opcode` still waits for.
    waiting: u8,
    start: usize,
    /// The first, last and current byte of a line, and likewise line.
    columns: [usize; 3],
    lines: [usize; 3],
}

impl Chip {
    const NEW: Self = Self {
        gray: false,
        ram: [0; _],
        opcode: 0,
        waiting: 0,
        start: 0,
        columns: [0; 3],
        lines: [0; 3],
    };

    fn take(&mut self, dc: Dc, byte: u8) {
        match dc {
            _ if self.waiting > 0 && self.gray == (dc == Dc::Data) => self.argument(byte.into()),
            Dc::Command => self.command(byte),
            Dc::Data if self.gray && self.opcode != 0x5C => {}
            Dc::Data => {
                self.ram[self.lines[2] * 128 + self.columns[2]] = byte;
                let step = |[first, last, at]: &mut [usize; 3]| {
                    let wraps = at == last;
                    *at = if wraps { *first } else { *at + 1 };
                    wraps
                };
                if step(&mut self.columns) {
                    step(&mut self.lines);
                }
            }
        }
    }

    fn command(&mut self, opcode: u8) {
        let (low, column) = (usize::from(opcode & 0xF), &mut self.columns[2]);
        (self.opcode, self.waiting) = (opcode, 0);
        match (self.gray, opcode) {
            (true, 0x15 | 0x75) | (false, 0x21 | 0x22) => self.waiting = 2,
            (true, 0xA1) | (false, 0x20 | 0x81 | 0x8D | 0xA8 | 0xD3 | 0xD5 | 0xD9..=0xDB) => {
                self.waiting = 1
            }
            (false, 0x00..=0x0F) => *column = *column & 0xF0 | low,
            (false, 0x10..=0x1F) => *column = *column & 0x0F | low << 4,
            (false, 0x40..=0x7F) => self.start = usize::from(opcode & 0x3F),
            (false, 0xB0..=0xB7) => self.lines = [low; 3],
            _ => {}
        }
    }

    fn argument(&mut self, value: usize) {
        self.waiting -= 1;
        let is_last = self.waiting == 0;
        let (axis, value) = match self.opcode {
            // The glass starts at column 28, and a column is two bytes.
            0x15 => (&mut self.columns, (value - 28) * 2 + usize::from(is_last)),
            0x21 => (&mut self.columns, value),
            0x22 | 0x75 => (&mut self.lines, value),
            0xA1 => return self.start = value,
            _ => return,
        };
        *axis = if is_last {
            [axis[0], value, axis[0]]
        } else {
            [value; 3]
        };
    }
}
