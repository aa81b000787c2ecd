//! Finding where a sampled function passes a level.

/// Enough to reach neighbouring numbers, unless the answer is 2⁶⁷ times smaller than the bracket.
const MAX_HALVINGS: usize = 120;
/// The secant method has settled by then at a simple zero, from a bracket that a plot resolves.
const SECANT_ROUNDS: usize = 8;
/// After a step of this share of the bracket, what is left of its error is rounding.
const SETTLED: f64 = 1e-9;

/// Where `function` changes sign between two readings of it that differ in sign.
///
/// The secant method finds a simple zero in a few calls. Any other, or a jump, is bisected.
pub fn zero_between(ends: [Reading; 2], function: &dyn Fn(f64) -> f64) -> f64 {
    let [low, high] = ends;
    let is_before = |x: f64| function(x) / low.y > 0.0;
    let reach = SETTLED * (high.x - low.x);
    let [mut older, mut newer] = ends;
    for _ in 0..SECANT_ROUNDS {
        let x = newer.x - newer.y * (newer.x - older.x) / (newer.y - older.y);
        if !(low.x..=high.x).contains(&x) {
            break;
        }
        if (x - newer.x).abs() <= reach {
            if is_before(x - reach) && !is_before(x + reach) {
                return x;
            }
            break;
        }
        (older, newer) = (newer, Reading { x, y: function(x) });
    }
    bisect(low.x, high.x, &mut |x| is_before(x)).1
}

/// Narrows [a, b] to neighbouring numbers, keeping `test` true at a and false at b.
pub fn bisect(mut a: f64, mut b: f64, test: &mut dyn FnMut(f64) -> bool) -> (f64, f64) {
    for _ in 0..MAX_HALVINGS {
        let middle = 0.5 * (a + b);
        if middle == a || middle == b {
            break;
        }
        if test(middle) {
            a = middle;
        } else {
            b = middle;
        }
    }
    (a, b)
}

/// A point on the graph of a function.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reading {
    /// The argument.
    pub x: f64,
    /// The value there.
    pub y: f64,
}

/// The side on which a value counts when it equals the level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tie {
    /// Below, so a function that passes through such a reading crosses once.
    Below,
    /// Neither, so such a reading is part of no crossing.
    Neither,
}

/// Two readings on opposite sides of a level. A pole may lie between them, in place of a root.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Crossing {
    /// The position of `before` among the readings that were scanned.
    pub index: usize,
    /// The earlier reading.
    pub before: Reading,
    /// The later reading.
    pub after: Reading,
    level: f64,
    tie: Tie,
}

/// Each pair of successive readings that lie on opposite sides of `level`. NaN is on neither side.
pub fn crossings(
    readings: impl IntoIterator<Item = Reading>,
    level: f64,
    tie: Tie,
) -> impl Iterator<Item = Crossing> {
    let is_below = move |y: f64| y < level || (y == level && tie == Tie::Below);
    let mut previous = None;
    let numbered = readings.into_iter().enumerate();
    numbered.filter_map(move |(position, after)| {
        let before = previous.replace(after)?;
        let rises = is_below(before.y) && after.y > level;
        let falls = before.y > level && is_below(after.y);
        (rises || falls).then(|| Crossing {
            index: position - 1,
            before,
            after,
            level,
            tie,
        })
    })
}

impl Crossing {
    /// Whether the function starts above the level.
    pub fn falls(&self) -> bool {
        self.before.y > self.level
    }

    /// Whether both values are finite, and their sum too.
    pub fn is_finite(&self) -> bool {
        (self.before.y + self.after.y).is_finite()
    }

    /// The larger distance from the level. Narrowing raises it at a pole and lowers it at a root.
    pub fn height(&self) -> f64 {
        let distance = |reading: Reading| (reading.y - self.level).abs();
        distance(self.before).max(distance(self.after))
    }

    /// How far along the chord the level is met, from 0 to 1.
    pub fn share(&self) -> f64 {
        (self.before.y - self.level) / (self.before.y - self.after.y)
    }

    /// The argument at which the chord meets the level.
    pub fn interpolate(&self) -> f64 {
        let Self { before, after, .. } = self;
        before.x + (after.x - before.x) * (self.level - before.y) / (after.y - before.y)
    }

    /// The same crossing of `function`, bisected until its arguments are neighbouring numbers.
    pub fn narrow(&self, function: impl Fn(f64) -> f64) -> Self {
        let mut is_before = |x: f64| self.is_on_first_side(function(x));
        let (before, after) = bisect(self.before.x, self.after.x, &mut is_before);
        let read = |x: f64| Reading { x, y: function(x) };
        Self {
            before: read(before),
            after: read(after),
            ..*self
        }
    }

    fn is_on_first_side(&self, y: f64) -> bool {
        let is_above = y > self.level;
        match self.tie {
            _ if self.falls() => is_above,
            Tie::Below => !is_above,
            Tie::Neither => y < self.level,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::f64::consts::{FRAC_PI_2, PI, SQRT_2};

    /// The crossings of a function that is read at 0, 1, … 4.
    fn scan(function: impl Fn(f64) -> f64, level: f64, tie: Tie) -> Vec<Crossing> {
        let read = |x: f64| Reading { x, y: function(x) };
        crossings([0.0, 1.0, 2.0, 3.0, 4.0].map(read), level, tie).collect()
    }

    #[test]
    fn bisection_ends_on_neighbouring_numbers() {
        let (low, high) = bisect(1.0, 2.0, &mut |x| x * x < 2.0);
        assert_eq!([low.next_up(), high], [SQRT_2; 2]);
    }

    #[test]
    fn a_simple_zero_takes_few_calls_and_a_jump_is_still_found() {
        let calls = std::cell::Cell::new(0);
        let zero = |function: fn(f64) -> f64| {
            let counted = |x: f64| {
                calls.set(calls.get() + 1);
                function(x)
            };
            let ends = [1.4, 1.45].map(|x| Reading { x, y: function(x) });
            zero_between(ends, &counted)
        };
        assert!((zero(|x| x * x - 2.0) - SQRT_2).abs() < 1e-15);
        assert!(calls.get() <= 8, "{calls:?}");
        assert_eq!(zero(|x| if x < 1.41 { -1.0 } else { 3.0 }), 1.41);
        assert_eq!(zero(|x| (x - 1.41).powi(3)), 1.41);
    }

    #[test]
    fn the_chord_of_a_line_is_exact() {
        let found = scan(|x| 8.0 - 4.0 * x, 3.0, Tie::Below);
        assert_eq!(found.len(), 1);
        assert_eq!(found[0].index, 1);
        assert!(found[0].falls());
        assert_eq!(found[0].share(), 0.25);
        assert_eq!(found[0].interpolate(), 1.25);
    }

    #[test]
    fn a_reading_on_the_level_counts_as_the_tie_says() {
        assert_eq!(scan(|x| x, 2.0, Tie::Below)[0].index, 2);
        assert_eq!(scan(|x| x, 2.0, Tie::Neither), []);
    }

    #[test]
    fn the_edge_of_a_domain_is_no_crossing() {
        assert_eq!(scan(|x| (2.5 - x).sqrt(), 0.0, Tie::Below), []);
    }

    #[test]
    fn narrowing_tells_a_root_from_a_pole() {
        let [pole, root] = scan(libm::tan, 0.0, Tie::Neither)[..] else {
            panic!("tan changes sign twice between 0 and 4");
        };
        assert_eq!(pole.narrow(libm::tan).before.x, FRAC_PI_2);
        assert!(pole.narrow(libm::tan).height() > pole.height());
        assert_eq!(root.narrow(libm::tan).before.x, PI);
        assert!(root.narrow(libm::tan).height() < root.height());
    }
}
