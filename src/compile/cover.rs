//! Compiles `{COVER_PICTURE}`: the picture that a source names as its `cover`.

use super::expand::Expander;
use super::scope::{Scope, Step};
use crate::model::context::Spot;
use crate::model::markup::{GivenSize, Role, SlotKind, Syntax};
use crate::text::escape;

/// Returns the address that the section's `cover` key gives.
pub fn address<'s>(scope: &Scope<'s>) -> Option<&'s str> {
    scope.catalog()[scope.section].properties.cover.as_deref()
}

/// Writes the cover's `<img>`. The key may mean something else to its author, so a cover that is
/// not found is not reported.
pub fn write(expander: &mut Expander, scope: &Scope, _: Spot) -> Step {
    let Some(address) = address(scope) else { return Ok(()) };
    let out = expander.out();
    let cover = out.push_slot(SlotKind::Plain);
    let element = out.push_slot(SlotKind::Plain);
    out.push("<img class=\"cover\" src=\"");
    let kind = SlotKind::Url(Role::Picture, Syntax::Attribute);
    let picture = out.push_in_slot(&escape::attribute(address), Spot::BUILT_IN, scope.id, kind);
    out.push("\" alt=\"\" loading=\"lazy\"");
    out.push_slot(SlotKind::Size { picture, given: GivenSize::Nothing, is_lazy: true });
    out.push_slot(SlotKind::Shape { picture, is_given: false, has_style: false });
    out.push(">");
    out.extend_slot(element, SlotKind::Media { address: Some(picture) });
    out.extend_slot(cover, SlotKind::Cover { picture });
    Ok(())
}
