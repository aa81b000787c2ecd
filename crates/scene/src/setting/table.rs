//! Every setting, under the format that reserved its word.
//!
//! A released format never changes, since its links may use any other word for a parameter. A new
//! setting goes into a block for a format that is not yet released: see `docs/links.md`.

use super::entry::{Entry, Setting};
use super::form::{LARGEST, SMALLEST};
use super::types::{Camera, Names, Part, Probe, Recorder, Tangent};
use glam::DVec2;

/// Defines a constant for each setting, and lists them all.
macro_rules! settings {
    ($(format $format:literal {$(
        $(#[$doc:meta])*
        $name:ident: $type:ty = $word:literal $(, $limit:ident $arguments:tt)*;
    )*})*) => {
        $($(
            $(#[$doc])*
            pub const $name: Setting<$type> =
                Setting::<$type>::new($word, $format)$(.$limit $arguments)*;
        )*)*

        /// Every setting, in the order in which links have them.
        pub const ALL: &[Entry] = &[$($($name.entry(),)*)*];
    };
}

settings! {
    format 1 {
        /// The part of a view that is shown.
        TAB: &str = "tab";
        /// The coordinate that plots are drawn for.
        SLICE: &str = "slice";
        /// The length of the window of time.
        DURATION: f64 = "duration", between(SMALLEST, LARGEST);
        /// The time at which the motion is paused.
        TIME: f64 = "time", between(0.0, LARGEST);
        /// The rate of playback.
        SPEED: f64 = "speed", between(0.01, 100.0);
        /// Where pictures in space are seen from.
        CAMERA: Camera = "camera";
        /// How the recorded force is made.
        RECORDER: Recorder = "recorder";
        /// The ends of a sub-interval of the trajectory, from the start of the window.
        BRUSH: [f64; 2] = "brush";
        /// In Statics: the configuration, then the force.
        LOAD: &[f64] = "load", in_groups_of(2), at_most(32);
        /// The point and the displacement that virtual work is shown for.
        PROBE: Probe = "probe";
        /// The points and vectors of the affine picture, in the plane or in space.
        GEOMETRY: &[f64] = "geometry", at_most(30);
        /// The ends of the interval in Action.
        INTERVAL: [f64; 2] = "interval";
        /// A time, configuration and velocity of the motion that the path is bent from.
        REFERENCE: &[f64] = "reference", at_most(65);
        /// How far the path is from that motion at each control point.
        BEND: [f64; 7] = "bend";
        /// δξ at its control points.
        VARIATION: [f64; 5] = "variation";
        /// The two positions of a boundary value problem.
        ENDS: [f64; 2] = "ends";
        /// The initial speed up to which its solutions are sought.
        SEARCH: f64 = "search", between(SMALLEST, LARGEST);
        /// The parts of a distribution.
        WEIGHTS: Vec<Part> = "weights", at_most(8);
        /// A false force added to the true one, to break the principle.
        MISMATCH: f64 = "mismatch";
        /// The time that an interval shrinks to.
        INSTANT: f64 = "instant", between(0.0, LARGEST);
        /// How far it has shrunk.
        SHRINK: f64 = "shrink", between(0.0, 1.0);
        /// The tangent that Legendre shows.
        TANGENT: Tangent = "tangent";
        /// The centres of the dabs that a blob in phase space is painted with.
        BLOB: Vec<DVec2> = "blob", at_most(60);
        /// Their radius, as a share of the plot.
        DAB: f64 = "dab", between(0.001, 1.0);
        /// The points that orbits of a section were launched from.
        ORBITS: Vec<DVec2> = "orbits", at_most(24);
        /// The parameter of a bifurcation diagram.
        SWEEP: &str = "sweep";
        /// Which equilibrium the modes are about, from 0 for the lowest.
        EQUILIBRIUM: usize = "equilibrium", between(0.0, 1e4);
        /// The step of the fixed-step integrators.
        STRIDE: f64 = "stride", between(SMALLEST, LARGEST);
        /// The system whose curves are pinned, as a link of its own.
        GHOST: &str = "ghost";
        /// The only panels to show.
        PANELS: Names = "panels";
        /// The only sliders to show in a lesson, when presenting or embedded.
        SLIDERS: Names = "sliders";
        /// Whether the page is bare, to go into another.
        EMBED: bool = "embed";
        /// The name of a built-in lesson, or a whole lesson.
        LESSON: &str = "lesson";
        /// Its step, from 1.
        PAGE: usize = "page", between(1.0, 1000.0);
    }
}
