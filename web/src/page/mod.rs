//! The page round the views. [`layout`] puts it together.
//!
//! | Part | Modules |
//! | --- | --- |
//! | The top bar | [`header`] |
//! | The middle | [`stage`], [`lesson_card`] |
//! | The column of controls | [`rail`], [`force`], [`sliders`] |
//! | The system text in it | [`editor`], [`mistake`], [`notes`], [`formulas`], [`attention`] |
//! | The bottom bar | [`transport`] |
//! | Dialogs | [`dialogs`], [`gallery`], [`keys`], [`lessons`], [`share`], [`table`] |
//! | Used by several | [`files`], [`title`] |

mod attention;
mod dialogs;
mod editor;
mod files;
mod force;
mod formulas;
mod gallery;
mod header;
mod keys;
pub mod layout;
mod lesson_card;
mod lessons;
mod mistake;
mod notes;
mod panel_choice;
mod rail;
mod share;
mod sliders;
mod stage;
mod table;
mod title;
mod transport;
