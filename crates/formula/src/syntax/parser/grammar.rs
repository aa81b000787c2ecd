//! Precedence, with the conventions of print: juxtaposition, `sin 2x`, `sin²x`, `|x|` and `p²/2m`.
//!
//! ```text
//! sum     = ±dot { ±dot }
//! dot     = cross { "·" ±cross }
//! cross   = term { "×" ±term }
//! term    = power { power | "*" ±power | "/" divisor }
//! divisor = ±power { touching name }
//! power   = primary ["°"] ["^" ±power]
//! primary = number | name | call | "(" sum { "," sum } ")" primes | "|" sum "|"
//!         | "√" [index] primary | "\frac" primary primary | "d/dt" power
//! call    = function ["^" ±primary] ( "(" sum { "," sum } ")" | ±power { plain name } [bracket] )
//! ```

use super::argument::{self, Reach};
use super::convention::{self, Gap};
use super::cursor::Cursor;
use super::fallen;
use crate::edit::Edit;
use crate::expr::{Expr, Kind};
use crate::function::Function;
use crate::limit::{Limit, MAX_NESTING};
use crate::mistake::Mistake;
use crate::note::{Ambiguity, Note};
use crate::number;

use crate::remark::Remark;
use crate::span::Span;
use crate::syntax::foreign::{self, Foreign};
use crate::syntax::token::{Bracket, Sign, Symbol, Token, lone_in_brackets};
use crate::syntax::vocabulary::Vocabulary;

type Parsed<T = Expr> = Result<T, Remark<Mistake>>;

/// Reads the tokens of one phrase, which hold no words.
pub(in crate::syntax) struct Parser<'a> {
    cursor: Cursor<'a>,
    depth: usize,
    vocabulary: &'a Vocabulary,
    notes: &'a mut Vec<Remark<Note>>,
}

impl<'a> Parser<'a> {
    /// A parser for the phrase at `span`, which adds to `notes`.
    pub fn new(
        tokens: &'a [Token],
        span: Span,
        vocabulary: &'a Vocabulary,
        notes: &'a mut Vec<Remark<Note>>,
    ) -> Self {
        Self {
            cursor: Cursor::new(tokens, span),
            depth: 0,
            vocabulary,
            notes,
        }
    }

    /// All the tokens as one formula.
    pub fn formula(mut self) -> Parsed {
        let formula = self.sum()?;
        match self.cursor.peek() {
            None => Ok(formula),
            Some(_) => Err(self.cursor.unexpected()),
        }
    }

    /// All the tokens as factors side by side, with or without commas.
    pub fn arguments(mut self) -> Parsed<Vec<Expr>> {
        let mut arguments = Vec::new();
        while self.cursor.peek().is_some() {
            arguments.push(self.power()?);
            self.cursor.eat(Sign::Comma);
        }
        Ok(arguments)
    }

    /// Applies `rule` one level deeper. Every cycle of rules passes through here.
    fn nested(&mut self, rule: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        if self.depth == MAX_NESTING {
            return Err(Remark::new(self.cursor.last, Limit::Nesting));
        }
        self.depth += 1;
        let parsed = rule(self);
        self.depth -= 1;
        parsed
    }

    /// As `nested`, except that a bracket counts for itself.
    fn operand(&mut self, rule: fn(&mut Self) -> Parsed) -> Parsed {
        if self.cursor.at_bracket() {
            rule(self)
        } else {
            self.nested(rule)
        }
    }

    /// Applies `rule` after any plus and minus signs.
    fn signed(&mut self, rule: fn(&mut Self) -> Parsed) -> Parsed {
        let negative = self.cursor.eat_signs();
        let size = rule(self)?;
        Ok(if negative { size.negated() } else { size })
    }

    fn plain_name(&self) -> Option<Gap> {
        convention::plain_name(self.cursor.rest, self.vocabulary)
    }

    fn at_touching_name(&self) -> bool {
        self.plain_name() == Some(Gap::Touching)
    }

    fn note_grouping(&mut self, reading: &Expr, ambiguity: Ambiguity) {
        self.notes.push(convention::grouping(reading, ambiguity));
    }

    fn sum(&mut self) -> Parsed {
        let mut terms = vec![self.signed(Self::dot)?];
        while self.cursor.at(Sign::Plus) || self.cursor.at(Sign::Minus) {
            terms.push(self.signed(Self::dot)?);
        }
        Ok(Expr::sum(terms))
    }

    /// Without vectors, · and × are plain products, which `term` takes.
    fn dot(&mut self) -> Parsed {
        let first = self.term()?;
        if self.cursor.at(Sign::Inner) || self.cursor.at(Sign::Cross) {
            return self.rest_of_dot(first);
        }
        Ok(first)
    }

    /// After the `first` term of a product with · or ×. So a·b × c is a·(b × c).
    fn rest_of_dot(&mut self, first: Expr) -> Parsed {
        let mut dotted = Vec::new();
        let mut crossed = vec![first];
        loop {
            if !self.cursor.eat(Sign::Cross) {
                dotted.push(Expr::joined(std::mem::take(&mut crossed), 1.0, Kind::Cross));
                if !self.cursor.eat(Sign::Inner) {
                    return Ok(Expr::joined(dotted, 1.0, Kind::Dot));
                }
            }
            crossed.push(self.signed(Self::term)?);
        }
    }

    fn term(&mut self) -> Parsed {
        // Finished quotients are set aside, so that a/b c/d stays two fractions.
        let mut finished = Vec::new();
        let mut factors = vec![self.power()?];
        loop {
            if self.cursor.eat(Sign::Times) {
                factors.push(self.signed(Self::power)?);
            } else if self.cursor.eat(Sign::Slash) {
                finished.push(self.quotient(std::mem::take(&mut factors))?);
            } else if self.cursor.at_factor() {
                let factor = self.power()?;
                if factor.is_number() && ends_in_number(&factors) {
                    return Err(Remark::new(factor.span, Mistake::AdjacentNumbers));
                }
                factors.push(factor);
            } else {
                finished.append(&mut factors);
                return Ok(Expr::product(finished));
            }
        }
    }

    /// Divides the factors `above` by what follows a slash, and by what follows any more.
    fn quotient(&mut self, above: Vec<Expr>) -> Parsed {
        let mut below = Vec::new();
        let mut took_names = false;
        loop {
            below.push(self.signed(Self::power)?);
            // 1/2m is half of m, but p²/2m divides by m.
            let is_fraction = ends_in_number(&above) && ends_in_number(&below);
            while !is_fraction && self.at_touching_name() {
                below.push(self.power()?);
                took_names = true;
            }
            if !self.cursor.eat(Sign::Slash) {
                break;
            }
        }
        let ends_clearly = ends_in_number(&below) && !self.at_touching_name();
        let quotient = Expr::product(above).over(Expr::product(below));
        if took_names {
            self.note_grouping(&quotient, Ambiguity::LongDivisor);
        } else if self.cursor.at_factor() && !ends_clearly {
            self.note_grouping(&quotient, Ambiguity::ShortDivisor);
        }
        Ok(quotient)
    }

    fn power(&mut self) -> Parsed {
        let mut base = self.primary()?;
        if self.cursor.eat(Sign::Degree) {
            base = Expr::at(self.cursor.last, foreign::radians(base));
        }
        if !self.cursor.eat(Sign::Caret) {
            return Ok(base);
        }
        let is_bare = !self.cursor.at_bracket();
        let exponent = self.operand(|parser| parser.signed(Self::power))?;
        let may_be_root = exponent.kind == Kind::Number(1.0) && self.cursor.at(Sign::Slash);
        let may_run_on = convention::is_e(&base, self.vocabulary) && self.at_touching_name();
        // The (t) of ẋ²(t) belongs to x.
        if matches!(&base.kind, Kind::Name(name, primes) if *primes > 0 || self.vocabulary.variables.contains(name))
            && lone_in_brackets(self.cursor.rest).and_then(Token::name) == Some("t")
        {
            self.cursor.advance(3);
        }
        let power = base.raised(exponent);
        if is_bare && (may_be_root || may_run_on) {
            self.note_grouping(&power, Ambiguity::Exponent);
        }
        Ok(power)
    }

    fn primary(&mut self) -> Parsed {
        if !self.cursor.at_factor() && !self.cursor.at(Sign::Bar) {
            return Err(self.cursor.unexpected());
        }
        let token = &self.cursor.rest[0];
        self.cursor.advance(1);
        let kind = match &token.symbol {
            Symbol::Open(_) => self.group()?,
            Symbol::Number(text) => match number::read(text) {
                Some(value) => Kind::Number(value),
                None => return Err(Remark::new(token.span, Limit::Number)),
            },
            Symbol::Name(name) => self.symbol(name)?,
            Symbol::Function(function) => self.call(*function)?,
            Symbol::Rate => Kind::Rate(Box::new(self.operand(Self::power)?)),
            Symbol::Sign(Sign::Bar) => self.absolute()?,
            Symbol::Sign(Sign::Root) => self.root()?,
            Symbol::Sign(Sign::Fraction) => self.fraction()?,
            Symbol::Fault(mistake) => return Err(Remark::new(token.span, Mistake::clone(mistake))),
            _ => return Err(Remark::new(token.span, Mistake::Stray)),
        };
        Ok(Expr::at(token.span.to(self.cursor.last), kind))
    }

    /// After an opening bracket: a formula or a tuple, and any primes on it.
    fn group(&mut self) -> Parsed<Kind> {
        let opening = self.cursor.last;
        let mut items = self.rest_of_list()?;
        let mut kind = match items.len() {
            1 => items.remove(0).kind,
            _ => Kind::Tuple(items),
        };
        for _ in 0..self.cursor.eat_primes()? {
            let inner = Expr::at(opening.to(self.cursor.last), kind);
            kind = Kind::Rate(Box::new(inner));
        }
        Ok(kind)
    }

    /// At an opening bracket: the formulas in it.
    fn list(&mut self) -> Parsed<Vec<Expr>> {
        self.cursor.advance(1);
        self.rest_of_list()
    }

    /// After an opening bracket: the formulas up to the closing one, cut at commas.
    fn rest_of_list(&mut self) -> Parsed<Vec<Expr>> {
        let was_in_bars = std::mem::replace(&mut self.cursor.in_bars, false);
        let mut items = vec![self.nested(Self::sum)?];
        while self.cursor.eat(Sign::Comma) {
            items.push(self.nested(Self::sum)?);
        }
        self.cursor.in_bars = was_in_bars;
        if !matches!(self.cursor.peek(), Some(Symbol::Close(_))) {
            return Err(self.cursor.unexpected());
        }
        self.cursor.advance(1);
        Ok(items)
    }

    /// After an opening bar.
    fn absolute(&mut self) -> Parsed<Kind> {
        let opening = self.cursor.last;
        let was_in_bars = std::mem::replace(&mut self.cursor.in_bars, true);
        let inside = self.nested(Self::sum)?;
        self.cursor.in_bars = was_in_bars;
        if !self.cursor.eat(Sign::Bar) {
            return Err(Remark::new(opening, Mistake::UnclosedBar));
        }
        Ok(Kind::Call(Function::Abs, vec![inside]))
    }

    /// After a root sign.
    fn root(&mut self) -> Parsed<Kind> {
        let may_be_index = convention::starts_with_index(self.cursor.rest);
        let first = self.operand(Self::primary)?;
        if may_be_index && self.cursor.at_factor() {
            let radicand = self.operand(Self::primary)?;
            return Ok(radicand.raised(Expr::number(1.0).over(first)).kind);
        }
        Ok(Kind::Call(Function::Sqrt, vec![first]))
    }

    /// After `\frac`.
    fn fraction(&mut self) -> Parsed<Kind> {
        let above = self.operand(Self::primary)?;
        let below = self.operand(Self::primary)?;
        Ok(above.over(below).kind)
    }

    /// After a name: its primes, and its arguments if it takes any.
    fn name(&mut self, name: &str) -> Parsed<Kind> {
        let span = self.cursor.last;
        let primes = self.cursor.eat_primes()?;
        if !self.cursor.at_bracket() {
            return Ok(Kind::Name(name.to_owned(), primes));
        }
        if primes == 0 && self.vocabulary.functions.contains(name) {
            return Ok(Kind::Apply(name.to_owned(), self.list()?));
        }
        if let Some(foreign) = Foreign::named(name)
            && !self.vocabulary.defines(name)
        {
            return foreign.apply(name, span, self.list()?);
        }
        self.name_before_bracket(name, primes, span)
    }

    /// After a name: all that belongs to it, which in text from a PDF may be the 2 of ẋ2.
    fn symbol(&mut self, name: &str) -> Parsed<Kind> {
        let start = self.cursor.last;
        let is_dotted = self.cursor.at(Sign::Dot);
        let kind = self.name(name)?;
        let symbol = Expr::at(start.to(self.cursor.last), kind);
        let Some(digits) = fallen::digits(&symbol, is_dotted, self.cursor.rest) else {
            return Ok(symbol.kind);
        };
        self.notes.push(digits.note);
        if !digits.are_square {
            return Ok(symbol.kind);
        }
        self.cursor.advance(1);
        Ok(symbol
            .raised(Expr::at(self.cursor.last, Kind::Number(2.0)))
            .kind)
    }

    /// `x(t)` is the variable x. Any other bracket is left to be the next factor.
    fn name_before_bracket(&mut self, name: &str, mut primes: u8, span: Span) -> Parsed<Kind> {
        let is_variable = primes > 0 || self.vocabulary.variables.contains(name);
        let touches = !self.cursor.rest[0].spaced;
        if let Some(inside) = lone_in_brackets(self.cursor.rest) {
            let is_time = inside.name() == Some("t");
            if is_time && is_variable {
                self.cursor.advance(3);
                primes += self.cursor.eat_primes()?;
            } else if is_time && touches {
                self.notes
                    .push(Remark::new(span, Note::ProductWithTime(name.to_owned())));
            } else if is_variable && touches && inside.number() == Some("0") {
                return Err(Remark::new(
                    span,
                    Mistake::InitialValueInFormula(name.to_owned()),
                ));
            }
        }
        Ok(Kind::Name(name.to_owned(), primes))
    }

    /// After the name of a function, which may carry an exponent, as in sin²x.
    fn call(&mut self, function: Function) -> Parsed<Kind> {
        let word = self.cursor.last;
        if !self.cursor.eat(Sign::Caret) {
            return Ok(self.applied(function, word)?.kind);
        }
        let exponent = self.operand(|parser| parser.signed(Self::primary))?;
        if let Some(inverse) = convention::inverse(function, &exponent) {
            let note = Note::InverseNotReciprocal { function, inverse };
            self.notes.push(Remark::new(word, note));
            return Ok(self.applied(inverse, word)?.kind);
        }
        Ok(self.applied(function, word)?.raised(exponent).kind)
    }

    /// The function named at `word`, with the arguments that come next.
    fn applied(&mut self, mut function: Function, word: Span) -> Parsed {
        let is_mathematica = self.cursor.peek() == Some(&Symbol::Open(Bracket::Square));
        let may_run_on = argument::may_outrun_braces(function, self.cursor.rest);
        let mut arguments = if self.cursor.at_bracket() && !may_run_on {
            self.list()?
        } else if self.cursor.at_factor() || self.cursor.at(Sign::Minus) {
            vec![self.nested(|parser| parser.bare_argument(function))?]
        } else {
            return Err(Remark::new(word, Mistake::MissingArgument(function)));
        };
        // ArcTan[x, y] is atan2(y, x).
        if is_mathematica && function == Function::Atan && arguments.len() == 2 {
            function = Function::Atan2;
            arguments.reverse();
        }
        let span = word.to(self.cursor.last);
        if !function.arity().allows(arguments.len()) {
            return Err(Remark::new(span, Mistake::ArgumentCount(function)));
        }
        Ok(Expr::at(span, Kind::Call(function, arguments)))
    }

    /// In `sin ω t θ̇` the argument runs over plain names, and a space after a variable ends it.
    fn bare_argument(&mut self, function: Function) -> Parsed {
        let (start, tokens) = (self.cursor.last, self.cursor.rest);
        self.notes
            .extend(fallen::square(function, self.cursor.rest));
        let mut factors = vec![self.signed(Self::power)?];
        let mut is_doubtful = false;
        while let Some(gap) = self.plain_name() {
            let after_space = gap == Gap::Spaced;
            let after_variable = convention::varies(&factors[factors.len() - 1], self.vocabulary);
            is_doubtful |= after_space || after_variable;
            if after_space && after_variable {
                break;
            }
            factors.push(self.power()?);
        }
        let gap = Span::new(self.cursor.last.end, self.cursor.last.end);
        let reach = argument::reach(function, &factors, self.cursor.rest, self.vocabulary);
        if matches!(reach, Reach::Inside | Reach::LikelyInside) {
            factors.push(self.power()?);
        }
        let taken = &tokens[..tokens.len() - self.cursor.rest.len()];
        self.notes
            .extend(argument::raised(function, &factors, taken));
        let argument = Expr::product(factors);
        let call = || {
            Expr::at(
                start.to(argument.span),
                Kind::Call(function, vec![argument.clone()]),
            )
        };
        if reach == Reach::LikelyInside {
            let reading = convention::quoted(&call()).unwrap_or_else(|| "one argument".to_owned());
            let note = Note::choice(reading, "the bracket as a factor", Edit::new(gap, " * "));
            self.notes.push(Remark::new(start.to(argument.span), note));
        } else if is_doubtful || reach == Reach::LikelyOutside || self.cursor.at(Sign::Slash) {
            self.note_grouping(&call(), Ambiguity::Argument);
        }
        Ok(argument)
    }
}

fn ends_in_number(factors: &[Expr]) -> bool {
    factors.last().is_some_and(Expr::is_number)
}
