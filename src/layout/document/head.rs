//! The header, with what totem adds to its `<head>`, and the footer.

use std::collections::BTreeSet;

use super::root;
use crate::layout::render::urls::escape_url;
use crate::layout::render::{Page, PageKind};
use crate::model::compiled::Owner;
use crate::model::id::{FileId, FrameId, SectionId};
use crate::model::links::Target;
use crate::model::markup::{Cursor, Role, Syntax};
use crate::model::output_path::OutputPath;
use crate::text::{escape, url};
use crate::theme;

/// `own` is what this page adds to the head, and `sheets` are its sections' styles. `only` is the
/// section of a page that has just one.
pub fn header(page: &mut Page, id: FrameId, own: &str, sheets: &str, only: Option<SectionId>) {
    let cx = page.site.cx;
    let compiled = page.site.linked.compiled;
    let frame = &compiled.frames[id];
    if !frame.has_doctype {
        page.push(&["<!DOCTYPE html>\n"]);
        if !frame.has_root {
            let language = escape::attribute(&cx.settings.language);
            page.push(&["<html lang=\"", &language, "\"", page.site.direction(), ">"]);
        }
    }
    root::write_frame(page, id, Cursor::default()..frame.head_start, only);
    if !frame.has_charset {
        page.push(&["<meta charset=\"utf-8\">"]);
    }
    if page.site.css.has_layers {
        // The layer that is named first is the weakest.
        page.push(&["<style>@layer totem;</style>"]);
    }
    root::write_frame(page, id, frame.head_start..frame.head_end, only);
    if frame.fixed_title.is_none() && !frame.has_page_title && page.site.is_stacked() {
        page.push(&["<title>", &escape::text(page.site.name), "</title>\n"]);
    }
    forbid_indexing_of_drafts(page);
    page.push(&[own]);
    feed_link(page, id, &OutputPath::RSS, "rss");
    if cx.settings.url.is_some() {
        feed_link(page, id, &OutputPath::ATOM, "atom");
    }
    match only {
        Some(section) => part_files(page, [Owner::Section(section), Owner::Frame(id)].into_iter()),
        None => part_files(page, compiled.owners()),
    }
    page.push(&[sheets]);
    if cx.settings.reader_script {
        reader_script(page);
    }
    root::write_frame(page, id, frame.head_end..frame.middle, only);
    root::write_missing_tags(page, id, only);
}

fn reader_script(page: &mut Page) {
    let words = serde_json::json!(&page.site.cx.settings.words["nothing_here"]).to_string();
    page.push(&["<script>{const lost=", &words.replace('<', "\\u003c"), ";"]);
    if page.site.is_stacked() && !matches!(page.kind, PageKind::InIframe) {
        page.push(&[&theme::compact_script(theme::ARRIVAL_JS)]);
    }
    page.push(&[&theme::compact_script(theme::READER_JS), "}</script>\n"]);
}

pub fn forbid_indexing_of_drafts(page: &mut Page) {
    if page.site.cx.options.drafts {
        page.push(&["<meta name=\"robots\" content=\"noindex\">\n"]);
    }
}

/// Links the stylesheets and scripts of the parts that these markups use, each once.
pub fn part_files(page: &mut Page, shown: impl Iterator<Item = Owner>) {
    let compiled = page.site.linked.compiled;
    let files: BTreeSet<&FileId> =
        shown.flat_map(|owner| &compiled.markup(owner).facts.part_files).collect();
    files.into_iter().for_each(|file| part_file(page, *file));
}

pub fn footer(page: &mut Page, id: FrameId) {
    let frame = &page.site.linked.compiled.frames[id];
    page.markup(Owner::Frame(id), frame.middle..frame.markup.end());
}

fn feed_link(page: &mut Page, frame: FrameId, path: &'static OutputPath, kind: &str) {
    let linked = page.site.linked;
    let mut in_head =
        linked.slots(Owner::Frame(frame)).take(linked.compiled.frames[frame].head_end.slot);
    if !in_head.any(|(_, target)| *target == Target::Output(path)) {
        let title = escape::attribute(page.site.name);
        let href = escape_url(&page.urls.path_url(path), Syntax::Attribute);
        page.out += &format!(
            "<link rel=\"alternate\" type=\"application/{kind}+xml\" title=\"{title}\" href=\"{href}\">\n"
        );
    }
}

fn part_file(page: &mut Page, file: FileId) {
    let href = |role: Role| escape_url(&page.urls.file_url(file, role), Syntax::Attribute);
    let element = match page.kind {
        _ if url::has_extension(&page.site.cx.sources[file].key, &["js"]) => {
            format!("<script src=\"{}\" defer></script>", href(Role::Script))
        }
        PageKind::Inline(embedder) => {
            embedder.style_element(&Target::File(file, "".into()), "").unwrap_or_default()
        }
        _ => format!("<link rel=\"stylesheet\" href=\"{}\">", href(Role::Stylesheet)),
    };
    page.push(&[&element, "\n"]);
}
