//! Rewrites other tools' containers as callouts, before the parser sees them.
//!
//! ```text
//! ??? tip "Why"           > [!tip]- Why
//!                         >
//!     The tide turns.     > The tide turns.
//! ```
//!
//! This cannot wait for the parser's events, since it takes an indented body for code.

mod opening;

use std::ops::Range;

use opening::{End, Opening};

use super::components::{self, Components};
use super::rewritten::Rewritten;
use crate::diagnostic::Rule;
use crate::limits::CONTAINER_DEPTH;
use crate::model::context::Context;
use crate::model::source_map::SourceMap;
use crate::syntax::Span;
use crate::syntax::fences::{CODE_INDENT, Fences, dedent, indent, list_marker};
use crate::text::Replacement;

/// A container that has begun, and has not ended yet.
struct Container {
    opening: Opening,
    /// The offset of the opening.
    offset: usize,
    /// The column of the opening, counted within the container around it.
    indent: usize,
    /// The most columns to take off a line of the body. The body's first line decides them.
    body_indent: Option<usize>,
    /// The columns taken off the last line that was no code. Code loses only as many as its fence.
    taken: usize,
    /// The items of the lists that were open around the opening.
    outer_items: Vec<usize>,
}

/// The state of rewriting one source.
struct Rewriter<'t> {
    cx: Context<'t>,
    text: &'t str,
    map: &'t SourceMap,
    components: Components,
    /// The open containers, outermost first.
    open: Vec<Container>,
    /// The column at which the text of each open list item begins, in the innermost container.
    items: Vec<usize>,
    fences: Fences,
    edits: Vec<Replacement>,
}

/// Rewrites the containers in a source, and reports those that never end.
pub fn rewrite(cx: Context, source: &mut Rewritten) {
    let components = Components::of(cx, &source.text);
    if !components.has_pairs() && !opening::may_be_in(&source.text) {
        return;
    }
    let mut rewriter = Rewriter {
        cx,
        text: &source.text,
        map: &source.map,
        components,
        open: Vec::new(),
        items: Vec::new(),
        fences: Fences::default(),
        edits: Vec::new(),
    };
    let mut offset = 0;
    while offset < source.text.len() {
        offset = rewriter.line(offset);
    }
    for Container { opening, offset, .. } in &rewriter.open {
        if opening.end != End::Dedent && opening.callout.is_some() {
            let message = "this block is never closed, so it takes in the rest of the page";
            let help = "close it on a line of its own, as `:::` closes `:::tip`";
            cx.warn(source.map.spot(*offset), Rule::ForeignSyntax, message, help);
        }
    }
    let edits = rewriter.edits;
    source.replace(edits);
}

impl Container {
    /// Returns a line without the container's own indentation, or `None` if the line is outside it.
    fn inside<'t>(&mut self, line: &'t str, is_code: bool) -> Option<&'t str> {
        if line.trim_ascii().is_empty() {
            return Some(dedent(line, self.taken));
        }
        let columns = match self.opening.end {
            End::Dedent if indent(line) <= self.indent => return None,
            End::Dedent => indent(line).min(self.indent + CODE_INDENT),
            // MDX has no indented code, so authors indent a component's content as they like.
            End::Component(_) => indent(line),
            End::Signs(..) | End::TemplateTag(_) => self.indent,
        };
        if !is_code {
            self.taken = indent(line).min(*self.body_indent.get_or_insert(columns));
        }
        Some(dedent(line, self.taken))
    }

    /// Returns what stands before each line of the body once it is rewritten.
    fn margin(&self) -> String {
        " ".repeat(self.indent) + if self.opening.callout.is_some() { "> " } else { "" }
    }
}

impl<'t> Rewriter<'t> {
    /// Rewrites the line that begins at `start`. Returns the offset of the next one.
    fn line(&mut self, start: usize) -> usize {
        let whole = self.text[start..].split_inclusive('\n').next().unwrap_or_default();
        let end = start + whole.len();
        let line = self.enter(whole, start);
        let margin = start..end - line.len();
        if self.fences.goes_on(line) || line.trim_ascii().is_empty() {
            self.set_margin(margin);
            return end;
        }
        if self.end_container(line, margin.clone()) {
            return end;
        }
        let is_code = self.follow_lists(line);
        if !is_code && let Some(next) = self.begin_container(line, margin.clone()) {
            return next;
        }
        self.fences.open(line);
        self.set_margin(margin);
        end
    }

    /// Returns a line as the innermost container holds it, and ends the containers that it is not
    /// indented enough for.
    fn enter(&mut self, mut line: &'t str, start: usize) -> &'t str {
        for depth in 0..self.open.len() {
            let Some(inner) = self.open[depth].inside(line, self.fences.is_open()) else {
                self.end_from(depth);
                self.edits.push((start..start, self.margin() + "\n"));
                break;
            };
            line = inner;
        }
        line
    }

    fn margin(&self) -> String {
        self.open.iter().map(Container::margin).collect()
    }

    fn set_margin(&mut self, range: Range<usize>) {
        if !self.open.is_empty() {
            self.edits.push((range, self.margin()));
        }
    }

    /// Ends the container at this depth, with all that are inside it.
    fn end_from(&mut self, depth: usize) {
        self.items = self.open.drain(depth..).next().map(|it| it.outer_items).unwrap_or_default();
        self.fences = Fences::default();
    }

    /// Keeps track of the open list items. Returns whether the line is indented code.
    fn follow_lists(&mut self, line: &str) -> bool {
        let column = indent(line);
        self.items.retain(|item| *item <= column);
        let is_code = column >= self.items.last().unwrap_or(&0) + CODE_INDENT;
        let marker = list_marker(line.trim_ascii_start());
        if marker > 0 && !is_code {
            self.items.push(column + marker);
        }
        is_code
    }

    /// Ends a container, if the line is the end of one. Returns whether it is.
    fn end_container(&mut self, line: &str, margin: Range<usize>) -> bool {
        let text = line.trim_ascii();
        let mut containers = self.open.iter().enumerate().rev();
        let found = containers.find_map(|(depth, it)| Some((depth, it.opening.end.find_in(text)?)));
        let Some((depth, kept)) = found else { return false };
        let last_line = format!("{}{}\n", self.margin(), &text[..kept]);
        self.end_from(depth);
        self.edits.push((margin.start..margin.end + line.len(), last_line + &self.margin() + "\n"));
        true
    }

    /// Begins a container, if the line opens one. Returns the offset of the first line of its body.
    fn begin_container(&mut self, line: &str, margin: Range<usize>) -> Option<usize> {
        let text = line.trim_ascii_start();
        let marker = list_marker(text);
        let offset = Span::within(self.text, text).start() + marker;
        let ahead = &self.text[offset..];
        let opening = opening::read(ahead, &self.components, || {
            has_indented_body(&self.text[margin.start..])
        })?;
        if self.open.len() >= CONTAINER_DEPTH {
            return None;
        }
        if let End::Component(name) = &opening.end {
            components::report_unknown(self.cx, self.map.spot(offset), name);
        }
        let mut body = &ahead[opening.length..];
        body = body.split_once('\n').map_or("", |(_, below)| below);
        if matches!(opening.end, End::Signs('/', _)) {
            body = without_options(body, indent(&self.text[margin.start..]));
        }
        let outer = self.margin();
        let callout = opening.callout.as_ref().map(|first| format!("> {first}"));
        let before = &self.text[margin.end..offset];
        let first_line = format!("{outer}{before}{}", callout.unwrap_or_default());
        let outer_items = std::mem::take(&mut self.items);
        let indent = indent(line) + marker;
        self.open.push(Container {
            opening,
            offset,
            indent,
            body_indent: None,
            taken: 0,
            outer_items,
        });
        // The blank lines part the callout from the block above it, and its title from its body.
        let next = self.text.len() - body.len();
        self.edits.push((margin.start..offset, format!("{outer}\n")));
        self.edits.push((offset..next, format!("{first_line}\n{}\n", self.margin())));
        Some(next)
    }
}

/// Whether the first line of the text is followed by one that is indented further.
fn has_indented_body(text: &str) -> bool {
    let next = text.lines().skip(1).find(|line| !line.trim_ascii().is_empty());
    next.is_some_and(|next| indent(next) > indent(text))
}

/// Returns the body of a `///` block without the indented options at its top, such as `open: true`.
fn without_options(mut body: &str, own_indent: usize) -> &str {
    while let Some((line, below)) = body.split_once('\n')
        && indent(line) >= own_indent + CODE_INDENT
        && let Some((key, _)) = line.trim_start().split_once(':')
        && ["type", "open", "attrs", "new", "select"].contains(&key)
    {
        body = below;
    }
    body
}
