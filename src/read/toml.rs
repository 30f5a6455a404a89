//! Reads TOML into fields.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::field::{Field, MakeField, SyntaxError, Value};

/// Reads `text`, which begins at byte `base` of its file.
pub fn parse(text: &str, base: usize) -> Result<Vec<Field>, SyntaxError> {
    Reader { text, base, make_field: Field::new }.read()
}

/// Reads a whole file, and keeps the letter case of its keys, which may be names for readers.
pub fn parse_as_written(text: &str) -> Result<Vec<Field>, SyntaxError> {
    Reader { text, base: 0, make_field: Field::as_written }.read()
}

/// One block of TOML, and the way in which its fields are made.
struct Reader<'t> {
    text: &'t str,
    base: usize,
    make_field: MakeField,
}

impl Reader<'_> {
    fn read(&self) -> Result<Vec<Field>, SyntaxError> {
        match DeTable::parse(self.text) {
            Ok(table) => Ok(self.fields(table.get_ref())),
            Err(error) => Err(SyntaxError {
                offset: self.base + error.span().map_or(0, |span| span.start),
                message: error.message().into(),
            }),
        }
    }

    fn fields(&self, table: &DeTable) -> Vec<Field> {
        let mut fields: Vec<Field> = table
            .iter()
            .map(|(key, item)| Field {
                is_empty_string: item.get_ref().as_str() == Some(""),
                ..(self.make_field)(key.get_ref(), self.value(item), self.base + key.span().start)
            })
            .collect();
        fields.sort_by_key(|field| field.offset);
        fields
    }

    fn value(&self, item: &Spanned<DeValue>) -> Value {
        match item.get_ref() {
            DeValue::String(string) => Value::Text(string.to_string()),
            DeValue::Array(items) => {
                Value::List(items.iter().map(|item| self.value(item)).collect())
            }
            DeValue::Table(table) => Value::Table(self.fields(table)),
            _ => Value::Text(self.text[item.span()].into()),
        }
    }
}
