//! Small services of the browser. Nothing here knows of scenes or of the page.

pub mod boot;
pub mod element;
pub mod environment;
pub mod events;
pub mod linker;
pub mod script;
pub mod sight;
pub mod storage;
pub mod transfer;
