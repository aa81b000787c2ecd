//! Painting one figure: a backdrop that is built when the scene changes, and an overlay for each time.

use super::handles::Handles;
use super::surface::{Canvas, Screen, ruler};
use super::viewport::{Viewport, presented_magnification};
use crate::browser::element::update_attribute;
use crate::schedule::scheduler::{Painted, Pass};
use crate::signal::update;
use crate::state::gesture::Axes;
use actio_figure::canvas::{Layout, Sketch, Theme, Window, lit};
use actio_figure::panels::Panel;
use actio_figure::words::spoken;
use actio_figure::{Figure, Frame, Stage};
use actio_mechanics::System;
use actio_query::{Desk, Pending};
use glam::{DVec2, dvec2};
use leptos::prelude::*;
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use web_sys::{HtmlElement, ResizeObserver};

/// Pixels of a clip to one of the sketch's.
pub const FILM_DENSITY: f64 = 2.0;

/// What a board shows.
#[derive(Clone)]
pub struct Subject {
    /// The panel's name in links and style sheets.
    pub id: &'static str,
    /// Its kind of figure.
    pub kind: Panel,
}

/// What a board tells the panel round it.
#[derive(Clone, Copy, Default)]
pub struct Captions {
    /// The figure's present numbers.
    pub status: RwSignal<String>,
    /// The figure in words.
    pub description: RwSignal<String>,
    /// Why the drag in progress does nothing.
    pub refusal: RwSignal<Option<String>>,
    /// Whether the figure pans and zooms.
    pub can_zoom: RwSignal<bool>,
}

/// What a backdrop depends on.
#[derive(Clone, Copy, PartialEq)]
struct Build {
    edition: u64,
    viewport: Viewport,
}

/// An element that shows a figure.
pub struct Board {
    /// What it shows.
    pub subject: Subject,
    /// The element that holds its canvas and buttons.
    pub element: HtmlElement,
    /// The figure on screen, once there is one.
    pub figure: RefCell<Option<Figure>>,
    /// That figure's handles, at the time on screen.
    pub handles: RefCell<Handles>,
    /// The canvas of a clip, while one is being recorded.
    pub film: RefCell<Option<Canvas>>,
    desk: Rc<Desk>,
    captions: Captions,
    screen: RefCell<Screen>,
    /// The element's size in CSS pixels, as last measured.
    room: Cell<DVec2>,
    /// The ranges of the figure's plots, which the next figure may have to hold.
    windows: RefCell<Vec<Window>>,
    built: Cell<Option<Build>>,
    overlay_time: Cell<Option<f64>>,
    /// The marks of the figure's overlay that were last shown.
    shown_overlay: RefCell<Sketch>,
    /// The room that the labels of the backdrop have taken.
    layout: RefCell<Layout>,
    /// The symbols that stand out.
    light: RefCell<Vec<String>>,
    /// The one that the figure shows.
    system: RefCell<Option<System>>,
    observer: ResizeObserver,
}

impl Drop for Board {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

impl Board {
    /// Puts a canvas into an element. `None` if the browser gives none.
    pub fn new(
        subject: Subject,
        element: HtmlElement,
        captions: Captions,
        desk: Rc<Desk>,
        on_resize: impl Fn() + 'static,
        on_wipe: impl Fn() + 'static,
    ) -> Option<Self> {
        let screen = Screen::new(on_wipe)?;
        element.prepend_with_node_1(screen.element()).ok()?;
        let on_resize = Closure::<dyn Fn()>::new(on_resize).into_js_value();
        let observer = ResizeObserver::new(on_resize.unchecked_ref()).ok()?;
        observer.observe(&element);
        Some(Self {
            subject,
            element,
            desk,
            captions,
            figure: RefCell::default(),
            handles: RefCell::default(),
            film: RefCell::default(),
            screen: RefCell::new(screen),
            room: Cell::default(),
            windows: RefCell::default(),
            built: Cell::default(),
            overlay_time: Cell::default(),
            shown_overlay: RefCell::default(),
            layout: RefCell::new(Layout::new(DVec2::ZERO)),
            light: RefCell::default(),
            system: RefCell::default(),
            observer,
        })
    }

    /// Takes the element's size, and says whether it is new. That may force a layout, so painting
    /// does not do it.
    pub fn measure(&self) -> bool {
        let width = self.element.client_width();
        let height = self.element.client_height();
        let room = dvec2(width.into(), height.into());
        self.room.replace(room) != room
    }

    /// CSS pixels to one of the sketch's, as it was last painted.
    pub fn magnification(&self) -> f64 {
        let built = self.built.get();
        built.map_or(1.0, |built| built.viewport.magnification)
    }

    /// Its size in the sketch's pixels.
    pub fn size(&self) -> DVec2 {
        self.room.get() / self.magnification()
    }

    /// Says why the drag in progress does nothing, or with `None` stops saying so.
    pub fn show_refusal(&self, refusal: Option<String>) {
        update(self.captions.refusal, refusal);
    }

    /// Brings the screen up to a pass, and draws only what has changed.
    pub fn paint(&self, pass: &Pass, theme: Theme, axes: Axes) -> Painted {
        let Some(viewport) = self.viewport(theme) else {
            return Painted::Kept;
        };
        let edition = pass.edition;
        let build = Some(Build { edition, viewport });
        let mut painted = Painted::Kept;
        if self.built.get() != build {
            // Until a worker answers, the last picture stays.
            if self.rebuild(pass.stage, viewport, axes).is_err() {
                return painted;
            }
            self.built.set(build);
            painted = Painted::Rebuilt;
        }
        if let Some(figure) = &*self.figure.borrow() {
            self.refresh(figure, pass, viewport, theme);
        }
        painted
    }

    /// `None` while the board is not on screen.
    fn viewport(&self, theme: Theme) -> Option<Viewport> {
        if !self.element.is_connected() {
            return None;
        }
        let room = self.room.get();
        let magnification = if theme.is_bold {
            presented_magnification(room)
        } else {
            1.0
        };
        Viewport::new(room, magnification, window().device_pixel_ratio())
    }

    /// Builds the figure, which leaves the screen out of date.
    fn rebuild(&self, stage: &Stage, viewport: Viewport, axes: Axes) -> Result<(), Pending> {
        let zoom = stage.scene.zooms.get(self.subject.id);
        let frame = Frame {
            size: viewport.size,
            zoom: zoom.map(|&sides| sides.into()),
            held: match axes {
                Axes::Hold => self.windows.borrow().clone(),
                Axes::Refit => Vec::new(),
            },
            ..Frame::default()
        };
        let mut figure = self
            .desk
            .attempt(|| self.subject.kind.figure(stage, &frame))?;
        let layout = Layout::new(viewport.size).with(&mut figure.backdrop, &ruler);
        self.layout.replace(layout);
        update(self.captions.can_zoom, figure.plot.is_some());
        update_attribute(&self.element, "data-ground", ground(&figure));
        let is_refused = figure.reason.is_some();
        _ = self
            .element
            .toggle_attribute_with_force("data-refused", is_refused);
        self.windows.replace(frame.used.take());
        self.figure.replace(Some(figure));
        self.overlay_time.set(None);
        self.shown_overlay.take();
        self.system.replace(Some(stage.system().clone()));
        Ok(())
    }

    /// The system that its figure shows, which is an earlier scene's until a worker answers.
    pub fn system(&self) -> Option<System> {
        self.system.borrow().clone()
    }

    /// Whether its figure has the coordinates of `system`, which one that is out of date may not.
    pub fn fits(&self, system: &System) -> bool {
        let own = self.system.borrow();
        own.as_ref()
            .is_some_and(|own| own.coordinates() == system.coordinates())
    }

    /// The marks of its figure that move, at a time. While they are pending, the last ones shown.
    pub fn overlay_at(&self, figure: &Figure, time: f64) -> Sketch {
        let fresh = self.fresh_overlay(figure, time);
        fresh.unwrap_or_else(|Pending| self.shown_overlay.borrow().clone())
    }

    fn fresh_overlay(&self, figure: &Figure, time: f64) -> Result<Sketch, Pending> {
        let mut sketch = self.desk.attempt(|| (figure.overlay)(time))?;
        self.layout.borrow().with(&mut sketch, &ruler);
        Ok(sketch)
    }

    /// What `find` makes of the backdrop and the overlay that are on screen.
    pub fn look<T>(&self, find: &dyn Fn([&Sketch; 2]) -> Option<T>) -> Option<T> {
        let figure = self.figure.borrow();
        find([&figure.as_ref()?.backdrop, &self.shown_overlay.borrow()])
    }

    /// Has these symbols stand out from the next pass on. The figure is not built again.
    pub fn light(&self, symbols: &[String]) {
        self.light.replace(symbols.to_vec());
        self.overlay_time.set(None);
    }

    fn show(&self, sketches: [&Sketch; 2], viewport: Viewport, theme: Theme) {
        let lit = lit(sketches, &self.light.borrow(), &ruler);
        let sketches = lit.as_ref().map_or(sketches, <[Sketch; 2]>::each_ref);
        self.screen.borrow_mut().show(sketches, viewport, theme);
    }

    /// Shows the figure and writes the captions, where either is due.
    fn refresh(&self, figure: &Figure, pass: &Pass, viewport: Viewport, theme: Theme) {
        let time = Some(pass.time);
        let is_overlay_due = self.overlay_time.replace(time) != time || pass.has_worked;
        if !is_overlay_due && !pass.is_reading_due {
            return;
        }
        let Ok(mut sketch) = self.fresh_overlay(figure, pass.time) else {
            self.overlay_time.set(None);
            return;
        };
        if pass.is_reading_due {
            self.write_captions(figure, &sketch);
        }
        if is_overlay_due {
            let sketches = [&figure.backdrop, &sketch];
            self.show(sketches, viewport, theme);
            if let Some(film) = &mut *self.film.borrow_mut() {
                draw_on_white(film, sketches, viewport.size, FILM_DENSITY);
            }
            let mut all = figure.backdrop.handles.clone();
            all.append(&mut sketch.handles);
            self.shown_overlay.replace(sketch);
            self.handles.borrow_mut().replace(all);
        }
    }

    fn write_captions(&self, figure: &Figure, overlay: &Sketch) {
        let status = if overlay.status.is_empty() {
            &figure.backdrop.status
        } else {
            &overlay.status
        };
        let description = spoken(&format!("{} {status}", figure.description));
        update(self.captions.description, description);
        update(self.captions.status, status.clone());
    }
}

/// What a drag away from every handle does, as the style sheets know it.
fn ground(figure: &Figure) -> &'static str {
    if figure.ground.is_some() {
        "acts"
    } else if figure.plot.is_some() {
        "pans"
    } else {
        ""
    }
}

/// Draws a backdrop and an overlay as files have them, whatever the theme.
pub fn draw_on_white(canvas: &mut Canvas, sketches: [&Sketch; 2], size: DVec2, density: f64) {
    canvas.show(sketches, size, density, Theme::default());
}
