//! The file by which Docusaurus gives a folder its name and its place in the contents.

use super::keys;
use crate::read::field::{SyntaxError, Value};
use crate::read::yaml;
use crate::text::{non_empty, one_line};

/// What such a file says of its folder.
#[derive(Default)]
pub struct Category {
    pub label: Option<String>,
    pub weight: Option<f64>,
}

impl Category {
    /// The names that the file may have.
    pub const FILES: [&str; 3] = ["_category_.json", "_category_.yml", "_category_.yaml"];

    /// Reads the file's text. JSON is valid YAML, except for its tabs.
    pub fn read(text: &str) -> Result<Self, SyntaxError> {
        let table = Value::Table(yaml::parse(&text.replace('\t', " "), 0)?);
        let label = table.get("label").and_then(Value::as_text).map(one_line).and_then(non_empty);
        Ok(Self { label, weight: table.get("position").and_then(keys::number) })
    }
}
