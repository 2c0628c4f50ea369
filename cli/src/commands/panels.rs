//! `oledkit panels`.

use oledkit_drivers::presets;

use crate::args::{BUSES, SUPPLIES, name_of};
use crate::console::say;
use crate::failure::Result;
use crate::rig::{buses, supplies};

pub(super) fn run() -> Result<()> {
    let row = |[name, chip, size, depth, buses, supplies]: [&str; 6]| {
        say(format_args!(
            "{name:22}{chip:10}{size:9}{depth:7}{buses:14}{supplies}"
        ))
    };
    row(["NAME", "CHIP", "SIZE", "DEPTH", "BUSES", "SUPPLIES"])?;
    for panel in presets::ALL {
        let buses: Vec<_> = buses(panel)
            .into_iter()
            .map(|bus| name_of(BUSES, bus))
            .collect();
        let supplies: Vec<_> = supplies(panel)
            .into_iter()
            .map(|supply| name_of(SUPPLIES, supply))
            .collect();
        let size = format!("{}x{}", panel.width, panel.height);
        let depth = if panel.is_gray() { "4" } else { "1" };
        row([
            panel.name,
            panel.controller.name,
            &size,
            depth,
            &buses.join(" "),
            &supplies.join(" "),
        ])?;
    }
    Ok(())
}
