//! Reads one page or post.

use super::{document, identity, markdown, prose};
use crate::diagnostic::Sink;
use crate::model::context::{Context, Spot};
use crate::model::name::Name;
use crate::model::section::Section;
use crate::model::source::{Body, Source};
use crate::model::template::Template;
use crate::names::MARKDOWN;
use crate::read::field;
use crate::read::metadata::Metadata;
use crate::syntax::placeholder;
use crate::text::slug::tag_slug;
use crate::text::url::has_extension;

/// The section, and its content unless that cannot be read.
pub fn parse(cx: Context, source: Source) -> (Section, Option<Template>) {
    let Source { file, mut metadata, body } = source;
    let entry = &cx.sources[file];
    let content = body.map(|Body { text, start }| {
        let mut template = template(cx, text, Spot::new(file, start), metadata.math);
        if !has_extension(&entry.path, MARKDOWN) {
            metadata.fall_back_on(&entry.path, document::take_head(&mut template), cx.sink);
        }
        template
    });
    // A file that cannot be read may well hold the date that it seems to lack.
    let unheard = Sink::default();
    let name = entry.name();
    let mut section = identity::section(
        entry,
        &name,
        &metadata,
        if content.is_some() { cx.sink } else { &unheard },
    );
    section.file = Some(file);
    if let Some(content) = &content {
        describe(cx, &mut section, &name, metadata, content);
    }
    (section, content)
}

/// The template of a source or a part, whose content begins at `start`.
pub fn template(cx: Context, mut text: String, start: Spot, math: Option<bool>) -> Template {
    let path = start.file().map_or("", |file| &cx.sources[file].path);
    if has_extension(path, MARKDOWN) {
        return markdown::template(
            cx,
            &text[start.offset as usize..],
            start,
            math.unwrap_or(cx.settings.math),
        );
    }
    if let Some(file) = start.file() {
        cx.sources.check_pairs(file, &text, cx.sink);
    }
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
