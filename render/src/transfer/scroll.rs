//! Moving the start row, when that leaves less to send.

use super::layout::MAX_LINE_WORDS;
use super::mapping::Mapping;
use super::marks::Marks;
use super::ram::{Effort, Ram};
use super::view::FrameView;
use super::vote::likely_moves;
use crate::depth::Depth;

type Search<C> = fn(&Ram<'_, C>, FrameView<'_, C>, &Mapping) -> [u8; 2];

impl<C: Depth> Ram<'_, C> {
    /// Whether the picture is just what the RAM already holds.
    pub fn holds(&mut self, picture: FrameView<'_, C>, mapping: &Mapping) -> bool {
        self.marks.is_empty()
            && (picture.damage.is_empty()
                || self.trial(picture, mapping, mapping.start, |ram| ram.marks.is_empty()))
    }

    /// Moves `mapping.start` by the damage's scroll hint if that is cheaper, and says whether it did.
    /// The whole picture must then be committed, not only its damage.
    ///
    /// `cost` prices a set of marks, and `fee` is the price of telling the controller. Nothing moves
    /// while marks are pending.
    pub fn follow_hint(
        &mut self,
        picture: FrameView<'_, C>,
        mapping: &mut Mapping,
        fee: u32,
        cost: &dyn Fn(&Marks<'_>) -> u32,
    ) -> bool {
        self.follow(picture, mapping, fee, cost, None)
    }

    /// As [`follow_hint`](Self::follow_hint), and it also looks for a move by itself.
    pub fn follow_any_move(
        &mut self,
        picture: FrameView<'_, C>,
        mapping: &mut Mapping,
        fee: u32,
        cost: &dyn Fn(&Marks<'_>) -> u32,
    ) -> bool {
        self.follow(picture, mapping, fee, cost, Some(likely_moves))
    }

    fn follow(
        &mut self,
        picture: FrameView<'_, C>,
        mapping: &mut Mapping,
        fee: u32,
        cost: &dyn Fn(&Marks<'_>) -> u32,
        search: Option<Search<C>>,
    ) -> bool {
        let rows = i32::from(self.layout.ram_rows);
        let down = if mapping.transpose {
            0
        } else {
            picture.damage.scroll_hint()
        };
        let hint = (if mapping.mirror_y { down } else { -down }).rem_euclid(rows) as u8;
        let ready = self.marks.is_empty() && self.shadow.len() >= self.layout.shadow_words();
        if !ready || picture.damage.is_empty() || (hint == 0 && search.is_none()) {
            return false;
        }

        let (mut least, found) = self.trial(picture, mapping, mapping.start, |ram| {
            let standing = cost(&ram.marks);
            let search = search.filter(|_| standing > fee.saturating_mul(2));
            (
                standing,
                search.map_or([0; 2], |search| search(ram, picture, mapping)),
            )
        });
        let mut best = None;
        for rise in found.into_iter().filter(|&rise| rise != hint).chain([hint]) {
            if rise != 0 {
                let start = ((i32::from(mapping.start) + i32::from(rise)) % rows) as u8;
                let moved = self.trial(picture, mapping, start, |ram| cost(&ram.marks));
                if moved.saturating_add(fee) < least {
                    (least, best) = (moved + fee, Some(start));
                }
            }
        }
        best.inspect(|&start| self.move_start(mapping, start))
            .is_some()
    }

    /// Shows `judge` the marks that a commit at this start row would leave, then takes them back.
    fn trial<T>(
        &mut self,
        picture: FrameView<'_, C>,
        mapping: &Mapping,
        start: u8,
        judge: impl FnOnce(&Self) -> T,
    ) -> T {
        let (mut buffer, mut effort) = ([0; MAX_LINE_WORDS], Effort::new(self.layout, 0));
        let moved = Mapping { start, ..*mapping };
        for line in 0..self.layout.lines(start) {
            match self.held(line, mapping.start, start) {
                Some(held) => {
                    _ = self.diff_line::<false>(
                        picture,
                        &moved,
                        [line, held],
                        &mut buffer,
                        &mut effort,
                    )
                }
                None => self.mark(0, self.layout.width.into(), line, line + 1),
            }
        }
        let verdict = judge(self);
        self.marks.clear(self.layout.whole(start));
        verdict
    }

    /// Moves the shadow along the ring, and marks the lines that it knows nothing of.
    fn move_start(&mut self, mapping: &mut Mapping, start: u8) {
        let old = core::mem::replace(&mut mapping.start, start);
        let lines = self.layout.lines(start);
        let stride = self.layout.stride();
        let rising = self.advance(old, start) > 0;
        for step in 0..lines {
            // In the order that reads each line before overwriting it.
            let line = if rising { step } else { lines - 1 - step };
            match self.held(line, old, start) {
                Some(held) if held == line => {}
                Some(held) => self
                    .shadow
                    .copy_within(held * stride..(held + 1) * stride, line * stride),
                None => self.mark(0, self.layout.width.into(), line, line + 1),
            }
        }
    }

    /// The lines that the shadow moves along the ring, by the shorter way.
    fn advance(&self, old: u8, new: u8) -> i32 {
        let ring = self.layout.ram_lines() as i32;
        let ahead = self.layout.first_line(new) as i32 - self.layout.first_line(old) as i32;
        (ahead + ring / 2).rem_euclid(ring) - ring / 2
    }

    /// Where the shadow, laid out for start row `old`, holds what is line `line` at start row `new`.
    fn held(&self, line: usize, old: u8, new: u8) -> Option<usize> {
        let held = line.checked_add_signed(self.advance(old, new) as isize)?;
        (held < self.layout.lines(old)).then_some(held)
    }
}
