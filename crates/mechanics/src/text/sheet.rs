//! The lines of a system text, parsed, before any name has a role.

use super::draft::Draft;
use super::key::Key;
use super::mistake::Mistake;
use super::note::Note;
use super::script::{Declared, Nature};
use super::shape::{names, rename};
use super::slope;
use super::vocabulary::{constant, value, vocabulary};
use actio_formula::name::parts;
use actio_formula::syntax::{
    Bounds, Command, Head, Keyword, Line, Listed, Primed, Restriction, Vocabulary,
};
use actio_formula::{Expr, Remark, Span};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

/// A line that defines something.
pub(super) struct Entry {
    pub key: Key,
    pub line: Line,
    pub body: Expr,
    /// Set if the body is just a number, such as 2 or π/4. It is finite.
    pub value: Option<f64>,
    /// Finite, and not empty.
    pub range: Option<Range<f64>>,
}

impl Entry {
    fn read(
        key: Key,
        line: Line,
        vocabulary: &Vocabulary,
        notes: &mut Vec<Remark<actio_formula::Note>>,
    ) -> Result<Self, Remark<Mistake>> {
        let body = line.body.parse(vocabulary, notes).map_err(Remark::widen)?;
        let mut entry = Self {
            key,
            line,
            body,
            value: None,
            range: None,
        };
        if entry.formals().is_empty() {
            entry.value = value(&entry.body, vocabulary);
        }
        if entry.value.is_some_and(|value| !value.is_finite()) {
            return Err(Remark::new(entry.body.span, Mistake::NotFinite(entry.key)));
        }
        if let Some(bounds) = &entry.line.range {
            entry.range = Some(range(bounds, vocabulary)?);
        }
        Ok(entry)
    }

    /// The derivative of the function that `line` defines.
    fn slope(line: Line) -> Option<Self> {
        let (name, body) = slope::definition(&line)?;
        Some(Self {
            key: Key::Name(name),
            line,
            body,
            value: None,
            range: None,
        })
    }

    /// In `F(t) = F sin(omega t)`, makes the inner F an F0.
    fn name_amplitude(&mut self) -> Option<Remark<Note>> {
        let name = self.key.defined().filter(|name| parts(name).1.is_empty())?;
        let is_of_time = matches!(self.formals(), [only] if only.name == "t");
        let is_renamed = is_of_time && rename(&mut self.body, name, &format!("{name}0"));
        is_renamed.then(|| self.remark(Note::Amplitude(name.to_owned())))
    }

    /// Its arguments, if it defines a function.
    pub fn formals(&self) -> &[Primed] {
        match &self.line.head {
            Head::Definition { formals, .. } => formals,
            _ => &[],
        }
    }

    /// A remark that points at its head.
    pub fn remark<K>(&self, message: K) -> Remark<K> {
        Remark::new(self.line.head_span, message)
    }
}

fn range(bounds: &Bounds, vocabulary: &Vocabulary) -> Result<Range<f64>, Remark<Mistake>> {
    if let Some(low) = constant(&bounds.low, vocabulary)
        && let Some(high) = constant(&bounds.high, vocabulary)
        && low < high
        && (high - low).is_finite()
    {
        return Ok(low..high);
    }
    Err(Remark::new(
        bounds.low.span.to(bounds.high.span),
        Mistake::BadRange,
    ))
}

/// A `draw` line.
pub(super) struct Drawing {
    pub command: Command,
    pub span: Span,
}

/// A `constraint` line.
pub(super) struct ConstraintLine {
    pub restriction: Restriction,
    pub label: Option<String>,
    /// Of what follows the keyword.
    pub span: Span,
}

impl ConstraintLine {
    /// Its sides, and those of its clauses.
    pub fn formulas(&self) -> impl Iterator<Item = &Expr> {
        let Restriction {
            relation,
            bounce,
            condition,
        } = &self.restriction;
        let tied = condition.iter().flat_map(|own| &own.sides);
        relation.sides.iter().chain(bounce).chain(tied)
    }

    fn formulas_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        let own = &mut self.restriction;
        let tied = own.condition.iter_mut().flat_map(|own| &mut own.sides);
        let sides = own.relation.sides.iter_mut();
        sides.chain(&mut own.bounce).chain(tied)
    }
}

/// Where each key is in a list. A definition is found without making its key.
#[derive(Default)]
struct Places {
    definitions: FxHashMap<String, usize>,
    /// By the key as it is typed.
    initial: FxHashMap<String, usize>,
}

impl Places {
    fn get(&self, key: &Key) -> Option<usize> {
        match key {
            Key::Name(name) => self.definitions.get(name).copied(),
            Key::Initial(..) => self.initial.get(&key.to_string()).copied(),
        }
    }

    fn insert(&mut self, key: &Key, at: usize) {
        match key {
            Key::Name(name) => self.definitions.insert(name.clone(), at),
            Key::Initial(..) => self.initial.insert(key.to_string(), at),
        };
    }

    /// Takes out the definition of `name`, which was `at` this place, and closes the gap.
    fn remove(&mut self, name: &str, at: usize) {
        self.definitions.remove(name);
        for place in self
            .definitions
            .values_mut()
            .chain(self.initial.values_mut())
        {
            *place -= usize::from(*place > at);
        }
    }
}

/// All the lines of a text, by kind and in order.
#[derive(Default)]
pub(super) struct Sheet {
    /// What the spans refer to: the text as `script` has masked it.
    pub text: String,
    pub entries: Vec<Entry>,
    /// Where each key is in `entries`.
    places: Places,
    /// How many lines have given way to a later value of their name.
    superseded: usize,
    /// The `coordinates` line.
    pub declared: Option<Vec<Listed>>,
    pub drawings: Vec<Drawing>,
    pub constraints: Vec<ConstraintLine>,
    /// The names that a program declares.
    pub symbols: Vec<Declared>,
    /// The x and v of `L(x, v) =`.
    pub arguments: Vec<String>,
    pub vectors: Vectors,
}

/// What is kept of a text's vectors once they are written out. Without any, it is empty.
#[derive(Default)]
pub(super) struct Vectors {
    /// The lines whose values are vectors, which are no longer among the sheet's entries.
    pub lines: Vec<Entry>,
    /// The entries that stand for those, or follow from them.
    pub implied: FxHashSet<Key>,
    /// The formula of each line as it was typed, with its vectors in bold.
    pub typed: FxHashMap<Key, Expr>,
    /// Likewise the sides of each constraint, by where it starts.
    pub sides: FxHashMap<usize, [Expr; 2]>,
    /// Each line `f_r`, and the vector that it acts on.
    pub pushes: Vec<[String; 2]>,
    /// The components that are coordinates.
    pub moving: Vec<Listed>,
}

impl Sheet {
    /// Parses every line, adding to `notes`. No key is defined twice.
    pub fn read(text: &str, notes: &mut Vec<Remark<Note>>) -> Result<Self, Remark<Mistake>> {
        let draft = Draft::of(text, notes)?;
        let declared = declared_coordinates(&draft.lines)?;
        let known = [declared.as_deref().unwrap_or_default(), &draft.known].concat();
        let mut vocabulary = vocabulary(&draft.lines, &known, notes);
        let slopes = slope::find(&draft.lines, text, &mut vocabulary);
        let mut formula_notes = Vec::new();
        let mut sheet = Sheet {
            text: draft.script.text,
            declared,
            symbols: draft.script.declared,
            arguments: draft.arguments,
            ..Sheet::default()
        };
        for line in draft.lines {
            if let Some(key) = Key::of(&line.head) {
                let mut entry = Entry::read(key, line, &vocabulary, &mut formula_notes)?;
                notes.extend(entry.name_amplitude());
                sheet.supersede(&mut entry, draft.script.is_program);
                sheet.add(entry, text)?;
            } else if line.head == Head::Keyword(Keyword::Draw) {
                let command = line.body.parse_command(&vocabulary, &mut formula_notes);
                sheet.drawings.push(Drawing {
                    command: command.map_err(Remark::widen)?,
                    span: line.span,
                });
            } else if line.head == Head::Keyword(Keyword::Constraint) {
                let restriction = line.body.parse_restriction(&vocabulary, &mut formula_notes);
                sheet.constraints.push(ConstraintLine {
                    restriction: restriction.map_err(Remark::widen)?,
                    label: line.label,
                    span: line.body.span,
                });
            }
        }
        for entry in slopes.into_iter().filter_map(Entry::slope) {
            sheet.add(entry, text)?;
        }
        notes.extend(formula_notes.into_iter().map(Remark::widen));
        Ok(sheet)
    }

    /// Makes way for `new` if it gives a name its next value, as `T = T + …` does. The lines since
    /// the old value keep that, under a name that cannot be typed.
    fn supersede(&mut self, new: &mut Entry, is_program: bool) {
        let (Some(name), Some(at)) = (new.key.defined(), self.places.get(&new.key)) else {
            return;
        };
        let is_plain = new.formals().is_empty() && self.entries[at].formals().is_empty();
        if !is_plain || !(is_program || names(&new.body).any(|used| used == name)) {
            return;
        }
        self.superseded += 1;
        let former = format!("{name}_old_{}", self.superseded);
        let mut is_used = rename(&mut new.body, name, &former);
        for entry in &mut self.entries[at + 1..] {
            if entry.formals().iter().all(|formal| formal.name != name) {
                is_used |= rename(&mut entry.body, name, &former);
            }
        }
        if is_used {
            self.entries[at].key = Key::Name(former);
            self.entries[at].value = None;
            self.places.definitions.remove(name);
            self.places.insert(&self.entries[at].key, at);
        } else {
            self.entries.remove(at);
            self.places.remove(name, at);
        }
    }

    /// Takes out the lines with these keys.
    pub fn remove(&mut self, keys: &[Key]) {
        let mut is_kept = vec![true; self.entries.len()];
        for at in keys.iter().filter_map(|key| self.places.get(key)) {
            is_kept[at] = false;
        }
        let mut is_kept = is_kept.into_iter();
        self.entries.retain(|_| is_kept.next() == Some(true));
        self.places = Places::default();
        for (at, entry) in self.entries.iter().enumerate() {
            self.places.insert(&entry.key, at);
        }
    }

    fn add(&mut self, entry: Entry, text: &str) -> Result<(), Remark<Mistake>> {
        self.check_new(&entry.key, &entry.line, text)?;
        self.push(entry);
        Ok(())
    }

    /// Adds a line whose key is new.
    pub fn push(&mut self, entry: Entry) {
        self.places.insert(&entry.key, self.entries.len());
        self.entries.push(entry);
    }

    /// Takes out all the entries.
    pub fn take_entries(&mut self) -> Vec<Entry> {
        self.places = Places::default();
        std::mem::take(&mut self.entries)
    }

    fn check_new(&self, key: &Key, second: &Line, text: &str) -> Result<(), Remark<Mistake>> {
        let Some(first) = self.entry(key) else {
            return Ok(());
        };
        let line = first.line.span.place(text).line;
        let mistake = match second.head {
            Head::None => Mistake::SecondLagrangian { line },
            _ => Mistake::Redefined {
                key: key.clone(),
                line,
            },
        };
        Err(Remark::new(second.head_span, mistake))
    }

    /// The line with this key.
    pub fn entry(&self, key: &Key) -> Option<&Entry> {
        self.places.get(key).map(|at| &self.entries[at])
    }

    /// The line `name = …`.
    pub fn definition(&self, name: &str) -> Option<&Entry> {
        let at = self.places.definitions.get(name)?;
        Some(&self.entries[*at])
    }

    /// Each line `name = …`, with its name.
    pub fn definitions(&self) -> impl DoubleEndedIterator<Item = (&str, &Entry)> {
        self.entries
            .iter()
            .filter_map(|entry| Some((entry.key.defined()?, entry)))
    }

    /// The right side of each entry, each argument of a drawing, and each part of a constraint.
    pub fn formulas(&self) -> impl Iterator<Item = &Expr> {
        let drawn = self
            .drawings
            .iter()
            .flat_map(|line| &line.command.arguments);
        let constrained = self.constraints.iter().flat_map(ConstraintLine::formulas);
        let bodies = self.entries.iter().map(|entry| &entry.body);
        bodies.chain(drawn).chain(constrained)
    }

    /// As [`Sheet::formulas`], to be changed.
    pub fn formulas_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        let drawings = self.drawings.iter_mut();
        let drawn = drawings.flat_map(|line| &mut line.command.arguments);
        let bodies = self.entries.iter_mut().map(|entry| &mut entry.body);
        let constrained = self
            .constraints
            .iter_mut()
            .flat_map(ConstraintLine::formulas_mut);
        bodies.chain(drawn).chain(constrained)
    }

    /// Whether a program declares `name` as one.
    pub fn is_function_of_time(&self, name: &str) -> bool {
        let mut own = self.symbols.iter().filter(|symbol| symbol.name == name);
        own.any(|symbol| symbol.nature == Nature::FunctionOfTime)
    }

    /// The line that gives `name`, with so many primes, an initial value.
    pub fn initial(&self, name: &str, primes: u8) -> Option<&Entry> {
        self.entry(&Key::Initial(name.to_owned(), primes))
    }

    /// The arguments of `name`, if it is a function. A bare V, defined as V(r), means V at the r
    /// of the whole text, and so uses these names too.
    pub fn formals_of(&self, name: &str) -> &[Primed] {
        self.definition(name).map_or(&[], Entry::formals)
    }
}

fn declared_coordinates(lines: &[Line]) -> Result<Option<Vec<Listed>>, Remark<Mistake>> {
    let mut declared = None;
    for line in lines {
        if line.head == Head::Keyword(Keyword::Coordinates) {
            let names = line.body.names().map_err(Remark::widen)?;
            if declared.is_some() {
                return Err(Remark::new(line.head_span, Mistake::SecondCoordinatesLine));
            }
            declared = Some(names);
        }
    }
    Ok(declared)
}
