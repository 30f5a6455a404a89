//! Gives the `<html>` and `<body>` of an own page the attributes of its section.
//!
//! The language is always given. The attributes of a source's own `<html>` and `<body>` are copied
//! only where its scripts count on it, as `document.body.classList` does.

use std::ops::Range;

use crate::layout::render::HtmlWriter;
use crate::model::compiled::{Owner, RootTag};
use crate::model::id::{FrameId, SectionId};
use crate::model::markup::Cursor;
use crate::model::style_scope::RootAttribute;
use crate::text::{Replacement, escape, non_empty};

/// Writes a stretch of the frame. Any `<html>` or `<body>` tag in it also gets the attributes of
/// `section`.
pub fn write_frame(
    writer: &mut HtmlWriter,
    id: FrameId,
    range: Range<Cursor>,
    section: Option<SectionId>,
) {
    let frame = &writer.site.linked.compiled.frames[id];
    let mut passed = range.start;
    let is_inside = |tag: &&RootTag| (range.start.text..range.end.text).contains(&tag.name_end);
    for tag in frame.root_tags.iter().filter(is_inside) {
        for (old, new) in edits(writer, tag, section) {
            writer.markup(Owner::Frame(id), passed..frame.markup.cursor_at(old.start));
            writer.push(&[&new]);
            passed = frame.markup.cursor_at(old.end);
        }
    }
    writer.markup(Owner::Frame(id), passed..range.end);
}

/// Writes an `<html>` or `<body>` tag if the header has none. A browser gives the element the
/// attributes of such a tag even when it comes late.
pub fn write_missing_tags(writer: &mut HtmlWriter, id: FrameId, section: Option<SectionId>) {
    let frame = &writer.site.linked.compiled.frames[id];
    for name in ["html", "body"] {
        let tag = RootTag { name, ..RootTag::default() };
        if frame.root_tags.iter().all(|own| own.name != name) {
            for (_, attributes) in edits(writer, &tag, section) {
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

/// Returns the language that the document's only section names for itself.
pub fn own_language<'a>(writer: &HtmlWriter<'a>, section: Option<SectionId>) -> Option<&'a str> {
    writer.site.linked.catalog[section?].own_language.as_deref()
}

/// Returns the changes to a tag, with their ranges in the frame and in order. The header's own
/// attributes win, except for the language, and classes are added to its own.
fn edits(writer: &HtmlWriter, tag: &RootTag, section: Option<SectionId>) -> Vec<Replacement> {
    let mut edits = Vec::new();
    let mut new = String::new();
    let language = own_language(writer, section).filter(|_| tag.name == "html");
    if let Some(language) = language {
        let attribute = format!("lang=\"{}\"", escape::attribute(language));
        match &tag.language {
            Some(old) => edits.push((old.clone(), attribute)),
            None => new += &format!(" {attribute}"),
        }
    }
    for attribute in taken_over(writer, section) {
        let is_written = attribute.name == "lang" && language.is_some();
        if attribute.element != tag.name || !is_copied(attribute) || is_written {
            continue;
        }
        let value = escape::attribute(&attribute.value);
        if !tag.attribute_names.contains(&attribute.name) {
            new += &format!(" {}=\"{value}\"", attribute.name);
        } else if attribute.name == "class" {
            edits.extend(tag.class_start.map(|start| (start..start, format!("{value} "))));
        }
    }
    edits.extend(non_empty(new).map(|new| (tag.name_end..tag.name_end, new)));
    edits.sort_by_key(|(old, _)| old.start);
    edits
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
