//! The kinds of term that a formula would have if it were multiplied out.

use crate::inputs::Inputs;
use actio_formula::Function::{Cos, Sin};
use actio_formula::graph::{Graph, Node, Op};

/// What a term is made of, apart from constant factors.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Form {
    Constant,
    /// sin², cos² or the cosine of a doubled angle. With either sign it is a square, but for a
    /// constant.
    SquaredWave,
    /// Another function of the positions that may be a square.
    Square,
    /// A sine or a cosine of the positions.
    Wave,
    /// Any other function of the positions.
    Lone,
    /// It has a velocity.
    Moving,
}

/// A kind of term. Parameters count as positive, so that no slider changes it.
#[derive(Clone, Copy)]
struct Term {
    form: Form,
    is_negative: bool,
}

impl Term {
    const fn positive(form: Form) -> Self {
        let is_negative = false;
        Self { form, is_negative }
    }

    fn negated(self) -> Self {
        let is_negative = !self.is_negative;
        Self {
            is_negative,
            ..self
        }
    }

    /// Two factors can only make a square if they have a coordinate in common.
    fn times(self, other: Self, do_overlap: bool) -> Self {
        let form = match (self.form, other.form) {
            (Form::Wave, Form::Wave) if do_overlap => Form::SquaredWave,
            (Form::Lone | Form::Wave, Form::Lone | Form::Wave) if do_overlap => Form::Square,
            (one, other) => one.max(other),
        };
        let is_negative = self.is_negative != other.is_negative;
        Self { form, is_negative }
    }
}

/// A set of terms, with two bits for each form.
#[derive(Clone, Copy, Default, PartialEq)]
struct Terms(u16);

impl Terms {
    fn with(self, term: Term) -> Self {
        Self(self.0 | 1 << (2 * term.form as u16 + u16::from(term.is_negative)))
    }

    fn iter(self) -> impl Iterator<Item = Term> {
        use Form::*;
        const FORMS: [Form; 6] = [Constant, SquaredWave, Square, Wave, Lone, Moving];
        let mut bits = self.0;
        std::iter::from_fn(move || {
            let bit = bits.trailing_zeros() as usize;
            let form = *FORMS.get(bit / 2)?;
            bits &= bits - 1;
            Some(Term {
                form,
                is_negative: bit % 2 == 1,
            })
        })
    }
}

impl FromIterator<Term> for Terms {
    fn from_iter<All: IntoIterator<Item = Term>>(terms: All) -> Self {
        terms.into_iter().fold(Self::default(), Self::with)
    }
}

fn single(form: Form) -> Terms {
    Terms::default().with(Term::positive(form))
}

fn product(a: Terms, b: Terms, do_overlap: bool) -> Terms {
    let by_each = |term: Term| b.iter().map(move |other| term.times(other, do_overlap));
    a.iter().flat_map(by_each).collect()
}

fn square(base: Terms) -> Terms {
    let squared = |term: Term| term.times(term, true);
    base.iter().map(squared).collect()
}

/// An inverse square of either sign may be the energy of a rotation that was eliminated.
fn inverse(divisor: Terms) -> Terms {
    if divisor == single(Form::Square) {
        return divisor.with(Term::positive(Form::Square).negated());
    }
    divisor
}

/// For a function that cannot be multiplied out.
fn whole(arguments: impl Iterator<Item = Terms>) -> Terms {
    match arguments.flat_map(Terms::iter).map(|term| term.form).max() {
        None | Some(Form::Constant) => single(Form::Constant),
        Some(Form::Moving) => single(Form::Moving),
        Some(_) => single(Form::Lone),
    }
}

/// What is known of each node so far, by its index.
struct Known {
    terms: Vec<Terms>,
    /// One bit for each coordinate that it reads.
    positions: Vec<u64>,
}

impl Known {
    fn add(&mut self, graph: &Graph, inputs: Inputs, node: Node) {
        let op = graph.op(node);
        let positions = match op {
            Op::Input(input) if inputs.q().contains(&input) => 1 << input,
            _ => op
                .operands()
                .fold(0, |all, operand| all | self.positions[operand.index()]),
        };
        self.positions[node.index()] = positions;
        self.terms[node.index()] = self.terms_of(graph, inputs, op);
    }

    fn terms_of(&self, graph: &Graph, inputs: Inputs, op: Op) -> Terms {
        let of = |node: Node| self.terms[node.index()];
        let overlap = |a: Node, b: Node| self.positions[a.index()] & self.positions[b.index()] != 0;
        let opaque = || whole(op.operands().map(of));
        match op {
            Op::Input(input) if inputs.v().contains(&input) => single(Form::Moving),
            Op::Input(input) if input < inputs.varying() => single(Form::Lone),
            Op::Number(bits) if f64::from_bits(bits) < 0.0 => {
                Terms::default().with(Term::positive(Form::Constant).negated())
            }
            Op::Call(function @ (Sin | Cos), angle, _) if opaque() == single(Form::Lone) => {
                let is_two = |node| graph.as_number(node) == Some(2.0);
                let is_doubled =
                    matches!(graph.op(angle), Op::Multiply(a, b) if is_two(a) || is_two(b));
                single(if function == Cos && is_doubled {
                    Form::SquaredWave
                } else {
                    Form::Wave
                })
            }
            Op::Negative(a) => of(a).iter().map(Term::negated).collect(),
            Op::Add(a, b) => Terms(of(a).0 | of(b).0),
            Op::Multiply(a, b) => product(of(a), of(b), overlap(a, b)),
            Op::Divide(a, b) => product(of(a), inverse(of(b)), overlap(a, b)),
            Op::Power(base, exponent) => match graph.as_number(exponent) {
                Some(-2.0) => inverse(square(of(base))),
                Some(power) if power > 0.0 && power % 2.0 == 0.0 => square(of(base)),
                _ => opaque(),
            },
            _ => opaque(),
        }
    }
}

/// Whether a term without velocities is added as a square or a constant, as is the kinetic energy
/// that a moving constraint or frame gives to a body at rest in it.
pub(super) fn may_hide_kinetic_energy(graph: &Graph, inputs: Inputs, root: Node) -> bool {
    let mut known = Known {
        terms: vec![Terms::default(); graph.size()],
        positions: vec![0; graph.size()],
    };
    for node in graph.reachable(&[root]) {
        known.add(graph, inputs, node);
    }
    known.terms[root.index()]
        .iter()
        .any(|term| match term.form {
            Form::Constant | Form::Square => !term.is_negative,
            form => form == Form::SquaredWave,
        })
}
