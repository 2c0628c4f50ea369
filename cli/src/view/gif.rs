//! An animated GIF, written a frame at a time.

use std::io::Write;
use std::ops::Range;
use std::time::Duration;

use gif::{Encoder, Frame, Repeat};

use super::look::{Look, Rgb};
use crate::failure::{About, Result};
use crate::files::Staged;

pub(super) struct Gif {
    file: Staged,
    /// Made by the first frame, whose palette becomes the file's. It is drained after each.
    encoder: Option<(Encoder<Vec<u8>>, Vec<Rgb>)>,
    shown: Option<Look>,
    /// What rounding to GIF's hundredths of a second has left over.
    owed: Duration,
}

impl Gif {
    pub(super) fn new(file: Staged) -> Self {
        Self {
            file,
            encoder: None,
            shown: None,
            owed: Duration::ZERO,
        }
    }

    /// Adds a frame, even one that repeats the last.
    pub(super) fn push(&mut self, look: Look, duration: Duration) -> Result<()> {
        self.encode(look, duration).about(self.file.name())
    }

    fn encode(&mut self, look: Look, duration: Duration) -> Result<()> {
        let (encoder, palette) = match &mut self.encoder {
            Some(started) => started,
            unstarted => {
                let (width, height) = (look.width as u16, look.height() as u16);
                let mut encoder =
                    Encoder::new(Vec::new(), width, height, look.palette.as_flattened())?;
                encoder.set_repeat(Repeat::Infinite)?;
                unstarted.insert((encoder, look.palette.clone()))
            }
        };
        self.owed += duration;
        // Viewers show anything shorter than two hundredths for a tenth.
        let delay = (self.owed.as_millis() / 10).clamp(2, u16::MAX.into()) as u16;
        self.owed = self
            .owed
            .saturating_sub(Duration::from_millis(10) * delay.into());

        let [columns, rows] = match &self.shown {
            Some(shown) if shown.palette == look.palette => changed(shown, &look),
            _ => [0..look.width, 0..look.height()],
        };
        let lines = rows
            .clone()
            .map(|y| &look.indices[y * look.width..][columns.clone()]);
        encoder.write_frame(&Frame {
            delay,
            left: columns.start as u16,
            top: rows.start as u16,
            width: columns.len() as u16,
            height: rows.len() as u16,
            palette: (look.palette != *palette).then(|| look.palette.concat()),
            buffer: lines.collect::<Vec<_>>().concat().into(),
            ..Frame::default()
        })?;
        self.shown = Some(look);
        Ok(self.file.write_all(&std::mem::take(encoder.get_mut()))?)
    }

    pub(super) fn finish(mut self) -> Result<Staged> {
        if let Some((encoder, _)) = self.encoder {
            let trailer = encoder.into_inner().about(self.file.name())?;
            self.file.write_all(&trailer).about(self.file.name())?;
        }
        Ok(self.file)
    }
}

/// The columns and rows of a box around what differs: one pixel, if nothing does.
fn changed(old: &Look, new: &Look) -> [Range<usize>; 2] {
    let rows = old
        .indices
        .chunks(old.width)
        .zip(new.indices.chunks(new.width));
    let spans = rows
        .enumerate()
        .filter(|(_, (old, new))| old != new)
        .filter_map(|(y, (old, new))| {
            let differs = |&x: &usize| old[x] != new[x];
            Some([
                (0..old.len()).find(differs)?..(0..old.len()).rfind(differs)? + 1,
                y..y + 1,
            ])
        });
    let join = |[columns, rows]: [Range<usize>; 2], [span, row]: [Range<usize>; 2]| {
        [
            columns.start.min(span.start)..columns.end.max(span.end),
            rows.start..row.end,
        ]
    };
    spans.reduce(join).unwrap_or([0..1, 0..1])
}
