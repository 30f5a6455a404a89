//! Finds marker pairs: `<!-- fragment:nav -->` with its partner `<!-- /fragment:nav -->`.

use std::ops::Range;

use super::html::{self, TokenKind};

/// One marker pair.
#[derive(Debug, PartialEq)]
pub struct Pair<'a> {
    pub name: &'a str,
    /// The offset at which the opening marker begins.
    pub start: usize,
    /// The range of the text between the two markers.
    pub inner: Range<usize>,
}

/// A marker that has no partner: its offset, and a message that says what is wrong.
pub type Lone = (usize, String);

/// Returns the outermost pairs, in order. Only real comments are markers, so none is found in a
/// script.
pub fn find(text: &str) -> Result<Vec<Pair<'_>>, Lone> {
    let mut pairs: Vec<Pair> = Vec::new();
    let mut open: Vec<Pair> = Vec::new();
    if !may_hold_pairs(text) {
        return Ok(pairs);
    }
    for token in html::tokenise(text).list.iter().filter(|token| token.kind == TokenKind::Comment) {
        let start = token.span.start();
        let end = token.span.end();
        match marker(token.span.of(text)) {
            Some((name, false)) => open.push(Pair { name, start, inner: end..end }),
            Some((name, true)) => match open.pop() {
                Some(pair) if pair.name != name => return Err(unclosed(&pair)),
                Some(pair) if open.is_empty() => {
                    pairs.push(Pair { inner: pair.inner.start..start, ..pair })
                }
                Some(_) => {}
                None => {
                    return Err((
                        start,
                        format!("`fragment:{name}` is closed here, but never opened"),
                    ));
                }
            },
            None => {}
        }
    }
    open.first().map_or(Ok(pairs), |pair| Err(unclosed(pair)))
}

/// Whether the text may have a marker. This quick test spares tokenising most files.
pub fn may_hold_pairs(text: &str) -> bool {
    memchr::memmem::find(text.as_bytes(), b"fragment:").is_some()
}

fn unclosed(pair: &Pair) -> Lone {
    (pair.start, format!("`fragment:{}` is never closed", pair.name))
}

/// Returns the name in a comment that is a marker, and whether it is the closing one.
fn marker(comment: &str) -> Option<(&str, bool)> {
    let inner = comment.strip_prefix("<!--")?.strip_suffix("-->")?.trim();
    let name = inner
        .strip_prefix('/')
        .unwrap_or(inner)
        .trim_start()
        .strip_prefix("fragment:")?
        .trim_start();
    (!name.is_empty() && !name.contains(char::is_whitespace))
        .then_some((name, inner.starts_with('/')))
}
