//! The ink that each shape leaves, against its area and its outline.

use actio_raster::{Damage, Dashes, Ends, Paint, Picture, Sprite, Stroke, Wash};
use glam::{DVec2, dvec2};
use std::f64::consts::{PI, TAU};

/// In units. At no density is it a whole number of tiles.
const SIDE: f64 = 101.0;
const DENSITIES: [f64; 3] = [1.0, 1.5, 2.0];
const WHITE: Paint = Paint {
    rgb: [255; 3],
    opacity: 1.0,
};
const HALF_WHITE: Paint = Paint {
    opacity: 0.5,
    ..WHITE
};
/// Two roundings to 255 steps.
const STEP: f64 = 1.0 / 128.0;

fn black(density: f64) -> Picture {
    Picture::new([(SIDE * density) as usize; 2], density, [0; 3])
}

fn pixel(picture: &Picture, x: u32, y: u32) -> [u8; 4] {
    picture.rgba().as_chunks().0[y as usize * picture.width() + x as usize]
}

fn cover(picture: &Picture, x: u32, y: u32) -> f64 {
    f64::from(pixel(picture, x, y)[0]) / 255.0
}

/// Asserts that `draw` leaves so many square units of white, at each density.
#[track_caller]
fn assert_area(area: f64, share: f64, draw: impl Fn(&mut Picture)) {
    for density in DENSITIES {
        let mut picture = black(density);
        draw(&mut picture);
        let reds = picture.rgba().iter().step_by(4);
        let ink: f64 = reds.map(|&red| f64::from(red) / 255.0).sum();
        assert_near(ink / (density * density), area, share * area);
    }
}

#[track_caller]
fn assert_near(got: f64, want: f64, tolerance: f64) {
    assert!((got - want).abs() <= tolerance, "{got} is not {want}");
}

fn flat(width: f64) -> Stroke {
    Stroke {
        width,
        ends: Ends::Flat,
        dashes: None,
    }
}

fn round(width: f64) -> Stroke {
    let ends = Ends::Round;
    Stroke {
        ends,
        ..flat(width)
    }
}

fn circle(radius: f64, sides: u32) -> Vec<DVec2> {
    let angle = |corner| TAU * f64::from(corner) / f64::from(sides);
    let corner = |number| dvec2(50.3, 49.6) + radius * DVec2::from_angle(angle(number));
    (0..=sides).map(corner).collect()
}

#[test]
fn a_line_at_any_slope_has_its_length_times_its_width() {
    for width in [0.5, 1.0, 1.3, 2.4, 5.5] {
        for angle in [0.0, 0.1, 0.7, 1.3, PI / 2.0, 2.5] {
            let half = 40.0 * DVec2::from_angle(angle);
            let line = [dvec2(50.2, 50.7) - half, dvec2(50.2, 50.7) + half];
            assert_area(80.0 * width, 0.02, |it| {
                it.stroke(&line, flat(width), WHITE)
            });
        }
    }
}

#[test]
fn round_ends_add_a_disc() {
    let line = [dvec2(40.0, 40.0), dvec2(46.0, 48.0)];
    assert_area(100.0 + 25.0 * PI, 0.01, |it| {
        it.stroke(&line, round(10.0), WHITE)
    });
}

#[test]
fn a_flat_end_is_not_overshot_by_the_short_segments_before_it() {
    let line = [[20.0, 50.0], [59.0, 50.0], [59.5, 50.4], [60.0, 50.0]].map(DVec2::from);
    let mut picture = black(1.0);
    picture.stroke(&line, flat(8.0), WHITE);
    assert_eq!(cover(&picture, 58, 50), 1.0);
    assert_eq!(cover(&picture, 62, 50), 0.0);
}

#[test]
fn a_ring_is_as_heavy_as_its_length_however_finely_it_is_cut() {
    for (width, sides) in [(1.0, 60), (1.0, 5000), (2.4, 60), (2.4, 5000)] {
        let ring = circle(40.0, sides);
        let area = 0.5 * TAU * 40.0 * width;
        assert_area(area, 0.015, |it| it.stroke(&ring, round(width), HALF_WHITE));
    }
}

#[test]
fn each_pixel_of_a_thinned_ring_is_covered_by_its_distance_from_the_circle() {
    let mut picture = black(1.0);
    picture.stroke(&circle(40.0, 5000), round(3.0), WHITE);
    for (x, y) in (0..101).flat_map(|x| (0..101).map(move |y| (x, y))) {
        let centre = dvec2(x.into(), y.into()) + 0.5;
        let distance = (centre.distance(dvec2(50.3, 49.6)) - 40.0).abs();
        assert_near(
            cover(&picture, x, y),
            (2.0 - distance).clamp(0.0, 1.0),
            0.15,
        );
    }
}

#[test]
fn thinning_keeps_a_spike_that_doubles_back() {
    let spike = [10.0, 90.0, 20.0].map(|x| dvec2(x, 50.0));
    assert_area(160.0, STEP, |it| {
        it.clip(Some([dvec2(10.0, 0.0), dvec2(90.0, 100.0)]));
        it.stroke(&spike, round(2.0), WHITE);
    });
}

#[test]
fn only_a_hairline_darkens_where_it_crosses_itself() {
    let lifted = [f64::NAN; 2];
    let cross = [
        [10.0, 50.5],
        [90.0, 50.5],
        lifted,
        [50.5, 10.0],
        [50.5, 90.0],
    ]
    .map(DVec2::from);
    let faint = Paint {
        opacity: 0.2,
        ..WHITE
    };
    for (width, crossing) in [(3.0, 0.2), (1.0, 1.0 - 0.8 * 0.8)] {
        let mut picture = black(1.0);
        picture.stroke(&cross, flat(width), faint);
        assert_near(cover(&picture, 50, 50), crossing, 2.0 * STEP);
        for x in 10..48 {
            assert_near(cover(&picture, x, 50), 0.2, STEP);
        }
    }
}

#[test]
fn dashes_run_on_round_a_corner() {
    let dashes = Some(Dashes {
        dash: 4.0,
        gap: 6.0,
    });
    let line = [[10.0, 10.5], [45.5, 10.5], [45.5, 55.0]].map(DVec2::from);
    for width in [1.0, 3.0] {
        let stroke = Stroke {
            dashes,
            ..flat(width)
        };
        assert_area(32.0 * width, 0.06, |it| it.stroke(&line, stroke, WHITE));
        let mut picture = black(1.0);
        picture.stroke(&line, stroke, WHITE);
        let covers = [14, 15, 18, 19].map(|y| cover(&picture, 45, y));
        assert_eq!(covers, [0.0, 1.0, 1.0, 0.0]);
    }
}

#[test]
fn a_tangle_is_solid_and_keeps_a_lone_line() {
    let zigzag = |n: u32| dvec2(10.0 + f64::from(n) * 0.002, 10.0 + f64::from(n % 2) * 80.0);
    let mut line: Vec<DVec2> = (0..20_000).map(zigzag).collect();
    line.extend([dvec2(50.0, 50.5), dvec2(100.0, 50.5)]);
    let mut picture = black(1.0);
    picture.stroke(&line, flat(1.0), HALF_WHITE);
    for along in 11..49 {
        assert_near(cover(&picture, along, 2 * along - 10), 1.0, STEP);
        assert_near(cover(&picture, along + 50, 50), 0.5, STEP);
    }
}

#[test]
fn a_polygon_has_its_area_whichever_way_it_winds() {
    let triangle = [[10.2, 10.7], [90.2, 20.7], [30.2, 70.7]].map(DVec2::from);
    assert_area(2300.0, 0.001, |it| it.fill(&triangle, WHITE));
    let bow = [[10.0, 10.0], [90.0, 90.0], [90.0, 10.0], [10.0, 90.0]].map(DVec2::from);
    assert_area(3200.0, 0.001, |it| it.fill(&bow, WHITE));
    let disc = circle(30.0, 1000);
    assert_area(900.0 * PI, 0.001, |it| it.fill(&disc, WHITE));
}

#[test]
fn a_polygon_that_leaves_the_picture_keeps_its_edges() {
    let wedge = [
        [-1000.0, 40.0],
        [1000.0, 41.0],
        [1000.0, -5000.0],
        [-1000.0, -5000.0],
    ];
    let mut picture = black(1.0);
    picture.fill(&wedge.map(DVec2::from), WHITE);
    for x in [0, 50, 100] {
        assert_eq!([0, 39, 41].map(|y| cover(&picture, x, y)), [1.0, 1.0, 0.0]);
        assert_near(cover(&picture, x, 40), 0.5 + f64::from(x) / 2000.0, STEP);
    }
}

#[test]
fn an_edge_to_a_very_far_corner_keeps_its_slope() {
    let wedge = [[0.0, 0.0], [4e12, 0.0], [4e12, 1e12]].map(DVec2::from);
    let mut picture = black(1.0);
    picture.fill(&wedge, WHITE);
    assert_eq!([19, 21].map(|y| cover(&picture, 80, y)), [1.0, 0.0]);
}

#[test]
fn dots_have_their_areas_and_darken_each_other() {
    let centres = [dvec2(20.3, 30.9), dvec2(60.0, 60.5)];
    assert_area(50.0 * PI, 0.01, |it| it.discs(&centres, 10.0, WHITE));
    assert_area(2.0 * 1.69, 0.01, |it| it.squares(&centres, 1.3, WHITE));
    let mut picture = black(1.0);
    picture.discs(&[centres[1]; 2], 10.0, HALF_WHITE);
    assert_near(cover(&picture, 60, 60), 0.75, STEP);
}

#[test]
fn a_wash_is_linear_between_the_centres_of_its_cells() {
    let mut picture = black(2.0);
    picture.wash(&Wash {
        corners: [dvec2(10.0, 10.0), dvec2(50.0, 50.0)],
        columns: 2,
        values: &[0.0, 1.0, -1.0, 0.0],
        colours: [[255, 0, 0], [0, 0, 255]],
    });
    assert_eq!(pixel(&picture, 99, 20), [255, 0, 0, 255]);
    assert_eq!(pixel(&picture, 20, 99), [0, 0, 255, 255]);
    assert_eq!(pixel(&picture, 100, 20), [0, 0, 0, 255]);
    assert_near(cover(&picture, 70, 50), 0.5, STEP);
}

#[test]
fn a_sprite_is_copied_to_any_pixel_and_cut_at_the_border() {
    let sprite = Sprite::new(&[200, 100, 50, 255, 200, 100, 50, 51].repeat(3), 2);
    for x in -1..6 {
        let mut picture = black(1.0);
        picture.stamp(&sprite, dvec2(x.into(), -1.0));
        let second = (x + 1) as u32;
        assert_eq!(pixel(&picture, second, 1), [40, 20, 10, 255]);
        assert_eq!(pixel(&picture, second, 2), [0, 0, 0, 255]);
        assert_eq!(pixel(&picture, second + 1, 1), [0, 0, 0, 255]);
    }
}

#[test]
fn restoring_undoes_each_save_in_turn_and_damages_only_that() {
    let mut picture = black(1.0);
    picture.fill_pixels(dvec2(0.0, 0.0), dvec2(30.0, 30.0), HALF_WHITE);
    let first = picture.rgba().to_vec();
    picture.save();
    picture.stroke(&circle(40.0, 60), round(3.0), WHITE);
    let second = picture.rgba().to_vec();
    picture.save();
    picture.fill_pixels(dvec2(17.0, 20.0), dvec2(24.0, 25.0), WHITE);
    picture.fill_pixels(dvec2(17.0, 20.0), dvec2(24.0, 25.0), HALF_WHITE);
    picture.take_damage();

    picture.restore();
    assert!(picture.rgba() == second);
    let (columns, rows) = (16..24, 20..28);
    assert_eq!(picture.take_damage(), Some(Damage { columns, rows }));
    assert_eq!(picture.take_damage(), None);
    picture.restore();
    assert!(picture.rgba() == first);
}

#[test]
fn shapes_out_of_reach_leave_no_ink() {
    let sprite = Sprite::new(&[255; 16], 2);
    for far in [-1e300, -500.0, 500.0, 1e12, f64::INFINITY, f64::NAN] {
        let points = [dvec2(far, 10.0), dvec2(2.0 * far, 50.0), dvec2(far, 90.0)];
        assert_area(0.0, 0.0, |picture| {
            for points in [points, points.map(|at| dvec2(at.y, at.x))] {
                picture.stroke(&points, round(3.0), WHITE);
                picture.stroke(&points, flat(0.5), WHITE);
                picture.fill(&points, WHITE);
                picture.discs(&points, 5.0, WHITE);
                picture.squares(&points, 1.0, WHITE);
                picture.stamp(&sprite, points[0]);
            }
        });
    }
}
