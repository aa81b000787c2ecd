//! Writing out every line of a sheet.

use super::algebra::{Checked, Value, refuse, square};
use super::expand::Expander;
use super::letters::{self, component, implied, square_of};
use super::{functions, moving};
use crate::text::key::{Key, is_force};
use crate::text::mistake::Mistake;
use crate::text::order::by_dependence;
use crate::text::shape::{names, pieces, plain_name};
use crate::text::sheet::Vectors;
use crate::text::sheet::{Entry, Sheet};
use crate::text::vector_mistake::VectorMistake;
use actio_formula::name::{ARROW, arrowed, unarrowed, unicode};
use actio_formula::{Expr, Function, Kind, Remark, Span};
use rustc_hash::{FxHashMap, FxHashSet};

/// Leaves `sheet` with formulas of numbers alone. One without vectors stays as it is.
pub(in crate::text) fn write_out(sheet: &mut Sheet) -> Checked<()> {
    if !has_vectors(sheet) {
        return Ok(());
    }
    letters::check_defined(sheet)?;
    functions::drop_arguments(sheet);
    let lengths = letters::lengths(sheet);
    imply(sheet, lengths);

    let Written {
        mut bodies,
        loose,
        added,
        mut vectors,
    } = Writer::write(sheet)?;
    let entries = sheet.take_entries();
    for (formula, written) in sheet.formulas_mut().zip(loose) {
        *formula = written;
    }
    for mut entry in entries {
        match bodies.remove(&entry.key) {
            Some(body) => {
                entry.body = body;
                sheet.push(entry);
            }
            None => vectors.lines.push(entry),
        }
    }
    vectors.implied = std::mem::take(&mut sheet.vectors.implied);
    sheet.vectors = vectors;
    imply(sheet, added);
    let components = letters::subscripted(sheet, &sheet.vectors.lines);
    imply(sheet, components);
    Ok(())
}

/// A point of a `draw` line needs no writing out.
fn has_vectors(sheet: &Sheet) -> bool {
    let drawn = sheet
        .drawings
        .iter()
        .flat_map(|line| &line.command.arguments);
    let points = drawn
        .filter(|own| matches!(own.kind, Kind::Tuple(_)))
        .count();
    let is_sign = |piece: &&Expr| match &piece.kind {
        Kind::Name(name, _) => name.contains(ARROW),
        kind => matches!(kind, Kind::Tuple(_) | Kind::Dot(_) | Kind::Cross(_)),
    };
    sheet.formulas().flat_map(pieces).filter(is_sign).count() > points
}

fn imply(sheet: &mut Sheet, entries: Vec<Entry>) {
    for entry in entries {
        sheet.vectors.implied.insert(entry.key.clone());
        sheet.push(entry);
    }
}

/// What the lines of a sheet become.
#[derive(Default)]
struct Written {
    /// The formula of each entry that is a number.
    bodies: FxHashMap<Key, Expr>,
    /// The formulas that follow those of the entries in [`Sheet::formulas`].
    loose: Vec<Expr>,
    /// The entries for components and squares.
    added: Vec<Entry>,
    vectors: Vectors,
}

struct Writer<'a> {
    sheet: &'a Sheet,
    /// The names that some formula uses.
    used: FxHashSet<&'a str>,
    expander: Expander<'a>,
    written: Written,
}

impl<'a> Writer<'a> {
    fn write(sheet: &'a Sheet) -> Checked<Written> {
        let mut writer = Self {
            sheet,
            used: sheet.formulas().flat_map(names).collect(),
            expander: Expander::default(),
            written: Written::default(),
        };
        for (name, entry) in by_dependence(sheet)? {
            writer.expander.formals = entry.formals();
            writer.definition(name, entry)?;
        }
        writer.expander.formals = &[];
        for entry in &sheet.entries {
            match &entry.key {
                Key::Name(name) => writer.force(name, entry)?,
                Key::Initial(name, primes) => writer.initial(name, *primes, entry)?,
            }
            writer.keep_typed(entry);
        }
        writer.drawings()?;
        writer.constraints()?;
        if sheet.declared.is_none() {
            writer.written.vectors.moving = moving::components(sheet, &writer.expander);
        }
        Ok(writer.written)
    }

    fn definition(&mut self, name: &'a str, entry: &Entry) -> Checked<()> {
        let value = self.expander.value(&entry.body);
        let is_vector = value.as_ref().is_ok_and(Value::is_vector);
        self.check_calls(&entry.body, is_vector)?;
        let mut value = value?;
        if is_vector {
            self.check_may_be_vector(name, entry)?;
            self.expander.sizes.insert(name, value.parts.len());
            for (axis, part) in value.parts.into_iter().enumerate() {
                self.add(entry, Key::Name(component(name, axis)), part);
            }
            return Ok(());
        }
        if name.contains(ARROW) {
            return refuse(value.span, VectorMistake::NotAVector(unicode(name, 0)));
        }
        self.note_length(name, entry)?;
        let body = value.parts.remove(0);
        self.written.bodies.insert(entry.key.clone(), body);
        Ok(())
    }

    fn add(&mut self, source: &Entry, key: Key, body: Expr) {
        self.written.added.push(implied(source, key, body));
    }

    /// Gives the square of `v = |…|` a line, so that v² needs no root.
    fn note_length(&mut self, name: &'a str, entry: &Entry) -> Checked<()> {
        if let Kind::Call(Function::Abs, inside) = &entry.body.kind
            && let Value { parts, span } = self.expander.value(&inside[0])?
            && parts.len() > 1
        {
            self.expander.lengths.insert(name);
            self.add(entry, Key::Name(square_of(name)), square(parts, span));
        }
        Ok(())
    }

    /// Refuses `V(x, y)` with V undefined, unless it is like the multiple in `r = l(sin a, cos a)`.
    fn check_calls(&self, formula: &Expr, is_vector: bool) -> Checked<()> {
        for piece in pieces(formula) {
            let Kind::Product(factors) = &piece.kind else {
                continue;
            };
            for pair in factors.windows(2) {
                let gap = Span::new(pair[0].span.end, pair[1].span.start.max(pair[0].span.end));
                if let (Some(name), Kind::Tuple(_)) = (plain_name(&pair[0]), &pair[1].kind)
                    && !gap.of(&self.sheet.text).contains(' ')
                    && self.sheet.definition(name).is_none()
                    && (!is_vector || matches!(name, "U" | "V"))
                {
                    let mistake = Mistake::UndefinedFunction(name.to_owned());
                    return Err(Remark::new(pair[0].span.to(pair[1].span), mistake));
                }
            }
        }
        Ok(())
    }

    /// An energy or a plot must be a number. Beside T, a vector L is an angular momentum.
    fn check_may_be_vector(&self, name: &str, entry: &Entry) -> Checked<()> {
        let has_kinetic = self.sheet.definition("T").is_some();
        let is_energy = matches!(name, "T" | "U" | "V") && !self.used.contains(name);
        if is_energy || entry.line.is_plotted || (name == "L" && !has_kinetic) {
            return refuse(entry.body.span, VectorMistake::NotANumber(name.to_owned()));
        }
        Ok(())
    }

    /// The vector that `name` means in a head, where bold letters are not told apart.
    fn vector(&self, name: &str) -> Option<(&'a str, usize)> {
        let find = |name: &str| self.expander.sizes.get_key_value(name);
        let (name, size) = find(name).or_else(|| find(&arrowed(name)))?;
        Some((name, *size))
    }

    /// Takes `f_r = …` as the force on r, if it is a vector.
    fn force(&mut self, name: &str, entry: &Entry) -> Checked<()> {
        let plain = unarrowed(name);
        let Some(&size) = self.expander.sizes.get(name).filter(|_| is_force(&plain)) else {
            return Ok(());
        };
        let target = plain.strip_prefix("f_").unwrap_or_default();
        match self.vector(target) {
            Some((place, own)) if own == size => {
                let push = [name.to_owned(), place.to_owned()];
                self.written.vectors.pushes.push(push);
                Ok(())
            }
            Some(_) => refuse(entry.body.span, VectorMistake::Sizes),
            None if self.used.contains(name) => Ok(()),
            None => refuse(entry.body.span, VectorMistake::ForceOnNumber),
        }
    }

    /// `r(0) = (1, 0)` gives each component its value, unless that has a line of its own.
    fn initial(&mut self, name: &str, primes: u8, entry: &Entry) -> Checked<()> {
        let value = self.expander.value(&entry.body)?;
        let shown = || entry.key.to_string();
        let (vector, size) = match self.vector(name) {
            Some(vector) if value.is_vector() => vector,
            Some((own, _)) if own == name || self.sheet.definition(name).is_some() => {
                return refuse(value.span, VectorMistake::NotAVector(shown()));
            }
            _ => {
                let body = value.into_number(VectorMistake::NotANumber(shown()))?;
                self.written.bodies.insert(entry.key.clone(), body);
                return Ok(());
            }
        };
        if size != value.parts.len() {
            return refuse(value.span, VectorMistake::Sizes);
        }
        let Some(coordinates) = self.coordinates_of(vector) else {
            let mistake = VectorMistake::InitialValue(unicode(vector, 0));
            return refuse(entry.line.head_span, mistake);
        };
        for (coordinate, part) in coordinates.into_iter().zip(value.parts) {
            let key = Key::Initial(coordinate.to_owned(), primes);
            if self.sheet.entry(&key).is_none() {
                self.add(entry, key, part);
            }
        }
        Ok(())
    }

    /// The components of `vector`, if they are all undefined names.
    fn coordinates_of(&self, vector: &str) -> Option<Vec<&'a str>> {
        let sheet = self.sheet;
        let Kind::Tuple(parts) = &sheet.definition(vector)?.body.kind else {
            return None;
        };
        let undefined = |part| plain_name(part).filter(|name| sheet.definition(name).is_none());
        parts.iter().map(undefined).collect()
    }

    fn keep_typed(&mut self, entry: &Entry) {
        let is_formal = |name: &str| entry.formals().iter().any(|formal| formal.name == name);
        let is_vector = |name: &str| self.expander.sizes.contains_key(name) && !is_formal(name);
        let mut typed = entry.body.clone();
        letters::embolden(&mut typed, &is_vector);
        self.written.vectors.typed.insert(entry.key.clone(), typed);
    }

    fn constraints(&mut self) -> Checked<()> {
        for line in &self.sheet.constraints {
            for formula in line.formulas() {
                let value = self.expander.value(formula)?;
                let number = value.into_number(VectorMistake::InConstraint)?;
                self.written.loose.push(number);
            }
            let mut sides = line.restriction.relation.sides.clone();
            for side in &mut sides {
                letters::embolden(side, &|name| self.expander.sizes.contains_key(name));
            }
            self.written.vectors.sides.insert(line.span.start, sides);
        }
        Ok(())
    }

    /// In a drawing, a vector is a point.
    fn drawings(&mut self) -> Checked<()> {
        let drawings = self.sheet.drawings.iter();
        for argument in drawings.flat_map(|line| &line.command.arguments) {
            let Value { mut parts, span } = self.expander.value(argument)?;
            self.written.loose.push(match parts.len() {
                1 => parts.remove(0),
                _ => Expr::at(span, Kind::Tuple(parts)),
            });
        }
        Ok(())
    }
}
