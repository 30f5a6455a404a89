//! Makes a link of a bare e-mail address, as GitHub does.

use super::edits::Editor;
use super::links::link;
use crate::names::PICTURES;
use crate::text::url::has_extension;

/// The most bytes that may stand before the `@` of an address.
const LONGEST_NAME: usize = 64;

/// Returns the offset of the name before each `@`.
pub fn possible_starts(source: &str) -> impl Iterator<Item = usize> {
    memchr::memchr_iter(b'@', source.as_bytes()).filter_map(|sign| {
        let before = &source[source.floor_char_boundary(sign.saturating_sub(LONGEST_NAME))..sign];
        let name = &before[before.trim_end_matches(is_in_name).len()..];
        // A `_` at the start of the name may begin emphasis.
        let name = name.trim_start_matches(|c: char| !c.is_ascii_alphanumeric());
        (!name.is_empty()).then(|| sign - name.len())
    })
}

/// Makes a link of the address that begins at `at`. Returns the offset at which it ends.
pub fn bare_address(editor: &mut Editor, index: usize, at: usize) -> Option<usize> {
    let rest = editor.ahead(at);
    let after_sign = rest.trim_start_matches(is_in_name).strip_prefix('@')?;
    let after_host = after_sign.trim_start_matches(is_in_host);
    let host = after_sign[..after_sign.len() - after_host.len()].trim_end_matches(['.', '-']);
    let (address, after) = rest.split_at(rest.len() - after_sign.len() + host.len());
    if !is_mail_host(host) || is_inside_word(&editor.source[..at]) || goes_on(after) {
        return None;
    }
    editor.replace_if_whole(
        index,
        at..at + address.len(),
        link(format!("mailto:{address}"), address),
    )
}

fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || "._+-".contains(character)
}

fn is_in_host(character: char) -> bool {
    character.is_ascii_alphanumeric() || ".-".contains(character)
}

/// Whether a text is a host's name, unlike the ends of `react@18.2.0` and `icon@2x.png`.
fn is_mail_host(host: &str) -> bool {
    let Some((_, top)) = host.rsplit_once('.') else { return false };
    top.len() >= 2
        && top.bytes().all(|byte| byte.is_ascii_alphabetic())
        && !host.split('.').any(str::is_empty)
        && !has_extension(host, PICTURES)
}

/// Whether what stands before a name makes it part of something else, such as `@ada@example.org`,
/// a path, or a name with a letter beyond ASCII.
fn is_inside_word(before: &str) -> bool {
    let before = before.trim_end_matches('_');
    let has_scheme = before.ends_with(':')
        && before.rsplit(char::is_whitespace).next().is_some_and(|word| word.contains("//"));
    // Chinese and Japanese, whose letters take three bytes, put no space before an address.
    has_scheme
        || before
            .ends_with(|c: char| (c.is_alphanumeric() && c.len_utf8() < 3) || "@/\\=<}".contains(c))
}

/// Whether what follows a host makes it part of something else, as in `git@example.org:a/b.git`.
fn goes_on(after: &str) -> bool {
    let has_path = after.strip_prefix(':').is_some_and(|rest| {
        rest.starts_with(|c: char| c.is_ascii_alphanumeric() || "/~".contains(c))
    });
    has_path
        || after.starts_with(|c: char| (c.is_alphabetic() && c.len_utf8() < 3) || "@/{".contains(c))
}
