//! Telling a finger that scrolls the page from one that drags or taps.

use glam::DVec2;

/// A finger that has moved by fewer pixels than this has not shown its direction.
const SLOP: f64 = 10.0;

/// What a pointer that has gone down is doing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Swipe {
    /// It is still near this point, so lifting it would be a tap.
    Undecided(DVec2),
    /// It set off up or down. The browser takes a while to claim it, and it must do nothing meanwhile.
    Scrolls,
    /// It set off sideways, or it is no finger.
    Drags,
}

impl Swipe {
    /// Takes the pointer's new position, and says whether it drags.
    pub fn follow(&mut self, at: DVec2) -> bool {
        if let Self::Undecided(from) = *self
            && at.distance(from) >= SLOP
        {
            let shift = (at - from).abs();
            *self = if shift.x > shift.y {
                Self::Drags
            } else {
                Self::Scrolls
            };
        }
        *self == Self::Drags
    }

    /// Whether lifting the pointer now is a tap.
    pub fn is_tap(self) -> bool {
        matches!(self, Self::Undecided(_))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::dvec2;

    fn drags(path: [[f64; 2]; 3]) -> [bool; 3] {
        let mut swipe = Swipe::Undecided(DVec2::ZERO);
        path.map(|[x, y]| swipe.follow(dvec2(x, y)))
    }

    #[test]
    fn the_first_clear_direction_decides_for_good() {
        assert_eq!(
            drags([[0.0, 4.0], [12.0, 4.0], [12.0, 90.0]]),
            [false, true, true]
        );
        assert_eq!(drags([[4.0, 0.0], [4.0, -12.0], [90.0, -12.0]]), [false; 3]);
    }
}
