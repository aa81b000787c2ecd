//! Drawing a panel as the page does, and reading data back from its marks.

use actio_figure::canvas::{Ink, Mark, Pen, Plot, Sketch};
use actio_figure::panels::{Panel, Reporter};
use actio_figure::{Figure, Frame, Report, Stage};
use actio_query::Desk;
use actio_scene::{Scene, link};
use glam::DVec2;

/// The time that overlays and reports are made for.
pub const TIME: f64 = 1.0;
pub const SIZE: DVec2 = DVec2::new(360.0, 240.0);
/// Enough to finish every job but the three that fill a plane with points.
const SLICES: usize = 4000;
const SLICES_FOR_A_CLOUD: usize = 60;

pub struct Drawn {
    pub scene: Scene,
    pub figure: Figure,
    pub overlay: Sketch,
    /// The one that zooms, or else the first if it fills the frame.
    plot: Option<Plot>,
}

pub fn stage(link: &str, desk: &Desk) -> Stage {
    let opened = link::read(link);
    assert!(opened.problems.is_empty(), "{link}: {:?}", opened.problems);
    Stage::at_start(opened.scene.unwrap(), desk)
}

fn work(desk: &Desk, slices: usize) {
    for _ in 0..slices {
        if desk.work(TIME).is_none() {
            break;
        }
    }
}

pub fn draw(panel: Panel, link: &str) -> Drawn {
    let is_cloud = ["BLOB", "SECTION", "BIFURCATION"].contains(&panel.name);
    draw_after(
        panel,
        link,
        if is_cloud { SLICES_FOR_A_CLOUD } else { SLICES },
    )
}

/// The panel once its jobs have had so many slices.
pub fn draw_after(panel: Panel, link: &str, slices: usize) -> Drawn {
    let desk = Desk::default();
    let stage = stage(link, &desk);
    let frame = Frame::new(SIZE.x, SIZE.y);
    let draw = || {
        let figure = desk.resolve(|| panel.figure(&stage, &frame));
        let filling = |&window| Plot {
            rect: frame.rect().for_axes(),
            window,
        };
        let first = frame.used.borrow().first().map(filling);
        Drawn {
            plot: figure.plot.or(first),
            overlay: desk.resolve(|| (figure.overlay)(TIME)),
            figure,
            scene: stage.scene.clone(),
        }
    };
    draw();
    work(&desk, slices);
    draw()
}

pub fn report(reporter: Reporter, link: &str) -> Report {
    let desk = Desk::default();
    let stage = stage(link, &desk);
    let write = || desk.resolve(|| reporter.report(&stage, TIME));
    write();
    work(&desk, SLICES);
    write()
}

impl Drawn {
    fn marks(&self) -> impl Iterator<Item = &Mark> {
        self.figure.backdrop.marks.iter().chain(&self.overlay.marks)
    }

    fn in_data(&self, pixels: &[DVec2]) -> Vec<DVec2> {
        let plot = self.plot.expect("the panel has a plot");
        let drawn = pixels.iter().filter(|pixel| pixel.is_finite());
        drawn.map(|&pixel| plot.value(pixel)).collect()
    }

    /// The points of each curve in this ink, in the plot's data.
    pub fn curves(&self, ink: Ink) -> Vec<Vec<DVec2>> {
        self.curves_where(|pen| pen.ink == ink)
    }

    pub fn curves_where(&self, is_wanted: impl Fn(&Pen) -> bool) -> Vec<Vec<DVec2>> {
        let curve = |mark: &Mark| match mark {
            Mark::Path(points, pen) if is_wanted(pen) => Some(self.in_data(points)),
            _ => None,
        };
        self.marks().filter_map(curve).collect()
    }

    /// The centres of all dots in this ink, in the plot's data.
    pub fn dots(&self, ink: Ink) -> Vec<DVec2> {
        let dots = |mark: &Mark| match mark {
            Mark::Dots(centres, pen) if pen.ink == ink => self.in_data(centres),
            _ => Vec::new(),
        };
        self.marks().flat_map(dots).collect()
    }

    /// The pixel of a point of the plot's data.
    pub fn place(&self, point: DVec2) -> DVec2 {
        self.plot.expect("the panel has a plot").place(point)
    }

    pub fn status(&self) -> String {
        format!("{}{}", self.figure.backdrop.status, self.overlay.status)
    }

    /// Asserts that there are points, and that each is within half a pixel of the graph of `f`.
    #[track_caller]
    pub fn assert_on_graph(&self, points: &[DVec2], f: impl Fn(f64) -> f64) {
        let plot = self.plot.expect("the panel has a plot");
        assert!(!points.is_empty());
        for &point in points {
            let wanted = point.with_y(f(point.x));
            let miss = plot.place(point).distance(plot.place(wanted));
            assert!(miss < 0.5, "{point} is {miss} pixels from {wanted}");
        }
    }
}

/// The numbers in a text as people are shown them, outside its mathematics.
pub fn numbers(text: &str) -> Vec<f64> {
    let prose: Vec<&str> = text.split('$').step_by(2).collect();
    let ascii = prose.join(" ").replace('−', "-");
    let words = ascii.split([' ', ',', '(', ')', ';', ':']);
    words
        .filter_map(|word| word.trim_end_matches('.').parse().ok())
        .collect()
}

/// The numbers of all the terms and rows of a report.
pub fn values(report: &Report) -> Vec<f64> {
    let terms = report.terms.iter().map(|term| &term.value);
    let rows = report.rows.iter().map(|row| &row.value);
    terms.chain(rows).flat_map(|text| numbers(text)).collect()
}

/// Asserts that `got` is `want`, to so many significant digits.
#[track_caller]
pub fn assert_digits(got: &[f64], want: &[f64], digits: i32) {
    let tolerance = 0.51 * 10_f64.powi(1 - digits);
    let agree = |(got, want): (&f64, &f64)| (got - want).abs() <= tolerance * want.abs();
    assert!(
        got.len() == want.len() && got.iter().zip(want).all(agree),
        "{got:?} is not {want:?}"
    );
}
