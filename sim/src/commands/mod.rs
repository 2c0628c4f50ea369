//! Each chip's command set, as data: what an opcode does, and which arguments it allows.

mod command;
mod sino_wealth;
mod solomon_gray;
mod solomon_mono;

pub(crate) use command::{Action, Command, Direction, Field};

use crate::controller::Controller;

/// What `opcode` is on `chip`, if it is defined there.
pub(crate) fn find(chip: Controller, opcode: u8) -> Option<Command> {
    if chip.is_sino_wealth() {
        sino_wealth::command(chip, opcode)
    } else if chip.depth() == 1 {
        solomon_mono::command(chip, opcode)
    } else {
        solomon_gray::command(chip, opcode)
    }
}
