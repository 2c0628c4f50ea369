//! Keys, and which control gets them.

use crate::scale::Scale;

/// A button, or a step of an encoder.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Key {
    /// To the previous control or row; while editing, a higher value.
    Up,
    /// To the next control or row; while editing, a lower value.
    Down,
    /// Acts, starts an edit, or ends it and keeps the value.
    Select,
    /// Ends an edit and restores the value, or dismisses a dialog.
    Back,
}

/// What a screen remembers of the keys so far.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Focus {
    /// The focused control, counted in the order of showing.
    pub(crate) control: usize,
    pub(crate) edit: Option<Edit>,
    /// The chosen button of the top dialog.
    pub(crate) button: usize,
}

/// A number that Up and Down are changing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edit {
    /// The fingerprint of the control, so that no other inherits the edit if this one goes away.
    pub(crate) owner: u32,
    pub(crate) original: i32,
}

/// A number that can be edited.
#[derive(Debug)]
pub(crate) struct Number<'a> {
    pub(crate) value: &'a mut i32,
    pub(crate) scale: Scale,
    pub(crate) step: u32,
}

impl Number<'_> {
    /// Applies a key to the edit under way, and says whether that goes on.
    pub(crate) fn press(&mut self, key: Key, edit: Edit) -> bool {
        let value = *self.value;
        *self.value = match key {
            Key::Up => self.scale.clamp(value.saturating_add_unsigned(self.step)),
            Key::Down => self.scale.clamp(value.saturating_sub_unsigned(self.step)),
            Key::Select => value,
            Key::Back => edit.original,
        };
        matches!(key, Key::Up | Key::Down)
    }
}

/// Where `key` leads from `index` among `count` things in a ring, if it is Up or Down.
pub(crate) fn neighbour(index: usize, count: usize, key: Key) -> Option<usize> {
    let last = count.checked_sub(1)?;
    match key {
        Key::Up => Some(index.checked_sub(1).unwrap_or(last)),
        Key::Down => Some(if index < last { index + 1 } else { 0 }),
        Key::Select | Key::Back => None,
    }
}
