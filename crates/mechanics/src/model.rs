//! What a system is, apart from the values of its sliders: the graph, and what is compiled from it.

use crate::constraint::{Constraint, Gauge};
use crate::derivatives::Derivatives;
use crate::inputs::Inputs;
use crate::matrix::Inverter;
use crate::text::{Picture, Plots};
use actio_formula::graph::{Graph, Node};
use actio_formula::tape::Tape;
use actio_formula::tidy::Symbol;
use actio_formula::{Expr, Sort, name};
use std::any::Any;
use std::cell::{OnceCell, RefCell};

/// The formulas of a system. All systems that differ only in their numbers share one.
pub(crate) struct Model {
    pub graph: Graph,
    pub inputs: Inputs,
    pub coordinates: Vec<String>,
    pub parameters: Vec<String>,
    pub lagrangian: Node,
    /// The external force on each coordinate.
    pub forces: Vec<Node>,
    pub derivatives: Derivatives,
    /// q(0), then q̇(0), from the parameters. Those that are sliders are zero here.
    pub initial: Tape,
    pub picture: Picture,
    pub constraints: Vec<Constraint>,
    pub plots: Plots,
    /// The two sides of each formula of the text, as it was understood.
    pub formulas: Vec<(Expr, Expr)>,
    pub tapes: Tapes,
}

/// What is compiled from a model, each on its first use.
#[derive(Default)]
pub(crate) struct Tapes {
    value: OnceCell<Tape>,
    fibre: OnceCell<Tape>,
    gauge: OnceCell<Gauge>,
    /// L, p, r, f, the drive and the mass matrix.
    pub instant: OnceCell<Tape>,
    /// U, the holding force and its stiffness.
    pub potential: OnceCell<Tape>,
    /// L, p, r and ṗ along any path.
    pub balance: OnceCell<Tape>,
    /// Room for the inputs of one run at a time.
    pub inputs: RefCell<Vec<f64>>,
    /// Room to invert one mass matrix at a time.
    pub inverter: RefCell<Inverter>,
    /// For [`Model::cached`]: at most one value of each type.
    others: RefCell<Vec<Box<dyn Any>>>,
}

impl Model {
    /// The tape of L alone.
    pub fn value(&self) -> &Tape {
        let compile = || Tape::new(&self.graph, &[self.lagrangian]);
        self.tapes.value.get_or_init(compile)
    }

    /// The tape of L, p and the mass matrix: L along the fibre of velocities.
    pub fn fibre(&self) -> &Tape {
        self.tapes.fibre.get_or_init(|| {
            let Derivatives { p, mass, .. } = &self.derivatives;
            Tape::new(&self.graph, &[&[self.lagrangian], &p[..], mass].concat())
        })
    }

    /// The forces, and then the gaps of the constraints: all that acts on the system beside L.
    pub fn influences(&self) -> Vec<Node> {
        let gaps = self.constraints.iter().map(|own| own.gap);
        self.forces.iter().copied().chain(gaps).collect()
    }

    /// What measures the gaps of the constraints.
    pub fn gauge(&self) -> &Gauge {
        let compile = || Gauge::new(&self.graph, self.inputs, &self.constraints);
        self.tapes.gauge.get_or_init(compile)
    }

    /// This model's one value of type `T`, which `compile` makes on the first call.
    ///
    /// The modules above keep here what they compile, so that the model need not know their types.
    pub fn cached<T: Any + Clone>(&self, compile: impl FnOnce(&Self) -> T) -> T {
        for kept in self.tapes.others.borrow().iter() {
            if let Some(value) = kept.downcast_ref::<T>() {
                return value.clone();
            }
        }
        let value = compile(self);
        self.tapes.others.borrow_mut().push(Box::new(value.clone()));
        value
    }

    /// How each input is shown.
    pub fn symbols(&self) -> Vec<Symbol> {
        let mut symbols = vec![Role::Time.symbol("t", 0)];
        symbols.extend(Role::Position.symbols(&self.coordinates));
        symbols.extend(Role::Velocity.symbols(&self.coordinates));
        let keys: Vec<_> = self
            .parameters
            .iter()
            .map(|name| textbook_order(name))
            .collect();
        let mut sorted = keys.clone();
        sorted.order_by(Ord::cmp);
        for key @ (_, name) in keys {
            let order = sorted.partition_point(|&other| other < key);
            symbols.push(Role::Parameter.symbol(name, order));
        }
        symbols
    }
}

/// A key that sorts parameters as textbooks write them: m g l, k a² and m c².
fn textbook_order(parameter: &str) -> (usize, &str) {
    const LEADING: [&str; 7] = ["mu", "m", "M", "I", "k", "q", "g"];
    let (letter, _) = name::parts(parameter);
    let place = LEADING.iter().position(|&leading| leading == letter);
    (place.unwrap_or(LEADING.len()), parameter)
}

/// What a symbol stands for, which settles its primes and its place in a formula.
#[derive(Clone, Copy)]
pub(crate) enum Role {
    Parameter,
    Time,
    Force,
    Position,
    Velocity,
    Momentum,
    Acceleration,
}

impl Role {
    /// A symbol for each name. They keep this order in a product.
    pub fn symbols(self, names: &[String]) -> impl Iterator<Item = Symbol> {
        let numbered = names.iter().enumerate();
        numbered.map(move |(order, name)| self.symbol(name, order))
    }

    fn symbol(self, name: &str, order: usize) -> Symbol {
        let primes = match self {
            Role::Velocity => 1,
            Role::Acceleration => 2,
            _ => 0,
        };
        let rank = match self {
            Role::Parameter => 0,
            Role::Time | Role::Force => 1,
            Role::Position => 2,
            Role::Velocity | Role::Momentum => 3,
            Role::Acceleration => 4,
        };
        Symbol {
            name: name.to_owned(),
            primes,
            rank,
            order,
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::system::System;

    #[test]
    fn a_value_of_each_type_is_compiled_once_for_all_numbers() {
        let system = System::parse("L = m x'^2; m = 1").unwrap();
        // One value may be compiled from another.
        let outer = system
            .model
            .cached(|model| u32::from(model.cached(|_| 7_u8)) + 1);
        assert_eq!(outer, 8);

        let heavier = system.with("m", 2.0).unwrap();
        assert_eq!(heavier.model.cached(|_| 0_u8), 7);
        assert_eq!(heavier.model.cached(|_| 0_u32), 8);
    }
}
