//! Commit: from a frame's damage to the cells that really differ.

use super::diff::{LineMarks, diff};
use super::layout::{Layout, MAX_LINE_WORDS};
use super::mapping::Mapping;
use super::marks::{Marks, Window};
use super::picture::Picture;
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
    pub fn commit(&mut self, picture: Picture<'_, C>, mapping: &Mapping) {
        for line in 0..self.marks.lines {
            let rows = mapping.rows_of(self.layout, line);
            let touches = |area: &Area| {
                let height = Layout::<C>::ROWS_PER_LINE as i32;
                !area.is_empty()
                    && rows
                        .iter()
                        .any(|&top| top < area.bottom && top + height > area.top)
            };
            let layout = self.layout;
            let areas = picture
                .damage
                .blocks()
                .map(|block| mapping.on_glass(layout, block));
            for area in areas.filter(touches) {
                if self.shadow.is_empty() {
                    self.mark(area.left as usize, area.right as usize, line, line + 1);
                } else {
                    self.diff_line::<true>(picture, mapping, line, line);
                    break;
                }
            }
        }
    }

    /// [`commit`](Self::commit) for [`Mapping::IDENTITY`], in a fraction of the time and flash.
    #[inline]
    pub fn commit_unmapped(&mut self, picture: Picture<'_, C>) {
        for block in picture.damage.blocks() {
            let (top, bottom) = (
                block.top / Layout::<C>::ROWS_PER_LINE,
                lines::<C>(block.bottom),
            );
            if self.shadow.is_empty() {
                self.mark(block.left, block.right, top, bottom);
                continue;
            }
            let (first, end) = (stride::<C>(block.left + 1) - 1, stride::<C>(block.right));
            for line in top..bottom.min(self.marks.lines) {
                let new = picture.line(line).get(..end).unwrap_or_default();
                let (old, mut marks) = self.line(line, line);
                diff::<true>(new, old, first, &mut marks);
            }
        }
    }

    /// Compares a line of the mapped picture with line `held` of the shadow.
    pub(super) fn diff_line<const COPY: bool>(
        &mut self,
        picture: Picture<'_, C>,
        mapping: &Mapping,
        line: usize,
        held: usize,
    ) {
        let mut buffer = [0; MAX_LINE_WORDS];
        let (new, shown) = mapping.read_line(picture, self.layout, line, &mut buffer);
        let (old, mut marks) = self.line(line, held);
        if shown != u32::MAX {
            // Rows off the glass may hold anything, so they hold what they did.
            new.iter_mut()
                .zip(&*old)
                .for_each(|(new, old)| *new |= old & !shown);
        }
        diff::<COPY>(new, old, 0, &mut marks);
    }

    #[inline]
    fn line(&mut self, line: usize, held: usize) -> (&mut [u32], LineMarks<'_>) {
        let stride = self.layout.stride();
        let old = self.shadow.get_mut(held * stride..(held + 1) * stride);
        let marks = LineMarks {
            cells: self.marks.cells,
            cell_shift: self.layout.cell_shift,
            bits: self.marks.line_mut(line),
        };
        (old.unwrap_or_default(), marks)
    }

    #[inline]
    pub(super) fn mark(&mut self, left: usize, right: usize, top: usize, bottom: usize) {
        let (left, right) = self.layout.cells_of(left, right);
        let byte = |at: usize| at.min(u8::MAX.into()) as u8;
        self.marks.set(Window {
            left: byte(left),
            top: byte(top),
            right: byte(right),
            bottom: byte(bottom),
        });
    }
}
