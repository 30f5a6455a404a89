//! Finds the clues that a script was written for a document of its own, and the paths that it
//! names.

use crate::syntax::Span;
use crate::syntax::script::Lexeme::{self, Sign, Text, Word};

/// The properties by which a script measures an element.
const MEASURES: [&str; 7] = [
    "offsetWidth",
    "offsetHeight",
    "offsetTop",
    "offsetLeft",
    "clientWidth",
    "clientHeight",
    "getBoundingClientRect",
];
/// The functions whose first argument is the path of a file to load.
const REQUESTS: [&str; 7] =
    ["fetch", "Worker", "SharedWorker", "Audio", "getJSON", "register", "loadImage"];

/// Something that a script does. Each clue comes with a span of the script, and its variant says
/// what that span holds.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Clue {
    /// The selector by which the script finds every link to a fragment.
    FragmentLinks,
    /// The name of a property that the script sets in the body's `style`.
    BodyStyle,
    /// The method by which the script adds an element to the body.
    AppendsToBody,
    /// A class that the script gives to some element.
    GivesClass,
    /// A class that the script removes from `<html>` or `<body>`.
    RemovesRootClass,
    /// A tag's name or a `.class`, of which the script takes the first in the whole document.
    FirstMatch,
    /// The property by which the script measures an element as soon as it runs.
    Measures,
    /// The word `hash`, where the script takes `location.hash` apart.
    ReadsFragment,
    /// A path that the script imports, which counts from the script's own folder.
    Import,
    /// A path that the script fetches, which counts from the document's folder.
    Request,
    /// Any other string that may be a file's path.
    MayBePath,
}

/// Returns each clue in a script, whose lexemes are `list`.
pub fn find(code: &str, list: &[Lexeme]) -> Vec<(Clue, Span)> {
    let mut clues = Vec::new();
    let mut depth = 0_usize;
    // The body of `() => a.offsetWidth` has no braces, and still runs later.
    let mut is_in_arrow = false;
    for (index, lexeme) in list.iter().enumerate() {
        let before = &list[..index];
        let after = &list[index + 1..];
        match lexeme {
            Sign(b'{') => depth += 1,
            Sign(b'}') => depth = depth.saturating_sub(1),
            Sign(b';') => is_in_arrow = false,
            Sign(b'>') => is_in_arrow |= before.last() == Some(&Sign(b'=')),
            Text(text) => clues.extend(
                of_string(before, text, after).map(|clue| (clue, Span::within(code, text))),
            ),
            Word(word) => {
                let runs_at_once = depth == 0 && !is_in_arrow;
                clues.extend(
                    of_word(before, word, after, runs_at_once)
                        .map(|clue| (clue, Span::within(code, word))),
                );
            }
            _ => {}
        }
    }
    clues
}

fn of_word(before: &[Lexeme], word: &str, after: &[Lexeme], runs_at_once: bool) -> Option<Clue> {
    match (before, word, after) {
        ([.., Word("body"), Sign(b'.'), Word("style"), Sign(b'.')], _, [Sign(b'='), ..]) => {
            Some(Clue::BodyStyle)
        }
        (
            [.., Word("document"), Sign(b'.'), Word("body"), Sign(b'.')],
            "append" | "appendChild" | "prepend",
            _,
        ) => Some(Clue::AppendsToBody),
        (
            [.., Word("location"), Sign(b'.')],
            "hash",
            [Sign(b'.'), Word("slice" | "substr" | "substring" | "replace" | "split"), ..],
        ) => Some(Clue::ReadsFragment),
        ([.., Word("documentElement" | "body"), Sign(b'.')], ..) => None,
        ([.., Sign(b'.')], ..) if runs_at_once && MEASURES.contains(&word) => Some(Clue::Measures),
        _ => None,
    }
}

fn of_string(before: &[Lexeme], text: &str, after: &[Lexeme]) -> Option<Clue> {
    if text.replace(['\\', '"', '\''], "").ends_with("a[href^=#]") {
        return Some(Clue::FragmentLinks);
    }
    let is_whole = before.last() != Some(&Sign(b'+')) && after.first() != Some(&Sign(b'+'));
    Some(match before {
        _ if !is_whole => return None,
        [
            ..,
            Word("documentElement" | "body"),
            Sign(b'.'),
            Word("classList"),
            Sign(b'.'),
            Word("remove" | "replace"),
            Sign(b'('),
        ]
        | [
            ..,
            Word("documentElement" | "body"),
            Sign(b'.'),
            Word("className"),
            Sign(b'.'),
            Word("replace"),
            Sign(b'('),
        ] => Clue::RemovesRootClass,
        [.., Word("className"), Sign(b'=')]
        | [.., Word("classList"), Sign(b'.'), Word("add"), Sign(b'(')] => Clue::GivesClass,
        [.., Word("document"), Sign(b'.'), Word("querySelector"), Sign(b'(')]
            if is_one_name(text) =>
        {
            Clue::FirstMatch
        }
        _ if !may_be_path(text) => return None,
        [.., Word("from" | "import")] | [.., Word("import" | "importScripts"), Sign(b'(')] => {
            Clue::Import
        }
        [.., Word(function), Sign(b'(')] if REQUESTS.contains(function) => Clue::Request,
        [.., Word("src"), Sign(b'=')] | [.., Word("open"), Sign(b'('), Text(_), Sign(b',')] => {
            Clue::Request
        }
        _ => Clue::MayBePath,
    })
}

fn is_one_name(selector: &str) -> bool {
    let name = selector.strip_prefix('.').unwrap_or(selector);
    !matches!(selector, "" | "html" | "head" | "body" | "title")
        && name.chars().all(|c| c.is_alphanumeric() || matches!(c, '-' | '_'))
}

fn may_be_path(text: &str) -> bool {
    text.len() < 256
        && text.trim_end_matches('.').rfind('.') > Some(0)
        && !text.contains(['\n', '<', '{'])
}
