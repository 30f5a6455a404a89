//! Removes Liquid's comments, which Jekyll leaves out wherever they stand, even in a block of code.

use std::ops::Range;

use super::tree;
use crate::import::tags;

/// Returns the text without each `{% comment %}` block and each `{% # … %}`. Comments are cut
/// before the other tags are paired, so that a block which is never closed cannot keep one in the
/// page.
pub fn without(text: &str) -> String {
    let mut comments: Vec<Range<usize>> = Vec::new();
    // These are the offsets at which the open comments begin. One comment may stand inside another.
    let mut starts = Vec::new();
    for tag in tags::outside_raw(text) {
        if !text[tag.range.clone()].starts_with("{%") {
            continue;
        }
        if tag.name == "comment" {
            starts.push(tag.range.start);
        } else if tag.name.is_empty() && tag.rest.starts_with('#') {
            comments.push(tag.range);
        } else if tag.closes("comment")
            && let Some(start) = starts.pop()
        {
            let earlier = comments.partition_point(|comment| comment.start < start);
            comments.truncate(earlier);
            comments.push(start..tag.range.end);
        }
    }
    let mut kept = String::new();
    let mut passed = 0;
    for comment in comments {
        kept += &text[passed..comment.start];
        passed = comment.end;
        if tree::trims_before(&text[comment.clone()]) {
            kept.truncate(kept.trim_end().len());
        }
        if tree::trims_after(&text[comment]) {
            passed = text.len() - text[passed..].trim_start().len();
        }
    }
    kept + &text[passed..]
}
