//! Reads the metadata of each page and post, since only the file can say that it is a draft.

use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;

use pulldown_cmark::{Event, Parser};
use rayon::prelude::*;

use crate::diagnostic::{Finding, Sink};
use crate::disk;
use crate::model::file::{Folder, SiteFile};
use crate::model::source::{Body, LeftOut, Source, Writings};
use crate::model::sources::Sources;
use crate::names::{HTML, MARKDOWN};
use crate::options::Options;
use crate::read::field::Field;
use crate::read::metadata::{self, Metadata};
use crate::read::{foreign, front_matter, meta};
use crate::syntax::html::{self, TokenKind};
use crate::text::url::has_extension;

/// Keeps the drafts out of a release, and reads the rest.
pub fn sources(options: &Options, mut files: Vec<SiteFile>, sink: &Sink) -> (Sources, Writings) {
    let bar = options.progress.sections("Reading", files.len());
    let read: Vec<Option<(Box<Metadata>, Option<Body>)>> = files
        .par_iter_mut()
        .map(|file| {
            file.draft = file.draft || (!file.is_source && is_draft_text(&options.root, file));
            let read = file.is_source.then(|| screen(options, file, sink));
            // Hugo and Zola describe the list of posts in this file.
            let is_list_page = |metadata: &Metadata| {
                file.folder.holds_posts()
                    && file.key.contains("/_index.")
                    && file.name().date.is_none()
                    && metadata.date.is_none()
            };
            file.is_source = read.as_ref().is_some_and(|(metadata, _)| !is_list_page(metadata));
            read.filter(|_| file.is_source)
        })
        .inspect(|_| bar.inc(1))
        .collect();
    let sources = Sources::new(&options.root, files.clone(), options.drafts);
    let (mut writings, mut admitted) = (Writings::default(), sources.all().map(|(id, _)| id));
    for (file, read) in files.into_iter().zip(read) {
        let id = (options.drafts || !file.draft).then(|| admitted.next()).flatten();
        match (id, read) {
            (Some(file), Some((metadata, body))) => {
                writings.sources.push(Source { file, metadata, body })
            }
            (None, Some((metadata, _))) => writings.left_out.push(LeftOut { file, metadata }),
            (_, None) => {}
        }
    }
    drop(admitted);
    (sources, writings)
}

/// Whether a text beside the sources, which would be copied as it is, says that it is a draft.
fn is_draft_text(root: &Path, file: &SiteFile) -> bool {
    const OTHERS: &[&str] =
        &["txt", "text", "mdx", "rst", "org", "adoc", "textile", "njk", "liquid"];
    let is_text = [MARKDOWN, HTML, OTHERS].iter().any(|known| has_extension(&file.key, known));
    if !is_text || matches!(file.folder, Folder::Static | Folder::Parts) {
        return false;
    }
    let (mut metadata, unheard) = (Metadata::default(), Sink::default());
    match read(root, &file.path, &mut metadata, &unheard) {
        Ok(_) => metadata.draft,
        Err(_) => {
            disk::text(root, &file.path, &unheard).is_ok_and(|text| foreign::says_draft(&text))
        }
    }
}

fn screen(options: &Options, file: &mut SiteFile, sink: &Sink) -> (Box<Metadata>, Option<Body>) {
    let mut metadata: Box<Metadata> = Box::default();
    // A fault in a draft must not stop a release, so findings wait until that is known.
    let held = Sink::default();
    let body = held.ok(read(&options.root, &file.path, &mut metadata, &held));
    file.draft |= metadata.draft;
    if file.draft && !options.drafts {
        return (metadata, None);
    }
    sink.extend(held.into_findings());
    (metadata, body)
}

fn read(
    root: &Path,
    path: &Arc<str>,
    metadata: &mut Metadata,
    sink: &Sink,
) -> Result<Body, Finding> {
    let text = disk::text(root, path, sink)?;
    let (fields, start) = front_matter::parse(path, &text)?;
    sink.extend(metadata::repeated_keys(path, &fields));
    metadata.extend(path, fields, sink);
    let has_tags = meta::may_hold_head(&text[start..]);
    if has_tags {
        metadata.extend(path, draft_tags(path, &text, start), sink);
    }
    Ok(Body { text, start, has_head: has_tags && !has_extension(path, MARKDOWN) })
}

/// Each `<meta name="draft">` and `<meta name="published">` of the content.
fn draft_tags(path: &str, text: &str, start: usize) -> Vec<Field> {
    let content = &text[start..];

    let html: Cow<str> = if has_extension(path, MARKDOWN) {
        html_in_markdown(content).into()
    } else {
        content.into()
    };
    let tokens = html::tokenise(&html);
    let (mut fields, mut samples) = (Vec::new(), 0_usize);
    for tag in (0..tokens.list.len()).map(|index| tokens.tag(&html, index)) {
        // A tag in one of these is an example, and says nothing of this file.
        if matches!(tag.element.name, "pre" | "code" | "template") {
            samples =
                samples.saturating_add_signed(if tag.kind == TokenKind::Start { 1 } else { -1 });
        } else if tag.opens("meta") && samples == 0 {
            fields.extend(meta::field(&tag, start + tag.span.start()));
        }
    }
    fields.retain(|field| ["draft", "published"].contains(&&*field.key));
    // `published` may also hold a date, which is left for the page's head to give.
    fields.retain(|field| field.key == "draft" || field.value.as_flag().is_some());
    fields
}

/// The text with all but its HTML blanked out, so that no offset moves.
fn html_in_markdown(text: &str) -> String {
    let mut html = " ".repeat(text.len());
    for (event, range) in Parser::new(text).into_offset_iter() {
        if matches!(event, Event::Html(_) | Event::InlineHtml(_)) {
            html.replace_range(range.clone(), &text[range]);
        }
    }
    html
}
