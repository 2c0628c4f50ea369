//! Playing a packed animation.

use embedded_graphics::prelude::{OriginDimensions, Point, Size};

use super::error::PictureError;
use super::format::{halves, is_legal, pixel_bytes, split_words};
use super::packed::Picture;
use crate::area::Area;
use crate::blit::Sprite;
use crate::canvas::Canvas;
use crate::depth::Depth;

/// Plays a [`Picture`] in a loop, by drawing each frame's changes over the frame before.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
/// use oledkit_render::{Picture, Player, frame, include_picture};
///
/// # macro_rules! path { () => { concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/v1-mono.olkp") } }
/// static BALL: Picture<BinaryColor> = include_picture!(path!());
///
/// let mut oled = frame!(BinaryColor, 128, 64);
/// let mut player = Player::new(BALL, Point::new(50, 20));
/// for _ in 0..BALL.frames() {
///     let milliseconds = player.draw_next(&mut oled)?;
///     // Flush, then wait that long.
/// }
/// # Ok::<(), oledkit_render::PictureError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Player<'a, C> {
    picture: Picture<'a, C>,
    corner: Point,
    /// The frames drawn in this loop, and the changes still to come in it.
    drawn: u32,
    rest: &'a [u8],
    /// Holds every pixel in which the canvas may differ from the first frame.
    changed: Area,
}

impl<'a, C: Depth> Player<'a, C> {
    /// A player that will draw with the picture's top left pixel at `corner`.
    pub fn new(picture: Picture<'a, C>, corner: Point) -> Self {
        Self {
            picture,
            corner,
            drawn: 0,
            rest: picture.changes,
            changed: Area::new(Point::zero(), picture.size()),
        }
    }

    /// The frame drawn last, counted from 0.
    pub const fn current(&self) -> Option<u32> {
        self.drawn.checked_sub(1)
    }

    /// Draws the next frame, and returns how many milliseconds to show it for. After the last comes
    /// the first. The canvas must still show the frame before; if not, [`redraw`](Self::redraw) it.
    ///
    /// # Errors
    ///
    /// If the frame is damaged. None of it is then drawn, and the next call starts from the first.
    pub fn draw_next(&mut self, canvas: &mut impl Canvas) -> Result<u32, PictureError> {
        let surface = &mut canvas.surface();
        if self.drawn == 0 || self.drawn == self.picture.frames() {
            let changed = core::mem::replace(&mut self.changed, Area::EMPTY);
            let stale = self.picture.sprite().crop(changed.to_rectangle());
            self.put(surface, stale, changed);
            (self.drawn, self.rest) = (1, self.picture.changes);
            return Ok(self.picture.first_delay);
        }

        let Some((delay, mut patches, rest)) = self.next_change() else {
            self.drawn = 0;
            return Err(PictureError::Damaged);
        };
        while let Some((sprite, area)) = self.take_patch(&mut patches) {
            self.put(surface, sprite, area);
            self.changed = if self.changed.is_empty() {
                area
            } else {
                self.changed.union(area)
            };
        }
        (self.drawn, self.rest) = (self.drawn + 1, rest);
        Ok(delay)
    }

    /// Draws the current frame whole: on a canvas that was cleared, or on each strip of one.
    /// It goes through the changes of every frame so far.
    pub fn redraw(&self, canvas: &mut impl Canvas) {
        let mut again = Self::new(self.picture, self.corner);
        while again.drawn < self.drawn && again.draw_next(canvas).is_ok() {}
    }

    /// The next frame's delay and patches, and the bytes after it; `None` if it is damaged.
    fn next_change(&self) -> Option<(u32, &'a [u8], &'a [u8])> {
        let ([delay, count], patches) = split_words(self.rest)?;
        let mut rest = patches;
        for _ in 0..count {
            self.take_patch(&mut rest)?;
        }
        Some((delay, patches.get(..patches.len() - rest.len())?, rest))
    }

    fn take_patch(&self, bytes: &mut &'a [u8]) -> Option<(Sprite<'a, C>, Area)> {
        let ([corner, size], rest) = split_words(bytes)?;
        let ((x, y), size) = (halves(corner), Size::from(halves(size)));
        let whole = self.picture.size();
        if !is_legal(size) || x + size.width > whole.width || y + size.height > whole.height {
            return None;
        }
        let (pixels, rest) = rest.split_at_checked(pixel_bytes::<C>(size))?;
        *bytes = rest;
        let area = Area::new(Point::new(x as i32, y as i32), size);
        Some((Sprite::of_frame(pixels, size), area))
    }

    fn put(&self, canvas: &mut impl Canvas, sprite: Sprite<'_, C>, area: Area) {
        let x = self.corner.x.saturating_add(area.left);
        let y = self.corner.y.saturating_add(area.top);
        canvas.blit(sprite, Point::new(x, y));
    }
}
