//! Makes the plain copy of a section that the search holds on its own page.

use std::ops::Range;

use crate::layout::site::Site;
use crate::model::compiled::Owner;
use crate::model::id::SectionId;
use crate::model::links::Target;
use crate::model::markup::{Facts, Markup};
use crate::syntax::element::HEADING;
use crate::syntax::{Span, html};
use crate::text::{escape, non_empty};

/// Returns the words of the section's content as HTML, without those of its list of posts.
pub fn of_section(site: &Site, index: SectionId) -> String {
    let stretches = content_without_list(&site.linked.compiled.sections[index]);
    stretches.map(|stretch| passages(site, index, stretch)).concat()
}

/// Returns the stretches of a section's content before and after its list of posts.
fn content_without_list(markup: &Markup) -> [Range<usize>; 2] {
    let Facts { content, items, after_list, .. } = &markup.facts;
    match items.first() {
        Some(list) => [content.start.text..list.text, after_list.text..content.end.text],
        None => [content.start.text..content.end.text, 0..0],
    }
}

/// Returns the words in a stretch of a section as paragraphs, with a heading for each of its own
/// that a hit can lead to.
fn passages(site: &Site, index: SectionId, stretch: Range<usize>) -> String {
    let markup = &site.linked.compiled.sections[index];
    let text = markup.text.get(stretch.clone()).unwrap_or_default();
    let tokens = html::tokenise(text);
    let mut passages = String::new();
    let mut passed = 0;
    let mut open_id = None;
    for tag in tokens.tags(text) {
        let before = &text[passed..tag.span.start()];
        if tag.opens("img") && open_id.is_none() {
            passages +=
                &paragraph(&[before, " ", &escape::text(tag.get("alt").unwrap_or_default())]);
        } else if !tag.element.is(HEADING) || tag.element.name == "h1" {
            continue;
        } else if let Some(id) = open_id.take() {
            let id = escape::attribute(id);
            passages +=
                &format!("<h3 data-id=\"{id}\">{}</h3>", escape::text(html::plain_text(before)));
        } else {
            passages += &paragraph(&[before]);
            open_id = id_in(site, index, tag.span.moved_by(stretch.start));
        }
        passed = tag.span.end();
    }
    passages + &paragraph(&[&text[passed..]])
}

/// Returns a paragraph with the text of these pieces of HTML, if they have any.
fn paragraph(pieces: &[&str]) -> String {
    let text = non_empty(html::plain_text(&pieces.concat()));
    text.map(|text| format!("<p>{}</p>", escape::text(text))).unwrap_or_default()
}

/// Returns the id that the tag at `span` of a section's markup has in the document.
fn id_in<'a>(site: &Site<'a>, index: SectionId, span: Span) -> Option<&'a str> {
    let markup = &site.linked.compiled.sections[index];
    let slots = markup.cursor_at(span.start()).slot..markup.cursor_at(span.end()).slot;
    let targets = &(*site.linked.links[Owner::Section(index)].targets)[slots];
    targets.iter().find_map(|target| if let Target::Id(id) = target { Some(&**id) } else { None })
}
