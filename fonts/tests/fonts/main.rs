//! Tests of the public API.

mod baking;
mod bdf;
mod builtin;
mod catalog;
mod compatible;
mod drawing;
mod format;
mod layout;
mod outlines;
mod support;
