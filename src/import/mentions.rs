//! Finds the files that some sources name, in their text or in their front matter.

use std::collections::BTreeSet;

use super::comment_marks;
use super::plan::Plan;
use super::source::Source;
use crate::text::url;

/// These signs stand around a path in Markdown, HTML, YAML and template tags.
const DELIMITERS: &str = "\"'()<>[]=#?,";

/// Each path that the sources name, and each ending of it: `a/b/c.png`, `b/c.png` and `c.png`.
pub struct Mentions(BTreeSet<String>);

/// Publishes those of the plan's optional files that a published source names.
pub fn publish_named_files(plan: &mut Plan) {
    let files = std::mem::take(&mut plan.optional_files);
    if files.is_empty() {
        return;
    }
    let mentions = Mentions::in_sources(plan.sources.iter().filter(|source| !source.is_withheld()));
    for (address, file) in files.iter().filter(|(address, _)| mentions.name(address)) {
        plan.publish(file, address);
    }
}

impl Mentions {
    /// Gathers the paths that these sources name.
    pub fn in_sources<'s>(sources: impl Iterator<Item = &'s Source>) -> Self {
        let mut paths = BTreeSet::new();
        for source in sources {
            let text = comment_marks::shown(&source.text());
            let words = text.split(|c: char| c.is_whitespace() || DELIMITERS.contains(c));
            for word in words.filter(|word| word.contains('.')) {
                paths.extend(endings(&url::decode(word)).map(String::from));
            }
        }
        Self(paths)
    }

    /// Whether the sources name the file at an address. A shortcode often adds the first folder by
    /// itself, such as `images/`, and so that may be missing.
    pub fn name(&self, address: &str) -> bool {
        endings(address).take(2).any(|ending| self.0.contains(ending))
    }
}

fn endings(path: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(path), |path| Some(path.split_once('/')?.1))
}
