//! The keys that the demo presses by itself.

use oledkit_widgets::Key::{self, Back, Down, Select, Up};

/// Each key, after so many frames without one.
#[rustfmt::skip]
const SCRIPT: &[(u32, Key)] = &[
    // Turn the heating up, and watch the boiler answer.
    (22, Up), (5, Up), (5, Up), (5, Up),
    // In the menu, raise the target once more and leave eco mode.
    (42, Select), (14, Select), (8, Up), (8, Select), (7, Down), (6, Down), (8, Select),
    // The history, the weather and the log.
    (10, Down), (8, Select), (48, Back),
    (6, Down), (8, Select), (70, Back),
    (6, Down), (8, Select), (52, Back),
    // Think better of erasing the log, and go home.
    (6, Down), (8, Select), (12, Down), (9, Up), (9, Select), (8, Back),
];

/// The length of the tour, which rests a while after its last key.
pub(super) const FRAMES: u32 = {
    let (mut frames, mut step) = (30, 0);
    while step < SCRIPT.len() {
        frames += SCRIPT[step].0;
        step += 1;
    }
    frames
};

pub(super) fn key_at(frame: u32) -> Option<Key> {
    let mut due = 0;
    SCRIPT.iter().find_map(|&(wait, key)| {
        due += wait;
        (due == frame).then_some(key)
    })
}
