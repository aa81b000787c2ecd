//! Pieces of markup that show what they are given and tell of input. They never read the scene.

pub mod authored;
pub mod button;
pub mod definitions;
pub mod dial;
pub mod dialog;
pub mod field;
pub mod icons;
pub mod math;
pub mod row;
pub mod sentence;
pub mod swipe;
pub mod track;
pub mod turn;
