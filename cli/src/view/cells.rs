//! The glass as lines of characters.

use std::fmt::Write;

use super::look::{Look, brightness};
use super::shot::Shot;

/// Entries of the 256-colour palette that terminals share.
const BLACK: u8 = 16;
const WHITE: u8 = 231;
const ORANGE: u8 = 202;
const LIGHT_ORANGE: u8 = 215;

#[derive(Clone, Copy, Default)]
struct Dot {
    brightness: f32,
    outlined: bool,
}

impl Dot {
    fn color(self) -> u8 {
        match (self.outlined, (self.brightness * 255.0) as u8) {
            (true, 128..) => LIGHT_ORANGE,
            (true, _) => ORANGE,
            (_, ..4) => BLACK,
            (_, 243..) => WHITE,
            // The ramp runs from gray 8 in steps of 10.
            (_, gray) => 232 + (gray - 3) / 10,
        }
    }

    fn is_visible(self) -> bool {
        self.outlined || self.brightness > 0.0
    }

    fn mean(dots: impl Iterator<Item = Self>) -> Self {
        let (mut sum, mut count) = (Self::default(), 0f32);
        for dot in dots {
            sum.brightness += dot.brightness;
            sum.outlined |= dot.outlined;
            count += 1.0;
        }
        Self {
            brightness: sum.brightness / count.max(1.0),
            ..sum
        }
    }
}

/// A character, and its foreground and background.
type Cell = (char, [u8; 2]);

/// The glass in at most `columns` by `rows` characters: half blocks if there is room, or else
/// Braille dots, each for as few pixels as will fit.
pub(super) fn lines(shot: &Shot, [columns, rows]: [usize; 2], colored: bool) -> Vec<String> {
    let (look, brightness) = (Look::of(shot, 1), brightness(shot));
    let (width, height) = (look.width, look.height());
    let dot =
        |x: usize, y: usize| match (x < width && y < height).then(|| look.indices[y * width + x]) {
            Some(index) => Dot {
                brightness: brightness[usize::from(index % 16)],
                outlined: index >= 16,
            },
            None => Dot::default(),
        };
    let line = |cells: &mut dyn Iterator<Item = Cell>| match colored {
        true => paint(cells),
        false => cells.map(|(character, _)| character).collect(),
    };
    if width <= columns && height.div_ceil(2) <= rows {
        let cell = |x, y| half_blocks(dot(x, y), dot(x, y + 1), colored);
        return (0..height)
            .step_by(2)
            .map(|y| line(&mut (0..width).map(|x| cell(x, y))))
            .collect();
    }
    let step = width
        .div_ceil(2 * columns.max(1))
        .max(height.div_ceil(4 * rows.max(1)));
    let block = |x, y| Dot::mean((0..step * step).map(|at| dot(x + at % step, y + at / step)));
    let cell = |x, y| braille(|right, down| block(x + right * step, y + down * step));
    let row = |y| line(&mut (0..width).step_by(2 * step).map(|x| cell(x, y)));
    (0..height).step_by(4 * step).map(row).collect()
}

fn half_blocks(top: Dot, bottom: Dot, colored: bool) -> Cell {
    let (upper, lower) = (top.color(), bottom.color());
    match (top.is_visible(), bottom.is_visible()) {
        (false, false) => (' ', [WHITE, BLACK]),
        (true, false) => ('▀', [upper, BLACK]),
        (false, true) => ('▄', [lower, BLACK]),
        _ if colored && upper != lower => ('▀', [upper, lower]),
        _ if colored || top.outlined || bottom.outlined => ('█', [upper, lower]),
        _ => {
            let shade = (top.brightness + bottom.brightness) * 2.0;
            (
                ['░', '▒', '▓', '█'][(shade as usize).min(3)],
                [upper, lower],
            )
        }
    }
}

/// Two by four dots in one colour. Those much dimmer than the brightest are left out.
fn braille(dot: impl Fn(usize, usize) -> Dot) -> Cell {
    const BITS: [(usize, usize); 8] = [
        (0, 0),
        (0, 1),
        (0, 2),
        (1, 0),
        (1, 1),
        (1, 2),
        (0, 3),
        (1, 3),
    ];
    let dots = BITS.map(|(right, down)| dot(right, down));
    let brightest = dots.iter().map(|dot| dot.brightness).fold(0.0, f32::max);
    let raised = |&bit: &usize| dots[bit].outlined || dots[bit].brightness > 0.45 * brightest;
    let pattern: u32 = (0..8).filter(raised).map(|bit| 1 << bit).sum();
    let color = Dot::mean((0..8).filter(raised).map(|bit| dots[bit])).color();
    (
        char::from_u32(0x2800 + pattern).unwrap_or(' '),
        [color, BLACK],
    )
}

fn paint(cells: impl Iterator<Item = Cell>) -> String {
    let (mut line, mut current) = (String::new(), None);
    for (character, [ink, paper]) in cells {
        if current.replace([ink, paper]) != Some([ink, paper]) {
            let _ = write!(line, "\x1b[38;5;{ink};48;5;{paper}m");
        }
        line.push(character);
    }
    line + "\x1b[0m"
}
