//! A display of any panel, bus and mode, on a strict virtual panel, with the scene it should show.

use std::task::{Context, Poll, Waker};

use fastrand::Rng;
use oledkit_drivers::bus::{Async, BusType};
use oledkit_drivers::prelude::*;
use oledkit_drivers::presets::{self, LargestGray, LargestMono, Ssd1306_128x32, Ssd1322_256x64};
use oledkit_drivers::{
    AnyPanel, Buffers, CheckedStrips, Effect, Error, Flipped, Memory, Orientation, Panel, Pins,
    Preset, Progress, Scrolling, SettingError, Shadowed, Strips, Supply, Unshadowed,
};
use oledkit_sim::{BusError, Glass, Picture, VirtualPanel};

use crate::scene::Scene;
use crate::wire::{Wire, Wiring};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    Shadowed,
    Async,
    Unshadowed,
    Flipped,
    Strips,
    CheckedStrips,
    AsyncStrips,
}

/// Why a call did not succeed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    Bus,
    Dropped,
    NotInitialized,
    BudgetTooSmall,
    Setting(SettingError),
}

pub(crate) type SimPins = Pins<oledkit_sim::Pin>;

/// The calls that use the bus.
pub(crate) enum Call<'a> {
    Init,
    InitWith(&'a mut SimPins),
    Sleep(&'a mut SimPins),
    Wake(&'a mut SimPins),
    PowerDown(&'a mut SimPins),
    Effect(Effect),
    Command(&'a [u8]),
}

/// The calls that do not.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Set {
    Orientation(Orientation),
    Shift(i8, i8),
    Supply(Supply),
    Brightness(u8),
    Contrast(u8),
    Inverted(bool),
    On(bool),
    Gamma(f32),
    MaxWrite(usize),
    TransferPrice(u16),
    RunPrice(u16),
    PageMode(bool),
    Cautious,
    Attach,
    Heal,
}

pub(crate) trait Oled {
    fn set(&mut self, set: Set) -> Result<(), SettingError>;
    fn call(&mut self, call: Call<'_>, glass: &VirtualPanel) -> Result<(), Stop>;
    fn screen(&self) -> Size;
    fn heal_step(&mut self, clocks: u32) -> bool;
    /// Draws all of the scene or its changes, and flushes within the budget, if there is one.
    fn show(&mut self, scene: &Scene, all: bool, budget: Option<u32>) -> Result<Progress, Stop>;
    fn scrolling(&mut self, scrolling: Scrolling, hint: i32);
}

fn set<P: Preset, B: BusType, M: Memory<P>>(
    oled: &mut Display<P, B, M>,
    set: Set,
) -> Result<(), SettingError> {
    match set {
        Set::Orientation(orientation) => oled.set_orientation(orientation),
        Set::Shift(right, down) => oled.set_shift(right, down),
        Set::Supply(supply) => oled.set_supply(supply)?,
        Set::Brightness(brightness) => oled.set_brightness(brightness),
        Set::Contrast(contrast) => oled.set_contrast(contrast),
        Set::Inverted(inverted) => oled.set_inverted(inverted),
        Set::On(on) => oled.set_on(on),
        Set::Gamma(gamma) => oled.set_gamma(gamma)?,
        Set::MaxWrite(bytes) => oled.set_max_write(bytes)?,
        Set::TransferPrice(clocks) => oled.set_transfer_price(clocks),
        Set::RunPrice(bytes) => oled.set_run_price(bytes),
        Set::PageMode(pinned) => oled.set_page_mode(pinned),
        Set::Cautious => oled.set_cautious(true),
        Set::Attach => oled.attach()?,
        Set::Heal => oled.heal(),
    }
    Ok(())
}

fn blocking<T, P>(result: Result<T, Error<(), P>>) -> Result<T, Stop> {
    result.map_err(|error| match error {
        Error::NotInitialized => Stop::NotInitialized,
        Error::BudgetTooSmall => Stop::BudgetTooSmall,
        Error::Setting(error) => Stop::Setting(error),
        _ => Stop::Bus,
    })
}

/// Polls once, and drops the future if the bus has stalled.
fn once<T, P>(future: impl Future<Output = Result<T, Error<(), P>>>) -> Result<T, Stop> {
    match std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => blocking(result),
        Poll::Pending => Err(Stop::Dropped),
    }
}

macro_rules! oled {
    ($bus:ty, $mode:ident, $run:ident, $show:ident) => {
        impl<L: Preset, const N: usize> Oled for Display<AnyPanel<L>, $bus, Buffers<AnyPanel<L>, $mode>> {
            fn set(&mut self, setting: Set) -> Result<(), SettingError> {
                set(self, setting)
            }

            fn call(&mut self, call: Call<'_>, glass: &VirtualPanel) -> Result<(), Stop> {
                let delay = &mut glass.delay();
                match call {
                    Call::Init => $run(self.init(delay)),
                    Call::InitWith(pins) => $run::<_, BusError>(self.init_with(pins, delay)),
                    Call::Sleep(pins) => $run(self.sleep(pins)),
                    Call::Wake(pins) => $run(self.wake(pins, delay)),
                    Call::PowerDown(pins) => $run(self.power_down(pins, delay)),
                    Call::Effect(effect) => $run(self.start_effect(effect)),
                    Call::Command(command) => $run(self.command(command)),
                }
            }

            fn screen(&self) -> Size {
                self.size()
            }

            fn heal_step(&mut self, clocks: u32) -> bool {
                self.heal_step(clocks)
            }

            oled!($show $run);
            oled!(scrolling $mode);
        }
    };
    (frames $run:ident) => {
        fn show(&mut self, scene: &Scene, all: bool, budget: Option<u32>) -> Result<Progress, Stop> {
            scene.draw(&mut self.surface(), all);
            match budget {
                Some(clocks) => $run(self.flush_within(clocks)),
                None => $run(self.flush()).map(|()| Progress::Done),
            }
        }
    };
    (strips $run:ident) => {
        fn show(&mut self, scene: &Scene, all: bool, _: Option<u32>) -> Result<Progress, Stop> {
            $run(self.draw_strips(|surface| scene.draw(surface, all))).map(|()| Progress::Done)
        }
    };
    (scrolling Shadowed) => {
        fn scrolling(&mut self, scrolling: Scrolling, hint: i32) {
            self.set_scrolling(scrolling);
            self.hint_scroll(hint);
        }
    };
    (scrolling $other:ident) => {
        fn scrolling(&mut self, _: Scrolling, _: i32) {}
    };
}

oled!(Wire<N>, Shadowed, blocking, frames);
oled!(Async<Wire<N>>, Shadowed, once, frames);
oled!(Wire<N>, Unshadowed, blocking, frames);
oled!(Wire<N>, Flipped, blocking, frames);
oled!(Wire<N>, Strips, blocking, strips);
oled!(Wire<N>, CheckedStrips, blocking, strips);
oled!(Async<Wire<N>>, CheckedStrips, once, strips);

fn build(panel: Panel, glass: &VirtualPanel, wiring: Wiring, mode: Mode) -> Box<dyn Oled> {
    macro_rules! on {
        ($wrap:expr, $mode:ident, $like:ident, $n:literal) => {
            Box::new(Display::with_buffers(
                $wrap(Wire::<$n>::new(glass, wiring)),
                AnyPanel::<$like>::new(panel).unwrap(),
                Buffers::<_, $mode>::new(),
            ))
        };
        // The other modes frame their bytes as these two do, so they are built for fewer buses.
        ($wrap:expr, Shadowed, $like:ident) => {
            match wiring {
                Wiring::I2c => on!($wrap, Shadowed, $like, 0),
                Wiring::Spi | Wiring::SpiNoCs => on!($wrap, Shadowed, $like, 1),
                Wiring::Spi3 => on!($wrap, Shadowed, $like, 2),
                Wiring::I8080 | Wiring::M6800 => on!($wrap, Shadowed, $like, 3),
            }
        };
        ($wrap:expr, $mode:ident, $mono:ident, $gray:ident) => {
            match panel.is_gray() {
                false => on!($wrap, $mode, $mono, 0),
                true => on!($wrap, $mode, $gray, 1),
            }
        };
    }
    use std::convert::identity as plain;
    match (mode, panel.is_gray()) {
        (Mode::Shadowed, false) => on!(plain, Shadowed, LargestMono),
        (Mode::Shadowed, true) => on!(plain, Shadowed, LargestGray),
        (Mode::Async, false) => on!(Async, Shadowed, LargestMono),
        (Mode::Async, true) => on!(Async, Shadowed, LargestGray),
        (Mode::Unshadowed, _) => on!(plain, Unshadowed, LargestMono, LargestGray),
        (Mode::Flipped, _) => on!(plain, Flipped, Ssd1306_128x32, Ssd1322_256x64),
        (Mode::Strips, _) => on!(plain, Strips, LargestMono, LargestGray),
        (Mode::CheckedStrips, _) => on!(plain, CheckedStrips, LargestMono, LargestGray),
        (Mode::AsyncStrips, _) => on!(Async, CheckedStrips, LargestMono, LargestGray),
    }
}

pub(crate) fn preset(name: &str) -> Panel {
    *presets::named(name).unwrap()
}

/// One panel for each controller.
pub(crate) fn controllers() -> impl Iterator<Item = Panel> {
    let mut seen = std::collections::HashSet::new();
    presets::ALL
        .iter()
        .copied()
        .filter(move |panel| seen.insert(panel.controller.name))
}

pub(crate) fn wirings(panel: &Panel) -> impl Iterator<Item = Wiring> + use<> {
    let interfaces = panel.interfaces;
    Wiring::ALL
        .into_iter()
        .filter(|wiring| interfaces.contains(&wiring.interface()))
}

/// The wiring that every mode is built for.
pub(crate) fn usual_wiring(panel: &Panel) -> Wiring {
    if panel.is_gray() {
        Wiring::Spi
    } else {
        Wiring::I2c
    }
}

pub(crate) fn modes(panel: &Panel) -> impl Iterator<Item = Mode> + use<> {
    let all = [
        Mode::Shadowed,
        Mode::Async,
        Mode::Unshadowed,
        Mode::Strips,
        Mode::CheckedStrips,
        Mode::AsyncStrips,
    ];
    all.into_iter()
        .chain(panel.can_flip().then_some(Mode::Flipped))
}

/// The model of a preset's hardware, on this supply or the preset's default.
pub(crate) fn virtual_panel(panel: &Panel, supply: Option<Supply>) -> VirtualPanel {
    let mut glass = Glass::named(panel.name).unwrap();
    let external = supply.map_or(panel.internal.is_none(), |supply| {
        supply == Supply::External
    });
    glass.supply = if external {
        oledkit_sim::Supply::External
    } else {
        oledkit_sim::Supply::Internal
    };
    VirtualPanel::new(glass).unwrap()
}

pub(crate) struct Rig {
    pub(crate) oled: Box<dyn Oled>,
    pub(crate) glass: VirtualPanel,
    pub(crate) scene: Scene,
    pub(crate) rng: Rng,
    /// What a failure says it was testing.
    pub(crate) label: String,
    panel: Panel,
    orientation: Orientation,
    shift: [i32; 2],
}

impl Rig {
    /// Not yet initialized.
    pub(crate) fn on(glass: VirtualPanel, panel: Panel, wiring: Wiring, mode: Mode) -> Self {
        let oled = build(panel, &glass, wiring, mode);
        let label = format!("{} on {wiring:?}, {mode:?}", panel.name);
        let seed = label
            .bytes()
            .fold(0u64, |seed, byte| seed.wrapping_mul(31) ^ u64::from(byte));
        Self {
            scene: Scene::dark(oled.screen(), &panel),
            rng: Rng::with_seed(seed),
            oled,
            glass,
            label,
            panel,
            orientation: Orientation::default(),
            shift: [0; 2],
        }
    }

    pub(crate) fn cold(panel: Panel, wiring: Wiring, mode: Mode) -> Self {
        Self::on(virtual_panel(&panel, None), panel, wiring, mode)
    }

    /// Initialized, and dark.
    pub(crate) fn new(panel: Panel, wiring: Wiring, mode: Mode) -> Self {
        let mut rig = Self::cold(panel, wiring, mode);
        rig.call(Call::Init).unwrap();
        rig.check();
        rig
    }

    pub(crate) fn usual(panel: Panel, mode: Mode) -> Self {
        Self::new(panel, usual_wiring(&panel), mode)
    }

    /// Initialized, and showing noise.
    pub(crate) fn busy(panel: Panel, mode: Mode) -> Self {
        let mut rig = Self::usual(panel, mode);
        rig.scene.noise(&mut rig.rng);
        rig.show();
        rig
    }

    pub(crate) fn pins(&self) -> SimPins {
        Pins::new(self.glass.reset_pin(), self.glass.supply_pin())
    }

    pub(crate) fn call(&mut self, call: Call<'_>) -> Result<(), Stop> {
        self.oled.call(call, &self.glass)
    }

    pub(crate) fn set(&mut self, set: Set) {
        let before = self.oled.screen();
        self.oled.set(set).unwrap();
        match set {
            Set::Orientation(orientation) => self.orientation = orientation,
            Set::Shift(right, down) => self.shift = [right.into(), down.into()],
            _ => {}
        }
        if self.oled.screen() != before {
            self.scene = Scene::dark(self.oled.screen(), &self.panel);
        }
    }

    pub(crate) fn expected(&self) -> Picture {
        self.scene.on_glass(self.orientation, self.shift)
    }

    pub(crate) fn flush(&mut self) -> Result<Progress, Stop> {
        self.oled.show(&self.scene, self.rng.bool(), None)
    }

    /// The glass shows exactly the scene, and the model has seen no fault.
    #[track_caller]
    pub(crate) fn check(&self) {
        assert_eq!(self.glass.take_faults(), [], "{}", self.label);
        self.check_picture();
    }

    #[track_caller]
    pub(crate) fn check_picture(&self) {
        assert!(self.glass.is_lit(), "{}: dark", self.label);
        assert_eq!(
            self.glass.picture(),
            self.expected(),
            "{}, {:?}",
            self.label,
            self.orientation
        );
    }

    /// Flushes and checks, and returns the bus clocks that it took.
    #[track_caller]
    pub(crate) fn show(&mut self) -> u64 {
        self.glass.take_meter();
        assert_eq!(self.flush(), Ok(Progress::Done), "{}", self.label);
        self.glass.end_frame();
        self.check();
        self.glass.meter().clocks
    }

    /// Shows so many random frames.
    #[track_caller]
    pub(crate) fn play(&mut self, frames: usize) {
        for _ in 0..frames {
            self.scene.change(&mut self.rng);
            self.show();
        }
    }

    /// Records what `work` sends, as the lines of a trace.
    pub(crate) fn trace(&mut self, work: impl FnOnce(&mut Self)) -> Vec<String> {
        self.glass.record();
        self.glass.take_trace();
        work(self);
        let trace = self.glass.take_trace();
        trace
            .events()
            .iter()
            .map(ToString::to_string)
            .filter(|line| line != "frame")
            .collect()
    }
}
