//! The meaning of each name as a node of the graph.

use super::mistake::Mistake;
use super::note::Note;
use super::order;
use super::roles::Roles;
use super::shape::{is_implied, names};
use super::sheet::{Entry, Sheet};
use crate::inputs::Inputs;
use actio_formula::graph::{Graph, Lowered, Node, Op, Rates, Scope};
use actio_formula::syntax::Primed;
use actio_formula::{Kind, Remark, Span};
use rustc_hash::FxHashMap;

/// An argument of a function, and the input that stands for it in the function's body.
#[derive(Clone, Copy)]
struct Argument<'a> {
    name: &'a str,
    input: usize,
    /// Whether the body holds it.
    is_used: bool,
}

/// The names of a system, in which its formulas are lowered.
pub(super) struct Names<'a> {
    inputs: Inputs,
    nodes: FxHashMap<&'a str, Node>,
    /// The arguments of each definition that is lowered. Only a function has any.
    arguments: FxHashMap<&'a str, Vec<Argument<'a>>>,
    /// The placeholders of the function being defined, which hide other names.
    local: Vec<Argument<'a>>,
    /// The first input that is not yet a placeholder.
    next_placeholder: usize,
    /// What each body of a function has become, with these values for its inputs.
    calls: FxHashMap<(Node, Vec<(usize, Node)>), Node>,
    /// The time derivatives that have been taken.
    rates: Rates,
    notes: &'a mut Vec<Remark<Note>>,
}

impl<'a> Names<'a> {
    /// Gives a node to the time, each coordinate, each parameter and each definition.
    pub fn define(
        graph: &mut Graph,
        sheet: &'a Sheet,
        roles: &'a Roles,
        inputs: Inputs,
        notes: &'a mut Vec<Remark<Note>>,
    ) -> Result<Self, Remark<Mistake>> {
        let mut names = Self {
            inputs,
            nodes: input_nodes(graph, roles, inputs),
            arguments: FxHashMap::default(),
            local: Vec::new(),
            next_placeholder: inputs.count(),
            calls: FxHashMap::default(),
            rates: Rates::default(),
            notes,
        };
        for (name, entry) in order::by_dependence(sheet)? {
            let is_parameter = names.nodes.contains_key(name);
            if !is_parameter {
                names.add_definition(graph, name, entry, sheet)?;
            }
        }
        Ok(names)
    }

    /// The names that have a value without being given arguments, in no order.
    pub fn plain(&self) -> impl Iterator<Item = (&'a str, Node)> {
        let names = self.nodes.keys();
        names.filter_map(|&name| Some((name, self.plain_node(name)?)))
    }

    /// The value of `name`, if it has one without being given arguments.
    pub fn plain_node(&self, name: &str) -> Option<Node> {
        let arguments = self.arguments.get(name);
        let needs_some = arguments.is_some_and(|all| self.placeholders(all).next().is_some());
        self.nodes.get(name).copied().filter(|_| !needs_some)
    }

    fn add_definition(
        &mut self,
        graph: &mut Graph,
        name: &'a str,
        entry: &'a Entry,
        sheet: &Sheet,
    ) -> Result<(), Remark<Mistake>> {
        let mut arguments = Vec::new();
        for formal in entry.formals() {
            let input = self
                .own_input(graph, formal, sheet)
                .unwrap_or(self.next_placeholder);
            self.next_placeholder += 1;
            arguments.push(Argument {
                name: &formal.name,
                input,
                is_used: names(&entry.body).any(|name| name == formal.name),
            });
        }
        self.local = self.placeholders(&arguments).collect();
        let node = match (&entry.body.kind, &arguments[..]) {
            (Kind::Partial(function, _), [only]) => {
                let value = graph.lower(function, self)?;
                graph.partial(&[value], only.input)[0]
            }
            _ => graph.lower(&entry.body, self)?,
        };
        self.local.clear();
        self.nodes.insert(name, node);
        self.arguments.insert(name, arguments);
        Ok(())
    }

    /// An argument named after a coordinate or t is that very input, so that it has a derivative.
    fn own_input(&self, graph: &Graph, formal: &Primed, sheet: &Sheet) -> Option<usize> {
        let node = *self.nodes.get(formal.name.as_str())?;
        let Op::Input(input) = graph.op(node) else {
            return None;
        };
        let is_own = input < self.inputs.q().end && sheet.definition(&formal.name).is_none();
        is_own.then_some(input + usize::from(formal.primes) * self.inputs.n)
    }

    /// Whether `input` only stands for an argument, and is none of the system's.
    fn is_placeholder(&self, input: usize) -> bool {
        input >= self.inputs.count()
    }

    fn placeholders(&self, arguments: &[Argument<'a>]) -> impl Iterator<Item = Argument<'a>> {
        arguments
            .iter()
            .copied()
            .filter(|argument| self.is_placeholder(argument.input))
    }

    /// The value of a name without primes.
    fn value(&mut self, graph: &mut Graph, name: &str) -> Result<Node, Mistake> {
        if let Some(argument) = self.local.iter().find(|argument| argument.name == name) {
            return Ok(graph.input(argument.input));
        }
        let Some(&node) = self.nodes.get(name) else {
            let unknown = || Mistake::NoValue(name.to_owned());
            return graph.constant(name).ok_or_else(unknown);
        };
        let arguments = self.arguments.get(name).map_or(&[][..], Vec::as_slice);
        if arguments.is_empty() {
            return Ok(node);
        }
        // A bare V, defined as V(r), means V at the r of the whole text.
        let mut values = Vec::new();
        for argument in self.placeholders(arguments) {
            match self.nodes.get(argument.name) {
                Some(&value) => values.push((argument.input, value)),
                None if argument.is_used => {
                    let (name, argument) = (name.to_owned(), argument.name.to_owned());
                    return Err(Mistake::BareFunction { name, argument });
                }
                None => {}
            }
        }
        Ok(self.call(graph, node, values))
    }

    /// The `body` of a function, with `values` for some inputs.
    fn call(&mut self, graph: &mut Graph, body: Node, values: Vec<(usize, Node)>) -> Node {
        let call = self.calls.entry((body, values));
        *call.or_insert_with_key(|(body, values)| {
            let value = |input| Some(values.iter().find(|(own, _)| *own == input)?.1);
            graph.substitute(&[*body], &value)[0]
        })
    }
}

fn input_nodes<'a>(
    graph: &mut Graph,
    roles: &'a Roles,
    inputs: Inputs,
) -> FxHashMap<&'a str, Node> {
    let mut nodes = FxHashMap::from_iter([("t", graph.input(Inputs::TIME))]);
    for (name, input) in roles.coordinates.iter().zip(inputs.q()) {
        nodes.insert(name, graph.input(input));
    }
    for (index, parameter) in roles.parameters.iter().enumerate() {
        nodes.insert(&parameter.name, graph.input(inputs.parameter(index)));
    }
    nodes
}

impl Scope for Names<'_> {
    type Mistake = Mistake;

    fn name(&mut self, graph: &mut Graph, name: &str, primes: u8, span: Span) -> Lowered<Self> {
        let value = self.value(graph, name);
        let mut node = value.map_err(|mistake| Remark::new(span, mistake))?;
        for _ in 0..primes {
            node = self.rate(graph, node, span)?;
        }
        if primes == 1 && node == Node::ZERO && !graph.is_full() && !is_implied(name) {
            self.notes
                .push(Remark::new(span, Note::ZeroRate(name.to_owned())));
        }
        Ok(node)
    }

    fn apply(
        &mut self,
        graph: &mut Graph,
        name: &str,
        values: &[Node],
        span: Span,
    ) -> Lowered<Self> {
        let Some(arguments) = self.arguments.get(name) else {
            let mistake = actio_formula::Mistake::NotAFunction(name.to_owned());
            return Err(Remark::new(span, mistake));
        };
        if arguments.len() != values.len() {
            let mistake = Mistake::ArgumentCount {
                name: name.to_owned(),
                defined: arguments.len(),
                used: values.len(),
            };
            return Err(Remark::new(span, mistake));
        }
        let inputs = arguments.iter().map(|argument| argument.input);
        let values = inputs.zip(values.iter().copied()).collect();
        Ok(self.call(graph, self.nodes[name], values))
    }

    fn rate(&mut self, graph: &mut Graph, of: Node, span: Span) -> Lowered<Self> {
        // A full graph is refused later, for its size.
        if graph.is_full() {
            return Ok(Node::ZERO);
        }
        let inputs = self.inputs;
        let velocities: Vec<Node> = inputs.v().map(|input| graph.input(input)).collect();
        let rate = |input| match input {
            Inputs::TIME => Some(Node::ONE),
            _ if inputs.q().contains(&input) => Some(velocities[input - inputs.q().start]),
            _ => (inputs.varying()..inputs.count())
                .contains(&input)
                .then_some(Node::ZERO),
        };
        if let Some(rate) = self.rates.of(graph, of, &rate) {
            Ok(rate)
        } else if graph.depends_on(of, |input| self.is_placeholder(input)) {
            Err(Remark::new(span, Mistake::RateOfArgument))
        } else {
            Err(Remark::new(span, Mistake::Acceleration))
        }
    }
}
