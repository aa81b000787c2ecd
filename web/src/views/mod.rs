//! What each view shows. A view is a list of [tabs](tab::Tab), and a tab is a sentence, a thing to
//! try, panels and controls.
//!
//! [`controls`], [`report`], [`law`] and [`live`] are the parts of tabs, and [`catalogue`] lists the tabs.
//! Each other module has the tabs of a view or of a few.

mod action;
pub mod catalogue;
mod controls;
mod energy;
mod equations;
mod explore;
mod instant;
pub mod law;
mod legendre;
mod live;
mod motion;
mod report;
mod statics;
pub mod tab;
