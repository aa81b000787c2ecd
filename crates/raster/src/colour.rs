//! Colours, and mixing them four pixels at a time.

use wide::bytemuck::cast;
use wide::{f32x4, u16x8, u32x4};

/// An opacity of one, in the whole numbers that colours are mixed in.
const WHOLE: u16 = 256;
/// Adding 2²³ to a small `f32` leaves the nearest whole number in its low bits.
const ROUNDER: f32 = 8_388_608.0;
/// The bits of the red and the blue of a pixel.
const EVEN_BYTES: u16x8 = u16x8::splat(0x00ff);

/// What a shape is painted with.
#[derive(Clone, Copy, Debug)]
pub struct Paint {
    /// Red, green and blue.
    pub rgb: [u8; 3],
    /// From 0 to 1.
    pub opacity: f32,
}

/// Four opaque pixels of one colour.
#[inline(always)]
pub fn solid([red, green, blue]: [u8; 3]) -> u32x4 {
    u32x4::splat(u32::from_le_bytes([red, green, blue, u8::MAX]))
}

/// Four pixels with `over` laid on them, at opacities from 0 to 1.
#[inline(always)]
pub fn mix(under: u32x4, over: u32x4, opacities: f32x4) -> u32x4 {
    let rounded: u32x4 = cast(opacities * f32::from(WHOLE) + ROUNDER);
    let high: u32x4 = rounded << 16_u32;
    let weight: u16x8 = cast(high | (high >> 16_u32));
    let rest = u16x8::splat(WHOLE) - weight;
    let weighed =
        |under: u16x8, over: u16x8| under * rest + over * weight + u16x8::splat(WHOLE / 2);

    let (under, over): (u16x8, u16x8) = (cast(under), cast(over));
    let even = weighed(under & EVEN_BYTES, over & EVEN_BYTES);
    let odd = weighed(under >> 8_u32, over >> 8_u32);
    cast((even >> 8_u32) | (odd & !EVEN_BYTES))
}
