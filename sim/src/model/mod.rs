//! A controller and its glass: command and data bytes in, a picture out. It knows no buses.

mod effects;
mod execute;
mod gray;
mod pointer;
mod power;
mod ram;
mod scan;
mod scramble;
mod scroll;

use fastrand::Rng;

use crate::commands::{self, Action, Command};
use crate::controller::Controller;
use crate::fault::{Fault, FaultLog, PointerLoss};
use crate::glass::Glass;
use crate::registers::{Addressing, Registers};
use pointer::Pointer;
use ram::Ram;
use scroll::Scroll;

/// A command that is waiting for arguments. Neither STOP nor CS ends the wait.
#[derive(Debug)]
struct Pending {
    command: Command,
    /// The opcode and the arguments so far.
    bytes: Vec<u8>,
}

/// What the SSD1322 does with data that is not an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Writing {
    No,
    Column,
    SecondByte(u8),
}

/// What is under way as frames pass.
#[derive(Debug, Default)]
struct Effects {
    scroll: Option<Scroll>,
    /// Frames since the scroll's last step.
    scroll_frames: u64,
    /// Frames since the fade began.
    fade_frames: u64,
    last_shift: Option<u64>,
}

/// The switch in the panel's supply.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Switch {
    /// There is none: the supply has always been on.
    #[default]
    Absent,
    Off,
    OnSince(u64),
}

/// What the board does to the chip, which a reset therefore leaves alone.
#[derive(Debug, Default)]
struct Pins {
    reset_since: Option<u64>,
    switch: Switch,
    unplugged: bool,
}

#[derive(Debug)]
pub(crate) struct Model {
    pub(crate) glass: Glass,
    /// Whether address commands of the wrong mode are obeyed, as other drivers expect.
    pub(crate) lenient: bool,
    pub(crate) registers: Registers,
    pub(crate) faults: FaultLog,
    /// Virtual time, in nanoseconds.
    pub(crate) now: u64,
    pads: [Vec<usize>; 2],
    ram: Ram,
    pointer: Pointer,
    pending: Option<Pending>,
    writing: Writing,
    /// The SSD1322's gray table between `B8` and `00`.
    loaded_gray_table: Option<[u8; 15]>,
    effects: Effects,
    pins: Pins,
    noise: Rng,
}

impl Model {
    /// A chip just powered up. The glass must have passed its check.
    pub(crate) fn new(glass: Glass) -> Self {
        let chip = glass.controller;
        let mut noise = Rng::with_seed(0);
        Self {
            glass,
            lenient: false,
            registers: Registers::after_reset(chip),
            faults: FaultLog::default(),
            now: 0,
            pads: glass.pads(),
            ram: Ram::noise(chip, &mut noise),
            pointer: Pointer::new(chip),
            pending: None,
            writing: Writing::No,
            loaded_gray_table: None,
            effects: Effects::default(),
            pins: Pins::default(),
            noise,
        }
    }

    /// Everything but the RAM returns to its reset value.
    fn reset(&mut self) {
        let chip = self.glass.controller;
        self.registers = Registers::after_reset(chip);
        self.pointer = Pointer::new(chip);
        self.pending = None;
        self.writing = Writing::No;
        self.loaded_gray_table = None;
        self.effects = Effects::default();
    }

    pub(crate) fn fill_ram_with_noise(&mut self, seed: u64) {
        self.noise.seed(seed);
        self.ram = Ram::noise(self.glass.controller, &mut self.noise);
    }

    pub(crate) fn addressing(&self) -> Addressing {
        self.pointer.mode()
    }

    /// A transfer failed, so its sender cannot know how far the pointer moved.
    pub(crate) fn lose_pointer(&mut self) {
        self.pointer.lose(PointerLoss::BusError);
    }

    /// Takes bytes that came with D/C high (`data`) or low.
    pub(crate) fn receive(&mut self, data: bool, bytes: &[u8]) {
        if self.pins.reset_since.is_some() {
            return self.faults.raise(Fault::InReset);
        }
        let arguments_are_data = self.glass.controller == Controller::Ssd1322;
        for &byte in bytes {
            match &mut self.pending {
                Some(pending) if data == arguments_are_data => {
                    pending.bytes.push(byte);
                    self.execute_if_complete();
                }
                Some(pending) if data => {
                    self.faults.raise(Fault::MissingArguments(pending.bytes[0]));
                }
                _ if data => self.data(byte),
                _ => self.opcode(byte),
            }
        }
    }

    /// Reports a command or a column that is still half sent.
    pub(crate) fn expect_idle(&mut self) {
        if let Some(pending) = &self.pending {
            self.faults.raise(Fault::MissingArguments(pending.bytes[0]));
        }
        if let Writing::SecondByte(_) = self.writing {
            self.faults.raise(Fault::HalfColumn);
        }
    }

    fn opcode(&mut self, opcode: u8) {
        self.expect_idle();
        self.ram.end_run();
        self.writing = Writing::No;
        self.pending = commands::find(self.glass.controller, opcode).map(|command| Pending {
            command,
            bytes: vec![opcode],
        });
        match self.pending {
            Some(_) => self.execute_if_complete(),
            None => self.faults.raise(Fault::UndefinedOpcode(opcode)),
        }
    }

    fn execute_if_complete(&mut self) {
        let complete = |pending: &mut Pending| pending.bytes.len() > pending.command.arguments;
        let Some(Pending { command, bytes }) = self.pending.take_if(complete) else {
            return;
        };
        if self.registers.locked && command.action != Action::Lock {
            return;
        }
        let in_range = self.execute(command.action, bytes[0], &bytes[1..]);
        if !in_range || !(command.allows)(&bytes[1..]) {
            self.faults.raise(Fault::IllegalArgument(bytes));
        }
    }

    fn data(&mut self, byte: u8) {
        if self.registers.locked {
            return self.faults.raise(Fault::Locked);
        }
        if self.registers.scrolling {
            self.faults.raise(Fault::DataWhileScrolling);
        }
        let unit = match self.writing {
            _ if self.glass.controller != Controller::Ssd1322 => byte.into(),
            Writing::No => return self.faults.raise(Fault::DataWithoutWrite),
            Writing::Column => return self.writing = Writing::SecondByte(byte),
            Writing::SecondByte(first) => {
                self.writing = Writing::Column;
                u16::from_be_bytes([first, byte])
            }
        };
        if let Some((column, row)) = self.pointer.next(&mut self.faults) {
            self.ram.store(column, row, unit, &self.registers);
        }
    }
}
