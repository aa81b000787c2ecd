//! The user's own systems, which the browser keeps.
//!
//! Each has a key of its own, so two tabs never write over each other. The keys are a released
//! format: [`PREFIX`] holds its version, and the value is the system's text.

use crate::browser::events::listen;
use crate::browser::storage::{forget, keys, recall, store};
use crate::hook::Hook;
use actio_figure::tr;
use actio_formula::Sort;
use actio_scene::{file, shelf};
use leptos::prelude::*;
use web_sys::Event;

/// The time of keeping follows it, in milliseconds since 1970.
const PREFIX: &str = "actio.shelf.1.";
/// More would make the gallery slow to open.
const MAX_SYSTEMS: usize = 200;

/// A system on the shelf.
#[derive(Clone)]
pub struct Kept {
    /// When it was kept, in milliseconds since 1970. No two have the same.
    pub time: u64,
    /// It need not run.
    pub text: String,
}

/// Why a system was not kept.
#[derive(Clone, Copy)]
pub enum Refusal {
    /// The shelf would no longer fit a file that can be read back.
    Full,
    /// The browser's storage is full or closed.
    NoStorage,
}

impl Refusal {
    /// What to tell the user.
    pub fn sentence(self) -> String {
        match self {
            Self::Full => tr!("Your shelf is full. Save it as a file, and remove some systems."),
            Self::NoStorage => tr!(
                "This browser's storage is full or switched off. Keep your work in a file instead."
            ),
        }
    }
}

/// The way to the kept systems. It holds none of them itself.
#[derive(Clone, Copy)]
pub struct Shelf {
    /// A shelf file has been read.
    pub filled: Hook,
    /// What came of the last thing that was asked of it.
    pub outcome: RwSignal<String>,
    grown: Trigger,
}

impl Shelf {
    /// It follows what other tabs keep and remove.
    pub fn new() -> Self {
        let grown = Trigger::new();
        listen(&window(), "storage", move |_: Event| grown.notify());
        Self {
            filled: Hook::new(),
            outcome: RwSignal::default(),
            grown,
        }
    }

    /// The systems, newest first. It follows all but this tab's removals, which may be taken back.
    pub fn systems(self) -> Vec<Kept> {
        self.grown.track();
        stored()
    }

    /// The file that holds them all, oldest first.
    pub fn file(self) -> String {
        file_of(&stored())
    }

    /// Adds a text, unless the shelf has it, and says how that went.
    pub fn keep(self, text: &str) {
        let outcome = match add(&mut stored(), shelf::tidy(text)) {
            Ok(()) => tr!("It is on your shelf, at the top of the list of systems."),
            Err(refusal) => tr!("It was not kept. {0}", refusal.sentence()),
        };
        self.report(outcome);
    }

    /// Adds those of a file's texts that the shelf lacks, and says how that went.
    pub fn fill(self, texts: Vec<String>) {
        let (mut all, count) = (stored(), texts.len());
        let refused = |(done, text)| Some((done, add(&mut all, text).err()?));
        let outcome = match texts.into_iter().enumerate().find_map(refused) {
            None => tr!(
                "Systems of the file that are now on your shelf: {0} of {0}.",
                count
            ),
            Some((done, refusal)) => tr!(
                "Systems of the file that are now on your shelf: {0} of {1}. {2}",
                done,
                count,
                refusal.sentence()
            ),
        };
        self.report(outcome);
        self.filled.fire();
    }

    /// Takes a system off the shelf.
    pub fn remove(self, kept: &Kept) {
        forget(&key(kept.time));
    }

    /// Puts a removed system back in its place, and says whether that worked.
    pub fn put_back(self, kept: &Kept) -> bool {
        let outcome = insert(&mut stored(), kept.clone());
        self.outcome
            .set(outcome.err().map(Refusal::sentence).unwrap_or_default());
        outcome.is_ok()
    }

    fn report(self, outcome: String) {
        self.outcome.set(outcome);
        self.grown.notify();
    }
}

fn key(time: u64) -> String {
    format!("{PREFIX}{time}")
}

fn stored() -> Vec<Kept> {
    let read = |key: String| {
        let time = key.strip_prefix(PREFIX)?.parse().ok()?;
        let text = recall(&key)?;
        Some(Kept { time, text })
    };
    let mut all: Vec<Kept> = keys().into_iter().filter_map(read).collect();
    all.order_by(|one, other| other.time.cmp(&one.time));
    all
}

fn file_of(all: &[Kept]) -> String {
    shelf::write(all.iter().rev().map(|kept| kept.text.as_str()))
}

fn add(all: &mut Vec<Kept>, text: String) -> Result<(), Refusal> {
    let time = js_sys::Date::now() as u64;
    insert(all, Kept { time, text })
}

/// Stores a system beside `all` the others, under the first free time from its own on.
fn insert(all: &mut Vec<Kept>, mut kept: Kept) -> Result<(), Refusal> {
    if all.iter().any(|other| other.text == kept.text) {
        return Ok(());
    }
    while recall(&key(kept.time)).is_some() {
        kept.time += 1;
    }
    all.push(kept.clone());
    if all.len() > MAX_SYSTEMS || file_of(all).len() > file::MAX_BYTES {
        return Err(Refusal::Full);
    }
    let is_stored = store(&key(kept.time), &kept.text);
    is_stored.then_some(()).ok_or(Refusal::NoStorage)
}
