//! The released interface: each documented item, with its types.
//!
//! The check is that this file compiles. Where it stops compiling, so would a user's program, so
//! add to it when an item is released and change nothing in it.

use actio_mechanics::{
    BoundaryProblem, BoundaryValues, Covector, CriticalPoint, Distribution, Ending, Equilibrium,
    Error, Extremal, FormulaPath, Frame, Instant, Jet, Metric, Multiplicity, Pairing, Parameter,
    Path, Point, Regularity, Sample, Spline, State, System, TextError, Vector, Verdict,
};
use std::fmt::Debug;
use std::ops::{DerefMut, Range};

type Answer<T> = Result<T, Error>;
type Bounds = [[f64; 2]];

/// Requires each type to meet the bounds.
macro_rules! implement {
    ([$($bounds:tt)+]: $($name:ty),+) => {
        const _: () = {
            const fn meets<T: $($bounds)+>() {}
            $(meets::<$name>();)+
        };
    };
}

/// Requires a struct to have these public fields, whatever else it has.
macro_rules! fields {
    ($name:ident { $($field:ident: $kind:ty),+ }) => {
        $(const _: fn(&mut $name) -> &mut $kind = |value| &mut value.$field;)+
    };
}

// Plain data, which can be compared and sent to another thread.
implement!([Clone + Debug + PartialEq + Send + Sync + 'static]:
    BoundaryProblem, BoundaryValues, Covector, CriticalPoint, Distribution, Ending, Equilibrium,
    Error, Extremal, Frame, Instant, Jet, Metric, Multiplicity, Pairing, Parameter, Point,
    Regularity, Sample, Spline, State, TextError, Vector, Verdict
);
implement!([Clone + Debug + 'static]: System, FormulaPath);
implement!([Send + std::panic::UnwindSafe]: FormulaPath);
implement!([Copy + Eq]: Ending, Multiplicity, Regularity, Verdict);
implement!([Copy]: Pairing);
implement!([Default]: Covector, Distribution, Jet, Pairing, Point, Vector);
implement!([DerefMut<Target = [f64]>]: Covector, Point, Vector);
implement!([std::error::Error]: Ending, Error, TextError);
implement!([From<TextError>]: Error);
implement!([Path]: FormulaPath, fn(f64) -> Jet, OwnPath);

fields!(State {
    t: f64,
    q: Point,
    v: Vector
});
fields!(Jet { value: Vec<f64>, rate: Vec<f64>, acceleration: Vec<f64> });
fields!(BoundaryProblem {
    t0: f64,
    t1: f64,
    q0: Point,
    q1: Point,
    speed: f64
});
fields!(BoundaryValues { kind: Multiplicity, solutions: Vec<Extremal>, is_cut_short: bool });
fields!(CriticalPoint {
    v: Vector,
    hamiltonian: f64
});
fields!(Equilibrium {
    q: Point,
    is_stable: bool
});
fields!(Extremal {
    v0: Vector,
    p0: Covector,
    p1: Covector,
    action: f64
});
fields!(Extremal { conjugate_times: Vec<f64> });
fields!(Instant {
    lagrangian: f64,
    p: Covector,
    r: Covector,
    f: Covector,
    energy: f64
});
fields!(Instant { acceleration: Option<Vector> });
fields!(Pairing {
    action: f64,
    variation: f64,
    force: f64,
    momentum: f64
});
fields!(Parameter {
    name: String,
    value: f64
});
fields!(Sample {
    t: f64,
    q: Point,
    v: Vector,
    p: Covector,
    f: Covector,
    energy: f64
});
fields!(TextError { line: usize, column: usize, span: Range<usize>, message: String });
fields!(Verdict {
    regularity: Regularity,
    is_proved: bool,
    is_everywhere: bool
});

// These are written as literals, so they may gain no fields.
const _: fn(f64, Point, Vector) -> State = |t, q, v| State { t, q, v };
const _: fn(Vec<f64>, Vec<f64>, Vec<f64>) -> Jet = |value, rate, acceleration| Jet {
    value,
    rate,
    acceleration,
};
const _: fn(f64, f64, Point, Point, f64) -> BoundaryProblem =
    |t0, t1, q0, q1, speed| BoundaryProblem {
        t0,
        t1,
        q0,
        q1,
        speed,
    };

// Enums.
const _: fn(TextError) -> Error = Error::Text;
const _: fn(f64, Ending) -> Error = |time, reason| Error::Ended { time, reason };
const _: fn(String) -> Error = Error::Argument;
const _: [Ending; 7] = [
    Ending::Escape,
    Ending::Collision,
    Ending::Undefined,
    Ending::Singular,
    Ending::Discontinuity,
    Ending::TooManySteps,
    Ending::Overflow,
];
const _: [Multiplicity; 3] = [
    Multiplicity::None,
    Multiplicity::Isolated,
    Multiplicity::Family,
];
const _: [Regularity; 4] = [
    Regularity::Hyperregular,
    Regularity::NotOneToOne,
    Regularity::NotOnto,
    Regularity::Singular,
];

// The affine space.
const _: fn([f64; 2]) -> Point = Point::new;
const _: fn(Vec<f64>) -> Vector = Vector::new;
const _: fn(&[f64]) -> Covector = |components| Covector::new(components);
const _: fn(&Point, &Point) -> Vector = |a, b| a - b;
const _: fn(&Point, &Vector) -> Point = |a, b| a + b;
const _: fn(&Vector, &Vector) -> [Vector; 3] = |a, b| [a + b, a - b, a * 2.0];
const _: fn(&Covector, &Covector) -> [Covector; 3] = |a, b| [a + b, a - b, a * 2.0];
const _: fn(&Covector, &Vector) -> f64 = Covector::pair;

const _: fn(&[[f64; 2]]) -> Answer<Metric> = Metric::new;
const _: fn(&[Vec<f64>]) -> Answer<Metric> = Metric::new;
const _: fn(&Metric, usize, usize) -> f64 = Metric::component;
const _: fn(&Metric, &Vector) -> Covector = Metric::lower;
const _: fn(&Metric, &Covector) -> Vector = Metric::raise;

const _: fn(Point, &[Vector]) -> Answer<Frame> = Frame::new;
const _: fn(&Frame, &Point) -> Point = Frame::point;
const _: fn(&Frame, &Point) -> Point = Frame::place;
const _: fn(&Frame, &Vector) -> Vector = Frame::vector;
const _: fn(&Frame, &Covector) -> Covector = Frame::covector;
const _: fn(&Frame, &Metric) -> Answer<Metric> = Frame::metric;

// Curves and distributions.
const _: fn(&dyn Path, f64) -> Jet = |path, t| path.jet(t);
const _: fn(&dyn Path) -> bool = |path| path.has_kinks();
const _: fn([f64; 2], &[f64]) -> Answer<Spline> = Spline::new;
const _: fn(&Spline, f64) -> [f64; 3] = Spline::at;
const _: fn(Distribution, f64, f64, f64) -> Distribution = Distribution::interval;
const _: fn(Distribution, f64, f64, f64) -> Distribution = Distribution::bump;
const _: fn(Distribution, f64, f64) -> Distribution = Distribution::dirac;
const _: fn(&Distribution, f64) -> f64 = Distribution::density;
const _: fn(&Distribution, f64) -> f64 = |over, scale| over.integrate(|t: f64| scale * t);

/// A user's path needs only `jet`.
struct OwnPath;

impl Path for OwnPath {
    fn jet(&self, _: f64) -> Jet {
        Jet::default()
    }
}

// What a system is.
const _: fn(&str) -> Answer<System> = System::parse;
const _: fn(&System, &str, f64) -> Answer<System> = System::with;
const _: fn(&System) -> &str = System::text;
const _: fn(&System) -> Option<&str> = System::title;
const _: fn(&System) -> &[String] = System::coordinates;
const _: fn(&System) -> usize = System::dimension;
const _: fn(&System) -> &[Parameter] = System::parameters;
const _: fn(&System) -> Vec<&str> = System::notes;
const _: fn(&System) -> &State = System::initial;

// What it is asked.
const _: fn(&System, &State) -> Answer<Instant> = System::at;
const _: fn(&System, &[f64]) -> Answer<Vec<Sample>> = System::trajectory;
const _: fn(&System, &State, &[f64]) -> Answer<Vec<Sample>> = System::trajectory_from;
const _: fn(&Sample) -> State = Sample::state;
const _: fn(&System, &mut [f64], f64, f64) -> Answer<()> = System::flow;
const _: fn(&System, &BoundaryProblem) -> Answer<BoundaryValues> = System::boundary_values;
const _: fn(&System, &Point) -> Answer<Covector> = System::holding_force;
const _: fn(&System, &Covector, &Bounds) -> Answer<Vec<Equilibrium>> = System::equilibria;
const _: fn(&System, &[&'static str]) -> Answer<FormulaPath> = System::path;
const _: fn(&System, &[String]) -> Answer<FormulaPath> = System::path;
const _: fn(&System, &dyn Path, f64) -> (Covector, Covector) = System::response;
const _: fn(&System, &dyn Path, &dyn Path, &Distribution) -> Answer<Pairing> = System::pairing;
const _: fn(&System, &Point, &Covector, &Vector) -> Answer<f64> = System::energy_family;
const _: fn(&System, &Point, &Covector, &Bounds) -> Answer<Vec<CriticalPoint>> =
    System::critical_points;
const _: fn(&System, &Point, &Bounds) -> Answer<Verdict> = System::regularity;

/// Constraints, events and plotted quantities.
mod constraints {
    use super::*;
    use actio_mechanics::{Constraint, ConstraintKind, Event, EventKind, HoldingForces, Plotted};

    implement!([Clone + Debug + 'static]: Constraint, Event, HoldingForces, Plotted);
    implement!([Copy + Eq]: ConstraintKind, EventKind);

    fields!(Constraint { kind: ConstraintKind, line: usize, label: Option<String> });
    fields!(Event {
        t: f64,
        kind: EventKind,
        constraint: usize,
        impulse: f64,
        energy: f64
    });
    fields!(HoldingForces { unaided: Covector, lines: Vec<Covector>, half_lines: Vec<Covector> });
    fields!(Plotted { name: String, label: Option<String> });
    fields!(Sample { reaction: Covector, multipliers: Vec<f64> });

    const _: [ConstraintKind; 3] = [
        ConstraintKind::Position,
        ConstraintKind::Velocity,
        ConstraintKind::OneSided,
    ];
    const _: [EventKind; 2] = [EventKind::Impact, EventKind::Release];
    const _: [Ending; 2] = [Ending::Conflict, Ending::Irreversible];

    const _: fn(EventKind) -> &'static str = EventKind::word;
    const _: fn(&System) -> &[Constraint] = System::constraints;
    const _: fn(&System) -> bool = System::is_constrained;
    const _: fn(&System, f64) -> Answer<Vec<Event>> = System::events;
    const _: fn(&System, &Point) -> Answer<HoldingForces> = System::holding_forces;
    const _: fn(&System, &State) -> Answer<State> = System::nearest_state;
    const _: fn(&System) -> &[Plotted] = System::plots;
    const _: fn(&System, f64, &[f64], &[f64]) -> Vec<f64> = System::plotted;
}
