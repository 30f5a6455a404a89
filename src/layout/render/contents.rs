//! Renders a table of contents: a link to each `<h2>`, with the links to its `<h3>`s in a list
//! below it.

use super::HtmlWriter;
use crate::model::compiled::Owner;
use crate::model::markup::{ContentsOf, Heading};
use crate::text::escape;

/// Returns the table's `<nav>`, or `None` if there is no heading to list.
pub fn render(writer: &HtmlWriter, owner: Owner, of: ContentsOf) -> Option<String> {
    let linked = writer.site.linked;
    let headings: Vec<&Heading> = linked
        .compiled
        .markup(owner)
        .facts
        .headings
        .iter()
        .filter(|heading| heading.of == of && !heading.is_quoted)
        .collect();
    // An `<h3>` that no `<h2>` precedes is an entry of the outer list.
    let (loose, nested) =
        headings.split_at(headings.iter().take_while(|heading| heading.is_minor).count());
    let entry = |group: &[&Heading]| {
        let inner: String =
            group[1..].iter().map(|heading| open_entry(writer, owner, heading) + "</li>").collect();
        open_entry(writer, owner, group[0])
            + &if inner.is_empty() { inner } else { format!("<ul>{inner}</ul>") }
            + "</li>\n"
    };
    let entries: String =
        loose.chunks(1).chain(nested.chunk_by(|_, next| next.is_minor)).map(entry).collect();
    // In a book, "Contents" is the name of the sidebar.
    let is_book = writer.site.cx.settings.is_book();
    let label = writer.site.word_in(owner, if is_book { "on_this_page" } else { "contents" });
    (!entries.is_empty()).then(|| {
        format!("<nav class=\"contents\" aria-label=\"{label}\"><ul>\n{entries}</ul></nav>\n")
    })
}

/// Returns the start of the `<li>` for a heading, with its link. The caller adds the end tag.
fn open_entry(writer: &HtmlWriter, owner: Owner, heading: &Heading) -> String {
    let Some(href) = writer.href_of_id(owner, heading.slot) else { return String::new() };
    format!("<li><a href=\"{href}\">{}</a>", escape::text(&heading.text))
}
