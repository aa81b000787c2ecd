//! The symbols that a derivation adds to those of the text.

use crate::inputs::Inputs;
use crate::model::{Model, Role};
use crate::system::System;
use crate::text::Key;
use actio_formula::name::{greek_letter, parts};
use actio_formula::tidy::Symbol;
use actio_formula::{Expr, Kind};
use std::ops::Range;

/// The inputs that follow the model's, in this order, with one of each for every coordinate.
#[derive(Clone, Copy)]
pub(super) enum Block {
    Acceleration,
    Momentum,
    Force,
}

impl Block {
    /// Its inputs, where the model has `inputs`.
    pub fn after(self, inputs: Inputs) -> Range<usize> {
        let first = inputs.count() + self as usize * inputs.n;
        first..first + inputs.n
    }
}

/// The letters for multipliers and for gaps, in order of preference.
const MULTIPLIER_LETTERS: [&str; 4] = ["lambda", "mu", "nu", "Lambda"];
const GAP_LETTERS: [&str; 4] = ["C", "G", "Phi", "Psi"];

/// The inputs that follow the blocks: a multiplier for each constraint.
pub(super) fn multiplier_inputs(system: &System) -> Range<usize> {
    let first = Block::Force.after(system.model.inputs).end;
    first..first + system.constraints().len()
}

/// How each input is shown: those of the model, those of each [`Block`], and the multipliers.
pub(super) fn symbols(system: &System) -> Vec<Symbol> {
    let names = |letter| -> Vec<String> {
        let name = |coordinate| system.covector_name(letter, coordinate);
        (0..system.dimension()).map(name).collect()
    };
    let mut symbols = system.model.symbols();
    symbols.extend(Role::Acceleration.symbols(system.coordinates()));
    symbols.extend(Role::Momentum.symbols(&names("p")));
    symbols.extend(Role::Force.symbols(&names("f")));
    symbols.extend(Role::Force.symbols(&system.multiplier_names()));
    symbols
}

/// `E`, or `E_total` if the text has an E of its own; and likewise for L and H.
pub(super) fn function_name(model: &Model, letter: &str) -> Expr {
    if is_taken(model, letter) {
        Expr::name(format!("{letter}_total"), 0)
    } else {
        Expr::name(letter, 0)
    }
}

/// ∂`of`/∂`by`, as it is written.
pub(super) fn partial(of: &Expr, by: Expr) -> Expr {
    Kind::Partial(Box::new(of.clone()), Box::new(by)).into()
}

fn is_taken(model: &Model, name: &str) -> bool {
    let mut names = model.coordinates.iter().chain(&model.parameters);
    names.any(|taken| taken == name)
}

impl System {
    /// Whether the text has a coordinate, a parameter or a definition of this name. Its Lagrangian
    /// and its forces do not count.
    #[doc(hidden)]
    pub fn uses_name(&self, name: &str) -> bool {
        let line = self.statement(&Key::Name(name.to_owned()));
        let is_defined = name != "L" && line.is_some_and(|line| line.force_on.is_none());
        is_defined || is_taken(&self.model, name)
    }

    /// The name of the momentum (`letter` is `p`) or force (`f`) that goes with a coordinate.
    ///
    /// It is the first of `p`, `p_x` and `P_x` that the text has not taken, or else `pp_x`.
    /// Only a system with one coordinate may have the bare letter, and not if that is Greek: an
    /// angle's momentum is no mass times velocity, and its force is a torque.
    #[doc(hidden)]
    pub fn covector_name(&self, letter: &str, coordinate: usize) -> String {
        let (base, _) = parts(&self.coordinates()[coordinate]);
        let is_angle = greek_letter(base).is_some();
        let is_free = |name: &str| !(self.uses_name(name) || is_angle && name == letter);
        self.free_covector_name(letter, coordinate, &is_free)
    }

    /// The same in a CSV file. Programs find its columns by their headings, so this rule is fixed:
    /// only a coordinate or a parameter takes a name, and an angle is like any other coordinate.
    #[doc(hidden)]
    pub fn column_name(&self, letter: &str, coordinate: usize) -> String {
        self.free_covector_name(letter, coordinate, &|name| !is_taken(&self.model, name))
    }

    /// The name of each constraint's multiplier: λ, or λ₁, λ₂, …, unless the text has taken them.
    #[doc(hidden)]
    pub fn multiplier_names(&self) -> Vec<String> {
        self.constraint_names(MULTIPLIER_LETTERS)
    }

    /// The name of each constraint's gap: C, or C₁, C₂, …, likewise.
    #[doc(hidden)]
    pub fn gap_names(&self) -> Vec<String> {
        self.constraint_names(GAP_LETTERS)
    }

    /// The first of `letters` that is free, both bare and with each constraint's number.
    /// Failing that, the usual letter with numbers that the text has left free.
    fn constraint_names(&self, letters: [&str; 4]) -> Vec<String> {
        let count = self.constraints().len();
        let numbered = |letter: &str, number: usize| format!("{letter}{number}");
        let is_free = |letter: &&str| {
            !self.uses_name(letter) && !(1..=count).any(|j| self.uses_name(&numbered(letter, j)))
        };
        let free = letters.into_iter().find(is_free);
        if let (Some(letter), 1) = (free, count) {
            return vec![letter.to_owned()];
        }
        let names = (1..).map(|j| numbered(free.unwrap_or(letters[0]), j));
        names
            .filter(|name| !self.uses_name(name))
            .take(count)
            .collect()
    }

    fn free_covector_name(
        &self,
        letter: &str,
        coordinate: usize,
        is_free: &dyn Fn(&str) -> bool,
    ) -> String {
        if self.dimension() == 1 && is_free(letter) {
            return letter.to_owned();
        }
        let indexed = |letter: &str| format!("{letter}_{}", self.coordinates()[coordinate]);
        [indexed(letter), indexed(&letter.to_ascii_uppercase())]
            .into_iter()
            .find(|name| is_free(name))
            .unwrap_or_else(|| indexed(&letter.repeat(2)))
    }
}

#[cfg(test)]
mod tests {
    use crate::system::System;

    #[test]
    fn a_momentum_avoids_the_names_of_the_text() {
        for [text, expected] in [
            ["L = x'^2", "p"],
            ["L = x'^2 + y'^2", "p_x"],
            ["L = theta'^2", "p_theta"],
            ["L = p x'^2; p = 1", "p_x"],
            ["L = x'^2 - p; p = x^2", "p_x"],
            ["L = p p_x x'^2; p = 1; p_x = 1", "P_x"],
            ["L = p p_x P_x x'^2; p = 1; p_x = 1; P_x = 1", "pp_x"],
        ] {
            let system = System::parse(text).unwrap();
            assert_eq!(system.covector_name("p", 0), expected);
        }
    }
}
