//! Finds placeholders, which are written `{SITE_TITLE}` or `<SITE_TITLE>`.

use super::Span;
use crate::text::has_pair;

/// The placeholders that stand for blocks, around which Markdown must put no paragraph.
pub const BLOCKS: [&str; 11] = [
    "BOOK_CONTENTS",
    "TABLE_OF_CONTENTS",
    "TITLE_HEADING",
    "BLOG_POST_LIST",
    "BLOG_LATEST_POST",
    "SITE_MENU",
    "PAGE_GALLERY",
    "POST_GALLERY",
    "PAGE_CONTENT",
    "POST_CONTENT",
    "PART_CONTENT",
];

/// Returns the span of each placeholder that begins with `bracket`, including its brackets.
pub fn find(text: &str, bracket: u8) -> impl Iterator<Item = Span> {
    memchr::memchr_iter(bracket, text.as_bytes()).filter_map(|start| at(text, start))
}

/// Returns the placeholder whose opening bracket is at `start`. Its name is in upper case and has
/// an underscore.
pub fn at(text: &str, start: usize) -> Option<Span> {
    let (before, rest) = text.as_bytes().split_at(start);
    let closing = match rest {
        [b'{', b'A'..=b'Z', ..] => b'}',
        [b'<', b'A'..=b'Z', ..] => b'>',
        _ => return None,
    };
    let length = rest[1..]
        .iter()
        .take_while(|byte| matches!(byte, b'A'..=b'Z' | b'0'..=b'9' | b'_'))
        .count();
    let is_whole = rest[1..=length].contains(&b'_') && rest.get(length + 1) == Some(&closing);
    (is_whole && before.last() != Some(&b'$')).then(|| Span::new(start, start + length + 2))
}

/// Returns the name after the brace at `start`, if arguments follow it, as in `{BLOG_POST_LIST:5}`.
pub fn with_arguments(text: &str, start: usize) -> Option<&str> {
    let rest = &text[start + 1..text.floor_char_boundary(start + 100)];
    let (name, after) = rest.split_at(rest.find(|c: char| !matches!(c, 'A'..='Z' | '_'))?);
    let is_closed = after.lines().next()?.contains('}')
        && after.starts_with([':', ' ', '|', '(', '=', ',', '[']);
    (name.contains('_') && is_closed && !text[..start].ends_with('$')).then_some(name)
}

/// Returns the name between a placeholder's brackets.
pub fn name(text: &str, placeholder: Span) -> &str {
    &text[placeholder.start() + 1..placeholder.end() - 1]
}

/// Returns the text with each `<NAME>` written as `{NAME}`, which no parser takes for a tag. No
/// offset moves. It is `None` if there is no such placeholder.
pub fn with_braces(text: &str) -> Option<String> {
    // HTML has a `<` every few words, and seldom a capital after one.
    if !has_pair(text, |first, next| (first == b'<') & next.is_ascii_uppercase()) {
        return None;
    }
    let mut masked: Option<String> = None;
    for found in find(text, b'<') {
        let braced = format!("{{{}}}", name(text, found));
        masked.get_or_insert_with(|| text.into()).replace_range(found.range(), &braced);
    }
    masked
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_upper_case_with_an_underscore() {
        let text = "{A_B} {AB} {a_b} ${C_D} {_E} {F_1}} {G_H";
        assert_eq!(
            find(text, b'{').map(|found| name(text, found)).collect::<Vec<_>>(),
            ["A_B", "F_1"]
        );
        assert_eq!(with_braces("<TITLE><A_B>").as_deref(), Some("<TITLE>{A_B}"));
    }
}
