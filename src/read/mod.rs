//! Reads what people write: text in any encoding, YAML and TOML, dates, numbers, the names of
//! sources, and lists of chapters.

pub mod column;
pub mod date;
pub mod encoding;
pub mod field;
pub mod name;
pub mod number;
pub mod script;
pub mod summary;
pub mod toml;
pub mod yaml;
