//! Text to draw: a string, or formatting that is run as often as needed instead of stored.

use core::fmt;
use core::ops::{ControlFlow, Range};

/// Text that can be read more than once: a `&str`, or `format_args!` with no buffer behind it.
///
/// Pass other string types as `.as_str()`. A program that passes only strings links no formatting.
///
/// ```
/// use core::ops::ControlFlow;
/// use oledkit_fonts::Content;
///
/// /// A star for each digit typed so far.
/// struct Masked(usize);
///
/// impl Content for Masked {
///     fn pieces(&self, mut each: impl FnMut(&str) -> ControlFlow<()>) {
///         _ = (0..self.0).try_for_each(|_| each("*"));
///     }
/// }
/// ```
pub trait Content {
    /// Gives `each` the text piece by piece, until it asks to stop.
    fn pieces(&self, each: impl FnMut(&str) -> ControlFlow<()>);
}

impl Content for str {
    #[inline(always)]
    fn pieces(&self, mut each: impl FnMut(&str) -> ControlFlow<()>) {
        _ = each(self);
    }
}

impl Content for char {
    fn pieces(&self, each: impl FnMut(&str) -> ControlFlow<()>) {
        self.encode_utf8(&mut [0; 4]).pieces(each);
    }
}

#[cfg(feature = "alloc")]
impl Content for alloc::string::String {
    fn pieces(&self, each: impl FnMut(&str) -> ControlFlow<()>) {
        self.as_str().pieces(each);
    }
}

impl<T: Content + ?Sized> Content for &T {
    #[inline(always)]
    fn pieces(&self, each: impl FnMut(&str) -> ControlFlow<()>) {
        T::pieces(self, each);
    }
}

impl Content for fmt::Arguments<'_> {
    #[inline]
    fn pieces(&self, each: impl FnMut(&str) -> ControlFlow<()>) {
        struct Forward<F>(F);

        impl<F: FnMut(&str) -> ControlFlow<()>> fmt::Write for Forward<F> {
            #[inline(never)]
            fn write_str(&mut self, piece: &str) -> fmt::Result {
                self.0(piece).continue_value().ok_or(fmt::Error)
            }
        }

        // An error is our own request to stop, or a value that has no more to say.
        _ = fmt::write(&mut Forward(each), *self);
    }
}

/// Any [`Content`] behind one type, so that layout is compiled once.
pub(crate) trait Replay {
    /// Gives `each` the pieces that lie in a range of bytes, each with its position.
    fn replay(&self, bytes: Range<usize>, each: &mut dyn FnMut(usize, &str) -> ControlFlow<()>);
}

impl<T: Content> Replay for T {
    fn replay(&self, bytes: Range<usize>, each: &mut dyn FnMut(usize, &str) -> ControlFlow<()>) {
        let (mut at, mut flow) = (0usize, ControlFlow::Continue(()));
        self.pieces(|piece| {
            // A `Display` that ignores errors writes on after being asked to stop.
            flow?;
            let start = bytes.start.saturating_sub(at);
            let end = bytes.end.saturating_sub(at).min(piece.len());
            if let Some(part) = piece.get(start..end) {
                flow = each(at + start, part);
            }
            at = at.saturating_add(piece.len());
            if at >= bytes.end {
                flow = ControlFlow::Break(());
            }
            flow
        });
    }
}
