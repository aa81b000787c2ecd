//! The other reading of a name or a line.

use super::brackets::insertion;
use super::formula::{self, coordinate, driven, slider, writing};
use crate::text::advice::Offer;
use crate::text::doubt::exponentials;
use crate::text::mention::mentions;
use crate::text::note::{Intent, Note};
use crate::text::sheet::Sheet;
use actio_formula::syntax::primed_name;
use actio_formula::{Edit, Remark, Span};

/// The edit that goes with `note`, if another reading is plausible. It is not yet tried.
pub(in crate::text) fn offer(note: &Remark<Note>, sheet: &Sheet) -> Option<Offer> {
    let span = note.span;
    match &note.message {
        Note::Formula(note) => formula::offer(note, span, sheet),
        Note::TwoPotentials { chosen } => {
            let other = if chosen == "U" { "V" } else { "U" };
            Some(lagrangian(&format!("T - {other}"), sheet))
        }
        Note::DefinitionNotForce { coordinate } => Some(Offer::adding(
            "Make it the force too",
            format!("f_{coordinate} = f"),
        )),
        Note::CoordinateNotVelocity { coordinate } => {
            Some(writing(span, &format!("{coordinate}'(0)")))
        }
        Note::RadiansNotDegrees(name) => in_degrees(name, sheet),
        Note::Unused { intent, .. } => intended(intent, span),
        Note::NotTheLagrangian(name) => Some(lagrangian(name, sheet)),
        Note::Guessed(formula) => Some(lagrangian(formula, sheet)),
        Note::Assumed(lines) => Some(Offer::adding("Add that to the text", lines.clone())),
        Note::ConstantNotVelocity(name) | Note::FixedAngle(name) | Note::FixedPosition(name) => {
            Some(coordinate(name))
        }
        Note::FunctionAsSlider(name) => sheet.is_function_of_time(name).then(|| driven(name)),
        Note::MissingVelocity(name) => Some(slider(name)),
        Note::CoordinateWithoutVelocity(name) => Some(Offer::editing(
            format!("Make {name} a slider"),
            [Edit::new(span, name)],
        )),
        Note::VelocityNotConstant(name) => Some(Offer::adding(
            format!("Make {name}' a constant"),
            format!("{} = 1", primed_name(name)),
        )),
        Note::SliderNotFunction { name, argument } => Some(function(name, argument)),
        Note::VelocityNotSlope { name, argument } => Some(slope(name, argument, sheet)),
        Note::FormulaNotFunction { name, .. } => Some(writing(span, name)),
        Note::EulerNotCharge => Some(charge(span, sheet)),
        Note::LengthNotLagrangian
        | Note::LengthInKinetic
        | Note::LengthInLagrangian
        | Note::LeftOut(_)
        | Note::IdleEnergies(_)
        | Note::Restated
        | Note::Amplitude(_)
        | Note::NoPotential
        | Note::ConstantEnergy(_)
        | Note::StartMoved(_)
        | Note::ZeroRate(_) => None,
    }
}

/// Adds a line that makes `formula` the Lagrangian.
fn lagrangian(formula: &str, sheet: &Sheet) -> Offer {
    let name = match sheet.definition("L") {
        Some(_) => "Lagrangian",
        None => "L",
    };
    Offer::adding(format!("Use {formula}"), format!("{name} = {formula}"))
}

/// Defines `name` by a formula to be replaced.
fn function(name: &str, argument: &str) -> Offer {
    let line = format!("{name}({argument}) = 1 + {argument}^2");
    Offer::adding(format!("Define {name}({argument})"), line)
}

/// In y′(x), y is a given function if x moves. Otherwise x is the independent variable.
fn slope(name: &str, argument: &str, sheet: &Sheet) -> Offer {
    let mut uses = mentions(sheet);
    uses.retain(|mention| mention.name == argument);
    if uses.iter().any(|mention| mention.moves) {
        return function(name, argument);
    }
    let edits = uses
        .iter()
        .map(|mention| time_for(mention.span, &sheet.text));
    Offer::editing(format!("Write t for {argument}"), edits)
}

/// Replaces the name at `span`, without the brackets that the span may take in.
fn time_for(span: Span, text: &str) -> Edit {
    let typed = span.of(text);
    let start = span.end - typed.trim_start_matches(['(', '[', '{']).len();
    let end = span.start + typed.trim_end_matches([')', ']', '}']).len();
    Edit::new(Span::new(start, end), "t")
}

/// Makes a slider of the e at `span`, under another name if the text needs Euler's number too.
fn charge(span: Span, sheet: &Sheet) -> Offer {
    match sheet.formulas().flat_map(exponentials).next() {
        Some(_) => Offer::editing("Make it a slider, q_e", [Edit::new(span, " q_e ")]),
        None => slider("e"),
    }
}

/// Puts a degree sign on the initial value of `name`, and on the ends of its range.
fn in_degrees(name: &str, sheet: &Sheet) -> Option<Offer> {
    let line = &sheet.initial(name, 0)?.line;
    let ends = line.range.iter().flat_map(|ends| [&ends.low, &ends.high]);
    let numbers = ends.chain([&line.body]);
    let edits = numbers.map(|number| insertion(number.span.end, "°"));
    Some(Offer::editing("Read it in degrees", edits))
}

/// Rewrites the `head` of an unused line.
fn intended(intent: &Intent, head: Span) -> Option<Offer> {
    let new = match intent {
        Intent::InitialValue(name) => format!("{name}(0)"),
        Intent::InitialVelocity(name) => format!("{name}'(0)"),
        Intent::Force(name) => format!("f_{name}"),
        Intent::Dissipation(_) | Intent::Hamiltonian => return None,
    };
    Some(writing(head, &new))
}
