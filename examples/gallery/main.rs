//! Regenerates the manual's pictures in `docs/img/`, each through the driver and a virtual panel.

mod rig;
mod samples;
mod sheet;
mod troubles;

use std::path::{Path, PathBuf};

use image::GrayImage;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use oledkit_examples::Outcome;

/// Every picture, with its file's name.
fn gallery() -> Outcome<Vec<(String, GrayImage)>> {
    let mut pictures = vec![
        ("dithers.png".to_owned(), samples::dithers()?),
        ("gammas.png".to_owned(), samples::gammas()?),
        ("fonts.png".to_owned(), samples::fonts()?),
    ];
    pictures.extend(troubles::pictures()?);
    Ok(pictures)
}

fn docs() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs")
}

fn main() -> Outcome {
    for (name, picture) in gallery()? {
        let mut png = Vec::new();
        let encoder =
            PngEncoder::new_with_quality(&mut png, CompressionType::Best, FilterType::NoFilter);
        picture.write_with_encoder(encoder)?;
        std::fs::write(docs().join("img").join(&name), &png)?;
        println!("docs/img/{name}: {} bytes", png.len());
    }
    Ok(())
}

#[test]
fn the_committed_pictures_are_fresh() -> Outcome {
    let mut stale = gallery()?;
    stale.retain(|(name, fresh)| {
        let committed = image::open(docs().join("img").join(name));
        !committed.is_ok_and(|committed| committed.to_luma8() == *fresh)
    });
    let names: Vec<_> = stale.into_iter().map(|(name, _)| name).collect();
    assert!(
        names.is_empty(),
        "stale: {names:?}; run `cargo run -p oledkit-examples --example gallery`"
    );
    Ok(())
}
