//! The Actio page. An input changes the one scene, the frame loop computes results from it, and
//! each panel is drawn from those at most once a frame.
//!
//! The code is a house with floors. Each imports only from those listed above it.
//!
//! | Floor | Holds |
//! | --- | --- |
//! | [`browser`], [`hook`], [`signal`] | The browser's services, and ways to tell upstairs |
//! | [`workers`] | Other threads, which run this same module and compute for the page |
//! | [`state`] | The document with its undo, playback, results, typed text, notices, the theme |
//! | [`schedule`] | The frame loop, and each frame's share of computing |
//! | [`session`] | The address, going from scene to scene, lessons, the embedding page, rescue |
//! | [`api`] | `window.actio` |
//! | [`widgets`] | Buttons, menus, sliders, dialogs and typesetting |
//! | [`panel`] | A figure on a canvas, with its pointers, keys and exports |
//! | [`app`] | A bundle of handles to all that |
//! | [`views`] | The tabs of each view, with their panels and controls |
//! | [`page`] | The header, stage, rail, time controls and dialogs |
//!
//! A part with state is a `Copy` handle, and the state is owned at the root, so no callback
//! outlives it. A floor never names a later one: it has signals and [hooks](hook::Hook), which
//! [`wire`] connects.

mod api;
mod app;
mod browser;
mod hook;
mod page;
mod panel;
mod schedule;
mod session;
mod signal;
mod state;
mod views;
mod widgets;
mod workers;

use app::App;
use leptos::prelude::*;
use session::embed::Host;
use session::rescue;
use std::cell::Cell;
use std::rc::Rc;

fn main() {
    browser::linker::install();
    if web_sys::window().is_none() {
        // This is a worker, whose script takes over.
        return;
    }
    rescue::prepare();
    // The state can be made only inside the mount, and is offered to others only after it.
    let mounted = Rc::new(Cell::new(None));
    let slot = mounted.clone();
    mount_to_body(move || {
        let app = App::new(views::catalogue::check_tab);
        let host = Host::new(app.document, app.notices, app.address, app.navigator);
        slot.set(Some((app, host)));
        wire(app, host);
        start(app);
        page::layout::page(app)
    });
    if let Some(splash) = document().get_element_by_id("splash") {
        splash.remove();
    }
    let (app, host) = mounted.get().expect("mounting is synchronous");
    api::publish(app.address, app.navigator);
    host.listen();
}

/// Says what happens upstairs at each event downstairs, and in which order.
fn wire(app: App, host: Host) {
    let App {
        document,
        playback,
        scheduler,
        address,
        editor,
        ..
    } = app;
    document.changed.connect(move || {
        scheduler.stop_animation();
        rescue::keep(document.vouched());
        address.touch();
        scheduler.wake();
    });
    document.gesture_ended.connect(move || scheduler.redraw());
    document.settled.connect(move || {
        playback.release();
        scheduler.wake();
    });
    document.previewing.connect(move || playback.mark());
    document.reverted.connect(move || playback.return_to_mark());
    document.retyped.connect(move || {
        rescue::keep(document.vouched());
        editor.keep_draft();
        editor.pin();
        address.touch();
    });
    playback.link_changed.connect(move || address.touch());
    playback.stirred.connect(move || scheduler.wake());
    app.results.stirred.connect(move || scheduler.wake());
    app.appearance.restyled.connect(move || {
        panel::surface::forget_labels();
        scheduler.redraw();
    });
    address.written.connect(move || {
        editor.pin();
        host.report();
    });
    app.navigator.loading.connect(move || app.tour.conceal());
    scheduler.paint_with(move |pass| app.boards.paint(pass));
}

/// Begins to follow the browser, and opens the scene that the page was loaded with.
fn start(app: App) {
    app.document.follow_pointer();
    app.appearance.follow_browser();
    app.scheduler.follow_printing();
    app.navigator.follow_address();
    app.editor.restore();
}
