//! Keeps the ids that Hugo and Jekyll gave to headings, since other sites link to them.
//!
//! Both make an id as GitHub does. That is mostly totem's own, but "C & Go" is `c--go` there and
//! `c-go` here. Such a heading gets its old id written out: `## C & Go {#c--go}`.

use foldhash::HashMap;
use pulldown_cmark::{Event, Tag, TagEnd};

use super::parser;
use crate::import::comment_marks;
use crate::import::tags::without_highlighted;
use crate::text::slug::heading_slug;
use crate::text::splice;

/// Writes the old id after each heading to which totem would give another.
pub fn with_github_ids(markdown: &str) -> String {
    let prose = without_highlighted(markdown);
    let mut edits = Vec::new();
    let mut counts: HashMap<String, usize> = HashMap::default();
    let mut words = String::new();
    for (event, range) in parser(&prose).into_offset_iter() {
        match event {
            Event::Start(Tag::Heading { .. }) => words.clear(),
            Event::Text(text) | Event::Code(text) | Event::InlineMath(text) => words += &text,
            Event::End(TagEnd::Heading(_)) => {
                let line = markdown[range.clone()].trim_end();
                let id = numbered(github_id(&words), &mut counts);
                if can_take_id(line) && is_worth_keeping(&id, &words) {
                    let end = range.start + line.len();
                    edits.push((end..end, format!(" {{#{id}}}")));
                }
            }
            _ => {}
        }
    }
    splice(markdown, edits)
}

fn github_id(words: &str) -> String {
    let kept = words.trim().chars().filter(|c| c.is_alphanumeric() || " -_".contains(*c));
    kept.collect::<String>().to_lowercase().replace(' ', "-")
}

/// Adds `-1` to the second use of an id, `-2` to the third, and so on.
fn numbered(id: String, counts: &mut HashMap<String, usize>) -> String {
    let count = counts.entry(id.clone()).or_default();
    *count += 1;
    if *count == 1 { id } else { format!("{id}-{}", *count - 1) }
}

/// Whether the heading is one plain line. A brace in it may be an id already, or a template tag,
/// and text that is to become a comment must not reach the id.
fn can_take_id(line: &str) -> bool {
    line.starts_with("##")
        && !line.ends_with('#')
        && !line.contains(['{', '\n'])
        && comment_marks::shown(line) == line
}

fn is_worth_keeping(id: &str, words: &str) -> bool {
    id.contains(char::is_alphanumeric) && id != heading_slug(words)
}
