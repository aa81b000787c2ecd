//! A lesson file is refused, or each of its steps opens and can be shared. A shelf file is refused,
//! or can be saved again.
#![no_main]

use actio_scene::lesson::Lesson;
use actio_scene::walk::{Phase, turn};
use actio_scene::{Scene, file, link, setting, shelf};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(file::Decoded { text, .. }) = file::decode(bytes) else {
        return;
    };
    for (piece, _) in actio_figure::words::pieces(&text) {
        actio_formula::prose::typeset(piece);
    }
    if let Ok(texts) = shelf::read(&text) {
        let written = shelf::write(texts.iter().map(String::as_str));
        assert_eq!(shelf::read(&written), Ok(texts));
    }
    let Ok(lesson) = Lesson::read(&text) else {
        return;
    };
    let Ok(mut scene) = Scene::default().try_with(setting::LESSON, &text) else {
        return;
    };
    for page in 0..lesson.steps.len() {
        for phase in [Phase::Asking, Phase::Revealed] {
            let turned = turn(&scene, &lesson, page, phase);
            scene = turned.expect("every step opens").scene;
        }
    }
    assert_eq!(link::read(&link::write(&scene)).scene, Some(scene));
});
