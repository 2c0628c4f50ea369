//! A log that takes `write!`.

use core::fmt;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::primitives::Rectangle;
use oledkit_fonts::{Align, DrawText, FontStyle, Layout};
use oledkit_render::{Canvas, Depth, MAX_SIDE};

use crate::layout::{band, bounded};
use crate::painter::vertical;
use crate::theme::Theme;
use crate::ui::Ui;

/// The last `BYTES` of a log. It fills its box from the top, wraps long lines, and then scrolls,
/// leaving a scroll hint.
///
/// Unlike other widgets it holds its content, so keep it with your data.
///
/// ```
/// use core::fmt::Write;
/// use oledkit_widgets::{Console, Ui};
///
/// let mut log = Console::<256>::new();
/// writeln!(log, "boiler at {} °C", 61)?;
/// assert_eq!(log.as_str(), "boiler at 61 °C\n");
///
/// fn view<C: oledkit_render::Depth>(ui: &mut Ui<C>, log: &mut Console<256>) {
///     log.show(ui, ui.area());
/// }
/// # Ok::<(), core::fmt::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Console<const BYTES: usize> {
    bytes: [u8; BYTES],
    len: usize,
    /// Rows beneath the box.
    back: u32,
    /// Where the last line started when it was last painted: in the text, and in the box.
    anchor: Option<(usize, i32)>,
}

impl<const BYTES: usize> Console<BYTES> {
    /// An empty log.
    pub const fn new() -> Self {
        Self {
            bytes: [0; BYTES],
            len: 0,
            back: 0,
            anchor: None,
        }
    }

    /// The text that it still holds.
    pub fn as_str(&self) -> &str {
        core::str::from_utf8(self.bytes.get(..self.len).unwrap_or_default()).unwrap_or_default()
    }

    /// Forgets the text.
    pub fn clear(&mut self) {
        (self.len, self.back, self.anchor) = (0, 0, None);
    }

    /// Looks so many rows further back, or forward if negative. New text returns it to the end.
    pub fn scroll_back(&mut self, rows: i32) {
        self.back = self.back.saturating_add_signed(rows);
    }

    /// Shows it in `area`.
    pub fn show<C: Depth>(&mut self, ui: &mut Ui<'_, C>, area: Rectangle) {
        let page = Page::new(bounded(area), ui.theme());
        if self.back > 0 {
            let most = page.rows_in(self.as_str(), u32::MAX);
            self.back = self.back.min(most.saturating_sub(page.rows));
        }
        let (text, back, mut anchor) = (self.as_str(), self.back, self.anchor);
        ui.paint(area, (text, back), |p| {
            let style = FontStyle::new(p.theme.font, p.ink);
            let end = page.rows_in(text, page.rows).min(page.rows) + back;
            let (mut top, before) = ((end * page.pitch) as i32, anchor.take());
            for (start, line) in lines_backwards(text) {
                let height = page.rows_of(line) * page.pitch;
                top -= height as i32;
                anchor.get_or_insert((start, top));
                if let Some((_, was)) = before.filter(|before| before.0 == start) {
                    p.canvas.hint_scroll(top - was);
                }
                // Rows that do not fit whole stay dark.
                let mut canvas = p.canvas.within(band(p.area, 0, page.rows * page.pitch));
                let area = band(p.area, top + page.lift, height + page.pitch);
                canvas.text_in(&style, area, page.layout, line);
                if top <= 0 {
                    break;
                }
            }
        });
        self.anchor = anchor;
    }

    /// Drops the oldest line, or the oldest character if there is only one line.
    fn drop_oldest(&mut self) {
        let text = self.as_str();
        let first = text.chars().next().map_or(self.len, char::len_utf8);
        let count = text.find('\n').map_or(first, |end| end + 1);
        self.bytes.copy_within(count..self.len, 0);
        self.len -= count;
        self.anchor = self
            .anchor
            .and_then(|(start, top)| Some((start.checked_sub(count)?, top)));
    }
}

impl<const BYTES: usize> Default for Console<BYTES> {
    fn default() -> Self {
        Self::new()
    }
}

/// Writing never fails: the oldest lines make room.
impl<const BYTES: usize> fmt::Write for Console<BYTES> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars().filter(|c| c.len_utf8() <= BYTES) {
            while self.len + character.len_utf8() > BYTES {
                self.drop_oldest();
            }
            if let Some(room) = self.bytes.get_mut(self.len..) {
                self.len += character.encode_utf8(room).len();
            }
            self.back = 0;
        }
        Ok(())
    }
}

/// Each line with its position, from the last to the first.
fn lines_backwards(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = text.split_inclusive('\n').rev();
    lines.scan(text.len(), |start, line| {
        *start -= line.len();
        Some((*start, line))
    })
}

/// How text is set in a console's box.
struct Page<'a> {
    /// The box, made as high as can be.
    column: Rectangle,
    style: FontStyle<'a, BinaryColor>,
    layout: Layout,
    /// The whole rows in the box, and their height.
    rows: u32,
    pitch: u32,
    /// From the top of a row to the top of its text.
    lift: i32,
}

impl<'a> Page<'a> {
    fn new(area: Rectangle, theme: &Theme<'a>) -> Self {
        let line_height = i32::from(theme.font.metrics().line_height);
        let gap = (theme.pitch() as i32 - line_height).clamp(i8::MIN.into(), i8::MAX.into());
        let pitch = (line_height + gap) as u32;
        Self {
            column: band(area, 0, MAX_SIDE),
            style: FontStyle::new(theme.font, BinaryColor::On),
            layout: Layout::new().wrap().line_gap(gap as i8),
            rows: (area.size.height / pitch).max(1),
            pitch,
            lift: match vertical(theme.font, pitch) {
                Align::End => gap,
                _ => gap >> 1,
            },
        }
    }

    fn rows_of(&self, line: &str) -> u32 {
        self.style.measure_in(self.column, self.layout, line).lines
    }

    /// The rows of `text`, counted from its end until there are `enough`.
    fn rows_in(&self, text: &str, enough: u32) -> u32 {
        // The limit keeps the rows' pixels within an `i32`.
        let (enough, mut rows) = (enough.min(1 << 22), 0);
        for (_, line) in lines_backwards(text) {
            rows += self.rows_of(line);
            if rows >= enough {
                break;
            }
        }
        rows
    }
}
