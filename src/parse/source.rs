//! Reads one page or post.

use super::{document, identity, markdown, prose};
use crate::diagnostic::{Finding, Sink};
use crate::model::context::{Context, Spot};
use crate::model::file::FileId;
use crate::model::name::Name;
use crate::model::section::{Section, SectionKind};
use crate::model::template::Template;
use crate::names::MARKDOWN;
use crate::read::metadata::{self, Metadata};
use crate::read::{field, front_matter};
use crate::syntax::placeholder;
use crate::text::slug::tag_slug;
use crate::text::url::has_extension;

/// The section, and its content unless it is a draft that is left out or cannot be read.
pub fn parse(cx: Context, file: FileId) -> (Section, Option<Template>) {
    let entry = &cx.tree[file];
    let (kind, name) = match entry.folder.holds_posts() {
        true => (SectionKind::Post, Name::of_post(entry.inner())),
        false => (SectionKind::Page, Name::of_page(entry.inner())),
    };
    // A fault in a draft must not stop a release, and only the file can say that it is one.
    let held = Sink::default();
    let own = Context { sink: &held, ..cx };
    let mut metadata = Metadata { draft: entry.draft, ..Metadata::default() };
    let outcome = if cx.admits(file) { read(own, file, &mut metadata) } else { Ok(None) };
    let is_read = outcome.is_ok();
    let content = held.ok(outcome).flatten();

    let mut section =
        Section { kind, file: Some(file), draft: metadata.draft, ..Section::default() };
    let unheard = Sink::default();
    identity::assign(
        if is_read { own } else { Context { sink: &unheard, ..cx } },
        file,
        &name,
        &metadata,
        &mut section,
    );
    if section.draft && !cx.options.drafts {
        return (section, None);
    }
    cx.sink.extend(held.into_findings());
    if let Some(content) = &content {
        describe(cx, &mut section, &name, metadata, content);
    }
    (section, content)
}

fn read(cx: Context, file: FileId, metadata: &mut Metadata) -> Result<Option<Template>, Finding> {
    let path = &cx.tree[file].path;
    let text = cx.text(file)?;
    let (fields, start) = front_matter::parse(path, &text)?;
    cx.sink.extend(metadata::repeated_keys(path, &fields));
    metadata.extend(path, fields.clone(), cx.sink);
    if metadata.draft && !cx.options.drafts {
        return Ok(None);
    }
    let mut template = template(cx, text, Spot::new(file, start), metadata.math);
    let head =
        if has_extension(path, MARKDOWN) { Vec::new() } else { document::take_head(&mut template) };
    if !head.is_empty() {
        // Front matter has the last word.
        metadata.extend(path, [head, fields].concat(), cx.sink);
    }
    Ok(Some(template))
}

/// The template of a source or a part, whose content begins at `start`.
pub fn template(cx: Context, mut text: String, start: Spot, math: Option<bool>) -> Template {
    let path = start.file().map_or("", |file| &cx.tree[file].path);
    if has_extension(path, MARKDOWN) {
        return markdown::template(
            cx,
            &text[start.offset as usize..],
            start,
            math.unwrap_or(cx.settings.math),
        );
    }
    crate::fragments::warn_if_stale(&cx.tree.root, path, &text, cx.sink);
    text.drain(..start.offset as usize);
    Template::html(cx, text, start)
}

fn describe(
    cx: Context,
    section: &mut Section,
    name: &Name,
    metadata: Metadata,
    content: &Template,
) {
    section.values = field::as_placeholders(&metadata.others).into_iter().collect();
    section.fields = metadata.others;
    section.menu = metadata.menu;
    section.length = prose::length(content);
    let mut slugs = foldhash::HashSet::default();
    section.tags = metadata.tags.into_iter().filter(|tag| slugs.insert(tag_slug(tag))).collect();

    let is_given = metadata.title.is_some();
    section.title = metadata.title.unwrap_or_else(|| match section.date {
        _ if section.id == "home" => "Home".into(),
        Some(date) if name.words.is_empty() => date.format(&cx.settings.date_format).to_string(),
        _ if name.spaced => name.words.clone(),
        _ => name.words.replace('-', " "),
    });
    if let Some((start, end)) = prose::leading_heading(content) {
        let heading = prose::text(content, &content.between(start, end), &values(cx, section));
        if !is_given && !name.spaced && !heading.is_empty() {
            section.title.clone_from(&heading);
        }
        section.heading = (heading == section.title).then_some((start, end));
    }
    section.needs_heading = is_given && section.heading.is_none();
    let opening = || prose::first_paragraph(content, &values(cx, section)).map(prose::shorten);
    section.description = metadata.description.or_else(opening).unwrap_or_default();
}

/// The values that are known before the site is. Markup has no place in a title or a description.
fn values(cx: Context, section: &Section) -> impl Fn(&str) -> Option<String> {
    move |name| match Section::key(name) {
        _ if placeholder::BLOCKS.contains(&name) => Some(String::new()),
        Some(key) => section.value(key, cx.settings),
        None => cx.settings.value(name),
    }
}
