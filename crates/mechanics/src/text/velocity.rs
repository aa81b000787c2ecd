//! Names that stand for velocities, in a text that has no derivative at all.

use super::angle::{angles, is_named_as_angle, is_named_as_position};
use super::key::whole_name;
use super::mention::mentions;
use super::sheet::Sheet;
use actio_formula::Span;
use actio_formula::name::parts;
use rustc_hash::{FxHashMap, FxHashSet};

/// What programs put before and after the name of a coordinate, to name its velocity.
const VELOCITY_AFFIXES: [(&str, &str); 8] = [
    ("d", ""),
    ("D", ""),
    ("d_", ""),
    ("v", ""),
    ("v_", ""),
    ("", "d"),
    ("", "_d"),
    ("", "dt"),
];

/// An undefined name, the position that it is the velocity of, and where it is used.
type Velocity = (String, String, Span);

/// Those that are spelt like `dx`, those that have a customary letter, or else the u of L(a, u).
pub(super) fn named_velocities(sheet: &Sheet) -> Vec<Velocity> {
    let mut free: Vec<(String, Span)> = typed_words(sheet);
    let mentioned = mentions(sheet).into_iter();
    free.extend(mentioned.map(|mention| (mention.name.to_owned(), mention.span)));
    free.retain(|(name, _)| sheet.definition(name).is_none());

    let turning = sheet.formulas().flat_map(angles);
    let turning: FxHashSet<&str> = turning.map(|(name, _)| name).collect();
    let mut found = Vec::new();
    let mut seen = FxHashSet::default();
    free.retain(|(name, _)| seen.insert(name.clone()));
    for (word, span) in &free {
        let position = affixed(word, &turning, sheet);
        found.extend(position.map(|position| (word.clone(), position, *span)));
    }
    let taken: FxHashSet<&str> = found.iter().map(|(_, position, _)| &**position).collect();
    // Where there is a t, an angle may be the phase in cos(ωt + φ).
    let has_time = seen.contains("t");
    let is_phase = |name: &str| has_time && is_named_as_angle(name) && !turning.contains(name);
    let mut open: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
    for (name, _) in &free {
        if !taken.contains(name.as_str()) && !is_phase(name) {
            open.entry(parts(name).1).or_default().push(name);
        }
    }
    for (word, span) in &free {
        let position = lettered(word, &open).map(str::to_owned);
        let position = position.or_else(|| like_component(word, sheet));
        found.extend(position.map(|position| (word.clone(), position, *span)));
    }
    if let ([], [position, velocity]) = (&found[..], &sheet.arguments[..]) {
        let used = free.iter().find(|(word, _)| word == velocity);
        found.extend(used.map(|(_, span)| (velocity.clone(), position.clone(), *span)));
    }
    found
}

/// The x of `dx` or `xd`. The `turning` names are angles, whatever their letters.
fn affixed(word: &str, turning: &FxHashSet<&str>, sheet: &Sheet) -> Option<String> {
    let (letters, index) = word.split_at(word.trim_end_matches(char::is_numeric).len());
    // The suffix may come before the index or after it: qd1 or q1d.
    let stem = |(before, after): (&str, &str)| {
        let stem = letters.strip_prefix(before)?.strip_suffix(after)?;
        whole_name(&[stem, index].concat())
    };
    let may_move = |name: &String| {
        let is_customary = is_named_as_position(name) || is_named_as_angle(name) || name == "r";
        // A single letter is too often a constant, as in kd.
        let is_declared = name.len() > 1 && sheet.symbols.iter().any(|each| each.name == *name);
        (is_customary || is_declared || turning.contains(name.as_str()))
            && sheet.definition(name).is_none()
    };
    VELOCITY_AFFIXES.into_iter().filter_map(stem).find(may_move)
}

/// For v₁ the only position with that subscript, and for ω₁ the only such angle. The names that
/// are still `open` are listed by their subscripts.
fn lettered<'a>(word: &str, open: &FxHashMap<&str, Vec<&'a str>>) -> Option<&'a str> {
    let (letter, subscript) = parts(word);
    let fits = |name: &str| match letter {
        "v" => is_named_as_position(name),
        _ => is_named_as_angle(name),
    };
    if !matches!(letter, "v" | "omega" | "w") {
        return None;
    }
    let mut fitting = open.get(subscript)?.iter().filter(|name| fits(name));
    let only = fitting.next()?;
    fitting.next().is_none().then_some(*only)
}

/// The q0 for `v[0]` or `dq[0]`, in a program that declares both vectors.
fn like_component(word: &str, sheet: &Sheet) -> Option<String> {
    let (vector, index) = parts(word);
    let declared = || sheet.symbols.iter().map(|each| each.name.as_str());
    let is_component = index.parse::<u8>().is_ok()
        && declared().any(|name| name == vector)
        && declared().all(|name| name != word);
    let is_rate_of = |name: &&str| {
        let is_spelt = |(before, after): (&str, &str)| [before, name, after].concat() == vector;
        matches!(*name, "q" | "x") && (vector == "v" || VELOCITY_AFFIXES.into_iter().any(is_spelt))
    };
    let position = declared().find(is_rate_of).filter(|_| is_component)?;
    Some(format!("{position}{index}"))
}

/// The words of the formulas before they are split, each with the place of its formula.
fn typed_words(sheet: &Sheet) -> Vec<(String, Span)> {
    let mut words = Vec::new();
    let mut seen = FxHashSet::default();
    for entry in &sheet.entries {
        let span = entry.line.body.span;
        let is_gap = |c: char| !c.is_alphanumeric() && c != '_';
        let formula = without_index_brackets(span.of(&sheet.text));
        let new = formula
            .split(is_gap)
            .filter(|word| seen.insert((*word).to_owned()));
        let typed = new.filter_map(whole_name);
        words.extend(typed.map(|word| (word, span)));
    }
    words
}

/// With `q1]` for `q[1]`, so that the index is a part of its word.
fn without_index_brackets(formula: &str) -> String {
    let mut pieces = formula.split('[');
    let mut joined = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let is_index = piece.trim_start_matches(char::is_numeric).starts_with(']');
        joined.extend((!is_index).then_some('['));
        joined.push_str(piece);
    }
    joined
}
