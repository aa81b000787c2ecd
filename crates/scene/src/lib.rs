//! All that Actio saves. A [`Scene`] is a system and the [`setting`]s of the views, and a [`link`]
//! is a scene written out.
//!
//! | Layer | Modules |
//! | --- | --- |
//! | What a scene is made of | [`gallery`], [`template`], [`setting`], [`View`] |
//! | Texts from outside | [`file`](mod@file), [`lesson`], [`shelf`] |
//! | The scene and its edits | [`Scene`], [`force`], [`controls`], [`push`], [`typing`] |
//! | The scene written out | [`link`] |
//! | Settings that hold links | [`ghost`], [`walk`] |
//!
//! This crate is a part of the page. Its formats are stable; its Rust items are not.
#![doc(hidden)]

mod bounds;
pub mod controls;
mod edit;
pub mod file;
pub mod force;
pub mod gallery;
pub mod ghost;
pub mod lesson;
pub mod link;
mod merge;
mod number;
pub mod push;
mod scene;
pub mod setting;
pub mod shelf;
mod start;
pub mod template;
pub mod typing;
mod view;
pub mod walk;

pub use bounds::Bounds;
pub use edit::{EditError, TextMistake};
pub use scene::Scene;
pub use start::Held;
pub use view::View;
