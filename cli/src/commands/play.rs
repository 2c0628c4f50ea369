//! `oledkit play`.

use std::ops::ControlFlow;

use crate::args::Play;
use crate::console::say;
use crate::failure::Result;
use crate::import::Input;
use crate::playback::Playback;
use crate::rig::PanelDepth;
use crate::view::Request;

pub(super) fn run<C: PanelDepth>(args: &Play) -> Result<()> {
    let input = Input::open(&args.pictures)?;
    let mut playback =
        Playback::<C>::start(&args.drive, &input.files(), input.frames(), args.outline)?;
    input.play::<C>(playback.screen().visible().size, |shot| {
        shot.draw(&mut playback.screen());
        Ok(
            match playback.show(shot.duration)?.contains(&Request::Quit) {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            },
        )
    })?;
    say(playback.finish()?)
}
