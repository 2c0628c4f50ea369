//! Animations as plain pixels.

use std::error::Error;
use std::fs::{self, File};
use std::io::BufReader;
use std::path::Path;

use image::codecs::gif::GifDecoder;
use image::{AnimationDecoder, DynamicImage, GrayImage};
use oledkit_drivers::prelude::*;
use oledkit_sim::Picture;

use super::Rig;
use crate::art::{Assets, Color, sheet};
use crate::name_of;
use crate::painter::Fast;
use crate::scenes::Scene;

const FRAMES: u32 = 100;

/// Two or more frames for one rig.
#[derive(Debug)]
pub struct Clip {
    pub(super) name: String,
    pub(super) frames: Vec<Picture>,
}

impl Clip {
    /// Records every built-in scene.
    pub fn scenes(rig: Rig) -> Vec<Self> {
        if rig.is_gray() {
            record::<Gray4>(rig)
        } else {
            record::<BinaryColor>(rig)
        }
    }

    /// Reads the GIFs in `folder` that have the rig's size, each pixel at its nearest level.
    ///
    /// # Errors
    ///
    /// If a GIF cannot be read, or has the right size and only one frame.
    pub fn gifs(rig: Rig, folder: &Path) -> Result<Vec<Self>, String> {
        let mut paths = fs::read_dir(folder)
            .and_then(|entries| {
                entries
                    .map(|entry| Ok(entry?.path()))
                    .collect::<Result<Vec<_>, _>>()
            })
            .map_err(|error| format!("{}: {error}", folder.display()))?;
        paths.retain(|path| {
            path.extension()
                .is_some_and(|end| end.eq_ignore_ascii_case("gif"))
        });
        paths.sort();
        let read =
            |path: &Path| gif(rig, path).map_err(|error| format!("{}: {error}", path.display()));
        paths
            .iter()
            .filter_map(|path| read(path).transpose())
            .collect()
    }
}

fn record<C: Color>(rig: Rig) -> Vec<Clip> {
    let (width, height) = rig.size();
    let mut frame = sheet::<C>(Size::new(width as u32, height as u32));
    let assets = Assets::new(frame.size(), FRAMES);
    let mut shoot = |scene: Scene, time| {
        scene.draw(&mut Fast(&mut frame), &assets, time);
        Picture::from_fn(width, height, rig.depth(), |x, y| {
            frame
                .pixel(Point::new(x as i32, y as i32))
                .map_or(0, C::level)
        })
    };
    let clip = |scene: Scene| Clip {
        name: name_of(scene),
        frames: (0..FRAMES).map(|time| shoot(scene, time)).collect(),
    };
    Scene::ALL.map(clip).into()
}

fn gif(rig: Rig, path: &Path) -> Result<Option<Clip>, Box<dyn Error>> {
    let decoder = GifDecoder::new(BufReader::new(File::open(path)?))?;
    let (width, height) = rig.size();
    if image::ImageDecoder::dimensions(&decoder) != (width as u32, height as u32) {
        return Ok(None);
    }
    let top = (1 << rig.depth()) - 1;
    let mut frames = Vec::new();
    for frame in decoder.into_frames() {
        let grays: GrayImage = DynamicImage::from(frame?.into_buffer()).into_luma8();
        frames.push(Picture::from_fn(width, height, rig.depth(), |x, y| {
            ((u32::from(grays[(x as u32, y as u32)][0]) * top + 127) / 255) as u8
        }));
    }
    if frames.len() < 2 {
        return Err("the cost is that of the frames after the first, and it has none".into());
    }
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    let name = name
        .trim_end_matches(&format!("-{width}x{height}"))
        .to_owned();
    Ok(Some(Clip { name, frames }))
}
