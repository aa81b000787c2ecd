//! A figure as a file on white: SVG, PNG or a video clip.

use super::board::{Board, FILM_DENSITY, draw_on_white};
use super::surface::Canvas;
use crate::browser::events::listen;
use crate::browser::transfer::{download, download_blob, slug};
use actio_figure::canvas::Theme;
use actio_figure::canvas::svg::svg;
use actio_figure::words::spoken;
use leptos::prelude::*;
use std::rc::Rc;
use std::time::Duration;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, BlobEvent, MediaRecorder};

/// The longer side of a PNG, in pixels.
const PNG_SIDE: f64 = 2800.0;
const LONGEST_CLIP: Duration = Duration::from_secs(10);

/// A kind of file for a still picture.
#[derive(Clone, Copy)]
pub enum Format {
    /// Vectors.
    Svg,
    /// Pixels.
    Png,
}

/// The name of a board's files, without their extension.
fn stem(board: &Board) -> String {
    let shown = board.system();
    let title = shown.as_ref().and_then(|system| system.title());
    let system = slug(title.unwrap_or_default());
    format!("{system}-{}", board.subject.id)
}

/// Offers the board's figure at this time as a file, if it has a figure.
pub fn save(board: &Board, time: f64, format: Format) {
    let Some(figure) = &*board.figure.borrow() else {
        return;
    };
    let Some(mut canvas) = Canvas::new() else {
        return;
    };
    let sketches = [&figure.backdrop, &board.overlay_at(figure, time)];
    let size = board.size();
    let stem = stem(board);
    match format {
        Format::Svg => {
            let description = spoken(&figure.description);
            let text = svg(&sketches, size, &description, &mut |text, font| {
                canvas.text_width(text, font)
            });
            download(&format!("{stem}.svg"), "image/svg+xml", &text);
        }
        Format::Png => {
            draw_on_white(&mut canvas, sketches, size, PNG_SIDE / size.max_element());
            download_canvas(format!("{stem}.png"), &canvas);
        }
    }
}

fn download_canvas(name: String, canvas: &Canvas) {
    let offer = Closure::once_into_js(move |blob: Option<Blob>| {
        if let Some(blob) = blob {
            download_blob(&name, &blob);
        }
    });
    _ = canvas.element.to_blob(offer.unchecked_ref());
}

/// Whether this browser records clips.
pub fn can_record() -> bool {
    js_sys::Reflect::has(&window(), &"MediaRecorder".into()).unwrap_or(false)
}

/// Starts a clip of what the board paints. When its time is up or the recorder is stopped, it is
/// offered as a file and `done` is called.
pub fn record(board: &Rc<Board>, done: impl Fn() + 'static) -> Option<MediaRecorder> {
    let mut film = Canvas::new()?;
    film.clear(board.size(), FILM_DENSITY, Theme::default());
    let stream = film.element.capture_stream().ok()?;
    let recorder = MediaRecorder::new_with_media_stream(&stream).ok()?;
    let stem = stem(board);
    let filmed = Rc::downgrade(board);
    listen(&recorder, "dataavailable", move |event: BlobEvent| {
        if let Some(board) = filmed.upgrade() {
            board.film.take();
        }
        if let Some(clip) = event.data() {
            download_clip(&stem, &clip);
        }
        done();
    });
    recorder.start().ok()?;
    board.film.replace(Some(film));
    let running = recorder.clone();
    set_timeout(move || _ = running.stop(), LONGEST_CLIP);
    Some(recorder)
}

fn download_clip(stem: &str, clip: &Blob) {
    let is_mp4 = clip.type_().contains("mp4");
    let extension = if is_mp4 { "mp4" } else { "webm" };
    download_blob(&format!("{stem}.{extension}"), clip);
}
