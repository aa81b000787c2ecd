//! What the page calls a system.

use actio_figure::tr;
use actio_formula::syntax;
use actio_scene::Scene;

const MAX_CHARACTERS: usize = 80;

/// The title of a scene's system, cut to a length that fits. An untitled one is called so.
pub fn title(scene: &Scene) -> String {
    shortened(scene.system.title())
}

/// The same for a text, which need not run.
pub fn title_of(text: &str) -> String {
    shortened(syntax::title(text))
}

fn shortened(title: Option<&str>) -> String {
    match title {
        Some(title) => title.chars().take(MAX_CHARACTERS).collect(),
        None => tr!("Untitled system"),
    }
}
