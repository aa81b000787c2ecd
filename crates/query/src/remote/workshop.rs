//! A worker's side: it reads orders, works on its tasks in turn and reports. Times are in
//! milliseconds.

use super::recipe::Library;
use super::transport::Outlet;
use super::wire::{Brief, Order, Report, Standing, Ticket};
use crate::bytes;
use crate::erased::{AnyJob, AnyQuery};
use crate::query::Work;
use std::collections::VecDeque;

/// How long it works before it looks for new orders.
const TURN: f64 = 2.0;
/// From an order to its first report, so that a job that follows the time is back for the next frame.
const FIRST_PAUSE: f64 = 12.0;
/// Each pause between reports is this multiple of the last, as early ones change a picture most.
const PAUSE_GROWTH: f64 = 1.4;
/// The pauses grow up to this, which is about as often as the page shows a long job's reports.
const LONGEST_PAUSE: f64 = 160.0;

struct Task {
    brief: Brief,
    query: Box<dyn AnyQuery>,
    /// `None` until its first turn, so that work withdrawn before then costs nothing.
    job: Option<AnyJob>,
    /// Whether it has yet to report for the latest order.
    is_owing: bool,
    pause: f64,
    report_at: f64,
}

impl Task {
    fn has_work(&self) -> bool {
        self.is_owing || self.job.as_ref().is_some_and(|job| !job.is_done())
    }

    /// Whether a frame waits for it.
    fn is_urgent(&self) -> bool {
        self.is_owing && self.job.as_ref().is_some_and(|job| job.follows_time())
    }

    fn follow(&mut self, time: f64, now: f64) {
        self.brief.time = time;
        if let Some(job) = &mut self.job {
            job.follow(time);
        }
        self.is_owing = true;
        self.pause = FIRST_PAUSE;
        self.report_at = now + FIRST_PAUSE;
    }

    fn note_report(&mut self, now: f64) {
        self.is_owing = false;
        self.pause = (PAUSE_GROWTH * self.pause).min(LONGEST_PAUSE);
        self.report_at = now + self.pause;
    }
}

/// Answers the queries that the page sends.
pub struct Workshop {
    outlet: Box<dyn Outlet>,
    library: Library,
    /// The one whose turn is next comes first.
    tasks: VecDeque<Task>,
    /// As the page was last told.
    busy_with: Option<Ticket>,
}

impl Workshop {
    /// Tells the page that it is ready.
    pub fn new(outlet: Box<dyn Outlet>) -> Self {
        let workshop = Self {
            outlet,
            library: Library::default(),
            tasks: VecDeque::new(),
            busy_with: None,
        };
        workshop.post(&Report::Ready, &[]);
        workshop
    }

    /// Takes note of a message from the page. It does none of the work.
    pub fn read(&mut self, message: &[u8]) {
        if self.obey(message).is_none() {
            self.post(&Report::Failed, &[]);
        }
    }

    /// Works for a turn, and says whether there is more to do without a further message.
    pub fn work(&mut self) -> bool {
        let end = self.outlet.now() + TURN;
        while let Some(task) = self.take_next() {
            self.announce(&task.brief);
            let unfinished = self.advance(task);
            self.tasks.extend(unfinished);
            if self.outlet.now() >= end {
                break;
            }
        }
        self.tasks.iter().any(Task::has_work)
    }

    fn post(&self, report: &Report, answer: &[u8]) {
        self.outlet.post(&[&bytes::encode(report), answer].concat());
    }

    fn obey(&mut self, message: &[u8]) -> Option<()> {
        let (order, query) = bytes::decode(message)?;
        match order {
            Order::Begin(brief) => self.tasks.push_back(Task {
                query: brief.kind.decode(query)?,
                brief,
                job: None,
                is_owing: true,
                pause: FIRST_PAUSE,
                report_at: 0.0,
            }),
            Order::Follow(ticket, time) => {
                let mut tasks = self.tasks.iter_mut();
                if let Some(task) = tasks.find(|task| task.brief.ticket == ticket) {
                    task.follow(time, self.outlet.now());
                }
            }
            Order::Withdraw(ticket) => {
                self.tasks.retain(|task| task.brief.ticket != ticket);
                self.post(&Report::Withdrawn, &[]);
            }
        }
        Some(())
    }

    fn take_next(&mut self) -> Option<Task> {
        let urgent = self.tasks.iter().position(Task::is_urgent);
        let next = urgent.or_else(|| self.tasks.iter().position(Task::has_work))?;
        self.tasks.remove(next)
    }

    /// Tells the page what it may be deaf for, so that wanted work is not taken for stale.
    fn announce(&mut self, brief: &Brief) {
        let ticket = (!brief.is_light).then_some(brief.ticket);
        if self.busy_with != ticket {
            self.busy_with = ticket;
            self.post(&Report::Busy(ticket), &[]);
        }
    }

    /// Does one slice of a task, and gives it back unless it is over.
    fn advance(&mut self, mut task: Task) -> Option<Task> {
        let Some(job) = &mut task.job else {
            return self.begin(task);
        };
        if !job.is_done() {
            job.work();
        }
        let now = self.outlet.now();
        if !job.is_done() && now < task.report_at {
            return Some(task);
        }
        let standing = Standing {
            progress: if job.is_done() { 1.0 } else { job.progress() },
            time: job.follows_time().then_some(task.brief.time),
        };
        let answer = task.query.encode_answer(&job.answer());
        self.post(&Report::Answer(task.brief.ticket, standing), &answer);
        task.note_report(now);
        (!standing.is_final()).then_some(task)
    }

    fn begin(&mut self, mut task: Task) -> Option<Task> {
        let Some(system) = self.library.system(&task.brief.recipe) else {
            self.post(&Report::Failed, &[]);
            return None;
        };
        match task.query.start(&system, task.brief.part) {
            Work::Begun(job) => {
                task.job = Some(job);
                task.follow(task.brief.time, self.outlet.now());
                Some(task)
            }
            Work::Done(answer) => {
                let standing = Standing {
                    progress: 1.0,
                    time: None,
                };
                let answer = task.query.encode_answer(&answer);
                self.post(&Report::Answer(task.brief.ticket, standing), &answer);
                None
            }
        }
    }
}
