//! Every fast path against a plain per-pixel reference.

mod frames;
mod gamma;
mod reference;
