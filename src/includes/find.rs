//! Finds the includes in a Markdown text.

use foldhash::HashMap;

use crate::conventions::include::{self, Found, Include, Origin};
use crate::syntax::fences::Fences;
use crate::syntax::{Span, jsx};

/// An include or an escape, with the line that it stands in.
pub struct InLine<'t> {
    pub found: Found<'t>,
    /// The offset of the line in the text.
    pub start: usize,
    pub line: &'t str,
    pub is_code: bool,
}

/// Returns the includes in order. All of a text that `is_code` counts as standing in a fence.
/// The includes in fences are looked for only if `reads_code`.
pub fn all(text: &str, is_code: bool, reads_code: bool) -> Vec<InLine<'_>> {
    let mut all = Vec::new();
    if !include::may_be_in(text) {
        return all;
    }
    let mut fences = Fences::default();
    let mut is_in_list = false;
    let mut imports: HashMap<&str, &str> = HashMap::default();
    // An edge with no partner is only a line on which to cut.
    let mut edges = text.lines().filter(|line| include::is_edge_of_list(line)).count();
    for line in text.lines() {
        let is_code = is_code || fences.is_code(line);
        if is_code && !reads_code {
            continue;
        }
        let written = Span::within(line, line.trim_ascii()).range();
        let found = if include::is_edge_of_list(line) && (is_in_list || edges > 1) {
            is_in_list = !is_in_list;
            edges -= 1;
            vec![Found::Dropped(written)]
        } else if is_in_list && line[written.clone()].starts_with(';') {
            vec![Found::Dropped(written)]
        } else if is_in_list && !written.is_empty() {
            vec![Found::Include(Include::new(written.clone(), &line[written], Origin::Project))]
        } else if !is_code && let Some(path) = imported_file(&line[written.clone()], &imports) {
            vec![Found::Include(Include::new(written, path, Origin::File))]
        } else {
            imports.extend(include::markdown_import(line).filter(|_| !is_code));
            include::in_line(line, is_code)
        };
        let start = Span::within(text, line).start();
        all.extend(found.into_iter().map(|found| InLine { found, start, line, is_code }));
    }
    all
}

/// Returns the file for a line such as `<Intro />`, if MDX has imported one under that name.
fn imported_file<'t>(line: &str, imports: &HashMap<&str, &'t str>) -> Option<&'t str> {
    if imports.is_empty() {
        return None;
    }
    let tag = jsx::Tag::read(line).filter(|tag| tag.is_self_closing && tag.length == line.len())?;
    imports.get(tag.name).copied()
}

impl InLine<'_> {
    /// Whether the text at this offset of the line stands between backticks, as an example does.
    pub fn is_in_code_span(&self, offset: usize) -> bool {
        !self.is_code && self.line[..offset].matches('`').count() % 2 == 1
    }
}
