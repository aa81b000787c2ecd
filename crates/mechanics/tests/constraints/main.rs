//! Constrained motions, against closed forms and against their reduced forms.

mod contacts;
mod equations;
mod impacts;
mod properties;
mod support;
mod text;
