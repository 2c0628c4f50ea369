//! A series of samples, as a line or as bars.

use core::hash::Hash;
use core::ops::RangeInclusive;

use embedded_graphics::prelude::{Point, Size};
use embedded_graphics::primitives::{Line, Rectangle};
use oledkit_render::{Canvas, Depth, Pattern};

use crate::fingerprint::Each;
use crate::layout::band;
use crate::painter::Painter;
use crate::scale::Scale;
use crate::ui::Ui;

/// A line through every sample, stretched or squeezed to the width of its box.
///
/// ```
/// # use oledkit_widgets::{Sparkline, Ui};
/// # fn view<C: oledkit_render::Depth>(ui: &mut Ui<C>, history: &[i16]) {
/// Sparkline::new(history.iter().copied()).filled().show(ui, ui.area());
/// # }
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is drawn until `show` is called"]
pub struct Sparkline<I> {
    series: Series<I>,
    filled: bool,
}

impl<I: Iterator<Item: Into<i32>> + Clone> Sparkline<I> {
    /// The samples from left to right, with the lowest at the bottom and the highest at the top.
    pub fn new(samples: impl IntoIterator<IntoIter = I>) -> Self {
        Self {
            series: Series::new(samples.into_iter()),
            filled: false,
        }
    }

    /// Fixes the values at the bottom and the top. A sample outside shows at the edge.
    pub fn range(mut self, range: RangeInclusive<i32>) -> Self {
        self.series.scale = Some(Scale::new(range));
        self
    }

    /// Shades what lies beneath the line.
    pub fn filled(mut self) -> Self {
        self.filled = true;
        self
    }

    /// Shows it in `area`.
    pub fn show<C: Depth>(self, ui: &mut Ui<'_, C>, area: Rectangle) {
        ui.paint(area, (self.series.state(), self.filled), |p| {
            let values = self.series.values();
            let scale = self.series.scale_around(values.clone());
            let lines = segments(p.area, scale, values);
            if self.filled {
                lines.clone().for_each(|line| shade_beneath(p, line));
            }
            lines.for_each(|line| p.canvas.smooth_line(line, p.ink));
        });
    }
}

/// The lines from each sample to the next. A lone sample is a level line.
fn segments(
    area: Rectangle,
    scale: Scale,
    values: impl Iterator<Item = i32> + Clone,
) -> impl Iterator<Item = Line> + Clone {
    let last = area.size - Size::new(1, 1);
    let count = values.clone().count().min(i32::MAX as usize);
    let along = Scale::new(0..=count.max(2) as i32 - 1);
    let values = values.cycle().take(count.max(2));
    let points = (0..i32::MAX).zip(values).map(move |(index, value)| {
        let up = match scale.is_flat() {
            true => last.height / 2,
            false => scale.place(value, last.height),
        };
        area.top_left + Size::new(along.place(index, last.width), last.height - up)
    });
    let ends = points.clone().skip(1);
    points.zip(ends).map(|(start, end)| Line::new(start, end))
}

fn shade_beneath<C: Depth>(p: &mut Painter<'_, C>, Line { start, end }: Line) {
    // Sparse, so that on one bit the line stands out from it.
    const DOTS: Pattern = Pattern::rows_msb_first([0x88, 0, 0x22, 0, 0x88, 0, 0x22, 0]);
    let (pattern, faint) = (Painter::<C>::MONO.then_some(DOTS), p.faint);
    let run = (end.x - start.x).max(1);
    for x in start.x..=end.x {
        let y = start.y + ((end.y - start.y) * (x - start.x)).div_euclid(run) + 1;
        let column = Rectangle::new(Point::new(x, y), Size::new(1, p.area.size.height));
        match pattern {
            Some(dots) => p.canvas.fill_pattern(column, dots, faint),
            None => p.canvas.fill(column, faint),
        }
    }
}

/// A bar for each sample, up or down from zero. If they do not all fit, it shows the last ones.
///
/// ```
/// # use oledkit_widgets::{BarChart, Ui};
/// # fn view<C: oledkit_render::Depth>(ui: &mut Ui<C>) {
/// BarChart::new([3, 5, 8, 6, 2, 0, 4]).range(0..=10).show(ui, ui.area());
/// # }
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is drawn until `show` is called"]
pub struct BarChart<I> {
    series: Series<I>,
}

impl<I: Iterator<Item: Into<i32>> + Clone> BarChart<I> {
    /// The samples from left to right, scaled so that zero and every bar fit.
    pub fn new(samples: impl IntoIterator<IntoIter = I>) -> Self {
        let series = Series::new(samples.into_iter());
        Self { series }
    }

    /// Fixes the values at the bottom and the top. A bar stops at the edge.
    pub fn range(mut self, range: RangeInclusive<i32>) -> Self {
        self.series.scale = Some(Scale::new(range));
        self
    }

    /// Shows it in `area`.
    pub fn show<C: Depth>(self, ui: &mut Ui<'_, C>, area: Rectangle) {
        ui.paint(area, self.series.state(), |p| {
            let Size { width, height } = p.area.size;
            let all = self.series.values().count();
            let count = all.min(width as usize);
            let values = self.series.values().skip(all - count);
            let scale = self.series.scale_around(values.clone().chain([0]));
            let row = |value| height - 1 - scale.place(value, height - 1);
            p.shade(band(p.area, row(0) as i32, 1));

            let count = count.max(1) as u32;
            let gap = (width / count / 2).min(1) + width / count / 8;
            let pitch = (width + gap) / count;
            let mut x = p.area.top_left.x + (width + gap - pitch * count) as i32 / 2;
            for value in values {
                let (tip, base) = (row(value), row(0));
                let corner = Point::new(x, p.area.top_left.y + tip.min(base) as i32);
                let size = Size::new(pitch - gap, tip.abs_diff(base) + 1);
                p.canvas.fill(Rectangle::new(corner, size), p.muted);
                let cap = Point::new(x, p.area.top_left.y + tip as i32);
                p.canvas
                    .fill(Rectangle::new(cap, Size::new(size.width, 1)), p.ink);
                x += pitch as i32;
            }
        });
    }
}

#[derive(Clone, Debug)]
struct Series<I> {
    samples: I,
    scale: Option<Scale>,
}

impl<I: Iterator<Item: Into<i32>> + Clone> Series<I> {
    fn new(samples: I) -> Self {
        Self {
            samples,
            scale: None,
        }
    }

    fn values(&self) -> impl Iterator<Item = i32> + Clone {
        self.samples.clone().map(Into::into)
    }

    fn state(&self) -> impl Hash {
        (self.scale, Each(self.values()))
    }

    /// The scale that was asked for, or else one that holds `values`.
    fn scale_around(&self, values: impl Iterator<Item = i32>) -> Scale {
        self.scale.unwrap_or_else(|| Scale::around(values))
    }
}
