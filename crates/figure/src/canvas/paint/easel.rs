//! A picture that is kept from frame to frame, and painted again only from the first mark that
//! differs.
//!
//! The picture is saved at two points: after the marks of the backdrop that last held still, which
//! are mostly its axes, and before the overlay. Going back to either takes time in proportion to
//! the ink that is taken away. The pixels depend on the present marks alone.

use super::labels::Labels;
use super::pixels::Hand;
use crate::canvas::ink::{Ink, Theme};
use crate::canvas::mark::Mark;
use actio_raster::Picture;
use glam::DVec2;

/// What a picture depends on besides its marks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Setting {
    /// That of the sketches, in their pixels.
    pub size: DVec2,
    /// Device pixels to one of theirs.
    pub density: f64,
    /// The colours.
    pub theme: Theme,
}

impl Setting {
    /// The width and the height in device pixels.
    fn device_size(self) -> [usize; 2] {
        let size = (self.size * self.density).round();
        [size.x as usize, size.y as usize]
    }

    fn paper(self) -> [u8; 3] {
        Ink::Paper.rgb(self.theme)
    }
}

/// A backdrop and an overlay on paper, in pixels.
pub struct Easel {
    /// What is painted.
    pub picture: Picture,
    setting: Setting,
    /// That of the labels in the picture. `None` until there is a picture.
    edition: Option<u32>,
    backdrop: Vec<Mark>,
    overlay: Vec<Mark>,
    /// The number of the backdrop's marks that come before the first save.
    held: usize,
}

impl Easel {
    /// With blank paper.
    pub fn new(setting: Setting) -> Self {
        Self {
            picture: Picture::new(setting.device_size(), setting.density, setting.paper()),
            setting,
            edition: None,
            backdrop: Vec::new(),
            overlay: Vec::new(),
            held: 0,
        }
    }

    /// What it was made for.
    pub fn setting(&self) -> Setting {
        self.setting
    }

    /// Makes the picture show these marks.
    pub fn paint(&mut self, backdrop: &[Mark], overlay: &[Mark], labels: &mut Labels) {
        let is_sound = self.edition.replace(labels.edition()) == Some(labels.edition());
        let backdrop_change = copy_changes(&mut self.backdrop, backdrop);
        let overlay_change = copy_changes(&mut self.overlay, overlay);
        let mut hand = Hand {
            picture: &mut self.picture,
            labels,
            size: self.setting.size,
            density: self.setting.density,
            theme: self.setting.theme,
        };
        match if is_sound { backdrop_change } else { Some(0) } {
            None if overlay_change.is_none() => return,
            None => hand.picture.restore(),
            Some(same) => {
                if is_sound && same >= self.held {
                    hand.picture.restore();
                    hand.picture.restore();
                } else {
                    hand.picture.clear(self.setting.paper());
                    self.held = 0;
                }
                hand.paint_from(&backdrop[..same], self.held);
                self.held = same;
                hand.picture.save();
                hand.paint_from(backdrop, same);
            }
        }
        hand.picture.save();
        hand.paint_from(overlay, 0);
    }
}

/// Makes `old` the same as `new`. Unless it was already, gives the number of marks at its start
/// that were.
fn copy_changes(old: &mut Vec<Mark>, new: &[Mark]) -> Option<usize> {
    let pairs = old.iter().zip(new);
    let same = pairs.take_while(|(old, new)| old.is_same(new)).count();
    if same == old.len() && same == new.len() {
        return None;
    }
    old.truncate(same);
    old.extend_from_slice(&new[same..]);
    Some(same)
}

#[cfg(test)]
mod tests {
    use super::super::font::Font;
    use super::super::labels::Scribe;
    use super::*;
    use crate::canvas::mark::Anchor;
    use crate::canvas::rect::Rect;
    use crate::canvas::sketch::Sketch;
    use actio_raster::Damage;
    use glam::dvec2;
    use std::cell::Cell;
    use std::rc::Rc;

    const SETTING: Setting = Setting {
        size: DVec2::splat(60.0),
        density: 1.5,
        theme: Theme {
            is_dark: false,
            is_bold: false,
        },
    };

    /// Writes every text as a grey block, and counts them.
    struct Blocks(Rc<Cell<usize>>);

    impl Scribe for Blocks {
        fn width(&self, text: &str, _: Font) -> f64 {
            4.0 * text.len() as f64
        }

        fn write(&mut self, _: &Sketch, size: DVec2, _: f64, _: Theme) -> Vec<u8> {
            self.0.update(|count| count + 1);
            vec![100; 4 * size.element_product() as usize]
        }
    }

    fn counted_labels() -> (Labels, Rc<Cell<usize>>) {
        let count = Rc::new(Cell::new(0));
        (Labels::new(Box::new(Blocks(count.clone()))), count)
    }

    fn label(text: impl ToString) -> Vec<Mark> {
        let mut sketch = Sketch::default();
        sketch.label(
            DVec2::splat(30.0),
            Anchor::CENTRE,
            text.to_string(),
            Ink::Text,
        );
        sketch.marks
    }

    /// Marks that overlap. Each bit of `choices` changes one of them.
    fn marks(choices: u32) -> Vec<Mark> {
        let at = |bit: u32| DVec2::splat(20.0 + 9.0 * f64::from(choices >> bit & 1));
        let mut sketch = Sketch::default();
        sketch.marks.extend(label(choices & 1));
        let (min, max) = (at(1), DVec2::splat(50.0));
        sketch.clip(Some(Rect { min, max }));
        let line = [DVec2::ZERO, at(2), DVec2::NAN, at(2), dvec2(1e9, 0.0)];
        sketch.path(line, Ink::Force.pen(2.0).faded(0.5));
        if choices >> 3 & 1 == 1 {
            sketch.dots([at(3)], Ink::Rate.pen(30.0).faded(0.5));
        }
        sketch.marks
    }

    #[test]
    fn a_picture_does_not_depend_on_those_before_it() {
        let (mut labels, _) = counted_labels();
        let mut easel = Easel::new(SETTING);
        let mut choices = 0;
        for step in 0..400_u32 {
            let bit = step.wrapping_mul(step).wrapping_mul(2_654_435_761) >> 29;
            choices ^= 1 << bit;
            let (backdrop, overlay) = (marks(choices), marks(choices >> 4));
            easel.paint(&backdrop, &overlay, &mut labels);
            let mut fresh = Easel::new(SETTING);
            fresh.paint(&backdrop, &overlay, &mut labels);
            assert!(easel.picture.rgba() == fresh.picture.rgba(), "step {step}");
        }
    }

    #[test]
    fn only_what_moves_is_painted_again() {
        let (mut labels, _) = counted_labels();
        let mut easel = Easel::new(SETTING);
        let mut damage = |backdrop: &[Mark], overlay: &[Mark]| {
            easel.paint(backdrop, overlay, &mut labels);
            easel.picture.take_damage()
        };
        let dot = |x| [Mark::Dots(vec![dvec2(x, 4.0)], Ink::Text.pen(2.0))];
        let under_both_dots = Some(Damage {
            columns: 4..20,
            rows: 4..8,
        });

        damage(&marks(0), &dot(4.0));
        assert_eq!(damage(&marks(0), &dot(4.0)), None);
        assert_eq!(damage(&marks(0), &dot(12.0)), under_both_dots);

        let with_dot = |x| [label("axes"), dot(x).into()].concat();
        damage(&with_dot(12.0), &[]);
        damage(&with_dot(4.0), &[]);
        assert_eq!(damage(&with_dot(12.0), &[]), under_both_dots);
    }

    #[test]
    fn a_text_is_written_once_until_the_fonts_change() {
        let (mut labels, written) = counted_labels();
        let mut easel = Easel::new(SETTING);
        for choices in 0..16 {
            easel.paint(&marks(choices), &[], &mut labels);
        }
        assert_eq!(written.get(), 2);
        labels.forget();
        easel.paint(&marks(15), &[], &mut labels);
        assert_eq!(written.get(), 3);
    }

    #[test]
    fn texts_that_keep_changing_push_out_only_each_other() {
        let (mut labels, written) = counted_labels();
        let mut easel = Easel::new(SETTING);
        for reading in (0..1000).chain([0]) {
            easel.paint(&[], &[label(reading), label("name")].concat(), &mut labels);
        }
        assert_eq!(written.get(), 1000 + 1 + 1);
    }
}
