//! Calls that leave the value of a formula as it is, and other names for t, d/dt and the energies.

use super::assignment::defined_in;
use super::lexeme::{Class, Lexeme, closing, extent, items};
use super::mask::Mask;
use super::step::Step;
use actio_formula::Span;
use rustc_hash::FxHashSet;

/// In any case.
const NEUTRAL: [&str; 12] = [
    "simplify",
    "fullsimplify",
    "simplify_full",
    "nsimplify",
    "trigsimp",
    "trigreduce",
    "expand",
    "expand_derivatives",
    "factor",
    "collect",
    "combine",
    "doit",
];

/// Rewrites `simplify(a)` and `a.simplify()` as `a`, and Julia's `D(x)` as `x'`.
pub(super) fn unwrap(steps: &mut [Step], mask: &mut Mask) {
    let defined: FxHashSet<&str> = defined_in(steps).into_iter().collect();
    let is_rate = |step: &&Step| {
        step.lexemes
            .get(2)
            .is_some_and(|word| word.is("Differential"))
    };
    let rates: FxHashSet<&str> = steps
        .iter()
        .filter(is_rate)
        .map(|step| step.lexemes[0].text)
        .collect();
    for step in steps.iter_mut().filter(|step| step.is_whole) {
        let lexemes = &step.lexemes;
        let mut idle = vec![false; lexemes.len()];
        for (at, lexeme) in lexemes.iter().enumerate() {
            if is_neutral(lexeme) && !defined.contains(lexeme.text) || is_exact(&lexemes[at..]) {
                for part in idle_parts(lexemes, at) {
                    mask.blank(extent(&lexemes[part.clone()]));
                    idle[part].fill(true);
                }
            } else if let [_, open, name, close, ..] = &lexemes[at..]
                && rates.contains(lexeme.text)
                && open.is("(")
                && name.word().is_some()
                && close.is(")")
            {
                mask.blank(lexeme.span.to(open.span));
                mask.write(close.span, "'");
                idle[at] = true;
            }
        }
        let mut idle = idle.into_iter();
        step.lexemes.retain(|_| idle.next() == Some(false));
    }
}

fn is_neutral(lexeme: &Lexeme) -> bool {
    let spells = |word: &str| NEUTRAL.iter().any(|own| own.eq_ignore_ascii_case(word));
    lexeme.word().is_some_and(spells)
}

/// Whether `lexemes` start as `S(1)/2` does, which keeps a fraction exact.
fn is_exact(lexemes: &[Lexeme]) -> bool {
    matches!(lexemes, [name, _, number, close, slash, ..]
        if name.is_any(&["S", "sym", "Integer"])
            && number.class == Class::Number
            && close.is(")")
            && slash.is("/"))
}

/// What goes with the neutral word at `at`: its module, its options, or its whole call as a method.
fn idle_parts(lexemes: &[Lexeme], at: usize) -> Vec<std::ops::Range<usize>> {
    let follows_dot = at > 1 && lexemes[at - 1].is(".");
    let Some(end) = closing(&lexemes[at + 1..]).map(|end| at + 1 + end) else {
        return Vec::new();
    };
    let Some(formula) = items(&lexemes[at + 2..end]).first().copied() else {
        return Vec::from_iter(follows_dot.then(|| at - 1..end + 1));
    };
    let start = match follows_dot {
        // `L.collect(x)` is a method too, and its argument is no formula.
        true if !is_module(&lexemes[at - 2]) => return Vec::from_iter(Some(at - 1..end + 1)),
        true => at - 2,
        false => at,
    };
    vec![start..at + 1, at + 2 + formula.len()..end]
}

fn is_module(lexeme: &Lexeme) -> bool {
    let is_small = |word: &str| word.len() > 1 && word.bytes().all(|b| b.is_ascii_lowercase());
    lexeme.word().is_some_and(is_small) || lexeme.is("Symbolics")
}

/// Writes t for `time`, if something is differentiated by that and there is no t.
pub(super) fn shorten_time(lexemes: &mut [Lexeme], mask: &mut Mask) {
    let has = |words: &[&str]| lexemes.iter().any(|lexeme| lexeme.is_any(words));
    let is_last_argument = |pair: &[Lexeme]| pair[0].is("time") && pair[1].closes();
    let is_time = has(&["diff", "D", "Derivative", "Differential"])
        && !has(&["t"])
        && lexemes.windows(2).any(is_last_argument);
    for at in (0..lexemes.len()).filter(|_| is_time) {
        if !lexemes[at].is("time") {
            continue;
        }
        lexemes[at].text = "t";
        let Span { start, end } = lexemes[at].span;
        // `.diff(t)` is one sign to the parser, so the blanks go after its bracket.
        if lexemes
            .get(at + 1)
            .is_some_and(|next| next.is(")") && next.span.start == end)
        {
            mask.blank(Span::new(start, end + 1));
            mask.write(Span::new(start, start + 2), "t)");
        } else {
            mask.write(lexemes[at].span, "t");
        }
    }
}

/// Writes KE and PE for K.E. and P.E.
pub(super) fn join_initials(lexemes: &[Lexeme], mask: &mut Mask) {
    for (at, first) in lexemes.iter().enumerate() {
        if let [dot, last, rest @ ..] = &lexemes[at + 1..]
            && first.is_any(&["K", "P"])
            && dot.is(".")
            && last.is("E")
        {
            let end = rest.first().filter(|stop| stop.is(".")).unwrap_or(last);
            mask.write(first.span.to(end.span), &format!("{}E", first.text));
        }
    }
}
