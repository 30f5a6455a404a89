//! Turns quotations such as `> [!tip]` into callouts, which GitHub and Obsidian show as boxes.

use std::ops::Range;

use pulldown_cmark::{Event, Tag, TagEnd};

use super::attributes::Attributes;
use super::edits::{Editor, markup};
use super::html::as_word;

/// GitHub's five kinds, each with those of Obsidian's that look like it.
const CALLOUTS: [(&str, &str); 5] = [
    ("note", ""),
    ("tip", "hint success check done"),
    ("important", "example"),
    ("warning", "attention question help faq"),
    ("caution", "danger error failure fail missing bug"),
];

/// Makes a callout of the quotation whose event is `quote`, if it begins like `> [!tip] A title`. A
/// `-` or `+` after the bracket makes it fold.
pub fn callout(editor: &mut Editor, quote: usize) -> Option<()> {
    let [(Event::Start(Tag::Paragraph), paragraph), (Event::Text(_), _), ..] =
        &editor.events[quote + 1..]
    else {
        return None;
    };
    let start = paragraph.start;
    let line = editor.source[paragraph.clone()].lines().next()?;
    let (name, rest) = line.strip_prefix("[!")?.split_once(']')?;
    let name = name.split('|').next()?.to_lowercase();
    if name.is_empty() || !name.chars().all(|c| c.is_alphanumeric() || c == '-') {
        return None;
    }
    let kind = CALLOUTS
        .iter()
        .find(|(kind, alike)| *kind == name || alike.split(' ').any(|other| other == name))
        .map_or("note", |(kind, _)| kind);
    let title = rest.strip_prefix(['-', '+']).unwrap_or(rest).trim_start();
    let first = name.chars().next()?.len_utf8();
    let word = if kind == name {
        editor.cx.settings.words[kind].into()
    } else {
        name[..first].to_uppercase() + &name[first..]
    };
    let (opening, closing, last) = match rest.chars().next() {
        Some('-') => ("<details><summary", "</summary>\n", "</details>\n"),
        Some('+') => ("<details open><summary", "</summary>\n", "</details>\n"),
        _ => ("<p", "</p>\n", ""),
    };
    let ends_title = |(event, place): &(Event, Range<usize>)| match event {
        Event::SoftBreak | Event::HardBreak => place.end > start + line.len(),
        event => *event == Event::End(TagEnd::Paragraph),
    };
    let title_end = quote + editor.events[quote..].iter().position(ends_title)?;
    let goes_on = !matches!(editor.events[title_end].0, Event::End(_));
    let whole = editor.events[quote].1.clone();
    let end = quote
        + editor.events[quote..].iter().position(|(event, place)| {
            matches!(event, Event::End(TagEnd::BlockQuote(_))) && *place == whole
        })?;
    editor.add_attributes(quote, Attributes::class(&format!("callout {kind}")));
    editor.replace(
        start..start + line.len() - title.len(),
        Vec::from_iter(title.is_empty().then(|| markup(as_word(&word)))),
    );
    // The title takes the paragraph's place, and what follows it begins a new one.
    editor
        .substitute(quote + 1, vec![markup(format!("{opening} class=\"callout-title\"><strong>"))]);
    editor.substitute(
        title_end,
        [markup(format!("</strong>{closing}"))]
            .into_iter()
            .chain(goes_on.then_some(Event::Start(Tag::Paragraph)))
            .collect(),
    );
    editor.substitute(end, vec![markup(last), Event::End(TagEnd::BlockQuote(None))]);
    Some(())
}
