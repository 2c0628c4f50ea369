//! Numbers with their units.

use core::ops::ControlFlow;

use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::Rectangle;
use oledkit_fonts::{Align, Content, DrawText, FontStyle, Typeface};
use oledkit_render::{Depth, MAX_SIDE};

use crate::layout::centered;
use crate::painter::{Painter, digit_height, width};
use crate::ui::Ui;

/// A reading and its unit, as large as its box allows.
///
/// It tries the theme's large font, then its text font, then drops the unit. A number is never cut
/// short: if it still does not fit, `#` stands in its place.
///
/// ```
/// # use oledkit_widgets::{Ui, Value};
/// # fn view<C: oledkit_render::Depth>(ui: &mut Ui<C>) {
/// Value::new(215).decimals(1).unit("°C").show(ui, ui.area()); // 21.5 °C
/// # }
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "nothing is drawn until `show` is called"]
pub struct Value<'a> {
    reading: Reading<'a>,
    align: Align,
}

impl<'a> Value<'a> {
    /// A whole number, in the middle of the box.
    pub fn new(value: i32) -> Self {
        Self {
            reading: Reading {
                value,
                decimals: 0,
                unit: "",
            },
            align: Align::Center,
        }
    }

    /// Puts a point before the last so many digits, at most 9.
    pub fn decimals(mut self, decimals: u8) -> Self {
        self.reading.decimals = decimals;
        self
    }

    /// Adds a unit, in the text font.
    pub fn unit(mut self, unit: &'a str) -> Self {
        self.reading.unit = unit;
        self
    }

    /// Places it between the left and right edges.
    pub fn align(mut self, align: Align) -> Self {
        self.align = align;
        self
    }

    /// Shows it in `area`.
    pub fn show<C: Depth>(self, ui: &mut Ui<'_, C>, area: Rectangle) {
        ui.paint(area, (self.reading, self.align as u8), |p| {
            let (theme, unit) = (p.theme, self.reading.unit);
            let ways = [(theme.large, unit), (theme.font, unit), (theme.font, "")];
            if !ways.iter().any(|&(font, unit)| self.fit(p, font, unit)) {
                p.text(p.area, self.align, p.ink, "#");
            }
        });
    }

    /// Draws it in this way if there is room, and says whether there was.
    fn fit<C: Depth>(&self, p: &mut Painter<'_, C>, font: &dyn Typeface, unit: &str) -> bool {
        let number = Reading {
            unit: "",
            ..self.reading
        };
        let style = FontStyle::new(font, p.ink).fixed_digits();
        let digits = style.measure(number).size.width.min(MAX_SIDE);
        let gap = u32::from(!unit.is_empty());
        let size = Size::new(
            width(p.theme.font, unit).saturating_add(digits + gap),
            digit_height(font),
        );
        let spare = p.area.size.width.checked_sub(size.width);
        let Some(spare) = spare.filter(|_| size.height <= p.area.size.height) else {
            return false;
        };

        let Point { mut x, y: top } = centered(p.area, size).top_left;
        match self.align {
            Align::Start => x = p.area.top_left.x,
            Align::Center => {}
            Align::End => x = p.area.top_left.x + spare as i32,
        }
        // The digits and the unit hang from one line, so a degree sign is where it belongs.
        let corner = |x, font: &dyn Typeface| {
            let above = i32::from(font.metrics().ascent) - digit_height(font) as i32;
            Point::new(x, top - above)
        };
        p.canvas.text_styled(&style, corner(x, font), number);
        let (small, x) = (p.theme.font, x + (digits + gap) as i32);
        let style = FontStyle::new(small, p.muted);
        p.canvas.text_styled(&style, corner(x, small), unit);
        true
    }
}

/// A fixed-point number and its unit as text, made without `core::fmt` to save flash.
#[derive(Clone, Copy, Debug, Hash)]
pub(crate) struct Reading<'a> {
    pub(crate) value: i32,
    pub(crate) decimals: u8,
    pub(crate) unit: &'a str,
}

impl Content for Reading<'_> {
    fn pieces(&self, mut each: impl FnMut(&str) -> ControlFlow<()>) {
        let mut buffer = [0; 12];
        if each(self.spell(&mut buffer)).is_continue() {
            _ = each(self.unit);
        }
    }
}

impl Reading<'_> {
    /// The longest number is a sign, ten digits and a point.
    fn spell<'b>(&self, buffer: &'b mut [u8; 12]) -> &'b str {
        let mut start = buffer.len();
        let mut push = |byte| {
            start = start.saturating_sub(1);
            if let Some(slot) = buffer.get_mut(start) {
                *slot = byte;
            }
        };
        let (mut rest, decimals) = (self.value.unsigned_abs(), self.decimals.min(9));
        let mut place = 0;
        while rest > 0 || place <= decimals {
            if place > 0 && place == decimals {
                push(b'.');
            }
            push(b'0' + (rest % 10) as u8);
            (rest, place) = (rest / 10, place + 1);
        }
        if self.value < 0 {
            push(b'-');
        }
        core::str::from_utf8(buffer.get(start..).unwrap_or_default()).unwrap_or_default()
    }
}
