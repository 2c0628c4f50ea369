//! The drivers, through bus bytes and the strict model.

mod budget;
mod buses;
mod care;
mod custom;
mod effects;
mod extremes;
mod faults;
mod healing;
mod manual;
mod modules;
mod pictures;
mod power;
mod rig;
mod scene;
mod scrolling;
mod settings;
mod strips;
mod traffic;
mod wire;
