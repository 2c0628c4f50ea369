//! Where on the glass, and so where in RAM, a frame's pixels go.

use embedded_graphics::prelude::{Point, Size};

use super::layout::Layout;
use crate::area::{Area, Block};
use crate::depth::Depth;

/// What happens to a picture between the frame and the controller's RAM, in the order of the fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[repr(align(2))]
pub struct Mapping {
    /// Pixels to the right and down. What leaves the screen is cut off, and what enters is dark.
    pub shift: [i8; 2],
    /// Rows become columns.
    pub transpose: bool,
    /// Left becomes right.
    pub mirror_x: bool,
    /// Top becomes bottom.
    pub mirror_y: bool,
    /// The RAM row that the top of the glass shows.
    pub start: u8,
}

impl Mapping {
    /// The frame's lines are the RAM's.
    pub const IDENTITY: Self = Self {
        shift: [0; 2],
        transpose: false,
        mirror_x: false,
        mirror_y: false,
        start: 0,
    };

    /// The size of the frame that fills the glass.
    #[inline]
    pub fn screen<C>(&self, layout: Layout<C>) -> Size {
        let [width, height] = self.transposed([layout.width.into(), layout.height.into()]);
        Size::new(width, height)
    }

    /// For drawing in strips: the corner and size of the part of the screen that lands on `rows`
    /// glass rows from `top` down. That part, as a frame, then needs this mapping less its shift.
    #[inline]
    pub fn strip<C>(&self, layout: Layout<C>, top: u8, rows: u8) -> (Point, Size) {
        let (top, height) = (i32::from(top), i32::from(layout.height));
        let along = if self.mirror_y {
            height - top - i32::from(rows)
        } else {
            top
        };
        let [x, y] = self.transposed([0, along]);
        let [width, height] = self.transposed([layout.width.into(), rows.into()]);
        let shift = Point::new(self.shift[0].into(), self.shift[1].into());
        (Point::new(x, y) - shift, Size::new(width, height))
    }

    #[inline]
    pub(super) fn transposed<T>(&self, [x, y]: [T; 2]) -> [T; 2] {
        if self.transpose { [y, x] } else { [x, y] }
    }

    /// The shift along the glass's axes, before any flip.
    pub(super) fn glass_shift(&self) -> [i32; 2] {
        self.transposed(self.shift.map(i32::from))
    }

    /// The part of the glass on which a block of the frame lands. The frame's edges stay on the
    /// glass's, so that a damaged frame takes in what a shift vacates.
    pub(super) fn on_glass<C: Depth>(&self, layout: Layout<C>, block: Block) -> Area {
        let [across, down] =
            self.transposed([[block.left, block.right], [block.top, block.bottom]]);
        let place = |edges: [usize; 2], shift: i32, flip: bool, length: i32| {
            let [start, end] = edges.map(|edge| match edge as i32 {
                edge if edge == 0 || edge == length => edge,
                edge => (edge + shift).clamp(0, length),
            });
            if flip {
                (length - end, length - start)
            } else {
                (start, end)
            }
        };
        let [dx, dy] = self.glass_shift();
        let (left, right) = place(across, dx, self.mirror_x, layout.width.into());
        let (top, bottom) = place(down, dy, self.mirror_y, layout.height.into());
        Area {
            left,
            top,
            right,
            bottom,
        }
    }

    /// The glass rows at which a line of the shadow begins. The page that holds the start row shows
    /// at both ends of the glass, so there are two; either may lie off the glass.
    pub(super) fn rows_of<C: Depth>(&self, layout: Layout<C>, line: usize) -> [i32; 2] {
        let ram_row = (layout.first_line(self.start) + line) * Layout::<C>::ROWS_PER_LINE;
        let row = ram_row as i32 - i32::from(self.start);
        [row, row + i32::from(layout.ram_rows)]
    }
}
