//! Mathematics and prose as HTML. All text that reaches the page as markup is escaped here.

use actio_figure::words::pieces;
use actio_formula::Expr;
use actio_formula::name::ARROW;
use actio_formula::print::{abridged, escape, mathml, mathml_terms};
use actio_formula::syntax::{self, Vocabulary};
use actio_mechanics::System;
use actio_mechanics::derivation::Relation;

/// The most parts of one formula that are typeset. They fit in a frame, and fill a screen.
const MOST_PARTS: usize = 500;

/// A sentence in which `$…$` is typeset. What cannot be read as mathematics stays text.
pub fn prose(text: &str) -> String {
    prose_by(typeset, text)
}

/// The same, with another way to `typeset` what is between the dollar signs.
pub fn prose_by(typeset: fn(&str) -> Option<String>, text: &str) -> String {
    let mut markup = String::new();
    for (piece, is_math) in pieces(text) {
        if is_math && let Some(math) = typeset(piece) {
            markup += &format!("<math>{math}</math>");
        } else {
            markup += &escape(piece);
        }
    }
    markup
}

/// The content of a `<math>` element, if `source` is in the system language.
pub fn typeset(source: &str) -> Option<String> {
    let sides: Option<Vec<String>> = source.split('=').map(typeset_side).collect();
    Some(sides?.join("<mo>=</mo>"))
}

fn typeset_side(side: &str) -> Option<String> {
    let mut vocabulary = Vocabulary::default();
    vocabulary
        .functions
        .extend(actio_formula::prose::APPLIED.map(str::to_owned));
    // A lone name is never split, however long.
    let name = side.trim().trim_end_matches('\'');
    if name
        .chars()
        .all(|c| c.is_alphanumeric() || c == '_' || c == ARROW)
    {
        if name.contains(ARROW) {
            let primes = side.matches('\'').count().min(2) as u8;
            return Some(mathml(&Expr::name(name, primes), &|_, _| ""));
        }
        vocabulary.constants.insert(name.to_owned());
    }
    let formula = syntax::formula(side, &vocabulary).ok()?;
    Some(mathml(&formula, &|_, _| ""))
}

/// The formula of a [`Term`](actio_figure::Term), which may hold what the system language lacks.
pub fn term(formula: &str) -> String {
    let piece = |(piece, is_math): (&str, bool)| match is_math.then(|| typeset(piece)).flatten() {
        Some(name) => name,
        None if piece == "∫" => r#"<mo lspace="0" rspace="0">∫</mo>"#.to_owned(),
        None if matches!(piece, "−" | "=" | "+") => format!(r#"<mo form="infix">{piece}</mo>"#),
        None => format!("<mtext>{}</mtext>", escape(piece)),
    };
    let row = |text| {
        format!(
            "<mrow>{}</mrow>",
            pieces(text).map(piece).collect::<String>()
        )
    };
    let mut factors = Vec::new();
    for factor in formula.split_whitespace() {
        factors.push(match factor.split_once('/') {
            Some((above, below)) => format!("<mfrac>{}{}</mfrac>", row(above), row(below)),
            None => row(factor),
        });
    }
    let spaced = factors.join(r#"<mspace width="0.17em"></mspace>"#);
    format!(r#"<math displaystyle="true">{spaced}</math>"#)
}

/// The class that gives each quantity of a system its own colour.
struct Palette<'a> {
    coordinates: &'a [String],
    momenta: Vec<String>,
    forces: Vec<String>,
    multipliers: Vec<String>,
}

impl<'a> Palette<'a> {
    fn of(system: &'a System) -> Self {
        let covector = |letter| {
            let component = |i| system.covector_name(letter, i);
            (0..system.dimension()).map(component).collect()
        };
        Self {
            coordinates: system.coordinates(),
            momenta: covector("p"),
            forces: covector("f"),
            multipliers: system.multiplier_names(),
        }
    }

    fn class(&self, name: &str, primes: u8) -> &'static str {
        let is_among = |names: &[String]| names.iter().any(|known| known == name);
        let is_force_on = |on: &String| name.strip_prefix("f_") == Some(on);
        match primes {
            0 if is_among(self.coordinates) => "q",
            1 if is_among(self.coordinates) => "v",
            _ if is_among(&self.momenta) => "p",
            _ if is_among(&self.forces) || self.coordinates.iter().any(is_force_on) => "f",
            _ if is_among(&self.multipliers) => "reaction",
            _ => "",
        }
    }
}

/// A formula in the colours of a system's quantities.
pub fn formula(system: &System, expr: &Expr) -> String {
    let palette = Palette::of(system);
    let math = mathml(expr, &|name, primes| palette.class(name, primes));
    format!("<math>{math}</math>")
}

/// How many parts the [`equation`] of these `sides` has, at most.
pub fn weight<'a>(sides: impl IntoIterator<Item = &'a Expr>) -> usize {
    sides
        .into_iter()
        .map(|side| side.size().min(MOST_PARTS))
        .sum()
}

/// Such formulas joined by `=`, in pieces that can break across lines.
/// If they are cut short, a hint follows that says `where_whole` they are.
pub fn equation<'a>(
    system: &System,
    sides: impl IntoIterator<Item = &'a Expr>,
    where_whole: fn() -> String,
) -> String {
    let sides: Vec<&Expr> = sides.into_iter().collect();
    comparison(system, &sides, Relation::Equal, where_whole)
}

/// As [`equation`], with `relation` before the last side.
pub fn comparison(
    system: &System,
    sides: &[&Expr],
    relation: Relation,
    where_whole: fn() -> String,
) -> String {
    let palette = Palette::of(system);
    let displayed = |term: &String| format!("<math displaystyle=\"true\">{term}</math>");
    let mut pieces = Vec::new();
    let mut is_cut = false;
    for (at, side) in sides.iter().enumerate() {
        let side = abridged(side, MOST_PARTS);
        is_cut |= side.is_cut;
        let mut terms = mathml_terms(&side.start, &|name, primes| palette.class(name, primes));
        if at > 0 {
            let sign = if at + 1 == sides.len() {
                relation.sign()
            } else {
                "="
            };
            terms[0].insert_str(0, &format!("<mo form=\"infix\">{sign}</mo>"));
        }
        pieces.extend(terms.iter().map(displayed));
    }
    if is_cut {
        pieces.push(format!("<p class=\"hint\">{}</p>", escape(&where_whole())));
    }
    pieces.join("<wbr>")
}
