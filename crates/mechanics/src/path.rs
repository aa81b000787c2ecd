//! Curves in time: a path ξ in Q, or a displacement δξ in V.

use crate::error::{Error, Refusal, TextError};
use crate::inputs::Inputs;
use crate::system::{Parameter, System};
use actio_formula::graph::{Graph, Node, Timeless};
use actio_formula::syntax::{self, Vocabulary};
use actio_formula::tape::{Listing, Tape};
use actio_formula::{Mistake, Remark};

/// A curve's components and their first two time derivatives.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Jet {
    /// ξ(t).
    pub value: Vec<f64>,
    /// ξ̇(t).
    pub rate: Vec<f64>,
    /// ξ̈(t).
    pub acceleration: Vec<f64>,
}

#[doc(hidden)]
impl Jet {
    /// That of a path which has its own [`Path::write_jet`].
    pub fn written_by(path: &dyn Path, t: f64) -> Self {
        let mut jet = Self::default();
        path.write_jet(t, &mut jet);
        jet
    }

    /// Makes it zero, with so many components.
    pub fn reset(&mut self, dimension: usize) {
        for list in [&mut self.value, &mut self.rate, &mut self.acceleration] {
            list.clear();
            // Pushed, since in WebAssembly a fill of unknown length is a call to the host.
            while list.len() < dimension {
                list.push(0.0);
            }
        }
    }
}

/// A curve with a continuous velocity. Any function from a time to a [`Jet`] is one.
pub trait Path {
    /// The curve at time `t`.
    fn jet(&self, t: f64) -> Jet;

    /// As [`Path::jet`], into lists that are used again, as an integral asks for thousands.
    #[doc(hidden)]
    fn write_jet(&self, t: f64, jet: &mut Jet) {
        *jet = self.jet(t);
    }

    /// Whether the velocity may jump after all, as it may in a formula with `abs` or `step`.
    fn has_kinks(&self) -> bool {
        false
    }
}

impl<F: Fn(f64) -> Jet> Path for F {
    fn jet(&self, t: f64) -> Jet {
        self(t)
    }
}

/// A curve given by formulas in t. See [`System::path`].
#[derive(Clone, Debug)]
pub struct FormulaPath {
    /// The values, then the rates, then the accelerations, from t alone. Unlike a tape, a listing
    /// can be sent to another thread.
    listing: Listing,
    has_kinks: bool,
}

impl FormulaPath {
    /// The curve with these components, in a graph whose only input is t.
    fn new(mut graph: Graph, values: Vec<Node>) -> Result<Self, Error> {
        let rates = graph.partial(&values, Inputs::TIME);
        let accelerations = graph.partial(&rates, Inputs::TIME);
        let after_time = Inputs::TIME + 1;
        let (_, kinks) = graph.freeze(&values, after_time, after_time);
        if graph.is_full() {
            return Err(Refusal::CurveTooLarge.into());
        }
        Ok(Self {
            listing: Tape::new(&graph, &[values, rates, accelerations].concat()).listing(),
            has_kinks: !kinks.is_empty(),
        })
    }
}

impl Path for FormulaPath {
    fn jet(&self, t: f64) -> Jet {
        let mut value = self.listing.run(&[t]);
        let n = value.len() / 3;
        let acceleration = value.split_off(2 * n);
        let rate = value.split_off(n);
        Jet {
            value,
            rate,
            acceleration,
        }
    }

    fn has_kinks(&self) -> bool {
        self.has_kinks
    }
}

impl System {
    /// A curve from one formula for each coordinate, in t and the system's parameters.
    pub fn path(&self, formulas: &[impl AsRef<str>]) -> Result<FormulaPath, Error> {
        let dimension = self.dimension();
        if formulas.len() != dimension {
            return Err(Refusal::FormulaCount { dimension }.into());
        }
        let mut graph = Graph::default();
        let mut values = Vec::new();
        for text in formulas.iter().map(AsRef::as_ref) {
            let value = read(&mut graph, text, self.parameters());
            values.push(value.map_err(|remark| TextError::of(remark, text))?);
        }
        FormulaPath::new(graph, values)
    }
}

/// The node of a formula in t, in which each parameter stands for its present value.
fn read(graph: &mut Graph, text: &str, parameters: &[Parameter]) -> Result<Node, Remark<Mistake>> {
    let mut vocabulary = Vocabulary::default();
    let names = parameters.iter().map(|parameter| parameter.name.clone());
    vocabulary.constants.extend(names);
    let formula = syntax::formula(text, &vocabulary)?;
    let meaning = |graph: &mut Graph, name: &str| match parameters
        .iter()
        .find(|parameter| parameter.name == name)
    {
        Some(parameter) => Some(graph.number(parameter.value)),
        None if name == "t" => Some(graph.input(Inputs::TIME)),
        None => graph.constant(name),
    };
    graph.lower(&formula, &mut Timeless(&meaning))
}
