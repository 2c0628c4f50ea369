//! What the fuzz targets share: arguments made of the fuzzer's bytes, and a checked place to draw.

mod input;
mod stage;

pub use input::{Input, arguments_for, noise};
pub use stage::{HeapFrame, Stage, apply, blend, noisy_frame, offset_in};
