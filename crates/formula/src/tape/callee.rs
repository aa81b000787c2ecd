//! The functions that a kernel leaves to Rust, so that their values are `libm`'s own.

use super::reading::Reading;
use crate::function::Function::{self, *};

/// The functions that a graph keeps, but for those that are one instruction.
const FUNCTIONS: [Function; 21] = [
    Exp, Ln, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, Asinh, Acosh, Atanh, Sign, Step,
    Floor, Atan2, Min, Max, Mod,
];

/// The number by which a kernel asks for a power.
pub(super) const POWER: u32 = u32::MAX;

/// The number by which it asks for `function`, with round angles exact or not.
pub(super) fn callee(function: Function, round_angles: bool) -> Option<u32> {
    let at = FUNCTIONS.iter().position(|&other| other == function)?;
    Some(2 * at as u32 + u32::from(round_angles))
}

/// The value that a kernel asks for. Each host gives this to its kernels as an import.
pub extern "C" fn answer_kernel(callee: u32, a: f64, b: f64) -> f64 {
    let reading = Reading {
        round_angles: callee % 2 == 1,
        ceiling: None,
    };
    match FUNCTIONS.get(callee as usize / 2) {
        Some(&function) => reading.value(function, a, b),
        None => power(a, b),
    }
}

/// A power, with short cuts for the commonest exponents.
#[inline]
pub(super) fn power(base: f64, exponent: f64) -> f64 {
    match exponent {
        2.0 => base * base,
        3.0 => base * base * base,
        -1.0 => 1.0 / base,
        _ => libm::pow(base, exponent),
    }
}
