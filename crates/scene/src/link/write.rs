//! Writing a link: as a gallery system and its changes if that is exact, and else with its text.

use super::format::Formats;
use super::pairs::{self, Pair};
use super::read::read_in;
use crate::gallery::Exhibit;
use crate::number;
use crate::scene::Scene;
use actio_mechanics::text::{Amendment, assignments};

/// Past this, some chat and mail programs cut a link short.
pub const SAFE_CHARACTERS: usize = 2_000;

/// The fragment that opens this scene, without its `#`, in the lowest format that holds the scene.
pub fn write(scene: &Scene) -> String {
    write_in(Formats::KNOWN, scene)
}

fn write_in(formats: Formats, scene: &Scene) -> String {
    let mut pairs = opening(formats, scene);
    for &entry in formats.settings {
        if let Some(stored) = scene.stored(entry) {
            pairs.push(Pair::new(entry.word, stored.written()));
        }
    }
    for (panel, sides) in &scene.zooms {
        let sides = number::write_list(sides);
        pairs.push(Pair::new("zoom", format!("{panel},{sides}")));
    }
    pairs::join(&pairs)
}

/// The pairs that give the format, the system and the view.
fn opening(formats: Formats, scene: &Scene) -> Vec<Pair> {
    let text = scene.system.text();
    let format = Pair::new("format", formats.lowest_for(scene).to_string());
    let view = Pair::new("view", scene.view.name());
    if let Some(origin) = scene.origin {
        let system = Pair::new("system", origin.name);
        let mut short = vec![format.clone(), system, view.clone()];
        if text == origin.text {
            return short;
        }
        let lines = changed_lines(origin, text);
        if lead_to(origin, &lines, text) {
            short.extend(lines);
            if gives_only(formats, &short, text) {
                return short;
            }
        }
    }
    vec![format, Pair::new("text", text), view]
}

/// A pair for each line that the exhibit lacks, with its range only if that has changed too.
fn changed_lines(origin: &Exhibit, text: &str) -> Vec<Pair> {
    let base = assignments(origin.text);
    let mut pairs = Vec::new();
    for line in assignments(text) {
        if base.contains(&line) {
            continue;
        }
        let keeps_range = base
            .iter()
            .any(|old| old.key == line.key && old.tail == line.tail);
        let tail = if keeps_range { "" } else { line.tail };
        pairs.push(Pair::new(
            line.key.to_string(),
            format!("{}{tail}", line.body),
        ));
    }
    pairs
}

/// Whether these `lines` make `text` of the exhibit's. They do not if a comment has changed, say.
fn lead_to(origin: &Exhibit, lines: &[Pair], text: &str) -> bool {
    let Ok(mut amendment) = Amendment::of(origin.text) else {
        return false;
    };
    let is_taken = |line: &Pair| amendment.assign(&line.key, &line.value).is_ok();
    lines.iter().all(is_taken) && amendment.text() == text
}

/// Whether these pairs are read as this very text and no setting. They are not if there are too
/// many, say, or if one is a parameter whose name their format reserves.
fn gives_only(formats: Formats, pairs: &[Pair], text: &str) -> bool {
    let Some(scene) = read_in(formats, &pairs::join(pairs)).scene else {
        return false;
    };
    let has_settings = formats.settings.iter().any(|&entry| scene.has(entry));
    scene.system.text() == text && !has_settings
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::link::problem::Problem;
    use crate::setting::entry::Setting;
    use crate::setting::table::SPEED;

    /// A word that the oscillator has as a parameter, as if format 2 reserved it.
    const K: Setting<f64> = Setting::new("k", 2);
    const TWO: Formats = Formats {
        settings: &[SPEED.entry(), K.entry()],
    };

    fn open(link: &str) -> Scene {
        let opened = read_in(TWO, link);
        assert_eq!(opened.problems, [], "{link}");
        opened.scene.unwrap()
    }

    fn has_stiffness_7(scene: &Scene) -> bool {
        scene.system.text().contains("\nk = 7 ")
    }

    #[test]
    fn a_word_reserved_later_is_a_line_in_an_earlier_format() {
        for link in ["k=7", "format=1&k=7"] {
            let scene = open(link);
            assert!(has_stiffness_7(&scene));
            assert_eq!(scene.get(K), None);
        }
    }

    #[test]
    fn a_later_format_has_its_own_words_and_the_earlier_ones() {
        let scene = open("k=7&speed=2&format=2");
        assert!(!has_stiffness_7(&scene));
        assert_eq!(scene.get(K), Some(7.0));
        assert_eq!(scene.get(SPEED), Some(2.0));
    }

    #[test]
    fn the_lowest_format_is_written() {
        let start = "system=oscillator&view=motion";
        let scene = open("format=2&speed=2&k=3");
        assert_eq!(
            write_in(TWO, &scene),
            format!("format=2&{start}&speed=2&k=3")
        );
        assert_eq!(
            write_in(TWO, &scene.without(K)),
            format!("format=1&{start}&speed=2")
        );
        assert_eq!(write_in(TWO, &open("k=7")), format!("format=1&{start}&k=7"));
    }

    #[test]
    fn a_parameter_whose_name_is_reserved_goes_in_the_text() {
        let scene = open("k=7").with(K, 3.0);
        let link = write_in(TWO, &scene);
        assert!(link.starts_with("format=2&text="), "{link}");
        assert_eq!(open(&link), scene);
    }

    #[test]
    fn a_newer_format_is_read_as_the_newest_and_a_bad_one_as_the_first() {
        let newer = read_in(TWO, "format=3&k=7");
        assert_eq!(newer.problems, [Problem::Newer(3.0)]);
        assert_eq!(newer.scene.unwrap().get(K), Some(7.0));

        let bad = read_in(TWO, "format=1.5&k=7");
        assert!(bad.problems[0].to_string().ends_with("from 1 to 2."));
        assert!(has_stiffness_7(&bad.scene.unwrap()));
    }
}
