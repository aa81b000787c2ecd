//! What can be done to the scene through one figure, by whatever means.

use super::board::Board;
use super::pointers::{Pan, Response, stroke};
use crate::state::document::Document;
use crate::state::gesture::{Axes, Source};
use crate::state::playback::Playback;
use actio_figure::canvas::Plot;
use actio_figure::{Act, Edit, Gesture, Handle};
use glam::DVec2;
use std::cell::Cell;
use std::rc::Rc;

/// How much further than a handle a nudge drags a camera.
const ORBIT_GAIN: f64 = 2.0;
/// How much further it pans a plot.
const PAN_GAIN: f64 = 3.0;

/// A step of zoom, by a key or a button.
#[derive(Clone, Copy)]
pub enum Zoom {
    /// Closer.
    In,
    /// Further.
    Out,
    /// Back to the figure's own ranges.
    Fit,
}

/// A board, with the means to change what it shows.
pub struct Steering {
    /// The board.
    pub board: Rc<Board>,
    /// The place of the handle that was last touched, which nudges move.
    pub chosen: Cell<Option<usize>>,
    document: Document,
    playback: Playback,
}

impl Steering {
    /// With no handle chosen.
    pub fn new(board: Rc<Board>, document: Document, playback: Playback) -> Self {
        Self {
            board,
            chosen: Cell::default(),
            document,
            playback,
        }
    }

    /// The plot that pans and zooms. It has the scene's zoom, which the picture may not have yet.
    pub fn plot(&self) -> Option<Plot> {
        let mut plot = self.board.figure.borrow().as_ref()?.plot?;
        if let Some(&sides) = self.document.peek().zooms.get(self.board.subject.id) {
            plot.window = sides.into();
        }
        Some(plot)
    }

    /// What a drag away from every handle does, unless it pans.
    pub fn ground(&self) -> Option<Act> {
        self.board.figure.borrow().as_ref()?.ground.clone()
    }

    /// Does what the pointers have come to.
    pub fn respond(&self, response: Option<Response>) {
        match response {
            Some(Response::Act(act, gesture)) => self.act(&act, gesture),
            Some(Response::Pan(pan)) => self.pan(pan),
            None => {}
        }
    }

    /// Moves the plot, if there is one and its ranges stay fit to draw.
    pub fn pan(&self, pan: Pan) {
        let Some(plot) = self.plot() else {
            return;
        };
        let centre = pan.centre.unwrap_or(plot.rect.centre());
        let window = plot.moved(pan.shift, centre, pan.magnification);
        if window.sound() == window {
            let id = self.board.subject.id;
            let mut scene = self.document.peek();
            scene.zooms.insert(id.to_owned(), window.sides());
            self.document.adjust(Source::Zoom(id), Axes::Hold, scene);
        }
    }

    /// Zooms about the middle of the plot.
    pub fn zoom(&self, zoom: Zoom) {
        match zoom {
            Zoom::In => self.pan(Pan::zoom(1.25, None)),
            Zoom::Out => self.pan(Pan::zoom(0.8, None)),
            Zoom::Fit => {
                let mut scene = self.document.peek();
                if scene.zooms.remove(self.board.subject.id).is_some() {
                    self.document.commit(scene);
                }
            }
        }
    }

    /// Moves the chosen handle, or else the camera or the plot. Says whether there was any to move.
    pub fn nudge(&self, shift: DVec2) -> bool {
        if let Some(handle) = self.chosen_handle() {
            if handle.is_button {
                return false;
            }
            self.act(&handle.act, stroke(handle.at, handle.at + shift));
        } else if let Some(orbit) = self.orbit() {
            self.act(&orbit, stroke(DVec2::ZERO, ORBIT_GAIN * shift));
        } else if self.plot().is_some() {
            self.pan(Pan::by(-PAN_GAIN * shift));
        } else {
            return false;
        }
        true
    }

    /// Presses the chosen handle, and says whether it is one that a press works.
    pub fn activate(&self) -> bool {
        match self.chosen_handle() {
            Some(handle) if handle.is_button => {
                self.act(&handle.act, stroke(handle.at, handle.at));
                true
            }
            _ => false,
        }
    }

    fn chosen_handle(&self) -> Option<Handle> {
        self.board.handles.borrow().get(self.chosen.get()?)
    }

    /// The ground, if dragging it turns a camera.
    fn orbit(&self) -> Option<Act> {
        let orbits = self.board.figure.borrow().as_ref()?.orbits;
        if orbits { self.ground() } else { None }
    }

    fn act(&self, act: &Act, gesture: Gesture) {
        let scene = self.document.peek();
        if !self.board.fits(&scene.system) {
            return;
        }
        let outcome = act(&scene, gesture);
        self.board
            .show_refusal(outcome.as_ref().err().map(ToString::to_string));
        let source = Source::Figure(self.board.subject.id);
        match outcome {
            Ok(Edit::Scene(scene)) => self.document.adjust(source, Axes::Hold, scene),
            Ok(Edit::Start(scene)) => {
                self.document.adjust(source, Axes::Hold, scene);
                self.playback.hold_at(0.0);
            }
            Ok(Edit::Seek(time)) => self.playback.hold_at(time),
            Ok(Edit::Push(force)) => self.playback.push(force),
            Err(_) => {}
        }
    }
}
