//! Filling a mirrored shape on a 1-bit frame.

use core::cell::Cell;

use super::lanes::{Scan, Span, Window};
use crate::depth::Depth;
use crate::fill::fill_line;
use crate::paint::Ink;
use crate::surface::Surface;

/// The pages of a column's first and last row.
type Ends = (usize, usize);

const NO_ENDS: Ends = (usize::MAX, 0);

/// Goes from the sides to the centre, two columns at a time, where `sum` is the sum of the two.
///
/// Each span of a convex shape then holds the one before. So a column needs only its two end bytes:
/// once a page lies between them it is solid all the way across, and is filled by words.
#[inline(always)]
pub(super) fn fill_inwards<C: Depth>(
    surface: &mut Surface<'_, C>,
    window: &Window,
    mut shape: impl Scan,
    sum: i32,
    ink: Ink,
) {
    let half = window.larger_half(sum);
    let (mut lane, end, inwards) = if 2 * (half.end - 1) <= sum {
        (half.start, half.end, 1)
    } else {
        (half.end - 1, half.start - 1, -1)
    };
    let (lanes, top, step) = (window.lanes, surface.stored.top, surface.stride * 4);
    let (left, width) = (
        (lanes.start - surface.stored.left) as usize,
        (lanes.end - lanes.start) as usize,
    );
    let mut ends = NO_ENDS;
    // The visible part of the two end pages.
    let mut pages: [&[Cell<u8>]; 2] = [&[], &[]];
    while lane != end {
        let (rows, pair) = (shape.span(lane).intersect(window.along), [lane, sum - lane]);
        lane += inwards;
        if rows.is_empty() {
            continue;
        }
        let (first, last) = ((rows.start - top) as usize, (rows.end - 1 - top) as usize);
        if ends != (first / 8, last / 8) {
            let old = core::mem::replace(&mut ends, (first / 8, last / 8));
            fill_between(surface, lanes, pair, old, ends, ink);
            let bytes = Cell::from_mut(bytemuck::cast_slice_mut(surface.words)).as_slice_of_cells();
            let page = |page: usize| bytes.get(page * step + left..page * step + left + width);
            pages = [page(ends.0), page(ends.1)].map(Option::unwrap_or_default);
        }
        let pair = pair.map(|lane| (lane - lanes.start) as usize);
        let mut rows = u32::MAX << (first % 8);
        if ends.0 != ends.1 {
            paint_pair(pages[0], pair, rows, ink);
            rows = u32::MAX;
        }
        paint_pair(pages[1], pair, rows & !(0xFE << (last % 8)), ink);
    }
}

/// Paints two bytes, of which the second may be the first again or be out of sight.
#[inline(always)]
fn paint_pair(page: &[Cell<u8>], [one, other]: [usize; 2], rows: u32, ink: Ink) {
    let paint = |lane: usize, new: &dyn Fn(u8) -> u8| {
        if let Some(byte) = page.get(lane) {
            byte.set(new(byte.get()));
        }
    };
    let (or, any) = (|byte| byte | rows as u8, |byte| ink.through(rows, byte));
    if ink.is_lit() {
        paint(one, &or);
        paint(other, &or);
    } else {
        paint(one, &any);
        if other != one {
            paint(other, &any);
        }
    }
}

/// Fills, from one of a `pair` of lanes to the other, the pages that have come between the ends.
#[inline(always)]
fn fill_between<C: Depth>(
    surface: &mut Surface<'_, C>,
    visible: Span,
    [a, b]: [i32; 2],
    old: Ends,
    new: Ends,
    ink: Ink,
) {
    let lanes = visible.intersect(Span {
        start: a.min(b),
        end: a.max(b) + 1,
    });
    let left = surface.stored.left;
    let columns = (lanes.start - left) as usize..(lanes.end - left) as usize;
    for page in new.0 + 1..new.1 {
        if page <= old.0 || page >= old.1 {
            fill_line::<C>(surface.words, page * surface.stride, columns.clone(), ink);
        }
    }
}
