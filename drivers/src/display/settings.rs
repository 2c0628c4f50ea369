//! Settings. None touches the bus: each takes effect with the next flush.

use embedded_graphics::prelude::{Dimensions, DrawTarget, OriginDimensions, Size};
use oledkit_render::{Canvas, Depth, GrayError, GrayTable};

use super::Display;
use crate::buffers::{Memory, ModeParts};
use crate::bus::BusType;
use crate::controller::{Dimmer, Gray};
use crate::engine::{MIN_WRITE, Steps};
use crate::error::SettingError;
use crate::orientation::Orientation;
use crate::panel::Supply;
use crate::preset::Preset;

impl<P: Preset, B: BusType, M: Memory<P>> Display<P, B, M> {
    /// Turns or mirrors the picture. If that exchanges width and height, the frame is cleared.
    ///
    /// Half turns and mirrors use the chip's remap. Quarter turns are made at the flush, so drawing
    /// is as fast as ever.
    #[inline]
    pub fn set_orientation(&mut self, orientation: impl Into<Orientation>) {
        let before = self.size();
        self.orient(orientation.into());
        if self.size() != before {
            let Ok(()) = self.memory.parts().0.clear(P::Color::OFF);
        }
        self.link.steps.add(Steps::GEOMETRY);
        (self.link.repaint, self.link.resuming) = (true, false);
    }

    #[inline(always)]
    pub(super) fn orient(&mut self, orientation: Orientation) {
        let panel = self.link.preset.panel();
        let (transpose, [x, y]) = orientation.decompose();
        let flips = [x != panel.mirror_x, y != panel.mirror_y];
        let (by_chip, by_hand) = match panel.is_mirrored_by_chip() {
            true => (flips, [false; 2]),
            false => ([false; 2], flips),
        };
        let mapping = &mut self.link.mapping;
        (mapping.transpose, [mapping.mirror_x, mapping.mirror_y]) = (transpose, by_hand);
        self.link.mirrored = by_chip;
        if transpose || by_hand[0] || by_hand[1] {
            self.use_mapper();
        }
        // Strips get their shape as they are drawn. The buffers were sized for either way round.
        let size = if M::Mode::STRIPS {
            Size::zero()
        } else {
            self.size()
        };
        let _ = self.memory.parts().0.reshape(size);
    }

    /// Shows the picture moved `right` and `down`, against burn-in. What leaves the screen is cut
    /// off and what enters is dark; nothing wraps. Coordinates stay as they are.
    pub fn set_shift(&mut self, right: i8, down: i8) {
        if core::mem::replace(&mut self.link.shift, [right, down]) == [right, down]
            || M::Mode::STRIPS
        {
            return;
        }
        self.link.mapping.shift = [right, down];
        self.use_mapper();
        let frame = self.memory.parts().0;
        frame.mark_dirty(frame.bounding_box());
    }

    /// Chooses between the chip's pump and an external supply, and returns to full brightness. Call
    /// it before `init`.
    ///
    /// # Errors
    ///
    /// If the panel cannot run from that supply.
    pub fn set_supply(&mut self, supply: Supply) -> Result<(), SettingError> {
        let drive = *self
            .panel()
            .drive(supply)
            .ok_or(SettingError::NoSuchSupply)?;
        self.link.supply = supply;
        self.set_levels(drive.levels);
        // A pump may only be switched while the display is off.
        self.link
            .steps
            .add(Steps::OFF | Steps::PUMP | self.link.light_step());
        Ok(())
    }

    /// Dims the glass, from 255, the preset's own tuning, down to 0, which is dim but not dark.
    ///
    /// It lowers the contrast and two more drive registers together, as contrast alone barely dims
    /// many panels. No register ever rises as the brightness falls.
    pub fn set_brightness(&mut self, brightness: u8) {
        let full = self
            .panel()
            .drive(self.link.supply)
            .map_or([0; 3], |drive| drive.levels);
        let dimmers = self.panel().controller.dimmers;
        self.set_levels(core::array::from_fn(|index| {
            dim(dimmers[index], full[index], brightness)
        }));
    }

    pub(crate) fn levels(&self) -> [u8; 3] {
        self.link.levels
    }

    pub(crate) fn set_levels(&mut self, levels: [u8; 3]) {
        if core::mem::replace(&mut self.link.levels, levels) != levels {
            self.link.steps.add(Steps::CONTRAST | Steps::DIMMERS);
        }
    }

    /// Sets the contrast register alone, kept within the chip's legal values.
    pub fn set_contrast(&mut self, contrast: u8) {
        let Dimmer { mask, floor, .. } = self.panel().controller.dimmers[0];
        self.link.levels[0] = contrast.min(mask).max(floor);
        self.link.steps.add(Steps::CONTRAST);
    }

    /// Shows every level as its opposite, or stops doing so.
    pub fn set_inverted(&mut self, inverted: bool) {
        self.link.inverted = inverted;
        self.link.steps.add(Steps::INVERT);
    }

    /// Switches the display on or off. While it is off, flushes go on updating its RAM.
    pub fn set_on(&mut self, on: bool) {
        self.link.set_lit(on);
    }

    /// Whether the display is on, or will be after the next flush.
    pub fn is_on(&self) -> bool {
        self.link.lit
    }

    /// Loads a gray table, which dithering and blending then go by. The default is gamma 2.2.
    ///
    /// # Errors
    ///
    /// If the chip's levels are fixed, or the table breaks its [limits](Gray::limits).
    pub fn set_gray_table(&mut self, table: GrayTable) -> Result<(), SettingError> {
        if self.loadable_gray()?.limits.check(&table).is_err() {
            return Err(SettingError::IllegalGrayTable);
        }
        self.link.steps.add(Steps::GRAY);
        self.memory.parts().0.set_gray_table(table);
        Ok(())
    }

    /// Loads the legal gray table that is nearest to this gamma. 1 is linear.
    ///
    /// # Errors
    ///
    /// If the chip's levels are fixed, or `gamma` is not a positive number.
    pub fn set_gamma(&mut self, gamma: f32) -> Result<(), SettingError> {
        let table = GrayTable::from_gamma(gamma, self.loadable_gray()?.limits);
        self.set_gray_table(table.map_err(|_: GrayError| SettingError::IllegalGrayTable)?)
    }

    fn loadable_gray(&self) -> Result<Gray, SettingError> {
        let gray = self.panel().controller.gray;
        gray.filter(|gray| gray.load.is_some())
            .ok_or(SettingError::NoGrayTable)
    }

    /// Caps every transaction at so many bytes, not counting an I2C address. The default is 255 on
    /// I2C and 4,096 otherwise, or the staging buffer's size if that is less.
    ///
    /// # Errors
    ///
    /// Below 16.
    pub fn set_max_write(&mut self, bytes: usize) -> Result<(), SettingError> {
        if bytes < MIN_WRITE {
            return Err(SettingError::WriteTooShort);
        }
        self.link.max_write = bytes.try_into().unwrap_or(u16::MAX);
        Ok(())
    }

    /// Tells the planner and budgets what a transaction costs beyond its bytes, in bus clocks. The
    /// default is 2 on I2C and 16 otherwise; under Linux it is hundreds.
    pub fn set_transfer_price(&mut self, clocks: u16) {
        self.link.transfer_price = clocks;
    }

    /// Tells the flush what finding, planning and addressing one run of changed bytes costs the CPU,
    /// in bytes that the bus could send meanwhile. When the runs at this price come to more than a
    /// whole frame, it sends the one window around them.
    ///
    /// At 0 it never does, for the least traffic: that is the default on gray, and always so on I2C.
    /// On one bit the default is 52, for a 48 MHz Cortex-M0 on 8 MHz SPI.
    pub fn set_run_price(&mut self, bytes: u16) {
        self.link.run_price = bytes.div_ceil(self.panel().cell_bytes().into());
    }

    /// Keeps to page addressing, for clones whose windows do not work. Call it before `init`.
    pub fn set_page_mode(&mut self, pinned: bool) {
        self.link.page_mode = pinned;
    }

    /// For noisy wiring: sends one line at a time with its full address, so that a lost byte spoils
    /// one run and not everything after it.
    pub fn set_cautious(&mut self, cautious: bool) {
        self.link.cautious = cautious;
    }
}

/// `full` with the dimmer's field scaled towards its floor.
fn dim(Dimmer { mask, floor, .. }: Dimmer, full: u8, brightness: u8) -> u8 {
    let (field, floor) = (full & mask, floor.min(full & mask));
    let scaled = (u16::from(field - floor) * (u16::from(brightness) + 1)) >> 8;
    full & !mask | (floor + scaled as u8) & mask
}
