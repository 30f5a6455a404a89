//! Reads the syntax that begins with `^`: an inline footnote, and the id that Obsidian gives to a
//! block.

use pulldown_cmark::{Event, Tag, TagEnd};

use super::attributes::Attributes;
use super::edits::{Editor, is_inline};

/// The length of the block ids that Obsidian makes itself.
const GENERATED_ID: usize = 6;

/// Makes a footnote of `^[Some words]`. Returns the offset at which its text begins, since that is
/// read like any other.
pub fn inline_footnote(editor: &mut Editor, index: usize, at: usize) -> Option<usize> {
    let rest = editor.ahead(at).strip_prefix("^[")?;
    let mut depth = 1;
    let length = rest.find(|c: char| {
        depth += i32::from(c == '[') - i32::from(c == ']');
        depth == 0
    })?;
    let footnote = &rest[..length];
    let after = &rest[length + 1..];
    // A footnote needs a word in it, since `^[a-z]+` is a pattern and `x^[1]` an exponent.
    let has_word = footnote.split_whitespace().any(|word| {
        let word = word.trim_matches(|c: char| c.is_ascii_punctuation());
        word.chars().count() > 2 && word.chars().all(char::is_alphabetic)
    });
    let end = at + "^[".len() + length;
    let is_footnote =
        has_word && !footnote.contains("\n\n") && !after.starts_with(['+', '*', '$', '(', '{']);
    if !is_footnote || !editor.is_whole(index, &(at..end + 1)) {
        return None;
    }
    // With a space in it, the label cannot be one of the author's.
    let label = format!("^ {at}");
    let opening = vec![
        Event::FootnoteReference(label.clone().into()),
        Event::Start(Tag::FootnoteDefinition(label.into())),
    ];
    editor.replace(at..at + 2, opening);
    editor.replace(end..end + 1, vec![Event::End(TagEnd::FootnoteDefinition)]);
    Some(at + 2)
}

/// Makes ` ^ebb-1` at the end of a line the id of its block, and hides it. Returns the offset at
/// which it ends.
pub fn block_id(editor: &mut Editor, index: usize, at: usize) -> Option<usize> {
    let name = editor.ahead(at + 1).lines().next()?.trim_end();
    if !is_block_id(name) || !editor.source[..at].ends_with([' ', '\n']) {
        return None;
    }
    let end = at + 1 + name.len();
    let block = (0..index).rev().find(|earlier| match &editor.events[*earlier] {
        (Event::Start(tag), range) => !is_inline(tag) && range.contains(&at),
        _ => false,
    })?;
    let mut id = Attributes::default();
    id.set("id", &format!("^{}", name.to_lowercase()));
    let own = editor.events[block].1.clone();
    let is_alone = editor.source[own.clone()].trim().len() == end - at;
    if is_alone && block > 0 && matches!(editor.events[block - 1].0, Event::End(_)) {
        // An id in a paragraph of its own names the table, the list or the quotation above it.
        editor.add_attributes(block - 1, id);
        editor.replace_block(own, Vec::new());
    } else {
        editor.add_attributes(block, id);
        editor.replace(at..end, Vec::new());
    }
    Some(end)
}

/// Whether the name after a `^` is a block's id. `^C` and `^2` are ordinary text.
fn is_block_id(name: &str) -> bool {
    let has_letter = name.contains(|c: char| c.is_ascii_lowercase());
    name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
        && (name.len() >= GENERATED_ID || (name.len() > 1 && has_letter))
}
