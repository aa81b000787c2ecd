//! The types that exist to be the values of settings.

use super::form::{Form, Stored};
use super::value::{Group, Value};

/// Where a picture in space is seen from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// The turn about the vertical, in radians.
    pub azimuth: f64,
    /// The angle above the horizontal, in radians.
    pub elevation: f64,
}

impl Group for Camera {
    const SIZE: usize = 2;

    fn from_numbers(numbers: &[f64]) -> Option<Self> {
        let [azimuth, elevation] = numbers.try_into().ok()?;
        Some(Self { azimuth, elevation })
    }

    fn into_numbers(self) -> Vec<f64> {
        vec![self.azimuth, self.elevation]
    }
}

/// A point that need not be in the constitutive set, and a displacement to test it by.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Probe {
    /// The position.
    pub q: f64,
    /// The force.
    pub f: f64,
    /// The displacement δq.
    pub shift: f64,
}

impl Group for Probe {
    const SIZE: usize = 3;

    fn from_numbers(numbers: &[f64]) -> Option<Self> {
        let [q, f, shift] = numbers.try_into().ok()?;
        Some(Self { q, f, shift })
    }

    fn into_numbers(self) -> Vec<f64> {
        vec![self.q, self.f, self.shift]
    }
}

/// A tangent to the Lagrangian, as a function of one velocity.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Tangent {
    /// Its slope, which is the momentum.
    pub p: f64,
    /// A velocity near where it touches, which chooses among the branches.
    pub near: f64,
}

impl Group for Tangent {
    const SIZE: usize = 2;

    fn from_numbers(numbers: &[f64]) -> Option<Self> {
        let [p, near] = numbers.try_into().ok()?;
        Some(Self { p, near })
    }

    fn into_numbers(self) -> Vec<f64> {
        vec![self.p, self.near]
    }
}

/// The shape of a [`Part`], with the number that stands for it in links.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PartKind {
    /// Even from start to end.
    Interval = 0,
    /// Smooth, and zero at both ends.
    Bump = 1,
    /// All at the start.
    Dirac = 2,
}

/// One term of a distribution on the time axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Part {
    /// Its shape.
    pub kind: PartKind,
    /// The time at which it begins.
    pub start: f64,
    /// The time at which it ends.
    pub end: f64,
    /// The factor that it has in the sum.
    pub weight: f64,
}

impl Group for Part {
    const SIZE: usize = 4;

    fn from_numbers(numbers: &[f64]) -> Option<Self> {
        let [kind, start, end, weight] = numbers.try_into().ok()?;
        // A link may give any number for the kind.
        let kind = match kind {
            ..1.0 => PartKind::Interval,
            1.0..2.0 => PartKind::Bump,
            _ => PartKind::Dirac,
        };
        Some(Self {
            kind,
            start,
            end,
            weight,
        })
    }

    fn into_numbers(self) -> Vec<f64> {
        let kind = f64::from(self.kind as u8);
        vec![kind, self.start, self.end, self.weight]
    }
}

/// How a force that is a list of points is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recorder {
    /// By drawing on its plot. Any word but `hand` means this.
    Drawing,
    /// By pushing the system while it moves.
    Hand,
}

impl Value<'_> for Recorder {
    const FORM: Form = Form::Text;

    fn load(stored: &Stored) -> Option<Self> {
        match stored.text()? {
            "hand" => Some(Self::Hand),
            _ => Some(Self::Drawing),
        }
    }

    fn store(self) -> Stored {
        match self {
            Self::Hand => "hand".store(),
            Self::Drawing => "drawing".store(),
        }
    }
}

/// A list of names, none of which holds a comma. It keeps the spacing that it was typed with.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Names(String);

impl Names {
    /// The list of these names.
    pub fn of<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        Self(Vec::from_iter(names).join(","))
    }

    /// Each name, without the spaces round it. A name may be empty.
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.0.split(',').map(str::trim)
    }

    /// Whether this name is in the list.
    pub fn contains(&self, name: &str) -> bool {
        self.iter().any(|listed| listed == name)
    }
}

impl Value<'_> for Names {
    const FORM: Form = Form::Text;

    fn load(stored: &Stored) -> Option<Self> {
        Some(Self(stored.text()?.to_owned()))
    }

    fn store(self) -> Stored {
        Stored::Text(self.0)
    }
}
