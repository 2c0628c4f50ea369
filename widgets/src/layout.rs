//! Cutting a box into smaller ones.

use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::Rectangle;
use oledkit_render::MAX_SIDE;

/// How much of a box one of its [`rows`] or [`columns`] takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Length {
    /// So many pixels, or as many as earlier ones have left.
    Pixels(u32),
    /// So many shares of what the pixels and the gaps leave.
    Share(u8),
}

/// Cuts `area` from the top down, with `gap` pixels between rows. A row of no height takes no gap.
///
/// ```
/// use embedded_graphics::{prelude::*, primitives::Rectangle};
/// use oledkit_widgets::{Length::*, rows};
///
/// let screen = Rectangle::new(Point::zero(), Size::new(128, 64));
/// let [bar, chart, note] = rows(screen, 2, [Pixels(12), Share(3), Share(1)]);
/// assert_eq!([bar, chart, note].map(|row| row.size.height), [12, 36, 12]);
/// assert_eq!(note.top_left, Point::new(0, 52));
/// ```
pub fn rows<const N: usize>(area: Rectangle, gap: u32, lengths: [Length; N]) -> [Rectangle; N] {
    columns(transposed(area), gap, lengths).map(transposed)
}

/// Cuts `area` from left to right, as [`rows`] does from the top down.
pub fn columns<const N: usize>(area: Rectangle, gap: u32, lengths: [Length; N]) -> [Rectangle; N] {
    let mut cells = [area; N];
    cut(bounded(area), gap, &lengths, &mut cells);
    cells
}

/// `area` without a margin of `x` pixels at the left and right, and `y` at the top and bottom.
pub fn inset(area: Rectangle, x: u32, y: u32) -> Rectangle {
    let margin = Size::new(x.saturating_mul(2), y.saturating_mul(2));
    centered(area, bounded(area).size.saturating_sub(margin))
}

/// A box of `size` in the middle of `area`, cut down to fit it.
pub fn centered(area: Rectangle, size: Size) -> Rectangle {
    let area = bounded(area);
    let size = size.component_min(area.size);
    Rectangle::new(area.top_left + (area.size - size) / 2, size)
}

fn cut(area: Rectangle, gap: u32, lengths: &[Length], cells: &mut [Rectangle]) {
    let (mut spare, mut shares) = (area.size.width.saturating_add(gap), 0u32);
    for length in lengths {
        match *length {
            Length::Pixels(0) | Length::Share(0) => continue,
            Length::Pixels(pixels) => spare = spare.saturating_sub(pixels),
            Length::Share(share) => shares = shares.saturating_add(share.into()),
        }
        spare = spare.saturating_sub(gap);
    }
    let mut rest = area;
    for (length, cell) in lengths.iter().zip(cells) {
        let width = match *length {
            Length::Pixels(pixels) => pixels,
            // Each takes from what is left, so that rounding loses no pixel.
            Length::Share(share) => {
                let width = spare * u32::from(share) / shares.max(1);
                (spare, shares) = (spare - width, shares.saturating_sub(share.into()));
                width
            }
        };
        *cell = take_left(&mut rest, width, gap);
    }
}

/// Removes up to `width` columns from the left of a [`bounded`] box, and a gap if it removed any.
pub(crate) fn take_left(area: &mut Rectangle, width: u32, gap: u32) -> Rectangle {
    let taken = take_right(&mut { *area }, width, 0).size;
    let cell = Rectangle::new(area.top_left, taken);
    let before = area.size.width;
    take_right(area, width, gap);
    area.top_left.x += (before - area.size.width) as i32;
    cell
}

/// As [`take_left`], from the right.
pub(crate) fn take_right(area: &mut Rectangle, width: u32, gap: u32) -> Rectangle {
    let size = Size::new(width.min(area.size.width), area.size.height);
    area.size.width -= size.width;
    let cell = Rectangle::new(area.top_left + area.size.x_axis(), size);
    if width > 0 {
        area.size.width = area.size.width.saturating_sub(gap);
    }
    cell
}

/// The rows of `area` that start `down` from its top, whether or not they lie inside it.
pub(crate) fn band(area: Rectangle, down: i32, height: u32) -> Rectangle {
    let corner = Point::new(area.top_left.x, area.top_left.y.saturating_add(down));
    bounded(Rectangle::new(corner, Size::new(area.size.width, height)))
}

/// Limits a box to what a frame can be, so that no sum of its measures overflows. A corner that
/// has to move is too far off for the box to reach any screen.
pub(crate) fn bounded(area: Rectangle) -> Rectangle {
    let limit = Point::new_equal(2 * MAX_SIDE as i32);
    Rectangle::new(
        area.top_left.component_min(limit).component_max(-limit),
        area.size.component_min(Size::new_equal(MAX_SIDE)),
    )
}

/// Whether two [`bounded`] boxes share a pixel.
pub(crate) fn overlap(a: Rectangle, b: Rectangle) -> bool {
    !a.intersection(&b).is_zero_sized()
}

fn transposed(Rectangle { top_left, size }: Rectangle) -> Rectangle {
    Rectangle::new(
        Point::new(top_left.y, top_left.x),
        Size::new(size.height, size.width),
    )
}
