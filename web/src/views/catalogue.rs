//! Every view with its title and its tabs.

use super::tab::Tab;
use super::{action, equations, explore, instant, legendre, motion, statics};
use actio_figure::tr;
use actio_scene::{Scene, View, setting};

/// The label of a view's button.
pub fn title(view: View) -> String {
    match view {
        View::Motion => tr!("Motion"),
        View::Statics => tr!("Statics"),
        View::Action => tr!("Action"),
        View::Instant => tr!("Instant"),
        View::Legendre => tr!("Legendre"),
        View::Equations => tr!("Equations"),
        View::Flow => tr!("Flow"),
        View::Sections => tr!("Sections"),
        View::Response => tr!("Response"),
        View::Modes => tr!("Modes"),
    }
}

/// The tabs of a view. There is at least one, and the first is the default.
pub fn tabs(view: View) -> Vec<Tab> {
    match view {
        View::Motion => motion::tabs(),
        View::Statics => statics::tabs(),
        View::Action => action::tabs(),
        View::Instant => instant::tabs(),
        View::Legendre => legendre::tabs(),
        View::Equations => equations::tabs(),
        View::Flow => explore::flow(),
        View::Sections => explore::sections(),
        View::Response => explore::response(),
        View::Modes => explore::modes(),
    }
}

/// The place among a view's tabs of the one that a link names, or of the first if it names none.
/// `None` if the view has no such tab.
pub fn find_tab(view: View, word: Option<&str>) -> Option<usize> {
    match word {
        Some(word) => tabs(view).iter().position(|tab| tab.word == word),
        None => Some(0),
    }
}

/// A notice, if a scene names a tab that its view lacks.
pub fn check_tab(scene: &Scene) -> Option<String> {
    if find_tab(scene.view, scene.get(setting::TAB)).is_some() {
        return None;
    }
    let words: Vec<&str> = tabs(scene.view).iter().map(|tab| tab.word).collect();
    let words = words.join(", ");
    Some(tr!(
        "“tab” in the link was left out. The tabs of this view are {0}.",
        words
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use actio_scene::gallery;

    #[test]
    fn every_tab_is_found_by_its_word_and_suggests_a_real_system() {
        for view in View::ALL {
            for (place, tab) in tabs(view).iter().enumerate() {
                assert_eq!(find_tab(view, Some(tab.word)), Some(place));
                assert!(tab.example.is_none_or(|name| gallery::find(name).is_some()));
            }
        }
    }

    #[test]
    fn only_an_unknown_tab_gets_a_notice() {
        let scene = Scene::default();
        assert_eq!(check_tab(&scene), None);
        assert_eq!(check_tab(&scene.with(setting::TAB, "pictures")), None);
        let notice = check_tab(&scene.with(setting::TAB, "work")).unwrap();
        assert!(notice.contains("are overview, energy, pictures, trajectory, integrators"));
    }
}
