//! Reads what people write: text in any encoding, YAML, TOML and JSON, data files, dates, numbers,
//! the names of sources, and lists of chapters.

pub mod column;
pub mod date;
pub mod encoding;
pub mod field;
pub mod json;
pub mod name;
pub mod number;
pub mod rows;
pub mod script;
pub mod summary;
pub mod toml;
pub mod yaml;
