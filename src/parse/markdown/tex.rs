//! Reads formulas between `\(` and `\)` and their like, and reports any formula that would show raw
//! while `math` is off.

use pulldown_cmark::Event;

use super::edits::Editor;
use crate::diagnostic::Rule;

/// Each pair of delimiters, with whether its formula is a block. kramdown doubles the backslash.
const DELIMITERS: [(&str, &str, bool); 5] = [
    (r"\\(", r"\\)", false),
    (r"\\[", r"\\]", true),
    (r"\(", r"\)", false),
    (r"\[", r"\]", true),
    ("$$", "$$", true),
];

/// A formula that has been found in the source.
struct Formula<'t> {
    tex: &'t str,
    /// The length in the source, including the delimiters.
    length: usize,
    is_block: bool,
}

impl<'t> Formula<'t> {
    /// Reads the formula that `text` begins with, if there is one.
    fn read(text: &'t str, has_math: bool) -> Option<Self> {
        if let Some((opening, closing, is_block)) =
            DELIMITERS.into_iter().find(|(opening, ..)| text.starts_with(opening))
        {
            let tex = text[opening.len()..].split_once(closing)?.0;
            let length = tex.len() + opening.len() * 2;
            return is_surely_tex(tex, opening).then_some(Self { tex, length, is_block });
        }
        if let Some(rest) = text.strip_prefix('$') {
            // With `math` on, the parser has taken these already.
            let tex = rest.lines().next()?.split_once('$')?.0;
            let is_raw = has_command(tex) && tex.trim() == tex && !has_math;
            return is_raw.then_some(Self { tex, length: tex.len() + 2, is_block: false });
        }
        if text.starts_with(r"\eqref{") && has_math {
            let length = text.find('}')? + 1;
            return Some(Self { tex: &text[..length], length, is_block: false });
        }
        let closing = format!("\\end{{{}}}", text.strip_prefix("\\begin{")?.split_once('}')?.0);
        let length = text.find(&closing)? + closing.len();
        Some(Self { tex: &text[..length], length, is_block: true })
    }
}

/// Makes a formula of the text at `at`, or reports why it cannot be one. Returns the offset at
/// which it ends.
pub fn tex(editor: &mut Editor, index: usize, at: usize) -> Option<usize> {
    let rest = editor.ahead(at);
    let Formula { tex, length, is_block } = Formula::read(rest, editor.has_math)?;
    let range = at..at + length;
    if !editor.has_math {
        let help = "set `math = true` in totem.toml, or `math: true` in the front matter";
        editor.warn(at, Rule::ForeignSyntax, "this formula is shown as TeX", help);
    } else if editor.is_whole(index, &range) && !tex.contains("\n\n") {
        let tex = if rest.starts_with(r"\\") { unescape(tex) } else { tex.into() }.into();
        let event = if is_block { Event::DisplayMath(tex) } else { Event::InlineMath(tex) };
        editor.replace(range.clone(), vec![event]);
    } else {
        let message =
            "this formula is shown as TeX, since Markdown's blocks or emphasis cut through it";
        let help = "put it between $$ and $$, with no blank line in it";
        editor.warn(at, Rule::ForeignSyntax, message, help);
    }
    Some(range.end)
}

/// Whether the text between two delimiters is certainly TeX. `\[1\]` is Markdown's own way to write
/// brackets, and `$$` may say what a meal costs.
fn is_surely_tex(tex: &str, opening: &str) -> bool {
    let has_signs = (has_command(tex) || tex.contains(['^', '=']) || tex.contains("_{"))
        && tex.contains(char::is_alphanumeric);
    let is_short =
        tex.starts_with('\n') || tex.chars().all(|c| c.is_ascii_alphabetic() || c == '_');
    !tex.trim().is_empty()
        && (opening.starts_with(r"\\")
            || (has_signs && !tex.contains(opening))
            || (opening == "$$" && is_short))
}

/// Removes Markdown's escapes from a formula. An author who escapes the delimiters may escape the
/// formula's own signs too.
fn unescape(tex: &str) -> String {
    tex.replace(r"\_", "_").replace(r"\*", "*").replace(r"\\{", r"\{").replace(r"\\}", r"\}")
}

/// Whether the text has a command such as `\alpha`.
pub fn has_command(tex: &str) -> bool {
    tex.split('\\').skip(1).any(|rest| rest.starts_with(|c: char| c.is_ascii_alphabetic()))
}
