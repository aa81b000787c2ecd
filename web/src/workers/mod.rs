//! The browser's workers, as the desk needs them. Each runs this same module from `helper.js`.

mod helper;
mod transport;

pub use transport::Workers;
