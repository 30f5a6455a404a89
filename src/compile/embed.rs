//! Embeds one source in another, for the wikilinks `![[Note]]` and `![[Note#Heading]]`.
//!
//! `parse` hands such a link on as a `<totem-include>` with a `note` attribute.

use std::sync::Mutex;

use foldhash::HashMap;

use super::elements::INCLUDE_OVERHEAD;
use super::expand::Expander;
use super::scope::{Scope, Step};
use crate::diagnostic::Rule;
use crate::limits::{EMBED_DEPTH, NESTED_EMBEDS};
use crate::model::id::SectionId;
use crate::model::template::{Stretch, Template};
use crate::syntax::element::HEADING;
use crate::syntax::html::{Tag, TokenKind};

/// For each source of which only a part is embedded, the stretch under each of its headings by the
/// heading's id.
#[derive(Default)]
pub struct HeadingStretches(Mutex<HashMap<SectionId, HashMap<String, Stretch>>>);

impl HeadingStretches {
    fn find(&self, section: SectionId, content: &Template, id: &str) -> Option<Stretch> {
        let mut known = self.0.lock().expect("no holder panics");
        known.entry(section).or_insert_with(|| heading_stretches(content)).get(id).cloned()
    }
}

/// Writes the embedded source in a `<blockquote>`, or a link to it if it cannot be embedded.
pub fn write(expander: &mut Expander, scope: &Scope, tag: &Tag) -> Step {
    let catalog = scope.catalog();
    let spot = scope.spot(tag);
    let key = tag.get("note").unwrap_or_default();
    let Some(file) = scope.cx().sources.find(&key) else { return Ok(()) };
    let Some(section) = catalog.section_of(file) else { return Ok(()) };
    let heading = tag.get("heading").unwrap_or_default();
    let step = format!("{key}#{heading}");
    let content = scope.job.shared.templates.content(section);
    let stretch = content.as_ref().and_then(|content| {
        if heading.is_empty() {
            Some(content.body.clone())
        } else {
            scope.job.shared.heading_stretches.find(section, content, &heading)
        }
    });
    if stretch.is_none() && content.is_some() {
        scope.cx().warn(
            spot,
            Rule::BrokenLink,
            format!("{} has no heading `{heading}`", scope.cx().sources[file].path),
            "correct it",
        );
    }
    let (Some(template), Some(stretch), true) =
        (&content, stretch, has_room(scope, section, &step))
    else {
        expander.out().link_to(section, "", &catalog[section].title);
        return Ok(());
    };
    scope.deeper(&step, spot, |scope| {
        scope.charge(stretch.text.len() + INCLUDE_OVERHEAD, spot)?;
        expander.out().facts.has_themed_blocks = true;
        expander.out().open("blockquote", "embed");
        expander
            .copy_stretch(&Scope { template, call: None, ..scope.showing(section) }, &stretch)?;
        expander.out().close("blockquote");
        Ok(())
    })
}

/// Whether a source can be embedded here. It cannot if it would hold itself or lie too deep. `step`
/// is `key#heading`.
fn has_room(scope: &Scope, embedded: SectionId, step: &str) -> bool {
    let is_whole_host =
        step.ends_with('#') && (embedded == scope.section || embedded == scope.job.section);
    let depth = scope.steps().filter(|passed| passed.contains('#')).count();
    if is_whole_host || scope.has_passed(step) || depth >= EMBED_DEPTH {
        return false;
    }
    scope.job.nested_embeds.update(|count| count + usize::from(depth > 0));
    depth == 0 || scope.job.nested_embeds.get() <= NESTED_EMBEDS
}

/// Returns the stretch under each heading, which reaches to the next heading of the same or a
/// higher rank.
fn heading_stretches(template: &Template) -> HashMap<String, Stretch> {
    let headings: Vec<(usize, Tag)> = template
        .tags(&template.body)
        .filter(|(_, tag)| tag.kind == TokenKind::Start && tag.element.is(HEADING))
        .collect();
    let stretch_under = |(index, (start, first)): (usize, &(usize, Tag))| {
        let rest = Stretch {
            tokens: *start..template.body.tokens.end,
            text: first.span.start()..template.body.text.end,
        };
        let next =
            headings[index + 1..].iter().find(|(_, tag)| tag.element.name <= first.element.name);
        Some((
            first.get("id")?.into(),
            next.map_or(rest.clone(), |(end, _)| template.before(&rest, *end)),
        ))
    };
    // The headings are taken backwards, so that the first one with an id is the one that stays in
    // the map.
    headings.iter().enumerate().rev().filter_map(stretch_under).collect()
}
