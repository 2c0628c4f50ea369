//! From a frame to the windows worth sending.
//!
//! 1. A [`Layout`] says how a controller's RAM is divided into lines and cells.
//! 2. A [`Ram`] commits a frame's damage: what differs from the shadow is copied into it and set in
//!    the [`Marks`]. A [`Mapping`] turns, shifts or scrolls the picture on its way.
//! 3. A [`Plan`] covers the marks with [`Window`]s, as cheaply as it can at the given [`Costs`].
//!
//! Marks are cleared only once their windows have arrived, so whatever goes wrong, they say what is
//! left to do.
//!
//! ```
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
//! use oledkit_render::internal::{Costs, FrameView, Layout, Mapping, Marks, Plan, Ram, Window};
//! use oledkit_render::{Canvas, frame};
//!
//! const LAYOUT: Layout<BinaryColor> = Layout::new(128, 64, 64, 1).unwrap();
//! let (mut shadow, mut marks) = ([0; LAYOUT.shadow_words()], [0; LAYOUT.mark_words()]);
//! let mut frame = frame!(BinaryColor, 128, 64);
//! frame.plot(Point::new(5, 20), BinaryColor::On);
//!
//! let marks = Marks::new(&mut marks);
//! let mut ram = Ram { layout: LAYOUT, shadow: &mut shadow, marks };
//! ram.commit(FrameView::of(&frame), &Mapping::IDENTITY, 0);
//!
//! let mut plan = Plan::new(Costs { cell: 9, window: 67, band: 27 });
//! assert_eq!(plan.join(&ram.marks).joined, 27 + 67 + 9);
//! assert_eq!(plan.next(&mut ram.marks), Some(Window { left: 5, top: 2, right: 6, bottom: 3 }));
//! assert_eq!(plan.next(&mut ram.marks), None);
//! ```

mod bits;
mod diff;
mod layout;
mod mapping;
mod marks;
mod plan;
mod ram;
mod read;
mod scroll;
mod view;
mod vote;

pub use layout::Layout;
pub use mapping::Mapping;
pub use marks::{Marks, Window};
pub use plan::{Costs, Estimate, Plan};
pub use ram::Ram;
pub use view::FrameView;
