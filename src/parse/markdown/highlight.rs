//! Colours fenced code, with one short class for each kind of token.

use std::sync::LazyLock;

use syntect::easy::ScopeRangeIterator;
use syntect::parsing::{ParseState, Scope, ScopeStack, SyntaxReference, SyntaxSet};

use crate::cache::Key;
use crate::limits::{HIGHLIGHT_BYTES, HIGHLIGHT_LINE_BYTES};
use crate::model::context::Context;
use crate::text::escape;

/// The first scope that matches decides. `theme/code.css` gives the classes their colours.
const CLASSES: &[(&str, &str)] = &[
    ("comment", "c"),
    ("string", "s"),
    ("constant", "n"),
    ("keyword.operator", ""),
    ("keyword", "k"),
    ("storage", "k"),
    ("variable.language", "k"),
    ("entity.name.tag", "k"),
    ("entity.name.function", "f"),
    ("variable.function", "f"),
    ("support.function", "f"),
    ("support.macro", "f"),
    ("entity", "t"),
    ("support", "t"),
    ("variable.annotation", "t"),
    ("markup.heading", "k"),
    ("markup.inserted", "s"),
    ("markup.deleted", "d"),
];

static SYNTAXES: LazyLock<SyntaxSet> = LazyLock::new(two_face::syntax::extra_newlines);
static SCOPES: LazyLock<Vec<(Scope, &str)>> = LazyLock::new(|| {
    CLASSES
        .iter()
        .map(|(scope, class)| (Scope::new(scope).expect("the scope is valid"), *class))
        .collect()
});

/// The code as HTML, or nothing if it stays plain.
pub fn html(cx: Context, language: &str, code: &str) -> Option<String> {
    let is_plain = matches!(language, "" | "text" | "txt" | "plain" | "plaintext" | "console");
    let is_huge =
        code.len() > HIGHLIGHT_BYTES || code.lines().any(|line| line.len() > HIGHLIGHT_LINE_BYTES);
    if is_plain || is_huge || !cx.settings.highlight || cx.options.check_only {
        return None;
    }
    let key = Key::new(&[b"code", language.as_bytes(), code.as_bytes()]);
    let cached = cx.cache.get(&key).and_then(|bytes| String::from_utf8(bytes).ok());
    let html = cached.unwrap_or_else(|| {
        // That a language is unknown is cached too, so that a rebuild loads no grammar.
        let html = syntax(language).and_then(|syntax| colour(syntax, code)).unwrap_or_default();
        cx.cache.put(&key, html.as_bytes());
        html
    });
    Some(html).filter(|html| !html.is_empty())
}

fn syntax(language: &str) -> Option<&'static SyntaxReference> {
    SYNTAXES.find_syntax_by_token(match &*language.to_lowercase() {
        "shell" => "bash",
        "csharp" => "cs",
        "golang" => "go",
        "jsx" => "tsx",
        "objc" => "m",
        "docker" => "dockerfile",
        "llvm-ir" => "ll",
        _ => language,
    })
}

fn colour(syntax: &SyntaxReference, code: &str) -> Option<String> {
    let mut state = ParseState::new(syntax);
    let mut scopes = ScopeStack::new();
    let mut html = String::with_capacity(code.len() * 2);
    let mut open = "";
    for line in code.split_inclusive('\n') {
        let changes = state.parse_line(line, &SYNTAXES).ok()?;
        for (range, change) in ScopeRangeIterator::new(&changes, line) {
            scopes.apply(change).ok()?;
            if !range.is_empty() {
                switch_class(&mut html, &mut open, class(&scopes));
                escape::push_text(&mut html, &line[range]);
            }
        }
    }
    switch_class(&mut html, &mut open, "");
    Some(html)
}

fn class(scopes: &ScopeStack) -> &'static str {
    let class_of = |scope: &Scope| SCOPES.iter().find(|(known, _)| known.is_prefix_of(*scope));
    scopes.as_slice().iter().rev().find_map(class_of).map_or("", |(_, class)| class)
}

fn switch_class(html: &mut String, open: &mut &'static str, class: &'static str) {
    if class != *open {
        if !open.is_empty() {
            html.push_str("</span>");
        }
        if !class.is_empty() {
            html.extend(["<span class=\"h", class, "\">"]);
        }
        *open = class;
    }
}
