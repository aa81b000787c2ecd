//! Every title has a sentence, and so has every symbol of the gallery's formulas.

use crate::support::stage;
use actio_figure::explain::{explain_symbol, explain_title};
use actio_figure::panels::{PANELS, REPORTERS};
use actio_formula::{Expr, Kind};
use actio_query::Desk;
use actio_scene::{Scene, gallery};

fn names() -> Vec<&'static str> {
    let reports = REPORTERS.iter().map(|reporter| reporter.name);
    PANELS
        .iter()
        .map(|panel| panel.name)
        .chain(reports)
        .collect()
}

#[test]
fn every_panel_and_report_has_a_sentence() {
    let stage = stage("system=oscillator", &Desk::default());
    let mut silent = names();
    silent.retain(|name| explain_title(&stage, name).is_none());
    assert!(silent.is_empty(), "add {silent:?} to explain/titles.rs");
}

#[test]
fn no_sentence_outlives_its_panel() {
    let lines = include_str!("../../src/explain/titles.rs").lines();
    let arms = lines.filter_map(|line| line.trim().strip_prefix('"')?.split_once("\" =>"));
    let stale: Vec<_> = arms.filter(|(name, _)| !names().contains(name)).collect();
    assert!(stale.is_empty(), "remove {stale:?} from explain/titles.rs");
}

#[test]
fn a_title_speaks_in_the_letters_of_the_chosen_coordinate() {
    let stage = stage("system=kepler&slice=phi", &Desk::default());
    let explanation = explain_title(&stage, "PHASE_PORTRAIT").unwrap();
    assert_eq!(explanation.symbols, ["phi", "p_phi"]);
}

#[test]
fn every_symbol_of_the_gallery_has_a_sentence() {
    for exhibit in gallery::GALLERY {
        let scene = Scene::of(exhibit);
        let mut check = |expr: &Expr| {
            if let Kind::Name(name, primes) = &expr.kind
                && !["pi", "e"].contains(&name.as_str())
            {
                let symbol = name.clone() + &"'".repeat((*primes).into());
                let explanation = explain_symbol(&scene, &symbol);
                assert!(explanation.is_some(), "{symbol} in {}", exhibit.title());
            }
        };
        for (left, right) in scene.system.formulas() {
            left.walk(&mut check);
            right.walk(&mut check);
        }
    }
}
