//! Everything between a committed frame and the bus, with no I/O.
//!
//! A [`Link`] holds what the panel should be like and which [`Steps`] have yet to tell it so. A
//! [`Job`] turns those steps and the pending marks into transactions, one at a time. A step or a mark
//! is cleared only when the job is asked for the transaction after its last, so an error or a
//! dropped future simply leaves it set.

mod address;
mod budget;
mod job;
mod link;
mod planning;
mod settings;
mod stage;
mod steps;

pub(crate) use budget::{Allowance, Budget, Unlimited, most};
pub(crate) use job::{Job, Pixels};
pub(crate) use link::{Link, Mapper, Power, Scroller};
pub(crate) use stage::MIN_WRITE;
pub(crate) use steps::Steps;
