//! A sprite game that plays itself. Every frame is drawn from scratch; only what moved is sent.

use oledkit_drivers::render::{Blit, Sprite, sprite};
use oledkit_drivers::{fonts::SMALL, prelude::*, presets::Ssd1306_128x64};
use oledkit_examples::{Outcome, print_glass};
use oledkit_sim::VirtualPanel;

const CELL: Size = Size::new(8, 8);
/// Two poses side by side, a byte for each column.
const MOTHS: Sprite<BinaryColor> = sprite!(
    pages,
    16,
    8,
    &[
        0x0F, 0x5E, 0x38, 0x7D, 0x7D, 0x38, 0x5E, 0x0F, 0x70, 0x3C, 0x19, 0x7E, 0x7E, 0x19, 0x3C,
        0x70,
    ]
);
const SHIP: Sprite<BinaryColor> = sprite!(rows_msb_first, 7, 5, &[0x10, 0x10, 0xBA, 0xFE, 0xAA]);
const SHIP_ROW: i32 = 58;
const FRAMES: u32 = 150;

struct Game {
    tick: u32,
    moths: Vec<Point>,
    ship: i32,
    shot: Option<Point>,
    score: u32,
}

impl Game {
    fn new() -> Self {
        let moths = (0..14).map(|n| Point::new(8 + n % 7 * 14, 11 + n / 7 * 11));
        Self {
            tick: 0,
            moths: moths.collect(),
            ship: 60,
            shot: None,
            score: 0,
        }
    }

    fn step(&mut self) {
        self.tick += 1;
        if self.tick.is_multiple_of(4) {
            let drift = if self.tick % 128 < 64 { 1 } else { -1 };
            self.moths.iter_mut().for_each(|moth| moth.x += drift);
        }
        // Where a real game would read its buttons, the ship chases the last moth.
        if let Some(prey) = self.moths.last() {
            self.ship += (prey.x - self.ship).clamp(-2, 2);
        }
        let muzzle = Point::new(self.ship + 3, SHIP_ROW);
        let shot = self.shot.unwrap_or(muzzle) - Point::new(0, 3);
        let before = self.moths.len();
        self.moths
            .retain(|&moth| !Rectangle::new(moth, CELL).contains(shot));
        let hit = self.moths.len() < before;
        self.score += if hit { 10 } else { 0 };
        self.shot = (!hit && shot.y > 8).then_some(shot);
    }

    fn draw(&self, screen: &mut impl Canvas<Color = BinaryColor>) {
        let Ok(()) = screen.clear(BinaryColor::Off);
        screen.text(&SMALL, Point::zero(), format_args!("SCORE {}", self.score));
        let pose = MOTHS.cell(CELL, self.tick / 8 % 2);
        for &moth in &self.moths {
            // With an ink, a sprite's dark pixels are transparent.
            screen.blit(Blit::new(pose).ink(BinaryColor::On), moth);
        }
        screen.blit(SHIP, Point::new(self.ship, SHIP_ROW));
        if let Some(shot) = self.shot {
            screen.fill(Rectangle::new(shot, Size::new(1, 3)), Paint::INVERT);
        }
    }
}

fn run() -> Outcome<(VirtualPanel, Game)> {
    let panel = VirtualPanel::named("ssd1306-128x64")?;
    let mut oled = Display::i2c(panel.i2c(), Ssd1306_128x64);
    oled.init(&mut panel.delay())?;
    panel.take_meter();

    let mut game = Game::new();
    for _ in 0..FRAMES {
        game.step();
        game.draw(&mut oled);
        oled.flush()?;
    }
    let bytes = panel.meter().bytes / u64::from(FRAMES);
    println!("A frame took {bytes} bytes on average; the screen holds 1024.");
    Ok((panel, game))
}

fn main() -> Outcome {
    print_glass(&run()?.0)
}

#[test]
fn the_ship_scores_for_a_tenth_of_the_traffic() -> Outcome {
    let (panel, game) = run()?;
    let (glass, score) = (panel.picture(), format!("SCORE {}", game.score));
    assert!(game.score > 0 && oledkit_examples::shows_text(&glass, &SMALL, &score));
    let ship = glass.crop(game.ship as usize, SHIP_ROW as usize + 2, 7, 3);
    assert_eq!(ship.rows(), ["#.###.#", "#######", "#.#.#.#"]);
    assert!(panel.meter().bytes < u64::from(FRAMES) * 1024 / 10);
    print_glass(&panel)
}
