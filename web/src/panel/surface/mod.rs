//! Canvases: a [`Screen`] shows the pixels of a panel, and plotters-canvas draws on a [`Canvas`].

mod backend;
mod canvas;
mod context;
mod lettering;
mod ruler;
mod screen;

pub use canvas::Canvas;
pub use lettering::forget_labels;
pub use ruler::ruler;
pub use screen::Screen;
