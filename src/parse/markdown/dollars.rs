//! Stand-ins that make the parser find the formulas which an author meant, and no others.

use pulldown_cmark::{Event, Options, Parser};

use super::stand_ins::lines;

/// How often prices are looked for. The dollars in a row of prices can pair up anew once the first
/// pairs are hidden.
const ROUNDS: usize = 4;

/// Returns stand-ins that hide the dollars of prices such as `$5-$10`. No formula ends right before
/// a digit.
pub fn prices(text: &str, options: Options) -> Vec<(usize, String)> {
    let bytes = text.as_bytes();
    let may_end_formula =
        |at: usize| at > 0 && !bytes[at - 1].is_ascii_whitespace() && precedes_digit(text, at + 1);
    if !memchr::memchr_iter(b'$', bytes).any(may_end_formula) {
        return Vec::new();
    }
    let mut masked = text.to_owned();
    let mut found = Vec::new();
    for _ in 0..ROUNDS {
        let dollars: Vec<usize> = Parser::new_ext(&masked, options)
            .into_offset_iter()
            .filter(|(event, range)| {
                matches!(event, Event::InlineMath(_)) && precedes_digit(text, range.end)
            })
            .flat_map(|(_, range)| [range.start, range.end - 1])
            .collect();
        for at in dollars {
            masked.replace_range(at..=at, "%");
            found.push((at, "%".into()));
        }
    }
    found
}

fn precedes_digit(text: &str, at: usize) -> bool {
    text.as_bytes().get(at).is_some_and(u8::is_ascii_digit)
}

/// Returns stand-ins for the lines inside a formula of several lines. Without them, a line such as
/// `+ b` would begin a list.
pub fn lines_in_formulas(text: &str) -> Vec<(usize, String)> {
    let mut found = Vec::new();
    let mut open: Option<OpenFormula> = None;
    for (start, line) in lines(text) {
        let Some(formula) = &mut open else {
            open = OpenFormula::at(line);
            continue;
        };
        let inner = line.strip_prefix(formula.margin).unwrap_or(line).trim_start();
        if inner.is_empty() || inner.starts_with("```") {
            open = None;
            continue;
        }
        if inner.starts_with(|c: char| "+-*#>=|:_".contains(c) || c.is_ascii_digit()) {
            formula.stand_ins.push((start + line.len() - inner.len(), "x".into()));
        }
        if inner.contains(&formula.closing) {
            found.append(&mut formula.stand_ins);
            open = None;
        }
    }
    found
}

/// A formula that began on an earlier line, and has not ended yet.
struct OpenFormula<'t> {
    /// The indentation or the `>` that the formula's lines begin with.
    margin: &'t str,
    closing: String,
    /// The stand-ins for its lines so far. They are used only if the formula ends.
    stand_ins: Vec<(usize, String)>,
}

impl<'t> OpenFormula<'t> {
    /// Returns the formula that begins this line and goes on below it, if there is one.
    fn at(line: &'t str) -> Option<Self> {
        let inner = line.trim_start_matches([' ', '\t', '>']);
        let closing = if inner.starts_with("$$") {
            "$$".into()
        } else if inner.starts_with(r"\[") || inner.starts_with(r"\\[") {
            r"\]".into()
        } else {
            format!(r"\end{{{}}}", inner.strip_prefix(r"\begin{")?.split_once('}')?.0)
        };
        let margin = &line[..line.len() - inner.len()];
        (!inner[2..].contains(&closing)).then_some(Self { margin, closing, stand_ins: Vec::new() })
    }
}
