//! Turns bytes, however they were saved, into text, fields and dates.

pub mod date;
pub mod encoding;
pub mod field;
pub mod name;
pub mod toml;
pub mod yaml;
