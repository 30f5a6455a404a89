//! Reads one use of a shortcode, an include or a plugin's tag.

use std::collections::BTreeMap;

use super::plan::Generator;
use super::themes::table::{self, SHORTCODES, Shortcode};
use crate::conventions::template_tag::TemplateTag;
use crate::fix;
use crate::syntax::Span;
use crate::text::url::split_extension;

/// The shortcodes for which `lint --fix` has a plain equivalent, so that they need no part.
const REWRITTEN: [&str; 4] = ["ref", "relref", "highlight", "get_url"];

/// One use of a shortcode.
pub struct Call {
    /// The shortcode's name, which is that of its template's file.
    pub name: String,
    /// The arguments by name. Those with no name are called `arg0`, `arg1` and so on.
    pub arguments: BTreeMap<String, String>,
}

impl Call {
    /// Reads a tag of `body`. Returns `None` if the tag calls nothing, or if it hands on a
    /// variable.
    pub fn read(generator: Generator, body: &str, tag: &TemplateTag) -> Option<Self> {
        let written = &body[tag.range.clone()];
        let is_shortcode = written.starts_with("{{<") || written.starts_with("{{%");
        let is_of_plugin = written.starts_with("{%") && meaning(tag.name).is_some();
        let (name, rest) = match generator {
            Generator::Jekyll if tag.rest.contains("{{") => return None,
            Generator::Jekyll if tag.name == "include" => {
                tag.rest.split_once(char::is_whitespace).unwrap_or((tag.rest, ""))
            }
            Generator::Jekyll if is_of_plugin => (tag.name, tag.rest),
            Generator::Hugo if is_shortcode && !tag.is_end => (tag.name, tag.rest),
            Generator::Zola if tag.rest.starts_with('(') => (tag.name, tag.rest),
            _ => return None,
        };
        let is_plain_figure = is_shortcode && name == "figure" && fix::figure(tag).is_some();
        if name.is_empty() || name.starts_with('/') || REWRITTEN.contains(&name) || is_plain_figure
        {
            return None;
        }
        let mut arguments = BTreeMap::new();
        let given = TemplateTag { range: 0..0, name: "", is_end: false, rest }.arguments()?;
        for (position, (name, value)) in given.into_iter().enumerate() {
            if tag.name == "include" && is_variable(rest, value) {
                return None;
            }
            let name = if name.is_empty() { format!("arg{position}") } else { name.to_lowercase() };
            arguments.insert(name, value.replace("\\\"", "\""));
        }
        Some(Self { name: name.into(), arguments })
    }

    /// Returns the first of these arguments that is given, and is not blank. `names` has spaces
    /// between them.
    pub fn get(&self, names: &str) -> Option<&str> {
        let given = names.split(' ').filter_map(|name| self.arguments.get(name));
        given.map(|value| value.trim()).find(|value| !value.is_empty())
    }

    /// Returns the arguments that have no name, in order.
    pub fn unnamed(&self) -> Vec<&str> {
        let by_position = (0..).map_while(|position| self.arguments.get(&format!("arg{position}")));
        by_position.map(String::as_str).collect()
    }
}

/// Returns what themes mean by a shortcode or an include of this name.
pub fn meaning(name: &str) -> Option<Shortcode> {
    // The content of Hugo's `{{< math.inline >}}` is its own template, and any name will do for it.
    if name.ends_with(".inline") {
        return None;
    }
    table::look_up(SHORTCODES, split_extension(name).0)
}

/// Whether a value among an include's `arguments` names a variable, as `t` does in `text=t`.
fn is_variable(arguments: &str, value: &str) -> bool {
    let is_quoted = arguments[..Span::within(arguments, value).start()].ends_with(['"', '\'']);
    !is_quoted && !["true", "false"].contains(&value) && value.parse::<f64>().is_err()
}
