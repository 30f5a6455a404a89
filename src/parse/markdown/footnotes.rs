//! Numbers footnotes in the order in which they are cited, and gathers them below the text.

use foldhash::HashMap;
use pulldown_cmark::{Event, Tag, TagEnd};

use super::html::as_word;
use super::render::{Events, PlacedEvent, Renderer};

/// The footnotes of one source. Each is known by its label in lower case.
#[derive(Default)]
pub struct Footnotes<'a> {
    /// The labels in the order of their definitions.
    defined: Vec<String>,
    texts: HashMap<String, Vec<PlacedEvent<'a>>>,
    /// The labels in the order of their first citations, which is that of their numbers.
    cited: Vec<String>,
    numbers: HashMap<String, usize>,
}

impl<'a> Footnotes<'a> {
    /// Consumes the events of a footnote's definition, and keeps them for the list at the end.
    pub fn define(&mut self, label: &str, events: &mut impl Events<'a>) {
        // An inline note may stand inside another note.
        let mut depth = 1;
        let text = events.take_while(|(event, _)| {
            depth += i32::from(matches!(event, Event::Start(Tag::FootnoteDefinition(_))));
            depth -= i32::from(*event == Event::End(TagEnd::FootnoteDefinition));
            depth > 0
        });
        self.texts.entry(label.to_lowercase()).or_default().extend(text);
        self.defined.push(label.to_lowercase());
    }

    /// Returns the HTML for a citation of the footnote with this label.
    pub fn cite(&mut self, label: &str) -> String {
        let label = label.to_lowercase();
        let next = self.cited.len() + 1;
        let number = *self.numbers.entry(label.clone()).or_insert(next);
        let mut id = String::new();
        if number == next {
            self.cited.push(label);
            id = format!(" id=\"fnref:{number}\"");
        }
        format!(
            "<sup class=\"footnote-ref\"><a{id} href=\"#fn:{number}\" role=\"doc-noteref\">{number}</a></sup>"
        )
    }
}

/// Writes the list of footnotes. A footnote may cite another, and those that nothing cites come
/// last.
pub fn list_footnotes(renderer: &mut Renderer) {
    if renderer.footnotes.defined.is_empty() {
        return;
    }
    renderer.html.push("<div class=\"footnotes\" role=\"doc-endnotes\">\n<ol>\n");
    let mut number = 0;
    let mut passed = 0;
    loop {
        let notes = &mut renderer.footnotes;
        let cited = notes.cited.get(number);
        let Some(label) = cited.or(notes.defined.get(passed)) else { break };
        let is_cited = cited.is_some();
        let text = notes.texts.remove(label);
        if is_cited {
            number += 1;
            footnote(renderer, Some(number), text.unwrap_or_default());
        } else {
            passed += 1;
            if let Some(text) = text {
                footnote(renderer, None, text);
            }
        }
    }
    renderer.html.push("</ol>\n</div>\n");
}

fn footnote<'a>(renderer: &mut Renderer<'a>, number: Option<usize>, text: Vec<PlacedEvent<'a>>) {
    renderer.html.push(&number.map_or("<li>".into(), |number| format!("<li id=\"fn:{number}\">")));
    renderer.render(&mut text.into_iter());
    if let Some(number) = number {
        let label = as_word(&renderer.words.numbered("back_to_note", number));
        let back = format!(
            " <a href=\"#fnref:{number}\" role=\"doc-backlink\" \
             aria-label=\"{label}\">↩\u{FE0E}</a>"
        );
        // The empty text marks what follows as totem's own markup, even if the footnote ends with
        // hand-written HTML.
        renderer.html.push("");
        let end = renderer.html.text.strip_suffix("</p>\n").unwrap_or(&renderer.html.text).len();
        renderer.html.text.insert_str(end, &back);
    }
    renderer.html.push("</li>\n");
}
