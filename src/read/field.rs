//! Keys and values, in the one form that YAML, TOML and `<meta>` tags are all read into.

/// A key in lower case, with its value and the offset in the file at which the key is written.
#[derive(Debug, Clone)]
pub struct Field {
    pub key: String,
    pub value: Value,
    pub offset: usize,
    /// Whether the value is written as `""`, which says more than a key with nothing after it.
    pub is_empty_string: bool,
}

/// The value of a key. Numbers, dates and booleans are all kept as text, so that `2.10` stays as it
/// was typed.
#[derive(Debug, Clone)]
pub enum Value {
    Text(String),
    List(Vec<Value>),
    Table(Vec<Field>),
}

/// The text of a value, with the offset of its key for findings.
pub type Located = (String, usize);

/// The reason why a block of YAML or TOML cannot be read, with its offset in the file.
#[derive(Debug)]
pub struct SyntaxError {
    pub offset: usize,
    pub message: String,
}

impl SyntaxError {
    /// Returns a clearer error if `text` has a no-break space or the like beside a key, since that
    /// looks like an ordinary space. `text` begins at byte `base` of its file.
    pub fn or_odd_space(self, text: &str, base: usize) -> Self {
        for (at, space) in text.match_indices(|c: char| c.is_whitespace() && !c.is_ascii()) {
            let before = text[..at].rsplit('\n').next().unwrap_or_default();
            let value = before.split_once([':', '=']).map_or("", |(_, value)| value);
            if value.trim().is_empty() {
                let code = space.chars().next().unwrap_or_default() as u32;
                let message = format!("this is a no-break or other special space (U+{code:04X})");
                return Self { offset: base + at, message };
            }
        }
        self
    }
}

impl Field {
    /// Makes a field, with the key trimmed and in lower case.
    pub fn new(key: &str, value: Value, offset: usize) -> Self {
        Self { key: key.trim().to_lowercase(), value, offset, is_empty_string: false }
    }

    /// Makes a field whose key keeps its letter case, since it may be a name for readers.
    pub fn as_written(key: &str, value: Value, offset: usize) -> Self {
        Self { key: key.into(), value, offset, is_empty_string: false }
    }
}

impl Value {
    /// Returns the text, if the value is neither a list nor a table.
    pub fn as_text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            _ => None,
        }
    }

    /// Reads the value as true or false, in any of the usual spellings such as `yes` and `off`.
    pub fn as_flag(&self) -> Option<bool> {
        match self.as_text()?.trim().to_lowercase().as_str() {
            "true" | "yes" | "on" | "y" | "1" => Some(true),
            "false" | "no" | "off" | "n" | "0" => Some(false),
            _ => None,
        }
    }

    /// Returns the value of a key, if this value is a table that has it.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let Self::Table(fields) = self else { return None };
        find(fields, key)
    }

    /// Returns the items of a list, or of a text with commas between them.
    pub fn as_items(&self) -> Option<Vec<String>> {
        let items: Vec<&str> = match self {
            Self::Text(text) => text.split([',', '，', '、']).collect(),
            Self::List(items) => items.iter().map(Self::as_text).collect::<Option<_>>()?,
            Self::Table(_) => return None,
        };
        Some(
            items
                .into_iter()
                .map(str::trim)
                .filter(|item| !item.is_empty())
                .map(Into::into)
                .collect(),
        )
    }

    /// Returns the value as JSON, in which every scalar is a string. That JSON is valid YAML too.
    pub fn to_json(&self) -> serde_json::Value {
        match self {
            Self::Text(text) => text.as_str().into(),
            Self::List(items) => items.iter().map(Self::to_json).collect(),
            Self::Table(fields) => to_json(fields).into(),
        }
    }

    /// Returns the text that a placeholder shows for the value. The items of a list are joined with
    /// commas.
    pub fn shown(&self) -> String {
        let joined = |items: Vec<String>| items.join(", ");
        match self {
            Self::Text(text) => text.clone(),
            Self::List(items) => joined(items.iter().map(Self::shown).collect()),
            Self::Table(fields) => joined(fields.iter().map(|field| field.value.shown()).collect()),
        }
    }
}

/// Returns the value of the first field that has this key.
pub fn find<'f>(fields: &'f [Field], key: &str) -> Option<&'f Value> {
    fields.iter().find(|field| field.key == key).map(|field| &field.value)
}

/// Returns the text of each field by the end of its placeholder's name. The nested key
/// `cover.alt-text` is `COVER_ALT_TEXT`.
pub fn as_placeholders(fields: &[Field]) -> Vec<(String, Located)> {
    let mut values = Vec::new();
    for field in fields {
        let name = placeholder_name(&field.key);
        if let Value::Table(inner) = &field.value {
            let inner = as_placeholders(inner).into_iter();
            values.extend(inner.map(|(key, text)| (format!("{name}_{key}"), text)));
        }
        values.push((name, (field.value.shown(), field.offset)));
    }
    values
}

/// Returns a key as it stands in a placeholder: `ALT_TEXT` for `alt-text`.
pub fn placeholder_name(key: &str) -> String {
    key.to_uppercase().replace(|c: char| !c.is_ascii_alphanumeric(), "_")
}

/// Returns the fields as a JSON object. Of a key that is given twice, the later value holds.
pub fn to_json(fields: &[Field]) -> serde_json::Map<String, serde_json::Value> {
    fields.iter().map(|field| (field.key.clone(), field.value.to_json())).collect()
}

/// Makes a field of a key, its value and its offset.
pub type MakeField = fn(&str, Value, usize) -> Field;
