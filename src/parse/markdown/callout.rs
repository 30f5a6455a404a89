//! Turns quotations such as `> [!tip]` into callouts, which GitHub and Obsidian show as boxes.

use std::ops::Range;

use pulldown_cmark::{Event, Tag, TagEnd};

use super::attributes::Attributes;
use super::edits::{Editor, markup};
use super::html::as_word;

/// The kind of callout that is only a block with a label, as each of a row of tabs becomes.
pub const TAB: &str = "tab";

/// GitHub's five kinds, each with those of other tools that look like it.
const CALLOUTS: [(&str, &str); 5] = [
    ("note", "info abstract summary tldr todo quote cite seealso secondary"),
    ("tip", "hint success check done"),
    ("important", "example"),
    ("warning", "attention question help faq"),
    ("caution", "danger error failure fail missing bug"),
];

/// Returns the one of GitHub's kinds that a name in lower case looks like.
fn kind_of(name: &str) -> Option<&'static str> {
    let row = CALLOUTS
        .iter()
        .find(|(kind, alike)| *kind == name || alike.split(' ').any(|other| other == name));
    row.map(|(kind, _)| *kind)
}

/// Whether some tool has a callout of this name.
pub fn is_known(name: &str) -> bool {
    name == TAB || kind_of(&name.to_lowercase()).is_some()
}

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
    let kind = kind_of(&name).unwrap_or("note");
    let title = rest.strip_prefix(['-', '+']).unwrap_or(rest).trim_start();
    let first = name.chars().next()?.len_utf8();
    let word = if kind == name {
        editor.words[kind].into()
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
    let tab = if name == TAB { " tab" } else { "" };
    editor.add_attributes(quote, Attributes::class(&format!("callout {kind}{tab}")));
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
