//! Tells the lines of Markdown that are code from the others, one line at a time.
//!
//! The Markdown parser cannot do this before containers such as `!!! note` have been rewritten,
//! since it takes their indented bodies for code, and finds no fence in them.

use crate::text::strip_prefix_any_case;

/// A line that is indented by this many columns is code, unless a list or a container holds it.
pub const CODE_INDENT: usize = 4;

/// The starts of the HTML that is never Markdown, each with its end.
const VERBATIM: [(&str, &str); 5] = [
    ("<pre", "</pre>"),
    ("<script", "</script>"),
    ("<style", "</style>"),
    ("<textarea", "</textarea>"),
    ("<!--", "-->"),
];

/// The block of code, if any, that the lines so far have left open.
#[derive(Default)]
pub enum Fences {
    #[default]
    Closed,
    /// A fence of `length` backticks or tildes is open.
    Fence { sign: char, length: usize, indent: usize },
    /// HTML such as a `<pre>` is open until this text.
    Html(&'static str),
}

impl Fences {
    /// Whether a block of code is open.
    pub fn is_open(&self) -> bool {
        !matches!(self, Self::Closed)
    }

    /// Takes in the next line, and returns whether it is in a block of code that an earlier line
    /// has opened. The line that closes the block is in it.
    pub fn is_code(&mut self, line: &str) -> bool {
        let is_code = self.goes_on(line);
        if !is_code {
            self.open(line);
        }
        is_code
    }

    /// Like [`Self::is_code`], but never opens a block.
    pub fn goes_on(&mut self, line: &str) -> bool {
        let text = line.trim_ascii();
        let (is_code, is_last) = match *self {
            Self::Closed => return false,
            Self::Html(end) => (true, line.to_ascii_lowercase().contains(end)),
            // That was no fence, but the sample of one in an indented block, which ends here.
            Self::Fence { indent: own, .. }
                if own >= CODE_INDENT && indent(line) == 0 && !text.is_empty() =>
            {
                (false, true)
            }
            Self::Fence { sign, length, indent: own } => {
                let is_fence = text.len() >= length && text.chars().all(|found| found == sign);
                (true, is_fence && indent(line) < own + CODE_INDENT)
            }
        };
        if is_last {
            *self = Self::Closed;
        }
        is_code
    }

    /// Opens the block that begins on this line, if one does.
    pub fn open(&mut self, line: &str) {
        let text = line.trim_ascii_start();
        let marker = list_marker(text);
        let text = &text[marker..];
        match text.chars().next() {
            Some(sign @ ('`' | '~')) => {
                let info = text.trim_start_matches(sign);
                let length = text.len() - info.len();
                if length >= 3 && (sign == '~' || !info.contains('`')) {
                    *self = Self::Fence { sign, length, indent: indent(line) + marker };
                }
            }
            Some('<') => *self = open_html(text).map_or(Self::Closed, Self::Html),
            _ => {}
        }
    }
}

/// Returns the end that the verbatim HTML at the start of this line lacks.
fn open_html(line: &str) -> Option<&'static str> {
    VERBATIM.into_iter().find_map(|(start, end)| {
        let rest = strip_prefix_any_case(line, start)?;
        let is_longer_name = start != "<!--" && rest.starts_with(char::is_alphanumeric);
        (!is_longer_name && !rest.to_ascii_lowercase().contains(end)).then_some(end)
    })
}

/// Returns the number of columns by which a line is indented.
pub fn indent(line: &str) -> usize {
    line.bytes().take_while(|byte| matches!(byte, b' ' | b'\t')).fold(0, next_column)
}

/// Returns the line without up to `columns` of its indentation.
pub fn dedent(line: &str, columns: usize) -> &str {
    let mut column = 0;
    for (offset, byte) in line.bytes().enumerate() {
        if column >= columns || !matches!(byte, b' ' | b'\t') {
            return &line[offset..];
        }
        column = next_column(column, byte);
    }
    &line[line.len()..]
}

fn next_column(column: usize, space: u8) -> usize {
    if space == b'\t' { column + CODE_INDENT - column % CODE_INDENT } else { column + 1 }
}

/// Returns the length of the `- ` or `12. ` that the text begins with, or 0 if it has none.
pub fn list_marker(text: &str) -> usize {
    let after_digits = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let signs: &[char] =
        if after_digits.len() < text.len() { &['.', ')'] } else { &['-', '*', '+', ':'] };
    match after_digits.strip_prefix(signs) {
        Some(rest) if rest.starts_with([' ', '\t']) => {
            text.len() - rest.trim_start_matches([' ', '\t']).len()
        }
        _ => 0,
    }
}
