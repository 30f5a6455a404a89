//! Reports the syntax of other generators that totem does not render, and that a reader would see
//! raw.

use super::attributes::Attributes;
use super::edits::Editor;
use super::tex;
use crate::conventions::include;
use crate::diagnostic::Rule;
use crate::text::non_empty;

/// Reports the text at `at` if it is such syntax. Returns the offset at which it ends.
pub fn report_foreign(editor: &Editor, at: usize) -> Option<usize> {
    let before = &editor.source[..at];
    let line = editor.ahead(at).lines().next()?;
    let begins_line = before.trim_end_matches([' ', '>']).ends_with('\n') || at == 0;
    let pair = |mark: &str| non_empty(line.strip_prefix(mark)?.split_once(mark)?.0);
    let is_tight = |inner: &&str| {
        inner.trim() == *inner
            && !inner.starts_with(['=', '>'])
            && !before.ends_with(|c: char| c.is_ascii_alphanumeric() || c == '=')
    };
    let (what, help, length) = match line.as_bytes() {
        [b'*', b'[', ..] if begins_line && line.contains("]:") => {
            ("an abbreviation", "write <abbr title=\"…\"> where the word is used", line.len())
        }
        [b'{', b':', b':' | b' ' | b'.' | b'#' | b'a'..=b'z', ..]
            if line.starts_with("{::") || Attributes::read(line).is_some() =>
        {
            (
                "a kramdown directive",
                "put an attribute list right after a link, a picture or a block, and remove anything else",
                2,
            )
        }
        [b'{', b'{', ..] if editor.cx.settings.is_book() && include::is_for_plugin(line) => {
            ("a tag for a plugin", "write what the plugin made of it", 2)
        }
        [b':', b':', b':', ..] if begins_line && line.contains(char::is_alphabetic) => {
            ("an unknown container", "write `:::note` or another callout, or a <div>", 3)
        }
        [b':', b' ', b' ', ..] if begins_line && editor.cx.settings.is_book() => {
            ("a definition with no term", "write the term on the line above it", 1)
        }
        [b'!', b'!', b'!', b' ', b'a'..=b'z', ..] if begins_line => {
            ("an admonition with no body", "indent its text by four spaces", 3)
        }
        [b'[', ..]
            if editor.cx.settings.is_book()
                && !before.ends_with(|c: char| c.is_alphanumeric() || "[])".contains(c)) =>
        {
            (
                "a link to a label that is not defined",
                "add a line such as `[label]: page.md`",
                reference_length(line)?,
            )
        }
        [b'=', b'=', ..] => {
            ("a highlight", "write <mark>…</mark>", pair("==").filter(is_tight)?.len() + 4)
        }
        _ => return None,
    };
    editor.warn(
        at,
        Rule::ForeignSyntax,
        format!("this is {what}, and is shown as it stands"),
        help,
    );
    Some(at + length)
}

/// Returns the length of the `[text][label]` that a line begins with. `[1][2]` cites two
/// sources, and `[-a][-b]` names a command's options.
fn reference_length(line: &str) -> Option<usize> {
    let (text, rest) = line[1..].split_once(']')?;
    let (label, after) = rest.strip_prefix('[')?.split_once(']')?;
    let is_label = !label.starts_with('-') && !after.starts_with(']');
    let is_words = text.len() > 1 && text.contains(char::is_alphabetic) && !text.starts_with('-');
    (is_words && is_label).then_some(line.len() - after.len())
}

/// Whether a line with no tag in it has a heading, a link or bold text. In a book, a link to any
/// address counts, and so does a formula, whatever else the line has.
pub fn looks_like_markdown(line: &str, is_book: bool) -> bool {
    if is_book && (has_link(line) || has_formula(line) || line.starts_with("###")) {
        return true;
    }
    if memchr::memchr2(b'<', b'>', line.as_bytes()).is_some() {
        return false;
    }
    let is_bold =
        line.split("**").nth(1).is_some_and(|inner| inner.starts_with(char::is_alphanumeric))
            && line.matches("**").count() == 2;
    is_bold || line.starts_with("## ") || ["](http", "](/"].iter().any(|link| line.contains(link))
}

fn has_link(line: &str) -> bool {
    let Some((before, after)) = line.split_once("](") else { return false };
    let address = after.split_once(')').map_or("", |(address, _)| address);
    before.contains('[')
        && address.contains(['.', '/', '#'])
        && !line.contains("<code")
        && !line.contains("<!--")
}

fn has_formula(line: &str) -> bool {
    let mut pieces = line.split('$');
    let first = pieces.nth(1).unwrap_or_default();
    pieces.next().is_some()
        && first.trim() == first
        && tex::has_command(first)
        && !line.contains("<code")
}
