//! Reads attribute lists, both as kramdown writes them, `{: .note width="3"}`, and as others do,
//! `{#id .note}`.

use indexmap::IndexMap;

use crate::text::non_empty;

/// The attributes that one or more lists give to an element.
#[derive(Debug, Default, PartialEq)]
pub struct Attributes {
    pub pairs: IndexMap<String, String>,
    /// Whether a list was `{:toc}`.
    pub asks_for_contents: bool,
}

impl Attributes {
    /// Returns attributes that have only this class.
    pub fn class(name: &str) -> Self {
        Self { pairs: [("class".into(), name.into())].into(), ..Self::default() }
    }

    /// Reads the list that `text` begins with, and returns it with its length. `{a: 1}` and `{x}`
    /// are no lists.
    pub fn read(text: &str) -> Option<(Self, usize)> {
        Self::read_list(text, false)
    }

    /// Reads a list as `read` does, but an id runs to the next space or comma. So `{#v1.2}` and
    /// `{#2nd}` each give an id, as in mdBook and MkDocs.
    pub fn read_with_any_id(text: &str) -> Option<(Self, usize)> {
        Self::read_list(text, true)
    }

    fn read_list(text: &str, takes_any_id: bool) -> Option<(Self, usize)> {
        let inner = text.strip_prefix('{')?;
        let is_marked = inner.starts_with(':');
        let mut list = Self::default();
        let mut rest = &inner[usize::from(is_marked)..];
        loop {
            rest = rest.trim_start_matches([' ', '\t', ',']);
            rest = after_wrap(rest).unwrap_or(rest);
            if let Some(after) = rest.strip_prefix('}').or_else(|| rest.strip_prefix(":}")) {
                return (list != Self::default()).then_some((list, text.len() - after.len()));
            }
            if takes_any_id && let Some(named) = rest.strip_prefix('#') {
                let (id, after) = named.split_at(named.find([' ', '\t', ',', '}'])?);
                list.set("id", non_empty(id)?);
                rest = after;
                continue;
            }
            let sign = rest.chars().next().filter(|sign| matches!(sign, '.' | '#'));
            let named = &rest[usize::from(sign.is_some())..];
            let (name, after) = named.split_at(named.find(|c| !is_in_name(c))?);
            if !name.starts_with(|c: char| {
                c.is_alphabetic() || c == '_' || (is_marked && c.is_alphanumeric())
            }) {
                return None;
            }
            rest = after;
            match (sign, after.strip_prefix('=')) {
                (Some(sign), _) => list.set(if sign == '.' { "class" } else { "id" }, name),
                (None, Some(value)) if name.is_ascii() && (is_marked || name.len() > 1) => {
                    let (value, after) = match value.chars().next()? {
                        quote @ ('"' | '\'') => value[1..]
                            .split_once(quote)
                            .filter(|(value, _)| !value.contains('\n'))?,
                        _ => value.split_at(value.find([' ', '}', '\n'])?),
                    };
                    list.set(&name.to_ascii_lowercase(), value);
                    rest = after;
                }
                (None, _) if is_marked && name == "toc" => list.asks_for_contents = true,
                (None, _) => return None,
            }
        }
    }

    /// Sets an attribute. A class is added to the others, and any other value replaces an earlier
    /// one.
    pub fn set(&mut self, name: &str, value: &str) {
        match self.pairs.get_mut(name) {
            Some(classes) if name == "class" => classes.extend([" ", value]),
            _ => _ = self.pairs.insert(name.into(), value.into()),
        }
    }

    /// Whether the attribute has been given.
    pub fn has(&self, name: &str) -> bool {
        self.pairs.contains_key(name)
    }
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '-' | '_' | ':')
}

/// Returns the next line, if it goes on with a picture's size. Pandoc wraps a long list there.
fn after_wrap(text: &str) -> Option<&str> {
    let line = text.trim_start_matches('\r').strip_prefix('\n')?.trim_start_matches(' ');
    (line.starts_with("width=") || line.starts_with("height=")).then_some(line)
}
