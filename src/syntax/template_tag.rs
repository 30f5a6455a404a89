//! The tags of Liquid, Hugo and Zola, as they stand in a source.

use std::ops::Range;

/// No tag that totem can rewrite is longer.
const REACH: usize = 2048;
const DELIMITERS: [(&str, &str); 4] = [("{{<", ">}}"), ("{{%", "%}}"), ("{%", "%}"), ("{{", "}}")];

pub struct TemplateTag<'a> {
    pub range: Range<usize>,
    /// Such as `post_url`, `/highlight` or `site.baseurl`. It is empty before a quoted text.
    pub name: &'a str,
    pub rest: &'a str,
}

/// Every tag, in order.
pub fn all(text: &str) -> impl Iterator<Item = TemplateTag<'_>> {
    let mut passed = 0;
    memchr::memchr_iter(b'{', text.as_bytes()).filter_map(move |start| {
        let ahead = &text[start..text.floor_char_boundary(start + REACH)];
        let (opening, closing) =
            DELIMITERS.iter().find(|(opening, _)| start >= passed && ahead.starts_with(opening))?;
        let (inner, _) = ahead[opening.len()..]
            .split_once(closing)
            .filter(|(inner, _)| !inner.contains("{%"))?;
        passed = start + opening.len() + inner.len() + closing.len();
        let inner = inner.trim_matches('-').trim();
        let (name, rest) = inner.split_at(
            inner
                .find(|c: char| !c.is_ascii_alphanumeric() && !"_./".contains(c))
                .unwrap_or(inner.len()),
        );
        Some(TemplateTag { range: start..passed, name, rest: rest.trim() })
    })
}

impl<'a> TemplateTag<'a> {
    /// Each argument's name, which is empty if it has none, and its value. Nothing, if they are malformed.
    pub fn arguments(&self) -> Option<Vec<(&'a str, &'a str)>> {
        let bracketed = self.rest.strip_prefix('(').and_then(|inner| inner.strip_suffix(')'));
        let mut rest = bracketed.unwrap_or(self.rest).trim_end_matches('/');
        let mut found = Vec::new();
        loop {
            rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == ',');
            if rest.is_empty() {
                return Some(found);
            }
            let named = rest.split_once('=').filter(|(name, _)| {
                name.trim_end().chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
            });
            let (name, written) =
                named.map_or(("", rest), |(name, value)| (name.trim_end(), value.trim_start()));
            let (value, after) = match written.chars().next()? {
                quote @ ('"' | '\'' | '`') => {
                    written[1..].split_once(quote).filter(|(value, _)| !value.ends_with('\\'))?
                }
                _ => written.split_at(
                    written.find(|c: char| c.is_whitespace() || c == ',').unwrap_or(written.len()),
                ),
            };
            found.push((name, value));
            rest = after;
        }
    }
}

/// Each `{% raw %}` with its `{% endraw %}`.
pub fn raw_pairs(text: &str) -> Vec<(Range<usize>, Range<usize>)> {
    let mut pairs = Vec::new();
    let mut open = None;
    // What lies between them need not be a whole tag, so each `{%` is tried by itself.
    for (start, _) in text.match_indices("{%") {
        let ahead = &text[start..text.floor_char_boundary(start + 24)];
        match all(ahead)
            .next()
            .filter(|tag| tag.range.start == 0)
            .map(|tag| (tag.name, start..start + tag.range.end))
        {
            Some(("raw", range)) => _ = open.get_or_insert(range),
            Some(("endraw", range)) => pairs.extend(open.take().map(|opening| (opening, range))),
            _ => {}
        }
    }
    pairs
}
