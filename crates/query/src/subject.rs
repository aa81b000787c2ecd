//! What an answer depends on in a system.

use crate::query::Ignored;
use actio_mechanics::System;
use actio_mechanics::text::Key;
use std::borrow::Cow;

/// All of a system that a query does not ignore.
pub(crate) enum Subject {
    /// What is left of the text without the ignored lines.
    Text(Ignored, String),
    /// The formulas of this system, whatever its numbers.
    Formulas(System),
}

impl Subject {
    pub fn new(ignored: Ignored, system: &System) -> Self {
        match ignored {
            Ignored::Values => Self::Formulas(system.clone()),
            _ => Self::Text(ignored, remainder(ignored, system).into_owned()),
        }
    }

    /// Whether an answer about it does for `system` too.
    pub fn is_that_of(&self, system: &System) -> bool {
        match self {
            Self::Text(ignored, text) => *text == remainder(*ignored, system),
            Self::Formulas(own) => own.shares_formulas(system),
        }
    }
}

fn remainder(ignored: Ignored, system: &System) -> Cow<'_, str> {
    if ignored == Ignored::Nothing {
        return system.text().into();
    }
    let statements = system.statements().iter();
    let lines = statements
        .filter(|statement| !covers(ignored, &statement.key, system))
        .map(|statement| statement.span.of(system.text()));
    let coordinates = system.coordinates().iter().map(String::as_str);
    let all: Vec<&str> = lines.chain(coordinates).collect();
    all.join("\n").into()
}

fn covers(ignored: Ignored, key: &Key, system: &System) -> bool {
    match (ignored, key) {
        (Ignored::Start, Key::Initial(..)) => true,
        (Ignored::Parameter(at), Key::Name(name)) => {
            let parameter = system.parameters().get(at);
            parameter.is_some_and(|parameter| parameter.name == *name)
        }
        _ => false,
    }
}
