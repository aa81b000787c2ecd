//! What a text defines, as far as reading its formulas depends on that.

use crate::sieve::Sieve;
use rustc_hash::FxHashSet;

/// The name of a script L in a text that has a plain L too.
pub const LAGRANGIAN: &str = "Lagrangian";

/// What `name'` is called where its prime is no derivative.
pub fn primed_name(name: &str) -> String {
    [name, "_prime"].concat()
}

/// What the velocity of `name` is called where the text gives it a formula.
pub(super) fn dotted_name(name: &str) -> String {
    [name, "_dot"].concat()
}

/// A set of names, which is quick to say that it lacks one.
#[derive(Clone, Debug, Default)]
pub struct NameSet {
    names: FxHashSet<String>,
    sieve: Sieve,
}

impl NameSet {
    /// Whether it has `name`.
    pub fn contains(&self, name: &str) -> bool {
        self.sieve.passes(name) && self.names.contains(name)
    }

    /// Adds `name`, and says whether it is new.
    pub fn insert(&mut self, name: String) -> bool {
        self.sieve.add(&name);
        self.names.insert(name)
    }

    /// Adds each of `names`.
    pub fn extend(&mut self, names: impl IntoIterator<Item = String>) {
        for name in names {
            self.insert(name);
        }
    }

    /// Takes `name` out.
    pub fn remove(&mut self, name: &str) {
        self.names.remove(name);
    }
}

impl FromIterator<String> for NameSet {
    fn from_iter<Names: IntoIterator<Item = String>>(names: Names) -> Self {
        let mut set = Self::default();
        set.extend(names);
        set
    }
}

/// The names that a text defines, which decide how runs of letters split.
#[derive(Clone, Debug, Default)]
pub struct Vocabulary {
    /// Names that stand for a number.
    pub constants: NameSet,
    /// Names that may depend on time, so that `x(t)` is `x`.
    pub variables: NameSet,
    /// Names defined with arguments.
    pub functions: NameSet,
}

impl Vocabulary {
    /// Whether the text gives `name` a meaning.
    pub(super) fn defines(&self, name: &str) -> bool {
        self.constants.contains(name)
            || self.variables.contains(name)
            || self.functions.contains(name)
    }

    /// No defined name that `text` starts with has more bytes than this. Names of a single byte are
    /// not counted.
    pub(super) fn reach(&self, text: &str) -> usize {
        let of = |names: &NameSet| names.sieve.reach(text);
        of(&self.constants)
            .max(of(&self.variables))
            .max(of(&self.functions))
    }

    /// Whether `name` is defined, or needs no definition.
    pub(super) fn knows(&self, name: &str) -> bool {
        self.defines(name) || name == "t" || name == "pi"
    }
}
