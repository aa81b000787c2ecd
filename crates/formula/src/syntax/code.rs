//! What programming languages write within a formula, as the glyphs that mean the same.

use super::foreign::Foreign;
use super::glyph::{
    DOT, Glyph, Reader, ends_factor, glyphs_of, is_letter, last_letter, text_of, trim_end,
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

/// Whole words, and what they stand for.
const WORDS: [(&str, &str); 4] = [
    ("S.Half", "(1/2)"),
    ("%pi", "pi"),
    ("%e", "e"),
    ("lamda", "λ"),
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
        let rewritten = rules(first.letter).iter().find_map(|rule| {
            let mut ahead = input;
            Some((rule(&mut ahead, &output)?, ahead))
        });
        if let Some((text, after)) = rewritten {
            input = after;
            output.extend(glyphs_of(&text, input.span_since(first.span)));
        } else {
            output.extend(input.take());
        }
    }
    output
}

/// Takes something from the input, which follows some glyphs, and gives what it stands for.
type Rule = fn(&mut Reader, &[Glyph]) -> Option<String>;

/// The rules that may take something which starts with `first`, in the order to try them.
fn rules(first: char) -> &'static [Rule] {
    match first {
        'S' => &[prefix, word, subscript],
        'l' => &[prefix, word],
        '%' => &[word],
        '.' => &[method, punctuation],
        '/' | ':' => &[punctuation],
        _ if is_letter(first) => &[prefix],
        _ => &[],
    }
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Whether a word can start after `before`, as it does in `2np.pi`.
fn at_word_start(before: &[Glyph]) -> bool {
    !last_letter(before).is_some_and(|c| is_letter(c) || c == '_')
}

/// Takes the `sm.` of `sm.cos`, or the `std::` of `std::cos`.
fn prefix(input: &mut Reader, before: &[Glyph]) -> Option<String> {
    if !at_word_start(before) || !input.sees(0, is_letter) {
        return None;
    }
    let mut near = Reader::new(&input.rest()[..input.rest().len().min(REACH)]);
    let after = near.rest().iter().find(|glyph| !is_in_name(glyph.letter))?;
    if !matches!(after.letter, '.' | ':') {
        return None;
    }
    let owner = near.take_while(is_in_name);
    let separator = [".", "::"]
        .into_iter()
        .find(|separator| near.eat(separator))?;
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
    (is_module || is_owner).then(|| {
        input.skip(owner.chars().count() + separator.len());
        String::new()
    })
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

fn word(input: &mut Reader, before: &[Glyph]) -> Option<String> {
    let (_, meaning) = WORDS.into_iter().find(|(word, _)| input.eat(word))?;
    (at_word_start(before) && !input.sees(0, is_letter)).then(|| meaning.to_owned())
}

/// Takes Mathematica's `Subscript[m, 1]`.
fn subscript(input: &mut Reader, _: &[Glyph]) -> Option<String> {
    input.eat("Subscript[").then_some(())?;
    let base = input.take_while(is_in_name);
    input.eat(",").then_some(())?;
    let index = input.take_while(|c| is_in_name(c) || " ,'".contains(c));
    let index = index.replace('\'', "");
    input.eat("]").then(|| format!("{base}_{{{index}}}"))
}

/// Takes `.diff(t)`, or the full stop of Julia's `cos.(x)`.
fn method(input: &mut Reader, before: &[Glyph]) -> Option<String> {
    input.eat(".").then_some(())?;
    if input.eat("diff") {
        return Some(DOT.to_string().repeat(order(input)?));
    }
    let length = before
        .iter()
        .rev()
        .take_while(|glyph| is_letter(glyph.letter));
    let name = text_of(&before[before.len() - length.count()..]);
    (input.peek(0) == Some('(') && Function::named(&name).is_some()).then(String::new)
}

/// Takes Julia's `//`, MATLAB's final `...` or Maple's final `:`.
fn punctuation(input: &mut Reader, before: &[Glyph]) -> Option<String> {
    if input.eat("//") {
        return Some("/".to_owned());
    }
    let continues = input.eat("...");
    if !continues && !input.eat(":") {
        return None;
    }
    let mut ahead = *input;
    ahead.skip_spaces();
    ahead.eat("#");
    let ends_line = ahead.peek(0).is_none_or(|next| next == '\n');
    if continues {
        return ends_line.then(String::new);
    }
    let near = &before[before.len().saturating_sub(LONGEST_STATEMENT)..];
    let line = near.rsplit(|glyph| glyph.letter == '\n').next()?;
    let follows_formula = last_letter(trim_end(line)).is_some_and(ends_factor);
    let is_maple = || {
        line.windows(2)
            .any(|pair| pair[0].letter == ':' && pair[1].letter == '=')
    };
    (follows_formula && input.peek(0) != Some('=') && (ends_line || is_maple())).then(|| ";".into())
}
