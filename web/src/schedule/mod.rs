//! The frame loop: time, the motion, background jobs and painting. It sleeps while idle.
//!
//! | Module | Decides |
//! | --- | --- |
//! | [`scheduler`] | What a frame does, and whether another follows |
//! | [`computer`] | What is computed in a frame, and when it is shown |
//! | [`pursuit`] | Which scene that is for, while a drag outruns the workers |
//! | [`pacing`], [`animation`] | How long things take. They need no browser. |

mod animation;
mod computer;
mod motion;
mod pacing;
mod pursuit;
pub mod scheduler;
