//! Reads the front matter of each page and post, and sorts the drafts from the sources that are
//! published.

use std::borrow::Cow;
use std::path::Path;
use std::sync::Arc;

use pulldown_cmark::{Event, Parser};
use rayon::prelude::*;

use super::owned::{self, OwnedFolders};
use super::withhold::{Candidate, Judge, Verdict};
use crate::conventions::{file_names, privacy};
use crate::diagnostic::{Finding, Place, Rule, Sink};
use crate::front_matter::metadata::Metadata;
use crate::front_matter::{meta_tags, metadata, stray};
use crate::includes::Includes;
use crate::model::file::{Folder, SiteFile};
use crate::model::settings::Settings;
use crate::model::source::{Body, LeftOut, Source, SourceList};
use crate::model::sources::Sources;
use crate::names::{is_markdown, may_have_front_matter};
use crate::options::Options;
use crate::read::field::Field;
use crate::read::name::is_drafts_folder;
use crate::syntax::html::{self, TokenKind};
use crate::{disk, front_matter};

/// How many files one parallel job reads. It is few enough that no core is left with a long run at
/// the end.
const FILES_A_JOB: usize = 32;

/// The result of reading one page or post.
pub struct Screened {
    metadata: Box<Metadata>,
    pub body: Option<Body>,
    pub verdict: Verdict,
}

/// Reads every source. Returns the files that this build may publish, and the sources with their
/// text.
pub fn sources(
    options: &Options,
    settings: &Settings,
    mut files: Vec<SiteFile>,
    includes: Option<Includes>,
    sink: &Sink,
) -> (Sources, SourceList) {
    let bar = options.progress.sections("Reading", files.len());
    let judge = Judge::new(&options.root, settings, &files);
    let read: Vec<Option<Screened>> = files
        .par_iter_mut()
        .with_max_len(FILES_A_JOB)
        .map(|file| screen(options, &judge, file, sink))
        .inspect(|_| bar.inc(1))
        .collect();
    if !options.drafts {
        mark_owned_files(&options.root, &mut files, &read);
    }
    let sources = Sources::new(&options.root, files.clone(), options.drafts, includes);
    let mut source_list = SourceList::default();
    let mut admitted = sources.all().map(|(id, _)| id);
    for (file, screened) in files.into_iter().zip(read) {
        let id = if options.drafts || !file.draft { admitted.next() } else { None };
        if id.is_none() {
            note_static_draft(&file, sink);
        }
        let Some(Screened { metadata, body, verdict }) = screened else { continue };
        if let Some(file) = id {
            let unlisted = matches!(verdict, Verdict::Unlisted);
            source_list.sources.push(Source { file, metadata, body, unlisted });
            continue;
        }
        if let Verdict::Withheld(reason) = verdict {
            let help = "-d shows it, and without that key or date it is published";
            sink.note(Place::file(&file.path).warning(Rule::Withheld, reason, help));
        }
        source_list.left_out.push(LeftOut { file, metadata });
    }
    drop(admitted);
    (sources, source_list)
}

/// Gives a note for a file in `static/` that is left out, since people expect all of that folder to
/// be published.
fn note_static_draft(file: &SiteFile, sink: &Sink) {
    if file.folder == Folder::Static && file.key.split('/').any(is_drafts_folder) {
        let message = "it is left out, since it lies in a folder called `_drafts`";
        let help = "-d shows it, and from another folder it is published";
        sink.note(Place::file(&file.path).warning(Rule::Withheld, message, help));
    }
}

fn mark_owned_files(root: &Path, files: &mut [SiteFile], read: &[Option<Screened>]) {
    let all_have_galleries = owned::parts_show_galleries(root, files);
    let mut folders = OwnedFolders::default();
    for (file, screened) in files.iter().zip(read) {
        if let Some(Screened { metadata, body, .. }) = screened
            && file.draft
        {
            // A draft that cannot be read may well have a gallery.
            let has_gallery = body.as_ref().is_none_or(|body| owned::mentions_gallery(&body.text));
            folders.add(file, metadata, has_gallery || all_have_galleries);
        }
    }
    folders.mark(files);
}

/// Whether a text file beside the sources says in its front matter that it is a draft. It would
/// otherwise be copied as it is.
fn is_draft_text(options: &Options, judge: &Judge, file: &SiteFile) -> bool {
    if !may_have_front_matter(&file.key) || matches!(file.folder, Folder::Static | Folder::Parts) {
        return false;
    }
    let unheard = Sink::default();
    let screened = read(options, judge, file, &unheard);
    if screened.body.is_some() {
        return screened.verdict.is_draft();
    }
    let text = disk::text(&options.root, &file.path, &unheard).unwrap_or_default();
    stray::on_any_line(&text, &text).iter().any(|field| judge.withholds(field))
}

/// Decides whether a file is a draft, and marks it. Returns what was read if the file is a page or
/// a post.
fn screen(options: &Options, judge: &Judge, file: &mut SiteFile, sink: &Sink) -> Option<Screened> {
    if !file.is_source {
        file.draft = file.draft || is_draft_text(options, judge, file);
        return None;
    }
    // A fault in a draft must not stop a release, so the findings are held until it is known
    // whether this is one.
    let held = Sink::default();
    let screened = read(options, judge, file, &held);
    file.draft = screened.verdict.is_draft();
    if options.drafts || !file.draft {
        sink.extend(held.into_findings());
    }
    if let Verdict::InDoubt(warning) = &screened.verdict {
        sink.add(warning.clone());
    }
    file.is_source = !describes_post_list(file, &screened.metadata);
    file.is_source.then_some(screened)
}

/// Whether the file is an undated `_index.md` among the posts. That describes their list, and is no
/// post itself.
fn describes_post_list(file: &SiteFile, metadata: &Metadata) -> bool {
    file.folder.holds_posts()
        && file_names::is_section_index_file(&file.key)
        && file.name().date.is_none()
        && metadata.date.is_none()
}

/// Reads one source, and judges whether it is published.
pub fn read(options: &Options, judge: &Judge, file: &SiteFile, sink: &Sink) -> Screened {
    let mut metadata: Box<Metadata> = Box::default();
    let mut doubtful = Vec::new();
    let mut body =
        sink.ok(read_front_matter(options, &file.path, &mut metadata, &mut doubtful, sink));
    let mut tags = Vec::new();
    if let Some(body) = &mut body
        && meta_tags::may_hold_head(&body.text[body.start..])
    {
        body.has_head = !is_markdown(&file.path);
        tags = meta_tags(&file.path, &body.text, body.start);
        metadata.extend(&file.path, tags.iter().filter(|tag| is_draft_flag(tag)).cloned(), sink);
    }
    let content = body.as_ref().map_or("", |body| &body.text[body.start..]);
    let stray_keys = body.as_ref().map(|body| front_matter::stray_keys(&body.text, body.start));
    let stray_keys = &[doubtful, stray_keys.unwrap_or_default()].concat();
    let candidate = Candidate { file, metadata: &metadata, tags: &tags, stray_keys, content };
    let verdict = judge.verdict(&candidate);
    Screened { metadata, body, verdict }
}

/// Reads a source's front matter into `metadata`. A fault in it stops a site's build, but not that
/// of a bundled folder. There the keys that may mark a draft despite the fault go into `doubtful`.
fn read_front_matter(
    options: &Options,
    path: &Arc<str>,
    metadata: &mut Metadata,
    doubtful: &mut Vec<Field>,
    sink: &Sink,
) -> Result<Body, Finding> {
    let text = disk::text(&options.root, path, sink)?;
    let (fields, start) = match front_matter::parse(path, &text) {
        Ok(read) => read,
        Err(fault) if options.is_foreign() => {
            sink.add(fault);
            let start = front_matter::content_start(&text);
            doubtful
                .extend(stray::on_any_line(&text, if start == 0 { &text } else { &text[..start] }));
            (Vec::from_iter(front_matter::title_line(&text[..start])), start)
        }
        Err(fault) => return Err(fault),
    };
    if options.is_foreign() {
        doubtful.extend(fields.iter().filter(|field| privacy::is_own_key(&field.key)).cloned());
    }
    sink.extend(metadata::repeated_keys(path, &fields));
    metadata.extend(path, fields, sink);
    Ok(Body { text, start, has_head: false })
}

/// Whether a `<meta>` tag is `draft` or `published` with a flag. `published` may also hold a date,
/// which is read later with the page's head.
fn is_draft_flag(tag: &Field) -> bool {
    privacy::is_own_key(&tag.key) && (privacy::is_switch(&tag.key) || tag.value.as_flag().is_some())
}

/// Returns a field for each `<meta name>` in the content, which begins at `start`.
fn meta_tags(path: &str, text: &str, start: usize) -> Vec<Field> {
    let content = &text[start..];

    let html: Cow<str> =
        if is_markdown(path) { html_in_markdown(content).into() } else { content.into() };
    let tokens = html::tokenise(&html);
    let mut fields = Vec::new();
    let mut samples = 0_usize;
    for tag in tokens.tags(&html) {
        // A tag in one of these is an example, and says nothing of this file.
        if matches!(tag.element.name, "pre" | "code" | "template") {
            samples =
                samples.saturating_add_signed(if tag.kind == TokenKind::Start { 1 } else { -1 });
        } else if tag.opens("meta") && samples == 0 {
            fields.extend(meta_tags::field(&tag, start + tag.span.start()));
        }
    }
    fields
}

/// Returns Markdown with spaces in place of all but its HTML, so that no offset moves.
fn html_in_markdown(text: &str) -> String {
    let mut html = " ".repeat(text.len());
    for (event, range) in Parser::new(text).into_offset_iter() {
        if matches!(event, Event::Html(_) | Event::InlineHtml(_)) {
            html.replace_range(range.clone(), &text[range]);
        }
    }
    html
}
