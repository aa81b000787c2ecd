//! What a desk tells the page of its work.

/// What a round of slices did on the page's thread.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Round {
    /// That of the job with the most still to do.
    pub progress: f64,
    /// Whether any backdrop has more to show.
    pub is_refined: bool,
}

impl Round {
    /// The two as one round.
    pub(crate) fn join(self, other: Self) -> Self {
        Self {
            progress: self.progress.min(other.progress),
            is_refined: self.is_refined || other.is_refined,
        }
    }
}

/// What has come from workers.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct News {
    /// Whether a query that was pending has an answer.
    pub is_answered: bool,
    /// Whether any backdrop has more to show.
    pub is_refined: bool,
    /// Whether a job that follows the time has another answer.
    pub has_moved: bool,
}

/// What workers have yet to do.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Backlog {
    /// That of the unfinished job with the most still to do, among those that show something.
    pub progress: Option<f64>,
    /// Whether a backdrop will have more to show.
    pub is_refining: bool,
    /// Whether a query has no answer at all yet.
    pub is_pending: bool,
    /// Whether a job that follows the time shows another time than the present.
    pub is_lagging: bool,
}
