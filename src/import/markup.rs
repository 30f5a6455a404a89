//! Writes the small pieces of HTML and Markdown that the import puts into sources and parts.

use std::sync::LazyLock;

use pulldown_cmark::Parser;
use regex::Regex;

use crate::text::slug::slug;
use crate::text::{self, escape, one_line};

/// Matches the tags by which authors format a title. Any other, such as the `<T>` of `Vec<T>`, is
/// more likely text.
static FORMATTING: LazyLock<Regex> = LazyLock::new(|| {
    text::pattern("</?(?:a|b|br|code|em|i|p|span|strong|sub|sup|u)(?: [^<>]*)?/?>")
});

/// Returns a text as HTML in which totem finds no placeholder.
pub fn text(text: &str) -> String {
    escape::text(one_line(text)).replace('{', "&#123;")
}

/// Returns an attribute with a space before it. It is empty if there is no value.
pub fn attribute(name: &str, value: Option<&str>) -> String {
    value.map_or(String::new(), |value| {
        format!(" {name}=\"{}\"", escape::attribute(one_line(value)))
    })
}

/// Returns a link around some HTML. With no address, it returns only that HTML.
pub fn link(address: Option<&str>, html: &str) -> String {
    match address {
        Some(_) => format!("<a{}>{html}</a>", attribute("href", address)),
        None => html.into(),
    }
}

/// Returns the HTML for some Markdown.
pub fn from_markdown(markdown: &str) -> String {
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, Parser::new(markdown));
    html
}

/// Returns the HTML for a line of Markdown, such as a caption, with no paragraph around it.
pub fn from_markdown_line(markdown: &str) -> String {
    let line = one_line(markdown);
    let html = from_markdown(&line);
    let inner = html.strip_prefix("<p>").and_then(|rest| rest.strip_suffix("</p>\n"));
    // A caption such as "1. The bay" is no list.
    inner.map_or(line, String::from)
}

/// Returns a title or the like as plain text, without its formatting and its character references.
pub fn without_formatting(html: &str) -> String {
    let has_formatting = html.contains("</") || html.contains("<br");
    let spaced = html.replace("<br", " <br");
    let bare = if has_formatting { FORMATTING.replace_all(&spaced, "") } else { html.into() };
    one_line(&htmlize::unescape_attribute(bare))
}

/// Returns a block of code, as Markdown or as HTML.
pub fn code_block(code: &str, language: &str, is_markdown: bool) -> String {
    let code = code.trim_matches('\n');
    if !is_markdown {
        return format!("<pre><code>{}</code></pre>", escape::text(code));
    }
    let longest_ticks = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let ticks = "`".repeat(longest_ticks.max(2) + 1);
    format!("{ticks}{}\n{code}\n{ticks}", slug(language))
}
