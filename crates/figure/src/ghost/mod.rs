//! Pinned curves. A panel is drawn once more for the pinned system, and its results go behind.

mod behind;
mod legend;
mod spot;

pub(crate) use behind::{on_same_axes, put_behind};
pub(crate) use legend::Legend;
