//! A display of any geometry, bus and mode against the strict virtual panel: drawing, settings,
//! budgets, scrolling, healing, power and bus faults, in any order.

#![no_main]

// The rig of the drivers' own tests, of which not all is needed here.
#[allow(dead_code)]
#[path = "../../drivers/tests/drivers/rig.rs"]
mod rig;
#[allow(dead_code)]
#[path = "../../drivers/tests/drivers/scene.rs"]
mod scene;
#[path = "../../drivers/tests/drivers/wire.rs"]
mod wire;

use libfuzzer_sys::fuzz_target;
use oledkit_drivers::presets::{self, LargestGray, LargestMono, Ssd1306_128x32, Ssd1322_256x64};
use oledkit_drivers::{AnyPanel, Direction, Effect, Panel, Preset, Progress, Scrolling};
use oledkit_fuzz::Input;
use oledkit_sim::{Glass, Picture, PinOrder, VirtualPanel};
use rig::{Call, Mode, Rig, Set, SimPins, Stop};
use wire::Wiring;

/// Gives a preset and its model another glass, which may be impossible.
fn reshape(input: &mut Input<'_>, panel: &mut Panel, glass: &mut Glass) {
    let chip = panel.controller;
    let (mut across, mut down) = (chip.ram_width, chip.ram_height);
    if glass.com_pins == PinOrder::Dual {
        down /= 2;
    }
    let commons = if chip.commons_across {
        &mut across
    } else {
        &mut down
    };
    if input.any() {
        *commons -= input.below((*commons).into()) as u16;
    }
    panel.multiplex = Some(*commons);
    let mut span = |room: u16| {
        let unit = input.pick(&[8, 4, 2, 1]);
        // Small glass is quick to check, so more of it is tried.
        let most = room.min(input.pick(&[24, 24, 48, room]));
        let length = (most - input.below(most.into()) as u16) / unit * unit;
        let start = input.below((room - length + 1).into()) as u16;
        (start / unit * unit, length)
    };
    ((panel.column, panel.width), (panel.row, panel.height)) = (span(across), span(down));
    if input.one_in(16) {
        let Panel {
            width,
            height,
            column,
            row,
            ..
        } = panel;
        *[width, height, column, row][input.below(4) as usize] = input.any();
    }
    (glass.column, glass.width) = (panel.column.into(), panel.width.into());
    (glass.row, glass.height) = (panel.row.into(), panel.height.into());
    glass.multiplex = panel.multiplex.unwrap_or_default().into();
}

fn fits<Mono: Preset, Gray: Preset>(panel: Panel) -> bool {
    AnyPanel::<Mono>::new(panel).is_ok() || AnyPanel::<Gray>::new(panel).is_ok()
}

struct Run {
    rig: Rig,
    pins: Option<SimPins>,
    /// Whether a call can be left waiting, and dropped.
    waits: bool,
    /// Whether budgets count as the model's meter does.
    metered: bool,
    /// Whether the chip may have been upset or left in mid-command, which is worth some faults.
    upset: bool,
    on: bool,
    inverted: bool,
}

impl Run {
    fn new(input: &mut Input<'_>) -> Option<Self> {
        let mut panel = input.pick(presets::ALL);
        let mut glass = rig::virtual_panel(&panel, None).glass();
        if !input.one_in(8) {
            reshape(input, &mut panel, &mut glass);
        }
        let mode = input.pick(
            &rig::modes(&panel)
                .chain([Mode::Shadowed])
                .collect::<Vec<_>>(),
        );
        let wiring = match mode {
            Mode::Shadowed | Mode::Async => input.pick(&rig::wirings(&panel).collect::<Vec<_>>()),
            _ => rig::usual_wiring(&panel),
        };
        let possible = match mode {
            Mode::Flipped => fits::<Ssd1306_128x32, Ssd1322_256x64>(panel),
            _ => fits::<LargestMono, LargestGray>(panel),
        };
        // The model must take whatever glass the drivers do.
        let glass = possible.then(|| VirtualPanel::new(glass).unwrap())?;
        let mut rig = Rig::on(glass, panel, wiring, mode);
        let Panel {
            width,
            height,
            column,
            row,
            multiplex,
            ..
        } = panel;
        rig.label += &format!(", {width}x{height} at {column},{row} of {multiplex:?}");
        if input.one_in(4) {
            rig.set(Set::PageMode(true));
        }
        Some(Self {
            pins: input.one_in(4).then(|| rig.pins()),
            rig,
            waits: matches!(mode, Mode::Async | Mode::AsyncStrips)
                && !matches!(wiring, Wiring::I8080 | Wiring::M6800),
            metered: !matches!(mode, Mode::Strips | Mode::CheckedStrips | Mode::AsyncStrips),
            upset: false,
            on: true,
            inverted: false,
        })
    }

    /// Adds to the story that a failure tells.
    fn note(&mut self, what: impl std::fmt::Debug) {
        self.rig.label += &format!("; {what:?}");
    }

    /// Makes a call, and makes it again if the bus fails.
    fn insist(&mut self, call: impl for<'a> Fn(&'a mut Option<SimPins>) -> Call<'a>) {
        let mut result = self.rig.call(call(&mut self.pins));
        if let Err(Stop::Bus | Stop::Dropped) = result {
            self.upset = true;
            result = self.rig.call(call(&mut self.pins));
        }
        self.note(result);
        let refused = matches!(result, Err(Stop::Setting(_)));
        assert!(result.is_ok() || refused, "{}: {result:?}", self.rig.label);
    }

    fn init(&mut self) {
        self.note(("init", self.pins.is_some()));
        self.insist(|pins| pins.as_mut().map_or(Call::Init, Call::InitWith));
        self.on = true;
    }

    fn arm(&mut self, input: &mut Input<'_>) {
        let after = input.any::<u16>() >> (3 + input.below(13));
        self.note(("fail after", after));
        self.rig.glass.disarm();
        match self.waits && input.any() {
            true => self.rig.glass.stall_after(after.into()),
            false => self.rig.glass.fail_after(after.into()),
        }
    }

    fn set(&mut self, input: &mut Input<'_>) {
        let setting = match input.below(12) {
            0 | 1 => Set::Orientation(scene::orientations().nth(input.below(16) as usize).unwrap()),
            2 => Set::Shift(
                input.any::<i8>() >> input.below(8),
                input.any::<i8>() >> input.below(8),
            ),
            3 => Set::Brightness(input.any()),
            4 => Set::Contrast(input.any()),
            5 => Set::Inverted(input.any()),
            6 => Set::On(!input.one_in(3)),
            7 => Set::Gamma(input.any()),
            8 => Set::MaxWrite(input.length() as usize),
            9 => Set::TransferPrice(input.length() as u16),
            10 => Set::RunPrice(input.length() as u16),
            _ => Set::Cautious,
        };
        self.note(setting);
        match setting {
            Set::Gamma(_) | Set::MaxWrite(_) => {
                // These may be refused.
                _ = self.rig.oled.set(setting);
                return;
            }
            Set::Inverted(inverted) => self.inverted = inverted,
            Set::On(on) => self.on = on,
            Set::TransferPrice(_) => self.metered = false,
            _ => {}
        }
        self.rig.set(setting);
    }

    fn effect(&mut self, input: &mut Input<'_>) {
        let refreshes = input.any();
        let effect = match input.below(6) {
            0 => Effect::FadeOut { refreshes },
            1 => Effect::Blink { refreshes },
            2 => Effect::Steady,
            _ => Effect::Scroll {
                direction: input.pick(&[Direction::Left, Direction::Right]),
                rows: input.length() as u16..input.length() as u16,
                refreshes,
            },
        };
        self.note(&effect);
        self.insist(|_| Call::Effect(effect.clone()));
        self.rig.glass.advance_frames(input.below(8));
    }

    fn show(&mut self, all: bool, budget: Option<u32>) {
        self.note(("show", budget));
        let Rig {
            oled,
            glass,
            scene,
            label,
            ..
        } = &mut self.rig;
        glass.take_meter();
        let result = oled.show(scene, all, budget);
        if let Some(budget) = budget.filter(|_| self.metered) {
            let spent = glass.meter().clocks;
            assert!(spent <= u64::from(budget), "{label}: {spent} of {budget}");
            assert!(
                budget < 300 || result != Err(Stop::BudgetTooSmall),
                "{label}"
            );
        }
        match result {
            Ok(Progress::Done) => self.check(),
            Ok(Progress::Pending) | Err(Stop::BudgetTooSmall) => assert!(budget.is_some()),
            Err(Stop::Bus | Stop::Dropped) => self.upset = true,
            Err(stop) => panic!("{label}: {stop:?}"),
        }
    }

    fn check(&mut self) {
        let Rig {
            glass,
            label,
            scene,
            ..
        } = &self.rig;
        let faults = glass.take_faults();
        assert!(
            std::mem::take(&mut self.upset) || faults.is_empty(),
            "{label}: {faults:?}"
        );
        assert_eq!(glass.is_lit(), self.on, "{label}");
        if self.on {
            let (plain, flip) = (
                self.rig.expected(),
                scene.top_level * u8::from(self.inverted),
            );
            let level = |x, y| plain.level(x, y) ^ flip;
            let expected = Picture::from_fn(plain.width(), plain.height(), plain.depth(), level);
            assert_eq!(glass.picture(), expected, "{label}");
        }
    }

    fn step(&mut self, input: &mut Input<'_>) {
        let step = input.below(24);
        self.note(step);
        let Rig {
            oled,
            glass,
            scene,
            rng,
            ..
        } = &mut self.rig;
        match step {
            0..4 => self.show(input.any(), None),
            4..7 => self.show(false, Some(input.length().saturating_mul(40))),
            7 | 8 => {
                rng.seed(input.any::<u8>().into());
                scene.change(rng);
            }
            9 => scene.invert([(); 4].map(|()| input.any::<u8>().into())),
            10 | 11 => {
                let down = i32::from(input.any::<i8>() >> input.below(4));
                scene.scroll(0, down, rng);
                let hint = if input.one_in(4) {
                    input.coordinate()
                } else {
                    down
                };
                let when = [Scrolling::Auto, Scrolling::Hinted, Scrolling::Off];
                oled.scrolling(input.pick(&when), hint);
            }
            12..16 => self.set(input),
            16 | 17 => self.arm(input),
            18 => _ = oled.heal_step(input.length().saturating_mul(40)),
            19 => {
                if input.any() {
                    glass.scramble(input.any::<u8>().into());
                    self.upset = true;
                }
                self.rig.set(Set::Heal);
            }
            20 => self.effect(input),
            21 => self.init(),
            _ if self.pins.is_none() => self.insist(|_| Call::Effect(Effect::Steady)),
            22 => {
                self.insist(|pins| Call::Sleep(pins.as_mut().unwrap()));
                self.on = false;
                self.show(false, None);
                self.insist(|pins| Call::Wake(pins.as_mut().unwrap()));
                self.on = true;
            }
            _ => {
                self.rig.glass.disarm();
                self.insist(|pins| Call::PowerDown(pins.as_mut().unwrap()));
                self.init();
            }
        }
    }
}

fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input::new(bytes);
    let Some(mut run) = Run::new(input) else {
        return;
    };
    if input.one_in(8) {
        run.arm(input);
    }
    run.init();
    run.rig.scene.noise(&mut run.rig.rng);
    for _ in 0..24 {
        if !input.is_empty() {
            run.step(input);
        }
    }
    run.rig.glass.disarm();
    run.show(false, None);
    assert!(!run.upset, "{}: failed on a sound bus", run.rig.label);
});
