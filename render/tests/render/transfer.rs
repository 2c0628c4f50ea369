//! Commit and the planner, against a model with one flag for each cell.

use std::collections::{BTreeSet, HashSet};

use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use oledkit_render::internal::{Costs, FrameView, Layout, Mapping, Marks, Plan, Ram, Window};
use oledkit_render::{Canvas, Depth, Paint, frame};
use proptest::prelude::*;

use crate::reference::{noise, seeded};

type Cells = BTreeSet<(u8, u8)>;

fn cells(window: Window) -> impl Iterator<Item = (u8, u8)> {
    (window.top..window.bottom)
        .flat_map(move |line| (window.left..window.right).map(move |cell| (line, cell)))
}

fn pending(marks: &Marks<'_>) -> Cells {
    let is_set = |&(top, left): &(u8, u8)| {
        marks
            .first_in(Window {
                left,
                top,
                right: left + 1,
                bottom: top + 1,
            })
            .is_some()
    };
    cells(Window {
        left: 0,
        top: 0,
        right: 128,
        bottom: 128,
    })
    .filter(is_set)
    .collect()
}

fn window() -> impl Strategy<Value = Window> {
    let width = prop_oneof![6 => 1..6u8, 1 => 1..=128u8];
    (0..128u8, 0..24u8, width, 1..6u8).prop_map(|(left, top, width, height)| Window {
        left,
        top,
        right: left.saturating_add(width).min(128),
        bottom: top + height,
    })
}

/// Runs a plan to its end. Returns the cells that it sent, and what that cost.
fn run(mut plan: Plan, marks: &mut Marks<'_>, costs: Costs) -> (Cells, u32) {
    let (mut sent, mut cost, mut band) = (Cells::new(), 0, None);
    while let Some(window) = plan.next(marks) {
        assert!(
            marks.first_in(window).is_some(),
            "{window:?} is cleared before it is sent"
        );
        if band.replace((window.top, window.bottom)) != band {
            cost += u32::from(costs.band);
        }
        cost += u32::from(costs.window);
        for cell in cells(window) {
            assert!(sent.insert(cell), "{cell:?} is sent twice");
            cost += u32::from(costs.cell);
        }
    }
    assert!(marks.is_empty());
    (sent, cost)
}

fn commits<C: Depth>(size: Size, cell_bytes: u8, areas: &[Rectangle], run_price: u16) {
    let layout = Layout::<C>::new(size.width as u16, size.height as u16, 64, cell_bytes).unwrap();
    let mut frame = noise::<C>(size, 5);
    let old = frame.bytes().to_vec();
    let mut shadow = vec![0; layout.shadow_words()];
    bytemuck::cast_slice_mut(&mut shadow)[..old.len()].copy_from_slice(&old);
    areas
        .iter()
        .for_each(|&area| frame.fill(area, Paint::INVERT));

    let mut words = vec![0; layout.mark_words()];
    let mut ram = Ram {
        layout,
        shadow: &mut shadow,
        marks: Marks::new(&mut words),
    };
    ram.commit(FrameView::of(&frame), &Mapping::IDENTITY, run_price);
    let marked = pending(&ram.marks);
    assert_eq!(
        &bytemuck::cast_slice::<_, u8>(&shadow)[..old.len()],
        frame.bytes()
    );

    let stride = layout.stride() * 4;
    let changed: Vec<_> = (0..old.len())
        .filter(|&at| old[at] != frame.bytes()[at])
        .collect();
    let cell_of = |at: usize| {
        (
            (at / stride) as u8,
            (at % stride / usize::from(cell_bytes)) as u8,
        )
    };
    assert!(changed.iter().all(|&at| marked.contains(&cell_of(at))));
    if run_price == 0 {
        // A clean cell is marked only in a gap of at most six bytes.
        let gaps = changed
            .windows(2)
            .filter(|pair| pair[1] - pair[0] <= 7)
            .flat_map(|pair| pair[0]..pair[1]);
        let allowed: Cells = gaps.chain(changed.iter().copied()).map(cell_of).collect();
        assert!(marked.is_subset(&allowed));
    } else {
        // Even after giving up on runs, the marks keep to the words around the changes.
        let around = |along: fn((u8, u8)) -> u8, mark| {
            let places = || changed.iter().map(|&at| along(cell_of(at)));
            places().any(|at| at <= along(mark)) && places().any(|at| at >= along(mark))
        };
        let within = |&mark: &(u8, u8)| around(|at| at.0, mark) && around(|at| at.1 / 4, mark);
        assert!(marked.iter().all(within));
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_plan_covers_the_marks_at_the_cost_it_says_and_beats_one_window(
        windows in prop::collection::vec(window(), 1..14),
        (cell, window, band) in (1..20u16, 0..200u16, 0..100u16),
    ) {
        let costs = Costs { cell, window, band };
        let wanted: Cells = windows.iter().copied().flat_map(cells).collect();
        let mut words = [0; 4 * 32];
        let mut marks = Marks::new(&mut words);

        windows.iter().for_each(|&window| marks.set(window));
        prop_assert_eq!(&pending(&marks), &wanted);
        let mut joined = Plan::new(costs);
        let estimate = joined.join(&marks);
        let (sent, cost) = run(joined, &mut marks, costs);
        prop_assert!(sent.is_superset(&wanted));
        prop_assert_eq!(cost, estimate.joined);

        windows.iter().for_each(|&window| marks.set(window));
        let (sent, apart) = run(Plan::new(costs), &mut marks, costs);
        prop_assert!(sent.is_superset(&wanted));
        prop_assert_eq!(apart, estimate.apart);

        let extent = |along: fn(&(u8, u8)) -> u8| {
            u32::from(wanted.iter().map(along).max().unwrap() - wanted.iter().map(along).min().unwrap()) + 1
        };
        let around = u32::from(band + window) + extent(|at| at.0) * extent(|at| at.1) * u32::from(cell);
        prop_assert!(cost <= around.min(apart));
    }

    #[test]
    fn a_commit_marks_what_changed_and_little_else(
        (width, height) in (1..=32u32, 1..=64u32),
        areas in prop::collection::vec((-4..128, -4..64, 1..70u32, 1..12u32), 0..12),
        run_price in prop_oneof![Just(0u16), 1..400u16],
    ) {
        let areas: Vec<_> = areas.into_iter().map(|(x, y, w, h)| Rectangle::new(Point::new(x, y), Size::new(w, h))).collect();
        commits::<BinaryColor>(Size::new(width * 4 - 1, height), 1, &areas, run_price);
        commits::<Gray4>(Size::new(width * 2, height), 1, &areas, run_price);
        commits::<Gray4>(Size::new(width * 4, height), 2, &areas, run_price);
    }
}

/// Few lines and columns make lines repeat, and lead the greedy pass into its worst cases.
#[test]
fn every_small_grid_is_planned_at_the_cost_it_says_and_no_worse_than_the_plain_ways() {
    const COLUMNS: [u8; 3] = [0, 2, 7];
    for (cell, window, band) in [(1, 1, 1), (1, 4, 2), (1, 6, 0), (2, 3, 9)] {
        let costs = Costs { cell, window, band };
        for grid in 1..1u32 << 15 {
            let mut words = [0; 4 * 5];
            let mut marks = Marks::new(&mut words);
            let mut around = (u8::MAX, u8::MAX, 0, 0);
            for bit in (0..15u8).filter(|bit| grid >> bit & 1 != 0) {
                let (left, top) = (COLUMNS[usize::from(bit % 3)], bit / 3);
                let (right, bottom) = (left + 1, top + 1);
                marks.set(Window {
                    left,
                    top,
                    right,
                    bottom,
                });
                around = (
                    left.min(around.0),
                    top.min(around.1),
                    right.max(around.2),
                    bottom,
                );
            }
            let (left, top, right, bottom) = around;
            let one_window = band + window + cell * u16::from((right - left) * (bottom - top));

            let mut plan = Plan::new(costs);
            let estimate = plan.join(&marks);
            let (_, cost) = run(plan, &mut marks, costs);
            assert_eq!(cost, estimate.joined, "{grid:o} at {costs:?}");
            assert!(
                cost <= estimate.apart.min(one_window.into()),
                "{grid:o} at {costs:?}"
            );
        }
    }
}

#[test]
fn no_change_of_one_or_two_pixels_keeps_a_tiles_checksum() {
    let mut frame = frame!(BinaryColor, 32, 8);
    let tile = frame.bounding_box();
    let points: Vec<_> = tile.points().collect();
    let blank = FrameView::of(&frame).checksum(tile);
    let mut sums = HashSet::new();
    for (index, &first) in points.iter().enumerate() {
        for &second in &points[index..] {
            let Ok(()) = frame.clear(BinaryColor::Off);
            frame.plot(first, BinaryColor::On);
            frame.plot(second, BinaryColor::On);
            sums.insert(FrameView::of(&frame).checksum(tile));
        }
    }
    assert!(!sums.contains(&blank));
    // 32,896 random sums hold a collision one time in eight.
    assert!(sums.len() >= 32_896 - 2, "{}", sums.len());
}

#[test]
fn impossible_layouts_are_refused() {
    let mono =
        |width, height, rows, cell| Layout::<BinaryColor>::new(width, height, rows, cell).is_some();
    assert!(mono(128, 64, 64, 1) && mono(256, 1, 128, 2));
    assert!(!mono(0, 8, 8, 1) && !mono(129, 8, 8, 1) && !mono(131, 8, 8, 2) && !mono(8, 8, 8, 3));
    assert!(!mono(8, 0, 8, 1) && !mono(8, 9, 8, 1) && !mono(8, 8, 12, 1) && !mono(8, 8, 136, 1));
}
