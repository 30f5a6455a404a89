//! The header, with what totem adds to its `<head>`, and the footer.

use std::collections::BTreeSet;

use super::page::{Page, PageKind};
use super::urls::escape_url;
use crate::model::compiled::Owner;
use crate::model::id::{FileId, FrameId};
use crate::model::links::Target;
use crate::model::markup::{Cursor, Role, Syntax};
use crate::names::{ATOM, RSS};
use crate::text::{escape, url};
use crate::theme;

/// `own` is what this page adds to the head, `sheets` are its sections' styles, and `shown` those sections.
pub fn header(
    page: &mut Page,
    id: FrameId,
    own: &str,
    sheets: &str,
    shown: impl Iterator<Item = Owner>,
) {
    let cx = page.site.cx;
    let compiled = page.site.linked.compiled;
    let owner = Owner::Frame(id);
    let frame = &compiled.frames[id];
    if !frame.has_doctype {
        page.push(&["<!DOCTYPE html>\n"]);
        if !frame.has_root {
            page.push(&[
                "<html lang=\"",
                &escape::attribute(&cx.settings.language),
                "\"",
                page.site.direction(),
                ">",
            ]);
        }
    }
    page.markup(owner, Cursor::default()..frame.head_start);
    if !frame.has_charset {
        page.push(&["<meta charset=\"utf-8\">"]);
    }
    if page.site.has_layers {
        // The layer that is named first is the weakest.
        page.push(&["<style>@layer totem;</style>"]);
    }
    page.markup(owner, frame.head_start..frame.head_end);
    if frame.fixed_title.is_none()
        && !frame.has_page_title
        && !matches!(page.kind, PageKind::Split { .. })
    {
        page.push(&["<title>", &escape::text(page.site.name), "</title>\n"]);
    }
    if cx.options.drafts {
        page.push(&["<meta name=\"robots\" content=\"noindex\">\n"]);
    }
    page.push(&[own]);
    feed_link(page, id, RSS, "rss");
    if cx.settings.url.is_some() {
        feed_link(page, id, ATOM, "atom");
    }
    let part_files: BTreeSet<&FileId> =
        shown.chain([owner]).flat_map(|owner| &compiled.markup(owner).facts.part_files).collect();
    part_files.into_iter().for_each(|file| part_file(page, *file));
    page.push(&[sheets]);
    if cx.settings.reader_script {
        page.push(&["<script>{", &theme::compact_script(theme::READER_JS), "}</script>\n"]);
    }
    page.markup(owner, frame.head_end..frame.middle);
}

pub fn footer(page: &mut Page, id: FrameId) {
    let frame = &page.site.linked.compiled.frames[id];
    page.markup(Owner::Frame(id), frame.middle..frame.markup.end());
}

fn feed_link(page: &mut Page, frame: FrameId, path: &'static str, kind: &str) {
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
