//! Cutting a line into straight segments: as few as the pixels can tell apart, and only its dashes.

use glam::{DVec2, Vec2};

/// How far a line may move when points are left out, in pixels.
const FLATNESS: f32 = 0.15;
/// Beyond this many pixels an `f32` is coarser than a hundredth of one.
const FARTHEST: f32 = 1e5;
/// A segment that is shorter than this, in pixels, has no direction to speak of.
const SHORTEST: f32 = 1e-3;
/// Dashes that repeat sooner than this, in pixels, cannot be seen.
const SHORTEST_PERIOD: f32 = 1.0;

/// A pattern that starts anew, with a dash, wherever the pen is put down.
#[derive(Clone, Copy, Debug)]
pub struct Dashes {
    /// The length of a dash.
    pub dash: f64,
    /// The length of a gap.
    pub gap: f64,
}

/// A straight part of a line or of a dash, in pixels.
#[derive(Clone, Copy)]
pub struct Segment {
    pub start: Vec2,
    /// Its direction, of length one.
    pub along: Vec2,
    pub length: f32,
    /// How much of the line or the dash comes before it.
    pub before: f32,
    /// How much comes after it.
    pub after: f32,
}

impl Segment {
    /// The point halfway along it.
    #[inline(always)]
    pub fn middle(self) -> Vec2 {
        self.start + self.along * (0.5 * self.length)
    }

    /// The part between two distances from its start.
    #[inline(always)]
    pub fn part(self, from: f32, to: f32) -> Self {
        Self {
            start: self.start + self.along * from,
            along: self.along,
            length: to - from,
            before: self.before + from,
            after: self.after + (self.length - to),
        }
    }

    /// Calls `visit` for equal parts of it that are no longer than `longest`.
    #[inline(always)]
    pub fn each_piece(self, longest: f32, mut visit: impl FnMut(Self)) {
        let count = (self.length / longest) as i32 + 1;
        let step = self.length / count as f32;
        for number in 0..count {
            let from = step * number as f32;
            visit(self.part(from, from + step));
        }
    }
}

/// Adds the segments of a line, whose points are in units of `density` pixels.
pub fn follow(points: &[DVec2], density: f64, segments: &mut Vec<Segment>) {
    let pixel = |point: &DVec2| (*point * density).as_vec2();
    let is_near = |at: Vec2| at.x.abs() < FARTHEST && at.y.abs() < FARTHEST;
    for part in points.split(|point| !is_near(pixel(point))) {
        let first = segments.len();
        thin(part.iter().map(pixel), segments);
        measure(&mut segments[first..]);
    }
}

/// Adds segments that stay within [`FLATNESS`] of the line through the points.
#[inline(always)]
fn thin(mut points: impl Iterator<Item = Vec2>, segments: &mut Vec<Segment>) {
    let Some(mut start) = points.next() else {
        return;
    };
    let mut end = start;
    // No point that was left out is farther than this from the segment.
    let mut error = 0.0;
    for next in points {
        let (so_far, longer) = (end - start, next - start);
        let swing = so_far.perp_dot(longer).abs() / (longer.length() + SHORTEST);
        let goes_on = so_far.dot(next - end) >= 0.0;
        if goes_on && error + swing <= FLATNESS {
            error += swing;
        } else {
            add(start, end, segments);
            start = end;
            error = 0.0;
        }
        end = next;
    }
    add(start, end, segments);
}

#[inline(always)]
fn add(start: Vec2, end: Vec2, segments: &mut Vec<Segment>) {
    let length = start.distance(end);
    if length >= SHORTEST {
        segments.push(Segment {
            start,
            along: (end - start) / length,
            length,
            before: 0.0,
            after: 0.0,
        });
    }
}

/// Tells the segments of an unbroken line how far they are from its ends.
fn measure(line: &mut [Segment]) {
    let mut travelled = 0.0;
    for segment in line.iter_mut() {
        segment.before = travelled;
        travelled += segment.length;
    }
    let mut left = 0.0;
    for segment in line.iter_mut().rev() {
        segment.after = left;
        left += segment.length;
    }
}

/// Leaves only the parts of the segments that lie in dashes.
pub fn keep_dashes(segments: &mut Vec<Segment>, dashes: Dashes, density: f64) {
    let dash = (dashes.dash * density) as f32;
    let period = ((dashes.dash + dashes.gap) * density) as f32;
    if period < SHORTEST_PERIOD {
        return;
    }
    for segment in std::mem::take(segments) {
        // From the segment's start to that of each dash in turn.
        let mut offset = (segment.before / period).floor() * period - segment.before;
        while offset < segment.length {
            let from = offset.max(0.0);
            let to = (offset + dash).min(segment.length);
            if from < to {
                let mut part = segment.part(from, to);
                part.before = from - offset;
                part.after = part.after.min(offset + dash - to);
                segments.push(part);
            }
            offset += period;
        }
    }
}
