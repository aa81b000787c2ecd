//! The words by which a program is known.

use super::assignment::Sides;
use super::lexeme::{Class, Lexeme, closing, outermost, unqualified};
use crate::text::custom::Custom;

/// Statements that start so set up a session, or show a result.
#[rustfmt::skip]
const HOUSEKEEPING: [&str; 23] = [
    "import", "from", "using", "clear", "clearvars", "clc", "close", "format", "restart", "with",
    "assume", "Clear", "ClearAll", "Needs", "Remove", "init_printing", "init_vprinting",
    "print", "println", "pprint", "disp", "display", "pretty",
];

/// Functions that do with L what Actio does, or hold the coordinates for that.
#[rustfmt::skip]
const SOLVERS: [&str; 14] = [
    "Matrix", "array", "jacobian", "linspace", "lambdify", "matlabFunction",
    "solve", "dsolve", "Solve", "DSolve", "NDSolve",
    "EulerEquations", "LagrangesMethod", "euler_equations",
];

/// What may stand before an assignment.
const MODIFIERS: [&str; 6] = ["const", "let", "var", "local", "double", "float"];

/// Words that only a sentence has.
const PROSE: [&str; 10] = [
    "the", "The", "is", "are", "and", "where", "with", "then", "Then", "thus",
];

/// Whether it is a sentence without any formula, such as “The Lagrangian is”.
pub(super) fn is_prose(lexemes: &[Lexeme]) -> bool {
    let is_text = |each: &Lexeme| each.word().is_some() || each.is_any(&[",", ".", ":", "$", "\\"]);
    lexemes.iter().all(is_text) && lexemes.iter().any(|each| each.is_any(&PROSE))
}

/// How many of `lexemes` only introduce an assignment, as `const` and `Kinetic energy:` do.
pub(super) fn preamble(lexemes: &[Lexeme]) -> usize {
    let words = lexemes
        .iter()
        .take_while(|each| each.word().is_some())
        .count();
    let length = match lexemes {
        [at, word, ..] if at.is("@") && word.is("unpack") => 2,
        [first, ..] if first.text.to_lowercase().starts_with("coordinate") => 0,
        _ if words > 0 && lexemes.get(words).is_some_and(|sign| sign.is(":")) => words + 1,
        _ if words > 1 && lexemes[words - 2].is_any(&PROSE) => words - 1,
        [first, ..] if words > 1 && first.is_any(&MODIFIERS) => 1,
        _ => 0,
    };
    Sides::of(&lexemes[length..]).map_or(0, |_| length)
}

pub(super) fn is_housekeeping(lexemes: &[Lexeme]) -> bool {
    match unqualified(lexemes) {
        [a, b, ..] if a.is("<") && b.is("<") => true,
        [only] if only.class == Class::Quoted || only.is("end") => true,
        [first, rest @ ..] => {
            let is_factor = rest
                .first()
                .is_some_and(|next| next.is_any(&["*", "/", "^", "+", "-"]));
            first.is_any(&HOUSEKEEPING) && (!is_factor || first.is("clear"))
        }
        [] => false,
    }
}

pub(super) fn calls_solver(lexemes: &[Lexeme]) -> bool {
    let is_call = |pair: &[Lexeme]| pair[1].opens() && pair[0].is_any(&SOLVERS);
    lexemes.windows(2).any(is_call)
}

/// Whether `value` is one call, such as `plt.subplots(2)`.
pub(super) fn is_call(value: &[Lexeme]) -> bool {
    matches!(unqualified(value), [name, arguments @ ..]
        if name.word().is_some_and(|word| word.len() > 1) && closing(arguments).is_some_and(|end| end + 1 == arguments.len()))
}

/// Whether `value` starts as `[a; b]`, `[a, b]`, `{a, b}` or `Matrix(…)` does.
pub(super) fn is_matrix(value: &[Lexeme]) -> bool {
    if let [name, open, ..] = unqualified(value)
        && name.is_any(&["Matrix", "array", "jacobian"])
    {
        return open.opens();
    }
    let Some(end) = closing(value).filter(|_| !value[0].is("(")) else {
        return false;
    };
    let inside = &value[1..end];
    // A comma between digits may be a decimal one.
    let is_decimal =
        |at: usize| value[at].class == Class::Number && value[at + 2].class == Class::Number;
    let separates = |at: usize| inside[at].is(";") || (inside[at].is(",") && !is_decimal(at));
    let is_spacing = |at: usize| value[at].is("\\");
    outermost(inside).any(|at| separates(at) && !is_spacing(at))
}

/// Whether it takes a matrix, an acceleration or a derivative of L, as a program does on its way
/// to the equations.
pub(super) fn is_computation(sides: &Sides) -> bool {
    let is_derivative = |each: &Lexeme| each.is_any(&["diff", "D", "Derivative"]);
    let is_l = |each: &Lexeme| each.word().is_some_and(Custom::names_lagrangian);
    let derives_l = |four: &[Lexeme]| {
        let is_call = four[1].opens() && is_derivative(&four[0]) && is_l(&four[2]);
        let is_whole = four[3].is(",");
        (is_call && is_whole) || (four[1].is(".") && four[2].is("diff") && is_l(&four[0]))
    };
    let name = sides.left[0].text;
    let is_acceleration = name.ends_with("dd") || name.ends_with("ddot");
    is_matrix(sides.right)
        || (sides.targets().len() > 1 && is_call(sides.right))
        || calls_solver(sides.right)
        || sides.right.windows(4).any(derives_l)
        || (is_acceleration && sides.right.iter().any(is_derivative))
}
