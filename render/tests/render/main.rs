//! Every fast path against a plain per-pixel reference.

mod blits;
mod bmp;
mod dithering;
mod frames;
mod gamma;
mod pictures;
mod reference;
mod shapes;
mod sprites;
mod transfer;
