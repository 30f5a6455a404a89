//! Rewrites the body of a loop as the markup for one entry of a `<totem-list>`, in which
//! `{{ talk.venue }}` is `{PAGE_VENUE}`.

use super::scope::{self, Scope};
use super::tree::Node;
use crate::conventions::template_tag;
use crate::import::values;
use crate::read::field::{Value, placeholder_name};

/// The filters whose work a placeholder does by itself.
const IDLE_FILTERS: [&str; 10] = [
    "relative_url",
    "absolute_url",
    "escape",
    "strip",
    "strip_html",
    "markdownify",
    "date",
    "date_to_string",
    "date_to_long_string",
    "prepend:site.baseurl",
];
/// The keys of a document that totem has under another name.
const OF_DOCUMENTS: [(&str, &str); 2] = [("url", "link"), ("excerpt", "description")];
/// Every page has a value for these keys.
const ALWAYS_THERE: [&str; 5] = ["title", "link", "description", "content", "date"];

/// The loop whose body is rewritten.
pub struct Entry<'a> {
    pub scope: &'a Scope<'a>,
    /// The loop's variable.
    pub item: &'a str,
    /// The front matter of each document, or the rows of the data file.
    pub rows: &'a [Value],
    pub is_of_data: bool,
}

impl Entry<'_> {
    /// Returns the markup, or `None` if the nodes do more than show keys and ask whether they are
    /// there.
    pub fn markup(&self, nodes: &[Node]) -> Option<String> {
        let mut markup = String::new();
        for node in nodes {
            let is_in_tag = markup.rfind('<') > markup.rfind('>') || markup.ends_with("](");
            markup += &match node {
                Node::Text(text) if template_tag::all(text).next().is_none() => text.to_string(),
                Node::Output { expression, .. } => self.output(expression.trim(), is_in_tag)?,
                Node::Block(block)
                    if block.name == "if" && block.branches.len() == 1 && !is_in_tag =>
                {
                    let name = placeholder(&self.key(block.head())?);
                    let inner = self.markup(&block.branches[0].nodes)?;
                    format!("<totem-if name=\"{name}\">{inner}</totem-if>")
                }
                _ => return None,
            };
        }
        Some(markup)
    }

    fn output(&self, expression: &str, is_in_tag: bool) -> Option<String> {
        if ["site.url", "site.baseurl", "base_path"].contains(&expression) && is_in_tag {
            return Some(String::new());
        }
        let mut pieces = expression.split('|').map(str::trim);
        let Some(key) = self.key(pieces.next()?) else {
            return Some(self.scope.filtered(expression)?.text()?.into());
        };
        let values = || self.rows.iter().map(|row| values::text(row, &[&key]));
        // A placeholder is text, and so would show a value's HTML or Markdown raw.
        let has_markup = values()
            .flatten()
            .any(|text| ["</", "<br", "](", "**"].iter().any(|sign| text.contains(sign)));
        if has_markup || !pieces.all(is_idle) {
            return None;
        }
        let name = placeholder(&key);
        let may_lack = !self.is_of_data
            && !ALWAYS_THERE.contains(&&*key)
            && values().any(|text| text.is_none());
        if may_lack && !is_in_tag {
            return Some(format!("<totem-if name=\"{name}\">{{{name}}}</totem-if>"));
        }
        Some(format!("{{{name}}}"))
    }

    /// Returns totem's name for the key that a path such as `talk.venue` asks for.
    fn key(&self, path: &str) -> Option<String> {
        let key = path.strip_prefix(self.item)?.strip_prefix('.')?.to_lowercase();
        if scope::paths(path).ne([path]) {
            return None;
        }
        let renamed = OF_DOCUMENTS.iter().find(|(old, _)| *old == key && !self.is_of_data);
        Some(renamed.map_or(key, |(_, new)| new.to_string()))
    }
}

fn placeholder(key: &str) -> String {
    format!("PAGE_{}", placeholder_name(key))
}

fn is_idle(filter: &str) -> bool {
    let name = filter.split(':').next().unwrap_or_default().trim();
    IDLE_FILTERS.contains(&name) || IDLE_FILTERS.contains(&&*filter.replace(' ', ""))
}

/// Whether a node shows the loop's item, or has an include that may.
pub fn shows(node: &Node, item: &str) -> bool {
    match node {
        Node::Text(text) => template_tag::all(text).any(|tag| tag.name == "include"),
        Node::Output { expression, .. } => scope::paths(expression)
            .any(|path| scope::is_below(path, item) && path != format!("{item}.date")),
        Node::Assignment { .. } => false,
        Node::Block(block) if block.name == "capture" => false,
        Node::Block(block) => {
            let mut nodes = block.branches.iter().flat_map(|branch| &branch.nodes);
            nodes.any(|node| shows(node, item))
        }
    }
}

/// Whether a node may pass over an item, or end the loop.
pub fn skips(node: &Node) -> bool {
    template_tag::all(node.written()).any(|tag| ["continue", "break"].contains(&tag.name))
}
