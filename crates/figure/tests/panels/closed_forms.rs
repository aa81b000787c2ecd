//! What the panels show, where a closed form says what that must be.

use crate::support::{TIME, assert_digits, draw, draw_after, numbers, report, values};
use actio_figure::canvas::{Ink, Pen, Subject};
use actio_figure::panels::*;
use glam::{DVec2, dvec2};
use std::f64::consts::{FRAC_PI_2, PI, SQRT_2};

/// m = 2 and k = 8, so x = cos 2t, p = −4 sin 2t and E = 4.
const SPRING: &str = "system=oscillator&m=2&k=8&x0=0&F=0&b=0&x(0)=1&x'(0)=0&duration=10";
/// U = x⁴/4 − x²/2, which is held by f = x³ − x.
const WELLS: &str = "text=L=x'^2/2-x^4/4%2Bx^2/2;x(0)=1.5 in -2..2";
/// U = x²/2 + 2y², with masses of 1 and 3.
const PLANE: &str = "text=L=x'^2/2%2B3y'^2/2-x^2/2-2y^2;x(0)=1;y(0)=1";

fn spring(settings: &str) -> String {
    format!("{SPRING}&{settings}")
}

/// How well an energy is read back from a curve, which plotters places to 1/65536 of a pixel.
const READ_BACK: f64 = 1e-5;

#[track_caller]
fn assert_level(points: &[DVec2], f: impl Fn(DVec2) -> f64, level: f64, tolerance: f64) {
    assert!(!points.is_empty());
    for &point in points {
        let value = f(point);
        assert!((value - level).abs() < tolerance, "{value} at {point}");
    }
}

fn spring_energy(point: DVec2) -> f64 {
    4.0 * point.x * point.x + point.y * point.y / 4.0
}

#[test]
fn the_motion_is_an_ellipse_in_each_plane() {
    for panel in [PHASE_PORTRAIT, HAMILTONIAN_PICTURE] {
        let curves = draw(panel, SPRING).curves(Ink::Momentum);
        assert_level(&curves.concat(), spring_energy, 4.0, READ_BACK);
    }
    let curves = draw(LAGRANGIAN_PICTURE, SPRING).curves(Ink::Velocity);
    let energy = |point: DVec2| 4.0 * point.x * point.x + point.y * point.y;
    assert_level(&curves.concat(), energy, 4.0, READ_BACK);
}

#[test]
fn contours_are_levels_of_the_hamiltonian() {
    let contours = draw(PHASE_PORTRAIT, SPRING).curves(Ink::Energy);
    let drawn: Vec<_> = contours.iter().filter(|line| !line.is_empty()).collect();
    assert!(drawn.len() > 4);
    for contour in drawn {
        assert_level(contour, spring_energy, spring_energy(contour[0]), 0.02);
    }
}

#[test]
fn readings_follow_the_motion() {
    let (sin, cos) = (2.0 * TIME).sin_cos();
    let reading = |panel| numbers(&draw(panel, SPRING).status());
    assert_digits(&reading(SYSTEM), &[cos], 3);
    assert_digits(&reading(HISTORY), &[cos, -4.0 * sin], 3);
    assert_digits(&reading(ENERGY), &[4.0], 3);
}

#[test]
fn a_ghost_is_the_pinned_motion() {
    let pinned = "system%3Doscillator%26m%3D2%26k%3D2%26F%3D0%26b%3D0%26x0%3D0%26x(0)%3D1";
    let drawn = draw(PHASE_PORTRAIT, &spring(&format!("ghost={pinned}")));
    let energy = |point: DVec2| point.x * point.x + point.y * point.y / 4.0;
    assert_level(&drawn.curves(Ink::Momentum)[0], energy, 1.0, READ_BACK);
}

#[test]
fn eulers_method_gains_energy_and_area_by_a_fixed_factor_in_each_step() {
    let link = spring("duration=2&stride=0.1");
    let factor: f64 = 1.0 + 0.2 * 0.2;
    let spiral = &draw(COMPARED_MOTIONS, &link).curves(Ink::Alert)[0];
    for (step, &point) in (0..).zip(&spiral[..20]) {
        assert_digits(&[spring_energy(point)], &[4.0 * factor.powi(step)], 6);
    }
    for panel in [ENERGY_ERRORS, AREA_ERRORS] {
        let worst = numbers(&draw(panel, &link).figure.description)[0];
        assert_digits(&[worst], &[factor.powi(20) - 1.0], 1);
    }
}

#[test]
fn the_constitutive_set_is_the_slope_of_the_potential() {
    for panel in [CONSTITUTIVE, CONSTITUTIVE_SET, PROBE_SET] {
        let drawn = draw(panel, WELLS);
        drawn.assert_on_graph(&drawn.curves(Ink::Text).concat(), |x| x * x * x - x);
        let unstable = drawn.curves_where(|pen| pen.ink == Ink::Text && pen.is_dashed);
        assert_level(&unstable.concat(), |point| point.x, 0.0, 0.6);
    }
    for panel in [POTENTIAL, PROBE_POTENTIAL] {
        let drawn = draw(panel, WELLS);
        let potential = |x: f64| x.powi(4) / 4.0 - x * x / 2.0;
        drawn.assert_on_graph(&drawn.curves(Ink::Energy)[0], potential);
    }
}

#[test]
fn a_double_well_has_three_rests_and_two_folds() {
    let rests = numbers(&draw(CONSTITUTIVE, WELLS).status());
    assert_digits(&rests, &[-1.0, 0.0, 1.0], 3);
    let folds = draw(CONSTITUTIVE_SET, WELLS).dots(Ink::Alert);
    let fold = dvec2(-1.0, 2.0 / 3.0) / 3_f64.sqrt();
    let got: Vec<f64> = folds.iter().flat_map(DVec2::to_array).collect();
    assert_digits(&got, &[fold.x, fold.y, -fold.x, -fold.y], 3);
    let status = |load| draw(LOADED_PICTURE, &format!("{WELLS}&load={load}")).status();
    assert_eq!([status("1,0"), status("0,0")], ["stable", "unstable"]);
}

#[test]
fn a_load_in_the_plane_rests_where_hookes_law_says() {
    let link = format!("{PLANE}&load=0,0,0.5,2");
    let reading = |panel| numbers(&draw(panel, &link).status());
    assert_digits(&reading(CONFIGURATION_PLANE), &[0.5, 0.5], 3);
    assert_digits(&reading(FORCE_PLANE), &[0.5, 2.0], 3);
}

#[test]
fn the_force_needed_is_the_slope_of_the_potential() {
    let sides = values(&report(HOLDING_FORCE, &format!("{WELLS}&load=1.5,1.875")));
    assert_digits(&sides, &[1.5_f64.powi(3) - 1.5; 2], 5);
}

#[test]
fn virtual_work_is_set_against_the_rise_of_the_potential() {
    let sides = values(&report(VIRTUAL_WORK, &spring("probe=1,7,0.5")));
    assert_digits(&sides, &[7.0 * 0.5, 8.0 * 0.5], 5);
}

#[test]
fn the_work_does_not_depend_on_the_frame() {
    for frame in ["0,0,1,1,1,0,1,0,0,1", "-2,1,1,1,1,0,2,1,-1,1"] {
        let link = spring(&format!("tab=plane&geometry=0,0,{frame},1,0,0,1"));
        let all = values(&report(COMPONENTS, &link));
        assert_digits(&all[..1], &[8.0], 5);
    }
}

#[test]
fn a_grid_with_doubled_squares_sees_the_step_at_half_its_size() {
    let link = spring("tab=plane&geometry=0,0,0,0,1,0,1,1,2,0,0,2,1,0,0,1");
    for (panel, size) in [(AFFINE_SPACE, 1.0), (AFFINE_FRAME, 0.5)] {
        let legs = &draw(panel, &link).curves_where(|pen| pen.is_dashed)[0];
        let step = legs[legs.len() - 1] - legs[0];
        assert_digits(&step.to_array(), &[size; 2], 6);
    }
}

#[test]
fn a_true_path_needs_no_force_and_has_the_known_action() {
    let link = spring("interval=0,1&bend=0,0,0,0,0,0,0");
    let path = draw(PATH, &link);
    path.assert_on_graph(&path.curves(Ink::Position)[0], |t| (2.0 * t).cos());
    let force = draw(NEEDED_FORCE, &link);
    force.assert_on_graph(&force.curves(Ink::Force)[0], |_| 0.0);
    let action = -4_f64.sin();
    let last_momentum = -4.0 * 2_f64.sin();
    let got = values(&report(PATH_COVECTOR, &link));
    assert_digits(&got, &[action; 2], 5);
    assert_digits(&numbers(&force.status()), &[0.0, last_momentum], 3);
}

#[test]
fn shifting_a_true_path_changes_the_action_by_a_parabola() {
    let link = spring("interval=0,1&bend=0,0,0,0,0,0,0&variation=1,1,1,1,1");
    let varied = draw(VARIED_PATH, &link);
    let is_nudged = |pen: &Pen| pen.ink == Ink::Rate && pen.subject == Subject::Data;
    let shift = varied.curves_where(is_nudged)[0][0].y - 1.0;
    assert!(shift > 0.1);
    varied.assert_on_graph(&varied.curves_where(is_nudged)[0], |t| {
        (2.0 * t).cos() + shift
    });
    let slope = -4.0 * 2_f64.sin() * shift;
    let curve = draw(ACTION_CURVE, &link);
    let action = |s: f64| -4_f64.sin() + slope * s - 4.0 * (shift * s).powi(2);
    curve.assert_on_graph(&curve.curves(Ink::Energy)[0], action);
    assert_digits(
        &values(&report(VARIATION, &link)),
        &[slope, slope, 0.0, 0.0],
        5,
    );
}

#[test]
fn two_ends_are_joined_by_one_sine_with_its_focus_half_a_period_on() {
    let link = spring("interval=0,1.25&ends=0,1&search=8");
    let fan = draw(BOUNDARY_FAN, &link);
    let sine = |t: f64| (2.0 * t).sin() / 2.5_f64.sin();
    fan.assert_on_graph(&fan.curves(Ink::Position)[0], sine);
    assert_digits(&[fan.dots(Ink::Alert)[0].x], &[FRAC_PI_2], 6);
    let miss = draw(BOUNDARY_MISS, &link);
    miss.assert_on_graph(&miss.curves(Ink::Velocity)[0], |v| {
        v * 2.5_f64.sin() / 2.0 - 1.0
    });
    let action = 2.0 / 2.5_f64.tan();
    assert_digits(&values(&report(BOUNDARY_VALUES, &link)), &[action], 4);
}

#[test]
fn the_instant_is_the_point_that_the_equations_give() {
    let (sin, cos) = (2.0 * TIME).sin_cos();
    let force = -8.0 * cos;
    let link = spring("instant=1&shrink=1");
    assert_digits(&values(&report(LIMIT, &link)), &[force; 2], 5);
    assert_digits(&values(&report(PAIRINGS, SPRING)), &[force, -force], 3);
    for (panel, ink, sign) in [
        (LAGRANGIAN_COVECTOR, Ink::Rate, -1.0),
        (HAMILTONIAN_COVECTOR, Ink::Energy, 1.0),
    ] {
        let slope = draw(panel, SPRING);
        let height = |x: f64| 4.0 * sin * sin + sign * 4.0 * x * x;
        let mut graph = slope.curves(Ink::Text).concat();
        // Where it leaves the plot, it is cut between two of its points.
        graph.retain(|point| point.x.abs() < 0.9);
        slope.assert_on_graph(&graph, height);
        let tangent = |x: f64| height(cos) + sign * 8.0 * cos * (x - cos);
        slope.assert_on_graph(&slope.curves(ink)[0], tangent);
        let shaft = &slope.curves(Ink::Force)[0];
        slope.assert_on_graph(shaft, |_| height(cos));
        assert!((shaft[1].x - shaft[0].x) * force > 0.0);
    }
    let momentum = draw(SHRINKING, &link);
    momentum.assert_on_graph(&momentum.curves(Ink::Momentum)[0], |t| {
        -4.0 * (2.0 * t).sin()
    });
}

#[test]
fn the_two_sides_agree_for_a_true_motion_only() {
    for (reporter, link) in [(TRIPLE, SPRING), (TWO_SIDES, SPRING)] {
        assert!(report(reporter, link).conclusion.ends_with("agree."));
    }
    assert!(
        report(TWO_SIDES, &spring("mismatch=0.5"))
            .conclusion
            .contains("differ")
    );
    let [before, after] = [2.0, 4.0].map(|angle: f64| -4.0 * angle.sin());
    let gained = after - before;
    let ends = values(&report(TRIPLE, &spring("brush=1,2")));
    assert_digits(&ends, &[after, before, gained], 5);
    let sides = values(&report(TWO_SIDES, &spring("weights=0,1,2,1")));
    assert_digits(&sides, &[gained; 2], 5);
}

#[test]
fn an_interval_has_its_weight_and_a_variation_its_height() {
    let weights = draw(DISTRIBUTION, &spring("weights=0,1,2,0.5"));
    let density = |t: f64| if (1.0..2.0).contains(&t) { 0.5 } else { 0.0 };
    let mut points = weights.curves(Ink::Text)[0].clone();
    points.retain(|point| (point.x - point.x.round()).abs() > 0.01);
    weights.assert_on_graph(&points, density);

    let tilt = draw(
        DISPLACEMENT,
        &spring("interval=0,2&variation=-1,-0.5,0,0.5,1"),
    );
    let line = &tilt.curves(Ink::Rate)[0];
    assert!(line[0].y < -0.1);
    tilt.assert_on_graph(line, |t| line[0].y * (1.0 - t));
}

#[test]
fn the_momentum_and_the_force_are_drawn_with_the_gain_between_the_ends() {
    let link = spring("weights=0,1,2,1");
    let forces = draw(INTEGRANDS, &link);
    forces.assert_on_graph(&forces.curves(Ink::Rate)[0], |t| -8.0 * (2.0 * t).cos());
    let gain = draw(MOMENTUM_GAINED, &link);
    let momentum = |t: f64| -4.0 * (2.0 * t).sin();
    gain.assert_on_graph(&gain.curves(Ink::Momentum)[0], momentum);
    let foot = gain.curves(Ink::Momentum)[1][0];
    assert_digits(&foot.to_array(), &[2.0, momentum(1.0)], 5);
}

#[test]
fn the_gain_per_time_closes_in_on_the_force() {
    let slopes = draw(CONVERGENCE, &spring("instant=1"));
    // Over a width w, the mean of −8 cos 2t is sinc w times its value.
    let force = -8.0 * 2_f64.cos();
    let mean = |power: f64| force * 10_f64.powf(power).sin() / 10_f64.powf(power);
    slopes.assert_on_graph(&slopes.curves(Ink::Momentum)[0], mean);
    slopes.assert_on_graph(&slopes.curves(Ink::Rate)[0], |_| force);
}

#[test]
fn the_legendre_transform_of_a_parabola_is_a_parabola() {
    let link = spring("tangent=3,0");
    let check = |panel, ink, graph: fn(f64) -> f64| {
        let drawn = draw(panel, &link);
        drawn.assert_on_graph(&drawn.curves(ink)[0], graph);
    };
    check(TANGENT, Ink::Text, |v| v * v - 4.0);
    check(TANGENT, Ink::Momentum, |v| 3.0 * v - 6.25);
    check(FAMILY, Ink::Energy, |v| 3.0 * v - v * v + 4.0);
    check(CRITICAL_SET, Ink::Text, |v| 2.0 * v);
    check(HAMILTONIAN, Ink::Energy, |p| p * p / 4.0 + 4.0);
    let verdict = report(VERDICT, &link);
    assert!(verdict.conclusion.contains("just one velocity"));
    assert_digits(&values(&verdict), &[6.25, 4.5, -1.75], 5);
}

#[test]
fn a_singular_lagrangian_flattens_the_grid_of_momenta() {
    let image = draw(IMAGE, "text=L=(x'%2B2y')^2/2");
    image.assert_on_graph(&image.curves(Ink::Velocity)[0], |p| 2.0 * p);
}

#[test]
fn a_blob_turns_with_its_centre() {
    let points = draw(BLOB, &spring("dab=0.001")).dots(Ink::Position);
    let (sin, cos) = (2.0 * TIME).sin_cos();
    let centre = dvec2(cos, -4.0 * sin);
    assert_level(&points, |point| point.distance(centre), 0.0, 0.02);
}

#[test]
fn damping_shrinks_areas_and_draws_twins_together() {
    let link = spring("b=1");
    let area = numbers(&draw(AREA, &link).status());
    assert_digits(&area, &[(-0.5 * TIME).exp()], 4);
    let exponent = numbers(&draw(TWIN, &link).status());
    assert_digits(&exponent, &[-0.25], 2);
}

#[test]
fn the_section_of_two_free_oscillators_keeps_the_energy_of_each() {
    let points = draw(SECTION, PLANE).dots(Ink::Momentum);
    assert_level(&points[..20], DVec2::length_squared, 1.0, 1e-5);
}

/// The complex amplitude of the spring under b = 2 and the force cos ωt.
fn response(omega: f64, force: f64) -> DVec2 {
    let impedance = dvec2(8.0 - 2.0 * omega * omega, 2.0 * omega);
    force * impedance / impedance.length_squared()
}

#[test]
fn the_response_is_the_resonance_curve() {
    let link = spring("b=2&F=1");
    let amplitude = draw(AMPLITUDE, &link);
    let measured = &amplitude.curves(Ink::Position)[0];
    amplitude.assert_on_graph(measured, |omega| response(omega, 1.0).length());
    assert!(
        amplitude.curves(Ink::Momentum).is_empty(),
        "one curve serves both ways"
    );
    let lag = draw(LAG, &link);
    let measured = &lag.curves(Ink::Position)[0];
    lag.assert_on_graph(measured, |omega| {
        response(omega, 1.0).to_angle().to_degrees()
    });
}

#[test]
fn a_linear_system_comes_round_to_one_point_in_proportion_to_its_drive() {
    let diagram = draw_after(BIFURCATION, &spring("b=2&F=1&omega=1&sweep=F"), 200);
    let mut points = diagram.dots(Ink::Position);
    points.dedup_by_key(|point| point.x);
    assert!(points.len() > 3);
    diagram.assert_on_graph(&points, |force| response(1.0, force).x);
}

#[test]
fn the_spectrum_peaks_at_the_natural_frequency() {
    assert_digits(&numbers(&draw(SPECTRUM, SPRING).status()), &[2.0], 3);
}

#[test]
fn coupled_masses_have_the_two_known_frequencies() {
    let link = "text=L=(x'^2%2By'^2)/2-x^2-y^2-(x-y)^2/2;x(0)=1";
    let stems = draw(FREQUENCIES, link).dots(Ink::Position);
    assert_digits(&[stems[0].y, stems[1].y], &[SQRT_2, 2.0], 6);
    let labels = numbers(&draw(SHAPES, link).figure.description);
    assert_digits(&labels, &[SQRT_2, 2.0], 4);
}

#[test]
fn a_drive_is_cut_once_in_each_period() {
    let cut = report(CUT, &spring("F=1&omega=2"));
    assert_digits(&numbers(&cut.conclusion), &[PI], 4);
}
