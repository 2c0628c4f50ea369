//! One frame to show.

use oledkit_sim::{Picture, Window};

/// The glass after a frame, and the windows to outline on it.
pub(super) struct Shot {
    pub(super) picture: Picture,
    pub(super) windows: Vec<Window>,
}
