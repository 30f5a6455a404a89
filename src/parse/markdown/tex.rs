//! Formulas between `\(` and `\)` and their like, and any that would show raw while `math` is off.

use pulldown_cmark::Event;

use super::edits::Editor;
use crate::diagnostic::Rule;

/// The opening, the closing, and whether the formula stands apart. kramdown doubles the backslash.
const DELIMITERS: [(&str, &str, bool); 5] = [
    (r"\\(", r"\\)", false),
    (r"\\[", r"\\]", true),
    (r"\(", r"\)", false),
    (r"\[", r"\]", true),
    ("$$", "$$", true),
];

impl Editor<'_> {
    pub fn tex(&mut self, index: usize, at: usize) -> Option<usize> {
        let rest = self.ahead(at);
        let (tex, length, is_block) =
            match DELIMITERS.iter().find(|(opening, ..)| rest.starts_with(opening)) {
                Some((opening, closing, is_block)) => {
                    let tex = rest[opening.len()..].split_once(closing)?.0;
                    // `\[1\]` is Markdown's own way to write brackets, and `$$` may say what a meal costs.
                    let has_signs =
                        (has_command(tex) || tex.contains(['^', '=']) || tex.contains("_{"))
                            && tex.contains(char::is_alphanumeric);
                    let is_short = || {
                        tex.starts_with('\n')
                            || tex.chars().all(|c| c.is_ascii_alphabetic() || c == '_')
                    };
                    let is_surely_tex = opening.len() == 3
                        || (has_signs && !tex.contains(opening))
                        || (*opening == "$$" && is_short());
                    (
                        Some(tex).filter(|tex| is_surely_tex && !tex.trim().is_empty())?,
                        tex.len() + opening.len() * 2,
                        *is_block,
                    )
                }
                None if rest.starts_with('$') => {
                    let tex = rest[1..].lines().next()?.split_once('$')?.0;

                    (
                        Some(tex).filter(|tex| {
                            has_command(tex) && tex.trim() == *tex && !self.has_math
                        })?,
                        tex.len() + 2,
                        false,
                    )
                }
                None => {
                    let closing =
                        format!("\\end{{{}}}", rest.strip_prefix("\\begin{")?.split_once('}')?.0);
                    let length = rest.find(&closing)? + closing.len();
                    (&rest[..length], length, true)
                }
            };
        let range = at..at + length;
        if !self.has_math {
            self.warn(
                at,
                Rule::ForeignSyntax,
                "this formula is shown as TeX",
                "set `math = true` in totem.toml, or `math: true` in the front matter",
            );
        } else if self.is_whole(index, &range) && !tex.contains("\n\n") {
            // Where the delimiters are escaped for Markdown, so may the formula's own signs be.
            let tex = if rest.starts_with(r"\\") {
                tex.replace(r"\_", "_")
                    .replace(r"\*", "*")
                    .replace(r"\\{", r"\{")
                    .replace(r"\\}", r"\}")
            } else {
                tex.into()
            };
            self.replace(
                range.clone(),
                vec![if is_block {
                    Event::DisplayMath(tex.into())
                } else {
                    Event::InlineMath(tex.into())
                }],
            );
        } else {
            self.warn(
                at,
                Rule::ForeignSyntax,
                "this formula is shown as TeX, since Markdown's blocks or emphasis cut through it",
                "put it between $$ and $$, with no blank line in it",
            );
        }
        Some(range.end)
    }
}

fn has_command(tex: &str) -> bool {
    tex.split('\\').skip(1).any(|rest| rest.starts_with(|c: char| c.is_ascii_alphabetic()))
}
