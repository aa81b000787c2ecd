//! Spreading the making of very many elements over frames.

use crate::browser::events::after_next_frame;
use leptos::prelude::*;
use send_wrapper::SendWrapper;
use std::cell::RefCell;
use std::collections::VecDeque;

/// The weight that one frame may add to the page. The unit is one part of a formula, which takes
/// 30 to 60 µs to make and lay out.
const ALLOWANCE: usize = 800;

thread_local! {
    static QUEUE: RefCell<Queue<RwSignal<bool>>> = const { RefCell::new(Queue::new()) };
}

/// What `make` gives: at once if this frame can still take its `weight`, and else in a later one.
pub fn in_turn(weight: usize, make: impl Fn() -> AnyView + 'static) -> AnyView {
    watch_frame();
    if QUEUE.with_borrow_mut(|queue| queue.admits(weight)) {
        return make();
    }
    let is_due = RwSignal::new(false);
    QUEUE.with_borrow_mut(|queue| queue.waiting.push_back((weight, is_due)));
    let make = SendWrapper::new(make);
    (move || is_due.get().then(|| untrack(&*make))).into_any()
}

/// Counts other work of this `weight` against the frame.
pub fn charge(weight: usize) {
    watch_frame();
    QUEUE.with_borrow_mut(|queue| queue.spend(weight));
}

fn watch_frame() {
    if QUEUE.with_borrow(Queue::is_idle) {
        after_next_frame(begin_frame);
    }
}

/// What has been made is laid out in the coming frame, so this must wait until that is over.
fn begin_frame() {
    let due = QUEUE.with_borrow_mut(|queue| queue.next_frame(|is_due| !is_due.is_disposed()));
    if !due.is_empty() {
        after_next_frame(begin_frame);
    }
    for is_due in due {
        is_due.set(true);
    }
}

/// The weight that this frame has taken, and what waits for another.
struct Queue<T> {
    spent: usize,
    waiting: VecDeque<(usize, T)>,
}

impl<T> Queue<T> {
    const fn new() -> Self {
        Self {
            spent: 0,
            waiting: VecDeque::new(),
        }
    }

    fn is_idle(&self) -> bool {
        self.spent == 0
    }

    /// Takes `weight` into this frame if there is room. An empty frame takes anything.
    fn admits(&mut self, weight: usize) -> bool {
        let has_room = self.is_idle() || self.spent + weight <= ALLOWANCE;
        if has_room {
            self.spend(weight);
        }
        has_room
    }

    fn spend(&mut self, weight: usize) {
        self.spent += weight.max(1);
    }

    /// Starts a frame, and gives the oldest that it has room for among those still `wanted`.
    fn next_frame(&mut self, is_wanted: impl Fn(&T) -> bool) -> Vec<T> {
        self.spent = 0;
        self.waiting.retain(|(_, item)| is_wanted(item));
        let mut due = Vec::new();
        while let Some(&(weight, _)) = self.waiting.front()
            && self.admits(weight)
        {
            due.extend(self.waiting.pop_front().map(|(_, item)| item));
        }
        due
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_frame_takes_the_oldest_that_fit_and_are_still_wanted() {
        let mut queue = Queue::new();
        let half = ALLOWANCE / 2;
        assert!(queue.admits(half) && queue.admits(half) && !queue.admits(1));
        queue.waiting.extend([
            (half, 'a'),
            (half, 'b'),
            (half, 'c'),
            (9 * half, 'd'),
            (1, 'e'),
        ]);
        let frames = [(); 4].map(|()| String::from_iter(queue.next_frame(|&item| item != 'b')));
        assert_eq!(frames, ["ac", "d", "e", ""]);
        assert!(queue.is_idle());
    }

    #[test]
    fn other_work_leaves_less_of_its_own_frame_only() {
        let mut queue = Queue::new();
        queue.spend(ALLOWANCE);
        assert!(!queue.admits(1));
        queue.waiting.push_back((ALLOWANCE, 'a'));
        assert_eq!(queue.next_frame(|_| true), ['a']);
    }
}
