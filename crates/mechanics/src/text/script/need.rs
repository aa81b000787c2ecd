//! The statements of a program that its Lagrangian does not need.

use super::declaration::number;
use super::idiom::is_matrix;
use super::lexeme::{Class, Lexeme};
use crate::text::custom::Custom;
use crate::text::key::is_force;
use actio_formula::{Function, Span};
use rustc_hash::{FxHashMap, FxHashSet};

/// What a statement is, for the question whether it is needed.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Part {
    Assignment,
    /// An initial value or a `draw` line, which only a system text has.
    Own,
    /// A formula or a command, without `=`.
    Bare,
    /// A loop, a branch or a long function, which cannot be read.
    Block,
}

/// A statement or a block that may be needed.
pub(super) struct Clause<'a> {
    pub part: Part,
    /// The names that it gives values to.
    pub targets: Vec<&'a str>,
    pub body: Vec<Lexeme<'a>>,
    pub span: Span,
}

impl Clause<'_> {
    fn is_number(&self) -> bool {
        self.part == Part::Assignment && number(&self.body).is_some()
    }

    /// Whether it gives a formula to a name with such a custom.
    fn is_named(&self, fits: impl Fn(&str) -> bool) -> bool {
        self.targets.iter().any(|name| fits(name)) && !self.is_number()
    }

    pub fn is_lagrangian(&self) -> bool {
        self.is_named(Custom::names_lagrangian)
    }

    fn is_energy(&self) -> bool {
        self.is_named(Custom::is_energy)
    }

    /// In a program, `f` is as often a function that was made from the equations.
    fn is_force(&self) -> bool {
        self.is_named(is_force) && self.is_formula(false)
    }

    /// Whether it calls nothing but functions of the system text, and derivatives if `may_derive`.
    fn is_formula(&self, may_derive: bool) -> bool {
        let is_foreign = |pair: &[Lexeme]| {
            let is_call = pair[1].opens() && pair[0].span.end == pair[1].span.start;
            is_call && !pair[0].word().is_none_or(|word| is_known(word, may_derive))
        };
        let is_list = self
            .body
            .first()
            .is_some_and(|first| first.is_any(&["[", "{"]));
        self.part != Part::Block && !is_list && !self.body.windows(2).any(is_foreign)
    }
}

/// Whether each of the `clauses` is needed. The names that are `declared` are never split.
pub(super) fn needed(clauses: &[Clause], declared: &FxHashSet<&str>) -> Vec<bool> {
    let last = clauses.iter().rposition(Clause::is_lagrangian);
    let stale = stale(clauses, last);
    let has_energy = clauses.iter().any(Clause::is_energy);
    let is_root = |clause: &Clause| match clause.part {
        Part::Own => true,
        _ if clause.is_number() => !matches!(clause.targets[..], ["t" | "dt"]),
        _ if clause.is_force() => true,
        _ if last.is_some() => clause.is_lagrangian(),
        Part::Bare => clause.body.len() > 1 && clause.is_formula(!has_energy),
        _ => clause.is_energy() || clause.is_formula(!has_energy),
    };
    let mut whole = declared.clone();
    whole.extend(clauses.iter().flat_map(|clause| &clause.targets));

    let mut needed = vec![false; clauses.len()];
    let mut stack: Vec<usize> = (0..clauses.len())
        .filter(|&at| is_root(&clauses[at]))
        .collect();
    let mut seen = FxHashSet::from_iter(["t"]);
    let mut sources = Sources::of(clauses);
    while let Some(at) = stack.pop() {
        if stale[at] || std::mem::replace(&mut needed[at], true) {
            continue;
        }
        for component in components(&clauses[at].body) {
            sources.take(&component, &mut stack);
        }
        let words = unqualified_words(&clauses[at].body);
        for word in words.filter(|word| seen.insert(word)) {
            // A word that the program does not know may be a product, such as `kx`.
            let may_split =
                (!whole.contains(word) || word.ends_with("dot")) && !is_known(word, true);
            sources.take(word, &mut stack);
            if may_split {
                sources.take_pieces(word, &mut stack);
            }
        }
    }
    needed
}

/// The clauses that give a value to each name, until they are taken.
struct Sources<'a> {
    all: FxHashMap<&'a str, Vec<usize>>,
    /// Those that may be a factor in a run of letters.
    factors: FxHashMap<&'a str, Vec<usize>>,
    /// The lengths of their names, each once.
    lengths: Vec<usize>,
}

impl<'a> Sources<'a> {
    fn of(clauses: &[Clause<'a>]) -> Self {
        let mut sources = Self {
            all: FxHashMap::default(),
            factors: FxHashMap::default(),
            lengths: Vec::new(),
        };
        for (at, clause) in clauses.iter().enumerate() {
            let is_scalar = !is_matrix(&clause.body);
            for &name in &clause.targets {
                sources.all.entry(name).or_default().push(at);
                if is_scalar && name != "t" {
                    sources.factors.entry(name).or_default().push(at);
                }
                if !sources.lengths.contains(&name.len()) {
                    sources.lengths.push(name.len());
                }
            }
        }
        sources
    }

    /// Moves those of `name` to `stack`.
    fn take(&mut self, name: &str, stack: &mut Vec<usize>) {
        stack.extend(self.all.remove(name).unwrap_or_default());
    }

    /// Moves those of each factor that `word` holds to `stack`.
    fn take_pieces(&mut self, word: &str, stack: &mut Vec<usize>) {
        for length in &self.lengths {
            let starts = 0..(word.len() + 1).saturating_sub(*length);
            for piece in starts.filter_map(|start| word.get(start..start + length)) {
                stack.extend(self.factors.remove(piece).unwrap_or_default());
            }
        }
    }
}

/// Whether each comes after the `last` line of L, and is no formula or changes an old value.
fn stale(clauses: &[Clause], last: Option<usize>) -> Vec<bool> {
    let (before, after) = clauses.split_at(last.map_or(clauses.len(), |at| at + 1));
    let settled: FxHashSet<&str> = before
        .iter()
        .flat_map(|clause| clause.targets.clone())
        .collect();
    let is_stale = |clause: &Clause| {
        clause.part != Part::Own
            && (!clause.is_formula(true)
                || clause.targets.iter().any(|name| settled.contains(name)))
    };
    let fresh = before.iter().map(|_| false);
    fresh.chain(after.iter().map(is_stale)).collect()
}

/// Whether a formula may have a bracket straight after `word`.
fn is_known(word: &str, may_derive: bool) -> bool {
    match word {
        "diff" | "Derivative" | "D" => may_derive,
        "Rational" | "pow" => true,
        _ => word.chars().count() == 1 || Function::named(word).is_some(),
    }
}

/// The name `v0` for each `v[0]`.
fn components(body: &[Lexeme]) -> FxHashSet<String> {
    let is_indexed = |three: &&[Lexeme]| three[1].opens() && three[2].class == Class::Number;
    let indexed = body.windows(3).filter(is_indexed);
    indexed
        .filter_map(|three| Some([three[0].word()?, three[2].text].concat()))
        .collect()
}

/// Without the `np` of `np.cos`. The `x` of `x.diff(t)` is no module.
fn unqualified_words<'a>(body: &[Lexeme<'a>]) -> impl Iterator<Item = &'a str> {
    let is_module = |at: usize| matches!(&body[at + 1..], [dot, next, ..] if dot.is(".") && next.word().and_then(Function::named).is_some());
    (0..body.len())
        .filter(move |&at| !is_module(at))
        .filter_map(|at| body[at].word())
}
