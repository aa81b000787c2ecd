//! A sketch made up from the coordinates, for a system without `draw` lines.

use crate::stage::Stage;
use crate::tr;
use actio_mechanics::System;
use actio_mechanics::text::ShapeKind;
use actio_query::Extent;
use actio_query::statics::embedded;
use glam::{DVec3, dvec3};

const NAMES_OF_RADII: [&str; 3] = ["r", "rho", "l"];
/// The coordinates that the remark names.
const MOST_NAMED: usize = 3;
/// A bead within this share of its range from a turning point may be past it by rounding.
const BRINK: f64 = 1e-9;

/// About how often the picture of a bead evaluates U.
const BEAD_SAMPLES: usize = 150;

/// One shape of a sketch.
pub(super) struct Part {
    /// What it is.
    pub kind: ShapeKind,
    /// One, or two for a rod or a line.
    pub points: Vec<DVec3>,
}

fn part<const N: usize>(kind: ShapeKind, points: [DVec3; N]) -> Part {
    let points = points.to_vec();
    Part { kind, points }
}

/// What the coordinates are taken to mean.
pub(super) enum Improvised {
    /// All are angles, of a chain of pendulums.
    Chain,
    /// One length, of a bead on the graph of U = −L(q, 0).
    Bead {
        /// The positions that the graph covers.
        over: Extent,
        /// Those that the motion reaches.
        reached: Extent,
        /// The least U there.
        floor: f64,
        /// Height on the graph for a unit of U.
        steepness: f64,
    },
    /// A radius and an angle.
    Polar {
        /// Which coordinate is the radius.
        radius: usize,
        /// Which is the angle.
        angle: usize,
    },
    /// Two or three lengths, of one point.
    Cartesian,
    /// Any others, each as a height within its range.
    Rails(Vec<Extent>),
}

/// The direction at an angle from straight down.
fn hanging(angle: f64) -> DVec3 {
    dvec3(angle.sin(), -angle.cos(), 0.0)
}

fn free_point(at: DVec3) -> Vec<Part> {
    vec![
        part(ShapeKind::Trail, [at]),
        part(ShapeKind::Pivot, [DVec3::ZERO]),
        part(ShapeKind::Mass, [at]),
    ]
}

fn chain(angles: &[f64]) -> Vec<Part> {
    let mut end = DVec3::ZERO;
    let mut parts = vec![part(ShapeKind::Pivot, [end])];
    for &angle in angles {
        let next = end + hanging(angle);
        parts.push(part(ShapeKind::Rod, [end, next]));
        parts.push(part(ShapeKind::Mass, [next]));
        end = next;
    }
    parts.push(part(ShapeKind::Trail, [end]));
    parts
}

fn rails(ranges: &[Extent], q: &[f64]) -> Vec<Part> {
    let height = (0.4 * ranges.len() as f64).max(1.5);
    let mut parts = Vec::new();
    for (i, range) in ranges.iter().enumerate() {
        let at = |fraction: f64| dvec3(i as f64, height * fraction, 0.0);
        parts.push(part(ShapeKind::Line, [at(0.0), at(1.0)]));
        parts.push(part(
            ShapeKind::Mass,
            [at((q[i] - range.low) / range.span())],
        ));
    }
    parts
}

/// Just inside `reached` if `q` is on its edge, where a bead that bounces is at the foot of a wall.
fn off_walls(reached: Extent, q: f64) -> f64 {
    let inside = reached.scaled(1.0 - 2.0 * BRINK);
    if reached.scaled(1.0 + 2.0 * BRINK).contains(q) {
        q.max(inside.low).min(inside.high)
    } else {
        q
    }
}

impl Improvised {
    /// The likeliest meaning, from which coordinates are angles and from their names.
    pub fn of(stage: &Stage) -> Self {
        let angles = stage.for_coordinates(Stage::is_angle);
        let is_radius = |i: usize| NAMES_OF_RADII.contains(&&*stage.system().coordinates()[i]);
        match angles[..] {
            _ if !angles.contains(&false) => Self::Chain,
            [false] if stage.system().affordable(BEAD_SAMPLES) == BEAD_SAMPLES => Self::bead(stage),
            [false, true] if is_radius(0) => Self::Polar {
                radius: 0,
                angle: 1,
            },
            [true, false] if is_radius(1) => Self::Polar {
                radius: 1,
                angle: 0,
            },
            [false, false] | [false, false, false] => Self::Cartesian,
            _ => {
                let mut ranges = stage.for_coordinates(Stage::positions);
                // Lengths alone can share one scale.
                if !angles.contains(&true) {
                    let shared = ranges.iter().copied().fold(Extent::EMPTY, Extent::join);
                    ranges.fill(shared);
                }
                Self::Rails(ranges)
            }
        }
    }

    fn bead(stage: &Stage) -> Self {
        let reached = stage.positions(0);
        let over = reached.padded(0.15);
        let heights = Extent::bulk(over.spread(60).map(|q| stage.system().potential(0.0, &[q])));
        let steepness = if heights.is_sound() {
            0.5 * over.span() / heights.span()
        } else {
            0.0
        };
        let floor = heights.low;
        Self::Bead {
            over,
            reached,
            floor,
            steepness,
        }
    }

    /// Its shapes in a configuration. Their kinds and their order are the same in every one.
    pub fn parts(&self, system: &System, t: f64, q: &[f64]) -> Vec<Part> {
        match *self {
            Self::Chain => chain(q),
            Self::Bead {
                over,
                reached,
                floor,
                steepness,
            } => {
                let rise = (system.potential(t, &[off_walls(reached, q[0])]) - floor) * steepness;
                let at = dvec3(q[0], rise.clamp(-over.span(), over.span()), 0.0);
                vec![part(ShapeKind::Track, [at]), part(ShapeKind::Mass, [at])]
            }
            Self::Polar { radius, angle } => free_point(q[radius] * hanging(q[angle])),
            Self::Cartesian => free_point(embedded(q)),
            Self::Rails(ref ranges) => rails(ranges, q),
        }
    }

    /// A line that says how to read it.
    pub fn remark(&self, stage: &Stage) -> String {
        let mut names = stage.for_coordinates(|stage, i| stage.names_of(i).q);
        if names.len() > MOST_NAMED {
            names.truncate(MOST_NAMED);
            names.push("…".to_owned());
        }
        let names = names.join(", ");
        let meaning = match self {
            Self::Chain => tr!("{0} measured from straight down", names),
            Self::Bead { .. } if stage.system().has_plain_energy() => {
                tr!("{0} across, the potential $U$ upwards", names)
            }
            Self::Bead { .. } => tr!("{0} across, −$L$ at rest upwards", names),
            Self::Polar { .. } => tr!("{0} as polar coordinates", names),
            Self::Cartesian => tr!("the point ({0})", names),
            Self::Rails(_) => tr!("{0} as heights", names),
        };
        tr!("Sketch: {0}", meaning)
    }
}
