//! Short systems to start one's own from. No link names them, so they may change.

/// The texts, from the plainest on.
pub const TEMPLATES: [&str; 4] = [
    include_str!("../templates/line.txt"),
    include_str!("../templates/angle.txt"),
    include_str!("../templates/plane.txt"),
    include_str!("../templates/pair.txt"),
];
