//! From a model to its [`Equations`]: freezing the kinks, deriving, tidying and making the tapes.

use super::draft::{
    Drafts, FrictionDraft, GuardDraft, Places, RestraintDraft, StickingDraft, nonzero,
};
use super::equations::{Equations, Guard};
use super::evaluator::HIGHEST_ORDER;
use super::frozen::Frozen;
use crate::constraint::{Constraint, ConstraintKind};
use crate::derivatives::Derivatives;
use crate::inputs::Inputs;
use crate::model::Model;
use actio_formula::Function;
use actio_formula::graph::{Graph, Node, Op, Slip, Switch, SwitchKind};
use actio_formula::tape::kernel::Deferred;
use actio_formula::tape::{SeriesTape, Slot, Tape};
use actio_formula::tidy::Tidier;
use std::rc::Rc;

/// The work of a step apart from its equations, in convolutions.
const OVERHEAD: usize = 6;
/// That of choosing and watching one constraint.
const UPKEEP: usize = 10;
/// The products in one convolution, over all orders.
const OPERATIONS_PER_CONVOLUTION: usize = 200;
/// Systems with more coordinates are not tidied.
const MOST_COORDINATES_TO_TIDY: usize = 4;
/// Nor are those with more nodes in L and the forces.
const MOST_NODES_TO_TIDY: usize = 300;
/// Nor are equations that already cost fewer convolutions.
const LEAST_COST_TO_TIDY: usize = 4;
/// Up to this size, a model's whole equations take only a few milliseconds to compile.
const QUICK_TO_COMPILE: usize = 3000;
/// The work that tidying may take.
const TIDYING_EFFORT: usize = 20_000;
/// With fewer links, no coordinate is so far down a chain that it rises as a high power of time.
const SHORTEST_CHAIN: usize = 4;

impl Equations {
    /// Those of a model, which are compiled once. `None` past the limit on switches or on the size
    /// of the graph.
    pub fn of(model: &Model) -> Option<Rc<Self>> {
        model.cached(|model| Self::new(model).map(Rc::new))
    }

    fn new(model: &Model) -> Option<Self> {
        let inputs = model.inputs;
        let Frozen {
            graph,
            lagrangian,
            forces,
            gaps,
            switches,
            slips,
        } = Frozen::of(model)?;
        let mut hold = switches.len();
        let forces = &forces[..];
        let mut derivation = Derivation::new(graph, inputs, lagrangian, forces);
        let may_be_struck = lagrangian != model.lagrangian || !gaps.is_empty();
        let fibre = may_be_struck.then(|| derivation.fibre());
        if let Some(tidy) = derivation.tidied(model, forces) {
            derivation = tidy;
        }

        let may_jump = has_jump(model);
        let mut drafts = Drafts::default();
        for (switch, branch) in switches.into_iter().zip(inputs.count()..) {
            drafts
                .guards
                .push(derivation.draft_guard(switch, branch, lagrangian, may_jump));
        }
        for slip in slips {
            let branches = slip.inputs();
            drafts.frictions.push(derivation.draft_friction(slip, hold));
            hold += branches;
        }
        for (constraint, gap) in model.constraints.iter().zip(gaps) {
            drafts
                .restraints
                .push(derivation.draft_restraint(constraint, gap));
        }
        let reaction = derivation.reaction(&drafts.restraints, inputs.count() + hold);
        let observed = derivation.observed(&[forces, &reaction].concat());
        derivation.compile(drafts, observed, fibre)
    }
}

/// The tape of [`Equations::observed`]. For a large model it is made without the rest, which a
/// thread that only samples another's steps never needs.
pub(crate) fn observed(model: &Model) -> Option<Rc<Tape>> {
    #[derive(Clone)]
    struct Observed(Option<Rc<Tape>>);

    let whole = || Some(Equations::of(model)?.observed.clone());
    let compile = |model: &Model| Observed(observed_alone(model).map(Rc::new).or_else(whole));
    model.cached(compile).0
}

/// `None` if the whole equations are as quick, or may have another L, or have multipliers.
fn observed_alone(model: &Model) -> Option<Tape> {
    if model.graph.size() <= QUICK_TO_COMPILE || !model.constraints.is_empty() {
        return None;
    }
    let mut frozen = Frozen::of(model)?;
    let (graph, lagrangian) = (&mut frozen.graph, frozen.lagrangian);
    if may_be_tidied(graph, model.inputs, lagrangian, &frozen.forces) {
        return None;
    }
    let momenta = graph.gradient(lagrangian, model.inputs.v());
    Some(observing(graph, lagrangian, &momenta, &frozen.forces))
}

fn observing(graph: &Graph, lagrangian: Node, momenta: &[Node], forces: &[Node]) -> Tape {
    Tape::new(graph, &[&[lagrangian], momenta, forces].concat())
}

fn may_be_tidied(graph: &Graph, inputs: Inputs, lagrangian: Node, forces: &[Node]) -> bool {
    let formulas = [&[lagrangian], forces].concat();
    inputs.n <= MOST_COORDINATES_TO_TIDY && graph.reachable(&formulas).len() <= MOST_NODES_TO_TIDY
}

/// What `m` constraints on `n` coordinates add to a step: their upkeep, and a full matrix to invert
/// and to multiply by.
fn restraining_cost(n: usize, m: usize) -> usize {
    if m == 0 {
        return 0;
    }
    let size = n + m.min(n);
    UPKEEP * (1 + m) + size * size * (size + HIGHEST_ORDER) / OPERATIONS_PER_CONVOLUTION
}

/// Whether L calls a function that can jump, rather than merely kink.
fn has_jump(model: &Model) -> bool {
    use Function::{Atan2, Floor, Mod, Sign, Step};
    let nodes = model.graph.reachable(&[model.lagrangian]);
    let mut ops = nodes.into_iter().map(|node| model.graph.op(node));
    ops.any(|op| {
        matches!(
            op,
            Op::Curve(..) | Op::Call(Sign | Step | Floor | Mod | Atan2, ..)
        )
    })
}

/// The equations while they are still nodes of a graph.
struct Derivation {
    graph: Graph,
    inputs: Inputs,
    lagrangian: Node,
    derivatives: Derivatives,
}

impl Derivation {
    fn new(mut graph: Graph, inputs: Inputs, lagrangian: Node, forces: &[Node]) -> Self {
        let derivatives = Derivatives::new(&mut graph, inputs, lagrangian, forces);
        Self {
            graph,
            inputs,
            lagrangian,
            derivatives,
        }
    }

    fn fibre(&self) -> Tape {
        let Derivatives { p, mass, .. } = &self.derivatives;
        Tape::new(&self.graph, &[&[self.lagrangian], &p[..], mass].concat())
    }

    fn observed(&self, forces: &[Node]) -> Tape {
        observing(&self.graph, self.lagrangian, &self.derivatives.p, forces)
    }

    /// The convolutions for one order of the equations.
    fn cost(&self) -> usize {
        let Derivatives { drive, mass, .. } = &self.derivatives;
        let outputs = [&drive[..], mass].concat();
        let tape = SeriesTape::new(&mut self.graph.fork(), &outputs, self.inputs.varying());
        let varying_masses = tape.varies[drive.len()..].iter().filter(|&&varies| varies);
        tape.cost() + varying_masses.count()
    }

    /// The tidy equations, if they are a tenth cheaper. A double pendulum typed in Cartesian form
    /// then needs only cos(a − b).
    fn tidied(&self, model: &Model, forces: &[Node]) -> Option<Self> {
        if !may_be_tidied(&self.graph, self.inputs, self.lagrangian, forces) {
            return None;
        }
        let cost = self.cost();
        // Multiplied out, a step would no longer switch off what has no value.
        let is_gated = self.observed(forces).has_gates() && self.has_roots();
        if cost < LEAST_COST_TO_TIDY || is_gated {
            return None;
        }
        let mut tidier = Tidier::new(self.graph.fork(), model.symbols(), TIDYING_EFFORT);
        let lagrangian = tidier.tidy(self.lagrangian);
        let mut derivatives = Derivatives::new(&mut tidier.graph, self.inputs, lagrangian, forces);
        for node in derivatives.drive.iter_mut().chain(&mut derivatives.mass) {
            *node = tidier.tidy(*node);
        }
        let tidy = Self {
            graph: tidier.graph,
            inputs: self.inputs,
            lagrangian,
            derivatives,
        };
        (10 * tidy.cost() < 9 * cost && !tidy.has_unfrozen_kink()).then_some(tidy)
    }

    /// Whether the equations have a root or a logarithm, which may have no value.
    fn has_roots(&self) -> bool {
        let graph = &self.graph;
        let is_root = |node| match graph.op(node) {
            Op::Power(_, exponent) => graph.as_number(exponent).is_none_or(|n| n.fract() != 0.0),
            op => matches!(op, Op::Call(Function::Sqrt | Function::Ln, ..)),
        };
        graph
            .reachable(&self.derivatives.drive)
            .into_iter()
            .any(is_root)
    }

    /// Tidying may find that a root is of a square, and leave a kink that no switch watches.
    fn has_unfrozen_kink(&self) -> bool {
        let Derivatives { drive, mass, .. } = &self.derivatives;
        let formulas = [&drive[..], mass].concat();
        let (_, kinks) =
            self.graph
                .fork()
                .freeze(&formulas, self.inputs.varying(), self.inputs.count());
        !kinks.is_empty()
    }

    /// `branch` is the switch's input, and `untidy` is L as it was frozen.
    fn draft_guard(
        &mut self,
        switch: Switch,
        branch: usize,
        untidy: Node,
        may_jump: bool,
    ) -> GuardDraft {
        let inputs = self.inputs;
        let guard = switch.guard;
        let has_velocity = self
            .graph
            .depends_on(guard, |input| inputs.v().contains(&input));
        let slip = if has_velocity {
            guard
        } else {
            inputs.drift(&mut self.graph, &[guard])[0]
        };
        let sticking = match switch.kind {
            SwitchKind::Sign if self.can_stick(slip) => Some(self.draft_sticking(slip, branch)),
            _ => None,
        };
        let jumps =
            (may_jump || has_velocity) && self.graph.depends_on(untidy, |input| input == branch);
        let jump = jumps.then(|| {
            let slopes = self.graph.gradient(guard, Inputs::TIME..inputs.q().end);
            Tape::new(&self.graph, &slopes)
        });
        let is_nested = self
            .graph
            .depends_on(guard, |input| input >= inputs.count());
        GuardDraft {
            switch,
            sticking,
            is_nested,
            jump,
            has_velocity,
        }
    }

    fn can_stick(&mut self, slip: Node) -> bool {
        let normal = self.graph.gradient(slip, self.inputs.v());
        normal.iter().any(|&node| node != Node::ZERO)
    }

    fn draft_sticking(&mut self, slip: Node, branch: usize) -> StickingDraft {
        let graph = &mut self.graph;
        let normal = graph.gradient(slip, self.inputs.v());
        let pull = graph.partial(&self.derivatives.drive, branch);
        let push = pull.into_iter().map(|node| graph.negate(node)).collect();
        let drift = self.inputs.drift(graph, &[slip])[0];
        let demand = graph.negate(drift);
        StickingDraft {
            push,
            normal,
            demand,
            slip,
        }
    }

    fn draft_friction(&mut self, slip: Slip, hold: usize) -> FrictionDraft {
        let branches = self.inputs.count() + hold + 1..;
        let parts = slip.parts.iter().zip(branches);
        let stickings = parts
            .map(|(part, branch)| self.draft_sticking(part.rate, branch))
            .collect();
        FrictionDraft {
            slip,
            hold,
            stickings,
        }
    }

    fn draft_restraint(
        &mut self,
        own: &Constraint,
        [gap, left, right]: [Node; 3],
    ) -> RestraintDraft {
        let graph = &mut self.graph;
        let slip = match own.kind {
            ConstraintKind::Velocity => gap,
            _ => self.inputs.drift(graph, &[gap])[0],
        };
        let normal = graph.gradient(slip, self.inputs.v());
        let drift = self.inputs.drift(graph, &[slip])[0];
        let sticking = StickingDraft {
            push: normal.iter().map(|&node| graph.negate(node)).collect(),
            normal,
            demand: graph.negate(drift),
            slip,
        };
        RestraintDraft {
            constraint: own.clone(),
            gap,
            sides: [left, right],
            sticking,
        }
    }

    /// Σ multiplier × normal, where the multipliers are the inputs from `first` up. It is empty
    /// without constraints.
    fn reaction(&mut self, restraints: &[RestraintDraft], first: usize) -> Vec<Node> {
        let mut sums = Vec::new();
        for (own, input) in restraints.iter().zip(first..) {
            sums.resize(self.inputs.n, Node::ZERO);
            let multiplier = self.graph.input(input);
            for (sum, &part) in sums.iter_mut().zip(&own.sticking.normal) {
                let force = self.graph.multiply(multiplier, part);
                *sum = self.graph.add(*sum, force);
            }
        }
        sums
    }

    fn inertia(&self, places: &Places) -> Vec<Slot> {
        let diagonal = self.derivatives.mass.iter().step_by(self.inputs.n + 1);
        let moving = diagonal.filter(|&&mass| self.inputs.reads_velocity(&self.graph, &[mass]));
        moving.map(|&mass| places.series(mass)).collect()
    }

    fn has_chain(&self) -> bool {
        let Derivatives { drive, mass, .. } = &self.derivatives;
        let (q, v, n) = (self.inputs.q(), self.inputs.v(), self.inputs.n);
        let is_link = |&i: &usize| {
            let is_other = |input| (q.start..v.end).contains(&input) && (input - q.start) % n != i;
            nonzero(&mass[i * n..][..n]).count() > 1 || self.graph.depends_on(drive[i], is_other)
        };
        (0..n).filter(is_link).nth(SHORTEST_CHAIN - 1).is_some()
    }

    fn compile(mut self, drafts: Drafts, observed: Tape, fibre: Option<Tape>) -> Option<Equations> {
        let Derivatives { drive, mass, .. } = &self.derivatives;
        let mut outputs = drive.clone();
        outputs.extend(nonzero(mass).map(|(_, node)| node));
        drafts.list_outputs(&mut outputs);
        let tape = SeriesTape::new(&mut self.graph, &outputs, self.inputs.varying());
        if self.graph.is_full() {
            return None;
        }
        let n = self.inputs.n;
        let places = Places::new(&outputs, &tape);
        let drive = drive.iter().map(|&node| places.series(node)).collect();
        let mass = places.entries(mass, n);
        let guards: Vec<Guard> = drafts
            .guards
            .into_iter()
            .map(|draft| draft.place(&places))
            .collect();
        let frictions = drafts
            .frictions
            .iter()
            .map(|draft| draft.place(&places))
            .collect();
        let restraints = drafts
            .restraints
            .iter()
            .map(|draft| draft.place(&places))
            .collect();
        let inertia = self.inertia(&places);
        let varying_masses = mass.iter().filter(|entry| entry.varies).count();
        let cost = OVERHEAD
            + 2 * n
            + tape.cost()
            + varying_masses
            + 2 * guards.len()
            + restraining_cost(n, drafts.restraints.len());
        Some(Equations {
            inputs: self.inputs,
            tape,
            drive,
            mass,
            guards,
            frictions,
            restraints,
            inertia,
            has_chain: self.has_chain(),
            observed: Rc::new(observed),
            fibre,
            cost,
            single_kernel: Deferred::default(),
            block_kernel: Deferred::default(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_large_model_is_observed_without_its_equations_and_to_the_same_bits() {
        let waves: String = (1..600).map(|i| format!("+ cos({i} x) x'^2")).collect();
        let text = format!("L = x'^2 - abs(x) {waves}; f = -sign(x')");
        let model = crate::system::System::parse(&text).unwrap().model;
        let alone = observed_alone(&model).unwrap();
        let equations = Equations::of(&model).unwrap();
        assert_eq!(equations.branches(), 2);
        let inputs = [0.1, 0.7, -1.3, 1.0, -1.0];
        assert_eq!(alone.run(&inputs), equations.observed.run(&inputs));
    }
}
