//! The f′(x) of a function f that the text defines, which is no time derivative.

use actio_formula::syntax::{Derivative, Head, Line, Mark, Vocabulary, primed_name};
use actio_formula::{Expr, Kind};
use rustc_hash::FxHashSet;

/// The lines of the functions whose primes all come before an argument other than t. The
/// `vocabulary` gains their derivatives.
pub(super) fn find(lines: &[Line], text: &str, vocabulary: &mut Vocabulary) -> Vec<Line> {
    let mut functions: Vec<&Line> = lines.iter().filter(|line| parts(line).is_some()).collect();
    if functions.is_empty() {
        return Vec::new();
    }
    let in_line = |line: &Line| line.body.derivatives(vocabulary);
    let derivatives: Vec<Derivative> = lines.iter().flat_map(in_line).collect();
    let is_slope = |derivative: &Derivative| {
        let after = text.get(derivative.span.end..).unwrap_or_default();
        let inside = after.trim_start_matches(r"\left").strip_prefix(['(', '[']);
        let is_time = |inside: &str| inside.starts_with("t)") || inside.starts_with("t]");
        derivative.mark == Mark::Prime && inside.is_some_and(|inside| !is_time(inside))
    };
    let (slopes, rates): (Vec<_>, Vec<_>) = derivatives.iter().partition(|each| is_slope(each));
    let mut sloped: FxHashSet<&str> = slopes.iter().map(|each| each.name.as_str()).collect();
    for rate in rates {
        sloped.remove(rate.name.as_str());
    }
    functions.retain(|line| parts(line).is_some_and(|(name, _)| sloped.contains(name)));
    for (name, _) in functions.iter().copied().filter_map(parts) {
        vocabulary.variables.remove(name);
        vocabulary.functions.insert(primed_name(name));
    }
    functions.into_iter().cloned().collect()
}

/// The name and the formula of the derivative of the function that `line` defines.
pub(super) fn definition(line: &Line) -> Option<(String, Expr)> {
    let (name, formal) = parts(line)?;
    let placed = |kind| Expr::at(line.head_span, kind);
    let argument = placed(Kind::Name(formal.to_owned(), 0));
    let call = placed(Kind::Apply(name.to_owned(), vec![argument.clone()]));
    let slope = placed(Kind::Partial(Box::new(call), Box::new(argument)));
    Some((primed_name(name), slope))
}

/// The f and the u of `f(u) =`, unless u is the time.
fn parts(line: &Line) -> Option<(&str, &str)> {
    match &line.head {
        Head::Definition { name, formals } => match &formals[..] {
            [only] if only.name != "t" && only.primes == 0 => Some((name, &only.name)),
            _ => None,
        },
        _ => None,
    }
}
