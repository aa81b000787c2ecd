//! The paper's example, drawn in the space itself.

use super::example::{example, has_own_metric, is_thrown, with_geometry};
use super::space::Space;
use super::stack::Stack;
use crate::blank::{Blank, Reason};
use crate::canvas::{Edit, Frame, Gesture, Ink, Outcome, Sketch};
use crate::figure::Figure;
use crate::picture::coil;
use crate::refusal::Refusal;
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::brief;
use actio_query::statics::{AffineExample, Geometry, Item, embedded};
use actio_query::{Query, spread};
use actio_scene::Scene;
use glam::{DMat3, DVec2, DVec3, dvec2};
use std::f64::consts::TAU;

/// How far the picture goes from the middle of the space.
const REACH: DVec2 = dvec2(2.9, 2.3);
/// The same, with room for the metric's ring.
const REACH_WITH_RING: DVec2 = dvec2(3.5, 2.5);
/// In the units of the space.
const COIL_RADIUS: f64 = 0.11;
/// A dragged item goes to the nearest of so many places in a unit.
const STOPS: f64 = 100.0;

/// How an item is shown.
struct Look {
    /// For a vector, the point that it is drawn from.
    base: Option<Item>,
    ink: Ink,
    /// What is written beside it.
    mark: String,
    /// Its name as a handle.
    label: String,
}

impl Look {
    fn of(stage: &Stage, item: Item) -> Self {
        let look = |base, ink, mark, label| Self {
            base,
            ink,
            mark,
            label,
        };
        match item {
            Item::Anchor => look(None, Ink::Text, tr!("anchor"), tr!("The spring's anchor")),
            Item::Origin => look(None, Ink::Rate, tr!("your grid"), tr!("The origin")),
            Item::Mass => look(None, Ink::Position, tr!("mass"), tr!("The mass")),
            Item::Displacement => {
                let label = tr!("The displacement");
                look(Some(Item::Mass), Ink::Position, tr!("step"), label)
            }
            Item::Basis(k) => {
                let label = tr!("Basis vector {0}", k + 1);
                look(Some(Item::Origin), Ink::Rate, stage.grid_names(k).q, label)
            }
            Item::Axis(k) => {
                let mark = if k == 0 {
                    tr!("equal energy")
                } else {
                    String::new()
                };
                let label = tr!("Axis {0} of the metric's ellipse", k + 1);
                look(Some(Item::Anchor), Ink::Energy, mark, label)
            }
        }
    }
}

/// Moves one item, unless that makes the vectors dependent.
fn moved(scene: &Scene, mut example: AffineExample, item: Item, shift: DVec3) -> Outcome {
    example.geometry[item] = ((example.geometry[item] + shift) * STOPS).round() / STOPS;
    if example.answer(&scene.system).is_none() {
        return Err(Refusal::DependentVectors);
    }
    Ok(Edit::Scene(with_geometry(scene, &example.geometry)))
}

/// The metric's unit ellipse, or three sections of its ellipsoid.
fn draw_metric(sketch: &mut Sketch, space: Space, geometry: &Geometry) {
    let pairs: &[[usize; 2]] = if space.is_solid {
        &[[0, 1], [1, 2], [0, 2]]
    } else {
        &[[0, 1]]
    };
    for pair in pairs {
        let [a, b] = pair.map(|k| geometry[Item::Axis(k)]);
        let point = |angle: f64| geometry[Item::Anchor] + a * angle.cos() + b * angle.sin();
        let ellipse = spread(0.0, TAU, 64).map(|angle| space.place(point(angle)));
        sketch.fill(ellipse.clone(), Ink::Energy, 0.05);
        sketch.path(ellipse, Ink::Energy.pen(1.2).faded(0.6));
    }
}

fn add_item(sketch: &mut Sketch, space: Space, example: &AffineExample, item: Item, look: Look) {
    let base = look.base.map(|base| example.geometry[base]);
    // The upright axis is held by its lower end, clear of the handle of the one that points away.
    let end = if item == Item::Axis(2) { -1.0 } else { 1.0 };
    let tip = space.place(base.unwrap_or_default() + end * example.geometry[item]);
    let outward = match base {
        Some(base) => (tip - space.place(base)).normalize_or_zero(),
        None if item == Item::Mass => dvec2(-0.45, -0.9),
        None => DVec2::Y,
    };
    // The ellipse already shows its axes.
    if let Some(base) = base.filter(|_| !matches!(item, Item::Axis(_))) {
        let width = if item == Item::Displacement { 3.5 } else { 2.2 };
        sketch.arrow(space.place(base), tip - outward * 5.0, look.ink.pen(width));
    }
    let clearance = if item == Item::Mass { 15.0 } else { 9.0 };
    sketch.tip_label(tip + outward * clearance, outward, look.mark, look.ink);

    let plot = space.plot;
    let example = example.clone();
    let drag = move |scene: &Scene, gesture: Gesture| {
        let seen = plot.value(plot.rect.nearest(gesture.to)) - plot.value(tip);
        moved(
            scene,
            example.clone(),
            item,
            end * space.camera.unproject(seen),
        )
    };
    sketch.handle(plot.rect.nearest(tip), look.ink, look.label, drag);
}

/// The mass on its spring, with a step, a grid and a metric. Every point and vector can be dragged.
pub(crate) fn affine_space(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let example = example(&stage.scene);
    let answer = stage.ask(example.clone())?;
    let solved = answer.as_ref().as_ref().ok_or(Reason::Collapsed)?;
    let geometry = &example.geometry;
    let stack = Stack::in_space(geometry, solved);
    let has_ring = has_own_metric(geometry) || is_thrown(&stage.scene);
    let reach = if has_ring { REACH_WITH_RING } else { REACH };
    let space = Space::new(stage, frame, stack.is_solid, DVec3::ZERO, reach);
    let basis = geometry.matrix(Item::Basis);

    let mut sketch = Sketch::default();
    space.draw_grid(&mut sketch, geometry[Item::Origin], basis);
    if has_ring {
        draw_metric(&mut sketch, space, geometry);
    }
    let [anchor, mass] = [Item::Anchor, Item::Mass].map(|item| space.place(geometry[item]));
    let pen = Ink::Text.pen(1.6).faded(0.8);
    let radius = COIL_RADIUS * space.plot.scale().x;
    sketch.path(coil(anchor, mass, radius), pen);
    stack.draw(&mut sketch, space, tr!("holding force"));
    // In space the legs would only crowd the planes. The other picture has them.
    if !stack.is_solid {
        let legs = basis * DMat3::from_diagonal(embedded(&solved.shift));
        space.draw_legs(&mut sketch, stack.at, legs);
    }
    space.draw_mass(&mut sketch, stack.at);
    stack.mark_crossings(&mut sketch, space);
    let is_shown = |item: &Item| has_ring || !matches!(item, Item::Axis(_));
    for item in geometry.items().filter(is_shown) {
        add_item(&mut sketch, space, &example, item, Look::of(stage, item));
    }
    let unit = brief(stack.unit, 2);
    sketch.status = if space.is_solid {
        tr!("work per plane crossed: {0}", unit)
    } else {
        tr!("work per line crossed: {0}", unit)
    };
    let description = tr!(
        "A mass on a spring, over a grid. A step of the mass is an arrow, and the force that holds it is a stack of lines or planes which the arrow crosses."
    );
    Ok(space.figure(sketch, description))
}
