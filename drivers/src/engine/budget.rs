//! Limits on how much one call may send.

use oledkit_render::internal::{Marks, Window};

/// Decides whether a job may go on. It is a type so that unlimited flushes carry no pricing code.
pub(crate) trait Allowance {
    /// Whether there is a limit at all.
    const LIMITED: bool;

    /// Whether `price` is within what is left.
    fn covers(&self, price: u32) -> bool;

    fn spend(&mut self, price: u32);
}

pub(crate) struct Unlimited;

impl Allowance for Unlimited {
    const LIMITED: bool = false;

    fn covers(&self, _: u32) -> bool {
        true
    }

    fn spend(&mut self, _: u32) {}
}

/// The bus clocks that are left.
pub(crate) struct Budget(pub(crate) u32);

impl Allowance for &mut Budget {
    const LIMITED: bool = true;

    fn covers(&self, price: u32) -> bool {
        price <= self.0
    }

    fn spend(&mut self, price: u32) {
        self.0 = self.0.saturating_sub(price);
    }
}

/// The window if it fits; or else as many lines of it as do, or as much of one line.
///
/// A part starts at a pending cell. Otherwise the same clean corner could be sent for ever.
pub(super) fn largest_part(
    window: Window,
    marks: &Marks<'_>,
    fits: impl Fn(Window) -> bool,
) -> Option<Window> {
    if fits(window) {
        return Some(window);
    }
    let (window, left) = marks.first_in(window)?;
    let lines = |count| Window {
        bottom: window.top + count,
        ..window
    };
    let cells = |count| Window {
        left,
        right: left + count,
        ..lines(1)
    };
    let most_lines = most(window.bottom - window.top, |count| fits(lines(count)));
    most_lines
        .map(lines)
        .or_else(|| most(window.right - left, |count| fits(cells(count))).map(cells))
}

/// The greatest count from 1 to `limit` that `fits`, by bisection.
pub(crate) fn most(limit: u8, mut fits: impl FnMut(u8) -> bool) -> Option<u8> {
    let (mut low, mut high) = (0, limit);
    while low < high {
        let middle = high - (high - low) / 2;
        (low, high) = if fits(middle) {
            (middle, high)
        } else {
            (low, middle - 1)
        };
    }
    (low > 0).then_some(low)
}
