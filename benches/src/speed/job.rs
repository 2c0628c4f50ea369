//! A case, set up and ready to run.

use std::fmt;
use std::hint::black_box;

use oledkit_drivers::prelude::*;
use oledkit_drivers::presets::{Ssd1306_128x64, Ssd1322_256x64};
use oledkit_drivers::{AnyPanel, Preset};

use super::case::{Case, Side};
use super::screens::{GrayPeer, Null, Screen, mono_peer};
use super::work::{Bits, Kernel, Work};
use crate::art::{Assets, sheet};
use crate::painter::Compatible;
use crate::scenes::Scene;

/// A [`Case`] with its screen and its pictures.
pub struct Job(Box<dyn FnMut()>);

impl Job {
    /// Sets a case up, and leaves its screen as a run would.
    pub fn new(case: Case) -> Self {
        let mono = || Display::i2c(Null, Ssd1306_128x64);
        let gray = || Display::spi(Null, Null, Ssd1322_256x64);
        // Ten times the area is five times as wide and twice as high.
        let scaled = |width, height| match case.side {
            Side::Large => Size::new(5 * width, 2 * height),
            _ => Size::new(width, height),
        };
        match (case.side, case.bits) {
            (Side::Oledkit, Bits::Mono) => Self::fast(case, mono()),
            (Side::Oledkit, Bits::Gray) => Self::fast(case, gray()),
            (Side::Compatible, Bits::Mono) => Self::compatible(case, mono()),
            (Side::Compatible, Bits::Gray) => Self::compatible(case, gray()),
            (Side::Peer, Bits::Mono) => Self::compatible(case, mono_peer()),
            (Side::Peer, Bits::Gray) => Self::compatible(case, GrayPeer::new()),
            (_, Bits::Mono) if case.work.is_flush() => Self::fast(
                case,
                Display::i2c(Null, cut::<Ssd1306_128x64>(scaled(24, 32))),
            ),
            (_, Bits::Gray) if case.work.is_flush() => Self::fast(
                case,
                Display::spi(Null, Null, cut::<Ssd1322_256x64>(scaled(48, 32))),
            ),
            (_, Bits::Mono) => Self::fast(case, sheet::<BinaryColor>(scaled(128, 64))),
            (_, Bits::Gray) => Self::fast(case, sheet::<Gray4>(scaled(256, 64))),
        }
    }

    /// Does the case's [steps](Case::steps). Callgrind counts inside this function, by its name.
    #[inline(never)]
    pub fn run(&mut self) {
        (self.0)();
        // A tail call would leave the function before the work began.
        black_box(());
    }

    fn fast<T: Screen + Canvas>(case: Case, screen: T) -> Self {
        Self::on(case, screen, Work::draw)
    }

    fn compatible<T: Screen>(case: Case, screen: T) -> Self {
        Self::on(case, screen, |work, screen, assets, time| {
            work.paint(&mut Compatible(screen), assets, time);
        })
    }

    fn on<T: Screen>(
        case: Case,
        mut screen: T,
        draw: impl Fn(Work, &mut T, &Assets<T::Color>, u32) + 'static,
    ) -> Self {
        let (work, steps) = (case.work, case.steps());
        let is_film = matches!(work, Work::Scene(Scene::Video | Scene::Noise));
        let assets = Assets::new(screen.bounding_box().size, if is_film { steps } else { 1 });
        let sends = matches!(work, Work::Scene(_)) || work.is_flush();
        screen.start();
        // A kernel is measured as it runs in a frame that is cleared and redrawn.
        if work != Work::Kernel(Kernel::PixelsTracked) {
            screen.clear(T::Color::OFF).unwrap();
        }
        let mut run = move || {
            for time in 0..steps {
                draw(work, black_box(&mut screen), black_box(&assets), time);
                if sends {
                    screen.send();
                }
            }
        };
        run();
        Self(Box::new(run))
    }
}

impl fmt::Debug for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Job").finish_non_exhaustive()
    }
}

/// A smaller glass on the same controller.
fn cut<P: Preset>(size: Size) -> AnyPanel<P> {
    let mut panel = P::PANEL;
    (panel.width, panel.height) = (size.width as u16, size.height as u16);
    AnyPanel::new(panel).expect("it fits the controller")
}
