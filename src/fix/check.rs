//! Renders a source with and without some changes, to check that each alters only its own tag.
//!
//! The reference is the source with a plain word, a marker, in the place of each tag. Its HTML,
//! with each tag's meaning put in for its marker, must be the same as the HTML of the changed
//! source.

use std::ops::Range;

use super::{Change, Intent};
use crate::diagnostic::Sink;
use crate::model::context::{Context, Spot};
use crate::model::id::FileId;
use crate::parse;
use crate::syntax::html::{self, Tag, TokenKind};
use crate::text::{Replacement, splice};

/// A marker is this word, the index of its change, and an `x`.
const MARKER: &str = "totemmarker";

/// The source whose changes are checked.
pub struct Checker<'a> {
    pub cx: Context<'a>,
    pub file: FileId,
    pub text: &'a str,
    pub is_markdown: bool,
}

/// The changes, with the index of the candidate that has been accepted for each.
struct Trial {
    changes: Vec<Change>,
    accepted: Vec<Option<usize>>,
    /// The [`outline`] of the reference, which every accepted change must preserve.
    expected: String,
}

impl Checker<'_> {
    /// Returns the replacements for those changes that alter nothing else. The changes are in
    /// order, and none overlaps another.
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

    /// Drops the changes to tags in a script, a formula or a sample of code. Those tags are not
    /// reported, and are left alone.
    fn outside_code(&self, mut changes: Vec<Change>) -> Vec<Change> {
        let literal = literal_text(&self.render(&changes, &vec![None; changes.len()]));
        for (_, index) in markers(&literal) {
            changes[index].candidates.clear();
        }
        changes.retain(|change| !change.candidates.is_empty());
        changes
    }

    /// Tries a group of changes at once, on top of those that have been accepted. Only if that
    /// fails is the group halved.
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

    /// Returns the source's HTML with the accepted changes made, and with the reference's text for
    /// all other tags.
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
        // Formulas are on here, since a formula must survive even if the author turns `math` on
        // only later.
        let cx = Context { sink: &Sink::default(), ..self.cx };
        parse::markdown_to_html(cx, &source, Spot::new(self.file, 0))
    }
}

/// Returns the range of each marker in a text, with the index of its change.
fn markers(text: &str) -> impl Iterator<Item = (Range<usize>, usize)> {
    text.match_indices(MARKER).filter_map(|(start, _)| {
        let (digits, _) = text[start + MARKER.len()..].split_once('x')?;
        Some((start..start + MARKER.len() + digits.len() + 1, digits.parse().ok()?))
    })
}

/// Returns the text of the comments, scripts, styles, code and formulas in some HTML.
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

/// Returns the HTML in a form that is equal wherever a browser shows the same. White space is left
/// out, and so is what Markdown adds because of a block's surroundings.
fn outline(html: &str) -> String {
    let tokens = html::tokenise(html);
    let mut outline = String::new();
    let mut is_raw = false;
    let mut passed = 0;
    for tag in tokens.tags(html) {
        let text = &html[passed..tag.span.start()];
        outline += &if is_raw { text.into() } else { htmlize::unescape(text) };
        push_tag(&mut outline, &tag);
        is_raw = tag.holds_raw_text;
        passed = tag.span.end();
    }
    outline += &htmlize::unescape(&html[passed..]);
    outline.split_whitespace().collect()
}

/// Adds a tag to an outline. It begins with a zero byte, which no source holds, so that it cannot
/// be taken for text that spells it.
fn push_tag(outline: &mut String, tag: &Tag) {
    if tag.kind == TokenKind::Comment {
        return outline.push_str(tag.span.of(tag.text));
    }
    // Paragraphs and spans are left out. A block loses the `<p>` that its marker had, and a
    // heading's anchors depend on its words. A fence's marks and numbers are left out too, since
    // the HTML for a `highlight` block has only its code.
    if matches!(&*tag.name(), "p" | "span" | "mark") {
        return;
    }
    outline.extend(["\0", if tag.kind == TokenKind::End { "/" } else { "" }, &tag.name()]);
    if tag.lists("class", "hl-lines") {
        return;
    }
    for attribute in tag.attributes {
        let name = attribute.name.of(tag.text);
        if !matches!(name, "id" | "tabindex") {
            outline.extend([name, &htmlize::unescape_attribute(attribute.value.of(tag.text))]);
        }
    }
}
