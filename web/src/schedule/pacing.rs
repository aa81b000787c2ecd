//! How much a frame does, and how often slower things happen. Instants are in milliseconds.

/// Milliseconds of a frame for background jobs while something moves, which leaves time to draw it.
pub const JOB_BUDGET: f64 = 8.0;
/// The same while nothing does. No refresh is missed then, and input waits for two at most.
pub const STILL_JOB_BUDGET: f64 = 30.0;
/// Milliseconds of a frame for the motion, without which there is nothing new to draw.
pub const MOTION_BUDGET: f64 = 16.0;
/// Milliseconds for which the page has a new job to itself. Workers that start meanwhile would
/// take the cores from its first picture, and many jobs are over by then.
const OWN_START: f64 = 100.0;
/// The most that one frame advances, in seconds, so that a hidden tab leaves no gap.
const LONGEST_FRAME: f64 = 0.1;
/// Milliseconds between updates of numbers that people read.
const READING_PERIOD: f64 = 100.0;
/// The fewest and the most milliseconds between showings of a job's partial results, each of which
/// builds every figure.
const SHORTEST_REFINEMENT: f64 = 25.0;
const LONGEST_REFINEMENT: f64 = 150.0;
/// Between those, the wait is this share of the job's age, as early results change a picture most.
const REFINEMENT_SHARE: f64 = 0.2;
/// The steps in which the progress bar moves.
const PROGRESS_STEPS: f64 = 20.0;

/// How the picture of a frame differs from the last one, and so how long it is likely to stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flux {
    /// Not at all, or by a change that is whole in itself.
    Still,
    /// By the time alone.
    Playing,
    /// By one of the many small changes of a gesture.
    Dragged,
}

/// The wall clock, as frames see it.
#[derive(Default)]
pub struct Frames {
    /// `None` while the loop sleeps.
    last_frame: Option<f64>,
    last_reading: f64,
    /// Whether the numbers on screen are those of an earlier moment of a drag.
    has_unread_edit: bool,
}

impl Frames {
    /// Begins a frame, and gives the seconds to advance by. Time asleep does not count.
    pub fn begin(&mut self, now: f64) -> f64 {
        match self.last_frame.replace(now) {
            Some(last) => ((now - last) / 1000.0).min(LONGEST_FRAME),
            None => 0.0,
        }
    }

    /// Notes that no frame follows this one.
    pub fn sleep(&mut self) {
        self.last_frame = None;
    }

    /// Whether to update numbers in this frame: now and then while they change, and else at once.
    pub fn take_reading(&mut self, now: f64, flux: Flux) -> bool {
        let is_time = now - self.last_reading > READING_PERIOD;
        let is_due = match flux {
            Flux::Still => true,
            Flux::Playing => is_time || self.has_unread_edit,
            Flux::Dragged => is_time,
        };
        self.has_unread_edit = flux == Flux::Dragged && !is_due;
        if is_due {
            self.last_reading = now;
        }
        is_due
    }
}

/// The results of background jobs that are not yet on screen.
#[derive(Default)]
pub struct Refinements {
    has_unshown: bool,
    last_shown: f64,
    /// Since when more have been coming without a break.
    coming_since: Option<f64>,
}

impl Refinements {
    /// Notes that a job has more to show.
    pub fn add(&mut self) {
        self.has_unshown = true;
    }

    /// Takes the next results for those of a new job.
    pub fn restart(&mut self) {
        self.coming_since = None;
    }

    /// Whether they have only just begun to come.
    pub fn are_young(&self, now: f64) -> bool {
        self.coming_since
            .is_none_or(|since| now - since < OWN_START)
    }

    /// Whether to show them in this frame: now and then while more are coming, and else at once.
    pub fn take(&mut self, now: f64, is_more_coming: bool) -> bool {
        let since = self.coming_since.unwrap_or(now);
        self.coming_since = is_more_coming.then_some(since);
        let wait =
            (REFINEMENT_SHARE * (now - since)).clamp(SHORTEST_REFINEMENT, LONGEST_REFINEMENT);
        let is_time = !is_more_coming || now - self.last_shown > wait;
        let is_due = is_time && self.has_unshown;
        if is_due {
            self.has_unshown = false;
            self.last_shown = now;
        }
        is_due
    }
}

/// What the progress bar shows of a share of the work. Once that is whole, there is no bar.
pub fn bar(progress: f64) -> Option<f64> {
    (progress < 1.0).then(|| (PROGRESS_STEPS * progress).floor() / PROGRESS_STEPS)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn neither_a_hidden_tab_nor_sleep_leaves_a_gap() {
        let mut frames = Frames::default();
        assert_eq!(frames.begin(1000.0), 0.0);
        assert_eq!(frames.begin(1020.0), 0.02);
        assert_eq!(frames.begin(9000.0), 0.1);
        frames.sleep();
        assert_eq!(frames.begin(9050.0), 0.0);
    }

    #[test]
    fn moving_numbers_are_read_ten_times_a_second_and_still_ones_at_once() {
        let mut frames = Frames::default();
        let times = [1000.0, 1060.0, 1120.0, 1180.0];
        let due = times.map(|now| frames.take_reading(now, Flux::Playing));
        assert_eq!(due, [true, false, true, false]);
        assert!(frames.take_reading(1181.0, Flux::Still));
    }

    #[test]
    fn a_drag_is_read_as_soon_as_it_rests_even_in_play() {
        let mut frames = Frames::default();
        assert!(frames.take_reading(1000.0, Flux::Dragged));
        assert!(!frames.take_reading(1016.0, Flux::Dragged));
        assert!(frames.take_reading(1033.0, Flux::Playing));
        assert!(!frames.take_reading(1050.0, Flux::Playing));
    }

    #[test]
    fn partial_results_wait_their_turn_and_the_last_does_not() {
        let mut refinements = Refinements::default();
        refinements.add();
        assert!(refinements.take(1000.0, true));
        refinements.add();
        assert!(!refinements.take(1016.0, true));
        assert!(refinements.take(1020.0, false));
        assert!(!refinements.take(2000.0, false));
    }

    #[test]
    fn the_results_of_a_young_job_are_shown_sooner() {
        let mut refinements = Refinements::default();
        let mut is_shown = |now, is_more_coming| {
            refinements.add();
            refinements.take(now, is_more_coming)
        };
        let times = [1000.0, 1033.0, 3000.0, 3140.0, 3160.0];
        let shown = times.map(|now| is_shown(now, true));
        assert_eq!(shown, [true, true, true, false, true]);
        assert!(is_shown(3170.0, false));
        assert!(is_shown(3200.0, true));
    }

    #[test]
    fn a_job_is_young_for_a_tenth_of_a_second() {
        let mut refinements = Refinements::default();
        refinements.take(1000.0, true);
        assert!(refinements.are_young(1090.0) && !refinements.are_young(1110.0));
    }

    #[test]
    fn the_bar_moves_in_twentieths_and_goes_when_done() {
        assert_eq!(bar(0.29), Some(0.25));
        assert_eq!(bar(1.0), None);
    }
}
