//! Writes a block of code as its fence asks: with its colours, its marked lines and its numbers.
//!
//! The numbers are attributes that CSS shows. So they are never copied, found or put into a feed as
//! if they were code. A marked line is a `<mark>`, which shows even where there is no CSS.

use std::ops::{Range, RangeInclusive};

use super::html::Html;
use crate::conventions::fence::Fence;
use crate::highlight::{self, Class};
use crate::text::escape;

/// Code with lines longer than this scrolls on a phone, and so must be reachable by keyboard.
const NARROW_COLUMNS: usize = 36;

/// A block of code that is ready to be written.
pub struct Listing<'a> {
    pub code: &'a str,
    /// The class of each byte, unless the block is plain.
    pub classes: Option<Vec<Class>>,
    pub fence: &'a Fence<'a>,
}

impl Listing<'_> {
    /// Writes the `<pre>`.
    pub fn write(&self, html: &mut Html) {
        self.write_start_tags(html);
        if self.fence.shows_lines_apart() || !self.fence.hidden.is_empty() {
            self.write_lines(&mut html.text);
        } else {
            self.write_code(&mut html.text, 0..self.code.len());
        }
        html.push("</code></pre>\n");
    }

    fn write_start_tags(&self, html: &mut Html) {
        html.push(match (self.classes.is_some(), self.fence.shows_lines_apart()) {
            (true, true) => "<pre class=\"hl hl-lines\"",
            (true, false) => "<pre class=\"hl\"",
            (false, true) => "<pre class=\"hl-lines\"",
            (false, false) => "<pre",
        });
        let mut columns = NARROW_COLUMNS;
        if let Some(first) = self.fence.first_number() {
            let last = first + self.code.lines().count().saturating_sub(1);
            let digits = last.to_string().len();
            html.push_attribute("style", &format!("--_digits:{digits}"));
            columns -= digits + 2;
        }
        if self.code.lines().any(|line| line.len() > columns) {
            html.push(" tabindex=\"0\"");
        }
        html.push("><code");
        if !self.fence.language.is_empty() {
            html.push_attribute("class", &format!("language-{}", self.fence.language));
        }
        html.push(">");
    }

    /// Writes the lines that are not hidden. Each keeps the number that it has among all lines.
    fn write_lines(&self, html: &mut String) {
        let count = self.code.lines().count();
        let marked = chosen_lines(&self.fence.marked, count);
        let hidden = chosen_lines(&self.fence.hidden, count);
        let mut end = 0;
        for (index, line) in self.code.split_inclusive('\n').enumerate() {
            let range = end..end + line.len();
            end = range.end;
            if hidden[index] {
                continue;
            }
            let element = if marked[index] { "mark" } else { "span" };
            html.extend(["<", element]);
            if let Some(first) = self.fence.first_number() {
                html.push_str(&format!(" data-line=\"{}\"", first + index));
            }
            html.push('>');
            self.write_code(html, range);
            html.extend(["</", element, ">"]);
        }
    }

    fn write_code(&self, html: &mut String, range: Range<usize>) {
        match &self.classes {
            Some(classes) => highlight::push_html(html, self.code, classes, range),
            None => escape::push_text(html, &self.code[range]),
        }
    }
}

/// Returns for each of `count` lines whether one of the ranges, which count from 1, has it.
fn chosen_lines(ranges: &[RangeInclusive<usize>], count: usize) -> Vec<bool> {
    let mut chosen = vec![false; count];
    for range in ranges {
        let end = count.min(*range.end());
        chosen[range.start().saturating_sub(1).min(end)..end].fill(true);
    }
    chosen
}
