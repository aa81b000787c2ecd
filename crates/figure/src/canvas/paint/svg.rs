//! Sketches as an SVG file on white, whose elements plotters-svg writes.
//!
//! Plotters-svg offers no title, clipping, dashes or halos, and no way to add to its document. So
//! it writes each element into a document of its own, from which that is taken into ours.

use super::backend::{Backend, Brush, Painted, SUBPIXELS, subpixel, subpixel_size};
use super::font::{Face, Font};
use super::painter::paint;
use super::rendering::dashes;
use crate::canvas::ink::{Pen, Theme};
use crate::canvas::mark::Raster;
use crate::canvas::rect::Rect;
use crate::canvas::sketch::Sketch;
use actio_formula::print::escape;
use actio_raster::Dashes;
use glam::{DVec2, dvec2};
use plotters::style::{FontDesc, TextStyle};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, FontFamily,
};
use plotters_svg::SVGBackend;
use std::cell::RefCell;

/// What plotters-svg writes and the file is better without: SVG's own defaults, and the drop from
/// the top of a text, since ours is placed by its baseline.
const NEEDLESS: [&str; 5] = [
    r#" opacity="1""#,
    r#" stroke="none""#,
    r#" stroke-width="1""#,
    r#" text-anchor="start""#,
    r#" dy="0.76em""#,
];
/// Plotters-svg divides the size of every font by this.
const FONT_SHRINKAGE: f64 = 1.24;
/// A reader of the file does not have the page's font for mathematics.
const MATH_FONTS: &str = "STIX Two Text, Times New Roman, serif";
const PROSE_FONTS: &str = "system-ui, Segoe UI, Roboto, sans-serif";
/// The width of the line round a letter that makes its halo, in subpixels.
const HALO: f64 = 3.0 * SUBPIXELS;
/// A cell of a wash that is fainter than this changes a colour by at most one step in 255.
const FAINTEST_CELL: f32 = 0.004;

/// A file of the sketches, one over the other, which is valid XML whatever the texts hold.
///
/// `measure` gives the width of a text in pixels, which only whatever has the fonts can know.
pub fn svg(
    sketches: &[&Sketch],
    size: DVec2,
    title: &str,
    measure: &mut dyn FnMut(&str, Font) -> f64,
) -> String {
    let mut file = File {
        text: opening(size.round(), title),
        size: subpixel_size(size.round()),
        measure: RefCell::new(measure),
        is_clipped: false,
        dashes: None,
    };
    for sketch in sketches {
        paint(sketch, Theme::default(), &mut file).expect("writing to a string cannot fail");
    }
    file.text + "</svg>\n"
}

fn opening(size: DVec2, title: &str) -> String {
    let [width, height] = size.to_array();
    let (right, bottom) = subpixel(size);
    let title = escape(&writable(title));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {right} {bottom}\" stroke-linejoin=\"round\">\n\
         <title>{title}</title>\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
    )
}

/// With a space for each character that XML has no way to write, and for each line break.
fn writable(text: &str) -> String {
    let is_unwritable = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace(is_unwritable, " ")
}

/// A document in the making, with an element on each line.
struct File<'a> {
    text: String,
    /// In subpixels.
    size: (u32, u32),
    measure: RefCell<Measure<'a>>,
    is_clipped: bool,
    dashes: Option<Dashes>,
}

type Measure<'a> = &'a mut dyn FnMut(&str, Font) -> f64;
type Written = Painted<SVGBackend<'static>>;

impl File<'_> {
    /// Adds the element that `draw` makes plotters-svg write, if any, with more attributes.
    fn add(&mut self, more: &str, draw: impl FnOnce(&mut SVGBackend) -> Written) -> Written {
        let mut document = String::new();
        draw(&mut SVGBackend::with_string(&mut document, self.size))?;
        let lines: Vec<&str> = document.lines().collect();
        let mut element = match &lines[..] {
            [_opening, inside @ .., _closing] => inside.concat(),
            _ => String::new(),
        };
        for attribute in NEEDLESS {
            element = element.replace(attribute, "");
        }
        if let Some((tag, rest)) = element.split_once(' ') {
            self.text += &format!("{tag}{more} {rest}\n");
        }
        Ok(())
    }

    fn add_text(
        &mut self,
        more: &str,
        text: &str,
        style: &impl BackendTextStyle,
        at: BackendCoord,
    ) -> Written {
        let fonts = match Font::of(style).face {
            Face::Prose => PROSE_FONTS,
            Face::Math | Face::MathItalic => MATH_FONTS,
        };
        let size = style.size() * FONT_SHRINKAGE;
        let style = TextStyle {
            font: FontDesc::new(FontFamily::Name(fonts), size, style.style()),
            color: style.color(),
            pos: style.anchor(),
        };
        let text = writable(text);
        let mut more = more.to_owned();
        if text.contains(' ') {
            more += r#" xml:space="preserve""#;
        }
        self.add(&more, |svg| svg.draw_text(&text, &style, at))
    }

    /// Adds a stroke of many parts. Plotters-svg would write an element for each.
    fn add_path(&mut self, more: &str, data: &str, brush: Brush) {
        let (red, green, blue) = brush.color.rgb;
        let opacity = brush.color.alpha;
        let width = brush.stroke_width();
        self.text += &format!(
            "<path{more} fill=\"none\" opacity=\"{opacity}\" \
             stroke=\"#{red:02X}{green:02X}{blue:02X}\" stroke-width=\"{width}\" d=\"{data}\"/>\n"
        );
    }

    fn dashes(&self) -> String {
        let Some(Dashes { dash, gap }) = self.dashes else {
            return String::new();
        };
        let (dash, gap) = subpixel(dvec2(dash, gap));
        format!(r#" stroke-dasharray="{dash} {gap}""#)
    }
}

/// The path data of a line through the points.
fn polyline(points: &[DVec2]) -> String {
    let pair = |&point: &DVec2| {
        let (x, y) = subpixel(point);
        format!("{x},{y}")
    };
    let pairs: Vec<String> = points.iter().map(pair).collect();
    format!("M{}", pairs.join(" "))
}

impl DrawingBackend for File<'_> {
    type ErrorType = std::io::Error;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Written {
        Ok(())
    }

    fn present(&mut self) -> Written {
        Ok(())
    }

    fn draw_pixel(&mut self, at: BackendCoord, color: BackendColor) -> Written {
        self.add("", |svg| svg.draw_pixel(at, color))
    }

    fn draw_line<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
    ) -> Written {
        self.add(&self.dashes(), |svg| svg.draw_line(from, to, style))
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        min: BackendCoord,
        max: BackendCoord,
        style: &S,
        fill: bool,
    ) -> Written {
        self.add("", |svg| svg.draw_rect(min, max, style, fill))
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Written {
        self.add(&self.dashes(), |svg| svg.draw_path(path, style))
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        radius: u32,
        style: &S,
        fill: bool,
    ) -> Written {
        self.add("", |svg| svg.draw_circle(centre, radius, style, fill))
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        style: &S,
    ) -> Written {
        self.add("", |svg| svg.fill_polygon(corners, style))
    }

    fn draw_text<S: BackendTextStyle>(
        &mut self,
        text: &str,
        style: &S,
        at: BackendCoord,
    ) -> Written {
        self.add_text("", text, style, at)
    }

    fn estimate_text_size<S: BackendTextStyle>(
        &self,
        text: &str,
        style: &S,
    ) -> Painted<Self, (u32, u32)> {
        let font = Font::of(style);
        let width = self.measure.borrow_mut()(text, font);
        Ok(subpixel_size(dvec2(width, font.size)))
    }
}

impl Backend for File<'_> {
    /// An inner `svg` element clips, and unlike a clip path needs no name.
    fn clip(&mut self, rect: Option<Rect>) {
        if self.is_clipped {
            self.text += "</svg>\n";
        }
        self.is_clipped = rect.is_some();
        if let Some(rect) = rect {
            let (x, y) = subpixel(rect.min);
            let (width, height) = subpixel(rect.size());
            self.text += &format!(
                "<svg x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" \
                 viewBox=\"{x} {y} {width} {height}\">\n"
            );
        }
    }

    fn start_dashes(&mut self, pen: Pen) {
        self.dashes = Some(dashes(pen));
    }

    fn end_dashes(&mut self) {
        self.dashes = None;
    }

    fn draw_broken_path<'a>(&mut self, parts: impl Iterator<Item = &'a [DVec2]>, brush: Brush) {
        let data: String = parts.map(polyline).collect();
        self.add_path(&self.dashes(), &data, brush);
    }

    /// Each is a line one subpixel long, with round ends.
    fn draw_dots(&mut self, centres: &[DVec2], brush: Brush) {
        let dot = |&centre: &DVec2| polyline(&[centre]) + "h1";
        let data: String = centres.iter().map(dot).collect();
        self.add_path(r#" stroke-linecap="round""#, &data, brush);
    }

    fn draw_rule(&mut self, [from, to]: [DVec2; 2], color: BackendColor) -> Written {
        self.draw_line(subpixel(from), subpixel(to), &Brush { color, width: 1.0 })
    }

    fn draw_raster(&mut self, raster: &Raster, theme: Theme) -> Written {
        let rows = raster.values.len() / raster.columns;
        let cell = raster.rect.size() / dvec2(raster.columns as f64, rows as f64);
        let corner = |column: usize, row: usize| {
            subpixel(raster.rect.min + cell * dvec2(column as f64, row as f64))
        };
        // Smoothed edges would show as seams between the cells.
        self.text += "<g shape-rendering=\"crispEdges\">\n";
        for (row, values) in raster.values.chunks(raster.columns).enumerate() {
            for (column, &value) in values.iter().enumerate() {
                if value.abs() > FAINTEST_CELL {
                    let color = raster.ink(value).color(value.abs().into(), theme);
                    let far_corner = corner(column + 1, row + 1);
                    self.draw_rect(corner(column, row), far_corner, &color, true)?;
                }
            }
        }
        self.text += "</g>\n";
        Ok(())
    }

    fn draw_halo(&mut self, text: &str, style: &TextStyle, at: BackendCoord) -> Written {
        let outline = format!(r##" stroke="#fff" stroke-width="{HALO}""##);
        self.add_text(&outline, text, style, at)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::canvas::ink::Ink;
    use crate::canvas::mark::Anchor;

    /// The lines of the file between its ground and its end.
    fn elements(draw: impl FnOnce(&mut Sketch)) -> Vec<String> {
        let mut sketch = Sketch::default();
        draw(&mut sketch);
        let file = svg(&[&sketch], dvec2(30.0, 20.0), "", &mut |_, _| 8.0);
        let lines: Vec<String> = file.lines().map(str::to_owned).collect();
        lines[3..lines.len() - 1].to_vec()
    }

    #[track_caller]
    fn assert_holds(element: &str, pieces: &[&str]) {
        for piece in pieces {
            assert!(element.contains(piece), "{element} lacks {piece}");
        }
    }

    #[test]
    fn a_file_has_its_size_its_title_and_a_white_ground() {
        let file = svg(&[], dvec2(30.2, 19.9), "<a>\u{1}&\u{ffff}", &mut |_, _| 0.0);
        let size = r#"width="30" height="20" viewBox="0 0 3000 2000""#;
        let title = "<title>&lt;a&gt; &amp; </title>";
        assert_holds(&file, &[size, title, r##"fill="#fff""##]);
    }

    #[test]
    fn a_curve_keeps_fractions_of_a_pixel_and_its_dashes_to_itself() {
        let line = [dvec2(1.25, 2.5), dvec2(3.0, 4.01)];
        let elements = elements(|sketch| {
            sketch.path(line, Ink::Text.pen(1.5).dashed());
            sketch.path(line, Ink::Text.pen(1.5));
        });
        let dashes = r#"dasharray="400 450""#;
        assert_holds(&elements[0], &["125,250 300,401", dashes, r#""150""#]);
        assert!(!elements[1].contains("dasharray"));
    }

    #[test]
    fn a_broken_line_is_one_element() {
        let line = [1.0, 2.0, f64::NAN, 3.0, f64::NAN, 4.0, 5.0].map(DVec2::splat);
        let elements = elements(|sketch| sketch.path(line, Ink::Text.pen(1.0)));
        assert_eq!(elements.len(), 1);
        assert_holds(&elements[0], &["\"M100,100 200,200M400,400 500,500\""]);
    }

    #[test]
    fn a_line_to_beyond_the_whole_numbers_keeps_its_slope() {
        let line = [DVec2::ZERO, dvec2(4e12, 1e12)];
        let elements = elements(|sketch| sketch.path(line, Ink::Text.pen(1.0)));
        assert_holds(&elements[0], &["0,0 2000000000,500000000"]);
    }

    #[test]
    fn any_text_is_written_at_its_size_on_its_baseline() {
        let text = "<\n\u{0} opacity=\"1\"";
        let at = dvec2(20.0, 5.0);
        let elements = elements(|sketch| sketch.text(at, Anchor::TOP_RIGHT, text, Ink::Text, 10.0));
        let place = r#"x="1200" y="1450" font-family"#;
        let content = ">&lt;   opacity=&quot;1&quot;</text>";
        assert_eq!(elements.len(), 2);
        assert_holds(&elements[0], &[place, content, r##"stroke="#fff""##]);
        assert_holds(&elements[1], &[place, content, r#"font-size="1000""#]);
    }

    #[test]
    fn a_clip_that_is_left_open_is_closed() {
        let rect = Rect {
            min: DVec2::ONE,
            max: dvec2(4.0, 3.0),
        };
        let elements = elements(|sketch| sketch.clip(Some(rect)));
        assert_holds(&elements[0], &[r#"viewBox="100 100 300 200""#]);
        assert_eq!(elements[1..], ["</svg>"]);
    }
}
