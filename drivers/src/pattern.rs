//! A test pattern that makes a wrong panel setting recognisable.

use embedded_graphics::prelude::{OriginDimensions, Point, Size};
use embedded_graphics::primitives::Rectangle;
use oledkit_render::{Canvas, Depth};

/// Draws a one-pixel border, a solid wedge in the top left corner, a block of one-pixel rows, a block
/// of one-pixel columns, and steps that rise to the right, through all the grays if there are any.
pub fn test_pattern<T: Canvas>(canvas: &mut T) {
    let Size { width, height } = canvas.surface().size();
    let (width, height) = (width as i32, height as i32);
    let mut fill = |x: i32, y: i32, width: i32, height: i32, color: T::Color| {
        let size = Size::new(width.max(0) as u32, height.max(0) as u32);
        canvas.fill(Rectangle::new(Point::new(x, y), size), color);
    };
    let (on, off) = (T::Color::ON, T::Color::OFF);
    fill(0, 0, width, height, on);
    fill(1, 1, width - 2, height - 2, off);

    let (third, half) = ((width - 6) / 3, (height - 6) / 2);
    let wedge = third.min(half);
    for row in 0..wedge {
        fill(2, 2 + row, wedge - row, 1, on);
    }
    for row in (0..half).step_by(2) {
        fill(3 + third, 2 + row, third - 1, 1, on);
    }
    for column in (0..third).step_by(2) {
        fill(4 + 2 * third + column, 2, 1, half, on);
    }
    for level in 1..16 {
        let (left, right) = ((level - 1) * (width - 4) / 15, level * (width - 4) / 15);
        let rise = (level * half / 15).max(1);
        let color = if T::Color::BITS == 1 {
            on
        } else {
            T::Color::from_level(level as u8)
        };
        fill(2 + left, height - 2 - rise, right - left, rise, color);
    }
}
