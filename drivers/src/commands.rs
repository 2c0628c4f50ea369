//! A few commands on their way to the bus.

/// Up to 20 bytes of commands, which remember which bytes are arguments.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Commands {
    len: u8,
    bytes: [u8; Self::CAPACITY],
    /// A bit for each byte that is an argument.
    arguments: u32,
}

impl Commands {
    pub(crate) const CAPACITY: usize = 20;

    /// Adds one command: its opcode, then its arguments. Bytes beyond the twentieth are dropped.
    #[inline(never)]
    pub fn push(&mut self, command: &[u8]) {
        let mut argument = 0;
        for &byte in command {
            if let Some(slot) = self.bytes.get_mut(usize::from(self.len)) {
                *slot = byte;
                self.arguments |= argument << self.len;
                self.len += 1;
                argument = 1;
            }
        }
    }

    pub(crate) fn push_all(&mut self, commands: &[&[u8]]) {
        commands.iter().for_each(|command| self.push(command));
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        (self.len, self.arguments) = (0, 0);
    }

    #[inline]
    pub(crate) fn bytes(&self) -> &[u8] {
        self.bytes.get(..self.len.into()).unwrap_or_default()
    }

    /// A bit for each byte that travels with D/C high.
    #[inline]
    pub(crate) fn high_bits(&self, arguments_are_data: bool) -> u32 {
        if arguments_are_data {
            self.arguments
        } else {
            0
        }
    }
}
