//! Tells which stretches of a source no reader is shown, so that no title or summary quotes them.

use foldhash::HashSet;

use super::markdown::Dialect;
use super::source;
use crate::diagnostic::Sink;
use crate::model::context::{Context, Spot};
use crate::model::file::SiteFile;
use crate::model::template::{Stretch, Template};
use crate::syntax::element::{OPTIONAL, VOID};
use crate::syntax::html::{Tag, TokenKind};
use crate::syntax::{placeholder, samples};

const CONTENT: &str = "PART_CONTENT";

/// Gives a placeholder's text by its name.
pub type Values<'a> = &'a dyn Fn(&str) -> Option<String>;

/// The names of the parts that always show what stands between the tags of their include.
#[derive(Default)]
pub struct ShowingParts {
    all: HashSet<String>,
    /// The parts that show their content in the running text, and not only in a sidenote.
    in_running_text: HashSet<String>,
}

/// The facts that tell what a reader is shown of a source, before the source is compiled.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub values: Values<'a>,
    parts: &'a ShowingParts,
    /// Whether a sidenote counts as not shown.
    skips_sidenotes: bool,
}

impl ShowingParts {
    /// Reads the parts, and finds those that always show their content.
    pub fn find(cx: Context) -> Self {
        let candidates = parts_with_content(cx);
        let mut found = Self::default();
        // A part may hand its content to another part, so each round can find more of them.
        loop {
            let known = found.counts();
            for (name, template) in &candidates {
                if shows_content(template, found.view()) {
                    found.all.insert(name.clone());
                }
                if shows_content(template, found.view().without_sidenotes()) {
                    found.in_running_text.insert(name.clone());
                }
            }
            if found.counts() == known {
                return found;
            }
        }
    }

    fn counts(&self) -> (usize, usize) {
        (self.all.len(), self.in_running_text.len())
    }

    /// Returns the view of a part whose include has some content and no attributes.
    fn view(&self) -> View<'_> {
        View::new(&|name| (name == CONTENT).then(|| CONTENT.into()), self)
    }
}

fn shows_content(part: &Template, view: View) -> bool {
    let text = part.braced();
    let mut unshown = samples::literal(text, false, false);
    for (index, _) in view.shown_tags(part, &part.body) {
        unshown.extend(view.unshown(part, index).map(|content| content.text));
    }
    placeholder::find(text, b'{').any(|found| {
        let is_shown = !unshown.iter().any(|range| range.contains(&found.start()));
        placeholder::name(text, found) == CONTENT && is_shown
    })
}

/// Returns the name and the template of each part that has `{PART_CONTENT}` anywhere.
fn parts_with_content(cx: Context) -> Vec<(String, Template)> {
    // A fault in a part is reported once the part is used.
    let unheard = Sink::default();
    let cx = Context { sink: &unheard, ..cx };
    let mut found = Vec::new();
    for file in cx.sources.below("_parts").filter(|file| cx.sources[*file].is_markup_part()) {
        let text = cx.sources.text(file, cx.sink).unwrap_or_default();
        if text.contains(CONTENT) {
            let template = source::template(cx, text, Spot::new(file, 0), &Dialect::default());
            found.push((cx.sources[file].part_name(), template));
        }
    }
    found
}

impl<'a> View<'a> {
    /// Returns a view of all that a reader is shown, with the sidenotes.
    pub fn new(values: Values<'a>, parts: &'a ShowingParts) -> Self {
        Self { values, parts, skips_sidenotes: false }
    }

    /// Returns the view for a summary, whose sentences a sidenote would interrupt. A title must
    /// keep its sidenotes, since it may be shown in place of the heading that it came from.
    pub fn without_sidenotes(self) -> Self {
        Self { skips_sidenotes: true, ..self }
    }

    /// Returns the content of the element that the token `start` opens, if no reader is shown that
    /// content.
    pub fn unshown(&self, template: &Template, start: usize) -> Option<Stretch> {
        let tag = template.tag(start);
        if tag.kind != TokenKind::Start || tag.self_closing || tag.element.is(VOID) {
            return None;
        }
        match tag.element.name {
            "totem-include" if self.part_shows_content(&tag) => None,
            "totem-if" if self.holds(&tag) => None,
            "totem-include" | "totem-if" | "totem-list" | "totem-run" => {
                Some(template.between(start, template.partner(start)?))
            }
            "span" if self.skips_sidenotes && tag.lists("role", "note") => {
                Some(content(template, start))
            }
            name if name == "template" || tag.has("hidden") => Some(content(template, start)),
            _ => None,
        }
    }

    /// Returns the tags of `stretch`, except for those inside an element whose content is not
    /// shown.
    pub fn shown_tags<'t>(
        &self,
        template: &'t Template,
        stretch: &Stretch,
    ) -> impl Iterator<Item = (usize, Tag<'t>)> {
        let mut next_shown = 0;
        template.tags(stretch).filter(move |(index, _)| {
            if *index < next_shown {
                return false;
            }
            next_shown = self.unshown(template, *index).map_or(0, |content| content.tokens.end);
            true
        })
    }

    fn part_shows_content(&self, include: &Tag) -> bool {
        let name = include.get("part").unwrap_or_default();
        let parts =
            if self.skips_sidenotes { &self.parts.in_running_text } else { &self.parts.all };
        parts.contains(&SiteFile::included_name(&name))
    }

    fn holds(&self, condition: &Tag) -> bool {
        let name = condition.get("name").unwrap_or_default();
        let value = (self.values)(name.trim_matches(['{', '}', ' ']));
        value.is_some_and(|text| !text.trim().is_empty())
    }
}

/// Returns the content of the element that `start` opens. If nothing ends it, that is the rest of
/// the body.
fn content(template: &Template, start: usize) -> Stretch {
    let opening = template.tag(start);
    let name = opening.name();
    let mut depth = 0_usize;
    let rest = template.after(&template.body, start);
    for (index, tag) in template.tags(&rest).filter(|(_, tag)| tag.name() == name) {
        // A `<p>` or an `<li>` needs no end tag, and ends at the next one.
        let ends_one = tag.kind == TokenKind::End || opening.element.is(OPTIONAL);
        if ends_one && depth == 0 {
            return template.between(start, index);
        }
        depth = if ends_one { depth - 1 } else { depth + 1 };
    }
    rest
}
