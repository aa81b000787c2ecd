//! Walking through the lesson that a scene is in.

use crate::lesson::{Lesson, Step};
use crate::link::problem::Problem;
use crate::link::read::read;
use crate::scene::Scene;
use crate::setting::table::{EMBED, LESSON, PAGE, SLIDERS};

/// The two halves of a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// Before the reveal.
    Asking,
    /// After it.
    Revealed,
}

/// The scene that a step shows.
#[derive(Debug)]
pub struct Turned {
    /// Still within the lesson, at that step.
    pub scene: Scene,
    /// What is wrong with the step's link.
    pub problems: Vec<Problem>,
}

/// The lesson that a scene is in.
pub fn lesson(scene: &Scene) -> Option<Lesson> {
    Lesson::named(scene.get(LESSON)?).ok()
}

/// Whether the scene is in a lesson, and names the sliders to show.
pub fn chooses_sliders(scene: &Scene) -> bool {
    scene.has(LESSON) && scene.has(SLIDERS)
}

/// The step that a scene is at, from 0. It is always one that the lesson has.
pub fn page(scene: &Scene, lesson: &Lesson) -> usize {
    let number = scene.get(PAGE).unwrap_or(1);
    number.min(lesson.steps.len()).saturating_sub(1)
}

/// Goes from `scene` to a step of its `lesson`, if there is such a step.
/// A step without a link keeps the scene.
pub fn turn(scene: &Scene, lesson: &Lesson, page: usize, phase: Phase) -> Option<Turned> {
    let link = link_of(lesson.steps.get(page)?, phase);
    let opened = link.map(read).unwrap_or_default();
    let next = match opened.scene {
        Some(next) => next
            .without(LESSON)
            .keeping(LESSON, scene)
            .keeping(EMBED, scene),
        None => scene.clone(),
    };
    Some(Turned {
        scene: next.with(PAGE, page + 1),
        problems: opened.problems,
    })
}

fn link_of(step: &Step, phase: Phase) -> Option<&str> {
    let link = match phase {
        Phase::Asking => &step.scene,
        Phase::Revealed => &step.then,
    };
    (!link.is_empty()).then_some(link)
}

/// A link that names only a lesson, and perhaps a step, stands for that step's scene.
/// Any other scene is given back as it is.
pub fn resolve(scene: Scene) -> Scene {
    if let Some(lesson) = lesson(&scene)
        && is_bare(&scene)
        && let Some(turned) = turn(&scene, &lesson, page(&scene, &lesson), Phase::Asking)
    {
        return turned.scene;
    }
    scene
}

fn is_bare(scene: &Scene) -> bool {
    let bare = Scene::default()
        .keeping(LESSON, scene)
        .keeping(PAGE, scene)
        .keeping(EMBED, scene);
    *scene == bare
}

/// The scene outside any lesson.
pub fn leave(scene: &Scene) -> Scene {
    scene.without(LESSON).without(PAGE)
}
