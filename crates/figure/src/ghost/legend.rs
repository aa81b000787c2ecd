//! What tells the present system from the pinned one.

use crate::tr;
use actio_formula::number::brief;
use actio_mechanics::System;

/// A label lists so many of the numbers that differ.
const MOST_LISTED: usize = 2;

/// The labels of the present curves and of the pinned ones.
#[derive(Debug, PartialEq)]
pub(crate) struct Legend {
    /// There is none if no number tells them apart.
    pub present: Option<String>,
    /// The same numbers as they were pinned, or just a word.
    pub pinned: String,
}

impl Legend {
    /// The numbers that differ, such as `m = 1`, if the systems differ in nothing else.
    pub fn new(present: &System, pinned: &System) -> Self {
        let [own, others] = [present, pinned].map(numbers);
        let differing = |ours: &[(String, f64)], theirs: &[(String, f64)]| {
            let entries = ours.iter().filter(|entry| !theirs.contains(entry));
            let label = |(name, value): &(String, f64)| format!("${name}$ = {}", brief(*value, 4));
            entries.map(label).collect::<Vec<_>>()
        };
        let [now, then] = [differing(&own, &others), differing(&others, &own)];
        let tells_all = (1..=MOST_LISTED).contains(&now.len()) && now != then;
        if tells_all && formulas(present) == formulas(pinned) {
            Self {
                present: Some(now.join(", ")),
                pinned: then.join(", "),
            }
        } else {
            Self {
                present: None,
                pinned: tr!("pinned"),
            }
        }
    }
}

/// Each parameter and initial value, by its name in markup.
fn numbers(system: &System) -> Vec<(String, f64)> {
    let parameters = system.parameters().iter();
    let mut numbers: Vec<_> = parameters
        .map(|own| (own.name.clone(), own.value))
        .collect();
    let start = system.initial();
    for (i, name) in system.coordinates().iter().enumerate() {
        numbers.push((format!("{name}(0)"), start.q[i]));
        numbers.push((format!("{name}'(0)"), start.v[i]));
    }
    numbers
}

/// The right sides of the lines that no slider sets.
fn formulas(system: &System) -> Vec<&str> {
    let is_parameter = |name: &str| system.parameters().iter().any(|own| own.name == name);
    let lines = system.statements().iter().filter(|line| {
        let key = line.key.to_string();
        !key.ends_with("(0)") && !is_parameter(&key)
    });
    lines.map(|line| line.body.of(system.text())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(present: &str, pinned: &str) -> (Option<String>, String) {
        let spring = |rest: &str| System::parse(&format!("L = m x'^2 - k x^2; {rest}")).unwrap();
        let legend = Legend::new(&spring(present), &spring(pinned));
        (legend.present, legend.pinned)
    }

    #[test]
    fn curves_are_labelled_with_the_numbers_that_differ() {
        let (present, pinned) = labels("m = 4; k = 2; x(0) = 3", "k = 2");
        assert_eq!(present.unwrap(), "$m$ = 4, $x(0)$ = 3");
        assert_eq!(pinned, "$m$ = 1, $x(0)$ = 0");
    }

    #[test]
    fn a_number_is_not_blamed_for_another_formula() {
        let plain = (None, "pinned".to_owned());
        assert_eq!(labels("m = 4; f = -x'", "m = 1; f = x'"), plain);
        assert_eq!(labels("m = 1", "m = 1"), plain);
    }
}
