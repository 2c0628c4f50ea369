//! Planning for one chip and bus: their prices, and the choice between pages and windows.

use oledkit_render::internal::{Costs, Estimate, Marks, Plan};

use super::link::Link;
use crate::bus::Interface;
use crate::controller::Addressing;
use crate::preset::Preset;

impl<P: Preset> Link<P> {
    /// The costs of page addressing and of windows, for those that may be used.
    #[inline(always)]
    fn costs(&self, interface: Interface) -> (Option<Costs>, Option<Costs>) {
        let (chip, tariff) = (self.preset.panel().controller, self.tariff(interface));
        let cell_bytes = self.preset.panel().cell_bytes();
        let by_page = |pages| tariff.page_costs(pages, cell_bytes);
        let by_window = |windows| tariff.window_costs(windows, chip.arguments_are_data, cell_bytes);
        let (pages, windows) = match chip.addressing {
            Addressing::Pages(pages) => (Some(by_page(pages)), None),
            Addressing::Windows(windows) => (None, Some(by_window(windows))),
            Addressing::Both(pages, windows) => (
                Some(by_page(pages)),
                (!self.page_mode).then(|| by_window(windows)),
            ),
        };
        // With caution, every run is one line high and pays for a full address.
        match (self.cautious, pages.or(windows)) {
            (true, Some(Costs { cell, window, band })) => (
                Some(Costs {
                    cell,
                    window: window.saturating_add(band),
                    band: 0,
                }),
                None,
            ),
            _ => (pages, windows),
        }
    }

    /// What sending these marks costs at best.
    pub(crate) fn cost(&self, marks: &Marks<'_>, interface: Interface) -> u32 {
        match self.costs(interface) {
            (Some(lines), None) => Plan::new(lines).join(marks).apart,
            (lines, Some(bands)) => {
                let estimate = Plan::new(bands).join(marks);
                estimate
                    .joined
                    .min(lines.map_or(u32::MAX, |lines| in_page_mode(estimate, bands, lines)))
            }
            (None, None) => 0,
        }
    }

    /// Makes the plan for these marks. With `one_line` there are no lines to join, and page mode has
    /// the shorter addresses.
    #[inline]
    pub(crate) fn make_plan(
        &mut self,
        marks: &mut Marks<'_>,
        interface: Interface,
        one_line: bool,
    ) {
        if marks.is_empty() {
            return self.plan.stop();
        }
        let (lines, bands) = self.costs(interface);
        self.plan_is_paged = match bands {
            Some(bands) if !(one_line && lines.is_some()) => {
                self.try_bands(marks, interface, bands, lines)
            }
            _ => true,
        };
        if let (true, Some(lines)) = (self.plan_is_paged, lines) {
            self.plan = Plan::new(lines);
        }
    }

    /// Makes a plan of windows, and says whether page mode, at the costs of `lines`, is to replace it.
    #[inline]
    fn try_bands(
        &mut self,
        marks: &mut Marks<'_>,
        interface: Interface,
        bands: Costs,
        lines: Option<Costs>,
    ) -> bool {
        let layout = self.layout();
        let full = u32::from(bands.cell) * (layout.cells() * layout.lines(0)) as u32;
        // Padding is only estimated, so a plan that comes this near a full frame might pass it.
        if interface == Interface::Spi3 && !self.resuming && self.cost(marks, interface) > full {
            marks.set(layout.whole(self.mapping.start));
        }
        self.plan = Plan::new(bands);
        let estimate = self.plan.join(marks);
        let Some(lines) = lines else { return false };
        let byte = u32::from(lines.cell) / u32::from(self.preset.panel().cell_bytes());
        self.prefers_pages(
            in_page_mode(estimate, bands, lines),
            estimate.joined,
            byte,
            full,
        )
    }

    /// The mode changes once staying has cost more than changing does: 5 bytes into page mode and 2
    /// out of it. A change must not make this frame dearer than a `full` one, either.
    #[inline]
    fn prefers_pages(&mut self, paged: u32, windowed: u32, byte: u32, full: u32) -> bool {
        let (stay, leave, fee) = match self.pointer.paged {
            true => (paged, windowed, 2 * byte),
            false => (windowed, paged, 5 * byte),
        };
        let regret = (stay + u32::from(self.regret)).saturating_sub(leave);
        let change = regret > fee && leave + fee < stay.max(full);
        self.regret = if change { 0 } else { regret.min(fee) as u8 };
        self.pointer.paged != change
    }
}

/// The cost of a band for each line, at page mode's lower prices for the same addresses.
#[inline]
fn in_page_mode(estimate: Estimate, bands: Costs, lines: Costs) -> u32 {
    let saved = estimate.windows * u32::from(bands.window - lines.window)
        + estimate.bands * u32::from(bands.band - lines.band);
    estimate.apart - saved
}
