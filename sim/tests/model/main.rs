//! The model's rules, one by one, through its public API.

mod addressing;
mod buses;
mod commands;
mod effects;
mod glasses;
mod other_driver;
mod power;
mod recovery;
mod rig;
mod traces;
