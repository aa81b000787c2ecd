//! Pointing at a symbol, a title or a curve.
//!
//! | Module | Job |
//! | --- | --- |
//! | [`question`] | What is pointed at, and the answer to that |
//! | [`tip`] | The one tip, and where it goes |
//! | [`guide`] | When it comes and goes, and what lights up with it |

mod guide;
mod question;
mod tip;

pub use guide::follow;
