//! One stable sort for every type and comparison.
//!
//! The standard library's is compiled anew for each, at 3 to 5 kB a time. This one sorts places
//! and then moves the items, which is slower: an inner loop should use the standard one.

use std::cmp::Ordering;

/// Stable sorting that adds little to the download.
pub trait Sort<T> {
    /// As [`slice::sort_by`].
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// As [`slice::sort_by_key`].
    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> Sort<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        for (a, b) in sorting_swaps(self.len(), &|a, b| compare(&self[a], &self[b])) {
            self.swap(a, b);
        }
    }
}

/// The swaps that sort a list, whose items are compared by their places.
fn sorting_swaps(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut sources: Vec<usize> = (0..length).collect();
    sources.sort_by(|&a, &b| compare(a, b));

    let mut swaps = Vec::new();
    for start in 0..length {
        // The item from `start` is passed along its cycle, and each place it leaves is settled.
        let mut place = start;
        while sources[place] != start {
            let source = sources[place];
            sources[place] = place;
            swaps.push((place, source));
            place = source;
        }
        sources[place] = place;
    }
    swaps
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_standard_stable_sort_on_every_short_list() {
        for length in 0..=5_usize {
            for digits in 0..length.pow(length as u32) {
                let key = |place: usize| digits / length.pow(place as u32) % length;
                let mut ours: Vec<usize> = (0..length).collect();
                let mut standard = ours.clone();
                ours.order_by_key(|&place| key(place));
                standard.sort_by_key(|&place| key(place));
                assert_eq!(ours, standard);
            }
        }
    }
}
