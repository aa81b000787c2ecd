//! Discs and squares. Each leaves the opacity of all of them together in the mask.

use crate::mask::Mask;
use crate::tile::{Place, Tile, box_cover, rows, unit};
use glam::{DVec2, Vec2};
use wide::f32x4;

/// A pixel's cover falls from 1 to 0 as its centre's distance passes the radius.
pub fn discs(centres: &[DVec2], diameter: f64, density: f64, opacity: f32, mask: &mut Mask) {
    let reach = (0.5 * diameter * density) as f32 + 0.5;
    scatter(centres, density, reach, opacity, mask, |place, centre| {
        let [x, y] = place.centres();
        let (across, down) = (x - centre.x, (y - centre.y).to_array());
        rows(|row| unit(reach - (across * across + down[row] * down[row]).sqrt()))
    });
}

/// A pixel's cover is the exact share of it that is inside.
pub fn squares(centres: &[DVec2], side: f64, density: f64, opacity: f32, mask: &mut Mask) {
    let half = (0.5 * side * density) as f32;
    scatter(
        centres,
        density,
        half + 0.5,
        opacity,
        mask,
        |place, centre| box_cover(place, centre - half, centre + half),
    );
}

/// Lays a dot's `cover` on each tile within `reach` of each centre.
#[inline(always)]
fn scatter(
    centres: &[DVec2],
    density: f64,
    reach: f32,
    opacity: f32,
    mask: &mut Mask,
    cover: impl Fn(Place, Vec2) -> Tile,
) {
    let grid = mask.grid;
    for &centre in centres {
        let centre = (centre * density).as_vec2();
        grid.each_between(centre - reach, centre + reach, |place| {
            let cover = cover(place, centre);
            let tile = mask.touch(place);
            *tile = rows(|row| tile[row] + (f32x4::ONE - tile[row]) * cover[row] * opacity);
        });
    }
}
