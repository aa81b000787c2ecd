//! The pairs of a link that replace or add lines of the system text.

use super::pairs::Pair;
use super::problem::{Cause, Problem};
use crate::edit::{EditError, keeps_motion};
use crate::force::knob::{self, Knob};
use actio_mechanics::text::{Amendment, Key};
use actio_mechanics::{Error, System};

/// The characters and operations that may be parsed in looking for bad lines.
/// It bounds the time that a link can take.
const BUDGET: usize = 300_000;
/// What trying a line costs, besides the size of the system.
const COST_OF_A_TRY: usize = 1000;
/// Reaching a limit is the slowest way to fail.
const COST_OF_A_LIMIT: usize = BUDGET / 4;

/// The system with as many of these lines as it can take. The others go to `problems`.
pub(super) fn apply(base: System, lines: &[Pair], problems: &mut Vec<Problem>) -> System {
    if lines.is_empty() {
        return base;
    }
    let edits = Edits { base: &base, lines };
    // Together first, since one line may make sense only with another.
    let system = match edits.together(problems) {
        Some(system) => system,
        None => edits.one_by_one(problems),
    };
    problems.extend(unused_parameters(&base, &system));
    system
}

/// Lines, and the system that they are meant for.
struct Edits<'a> {
    base: &'a System,
    lines: &'a [Pair],
}

impl Edits<'_> {
    /// With all the lines that can be written. Only if that is a system do the rest go to `problems`.
    fn together(&self, problems: &mut Vec<Problem>) -> Option<System> {
        let mut amendment = Amendment::of(self.base.text()).ok()?;
        let mut refused = Vec::new();
        let mut is_new_lagrangian = false;
        for line in self.lines {
            match self.write(&mut amendment, line) {
                Ok(()) => is_new_lagrangian |= line.key == "L",
                Err(cause) => refused.push(line.left_out(cause)),
            }
        }
        let system = if amendment.text() == self.base.text() {
            self.base.clone()
        } else {
            System::parse(amendment.text()).ok()?
        };
        // A Lagrangian without a motion is still worth looking at.
        if !is_new_lagrangian {
            keeps_motion(self.base, &system).ok()?;
        }
        problems.append(&mut refused);
        Some(system)
    }

    fn one_by_one(&self, problems: &mut Vec<Problem>) -> System {
        let mut system = self.base.clone();
        let mut spent = 0;
        for line in self.lines {
            spent += system.text().len() + system.size() + COST_OF_A_TRY;
            if spent > BUDGET {
                problems.push(line.left_out(Cause::NotTried));
                continue;
            }
            match self.with_line(&system, line) {
                Ok(next) => system = next,
                Err(cause) => {
                    if is_past_a_limit(&cause) {
                        spent += COST_OF_A_LIMIT;
                    }
                    problems.push(line.left_out(cause));
                }
            }
        }
        system
    }

    fn with_line(&self, system: &System, line: &Pair) -> Result<System, Cause> {
        let mut amendment = Amendment::of(system.text())?;
        self.write(&mut amendment, line)?;
        let next = System::parse(amendment.text())?;
        keeps_motion(system, &next)?;
        Ok(next)
    }

    fn write(&self, amendment: &mut Amendment, line: &Pair) -> Result<(), Cause> {
        // `m=abc` is a valid product of three new sliders, but surely a mistake.
        if self.is_unknown_word(&line.value) && self.is_slider(&line.key) {
            return Err(Cause::NotANumber);
        }
        Ok(amendment.assign(&line.key, &line.value)?)
    }

    fn is_slider(&self, spelling: &str) -> bool {
        match Key::read(spelling) {
            Ok(Key::Initial(..)) => true,
            Ok(Key::Name(name)) => knob::parameter(self.base, &name).is_some(),
            Err(_) => false,
        }
    }

    fn is_unknown_word(&self, value: &str) -> bool {
        let is_word = value.len() > 1 && value.bytes().all(|byte| byte.is_ascii_alphabetic());
        let is_defined = self.base.statement(&Key::Name(value.to_owned())).is_some();
        is_word && value != "pi" && !is_defined && !self.has_key(value)
    }

    fn has_key(&self, key: &str) -> bool {
        self.lines.iter().any(|line| line.key == key)
    }
}

fn is_past_a_limit(cause: &Cause) -> bool {
    let Cause::Edit(EditError::System(Error::Text(mistake))) = cause else {
        return false;
    };
    mistake.is_limit()
}

/// A misspelt key adds a line that changes nothing, which its author would want to know.
fn unused_parameters(base: &System, system: &System) -> Vec<Problem> {
    let mut problems = Vec::new();
    for (at, parameter) in system.parameters().iter().enumerate() {
        let name = &parameter.name;
        let is_expected = knob::parameter(base, name).is_some() || Knob::named(name).is_some();
        if !is_expected && !system.is_internal(at) && !knob::is_in_a_force(system, at) {
            problems.push(Problem::Unused(name.clone()));
        }
    }
    problems
}
