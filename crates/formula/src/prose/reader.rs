//! One pass over the LaTeX. Each method gives markup, or `None` at a mistake.

use super::signs::{self, Sign};
use crate::function::Function;
use crate::name::greek_letter;
use crate::print::escape;

/// Deeper than any sentence's formula, and shallow enough for the stack.
const MAX_DEPTH: usize = 40;
/// No command has more letters.
const LONGEST_NAME: usize = 20;
/// What ends a row of atoms.
const ENDS: [&str; 5] = ["}", "&", r"\\", r"\right", r"\end"];
const UPRIGHT: &str = r#"<mi mathvariant="normal">"#;

/// What is left of the source, and how many atoms are open.
pub(super) struct Reader<'a> {
    rest: &'a str,
    depth: usize,
    /// In a source without commands, `theta` and `sin` need no backslash.
    has_bare_names: bool,
}

impl<'a> Reader<'a> {
    pub fn new(rest: &'a str) -> Self {
        let has_bare_names = !rest.contains('\\');
        Self {
            rest,
            depth: 0,
            has_bare_names,
        }
    }

    /// All of the source.
    pub fn formula(mut self) -> Option<String> {
        let row = self.row()?;
        self.peek().is_empty().then_some(row)
    }

    /// The next command with its backslash, or else one character. It is empty at the end.
    fn peek(&self) -> &'a str {
        let rest = self.rest.trim_start();
        let first = |text: &str| text.chars().next().map_or(0, char::len_utf8);
        let letters = |text: &str| {
            text.bytes()
                .take(LONGEST_NAME)
                .take_while(u8::is_ascii_alphabetic)
                .count()
        };
        let length = match rest.strip_prefix('\\') {
            Some(name) => 1 + letters(name).max(first(name)),
            None if self.has_bare_names && is_name(&rest[..letters(rest)]) => letters(rest),
            None => first(rest),
        };
        &rest[..length]
    }

    fn take(&mut self) -> &'a str {
        let token = self.peek();
        self.rest = &self.rest.trim_start()[token.len()..];
        token
    }

    fn skip(&mut self, token: &str) -> bool {
        let is_next = self.peek() == token;
        if is_next {
            self.take();
        }
        is_next
    }

    fn expect(&mut self, token: &str) -> Option<()> {
        self.skip(token).then_some(())
    }

    /// The characters up to `end`, which is passed.
    fn until(&mut self, end: char) -> Option<&'a str> {
        let (inside, rest) = self.rest.split_once(end)?;
        self.rest = rest;
        Some(inside)
    }

    /// An argument that is not mathematics.
    fn verbatim(&mut self) -> Option<&'a str> {
        match self.take() {
            "{" => self.until('}'),
            "" => None,
            token => Some(token),
        }
    }

    fn row(&mut self) -> Option<String> {
        let mut row = String::new();
        while !self.peek().is_empty() && !ENDS.contains(&self.peek()) {
            let base = self.base(&row)?;
            row += &self.with_scripts(base)?;
        }
        Some(element("mrow", &row))
    }

    /// What scripts attach to, after the markup `before` it.
    fn base(&mut self, before: &str) -> Option<String> {
        let rest = self.rest.trim_start();
        let is_in_number = |byte: &u8| byte.is_ascii_digit() || *byte == b'.';
        let digits = &rest[..rest.bytes().take_while(is_in_number).count()];
        let number = digits.trim_end_matches('.');
        if !number.is_empty() {
            self.rest = &rest[number.len()..];
            return Some(element("mn", number));
        }
        let atom = self.atom()?;
        // A browser takes only the first sign of a row for that of a number.
        let follows_operator = before.ends_with("</mo>") && !closes(before);
        let is_sign = ["<mo>−", "<mo>+", "<mo>±"].map(|sign| atom.starts_with(sign));
        if follows_operator && is_sign.contains(&true) {
            return Some(atom.replace("<mo>", r#"<mo form="prefix">"#));
        }
        Some(atom)
    }

    fn with_scripts(&mut self, base: String) -> Option<String> {
        let (mut below, mut above) = (None, None);
        let mut primes = String::new();
        loop {
            if self.skip("'") {
                primes += "<mi>′</mi>";
            } else if below.is_none() && self.skip("_") {
                below = Some(self.atom()?);
            } else if above.is_none() && self.skip("^") {
                above = Some(self.atom()?);
            } else {
                break;
            }
        }
        let is_word = base.starts_with(r#"<mi class="function">"#);
        // The font's prime is raised already.
        let base = match primes.as_str() {
            "" => base,
            _ => element("mrow", &(base + &primes)),
        };
        let whole = match (below, above) {
            (None, None) => base,
            (Some(below), None) => element("msub", &(base + &below)),
            (None, Some(above)) => element("msup", &(base + &above)),
            (Some(below), Some(above)) => element("msubsup", &(base + &below + &above)),
        };
        if is_word && self.peek() != "(" {
            return Some(whole + &space("0.17"));
        }
        Some(whole)
    }

    /// One element: a character, a group, or a command with its arguments.
    fn atom(&mut self) -> Option<String> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return None;
        }
        let token = self.take();
        let atom = match token
            .strip_prefix('\\')
            .or(Some(token).filter(|token| is_name(token)))
        {
            Some(name) => self.command(name)?,
            None if token == "{" => self.row().filter(|_| self.skip("}"))?,
            None => character(token.chars().next()?)?,
        };
        self.depth -= 1;
        Some(atom)
    }

    fn command(&mut self, name: &str) -> Option<String> {
        Some(match name {
            "frac" | "tfrac" | "dfrac" => element("mfrac", &(self.atom()? + &self.atom()?)),
            "binom" => {
                let pair = self.atom()? + &self.atom()?;
                let stack = format!(r#"<mfrac linethickness="0">{pair}</mfrac>"#);
                fenced("(", &stack, ")")
            }
            "sqrt" if !self.has_bare_names => self.root()?,
            "overset" | "stackrel" => self.stacked("mover")?,
            "underset" => self.stacked("munder")?,
            "text" | "textrm" | "mbox" => text(self.verbatim()?),
            "textit" | "emph" => classed("italic", &text(self.verbatim()?)),
            "textbf" => classed("bold", &text(self.verbatim()?)),
            "operatorname" => word(self.verbatim()?),
            "mathrm" | "mathsf" => self.atom()?.replace("<mi>", UPRIGHT),
            "mathit" => self.atom()?,
            "mathbf" => classed("bold", &self.atom()?.replace("<mi>", UPRIGHT)),
            "boldsymbol" | "bm" => classed("bold", &self.atom()?),
            "overline" | "underline" | "boxed" => classed(name, &self.atom()?),
            "mathbb" => letter(signs::blackboard(self.verbatim()?)?),
            "mathcal" | "mathscr" => letter(signs::script(self.verbatim()?)?),
            "left" => self.bracketed()?,
            "begin" => self.table()?,
            "big" | "Big" | "bigg" | "Bigg" | "bigl" | "Bigl" | "bigr" | "Bigr" => self.atom()?,
            "displaystyle" | "textstyle" | "!" => space("0"),
            "," => space("0.17"),
            ":" | ";" | " " => space("0.28"),
            "quad" => space("1"),
            "qquad" => space("2"),
            "{" | "}" => bracket(name.chars().next()?),
            "|" => bracket('‖'),
            "%" | "&" | "#" | "_" => text(name),
            _ => self.accented_or_sign(name)?,
        })
    }

    fn accented_or_sign(&mut self, name: &str) -> Option<String> {
        if let Some(mark) = signs::accent(name) {
            let base = self.atom()?;
            let mark = format!(r#"<mo class="over-{name}" stretchy="false">{mark}</mo>"#);
            return Some(format!(r#"<mover accent="true">{base}{mark}</mover>"#));
        }
        let sign = signs::sign(name)?;
        // Within a line, limits stand beside their sign.
        _ = self.skip(r"\limits") || self.skip(r"\nolimits");
        Some(match sign {
            Sign::Letter(sign) => letter(sign),
            Sign::Operator(sign) => operator(sign),
            Sign::Bracket(sign) => bracket(sign),
            Sign::Word => word(name),
        })
    }

    fn root(&mut self) -> Option<String> {
        if !self.skip("[") {
            return Some(element("msqrt", &self.atom()?));
        }
        let rest = self.until(']')?;
        let degree = Self { rest, ..*self }.formula()?;
        Some(element("mroot", &(self.atom()? + &degree)))
    }

    fn stacked(&mut self, tag: &str) -> Option<String> {
        let label = self.atom()?;
        Some(element(tag, &(self.atom()? + &label)))
    }

    /// What follows `\left`, up to its `\right`.
    fn bracketed(&mut self) -> Option<String> {
        let open = self.delimiter()?;
        let inside = self.row()?;
        self.expect(r"\right")?;
        Some(fenced(&open, &inside, &self.delimiter()?))
    }

    fn delimiter(&mut self) -> Option<String> {
        match self.take() {
            "." => Some(String::new()),
            r"\|" => Some("‖".to_owned()),
            token @ ("(" | ")" | "[" | "]" | "|" | r"\{" | r"\}") => Some(token.replace('\\', "")),
            token => match signs::sign(token.strip_prefix('\\')?)? {
                Sign::Bracket(sign) => Some(sign.into()),
                _ => None,
            },
        }
    }

    /// What follows `\begin`, up to its `\end`.
    fn table(&mut self) -> Option<String> {
        let kind = self.verbatim()?;
        let (open, close) = match kind {
            "matrix" | "aligned" => ("", ""),
            "pmatrix" => ("(", ")"),
            "bmatrix" => ("[", "]"),
            "vmatrix" => ("|", "|"),
            "cases" => ("{", ""),
            _ => return None,
        };
        let mut table = String::from("<mtable><mtr>");
        loop {
            table += &element("mtd", &self.row()?);
            match self.take() {
                "&" => {}
                r"\\" => table += "</mtr><mtr>",
                r"\end" if self.verbatim()? == kind => break,
                _ => return None,
            }
        }
        Some(fenced(open, &(table + "</mtr></mtable>"), close))
    }
}

/// Whether the system language knows this word as a Greek letter or a function.
fn is_name(word: &str) -> bool {
    greek_letter(word).is_some() || Function::named(word).is_some()
}

fn element(tag: &str, content: &str) -> String {
    format!("<{tag}>{content}</{tag}>")
}

fn classed(class: &str, content: &str) -> String {
    format!(r#"<mrow class="{class}">{content}</mrow>"#)
}

/// Whether the operator that ends this markup also ends a term.
fn closes(markup: &str) -> bool {
    let content = markup.trim_end_matches("</mo>");
    content.ends_with([')', ']', '}', '⟩', '|', '‖', '⌋', '⌉', '!'])
}

fn character(sign: char) -> Option<String> {
    Some(match sign {
        '}' | '&' | '^' | '_' | '#' => return None,
        '(' | ')' | '[' | ']' | '|' => bracket(sign),
        '-' => operator('−'),
        '*' => operator('∗'),
        '~' => space("0.28"),
        '0'..='9' => element("mn", &sign.to_string()),
        // As operators these would have room round them.
        '/' | '.' => letter(sign),
        _ if sign.is_alphabetic() => letter(sign),
        _ => operator(sign),
    })
}

fn letter(sign: char) -> String {
    let is_upright = ('Α'..='Ω').contains(&sign) || sign == '∇';
    let open = if is_upright { UPRIGHT } else { "<mi>" };
    format!("{open}{sign}</mi>")
}

fn operator(sign: char) -> String {
    element("mo", &escape(&sign.to_string()))
}

fn bracket(sign: char) -> String {
    format!(r#"<mo stretchy="false" lspace="0" rspace="0">{sign}</mo>"#)
}

fn fenced(open: &str, inside: &str, close: &str) -> String {
    element("mrow", &format!("<mo>{open}</mo>{inside}<mo>{close}</mo>"))
}

fn word(name: &str) -> String {
    format!(r#"<mi class="function">{}</mi>"#, escape(name))
}

/// A browser would drop plain spaces at its ends.
fn text(words: &str) -> String {
    element("mtext", &escape(words).replace(' ', "\u{a0}"))
}

fn space(ems: &str) -> String {
    format!(r#"<mspace width="{ems}em"></mspace>"#)
}
