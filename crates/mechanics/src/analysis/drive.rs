//! The period of whatever drives a system.

use super::clockwork::Clockwork;
use crate::inputs::Inputs;
use crate::system::System;
use actio_formula::Sort;

/// The slowest piece of a drive may be up to this harmonic of the whole.
const HIGHEST_HARMONIC: u32 = 8;
/// A ratio of frequencies that is this near to a whole number is one, but for rounding.
const WHOLE: f64 = 1e-9;
/// Phases all round a period that no symmetry favours, and for how many pieces they are taken.
const PHASES: [f64; 4] = [0.7, 2.3, 3.9, 5.3];
const MOST_PIECES: usize = 4;
/// A step in time is looked at this share of its time later.
const JUST_AFTER: f64 = 1e-3;
/// Times that no formula favours, from the scale of the laboratory down to that of atoms.
const TIMES: [f64; 8] = [0.618, 2.71, 13.7, 314.0, 1.3e-3, 1.7e-6, 1.9e-10, 2.3e-15];

#[doc(hidden)]
impl System {
    /// Whether t is left in L once it is tidy.
    pub fn lagrangian_depends_on_time(&self) -> bool {
        Clockwork::of(&self.model).is_timed
    }

    /// Whether t is in L, a force or a constraint.
    pub fn depends_on_time(&self) -> bool {
        let is_time = |input: usize| input == Inputs::TIME;
        self.lagrangian_depends_on_time()
            || self
                .model
                .graph
                .any_depends_on(&self.model.influences(), is_time)
    }

    /// The angular frequency at which the system repeats, if it does.
    pub fn drive_frequency(&self) -> Option<f64> {
        let start = self.initial();
        let clockwork = Clockwork::of(&self.model);
        let tape = clockwork.frequencies.as_ref()?;
        common_frequency(&tape.run(&self.inputs(0.0, &start.q, &start.v)))
    }

    /// The angular frequencies of the periodic pieces of L, ascending.
    pub(super) fn own_frequencies(&self) -> Vec<f64> {
        let start = self.initial();
        let inputs = self.inputs(0.0, &start.q, &start.v);
        let signed = Clockwork::of(&self.model).own_frequencies.run(&inputs);
        let mut sizes: Vec<f64> = signed.into_iter().map(f64::abs).collect();
        sizes.retain(|size| size.is_normal());
        sizes.order_by(f64::total_cmp);
        sizes.dedup();
        sizes
    }

    /// Times after 0 at which to see whether something in L changes. There are none if L has no t.
    pub(super) fn telling_times(&self) -> Vec<f64> {
        if !self.lagrangian_depends_on_time() {
            return Vec::new();
        }
        let frequencies = self.own_frequencies().into_iter().take(MOST_PIECES);
        let in_periods = frequencies.flat_map(|frequency| PHASES.map(|phase| phase / frequency));
        let start = self.initial();
        let inputs = self.inputs(0.0, &start.q, &start.v);
        let mut steps = Clockwork::of(&self.model).switchings.run(&inputs);
        steps.retain(|&t| t.is_finite() && t > 0.0);
        let after_steps = steps
            .iter()
            .take(MOST_PIECES)
            .map(|t| t * (1.0 + JUST_AFTER));
        in_periods.chain(after_steps).chain(TIMES).collect()
    }

    /// The first parameter that changes that frequency.
    pub fn frequency_parameter(&self) -> Option<usize> {
        (0..self.parameters().len()).find(|&parameter| {
            let frequency = |value: f64| self.varied(parameter, value).drive_frequency();
            matches!([1.0, 2.0].map(frequency), [Some(one), Some(two)] if one != two)
        })
    }
}

/// The highest frequency of which all these are harmonics.
pub(super) fn common_frequency(frequencies: &[f64]) -> Option<f64> {
    let sizes = frequencies.iter().map(|frequency| frequency.abs());
    let slowest = sizes.filter(|size| size.is_normal()).reduce(f64::min)?;
    let mut bases = (1..=HIGHEST_HARMONIC).map(|harmonic| slowest / f64::from(harmonic));
    bases.find(|base| frequencies.iter().all(|each| is_whole(each / base)))
}

fn is_whole(ratio: f64) -> bool {
    (ratio - ratio.round()).abs() < WHOLE
}
