//! A mechanical system: a Lagrangian, an external force, values for the parameters, and an initial
//! state.

use crate::constraint::{Constraint, Gap};
use crate::derivatives::Derivatives;
use crate::error::{Error, Refusal, TextError, check};
use crate::inputs::MAX_COORDINATES;
use crate::model::{Model, Tapes};
use crate::space::{Point, Vector};
use crate::start::{Settled, Start};
use crate::text::{self, Advice, Key, Limit, Mistake, Picture, Plotted, Reading, Statement};
use actio_formula::graph::Node;
use actio_formula::{Expr, MAX_CHARACTERS, Remark, Span, number, syntax};
use std::any::Any;
use std::cell::RefMut;
use std::fmt;
use std::rc::Rc;

/// Below both of these, the derivation is quick enough to show unasked.
const SMALL_SIZE: usize = 10_000;
const SMALL_FIBRE_OPERATIONS: usize = 400;
/// Above either of these, pictures make do with fewer samples.
const LARGE_DIMENSION: usize = 4;
const LARGE_SIZE: usize = 3000;

/// The operations that one curve may take on the page's own thread: 5 to 15 ms of them.
const SAMPLING_WORK: usize = 1_500_000;
/// Fewer samples make no curve.
const FEWEST_SAMPLES: usize = 20;

/// A configuration and a velocity at a time.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct State {
    /// The time.
    pub t: f64,
    /// The configuration.
    pub q: Point,
    /// The velocity q̇.
    pub v: Vector,
}

impl State {
    /// From the positions and then the velocities.
    #[doc(hidden)]
    pub fn from_flat(t: f64, numbers: &[f64]) -> Self {
        let (q, v) = numbers.split_at(numbers.len() / 2);
        Self {
            t,
            q: Point::new(q),
            v: Vector::new(v),
        }
    }
}

/// A name in the text that stands for a number.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Parameter {
    /// In ASCII: θ₀ is `theta0`.
    pub name: String,
    /// Its present value.
    pub value: f64,
}

/// A system read from text. Cloning it is cheap.
#[derive(Clone)]
pub struct System {
    pub(crate) model: Rc<Model>,
    text: Rc<str>,
    statements: Rc<[Statement]>,
    /// Where each constraint is in the text.
    constraint_spans: Rc<[Span]>,
    notes: Rc<[Advice]>,
    /// Whether the last note is on the initial state, and so depends on the numbers.
    has_note_on_start: bool,
    parameters: Vec<Parameter>,
    initial: State,
}

impl fmt::Debug for System {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_tuple("System").field(&self.text).finish()
    }
}

impl System {
    /// Reads a system text.
    ///
    /// ```
    /// # use actio_mechanics::System;
    /// let pendulum = System::parse("L = ½ml²θ̇² + mgl cos θ")?;
    /// assert_eq!(pendulum.coordinates(), ["theta"]);
    /// # Ok::<(), actio_mechanics::Error>(())
    /// ```
    pub fn parse(text: &str) -> Result<Self, Error> {
        let system = Self::read(text).map_err(|remark| TextError::of(remark, text))?;
        system.with_initial_state()
    }

    /// The same system with one number changed: a parameter such as `m`, or an initial value such
    /// as `x'(0)`.
    ///
    /// The number is rewritten in the text, and the result is what [`System::parse`] makes of that
    /// text, to the last bit. If it was a number before, nothing is differentiated again.
    pub fn with(&self, name: &str, value: f64) -> Result<Self, Error> {
        check(name, &[value], 1)?;
        let line = match self.statements.iter().find(|line| line.key.is_spelt(name)) {
            Some(line) => Some(line),
            None => self.statement(&Key::read(name)?),
        };
        match line {
            Some(line) if line.value.is_some() => self.with_number(line, value),
            _ => Self::parse(&text::assign(&self.text, name, &number::exact(value))?),
        }
    }

    /// The text, with any changes made by [`System::with`].
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The first comment that has a line to itself.
    pub fn title(&self) -> Option<&str> {
        syntax::title(&self.text)
    }

    /// Their ASCII names, in the order of all components.
    pub fn coordinates(&self) -> &[String] {
        &self.model.coordinates
    }

    /// The number of coordinates.
    pub fn dimension(&self) -> usize {
        self.model.inputs.n
    }

    /// Those with a line of their own first, then the names that were left undefined.
    pub fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    /// How anything ambiguous in the text was read.
    pub fn notes(&self) -> Vec<&str> {
        self.notes
            .iter()
            .map(|note| note.sentence.as_str())
            .collect()
    }

    /// The state at time 0. It keeps the constraints.
    pub fn initial(&self) -> &State {
        &self.initial
    }

    /// The `constraint` lines, in the order of the text.
    pub fn constraints(&self) -> &[Constraint] {
        &self.model.constraints
    }

    /// Whether there are any.
    pub fn is_constrained(&self) -> bool {
        !self.model.constraints.is_empty()
    }

    /// The `plot` lines, in the order of the text.
    pub fn plots(&self) -> &[Plotted] {
        &self.model.plots.quantities
    }

    /// The value of each `plot` line in a state, or NaN where it is undefined.
    ///
    /// # Panics
    ///
    /// It may, unless `q` and `v` have one number for each coordinate.
    pub fn plotted(&self, t: f64, q: &[f64], v: &[f64]) -> Vec<f64> {
        self.model.plots.tape.run(&self.lent_inputs(t, q, v))
    }

    /// The inputs of the model's tapes in this state.
    pub(crate) fn inputs(&self, t: f64, q: &[f64], v: &[f64]) -> Vec<f64> {
        self.lent_inputs(t, q, v).clone()
    }

    /// The same in the model's own room, which must be given back before it is asked for again.
    pub(crate) fn lent_inputs(&self, t: f64, q: &[f64], v: &[f64]) -> RefMut<'_, Vec<f64>> {
        let mut inputs = self.model.tapes.inputs.borrow_mut();
        inputs.clear();
        inputs.push(t);
        for &value in q.iter().chain(v) {
            inputs.push(value);
        }
        for parameter in &self.parameters {
            inputs.push(parameter.value);
        }
        inputs
    }

    /// Refuses a system with constraints, for a `question` whose answer would ignore them.
    pub(crate) fn require_free(&self, question: &str) -> Result<(), Error> {
        if self.is_constrained() {
            return Err(Refusal::Constrained { question }.into());
        }
        Ok(())
    }

    /// Refuses a state that is not finite, or has the wrong dimension.
    pub(crate) fn check(&self, state: &State) -> Result<(), Error> {
        check("t", &[state.t], 1)?;
        check("q", &state.q, self.dimension())?;
        check("v", &state.v, self.dimension())
    }
}

/// Making a system, and changing its numbers.
impl System {
    /// All but the initial state, which is left empty.
    fn read(text: &str) -> Result<Self, Remark<Mistake>> {
        let mut reading = Reading::of(text)?;
        let graph = &mut reading.graph;
        let derivatives =
            Derivatives::new(graph, reading.inputs, reading.lagrangian, &reading.forces);
        if graph.is_full() {
            let mistake = Mistake::Limit(Limit::Operations);
            return Err(Remark::new(reading.lagrangian_span, mistake));
        }
        let named = reading.parameters.iter().cloned().zip(reading.values);
        let parameters = named
            .map(|(name, value)| Parameter { name, value })
            .collect();
        let model = Model {
            graph: reading.graph,
            inputs: reading.inputs,
            coordinates: reading.coordinates,
            parameters: reading.parameters,
            lagrangian: reading.lagrangian,
            forces: reading.forces,
            derivatives,
            initial: reading.initial,
            picture: reading.picture,
            constraints: reading.constraints,
            plots: reading.plots,
            formulas: reading.formulas,
            tapes: Tapes::default(),
        };
        Ok(Self {
            model: Rc::new(model),
            text: text.into(),
            statements: reading.statements.into(),
            constraint_spans: reading.constraint_spans.into(),
            notes: reading.notes.into(),
            has_note_on_start: false,
            parameters,
            initial: State {
                t: 0.0,
                q: Point::default(),
                v: Vector::default(),
            },
        })
    }

    /// Works out the initial state from the present numbers. Fails if it is not finite.
    fn with_initial_state(mut self) -> Result<Self, Error> {
        let zeros = vec![0.0; self.dimension()];
        let computed = self.model.initial.run(&self.inputs(0.0, &zeros, &zeros));
        let (q, v) = computed.split_at(self.dimension());
        self.initial.q = Point::new(self.initial_values(0, q)?);
        self.initial.v = Vector::new(self.initial_values(1, v)?);
        if self.is_constrained() {
            self.settle_start()?;
        }
        Ok(self)
    }

    /// Brings the initial state on to the constraints, with a note if given values must move.
    fn settle_start(&mut self) -> Result<(), TextError> {
        let State { q, v, .. } = &self.initial;
        let start = Start {
            text: &self.text,
            coordinates: self.coordinates(),
            statements: &self.statements,
            constraints: self.constraints(),
            spans: &self.constraint_spans,
            gaps: &|q| self.gaps(0.0, q, v),
            potential: &|q| self.potential(0.0, q),
        };
        let settled = start.settle([q, v]);
        let Settled { values, note } =
            settled.map_err(|remark| TextError::of(remark, &self.text))?;
        let [q, v] = values;
        (self.initial.q, self.initial.v) = (Point::new(q), Vector::new(v));
        if let Some(note) = note {
            let advice = Advice {
                sentence: note.to_string(),
                span: note.span,
                offer: None,
            };
            self.notes = self.notes.iter().cloned().chain([advice]).collect();
            self.has_note_on_start = true;
        }
        Ok(())
    }

    /// q(0) or q̇(0), by `primes`: as `computed` from the formulas, but for those that are sliders.
    fn initial_values(&self, primes: u8, computed: &[f64]) -> Result<Vec<f64>, TextError> {
        let mut values = computed.to_vec();
        for (name, value) in self.coordinates().iter().zip(&mut values) {
            let key = Key::Initial(name.clone(), primes);
            let Some(statement) = self.statement(&key) else {
                continue;
            };
            *value = statement.value.unwrap_or(*value);
            if !value.is_finite() {
                let remark = Remark::<Mistake>::new(statement.body, Mistake::NotFinite(key));
                return Err(TextError::of(remark, &self.text));
            }
        }
        Ok(values)
    }

    /// With another number in a `line` that has one. The formulas stay, and so do their tapes.
    fn with_number(&self, line: &Statement, value: f64) -> Result<Self, Error> {
        let mut system = self.clone();
        if std::mem::take(&mut system.has_note_on_start) {
            system.notes = self.notes[..self.notes.len() - 1].into();
        }
        let is_noted = system.notes.iter().any(|note| note.touches(line.body));
        // A text has no negative zero.
        system.set_value(&line.key, value + 0.0);
        system.rewrite(line.body, &number::exact(value));
        let is_too_long = system.text.chars().count() > MAX_CHARACTERS;
        if is_too_long || is_noted || text::may_be_degrees(&line.key, value) {
            let refusal = |remark| TextError::of(remark, &system.text);
            system.notes = Reading::of(&system.text).map_err(refusal)?.notes.into();
        }
        system.with_initial_state()
    }

    /// Sets the slider with this key, and leaves the text alone.
    fn set_value(&mut self, key: &Key, value: f64) {
        for statement in Rc::make_mut(&mut self.statements) {
            if statement.key == *key {
                statement.value = Some(value);
            }
        }
        for parameter in &mut self.parameters {
            if matches!(key, Key::Name(name) if *name == parameter.name) {
                parameter.value = value;
            }
        }
    }

    /// Puts `new` in the place of `old` in the text. The spans of lines and notes move.
    fn rewrite(&mut self, old: Span, new: &str) {
        let text = [&self.text[..old.start], new, &self.text[old.end..]].concat();
        self.text = text.into();
        let moved = |span| text::moved(span, old, new.len());
        for statement in Rc::make_mut(&mut self.statements) {
            statement.body = moved(statement.body);
            statement.span = moved(statement.span);
        }
        for span in Rc::make_mut(&mut self.constraint_spans) {
            *span = moved(*span);
        }
        for note in Rc::make_mut(&mut self.notes) {
            note.follow_rewriting(old, new.len());
        }
    }
}

/// What the page needs beyond the stable interface.
#[doc(hidden)]
impl System {
    /// The [notes](System::notes), each with its place and any edit that it offers.
    pub fn remarks(&self) -> &[Advice] {
        &self.notes
    }

    /// The lines that define something, in the order of the text.
    pub fn statements(&self) -> &[Statement] {
        &self.statements
    }

    /// The line that defines `key`, if there is one.
    pub fn statement(&self, key: &Key) -> Option<&Statement> {
        self.statements
            .iter()
            .find(|statement| statement.key == *key)
    }

    /// The two sides of each formula of the text, as it was understood.
    pub fn formulas(&self) -> &[(Expr, Expr)] {
        &self.model.formulas
    }

    /// The shapes of the `draw` lines.
    pub fn picture(&self) -> &Picture {
        &self.model.picture
    }

    /// The numbers of the `draw` lines in this state, or else of the picture's components.
    pub fn drawn(&self, t: f64, q: &[f64], v: &[f64]) -> Vec<f64> {
        self.model.picture.tape.run(&self.lent_inputs(t, q, v))
    }

    /// Each constraint in a state, whether or not that keeps it.
    pub fn gaps(&self, t: f64, q: &[f64], v: &[f64]) -> Vec<Gap> {
        self.model.gauge().read(&self.lent_inputs(t, q, v))
    }

    /// Whether both come from one reading of a text, so that only numbers differ between them.
    pub fn shares_formulas(&self, other: &System) -> bool {
        Rc::ptr_eq(&self.model, &other.model)
    }

    /// With one parameter changed, for sweeps: the text and the initial state stay as they are.
    pub fn varied(&self, parameter: usize, value: f64) -> Self {
        let mut system = self.clone();
        system.parameters[parameter].value = value;
        system
    }

    /// As [`System::varied`], for all the parameters in order.
    pub fn with_values(mut self, values: &[f64]) -> Self {
        for (parameter, &value) in self.parameters.iter_mut().zip(values) {
            parameter.value = value;
        }
        self
    }

    /// With the initial state of `other`, and its value for each parameter of the same name.
    /// The text stays as it is.
    pub fn with_numbers_of(&self, other: &System) -> Self {
        let mut system = self.clone();
        for own in &mut system.parameters {
            let namesake = other.parameters.iter().find(|one| one.name == own.name);
            own.value = namesake.map_or(own.value, |namesake| namesake.value);
        }
        system.initial = other.initial.clone();
        system
    }

    /// The one value of type `T` for all systems that share its formulas, made on the first call.
    /// It must depend on no number that a slider can change.
    pub fn of_formulas<T: Any + Clone>(&self, make: impl FnOnce() -> T) -> T {
        self.model.cached(|_| make())
    }

    /// L(q, v), or NaN where it is undefined.
    pub fn lagrangian(&self, t: f64, q: &[f64], v: &[f64]) -> f64 {
        let mut value = [0.0];
        self.model
            .value()
            .run_into(&self.lent_inputs(t, q, v), &mut value);
        value[0]
    }

    /// U(q) = −L(q, 0).
    pub fn potential(&self, t: f64, q: &[f64]) -> f64 {
        let at_rest = &[0.0; MAX_COORDINATES][..q.len()];
        -self.lagrangian(t, q, at_rest)
    }

    /// The operations in its equations, which any work on it grows with.
    pub fn size(&self) -> usize {
        self.model.graph.size()
    }

    /// Whether the derivation is quick enough to show unasked.
    pub fn is_small(&self) -> bool {
        self.size() < SMALL_SIZE && self.model.fibre().operations() < SMALL_FIBRE_OPERATIONS
    }

    /// Whether pictures should make do with fewer samples.
    pub fn is_large(&self) -> bool {
        self.dimension() > LARGE_DIMENSION || self.size() > LARGE_SIZE
    }

    /// How many of the `wanted` evaluations a figure can make itself, without holding the page up.
    pub fn affordable(&self, wanted: usize) -> usize {
        wanted.min((SAMPLING_WORK / self.size()).max(FEWEST_SAMPLES))
    }

    /// Whether the formula of the force on this coordinate is anything but zero.
    pub fn is_forced_on(&self, coordinate: usize) -> bool {
        self.model.forces[coordinate] != Node::ZERO
    }

    /// Whether it is forced on any coordinate.
    pub fn is_forced(&self) -> bool {
        (0..self.dimension()).any(|coordinate| self.is_forced_on(coordinate))
    }
}
