//! One motion in three planes: the phase portrait, and the Lagrangian and Hamiltonian pictures.

use super::flow::{draw_flow, lattice};
use super::timeline::ink;
use crate::blank::Blank;
use crate::canvas::{Frame, Ink, Plot, Sketch, Window};
use crate::contours::{contours, draw_contours, draw_labelled, draw_wash};
use crate::figure::Figure;
use crate::scales::shared;
use crate::stage::Stage;
use crate::{launch, tr};
use actio_formula::number::{beside, brief};
use actio_mechanics::{Regularity, Sample};
use actio_query::legendre::UsualRegularity;
use actio_query::motion::Quantity;
use actio_query::plane::{Field, PhaseField, PhaseFunction, PhaseSlice};
use actio_query::{Extent, Pending};
use actio_scene::Scene;
use glam::{DVec2, dvec2};
use std::sync::Arc;

/// The layers of the tail behind the moving point: a share of the window, and an opacity.
const TAIL: [(f64, f64); 3] = [(0.09, 0.3), (0.06, 0.45), (0.03, 1.0)];
/// The samples that a tail counts to a window. A stiff motion has far more, too many to retrace.
const TAIL_SAMPLES: f64 = 3000.0;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Portrait,
    Lagrangian,
    Hamiltonian,
}

/// The motion and the flow, over faint contours of H.
pub(crate) fn phase_portrait(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    Plane::new(stage, frame, Kind::Portrait)?.figure()
}

/// The motion in velocities, over L.
pub(crate) fn lagrangian_picture(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    Plane::new(stage, frame, Kind::Lagrangian)?.figure()
}

/// The motion in momenta, over H.
pub(crate) fn hamiltonian_picture(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    Plane::new(stage, frame, Kind::Hamiltonian)?.figure()
}

/// One upright axis for velocities and momenta, on which a change of mass is seen. There is none
/// where their numbers are too unlike, as for an electron in SI units.
fn common_height(stage: &Stage) -> Option<Extent> {
    let [velocities, momenta] = [Quantity::Velocity, Quantity::Momentum].map(|own| stage.room(own));
    shared(velocities, momenta).and(shared(momenta, velocities))
}

struct Plane {
    kind: Kind,
    stage: Stage,
    coordinate: usize,
    /// What is plotted upwards.
    ordinate: Quantity,
    plot: Plot,
}

impl Plane {
    fn new(stage: &Stage, frame: &Frame, kind: Kind) -> Result<Self, Blank> {
        stage.require_motion()?;
        let coordinate = stage.coordinate();
        let ordinate = match kind {
            Kind::Lagrangian => Quantity::Velocity,
            Kind::Portrait | Kind::Hamiltonian => Quantity::Momentum,
        };
        let own = stage.room(ordinate);
        let reached = Window {
            x: stage.with_ghost(|stage| stage.positions(coordinate)),
            y: match kind {
                Kind::Portrait => own,
                Kind::Lagrangian | Kind::Hamiltonian => common_height(stage).unwrap_or(own),
            },
        };
        Ok(Self {
            kind,
            stage: stage.clone(),
            coordinate,
            ordinate,
            plot: frame.plot(reached.padded(0.16)),
        })
    }

    fn point(&self, sample: &Sample) -> DVec2 {
        let i = self.coordinate;
        dvec2(sample.q[i], self.ordinate.of(sample)[i])
    }

    /// The contours and arrows are those of the free system, so constraints leave only the motion.
    fn has_field(&self) -> bool {
        !self.stage.system().is_constrained()
    }

    fn is_steady(&self) -> bool {
        !self.stage.system().lagrangian_depends_on_time()
    }

    fn field(&self, t: f64) -> Result<Arc<Field>, Pending> {
        let function = match self.kind {
            Kind::Lagrangian => PhaseFunction::Lagrangian,
            Kind::Portrait | Kind::Hamiltonian => PhaseFunction::Hamiltonian,
        };
        self.stage.ask(PhaseField {
            function,
            coordinate: self.coordinate,
            t,
            x: self.plot.window.x,
            y: self.plot.window.y,
        })
    }

    fn draw_field(&self, sketch: &mut Sketch, field: &Field) {
        let plot = self.plot;
        let lines = contours(plot, field);
        let pen = |ink: Ink| ink.pen(1.0).faded(0.42);
        match self.kind {
            Kind::Portrait => draw_contours(sketch, lines, pen(Ink::Energy)),
            Kind::Lagrangian => {
                let Extent { low, high } = field.extent();
                let nearest_zero = low.max(0.0).min(high);
                draw_wash(
                    sketch,
                    plot,
                    field,
                    nearest_zero,
                    [Ink::Velocity, Ink::Position],
                );
                draw_labelled(sketch, plot, lines, pen(Ink::Muted));
            }
            Kind::Hamiltonian => {
                draw_wash(sketch, plot, field, field.extent().low, [Ink::Energy; 2]);
                draw_labelled(sketch, plot, lines, pen(Ink::Energy));
            }
        }
    }

    /// What the motion is drawn over.
    fn ground(&self) -> Result<String, Pending> {
        if !self.has_field() {
            return Ok(tr!("The motion under its constraints."));
        }
        if self.kind == Kind::Lagrangian {
            return Ok(tr!("The motion over contours of $L$."));
        }
        Ok(match *self.stage.ask(UsualRegularity)? {
            Some(Regularity::Singular) => tr!("The motion. $L$ is singular, so there is no $H$."),
            Some(Regularity::NotOneToOne) => {
                tr!("The motion over contours of the branch of $H$ that it starts on.")
            }
            _ => tr!("The motion over contours of $H$."),
        })
    }

    fn description(&self, ground: &str) -> String {
        let names = self.stage.names();
        let range = |extent: Extent| {
            tr!(
                "from {0} to {1}",
                brief(extent.low, 3),
                brief(extent.high, 3)
            )
        };
        tr!(
            "{0} {1} runs {2}, and {3} {4}.",
            ground,
            names.q,
            range(self.stage.extent(Quantity::Position)),
            names.of(self.ordinate),
            range(self.stage.extent(self.ordinate))
        )
    }

    /// The function that the contours are levels of, where that is one function and needs naming.
    fn function_name(&self) -> Result<Option<String>, Pending> {
        let letters = self.stage.letters();
        Ok(match self.kind {
            Kind::Portrait => None,
            Kind::Lagrangian => Some(letters.lagrangian),
            Kind::Hamiltonian => match *self.stage.ask(UsualRegularity)? {
                Some(Regularity::Singular | Regularity::NotOneToOne) => None,
                _ => Some(letters.hamiltonian),
            },
        })
    }

    fn remarks(&self) -> Result<Vec<String>, Pending> {
        if !self.has_field() {
            return Ok(Vec::new());
        }
        let contours = match self.stage.slice_remark() {
            Some(held) => Some(tr!("contours: {0}", held)),
            None => self
                .function_name()?
                .map(|name| tr!("contours of {0}", name)),
        };
        let is_apart = self.kind == Kind::Hamiltonian && common_height(&self.stage).is_none();
        let scale = is_apart.then(|| tr!("not on the scale of {0}", self.stage.names().v));
        Ok(contours.into_iter().chain(scale).collect())
    }

    fn figure(self) -> Result<Figure, Blank> {
        let plot = self.plot;
        let description = self.description(&self.ground()?);
        let remarks = self.remarks()?;
        let has_steady_field = self.has_field() && self.is_steady();
        let steady = has_steady_field.then(|| self.field(0.0)).transpose()?;
        let mut sketch = Sketch::default();
        plot.grid(&mut sketch);
        if let Some(field) = steady {
            self.draw_field(&mut sketch, &field);
        }
        let ink = ink(self.ordinate);
        let motion = self
            .stage
            .run
            .samples
            .iter()
            .map(|sample| self.point(sample));
        // With several coordinates the curve crosses itself, and would hide its own tail.
        let opacity = if self.stage.system().dimension() > 1 {
            0.3
        } else {
            0.6
        };
        plot.curve(&mut sketch, motion, ink.pen(1.3).faded(opacity).pinnable());
        let names = self.stage.names();
        plot.names(
            &mut sketch,
            (&names.q, Ink::Position),
            (names.of(self.ordinate), ink),
        );
        for (line, remark) in remarks.into_iter().enumerate() {
            plot.remark(&mut sketch, line, remark, Ink::Muted);
        }
        let figure = Figure::new(sketch, description).zoomable(plot);
        Ok(figure.with_overlay(move |sketch, time| self.draw_present(sketch, time)))
    }

    fn draw_present(&self, sketch: &mut Sketch, time: f64) -> Result<(), Pending> {
        let Some(now) = self.stage.sample(time) else {
            return Ok(());
        };
        if self.has_field() {
            self.draw_present_field(sketch, now.t)?;
        }
        self.draw_tail(sketch, &now);
        if self.stage.run.start == 0.0 {
            self.plot.ring(sketch, self.start(), ink(self.ordinate));
        }
        self.add_state_handle(sketch, self.point(&now));
        Ok(())
    }

    /// The arrows, and the contours if they change with time.
    fn draw_present_field(&self, sketch: &mut Sketch, time: f64) -> Result<(), Pending> {
        let t = if self.is_steady() { 0.0 } else { time };
        // With more coordinates, the motion does not follow the arrows of any one plane.
        let has_arrows = self.kind == Kind::Portrait && self.stage.system().dimension() == 1;
        let arrows = has_arrows
            .then(|| lattice(&self.stage, self.plot, t))
            .transpose()?;
        if !self.is_steady() {
            self.draw_field(sketch, &*self.field(t)?);
        }
        if let Some(arrows) = arrows {
            draw_flow(sketch, self.plot, &self.stage, &arrows, time);
        }
        Ok(())
    }

    fn start(&self) -> DVec2 {
        let system = self.stage.system();
        let in_momenta = PhaseSlice::new(system, self.coordinate).start();
        match self.kind {
            Kind::Lagrangian => in_momenta.with_y(system.initial().v[self.coordinate]),
            Kind::Portrait | Kind::Hamiltonian => in_momenta,
        }
    }

    /// The last stretch of the curve, strongest where the motion is now.
    fn draw_tail(&self, sketch: &mut Sketch, now: &Sample) {
        let run = &self.stage.run;
        let end = run.count_until(now.t);
        for (share, opacity) in TAIL {
            let by_time = run.count_until(now.t - share * run.duration);
            let by_count = end.saturating_sub((TAIL_SAMPLES * share) as usize);
            let recent = run.samples[by_time.max(by_count)..end].iter().chain([now]);
            let pen = ink(self.ordinate).pen(2.4).faded(opacity);
            self.plot
                .curve(sketch, recent.map(|sample| self.point(sample)), pen);
        }
    }

    /// The moving point, with its reading. Dragging it starts the motion elsewhere.
    fn add_state_handle(&self, sketch: &mut Sketch, point: DVec2) {
        let Self {
            kind,
            coordinate,
            plot,
            ..
        } = *self;
        let system = self.stage.system().clone();
        let restart = move |scene: &Scene, to: DVec2| match kind {
            Kind::Lagrangian => launch::with_velocity(scene, coordinate, to),
            _ => launch::with_momentum(scene, &system, coordinate, to),
        };
        let names = self.stage.names();
        let name = names.of(self.ordinate);
        let label = tr!("State: {0} and {1}", names.q, name);
        plot.handle(sketch, point, ink(self.ordinate), label, restart);
        let across = beside(point.x, self.stage.positions(coordinate).span());
        let up = beside(point.y, plot.window.y.span());
        sketch.status = format!("{} = {across}, {name} = {up}", names.q);
    }
}
