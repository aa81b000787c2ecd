//! The paper's views speak in the user's letters, and ours give way to them.

use crate::support::{draw_after, report, stage};
use crate::typed::{link, words};
use actio_figure::panels::*;
use actio_figure::words::pieces;
use actio_query::Desk;
use actio_scene::gallery::GALLERY;
use std::collections::BTreeSet;

const FIGURES: [Panel; 23] = [
    TRAJECTORY,
    BRUSH,
    POTENTIAL,
    CONSTITUTIVE_SET,
    PROBE_SET,
    PROBE_POTENTIAL,
    AFFINE_SPACE,
    AFFINE_FRAME,
    PATH,
    NEEDED_FORCE,
    VARIED_PATH,
    ACTION_CURVE,
    DISPLACEMENT,
    MOMENTUM_GAINED,
    DISTRIBUTION,
    INTEGRANDS,
    SHRINKING,
    LAGRANGIAN_COVECTOR,
    HAMILTONIAN_COVECTOR,
    TANGENT,
    FAMILY,
    CRITICAL_SET,
    HAMILTONIAN,
];
const EQUATIONS: [Reporter; 10] = [
    TRIPLE,
    HOLDING_FORCE,
    VIRTUAL_WORK,
    COMPONENTS,
    PATH_COVECTOR,
    VARIATION,
    TWO_SIDES,
    LIMIT,
    PAIRINGS,
    VERDICT,
];
/// Each takes some of our letters, and some of those that stand in for them.
const HOSTILE: [&str; 3] = [
    "L = x'^2 - W U E H s v p f0 w delta Delta t0 x^2; x(0) = 1; W = 1; U = 1; E = 1; H = 1; s = 1; v = 1; p = 1; f0 = 1; w = 1; delta = 1; Delta = 1; t0 = 1",
    "L = s'^2 + W'^2 - S epsilon eta y X D delta s^2 - W^2; s(0) = 1; S = 1; epsilon = 1; eta = 1; y = 1; X = 1; D = 1; delta = 1",
    "L = r'^2 - U - W - p; U = r^2; W = r^4; p = r; r(0) = 1",
];

/// Every name that is written in the paper's views.
fn names_shown(link: &str) -> BTreeSet<String> {
    let mut texts = Vec::from(FIGURES.map(|panel| words(&draw_after(panel, link, 0))));
    for said in EQUATIONS.map(|reporter| report(reporter, link)) {
        texts.extend(said.terms.into_iter().map(|term| term.formula));
        texts.push(said.conclusion);
    }
    let all = texts.iter().flat_map(|text| pieces(text));
    all.filter(|&(_, is_math)| is_math)
        .map(|(name, _)| name.trim_end_matches('\'').to_owned())
        .collect()
}

#[test]
fn no_letter_of_ours_is_a_constant_of_the_text_or_the_papers_own() {
    let gallery = GALLERY.iter().map(|own| format!("system={}", own.name));
    for link in gallery.chain(HOSTILE.map(|text| link(text, "time=0"))) {
        let link = link + "&duration=1";
        let system = stage(&link, &Desk::default()).scene.system;
        let mut ours = names_shown(&link);
        assert!(ours.contains(&system.coordinates()[0]), "{link}");
        ours.retain(|name| !system.coordinates().contains(name));
        for name in ours {
            let is_papers = ["xi", "pi", "phi", "q", "r"].contains(&name.as_str());
            assert!(!system.uses_name(&name) && !is_papers, "{name} in {link}");
        }
    }
}

#[test]
fn an_equation_is_in_the_letters_of_the_chosen_coordinate() {
    let written = |reporter, link: &str| {
        let terms = report(reporter, link).terms.into_iter();
        let all: Vec<String> = terms
            .map(|own| own.sign.to_owned() + &own.formula)
            .collect();
        all.concat().replace(['$', ' '], "")
    };
    let [_, crowded, _] = HOSTILE.map(|text| link(text, "duration=1"));
    for (reporter, link, expected) in [
        (LIMIT, "system=oscillator&shrink=1", "dp/dt=∂L/∂x+f"),
        (LIMIT, "system=kepler&shrink=1", "dp_r/dt=∂L/∂r"),
        (VERDICT, "system=pendulum", "H=p_thetatheta'−L"),
        (VIRTUAL_WORK, &crowded, "f_sDeltas≠∂U/∂sDeltas"),
    ] {
        assert_eq!(written(reporter, link), expected);
    }
    assert!(written(VARIATION, &crowded).starts_with("DeltaW_action="));
}
