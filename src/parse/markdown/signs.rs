//! Reads the short inline syntax that the tools for books add: `==marked==`, `++ctrl+c++`, `:tada:`
//! and icons such as `:material-check:`. Only a book has these.

use std::ops::Range;

use pulldown_cmark::Event;

use super::attributes::Attributes;
use super::edits::{Editor, markup};
use super::html::as_word;
use crate::diagnostic::Rule;

/// The starts of the names of icons, one for each set that MkDocs Material has.
const ICON_SETS: [&str; 6] = [
    "material-",
    "octicons-",
    "simple-",
    "fontawesome-brands-",
    "fontawesome-solid-",
    "fontawesome-regular-",
];

/// Replaces such syntax at `at`, if any stands there. Returns the offset from which to go on.
pub fn sign(editor: &mut Editor, index: usize, at: usize) -> Option<usize> {
    if !editor.cx.settings.is_book() {
        return None;
    }
    let is_in_word =
        editor.source[..at].ends_with(|c: char| c.is_ascii_alphanumeric() || "=+".contains(c));
    // The second colon in `a::b::c` begins nothing, but that in `:tada::tada:` does.
    let is_in_path = editor.source[..at].ends_with(':') && editor.edited_until(at - 1).is_none();
    if is_in_word || is_in_path {
        return None;
    }
    let line = editor.ahead(at).lines().next()?;
    match line.as_bytes() {
        [b'=', b'=', ..] => marked(editor, index, at, between(line, "==")?),
        [b'+', b'+', ..] => keys(editor, index, at, between(line, "++")?),
        [b':', ..] => shortcode(editor, index, at, between(line, ":")?),
        _ => None,
    }
}

/// Returns the text between the mark with which the line begins and the next, if that has no space
/// at either end.
fn between<'t>(line: &'t str, mark: &str) -> Option<&'t str> {
    let (inner, _) = line.strip_prefix(mark)?.split_once(mark)?;
    (!inner.is_empty() && inner.trim() == inner).then_some(inner)
}

fn marked(editor: &mut Editor, index: usize, at: usize, inner: &str) -> Option<usize> {
    let end = at + "==".len() + inner.len();
    let ends_in_text = |(event, range): &(Event, Range<usize>)| {
        matches!(event, Event::Text(_)) && range.contains(&end)
    };
    let mut later = editor.events[index..].iter().take_while(|(_, range)| range.start <= end);
    if inner.starts_with(['=', '>'])
        || !later.any(ends_in_text)
        || !editor.is_whole(index, &(at..end))
    {
        return None;
    }
    editor.replace(at..at + "==".len(), vec![markup("<mark>")]);
    editor.replace(end..end + "==".len(), vec![markup("</mark>")]);
    Some(at + "==".len())
}

fn keys(editor: &mut Editor, index: usize, at: usize, inner: &str) -> Option<usize> {
    let is_key = |name: &str| {
        !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
    };
    if !inner.split('+').all(is_key) {
        return None;
    }
    let shown = |name: &str| format!("<kbd>{}{}</kbd>", name[..1].to_uppercase(), &name[1..]);
    let html = Vec::from_iter(inner.split('+').map(shown)).join("+");
    editor.replace_if_whole(index, at..at + inner.len() + "++++".len(), vec![markup(html)])
}

/// Replaces an emoji's name with the emoji, and an icon with the words of its name. An attribute
/// list after either only gave it a size or a colour.
fn shortcode(editor: &mut Editor, index: usize, at: usize, name: &str) -> Option<usize> {
    let mut end = at + name.len() + "::".len();
    let icon =
        ICON_SETS.iter().find_map(|set| name.strip_prefix(set)).filter(|it| !it.contains(' '));
    let is_in_word = editor.source[end..].starts_with(|c: char| c.is_ascii_alphanumeric());
    let html = match icon {
        Some(icon) => {
            let words =
                icon.trim_end_matches(|c: char| c.is_ascii_digit() || c == '-').replace('-', " ");
            format!("<small>[{}]</small>", as_word(&words))
        }
        None => gh_emoji::get(name).filter(|_| !is_in_word)?.into(),
    };
    end += Attributes::read(editor.ahead(end)).map_or(0, |(_, length)| length);
    editor.replace_if_whole(index, at..end, vec![markup(html)])?;
    if icon.is_some() {
        let message = "an icon such as this is shown as its name";
        let place = editor.cx.place(editor.map.spot(at));
        editor.cx.sink.note(place.warning(
            Rule::NotDrawn,
            message,
            "write a word or an emoji for it",
        ));
    }
    Some(end)
}
