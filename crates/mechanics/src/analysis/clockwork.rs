//! How a model depends on time, read off its formulas.

use crate::inputs::Inputs;
use crate::model::Model;
use actio_formula::Function::{Cos, Floor, Mod, Sign, Sin, Step, Tan};
use actio_formula::graph::{Graph, Node, Op, Rates};
use actio_formula::tape::Tape;
use actio_formula::tidy::Tidier;
use std::f64::consts::TAU;
use std::rc::Rc;

/// Only an L of fewer operations is tidied to see whether t drops out.
const TIDIED_BELOW: usize = 400;
/// The work that tidying may take.
const TIDYING_EFFORT: usize = 20_000;

/// Whether a model depends on time, and at what frequencies.
pub(super) struct Clockwork {
    /// Whether L depends on t once it is tidy. A hoop that turns evenly does not, though its
    /// definitions do.
    pub is_timed: bool,
    /// The angular frequency of each periodic piece, or `None` if t also appears in another way.
    pub frequencies: Option<Tape>,
    /// Those of the pieces of L alone, however else t appears.
    pub own_frequencies: Tape,
    /// When each step of L in time alone is taken, if it is read at time 0.
    pub switchings: Tape,
}

impl Clockwork {
    /// That of a model, whose formulas are examined once.
    pub fn of(model: &Model) -> Rc<Self> {
        model.cached(|model| Rc::new(Self::new(model)))
    }

    /// That of a model without t.
    fn timeless(graph: &Graph) -> Self {
        let none = || Tape::new(graph, &[]);
        Self {
            is_timed: false,
            frequencies: Some(none()),
            own_frequencies: none(),
            switchings: none(),
        }
    }

    fn new(model: &Model) -> Self {
        let is_time = |input: usize| input == Inputs::TIME;
        let written = [&[model.lagrangian], &model.influences()[..]].concat();
        if !model.graph.any_depends_on(&written, is_time) {
            return Self::timeless(&model.graph);
        }
        let mut graph = model.graph.fork();
        let mut lagrangian = model.lagrangian;
        if graph.depends_on(lagrangian, is_time) && model.value().operations() < TIDIED_BELOW {
            let mut tidier = Tidier::new(graph, model.symbols(), TIDYING_EFFORT);
            lagrangian = tidier.tidy(lagrangian);
            graph = tidier.graph;
        }
        let is_timed = graph.depends_on(lagrangian, is_time);

        let formulas = [&[lagrangian], &model.influences()[..]].concat();
        let (rest, frequencies) = without_periodic_pieces(&mut graph, model.inputs, &formulas);
        let (_, own) = without_periodic_pieces(&mut graph, model.inputs, &[lagrangian]);
        let is_periodic = !graph.any_depends_on(&rest, is_time);
        let parts = graph.reachable(&[lagrangian]).into_iter();
        let switchings: Vec<Node> = parts
            .filter_map(|part| switching(&mut graph, model.inputs, part))
            .collect();
        Self {
            is_timed,
            frequencies: is_periodic.then(|| Tape::new(&graph, &frequencies)),
            own_frequencies: Tape::new(&graph, &own),
            switchings: Tape::new(&graph, &switchings),
        }
    }
}

/// The formulas with a coordinate in the place of each periodic piece, and the pieces' frequencies.
fn without_periodic_pieces(
    graph: &mut Graph,
    inputs: Inputs,
    formulas: &[Node],
) -> (Vec<Node>, Vec<Node>) {
    let mut frequencies = Vec::new();
    let mut rates = Rates::default();
    let rest = graph.rebuild(formulas, &mut |graph, _, op| {
        frequencies.push(frequency(graph, inputs, op, &mut rates)?);
        Some(graph.input(inputs.q().start))
    });
    (rest, frequencies)
}

/// The angular frequency of `op`, if it is a periodic function of a phase that grows evenly with t.
fn frequency(graph: &mut Graph, inputs: Inputs, op: Op, rates: &mut Rates) -> Option<Node> {
    let Op::Call(function @ (Sin | Cos | Tan | Mod), phase, period) = op else {
        return None;
    };
    let of_input = |input: usize| {
        Some(if input == Inputs::TIME {
            Node::ONE
        } else {
            Node::ZERO
        })
    };
    let rate = rates.of(graph, phase, &of_input)?;
    let varies = |input: usize| input < inputs.varying();
    if rate == Node::ZERO
        || graph.any_depends_on(&[rate, period], varies)
        || jumps_in_time(graph, phase)
    {
        return None;
    }
    if function == Mod {
        let turns = graph.divide(rate, period);
        return Some(graph.scale(TAU, turns));
    }
    Some(rate)
}

/// How long until `node` steps, if it is a step in something that grows evenly with t alone.
fn switching(graph: &mut Graph, inputs: Inputs, node: Node) -> Option<Node> {
    let Op::Call(Sign | Step, guard, _) = graph.op(node) else {
        return None;
    };
    let rate = graph.partial(&[guard], Inputs::TIME)[0];
    let is_state = |input: usize| input != Inputs::TIME && input < inputs.varying();
    if rate == Node::ZERO || graph.depends_on(guard, is_state) {
        return None;
    }
    let since = graph.divide(guard, rate);
    Some(graph.negate(since))
}

/// The rate of a phase does not show its jumps.
fn jumps_in_time(graph: &Graph, phase: Node) -> bool {
    let is_timed = |node| graph.depends_on(node, |input| input == Inputs::TIME);
    let is_jump =
        |node| matches!(graph.op(node), Op::Call(Sign | Step | Floor, a, _) if is_timed(a));
    graph.reachable(&[phase]).into_iter().any(is_jump)
}
