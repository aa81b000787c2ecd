//! The paper's example in an affine space.
//!
//! Its mechanics is computed in the frame's coordinates and then drawn back in the space, so that
//! nothing stays put unless it really does not depend on the frame.

use super::geometry::{Geometry, Item};
use crate::query::{Query, Work};
use actio_mechanics::integrate::{Accuracy, Integrator, Step};
use actio_mechanics::{Covector, Distribution, Frame, Metric, Path, Point, State, System, Vector};
use serde::{Deserialize, Serialize};
use std::cell::OnceCell;
use std::f64::consts::TAU;

/// A basis or an ellipse with less volume than this has collapsed.
const LEAST_VOLUME: f64 = 0.02;
/// The distance that the mass would cover in one radian at its initial velocity.
const THROW: [f64; 3] = [-0.9, 1.1, -0.2];
/// For one period, in convolutions.
const ALLOWANCE: usize = 20_000;

/// A mass on a spring, whatever the scene's system is.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AffineExample {
    /// The frame, the metric and the points.
    pub geometry: Geometry,
    /// m.
    pub mass: f64,
    /// k.
    pub stiffness: f64,
}

/// The example in the frame's coordinates.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct InFrame {
    /// The frame itself, which takes coordinates back to the space.
    pub frame: Frame,
    /// g.
    pub metric: Metric,
    /// The mass.
    pub q: Point,
    /// δq.
    pub shift: Vector,
    /// The force that holds the mass at `q`.
    pub force: Covector,
    /// U at `q`.
    pub potential: f64,
    /// W over the first radian of the motion.
    pub action: f64,
    /// The time of one turn.
    pub period: f64,
    /// One turn, from `q`.
    pub motion: Vec<Step>,
}

impl Query for AffineExample {
    /// `None` if the basis or the ellipse has collapsed.
    type Answer = Option<InFrame>;

    fn start(&self, _: &System) -> Work<Option<InFrame>> {
        Work::Done(self.in_frame())
    }
}

thread_local! {
    /// In the plane and in space. Reading one takes longer than all that is then done with it.
    static SPRINGS: [OnceCell<Option<System>>; 2] = Default::default();
}

/// L = m/2 ⟨g(q̇), q̇⟩ − k/2 ⟨g(q − a), q − a⟩ in `n` dimensions, typed as a user would.
///
/// Its parameters are m, k, the anchor a, and then g by rows.
fn spring(n: usize) -> Option<System> {
    let mut lines = "m = 1; k = 1".to_owned();
    let mut terms = Vec::new();
    for i in 0..n {
        lines += &format!("; a{i} = 0");
    }
    for (i, j) in (0..n * n).map(|at| (at / n, at % n)) {
        lines += &format!("; g{i}{j} = 1");
        terms.push(format!(
            "g{i}{j}*(m*q{i}'*q{j}' - k*(q{i} - a{i})*(q{j} - a{j}))/2"
        ));
    }
    System::parse(&format!("{lines}; L = {}", terms.join(" + "))).ok()
}

impl AffineExample {
    fn frame(&self) -> Option<Frame> {
        let geometry = &self.geometry;
        let vector = |k| Vector::new(geometry.components(Item::Basis(k)));
        let basis: Vec<Vector> = (0..geometry.dimension()).map(vector).collect();
        Frame::new(Point::new(geometry.components(Item::Origin)), &basis).ok()
    }

    /// The one whose unit ellipse has the given half-axes, in the space's own components.
    fn metric(&self) -> Option<Metric> {
        let n = self.geometry.dimension();
        let axes = self.geometry.matrix(Item::Axis);
        let g = (axes * axes.transpose()).inverse();
        // From one triangle, so that it is symmetric to the bit.
        let row = |i: usize| (0..n).map(|j| g.col(i.min(j))[i.max(j)]).collect();
        let rows: Vec<Vec<f64>> = (0..n).map(row).collect();
        Metric::new(&rows).ok()
    }

    /// The [`spring`] with these numbers.
    fn system(&self, metric: &Metric, anchor: &Point) -> Option<System> {
        let n = self.geometry.dimension();
        let components = (0..n * n).map(|at| metric.component(at / n, at % n));
        let mut values = vec![self.mass, self.stiffness];
        values.extend(anchor.iter().copied().chain(components));
        let spring = SPRINGS.with(|springs| springs[n - 2].get_or_init(|| spring(n)).clone());
        Some(spring?.with_values(&values))
    }

    fn in_frame(&self) -> Option<InFrame> {
        let geometry = &self.geometry;
        let has_volume = |column| geometry.matrix(column).determinant().abs() > LEAST_VOLUME;
        if !(has_volume(Item::Basis) && has_volume(Item::Axis)) {
            return None;
        }
        let frame = self.frame()?;
        let metric = frame.metric(&self.metric()?).ok()?;
        let point = |item| frame.point(&Point::new(geometry.components(item)));
        let system = self.system(&metric, &point(Item::Anchor))?;

        let omega = (self.stiffness / self.mass).sqrt();
        let throw = Vector::new(&THROW[..geometry.dimension()]);
        let start = State {
            t: 0.0,
            q: point(Item::Mass),
            v: frame.vector(&(&throw * omega)),
        };
        let mut integrator = Integrator::new(&system, &start, true, Accuracy::FULL).ok()?;
        let motion = integrator.collect(TAU / omega, ALLOWANCE).ok()?;
        let radian = Distribution::default().interval(0.0, 1.0 / omega, 1.0);
        let action = radian.integrate_from(1, &|t| {
            let jet = motion.jet(t);
            system.lagrangian(t, &jet.value, &jet.rate)
        });
        Some(InFrame {
            shift: frame.vector(&Vector::new(geometry.components(Item::Displacement))),
            force: system.holding_force(&start.q).ok()?,
            potential: system.potential(0.0, &start.q),
            q: start.q,
            period: TAU / omega,
            frame,
            metric,
            action,
            motion,
        })
    }
}
