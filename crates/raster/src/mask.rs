//! A number for each pixel near a shape, gathered before the shape is painted.

use crate::colour::solid;
use crate::sheet::Sheet;
use crate::tile::{Grid, Place, SIDE, Tile, rows};
use wide::f32x4;

/// The slot of a tile that has not been touched.
const VACANT: u32 = u32::MAX;

/// Zero everywhere but in the tiles that have been touched, which alone take room.
pub struct Mask {
    pub grid: Grid,
    /// By each tile's index, where it is in `places` and `tiles`.
    slots: Vec<u32>,
    places: Vec<Place>,
    tiles: Vec<Tile>,
}

impl Mask {
    /// Zero everywhere.
    pub fn new(grid: Grid) -> Self {
        Self {
            grid,
            slots: vec![VACANT; grid.count()],
            places: Vec::new(),
            tiles: Vec::new(),
        }
    }

    /// A tile, which counts as touched from now on.
    #[inline(always)]
    pub fn touch(&mut self, place: Place) -> &mut Tile {
        let slot = &mut self.slots[self.grid.index(place)];
        if *slot == VACANT {
            *slot = self.tiles.len() as u32;
            self.places.push(place);
            self.tiles.push([f32x4::ZERO; SIDE]);
        }
        &mut self.tiles[*slot as usize]
    }

    /// A tile, if it has been touched.
    #[inline(always)]
    pub fn get(&self, place: Place) -> Option<&Tile> {
        self.tiles.get(self.slots[self.grid.index(place)] as usize)
    }

    /// Paints the touched tiles with the `opacity` that their numbers stand for, and clears them.
    /// No number may be negative.
    #[inline(always)]
    pub fn print(&mut self, sheet: &mut Sheet, rgb: [u8; 3], opacity: impl Fn(f32x4) -> f32x4) {
        let colours = [solid(rgb); SIDE];
        for (&place, tile) in self.places.iter().zip(&self.tiles) {
            // The corners of the box round a segment are often beyond its reach.
            if (tile[0] + tile[1] + tile[2] + tile[3])
                .simd_gt(f32x4::ZERO)
                .any()
            {
                sheet.blend(place, colours, rows(|row| opacity(tile[row])));
            }
        }
        self.clear();
    }

    /// Makes it zero everywhere again.
    pub fn clear(&mut self) {
        for &place in &self.places {
            self.slots[self.grid.index(place)] = VACANT;
        }
        self.places.clear();
        self.tiles.clear();
    }
}
