//! Colours the languages that totem's own lexer does not know, with syntect's grammars.
//!
//! That takes a hundred times as long as the lexer does. So the grammars are loaded only for such a
//! language, and the result is cached.

use std::sync::LazyLock;

use foldhash::HashMap;
use syntect::parsing::{
    BasicScopeStackOp, ParseState, Scope, ScopeStack, ScopeStackOp, SyntaxReference, SyntaxSet,
};

use super::{Block, Class};
use crate::cache::{Cache, Key};
use crate::limits::HIGHLIGHT_LINE_BYTES;

/// The class for each of syntect's scopes. The first row that matches decides.
const CLASSES: &[(&str, Class)] = &[
    ("comment", Class::Comment),
    ("string", Class::String),
    ("constant", Class::Constant),
    ("keyword", Class::Keyword),
    ("storage", Class::Keyword),
    ("variable.language", Class::Keyword),
    ("entity.name.tag", Class::Keyword),
    ("entity.name.function", Class::Function),
    ("variable.function", Class::Function),
    ("support.function", Class::Function),
    ("support.macro", Class::Function),
    ("entity", Class::Type),
    ("support", Class::Type),
    ("variable.annotation", Class::Type),
    ("markup.heading", Class::Keyword),
    ("markup.inserted", Class::String),
    ("markup.deleted", Class::Deleted),
];

/// The names that people give to a language, and the name by which syntect finds its grammar.
const ALIASES: &[(&str, &str)] = &[
    ("apache apacheconf", "htaccess"),
    ("batch batchfile dos", "bat"),
    ("docker", "dockerfile"),
    ("elisp emacs-lisp common-lisp scheme", "lisp"),
    ("fortran", "f90"),
    ("fsharp", "f#"),
    ("llvm-ir", "ll"),
    ("objc", "m"),
    ("pwsh posh", "powershell"),
];

/// The names that ask for no colours.
const PLAIN: [&str; 6] = ["", "text", "txt", "plain", "plaintext", "mermaid"];

/// How many results are remembered for one line. A line such as `}` is met in ever new states,
/// which must not all be searched.
const STATES_A_LINE: usize = 16;

static SYNTAXES: LazyLock<SyntaxSet> = LazyLock::new(two_face::syntax::extra_newlines);
static SCOPES: LazyLock<Vec<(Scope, Class)>> = LazyLock::new(|| {
    CLASSES
        .iter()
        .map(|(scope, class)| (Scope::new(scope).expect("the scope is valid"), *class))
        .collect()
});

/// Takes a source's blocks, each with its index, and returns the classes of those that have a
/// grammar.
pub fn classes(mut blocks: Vec<(usize, &Block)>, cache: &Cache) -> Vec<(usize, Vec<Class>)> {
    blocks.retain(|(_, block)| may_be_coloured(block));
    if blocks.is_empty() {
        return Vec::new();
    }
    // One cache entry holds all blocks, since writing a file costs as much as colouring a short
    // block.
    let mut inputs = vec![&b"classes of code"[..]];
    for (_, block) in &blocks {
        inputs.extend([block.language.as_bytes(), block.code.as_bytes()]);
    }
    let key = Key::new(&inputs);
    let entry = cache.get(&key).unwrap_or_else(|| {
        let entry = cache_entry(&blocks);
        cache.put(&key, &entry);
        entry
    });
    let mut coloured = Vec::new();
    for ((index, block), letters) in blocks.into_iter().zip(entry.split(|byte| *byte == 0)) {
        if letters.len() == block.code.len() {
            coloured.push((index, letters.iter().copied().map(class_of_letter).collect()));
        }
    }
    coloured
}

/// Colours the blocks, and returns the letter of each byte's class, with a zero after each block.
/// A block in an unknown language has no letters, so that a rebuild loads no grammar for it.
fn cache_entry(blocks: &[(usize, &Block)]) -> Vec<u8> {
    let mut scopes = OpenScopes::default();
    let mut lines = Lines::default();
    let mut entry = Vec::new();
    for (_, block) in blocks {
        let classes = colour(block, &mut lines, &mut scopes).unwrap_or_default();
        entry.extend(classes.into_iter().map(|class| class as u8));
        entry.push(0);
    }
    entry
}

fn class_of_letter(letter: u8) -> Class {
    let mut classes = CLASSES.iter().map(|(_, class)| *class);
    classes.find(|class| *class as u8 == letter).unwrap_or(Class::Plain)
}

fn may_be_coloured(block: &Block) -> bool {
    !PLAIN.contains(&&*block.language)
        && block.code.lines().all(|line| line.len() <= HIGHLIGHT_LINE_BYTES)
}

fn syntax(language: &str) -> Option<&'static SyntaxReference> {
    let alias = ALIASES.iter().find(|(names, _)| names.split(' ').any(|name| name == language));
    SYNTAXES.find_syntax_by_token(alias.map_or(language, |(_, token)| token))
}

fn colour<'b>(
    block: &'b Block,
    lines: &mut Lines<'b>,
    scopes: &mut OpenScopes,
) -> Option<Vec<Class>> {
    let mut state = ParseState::new(syntax(&block.language)?);
    let mut stack = ScopeStack::new();
    let mut classes = Vec::with_capacity(block.code.len());
    scopes.open.clear();
    for line in block.code.split_inclusive('\n') {
        let mut passed = 0;
        for (offset, change) in lines.parse(line, &mut state)? {
            push_classes(&mut classes, line.get(passed..*offset)?, scopes.current());
            passed = *offset;
            stack.apply_with_hook(change, |step, _| scopes.follow(step)).ok()?;
        }
        push_classes(&mut classes, &line[passed..], scopes.current());
    }
    Some(classes)
}

/// Adds a class for each byte of `text`. Grammars call both `not` and `+` keywords, and only one
/// that has letters is shown as a keyword.
fn push_classes(classes: &mut Vec<Class>, text: &str, class: Class) {
    let is_sign = class == Class::Keyword && !text.contains(char::is_alphabetic);
    classes.resize(classes.len() + text.len(), if is_sign { Class::Plain } else { class });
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
struct OpenScopes {
    /// The class inside each open scope.
    open: Vec<Class>,
    /// Each scope that has been met, with its own class if it has one.
    known: HashMap<Scope, Option<Class>>,
}

impl OpenScopes {
    fn current(&self) -> Class {
        self.open.last().copied().unwrap_or(Class::Plain)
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

fn class(scope: Scope) -> Option<Class> {
    SCOPES.iter().find(|(known, _)| known.is_prefix_of(scope)).map(|(_, class)| *class)
}
