//! oledkit beside its peers, on a host. `docs/performance.md` has the commands and the figures.
//!
//! Each scene and kernel is written once, against a `Painter`, so that every side draws the same pixels.

mod art;
pub mod bus;
mod painter;
mod scenes;
pub mod speed;

/// The geometric mean of some positive figures.
fn geometric_mean(figures: impl IntoIterator<Item = f64>) -> f64 {
    let logarithms: Vec<f64> = figures.into_iter().map(f64::ln).collect();
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}

/// What tables call an enum's variant: `FillRect` is `fill-rect`.
fn name_of(variant: impl std::fmt::Debug) -> String {
    let mut name = String::new();
    for letter in format!("{variant:?}").chars() {
        if letter.is_uppercase() && !name.is_empty() {
            name.push('-');
        }
        name.push(letter.to_ascii_lowercase());
    }
    name
}
