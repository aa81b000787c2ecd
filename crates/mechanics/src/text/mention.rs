//! Where each name is used.

use super::angle::differentiated;
use super::key::Key;
use super::script::{Declared, Nature};
use super::shape::names;
use super::sheet::Sheet;
use actio_formula::syntax::Primed;
use actio_formula::{Expr, Kind, Sort, Span};
use rustc_hash::{FxHashMap, FxHashSet};

/// One use of a name.
pub(super) struct Mention<'a> {
    pub name: &'a str,
    /// Whether it carries a derivative or an initial value.
    pub moves: bool,
    pub span: Span,
}

/// All the uses of names in a text.
pub(super) struct Mentions<'a> {
    /// In the order of the text.
    pub all: Vec<Mention<'a>>,
    counts: FxHashMap<&'a str, usize>,
}

impl<'a> Mentions<'a> {
    pub fn of(sheet: &'a Sheet) -> Self {
        let all = mentions(sheet);
        let mut counts = FxHashMap::default();
        for mention in &all {
            *counts.entry(mention.name).or_default() += 1;
        }
        Self { all, counts }
    }

    /// How many are of `name`.
    pub fn count(&self, name: &str) -> usize {
        self.counts.get(name).copied().unwrap_or(0)
    }
}

/// Every use of a name, in the order of the text. A function's use of its own arguments is none.
pub(super) fn mentions(sheet: &Sheet) -> Vec<Mention<'_>> {
    let mut all = Vec::new();
    for entry in &sheet.entries {
        collect(&entry.body, entry.formals(), sheet, &mut all);
    }
    for drawing in &sheet.drawings {
        for argument in &drawing.command.arguments {
            collect(argument, &[], sheet, &mut all);
        }
    }
    for formula in sheet.constraints.iter().flat_map(|line| line.formulas()) {
        collect(formula, &[], sheet, &mut all);
    }
    for entry in &sheet.entries {
        if let Key::Initial(name, _) = &entry.key {
            all.push(Mention {
                name,
                moves: true,
                span: entry.line.head_span,
            });
        }
    }
    all.extend(sheet.vectors.moving.iter().map(|component| Mention {
        name: &component.name,
        moves: true,
        span: component.span,
    }));
    all.extend(declared_coordinates(sheet, &all));
    all.order_by_key(|mention| mention.span.start);
    all
}

/// The declarations of those functions of time that are differentiated. The others are inputs.
fn declared_coordinates<'a>(sheet: &'a Sheet, others: &[Mention]) -> Vec<Mention<'a>> {
    if sheet.symbols.is_empty() || sheet.declared.is_some() {
        return Vec::new();
    }
    let mut moving: FxHashSet<&str> = differentiated(sheet).into_iter().flat_map(names).collect();
    moving.extend(
        others
            .iter()
            .filter(|each| each.moves)
            .map(|each| each.name),
    );
    let is_coordinate = |symbol: &&Declared| {
        symbol.nature == Nature::FunctionOfTime
            && moving.contains(symbol.name.as_str())
            && sheet.definition(&symbol.name).is_none()
    };
    let mention = |symbol: &'a Declared| Mention {
        name: &symbol.name,
        moves: true,
        span: symbol.span,
    };
    sheet
        .symbols
        .iter()
        .filter(is_coordinate)
        .map(mention)
        .collect()
}

fn collect<'a>(body: &'a Expr, formals: &[Primed], sheet: &'a Sheet, all: &mut Vec<Mention<'a>>) {
    body.walk(&mut |expr| {
        let span = expr.span;
        let plain = |name| Mention {
            name,
            moves: false,
            span,
        };
        let moving = |name| Mention {
            name,
            moves: true,
            span,
        };
        match &expr.kind {
            Kind::Name(name, 0) if formals.iter().any(|formal| formal.name == *name) => {}
            Kind::Name(name, primes) => {
                all.push(if *primes > 0 {
                    moving(name)
                } else {
                    plain(name)
                });
                all.extend(
                    sheet
                        .formals_of(name)
                        .iter()
                        .map(|formal| plain(&formal.name)),
                );
            }
            Kind::Apply(name, _) => all.push(plain(name)),
            Kind::Rate(inner) if let Kind::Name(name, _) = &inner.kind => all.push(moving(name)),
            _ => {}
        }
    });
}
