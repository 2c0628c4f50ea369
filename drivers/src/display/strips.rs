//! Drawing a screen eight rows at a time.

use embedded_graphics::prelude::{Dimensions, DrawTarget, OriginDimensions, Point, Size};
use embedded_graphics::primitives::Rectangle;
use oledkit_render::internal::{FrameView, Layout, Marks, Ram};
use oledkit_render::{Canvas, Depth, Surface};

use super::Display;
use super::commit::commit_damage;
use crate::buffers::{Memory, ModeParts};
use crate::bus::BusType;
use crate::engine::{Link, Steps};
use crate::preset::{Preset, STRIP_ROWS, TILE_WIDTH};

impl<P: Preset> Link<P> {
    /// The layout of one strip, in a strip mode; otherwise of the whole glass.
    #[inline(always)]
    pub(super) fn strip_layout<M: Memory<P>>(&self, strip: u8) -> Layout<P::Color> {
        match M::Mode::STRIPS {
            true => self.preset.panel().layout(self.strip_rows(strip)),
            false => self.layout(),
        }
    }

    #[inline]
    fn strip_rows(&self, strip: u8) -> u16 {
        (self.preset.panel().height - u16::from(strip) * STRIP_ROWS).min(STRIP_ROWS)
    }

    #[inline]
    fn tiles_across(&self) -> usize {
        self.preset.panel().width.div_ceil(TILE_WIDTH).into()
    }
}

/// One run through the screen: every strip, or the whole frame at once.
pub(super) struct Pass {
    next: u8,
    /// Whether the checksums are to be disbelieved.
    repaint: bool,
    allowed: u16,
}

impl<P: Preset, B: BusType, M: Memory<P>> Display<P, B, M> {
    /// Starts a pass that does the `allowed` steps.
    #[inline]
    pub(super) fn pass(&mut self, allowed: u16) -> Pass {
        // The checksums run ahead of the panel, so they count only if the pass gets to its end.
        let repaint = M::Mode::STRIPS && core::mem::replace(&mut self.link.repaint, true);
        Pass {
            next: 0,
            repaint,
            allowed,
        }
    }

    /// Readies the next part of the screen, and gives its number and the steps to do with it.
    #[inline]
    pub(super) fn advance(
        &mut self,
        pass: &mut Pass,
        draw: &mut impl FnMut(&mut Surface<'_, P::Color>),
    ) -> Option<(u8, u16)> {
        let strips = if M::Mode::STRIPS {
            self.panel().height.div_ceil(STRIP_ROWS) as u8
        } else {
            1
        };
        let strip = pass.next;
        if strip == strips {
            self.link.repaint = false;
            return None;
        }
        pass.next += 1;
        if M::Mode::STRIPS {
            let corner = self.clear_strip(strip);
            self.draw_strip(corner, draw);
            self.commit_strip(strip, pass.repaint);
        } else {
            self.commit();
        }
        let late = if pass.next == strips { 0 } else { Steps::LATE };
        Some((strip, pass.allowed & !late))
    }

    /// The steps that can be done without drawing: strips have no picture to light up with.
    pub(super) fn steps_without_drawing(&mut self) -> u16 {
        if !(M::Mode::STRIPS && self.link.repaint) {
            return Steps::ALL;
        }
        self.memory.parts().1.marks.fill(0);
        !Steps::LATE
    }

    // Each step of a strip is a call of its own, so that they share the stack and do not add to it.
    #[inline(never)]
    fn clear_strip(&mut self, strip: u8) -> Point {
        let link = &self.link;
        let mut mapping = link.mapping;
        mapping.shift = link.shift;
        let (corner, size) = mapping.strip(
            link.layout(),
            strip * STRIP_ROWS as u8,
            link.strip_rows(strip) as u8,
        );
        let frame = self.memory.parts().0;
        // The buffers were sized for this.
        let _ = frame.reshape(size);
        let Ok(()) = frame.clear(P::Color::OFF);
        corner
    }

    #[inline(never)]
    fn draw_strip(&mut self, corner: Point, draw: &mut impl FnMut(&mut Surface<'_, P::Color>)) {
        let screen = self.size();
        draw(&mut self.memory.parts().0.strip(corner, screen));
    }

    #[inline(never)]
    fn commit_strip(&mut self, strip: u8, repaint: bool) {
        let (link, (frame, scratch)) = (&self.link, self.memory.parts());
        let tiles = link.tiles_across();
        let sums = scratch
            .kept
            .get_mut(usize::from(strip) * tiles..)
            .unwrap_or_default();
        if !sums.is_empty() {
            frame.clear_damage();
            let tile = Size::new(TILE_WIDTH.into(), STRIP_ROWS.into());
            for (along, sum) in (0..).step_by(TILE_WIDTH.into()).zip(sums).take(tiles) {
                let area = match link.mapping.transpose {
                    false => Rectangle::new(Point::new(along, 0), tile),
                    true => {
                        Rectangle::new(Point::new(0, along), Size::new(tile.height, tile.width))
                    }
                };
                let new = FrameView::of(frame).checksum(area);
                if core::mem::replace(sum, new) != new {
                    frame.mark_dirty(area);
                }
            }
            if repaint {
                frame.mark_dirty(frame.bounding_box());
            }
        }
        let layout = link.strip_layout::<M>(strip);
        // Marks left by a pass that failed belong to another strip.
        scratch.marks.fill(0);
        let marks = Marks::new(scratch.marks);
        commit_damage::<P, M>(
            link,
            B::INTERFACE,
            frame,
            &mut Ram {
                layout,
                shadow: &mut [],
                marks,
            },
        );
    }
}
