//! Keeps an untitled note free of a heading, even if the user's `post.html` writes one itself.

use super::scope::Scope;
use crate::syntax::element::HEADING;
use crate::syntax::html::{self, Tag, TokenKind};

/// Returns the end token of the heading that `tag` opens at the token `start`, if that heading is
/// to be left out. Such a heading shows only the title, as `<h1>{POST_TITLE}</h1>` does.
pub fn skipped_heading(scope: &Scope, tag: &Tag, start: usize) -> Option<usize> {
    let is_heading = tag.element.is(HEADING) && tag.kind == TokenKind::Start;
    if !is_heading || !is_wrapper_of_note(scope) {
        return None;
    }
    let template = scope.template;
    let rest = template.after(&template.body, start);
    let (end, _) = template.tags(&rest).find(|(_, end)| end.closes(tag.element.name))?;
    let inner = template.between(start, end);
    // A link may lead to an id, so a heading that has one stays.
    let has_id = tag.has("id") || template.tags(&inner).any(|(_, tag)| tag.has("id"));
    let text = html::plain_text(&template.braced()[inner.text]);
    (!has_id && matches!(text.trim(), "{POST_TITLE}" | "{PAGE_TITLE}")).then_some(end)
}

fn is_wrapper_of_note(scope: &Scope) -> bool {
    let parts = &scope.job.shared.parts;
    scope.catalog()[scope.section].is_untitled()
        && std::ptr::eq(scope.template, parts.template(&parts["post"]))
}
