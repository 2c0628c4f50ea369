//! Draws the next frame while the last one is on its way.
//!
//! On a board the two overlap for as long as the HAL's DMA or FIFO keeps the bus busy, so a long
//! drawing should yield now and then to let the next transaction start.

use embassy_futures::{block_on, join::join, yield_now};
use oledkit_drivers::embedded_graphics::primitives::Circle;
use oledkit_drivers::{fonts::REGULAR, prelude::*, presets::Ssd1306_128x64};
use oledkit_examples::{Outcome, print_glass};
use oledkit_sim::VirtualPanel;

async fn draw(screen: &mut impl Canvas<Color = BinaryColor>, frame: u32) {
    let Ok(()) = screen.clear(BinaryColor::Off);
    for ring in 0..3 {
        let ripple = Circle::with_center(Point::new(90, 32), 20 * ring + 4 * frame);
        screen.outline(ripple, 2, BinaryColor::On);
        yield_now().await;
    }
    screen.text(&REGULAR, Point::new(2, 2), format_args!("Frame {frame}"));
}

/// Calls `shown` with each frame's number and the bytes of it that left while the next was drawn.
async fn run(mut shown: impl FnMut(&VirtualPanel, u32, u64)) -> Outcome<VirtualPanel> {
    let panel = VirtualPanel::named("ssd1306-128x64")?.yielding();
    let mut oled = Display::i2c_async(panel.i2c(), Ssd1306_128x64);
    oled.init(&mut panel.delay()).await?;

    draw(&mut oled, 1).await;
    for frame in 1..=4 {
        panel.take_meter();
        // The sender takes the frame as it is now, so drawing on `screen` cannot tear it.
        let (mut screen, sender) = oled.split()?;
        let drawing = async {
            draw(&mut screen, frame + 1).await;
            panel.meter().bytes
        };
        let (sent, meanwhile) = join(sender.send(), drawing).await;
        sent?;
        shown(&panel, frame, meanwhile);
    }
    oled.flush().await?;
    Ok(panel)
}

fn main() -> Outcome {
    print_glass(&block_on(run(|panel, frame, meanwhile| {
        let bytes = panel.meter().bytes;
        println!("Frame {frame}: {meanwhile} of {bytes} bytes left while the next was drawn");
    }))?)
}

#[test]
fn each_frame_arrives_whole_while_the_next_is_drawn() -> Outcome {
    let reads = |panel: &VirtualPanel, frame| {
        oledkit_examples::shows_text(&panel.picture(), &REGULAR, &format!("Frame {frame}"))
    };
    let panel = block_on(run(|panel, frame, meanwhile| {
        assert!(reads(panel, frame));
        assert!(0 < meanwhile && meanwhile < panel.meter().bytes);
    }))?;
    assert!(reads(&panel, 5));
    print_glass(&panel)
}
