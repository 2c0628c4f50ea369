//! Real drivers on the virtual panel. Each gives its mean clocks for a frame after the first.

use std::convert::Infallible;
use std::fmt::Debug;

use embassy_futures::block_on;
use embedded_hal::digital::{ErrorType, OutputPin};
use oledkit_drivers::bus::Bus;
use oledkit_drivers::prelude::*;
use oledkit_drivers::presets::{Sh1106_128x64, Ssd1306_128x64, Ssd1322_256x64};
use oledkit_drivers::{Preset, Scrolling};
use oledkit_sim::{Picture, VirtualPanel};
use ssd1306::prelude::{DisplayConfig, DisplayRotation, DisplaySize128x64};
use ssd1306::{I2CDisplayInterface, Ssd1306};

use super::{Clip, Rig};

/// What a program draws for each frame.
#[derive(Clone, Copy)]
enum Drawing {
    /// The pixels that differ from the last frame's, which is the best that a peer can be given.
    Changes,
    /// A clear, then every lit pixel.
    Everything,
}

/// A default display, which clears and redraws each frame.
pub(super) fn oledkit(rig: Rig, clip: &Clip, scrolling: Scrolling) -> f64 {
    fn run<P: Preset, B: Bus<Error: Debug>>(
        mut oled: Display<P, B>,
        panel: &VirtualPanel,
        clip: &Clip,
        scrolling: Scrolling,
    ) -> f64 {
        oled.set_scrolling(scrolling);
        oled.init(&mut panel.delay()).unwrap();
        let clocks = play("oledkit", panel, clip, |last, next| {
            draw(&mut oled, Drawing::Everything, last, next);
            oled.flush().unwrap();
        });
        assert_eq!(panel.take_faults(), [], "faults in {}", clip.name);
        clocks
    }

    let panel = &panel(rig);
    match rig {
        Rig::Ssd1306 => run(
            Display::i2c(panel.i2c(), Ssd1306_128x64),
            panel,
            clip,
            scrolling,
        ),
        Rig::Sh1106 => run(
            Display::i2c(panel.i2c(), Sh1106_128x64),
            panel,
            clip,
            scrolling,
        ),
        Rig::Ssd1322 => run(
            Display::spi(panel.spi(), panel.dc(), Ssd1322_256x64),
            panel,
            clip,
            scrolling,
        ),
    }
}

/// The Rust driver of this rig's chip, in each way that it can be used.
pub(super) fn peers(rig: Rig, clip: &Clip) -> Vec<(&'static str, f64)> {
    match rig {
        Rig::Ssd1306 => vec![
            ("ssd1306, changes", ssd1306(clip, Drawing::Changes)),
            ("ssd1306, redraw", ssd1306(clip, Drawing::Everything)),
        ],
        Rig::Sh1106 => vec![
            ("mini-oled, changes", mini_oled(clip, Drawing::Changes)),
            ("mini-oled, redraw", mini_oled(clip, Drawing::Everything)),
        ],
        Rig::Ssd1322 => vec![("ssd1322_rs", ssd1322_rs(clip))],
    }
}

fn ssd1306(clip: &Clip, drawing: Drawing) -> f64 {
    let panel = panel(Rig::Ssd1306).lenient();
    let interface = I2CDisplayInterface::new(panel.i2c());
    let mut oled = Ssd1306::new(interface, DisplaySize128x64, DisplayRotation::Rotate0)
        .into_buffered_graphics_mode();
    oled.init().unwrap();
    play("ssd1306", &panel, clip, |last, next| {
        draw(&mut oled, drawing, last, next);
        oled.flush().unwrap();
    })
}

fn mini_oled(clip: &Clip, drawing: Drawing) -> f64 {
    use mini_oled::prelude::{I2cInterface, Sh1106};

    let panel = panel(Rig::Sh1106).lenient();
    let mut oled = Sh1106::new(I2cInterface::new(panel.i2c(), 0x3C));
    oled.init().unwrap();
    play("mini-oled", &panel, clip, |last, next| {
        draw(oled.get_mut_canvas(), drawing, last, next);
        oled.flush().unwrap();
    })
}

/// This driver tracks no changes: it sends the whole frame, however that was drawn.
fn ssd1322_rs(clip: &Clip) -> f64 {
    use ssd1322_rs::{Config, Frame, SSD1322};

    let panel = panel(Rig::Ssd1322).lenient();
    let pins = [panel.dc(), panel.reset_pin(), panel.supply_pin()];
    let [dc, reset, supply] = pins.map(Unfailing);
    let mut oled = SSD1322::new(panel.spi(), dc, reset, supply, Config::default());
    block_on(oled.init_default(&mut panel.delay())).unwrap();
    let mut frame = Frame::<{ 256 * 64 / 2 }>::default();
    play("ssd1322_rs", &panel, clip, |last, next| {
        draw(&mut frame, Drawing::Changes, last, next);
        block_on(oled.flush_frame(&frame)).unwrap();
    })
}

/// `ssd1322_rs` takes only pins that cannot fail.
struct Unfailing<P>(P);

impl<P> ErrorType for Unfailing<P> {
    type Error = Infallible;
}

impl<P: OutputPin> OutputPin for Unfailing<P> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.set_low().unwrap();
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.set_high().unwrap();
        Ok(())
    }
}

fn panel(rig: Rig) -> VirtualPanel {
    VirtualPanel::named(rig.panel()).expect("the model knows every rig")
}

/// Has `show` put each frame on the glass, given the one before, and checks that it is there.
fn play(
    driver: &str,
    panel: &VirtualPanel,
    clip: &Clip,
    mut show: impl FnMut(Option<&Picture>, &Picture),
) -> f64 {
    let mut last = None;
    for (number, frame) in clip.frames.iter().enumerate() {
        show(last, frame);
        assert!(
            panel.picture().levels() == frame.levels(),
            "{driver} does not show frame {number} of {}",
            clip.name
        );
        if last.replace(frame).is_none() {
            panel.take_meter();
        }
    }
    panel.meter().clocks as f64 / (clip.frames.len() - 1) as f64
}

fn draw<T>(target: &mut T, drawing: Drawing, last: Option<&Picture>, next: &Picture)
where
    T: DrawTarget<Color: Depth, Error: Debug>,
{
    let last = last.filter(|_| matches!(drawing, Drawing::Changes));
    if last.is_none() {
        target.clear(T::Color::OFF).unwrap();
    }
    let levels = next.levels().iter().enumerate();
    let pixels = levels
        .filter(|&(index, &level)| level != last.map_or(0, |last| last.levels()[index]))
        .map(|(index, &level)| {
            let point = Point::new((index % next.width()) as i32, (index / next.width()) as i32);
            Pixel(point, T::Color::from_level(level))
        });
    target.draw_iter(pixels).unwrap();
}
