//! One pass over the steps and marks that are left, a transaction at a time.

use core::marker::PhantomData;

use oledkit_render::GrayTable;
use oledkit_render::internal::{FrameView, Layout, Marks, Window};

use super::budget::{Allowance, largest_part};
use super::link::{InFlight, Link, ReadLine};
use super::stage::copy;
use super::steps::Steps;
use crate::bus::{AsyncBus, Bus, BusType, Dc};
use crate::commands::Commands;
use crate::preset::Preset;

/// The pixels that a job may send.
pub(crate) struct Pixels<'a, C> {
    pub(crate) marks: Marks<'a>,
    /// The lines that the marks stand for.
    pub(crate) bytes: &'a [u8],
    /// A frame that is not in the chip's order, to read in place of `bytes`.
    pub(crate) mapped: Option<(FrameView<'a, C>, Layout<C>, ReadLine<C>)>,
    /// The table that their levels were drawn for, on gray.
    pub(crate) gray: Option<GrayTable>,
    /// The RAM line of the first marks, counted from the glass's first.
    pub(crate) first_line: u8,
}

/// What is being sent: commands, then maybe a window's pixels.
#[derive(Default)]
#[repr(C)]
struct Unit {
    /// The window, and the line that is next in it.
    window: Window,
    line: u8,
    /// The command bytes that have been staged.
    staged: u8,
    /// The step that it does, if any.
    step: u16,
    /// The bytes of that line that have been staged, and the window's that have not.
    along: usize,
    left: usize,
    commands: Commands,
}

#[repr(C)]
pub(crate) struct Job<'a, P: Preset, B, A> {
    unit: Unit,
    /// The steps that this job may do.
    allowed: u16,
    link: &'a mut Link<P>,
    stage: &'a mut [u8],
    allowance: A,
    pixels: Pixels<'a, P::Color>,
    /// The lower part of a window that crossed the end of the RAM.
    rest: Option<Window>,
    bus: PhantomData<B>,
}

impl<'a, P: Preset, B: BusType, A: Allowance> Job<'a, P, B, A> {
    #[inline(always)]
    pub(crate) fn new(
        link: &'a mut Link<P>,
        pixels: Pixels<'a, P::Color>,
        stage: &'a mut [u8],
        allowed: u16,
        allowance: A,
    ) -> Self {
        Self {
            unit: Unit::default(),
            allowed,
            link,
            stage,
            allowance,
            pixels,
            rest: None,
            bus: PhantomData,
        }
    }

    /// Starts with commands of the caller's, and `zeros` bytes of pixels after them.
    pub(crate) fn preload(&mut self, commands: Commands, zeros: usize) {
        (self.unit.commands, self.unit.left) = (commands, zeros);
        self.link.pointer.forget();
        self.link.plan.stop();
    }

    #[inline]
    pub(crate) fn send(&mut self, bus: &mut impl Bus<Error = B::Error>) -> Result<(), B::Error> {
        while let Some((dc, bytes)) = self.next() {
            bus.write(dc, bytes)
                .inspect_err(|_| self.link.in_flight = InFlight::Anything)?;
        }
        Ok(())
    }

    pub(crate) async fn send_async(
        &mut self,
        bus: &mut impl AsyncBus<Error = B::Error>,
    ) -> Result<(), B::Error> {
        while let Some((dc, bytes)) = self.next() {
            bus.write(dc, bytes)
                .await
                .inspect_err(|_| self.link.in_flight = InFlight::Anything)?;
        }
        Ok(())
    }

    /// The next transaction. Asking for it says that the last one arrived.
    fn next(&mut self) -> Option<(Dc, &[u8])> {
        self.link.in_flight = InFlight::Nothing;
        while usize::from(self.unit.staged) == self.unit.commands.bytes().len()
            && self.unit.left == 0
        {
            self.finish_unit();
            self.begin_unit()?;
        }

        let chip = self.link.preset.panel().controller;
        let tariff = self.link.tariff(B::INTERFACE);
        let (at, room) = tariff.room(self.stage.len());
        let payload = self.stage.get_mut(at..at + room)?;

        let high_bits = self.unit.commands.high_bits(chip.arguments_are_data) >> self.unit.staged;
        let commands = self.unit.commands.bytes().get(self.unit.staged.into()..)?;
        let mut len = 0;
        for (slot, &byte) in payload.iter_mut().zip(commands) {
            if !tariff.mixes() && (high_bits >> len ^ high_bits) & 1 != 0 {
                break;
            }
            *slot = byte;
            len += 1;
        }
        self.unit.staged += len as u8;

        let command_len = len;
        if len == 0 || (tariff.mixes() && len == commands.len()) {
            let end = room.min(len + self.unit.left);
            gather(
                self.link,
                &self.pixels,
                &mut self.unit,
                payload.get_mut(len..end)?,
            );
            len = end;
        }
        let only_pixels = command_len == 0 && !tariff.mixes();
        self.link.in_flight = if only_pixels {
            InFlight::Pixels
        } else {
            InFlight::Anything
        };

        let is_data = |index| index >= command_len || high_bits >> index & 1 != 0;
        let nop = chip.nop.unwrap_or(self.link.invert_command());
        tariff.seal(self.stage, (at, len), is_data, nop)
    }

    #[inline]
    fn finish_unit(&mut self) {
        let (link, unit) = (&mut *self.link, &mut self.unit);
        if unit.step == 0 {
            // The plan clears whole bands, but a budget can end in the middle of one.
            if A::LIMITED {
                self.pixels.marks.clear(unit.window);
            }
        } else if unit.step == Steps::START_LINE {
            link.shown = link.start;
        } else {
            link.pointer.forget();
            if unit.step == Steps::LISTED {
                link.listed[0] += 1;
                if link.listed[0] < link.listed[1] {
                    unit.step = 0;
                }
            }
        }
        link.steps.remove(unit.step);
        (unit.window, unit.step, unit.staged) = (Window::default(), 0, 0);
        unit.commands.clear();
    }

    /// Picks what to send next: settings, then windows, then the steps that reveal them.
    #[inline]
    fn begin_unit(&mut self) -> Option<()> {
        let mut step = self.link.steps.first(self.allowed & !Steps::LATE);
        if step == 0 {
            let rest = self.rest.take();
            if let Some(window) = rest.or_else(|| self.link.plan.next(&mut self.pixels.marks)) {
                return self.begin_window(window);
            }
            step = self.link.steps.first(self.allowed);
        }
        if step == 0 {
            self.link.resuming &= self.allowed != Steps::ALL;
            return None;
        }
        self.link.commands(
            step,
            self.link.listed[0],
            self.pixels.gray.as_ref(),
            &mut self.unit.commands,
        );
        if A::LIMITED {
            let price = self.price(&self.unit.commands, 0);
            if !self.allowance.covers(price) {
                self.link.resuming = true;
                return None;
            }
            self.allowance.spend(price);
        }
        self.unit.step = step;
        Some(())
    }

    #[inline]
    fn begin_window(&mut self, mut window: Window) -> Option<()> {
        let lines_left = self.link.layout().ram_lines() as u8 - self.in_ram(window).top;
        // Glass as high as the RAM has a shadow that starts where the RAM does.
        let panel = self.link.preset.panel();
        if panel.height < panel.controller.ram_height && window.bottom - window.top > lines_left {
            let seam = window.top + lines_left;
            self.rest = Some(Window {
                top: seam,
                ..window
            });
            window.bottom = seam;
        }
        if self.link.cautious {
            self.link.pointer.forget();
        }
        if A::LIMITED {
            // One side of the seam may have nothing pending, and is then not worth a clock.
            if self.pixels.marks.first_in(window).is_none() {
                return Some(());
            }
            window = self.afford(window)?;
        }
        let (chip, in_ram) = (self.link.preset.panel().controller, self.in_ram(window));
        self.link.pointer.aim(
            chip,
            self.link.plan_is_paged,
            in_ram,
            &mut self.unit.commands,
        );
        self.unit.left = self.bytes_in(window);
        (self.unit.window, self.unit.line, self.unit.along) = (window, window.top, 0);
        Some(())
    }

    /// A window of the marks, in RAM addresses.
    #[inline]
    fn in_ram(&self, window: Window) -> Window {
        let (column, line) = self.link.origin();
        let addresses = self.link.preset.panel().addresses_per_cell();
        let ring = self.link.layout().ram_lines();
        let mut top = line + usize::from(self.pixels.first_line) + usize::from(window.top);
        while top >= ring {
            top -= ring;
        }
        Window {
            left: column + window.left * addresses,
            right: column + window.right * addresses,
            top: top as u8,
            bottom: (top as u8).saturating_add(window.bottom - window.top),
        }
    }

    #[inline]
    fn bytes_in(&self, window: Window) -> usize {
        let cells =
            usize::from(window.right - window.left) * usize::from(window.bottom - window.top);
        cells * usize::from(self.link.preset.panel().cell_bytes())
    }

    /// Pays for as much of `window` as the allowance covers.
    fn afford(&mut self, window: Window) -> Option<Window> {
        let price = |window| {
            let (mut pointer, mut commands) = (self.link.pointer, Commands::default());
            let chip = self.link.preset.panel().controller;
            pointer.aim(
                chip,
                self.link.plan_is_paged,
                self.in_ram(window),
                &mut commands,
            );
            self.price(&commands, self.bytes_in(window))
        };
        let part = largest_part(window, &self.pixels.marks, |part| {
            self.allowance.covers(price(part))
        });
        let cost = part.map(price);
        if part != Some(window) {
            // The rest is still marked, and has to come before any late step.
            self.link.plan.stop();
            (self.rest, self.allowed, self.link.resuming) = (None, 0, true);
        }
        self.allowance.spend(cost?);
        part
    }

    fn price(&self, commands: &Commands, pixels: usize) -> u32 {
        self.link
            .price(B::INTERFACE, self.stage.len(), commands, pixels)
    }
}

/// Fills `out` with the window's next bytes.
#[inline]
fn gather<P: Preset>(
    link: &Link<P>,
    pixels: &Pixels<'_, P::Color>,
    unit: &mut Unit,
    mut out: &mut [u8],
) {
    let cell_bytes = usize::from(link.preset.panel().cell_bytes());
    let (start, end) = (
        usize::from(unit.window.left) * cell_bytes,
        usize::from(unit.window.right) * cell_bytes,
    );
    unit.left -= out.len();
    if start == end {
        return out.fill(0);
    }
    let stride = link.layout().stride() * 4;
    // Whole lines follow one another, and are copied as one.
    let end = if end - start == stride && pixels.mapped.is_none() {
        usize::MAX
    } else {
        end
    };
    while !out.is_empty() {
        let from = start + unit.along;
        let len = out.len().min(end - from);
        let (piece, rest) = out.split_at_mut(len);
        let at = usize::from(unit.line) * stride + from;
        match (pixels.mapped, pixels.bytes.get(at..at + len)) {
            (Some((picture, layout, read)), _) => {
                read(&link.mapping, picture, layout, unit.line, from, piece)
            }
            (None, Some(bytes)) => copy(bytes, piece),
            (None, None) => {}
        }
        unit.along += len;
        if from + len == end {
            (unit.line, unit.along) = (unit.line + 1, 0);
        }
        out = rest;
    }
}
