//! Obsidian's comments, which stand between `%%` and `%%` and may span paragraphs.
//!
//! The text is read from left to right. A `%%` in code, after a backslash or in a URL opens no
//! comment. But once a comment is open, the next `%%` ends it, whatever stands between the two.

use std::ops::Range;

use memchr::memmem;

use super::samples;
use crate::text::splice;

const MARK: &str = "%%";
/// These characters can begin or end code, a formula or a block. A comment that holds one changes
/// what a parser sees in the text after it.
const STRUCTURAL: [char; 4] = ['`', '$', '<', '\n'];
/// The text is parsed again after each such comment, until this many bytes have been parsed.
const MOST_PARSED_BYTES: usize = 32 << 20;
/// How far a paragraph is searched for the partner of a mark that may be only text.
const PARAGRAPH_REACH: usize = 2048;

/// The comments in a Markdown text, and the `%%` marks that are escaped.
#[derive(Default)]
pub struct Marks {
    /// Each comment, with its two marks. A comment that begins a line and is never closed reaches
    /// to the end of the text, as in Obsidian.
    pub comments: Vec<Range<usize>>,
    /// The offset of the backslash in each `\%%` outside code and comments.
    pub escapes: Vec<usize>,
}

/// Finds the comments and the escaped marks. `has_math` says whether dollars begin formulas.
pub fn find(text: &str, has_math: bool) -> Marks {
    let mut marks = Marks::default();
    if memmem::find(text.as_bytes(), MARK.as_bytes()).is_none() {
        return marks;
    }
    let mut verbatim = Verbatim::new(text, has_math);
    let mut passed = 0;
    while let Some(start) = next_mark(text, passed) {
        let before = &text[passed..start];
        passed = start + MARK.len();
        if verbatim.is_code(start) {
            continue;
        }
        if is_escaped(before) {
            marks.escapes.push(start - 1);
            continue;
        }
        let may_be_text = ends_in_url(before) || verbatim.formula_at(start).is_some();
        if verbatim.is_diagram(start) || (may_be_text && !has_partner(text, start, &verbatim)) {
            continue;
        }
        match next_mark(text, passed) {
            Some(end) => passed = end + MARK.len(),
            None if begins_line(text, start) => passed = text.len(),
            None => break,
        }
        marks.comments.push(start..passed);
        verbatim.pass_comment(text, &marks.comments);
    }
    marks
}

/// Returns the offset of each `%%` that stands neither in code nor after a backslash.
pub fn unescaped_marks(text: &str) -> Vec<usize> {
    let verbatim = Verbatim::new(text, false);
    let mut marks: Vec<usize> = memmem::find_iter(text.as_bytes(), MARK).collect();
    marks.retain(|at| !verbatim.is_code(*at) && !verbatim.is_diagram(*at));
    marks.retain(|at| !is_escaped(&text[..*at]));
    marks
}

/// Whether a comment that [`find`] gave ends with its second mark.
pub fn is_closed(comment: &str) -> bool {
    comment[MARK.len()..].ends_with(MARK)
}

/// Whether only spaces stand between the start of a line and `offset`.
pub fn begins_line(text: &str, offset: usize) -> bool {
    let before = text[..offset].trim_end_matches([' ', '\t']);
    before.is_empty() || before.ends_with('\n')
}

/// Returns the range to cut out for a comment. That includes the spaces after it if spaces precede
/// it too, since two spaces at the end of a line are a line break, and four at its start are code.
pub fn with_spaces(text: &str, comment: Range<usize>) -> Range<usize> {
    let follows_space = comment.start == 0 || text[..comment.start].ends_with([' ', '\n']);
    let after = text[comment.end..].trim_start_matches(' ');
    if follows_space { comment.start..text.len() - after.len() } else { comment }
}

/// The places where a `%%` is only text. They are found in the text as it reads without the
/// comments found so far.
struct Verbatim {
    has_math: bool,
    /// Code, scripts, styles and HTML comments.
    code: Vec<Range<usize>>,
    formulas: Vec<Range<usize>>,
    /// Mermaid's diagrams, whose own language uses `%%`.
    diagrams: Vec<Range<usize>>,
    /// The bytes that were cut out before the text was parsed, by which later offsets differ.
    cut_bytes: usize,
    /// The end of the last comment, as an offset into the text that was parsed.
    comment_end: usize,
    parsed_bytes: usize,
}

impl Verbatim {
    fn new(text: &str, has_math: bool) -> Self {
        let code = samples::literal(text, true, false);
        let diagrams = samples::diagrams(text, &code);
        let mut formulas = if has_math { samples::formulas(text) } else { Vec::new() };
        // A price and a dollar in a later comment look like a formula, as in `$5 %%or 4$%%`.
        formulas.retain(|formula| !text.as_bytes()[formula.start + 1].is_ascii_digit());
        let parsed_bytes = text.len();
        Self { has_math, code, formulas, diagrams, cut_bytes: 0, comment_end: 0, parsed_bytes }
    }

    fn is_code(&self, offset: usize) -> bool {
        self.range_at(&self.code, offset).is_some()
    }

    fn is_diagram(&self, offset: usize) -> bool {
        self.range_at(&self.diagrams, offset).is_some()
    }

    fn formula_at(&self, offset: usize) -> Option<&Range<usize>> {
        self.range_at(&self.formulas, offset)
    }

    /// Returns the one of `ranges` that holds an offset. A range that begins inside a comment does
    /// not count, since the comment will be gone.
    fn range_at<'r>(&self, ranges: &'r [Range<usize>], offset: usize) -> Option<&'r Range<usize>> {
        let found = samples::at(ranges, offset - self.cut_bytes);
        found.filter(|range| range.start >= self.comment_end)
    }

    /// Takes account of the last of `comments`, which has just been found. That may mean parsing
    /// the text again.
    fn pass_comment(&mut self, text: &str, comments: &[Range<usize>]) {
        let Some(last) = comments.last() else { return };
        let is_plain = !text[last.clone()].contains(STRUCTURAL);
        if is_plain || self.parsed_bytes > MOST_PARSED_BYTES {
            self.comment_end = last.end - self.cut_bytes;
            return;
        }
        let cuts = comments.iter().map(|comment| (with_spaces(text, comment.clone()), ""));
        let kept = splice(text, cuts);
        *self = Self {
            cut_bytes: text.len() - kept.len(),
            parsed_bytes: self.parsed_bytes + text.len(),
            ..Self::new(&kept, self.has_math)
        };
    }
}

fn next_mark(text: &str, from: usize) -> Option<usize> {
    Some(from + text[from..].find(MARK)?)
}

/// Whether `before` ends with a backslash that is not itself escaped.
fn is_escaped(before: &str) -> bool {
    let backslashes = before.len() - before.trim_end_matches('\\').len();
    backslashes % 2 == 1
}

fn ends_in_url(before: &str) -> bool {
    let mut words = before.rsplit(|c: char| c.is_whitespace() || "<>\")]".contains(c));
    words.next().is_some_and(|word| word.contains("://"))
}

/// Whether the mark at `start`, which stands in a URL or a formula, is needed to pair the later
/// marks of its paragraph. The first mark is needed in `https://a.org/b%%aside%%`, and is not in
/// `https://a.org/50%%20 %%aside%%`.
fn has_partner(text: &str, start: usize, verbatim: &Verbatim) -> bool {
    let ahead = &text[..text.floor_char_boundary(start + PARAGRAPH_REACH)];
    let end = ahead[start..].find("\n\n").map_or(ahead.len(), |length| start + length);
    let mut passed = start + MARK.len();
    let mut is_unpaired = false;
    while let Some(mark) = next_mark(&text[..end], passed) {
        let before = &text[passed..mark];
        passed = mark + MARK.len();
        let url_goes_on = ends_in_url(before) && text[passed..].starts_with(char::is_alphanumeric);
        let formula = verbatim.formula_at(mark);
        let is_in_other_formula = formula.is_some() && formula != verbatim.formula_at(start);
        if !(url_goes_on || is_in_other_formula || is_escaped(before) || verbatim.is_code(mark)) {
            is_unpaired = !is_unpaired;
        }
    }
    is_unpaired
}
