//! Pixels that can be painted on a tile at a time, and put back as they were.

use crate::colour::{mix, solid};
use crate::tile::{Grid, Place, SIDE, Tile, box_cover, rows};
use glam::Vec2;
use std::ops::Range;
use wide::u32x4;

/// The colours of a tile, top row first.
pub type Pixels = [u32x4; SIDE];

/// What tiles held before they were first painted on.
struct Undo {
    tiles: Vec<(Place, Pixels)>,
    /// By each tile's index.
    is_kept: Vec<bool>,
}

/// A rectangle of pixels that holds all that has changed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Damage {
    /// Counted from the left.
    pub columns: Range<usize>,
    /// Counted from the top.
    pub rows: Range<usize>,
}

impl Damage {
    /// Including a tile in this leaves just that tile.
    fn none(grid: Grid) -> Self {
        Self {
            columns: grid.width()..0,
            rows: grid.height()..0,
        }
    }

    #[inline(always)]
    fn include(&mut self, place: Place) {
        let widen = |pixels: &mut Range<usize>, tile: usize| {
            *pixels = pixels.start.min(tile * SIDE)..pixels.end.max((tile + 1) * SIDE);
        };
        widen(&mut self.columns, place.column);
        widen(&mut self.rows, place.row);
    }
}

/// Opaque pixels.
pub struct Sheet {
    pub grid: Grid,
    /// The corners of the rectangle that painting is limited to.
    pub clip: Option<[Vec2; 2]>,
    /// Whole rows of the picture, top first.
    pixels: Vec<u32x4>,
    damage: Damage,
    /// Oldest first. Those beyond `depth` are empty, and wait to be used again.
    undos: Vec<Undo>,
    depth: usize,
}

impl Sheet {
    /// It must be cleared before it is painted on.
    pub fn new(grid: Grid) -> Self {
        Self {
            grid,
            clip: None,
            pixels: Vec::new(),
            damage: Damage::none(grid),
            undos: Vec::new(),
            depth: 0,
        }
    }

    /// Gives every pixel one colour, and forgets all that was saved.
    pub fn clear(&mut self, rgb: [u8; 3]) {
        self.pixels.clear();
        self.pixels.resize(self.grid.count() * SIDE, solid(rgb));
        for undo in &mut self.undos[..self.depth] {
            undo.tiles.clear();
            undo.is_kept.fill(false);
        }
        self.depth = 0;
        self.damage = Damage {
            columns: 0..self.grid.width(),
            rows: 0..self.grid.height(),
        };
    }

    /// Red, green, blue and 255 for each pixel of the grid.
    pub fn rgba(&self) -> &[u8] {
        wide::bytemuck::cast_slice(&self.pixels)
    }

    /// Where it has changed since the last call, if anywhere.
    pub fn take_damage(&mut self) -> Option<Damage> {
        let damage = std::mem::replace(&mut self.damage, Damage::none(self.grid));
        (!damage.rows.is_empty()).then_some(damage)
    }

    /// Starts to keep what is painted over.
    pub fn save(&mut self) {
        if self.depth == self.undos.len() {
            self.undos.push(Undo {
                tiles: Vec::new(),
                is_kept: vec![false; self.grid.count()],
            });
        }
        self.depth += 1;
    }

    /// Undoes all since the latest `save` that is not yet undone.
    pub fn restore(&mut self) {
        let Some(latest) = self.depth.checked_sub(1) else {
            return;
        };
        self.depth = latest;
        let mut tiles = std::mem::take(&mut self.undos[latest].tiles);
        for &(place, pixels) in &tiles {
            self.undos[latest].is_kept[self.grid.index(place)] = false;
            self.write(place, pixels);
        }
        tiles.clear();
        self.undos[latest].tiles = tiles;
    }

    /// Lays colours on a tile, at opacities from 0 to 1.
    #[inline(always)]
    pub fn blend(&mut self, place: Place, colours: Pixels, mut opacities: Tile) {
        if let Some([min, max]) = self.clip {
            let inside = box_cover(place, min, max);
            opacities = rows(|row| opacities[row] * inside[row]);
        }
        let under = self.read(place);
        self.keep(place, under);
        let mixed = rows(|row| mix(under[row], colours[row], opacities[row]));
        self.write(place, mixed);
    }

    #[inline(always)]
    fn keep(&mut self, place: Place, pixels: Pixels) {
        if let Some(undo) = self.undos[..self.depth].last_mut()
            && !std::mem::replace(&mut undo.is_kept[self.grid.index(place)], true)
        {
            undo.tiles.push((place, pixels));
        }
    }

    /// Where a row of a tile is among the pixels.
    #[inline(always)]
    fn address(&self, place: Place, row: usize) -> usize {
        (place.row * SIDE + row) * self.grid.columns + place.column
    }

    #[inline(always)]
    fn read(&self, place: Place) -> Pixels {
        rows(|row| self.pixels[self.address(place, row)])
    }

    #[inline(always)]
    fn write(&mut self, place: Place, pixels: Pixels) {
        for (row, pixels) in pixels.into_iter().enumerate() {
            let address = self.address(place, row);
            self.pixels[address] = pixels;
        }
        self.damage.include(place);
    }
}
