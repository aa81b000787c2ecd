//! Notes on what the rest of the text settles.

use super::mention::Mentions;
use super::note::Note;
use super::shape::{names, pieces};
use super::sheet::Sheet;
use actio_formula::Function::{Cos, Sin, Tan};
use actio_formula::name::parts;
use actio_formula::{Ambiguity, Kind, Remark, Span};

/// A longer run of letters may be a word even in LaTeX.
const MOST_PLAIN_FACTORS: usize = 4;

/// Drops the `notes` that the rest of the text settles.
pub(super) fn drop_needless(notes: &mut Vec<Remark<Note>>, sheet: &Sheet, mentions: &Mentions) {
    let mut styles: Vec<Style> = Vec::new();
    for entry in &sheet.entries {
        let span = entry.line.body.span;
        // The slope of a function repeats its line.
        if styles
            .last()
            .is_none_or(|last| last.span.start < span.start)
        {
            styles.push(Style::of(span, &sheet.text));
        }
    }
    notes.retain(|note| !is_needless(note, sheet, mentions, &styles));
}

/// How one formula writes its products.
struct Style {
    span: Span,
    has_stars: bool,
    is_latex: bool,
}

impl Style {
    fn of(span: Span, text: &str) -> Self {
        let formula = span.of(text);
        Self {
            span,
            has_stars: formula.contains('*'),
            is_latex: formula.contains('\\'),
        }
    }
}

/// Whether the rest of the text, whose formulas have these `styles`, settles what `note` leaves open.
fn is_needless(note: &Remark<Note>, sheet: &Sheet, mentions: &Mentions, styles: &[Style]) -> bool {
    match &note.message {
        Note::Formula(actio_formula::Note::IndexNotSquare(name)) => {
            let first = format!("{}1", name.strip_suffix('2').unwrap_or(name));
            let is_subscript = note.span.of(&sheet.text).contains(['_', '₂', '[']);
            is_subscript || mentions.count(&first) > 0
        }
        Note::Formula(actio_formula::Note::Split {
            factors,
            hint: None,
        }) => is_plain_product(factors, note.span, &sheet.text, styles),
        Note::Formula(actio_formula::Note::Grouping {
            reading: Some(reading),
            ambiguity: Ambiguity::Argument,
        }) => {
            let after = sheet.text.get(note.span.end..).unwrap_or_default();
            is_oscillation(reading) && !after.trim_start().starts_with('/')
        }
        // φ is also a flux or a field, which has no degrees.
        Note::RadiansNotDegrees(name) if parts(name).0 == "phi" => {
            let is_angle = sheet.formulas().flat_map(pieces).any(|piece| {
                matches!(piece.kind, Kind::Call(Sin | Cos | Tan, _))
                    && names(piece).any(|inside| inside == name)
            });
            !is_angle
                && mentions
                    .all
                    .iter()
                    .all(|other| parts(other.name).0 != "theta")
        }
        Note::DefinitionNotForce { coordinate } => {
            sheet.definition(&format!("f_{coordinate}")).is_some()
                || !sheet
                    .formals_of("f")
                    .iter()
                    .all(|formal| formal.name == "t")
        }
        _ => false,
    }
}

/// Whether the `factors` at `span` are a product as books print it: any short one in LaTeX, and
/// elsewhere `mgl`, `GMm` or `kx²`. Where products have stars, a run of letters is rather a name.
fn is_plain_product(factors: &[String], span: Span, text: &str, styles: &[Style]) -> bool {
    let before = &styles[..styles.partition_point(|style| style.span.start <= span.start)];
    let Some(style) = before.last().filter(|style| span.end <= style.span.end) else {
        return false;
    };
    let is_new = |at: usize| !factors[..at].contains(&factors[at]);
    let is_short = factors.len() <= MOST_PLAIN_FACTORS && (0..factors.len()).all(is_new);
    let letters: String = factors
        .iter()
        .filter_map(|name| name.chars().next())
        .collect();
    let after = Span::new(span.end, style.span.end).of(text).trim_start();
    let is_raised = after.starts_with(['^', '²', '\'', '′', '\u{307}']) || after.starts_with("dot");
    let is_customary = ["mg", "Mg", "GM", "Gm"]
        .iter()
        .any(|start| letters.starts_with(start))
        || (is_raised && letters.starts_with(['m', 'M', 'k']) && factors.len() == 2);
    is_short && !style.has_stars && (style.is_latex || is_customary)
}

/// Whether a function was read with the argument ωt, which is never meant as ω alone.
fn is_oscillation(reading: &str) -> bool {
    let argument = reading.split_once('(').map(|(_, inside)| inside);
    let frequency = argument.and_then(|inside| inside.strip_suffix(" t)"));
    frequency.is_some_and(|name| !name.contains(' ') && matches!(parts(name).0, "omega" | "Omega"))
}
