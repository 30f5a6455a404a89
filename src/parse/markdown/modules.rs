//! Removes from a book's page the JavaScript that only its tool would run: MDX's imports, exports
//! and comments, and Vue's `<script setup>`. A reader never saw any of it.

use std::ops::Range;

use super::rewritten::Rewritten;
use super::stand_ins::lines;
use crate::syntax::fences::Fences;
use crate::syntax::samples;

/// How many lines one import or export is followed for.
const MOST_LINES: usize = 300;

/// Removes that code. Only a file that `is_mdx` has exports, since prose may well begin so.
pub fn remove(source: &mut Rewritten, is_mdx: bool) {
    let text = &*source.text;
    let mut cuts: Vec<Range<usize>> = Vec::new();
    let mut fences = Fences::default();
    let mut passed = 0;
    for (start, line) in lines(text) {
        if start < passed || fences.goes_on(line) {
            continue;
        }
        match length_of_code(&text[start..], is_mdx) {
            Some(length) => {
                passed = start + length;
                cuts.push(start..passed);
            }
            None => fences.open(line),
        }
    }
    source.replace(cuts.into_iter().map(|cut| (cut, "")).collect());
    let comments = comments(&source.text);
    source.replace(comments.into_iter().map(|cut| (cut, "")).collect());
}

/// Returns the length of the code that the text begins with, if it begins with any.
fn length_of_code(text: &str, is_mdx: bool) -> Option<usize> {
    const END_TAG: &str = "</script>";
    if text.starts_with("import ") {
        length_of_import(text)
    } else if is_mdx && text.starts_with("export ") {
        Some(length_of_export(text))
    } else if text.starts_with("<script") && is_setup(text.lines().next()?) {
        Some(text.find(END_TAG)? + END_TAG.len())
    } else {
        None
    }
}

fn is_setup(line: &str) -> bool {
    line.split_once('>').is_some_and(|(tag, _)| tag.split(' ').any(|word| word == "setup"))
}

/// An import is `import "a"` or `import … from "a"`, and has no blank line in it.
fn length_of_import(text: &str) -> Option<usize> {
    let mut statement =
        lines(text).take_while(|(_, line)| !line.trim().is_empty()).take(MOST_LINES);
    let (start, last) = statement.find(|(_, line)| line.contains(['"', '\'']))?;
    let (before, path) = last.trim_end().trim_end_matches(';').split_once(['"', '\''])?;
    let is_import = before == "import " || before.trim_end().ends_with("from");
    (is_import && path.find(['"', '\''])? + 1 == path.len()).then_some(start + last.len())
}

/// An export ends at the first blank line at which none of its brackets is open.
fn length_of_export(text: &str) -> usize {
    let mut depth = 0;
    let mut first_blank = None;
    let mut length = 0;
    for (start, line) in lines(text).take(MOST_LINES) {
        length = start + line.len();
        depth += line.matches(['{', '(', '[']).count() as isize;
        depth -= line.matches(['}', ')', ']']).count() as isize;
        if line.trim().is_empty() {
            if depth <= 0 {
                return start;
            }
            first_blank.get_or_insert(start);
        }
    }
    first_blank.filter(|_| depth > 0).unwrap_or(length)
}

/// Returns the range of each `{/* comment */}` outside code.
fn comments(text: &str) -> Vec<Range<usize>> {
    let mut found: Vec<Range<usize>> = Vec::new();
    let mut literal = None;
    for (start, _) in text.match_indices("{/*") {
        let literal = literal.get_or_insert_with(|| samples::literal(text, true, false));
        if samples::at(literal, start).is_none() && found.last().is_none_or(|it| it.end <= start) {
            let Some(length) = text[start..].find("*/}") else { break };
            found.push(start..start + length + "*/}".len());
        }
    }
    found
}
