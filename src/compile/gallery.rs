//! Compiles `{PAGE_GALLERY}`: the pictures of a folder, each as a link to its lightbox.

use super::expand::Expander;
use super::scope::{Scope, Step, TemplateRole};
use crate::diagnostic::Rule;
use crate::model::context::Spot;
use crate::model::markup::{GivenSize, SlotKind};
use crate::text::natural_order;

/// Writes the gallery of the scope's section.
pub fn write(expander: &mut Expander, scope: &Scope, spot: Spot) -> Step {
    let catalog = scope.catalog();
    let sources = scope.cx().sources;
    let out = expander.out();
    let mut pictures = catalog.gallery(scope.section).to_vec();
    out.facts.has_gallery = true;
    if pictures.is_empty() {
        // A wrapper may offer a gallery to every page, so only a page that asks for one itself is
        // warned.
        if scope.role == TemplateRole::Content {
            let message = format!("there is no picture in static/{}/", catalog[scope.section].id);
            scope.cx().warn(spot, Rule::MissingFile, message, "put the gallery's pictures there");
        }
        return Ok(());
    }
    pictures.sort_by_cached_key(|file| natural_order(&sources[*file].key));
    out.open("ul", "gallery");
    for file in pictures {
        out.push("\n<li");
        out.push_slot(SlotKind::Ratio(file));
        out.push("><a href=\"");
        out.push_slot(SlotKind::GalleryLink(file));
        out.push("\">");
        let element = out.push_slot(SlotKind::Plain);
        out.push("<img src=\"");
        let thumbnail = out.push_slot(SlotKind::Thumbnail(file));
        out.push("\" alt=\"");
        out.push_slot(SlotKind::Caption(file));
        out.push("\" loading=\"lazy\"");
        out.push_slot(SlotKind::Size {
            picture: thumbnail,
            given: GivenSize::Nothing,
            is_lazy: true,
        });
        out.push(">");
        out.extend_slot(element, SlotKind::Media { address: Some(thumbnail) });
        out.push("</a>");
        // Closing the lightbox leads to this anchor, so that the keyboard goes on from this
        // picture.
        out.anchor(
            scope.id,
            &sources[file].return_id(),
            " class=\"lightbox-return\"",
            SlotKind::Id { is_private: true, is_late: false },
        );
        out.push("</li>");
    }
    out.close("ul");
    Ok(())
}
