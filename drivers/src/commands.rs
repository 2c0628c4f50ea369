//! A few commands on their way to the bus.

use oledkit_render::internal::keep_rolled;

/// Up to 20 bytes of commands, which remember which bytes are arguments.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Commands {
    len: u8,
    bytes: [u8; Self::CAPACITY],
    /// A bit for each byte that starts a command.
    opcodes: u32,
}

impl Commands {
    pub(crate) const CAPACITY: usize = 20;

    /// Adds one command: its opcode, then its arguments. Bytes beyond the twentieth are dropped.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub fn push(&mut self, command: &[u8]) {
        let start = usize::from(self.len);
        let mut end = start;
        for &byte in command {
            let Some(slot) = self.bytes.get_mut(end) else {
                break;
            };
            (*slot, end) = (byte, end + 1);
            keep_rolled();
        }
        self.len = end as u8;
        self.opcodes |= 1 << (start % 32);
    }

    pub(crate) fn push_all(&mut self, commands: &[&[u8]]) {
        commands.iter().for_each(|command| self.push(command));
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        (self.len, self.opcodes) = (0, 0);
    }

    #[inline]
    pub(crate) fn bytes(&self) -> &[u8] {
        self.bytes.get(..self.len.into()).unwrap_or_default()
    }

    /// A bit for each byte that travels with D/C high.
    #[inline]
    pub(crate) fn high_bits(&self, arguments_are_data: bool) -> u32 {
        if arguments_are_data { !self.opcodes } else { 0 }
    }
}
