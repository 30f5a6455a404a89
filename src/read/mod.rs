//! Turns bytes, however they were saved, into text, fields and dates.

pub mod borrowed;
pub mod date;
pub mod encoding;
pub mod field;
pub mod foreign;
pub mod front_matter;
pub mod meta;
pub mod metadata;
pub mod privacy;
pub mod properties;
pub mod stray;
pub mod toml;
mod unfenced;
pub mod yaml;
