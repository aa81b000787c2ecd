//! The middle of the page: the view's tabs, and the sentences and panels of the chosen one.

use super::caption::caption;
use super::lesson_card::LessonCard;
use super::objection::objection;
use super::panel_choice::PanelChoice;
use super::push::Push;
use crate::app::App;
use crate::state::document::Document;
use crate::state::results::Results;
use crate::views::catalogue::{find_tab, tabs};
use crate::views::law::law;
use crate::views::tab::Tab;
use crate::widgets::button::button;
use crate::widgets::row::centring_current;
use actio_figure::motion::why_it_ends;
use actio_figure::picture::is_flat;
use actio_figure::tr;
use actio_scene::controls::Needs;
use actio_scene::setting::{PANELS, TAB};
use actio_scene::{Scene, View};
use leptos::either::Either;
use leptos::html;
use leptos::prelude::*;

/// The tab that is on screen.
#[derive(Clone, Copy, PartialEq)]
struct Place {
    view: View,
    /// Among the view's tabs.
    tab: usize,
    /// Whether it does not apply, because the system has constraints.
    is_barred: bool,
    /// Whether another tab stands in for it, for the same reason.
    is_replaced: bool,
}

impl Place {
    /// Those of the view, with any stand-in.
    fn tabs(self) -> Vec<Tab> {
        let own = |tab: Tab| {
            if self.is_replaced {
                tab.under_constraints()
            } else {
                tab
            }
        };
        tabs(self.view).into_iter().map(own).collect()
    }
}

/// It looks a tab up only when the scene names another. An unknown one stands for the first.
fn follow_place(document: Document) -> Memo<Place> {
    let view = Memo::new(move |_| document.with_outline(|scene| scene.view));
    let word = Memo::new(move |_| document.with_outline(|scene| scene.get(TAB).map(str::to_owned)));
    let is_constrained =
        Memo::new(move |_| document.with_outline(|scene| scene.system.is_constrained()));
    Memo::new(move |_| {
        let view = view.get();
        let tab = find_tab(view, word.get().as_deref()).unwrap_or(0);
        let is_replaced = is_constrained.get() && tabs(view)[tab].stand_in.is_some();
        let is_barred = is_constrained.get() && tabs(view)[tab].objection.is_some();
        Place {
            view,
            tab,
            is_barred,
            is_replaced,
        }
    })
}

/// The sliders that the tab on screen depends on.
pub fn follow_needs(document: Document) -> Memo<Needs> {
    let place = follow_place(document);
    Memo::new(move |_| place.get().tabs()[place.get().tab].needs)
}

/// Gives new elements at each call. Leptos would otherwise reuse the last ones, with their canvases
/// and listeners.
fn renewer() -> impl FnMut(AnyView) -> Either<AnyView, AnyView> {
    let mut is_left = false;
    move |view| {
        is_left = !is_left;
        if is_left {
            Either::Left(view)
        } else {
            Either::Right(view)
        }
    }
}

/// The chosen tab's own controls, for the rail.
#[component]
pub fn TabControls(app: App) -> impl IntoView {
    let place = follow_place(app.document);
    let mut renew = renewer();
    let content = move || {
        let place = place.get();
        let controls = place.tabs()[place.tab].controls;
        let shown = (!place.is_barred).then(|| untrack(|| controls(app)));
        renew(shown.unwrap_or_default().into_any())
    };
    view! { <section class="dials own">{content}</section> }
}

/// The middle of the page.
#[component]
pub fn Stage(app: App) -> impl IntoView {
    let place = follow_place(app.document);
    let mut renew = renewer();
    // Only the panels are renewed. The rest is reused, so that focus stays on a tab's button.
    let content = move || {
        let place = place.get();
        let tabs = place.tabs();
        let tab = &tabs[place.tab];
        app.playback.set_timed(tab.is_timed && !place.is_barred);
        app.boards.selection.bill(tab.billing);
        let panels = renew(untrack(|| match place.is_barred {
            true => objection(app, tab),
            false => panels(app, place.view, tab),
        }));
        tab_content(app, place, &tabs, panels)
    };
    let progress = move || app.results.progress();
    let stage = opening_at_top(place);
    view! {
        <main
            class="stage"
            node_ref=stage
            class:outdated=move || app.results.is_outdated()
            tabindex="0"
            aria-busy=move || progress().is_some().to_string()
        >
            // The bar is transparent while it is `aria-hidden`. Toggling `hidden` would restyle the whole page.
            <progress
                aria-label=tr!("Computing")
                max="1"
                value=move || progress().unwrap_or(0.0)
                aria-hidden=move || progress().is_none().to_string()
            />
            <p class="waiting">{tr!("Still computing. Large systems and late times take longer.")}</p>
            <LessonCard tour=app.tour />
            <Push app />
            {content}
            <PanelChoice app />
        </main>
    }
}

/// A reference for the stage, which scrolls it back whenever another tab opens.
fn opening_at_top(place: Memo<Place>) -> NodeRef<html::Main> {
    let stage = NodeRef::<html::Main>::new();
    let scroll_back = move |_: &Place, _: Option<&Place>, _: Option<()>| {
        if let Some(stage) = stage.get_untracked() {
            stage.set_scroll_top(0);
        }
    };
    Effect::watch(move || place.get(), scroll_back, false);
    stage
}

fn tab_content(
    app: App,
    place: Place,
    tabs: &[Tab],
    panels: Either<AnyView, AnyView>,
) -> impl IntoView + use<> {
    let tab = &tabs[place.tab];
    let buttons = (tabs.len() > 1).then(|| tab_buttons(app, tabs, place.tab));
    // Action plays a path over its own interval, however the system's motion ends.
    let shows_motion = tab.is_timed && !place.is_barred && place.view != View::Action;
    let ending = shows_motion.then(|| ending(app.results));
    view! {
        <div class="lead">
            {buttons}
            {(!place.is_barred).then(|| caption(app, tab))}
        </div>
        {ending}
        {panels}
    }
}

fn panels(app: App, view: View, tab: &Tab) -> AnyView {
    let is_narrowed = Memo::new(move |_| app.boards.selection.is_narrowed());
    let is_flat = Memo::new(move |_| app.document.with_outline(|scene| is_flat(&scene.system)));
    let show_all = move || app.document.change(|scene| scene.without(PANELS));
    let name = format!("{}-{}", view.name(), tab.word);
    view! {
        {tab.law.map(|kind| law(app, kind, tab.is_timed))}
        <div class="panels" class:chosen=is_narrowed class:flat=is_flat data-tab=name>
            {(tab.panels)(app)}
        </div>
        <p class="vacant">
            {tr!("This view has none of the panels that the link names.")}
            " "
            {button(tr!("Show all panels"), show_all)}
        </p>
        {tab.footer.map(|footer| footer(app))}
    }
    .into_any()
}

fn tab_buttons(app: App, tabs: &[Tab], chosen: usize) -> impl IntoView + use<> {
    let tab_button = |(at, tab): (usize, &Tab)| {
        // A link need not name the first tab.
        let word = (at > 0).then_some(tab.word);
        let open = move |_| app.navigator.go(in_tab(&app.document.peek(), word));
        view! {
            <button aria-current=(at == chosen).then_some("page") on:click=open>
                {tab.title.clone()}
            </button>
        }
    };
    let has_button = |&(at, tab): &(usize, &Tab)| !tab.is_tucked || at == chosen;
    view! {
        <nav class="tabs" node_ref=centring_current(|| ()) aria-label=tr!("Parts of this view")>
            {tabs.iter().enumerate().filter(has_button).map(tab_button).collect_view()}
        </nav>
    }
}

fn in_tab(scene: &Scene, word: Option<&str>) -> Scene {
    let scene = scene.without(PANELS);
    match word {
        Some(word) => scene.with(TAB, word),
        None => scene.without(TAB),
    }
}

fn ending(results: Results) -> impl IntoView {
    let message = Memo::new(move |_| results.ask(why_it_ends).flatten());
    view! { <p class="ending" role="status">{message}</p> }
}
