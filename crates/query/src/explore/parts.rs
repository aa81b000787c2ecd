//! Dealing items out to the parts of a query in turn, and gathering them again.

use crate::query::Part;

/// Whether the item with this number is dealt to `part`.
pub(super) fn is_dealt(item: usize, part: Part) -> bool {
    item % part.count == part.index
}

/// How many of so many `items` are dealt to `part`.
pub(super) fn hand_size(items: usize, part: Part) -> usize {
    items.saturating_sub(part.index).div_ceil(part.count)
}

/// What the parts have so far, in the order of the deal. An item is a run of this `length`.
pub(super) fn gathered<T: Clone>(hands: &[&[T]], length: usize) -> Vec<T> {
    let longest = hands.iter().map(|hand| hand.len()).max().unwrap_or(0);
    let mut all = Vec::new();
    for first in (0..longest).step_by(length) {
        for hand in hands {
            all.extend_from_slice(hand.get(first..first + length).unwrap_or_default());
        }
    }
    all
}
