//! The drawing rows. Each picture is checked against the same job done by embedded-graphics.

use core::hint::black_box as hide;

use embedded_graphics::framebuffer::{Framebuffer, buffer_size};
use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::raw::{LittleEndian, RawU1, RawU4};
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle};
use embedded_graphics::text::{Baseline, Text};
use oledkit_drivers::fonts::{Font, REGULAR, REGULAR_SMOOTH, Typeface, U8g2Font, include_font};
use oledkit_drivers::prelude::*;
use oledkit_drivers::presets::{Ssd1306_128x64, Ssd1327_128x128};
use oledkit_drivers::{Preset, bus, panel};
use oledkit_mcu::{Null, count};
use oledkit_render::{Blit, Dither, GrayImage, Sprite, sprite};
use ssd1306::mode::{BufferedGraphicsMode, DisplayConfig};
use ssd1306::prelude::{DisplayRotation, DisplaySize128x64, I2CInterface};
use ssd1306::{I2CDisplayInterface, Ssd1306};
use u8g2_fonts::fonts::{u8g2_font_6x10_tf, u8g2_font_helvB12_tf};
use u8g2_fonts::{FontRenderer, types::FontColor, types::VerticalPosition};

use crate::report;
use crate::tap::Tap;

pub(crate) const FOX: &str = "The quick brown fox 1";
const TEMPERATURE: &str = "Temperature 23.5";
const TEXT_AT: Point = Point::new(0, 13);
const SPRITE_AT: Point = Point::new(13, 11);
const RECTANGLE: Rectangle = Rectangle::new(Point::new(3, 5), Size::new(100, 40));

static HELVETICA: Font<'static> = include_font!(concat!(env!("OUT_DIR"), "/helvb12.okf"));
static HELVETICA_U8G2: U8g2Font<'static> = U8g2Font::from_catalog::<u8g2_font_helvB12_tf>();

/// 32x32 pixels in both layouts, lit on and below the diagonal: 528 of them.
const TRIANGLE: ([u8; 128], [u8; 128]) = {
    let (mut pages, mut rows, mut pixel) = ([0; 128], [0; 128], 0);
    while pixel < 32 * 32 {
        let (x, y) = (pixel % 32, pixel / 32);
        if x <= y {
            pages[y / 8 * 32 + x] |= 1 << (y % 8);
            rows[pixel / 8] |= 0x80 >> (x % 8);
        }
        pixel += 1;
    }
    (pages, rows)
};

const fn ramp<const N: usize>() -> [u8; N] {
    let (mut bytes, mut index) = ([0; N], 0);
    while index < N {
        bytes[index] = (index * 37 + index / 128) as u8;
        index += 1;
    }
    bytes
}

const MONO_SPRITE: Sprite<BinaryColor> = sprite!(pages, 32, 32, &TRIANGLE.0);
const GRAY_SPRITE: Sprite<Gray4> = sprite!(nibbles, 32, 32, &ramp::<512>());

pub(crate) type Peer =
    Ssd1306<I2CInterface<Null>, DisplaySize128x64, BufferedGraphicsMode<DisplaySize128x64>>;
type MonoReference = Framebuffer<
    BinaryColor,
    RawU1,
    LittleEndian,
    128,
    128,
    { buffer_size::<BinaryColor>(128, 128) },
>;
type GrayPeer = Framebuffer<Gray4, RawU4, LittleEndian, 256, 64, { buffer_size::<Gray4>(256, 64) }>;

pub(crate) fn peer(rotation: DisplayRotation) -> Peer {
    let bus = I2CDisplayInterface::new(Null);
    let mut peer = Ssd1306::new(bus, DisplaySize128x64, rotation).into_buffered_graphics_mode();
    peer.init().unwrap();
    peer
}

/// Counts a job on a display that has just been flushed, and so has no damage yet.
fn ours<P: Preset, B: bus::Bus>(
    oled: &mut Display<P, B>,
    mut job: impl FnMut(&mut Display<P, B>),
) -> u32 {
    assert!(oled.flush().is_ok());
    count(|| job(hide(&mut *oled)))
}

#[track_caller]
fn assert_same<C: Depth>(
    ours: &(impl GetPixel<Color = C> + Dimensions),
    theirs: &impl GetPixel<Color = C>,
) {
    for point in ours.bounding_box().points() {
        assert_eq!(ours.pixel(point), theirs.pixel(point), "at {point}");
    }
}

/// u8g2-fonts, with its text placed where ours is.
fn u8g2<T: DrawTarget<Color: Depth>>(
    renderer: &FontRenderer,
    font: &impl Typeface,
    text: &str,
    target: &mut T,
) {
    let baseline = TEXT_AT + Point::new(0, font.metrics().ascent.into());
    let color = FontColor::Transparent(T::Color::ON);
    assert!(
        renderer
            .render(
                hide(text),
                hide(baseline),
                VerticalPosition::Baseline,
                color,
                target
            )
            .is_ok()
    );
}

#[inline(never)]
pub(crate) fn one_bit() {
    let on = BinaryColor::On;
    let (fixed, helvetica) = (
        FontRenderer::new::<u8g2_font_6x10_tf>(),
        FontRenderer::new::<u8g2_font_helvB12_tf>(),
    );
    let mut oled = Display::i2c(Null, Ssd1306_128x64);
    oled.init(&mut Null).unwrap();
    let mut theirs = peer(DisplayRotation::Rotate0);

    // The peer's buffer cannot be read, so its job runs again on one that can.
    macro_rules! row {
        ($name:literal, $beneath:expr, $ours:expr, $counts:literal, |$target:ident| $theirs:expr) => {{
            let mut reference = MonoReference::new();
            let Ok(()) = oled.clear($beneath);
            let Ok(()) = reference.clear($beneath);
            let ours = ours(&mut oled, $ours);
            let peer = count(|| {
                let $target = hide(&mut theirs);
                _ = $theirs;
            });
            let $target = &mut reference;
            _ = $theirs;
            assert_same(&oled, &reference);
            report($name, ours, $counts.then_some(peer));
        }};
        ($name:literal, $ours:expr, |$target:ident| $theirs:expr) => {
            row!($name, BinaryColor::Off, $ours, true, |$target| $theirs)
        };
    }
    macro_rules! rectangle {
        ($name:literal, $area:expr) => {
            row!($name, |o| o.fill(hide($area), hide(on)), |t| t
                .fill_solid(&hide($area), hide(on)))
        };
    }

    let off = BinaryColor::Off;
    row!("clear", on, |o| _ = o.clear(hide(off)), true, |t| t
        .clear(hide(off)));
    rectangle!("fill-rect", RECTANGLE);
    rectangle!("hline", Rectangle::new(Point::new(3, 5), Size::new(120, 1)));
    rectangle!("vline", Rectangle::new(Point::new(3, 2), Size::new(1, 60)));
    let line = Line::new(Point::zero(), Point::new(127, 63));
    let stroke = PrimitiveStyle::with_stroke(on, 1);
    row!("line", |o| o.line(hide(line), hide(on)), |t| hide(line)
        .into_styled(stroke)
        .draw(t));
    let (circle, solid) = (
        Circle::new(Point::new(40, 8), 49),
        PrimitiveStyle::with_fill(on),
    );
    row!("circle", |o| o.fill(hide(circle), hide(on)), |t| hide(
        circle
    )
    .into_styled(solid)
    .draw(t));

    let raw = ImageRaw::<BinaryColor>::new(&TRIANGLE.1, 32);
    row!(
        "sprite-opaque",
        on,
        |o| o.blit(hide(MONO_SPRITE), hide(SPRITE_AT)),
        true,
        |t| Image::new(&hide(raw), hide(SPRITE_AT)).draw(t)
    );
    let masked = |o: &mut Display<_, _>| {
        o.blit(Blit::new(hide(MONO_SPRITE)).ink(hide(off)), hide(SPRITE_AT))
    };
    row!("sprite-masked", on, masked, false, |t| {
        let lit = raw
            .bounding_box()
            .points()
            .filter(|&point| raw.pixel(point) == Some(on));
        t.draw_iter(lit.map(|point| Pixel(point + SPRITE_AT, off)))
    });

    macro_rules! text {
        ($name:literal, $font:expr, $renderer:expr, $text:expr) => {
            row!(
                $name,
                |o| _ = o.text(hide($font), hide(TEXT_AT), hide($text)),
                |t| u8g2($renderer, $font, $text, t)
            )
        };
    }
    text!("text-6x10", &REGULAR, &fixed, FOX);
    text!("text-helvb12", &HELVETICA, &helvetica, TEMPERATURE);
    text!("text-u8g2", &HELVETICA_U8G2, &helvetica, TEMPERATURE);

    oled.set_orientation(Rotation::Deg90);
    theirs = peer(DisplayRotation::Rotate90);
    rectangle!(
        "fill-rect-90",
        Rectangle::new(Point::new(3, 5), Size::new(40, 100))
    );
    text!("text-6x10-90", &REGULAR, &fixed, &FOX[..10]);
}

#[inline(never)]
pub(crate) fn gray() {
    let (white, shade) = (Gray4::WHITE, Gray4::new(9));
    let mut oled = Display::new(Tap::<false>, oledkit_drivers::presets::Ssd1322_256x64);
    oled.init(&mut Null).unwrap();
    let mut theirs = GrayPeer::new();

    macro_rules! row {
        ($name:literal, $ours:expr, |$target:ident| $theirs:expr) => {{
            let Ok(()) = oled.clear(Gray4::new(3));
            let Ok(()) = theirs.clear(Gray4::new(3));
            let ours = ours(&mut oled, $ours);
            let peer = count(|| {
                let $target = hide(&mut theirs);
                _ = $theirs;
            });
            assert_same(&oled, &theirs);
            report($name, ours, Some(peer));
        }};
    }
    row!("gray-clear", |o| _ = o.clear(hide(Gray4::BLACK)), |t| t
        .clear(hide(Gray4::BLACK)));
    row!(
        "gray-fill-rect",
        |o| o.fill(hide(RECTANGLE), hide(shade)),
        |t| t.fill_solid(&hide(RECTANGLE), hide(shade))
    );
    let raw = ImageRaw::<Gray4>::new(&const { ramp::<512>() }, 32);
    row!(
        "gray-sprite",
        |o| o.blit(hide(GRAY_SPRITE), hide(SPRITE_AT)),
        |t| Image::new(&hide(raw), hide(SPRITE_AT)).draw(t)
    );
    let style = MonoTextStyle::new(&FONT_6X10, white);
    row!(
        "gray-text",
        |o| _ = o.text(hide(&REGULAR), hide(TEXT_AT), hide(FOX)),
        |t| Text::with_baseline(hide(FOX), hide(TEXT_AT), style, Baseline::Top).draw(t)
    );

    let Ok(()) = oled.clear(Gray4::BLACK);
    let smooth = ours(&mut oled, |o| {
        _ = o.text(hide(&REGULAR_SMOOTH), hide(TEXT_AT), hide(FOX))
    });
    let levels = oled
        .bounding_box()
        .points()
        .filter_map(|point| oled.pixel(point));
    assert!(
        levels
            .fold(0u16, |seen, color| seen | 1 << color.level())
            .count_ones()
            > 8
    );
    report("gray-text-smooth", smooth, None);
}

panel! {
    struct Gray128x64 like Ssd1327_128x128 { height: 64 }
}

/// Each dither, in instructions for 100 pixels of a 128x64 picture.
#[inline(never)]
pub(crate) fn dithers() {
    fn rows<P: Preset>(prefix: &str, panel: P) {
        static GRAYS: [u8; 128 * 64] = ramp();
        let image = GrayImage::new(&GRAYS, Size::new(128, 64)).unwrap();
        let mut oled = Display::i2c(Null, panel);
        oled.init(&mut Null).unwrap();
        for (name, dither) in [
            ("none", Dither::None),
            ("bayer", Dither::Bayer),
            ("blue-noise", Dither::BlueNoise),
            ("floyd-steinberg", Dither::FloydSteinberg),
            ("atkinson", Dither::Atkinson),
        ] {
            let Ok(()) = oled.clear(P::Color::OFF);
            let all = ours(&mut oled, |o| {
                hide(image).draw(o, hide(Point::zero()), hide(dither))
            });
            // Evenly spread grays light a third of the pixels in linear light, and half by level.
            let levels = oled
                .bounding_box()
                .points()
                .filter_map(|point| oled.pixel(point));
            let percent = levels.map(|color| u32::from(color.level())).sum::<u32>() * 100
                / (128 * 64 * u32::from(P::Color::ON.level()));
            assert!((24..=52).contains(&percent), "{name} lit {percent}%");
            report(
                format_args!("{prefix}dither-{name}"),
                all * 100 / (128 * 64),
                None,
            );
        }
    }
    rows("", Ssd1306_128x64);
    rows("gray-", Gray128x64);
}
