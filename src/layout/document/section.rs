//! Writes a `<section>`: its start tag, its content, its lightboxes, and an anchor for each id that
//! it once had.

use super::lightbox;
use crate::isolate::css::confine::KEYS;
use crate::layout::render::urls::escape_url;
use crate::layout::render::{HtmlWriter, return_anchor, search};
use crate::layout::site::Site;
use crate::layout::site::marks::PLACE;
use crate::layout::site::route::Route;
use crate::model::compiled::Owner;
use crate::model::id::SectionId;
use crate::model::markup::{Cursor, Syntax};
use crate::syntax::css;
use crate::text::{escape, url};

/// Writes the section, and calls `content` to write what stands inside it.
pub fn write(writer: &mut HtmlWriter, index: SectionId, content: impl FnOnce(&mut HtmlWriter)) {
    let section = &writer.site.linked.catalog[index];
    let links = &writer.site.linked.links[Owner::Section(index)];
    let owner = Owner::Section(index);
    let markup = &writer.site.linked.compiled.sections[index];
    // The head of a source that is a whole document stands before the section, where `:first-child`
    // does not count it.
    writer.markup(owner, Cursor::default()..markup.facts.head_end);
    if let Some(id) = &links.radio_form {
        // The form comes first, since a radio button that is parsed before its form joins the whole
        // page's group.
        writer.push(&["<form id=\"", id, "\" method=\"dialog\" hidden></form>"]);
    }
    writer.push(&["<section id=\"", &escape::attribute(&section.id), "\""]);
    section_attributes(writer, index);
    if !links.takes_over_root {
        writer.markup(owner, markup.facts.head_end..markup.facts.body_start);
    }
    if writer.site.is_stack() {
        focus_attributes(writer, index);
        writer.push(&[&search::attributes(writer, index)]);
    }
    writer.push(&[">"]);
    if section.draft {
        writer.push(&["<p class=\"draft-mark\">", &writer.site.word_in(owner, "draft"), "</p>\n"]);
    }
    if writer.site.linked.run_on_own_pages.contains(&index) {
        let href = escape_url(&writer.urls.own_page_url(index, None), Syntax::Attribute);
        writer.push(&[
            "<p class=\"own-page\"><a href=\"",
            &href,
            "\">",
            &writer.site.word_in(owner, "own_page"),
            "</a></p>\n",
        ]);
    }
    content(writer);
    lightboxes(writer, index);
    for (number, (former, _)) in links.former_ids.iter().enumerate() {
        writer.out += &format!(
            "<span id=\"{}\" class=\"alias\" style=\"top:anchor(--totem-{number} top,0px)\"></span>",
            escape::attribute(&**former)
        );
    }
    if writer.site.is_stack() {
        for old in section.old_ids() {
            // An id cannot hold a space, but a browser also tries the fragment as it is encoded.
            let id = if old.contains(' ') { url::encode_as_browser(old) } else { old.into() };
            writer.push(&["<span id=\"", &escape::attribute(id), "\" class=\"alias\"></span>"]);
        }
    }
    writer.push(&["</section>\n"]);
}

/// Writes the section's lightboxes, and the anchor to which closing one leads.
pub fn lightboxes(writer: &mut HtmlWriter, index: SectionId) {
    let section = &writer.site.linked.catalog[index];
    let links = &writer.site.linked.links[Owner::Section(index)];
    for lightbox in &links.lightboxes {
        let return_id = lightbox.return_id.as_ref().or(links.return_id.as_ref());
        lightbox::write(
            writer,
            Owner::Section(index),
            lightbox,
            return_id.map_or(&section.id, |id| id),
            &links.lightboxes,
        );
    }
    if let Some(id) = &links.return_id {
        writer.push(&[&return_anchor(id)]);
    }
}

/// Writes the attributes that the section has in every kind of document, such as `class` and
/// `lang`.
fn section_attributes(writer: &mut HtmlWriter, index: SectionId) {
    let site = writer.site;
    let section = &writer.site.linked.catalog[index];
    let style_scope = site.linked.compiled.sections[index].style_scope();
    // A section that hands its classes to the real `<html>` and `<body>` does not have them itself.
    let has_classes = !site.linked.links[Owner::Section(index)].takes_over_root;
    let own = if has_classes { style_scope } else { None };
    let own = own.into_iter().flat_map(|style_scope| &style_scope.classes).map(String::as_str);
    let classes: Vec<&str> =
        [&*section.class].into_iter().chain(section.draft.then_some("draft")).chain(own).collect();
    let keys = site
        .linked
        .sheets
        .by_owner
        .get(&Owner::Section(index))
        .map(|styles| styles.keys.clone() + &Route::new(site).digits(styles.number))
        .unwrap_or_default();
    let follows_title = site.cx.settings.reader_script && site.is_stack();
    let title = if follows_title { site.tab_title(index, &section.title) } else { String::new() };
    let (language, direction) = section.language(site.cx.settings);
    for (name, value) in [
        ("lang", language),
        ("dir", direction),
        ("class", classes.join(" ").trim_start()),
        (KEYS, &keys),
        ("data-title", &title),
        ("data-chapter", rank_of_chapter(site, index)),
        (PLACE, &site.marks.place(site.linked.catalog, index)),
    ] {
        if !value.is_empty() {
            writer.push(&[" ", name, "=\"", &escape::attribute(value), "\""]);
        }
    }
    if site.linked.compiled.sections[index].facts.has_quirks {
        writer.push(&[" data-quirks"]);
    }
    if style_scope.is_some_and(|style_scope| style_scope.is_document) {
        writer.push(&[" data-document"]);
    }
}

/// Returns the value of `data-chapter`, by which "Whole book" finds the sections that it shows. The
/// first page of each entry at the top level is `top`, and begins a new sheet in print.
fn rank_of_chapter(site: &Site, index: SectionId) -> &'static str {
    if !site.has_book_theme() || !site.is_stack() {
        return "";
    }
    let catalog = site.linked.catalog;
    let Some(top) = catalog.path_in_order(index).first() else { return "" };
    let first_page = catalog.reading_order.entries[*top].first_page();
    if first_page == catalog[index].file { "top" } else { "inner" }
}

/// Writes the attributes that let focus follow a link to the section, so that a screen reader says
/// its title.
fn focus_attributes(writer: &mut HtmlWriter, index: SectionId) {
    let markup = &writer.site.linked.compiled.sections[index];
    let taken_over = &markup.text[markup.facts.head_end.text..markup.facts.body_start.text];
    if !taken_over.contains(" tabindex=") {
        writer.push(&[" tabindex=\"-1\""]);
    }
    let title = &writer.site.linked.catalog[index].title;
    if !taken_over.contains(" aria-label") && !title.trim().is_empty() {
        writer.push(&[" aria-label=\"", &escape::attribute(title), "\""]);
    }
}

/// Returns the `<style>` that places the anchor for each former id at the element which had it.
/// Without this, the anchors are at the top of the section.
pub fn anchor_names(writer: &HtmlWriter, section: SectionId) -> String {
    let former = writer.site.linked.links[Owner::Section(section)].former_ids.iter().enumerate();
    let rules: String = former
        .map(|(number, (_, id))| {
            format!(":where(#{}){{anchor-name:--totem-{number}}}", css::identifier(id))
        })
        .collect();
    if rules.is_empty() { rules } else { format!("<style>{rules}</style>\n") }
}
