//! `oledkit text`.

use oledkit_fonts::{DrawText, FontStyle, Layout};

use crate::args::Text;
use crate::console::note;
use crate::failure::Result;
use crate::fonts::bake;
use crate::import::FRAME_TIME;
use crate::playback::Playback;
use crate::rig::PanelDepth;

pub(super) fn run<C: PanelDepth>(args: &Text) -> Result<()> {
    let baked = bake(&args.font, args.em, C::BITS, Some(&args.string))?;
    let font = baked.font();
    let mut playback = Playback::<C>::start(&args.drive, &[&args.font], 1, false)?;
    let mut screen = playback.screen();
    let layout = Layout::new().wrap().align(args.align);
    let extent = screen.text_in(
        &FontStyle::new(&font, C::ON),
        screen.visible(),
        layout,
        args.string.as_str(),
    );
    playback.show(FRAME_TIME)?;
    playback.finish()?;
    if !baked.missing().is_empty() {
        let missing: String = baked.missing().iter().collect();
        note(format_args!(
            "{}: the font lacks {missing:?}",
            args.font.display()
        ));
    }
    if extent.truncated {
        note("the text does not all fit the panel");
    }
    Ok(())
}
