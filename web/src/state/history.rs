//! Undo and redo.

use super::direction::Direction;
use actio_scene::Scene;
use std::collections::VecDeque;

/// The most steps that can be undone.
const MAX_UNDO: usize = 200;

/// The most operations in all the systems that undo keeps. At the limit on one, that is five
/// systems, and some 60 MB with their tapes.
const MAX_WEIGHT: usize = 1_000_000;

/// A state that takes room.
pub trait Weighed {
    /// The operations that it keeps in memory and its `successor` does not.
    fn weight_beside(&self, successor: &Self) -> usize;
}

impl Weighed for Scene {
    fn weight_beside(&self, successor: &Self) -> usize {
        let is_shared = self.system.shares_formulas(&successor.system);
        if is_shared { 0 } else { self.system.size() }
    }
}

/// The states before and after the present one, which its owner keeps.
pub struct History<T> {
    /// The latest is at the back.
    past: VecDeque<T>,
    /// The nearest is at the back.
    future: VecDeque<T>,
}

impl<T: Weighed> History<T> {
    /// With nothing to undo or redo.
    pub fn new() -> Self {
        Self {
            past: VecDeque::new(),
            future: VecDeque::new(),
        }
    }

    /// Keeps a state that is about to be changed. What was undone can no longer be redone.
    pub fn remember(&mut self, present: T) {
        self.future.clear();
        self.past.push_back(present);
        while self.past.len() > MAX_UNDO || self.weight() > MAX_WEIGHT {
            self.past.pop_front();
        }
    }

    /// That of the past, without its latest state.
    fn weight(&self) -> usize {
        let weight = |at: usize| self.past[at - 1].weight_beside(&self.past[at]);
        (1..self.past.len()).map(weight).sum()
    }

    /// Whether there is a state in this direction.
    pub fn can_travel(&self, direction: Direction) -> bool {
        match direction {
            Direction::Back => !self.past.is_empty(),
            Direction::Forward => !self.future.is_empty(),
        }
    }

    /// Trades the present state for the next in this direction. Without one, nothing changes.
    pub fn travel(&mut self, direction: Direction, present: T) -> Option<T> {
        let (ahead, behind) = match direction {
            Direction::Back => (&mut self.past, &mut self.future),
            Direction::Forward => (&mut self.future, &mut self.past),
        };
        let next = ahead.pop_back()?;
        behind.push_back(present);
        Some(next)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Direction::{Back, Forward};

    impl Weighed for char {
        /// Only a capital is heavy.
        fn weight_beside(&self, successor: &Self) -> usize {
            usize::from(self.is_uppercase() && self != successor) * MAX_WEIGHT / 2
        }
    }

    impl Weighed for usize {
        fn weight_beside(&self, _: &Self) -> usize {
            1
        }
    }

    #[test]
    fn redo_retraces_undo() {
        let mut history = History::new();
        history.remember('a');
        history.remember('b');
        assert_eq!(history.travel(Back, 'c'), Some('b'));
        assert_eq!(history.travel(Back, 'b'), Some('a'));
        assert_eq!(history.travel(Back, 'a'), None);
        assert_eq!(history.travel(Forward, 'a'), Some('b'));
        assert_eq!(history.travel(Forward, 'b'), Some('c'));
        assert!(!history.can_travel(Forward));
    }

    #[test]
    fn an_edit_ends_redo() {
        let mut history = History::new();
        history.remember('a');
        history.travel(Back, 'b');
        assert!(history.can_travel(Forward));
        history.remember('a');
        assert!(!history.can_travel(Forward));
    }

    #[test]
    fn the_oldest_steps_are_forgotten() {
        let mut history = History::new();
        let mut present = MAX_UNDO + 5;
        for state in 0..present {
            history.remember(state);
        }
        while let Some(earlier) = history.travel(Back, present) {
            present = earlier;
        }
        assert_eq!(present, 5);
    }

    #[test]
    fn heavy_steps_are_forgotten_sooner_unless_they_share_their_weight() {
        let mut history = History::new();
        "aBCCCCdEf"
            .chars()
            .for_each(|state| history.remember(state));
        assert_eq!(String::from_iter(history.past), "CCCCdEf");
    }
}
