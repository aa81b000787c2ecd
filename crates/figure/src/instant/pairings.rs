//! One point of D_δ, read once as the differential of L and once as that of H.

use crate::blank::Blank;
use crate::canvas::Ink;
use crate::report::Report;
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::beside;
use actio_query::Pending;
use actio_query::instant::HamiltonianGradient;
use actio_query::motion::Quantity;
use glam::{DVec2, dvec2};

/// Differences of a smooth H give its slope to well within this share.
const AGREEMENT: f64 = 1e-4;
/// The scale of a position is at most so many times its own size, so that a far excursion of the
/// motion does not spoil the slope near the origin.
const MOST_SIZES: f64 = 1e3;
/// A position nearer zero than this counts as this size.
const LEAST_SIZE: f64 = 1e-3;

/// A covector at a point of a plane.
#[derive(Clone, Copy)]
pub(super) struct Differential {
    /// The position, and the velocity or the momentum.
    pub point: DVec2,
    /// Along the position, and along the velocity or the momentum.
    pub slope: DVec2,
}

/// (r, p) at (q, q̇).
pub(super) fn by_lagrangian(stage: &Stage, time: f64) -> Option<Differential> {
    let i = stage.coordinate();
    let state = stage.state(time);
    stage.system().at(&state).ok().map(|now| Differential {
        point: dvec2(state.q[i], state.v[i]),
        slope: dvec2(now.r[i], now.p[i]),
    })
}

/// (−r, q̇) at (q, p), from differences of H.
pub(super) fn by_hamiltonian(stage: &Stage, time: f64) -> Result<Option<Differential>, Pending> {
    let Some(now) = stage.sample(time) else {
        return Ok(None);
    };
    let coordinate = stage.coordinate();
    let point = dvec2(now.q[coordinate], now.p[coordinate]);
    let span = |quantity| stage.extent(quantity).sound().span();
    let length = span(Quantity::Position).min(MOST_SIZES * point.x.abs().max(LEAST_SIZE));
    let slope = stage.ask(HamiltonianGradient {
        at: now,
        coordinate,
        scales: dvec2(length, span(Quantity::Momentum)),
    })?;
    Ok(slope.map(|slope| Differential { point, slope }))
}

fn no_slope() -> String {
    tr!(
        "Differences cannot find the slope of the Hamiltonian here: it bends too sharply, or rounding hides it."
    )
}

/// The slope of L is minus that of H, and whether both give the same point (q, p, q̇, r).
pub(crate) fn pairings_report(stage: &Stage, time: f64) -> Result<Report, Blank> {
    match stage.system().at(&stage.state(time)) {
        Err(cause) => return Ok(Report::saying(cause)),
        Ok(now) if now.acceleration.is_none() => {
            return Ok(Report::saying(tr!(
                "The Lagrangian is singular at this state, so there is no smooth Hamiltonian. The Legendre view shows what stands in for it."
            )));
        }
        Ok(_) => stage.require_motion()?,
    }
    let (Some(dl), Some(dh)) = (by_lagrangian(stage, time), by_hamiltonian(stage, time)?) else {
        return Ok(Report::saying(no_slope()));
    };
    let from_l = [dl.point.x, dl.slope.y, dl.point.y, dl.slope.x];
    let from_h = [dh.point.x, dh.point.y, dh.slope.y, -dh.slope.x];
    let extent = |quantity| stage.extent(quantity).sound();
    let speed = extent(Quantity::Velocity).magnitude();
    // Without a potential to go by, the typical force may be far too large for the system's units.
    let inertial =
        extent(Quantity::Momentum).magnitude() * speed / extent(Quantity::Position).span();
    // Both take q and p straight from the motion, so those need no slack.
    let scales = [0.0, 0.0, speed, stage.force_scale()?.min(inertial)];
    let agrees =
        |k: usize| (from_l[k] - from_h[k]).abs() <= AGREEMENT * (from_l[k].abs() + scales[k]);

    let mut report = Report::saying(if (0..4).all(agrees) {
        tr!(
            "Both give the same force. Their other slopes match too: the Lagrangian's along the velocity is the momentum, and the Hamiltonian's along the momentum is the velocity."
        )
    } else {
        no_slope()
    });
    let of_hamiltonian = format!("∂{}/∂{}", stage.letters().hamiltonian, stage.names().q);
    // The slope of H is from differences, so it has fewer digits.
    let written = |slope: f64| beside(slope, 1e6 * scales[3]);
    report
        .term("", Ink::Rate, stage.own_force())
        .saying(tr!("slope of the Lagrangian"), written(dl.slope.x));
    report
        .term("= −", Ink::Energy, of_hamiltonian)
        .saying(tr!("slope of the Hamiltonian"), written(dh.slope.x));
    Ok(report)
}
