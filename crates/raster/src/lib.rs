//! Antialiased lines, polygons, dots and images, painted into the pixels of an opaque [`Picture`].
//!
//! All work is done on tiles of four by four pixels, a row to a SIMD vector. A shape first leaves
//! its coverage in a mask, which holds only the tiles that it touches. Those tiles are then blended
//! into the picture, which can keep what they held and put that back. So the cost of drawing a
//! curve, and of taking it away again, goes with its length and not with the picture's area.
//!
//! No public function is generic, so that all of this is compiled at this crate's own level of
//! optimisation.

mod colour;
mod dots;
mod fill;
mod image;
mod mask;
mod picture;
mod segment;
mod sheet;
mod stroke;
mod tangle;
mod tile;

pub use colour::Paint;
pub use image::{Sprite, Wash};
pub use picture::Picture;
pub use segment::Dashes;
pub use sheet::Damage;
pub use stroke::{Ends, Stroke};
