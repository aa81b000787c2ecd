//! Whether the Legendre map can be inverted, and how sure that is.

use super::axis::Axis;
use super::dip::hides_fold;
use super::survey::{Survey, log_determinant};
use crate::error::{Error, Refusal, check};
use crate::matrix::{largest, largest_gap, magnitude};
use crate::model::Model;
use crate::roots::Region;
use crate::space::Point;
use crate::system::{State, System};

/// The box is shrunk by these in turn, since λ may level off to within rounding inside it.
const SCALES: [f64; 4] = [1.0, 1e-3, 1e-6, 1e-9];
/// Axes that are followed, times the operations in a fibre. Each axis takes some 700 fibres.
const AXES_WORK: usize = 30_000;
/// A time, and a share by which to move other numbers, that are unlikely to be special.
const ARBITRARY_TIME: f64 = 0.3;
const ARBITRARY_SHARE: f64 = 0.1;
/// A share that moves a position by a few roundings.
const LAST_DIGIT: f64 = 1e-15;
/// Momenta within this share of each other are the same, but for rounding.
const SAME_MOMENTUM: f64 = 1e-14;

/// What kind of map λ(q, ·) is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Regularity {
    /// Each momentum comes from exactly one velocity, so there is a Hamiltonian.
    Hyperregular,
    /// Some momentum comes from several velocities, so H has several branches.
    NotOneToOne,
    /// Some momentum comes from no velocity.
    NotOnto,
    /// ∂²L/∂v² has no inverse anywhere.
    Singular,
}

/// The result of [`System::regularity`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Verdict {
    /// The kind of map.
    pub regularity: Regularity,
    /// Whether it follows from the form of L, or from a witness. If not, it was only checked at
    /// sampled velocities.
    pub is_proved: bool,
    /// Whether it holds at every configuration, rather than only at the one asked about.
    pub is_everywhere: bool,
}

impl System {
    /// Classifies λ(q, ·) at time 0.
    ///
    /// Where the form of L does not settle it, velocities are sampled within `bounds`.
    /// A system with constraints is refused.
    pub fn regularity(&self, q: &Point, bounds: &[[f64; 2]]) -> Result<Verdict, Error> {
        self.require_free("The Legendre transformation")?;
        check("q", q, self.dimension())?;
        self.classify(0.0, q, bounds)
    }

    /// The kind of map at the start or, if that is a special place, beside it.
    ///
    /// `None` if L is undefined at every velocity that was tried.
    #[doc(hidden)]
    pub fn usual_regularity(&self) -> Option<Regularity> {
        let State { t, q, v } = self.initial();
        let speeds = arbitrary_near(v).into_iter().map(|v| 2.0 * v.abs());
        let bounds: Vec<[f64; 2]> = speeds.map(|speed| [-speed, speed]).collect();
        let kind = |t, q: &[f64]| Some(self.classify(t, q, &bounds).ok()?.regularity);
        match kind(*t, q) {
            first @ (None | Some(Regularity::Singular)) => {
                kind(ARBITRARY_TIME, &arbitrary_near(q)).or(first)
            }
            regular => regular,
        }
    }

    /// Whether L is singular by its form, and not only at the present values of its parameters.
    pub(crate) fn is_always_singular(&self) -> bool {
        let is_singular = |system: &Self| system.usual_regularity() == Some(Regularity::Singular);
        let values: Vec<f64> = self.parameters().iter().map(|own| own.value).collect();
        let others = arbitrary_near(&values).into_iter().enumerate();
        let vary = |system: Self, (at, value)| system.varied(at, value);
        is_singular(self) && is_singular(&others.fold(self.clone(), vary))
    }

    fn classify(&self, t: f64, q: &[f64], bounds: &[[f64; 2]]) -> Result<Verdict, Error> {
        let region = Region::new(bounds, q.len())?;
        let is_affine = self.has_affine_momenta();
        let mut map = self.inverse(t, q);
        let mut surveys = SCALES
            .iter()
            .map(|&scale| Survey::of(&mut map, &region, scale, is_affine))
            .filter(|survey| survey.defined > 0)
            .peekable();
        surveys.peek().ok_or(Refusal::UndefinedFibre)?;
        let (regularity, is_proved) = match surveys.find(Survey::is_regular) {
            None => (Regularity::Singular, is_affine),
            Some(_) if is_affine && self.is_on_pole(t, q) => (Regularity::Singular, true),
            Some(_) if is_affine => (Regularity::Hyperregular, true),
            // Without a kink, λ is only flat by rounding.
            Some(survey) if survey.has_flat_part() && self.has_velocity_kinks() => {
                (Regularity::NotOneToOne, false)
            }
            Some(survey) => self.classify_curved(t, q, &region, &survey.signatures),
        };
        Ok(Verdict {
            regularity,
            is_proved,
            // The mass matrix does not show where a kink is.
            is_everywhere: !self.mass_reads_time_or_position() && !self.has_velocity_kinks(),
        })
    }

    /// Whether the mass matrix owes its inverse to the rounding of `q`, as at θ = π on a sphere.
    fn is_on_pole(&self, t: f64, q: &[f64]) -> bool {
        let rest = vec![0.0; q.len()];
        let logarithm = |q: &[f64]| log_determinant(self.fibre(t, q, &rest).mass(), q.len());
        // A mass may jump at q, or end there, but only near a zero does it grow on both sides.
        let here = logarithm(q);
        [-LAST_DIGIT, LAST_DIGIT].into_iter().all(|share| {
            let nudged: Vec<f64> = q.iter().map(|q| q * (1.0 + share)).collect();
            logarithm(&nudged) > here + 1.0
        })
    }

    /// For a map that is neither affine nor singular: its kind, and whether that is proved.
    fn classify_curved(
        &self,
        t: f64,
        q: &[f64],
        region: &Region,
        signatures: &[usize],
    ) -> (Regularity, bool) {
        let first = signatures[0];
        if signatures.iter().any(|&other| other != first) {
            // A map whose Jacobian changes sign folds over itself.
            let folds = signatures.iter().any(|other| other % 2 != first % 2);
            return (Regularity::NotOneToOne, folds);
        }
        // Only where L is convex or concave must each momentum keep rising or falling on its axis.
        // Elsewhere another may grow in its place, so the largest is followed.
        let is_definite = first == 0 || first == q.len();
        let momentum = |i, velocity| match self.fibre_on_axis(t, q, i, velocity) {
            fibre if fibre.lagrangian().is_nan() => f64::NAN,
            fibre if is_definite => fibre.momentum()[i],
            fibre => magnitude(fibre.momentum()),
        };
        let affordable = AXES_WORK / self.model.fibre().operations().max(1);
        let followed = 0..affordable.clamp(1, q.len());
        let mut map = self.inverse(t, q);
        let mut has_dip = |i: usize, side: f64| {
            let mut edge = vec![0.0; q.len()];
            edge[i] = side * largest(region.bounds()[i]);
            hides_fold(&mut map, &edge)
        };
        if followed
            .clone()
            .any(|i| has_dip(i, 1.0) || has_dip(i, -1.0))
        {
            return (Regularity::NotOneToOne, true);
        }
        let mut axes = followed.map(|i| Axis {
            momentum: move |velocity| momentum(i, velocity),
            speed: largest(region.bounds()[i]),
        });
        let repeats = if is_definite {
            axes.clone().any(|axis| axis.folds())
        } else {
            self.has_even_momenta(t, q, &region.point(1))
        };
        let regularity = if repeats {
            Regularity::NotOneToOne
        } else if axes.any(|axis| axis.misses_momenta()) {
            Regularity::NotOnto
        } else {
            Regularity::Hyperregular
        };
        (regularity, false)
    }

    /// Whether the form of L shows λ to be affine in the velocities.
    #[doc(hidden)]
    pub fn has_affine_momenta(&self) -> bool {
        #[derive(Clone)]
        struct IsAffine(bool);
        let find = |model: &Model| {
            let mass = &model.derivatives.mass;
            IsAffine(!model.inputs.reads_velocity(&model.graph, mass) && !self.has_velocity_kinks())
        };
        self.model.cached(find).0
    }

    fn has_velocity_kinks(&self) -> bool {
        #[derive(Clone)]
        struct HasKinks(bool);
        let find = |model: &Model| {
            HasKinks(
                model
                    .inputs
                    .has_velocity_kinks(&model.graph, model.lagrangian),
            )
        };
        self.model.cached(find).0
    }

    fn mass_reads_time_or_position(&self) -> bool {
        let model = &self.model;
        let is_wanted = |input| input < model.inputs.q().end;
        model
            .graph
            .any_depends_on(&model.derivatives.mass, is_wanted)
    }

    /// Whether `v` and its opposite have the same momentum.
    fn has_even_momenta(&self, t: f64, q: &[f64], v: &[f64]) -> bool {
        let opposite: Vec<f64> = v.iter().map(|v| -v).collect();
        let [one, other] = [v, &opposite].map(|v| self.fibre(t, q, v));
        largest_gap(one.momentum(), other.momentum()) < SAME_MOMENTUM * magnitude(one.momentum())
    }
}

/// Each value moved by a different share of itself. Zero has no size, and moves by that share of 1.
fn arbitrary_near(values: &[f64]) -> Vec<f64> {
    let moved = |(&value, number): (&f64, i32)| {
        let share = ARBITRARY_SHARE * libm::sin(f64::from(number)).abs();
        if value == 0.0 {
            share
        } else {
            value * (1.0 + share)
        }
    };
    values.iter().zip(1..).map(moved).collect()
}
