//! Every fast path against a plain per-pixel reference.

mod blits;
mod frames;
mod gamma;
mod reference;
