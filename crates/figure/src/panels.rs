//! Every panel and every report, so that the page, the tests and the fuzzer share one list.

use crate::blank::{Blank, Reason, settled};
use crate::canvas::Frame;
use crate::figure::Figure;
use crate::report::Report;
use crate::stage::Stage;
use crate::{action, explore, ghost, holding, instant, legendre, motion, picture, statics};
use actio_query::Pending;

/// What a panel or a report does about constraints.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constraints {
    /// It gives a reason for a system that has any. So does each that is not listed otherwise.
    Refused,
    /// What it shows is true of the constrained system.
    Heeded,
    /// It shows nothing of the system, as an example of its own does.
    Irrelevant,
}

impl Constraints {
    fn admit(self, stage: &Stage) -> Result<(), Reason> {
        if self == Self::Refused && stage.system().is_constrained() {
            Err(Reason::Constrained)
        } else {
            Ok(())
        }
    }
}

/// One kind of figure.
#[derive(Clone, Copy, Debug)]
pub struct Panel {
    /// The name of its constant, which is unique.
    pub name: &'static str,
    /// What it does about constraints.
    pub constraints: Constraints,
    draw: fn(&Stage, &Frame) -> Result<Figure, Blank>,
}

impl Panel {
    /// Its picture with any ghost behind the curves, or its reason for having none.
    pub fn figure(self, stage: &Stage, frame: &Frame) -> Result<Figure, Pending> {
        // An earlier try may have been left pending, with some axes given out.
        frame.used.take();
        let mut figure = match settled(self.drawn(stage, frame))? {
            Ok(figure) => figure,
            Err(reason) => return Ok(Figure::refused(frame, reason)),
        };
        if let Some(pinned) = stage.ghost()
            && let Ok(ghost) = settled(self.drawn(pinned, &ghost::on_same_axes(frame)))?
        {
            let legend = ghost::Legend::new(stage.system(), pinned.system());
            ghost::put_behind(&mut figure.backdrop, &ghost, &legend, frame);
        }
        Ok(figure)
    }

    fn drawn(self, stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
        self.constraints.admit(stage)?;
        (self.draw)(stage, frame)
    }
}

/// One kind of report.
#[derive(Clone, Copy, Debug)]
pub struct Reporter {
    /// The name of its constant, which is unique.
    pub name: &'static str,
    /// What it does about constraints.
    pub constraints: Constraints,
    write: fn(&Stage, f64) -> Result<Report, Blank>,
}

impl Reporter {
    /// Its numbers at a time. It is empty where the panels beside it give a reason.
    pub fn report(self, stage: &Stage, time: f64) -> Result<Report, Pending> {
        if self.constraints.admit(stage).is_err() {
            return Ok(Report::default());
        }
        Ok(settled((self.write)(stage, time))?.unwrap_or_default())
    }
}

/// Defines a constant for each function, and one that lists them all.
/// A variant of [`Constraints`] may follow the function.
macro_rules! list {
    (@constraints) => { Constraints::Refused };
    (@constraints $stance:ident) => { Constraints::$stance };
    ($all:ident: $kind:ident . $field:ident; $($name:ident = $function:expr $(, $stance:ident)?;)*) => {
        $(
            #[doc = concat!("Made by `", stringify!($function), "`.")]
            pub const $name: $kind = $kind {
                name: stringify!($name),
                constraints: list!(@constraints $($stance)?),
                $field: $function,
            };
        )*

        /// Every one of its kind.
        pub const $all: &[$kind] = &[$($name),*];
    };
}

list! {
    PANELS: Panel.draw;
    SYSTEM = picture::picture, Heeded;
    THUMBNAIL = picture::thumbnail, Heeded;
    PHASE_PORTRAIT = motion::phase_portrait, Heeded;
    CONSTITUTIVE = motion::constitutive, Heeded;
    HISTORY = motion::history, Heeded;
    REACTIONS = motion::reactions, Heeded;
    PLOTTED = motion::plotted, Heeded;
    ENERGY = motion::energy, Heeded;
    LAGRANGIAN_PICTURE = motion::lagrangian_picture;
    HAMILTONIAN_PICTURE = motion::hamiltonian_picture;
    TRAJECTORY = motion::trajectory, Heeded;
    BRUSH = motion::brush, Heeded;
    COMPARED_MOTIONS = motion::compared_motions;
    ENERGY_ERRORS = motion::energy_errors;
    AREA_ERRORS = motion::area_errors;
    LOADED_PICTURE = statics::loaded_picture;
    POTENTIAL = statics::potential;
    CONSTITUTIVE_SET = statics::set;
    CONFIGURATION_PLANE = statics::configuration_plane;
    FORCE_PLANE = statics::force_plane;
    PROBE_SET = statics::probe_set;
    PROBE_POTENTIAL = statics::probe_potential;
    ALLOWED_STEPS = holding::allowed_steps, Heeded;
    HOLDING_FORCES = holding::holding_forces, Heeded;
    AFFINE_SPACE = statics::affine_space, Irrelevant;
    AFFINE_FRAME = statics::affine_frame, Irrelevant;
    THROWN_IN_SPACE = statics::thrown_in_space, Irrelevant;
    THROWN_IN_FRAME = statics::thrown_in_frame, Irrelevant;
    PATH = action::path;
    BODY_ON_PATH = action::body_on_path;
    NEEDED_FORCE = action::needed_force;
    VARIED_PATH = action::varied_path;
    ACTION_CURVE = action::action_curve;
    DISPLACEMENT = action::displacement;
    BOUNDARY_FAN = action::boundary_fan;
    BOUNDARY_MISS = action::boundary_miss;
    MOMENTUM_GAINED = instant::momentum_gained, Heeded;
    DISTRIBUTION = instant::distribution, Irrelevant;
    INTEGRANDS = instant::integrands, Heeded;
    SHRINKING = instant::shrinking, Heeded;
    CONVERGENCE = instant::convergence, Heeded;
    LAGRANGIAN_COVECTOR = instant::lagrangian_covector;
    HAMILTONIAN_COVECTOR = instant::hamiltonian_covector;
    LAGRANGIAN_STACK = instant::lagrangian_stack;
    HAMILTONIAN_STACK = instant::hamiltonian_stack;
    TANGENT = legendre::tangent;
    FAMILY = legendre::family;
    CRITICAL_SET = legendre::critical_set;
    HAMILTONIAN = legendre::hamiltonian;
    IMAGE = legendre::image;
    BLOB = explore::blob, Heeded;
    AREA = explore::area, Heeded;
    TWIN = explore::twin, Heeded;
    SECTION = explore::section, Heeded;
    BIFURCATION = explore::bifurcation;
    AMPLITUDE = explore::amplitude;
    LAG = explore::lag;
    SPECTRUM = explore::spectrum;
    SHAPES = explore::shapes, Heeded;
    FREQUENCIES = explore::frequencies, Heeded;
}

list! {
    REPORTERS: Reporter.write;
    TRIPLE = |stage, _| motion::triple(stage), Heeded;
    HOLDING_FORCE = |stage, _| statics::holding_report(stage);
    VIRTUAL_WORK = |stage, _| statics::probe_report(stage);
    SHARED_LOAD = |stage, _| holding::reaction_report(stage), Heeded;
    ALLOWED_WORK = |stage, _| holding::allowed_work_report(stage), Heeded;
    COMPONENTS = |stage, _| statics::affine_components(stage), Irrelevant;
    INVARIANTS = |stage, _| statics::invariants(stage), Irrelevant;
    PATH_COVECTOR = |stage, _| action::path_report(stage);
    VARIATION = |stage, _| action::variation_report(stage);
    BOUNDARY_VALUES = |stage, _| action::boundary_report(stage);
    TWO_SIDES = |stage, _| instant::sides_report(stage), Heeded;
    LIMIT = |stage, _| instant::limit_report(stage), Heeded;
    PAIRINGS = instant::pairings_report;
    VERDICT = |stage, _| legendre::verdict(stage);
    CUT = |stage, _| explore::section_report(stage), Heeded;
}
