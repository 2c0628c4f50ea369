//! Where the glass and the traffic go: the terminal, or PNG, GIF and trace files.

mod cells;
mod gif;
mod look;
mod shot;
mod terminal;

use std::io::Write;
use std::path::Path;
use std::time::Duration;

use image::codecs::png::PngEncoder;
use indicatif::ProgressBar;
use oledkit_sim::{Picture, Trace, Window};

use crate::args::Output;
use crate::console;
use crate::failure::{About, Failure, Result, fail};
use crate::files::{self, Staged, has_extension};
use gif::Gif;
use look::Look;
use shot::Shot;
use terminal::Live;
pub(crate) use terminal::{Key, Request, restore_terminal};

enum Sink {
    /// The terminal in real time, and then the last frame.
    Live(Live),
    /// The last frame alone, on standard output.
    Print,
    Png(Staged),
    Gif(Box<Gif>),
    /// Only the trace is wanted.
    Nowhere,
}

pub(crate) struct Viewer {
    sink: Sink,
    trace: Option<Staged>,
    scale: usize,
    last: Option<Shot>,
    progress: ProgressBar,
}

impl Viewer {
    /// A viewer of about so many `frames`. No output may replace one of `inputs`.
    pub(crate) fn new(
        output: &Output,
        trace: Option<&Path>,
        inputs: &[&Path],
        frames: u64,
    ) -> Result<Self> {
        let stage = |path| Staged::create(path, inputs);
        let trace = trace.map(stage).transpose()?;
        let sink = match output.out.as_deref().map(stage).transpose()? {
            Some(file)
                if trace
                    .as_ref()
                    .is_some_and(|trace| trace.collides_with(&file)) =>
            {
                return Err(Failure::new("--trace and --out name the same file").about(file.name()));
            }
            Some(file) if has_extension(file.name(), "png") => Sink::Png(file),
            Some(file) if has_extension(file.name(), "gif") => Sink::Gif(Box::new(Gif::new(file))),
            Some(file) => {
                return Err(Failure::new("--out must end in .png or .gif").about(file.name()));
            }
            None if output.scale > Some(1) => fail!("--scale enlarges a file, so it needs --out"),
            None if trace.is_some() => Sink::Nowhere,
            None if frames > 1 && terminal::is_present() => Sink::Live(Live::enter()?),
            None => Sink::Print,
        };
        let progress = match sink {
            Sink::Live(_) => ProgressBar::hidden(),
            _ => console::progress(frames),
        };
        Ok(Self {
            sink,
            trace,
            scale: output.scale.unwrap_or(1),
            last: None,
            progress,
        })
    }

    /// Tells someone who is watching which keys there are, beside `q`.
    pub(crate) fn offer_keys(&mut self, keys: &'static str) {
        if let Sink::Live(live) = &mut self.sink {
            live.keys = keys;
        }
    }

    /// Leaves real time: of the frames to come, only the last is shown.
    pub(crate) fn hurry(&mut self) {
        if let Sink::Live(_) = self.sink {
            self.sink = Sink::Print;
        }
    }

    pub(crate) fn record(&mut self, traffic: &Trace) -> Result<()> {
        match &mut self.trace {
            Some(file) => write!(file, "{traffic}").about(file.name()),
            None => Ok(()),
        }
    }

    /// Takes the next frame. `status` is for someone who is watching.
    pub(crate) fn show(
        &mut self,
        picture: Picture,
        windows: Vec<Window>,
        duration: Duration,
        status: &str,
    ) -> Result<()> {
        self.progress.inc(1);
        let shot = self.last.insert(Shot { picture, windows });
        match &mut self.sink {
            Sink::Live(live) => live.show(shot, duration, status),
            Sink::Gif(gif) => gif.push(Look::of(shot, self.scale), duration),
            Sink::Print | Sink::Png(_) | Sink::Nowhere => Ok(()),
        }
    }

    /// In real time, waits until the next frame is due and returns the keys pressed meanwhile.
    pub(crate) fn wait(&mut self) -> Result<Vec<Request>> {
        match &mut self.sink {
            Sink::Live(live) => live.wait(),
            _ => Ok(Vec::new()),
        }
    }

    /// Leaves the last frame in the terminal, or puts the files in place.
    pub(crate) fn finish(self) -> Result<()> {
        self.progress.finish_and_clear();
        let Some(last) = self.last else {
            fail!("there is no frame to show");
        };
        let glass = match self.sink {
            Sink::Live(live) => {
                drop(live);
                return terminal::print(&last);
            }
            Sink::Print => return terminal::print(&last),
            Sink::Png(mut file) => {
                let image = Look::of(&last, self.scale).to_image();
                image
                    .write_with_encoder(PngEncoder::new(&mut file))
                    .about(file.name())?;
                Some(file)
            }
            Sink::Gif(gif) => Some(gif.finish()?),
            Sink::Nowhere => None,
        };
        files::commit(self.trace.into_iter().chain(glass))
    }
}
