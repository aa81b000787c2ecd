//! How large the forces along a path are, so that error can be told from a true difference.

use crate::extent::spread;
use actio_mechanics::{Path, Point, State, System, Vector};

/// A path is sampled at the ends of so many pieces.
const PIECES: usize = 23;
/// Forces that cancel show when the configuration is moved by this share of itself.
const ASIDE: f64 = 1e-5;

/// For each coordinate, the largest of φ, f, r and p divided by the duration.
///
/// It comes from the path alone, so it holds in any units, and where there is no potential.
pub(crate) fn force_sizes(system: &System, path: &dyn Path, [t0, t1]: [f64; 2]) -> Vec<f64> {
    let mut sizes = vec![0.0; system.dimension()];
    for t in spread(t0, t1, PIECES) {
        let jet = path.jet(t);
        let mut state = State {
            t,
            q: Point::from_slice(&jet.value),
            v: Vector::from_slice(&jet.rate),
        };
        let Some(now) = system.covectors(&state) else {
            continue;
        };
        for (q, k) in state.q.iter_mut().zip(1_u32..) {
            *q += *q * ASIDE / f64::from(k);
        }
        let aside = system.covectors(&state);
        let (needed, _) = system.response_to(t, &jet);
        for (i, size) in sizes.iter_mut().enumerate() {
            let hidden = aside.as_ref().map_or(0.0, |aside| aside.r[i]);
            let forces = [needed[i], now.f[i], now.r[i], hidden, now.p[i] / (t1 - t0)];
            *size = forces.into_iter().map(f64::abs).fold(*size, f64::max);
        }
    }
    sizes
}
