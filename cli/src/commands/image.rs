//! `oledkit image`.

use std::ops::ControlFlow;

use embedded_graphics::prelude::Size;
use oledkit_drivers::{Panel, presets};
use oledkit_render::{Depth, GrayLimits, GrayTable, PictureEncoder};

use super::asset::AssetFile;
use crate::args::{DEFAULT_PANEL, Image};
use crate::console::{counted, progress, say};
use crate::failure::{About, Result};
use crate::import::{Input, blank_frame};

pub(super) fn run<C: Depth>(args: &Image) -> Result<()> {
    pack::<C>(args).about(&args.pictures.input)
}

fn pack<C: Depth>(args: &Image) -> Result<()> {
    let input = Input::open(&args.pictures)?;
    let panel = args.panel.or(args
        .pictures
        .fit
        .and_then(|_| presets::named(DEFAULT_PANEL)));
    let size = panel.map_or(input.size(), |panel| {
        Size::new(panel.width.into(), panel.height.into())
    });
    let mut frame = blank_frame::<C>(size)?;
    frame.set_gray_table(gray_table(panel, args.curve.gamma)?);
    let mut encoder = PictureEncoder::new(blank_frame::<C>(size)?)?;

    let about = format!(
        "{}x{} pixels, {}-bit, {}",
        size.width,
        size.height,
        C::BITS,
        counted(input.frames(), "frame")
    );
    let opener = if C::BITS == 1 {
        "Picture::<BinaryColor>::new"
    } else {
        "Picture::<Gray4>::new"
    };
    let mut file = AssetFile::create(&args.asset.out, &input.files(), &about, opener)?;
    let (progress, mut bytes) = (progress(input.frames()), Vec::new());
    input.play::<C>(size, |shot| {
        shot.draw(&mut frame);
        let milliseconds = shot.duration.as_millis().try_into().unwrap_or(u32::MAX);
        encoder.push(&frame, milliseconds, &mut bytes)?;
        file.append(&std::mem::take(&mut bytes))?;
        progress.inc(1);
        Ok(ControlFlow::Continue(()))
    })?;
    progress.finish_and_clear();
    encoder.finish(&mut bytes)?;
    file.append(&bytes)?;
    let len = file.finish()?;
    say(format_args!(
        "{}: {about}, {len} bytes",
        args.asset.out.display()
    ))
}

/// The table that the picture will be shown under: the one that the panel's driver would load.
fn gray_table(panel: Option<&Panel>, gamma: Option<f32>) -> Result<GrayTable> {
    Ok(
        match (panel.and_then(|panel| panel.controller.gray), gamma) {
            (Some(gray), Some(gamma)) if gray.load.is_some() => {
                GrayTable::from_gamma(gamma, gray.limits)?
            }
            (Some(gray), _) => gray.table,
            (None, Some(gamma)) => GrayTable::from_gamma(gamma, GrayLimits::ANY)?,
            (None, None) => GrayTable::DEFAULT,
        },
    )
}
