//! What the panel should be like, and what is known of it.

use oledkit_render::internal::{Costs, FrameView, Layout, Mapping, Plan, Ram, Window};

use super::address::Pointer;
use super::stage::Tariff;
use super::steps::Steps;
use crate::bus::Interface;
use crate::commands::Commands;
use crate::panel::Supply;
use crate::preset::Preset;

/// What a 48 MHz Cortex-M0 spends on a run of changes and its address, in bytes of 8 MHz SPI, rounded
/// up to cover the time lost before giving up. It is the default only on one bit, where such a bus
/// sends a whole frame in a millisecond.
const FAST_BUS_RUN_PRICE: u16 = 52;

/// How far power-up has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Power {
    /// The chip may be in reset, or have no power at all.
    Cold,
    /// The chip listens, but the supply pin is off.
    Unsupplied,
    Ready,
}

/// What a write that has not returned was carrying.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum InFlight {
    Nothing,
    /// Only the pointer is in doubt.
    Pixels,
    /// Everything is: a command was cut short, or the bus reported an error.
    Anything,
}

/// The code for a mapping other than the identity. Only the calls that choose one refer to it, so
/// other programs do not link it.
#[derive(Debug)]
pub(crate) struct Mapper<C> {
    pub(crate) commit: fn(&mut Ram<'_, C>, FrameView<'_, C>, &Mapping, u16),
    pub(crate) read: ReadLine<C>,
}

pub(crate) type ReadLine<C> = fn(&Mapping, FrameView<'_, C>, Layout<C>, u8, usize, &mut [u8]);

/// The code that may move the start line before a commit, likewise. It says whether it did.
pub(crate) type Scroller<P> = fn(
    &mut Link<P>,
    &mut Ram<'_, <P as Preset>::Color>,
    FrameView<'_, <P as Preset>::Color>,
    Interface,
) -> bool;

// The byte-sized fields come first, where a Cortex-M0 reaches them with one instruction.
#[repr(C)]
pub(crate) struct Link<P: Preset> {
    pub(crate) power: Power,
    pub(crate) in_flight: InFlight,
    pub(crate) steps: Steps,
    /// The listed commands that [`Steps::LISTED`] has left: the next, and one past the last.
    pub(crate) listed: [u8; 2],
    /// No pixel on the panel can be trusted.
    pub(crate) repaint: bool,
    /// A budget ran out, and what was committed goes before anything newer.
    pub(crate) resuming: bool,
    pub(crate) pointer: Pointer,

    pub(crate) lit: bool,
    pub(crate) inverted: bool,
    pub(crate) supply: Supply,
    pub(crate) levels: [u8; 3],
    /// Whether the chip mirrors left and right, and top and bottom.
    pub(crate) mirrored: [bool; 2],
    /// The start line that the pending pixels are meant for, and the one that the chip has.
    pub(crate) start: u8,
    pub(crate) shown: u8,

    /// Whether the plan is for page mode, on a chip that has a choice.
    pub(crate) plan_is_paged: bool,
    pub(crate) page_mode: bool,
    pub(crate) cautious: bool,
    /// The clocks that the other addressing mode would lately have saved.
    pub(super) regret: u8,
    pub(crate) max_write: u16,
    pub(crate) transfer_price: u16,
    /// The CPU time that a run of changes takes, in cells that the bus could send meanwhile.
    pub(crate) run_price: u16,
    /// How far the current round of healing has come.
    pub(crate) healed: u16,
    /// The burn-in shift. It is part of the mapping, except that strips are drawn shifted.
    pub(crate) shift: [i8; 2],
    pub(crate) mapping: Mapping,
    pub(crate) mapper: Option<&'static Mapper<P::Color>>,
    pub(crate) scroller: Option<Scroller<P>>,
    /// Here and not in the job, so that planning and sending do not share the stack.
    pub(crate) plan: Plan,
    pub(crate) preset: P,
}

impl<P: Preset> Link<P> {
    #[inline(always)]
    pub(crate) fn new(preset: P, interface: Interface) -> Self {
        let panel = preset.panel();
        let supply = if panel.internal.is_some() {
            Supply::Internal
        } else {
            Supply::External
        };
        // Byte by byte: a copy of the array would keep the whole panel in flash.
        let level = |index: usize| panel.drive(supply).map_or(0, |drive| drive.levels[index]);
        let tariff = Tariff::of(interface);
        Self {
            power: Power::Cold,
            in_flight: InFlight::Nothing,
            steps: Steps(0),
            listed: [0; 2],
            repaint: false,
            resuming: false,
            pointer: Pointer::LOST,
            lit: true,
            inverted: false,
            supply,
            levels: [level(0), level(1), level(2)],
            mirrored: [false; 2],
            start: 0,
            shown: 0,
            plan_is_paged: false,
            page_mode: false,
            cautious: false,
            regret: 0,
            max_write: tariff.max_write,
            transfer_price: tariff.transfer,
            run_price: if panel.is_gray() {
                0
            } else {
                FAST_BUS_RUN_PRICE
            },
            healed: 0,
            shift: [0; 2],
            mapping: Mapping::default(),
            mapper: None,
            scroller: None,
            plan: Plan::new(Costs::default()),
            preset,
        }
    }

    #[inline(always)]
    pub(crate) fn layout(&self) -> Layout<P::Color> {
        let panel = self.preset.panel();
        panel.layout(panel.height)
    }

    #[inline(always)]
    pub(crate) fn tariff(&self, interface: Interface) -> Tariff {
        Tariff {
            interface,
            max_write: self.max_write,
            transfer: self.transfer_price,
        }
    }

    /// The RAM addresses of the glass's top left cell, at start line 0.
    #[inline]
    pub(crate) fn origin(&self) -> (u8, usize) {
        let panel = self.preset.panel();
        let (column, row) = panel.origin(self.mirrored[0], self.mirrored[1]);
        let line = usize::from(row) / Layout::<P::Color>::ROWS_PER_LINE;
        (
            (column >> panel.controller.pixels_per_cell().trailing_zeros()) as u8,
            line,
        )
    }

    /// The price of sending `commands` and then `pixels` bytes, through a staging buffer this long.
    pub(crate) fn price(
        &self,
        interface: Interface,
        stage: usize,
        commands: &Commands,
        pixels: usize,
    ) -> u32 {
        let tariff = self.tariff(interface);
        let high_bits = commands.high_bits(self.preset.panel().controller.arguments_are_data);
        tariff.price(
            tariff.room(stage).1,
            commands.bytes().len(),
            high_bits,
            pixels,
        )
    }

    /// The commands that aim at one line of RAM from anywhere, in the mode that the chip is in.
    pub(crate) fn full_address(&self, run: Window) -> Commands {
        let (mut pointer, mut commands) = (self.pointer, Commands::default());
        pointer.forget();
        pointer.aim(
            self.preset.panel().controller,
            pointer.paged,
            run,
            &mut commands,
        );
        commands
    }

    /// Assumes nothing of the chip: every setting and every pixel is sent again, without a blink.
    pub(crate) fn resynchronize(&mut self) {
        self.steps.add(Steps::SETTINGS | self.light_step());
        self.listed = [0, self.listed_len()];
        self.pointer.paged = self.page_mode;
        (self.repaint, self.resuming) = (true, false);
    }

    #[inline]
    pub(crate) fn light_step(&self) -> u16 {
        if self.lit { Steps::ON } else { Steps::OFF }
    }

    pub(crate) fn set_lit(&mut self, lit: bool) {
        self.lit = lit;
        self.steps.remove(Steps::ON | Steps::OFF);
        self.steps.add(self.light_step());
    }

    /// Takes account of a write that never returned. Every use of the bus starts with this.
    #[inline]
    pub(crate) fn recover(&mut self, interface: Interface) {
        if self.in_flight == InFlight::Anything {
            self.resynchronize();
            if interface == Interface::Spi3 {
                self.steps.add(Steps::REALIGN);
            }
        }
        if self.in_flight != InFlight::Nothing {
            self.pointer.forget();
            self.in_flight = InFlight::Nothing;
        }
    }
}
