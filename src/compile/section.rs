//! Compiles one section: its wrapper, with its content inside.

use super::expand::{Builder, Expander};
use super::job::Shared;
use super::parts::Part;
use super::scope::{Halt, Scope, TemplateRole};
use super::writer::Writer;
use super::{document, indexing, tag};
use crate::model::id::SectionId;
use crate::model::markup::Markup;
use crate::model::section::SectionKind;
use crate::syntax::html::{Tag, TokenKind};

/// The bytes to reserve for the wrapper and for what totem adds to tags.
const SPARE_BYTES: usize = 1024;

/// Writes a section's tags balanced, and drops its doctype and its tags for search engines.
pub struct SectionBuilder;

impl Builder for SectionBuilder {
    fn tag(&mut self, out: &mut Writer, scope: &Scope, tag: &Tag) -> bool {
        tag.kind != TokenKind::Doctype
            && !indexing::record(out, scope, tag)
            && tag::write_balanced(out, scope, tag)
    }
}

/// Returns the section's markup.
pub fn compile(shared: &Shared, section: SectionId) -> Markup {
    let length = shared.templates.content(section).map_or(0, |content| content.text.len());
    let mut out = Writer::new(shared.cx, length * 9 / 8 + SPARE_BYTES);
    let job = shared.job(section);
    let builder = &mut SectionBuilder;
    let mut expander = Expander::new(&mut out, builder);
    let outcome = document::begin(&mut expander, &job)
        .and_then(|()| expander.begin(&job, wrapper(shared, section), TemplateRole::Wrapper));
    out.facts.has_quirks = shared.templates.digest(section).has_quirks;
    shared.templates.release(section);
    match outcome {
        Ok(()) => out.finish(),
        Err(Halt) => Markup::incomplete(),
    }
}

/// Returns the part that stands around the section's content: `post` or `page`.
pub fn wrapper<'a>(shared: &'a Shared, section: SectionId) -> &'a Part {
    &shared.parts[if shared.catalog[section].kind == SectionKind::Post { "post" } else { "page" }]
}
