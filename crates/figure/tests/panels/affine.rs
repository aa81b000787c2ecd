//! What the affine tabs say of components and invariants.

use crate::support::{assert_digits, draw, numbers, report, values};
use actio_figure::Reason;
use actio_figure::panels::*;

/// The anchor is at (0, 0) and the mass at (1, 1), with δq = (1, 0). The metric is diag(1/4, 1).
fn plane(origin: &str, basis: &str) -> String {
    format!("system=oscillator&view=statics&tab=grid&geometry=0,0,{origin},1,1,1,0,{basis},2,0,0,1")
}

#[test]
fn the_components_change_with_the_grid_and_the_work_does_not() {
    // With k = 4 the force is (1, 4). Each component of it is followed by that of the step.
    for (link, components) in [
        (plane("0,0", "1,0,0,1"), [1.0, 1.0, 4.0, 0.0]),
        (plane("-1,0", "2,0,1,1"), [2.0, 0.5, 5.0, 0.0]),
    ] {
        let all = values(&report(COMPONENTS, &link));
        assert_digits(&all[..1], &[1.0], 5);
        assert_digits(&all[1..], &components, 3);
    }
}

#[test]
fn the_lines_of_the_force_count_the_same_in_every_frame() {
    // The force is (1, 4), so lines that count 1 are 0.24 apart. Those for 0.5 would be too close.
    for basis in ["1,0,0,1", "2,0,1,1"] {
        let status = draw(AFFINE_SPACE, &plane("0,0", basis)).status();
        assert_eq!(numbers(&status), [1.0]);
    }
}

#[test]
fn only_dependent_vectors_are_called_collapsed() {
    let reason = |basis| draw(AFFINE_SPACE, &plane("0,0", basis)).figure.reason;
    assert_eq!(reason("1,2,2,4"), Some(Reason::Collapsed));
    assert_eq!(reason("0,1,1,0"), None);
}
