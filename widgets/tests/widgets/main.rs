//! The widgets, as the glass of a virtual panel shows them.

mod controls;
mod displays;
mod lists;
mod properties;
mod rig;
mod screens;
