//! A run of frames: each is drawn, flushed, metered and shown.

use std::path::Path;
use std::time::Duration;

use oledkit_drivers::bus::Interface;
use oledkit_render::Surface;

use crate::args::{BUSES, Drive, name_of};
use crate::console::counted;
use crate::failure::{Result, fail};
use crate::files;
use crate::rig::{PanelDepth, Rig};
use crate::view::{self, Request, Viewer};

/// Ends the program at once, with the terminal as it was and no half-written file left.
pub(crate) fn interrupt() -> ! {
    let _frozen = (files::abandon(), view::restore_terminal());
    std::process::exit(130)
}

/// Pauses for the viewer's frame, and returns what the user asked for meanwhile.
pub(crate) fn wait(viewer: &mut Viewer) -> Result<Vec<Request>> {
    let requests = viewer.wait()?;
    if requests.contains(&Request::Interrupt) {
        interrupt();
    }
    Ok(requests)
}

pub(crate) struct Playback<C> {
    rig: Rig<C>,
    pub(crate) viewer: Viewer,
    outline: bool,
    cost: Cost,
}

impl<C: PanelDepth> Playback<C> {
    /// Powers the panel up, to show about so many `frames`. No output may replace one of `inputs`.
    pub(crate) fn start(
        drive: &Drive,
        inputs: &[&Path],
        frames: u64,
        outline: bool,
    ) -> Result<Self> {
        if outline && drive.trace.is_some() && drive.output.out.is_none() {
            fail!("--outline draws on the glass, so with --trace it needs --out");
        }
        let rig = Rig::new(drive)?;
        rig.panel.take_windows();
        let viewer = Viewer::new(&drive.output, drive.trace.as_deref(), inputs, frames)?;
        let cost = Cost {
            panel: drive.panel.name,
            bus: rig.bus,
            frames: 0,
            first: 0,
            later: 0,
        };
        Ok(Self {
            rig,
            viewer,
            outline,
            cost,
        })
    }

    /// What to draw on. It keeps the frame before.
    pub(crate) fn screen(&mut self) -> Surface<'_, C> {
        self.rig.screen()
    }

    /// Flushes what was drawn, and shows the glass for `duration`.
    pub(crate) fn show(&mut self, duration: Duration) -> Result<Vec<Request>> {
        let clocks = self.rig.flush()?;
        match self.cost.frames {
            0 => self.cost.first = clocks,
            _ => self.cost.later += clocks,
        }
        self.cost.frames += 1;
        let panel = &self.rig.panel;
        let windows = if self.outline {
            panel.take_windows()
        } else {
            Vec::new()
        };
        self.viewer.record(&panel.take_trace())?;
        let status = format!("{clocks:>5} bus clocks");
        self.viewer
            .show(panel.picture(), windows, duration, &status)?;
        wait(&mut self.viewer)
    }

    pub(crate) fn finish(self) -> Result<Cost> {
        self.viewer.finish()?;
        Ok(self.cost)
    }
}

/// The bus clocks that the frames took.
pub(crate) struct Cost {
    panel: &'static str,
    bus: Interface,
    frames: u64,
    first: u64,
    later: u64,
}

impl Cost {
    /// The mean of the frames after the first, or else what the only one took.
    pub(crate) fn per_frame(&self) -> f64 {
        match self.frames {
            0 | 1 => self.first as f64,
            frames => self.later as f64 / (frames - 1) as f64,
        }
    }
}

impl std::fmt::Display for Cost {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (bus, frames) = (name_of(BUSES, self.bus), counted(self.frames, "frame"));
        write!(
            f,
            "{} on {bus}: {frames}, {:.0} bus clocks",
            self.panel,
            self.per_frame()
        )?;
        f.write_str(if self.frames > 1 {
            " per frame after the first"
        } else {
            ""
        })
    }
}
