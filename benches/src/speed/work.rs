//! The work of one step: a frame of a scene, or one call of a kernel.

use std::hint::black_box;

use embedded_graphics::primitives::{Circle, Line};
use oledkit_drivers::prelude::*;
use oledkit_drivers::render::{Dither, GrayImage};

use crate::art::{Assets, Color};
use crate::painter::{Face, Fast, Painter};
use crate::scenes::{Scene, area};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bits {
    /// 128x64, as on an SSD1306 over I2C.
    Mono,
    /// 256x64, as on an SSD1322 over SPI.
    Gray,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kernel {
    Clear,
    /// 100x40.
    FillRect,
    /// All but a border of the screen.
    FillScreen,
    Hline,
    Vline,
    Line,
    Circle,
    /// 256 pixels, anywhere.
    Pixels,
    /// The same with no clear before them, so that each has to be tracked as damage.
    PixelsTracked,
    /// 32x32, off the byte grid.
    Sprite,
    SpriteMasked,
    /// A screenful, off the byte grid.
    SpriteScreen,
    TextFixed,
    TextHelvetica,
    Bayer,
    BlueNoise,
    FloydSteinberg,
    Atkinson,
    /// A flush of a frame that is all dirty and all the same.
    Diff,
    /// A clear to the same colour, and a flush.
    FlushUnchanged,
    /// A clear to the other colour, and a flush.
    FlushFull,
}

impl Kernel {
    pub(super) const ALL: [Self; 21] = [
        Self::Clear,
        Self::FillRect,
        Self::FillScreen,
        Self::Hline,
        Self::Vline,
        Self::Line,
        Self::Circle,
        Self::Pixels,
        Self::PixelsTracked,
        Self::Sprite,
        Self::SpriteMasked,
        Self::SpriteScreen,
        Self::TextFixed,
        Self::TextHelvetica,
        Self::Bayer,
        Self::BlueNoise,
        Self::FloydSteinberg,
        Self::Atkinson,
        Self::Diff,
        Self::FlushUnchanged,
        Self::FlushFull,
    ];

    /// Every input is hidden from the optimiser.
    fn draw<P: Painter>(self, painter: &mut P, assets: &Assets<P::Color>, time: u32) {
        let (width, height) = (assets.screen.width as i32, assets.screen.height as i32);
        let (lit, dark) = black_box((P::Color::ON, P::Color::OFF));
        let at = |x, y| black_box(Point::new(x, y));
        let mut text = |face, text: &str| {
            painter.text(face, at(1, 21), lit, format_args!("{}", black_box(text)));
        };
        match self {
            Self::TextFixed => text(Face::Fixed, "The quick brown fox 1"),
            Self::TextHelvetica => text(Face::Helvetica, "Temperature 23.5"),
            Self::Clear | Self::FlushUnchanged => painter.clear(dark),
            Self::FlushFull => painter.clear(if time % 2 == 1 { lit } else { dark }),
            Self::FillRect => painter.fill(black_box(area(3, 5, 100, 40)), lit),
            Self::FillScreen => painter.fill(black_box(area(1, 1, width - 2, height - 2)), lit),
            Self::Hline => painter.fill(black_box(area(3, 5, 120, 1)), lit),
            Self::Vline => painter.fill(black_box(area(3, 2, 1, 60)), lit),
            Self::Line => painter.line(Line::new(at(0, 0), at(127, 63)), lit),
            Self::Circle => painter.disc(Circle::new(at(20, 7), black_box(49)), lit),
            Self::Pixels | Self::PixelsTracked => painter.dots(assets.stars.iter().copied(), lit),
            Self::Sprite => painter.sprite(&assets.badge, at(13, 11)),
            Self::SpriteMasked => painter.cut_out(&assets.badge, at(13, 11)),
            Self::SpriteScreen => painter.sprite(&assets.noise[0], at(1, 1)),
            Self::Bayer => painter.dither(&assets.video[0], assets),
            Self::BlueNoise | Self::FloydSteinberg | Self::Atkinson | Self::Diff => {
                unreachable!("only a canvas can do {self:?}")
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Work {
    Scene(Scene),
    Kernel(Kernel),
}

impl Work {
    pub(super) fn is_flush(self) -> bool {
        use Kernel::{Diff, FlushFull, FlushUnchanged};
        matches!(self, Self::Kernel(Diff | FlushUnchanged | FlushFull))
    }

    /// No peer compares frames or has these dithers, and a `Framebuffer` has no flush.
    pub(super) fn has_peer(self, bits: Bits) -> bool {
        use Kernel::{Atkinson, BlueNoise, Diff, FloydSteinberg};
        let ours = matches!(
            self,
            Self::Kernel(BlueNoise | FloydSteinberg | Atkinson | Diff)
        );
        !ours && (bits == Bits::Mono || !self.is_flush())
    }

    /// Whether ten times the screen is ten times as much to draw.
    pub(super) fn grows_with_the_screen(self) -> bool {
        use Kernel::{Bayer, Clear, Diff, FillScreen, FlushFull, SpriteScreen};
        matches!(
            self,
            Self::Scene(Scene::Dashboard | Scene::Game)
                | Self::Kernel(Clear | FillScreen | SpriteScreen | Bayer | Diff | FlushFull)
        )
    }

    /// Draws a step of work that has a peer.
    pub(super) fn paint<P: Painter>(self, painter: &mut P, assets: &Assets<P::Color>, time: u32) {
        match self {
            Self::Scene(scene) => scene.draw(painter, assets, time),
            Self::Kernel(kernel) => kernel.draw(painter, assets, time),
        }
    }

    /// Draws a step of any work, on the fast path.
    pub(super) fn draw<T: Canvas<Color: Color>>(
        self,
        canvas: &mut T,
        assets: &Assets<T::Color>,
        time: u32,
    ) {
        let dither = match self {
            Self::Kernel(Kernel::BlueNoise) => Dither::BlueNoise,
            Self::Kernel(Kernel::FloydSteinberg) => Dither::FloydSteinberg,
            Self::Kernel(Kernel::Atkinson) => Dither::Atkinson,
            Self::Kernel(Kernel::Diff) => return canvas.mark_dirty(canvas.bounding_box()),
            _ => return self.paint(&mut Fast(canvas), assets, time),
        };
        let image = GrayImage::new(&assets.video[0], assets.screen).expect("a screenful");
        image.draw(canvas, Point::zero(), dither);
    }
}

#[cfg(test)]
mod tests {
    use embedded_graphics::framebuffer::{Framebuffer, buffer_size};
    use embedded_graphics::pixelcolor::raw::{LittleEndian, RawU1};

    use super::*;
    use crate::art::sheet;
    use crate::painter::Compatible;
    use crate::speed::case::{Case, Side};
    use crate::speed::screens::GrayPeer;

    /// `peer` stores pixels with none of our code.
    fn every_side_draws_the_same<C: Color, T>(bits: Bits, peer: impl Fn() -> T)
    where
        T: DrawTarget<Color = C, Error: std::fmt::Debug> + GetPixel<Color = C>,
    {
        let screen = peer().bounding_box();
        let assets = Assets::new(screen.size, 4);
        let compared = |case: &Case| case.bits == bits && case.side == Side::Peer;
        for case in Case::all().into_iter().filter(compared) {
            let (mut fast, mut compatible, mut peer) =
                (sheet(screen.size), sheet(screen.size), peer());
            for time in (0..48).step_by(5) {
                // Over a busy picture, so that what is left alone is compared too.
                let backdrop = Work::Scene(Scene::Noise);
                for (work, time) in [(backdrop, 1), (case.work, time)] {
                    work.draw(&mut fast, &assets, time);
                    work.paint(&mut Compatible(&mut compatible), &assets, time);
                    work.paint(&mut Compatible(&mut peer), &assets, time);
                }
                assert!(
                    fast.bytes() != assets.noise[1].native.bytes() || case.work == backdrop,
                    "{case} draws nothing"
                );
                for point in screen.points() {
                    let ours = [fast.pixel(point), compatible.pixel(point)];
                    assert_eq!(
                        ours,
                        [peer.pixel(point); 2],
                        "{case}, step {time}, at {point}"
                    );
                }
            }
        }
    }

    #[test]
    fn every_side_draws_the_same_on_one_bit() {
        const BYTES: usize = buffer_size::<BinaryColor>(128, 64);
        let peer = Framebuffer::<BinaryColor, RawU1, LittleEndian, 128, 64, BYTES>::new;
        every_side_draws_the_same(Bits::Mono, peer);
    }

    #[test]
    fn every_side_draws_the_same_on_gray() {
        every_side_draws_the_same(Bits::Gray, GrayPeer::new);
    }
}
