//! What the page says of a symbol or a title that is pointed at.
//!
//! | Module | Holds |
//! | --- | --- |
//! | [`glossary`] | A sentence for each symbol, and the other spellings of its quantity |
//! | [`titles`] | A sentence for each panel and each report |

mod explanation;
mod glossary;
mod titles;

pub use explanation::Explanation;
pub use glossary::explain_symbol;
pub use titles::explain_title;
