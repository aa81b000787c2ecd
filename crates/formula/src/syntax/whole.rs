//! Runs of letters that are one name although the text does not define them, such as `th`.

use super::census;
use super::foreign::Foreign;
use super::head::{Head, Keyword};
use super::line::Line;
use super::spelling::SHORT_FORMS;
use super::token::{Bracket, Sign, Symbol, Token, is_of_time};
use super::vocabulary::Vocabulary;
use super::word::undotted;
use crate::name::{greek_letter, parts};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// These are never products.
const WORDS: [&str; 2] = ["const", "constant"];

const MASSES: [&str; 4] = ["m", "M", "I", "J"];
const POSITIONS: [&str; 7] = ["x", "y", "z", "r", "q", "s", "u"];

/// A product such as mgl has no more letters than this.
const LONGEST_PRODUCT: usize = 4;

/// So many names of several letters show an author's habit, which outweighs the look of one more.
const NAMES_OF_A_HABIT: usize = 3;

/// The uses of one run of Latin letters that splits into several pieces.
#[derive(Default)]
struct Run {
    /// The names among its pieces, without subscripts.
    names: Vec<String>,
    /// Whether it starts or ends with a function, as in mgcos.
    is_call: bool,
    is_differentiated: bool,
    is_bare: bool,
    is_raised: bool,
    is_of_time: bool,
    /// Whether its last letter says what it multiplies, as in `kx*x^2`.
    is_labelled: bool,
}

/// The runs that end in one name.
#[derive(Default)]
struct Ending {
    runs: usize,
    /// Whether one of them is differentiated, and is no short form.
    moves: bool,
}

/// How a text uses its letters.
struct Usage {
    defined: Vocabulary,
    is_mathematica: bool,
    /// Whether L has a formula, and so is no length.
    is_l_taken: bool,
    runs: BTreeMap<String, Run>,
    /// The names that are words by themselves, without subscripts.
    alone: FxHashSet<String>,
    /// Those of them that are differentiated, and the names that are given as coordinates.
    moving: FxHashSet<String>,
}

/// Makes one letter of each run in `lines` that is one name.
///
/// Moving a slider adds a line for its name, which must not change what is decided here. So
/// either all the constants of a program are whole, or none is.
pub(super) fn join(lines: &mut [Line]) {
    let usage = Usage::of(lines);
    let endings = usage.endings();
    let is_name = |(stem, run): &(&String, &Run)| {
        WORDS.contains(&stem.as_str()) || usage.is_coordinate(stem, run, &endings)
    };
    let (mut names, others): (Vec<_>, Vec<_>) = usage.runs.iter().partition(is_name);
    let is_program = usage.is_mathematica || is_spelt_out(lines);
    if is_program && !usage.has_products(&others) {
        names.extend(others);
    }
    let whole: FxHashSet<&str> = names.into_iter().map(|(stem, _)| &**stem).collect();
    if whole.is_empty() {
        return;
    }
    for token in lines.iter_mut().flat_map(|line| &mut line.body.tokens) {
        if let Symbol::Word(word) = &mut token.symbol
            && whole.contains(word.stem())
        {
            word.join_stem();
        }
    }
}

impl Usage {
    fn of(lines: &[Line]) -> Self {
        let mut usage = Self {
            defined: census::defined(lines),
            is_mathematica: is_mathematica(lines),
            is_l_taken: lines.iter().any(gives_l_a_formula),
            runs: BTreeMap::new(),
            alone: FxHashSet::default(),
            moving: FxHashSet::default(),
        };
        for line in lines {
            match &line.head {
                Head::Initial(initial) => usage.moving.extend([initial.name.clone()]),
                Head::Keyword(Keyword::Coordinates) => {
                    let listed = line.body.names().unwrap_or_default();
                    usage
                        .moving
                        .extend(listed.into_iter().map(|each| each.name));
                }
                _ => {}
            }
        }
        for body in census::formulas(lines) {
            for at in 0..body.tokens.len() {
                usage.add(&body.tokens, at);
            }
        }
        usage
    }

    fn add(&mut self, tokens: &[Token], at: usize) {
        let Symbol::Word(word) = &tokens[at].symbol else {
            return;
        };
        let (text, rest) = (word.text(), &tokens[at + 1..]);
        let opens_call = |next: &Token| match next.symbol {
            Symbol::Open(bracket) => bracket == Bracket::Square || !self.is_mathematica,
            _ => false,
        };
        let is_called = rest.first().is_some_and(opens_call) && !is_of_time(rest);
        if Foreign::named(text).is_some() || matches!(text, "Pi" | "PI" | "dt" | "dot") {
            return;
        }
        let mut pieces = census::pieces(&tokens[at], &self.defined);
        let is_differentiated =
            is_differentiated(tokens, at) || pieces.iter().any(|p| p.mark().is_some());
        pieces.retain(|piece| piece.mark().is_none());
        let names = pieces.iter().filter_map(Token::name);
        let names = names.map(|name| parts(name).0);
        let stem = word.stem();
        let is_function = |piece: &Token| matches!(piece.symbol, Symbol::Function(_));
        let [first, .., last] = &pieces[..] else {
            for name in names {
                if is_differentiated {
                    self.moving.insert(name.to_owned());
                }
                self.alone.insert(name.to_owned());
            }
            return;
        };
        let names: Vec<String> = names.map(str::to_owned).collect();
        let is_stem = names.concat() == stem || pieces.iter().any(is_function);
        let run = self
            .runs
            .entry(if is_stem { stem } else { text }.to_owned())
            .or_default();
        run.is_labelled |= names
            .last()
            .is_some_and(|last| is_label(last, rest, self.is_mathematica));
        run.names = names;
        run.is_call |= is_called || !is_stem || is_function(first) || is_function(last);
        run.is_differentiated |= is_differentiated;
        run.is_bare |= !is_differentiated || is_of_time(rest);
        run.is_of_time |= is_of_time(rest);
        run.is_raised |= rest.first().is_some_and(|next| next.is(Sign::Caret));
    }

    /// For each name, the runs that end in it.
    fn endings(&self) -> FxHashMap<&str, Ending> {
        let mut endings: FxHashMap<&str, Ending> = FxHashMap::default();
        for (stem, run) in &self.runs {
            if let Some(last) = run.names.last() {
                let ending = endings.entry(last).or_default();
                ending.runs += 1;
                ending.moves |= run.is_differentiated && !SHORT_FORMS.contains(&stem.as_str());
            }
        }
        endings
    }

    /// Whether the derivative is of the whole run, as in `th'`, and not of its end, as in `mx'`.
    fn is_coordinate(&self, stem: &str, run: &Run, endings: &FxHashMap<&str, Ending>) -> bool {
        let [first, .., last] = &run.names[..] else {
            return false;
        };
        if !run.is_differentiated || self.moving.contains(last) {
            return false;
        }
        let ending = &endings[last.as_str()];
        if SHORT_FORMS.contains(&stem) {
            let may_be_position = self.alone.contains(last) && !self.defined.defines(last);
            let may_be_product = run.names.len() == 2 && may_be_position;
            return run.is_bare || !(may_be_product || ending.moves);
        }
        let is_end_known =
            self.alone.contains(last) || self.defined.defines(last) || ending.runs > 1;
        let is_factor = is_mass(first) || self.is_idle(first) || run.is_call;
        let is_new_position =
            is_position(first) && !self.alone.contains(first) && !self.defined.defines(first);
        run.is_bare && !is_end_known && !is_factor && (!is_position(last) || is_new_position)
    }

    /// Whether `name` is defined, and would have no use unless a run were split.
    fn is_idle(&self, name: &str) -> bool {
        self.defined.defines(name) && !self.alone.contains(name)
    }

    /// Whether the `runs` suggest that their author writes factors side by side after all.
    fn has_products(&self, runs: &[(&String, &Run)]) -> bool {
        let runs = || runs.iter().map(|(_, run)| *run);
        let is_doubtful = |run: &&Run| {
            let is_like_product = self.is_customary(run) || self.shares_a_constant(run);
            run.is_short() && !run.is_labelled && is_like_product
        };
        let doubtful = runs().filter(is_doubtful).count();
        // A run that gains a line stands alone from then on, and must count as before.
        let is_long = |name: &&String| {
            name.len() > 1 && greek_letter(name).is_none() && !["KE", "PE"].contains(&name.as_str())
        };
        let names = runs().count() - doubtful + self.alone.iter().filter(is_long).count();
        runs().any(|run| self.is_product(run)) || (doubtful > 0 && names < NAMES_OF_A_HABIT)
    }

    /// Whether `run` is a product in any company.
    fn is_product(&self, run: &Run) -> bool {
        let is_known = |name: &String| self.alone.contains(name) || name == "g" || name == "t";
        let is_idle = |name: &String| self.is_idle(name) && !(name == "L" && self.is_l_taken);
        run.is_call
            || run.names.iter().all(is_known)
            || (run.is_short() && (run.names.iter().any(is_idle) || run.has_clear_coefficient()))
    }

    /// Whether `run` is like ka beside a lone k. As one name, it would no longer follow k's slider.
    fn shares_a_constant(&self, run: &Run) -> bool {
        let is_constant = |name: &String| self.alone.contains(name) && !self.moving.contains(name);
        !self.is_mathematica && run.names.len() == 2 && run.names.iter().any(is_constant)
    }

    /// Whether a short `run` is like kx, kxy, wt or GM, or starts with a coefficient.
    fn is_customary(&self, run: &Run) -> bool {
        let [first, rest @ ..] = &run.names[..] else {
            return false;
        };
        let is_capital = |name: &String| name.starts_with(char::is_uppercase);
        // In Mathematica, the l of ml is not the coordinate l[t].
        let may_move = |name: &str| !self.is_mathematica || run.is_of_time || is_position(name);
        let moves = |name: &String| self.moving.contains(name) && may_move(name);
        let has_factor = match rest {
            [] => false,
            [last] => moves(last) || last == "t" || last == "g" || first == "g",
            _ => rest.iter().all(moves),
        };
        has_factor || self.has_coefficient(run) || rest.iter().any(is_capital)
    }

    /// Whether a short `run` is like ml, or mc or ka beside a lone c or a.
    fn has_coefficient(&self, run: &Run) -> bool {
        let [first, next, ..] = &run.names[..] else {
            return false;
        };
        let is_mass = is_mass(first);
        let is_likely = ((is_mass || first == "k") && self.alone.contains(next))
            || (is_mass && (next == "l" || next == "r"));
        // Mathematica has no underscore in its names, so that ml is often the mass of a part l.
        is_likely && !self.is_mathematica
    }
}

impl Run {
    fn is_short(&self) -> bool {
        self.names.len() <= LONGEST_PRODUCT
    }

    /// Whether it is like mgl, mxdot or mw².
    fn has_clear_coefficient(&self) -> bool {
        let [first, next, ..] = &self.names[..] else {
            return false;
        };
        let is_mass = is_mass(first);
        ((is_mass || first == "k") && self.is_raised)
            || (is_mass && (self.is_differentiated || next == "g"))
    }
}

fn gives_l_a_formula(line: &Line) -> bool {
    matches!(&line.head, Head::Definition { name, .. } if name == "L")
        && line.body.tokens.iter().any(|token| token.word().is_some())
}

/// Whether the factor that `rest` starts with is a power of `letter`, or Mathematica's `x'[t]`.
fn is_label(letter: &str, rest: &[Token], is_mathematica: bool) -> bool {
    let mut factor = rest.iter().skip_while(|token| token.is(Sign::Times));
    factor.next().and_then(Token::word) == Some(letter)
        && (is_mathematica || factor.next().is_some_and(|next| next.is(Sign::Caret)))
}

fn is_mass(name: &str) -> bool {
    MASSES.contains(&name)
}

/// A Greek letter counts as one.
fn is_position(name: &str) -> bool {
    POSITIONS.contains(&name) || name.len() > 1
}

/// Whether the word `at` has a prime or a dot, or is the subject of `diff`.
fn is_differentiated(tokens: &[Token], at: usize) -> bool {
    let rest = &tokens[at + 1..];
    let rest = if is_of_time(rest) { &rest[3..] } else { rest };
    let is_subject = match (&tokens[..at], rest.first()) {
        ([.., verb, open], Some(next))
            if open.opens() && (next.closes() || next.is(Sign::Comma)) =>
        {
            verb.word().is_some_and(Foreign::differentiates)
        }
        _ => false,
    };
    is_subject || rest.first().is_some_and(|next| next.mark().is_some())
}

/// Each token of the formulas, with the next.
fn pairs(lines: &[Line]) -> impl Iterator<Item = &[Token]> {
    census::formulas(lines).flat_map(|body| body.tokens.windows(2))
}

/// Whether some name is followed by `[t]`.
fn is_mathematica(lines: &[Line]) -> bool {
    pairs(lines)
        .any(|pair| pair[0].symbol == Symbol::Open(Bracket::Square) && pair[1].word() == Some("t"))
}

/// Whether each product has its star and some velocity is a word, as in most programs.
fn is_spelt_out(lines: &[Line]) -> bool {
    let is_side_by_side = |pair: &[Token]| pair[0].ends_factor() && pair[1].is_operand();
    let is_velocity = |token: &Token| {
        let is_spelt = |word: &str| undotted(word).1 > 0 || Foreign::differentiates(word);
        token.is(Sign::Dot) || token.word().is_some_and(is_spelt)
    };
    let tokens = || census::formulas(lines).flat_map(|body| &body.tokens);
    tokens().any(|token| token.is(Sign::Times))
        && (tokens().any(is_velocity) || has_velocities_with_d(lines))
        && !tokens().any(|token| token.word() == Some("dt"))
        && !pairs(lines).any(is_side_by_side)
}

/// Whether velocities are named like `dx` or `dth`, and a prime is only in lines such as `dx = x'`.
fn has_velocities_with_d(lines: &[Line]) -> bool {
    let formulas = census::formulas(lines).filter(|body| body.tokens.len() > 2);
    let tokens: Vec<&Token> = formulas.flat_map(|body| &body.tokens).collect();
    let words: FxHashSet<&str> = tokens.iter().filter_map(|token| token.word()).collect();
    let mut rates = words.iter().filter_map(|word| word.strip_prefix('d'));
    rates.any(|name| words.contains(name) || POSITIONS.contains(&name))
        && tokens.iter().all(|token| token.mark().is_none())
}
