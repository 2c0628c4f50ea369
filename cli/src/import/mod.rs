//! Pictures as people save them, turned into gray frames of one size.

mod clip;
mod fit;
mod folder;
mod format;
mod gray;

use std::ops::ControlFlow;
use std::path::Path;
use std::time::Duration;

use embedded_graphics::prelude::{Point, Size};
use oledkit_render::{Canvas, Depth, Dither, GrayImage};

use crate::args::{Fit, Pictures};
use crate::failure::{About, Result};
use clip::Clip;
pub(crate) use clip::blank_frame;
use format::Format;

/// How long a frame with no time of its own is shown.
pub(crate) const FRAME_TIME: Duration = Duration::from_millis(40);

/// A file or a folder whose every picture has been found whole, but not yet decoded.
pub(crate) struct Input {
    /// Never empty.
    clips: Vec<Clip>,
    dither: Option<Dither>,
    fit: Fit,
}

/// One frame, ready to draw.
pub(crate) struct Shot<'a> {
    grays: GrayImage<'a>,
    dither: Dither,
    pub(crate) duration: Duration,
}

impl Shot<'_> {
    /// Replaces everything on `canvas`.
    pub(crate) fn draw(&self, canvas: &mut impl Canvas) {
        self.grays.draw(canvas, Point::zero(), self.dither);
    }
}

impl Input {
    pub(crate) fn open(pictures: &Pictures) -> Result<Self> {
        let path = &pictures.input;
        let clips = match path.is_dir() {
            true => folder::clips(path),
            false => Clip::open(path).map(|clip| vec![clip]),
        };
        Ok(Self {
            clips: clips.about(path)?,
            dither: pictures.dither,
            fit: pictures.fit.unwrap_or_default(),
        })
    }

    pub(crate) fn files(&self) -> Vec<&Path> {
        self.clips.iter().map(|clip| &*clip.path).collect()
    }

    pub(crate) fn frames(&self) -> u64 {
        self.clips.iter().map(|clip| u64::from(clip.frames)).sum()
    }

    /// The size of the first picture, upright.
    pub(crate) fn size(&self) -> Size {
        self.clips[0].size
    }

    /// Decodes one frame at a time for a canvas of `size` and depth `C`, until `each` breaks.
    pub(crate) fn play<C: Depth>(
        &self,
        size: Size,
        mut each: impl FnMut(Shot<'_>) -> Result<ControlFlow<()>>,
    ) -> Result<()> {
        let usual = if self.frames() > 1 {
            Dither::BlueNoise
        } else {
            Dither::FloydSteinberg
        };
        for clip in &self.clips {
            // A packed picture has been dithered, and is shown as it is wherever it can be.
            let exact = matches!(clip.format, Format::Packed { bits } if bits <= C::BITS)
                && fit::scaled(clip.size, size, self.fit) == clip.size;
            let dither = self
                .dither
                .unwrap_or(if exact { Dither::None } else { usual });
            let flow = clip.decode(&mut |grays, duration| {
                let grays = fit::fit(grays, size, self.fit);
                each(Shot {
                    grays: GrayImage::new(&grays, size)?,
                    dither,
                    duration: duration.unwrap_or(FRAME_TIME),
                })
            });
            if flow.about(&clip.path)?.is_break() {
                break;
            }
        }
        Ok(())
    }
}
