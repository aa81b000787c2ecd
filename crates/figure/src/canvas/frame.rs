//! The room that a figure has, and the axes that it must keep.

use super::log_plot::{Axis, LogPlot};
use super::plot::Plot;
use super::projection::Scales;
use super::rect::Rect;
use super::sketch::Sketch;
use super::window::Window;
use actio_query::Extent;
use glam::{DVec2, dvec2};
use std::cell::RefCell;

/// The room that a figure has, and the axes that it must keep.
#[derive(Debug, Default)]
pub struct Frame {
    /// In pixels.
    pub size: DVec2,
    /// The user's choice for the first plot.
    pub zoom: Option<Window>,
    /// During a drag, the windows from before it, so that the change is what one sees.
    pub held: Vec<Window>,
    /// The windows given out, to hold next time.
    pub used: RefCell<Vec<Window>>,
}

impl Frame {
    /// A frame that leaves every plot free to fit its data.
    pub fn new(width: f64, height: f64) -> Self {
        Self {
            size: dvec2(width, height),
            ..Self::default()
        }
    }

    /// The whole room.
    pub fn rect(&self) -> Rect {
        Rect {
            min: DVec2::ZERO,
            max: self.size,
        }
    }

    /// The window of the figure's next plot: the zoom, else the one held, else `fitted`.
    /// It is always sound.
    pub fn window(&self, fitted: Window) -> Window {
        let mut used = self.used.borrow_mut();
        let chosen = match self.zoom {
            Some(zoom) if used.is_empty() => zoom,
            _ => self.held.get(used.len()).copied().unwrap_or(fitted),
        };
        let window = chosen.sound();
        used.push(window);
        window
    }

    /// The window of a plot that is laid out in pixels, for which a zoom has no meaning.
    pub(crate) fn fixed_window(&self, window: Window) -> Window {
        let window = window.sound();
        self.used.borrow_mut().push(window);
        window
    }

    /// One plot that fills the frame, with room for the numbers on its axes.
    pub fn plot(&self, fitted: Window) -> Plot {
        Plot {
            rect: self.rect().for_axes(),
            window: self.window(fitted),
        }
    }

    /// One plot that fills the frame to its edges, with the same scale along both axes.
    pub fn square_plot(&self, fitted: Window) -> Plot {
        let rect = self.rect();
        let window = self.window(fitted.square(rect)).square(rect);
        Plot { rect, window }
    }

    /// A plot that fills the frame, and a new sketch with its grid.
    pub fn graph(&self, x: Extent, y: Extent) -> (Plot, Sketch) {
        let plot = self.plot(Window { x, y });
        let mut sketch = Sketch::default();
        plot.grid(&mut sketch);
        (plot, sketch)
    }

    /// As [`graph`](Self::graph), where either axis may be logarithmic.
    pub fn log_graph(&self, x: Axis, y: Axis) -> (LogPlot, Sketch) {
        let powers = self.plot(Window {
            x: x.extent,
            y: y.extent,
        });
        let scales = Scales {
            x: x.scale,
            y: y.scale,
        };
        let mut sketch = Sketch::default();
        powers.scaled_grid(&mut sketch, scales);
        (LogPlot { powers, scales }, sketch)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::canvas::ink::Ink;
    use crate::canvas::mark::Mark;

    #[test]
    fn only_the_first_plot_is_zoomed_and_the_others_are_held() {
        let [zoom, first, second, fitted] =
            [1.0, 2.0, 3.0, 4.0].map(|side| Window::from([0.0, side, 0.0, side]));
        let frame = Frame {
            zoom: Some(zoom),
            held: vec![first, second],
            ..Frame::default()
        };
        let given = [fitted; 3].map(|fitted| frame.window(fitted));
        assert_eq!(given, [zoom, second, fitted]);
    }

    #[test]
    fn a_square_plot_widens_even_a_zoom_to_one_scale() {
        let frame = Frame {
            zoom: Some([-1.0, 1.0, -1.0, 1.0].into()),
            ..Frame::new(256.0, 128.0)
        };
        let plot = frame.square_plot([0.0, 9.0, 0.0, 9.0].into());
        assert_eq!(plot.window, [-2.0, 2.0, -1.0, 1.0].into());
    }

    /// The ends of a line from (0, 0.01) to (1, 1), as shares of the plot from its top left.
    fn ends_under_zoom(sides: [f64; 4]) -> Vec<DVec2> {
        let frame = Frame {
            zoom: Some(sides.into()),
            ..Frame::new(400.0, 300.0)
        };
        let x = Axis::linear(Extent::of([0.0, 1.0]));
        let (plot, mut sketch) = frame.log_graph(x, Axis::logarithmic([0.01, 1.0]));
        let line = [dvec2(0.0, 0.01), DVec2::ONE];
        plot.curve(&mut sketch, line, Ink::Text.pen(1.0));
        let Some(Mark::Path(pixels, _)) = sketch.marks.pop() else {
            panic!("the curve is the last mark");
        };
        let rect = plot.powers.rect;
        let share = |&pixel: &DVec2| ((pixel - rect.min) / rect.size() * 1000.0).round() / 1000.0;
        pixels[1..].iter().map(share).collect()
    }

    #[test]
    fn the_zoom_of_a_logarithmic_axis_holds_powers_of_ten() {
        let ends = ends_under_zoom([0.0, 1.0, -3.0, 1.0]);
        assert_eq!(ends, [dvec2(0.0, 0.75), dvec2(1.0, 0.25)]);
    }

    #[test]
    fn a_zoom_may_reach_powers_that_no_number_has() {
        let ends = ends_under_zoom([0.0, 1.0, -500.0, 500.0]);
        assert_eq!(ends, [dvec2(0.0, 0.502), dvec2(1.0, 0.5)]);
    }
}
