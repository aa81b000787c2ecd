//! What happens to a constraint at one instant.

/// How a contact begins or ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum EventKind {
    /// The velocity jumps, as a body hits a wall or a string jerks taut.
    Impact,
    /// A lasting contact ends, as a body lifts off or a string goes slack.
    Release,
}

impl EventKind {
    /// `impact` or `release`.
    pub fn word(self) -> &'static str {
        match self {
            Self::Impact => "impact",
            Self::Release => "release",
        }
    }
}

/// An impact or a release.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Event {
    /// The time.
    pub t: f64,
    /// What happens.
    pub kind: EventKind,
    /// To which constraint, counting from 0 in the order of the text.
    pub constraint: usize,
    /// The integral of that constraint's multiplier across the instant.
    pub impulse: f64,
    /// Its share of the jump in the energy. A loss is negative.
    pub energy: f64,
}

impl Event {
    pub(super) fn release(t: f64, constraint: usize) -> Self {
        Self {
            t,
            kind: EventKind::Release,
            constraint,
            impulse: 0.0,
            energy: 0.0,
        }
    }
}
