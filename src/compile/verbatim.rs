//! Compiles a finished page for its own page. Its placeholders and parts are filled in, and all
//! else stays as it was written.

use super::expand::{Builder, Expander};
use super::job::Shared;
use super::scope::{Halt, Scope, Step, TemplateRole};
use super::writer::Writer;
use super::{generated, indexing, tag};
use crate::model::id::SectionId;
use crate::model::markup::{Cursor, Markup};
use crate::syntax::html::{Tag, TokenKind};

/// Writes every tag as it stands, and records where the head ends.
#[derive(Default)]
struct VerbatimBuilder {
    head_end: Option<Cursor>,
}

impl Builder for VerbatimBuilder {
    fn tag(&mut self, out: &mut Writer, scope: &Scope, tag: &Tag) -> bool {
        if tag.closes("head") || tag.opens("body") {
            self.head_end.get_or_insert(out.end());
        }
        indexing::record(out, scope, tag);
        let is_literal = out.open_elements().is_in_code();
        out.track(tag);
        match tag.kind {
            TokenKind::Start => tag::write_as_it_stands(out, scope, tag, is_literal),
            _ => out.push(tag.span.of(&scope.template.text)),
        }
        true
    }
}

/// Returns the page's markup.
pub fn compile(shared: &Shared, section: SectionId) -> Markup {
    let Some(template) = shared.templates.content(section) else { return Markup::incomplete() };
    let mut out = Writer::new(shared.cx, template.text.len());
    out.facts.is_verbatim = true;
    let scope = Scope {
        row: None,
        job: &shared.job(section),
        template: &template,
        id: out.new_scope(&template),
        section,
        role: TemplateRole::Content,
        call: None,
        trail: None,
    };
    let mut builder = VerbatimBuilder::default();
    let outcome = expand(&mut Expander::new(&mut out, &mut builder), &scope);
    shared.templates.release(section);
    out.facts.head_end = builder.head_end.unwrap_or(out.facts.content.start);
    match outcome {
        Ok(()) => out.finish_open(),
        Err(Halt) => Markup::incomplete(),
    }
}

fn expand(expander: &mut Expander, scope: &Scope) -> Step {
    let template = scope.template;
    expander.expand_stretch(scope, &template.head.clone().unwrap_or_default())?;
    let start = expander.out().end();
    // Marking the content as begun makes a `{POST_CONTENT}` in the page count as a copy.
    expander.out().facts.content = start..start;
    expander.expand_stretch(scope, &template.body)?;
    generated::own_content(expander, scope)?;
    let out = expander.out();
    out.facts.content.end = out.end();
    expander.expand_stretch(scope, &template.after_body())
}
