//! A stand-in for a photograph: three balls on a tiled floor, ray traced.
//!
//! It uses only arithmetic and square roots, so that every machine computes the same bytes.

use oledkit_drivers::prelude::Size;

type Vector = [f32; 3];

/// Centre, radius and brightness. Each rests on the floor, which is at height 0.
const BALLS: [(Vector, f32, f32); 3] = [
    ([0.0, 1.0, 6.0], 1.0, 1.0),
    ([-1.7, 0.55, 5.0], 0.55, 0.8),
    ([2.1, 0.75, 6.6], 0.75, 0.55),
];
const EYE: Vector = [0.0, 1.3, 0.0];
const SUN: Vector = [-0.6, 0.64, -0.48];
/// The light of the haze, into which both the floor and the sky fade.
const HORIZON: f32 = 0.3;

/// sRGB grays, a byte for each pixel, row after row.
pub fn still_life(size: Size) -> Vec<u8> {
    let (width, height) = (size.width as f32, size.height as f32);
    let pixel = |x: u32, y: u32| {
        let samples = [
            (0.125, 0.375),
            (0.375, 0.875),
            (0.625, 0.125),
            (0.875, 0.625),
        ];
        let light = samples.map(|(dx, dy)| {
            let (right, down) = (x as f32 + dx - width / 2.0, y as f32 + dy - height * 0.33);
            light_along(unit([right, -down, 2.1 * height]))
        });
        ((light.iter().sum::<f32>() / 4.0).sqrt() * 255.0) as u8
    };
    (0..size.height)
        .flat_map(|y| (0..size.width).map(move |x| pixel(x, y)))
        .collect()
}

fn light_along(ray: Vector) -> f32 {
    if let Some((distance, centre, brightness)) = nearest_ball(EYE, ray) {
        let normal = unit(step(step(EYE, ray, distance), centre, -1.0));
        let gleam = dot(normal, unit(step(SUN, ray, -1.0))).max(0.0);
        let gleam = (0..6).fold(gleam, |gleam, _| gleam * gleam);
        return brightness * (0.06 + 0.85 * dot(normal, SUN).max(0.0)) + 0.6 * gleam;
    }
    if ray[1] >= 0.0 {
        return HORIZON / (1.0 + 2000.0 * ray[1] * ray[1]);
    }
    let distance = EYE[1] / -ray[1];
    let floor = step(EYE, ray, distance);
    let pale = (floor[0].floor() + floor[2].floor()) % 2.0 == 0.0;
    let tile = if pale { 0.8 } else { 0.15 };
    let shade = nearest_ball(floor, SUN).map_or(1.0, |_| 0.1);
    let haze = ((distance - 5.0) / 12.0).clamp(0.0, 1.0);
    tile * shade * (1.0 - haze) + HORIZON * haze
}

/// The distance, centre and brightness of the first ball that a ray meets.
fn nearest_ball(from: Vector, ray: Vector) -> Option<(f32, Vector, f32)> {
    let hits = BALLS
        .into_iter()
        .filter_map(|(centre, radius, brightness)| {
            let offset = step(centre, from, -1.0);
            let along = dot(offset, ray);
            let inside = radius * radius + along * along - dot(offset, offset);
            (inside > 0.0 && along > 0.0).then(|| (along - inside.sqrt(), centre, brightness))
        });
    hits.min_by(|a, b| a.0.total_cmp(&b.0))
}

fn dot(a: Vector, b: Vector) -> f32 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn step(from: Vector, direction: Vector, distance: f32) -> Vector {
    std::array::from_fn(|axis| from[axis] + direction[axis] * distance)
}

fn unit(vector: Vector) -> Vector {
    vector.map(|part| part / dot(vector, vector).sqrt())
}
