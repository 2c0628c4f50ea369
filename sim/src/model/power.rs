//! Reset, the supplies, and what must hold before the glass gives light.

use super::ram::Ram;
use super::{Model, Switch};
use crate::controller::PinOrder;
use crate::fault::Fault;
use crate::glass::Supply;

const SUPPLY_SETTLE_MICROS: u64 = 100_000;

impl Model {
    fn micros_since(&self, then: u64) -> u64 {
        (self.now - then) / 1000
    }

    pub(crate) fn set_reset_pin(&mut self, high: bool) {
        if !high {
            self.pins.reset_since.get_or_insert(self.now);
            self.reset();
        } else if let Some(since) = self.pins.reset_since.take() {
            let (micros, needed) = (
                self.micros_since(since),
                self.glass.controller.reset_micros(),
            );
            if micros < needed {
                self.faults.raise(Fault::ShortReset { micros, needed });
            }
        }
    }

    /// Puts a switch, at first off, into a supply that had none.
    pub(crate) fn fit_supply_switch(&mut self) {
        if self.pins.switch == Switch::Absent {
            self.pins.switch = Switch::Off;
        }
    }

    pub(crate) fn switch_supply(&mut self, on: bool) {
        // A trace shows that there is a switch only when it moves, so it was off until now.
        let unnoticed = self.pins.switch == Switch::Absent;
        if self.registers.on && (!on || unnoticed) {
            self.faults.raise(Fault::SupplyOff);
        }
        self.pins.switch = match self.pins.switch {
            _ if !on => Switch::Off,
            Switch::OnSince(since) => Switch::OnSince(since),
            _ => Switch::OnSince(self.now),
        };
    }

    pub(crate) fn is_plugged(&self) -> bool {
        !self.pins.unplugged
    }

    pub(crate) fn set_plugged(&mut self, plugged: bool) {
        self.pins.unplugged = !plugged;
        if !plugged {
            self.reset();
            self.ram = Ram::noise(self.glass.controller, &mut self.noise);
        }
    }

    pub(super) fn switch_pump(&mut self, on: bool) {
        let registers = &mut self.registers;
        if self.glass.controller.is_sino_wealth() && registers.on && registers.pump != on {
            self.faults.raise(Fault::PumpSwitchedWhileOn);
        }
        if on && self.glass.supply == Supply::External {
            self.faults.raise(Fault::PumpAgainstSupply);
        }
        registers.pump = on;
    }

    pub(super) fn turn_on(&mut self) {
        self.registers.on = true;
        let registers = &self.registers;
        let unsettled = match self.pins.switch {
            Switch::OnSince(since) => Some(self.micros_since(since)),
            _ => None,
        }
        .filter(|&micros| micros < SUPPLY_SETTLE_MICROS);
        let fights_supply = registers.pump && self.glass.supply == Supply::External;
        let too_many_rows = registers.com_pins == PinOrder::Dual && registers.multiplex > 64;
        let faults = [
            self.reason_for_darkness(),
            unsettled.map(|micros| Fault::SupplyNotSettled { micros }),
            fights_supply.then_some(Fault::PumpAgainstSupply),
            too_many_rows.then_some(Fault::DualComRows),
            (!self.gray_table_fits_row()).then_some(Fault::IllegalGrayTable),
        ];
        for fault in faults.into_iter().flatten() {
            self.faults.raise(fault);
        }
    }

    /// Whether the display is on and has the voltage and the current to give light.
    pub(crate) fn is_lit(&self) -> bool {
        self.registers.on && self.reason_for_darkness().is_none()
    }

    fn reason_for_darkness(&self) -> Option<Fault> {
        let internal_reference = self.registers.tuned(0xad).is_some_and(|ad| ad & 0x10 != 0);
        if self.pins.switch == Switch::Off {
            Some(Fault::SupplyOff)
        } else if self.glass.supply == Supply::Internal && !self.registers.pump {
            Some(Fault::PumpOff)
        } else if !self.glass.iref_resistor && !internal_reference {
            Some(Fault::NoCurrentReference)
        } else {
            None
        }
    }
}
