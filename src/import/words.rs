//! Counts the author's own words in a template, by which the import tells whether it has left any
//! out.

use std::collections::BTreeMap;

use super::tags;
use super::themes::table::{self, LABELS};
use crate::syntax::html;
use crate::text::splice;

/// Returns how often each word stands in the text, outside the tags of Liquid and of HTML.
fn of(template: &str) -> BTreeMap<String, usize> {
    let tags = tags::outside_raw(template).into_iter().map(|tag| (tag.range, ""));
    let text = html::plain_text(&splice(template, tags));
    let mut counts = BTreeMap::new();
    for word in text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()) {
        *counts.entry(word.to_owned()).or_default() += 1;
    }
    counts
}

/// Counts the words of a template.
pub fn count(template: &str) -> usize {
    of(template).values().sum()
}

/// Whether a template says more than any list does, with labels such as "Read more".
pub fn has_own(template: &str) -> bool {
    of(template).keys().any(|word| !table::lists(LABELS, word))
}

/// Whether some of the template's own words are lacking in the text that was made of it.
pub fn are_lost(template: &str, made: &str) -> bool {
    let kept = of(made);
    let mut fewer = of(template);
    fewer.retain(|word, count| kept.get(word).is_none_or(|kept| kept < count));
    // A word may have grown by a value, as "v" does in `v{{ site.version }}`.
    fewer.iter().any(|(word, count)| made.matches(word).count() < *count)
}
