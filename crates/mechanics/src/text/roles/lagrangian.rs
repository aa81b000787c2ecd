//! Which formula is the Lagrangian.

use crate::text::custom::Custom;
use crate::text::mention::Mentions;
use crate::text::mistake::Mistake;
use crate::text::note::Note;
use crate::text::order::names_used;
use crate::text::shape::{is_difference, terms};
use crate::text::sheet::{Entry, Sheet};
use crate::text::uses::{reached, with_velocity};
use actio_formula::name::parts;
use actio_formula::syntax::LAGRANGIAN;
use actio_formula::{Expr, Kind, Remark, Span};
use rustc_hash::FxHashSet;

/// The Lagrangian as it is written.
pub(in crate::text) struct Lagrangian {
    pub formula: Expr,
    /// The name of its line. There is none if it is T − U without a line that says so.
    pub name: Option<String>,
}

impl Lagrangian {
    /// The line that is named as the Lagrangian, or else T less the potential, or else a guess.
    pub(super) fn find(
        sheet: &Sheet,
        mentions: &Mentions,
        notes: &mut Vec<Remark<Note>>,
    ) -> Result<Self, Remark<Mistake>> {
        let search = Search {
            sheet,
            with_velocity: with_velocity(sheet),
            mentions,
        };
        if let Some(line) = search.under_long_name().or_else(|| search.under_l()) {
            return Ok(Self::written(line));
        }
        let found = search
            .extension_of_t(notes)
            .or_else(|| search.t_less_potential(notes))
            .or_else(|| search.sum_of_parts(notes))
            .or_else(|| search.lone_formula(notes))
            .or_else(|| search.difference_of_energies(notes))
            .or_else(|| search.last_resort(notes));
        found.ok_or_else(|| Remark::new(Span::default(), Mistake::NoLagrangian))
    }

    fn written(line: &Entry) -> Self {
        Self {
            formula: line.body.clone(),
            name: Some(line.key.to_string()),
        }
    }

    fn implied(kinetic: &[&Entry], potential: &[&Entry]) -> Self {
        let added = kinetic.iter().copied().map(reference_to);
        let taken = potential.iter().map(|entry| reference_to(entry).negated());
        Self {
            formula: Expr::sum(added.chain(taken).collect()),
            name: None,
        }
    }
}

struct Search<'a> {
    sheet: &'a Sheet,
    with_velocity: FxHashSet<&'a str>,
    mentions: &'a Mentions<'a>,
}

impl<'a> Search<'a> {
    fn named(&self, custom: Custom) -> impl Iterator<Item = (&'a str, &'a Entry)> {
        let definitions = self.sheet.definitions();
        definitions
            .filter(move |(name, entry)| entry.value.is_none() && Custom::of(name) == Some(custom))
    }

    fn moves(&self, name: &str) -> bool {
        self.with_velocity.contains(name)
    }

    /// Whether some formula uses `name`.
    fn is_used(&self, name: &str) -> bool {
        self.mentions.count(name) > 0
    }

    fn uses(&self, user: &'a str, name: &str) -> bool {
        reached(self.sheet, [user]).contains(name)
    }

    /// `Lagrangian = …` or `lag = …`. Only a script L comes before an `L` that holds velocities.
    fn under_long_name(&self) -> Option<&'a Entry> {
        let is_script = |name: &str, entry: &Entry| {
            name == LAGRANGIAN && entry.line.head_span.of(&self.sheet.text) != LAGRANGIAN
        };
        let wins = |&(name, entry): &(&str, &Entry)| {
            let is_whole = !self.is_used(name) || self.sheet.definition("T").is_none();
            self.moves(name) && (is_script(name, entry) || (is_whole && !self.moves("L")))
        };
        let (_, last) = self.named(Custom::Lagrangian).filter(wins).last()?;
        Some(last)
    }

    /// `L = …`, unless that is a number, or a length in the kinetic energy.
    fn under_l(&self) -> Option<&'a Entry> {
        let line = self.sheet.definition("L")?;
        let kinetic = self.named(Custom::Kinetic).map(|(name, _)| name);
        let moving = kinetic.filter(|name| self.moves(name));
        let is_length = !self.moves("L") && reached(self.sheet, moving).contains("L");
        (line.value.is_none() && !is_length).then_some(line)
    }

    /// `L_total = T - V + q A x'`. An angular momentum of that name would not hold T.
    fn extension_of_t(&self, notes: &mut Vec<Remark<Note>>) -> Option<Lagrangian> {
        let (name, entry) = self.rival().filter(|(name, _)| name.starts_with('L'))?;
        notes.push(entry.remark(Note::Guessed(name.to_owned())));
        Some(Lagrangian::written(entry))
    }

    /// T − U or T − V. A T without velocities gives way to another kinetic energy.
    fn t_less_potential(&self, notes: &mut Vec<Remark<Note>>) -> Option<Lagrangian> {
        let kinetic = self.sheet.definition("T")?;
        if !self.moves("T")
            && self
                .named(Custom::Kinetic)
                .any(|(name, _)| self.moves(name))
        {
            return None;
        }
        let potential = self.u_or_v(notes)?;
        notes.extend(self.note_on_length());
        notes.extend(self.note_on_rival());
        Some(Lagrangian::implied(&[kinetic], &[potential]))
    }

    /// Of the two, V is taken only if it is a formula and U is a number.
    fn u_or_v(&self, notes: &mut Vec<Remark<Note>>) -> Option<&'a Entry> {
        let (u, v) = match (self.sheet.definition("U"), self.sheet.definition("V")) {
            (Some(u), Some(v)) => (u, v),
            (u, v) => return u.or(v),
        };
        let (entry, chosen, other) = if u.value.is_some() && v.value.is_none() {
            (v, "V", "U")
        } else {
            (u, "U", "V")
        };
        if !self.uses(chosen, other) && !self.uses("T", other) {
            let chosen = chosen.to_owned();
            notes.push(entry.remark(Note::TwoPotentials { chosen }));
        }
        Some(entry)
    }

    fn note_on_length(&self) -> Option<Remark<Note>> {
        let length = self.sheet.definition("L")?;
        Some(length.remark(match length.value {
            Some(_) => Note::LengthNotLagrangian,
            None => Note::LengthInKinetic,
        }))
    }

    fn note_on_rival(&self) -> Option<Remark<Note>> {
        let (name, entry) = self.rival()?;
        Some(entry.remark(Note::NotTheLagrangian(name.to_owned())))
    }

    /// An unused line such as `A = T - V + q x'`, which holds more than T − V.
    fn rival(&self) -> Option<(&'a str, &'a Entry)> {
        let (name, entry) = self.lone_unused()?;
        let holds_more = terms(&entry.body).count() > 2;
        (holds_more && self.moves("T") && self.uses(name, "T")).then_some((name, entry))
    }

    /// The one line that holds velocities, is not used, and has no other meaning. Of several,
    /// one whose name starts with L will do.
    fn lone_unused(&self) -> Option<(&'a str, &'a Entry)> {
        let is_open = |(name, entry): &(&str, &Entry)| {
            let is_velocity = matches!(entry.body.kind, Kind::Name(_, 1..) | Kind::Rate(_));
            let has_meaning = is_velocity || Custom::of(name).is_some();
            self.moves(name) && !self.is_used(name) && !has_meaning
        };
        let mut open: Vec<_> = self.sheet.definitions().filter(is_open).collect();
        if open.len() > 1 {
            open.retain(|(name, _)| name.starts_with(['L', 'l']));
        }
        open.pop().filter(|_| open.is_empty())
    }

    /// `L_0 + L_int`, where no line adds them up and no energy is left over.
    fn sum_of_parts(&self, notes: &mut Vec<Remark<Note>>) -> Option<Lagrangian> {
        let unused = self.sheet.definitions();
        let unused = unused.filter(|(name, entry)| entry.value.is_none() && !self.is_used(name));
        let (terms, others): (Vec<_>, Vec<_>) = unused.partition(|(name, _)| parts(name).0 == "L");
        let is_whole = terms.len() > 1
            && terms.iter().any(|(name, _)| self.moves(name))
            && !others.iter().any(|(name, _)| Custom::is_energy(name));
        if !is_whole {
            return None;
        }
        let terms: Vec<&Entry> = terms.into_iter().map(|(_, entry)| entry).collect();
        notes.push(terms[0].remark(Note::Guessed(listed(&terms, " + "))));
        Some(Lagrangian::implied(&terms, &[]))
    }

    /// The lone unused line, unless it leaves out an energy, or adds them up.
    fn lone_formula(&self, notes: &mut Vec<Remark<Note>>) -> Option<Lagrangian> {
        let (name, entry) = self.lone_unused()?;
        let held = reached(self.sheet, [name]);
        let kinetic = self
            .named(Custom::Kinetic)
            .filter(|(name, _)| self.moves(name));
        let energies: Vec<_> = kinetic.chain(self.named(Custom::Potential)).collect();
        let holds_all = energies.iter().all(|(name, _)| held.contains(name));
        if !holds_all || (!energies.is_empty() && !is_difference(&entry.body)) {
            return None;
        }
        notes.push(entry.remark(Note::Guessed(name.to_owned())));
        Some(Lagrangian::written(entry))
    }

    /// The kinetic energies less the potential ones, without those that are parts of others.
    fn difference_of_energies(&self, notes: &mut Vec<Remark<Note>>) -> Option<Lagrangian> {
        let mut kinetic: Vec<_> = self.named(Custom::Kinetic).collect();
        kinetic.retain(|(name, _)| self.moves(name));
        if self.moves("T") {
            kinetic.retain(|(name, _)| *name == "T");
        }
        let mut potential: Vec<_> = self.named(Custom::Potential).collect();
        potential.retain(|(name, _)| !self.moves(name) || matches!(*name, "U" | "V"));
        let all = kinetic.iter().chain(&potential);
        let direct = all.flat_map(|(_, entry)| names_used(entry, self.sheet));
        let parts = reached(self.sheet, direct);
        let whole = |(name, entry)| (!parts.contains(name)).then_some(entry);
        let kinetic: Vec<&Entry> = kinetic.into_iter().filter_map(whole).collect();
        let potential: Vec<&Entry> = potential.into_iter().filter_map(whole).collect();
        let first = kinetic.first()?;
        if self.moves("T") && potential.is_empty() {
            return None;
        }
        let guess = [listed(&kinetic, " + "), listed(&potential, " - ")];
        let guess = guess.join(" - ").trim_end_matches(" - ").to_owned();
        notes.push(first.remark(Note::Guessed(guess)));
        Some(Lagrangian::implied(&kinetic, &potential))
    }

    /// T alone, or whatever has the name of the Lagrangian although it holds no velocity.
    fn last_resort(&self, notes: &mut Vec<Remark<Note>>) -> Option<Lagrangian> {
        let Some(kinetic) = self.sheet.definition("T") else {
            let named = self.named(Custom::Lagrangian).map(|(_, entry)| entry);
            let line = named.last().or(self.sheet.definition("L"))?;
            return Some(Lagrangian::written(line));
        };
        notes.extend(self.note_on_length());
        notes.push(kinetic.remark(Note::NoPotential));
        Some(Lagrangian::implied(&[kinetic], &[]))
    }
}

fn listed(entries: &[&Entry], sign: &str) -> String {
    let names: Vec<String> = entries.iter().map(|entry| entry.key.to_string()).collect();
    names.join(sign)
}

/// The name that `entry` defines, placed at its head.
fn reference_to(entry: &Entry) -> Expr {
    Expr::at(entry.line.head_span, Kind::Name(entry.key.to_string(), 0))
}
