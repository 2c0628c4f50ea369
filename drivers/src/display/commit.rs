//! From a drawn frame to a job that sends it.

use embedded_graphics::prelude::Dimensions;
use oledkit_render::Canvas;
use oledkit_render::internal::{FrameView, Layout, Marks, Ram, Window};

use super::Display;
use crate::buffers::{FrameOf, Memory, ModeParts, Scratch};
use crate::bus::{BusType, Interface};
use crate::commands::Commands;
use crate::engine::{Allowance, Budget, Job, Link, Pixels, Power, Steps, Unlimited};
use crate::error::Error;
use crate::preset::{Preset, STRIP_ROWS};

/// How far a budgeted flush has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Progress {
    /// The panel shows the frame.
    Done,
    /// There is more to send.
    Pending,
}

impl<P: Preset, B: BusType, M: Memory<P>> Display<P, B, M> {
    /// Makes pending whatever has changed on the frame.
    pub(super) fn commit(&mut self) {
        let (link, (frame, mut scratch)) = (&mut self.link, self.memory.parts());
        if core::mem::take(&mut link.repaint) {
            mark_halves::<P, M>(&mut scratch, link.layout().whole(link.mapping.start));
        }

        // With a flip under way, the frame joins it in the hidden half.
        if M::Mode::SHADOWS == 2 && link.start == link.shown {
            if ram::<P, M>(link, &mut scratch).holds(FrameView::of(frame), &link.mapping) {
                return frame.clear_damage();
            }
            link.start = if link.start == 0 {
                link.preset.panel().half() as u8
            } else {
                0
            };
            link.steps.add(Steps::START_LINE);
            // That half is two frames old.
            frame.mark_dirty(frame.bounding_box());
        }

        let mut ram = ram::<P, M>(link, &mut scratch);
        if let Some(scroll) = link.scroller
            && scroll(link, &mut ram, FrameView::of(frame), B::INTERFACE)
        {
            frame.mark_dirty(frame.bounding_box());
        }
        commit_damage::<P, M>(link, B::INTERFACE, frame, &mut ram);
    }

    /// Readies a flush. Under a budget, what an earlier call left is finished first: that way no
    /// region can starve, and the glass shows each frame whole before the next begins.
    #[inline]
    pub(super) fn prepare(&mut self, budgeted: bool) -> Result<(), Error<B::Error>> {
        self.ready()?;
        if !(budgeted && self.link.resuming) {
            self.commit();
        }
        Ok(())
    }

    /// Checks that the panel can be sent to, and takes account of any write that never returned.
    #[inline]
    pub(super) fn ready(&mut self) -> Result<(), Error<B::Error>> {
        let link = &mut self.link;
        if link.power == Power::Cold || (link.power == Power::Unsupplied && link.lit) {
            return Err(Error::NotInitialized);
        }
        link.recover(B::INTERFACE);
        Ok(())
    }

    /// Plans the pending pixels. Every job but a raw one needs this first.
    #[inline(never)]
    pub(super) fn plan(&mut self) {
        let marks = half::<P, M>(self.memory.parts().1.marks, self.link.start != 0);
        let one_line = M::Mode::STRIPS && !self.link.preset.panel().is_gray();
        self.link
            .make_plan(&mut Marks::new(marks), B::INTERFACE, one_line);
    }

    /// A job for the `allowed` steps and the pending pixels: those of `strip`, in a strip mode.
    #[inline(always)]
    pub(super) fn job<A: Allowance>(
        &mut self,
        strip: u8,
        allowed: u16,
        allowance: A,
    ) -> (Job<'_, P, B, A>, &mut B) {
        let (frame, scratch) = self.memory.parts();
        let layout = self.link.strip_layout::<M>(strip);
        let (mut pixels, stage) = pixels::<P, M>(&self.link, frame, scratch, layout, strip);
        if M::Mode::SHADOWS == 0 {
            pixels.bytes = FrameView::of(frame).bytes();
            pixels.mapped = self
                .link
                .mapper
                .map(|mapper| (FrameView::of(frame), layout, mapper.read));
        }
        (
            Job::new(&mut self.link, pixels, stage, allowed, allowance),
            &mut self.bus,
        )
    }

    /// A job for just these commands, and `zeros` bytes of pixels.
    pub(super) fn raw_job(
        &mut self,
        (commands, zeros): (Commands, usize),
    ) -> (Job<'_, P, B, Unlimited>, &mut B) {
        let pixels = Pixels {
            marks: Marks::new(&mut []),
            bytes: &[],
            mapped: None,
            gray: None,
            first_line: 0,
        };
        let mut job = Job::new(
            &mut self.link,
            pixels,
            self.memory.parts().1.stage,
            0,
            Unlimited,
        );
        job.preload(commands, zeros);
        (job, &mut self.bus)
    }

    /// What a budgeted flush has achieved, having been `given` so many clocks.
    pub(super) fn progress(&self, given: u32, left: Budget) -> Result<Progress, Error<B::Error>> {
        match self.link.resuming {
            true if left.0 == given => Err(Error::BudgetTooSmall),
            false if self.memory.frame().damage().is_empty() => Ok(Progress::Done),
            _ => Ok(Progress::Pending),
        }
    }
}

/// Turns the frame's damage into marks.
#[inline]
pub(super) fn commit_damage<P: Preset, M: Memory<P>>(
    link: &Link<P>,
    interface: Interface,
    frame: &mut FrameOf<P, M>,
    ram: &mut Ram<'_, P::Color>,
) {
    // On I2C a run always pays for itself.
    let run_price = if interface == Interface::I2c {
        0
    } else {
        link.run_price
    };
    match link.mapper {
        Some(mapper) => (mapper.commit)(ram, FrameView::of(frame), &link.mapping, run_price),
        None if M::Mode::SHADOWS == 0 => ram.mark_unmapped(FrameView::of(frame)),
        None => ram.commit_unmapped(FrameView::of(frame), run_price),
    }
    frame.clear_damage();
}

/// Marks a window in the only shadow, or in both.
#[inline]
pub(super) fn mark_halves<P: Preset, M: Memory<P>>(scratch: &mut Scratch<'_>, window: Window) {
    for second in [false, true].into_iter().take(M::Mode::SHADOWS.max(1)) {
        Marks::new(half::<P, M>(scratch.marks, second)).set(window);
    }
}

/// The shadow and marks of the RAM that is being written.
#[inline(always)]
fn ram<'a, P: Preset, M: Memory<P>>(
    link: &Link<P>,
    scratch: &'a mut Scratch<'_>,
) -> Ram<'a, P::Color> {
    let (layout, second) = (link.layout(), link.start != 0);
    let marks = half::<P, M>(scratch.marks, second);
    Ram {
        layout,
        shadow: half::<P, M>(scratch.kept, second),
        marks: Marks::new(marks),
    }
}

/// The same, for a job to send from, and the staging buffer.
#[inline(always)]
pub(super) fn pixels<'a, P: Preset, M: Memory<P>>(
    link: &Link<P>,
    frame: &mut FrameOf<P, M>,
    scratch: Scratch<'a>,
    layout: Layout<P::Color>,
    strip: u8,
) -> (Pixels<'a, P::Color>, &'a mut [u8]) {
    let second = link.start != 0;
    let marks = half::<P, M>(scratch.marks, second);
    let first_line = match (M::Mode::STRIPS, M::Mode::SHADOWS) {
        (true, _) => {
            usize::from(strip) * usize::from(STRIP_ROWS) / Layout::<P::Color>::ROWS_PER_LINE
        }
        (_, 2) => usize::from(link.start) / Layout::<P::Color>::ROWS_PER_LINE,
        _ => layout.first_line(link.start),
    };
    let pixels = Pixels {
        marks: Marks::new(marks),
        bytes: bytemuck::cast_slice(half::<P, M>(scratch.kept, second)),
        mapped: None,
        gray: link
            .preset
            .panel()
            .is_gray()
            .then(|| *frame.surface().gray_table()),
        first_line: first_line as u8,
    };
    (pixels, scratch.stage)
}

/// With two shadows, one half of a buffer; otherwise all of it.
#[inline(always)]
fn half<P: Preset, M: Memory<P>>(words: &mut [u32], second: bool) -> &mut [u32] {
    if M::Mode::SHADOWS < 2 {
        return words;
    }
    let (low, high) = words.split_at_mut(words.len() / 2);
    if second { high } else { low }
}
