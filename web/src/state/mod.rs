//! What the page remembers. Each handle owns its state, and has the only ways to change it.
//!
//! [`history`], [`gesture`] and [`pace`] are their plain logic, which needs no browser.

pub mod appearance;
pub mod direction;
pub mod document;
mod drawer;
pub mod editor;
pub mod gesture;
pub mod history;
pub mod notices;
pub mod pace;
pub mod playback;
pub mod results;
pub mod shelf;
