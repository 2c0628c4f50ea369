//! `oledkit play`.

use std::ops::ControlFlow;

use crate::args::Play;
use crate::console::say;
use crate::failure::Result;
use crate::import::Input;
use crate::rig::PanelDepth;
use crate::session::Session;
use crate::view::Request;

pub(super) fn run<C: PanelDepth>(args: &Play) -> Result<()> {
    let input = Input::open(&args.pictures)?;
    let mut session =
        Session::<C>::start(&args.drive, &input.files(), input.frames(), args.outline)?;
    input.play::<C>(session.screen().visible().size, |shot| {
        shot.draw(&mut session.screen());
        Ok(
            match session.show(shot.duration)?.contains(&Request::Quit) {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            },
        )
    })?;
    say(session.finish()?)
}
