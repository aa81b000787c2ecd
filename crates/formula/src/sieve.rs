//! A quick test of which words a list cannot hold, so that most searches of it are never made.

/// So many classes of words are told apart by their first two bytes: one for each pair of letters.
const CLASSES: usize = 1024;
/// Words of this many bytes and more count as equally long.
const LONG: usize = 31;

/// For each class of words, the lengths that a list has in it. It ignores case.
#[derive(Clone, Debug)]
pub(crate) struct Sieve([u32; CLASSES]);

impl Default for Sieve {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl Sieve {
    /// That of a list without words.
    pub const EMPTY: Self = Self([0; CLASSES]);

    /// That of the words in a `table`.
    pub const fn of<T>(mut table: &[(&str, T)]) -> Self {
        let mut sieve = Self::EMPTY;
        while let [(word, _), rest @ ..] = table {
            sieve.add(word);
            table = rest;
        }
        sieve
    }

    /// Lets `word` through from now on.
    pub const fn add(&mut self, word: &str) {
        self.0[class(word)] |= length_bit(word);
    }

    /// Whether `word` may be in the list.
    pub fn passes(&self, word: &str) -> bool {
        self.0[class(word)] & length_bit(word) != 0
    }

    /// No word of the list that `text` starts with has more bytes than this. Words of a single byte
    /// are not counted.
    pub fn reach(&self, text: &str) -> usize {
        match self.0[class(text)].checked_ilog2() {
            None => 0,
            Some(length) if length as usize == LONG => text.len(),
            Some(length) => length as usize,
        }
    }
}

#[inline(always)]
const fn class(word: &str) -> usize {
    const LOWER_CASE: u8 = 0x20;
    match *word.as_bytes() {
        [] => 0,
        [only] => (only | LOWER_CASE) as usize % CLASSES,
        [first, second, ..] => {
            (27 * (first | LOWER_CASE) as usize + (second | LOWER_CASE) as usize) % CLASSES
        }
    }
}

#[inline(always)]
const fn length_bit(word: &str) -> u32 {
    1 << if word.len() < LONG { word.len() } else { LONG }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn passes_and_reaches_each_word_of_its_list() {
        let long = "stiffness_of_the_second_spring_from_the_left";
        let words = [("x", ()), ("sin", ()), ("sinh", ()), ("é1", ()), (long, ())];
        let sieve = Sieve::of(&words);
        assert!(words.iter().all(|(word, ())| sieve.passes(word)));
        assert!(sieve.passes("SIN") && !sieve.passes("si") && !sieve.passes("cos"));
        assert_eq!((sieve.reach("sinhx"), sieve.reach("mgl")), (4, 0));
        assert!(sieve.reach(&format!("{long}x")) >= long.len());
    }

    #[test]
    fn a_word_lets_no_other_pair_of_letters_through() {
        let sieve = Sieve::of(&[("mu", ())]);
        let pairs = ('a'..='z').flat_map(|a| ('a'..='z').map(move |b| format!("{a}{b}")));
        assert_eq!(pairs.filter(|pair| sieve.passes(pair)).count(), 1);
    }
}
