//! What makes a change visible: shared scales, labelled ghosts, the period and the parts of the force.

use crate::support::{Drawn, assert_digits, draw, numbers};
use actio_figure::canvas::{Ink, Mark};
use actio_figure::panels::*;
use glam::DVec2;
use std::f64::consts::TAU;

/// x = 1.5 cos(2t/√m).
const FREE: &str = "F=0&b=0";
const PINNED: &str = "ghost=F%3D0%26b%3D0";

fn texts(drawn: &Drawn) -> Vec<&str> {
    let marks = drawn.figure.backdrop.marks.iter();
    let texts = marks.filter_map(|mark| match mark {
        Mark::Text { text, .. } => Some(text.as_str()),
        _ => None,
    });
    texts.collect()
}

/// In pixels, of each curve in this ink.
fn heights(drawn: &Drawn, ink: Ink) -> Vec<f64> {
    let height = |points: &[DVec2]| {
        let ys = points.iter().map(|point| point.y);
        ys.clone().fold(f64::MIN, f64::max) - ys.fold(f64::MAX, f64::min)
    };
    let marks = drawn.figure.backdrop.marks.iter();
    let heights = marks.filter_map(|mark| match mark {
        Mark::Path(points, pen) if pen.ink == ink => Some(height(points)),
        _ => None,
    });
    heights.collect()
}

#[test]
fn the_curve_of_momenta_is_as_much_taller_as_the_mass_is_great() {
    for mass in [0.25, 1.0, 4.0] {
        let link = format!("{FREE}&m={mass}");
        let velocities = heights(&draw(LAGRANGIAN_PICTURE, &link), Ink::Velocity)[0];
        let momenta = heights(&draw(HAMILTONIAN_PICTURE, &link), Ink::Momentum)[0];
        assert_digits(&[momenta / velocities], &[mass], 3);
    }
}

#[test]
fn an_electron_has_scales_of_its_own_and_says_so() {
    let drawn = draw(HAMILTONIAN_PICTURE, &format!("{FREE}&m=9e-31&k=9e-31"));
    assert!(heights(&drawn, Ink::Momentum)[0] > 100.0);
    assert!(texts(&drawn).contains(&"not on the scale of $x'$"));
}

#[test]
fn a_larger_ghost_is_seen_whole_and_both_curves_are_labelled() {
    let drawn = draw(PHASE_PORTRAIT, &format!("{FREE}&m=0.25&{PINNED}"));
    let [pinned, present] = heights(&drawn, Ink::Momentum)[..] else {
        panic!("two curves");
    };
    assert_digits(&[pinned / present], &[2.0], 3);
    assert!(texts(&drawn).contains(&"$m$ = 1"));
    assert!(texts(&drawn).contains(&"$m$ = 0.25"));
}

#[test]
fn a_ghost_that_hides_under_its_curve_says_so() {
    let says_same = |change: &str| {
        let drawn = draw(CONSTITUTIVE, &format!("{FREE}&{change}&{PINNED}"));
        texts(&drawn).iter().any(|text| text.contains("the same"))
    };
    assert!(says_same("m=4"));
    assert!(!says_same("k=5"));
}

#[test]
fn a_periodic_motion_shows_its_period() {
    let period = |link: &str| {
        let drawn = draw(HISTORY, link);
        let label = texts(&drawn)
            .into_iter()
            .find(|text| text.contains("period"));
        label.map(numbers)
    };
    assert_digits(&period(&format!("{FREE}&m=4")).unwrap(), &[TAU], 4);
    // 4 K(1/2), for a swing to the horizontal with l = g.
    let swing = "text=L=theta'^2/2%2Bcos(theta);theta(0)=pi/2";
    assert_digits(&period(swing).unwrap(), &[7.416_298_7], 4);
    assert_eq!(period("F=0"), None);
    assert_eq!(period("system=double-pendulum"), None);
}

#[test]
fn at_resonance_the_drive_and_the_damping_stay_while_their_sum_is_nothing() {
    // The steady motion x = (F/bω) sin ωt, from its start.
    let drawn = draw(HISTORY, "omega=2&x(0)=0&x'(0)=5");
    let [drive, damping] = [Ink::Force, Ink::Muted].map(|ink| heights(&drawn, ink)[0]);
    let sum = heights(&drawn, Ink::Text)[0];
    assert!(drive > 30.0);
    assert_digits(&[damping], &[drive], 3);
    assert!(sum < 0.01);
}

#[test]
fn only_a_whole_term_counts_as_damping() {
    let is_parted = |force: &str| {
        let text = format!("text=L=x'^2/2-x^2/2;x(0)=1;c=0.2;f={force}");
        texts(&draw(HISTORY, &text)).contains(&"damping")
    };
    for force in ["cos(t) - c x'", "-c*x' - sin(t)", "1 - c x'"] {
        assert!(is_parted(force), "{force}");
    }
    for force in ["-c x'", "1 - c x'^3", "cos(t - c x' - 1)", "2*-c x'"] {
        assert!(!is_parted(force), "{force}");
    }
}

#[test]
fn a_force_of_zero_has_no_strip() {
    assert!(!texts(&draw(HISTORY, FREE)).contains(&"$f$"));
    assert!(texts(&draw(HISTORY, "F=0")).contains(&"$f$"));
}
