//! `oledkit demo`.

use crate::args::Demo;
use crate::console::say;
use crate::demo::{FRAME_TIME, FRAMES, Scene};
use crate::failure::Result;
use crate::playback::Playback;
use crate::rig::{PanelDepth, Rig};
use crate::view::Request;

pub(super) fn run<C: PanelDepth>(args: &Demo) -> Result<()> {
    let full = Rig::<C>::full_frame_clocks(&args.drive)?;
    let mut playback = Playback::<C>::start(&args.drive, &[], FRAMES.into(), args.outline)?;
    playback
        .viewer
        .offer_keys("arrows, Enter and Esc drive it; ");
    let mut scene = Scene::<C>::new(playback.screen().visible().size, args.dither);
    let (mut frame, mut end) = (0, FRAMES);
    while frame < end {
        scene.draw(&mut playback.screen(), frame, FRAME_TIME * frame);
        for request in playback.show(FRAME_TIME)? {
            end = match request {
                Request::Key(key) => {
                    scene.press(key);
                    u32::MAX
                }
                _ => frame,
            };
        }
        frame += 1;
    }
    let cost = playback.finish()?;
    say(&cost)?;
    let share = 100.0 * cost.per_frame() / full as f64;
    say(format_args!(
        "full frames take {full} bus clocks each; the demo sent {share:.1}% of that"
    ))
}
