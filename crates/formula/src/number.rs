//! Numbers as text.

use std::ops::Range;

/// The sizes that [`exact`] writes without an exponent.
const PLAIN_SIZES: Range<f64> = 1e-4..1e7;

/// The powers of ten that [`readable`] writes out in digits.
const PLAIN_POWERS: Range<i32> = -3..5;

/// Beside values of size 1, anything smaller is taken for accumulated rounding.
const NOISE: f64 = 1e-12;

/// The significant digits of a live value.
const LIVE_DIGITS: usize = 3;

const SUPERSCRIPT_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The shortest text that reads back as exactly `value`.
pub fn exact(value: f64) -> String {
    if value == 0.0 {
        "0".to_owned()
    } else if PLAIN_SIZES.contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

/// A finite decimal number such as `-1.5e3`, correctly rounded. Its exponent must fit an `i64`.
pub fn read(text: &str) -> Option<f64> {
    if let Some((_, exponent)) = text.split_once(['e', 'E'])
        && exponent.parse::<i64>().is_err()
    {
        return None;
    }
    text.parse().ok().filter(|value: &f64| value.is_finite())
}

/// `value` rounded to so many significant decimal digits.
pub fn round(value: f64, digits: usize) -> f64 {
    read(&scientific(value, digits)).unwrap_or(value)
}

fn scientific(value: f64, digits: usize) -> String {
    format!("{value:.*e}", digits.saturating_sub(1))
}

/// For people: significant digits, a true minus sign and a power of ten. Trailing zeros stay, so
/// a live value holds still.
pub fn readable(value: f64, digits: usize) -> String {
    if !value.is_finite() {
        return "undefined".to_owned();
    }
    if value == 0.0 {
        return "0".to_owned();
    }
    let scientific = scientific(value, digits);
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    let power: i32 = exponent.parse().unwrap_or(0);
    let text = if PLAIN_POWERS.contains(&power) {
        let decimals = (digits as i32 - 1 - power).max(0) as usize;
        format!("{:.decimals$}", read(&scientific).unwrap_or(value))
    } else {
        format!("{mantissa}×10{}", superscript(power))
    };
    text.replace('-', "−")
}

/// As [`readable`], without trailing zeros or a mantissa of 1.
pub fn brief(value: f64, digits: usize) -> String {
    let written = scientific(value, digits);
    let (mantissa, _) = written.split_once('e').unwrap_or_default();
    let kept = mantissa.trim_end_matches('0').bytes();
    let text = readable(value, kept.filter(u8::is_ascii_digit).count());
    match text.split_once('×') {
        Some(("1", power)) => power.to_owned(),
        Some(("−1", power)) => format!("−{power}"),
        _ => text,
    }
}

/// A live value beside others of size `scale`: what is only rounding at that size reads as 0.
pub fn beside(value: f64, scale: f64) -> String {
    let is_noise = value.abs() < NOISE * scale.abs();
    readable(if is_noise { 0.0 } else { value }, LIVE_DIGITS)
}

/// A whole number in raised digits: ⁻¹⁷.
pub fn superscript(power: i32) -> String {
    let raised = |c: char| match c.to_digit(10) {
        Some(digit) => SUPERSCRIPT_DIGITS[digit as usize],
        None => '⁻',
    };
    power.to_string().chars().map(raised).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_finite_decimals_are_read() {
        let malformed = ["", ".", "-", "1e", "e1", "--1", "1.2.3", "1 "];
        let out_of_range = ["nan", "inf", "1e309", "1e-99999999999999999999"];
        for text in malformed.into_iter().chain(out_of_range) {
            assert_eq!(read(text), None, "{text}");
        }
    }

    #[test]
    fn reading_rounds_to_the_nearest() {
        let cases = [
            ("+.5", 0.5),
            ("5.", 5.0),
            ("-0", -0.0),
            ("007.50E+2", 750.0),
            ("2e-324", 0.0),
            ("3e-324", f64::from_bits(1)),
            ("9007199254740993", (1_u64 << 53) as f64),
            ("0e999", 0.0),
        ];
        for (text, want) in cases {
            assert_eq!(read(text).map(f64::to_bits), Some(want.to_bits()), "{text}");
        }
    }

    #[test]
    fn exact_text_reads_back() {
        let mut bits = 1_u64;
        for _ in 0..20_000 {
            bits = bits.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            let value = f64::from_bits(bits);
            assert_eq!(read(&exact(value)), value.is_finite().then_some(value));
        }
    }

    #[test]
    fn small_values_keep_their_digits() {
        assert_eq!(readable(-1.234e-17, 3), "−1.23×10⁻¹⁷");
        assert_eq!(readable(0.99996, 3), "1.00");
        assert_eq!(brief(1e-6, 4), "10⁻⁶");
        assert_eq!(brief(-1e-6, 4), "−10⁻⁶");
        assert_eq!(brief(2500.0, 4), "2500");
        assert_eq!(beside(3e-17, 1.0), "0");
        assert_eq!(exact(1.6e-27), "1.6e-27");
    }
}
