//! Numbers the chapters of a book, as in `2.1`.

use std::sync::LazyLock;

use foldhash::HashSet;
use regex::Regex;

use crate::model::id::FileId;
use crate::model::order::{self, Entry};
use crate::parse::source::Identified;
use crate::syntax::html;
use crate::text::pattern;

/// The start of a name such as "2.1 Tides", "Chapter 3: Tides", "IV. Tides", "Part II" or "第三章".
static OWN_NUMBER: LazyLock<Regex> = LazyLock::new(|| {
    let decimal = r"(\p{L}+\.?\s+|§\s*)?\d{1,3}([\s.,:)、：–-]|$)";
    let roman = r"[IVX]+[.):]|\p{L}+\s+[IVX]+([.:]|$)";
    let east_asian = r"[第제].{1,6}[章节節篇部课課장]|[一二三四五六七八九十]+、";
    pattern(&format!("^({decimal}|{roman}|{east_asian})"))
});

/// Gives a number to each item of the lists in `SUMMARY.md`. If the author has numbered most of
/// them, or most of those at the top, none gets one.
pub fn assign(entries: &mut [Entry], sources: &[Box<Identified>]) {
    // A book that its folders order has no items, and is spared compiling the pattern.
    if !entries.iter().any(|entry| entry.is_item) {
        return;
    }
    let sections = sources.iter().map(|source| &source.section);
    let numbered = sections.filter(|section| OWN_NUMBER.is_match(&section.title));
    let titles: HashSet<FileId> = numbered.filter_map(|section| section.file).collect();
    let has_own_numbers = are_mostly_numbered(entries.iter().collect(), &titles)
        || are_mostly_numbered(order::flattened(entries), &titles);
    if !has_own_numbers {
        count(entries, "");
    }
}

/// `titles` are the pages whose title begins with a number.
fn are_mostly_numbered(mut entries: Vec<&Entry>, titles: &HashSet<FileId>) -> bool {
    entries.retain(|entry| entry.is_item);
    let numbered = entries.iter().filter(|entry| {
        OWN_NUMBER.is_match(&html::plain_text(&entry.name))
            || entry.page().is_some_and(|file| titles.contains(&file))
    });
    numbered.count() * 2 > entries.len()
}

/// Numbers one list. The count goes on through parts and separators. `prefix` is `2.` below the
/// second chapter.
fn count(entries: &mut [Entry], prefix: &str) {
    for (entry, number) in entries.iter_mut().filter(|entry| entry.is_item).zip(1..) {
        entry.number = format!("{prefix}{number}");
        count(&mut entry.children, &format!("{}.", entry.number));
    }
}
