//! Reads what people write: text in any encoding, YAML and TOML, dates, and the names of sources.

pub mod date;
pub mod encoding;
pub mod field;
pub mod name;
pub mod toml;
pub mod yaml;
