//! The kernels that draw text. They know shapes, and nothing of fonts.

mod brush;
mod columns;
mod stencil;

pub use brush::Brush;
pub use stencil::Stencil;
