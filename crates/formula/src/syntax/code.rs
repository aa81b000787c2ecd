//! What programming languages write within a formula, as the glyphs that mean the same.

use super::foreign::Foreign;
use super::glyph::{
    DOT, Glyph, Reader, ends_factor, glyphs_of, is_in_name, is_letter, last_letter, text_of,
    trim_end,
};
use crate::function::Function;

/// Whatever follows one of these and a full stop is a name: `np.e`, `self.m`.
const OWNERS: [&str; 14] = [
    "np",
    "numpy",
    "math",
    "Math",
    "sp",
    "sym",
    "sympy",
    "scipy",
    "self",
    "this",
    "params",
    "par",
    "const",
    "constants",
];

/// What any module may hold, besides functions.
const MEMBERS: [&str; 6] = ["pi", "Pi", "PI", "E", "S", "Half"];

/// Takes the rest of something whose opening has been taken, and gives what it all stands for.
/// It follows some glyphs.
type Rule = fn(&mut Reader, &[Glyph]) -> Option<String>;

/// Each rule, after the opening that calls for it. The first that succeeds is taken.
const RULES: &[(&str, Rule)] = &[
    ("S.Half", |input, before| word("(1/2)", input, before)),
    ("%pi", |input, before| word("pi", input, before)),
    ("%e", |input, before| word("e", input, before)),
    ("lamda", |input, before| word("λ", input, before)),
    ("Subscript[", subscript),
    (".diff", derivative),
    (".", broadcast),
    // Julia's exact division.
    ("//", |_, _| Some("/".to_owned())),
    ("...", continuation),
    (":", terminator),
];

/// How far back from a colon to look for the `:=` of a statement of Maple's.
const LONGEST_STATEMENT: usize = 500;

/// Longer than any prefix or index.
const REACH: usize = 64;

/// `glyphs` without prefixes, methods and the marks that continue or end a line.
pub(super) fn plain(glyphs: &[Glyph]) -> Vec<Glyph> {
    let mut input = Reader::new(glyphs);
    let mut output = Vec::with_capacity(glyphs.len());
    while let Some(&first) = input.rest().first() {
        if let Some((text, after)) = rewrite(first, input, &output) {
            input = after;
            output.extend(glyphs_of(&text, input.span_since(first.span)));
        } else {
            output.extend(input.take());
        }
    }
    output
}

/// What the start of `input` stands for, and what is left of it. Its `first` glyph follows `before`.
fn rewrite<'a>(first: Glyph, input: Reader<'a>, before: &[Glyph]) -> Option<(String, Reader<'a>)> {
    let mut ahead = input;
    if is_letter(first.letter) && take_prefix(&mut ahead, before).is_some() {
        return Some((String::new(), ahead));
    }
    for &(opening, rule) in RULES {
        let mut ahead = input;
        if first.starts(opening)
            && ahead.eat(opening)
            && let Some(text) = rule(&mut ahead, before)
        {
            return Some((text, ahead));
        }
    }
    None
}

/// Whether a rule may change something within `word`.
pub(super) fn may_rewrite(word: &str) -> bool {
    let is_inside = |opening: &str| word.len() >= opening.len() && word.contains(opening);
    RULES.iter().any(|(opening, _)| is_inside(opening))
}

/// Whether a word can start after `before`, as it does in `2np.pi`.
fn at_word_start(before: &[Glyph]) -> bool {
    !last_letter(before).is_some_and(|c| is_letter(c) || c == '_')
}

/// Takes the `sm.` of `sm.cos`, or the `std::` of `std::cos`.
fn take_prefix(input: &mut Reader, before: &[Glyph]) -> Option<()> {
    at_word_start(before).then_some(())?;
    let glyphs = &input.rest()[..input.rest().len().min(REACH)];
    let length = glyphs.iter().position(|glyph| !is_in_name(glyph.letter))?;
    let mut near = Reader::new(&glyphs[length..]);
    let is_next = |separator: &&&str| glyphs[length].starts(separator) && near.eat(separator);
    let separator = [".", "::"].iter().find(is_next)?;
    let owner = text_of(&glyphs[..length]);
    let mut member = near.take_while(is_in_name);
    let is_method = member == "diff" && !holds_subject(near);
    while near.eat(".") && near.sees(0, is_letter) && member != "S" {
        member = near.take_while(is_in_name);
    }
    let is_library = Function::named(&member).is_some()
        || Foreign::named(&member).is_some()
        || MEMBERS.contains(&&*member);
    // Some write a product with a full stop, as in mgl.cos(x).
    let may_be_factor = owner.len() < 2 || owner.contains("mg") || owner.contains("gl");
    let is_imported =
        || text_of(&before[..before.len().min(REACH)]).contains(&format!("as {owner}"));
    let is_module = is_library && !is_method && (!may_be_factor || is_imported());
    let is_owner = OWNERS.contains(&&*owner) && member.starts_with(is_letter) && !is_method;
    (is_module || is_owner).then(|| input.skip(length + separator.len()))
}

/// Whether the arguments of `diff` that come next hold what is differentiated.
fn holds_subject(mut arguments: Reader) -> bool {
    arguments.peek(0) == Some('(') && order(&mut arguments).is_none()
}

/// Takes the arguments of the method `diff`, if they ask for a time derivative of some order.
fn order(input: &mut Reader) -> Option<usize> {
    match &*text_of(input.take_group('(')?).replace(' ', "") {
        "" | "t" | "t,1" => Some(1),
        "t,2" | "t,t" => Some(2),
        _ => None,
    }
}

/// Gives the `meaning` if what has been taken is a whole word.
fn word(meaning: &str, input: &Reader, before: &[Glyph]) -> Option<String> {
    (at_word_start(before) && !input.sees(0, is_letter)).then(|| meaning.to_owned())
}

/// Takes Mathematica's `Subscript[m, 1]`.
fn subscript(input: &mut Reader, _: &[Glyph]) -> Option<String> {
    let base = input.take_while(is_in_name);
    input.eat(",").then_some(())?;
    let index = input.take_while(|c| is_in_name(c) || " ,'".contains(c));
    let index = index.replace('\'', "");
    input.eat("]").then(|| format!("{base}_{{{index}}}"))
}

/// Takes `.diff(t)`.
fn derivative(input: &mut Reader, _: &[Glyph]) -> Option<String> {
    Some(DOT.to_string().repeat(order(input)?))
}

/// Drops the full stop of Julia's `cos.(x)`.
fn broadcast(input: &mut Reader, before: &[Glyph]) -> Option<String> {
    let length = before
        .iter()
        .rev()
        .take_while(|glyph| is_letter(glyph.letter));
    let name = text_of(&before[before.len() - length.count()..]);
    (input.peek(0) == Some('(') && Function::named(&name).is_some()).then(String::new)
}

/// Whether nothing but a comment is left of the line.
fn ends_line(mut ahead: Reader) -> bool {
    ahead.skip_spaces();
    ahead.eat("#");
    ahead.peek(0).is_none_or(|next| next == '\n')
}

/// Drops MATLAB's final `...`.
fn continuation(input: &mut Reader, _: &[Glyph]) -> Option<String> {
    ends_line(*input).then(String::new)
}

/// Takes Maple's final `:`.
fn terminator(input: &mut Reader, before: &[Glyph]) -> Option<String> {
    let near = &before[before.len().saturating_sub(LONGEST_STATEMENT)..];
    let line = near.rsplit(|glyph| glyph.letter == '\n').next()?;
    let follows_formula = last_letter(trim_end(line)).is_some_and(ends_factor);
    let is_maple = || {
        line.windows(2)
            .any(|pair| pair[0].letter == ':' && pair[1].letter == '=')
    };
    let is_final = || input.peek(0) != Some('=') && (ends_line(*input) || is_maple());
    (follows_formula && is_final()).then(|| ";".into())
}
