//! The two coordinates that are shown, and their scales.

use crate::blank::Reason;
use crate::canvas::{Frame, Plot, Sketch, Window};
use crate::names::letter;
use crate::stage::Stage;
use crate::tr;
use actio_mechanics::{Latitude, Leeway, System};
use glam::{DVec2, dvec2};
use std::ops::Range;

/// Two coordinates whose masses have such a ratio are taken to have one unit, and get one scale.
const ALIKE: Range<f64> = 1e-3..1e3;
/// A place of no special kind is this share of a length from the start.
const ASIDE: f64 = 0.037;

/// Two coordinates of the scene's system, or twice the only one.
#[derive(Clone)]
pub(super) struct View {
    /// Across, and up.
    pub pair: [usize; 2],
    /// A typical change of each coordinate.
    pub lengths: Vec<f64>,
}

/// A coordinate that constraints tie to the chosen one, the other of its own pair if it can.
fn partner(stage: &Stage, lengths: &[f64]) -> usize {
    let system = stage.system();
    let (chosen, n) = (stage.coordinate(), lengths.len());
    let aside = |(q, length): (&f64, &f64)| q + ASIDE * length;
    let q: Vec<f64> = system.initial().q.iter().zip(lengths).map(aside).collect();
    let gaps = system.gaps(0.0, &q, &vec![0.0; n]);
    let are_tied = |one: usize, other: usize| {
        let mut normals = gaps.iter().map(|gap| &gap.normal);
        normals.any(|normal| normal[one] != 0.0 && normal[other] != 0.0)
    };
    // Also by way of a third, as the angle of a ladder ties the x and y of its centre.
    let shares = |&other: &usize| (0..n).any(|via| are_tied(chosen, via) && are_tied(via, other));
    let following = (1..n).map(|offset| (chosen + offset) % n);
    let mut others = [chosen ^ 1].into_iter().chain(following).filter(|&i| i < n);
    let sharing = others.clone().find(shares);
    sharing.or(others.next()).unwrap_or(chosen)
}

impl View {
    /// That of the chosen coordinate.
    pub fn of(stage: &Stage) -> Result<Self, Reason> {
        let system = stage.system();
        if !system.is_constrained() {
            return Err(Reason::NoConstraints);
        }
        if system.is_carried() {
            return Err(Reason::MovingConstraint);
        }
        let mut lengths = stage.for_coordinates(|stage, i| stage.configurations(i).span());
        let (chosen, other) = (stage.coordinate(), partner(stage, &lengths));
        let [across, up] = [chosen.min(other), chosen.max(other)];
        let n = lengths.len();
        let fibre = system.fibre(0.0, &system.initial().q, &vec![0.0; n]);
        let ratio = fibre.mass()[across * (n + 1)] / fibre.mass()[up * (n + 1)];
        if ALIKE.contains(&ratio) {
            let shared = lengths[across].max(lengths[up]);
            [lengths[across], lengths[up]] = [shared; 2];
        }
        let pair = [across, up];
        Ok(Self { pair, lengths })
    }

    /// Whether the system has only one coordinate.
    pub fn is_line(&self) -> bool {
        self.lengths.len() == 1
    }

    pub fn latitude<'a>(&'a self, system: &'a System) -> Latitude<'a> {
        Latitude {
            system,
            pair: self.pair,
            lengths: &self.lengths,
        }
    }

    /// The two components, of which the second is zero on a line.
    pub fn point(&self, components: &[f64]) -> DVec2 {
        self.flattened(self.pair.map(|i| components[i]))
    }

    /// The same, of components that are picked already.
    pub fn flattened(&self, [across, up]: [f64; 2]) -> DVec2 {
        dvec2(across, if self.is_line() { 0.0 } else { up })
    }

    /// `components` with those of the two replaced.
    pub fn with(&self, components: &[f64], point: DVec2) -> Vec<f64> {
        let mut all = components.to_vec();
        all[self.pair[1]] = point.y;
        all[self.pair[0]] = point.x;
        all
    }

    /// The lengths of the two.
    pub fn unit(&self) -> DVec2 {
        DVec2::from(self.pair.map(|i| self.lengths[i]))
    }

    /// The name of the only coordinate, or else q.
    pub fn position_name(&self, stage: &Stage) -> String {
        if self.is_line() {
            stage.names().q
        } else {
            letter(stage.system(), "q Q")
        }
    }

    /// δ before that.
    pub fn shift_name(&self, stage: &Stage) -> String {
        stage.letters().variation + &self.position_name(stage)
    }

    /// Says what the other coordinates do, if there are any.
    pub fn remark(&self, leeway: &Leeway) -> Option<String> {
        match (leeway.held.is_empty(), leeway.has_followers) {
            (true, false) => None,
            (true, true) => Some(tr!("the other coordinates follow, with no force on them")),
            (false, false) => Some(tr!("the other coordinates are held still")),
            (false, true) => Some(tr!("some other coordinates follow, and some are held")),
        }
    }
}

/// A graph that holds `points`, on which `unit` is as long across as it is up.
///
/// With reciprocal units for steps and forces, a force that does no work looks perpendicular.
pub(super) fn even_graph(frame: &Frame, points: &[DVec2], unit: DVec2) -> (Plot, Sketch) {
    let scaled = Window::around(points.iter().map(|&point| point / unit));
    let Window { x, y } = scaled.padded(0.1).square(frame.rect().for_axes());
    let corners = [dvec2(x.low, y.low), dvec2(x.high, y.high)];
    let Window { x, y } = Window::around(corners.map(|corner| corner * unit));
    frame.graph(x, y)
}
