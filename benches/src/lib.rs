//! oledkit beside its peers, on a host. `docs/performance.md` has the commands and the figures.
//!
//! A [`Scene`] is written once, against a [`Painter`], so that every side draws the same pixels.

mod art;
pub mod bus;
mod painter;
mod scenes;

pub use art::{Art, Assets, Color};
pub use painter::{Compatible, Face, Fast, Painter};
pub use scenes::Scene;

/// The geometric mean of some positive figures.
pub fn geometric_mean(figures: impl IntoIterator<Item = f64>) -> f64 {
    let logarithms: Vec<f64> = figures.into_iter().map(f64::ln).collect();
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}
