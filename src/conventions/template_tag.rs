//! Finds the template tags of Liquid, Hugo and Zola in a source, such as `{% include a.html %}` and
//! `{{< figure … >}}`.

use std::ops::Range;

/// The length of the longest tag that is looked for.
const REACH: usize = 2048;
const DELIMITERS: [(&str, &str); 4] = [("{{<", ">}}"), ("{{%", "%}}"), ("{%", "%}"), ("{{", "}}")];

/// One template tag.
pub struct TemplateTag<'a> {
    /// The range of the whole tag in the text.
    pub range: Range<usize>,
    /// The tag's first word, such as `post_url` or `site.baseurl`. It is empty if the tag begins
    /// with a quoted text.
    pub name: &'a str,
    /// Whether the tag ends a shortcode, as `{{< /highlight >}}` does.
    pub is_end: bool,
    /// The text after the name.
    pub rest: &'a str,
}

/// Returns every tag in the text, in order.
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
        // Hugo allows a space in `{{< / highlight >}}`, and a hyphen in a name.
        let is_shortcode = opening.len() == 3;
        let is_end = is_shortcode && inner.starts_with('/') && !inner.starts_with("/*");
        let inner = if is_end { inner[1..].trim_start() } else { inner };
        let signs = if is_shortcode { "_./-" } else { "_./" };
        let length = inner.find(|c: char| !c.is_ascii_alphanumeric() && !signs.contains(c));
        let (name, rest) = inner.split_at(length.unwrap_or(inner.len()));
        Some(TemplateTag { range: start..passed, name, is_end, rest: rest.trim() })
    })
}

impl<'a> TemplateTag<'a> {
    /// Whether the tag ends a block of this name, in Liquid or in Hugo.
    pub fn closes(&self, name: &str) -> bool {
        let closed = if self.is_end { Some(self.name) } else { self.name.strip_prefix("end") };
        closed == Some(name)
    }
    /// Returns each argument's name and value, or `None` if they are malformed. An argument that is
    /// given by position has an empty name.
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
                name.trim_end().chars().all(|c| c.is_ascii_alphanumeric() || "_-".contains(c))
            });
            let (name, written) =
                named.map_or(("", rest), |(name, value)| (name.trim_end(), value.trim_start()));
            let (value, after) = match written.chars().next()? {
                quote @ ('"' | '\'' | '`') => split_quoted(&written[1..], quote)?,
                _ => written.split_at(
                    written.find(|c: char| c.is_whitespace() || c == ',').unwrap_or(written.len()),
                ),
            };
            found.push((name, value));
            rest = after;
        }
    }
}

/// Splits the text at the first `quote` that has no backslash before it.
pub fn split_quoted(text: &str, quote: char) -> Option<(&str, &str)> {
    let (end, _) = text.match_indices(quote).find(|(at, _)| !text[..*at].ends_with('\\'))?;
    Some((&text[..end], &text[end + 1..]))
}

/// Returns the range of each `{% raw %}`, with that of its `{% endraw %}`.
pub fn raw_pairs(text: &str) -> Vec<(Range<usize>, Range<usize>)> {
    let mut pairs = Vec::new();
    let mut open = None;
    // The text between the two may have half a tag in it, so each `{%` is tried by itself.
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

/// Whether a Liquid tag or output begins at `start`.
pub fn is_liquid(text: &str, start: usize) -> bool {
    const LIQUID_REACH: usize = 400;
    let rest = &text[start..text.floor_char_boundary(start + LIQUID_REACH)];
    // `x^{{a}}` is TeX, and `${{ a }}` belongs to a shell or a workflow.
    let is_other = text[..start].ends_with(['^', '_', '$', '{']);
    match rest.split_at_checked(2) {
        Some(("{%", inner)) => !text[..start].ends_with('{') && begins_with_word(inner),
        Some(("{{", inner)) => !is_other && begins_with_word(inner) && inner.contains("}}"),
        _ => false,
    }
}

/// Whether the inside of a tag begins as Liquid does: with a name or a quoted text.
fn begins_with_word(inner: &str) -> bool {
    inner
        .trim_start_matches('-')
        .trim_start()
        .starts_with(|c: char| c.is_ascii_lowercase() || "\"'".contains(c))
}

/// Whether one of Hugo's shortcodes begins at `start`. In the HTML that is made from Markdown, its
/// `<` has been escaped.
pub fn is_shortcode(text: &str, start: usize) -> bool {
    ["{{<", "{{&lt;", "{{%"].iter().any(|opening| text[start..].starts_with(opening))
}
