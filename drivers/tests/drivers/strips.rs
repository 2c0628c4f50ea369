//! Strips.

use crate::rig::{Call, Mode, Rig, Stop, preset};
use crate::wire::Wiring;

#[test]
fn checksums_send_only_the_tile_that_changed() {
    let mut rig = Rig::busy(preset("sh1106-128x64"), Mode::CheckedStrips);
    rig.scene.invert([40, 20, 3, 3]);
    assert_eq!(rig.show(), 47 + 20 + 32 * 9);
}

#[test]
fn a_failed_pass_leaves_no_tile_believed_sent() {
    for mode in [Mode::CheckedStrips, Mode::AsyncStrips] {
        for after in (0..1_000).step_by(37) {
            let mut rig = Rig::busy(preset("ssd1306-128x64"), mode);
            rig.scene.invert(rig.scene.whole());
            match mode {
                Mode::AsyncStrips => rig.glass.stall_after(after),
                _ => rig.glass.fail_after(after),
            }
            assert!(matches!(rig.flush(), Err(Stop::Bus | Stop::Dropped)));
            // Nor does a call that has no picture to send put stale pixels anywhere.
            let cut = rig.glass.picture();
            rig.call(Call::Command(&[0xE3])).unwrap();
            assert_eq!(rig.glass.picture(), cut);
            rig.glass.take_faults();
            rig.show();
        }
    }
}

#[test]
fn async_strips_send_the_same_bytes() {
    let [blocking, asynchronous] = [Mode::CheckedStrips, Mode::AsyncStrips].map(|mode| {
        let mut rig = Rig::cold(preset("ssd1306-72x40"), Wiring::I2c, mode);
        rig.rng.seed(7);
        rig.trace(|rig| {
            rig.call(Call::Init).unwrap();
            rig.play(10);
        })
    });
    assert_eq!(blocking, asynchronous);
}
