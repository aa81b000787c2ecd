//! Reading the `draw` lines.

use super::limit::{Limit, MAX_SHAPES};
use super::mistake::Mistake;
use super::picture::{Picture, Shape, ShapeKind};
use super::scope::Names;
use super::sheet::{Drawing, Sheet};
use crate::inputs::MAX_COORDINATES;
use Slot::{Number, Point};
use actio_formula::graph::{Graph, Node};
use actio_formula::name::parts;
use actio_formula::tape::Tape;
use actio_formula::{Expr, Kind, Remark, Sort};

/// Three for each coordinate that a system may have. Among more, no bodies are looked for.
const MOST_COMPONENTS: usize = 3 * MAX_COORDINATES;

/// What an argument of a shape must be.
#[derive(Clone, Copy)]
enum Slot {
    Point,
    Number,
}

impl Slot {
    fn fits(self, argument: &Expr) -> bool {
        matches!(
            (self, components(argument).len()),
            (Number, 1) | (Point, 2 | 3)
        )
    }
}

/// How a shape is written.
struct Form {
    word: &'static str,
    kind: ShapeKind,
    slots: &'static [Slot],
    /// How many of the slots must be filled.
    required: usize,
    example: &'static str,
}

impl Form {
    const fn new(
        word: &'static str,
        kind: ShapeKind,
        slots: &'static [Slot],
        required: usize,
        example: &'static str,
    ) -> Self {
        Self {
            word,
            kind,
            slots,
            required,
            example,
        }
    }

    fn named(word: &str) -> Result<&'static Self, Mistake> {
        let found = FORMS
            .iter()
            .find(|form| form.word.eq_ignore_ascii_case(word));
        found.ok_or_else(|| Mistake::UnknownShape {
            word: word.to_owned(),
            known: FORMS.iter().map(|form| form.word).collect(),
        })
    }

    fn check(&self, arguments: &[Expr]) -> Result<(), Mistake> {
        let has_count = (self.required..=self.slots.len()).contains(&arguments.len());
        let mut filled = self.slots.iter().zip(arguments);
        if has_count && filled.all(|(slot, argument)| slot.fits(argument)) {
            Ok(())
        } else {
            Err(Mistake::ShapeArguments {
                example: self.example,
            })
        }
    }
}

#[rustfmt::skip]
const FORMS: &[Form] = &[
    Form::new("mass", ShapeKind::Mass, &[Point, Number], 1, "mass (x, y), with an optional size"),
    Form::new("box", ShapeKind::Box, &[Point, Number, Number], 1,
        "box (x, y), with an optional width and height"),
    Form::new("pivot", ShapeKind::Pivot, &[Point], 1, "pivot (x, y)"),
    Form::new("rod", ShapeKind::Rod, &[Point, Point], 2, "rod (0, 0) (x, y)"),
    Form::new("spring", ShapeKind::Spring, &[Point, Point], 2, "spring (0, 0) (x, y)"),
    Form::new("wall", ShapeKind::Wall, &[Point, Point], 2, "wall (0, -1) (0, 1)"),
    Form::new("line", ShapeKind::Line, &[Point, Point], 2, "line (0, 0) (x, y)"),
    Form::new("arrow", ShapeKind::Arrow, &[Point, Point], 2, "arrow (0, 0) (x, y)"),
    Form::new("circle", ShapeKind::Circle, &[Point, Number, Point], 2,
        "circle (0, 0) r, with an optional axis"),
    Form::new("disc", ShapeKind::Disc, &[Point, Number, Point], 2,
        "disc (0, 0) r, with an optional axis"),
    Form::new("track", ShapeKind::Track, &[Point], 1, "track (x, y)"),
    Form::new("trail", ShapeKind::Trail, &[Point], 1, "trail (x, y)"),
];

/// The picture of `sheet`, whose formulas are added to `graph`.
pub(super) fn picture(
    graph: &mut Graph,
    sheet: &Sheet,
    names: &mut Names,
) -> Result<Picture, Remark<Mistake>> {
    let drawings = &sheet.drawings;
    if let Some(excess) = drawings.get(MAX_SHAPES) {
        return Err(Remark::new(excess.span, Limit::Shapes));
    }
    let mut shapes = Vec::new();
    let mut nodes = Vec::new();
    for Drawing { command, span } in drawings {
        let located = |mistake: Mistake| Remark::new(*span, mistake);
        let form = Form::named(&command.word).map_err(located)?;
        let first = nodes.len();
        for argument in &command.arguments {
            nodes.extend(numbers(graph, argument, names)?);
        }
        form.check(&command.arguments).map_err(located)?;
        shapes.push(Shape {
            kind: form.kind,
            numbers: first..nodes.len(),
        });
    }
    shapes.order_by_key(|shape| shape.kind);
    let mut cartesian = Vec::new();
    let mut vectors = Vec::new();
    if drawings.is_empty() {
        (cartesian, nodes) = cartesian_components(names);
        vectors = sheet.vectors.places(names, &mut cartesian, &mut nodes);
        if nodes.len() > 2 * MOST_COMPONENTS {
            (cartesian, nodes, vectors) = Default::default();
        }
    }
    let mut arguments = drawings
        .iter()
        .flat_map(|drawing| &drawing.command.arguments);
    Ok(Picture {
        shapes,
        is_solid: arguments.any(|argument| components(argument).len() == 3),
        components: cartesian,
        vectors,
        tape: Tape::new(graph, &nodes),
    })
}

/// The names that may place a body, in alphabetical order, and their nodes.
fn cartesian_components(names: &Names) -> (Vec<String>, Vec<Node>) {
    let is_cartesian = |name: &str| {
        let (base, _) = parts(name);
        base.starts_with(['x', 'y', 'z', 'X', 'Y', 'Z']) && base.len() <= 2 && base != "xi"
    };
    let mut found: Vec<_> = names
        .plain()
        .filter(|(name, _)| is_cartesian(name))
        .collect();
    found.order_by_key(|&(name, _)| name);
    if found.len() > MOST_COMPONENTS {
        found.clear();
    }
    let owned = |(name, node): (&str, Node)| (name.to_owned(), node);
    found.into_iter().map(owned).unzip()
}

/// The nodes of one argument. A point in the plane has z = 0.
fn numbers(
    graph: &mut Graph,
    argument: &Expr,
    names: &mut Names,
) -> Result<Vec<Node>, Remark<Mistake>> {
    let mut nodes = graph.lower_all(components(argument), names)?;
    if nodes.len() == 2 {
        nodes.push(Node::ZERO);
    }
    Ok(nodes)
}

fn components(argument: &Expr) -> &[Expr] {
    match &argument.kind {
        Kind::Tuple(components) => components,
        _ => std::slice::from_ref(argument),
    }
}
