//! Running the stages that read a system text.

use super::advice::Advice;
use super::assumption::Assumption;
use super::mention::Mentions;
use super::mistake::Mistake;
use super::needless::drop_needless;
use super::note::Note;
use super::picture::Picture;
use super::plot::Plots;
use super::roles::Roles;
use super::scope::Names;
use super::script::Script;
use super::sheet::{Entry, Sheet};
use super::statement::Statement;
use super::{constraint, doubt, drawing, forum, idle, offers, slip, stillness, vector};
use crate::constraint::Constraint;
use crate::inputs::Inputs;
use actio_formula::graph::{Graph, Node};
use actio_formula::tape::Tape;
use actio_formula::{Cause, Expr, Kind, Remark, Sort, Span};
use rustc_hash::FxHashMap;

/// The work that a reading and the trials of its offers may take together, in bytes read and nodes
/// made. It is enough for all those of a usual text, and about one reading of a text at the limits.
const TRIAL_BUDGET: usize = 25_000;
/// Finding an offer walks a whole formula, so later notes go without one.
const MOST_PLACES_MENDED: usize = 100;
/// In a long text there are fewer, so that the walks together pass no more than so many bytes.
const MENDING_BUDGET: usize = 100_000;

/// All that a text says, before anything is differentiated.
pub(crate) struct Reading {
    /// It may be full, and then no node means anything. The caller must check.
    pub graph: Graph,
    pub inputs: Inputs,
    pub coordinates: Vec<String>,
    pub parameters: Vec<String>,
    /// One for each parameter.
    pub values: Vec<f64>,
    pub lagrangian: Node,
    /// Where to report a mistake of the system as a whole.
    pub lagrangian_span: Span,
    /// One for each coordinate.
    pub forces: Vec<Node>,
    /// q(0), then q̇(0), from the parameters. Those that are sliders are zero here.
    pub initial: Tape,
    pub picture: Picture,
    pub constraints: Vec<Constraint>,
    /// Where each of those is in the text.
    pub constraint_spans: Vec<Span>,
    pub plots: Plots,
    /// The two sides of each line that is a formula, as it was understood.
    pub formulas: Vec<(Expr, Expr)>,
    pub statements: Vec<Statement>,
    /// In the order of the text, each only once.
    pub notes: Vec<Advice>,
}

impl Reading {
    /// Reads `text`, or gives the first mistake that a stage meets.
    pub fn of(text: &str) -> Result<Self, Remark<Mistake>> {
        // `##` starts a comment in any text that has a Lagrangian elsewhere.
        let has_no_other = |_: &String| {
            let outside = Self::untried(&forum::without_sentences(text));
            outside.is_err_and(|remark| remark.message == Mistake::NoLagrangian)
        };
        let reading = match forum::unmarked(text).filter(has_no_other) {
            Some(plain) => Self::as_written(&plain),
            None => Self::as_written(text),
        };
        reading.map_err(|remark| true_cause(remark, text))
    }

    fn as_written(text: &str) -> Result<Self, Remark<Mistake>> {
        // A mistake in a line that was only implied is reported at the end.
        let mut reading = Self::untried(text).map_err(|Remark { span, message }| {
            let [start, end] = [span.start, span.end].map(|at| at.min(text.len()));
            Remark::new(Span::new(start, end), message)
        })?;
        reading.try_offers(text);
        Ok(reading)
    }

    /// Keeps only the offers that are seen to give a text that reads, and reads without the note.
    fn try_offers(&mut self, text: &str) {
        let mut trials = 1..TRIAL_BUDGET / (text.len() + self.graph.size());
        for note in &mut self.notes {
            let lacks_note = |new: Self| new.notes.iter().all(|n| n.sentence != note.sentence);
            note.offer = note.offer.take().filter(|offer| {
                trials.next().is_some()
                    && Self::untried(&offer.applied_to(text)).is_ok_and(lacks_note)
            });
        }
    }

    /// With the lines that the text takes for granted, if it reads with them.
    fn untried(text: &str) -> Result<Self, Remark<Mistake>> {
        let mut notes = Vec::new();
        let sheet = read_sheet(text, &mut notes)?;
        let assumption = Assumption::of(&sheet, &notes);
        let mut reading = match assumption.and_then(|lines| Self::assuming(lines, text)) {
            Some(reading) => reading,
            None => Self::of_sheet(&sheet, notes)?,
        };
        let is_written = |span: Span| span.end <= text.len();
        reading.statements.retain(|line| is_written(line.span));
        reading.notes.retain(|note| is_written(note.span));
        Ok(reading)
    }

    fn assuming(assumption: Assumption, text: &str) -> Option<Self> {
        let longer = assumption.added_to(text);
        let mut notes = vec![assumption.note()];
        let sheet = read_sheet(&longer, &mut notes).ok()?;
        Self::of_sheet(&sheet, notes).ok()
    }

    fn of_sheet(sheet: &Sheet, mut notes: Vec<Remark<Note>>) -> Result<Self, Remark<Mistake>> {
        let mentions = Mentions::of(sheet);
        let roles = Roles::assign(sheet, &mentions, &mut notes)?;
        for entry in &sheet.entries {
            notes.extend(slip::suspect(entry, &roles, &mentions));
        }
        notes.extend(doubt::notes(sheet, &roles));
        notes.extend(stillness::notes(sheet, &roles, &mentions));
        drop_needless(&mut notes, sheet, &mentions);
        Self::build(sheet, &roles, notes)
    }

    /// Builds the graph. The order in which its nodes are made fixes the order of floating-point
    /// operations, and so the last bits of every motion.
    fn build(
        sheet: &Sheet,
        roles: &Roles,
        mut notes: Vec<Remark<Note>>,
    ) -> Result<Self, Remark<Mistake>> {
        let inputs = Inputs {
            n: roles.coordinates.len(),
            parameters: roles.parameters.len(),
        };
        let mut graph = Graph::default();
        let mut names = Names::define(&mut graph, sheet, roles, inputs, &mut notes)?;
        let lagrangian = graph.lower(&roles.lagrangian.formula, &mut names)?;
        let mut forces = forces(&mut graph, roles, &mut names)?;
        let vectors = &sheet.vectors;
        vectors.add_forces(&mut graph, &names, inputs, &mut forces);
        let initial = initial_values(&mut graph, sheet, roles, inputs, &mut names)?;
        let picture = drawing::picture(&mut graph, sheet, &mut names)?;
        let plots = Plots::of(&mut graph, sheet, &mut names)?;
        let reader = constraint::Reader {
            graph: &mut graph,
            names: &mut names,
            sheet,
            inputs,
        };
        let constraints = reader.constraints()?;

        let written = vectors.written(&sheet.entries).into_iter();
        let statements: Vec<Statement> = written.map(|entry| Statement::of(entry, roles)).collect();
        Ok(Self {
            graph,
            inputs,
            coordinates: roles.coordinates.clone(),
            parameters: roles.parameters.iter().map(|p| p.name.clone()).collect(),
            values: roles.parameters.iter().map(|p| p.value).collect(),
            lagrangian,
            lagrangian_span: roles.lagrangian.formula.span,
            forces,
            initial,
            picture,
            constraints,
            constraint_spans: sheet.constraints.iter().map(|line| line.span).collect(),
            plots,
            formulas: formulas(sheet, roles, &statements),
            statements,
            notes: advice(notes, sheet),
        })
    }
}

/// The obstacle in a program, if it has one that explains the `refusal`.
fn true_cause(refusal: Remark<Mistake>, text: &str) -> Remark<Mistake> {
    let explains = |obstacle: &Remark<Mistake>| match obstacle.message {
        Mistake::OtherParameter(_) => refusal.message == Mistake::NoCoordinate,
        _ => !refusal.message.is_limit(),
    };
    let obstacle = Script::of(text).ok().and_then(|script| script.obstacle);
    obstacle.filter(explains).unwrap_or(refusal)
}

fn read_sheet(text: &str, notes: &mut Vec<Remark<Note>>) -> Result<Sheet, Remark<Mistake>> {
    let mut sheet = Sheet::read(text, notes)?;
    vector::write_out(&mut sheet)?;
    idle::drop_energies(&mut sheet, notes);
    Ok(sheet)
}

fn forces(
    graph: &mut Graph,
    roles: &Roles,
    names: &mut Names,
) -> Result<Vec<Node>, Remark<Mistake>> {
    let force = |line: &Option<&Entry>| match line {
        Some(entry) => graph.lower(&entry.body, names),
        None => Ok(Node::ZERO),
    };
    roles.forces.lines.iter().map(force).collect()
}

fn initial_values(
    graph: &mut Graph,
    sheet: &Sheet,
    roles: &Roles,
    inputs: Inputs,
    names: &mut Names,
) -> Result<Tape, Remark<Mistake>> {
    let is_state = |input| inputs.q().contains(&input) || inputs.v().contains(&input);
    let mut nodes = Vec::new();
    for primes in [0, 1] {
        for name in &roles.coordinates {
            // A slider's number stays out of the graph, or it would change the order of the nodes.
            let line = sheet.initial(name, primes);
            let Some(entry) = line.filter(|entry| entry.value.is_none()) else {
                nodes.push(Node::ZERO);
                continue;
            };
            let node = graph.lower(&entry.body, names)?;
            if graph.depends_on(node, is_state) {
                return Err(Remark::new(entry.body.span, Mistake::InitialValueMoves));
            }
            nodes.push(node);
        }
    }
    Ok(Tape::new(graph, &nodes))
}

/// The definitions that are not sliders, after L = T − U if that is implied.
fn formulas(sheet: &Sheet, roles: &Roles, statements: &[Statement]) -> Vec<(Expr, Expr)> {
    let mut formulas = Vec::new();
    if roles.lagrangian.name.is_none() {
        formulas.push((Expr::name("L", 0), roles.lagrangian.formula.clone()));
    }
    let vectors = &sheet.vectors;
    for (entry, statement) in vectors.written(&sheet.entries).into_iter().zip(statements) {
        if let Some(name) = entry.key.defined()
            && statement.value.is_none()
        {
            let left = left_side(&vectors.shown(name), entry);
            formulas.push((left, vectors.typed(entry).clone()));
        }
    }
    formulas
}

fn left_side(name: &str, entry: &Entry) -> Expr {
    if entry.formals().is_empty() {
        return Expr::name(name, 0);
    }
    let formals = entry.formals().iter();
    let arguments = formals.map(|formal| Expr::name(&formal.name, formal.primes));
    Kind::Apply(name.to_owned(), arguments.collect()).into()
}

/// In the order of the text. A note that recurs is given once, and its offer mends each place.
fn advice(mut notes: Vec<Remark<Note>>, sheet: &Sheet) -> Vec<Advice> {
    notes.order_by_key(|note| note.span.start);
    let mut all: Vec<Advice> = Vec::new();
    let mut places = FxHashMap::default();
    let mended = MOST_PLACES_MENDED.min(MENDING_BUDGET / sheet.text.len().max(1));
    for (count, note) in notes.iter().enumerate() {
        let sentence = note.to_string();
        let offer = (count < mended)
            .then(|| offers::offer(note, sheet))
            .flatten();
        let place = *places.entry(sentence.clone()).or_insert(all.len());
        match all.get_mut(place) {
            Some(first) => first.absorb(offer),
            None => all.push(Advice {
                sentence,
                span: note.span,
                offer,
            }),
        }
    }
    all
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::note::Intent;

    #[test]
    fn notes_come_in_the_order_of_the_text_and_once() {
        let text = "x0 = 1; L = x'^2 + F(t) x + F(t)";
        let notes = Reading::of(text).unwrap().notes;
        let unused = Note::Unused {
            name: "x0".to_owned(),
            intent: Intent::InitialValue("x".to_owned()),
        };
        let product = actio_formula::Note::ProductWithTime("F".to_owned());
        let want = [
            (Span::new(0, 2), unused.to_string()),
            (Span::new(19, 20), product.to_string()),
        ];
        let got = notes.into_iter().map(|note| (note.span, note.sentence));
        assert_eq!(got.collect::<Vec<_>>(), want);
    }

    #[test]
    fn a_limit_is_told_by_its_type_and_not_by_its_words() {
        let is_limit = |text: &str| Reading::of(text).err().unwrap().message.is_limit();
        assert!(is_limit(&"(".repeat(201)));
        assert!(is_limit(&format!(
            "L = x'^2{}",
            "; draw pivot (0, 0)".repeat(201)
        )));
        assert!(!is_limit("limit = 1; limit = 2"));
    }

    fn each(count: usize, item: impl Fn(usize) -> String) -> String {
        (1..=count).map(item).collect()
    }

    /// Asserts that reading `text` visits each node of its graph no more than twice, on average.
    fn assert_linear(text: &str) {
        let graph = Reading::of(text).unwrap().graph;
        assert!(graph.work() <= 2 * graph.size(), "{} visits", graph.work());
    }

    #[test]
    fn a_chain_of_definitions_is_differentiated_once() {
        let chain = each(300, |i| format!("A{i} = sin(A{}) + x\n", i - 1));
        let squares = each(300, |i| format!(" + A{i}'^2"));
        assert_linear(&format!("coordinates x; A0 = x\n{chain}L = x'^2{squares}"));
    }

    #[test]
    fn a_call_that_recurs_is_made_once() {
        let body = each(300, |i| format!(" + sin({i} u)"));
        let calls = each(300, |i| format!(" + F(x)/{i} + F"));
        assert_linear(&format!("F(u) = u{body}\nL = x'^2{calls}"));
    }
}
