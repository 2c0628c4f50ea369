//! The wires between a driver and the controller: bus framing, pins, metering and injected faults.

use crate::controller::Interface;
use crate::fault::Fault;
use crate::glass::Glass;
use crate::meter::Meter;
use crate::model::Model;
use crate::trace::{Event, Trace};

/// The error of every virtual bus and pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BusError {
    /// Nothing answers at that I2C address.
    #[error("no device acknowledged the I2C address")]
    NoAcknowledge,
    /// The failure that [`VirtualPanel::fail_after`](crate::VirtualPanel::fail_after) asked for.
    #[error("injected bus failure")]
    Injected,
}

/// Where a transaction goes, and how its bytes are framed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Link {
    I2c(u8),
    Spi,
    /// SPI whose writes return before the bytes have left.
    SpiBus,
    Spi3,
}

/// Why a transfer stopped early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    Error(BusError),
    Stall,
}

/// An output of the microcontroller.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Wire {
    Dc,
    Reset,
    Supply,
    Data(u8),
    Wr,
    E,
}

#[derive(Debug)]
pub(crate) struct Board {
    pub(crate) model: Model,
    pub(crate) meter: Meter,
    pub(crate) trace: Option<Trace>,
    pub(crate) spare_bits_allowed: bool,
    pub(crate) yields: bool,
    /// How many more bytes arrive, and what happens to the next.
    pub(crate) injected: Option<(usize, Stop)>,
    pub(crate) stalled: bool,
    /// Set by each transaction, for whoever tells the observer.
    pub(crate) unobserved: bool,
    pub(crate) data_lines: u8,
    dc: bool,
    wr: bool,
    e: bool,
    /// The `SpiBus` write that has not left yet.
    fifo: Vec<u8>,
    /// The parallel burst under way. The controller already has its bytes.
    burst: Option<(Interface, Vec<u8>)>,
}

impl Board {
    pub(crate) fn new(glass: Glass) -> Self {
        Self {
            model: Model::new(glass),
            meter: Meter::default(),
            trace: None,
            spare_bits_allowed: false,
            yields: false,
            injected: None,
            stalled: false,
            unobserved: false,
            data_lines: 0,
            dc: false,
            wr: true,
            e: false,
            fifo: Vec::new(),
            burst: None,
        }
    }

    pub(crate) fn raise(&mut self, fault: Fault) {
        self.model.faults.raise(fault);
    }

    pub(crate) fn acknowledges(&self, address: u8) -> bool {
        self.model.is_plugged() && address == self.model.glass.i2c_address
    }

    /// One write from a driver. Only one that `can_stall`, being async, meets an injected stall.
    pub(crate) fn write(&mut self, link: Link, bytes: &[u8], can_stall: bool) -> Result<(), Stop> {
        self.drain();
        if matches!(link, Link::I2c(address) if !self.acknowledges(address)) {
            return Err(Stop::Error(BusError::NoAcknowledge));
        }
        match self.cut(bytes.len(), can_stall) {
            None if link == Link::SpiBus && !bytes.is_empty() => self.fifo.extend(bytes),
            None => self.deliver(link, bytes, true),
            Some((arrived, stop)) => {
                if arrived > 0 {
                    self.deliver(link, &bytes[..arrived], false);
                }
                self.model.lose_pointer();
                return Err(stop);
            }
        }
        Ok(())
    }

    /// Counts `len` bytes against the injected fault, and springs it if they exceed its allowance.
    fn cut(&mut self, len: usize, can_stall: bool) -> Option<(usize, Stop)> {
        let (allowance, stop) = self.injected.as_mut()?;
        if *stop == Stop::Stall && !can_stall {
            return None;
        }
        if let Some(left) = allowance.checked_sub(len) {
            *allowance = left;
            return None;
        }
        self.injected.take()
    }

    /// Lets everything that is on its way arrive.
    pub(crate) fn drain(&mut self) {
        self.end_burst();
        if !self.fifo.is_empty() {
            let bytes = std::mem::take(&mut self.fifo);
            self.deliver(Link::Spi, &bytes, true);
        }
    }

    /// One transaction reaches the connector. How it ends is the driver's doing only if `whole`.
    fn deliver(&mut self, link: Link, bytes: &[u8], whole: bool) {
        let bus = match link {
            Link::I2c(_) => Interface::I2c,
            Link::Spi | Link::SpiBus => Interface::Spi,
            Link::Spi3 => Interface::Spi3,
        };
        if self.model.is_plugged() {
            self.expect_bus(bus);
            match link {
                _ if bytes.is_empty() => self.raise(Fault::EmptyWrite),
                Link::I2c(_) => self.unframe_i2c(bytes, whole),
                Link::Spi | Link::SpiBus => self.model.receive(self.dc, bytes),
                Link::Spi3 => self.unframe_spi3(bytes, whole),
            }
        }
        self.end_transaction(bus, link, bytes);
    }

    fn expect_bus(&mut self, bus: Interface) {
        if !self.model.glass.interfaces.contains(&bus) {
            self.raise(Fault::NoSuchBus(bus));
        }
    }

    fn unframe_i2c(&mut self, mut bytes: &[u8], whole: bool) {
        while let [control, rest @ ..] = bytes {
            if control & 0x3f != 0 {
                self.raise(Fault::ControlByte(*control));
            }
            if rest.is_empty() {
                if whole {
                    self.raise(Fault::EmptyWrite);
                }
                return;
            }
            let len = if control & 0x80 != 0 { 1 } else { rest.len() };
            self.model.receive(control & 0x40 != 0, &rest[..len]);
            bytes = &rest[len..];
        }
    }

    fn unframe_spi3(&mut self, bytes: &[u8], whole: bool) {
        let (mut shifter, mut bits) = (0u32, 0);
        for &byte in bytes {
            shifter = shifter << 8 | u32::from(byte);
            bits += 8;
            if bits >= 9 {
                bits -= 9;
                let word = shifter >> bits;
                self.model.receive(word & 0x100 != 0, &[word as u8]);
            }
        }
        let discarded = self.spare_bits_allowed || self.model.glass.controller.is_sino_wealth();
        if bits > 0 && whole && !discarded {
            self.raise(Fault::SpareBits(bits));
        }
    }

    fn end_transaction(&mut self, bus: Interface, link: Link, bytes: &[u8]) {
        self.meter.count(bus, bytes.len());
        self.model.faults.end_transaction();
        self.unobserved = true;
        if let Some(trace) = &mut self.trace {
            let bytes = bytes.to_vec();
            trace.push(match link {
                Link::I2c(address) => Event::I2c { address, bytes },
                Link::Spi3 => Event::Spi3(bytes),
                _ if self.dc => Event::Data(bytes),
                _ => Event::Command(bytes),
            });
        }
    }

    pub(crate) fn set_wire(&mut self, wire: Wire, high: bool) -> Result<(), BusError> {
        match wire {
            Wire::Dc => self.set_dc(high),
            Wire::Reset => self.replay(&Event::Reset { high }),
            Wire::Supply => self.replay(&Event::Power { on: high }),
            Wire::Data(bit) => {
                self.data_lines = self.data_lines & !(1 << bit) | u8::from(high) << bit
            }
            Wire::Wr => {
                if !std::mem::replace(&mut self.wr, high) && high {
                    return self.latch(Interface::Parallel8080);
                }
            }
            Wire::E => {
                if std::mem::replace(&mut self.e, high) && !high {
                    return self.latch(Interface::Parallel6800);
                }
            }
        }
        Ok(())
    }

    fn set_dc(&mut self, high: bool) {
        self.end_burst();
        if high != self.dc
            && let Some(last) = self.fifo.pop()
        {
            self.drain();
            self.raise(Fault::DcWhileBusy);
            self.fifo.push(last);
        }
        self.dc = high;
    }

    fn latch(&mut self, bus: Interface) -> Result<(), BusError> {
        if self.cut(1, false).is_some() {
            self.end_burst();
            self.model.lose_pointer();
            return Err(BusError::Injected);
        }
        if self.model.is_plugged() {
            self.expect_bus(bus);
            self.model.receive(self.dc, &[self.data_lines]);
        }
        let (_, bytes) = self.burst.get_or_insert((bus, Vec::new()));
        bytes.push(self.data_lines);
        Ok(())
    }

    pub(crate) fn end_burst(&mut self) {
        if let Some((bus, bytes)) = self.burst.take() {
            // A trace writes a burst as it does a 4-wire transfer.
            self.end_transaction(bus, Link::Spi, &bytes);
        }
    }

    pub(crate) fn wait(&mut self, nanos: u64) {
        self.drain();
        self.model.now = self.model.now.saturating_add(nanos);
        let micros = nanos.div_ceil(1000);
        self.record(&Event::Delay { micros });
    }

    fn record(&mut self, event: &Event) {
        self.model.faults.end_transaction();
        if let Some(trace) = &mut self.trace {
            trace.push(event.clone());
        }
    }

    pub(crate) fn replay(&mut self, event: &Event) {
        self.drain();
        match *event {
            Event::I2c { address, ref bytes } => {
                // A capture may come from a panel strapped for the other address.
                let either = self.model.lenient && matches!(address, 0x3c | 0x3d);
                if either || address == self.model.glass.i2c_address {
                    return self.deliver(Link::I2c(address), bytes, true);
                }
                self.raise(Fault::WrongAddress(address));
            }
            Event::Command(ref bytes) | Event::Data(ref bytes) => {
                self.dc = matches!(event, Event::Data(_));
                return self.deliver(Link::Spi, bytes, true);
            }
            Event::Spi3(ref bytes) => return self.deliver(Link::Spi3, bytes, true),
            Event::Delay { micros } => return self.wait(micros.saturating_mul(1000)),
            Event::Reset { high } => self.model.set_reset_pin(high),
            Event::Power { on } => self.model.switch_supply(on),
            Event::Frame => self.model.expect_idle(),
        }
        self.record(event);
    }
}
