//! Commit: from a frame's damage to the cells that really differ.

use super::diff::diff;
use super::layout::{Layout, MAX_LINE_WORDS};
use super::mapping::Mapping;
use super::marks::{Marks, Window};
use super::read::LineBuffer;
use super::view::FrameView;
use crate::area::Area;
use crate::depth::{Depth, lines, stride};

/// A controller's RAM as the driver knows it: what it should hold, and where it does not yet.
#[derive(Debug)]
pub struct Ram<'a, C> {
    /// The RAM's shape.
    pub layout: Layout<C>,
    /// What the RAM should hold, in [`Layout::shadow_words`] words. If it is empty, all damage
    /// counts as change.
    pub shadow: &'a mut [u32],
    /// The cells that have yet to be sent.
    pub marks: Marks<'a>,
}

impl<C: Depth> Ram<'_, C> {
    /// Marks what the damage has changed, and brings the shadow up to date.
    ///
    /// Each run of changes takes CPU time to find, plan and address. `run_price` is that time, in
    /// cells that the bus could send meanwhile. Once the runs and their cells add up to more than
    /// the whole glass, the one window around them is marked instead. At 0 that never happens.
    pub fn commit(&mut self, picture: FrameView<'_, C>, mapping: &Mapping, run_price: u16) {
        if *mapping == Mapping::IDENTITY && !self.shadow.is_empty() {
            return self.commit_unmapped(picture, run_price);
        }
        let (layout, mut buffer) = (self.layout, [0; MAX_LINE_WORDS]);
        let mut effort = Effort::new(layout, run_price);
        for line in 0..layout.lines(mapping.start) {
            let rows = mapping.rows_of(layout, line);
            let touches = |area: &Area| {
                let height = Layout::<C>::ROWS_PER_LINE as i32;
                !area.is_empty()
                    && rows
                        .iter()
                        .any(|&top| top < area.bottom && top + height > area.top)
            };
            let areas = picture
                .damage
                .blocks()
                .map(|block| mapping.on_glass(layout, block));
            for area in areas.filter(touches) {
                if self.shadow.is_empty() {
                    self.mark(area.left as usize, area.right as usize, line, line + 1);
                } else {
                    self.diff_line::<true>(
                        picture,
                        mapping,
                        [line, line],
                        &mut buffer,
                        &mut effort,
                    );
                    break;
                }
            }
        }
        effort.settle(&mut self.marks, self.layout.cells());
    }

    /// [`commit`](Self::commit) for [`Mapping::IDENTITY`] and a shadow, which links none of the rest.
    #[inline]
    pub fn commit_unmapped(&mut self, picture: FrameView<'_, C>, run_price: u16) {
        let mut effort = Effort::new(self.layout, run_price);
        let grid = self.layout.grid();
        for block in picture.damage.blocks() {
            let (top, bottom) = (
                block.top / Layout::<C>::ROWS_PER_LINE,
                lines::<C>(block.bottom),
            );
            // One sweep from the first damaged word to the last. The words beside the damage are
            // equal, and passing over them is quicker than starting afresh on each line.
            let (start, end) = (
                top * grid.stride,
                (bottom - 1) * grid.stride + stride::<C>(block.right),
            );
            if let (Some(new), Some(old), Some(marks)) = (
                picture.words.get(start..end),
                self.shadow.get_mut(start..),
                self.marks.lines.get_mut(top..),
            ) {
                let first = stride::<C>(block.left + 1) - 1;
                diff::<true>(new, old, first, (marks, grid), |cells| effort.spend(cells));
            }
        }
        effort.settle(&mut self.marks, self.layout.cells());
    }

    /// [`commit`](Self::commit) for [`Mapping::IDENTITY`] and no shadow, likewise.
    #[inline]
    pub fn mark_unmapped(&mut self, picture: FrameView<'_, C>) {
        for block in picture.damage.blocks() {
            let top = block.top / Layout::<C>::ROWS_PER_LINE;
            self.mark(block.left, block.right, top, lines::<C>(block.bottom));
        }
    }

    /// Compares a `line` of the mapped picture with the line of the shadow where it is `held`.
    #[inline(never)]
    pub(super) fn diff_line<const COPY: bool>(
        &mut self,
        picture: FrameView<'_, C>,
        mapping: &Mapping,
        [line, held]: [usize; 2],
        buffer: &mut LineBuffer,
        effort: &mut Effort,
    ) -> Option<()> {
        let grid = self.layout.grid();
        let (new, shown) = mapping.read_line(picture, self.layout, line, buffer);
        let old = self.shadow.get_mut(held * grid.stride..)?;
        if shown != u32::MAX {
            // Rows off the glass may hold anything, so they hold what they did.
            new.iter_mut()
                .zip(&*old)
                .for_each(|(new, old)| *new |= old & !shown);
        }
        let marks = self.marks.lines.get_mut(line..)?;
        diff::<COPY>(new, old, 0, (marks, grid), |cells| effort.spend(cells))
    }

    #[inline]
    pub(super) fn mark(&mut self, left: usize, right: usize, top: usize, bottom: usize) {
        let (left, right) = self.layout.cells_of(left, right);
        let (cells, lines) = (self.layout.cells(), self.marks.lines.len());
        self.marks.set(Window {
            left: left.min(cells) as u8,
            top: top.min(lines) as u8,
            right: right.min(cells) as u8,
            bottom: bottom.min(lines) as u8,
        });
    }
}

/// How much more detail is worth finding, in cells.
pub(super) struct Effort {
    run_price: usize,
    left: Option<usize>,
}

impl Effort {
    #[inline(always)]
    pub(super) fn new<C: Depth>(layout: Layout<C>, run_price: u16) -> Self {
        Self {
            run_price: run_price.into(),
            left: Some(layout.cells() * layout.lines(0)),
        }
    }

    #[inline(always)]
    fn spend(&mut self, cells: usize) -> bool {
        if self.run_price == 0 {
            return true;
        }
        self.left = self
            .left
            .and_then(|left| left.checked_sub(self.run_price + cells));
        self.left.is_some()
    }

    #[inline(always)]
    fn settle(self, marks: &mut Marks<'_>, cells: usize) {
        if self.run_price != 0 && self.left.is_none() {
            marks.fill_in(cells);
        }
    }
}
