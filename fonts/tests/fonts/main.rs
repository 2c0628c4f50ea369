//! Tests of the public API.

mod builtin;
mod support;
