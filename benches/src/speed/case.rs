//! The things that are measured.

use std::fmt;

use super::work::{Bits, Kernel, Work};
use crate::name_of;
use crate::scenes::Scene;

/// Who does the work, and on what.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    /// A default `Display`, through `Canvas`.
    Oledkit,
    /// The same display, through the peer's drawing code.
    Compatible,
    /// The `ssd1306` crate or `Framebuffer<Gray4>`, through embedded-graphics and u8g2-fonts.
    Peer,
    /// A bare frame of the panel's size. No controller has ten times those pixels, so a flush
    /// takes a display of a tenth of [`Large`](Self::Large).
    Small,
    /// A bare frame of ten times the area, or for a flush, nearly the whole panel.
    Large,
}

/// One thing to measure. It prints as its name, such as `mono/fill-rect/peer`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Case {
    pub(super) bits: Bits,
    pub(super) work: Work,
    pub(super) side: Side,
}

impl Case {
    /// Every case, with those that are compared next to each other.
    pub fn all() -> Vec<Self> {
        let mut cases = Vec::new();
        for bits in [Bits::Mono, Bits::Gray] {
            let scenes = Scene::ALL.map(Work::Scene);
            for work in scenes.into_iter().chain(Kernel::ALL.map(Work::Kernel)) {
                let mut sides = vec![Side::Oledkit];
                if work.has_peer(bits) {
                    sides.extend([Side::Compatible, Side::Peer]);
                }
                if work.grows_with_the_screen() {
                    sides.extend([Side::Small, Side::Large]);
                }
                cases.extend(sides.into_iter().map(|side| Self { bits, work, side }));
            }
        }
        cases
    }

    /// The frames, or calls of a kernel, in one [`Job::run`](super::Job::run).
    pub fn steps(self) -> u32 {
        match self.work {
            Work::Scene(_) => 48,
            Work::Kernel(_) => 2,
        }
    }

    /// The name without the side.
    pub(super) fn row(self) -> String {
        let work = match self.work {
            Work::Scene(scene) => name_of(scene),
            Work::Kernel(kernel) => name_of(kernel),
        };
        format!("{}/{work}", name_of(self.bits))
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.row(), name_of(self.side))
    }
}
