//! `oledkit decode`.

use std::collections::HashMap;
use std::fs::File;
use std::io::BufRead;

use oledkit_drivers::Supply;
use oledkit_drivers::bus::Interface;
use oledkit_sim::{Event, Fault, Glass, Trace, VirtualPanel};

use crate::args::{BUSES, Decode, SUPPLIES, name_of};
use crate::console::{counted, say};
use crate::failure::{About, Result, fail};
use crate::import::FRAME_TIME;
use crate::view::{Request, Viewer};
use crate::{files, playback, rig};

pub(super) fn run(args: &Decode) -> Result<()> {
    decode(args).about(&args.trace)
}

fn decode(args: &Decode) -> Result<()> {
    let (preset, name) = (args.panel, args.panel.name);
    let supplies = rig::supplies(preset);
    let usual = rig::choose("supply", SUPPLIES, supplies.clone(), args.supply).about(name)?;
    rig::choose("bus", BUSES, rig::buses(preset), args.bus).about(name)?;

    let file = files::open(&args.trace)?;
    let survey = Survey::of(&file, rig::glass(preset, usual)?)?;
    let implied = survey
        .supply
        .filter(|supply| args.supply.is_none() && supplies.contains(supply));
    let supply = implied.unwrap_or(usual);
    let mut glass = rig::glass(preset, supply)?;
    glass.i2c_address = survey.address.unwrap_or(glass.i2c_address);
    glass.interfaces = match args.bus {
        Some(Interface::I2c) => &[oledkit_sim::Interface::I2c],
        Some(Interface::Spi) => &[oledkit_sim::Interface::Spi],
        Some(Interface::Spi3) => &[oledkit_sim::Interface::Spi3],
        _ => glass.interfaces,
    };

    let panel = VirtualPanel::new(glass)?.lenient();
    let mut viewer = Viewer::new(&args.output, None, &[&args.trace], survey.frames.max(1))?;
    let faults = replay(&file, &panel, &mut viewer)?;
    let total = faults.0.values().map(|&(_, count)| count).sum();
    let passed = total == 0 || !args.strict;
    match passed {
        true => viewer.finish()?,
        false => drop(viewer),
    }

    let address = survey.address.map_or(String::new(), |address| {
        format!(" at I2C address {address:02x}")
    });
    let supply_name = name_of(SUPPLIES, supply);
    let why = if supply == usual {
        ""
    } else {
        ", as the trace leaves the charge pump off"
    };
    say(format_args!("{name}{address}, {supply_name} supply{why}"))?;
    faults.list()?;
    let (meter, total) = (panel.meter(), counted(total, "protocol fault"));
    let (transactions, frames) = (
        counted(meter.transactions, "transaction"),
        counted(survey.frames, "frame"),
    );
    say(format_args!(
        "{transactions}, {} bus clocks, {frames}, {total}",
        meter.clocks
    ))?;
    if !panel.is_on() {
        say("the display is off at the end, so the glass is dark")?;
    }
    if !passed {
        fail!("{total}");
    }
    Ok(())
}

/// Gives `each` every event with its line number, holding one line at a time.
fn events(file: &File, mut each: impl FnMut(usize, &Event) -> Result<()>) -> Result<()> {
    let mut before = 0;
    for text in files::reread_text(file)?.split(b'\n') {
        let text = text?;
        let trace = Trace::from_bytes(&text).map_err(|mut error| {
            error.line += before;
            error
        })?;
        for (line, event) in trace.lines() {
            each(before + line, event)?;
        }
        // A lone carriage return also ends a line.
        let ended = text.iter().rposition(|&byte| byte != b'\r').unwrap_or(0);
        before += text[..ended].split(|&byte| byte == b'\r').count();
    }
    Ok(())
}

/// What a first reading of the whole trace tells of the hardware that it was meant for.
#[derive(Default)]
struct Survey {
    /// Internal if the display ever runs with its pump on; unknown if it never runs.
    supply: Option<Supply>,
    /// The first that is used of the two which these chips can have.
    address: Option<u8>,
    frames: u64,
}

impl Survey {
    fn of(file: &File, glass: Glass) -> Result<Self> {
        let probe = VirtualPanel::new(glass)?.lenient();
        let (mut survey, mut empty) = (Self::default(), true);
        events(file, |_, event| {
            empty = false;
            survey.frames += u64::from(*event == Event::Frame);
            if let Event::I2c {
                address: address @ (0x3c | 0x3d),
                ..
            } = *event
            {
                survey.address.get_or_insert(address);
            }
            if glass.controller.has_pump() && survey.supply != Some(Supply::Internal) {
                probe.replay(event);
                probe.take_faults();
                if probe.is_on() {
                    survey.supply = Some(if probe.registers().pump {
                        Supply::Internal
                    } else {
                        Supply::External
                    });
                }
            }
            Ok(())
        })?;
        if empty {
            fail!("the trace is empty: it holds no events");
        }
        Ok(survey)
    }
}

/// Shows the glass at each `frame`, and at the end if it has changed since.
fn replay(file: &File, panel: &VirtualPanel, viewer: &mut Viewer) -> Result<Faults> {
    let ours = panel.glass().i2c_address;
    let (mut faults, mut shown, mut last_line) = (Faults::default(), None, 0);
    events(file, |line, event| {
        last_line = line;
        match *event {
            // A lenient panel answers at both addresses, and would mix two panels' traffic.
            Event::I2c { address, .. } if address != ours => {
                faults.add(line, [Fault::WrongAddress(address)])
            }
            _ => panel.replay(event),
        }
        faults.add(line, panel.take_faults());
        if *event == Event::Frame {
            let picture = shown.insert(panel.picture()).clone();
            viewer.show(picture, Vec::new(), FRAME_TIME, &format!("line {line}"))?;
            if playback::wait(viewer)?.contains(&Request::Quit) {
                viewer.hurry();
            }
        }
        Ok(())
    })?;
    // A trace that ends within a command has been cut.
    panel.end_frame();
    faults.add(last_line, panel.take_faults());
    if shown != Some(panel.picture()) {
        viewer.show(panel.picture(), Vec::new(), FRAME_TIME, "")?;
    }
    Ok(faults)
}

/// For each message, its first line and its count: a driver repeats its mistakes with every frame.
#[derive(Default)]
struct Faults(HashMap<String, (usize, u64)>);

impl Faults {
    fn add(&mut self, line: usize, faults: impl IntoIterator<Item = Fault>) {
        for fault in faults {
            self.0.entry(fault.to_string()).or_insert((line, 0)).1 += 1;
        }
    }

    fn list(&self) -> Result<()> {
        let mut faults: Vec<_> = self
            .0
            .iter()
            .map(|(message, &(line, count))| (line, message, count))
            .collect();
        faults.sort();
        faults
            .into_iter()
            .try_for_each(|(line, message, count)| match count {
                1 => say(format_args!("line {line}: {message}")),
                _ => say(format_args!("line {line}: {message} ({count} times)")),
            })
    }
}
