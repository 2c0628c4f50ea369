//! The command, as a user runs it. Each test makes its own files in a folder of its own.

mod assets;
mod decode;
mod demo;
mod import;
mod outputs;
mod play;
mod support;
mod text;
mod usage;
