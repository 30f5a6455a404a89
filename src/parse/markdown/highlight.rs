//! Colours fenced code, with one short class for each kind of token.

use std::sync::LazyLock;

use foldhash::HashMap;
use syntect::parsing::{
    BasicScopeStackOp, ParseState, Scope, ScopeStack, ScopeStackOp, SyntaxReference, SyntaxSet,
};

use crate::cache::Key;
use crate::limits::{HIGHLIGHT_BYTES, HIGHLIGHT_LINE_BYTES};
use crate::model::context::Context;
use crate::text::escape;

/// The class for each of syntect's scopes. The first row that matches decides, and `theme/code.css`
/// gives the classes their colours.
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

/// How many results are remembered for one line. A line such as `}` is met in ever new states,
/// which must not all be searched.
const STATES_A_LINE: usize = 16;

static SYNTAXES: LazyLock<SyntaxSet> = LazyLock::new(two_face::syntax::extra_newlines);
static SCOPES: LazyLock<Vec<(Scope, &str)>> = LazyLock::new(|| {
    CLASSES
        .iter()
        .map(|(scope, class)| (Scope::new(scope).expect("the scope is valid"), *class))
        .collect()
});

/// The text of a fence, and the language that it names.
pub struct Block<'a> {
    pub language: &'a str,
    pub code: String,
}

/// Returns the HTML for each of a source's blocks. It is empty for a block that stays plain.
pub fn html(cx: Context, blocks: &[Block]) -> Vec<String> {
    if !cx.settings.highlight || cx.options.check_only || !blocks.iter().any(may_be_coloured) {
        return Vec::new();
    }
    // One cache entry holds all blocks, since writing a file costs as much as colouring a short
    // block.
    let inputs = blocks.iter().flat_map(|block| [block.language.as_bytes(), block.code.as_bytes()]);
    let key = Key::new(&Vec::from_iter([&b"code"[..]].into_iter().chain(inputs)));
    if let Some(cached) = cx.cache.get(&key).and_then(|bytes| String::from_utf8(bytes).ok()) {
        return cached.split('\0').map(String::from).collect();
    }
    let mut classes = Classes::default();
    let mut lines = Lines::default();
    let mut all = Vec::new();
    for block in blocks {
        all.push(colour(block, &mut lines, &mut classes).unwrap_or_default());
    }
    // An unknown language is cached too, so that a rebuild loads no grammar. A zero byte can
    // separate the blocks, since no source has one.
    cx.cache.put(&key, all.join("\0").as_bytes());
    all
}

fn may_be_coloured(block: &Block) -> bool {
    let is_plain =
        matches!(block.language, "" | "text" | "txt" | "plain" | "plaintext" | "console");
    !is_plain
        && block.code.len() <= HIGHLIGHT_BYTES
        && block.code.lines().all(|line| line.len() <= HIGHLIGHT_LINE_BYTES)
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

fn colour<'b>(block: &'b Block, lines: &mut Lines<'b>, classes: &mut Classes) -> Option<String> {
    if !may_be_coloured(block) {
        return None;
    }
    let mut state = ParseState::new(syntax(block.language)?);
    let mut scopes = ScopeStack::new();
    let mut spans = Spans { html: String::with_capacity(block.code.len() * 3), open: "" };
    classes.open.clear();
    for line in block.code.split_inclusive('\n') {
        let mut written = 0;
        for (offset, change) in lines.parse(line, &mut state)? {
            spans.push(line.get(written..*offset).unwrap_or_default(), classes.current());
            written = *offset;
            scopes.apply_with_hook(change, |step, _| classes.follow(step)).ok()?;
        }
        spans.push(&line[written..], classes.current());
    }
    spans.switch("");
    Some(spans.html)
}

/// A cache of the lines that have been parsed. A post often shows the same code again, with a few
/// changes.
#[derive(Default)]
struct Lines<'b>(HashMap<&'b str, Vec<Parsed>>);

/// The result of parsing one line from one state.
struct Parsed {
    before: ParseState,
    after: ParseState,
    changes: Vec<(usize, ScopeStackOp)>,
}

impl<'b> Lines<'b> {
    /// Moves `state` past the line, and gives the offsets at which scopes open and close.
    fn parse(&mut self, line: &'b str, state: &mut ParseState) -> Option<&[(usize, ScopeStackOp)]> {
        let known = self.0.entry(line).or_default();
        if let Some(index) = known.iter().position(|parsed| parsed.before == *state) {
            state.clone_from(&known[index].after);
            return Some(&known[index].changes);
        }
        let before = state.clone();
        let changes = state.parse_line(line, &SYNTAXES).ok()?;
        known.truncate(STATES_A_LINE - 1);
        known.push(Parsed { before, after: state.clone(), changes });
        known.last().map(|parsed| parsed.changes.as_slice())
    }
}

/// Keeps track of the class that the text has, as scopes open and close.
#[derive(Default)]
struct Classes {
    /// The class inside each open scope.
    open: Vec<&'static str>,
    /// Each scope that has been met, with its own class if it has one.
    known: HashMap<Scope, Option<&'static str>>,
}

impl Classes {
    fn current(&self) -> &'static str {
        self.open.last().copied().unwrap_or_default()
    }

    fn follow(&mut self, step: BasicScopeStackOp) {
        match step {
            BasicScopeStackOp::Push(scope) => {
                let own = *self.known.entry(scope).or_insert_with(|| class(scope));
                self.open.push(own.unwrap_or(self.current()));
            }
            BasicScopeStackOp::Pop => _ = self.open.pop(),
        }
    }
}

fn class(scope: Scope) -> Option<&'static str> {
    SCOPES.iter().find(|(known, _)| known.is_prefix_of(scope)).map(|(_, class)| *class)
}

/// The HTML of a block that is being written. Each run of one class becomes a `<span>`.
struct Spans {
    html: String,
    open: &'static str,
}

impl Spans {
    fn push(&mut self, text: &str, class: &'static str) {
        if !text.is_empty() {
            self.switch(class);
            escape::push_text(&mut self.html, text);
        }
    }

    fn switch(&mut self, class: &'static str) {
        if class == self.open {
            return;
        }
        if !self.open.is_empty() {
            self.html.push_str("</span>");
        }
        if !class.is_empty() {
            self.html.extend(["<span class=\"h", class, "\">"]);
        }
        self.open = class;
    }
}
