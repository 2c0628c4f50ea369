//! One rig's figures, the targets that they are held to, and their tables in Markdown.

use std::fmt;

use oledkit_drivers::Scrolling;

use super::yardstick::Yardsticks;
use super::{Clip, Rig, players};
use crate::geometric_mean;

/// The most that any clip may cost, over the best peer.
const PEER_LIMIT: f64 = 1.02;

#[derive(Debug)]
struct Row {
    name: String,
    scroll_off: f64,
    scroll_auto: f64,
    peers: Vec<(&'static str, f64)>,
    paper: Yardsticks,
}

impl Row {
    /// The cheapest of the drivers that ran and of the policies of those that did not.
    fn best_peer(&self) -> f64 {
        let drivers = self.peers.iter().map(|&(_, clocks)| clocks);
        drivers.fold(self.paper.one_box.min(self.paper.tiles), f64::min)
    }

    fn clocks(&self) -> Vec<(&'static str, f64)> {
        let ours = [
            ("oledkit", self.scroll_off),
            ("oledkit, scrolling", self.scroll_auto),
        ];
        let paper = [
            ("One box", self.paper.one_box),
            ("Best peer", self.best_peer()),
            ("Reference", self.paper.reference),
            ("Scrolled", self.paper.scrolled),
            ("Changed data", self.paper.changed_data),
        ];
        [&ours[..], &self.peers, &paper].concat()
    }

    fn ratios(&self) -> Vec<(&'static str, f64)> {
        vec![
            (
                "over Reference",
                ratio(self.scroll_off, self.paper.reference),
            ),
            (
                "scrolling over Scrolled",
                ratio(self.scroll_auto, self.paper.scrolled),
            ),
            (
                "over Changed data",
                ratio(self.scroll_off, self.paper.changed_data),
            ),
            ("over One box", ratio(self.scroll_off, self.paper.one_box)),
            ("over Best peer", ratio(self.scroll_off, self.best_peer())),
        ]
    }
}

/// A clip in which nothing moves costs nothing, which would wreck every ratio and mean.
fn at_least_one(clocks: f64) -> f64 {
    clocks.max(1.0)
}

fn ratio(ours: f64, theirs: f64) -> f64 {
    at_least_one(ours) / at_least_one(theirs)
}

/// The bus cost of some clips on one rig. It prints as Markdown.
#[derive(Debug)]
pub struct Table {
    rig: Rig,
    rows: Vec<Row>,
}

impl Table {
    /// Plays each clip through every driver. There is no table of no clips.
    ///
    /// # Panics
    ///
    /// If a driver leaves a wrong picture on the glass, or oledkit commits a protocol fault.
    pub fn measure(rig: Rig, clips: &[Clip]) -> Option<Self> {
        let row = |clip: &Clip| Row {
            name: clip.name.clone(),
            scroll_off: players::oledkit(rig, clip, Scrolling::Off),
            scroll_auto: players::oledkit(rig, clip, Scrolling::Auto),
            peers: players::peers(rig, clip),
            paper: Yardsticks::of(rig, clip),
        };
        let rows = clips.iter().map(row).collect();
        (!clips.is_empty()).then_some(Self { rig, rows })
    }

    /// A line for each target that is missed.
    pub fn misses(&self) -> Vec<String> {
        let limits = if self.rig.is_gray() {
            [1.10, 1.15]
        } else {
            [1.02, 1.05]
        };
        let means = self
            .means(Row::ratios, |ratio| ratio)
            .into_iter()
            .zip(limits);
        let means = means.map(|((name, mean), limit)| (format!("mean {name}"), mean, limit));
        let clips = self.rows.iter().map(|row| {
            let ours = row.scroll_off.max(row.scroll_auto);
            (
                format!("{} over Best peer", row.name),
                ratio(ours, row.best_peer()),
                PEER_LIMIT,
            )
        });
        let panel = self.rig.panel();
        means
            .chain(clips)
            .filter(|(_, found, limit)| found > limit)
            .map(|(name, found, limit)| format!("{panel}: {name} is {found:.3}, above {limit:.2}"))
            .collect()
    }

    fn means(&self, columns: Columns, figure: impl Fn(f64) -> f64) -> Vec<(&'static str, f64)> {
        let rows: Vec<_> = self.rows.iter().map(columns).collect();
        let mean = |column: usize| geometric_mean(rows.iter().map(|row| figure(row[column].1)));
        (0..)
            .zip(&rows[0])
            .map(|(column, &(name, _))| (name, mean(column)))
            .collect()
    }

    fn write(
        &self,
        f: &mut fmt::Formatter<'_>,
        columns: Columns,
        means: &[(&str, f64)],
        decimals: usize,
    ) -> fmt::Result {
        write!(f, "| {:16} |", "Scene")?;
        means
            .iter()
            .try_for_each(|(name, _)| write!(f, " {name:>7} |"))?;
        writeln!(f, "\n|---|{}", "--:|".repeat(means.len()))?;
        for row in &self.rows {
            write_row(f, &row.name, &columns(row), decimals)?;
        }
        write_row(f, "geometric mean", means, decimals)
    }
}

type Columns = fn(&Row) -> Vec<(&'static str, f64)>;

fn write_row(
    f: &mut fmt::Formatter<'_>,
    name: &str,
    cells: &[(&str, f64)],
    decimals: usize,
) -> fmt::Result {
    write!(f, "| {name:16} |")?;
    for (heading, figure) in cells {
        write!(
            f,
            " {figure:width$.decimals$} |",
            width = heading.len().max(7)
        )?;
    }
    writeln!(f)
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (bus, hertz) = self.rig.bus();
        writeln!(f, "`{}` on {bus}, in clocks a frame:\n", self.rig.panel())?;
        let means = self.means(Row::clocks, at_least_one);
        self.write(f, Row::clocks, &means, 0)?;
        let rates: Vec<_> = means
            .iter()
            .map(|&(name, clocks)| (name, hertz / clocks))
            .collect();
        write_row(f, "frames a second", &rates, 0)?;
        writeln!(f, "\noledkit's clocks, as a ratio:\n")?;
        self.write(f, Row::ratios, &self.means(Row::ratios, |ratio| ratio), 3)
    }
}
