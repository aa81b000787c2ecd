//! Plotters-canvas as the painter's back end.
//!
//! It draws lines, polygons, discs and rules. Text is drawn here, since plotters-canvas cannot
//! set it on a baseline and measures it by laying out the page. So are marks of many parts, for
//! each of which it would set the colour anew.

use super::context::{Context, Purpose, Units};
use actio_figure::canvas::paint::{
    Backend, Bitmap, Brush, Font, Painted, SMALLEST_DISC, SUBPIXELS, affordable_pen, dashes,
    rule_pixels, subpixel_size,
};
use actio_figure::canvas::{Ink, Pen, Raster, Rect, Theme};
use actio_raster::Dashes;
use glam::{DVec2, dvec2};
use js_sys::Array;
use plotters::style::TextStyle;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend,
};
use plotters_canvas::CanvasBackend;
use std::f64::consts::TAU;
use wasm_bindgen::Clamped;
use web_sys::ImageData;

/// More dots than this go into a bitmap, which is far quicker than a call to the canvas for each.
const MOST_SINGLE_DOTS: usize = 1500;

type Drawn = Painted<CanvasBackend>;

/// A canvas that the painter can draw on. A call that the browser refuses draws nothing.
pub(super) struct PageBackend {
    pub context: Context,
    /// The theme of halos.
    pub theme: Theme,
    /// It draws through the same context.
    plotters: CanvasBackend,
    /// Holds a bitmap while that is stretched onto the canvas.
    spare: Option<Context>,
}

impl PageBackend {
    /// On a new canvas.
    pub fn new(purpose: Purpose) -> Option<Self> {
        let context = Context::new(purpose)?;
        Some(Self {
            plotters: CanvasBackend::with_canvas_object(context.element.clone())?,
            context,
            theme: Theme::default(),
            spare: None,
        })
    }

    /// Plotters-canvas, with its whole numbers counting these units.
    fn plotters(&mut self, units: Units) -> &mut CanvasBackend {
        self.context.scaled(units);
        &mut self.plotters
    }

    /// Fills the rectangle between two corners, given in whole device pixels.
    pub fn fill_device_pixels(&mut self, min: DVec2, max: DVec2, color: BackendColor) -> Drawn {
        let [min, max] = [min, max].map(|corner| (corner.x as i32, corner.y as i32));
        let plotters = self.plotters(Units::DevicePixels);
        plotters.draw_rect(min, max, &color, true)
    }

    fn draw_bitmap(&mut self, bitmap: &Bitmap) -> Option<()> {
        let pixels = Clamped(&bitmap.rgba[..]);
        let image = ImageData::new_with_u8_clamped_array(pixels, bitmap.columns as u32).ok()?;
        if self.spare.is_none() {
            self.spare = Context::new(Purpose::Drawing);
        }
        let spare = self.spare.as_mut()?;
        spare.resize(dvec2(image.width().into(), image.height().into()), 1.0);
        let holder = spare.scaled(Units::DevicePixels);
        holder.put_image_data(&image, 0.0, 0.0).ok()?;

        let [x, y] = bitmap.rect.min.to_array();
        let [width, height] = bitmap.rect.size().to_array();
        let raw = self.context.scaled(Units::Pixels);
        raw.draw_image_with_html_canvas_element_and_dw_and_dh(&spare.element, x, y, width, height)
            .ok()
    }

    fn draw_each_dot(&self, centres: &[DVec2], brush: Brush) {
        let raw = self.context.scaled(Units::Pixels);
        raw.set_fill_style_str(&css(brush.color));
        let radius = 0.5 * brush.width.max(0.0);
        for &centre in centres {
            if brush.width < SMALLEST_DISC {
                let corner = centre - radius;
                raw.fill_rect(corner.x, corner.y, brush.width, brush.width);
            } else {
                raw.begin_path();
                let _ = raw.arc(centre.x, centre.y, radius, 0.0, TAU);
                raw.fill();
            }
        }
    }
}

fn css(color: BackendColor) -> String {
    let (red, green, blue) = color.rgb;
    format!("rgba({red},{green},{blue},{})", color.alpha)
}

fn pixel((x, y): BackendCoord) -> DVec2 {
    dvec2(x.into(), y.into()) / SUBPIXELS
}

impl DrawingBackend for PageBackend {
    type ErrorType = <CanvasBackend as DrawingBackend>::ErrorType;

    fn get_size(&self) -> (u32, u32) {
        subpixel_size(self.context.size())
    }

    fn ensure_prepared(&mut self) -> Drawn {
        self.plotters.ensure_prepared()
    }

    fn present(&mut self) -> Drawn {
        self.plotters.present()
    }

    fn draw_pixel(&mut self, at: BackendCoord, color: BackendColor) -> Drawn {
        self.plotters(Units::Subpixels).draw_pixel(at, color)
    }

    fn draw_line<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
    ) -> Drawn {
        self.plotters(Units::Subpixels).draw_line(from, to, style)
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        min: BackendCoord,
        max: BackendCoord,
        style: &S,
        fill: bool,
    ) -> Drawn {
        let plotters = self.plotters(Units::Subpixels);
        plotters.draw_rect(min, max, style, fill)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        self.plotters(Units::Subpixels).draw_path(path, style)
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        radius: u32,
        style: &S,
        fill: bool,
    ) -> Drawn {
        let plotters = self.plotters(Units::Subpixels);
        plotters.draw_circle(centre, radius, style, fill)
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        style: &S,
    ) -> Drawn {
        self.plotters(Units::Subpixels).fill_polygon(corners, style)
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        let letters = self.context.spell(text, Font::of(style));
        let at = pixel(at);
        let raw = self.context.scaled(Units::Pixels);
        raw.set_fill_style_str(&css(style.color()));
        let _ = raw.fill_text(&letters, at.x, at.y);
        Ok(())
    }

    fn estimate_text_size<S: BackendTextStyle>(
        &self,
        text: &str,
        style: &S,
    ) -> Painted<Self, (u32, u32)> {
        let font = Font::of(style);
        let width = self.context.text_width(text, font);
        Ok(subpixel_size(dvec2(width, font.size)))
    }
}

impl Backend for PageBackend {
    fn clip(&mut self, rect: Option<Rect>) {
        self.context.clip(rect);
    }

    fn start_dashes(&mut self, pen: Pen) {
        let Dashes { dash, gap } = dashes(pen);
        let pattern = Array::of2(&(dash * SUBPIXELS).into(), &(gap * SUBPIXELS).into());
        let raw = self.context.scaled(Units::Subpixels);
        let _ = raw.set_line_dash(&pattern);
    }

    fn end_dashes(&mut self) {
        let raw = self.context.scaled(Units::Subpixels);
        let _ = raw.set_line_dash(&Array::new());
    }

    fn affordable_pen(&self, points: &[DVec2], pen: Pen) -> Pen {
        affordable_pen(points, pen, self.context.density())
    }

    fn draw_broken_path<'a>(&mut self, parts: impl Iterator<Item = &'a [DVec2]>, brush: Brush) {
        // Dashes are measured in subpixels.
        let raw = self.context.scaled(Units::Subpixels);
        raw.begin_path();
        for part in parts {
            let mut points = part.iter().map(|&point| point * SUBPIXELS);
            if let Some(first) = points.next() {
                raw.move_to(first.x, first.y);
            }
            for point in points {
                raw.line_to(point.x, point.y);
            }
        }
        raw.set_stroke_style_str(&css(brush.color));
        raw.set_line_width(brush.stroke_width().into());
        raw.stroke();
    }

    fn draw_dots(&mut self, centres: &[DVec2], brush: Brush) {
        if centres.len() > MOST_SINGLE_DOTS {
            self.draw_bitmap(&Bitmap::of_specks(centres, brush, self.context.size()));
        } else {
            self.draw_each_dot(centres, brush);
        }
    }

    fn draw_rule(&mut self, ends: [DVec2; 2], color: BackendColor) -> Drawn {
        let [min, max] = rule_pixels(ends, self.context.density());
        self.fill_device_pixels(min, max, color)
    }

    fn draw_raster(&mut self, raster: &Raster, theme: Theme) -> Drawn {
        self.draw_bitmap(&Bitmap::of_raster(raster, theme));
        Ok(())
    }

    fn draw_halo(&mut self, text: &str, style: &TextStyle, at: BackendCoord) -> Drawn {
        let letters = self.context.spell(text, Font::of(style));
        let brush = Brush::for_lines(Ink::Paper.pen(3.5).faded(0.9), self.theme);
        let at = pixel(at);
        let raw = self.context.scaled(Units::Pixels);
        raw.set_stroke_style_str(&css(brush.color));
        raw.set_line_width(brush.width);
        let _ = raw.stroke_text(&letters, at.x, at.y);
        Ok(())
    }
}
