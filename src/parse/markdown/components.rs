//! Shows what can be shown of the components in a book, such as `<Badge text="new" />`.
//!
//! totem runs no component. It shows the content, and the words of the attributes that hold a
//! label. A component that stands around blocks is a container, and [`super::containers`] rewrites
//! it.

use std::cell::LazyCell;

use foldhash::HashSet;

use super::rewritten::Rewritten;
use super::stand_ins::lines;
use crate::diagnostic::Rule;
use crate::model::context::{Context, Spot};
use crate::syntax::element::{Element, VOID};
use crate::syntax::jsx::{Tag, Value};
use crate::syntax::samples;
use crate::text::{Replacement, escape, non_empty, one_line};

/// The attributes whose words a reader would see, in the order in which they are shown.
const LABELS: [&str; 8] =
    ["label", "title", "summary", "caption", "text", "description", "file-name", "filename"];

/// The components that lose nothing by being shown as their label and their content.
const KNOWN: [&str; 9] =
    ["Tabs", "TabItem", "Tab", "Admonition", "Callout", "Aside", "Badge", "ClientOnly", "Link"];

/// The elements of HTML that people write with a capital, and mean as HTML.
const CAPITALISED_HTML: &str = "Abbr Blockquote Br Center Cite Code Del Details Div Em Font Hr Img Ins \
                                Kbd Li Mark Ol Pre Samp Span Strong Summary Table Td Tr Ul";

/// The tag before the label of a component in a line. A heading's slug ends where this stands.
pub const LABEL_TAG: &str = "<small class=\"component-label\">";

/// The names that have an end tag in one source.
#[derive(Default)]
pub struct Components {
    closed: HashSet<String>,
}

impl Components {
    /// Looks for the end tags in a source. Only a book has components.
    pub fn of(cx: Context, text: &str) -> Self {
        if !cx.settings.is_book() {
            return Self::default();
        }
        let starts = memchr::memmem::find_iter(text.as_bytes(), b"</");
        let capitals = starts.filter(|at| text[at + 2..].starts_with(char::is_uppercase));
        let tags = capitals.filter_map(|at| Tag::read(&text[at..]));
        Self { closed: tags.map(|tag| tag.name.into()).collect() }
    }

    /// Whether any component in the source can have content.
    pub fn has_pairs(&self) -> bool {
        !self.closed.is_empty()
    }

    /// Whether a tag is a component's. `<BR>` is HTML, and the `<String>` in `List<String>` is
    /// text.
    pub fn has(&self, tag: &Tag) -> bool {
        tag.name.starts_with(char::is_uppercase)
            && !is_html(tag.name)
            && (tag.is_self_closing || self.closed.contains(tag.name))
    }
}

fn is_html(name: &str) -> bool {
    let is_in_capitals = !name.contains(char::is_lowercase);
    CAPITALISED_HTML.split(' ').any(|known| known.eq_ignore_ascii_case(name))
        || (is_in_capitals && !Element::named(&name.to_ascii_lowercase()).name.is_empty())
}

/// Returns the words that a component shows beside its content, as Markdown. One that has a number
/// is called by it, as in "Listing 2-1".
pub fn label(tag: &Tag) -> String {
    let number = tag.get("number").map(|number| format!("{} {number}", tag.name));
    let words = LABELS.iter().filter_map(|name| non_empty(one_line(tag.get(name)?)));
    let label = Vec::from_iter(number.into_iter().chain(words)).join(" · ");
    match tag.get("value") {
        Some(value) if label.is_empty() && tag.name == "TabItem" => one_line(value),
        _ => label,
    }
}

/// Reports a component that totem does not know. Each kind is reported once for the whole book.
pub fn report_unknown(cx: Context, spot: Spot, name: &str) {
    if !KNOWN.contains(&name) {
        let message = format!("the component <{name}> is not run, so only its text is shown");
        let help = "write as Markdown or HTML whatever else it shows; this is its first use";
        cx.sink.add(cx.place(spot).warning(Rule::ForeignSyntax, message, help).once());
    }
}

/// Rewrites the components inside lines, and the HTML tags that have attributes in braces.
pub fn rewrite(cx: Context, source: &mut Rewritten) {
    let edits = replacements(cx, source);
    source.replace(edits);
}

fn replacements(cx: Context, source: &Rewritten) -> Vec<Replacement> {
    let text = &*source.text;
    let components = Components::of(cx, text);
    let literal = LazyCell::new(|| samples::literal(text, true, false));
    let mut edits: Vec<Replacement> = Vec::new();
    for (start, depth) in brackets(text) {
        let Some(tag) = Tag::read_in_quotes(&text[start..], depth) else { continue };
        let is_component = components.has(&tag);
        let is_passed = edits.last().is_some_and(|(last, _)| last.end > start);
        if is_passed || !(is_component || needs_rewriting(&tag)) || text[..start].ends_with('\\') {
            continue;
        }
        if samples::at(&literal, start).is_some() {
            continue;
        }
        if is_component {
            report_unknown(cx, source.map.spot(start), tag.name);
        }
        let shown = if is_component { in_line(&tag) } else { as_html(&tag) };
        edits.push((start..start + tag.length, shown));
    }
    edits
}

/// Returns the offset of each `<`, with the number of quotations that its line is in.
fn brackets(text: &str) -> impl Iterator<Item = (usize, usize)> {
    lines(text).flat_map(|(start, line)| {
        let margin = line.bytes().take_while(|byte| matches!(byte, b' ' | b'>'));
        let depth = margin.filter(|byte| *byte == b'>').count();
        memchr::memchr_iter(b'<', line.as_bytes()).map(move |at| (start + at, depth))
    })
}

/// Returns what stands in a line for one of a component's tags.
fn in_line(tag: &Tag) -> String {
    let address = tag.get("to").or(tag.get("href"));
    if tag.name == "Link" && !tag.is_self_closing {
        return if tag.is_end { "</a>".into() } else { link_tag(address.unwrap_or_default()) };
    }
    match (non_empty(label(tag)), address) {
        (None, _) => String::new(),
        (Some(label), Some(address)) if tag.is_self_closing => {
            format!("{}{label}</a>", link_tag(address))
        }
        (Some(label), _) => format!("{LABEL_TAG}{label}</small> "),
    }
}

fn link_tag(address: &str) -> String {
    format!("<a href=\"{}\">", escape::attribute(address))
}

/// Whether an HTML tag is written as only JSX allows, or has MkDocs' `markdown` with no value. A
/// placeholder such as `{EXT_LINK}` is no sign of that.
fn needs_rewriting(tag: &Tag) -> bool {
    tag.attributes.iter().any(|(name, value)| match value {
        Value::Expression(code) => !name.is_empty() && !code.starts_with(char::is_uppercase),
        Value::Text(text) => *name == "className" || (*name == "markdown" && text.is_empty()),
    })
}

/// Returns the tag as HTML, without the attributes that only a script could work out.
fn as_html(tag: &Tag) -> String {
    let mut html = format!("<{}", tag.name);
    for (name, value) in &tag.attributes {
        let name = if *name == "className" { "class" } else { name };
        if let Some(text) = value.text().filter(|_| !name.is_empty()) {
            let text = if name == "markdown" { "1" } else { text };
            let text = text.replace('"', "&quot;");
            html += &format!(" {name}=\"{text}\"");
        }
    }
    html += ">";
    if tag.is_self_closing && !Element::named(tag.name).is(VOID) {
        html += &format!("</{}>", tag.name);
    }
    html
}
