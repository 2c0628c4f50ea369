//! What drawing and flushing cost the processor. Time and instructions are taken of the same cases.

mod case;
mod job;
mod screens;
mod summary;
mod work;

pub use case::Case;
pub use job::Job;
pub use summary::Summary;
