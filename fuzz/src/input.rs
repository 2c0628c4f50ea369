//! Arguments made of the fuzzer's bytes.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use libfuzzer_sys::arbitrary::{Arbitrary, Unstructured};
use oledkit_render::{Depth, Op, Paint};

/// The same `len` random bytes for the same seed.
pub fn noise(seed: u64, len: usize) -> Vec<u8> {
    let mut bytes = vec![0; len];
    fastrand::Rng::with_seed(seed).fill(&mut bytes);
    bytes
}

/// Bytes for an [`Input`] that follow from a file, so that a target's inputs stay plain files.
pub fn arguments_for(file: &[u8]) -> Vec<u8> {
    noise(file.iter().map(|&byte| u64::from(byte)).sum(), 64)
}

/// The fuzzer's bytes, followed by zeros without end.
pub struct Input<'a>(Unstructured<'a>);

impl<'a> Input<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(Unstructured::new(bytes))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn rest(self) -> &'a [u8] {
        self.0.take_rest()
    }

    pub fn any<T: Arbitrary<'a> + Default>(&mut self) -> T {
        self.0.arbitrary().unwrap_or_default()
    }

    /// A number below `end`, which is not 0.
    pub fn below(&mut self, end: u32) -> u32 {
        self.0.int_in_range(0..=end - 1).unwrap()
    }

    /// True about once in so many times, and never for zeros.
    pub fn one_in(&mut self, times: u32) -> bool {
        self.below(times) == times - 1
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        *self.0.choose(choices).unwrap()
    }

    /// Mostly on or near a small frame, sometimes anywhere, sometimes near an end of the type.
    pub fn coordinate(&mut self) -> i32 {
        match self.any::<u8>() {
            near @ 0..160 => i32::from(near % 40),
            near @ 160..232 => i32::from(near) - 184,
            232..240 => self.any::<i16>().into(),
            240..248 => self.any(),
            248..252 => i32::MIN + self.below(64) as i32,
            _ => i32::MAX - self.below(64) as i32,
        }
    }

    /// Likewise for a length.
    pub fn length(&mut self) -> u32 {
        match self.any::<u8>() {
            near @ 0..228 => u32::from(near % 76),
            228..236 => self.any::<u16>().into(),
            236..244 => self.any(),
            244..252 => (1u32 << self.below(32)).wrapping_add_signed(self.any::<i8>().into()),
            _ => u32::MAX - self.below(4),
        }
    }

    pub fn point(&mut self) -> Point {
        Point::new(self.coordinate(), self.coordinate())
    }

    pub fn size(&mut self) -> Size {
        Size::new(self.length(), self.length())
    }

    pub fn rectangle(&mut self) -> Rectangle {
        Rectangle::new(self.point(), self.size())
    }

    pub fn color<C: Depth>(&mut self) -> C {
        C::from_level(!self.any::<u8>() & 15)
    }

    pub fn op(&mut self) -> Op {
        self.pick(&[Op::Copy, Op::Or, Op::And, Op::Xor, Op::Erase])
    }

    pub fn paint<C: Depth>(&mut self) -> Paint<C> {
        Paint::new(self.color(), self.op())
    }
}
