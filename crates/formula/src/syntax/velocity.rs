//! Velocities that only the whole text explains: `xdot = diff(x, t)` as a line, and `D(x)`.

use super::census;
use super::head::Head;
use super::line::Line;
use super::phrase::{Derivative, Phrase};
use super::token::{Mark, Symbol, Token, lone_in_brackets};
use super::vocabulary::{NameSet, Vocabulary, dotted_name, primed_name};
use super::word::{Letter, Role, Word};
use crate::expr::{Expr, Kind};
use crate::mistake::Mistake;
use crate::note::Note;
use crate::remark::Remark;
use rustc_hash::FxHashMap;

/// What such a line does.
enum Purpose {
    /// It says that the velocity is the velocity.
    Repeats,
    /// It works out the rate of a name that has a formula.
    WorksOut,
    /// It defines this name.
    Defines(String),
}

/// The `lines` of `text` without any velocity as a head. Notes go to `notes`.
pub(super) fn resolve(
    lines: Vec<Line>,
    text: &str,
    notes: &mut Vec<Remark<Note>>,
) -> Result<Vec<Line>, Remark<Mistake>> {
    if lines.iter().all(|line| line.velocity.is_none()) {
        return Ok(lines);
    }
    let mut context = Context::of(&lines);
    let mut resolved = Vec::new();
    for mut line in lines {
        if let Some(velocity) = line.velocity.take() {
            let mistake = Mistake::VelocityDefined(velocity.name.clone());
            match context
                .purpose(&velocity, &line)
                .or_else(|| plain_name(velocity.span.of(text)))
            {
                None => return Err(Remark::new(velocity.span, mistake)),
                Some(Purpose::Repeats) => continue,
                Some(Purpose::WorksOut) => {
                    notes.push(Remark::new(
                        velocity.span,
                        Note::VelocityDerived(velocity.name),
                    ));
                    continue;
                }
                Some(Purpose::Defines(name)) => {
                    let formals = Vec::new();
                    line.head = Head::Definition { name, formals };
                }
            }
        }
        resolved.push(line);
    }
    Ok(resolved)
}

/// A head such as `mDot` may be a name like any other.
fn plain_name(head: &str) -> Option<Purpose> {
    let is_word = head
        .bytes()
        .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    (is_word && head.ends_with("Dot")).then(|| Purpose::Defines(head.to_owned()))
}

/// Julia's `D(x)` is a derivative if the text has no other, and does not define D.
pub(super) fn spell_out_operator(lines: &mut [Line]) {
    let is_call = |tokens: &[Token]| {
        let has_name = lone_in_brackets(&tokens[1..]).is_some_and(|inside| inside.word().is_some());
        has_name && !tokens[1].spaced && tokens[0].word() == Some("D")
    };
    if !census::formulas(lines).any(|body| body.tokens.windows(4).any(is_call)) {
        return;
    }
    let defined = census::defined(lines);
    let has_derivative = |body: &Phrase| !body.derivatives(&defined).is_empty();
    if defined.defines("D") || census::formulas(lines).any(has_derivative) {
        return;
    }
    for tokens in lines.iter_mut().map(|line| &mut line.body.tokens) {
        for at in 0..tokens.len() {
            if is_call(&tokens[at..]) {
                let verb = Letter::new("diff", tokens[at].span, Role::Whole);
                tokens[at].symbol = Symbol::Word(Word::new(vec![verb]));
            }
        }
    }
}

struct Context {
    defined: Vocabulary,
    /// The names that a formula defines.
    formulas: NameSet,
    /// Whether any derivative is written with a dot.
    has_dots: bool,
    tallies: FxHashMap<String, Tally>,
}

/// How the formulas use one name.
#[derive(Clone, Copy, Default)]
struct Tally {
    /// With or without a derivative.
    uses: usize,
    derivatives: usize,
    is_dotted: bool,
}

impl Context {
    fn of(lines: &[Line]) -> Self {
        let defined = census::defined(lines);
        let bodies = census::formulas(lines);
        let formula = |line: &Line| match &line.head {
            Head::Definition { name, .. } if line.velocity.is_none() => Some(name.clone()),
            _ => None,
        };
        let mut tallies: FxHashMap<String, Tally> = FxHashMap::default();
        for body in bodies {
            for derivative in body.derivatives(&defined) {
                let tally = tallies.entry(derivative.name).or_default();
                tally.derivatives += 1;
                tally.is_dotted |= derivative.mark == Mark::Dot;
            }
            for name in census::names(&body.tokens, &defined) {
                tallies.entry(name).or_default().uses += 1;
            }
        }
        Self {
            formulas: lines.iter().filter_map(formula).collect(),
            has_dots: tallies.values().any(|tally| tally.is_dotted),
            tallies,
            defined,
        }
    }

    /// The body of `line`, read as if `name` were a variable.
    fn parse(&mut self, line: &Line, name: &str) -> Option<Expr> {
        self.defined.variables.insert(name.to_owned());
        let body = line.body.parse(&self.defined, &mut Vec::new());
        self.defined.variables.remove(name);
        body.ok()
    }

    fn purpose(&mut self, velocity: &Derivative, line: &Line) -> Option<Purpose> {
        let name = &velocity.name;
        let body = self.parse(line, name)?;
        if body.kind == Kind::Name(name.clone(), 1) {
            return Some(Purpose::Repeats);
        }
        let mut moves = false;
        body.walk(&mut |part| moves |= matches!(part.kind, Kind::Name(_, 1..) | Kind::Rate(_)));
        let own = self.tallies.get(name).copied().unwrap_or_default();
        if !moves {
            let is_constant = self.has_dots && !own.is_dotted;
            let fits = velocity.mark == Mark::Prime && is_constant;
            return fits.then(|| Purpose::Defines(primed_name(name)));
        }
        if self.formulas.contains(name) {
            return Some(Purpose::WorksOut);
        }
        // The position itself would be a slider that stands still.
        let is_needed = own.uses > own.derivatives;
        (!is_needed && !self.defined.defines(name)).then(|| Purpose::Defines(dotted_name(name)))
    }
}
