//! A controller's settings.

use std::collections::BTreeMap;

use crate::controller::{Controller, PinOrder};

/// How the address pointer moves after each unit of data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Addressing {
    /// Along one page, which never changes by itself.
    Page,
    /// Across a window, then down. On the SH1122 the window is the whole RAM.
    Horizontal,
    /// Down a window, then across. On the SH1107 the column never changes by itself.
    Vertical,
    /// Mode 3 of the SSD1306 family.
    Invalid,
}

/// What the scanned rows show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Show {
    /// The RAM.
    Ram,
    /// Every pixel lit.
    AllLit,
    /// Every pixel dark.
    AllDark,
}

/// The chip's own dimming effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fade {
    /// No effect.
    Off,
    /// Dims to dark and stays there.
    Out {
        /// Frames between two steps of brightness.
        frames_per_step: u32,
    },
    /// Dims and brightens again, for ever.
    Blink {
        /// Frames between two steps of brightness.
        frames_per_step: u32,
    },
}

/// A snapshot of a controller's settings, to compare with another.
///
/// The address pointer, the window and the addressing mode are left out: they change with every
/// flush.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Registers {
    /// Display on (`AF`), or asleep (`AE`).
    pub on: bool,
    /// RAM, all lit or all dark.
    pub show: Show,
    /// Whether the RAM is shown inverted.
    pub inverted: bool,
    /// The contrast.
    pub contrast: u8,
    /// The RAM row shown first.
    pub start_line: usize,
    /// The display offset.
    pub offset: usize,
    /// The number of commons scanned.
    pub multiplex: usize,
    /// Segment or column remap.
    pub reverse_segments: bool,
    /// The nibble remap bit of Solomon's gray chips.
    pub remap_nibbles: bool,
    /// Descending COM scan.
    pub reverse_commons: bool,
    /// How commons are dealt out to pads.
    pub com_pins: PinOrder,
    /// How segments are dealt out to pads.
    pub segment_pins: PinOrder,
    /// Whether the charge pump is enabled.
    pub pump: bool,
    /// Whether only the unlock command is obeyed.
    pub locked: bool,
    /// Whether each row is drawn twice.
    pub zoom: bool,
    /// Fading or blinking.
    pub fade: Fade,
    /// Whether a continuous scroll runs.
    pub scrolling: bool,
    /// The first and last row of a partial display.
    pub partial: Option<(usize, usize)>,
    /// The pulse widths of levels 1 to 15 in clocks, on a gray chip.
    pub gray_table: Option<[u8; 15]>,
    /// Every other setting made since reset (clock, precharge, VCOMH and so on), as arguments by
    /// opcode. A setting without arguments is filed under the first opcode of its range.
    pub tuning: BTreeMap<u8, Vec<u8>>,
}

impl Registers {
    pub(crate) fn after_reset(chip: Controller) -> Self {
        use Controller::*;
        Self {
            on: false,
            show: Show::Ram,
            inverted: false,
            contrast: match chip {
                Ssd1305 | Sh1106 | Sh1107 | Sh1122 => 0x80,
                Ssd1325 => 0x40,
                _ => 0x7f,
            },
            start_line: 0,
            offset: 0,
            multiplex: chip.ram_size().1,
            reverse_segments: false,
            remap_nibbles: false,
            reverse_commons: false,
            com_pins: PinOrder::new(chip.depth() == 1 && chip != Sh1107, false),
            segment_pins: PinOrder::new(chip == Ssd1362, false),
            pump: chip.is_sino_wealth(),
            locked: false,
            zoom: false,
            fade: Fade::Off,
            scrolling: false,
            partial: None,
            gray_table: built_in_gray_table(chip),
            tuning: BTreeMap::new(),
        }
    }

    /// The first argument last sent with `opcode`.
    pub(crate) fn tuned(&self, opcode: u8) -> Option<u8> {
        self.tuning.get(&opcode)?.first().copied()
    }
}

pub(crate) fn built_in_gray_table(chip: Controller) -> Option<[u8; 15]> {
    let (first, step) = match chip {
        Controller::Ssd1322 => (0, 8),
        Controller::Ssd1325 => (1, 2),
        Controller::Ssd1327 => (0, 2),
        Controller::Ssd1362 => (12, 12),
        Controller::Sh1122 => (4, 4),
        _ => return None,
    };
    Some(std::array::from_fn(|level| first + step * level as u8))
}
