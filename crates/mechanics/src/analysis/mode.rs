//! One way in which a system moves about an equilibrium.

use crate::matrix::largest;
use crate::space::Vector;

/// A component this near to the largest ties with it, so that rounding does not pick the lead.
const TIED: f64 = 0.999_999;
/// The share of its typical displacement that the coordinate which moves most is shown to move by.
const SWING: f64 = 0.13;

/// A motion along the shape of a mode, in units of its size. It starts from rest.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Track {
    /// The time between two places.
    pub step: f64,
    /// One period, or the way out of sight. It is never empty.
    pub places: Vec<f64>,
}

impl Track {
    /// The place at a time, if the motion is repeated over and over.
    pub fn at(&self, time: f64) -> f64 {
        self.places[(time / self.step) as usize % self.places.len()]
    }
}

/// What kind of motion a mode is. All but the first two have neither a frequency nor a growth.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Character {
    /// A solution of linear equations with constant coefficients.
    Linear,
    /// The strongest harmonic of a solution of linear equations with periodic coefficients.
    Floquet,
    /// No force acts along it, so it keeps its velocity.
    Free,
    /// It rests wherever it is put, but a push is turned aside, as in a magnetic field.
    Indifferent,
    /// A force that is not linear brings it back.
    Anharmonic(Track),
    /// Such a force drives it away, on one side at least.
    Repelled(Track),
    /// It is pushed back on one side and free on the other.
    OneSided(Track),
    /// The linear equations give it no rate, and nothing more is known.
    Undecided,
    /// The rounding of a faster mode hides whatever force acts along it.
    TooSlow,
}

impl Character {
    /// How it moves, if that is not by linear equations.
    pub fn track(&self) -> Option<&Track> {
        match self {
            Self::Anharmonic(track) | Self::Repelled(track) | Self::OneSided(track) => Some(track),
            _ => None,
        }
    }
}

/// x(t) = e^(growth t) (cosine · cos ωt + sine · sin ωt), whose largest component starts at 1.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Mode {
    /// ω.
    pub frequency: f64,
    /// Zero unless the mode is unstable.
    pub growth: f64,
    /// The displacement at time 0.
    pub cosine: Vec<f64>,
    /// Zero unless the coordinates are out of phase.
    pub sine: Vec<f64>,
    /// What kind of motion it is.
    pub character: Character,
}

impl Mode {
    /// One with this shape and no rate.
    pub(super) fn still(shape: Vec<f64>, character: Character) -> Self {
        Self {
            frequency: 0.0,
            growth: 0.0,
            sine: vec![0.0; shape.len()],
            cosine: shape,
            character,
        }
    }

    /// Whether it oscillates or grows.
    pub(super) fn has_rate(&self) -> bool {
        self.frequency != 0.0 || self.growth != 0.0
    }

    /// The factor that makes it small but plain to see, beside these typical displacements.
    pub fn size(&self, lengths: &[f64]) -> f64 {
        let swing = |i: usize| self.cosine[i].hypot(self.sine[i]) / lengths[i];
        SWING / (0..lengths.len()).map(swing).fold(0.0, f64::max)
    }

    /// The displacement and its rate at time 0.
    pub fn start(&self) -> (Vector, Vector) {
        let parts = self.cosine.iter().zip(&self.sine);
        let rate: Vec<f64> = parts
            .map(|(c, s)| self.growth * c + self.frequency * s)
            .collect();
        (Vector::new(&self.cosine[..]), Vector::new(rate))
    }

    /// Scaled and shifted in phase, so that the largest component starts at 1.
    pub(super) fn normalised(mut self) -> Self {
        let n = self.cosine.len();
        let size = |i: usize| self.cosine[i].hypot(self.sine[i]);
        let most = largest((0..n).map(size));
        let lead = (0..n).find(|&i| size(i) >= TIED * most).unwrap_or(0);
        let a = self.cosine[lead] / (most * most);
        let b = self.sine[lead] / (most * most);
        for (c, s) in self.cosine.iter_mut().zip(&mut self.sine) {
            (*c, *s) = (a * *c + b * *s, a * *s - b * *c);
        }
        self
    }
}
