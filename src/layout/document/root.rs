//! Copies the attributes of a source's own `<html>` and `<body>` to those of its own page.
//!
//! This is done only where the source's scripts count on it, as `document.body.classList` does.

use std::ops::Range;

use crate::layout::render::HtmlWriter;
use crate::model::compiled::{Owner, RootTag};
use crate::model::id::{FrameId, SectionId};
use crate::model::markup::Cursor;
use crate::model::style_scope::RootAttribute;
use crate::text::escape;

/// Writes a stretch of the frame. Any `<html>` or `<body>` tag in it also gets the attributes of
/// `section`.
pub fn write_frame(
    writer: &mut HtmlWriter,
    id: FrameId,
    range: Range<Cursor>,
    section: Option<SectionId>,
) {
    let frame = &writer.site.linked.compiled.frames[id];
    let attributes = taken_over(writer, section);
    let mut passed = range.start;
    let is_inside = |tag: &&RootTag| (range.start.text..range.end.text).contains(&tag.name_end);
    for tag in frame.root_tags.iter().filter(is_inside) {
        for (offset, addition) in additions(tag, attributes) {
            let next = frame.markup.cursor_at(offset);
            writer.markup(Owner::Frame(id), passed..next);
            writer.push(&[&addition]);
            passed = next;
        }
    }
    writer.markup(Owner::Frame(id), passed..range.end);
}

/// Writes an `<html>` or `<body>` tag if the header has none. A browser gives the element the
/// attributes of such a tag even when it comes late.
pub fn write_missing_tags(writer: &mut HtmlWriter, id: FrameId, section: Option<SectionId>) {
    let frame = &writer.site.linked.compiled.frames[id];
    for name in ["html", "body"] {
        let tag = RootTag { name, name_end: 0, class_start: None, attribute_names: Vec::new() };
        if frame.root_tags.iter().all(|own| own.name != name) {
            for (_, attributes) in additions(&tag, taken_over(writer, section)) {
                writer.push(&["<", name, &attributes, ">"]);
            }
        }
    }
}

/// Returns the attributes that the section hands to the real `<html>` and `<body>`.
fn taken_over<'a>(writer: &HtmlWriter<'a>, section: Option<SectionId>) -> &'a [RootAttribute] {
    let linked = writer.site.linked;
    let section = section.filter(|section| linked.links[Owner::Section(*section)].takes_over_root);
    let scope = section.and_then(|section| linked.compiled.sections[section].style_scope());
    scope.map_or(&[], |scope| &scope.root_attributes)
}

/// Returns the texts to insert into a tag, each with its offset in the frame. The header's own
/// attributes win, but classes are added to its own.
fn additions(tag: &RootTag, attributes: &[RootAttribute]) -> Vec<(usize, String)> {
    let mut new = String::new();
    let mut classes = None;
    for attribute in attributes.iter().filter(|one| one.element == tag.name && is_copied(one)) {
        let value = escape::attribute(&attribute.value);
        if !tag.attribute_names.contains(&attribute.name) {
            new += &format!(" {}=\"{value}\"", attribute.name);
        } else if attribute.name == "class" {
            classes = tag.class_start.map(|start| (start, format!("{value} ")));
        }
    }
    let new = (!new.is_empty()).then_some((tag.name_end, new));
    new.into_iter().chain(classes).collect()
}

/// Whether the attribute is copied. The others have been dealt with: `onload` has become a script,
/// a `style` with a URL has become a sheet, and the section stands in for the `id`.
fn is_copied(attribute: &RootAttribute) -> bool {
    match &*attribute.name {
        "style" => !attribute.value.contains("url("),
        "class" | "lang" | "dir" => true,
        name if !name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-') => false,
        name => name.starts_with("data-") || attribute.is_handler(),
    }
}
