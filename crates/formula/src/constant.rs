//! The numbers that have a name.

/// One that needs no definition.
#[derive(Clone, Copy)]
pub(crate) enum Constant {
    Pi,
    E,
}

impl Constant {
    /// The one that `name` spells.
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "pi" => Some(Self::Pi),
            "e" => Some(Self::E),
            _ => None,
        }
    }
}
