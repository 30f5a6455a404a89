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

impl Page<'_> {
    /// `own` is what this page adds to the head, `sheets` are its sections' styles, and `shown` those sections.
    pub fn header(
        &mut self,
        id: FrameId,
        own: &str,
        sheets: &str,
        shown: impl Iterator<Item = Owner>,
    ) {
        let (cx, compiled) = (self.site.cx, self.site.linked.compiled);
        let (owner, frame) = (Owner::Frame(id), &compiled.frames[id]);
        if !frame.has_doctype {
            self.push(&["<!DOCTYPE html>\n"]);
            if !frame.has_root {
                self.push(&[
                    "<html lang=\"",
                    &escape::attribute(&cx.settings.language),
                    "\"",
                    self.site.direction(),
                    ">",
                ]);
            }
        }
        self.markup(owner, Cursor::default()..frame.head_start);
        if !frame.has_charset {
            self.push(&["<meta charset=\"utf-8\">"]);
        }
        if self.site.has_layers {
            // The layer that is named first is the weakest.
            self.push(&["<style>@layer totem;</style>"]);
        }
        self.markup(owner, frame.head_start..frame.head_end);
        if frame.fixed_title.is_none()
            && !frame.has_page_title
            && !matches!(self.kind, PageKind::Split { .. })
        {
            self.push(&["<title>", &escape::text(self.site.name), "</title>\n"]);
        }
        if cx.options.drafts {
            self.push(&["<meta name=\"robots\" content=\"noindex\">\n"]);
        }
        self.push(&[own]);
        self.feed_link(id, RSS, "rss");
        if cx.settings.url.is_some() {
            self.feed_link(id, ATOM, "atom");
        }
        let part_files: BTreeSet<&FileId> = shown
            .chain([owner])
            .flat_map(|owner| &compiled.markup(owner).facts.part_files)
            .collect();
        part_files.into_iter().for_each(|file| self.part_file(*file));
        self.push(&[sheets]);
        if cx.settings.reader_script {
            self.push(&["<script>{", &theme::compact_script(theme::READER_JS), "}</script>\n"]);
        }
        self.markup(owner, frame.head_end..frame.middle);
    }

    pub fn footer(&mut self, id: FrameId) {
        let frame = &self.site.linked.compiled.frames[id];
        self.markup(Owner::Frame(id), frame.middle..frame.markup.end());
    }

    fn feed_link(&mut self, frame: FrameId, path: &'static str, kind: &str) {
        let linked = self.site.linked;
        let mut in_head =
            linked.slots(Owner::Frame(frame)).take(linked.compiled.frames[frame].head_end.slot);
        if !in_head.any(|(_, target)| *target == Target::Output(path)) {
            let (title, href) = (
                escape::attribute(self.site.name),
                escape_url(&self.path_url(path), Syntax::Attribute),
            );
            self.out += &format!(
                "<link rel=\"alternate\" type=\"application/{kind}+xml\" title=\"{title}\" href=\"{href}\">\n"
            );
        }
    }

    fn part_file(&mut self, file: FileId) {
        let href = |role: Role| escape_url(&self.file_url(file, role), Syntax::Attribute);
        let element = match self.kind {
            _ if url::has_extension(&self.site.cx.sources[file].key, &["js"]) => {
                format!("<script src=\"{}\" defer></script>", href(Role::Script))
            }
            PageKind::Inline(embedder) => {
                embedder.style_element(&Target::File(file, "".into()), "").unwrap_or_default()
            }
            _ => format!("<link rel=\"stylesheet\" href=\"{}\">", href(Role::Stylesheet)),
        };
        self.push(&[&element, "\n"]);
    }
}
