//! The page round the views. [`layout`] puts it together.
//!
//! | Part | Modules |
//! | --- | --- |
//! | The top bar | [`header`] |
//! | The middle | [`stage`], [`caption`], [`panel_choice`], [`lesson_card`], [`push`] |
//! | The column of controls | [`rail`], [`fold`], [`force`], [`sliders`] |
//! | The system text in it | [`editor`], [`mistake`], [`notes`], [`formulas`], [`syntax_help`], [`attention`] |
//! | The bottom bar | [`transport`] |
//! | Dialogs | [`dialogs`], [`help`], [`keys`], [`lessons`], [`builder`], [`share`], [`table`] |
//! | Choosing a system | [`gallery`], [`own_systems`], [`templates`] |
//! | The tip over it all | [`pointing`] |
//! | Used by several | [`files`], [`title`] |

mod attention;
mod builder;
mod caption;
mod dialogs;
mod editor;
mod files;
mod fold;
mod force;
mod formulas;
mod gallery;
mod header;
mod help;
mod keeper;
mod keys;
pub mod layout;
mod lesson_card;
mod lessons;
mod mistake;
mod notes;
mod objection;
mod own_systems;
mod panel_choice;
mod pointing;
mod push;
mod rail;
mod share;
mod sliders;
mod stage;
mod syntax_help;
mod table;
mod templates;
mod title;
mod transport;
