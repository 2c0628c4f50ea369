//! The real driver, wired to a strict virtual panel.

use std::fmt::Debug;

use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use oledkit_drivers::bus::{Bus, I2c, Interface, Spi, Spi3};
use oledkit_drivers::presets::{LargestGray, LargestMono};
use oledkit_drivers::{
    AnyPanel, Buffers, Display, Panel, Pins, Preset, Scrolling, SettingError, Shadowed, Supply,
};
use oledkit_render::{Canvas, Depth, Surface};
use oledkit_sim::{Glass, VirtualPanel};

use crate::args::{BUSES, Drive, SUPPLIES, name_of};
use crate::failure::{About, Failure, Result, fail};

/// Holds a whole frame on any bus, so that only the cap on a write limits a transaction.
const STAGE_BYTES: usize = 10_240;

/// A depth, with a preset whose buffers fit every other of that depth.
pub(crate) trait PanelDepth: Depth {
    type Largest: Preset<Color = Self> + 'static;
}

impl PanelDepth for BinaryColor {
    type Largest = LargestMono;
}

impl PanelDepth for Gray4 {
    type Largest = LargestGray;
}

type AnyDisplay<L, B> = Display<AnyPanel<L>, B, Buffers<AnyPanel<L>, Shadowed, STAGE_BYTES>>;

/// A display, whatever its bus.
trait Oled<C> {
    fn screen(&mut self) -> Surface<'_, C>;
    fn send(&mut self) -> Result<()>;
}

impl<L: Preset, B: Bus<Error: Debug>> Oled<L::Color> for AnyDisplay<L, B> {
    fn screen(&mut self) -> Surface<'_, L::Color> {
        self.surface()
    }

    fn send(&mut self) -> Result<()> {
        Ok(self.flush()?)
    }
}

pub(crate) struct Rig<C> {
    oled: Box<dyn Oled<C>>,
    name: &'static str,
    pub(crate) bus: Interface,
    pub(crate) panel: VirtualPanel,
}

impl<C: PanelDepth> Rig<C> {
    /// A panel that has been powered up and shows a dark frame.
    pub(crate) fn new(drive: &Drive) -> Result<Self> {
        Self::power_up(drive).about(drive.panel.name)
    }

    fn power_up(drive: &Drive) -> Result<Self> {
        let bus = choose("bus", BUSES, buses(drive.panel), drive.bus)?;
        let supply = choose("supply", SUPPLIES, supplies(drive.panel), drive.supply)?;
        let panel = VirtualPanel::new(glass(drive.panel, supply)?)?;
        if drive.trace.is_some() {
            panel.record();
        }
        let oled = match bus {
            Interface::I2c => init(I2c::new(panel.i2c()), drive, supply, &panel),
            Interface::Spi3 => init(Spi3::new(panel.spi3()), drive, supply, &panel),
            _ => init(Spi::new(panel.spi(), panel.dc()), drive, supply, &panel),
        }?;
        let rig = Self {
            oled,
            name: drive.panel.name,
            bus,
            panel,
        };
        rig.settle()?;
        Ok(rig)
    }

    pub(crate) fn screen(&mut self) -> Surface<'_, C> {
        self.oled.screen()
    }

    /// Sends one frame, and returns its bus clocks.
    pub(crate) fn flush(&mut self) -> Result<u64> {
        self.oled.send().about(self.name)?;
        self.panel.end_frame();
        self.settle()
    }

    fn settle(&self) -> Result<u64> {
        match self.panel.take_faults().first() {
            Some(fault) => {
                Err(Failure::new(format_args!("driver fault: {fault}")).about(self.name))
            }
            None => Ok(self.panel.take_meter().clocks),
        }
    }

    /// The bus clocks of a frame in which every pixel changes, measured on a rig of its own.
    pub(crate) fn full_frame_clocks(drive: &Drive) -> Result<u64> {
        let mut rig = Self::new(&Drive {
            scroll: Scrolling::Off,
            ..drive.clone()
        })?;
        let mut fill = |color: C| {
            let mut screen = rig.screen();
            screen.fill(screen.visible(), color);
            rig.flush()
        };
        fill(C::ON)?;
        fill(C::OFF)
    }
}

fn init<C: PanelDepth>(
    bus: impl Bus<Error: Debug> + 'static,
    drive: &Drive,
    supply: Supply,
    panel: &VirtualPanel,
) -> Result<Box<dyn Oled<C>>> {
    let preset = AnyPanel::<C::Largest>::new(*drive.panel)?;
    let mut oled: Box<AnyDisplay<_, _>> =
        Box::new(Display::with_buffers(bus, preset, Buffers::new()));
    oled.set_supply(supply)?;
    oled.set_orientation(drive.rotate);
    oled.set_scrolling(drive.scroll);
    if let Some(bytes) = drive.max_write {
        oled.set_max_write(bytes)?;
    }
    match drive.curve.gamma.map(|gamma| oled.set_gamma(gamma)) {
        None | Some(Err(SettingError::NoGrayTable)) => {}
        Some(result) => result?,
    }
    let mut pins = Pins::new(panel.reset_pin(), panel.supply_pin());
    oled.init_with(&mut pins, &mut panel.delay())?;
    Ok(oled)
}

/// The buses of a panel that the command can drive, the default first.
pub(crate) fn buses(panel: &Panel) -> Vec<Interface> {
    let buses = BUSES.iter().map(|&(_, bus)| bus);
    buses.filter(|bus| panel.interfaces.contains(bus)).collect()
}

/// The supplies of a panel, the default first.
pub(crate) fn supplies(panel: &Panel) -> Vec<Supply> {
    let internal = panel.internal.map(|_| Supply::Internal);
    internal
        .into_iter()
        .chain(panel.external.map(|_| Supply::External))
        .collect()
}

/// What the user `wanted`, if it is among those `offered`; by default, the first of them.
pub(crate) fn choose<T: Copy + PartialEq>(
    option: &str,
    names: &[(&'static str, T)],
    offered: Vec<T>,
    wanted: Option<T>,
) -> Result<T> {
    let chosen = wanted.unwrap_or(offered[0]);
    if !offered.contains(&chosen) {
        let offered: Vec<_> = offered.iter().map(|&value| name_of(names, value)).collect();
        let (chosen, offered) = (name_of(names, chosen), offered.join(" or "));
        fail!("this panel has no {chosen} {option}; use --{option} {offered}");
    }
    Ok(chosen)
}

/// The virtual hardware of a preset.
pub(crate) fn glass(panel: &Panel, supply: Supply) -> Result<Glass> {
    let mut glass = Glass::named(panel.name)?;
    glass.supply = match supply {
        Supply::Internal => oledkit_sim::Supply::Internal,
        Supply::External => oledkit_sim::Supply::External,
    };
    Ok(glass)
}
