//! One file of one or more frames.

use std::fs::File;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Duration;

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::{OriginDimensions, Point, Size};
use image::codecs::{
    bmp::BmpDecoder, gif::GifDecoder, jpeg::JpegDecoder, png::PngDecoder, pnm::PnmDecoder,
};
use image::metadata::Orientation;
use image::{AnimationDecoder, DynamicImage, Frames, GrayImage, ImageDecoder, Luma};
use oledkit_render::{Depth, Frame, Picture, Player, frame_words};

use super::format::{Format, check_size, explain};
use super::gray::over_black;
use crate::failure::{Failure, Result, fail};
use crate::files::{self, read_all, reread, reread_text};
use crate::xbm;

/// Takes a frame, and its time if the file gives one.
type Each<'a> = dyn FnMut(GrayImage, Option<Duration>) -> Result<ControlFlow<()>> + 'a;

pub(super) struct Clip {
    pub(super) path: PathBuf,
    pub(super) format: Format,
    /// Upright.
    pub(super) size: Size,
    pub(super) frames: u32,
    /// What came through a pipe. Files are opened anew, as a folder may hold more than can be open.
    piped: Option<File>,
}

impl Clip {
    /// Checks all that can be checked without decoding.
    pub(super) fn open(path: &Path) -> Result<Self> {
        let file = files::open(path)?;
        let format = Format::of(&file)?;
        let (frames, size) = match format {
            Format::Xbm => (1, read_xbm(&file)?.dimensions().into()),
            Format::Packed { bits: 1 } => measure_packed::<BinaryColor>(&file)?,
            Format::Packed { .. } => measure_packed::<Gray4>(&file)?,
            _ => (format.walk(&file)?, upright_size(decoder(format, &file)?)?),
        };
        let piped = (!path.is_file()).then_some(file);
        Ok(Self {
            path: path.to_owned(),
            format,
            size,
            frames,
            piped,
        })
    }

    pub(super) fn decode(&self, each: &mut Each<'_>) -> Result<ControlFlow<()>> {
        let file = match &self.piped {
            Some(file) => file,
            None => &files::open(&self.path)?,
        };
        match self.format {
            Format::Xbm => each(read_xbm(file)?, None),
            Format::Packed { bits: 1 } => play_packed::<BinaryColor>(file, each),
            Format::Packed { .. } => play_packed::<Gray4>(file, each),
            Format::Gif => self.animate(GifDecoder::new(reread(file)?)?.into_frames(), each),
            Format::Png if self.frames > 1 => {
                self.animate(PngDecoder::new(reread(file)?)?.apng()?.into_frames(), each)
            }
            format => {
                let mut decoder = decoder(format, file)?;
                let orientation = orientation(&mut decoder);
                let image = DynamicImage::from_decoder(decoder).map_err(explain)?;
                let mut grays = DynamicImage::from(over_black(image));
                grays.apply_orientation(orientation);
                each(grays.into_luma8(), None)
            }
        }
    }

    fn animate(&self, frames: Frames<'_>, each: &mut Each<'_>) -> Result<ControlFlow<()>> {
        for frame in frames {
            let frame = frame.map_err(explain)?;
            let duration = match Duration::from(frame.delay()) {
                Duration::ZERO if self.frames == 1 => None,
                // As browsers take it.
                Duration::ZERO => Some(Duration::from_millis(100)),
                duration => Some(duration),
            };
            if each(over_black(frame.into_buffer().into()), duration)?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
        }
        Ok(ControlFlow::Continue(()))
    }
}

fn decoder(format: Format, file: &File) -> Result<Box<dyn ImageDecoder + '_>> {
    Ok(match format {
        Format::Png => Box::new(PngDecoder::new(reread(file)?).map_err(explain)?),
        Format::Bmp => Box::new(BmpDecoder::new(reread(file)?).map_err(explain)?),
        Format::Gif => Box::new(GifDecoder::new(reread(file)?).map_err(explain)?),
        Format::Jpeg => Box::new(JpegDecoder::new(reread(file)?).map_err(explain)?),
        Format::Pnm => Box::new(PnmDecoder::new(reread_text(file)?).map_err(explain)?),
        Format::Xbm | Format::Packed { .. } => fail!("the image crate does not read {format:?}"),
    })
}

fn upright_size(mut decoder: impl ImageDecoder) -> Result<Size> {
    use Orientation::*;
    let (width, height) = decoder.dimensions();
    check_size(width, height)?;
    Ok(match orientation(&mut decoder) {
        Rotate90 | Rotate270 | Rotate90FlipH | Rotate270FlipH => Size::new(height, width),
        _ => Size::new(width, height),
    })
}

/// Damaged metadata is no reason to refuse a picture.
fn orientation(decoder: &mut impl ImageDecoder) -> Orientation {
    decoder.orientation().unwrap_or(Orientation::NoTransforms)
}

fn read_xbm(file: &File) -> Result<GrayImage> {
    xbm::parse(&String::from_utf8_lossy(&read_all(reread_text(file)?)?)).map_err(Failure::new)
}

fn measure_packed<C: Depth>(file: &File) -> Result<(u32, Size)> {
    let bytes = read_all(reread(file)?)?;
    let picture = Picture::<C>::new(&bytes)?;
    Ok((picture.frames(), picture.size()))
}

fn play_packed<C: Depth>(file: &File, each: &mut Each<'_>) -> Result<ControlFlow<()>> {
    let bytes = read_all(reread(file)?)?;
    let picture = Picture::<C>::new(&bytes)?;
    let mut frame = blank_frame::<C>(picture.size())?;
    let mut player = Player::new(picture, Point::zero());
    let step = 255 / C::ON.level();
    for _ in 0..picture.frames() {
        let duration = Duration::from_millis(player.draw_next(&mut frame)?.into());
        let grays = GrayImage::from_fn(picture.size().width, picture.size().height, |x, y| {
            let pixel = frame.pixel(Point::new(x as i32, y as i32));
            Luma([step * pixel.map_or(0, C::level)])
        });
        if each(grays, Some(duration))?.is_break() {
            return Ok(ControlFlow::Break(()));
        }
    }
    Ok(ControlFlow::Continue(()))
}

/// A dark frame on the heap.
pub(crate) fn blank_frame<C: Depth>(size: Size) -> Result<Frame<C, Vec<u32>>> {
    Ok(Frame::new(
        vec![0; frame_words::<C>(size.width, size.height)],
        size,
    )?)
}
