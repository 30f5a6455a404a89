//! Writes the frame: the header, with what totem adds to its `<head>`, and the footer.

use std::sync::LazyLock;

use super::root;
use crate::layout::render::urls::escape_url;
use crate::layout::render::{HtmlWriter, RenderMode};
use crate::model::compiled::Owner;
use crate::model::id::{FileId, FrameId, SectionId};
use crate::model::links::Target;
use crate::model::markup::{Cursor, Role, Syntax};
use crate::model::output_path::OutputPath;
use crate::text::{escape, url};
use crate::theme;

/// Writes all that stands before the sections.
///
/// `own` is what this document adds to the head, and `sheets` are the styles of its sections.
/// `only` is the section of a document that holds just one.
pub fn header(
    writer: &mut HtmlWriter,
    id: FrameId,
    own: &str,
    sheets: &str,
    only: Option<SectionId>,
) {
    let cx = writer.site.cx;
    let compiled = writer.site.linked.compiled;
    let frame = &compiled.frames[id];
    if !frame.has_doctype {
        writer.push(&["<!DOCTYPE html>\n"]);
        if !frame.has_root {
            let language = escape::attribute(
                root::own_language(writer, only).unwrap_or(&cx.settings.language),
            );
            writer.push(&["<html lang=\"", &language, "\"", writer.site.direction(), ">"]);
        }
    }
    root::write_frame(writer, id, Cursor::default()..frame.head_start, only);
    if !frame.has_charset {
        writer.push(&["<meta charset=\"utf-8\">"]);
    }
    if writer.site.css.has_layers {
        // The layer that is named first is the weakest, and the site's own layers must win over
        // totem's.
        writer.push(&["<style>@layer totem;</style>"]);
    }
    root::write_frame(writer, id, frame.head_start..frame.head_end, only);
    if frame.fixed_title.is_none() && !frame.has_page_title && writer.site.is_stack() {
        writer.push(&["<title>", &escape::text(writer.site.name), "</title>\n"]);
    }
    forbid_indexing_of_drafts(writer);
    writer.push(&[own]);
    let has_feeds = cx.options.bundle.is_none();
    if has_feeds {
        feed_link(writer, id, &OutputPath::RSS, "rss");
    }
    if has_feeds && cx.settings.url.is_some() {
        feed_link(writer, id, &OutputPath::ATOM, "atom");
    }
    match only {
        Some(section) => {
            part_files(writer, [Owner::Section(section), Owner::Frame(id)].into_iter())
        }
        None => part_files(writer, compiled.owners()),
    }
    writer.push(&[sheets]);
    if cx.settings.reader_script {
        reader_script(writer);
    }
    root::write_frame(writer, id, frame.head_end..frame.middle, only);
    root::write_missing_tags(writer, id, only);
}

/// The part of the reader script that every page has. It is compacted once, and not for each page.
static READER_CODE: LazyLock<String> =
    LazyLock::new(|| [theme::READER_JS, theme::COPY_JS].map(theme::compact_script).concat());

/// Writes the script of the `reader_script` setting.
fn reader_script(writer: &mut HtmlWriter) {
    let words = ["nothing_here", "copy", "copied"].map(|key| &writer.site.cx.settings.words[key]);
    let words = serde_json::json!(words).to_string().replace('<', "\\u003c");
    writer.push(&["<script>{const[lost,copy,copied]=", &words, ";"]);
    if writer.site.is_stack() && !matches!(writer.mode, RenderMode::InIframe) {
        writer.push(&[&theme::compact_script(theme::ARRIVAL_JS)]);
    }
    writer.push(&[&READER_CODE, "}</script>\n"]);
}

/// Asks search engines to pass over a build that has drafts in it.
pub fn forbid_indexing_of_drafts(writer: &mut HtmlWriter) {
    if writer.site.cx.options.drafts {
        writer.push(&["<meta name=\"robots\" content=\"noindex\">\n"]);
    }
}

/// Links the stylesheets and scripts of the parts that the `shown` markups use, each only once.
pub fn part_files(writer: &mut HtmlWriter, shown: impl Iterator<Item = Owner>) {
    for file in writer.site.linked.compiled.part_files(shown) {
        part_file(writer, file);
    }
}

/// Writes all that stands after the sections.
pub fn footer(writer: &mut HtmlWriter, id: FrameId) {
    let frame = &writer.site.linked.compiled.frames[id];
    writer.markup(Owner::Frame(id), frame.middle..frame.markup.end());
}

/// Links a feed, unless the header's own head links it already.
fn feed_link(writer: &mut HtmlWriter, frame: FrameId, path: &'static OutputPath, kind: &str) {
    let linked = writer.site.linked;
    let mut in_head =
        linked.slots(Owner::Frame(frame)).take(linked.compiled.frames[frame].head_end.slot);
    if !in_head.any(|(_, target)| *target == Target::Output(path)) {
        let title = escape::attribute(writer.site.name);
        let href = escape_url(&writer.urls.path_url(path), Syntax::Attribute);
        writer.out += &format!(
            "<link rel=\"alternate\" type=\"application/{kind}+xml\" title=\"{title}\" href=\"{href}\">\n"
        );
    }
}

fn part_file(writer: &mut HtmlWriter, file: FileId) {
    let href = |role: Role| escape_url(&writer.urls.file_url(file, role), Syntax::Attribute);
    let element = match writer.mode {
        _ if url::has_extension(&writer.site.cx.sources[file].key, &["js"]) => {
            format!("<script src=\"{}\" defer></script>", href(Role::Script))
        }
        RenderMode::Inline(embedder) => {
            embedder.style_element(&Target::File(file, "".into()), "").unwrap_or_default()
        }
        _ => format!("<link rel=\"stylesheet\" href=\"{}\">", href(Role::Stylesheet)),
    };
    writer.push(&[&element, "\n"]);
}
