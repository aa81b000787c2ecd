//! Queries and answers with their types hidden, so that one piece of code handles every kind.

use crate::bytes;
use crate::query::{Ignored, Job, Part, Plain, Query, Work};
use actio_mechanics::System;
use std::any::{Any, TypeId};
use std::sync::Arc;

const OWN_KIND: &str = "an answer is of its query's kind";

/// The answer to some query.
pub(crate) type AnyAnswer = Arc<dyn Any + Send + Sync>;

/// The job of some query.
pub(crate) type AnyJob = Box<dyn Job<Answer = AnyAnswer>>;

/// The constants of a [`Query`].
#[derive(Clone, Copy)]
pub(crate) struct Habits {
    pub kept: usize,
    pub head_start: usize,
    pub most_parts: usize,
}

/// Some [`Query`]. The answers that it is given must be of its own kind.
pub(crate) trait AnyQuery: Any {
    fn habits(&self) -> Habits;
    fn ignored(&self) -> Ignored;
    fn is_light(&self, system: &System) -> bool;
    fn start(&self, system: &System, part: Part) -> Work<AnyAnswer>;
    fn merge(&self, parts: &[&AnyAnswer]) -> AnyAnswer;
    fn encode(&self) -> Vec<u8>;
    fn encode_answer(&self, answer: &AnyAnswer) -> Vec<u8>;
    fn decode_answer(&self, encoded: &[u8]) -> Option<AnyAnswer>;
}

impl dyn AnyQuery {
    /// The query itself, if it is of this kind.
    pub fn as_kind<Q: Query>(&self) -> Option<&Q> {
        (self as &dyn Any).downcast_ref()
    }

    /// Tells one kind from another.
    pub fn kind(&self) -> TypeId {
        (self as &dyn Any).type_id()
    }
}

fn typed<A: Plain>(answer: &AnyAnswer) -> &A {
    answer.downcast_ref().expect(OWN_KIND)
}

/// An answer as the type that it is known to have.
pub(crate) fn owned<A: Plain>(answer: AnyAnswer) -> Arc<A> {
    answer.downcast().expect(OWN_KIND)
}

impl<Q: Query> AnyQuery for Q {
    fn habits(&self) -> Habits {
        Habits {
            kept: Q::KEPT,
            head_start: Q::HEAD_START,
            most_parts: Q::MOST_PARTS,
        }
    }

    fn ignored(&self) -> Ignored {
        Query::ignored(self)
    }

    fn is_light(&self, system: &System) -> bool {
        Query::is_light(self, system)
    }

    fn start(&self, system: &System, part: Part) -> Work<AnyAnswer> {
        match self.start_part(system, part) {
            Work::Done(answer) => Work::Done(Arc::new(answer)),
            Work::Begun(job) => Work::by(Erased(job)),
        }
    }

    fn merge(&self, parts: &[&AnyAnswer]) -> AnyAnswer {
        // The constant also spares most kinds the code of a merge.
        if Q::MOST_PARTS == 1 || parts.len() == 1 {
            return parts[0].clone();
        }
        let parts: Vec<&Q::Answer> = parts.iter().map(|part| typed(part)).collect();
        Arc::new(Query::merge(self, &parts))
    }

    fn encode(&self) -> Vec<u8> {
        bytes::encode(self)
    }

    fn encode_answer(&self, answer: &AnyAnswer) -> Vec<u8> {
        bytes::encode(typed::<Q::Answer>(answer))
    }

    fn decode_answer(&self, encoded: &[u8]) -> Option<AnyAnswer> {
        let (answer, _) = bytes::decode::<Q::Answer>(encoded)?;
        Some(Arc::new(answer))
    }
}

struct Erased<A>(Box<dyn Job<Answer = A>>);

impl<A: Plain> Job for Erased<A> {
    type Answer = AnyAnswer;

    fn work(&mut self) {
        self.0.work();
    }

    fn progress(&self) -> f64 {
        self.0.progress()
    }

    fn answer(&self) -> AnyAnswer {
        Arc::new(self.0.answer())
    }

    fn is_done(&self) -> bool {
        self.0.is_done()
    }

    fn follows_time(&self) -> bool {
        self.0.follows_time()
    }

    fn follow(&mut self, time: f64) {
        self.0.follow(time);
    }
}
