//! Fills an outline with whole pixels, and loses no stroke that is thinner than one.

use std::collections::BTreeSet;
use std::vec::Vec;

use embedded_graphics::prelude::Point;
use skrifa::outline::OutlinePen;

/// The straight pieces in a curve. At 120 pixels per em they stray a twentieth of a pixel from it.
const PIECES: u8 = 16;

/// No glyph that can be packed reaches this far from its pen.
const REACH: f32 = 512.0;

/// x and y, in pixels; y grows downwards from the baseline.
type Vertex = [f32; 2];

/// An outline as straight edges.
#[derive(Default)]
pub(super) struct Polygon {
    edges: Vec<[Vertex; 2]>,
    start: Vertex,
    pen: Vertex,
}

impl Polygon {
    /// The pixels whose centres are inside, and one wherever a stroke passes between two centres.
    /// `None` if the outline is far too large.
    pub(super) fn lit(&self) -> Option<impl Iterator<Item = Point> + use<>> {
        if !self
            .edges
            .as_flattened()
            .as_flattened()
            .iter()
            .all(|at| at.abs() < REACH)
        {
            return None;
        }
        let mut lit = BTreeSet::new();
        let rows = self.spans(0);
        for &(y, from, to) in &rows {
            lit.extend(centres(from, to).map(|x| [x, y]));
        }
        for (axis, spans) in [(0, rows), (1, self.spans(1))] {
            let pixel = |line, along| {
                if axis == 0 {
                    [along, line]
                } else {
                    [line, along]
                }
            };
            for (line, from, to) in spans {
                let between = centres(from, to);
                let mut neighbours = [*between.start(), *between.end()].into_iter();
                if between.is_empty() && !neighbours.any(|along| lit.contains(&pixel(line, along)))
                {
                    lit.insert(pixel(line, nearest(from, to)));
                }
            }
        }
        // A dot can lie between the lines of centres both ways.
        for contour in self.edges.chunk_by(|[_, end], [start, _]| end == start) {
            let extent = [0, 1].map(|axis| {
                let along = contour.iter().map(|[start, _]| start[axis]);
                along.fold((REACH, -REACH), |(low, high), at| {
                    (low.min(at), high.max(at))
                })
            });
            if extent
                .iter()
                .all(|&(low, high)| low < high && centres(low, high).is_empty())
            {
                lit.insert(extent.map(|(low, high)| nearest(low, high)));
            }
        }
        Some(lit.into_iter().map(Point::from))
    }

    /// The stretches inside the outline, along each line of pixel centres that follows `axis`.
    fn spans(&self, axis: usize) -> Vec<(i32, f32, f32)> {
        let across = 1 - axis;
        let mut crossings = Vec::new();
        for [a, b] in &self.edges {
            let (low, high) = (a[across].min(b[across]), a[across].max(b[across]));
            for line in (low - 0.5).ceil() as i32..(high - 0.5).ceil() as i32 {
                let part = (line as f32 + 0.5 - a[across]) / (b[across] - a[across]);
                let direction = if a[across] < b[across] { 1 } else { -1 };
                crossings.push((line, a[axis] + part * (b[axis] - a[axis]), direction));
            }
        }
        crossings.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let (mut spans, mut winding, mut from) = (Vec::new(), 0, 0.0);
        for (line, at, direction) in crossings {
            if winding == 0 {
                from = at;
            }
            winding += direction;
            if winding == 0 && at > from {
                spans.push((line, from, at));
            }
        }
        spans
    }

    fn edge_to(&mut self, to: Vertex) {
        if to != self.pen {
            self.edges.push([self.pen, to]);
        }
        self.pen = to;
    }

    /// A Bézier curve from the first of `points`, by de Casteljau's construction.
    fn curve<const N: usize>(&mut self, points: [Vertex; N]) {
        for piece in 1..PIECES {
            let part = f32::from(piece) / f32::from(PIECES);
            let mut points = points;
            for len in (1..N).rev() {
                for index in 0..len {
                    let (a, b) = (points[index], points[index + 1]);
                    points[index] = [0, 1].map(|axis| a[axis] + part * (b[axis] - a[axis]));
                }
            }
            self.edge_to(points[0]);
        }
        self.edge_to(points[N - 1]);
    }
}

/// The pixels whose centres lie between two places.
fn centres(from: f32, to: f32) -> std::ops::RangeInclusive<i32> {
    (from - 0.5).ceil() as i32..=(to - 0.5).floor() as i32
}

/// The pixel in the middle of two places; of two that tie, the first.
fn nearest(from: f32, to: f32) -> i32 {
    from.midpoint(to).ceil() as i32 - 1
}

impl OutlinePen for Polygon {
    fn move_to(&mut self, x: f32, y: f32) {
        self.close();
        (self.start, self.pen) = ([x, -y], [x, -y]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.edge_to([x, -y]);
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.curve([self.pen, [cx, -cy], [x, -y]]);
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        self.curve([self.pen, [cx0, -cy0], [cx1, -cy1], [x, -y]]);
    }

    fn close(&mut self) {
        self.edge_to(self.start);
    }
}
