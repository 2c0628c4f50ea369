//! Commit and the planner with any arguments, whether or not they belong together. It must not
//! panic, and a plan must send each mark, and no cell twice.

#![no_main]

use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use libfuzzer_sys::fuzz_target;
use oledkit_fuzz::{Input, noisy_frame};
use oledkit_render::internal::{Costs, FrameView, Layout, Mapping, Marks, Plan, Ram, Window};
use oledkit_render::{Canvas, Depth};

fn window(input: &mut Input<'_>) -> Window {
    let [left, top, right, bottom] = input.any();
    Window {
        left,
        top,
        right,
        bottom,
    }
}

fn mapping(input: &mut Input<'_>) -> Mapping {
    let mut mapping = Mapping::IDENTITY;
    if input.any() {
        mapping.start = input.any();
    }
    if input.any() {
        [mapping.transpose, mapping.mirror_x, mapping.mirror_y] = input.any();
    }
    if input.one_in(4) {
        mapping.shift = input.any();
    }
    mapping
}

fn plan(input: &mut Input<'_>, marks: &mut Marks<'_>) {
    let [cell, window, band] = [(); 3].map(|()| input.length() as u16);
    let mut plan = Plan::new(Costs { cell, window, band });
    if input.any() {
        let estimate = plan.join(marks);
        assert!(estimate.joined <= estimate.apart, "{estimate:?}");
    }
    if input.one_in(4) {
        // Out of order, and with marks that change under it.
        for _ in 0..input.below(16) {
            match input.below(8) {
                0 => _ = plan.join(marks),
                1 => marks.set(self::window(input)),
                2 => marks.clear(self::window(input)),
                3 => plan.stop(),
                _ => _ = plan.next(marks),
            }
        }
        return;
    }

    let mut copy = [0; 4 * 128];
    let mut unsent = Marks::new(&mut copy);
    for top in 0..128 {
        let mut rest = Window {
            left: 0,
            top,
            right: 128,
            bottom: top + 1,
        };
        while let Some((_, left)) = marks.first_in(rest) {
            rest.left = left + 1;
            unsent.set(Window {
                left,
                right: left + 1,
                ..rest
            });
        }
    }
    let mut words = [0; 4 * 128];
    let mut sent = Marks::new(&mut words);
    while let Some(window) = plan.next(marks) {
        assert!(marks.first_in(window).is_some(), "{window:?} is needless");
        assert!(sent.first_in(window).is_none(), "{window:?} overlaps");
        sent.set(window);
        unsent.clear(window);
    }
    assert!(unsent.is_empty() && marks.is_empty());
}

fn run<C: Depth>(input: &mut Input<'_>) {
    let layout = match input.one_in(16) {
        true => Layout::<C>::new(input.any(), input.any(), input.any(), input.any()),
        false => {
            let rows = 8 + 8 * input.below(16);
            let (width, height) = (1 + input.below(512) as u16, 1 + input.below(rows) as u16);
            let width = width >> input.below(4);
            Layout::new(width, height, rows as u16, input.pick(&[1, 2]))
        }
    };
    let Some(layout) = layout else { return };
    let mut mapping = mapping(input);
    let size = match input.one_in(4) {
        true => Size::new(input.below(700), input.below(300)),
        false => mapping.screen(layout),
    };
    let mut frame = noisy_frame::<C>(size, 1);
    let mut buffer = |right: usize| match input.one_in(4) {
        true => vec![0; input.length() as usize % 5000],
        false => vec![0; right],
    };
    let (mut shadow, mut marks) = (buffer(layout.shadow_words()), buffer(layout.mark_words()));
    let mut ram = Ram {
        layout,
        shadow: &mut shadow,
        marks: Marks::new(&mut marks),
    };
    let whole = frame.bounding_box();
    frame.mark_dirty(whole);

    for _ in 0..16 {
        if input.is_empty() {
            break;
        }
        let picture = FrameView::of(&frame);
        match input.below(18) {
            0 | 1 => ram.commit(picture, &mapping, input.length() as u16),
            2 => ram.commit_unmapped(picture, input.length() as u16),
            3 => ram.mark_unmapped(picture),
            4 => _ = ram.holds(picture, &mapping),
            5 | 6 => {
                let (fee, prices) = (input.length(), [(); 4].map(|()| input.length()));
                let asked = std::cell::Cell::new(0);
                let cost = |_: &Marks<'_>| prices[asked.replace(asked.get() + 1) % 4];
                match input.any() {
                    true => ram.follow_hint(picture, &mut mapping, fee, &cost),
                    false => ram.follow_any_move(picture, &mut mapping, fee, &cost),
                };
            }
            7 => plan(input, &mut ram.marks),
            8 => ram.marks.set(window(input)),
            9 => ram.marks.clear(window(input)),
            10 => ram.marks.clear(Window {
                left: 0,
                top: 0,
                right: 255,
                bottom: 255,
            }),
            11 => {
                let out = &mut [0; 300][..input.below(300) as usize];
                mapping.read(picture, layout, input.any(), input.length() as usize, out);
                mapping.strip(layout, input.any(), input.any());
            }
            12 => {
                picture.checksum(input.rectangle());
                picture.line(input.any());
                ram.marks.first_in(window(input));
                layout.whole(input.any());
            }
            13 => mapping = self::mapping(input),
            14 => frame.clear_damage(),
            15 => frame.fill(input.rectangle(), input.paint::<C>()),
            16 => frame.hint_scroll(input.coordinate()),
            _ => frame.copy_within(whole, Point::new(0, input.any::<i8>().into())),
        }
    }
}

fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input::new(bytes);
    match input.any() {
        true => run::<Gray4>(input),
        false => run::<BinaryColor>(input),
    }
});
