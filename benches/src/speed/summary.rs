//! The cases side by side, in Markdown.

use std::fmt;

use super::case::{Case, Side};
use super::work::Work;
use crate::geometric_mean;

/// The least mean lead over the peers on whole frames.
const LEAD: f64 = 10.0;
/// The ratio of the large screen's area to the small one's.
const AREAS: f64 = 10.0;

/// What one step of each case cost. It prints as tables of ratios, and the targets that are missed.
#[derive(Debug)]
pub struct Summary {
    costs: Vec<(Case, f64)>,
    timed: bool,
}

impl Summary {
    /// Of the nanoseconds that a run of each case took.
    pub fn of_nanoseconds(runs: Vec<(Case, f64)>) -> Self {
        Self {
            timed: true,
            ..Self::of_instructions(runs)
        }
    }

    /// Of the instructions that a run of each case took.
    pub fn of_instructions(mut runs: Vec<(Case, f64)>) -> Self {
        for (case, cost) in &mut runs {
            *cost /= f64::from(case.steps());
        }
        Self {
            costs: runs,
            timed: false,
        }
    }

    /// Each cost on `side`, with the cost of the same work on `other` if that was measured.
    fn pairs(&self, side: Side, other: Side) -> impl Iterator<Item = (Case, f64, Option<f64>)> {
        let cases = self.costs.iter().filter(move |(case, _)| case.side == side);
        cases.map(move |&(case, cost)| (case, cost, self.cost(case, other)))
    }

    fn cost(&self, case: Case, side: Side) -> Option<f64> {
        let found = self
            .costs
            .iter()
            .find(|(other, _)| *other == Case { side, ..case });
        found.map(|&(_, cost)| cost)
    }

    /// How many times the peer's speed `side` has, for each scene or for each kernel.
    fn leads(&self, side: Side, scenes: bool) -> impl Iterator<Item = (Case, f64)> {
        let pairs = self
            .pairs(side, Side::Peer)
            .filter(move |(case, ..)| is_scene(case) == scenes);
        pairs.filter_map(|(case, ours, peer)| Some((case, peer? / ours)))
    }

    fn mean_lead(&self, side: Side, scenes: bool) -> Option<f64> {
        let leads = self.leads(side, scenes).map(|(_, lead)| lead);
        Some(geometric_mean(leads)).filter(|mean| !mean.is_nan())
    }

    fn growths(&self) -> impl Iterator<Item = (Case, f64)> {
        let pairs = self.pairs(Side::Large, Side::Small);
        pairs.filter_map(|(case, large, small)| Some((case, large / small?)))
    }

    fn misses(&self) -> Vec<String> {
        let mean = self
            .mean_lead(Side::Oledkit, true)
            .filter(|&mean| mean < LEAD);
        let mut misses =
            Vec::from_iter(mean.map(|mean| format!("whole frames lead by {mean:.1}, not {LEAD}")));
        for side in [Side::Oledkit, Side::Compatible] {
            let leads = self.leads(side, true).chain(self.leads(side, false));
            let behind = leads.filter(|&(_, lead)| lead < 1.0);
            misses.extend(
                behind.map(|(case, lead)| format!("{case} has {lead:.2} of the peer's speed")),
            );
        }
        let steep = self.growths().filter(|&(_, growth)| growth > AREAS);
        misses
            .extend(steep.map(|(case, growth)| format!("{case} costs {growth:.1} times as much")));
        misses
    }

    fn table(&self, f: &mut fmt::Formatter<'_>, scenes: bool) -> fmt::Result {
        let (title, figure): (_, fn(f64) -> f64) = match (scenes, self.timed) {
            (true, true) => ("Frames a second", |nanoseconds| 1e9 / nanoseconds),
            (true, false) => ("Instructions a frame", |count| count),
            (false, true) => ("Nanoseconds a call", |nanoseconds| nanoseconds),
            (false, false) => ("Instructions a call", |count| count),
        };
        let cell = |figure: Option<f64>, decimals: usize| match figure {
            Some(figure) => format!("{figure:10.decimals$}"),
            None => format!("{:10}", ""),
        };
        writeln!(
            f,
            "| {title:22} |    oledkit | Compatible |       Peer |       Lead | Compatible lead |"
        )?;
        writeln!(f, "|---|--:|--:|--:|--:|--:|")?;
        let rows = self.pairs(Side::Oledkit, Side::Peer);
        for (case, ours, peer) in rows.filter(|(case, ..)| is_scene(case) == scenes) {
            let costs = [Some(ours), self.cost(case, Side::Compatible), peer];
            let figures = costs.map(|cost| cell(cost.map(figure), 0)).join(" | ");
            let leads = [costs[0], costs[1]]
                .map(|cost| cell(peer.zip(cost).map(|(peer, cost)| peer / cost), 1));
            writeln!(
                f,
                "| {:22} | {figures} | {} |",
                case.row(),
                leads.join(" | ")
            )?;
        }
        let means =
            [Side::Oledkit, Side::Compatible].map(|side| cell(self.mean_lead(side, scenes), 1));
        let blanks = [None; 3].map(|none| cell(none, 0)).join(" | ");
        writeln!(
            f,
            "| {:22} | {blanks} | {} |\n",
            "geometric mean",
            means.join(" | ")
        )
    }
}

fn is_scene(case: &Case) -> bool {
    matches!(case.work, Work::Scene(_))
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.table(f, true)?;
        self.table(f, false)?;
        writeln!(f, "| Ten times the area     | Times the cost |\n|---|--:|")?;
        for (case, growth) in self.growths() {
            writeln!(f, "| {:22} | {growth:14.1} |", case.row())?;
        }
        let misses = self.misses();
        write!(
            f,
            "\n{} cases measured. Targets missed: {}",
            self.costs.len(),
            misses.len()
        )?;
        misses.iter().try_for_each(|miss| write!(f, "\n- {miss}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn misses(cost: impl Fn(&str) -> f64) -> Vec<String> {
        let runs = Case::all()
            .into_iter()
            .map(|case| (case, cost(&case.to_string())));
        Summary::of_instructions(runs.collect()).misses()
    }

    #[test]
    fn each_kind_of_miss_is_named() {
        let peers_at = |peer| move |name: &str| if name.ends_with("/peer") { peer } else { 1.0 };
        assert_eq!(misses(peers_at(11.0)), [""; 0]);
        assert_eq!(misses(peers_at(9.0)), ["whole frames lead by 9.0, not 10"]);
        let two_slow = |name: &str| match name {
            "gray/line/compatible" | "mono/clear/large" => 22.0,
            _ => peers_at(11.0)(name),
        };
        assert_eq!(
            misses(two_slow),
            [
                "gray/line/compatible has 0.50 of the peer's speed",
                "mono/clear/large costs 22.0 times as much"
            ]
        );
    }
}
