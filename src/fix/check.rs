//! Renders a source with and without some changes, to see that they alter only their own tags.
//!
//! The reference has a plain word, a marker, in the place of each tag. Its HTML, with the tag's
//! meaning put in for the marker, must be the HTML of the changed source.

use std::ops::Range;

use super::{Change, Intent, Replacement};
use crate::diagnostic::Sink;
use crate::model::context::{Context, Spot};
use crate::model::id::FileId;
use crate::parse;
use crate::syntax::html::{self, Tag, TokenKind};
use crate::text::splice;

/// A marker is this word, the index of its change, and an `x`.
const MARKER: &str = "totemmarker";

pub struct Checker<'a> {
    pub cx: Context<'a>,
    pub file: FileId,
    pub text: &'a str,
    pub is_markdown: bool,
}

/// The changes, and which candidate has been accepted for each.
struct Trial {
    changes: Vec<Change>,
    accepted: Vec<Option<usize>>,
    /// The outline of the reference.
    expected: String,
}

impl Checker<'_> {
    /// `changes` are in order, and none overlaps another.
    pub fn harmless(&self, changes: Vec<Change>) -> Vec<Replacement> {
        if changes.is_empty() || self.text.contains(MARKER) {
            return Vec::new();
        }
        let changes = self.outside_code(changes);
        let accepted = vec![None; changes.len()];
        let expected = self.outline(&changes, &accepted);
        let mut trial = Trial { changes, accepted, expected };
        self.try_group(0..trial.changes.len(), &mut trial);
        let chosen = trial.changes.into_iter().zip(trial.accepted);
        chosen
            .filter_map(|(mut change, index)| Some(change.candidates.swap_remove(index?)))
            .collect()
    }

    /// A tag in a script, a formula or a sample of code is no finding, and is left alone.
    fn outside_code(&self, mut changes: Vec<Change>) -> Vec<Change> {
        let literal = literal_text(&self.render(&changes, &vec![None; changes.len()]));
        for (_, index) in markers(&literal) {
            changes[index].candidates.clear();
        }
        changes.retain(|change| !change.candidates.is_empty());
        changes
    }

    /// Tries a group at once, on top of what has been accepted, and halves it only if that fails.
    fn try_group(&self, group: Range<usize>, trial: &mut Trial) {
        let choices =
            if group.len() == 1 { trial.changes[group.start].candidates.len() } else { 1 };
        for choice in 0..choices {
            trial.accepted[group.clone()].fill(Some(choice));
            if self.outline(&trial.changes, &trial.accepted) == trial.expected {
                return;
            }
        }
        trial.accepted[group.clone()].fill(None);
        if group.len() > 1 {
            let middle = group.start + group.len() / 2;
            self.try_group(group.start..middle, trial);
            self.try_group(middle..group.end, trial);
        }
    }

    fn outline(&self, changes: &[Change], accepted: &[Option<usize>]) -> String {
        let html = self.render(changes, accepted);
        let meanings = markers(&html).map(|(range, index)| match &changes[index].meaning {
            Intent::Html(meaning) => (range, &**meaning),
            Intent::Source(meaning) => (range, *meaning),
        });
        outline(&splice(&html, meanings))
    }

    /// The HTML with the accepted changes made, and the reference's text for all others.
    fn render(&self, changes: &[Change], accepted: &[Option<usize>]) -> String {
        let mut replacements: Vec<Replacement> = Vec::new();
        for (index, change) in changes.iter().enumerate() {
            replacements.push(match (accepted[index], &change.meaning) {
                (Some(choice), _) => change.candidates[choice].clone(),
                (None, Intent::Html(_)) => (change.tag.clone(), format!("{MARKER}{index}x")),
                (None, Intent::Source(text)) => (change.tag.clone(), text.to_string()),
            });
        }
        let source = splice(self.text, replacements);
        if !self.is_markdown {
            return source;
        }
        // With `math` on, since a formula must survive even if the author turns that on later.
        let cx = Context { sink: &Sink::default(), ..self.cx };
        parse::markdown_to_html(cx, &source, Spot::new(self.file, 0))
    }
}

/// Where each marker stands, and the index of its change.
fn markers(text: &str) -> impl Iterator<Item = (Range<usize>, usize)> {
    text.match_indices(MARKER).filter_map(|(start, _)| {
        let (digits, _) = text[start + MARKER.len()..].split_once('x')?;
        Some((start..start + MARKER.len() + digits.len() + 1, digits.parse().ok()?))
    })
}

/// The text of the comments, scripts, styles, code and formulas.
fn literal_text(html: &str) -> String {
    let tokens = html::tokenise(html);
    let mut text = String::new();
    let mut depth = 0_usize;
    let mut passed = 0;
    for token in &tokens.list {
        if depth > 0 {
            text += &html[passed..token.span.start()];
        }
        if token.kind == TokenKind::Comment {
            text += token.span.of(html);
        } else if matches!(token.element.name, "script" | "style" | "pre" | "code" | "math") {
            depth =
                depth.saturating_add_signed(if token.kind == TokenKind::Start { 1 } else { -1 });
        }
        passed = token.span.end();
    }
    text
}

/// The HTML as a browser reads it, less white space and what Markdown adds by a block's context.
fn outline(html: &str) -> String {
    let tokens = html::tokenise(html);
    let mut outline = String::new();
    let mut is_raw = false;
    let mut passed = 0;
    for tag in (0..tokens.list.len()).map(|index| tokens.tag(html, index)) {
        let text = &html[passed..tag.span.start()];
        outline += &if is_raw { text.into() } else { htmlize::unescape(text) };
        push_tag(&mut outline, &tag);
        is_raw = tag.holds_raw_text;
        passed = tag.span.end();
    }
    outline += &htmlize::unescape(&html[passed..]);
    outline.split_whitespace().collect()
}

/// A zero byte, which no source holds, keeps a tag from being taken for text that spells it.
fn push_tag(outline: &mut String, tag: &Tag) {
    if tag.kind == TokenKind::Comment {
        return outline.push_str(tag.span.of(tag.text));
    }
    // A block stands in no paragraph, and a heading's anchors follow its words.
    if matches!(tag.element.name, "p" | "span") {
        return;
    }
    outline.extend(["\0", if tag.kind == TokenKind::End { "/" } else { "" }, &tag.name()]);
    for attribute in tag.attributes {
        let name = attribute.name.of(tag.text);
        if !matches!(name, "id" | "tabindex") {
            outline.extend([name, &htmlize::unescape_attribute(attribute.value.of(tag.text))]);
        }
    }
}
