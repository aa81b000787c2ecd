//! The canvas of a panel. It is given finished pixels, unless those could have no labels.

use super::canvas::Canvas;
use super::context::{Context, Purpose, Units};
use super::lettering::{has_labels, with_labels};
use crate::browser::events::listen;
use crate::panel::viewport::Viewport;
use actio_figure::canvas::paint::{Easel, Setting};
use actio_figure::canvas::{Sketch, Theme};
use actio_raster::{Damage, Picture};
use std::cell::Cell;
use std::rc::Rc;
use wasm_bindgen::Clamped;
use web_sys::{Event, HtmlCanvasElement, ImageData};

/// One opaque canvas, for a backdrop and its overlay.
pub struct Screen {
    canvas: Canvas,
    /// `None` until pixels are shown.
    easel: Option<Easel>,
    /// Set when the browser has lost the canvas's pixels, and given it blank ones.
    is_wiped: Rc<Cell<bool>>,
}

impl Screen {
    /// One that is not yet on the page, unless the browser refuses a canvas. After `on_wipe` it
    /// is blank until it is next shown something.
    pub fn new(on_wipe: impl Fn() + 'static) -> Option<Self> {
        let canvas = Canvas::with_purpose(Purpose::Showing)?;
        // An opaque canvas starts black.
        canvas.element.set_hidden(true);
        let is_wiped = Rc::new(Cell::new(false));
        let flag = is_wiped.clone();
        listen(&canvas.element, "contextrestored", move |_: Event| {
            flag.set(true);
            on_wipe();
        });
        Some(Self {
            canvas,
            easel: None,
            is_wiped,
        })
    }

    /// Hidden from screen readers, which are given a description instead.
    pub fn element(&self) -> &HtmlCanvasElement {
        &self.canvas.element
    }

    /// Shows a backdrop and an overlay.
    pub fn show(&mut self, sketches: [&Sketch; 2], viewport: Viewport, theme: Theme) {
        if has_labels() {
            self.paint(sketches, viewport, theme);
        } else {
            self.stroke(sketches, viewport, theme);
        }
    }

    /// Has the browser draw all of them, which is slower.
    fn stroke(&mut self, sketches: [&Sketch; 2], viewport: Viewport, theme: Theme) {
        fit(self.canvas.context(), viewport);
        // Such a browser misreports the screen's density too, so the canvas may be scaled.
        let style = web_sys::HtmlElement::style(&self.canvas.element);
        _ = style.set_property("image-rendering", "auto");
        let Viewport { size, density, .. } = viewport;
        self.canvas.show(sketches, size, density, theme);
    }

    /// The canvas is touched only where they have changed.
    fn paint(&mut self, [backdrop, overlay]: [&Sketch; 2], viewport: Viewport, theme: Theme) {
        let Viewport { size, density, .. } = viewport;
        let setting = Setting {
            size,
            density,
            theme,
        };
        let is_wiped = self.is_wiped.take();
        self.easel
            .take_if(|easel| is_wiped || easel.setting() != setting);
        let easel = self.easel.get_or_insert_with(|| {
            fit(self.canvas.context(), viewport);
            Easel::new(setting)
        });
        with_labels(|labels| easel.paint(&backdrop.marks, &overlay.marks, labels));
        if let Some(damage) = easel.picture.take_damage() {
            put(self.canvas.context(), &easel.picture, damage);
        }
    }
}

/// Sizes a canvas so that its pixels are the screen's. Stretched by a fraction of one, it would be
/// blurred and slow to composite.
fn fit(context: &mut Context, viewport: Viewport) {
    context.resize(viewport.size, viewport.density);
    let room = context.size() * viewport.magnification;
    let style = web_sys::HtmlElement::style(&context.element);
    _ = style.set_property("width", &format!("{}px", room.x));
    _ = style.set_property("height", &format!("{}px", room.y));
    context.element.set_hidden(false);
}

/// Copies what has changed to the canvas. If the browser refuses, it copies none.
fn put(context: &Context, picture: &Picture, Damage { columns, rows }: Damage) {
    let pixels = Clamped(picture.rgba());
    let Ok(image) = ImageData::new_with_u8_clamped_array(pixels, picture.width() as u32) else {
        return;
    };
    let [x, y, width, height] =
        [columns.start, rows.start, columns.len(), rows.len()].map(|pixels| pixels as f64);
    let raw = context.scaled(Units::DevicePixels);
    _ = raw.put_image_data_with_dirty_x_and_dirty_y_and_dirty_width_and_dirty_height(
        &image, 0.0, 0.0, x, y, width, height,
    );
}
