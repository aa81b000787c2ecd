//! Canvases: a [`Screen`] shows the pixels of a panel, and plotters-canvas draws on a [`Canvas`].

mod backend;
mod canvas;
mod context;
mod lettering;
mod screen;

pub use canvas::Canvas;
pub use lettering::forget_labels;
pub use screen::Screen;
