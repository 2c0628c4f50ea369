//! What the examples share: ways to look at the glass and the bus, and a picture to show.

mod glass;
#[cfg(doctest)]
mod manual;
mod repaint;
mod still_life;

pub use glass::{print_glass, shows_text};
pub use repaint::{Repaint, metered_flush};
pub use still_life::still_life;

/// A result with any error.
pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;
