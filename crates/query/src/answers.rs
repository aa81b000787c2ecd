//! Where figures look their queries up.

use crate::erased::{self, AnyAnswer};
use crate::query::Query;
use crate::slot::Slot;
use actio_mechanics::System;
use std::cell::{Cell, RefCell};
use std::sync::Arc;

/// Answers of one kind that may be kept beyond its own number, while nothing changes.
const SPARE: usize = 8;

/// A query has been noted and has no answer yet. Whoever asked is run again once it has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pending;

struct Entry {
    slot: Slot,
    /// The moment in which it was last asked for.
    moment: u64,
}

/// The latest queries, with their answers. Nothing public here does any work.
#[derive(Default)]
pub struct Answers {
    /// The one that was asked for last comes last.
    entries: RefCell<Vec<Entry>>,
    /// It counts the changes of the scene and of the time.
    moment: Cell<u64>,
}

impl Answers {
    /// The answer so far to `query` about `system`.
    pub fn ask<Q: Query>(&self, system: &System, query: Q) -> Result<Arc<Q::Answer>, Pending> {
        let known = self.take_out(&|slot| slot.serves(&query, system));
        let slot = known.unwrap_or_else(|| Slot::new(Box::new(query), system));
        let answer = self.put_last(slot).ok_or(Pending)?;
        Ok(erased::owned(answer))
    }

    fn take_out(&self, is_wanted: &dyn Fn(&Slot) -> bool) -> Option<Slot> {
        let mut entries = self.entries.borrow_mut();
        let at = entries.iter().position(|entry| is_wanted(&entry.slot))?;
        Some(entries.remove(at).slot)
    }

    /// Gives the slot's answer so far.
    fn put_last(&self, mut slot: Slot) -> Option<AnyAnswer> {
        let answer = slot.answer();
        let moment = self.moment.get();
        self.entries.borrow_mut().push(Entry { slot, moment });
        answer
    }

    /// Does something with each slot.
    pub(crate) fn each(&self, act: &mut dyn FnMut(&mut Slot)) {
        for entry in self.entries.borrow_mut().iter_mut() {
            act(&mut entry.slot);
        }
    }

    /// Notes that the scene or the time has changed.
    pub(crate) fn pass_moment(&self) {
        self.moment.update(|moment| moment + 1);
    }

    /// Drops the queries that later ones of their kind have replaced.
    ///
    /// Those that workers answer stay for the moment in which they were asked. Panels that ask more
    /// of one kind than are kept would otherwise drop each other's, and wait for ever.
    pub(crate) fn prune(&self) {
        let mut entries = self.entries.borrow_mut();
        for at in (0..entries.len()).rev() {
            let Entry { slot, moment } = &entries[at];
            let is_spared = slot.is_deferred() && *moment == self.moment.get();
            let room = slot.query().habits().kept + if is_spared { SPARE } else { 0 };
            let is_alike = |other: &&Entry| other.slot.query().kind() == slot.query().kind();
            if entries[at + 1..].iter().filter(is_alike).count() >= room {
                entries.remove(at);
            }
        }
    }

    /// Drops the workers' work on any other system.
    pub(crate) fn keep_to(&self, system: &System) {
        let mut entries = self.entries.borrow_mut();
        entries.retain(|entry| !entry.slot.is_wasted_on(system));
    }

    /// Drops everything.
    pub(crate) fn clear(&self) {
        self.entries.borrow_mut().clear();
    }
}
