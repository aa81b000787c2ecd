//! A system as it crosses to a worker, and the systems that a worker keeps.

use actio_mechanics::System;
use serde::{Deserialize, Serialize};

/// The scene's own and the pinned one. A heavy system takes tens of megabytes.
const KEPT: usize = 2;

/// What a worker makes a system from.
#[derive(Serialize, Deserialize)]
pub(super) struct Recipe {
    text: String,
    /// Of each statement that is a slider. With them, a moved slider costs no reading of the text.
    values: Vec<Option<f64>>,
}

impl Recipe {
    pub fn of(system: &System) -> Self {
        let statements = system.statements().iter();
        Self {
            text: system.text().to_owned(),
            values: statements.map(|statement| statement.value).collect(),
        }
    }

    /// `known` with its sliders moved, if that gives this very text.
    fn by_sliding(&self, known: &System) -> Option<System> {
        if known.statements().len() != self.values.len() {
            return None;
        }
        let mut system = known.clone();
        for (statement, &value) in known.statements().iter().zip(&self.values) {
            if statement.value != value {
                let value = statement.value.and(value)?;
                system = system.with(&statement.key.to_string(), value).ok()?;
            }
        }
        (system.text() == self.text).then_some(system)
    }
}

/// The systems that a worker has read, with all that it has compiled from them.
#[derive(Default)]
pub(super) struct Library {
    /// The one that was used last comes last.
    systems: Vec<System>,
}

impl Library {
    /// The system of a recipe. `None` if its text is none.
    pub fn system(&mut self, recipe: &Recipe) -> Option<System> {
        let slid = |(at, known)| Some((at, recipe.by_sliding(known)?));
        let system = match self.systems.iter().enumerate().find_map(slid) {
            Some((at, system)) => {
                self.systems.remove(at);
                system
            }
            None => {
                if self.systems.len() == KEPT {
                    self.systems.remove(0);
                }
                System::parse(&recipe.text).ok()?
            }
        };
        self.systems.push(system.clone());
        Some(system)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SPRING: &str = "L = x'^2/2 - k x^2/2; k = 4; x(0) = 1; x'(0) = 0";

    #[test]
    fn a_moved_slider_reads_no_text_and_any_other_change_does() {
        let page = System::parse(SPRING).unwrap();
        let mut library = Library::default();
        let first = library.system(&Recipe::of(&page)).unwrap();

        let slid = page.with("k", 0.1).unwrap().with("x'(0)", -3.0).unwrap();
        let second = library.system(&Recipe::of(&slid)).unwrap();
        assert!(second.shares_formulas(&first));
        assert_eq!(second.parameters()[0].value, 0.1);
        assert_eq!(second.initial().v[0], -3.0);

        let quartic = System::parse(&SPRING.replace("x^2/2;", "x^4/2;")).unwrap();
        let third = library.system(&Recipe::of(&quartic)).unwrap();
        assert_eq!(third.potential(0.0, &[2.0]), 32.0);
    }
}
