//! Turns one page or post into a section, and its text into a template.

use std::cell::LazyCell;
use std::sync::Arc;

use foldhash::HashSet;

use super::heading::LeadingHeading;
use super::markdown::Dialect;
use super::order::summary::Summary;
use super::title::{self, ContentTitle};
use super::unshown::{ShowingParts, View};
use super::{addresses, document, identity, markdown, prose};
use crate::conventions::{hero, keys, template_tag};
use crate::diagnostic::{Rule, Sink};
use crate::front_matter::properties::Properties;
use crate::model::context::{Context, Spot};
use crate::model::id::FileId;
use crate::model::section::{Digest, Section, SectionKind};
use crate::model::source::{Body, Source};
use crate::model::template::Template;
use crate::names::is_markdown;
use crate::read::{date, field};
use crate::syntax::{placeholder, samples};
use crate::text::language_tag;
use crate::text::slug::tag_key;

/// The form in which a source's content is held at the moment.
pub enum ContentState {
    /// There is no content, since totem made the section up or the file cannot be read.
    None,
    /// The file's text, with the position at which its content begins.
    Text(String, Spot),
    Parsed(Arc<Template>),
    /// The content has been dropped to save memory. Few sources are ever asked for again.
    Released,
}

/// The facts from the front matter that matter only once the content is parsed.
#[derive(Default)]
pub struct ContentOptions {
    pub has_title: bool,
    /// Whether the source's name is fit for a heading: its link in `SUMMARY.md`, or a file's name
    /// that has spaces and so is a title as typed. In a book any name is, since every chapter needs
    /// one.
    pub has_readable_name: bool,
    pub dialect: Dialect,
    pub extent: Option<Extent>,
}

/// The facts that are needed to read a source's content a second time.
#[derive(Clone, Copy)]
pub struct Extent {
    /// The length of the file's whole text, by which a change to the file is noticed.
    pub length: usize,
    /// The offset at which the front matter ends.
    start: usize,
    has_head: bool,
}

/// A source that has its section, and is on its way into the catalog.
pub struct Identified {
    pub section: Section,
    pub content: ContentState,
    pub options: ContentOptions,
}

impl ContentState {
    /// Returns the content as a template, and parses it if it is still text.
    pub fn parse(&mut self, cx: Context, dialect: &Dialect) -> Option<Arc<Template>> {
        if let Self::Text(text, start) = self {
            *self = Self::Parsed(template(cx, std::mem::take(text), *start, dialect).into());
        }
        if let Self::Parsed(template) = self { Some(template.clone()) } else { None }
    }
}

/// Makes a source's section. The content is parsed now only if the catalog needs its head or its
/// heading.
pub fn identify(
    cx: Context,
    parts: &ShowingParts,
    summary: &Summary,
    source: Source,
) -> Identified {
    let Source { file, mut metadata, body, unlisted } = source;
    let entry = &cx.sources[file];
    let extent = body.as_ref().map(|body| Extent {
        length: body.text.len(),
        start: body.start,
        has_head: body.has_head,
    });
    let mut content = match body {
        None => ContentState::None,
        Some(Body { text, start, has_head: true }) => {
            let mut template = template(cx, text, Spot::new(file, start), &Dialect::default());
            metadata.fall_back_on(
                &entry.path,
                document::take_head(&mut template, cx.settings.has_theme()),
                cx.sink,
            );
            ContentState::Parsed(template.into())
        }
        Some(Body { text, start, .. }) => ContentState::Text(text, Spot::new(file, start)),
    };
    // A file that cannot be read may well hold the date that it seems to lack, so that is not
    // reported.
    let unheard = Sink::default();
    let sink = if matches!(content, ContentState::None) { &unheard } else { cx.sink };
    let name = entry.name();
    metadata.add_borrowed_keys();
    if cx.settings.is_book() {
        metadata.keep_rooted_slug_as_key();
    }
    if cx.options.is_foreign() {
        metadata.keep_aliases_as_key();
    }
    let mut section = identity::section(entry, &name, &metadata, sink);
    section.file = Some(file);
    if cx.settings.is_book() && section.kind == SectionKind::Page {
        // A manual's folders have names such as `meta` and `pages`, which are classes of the theme.
        section.class.clear();
    }
    section.unlisted = unlisted;
    report_future_date(cx, file, &section);
    section.values = field::as_placeholders(&metadata.others).into_iter().collect();
    keys::add_synonyms(&mut section.values);
    section.properties = Properties::read(&metadata.others, &section.values);
    addresses::add(cx.settings, &mut section, &name, &metadata);
    if let ContentState::Parsed(template) = &content {
        section.is_verbatim =
            cx.settings.layout.has_own_pages() && document::is_finished(cx, template);
    }

    section.own_language = own_language(&section, &content);
    section.own_words = section.own_language.as_ref().and_then(|tag| cx.settings.words_of(tag));
    section.fields = metadata.others;
    section.menu = metadata.menu;
    section.description = metadata.description;
    let mut seen = HashSet::default();
    section.tags = metadata.tags.into_iter().filter(|tag| seen.insert(tag_key(tag))).collect();

    let preface =
        if cx.settings.is_book() { hero::markdown(&section.fields) } else { String::new() };
    let listed_name = summary.name(file);
    let options = ContentOptions {
        has_title: metadata.title.is_some(),
        has_readable_name: name.spaced || listed_name.is_some() || cx.settings.is_book(),
        dialect: Dialect {
            math: metadata.math,
            language: section.properties.language.clone(),
            words: section.own_words.clone(),
            preface,
        },
        extent,
    };
    let given = metadata.title.or(listed_name.map(String::from));
    section.title = given.unwrap_or_else(|| title::from_name(cx, &section, &name));
    let may_be_note =
        section.kind == SectionKind::Post && (name.words.is_empty() || metadata.wants_no_title);
    if !options.has_title
        && (!name.spaced || listed_name.is_some() || may_be_note)
        && let Some(template) = content.parse(cx, &options.dialect)
    {
        take_title(cx, parts, &mut section, &template, may_be_note);
    }
    Identified { section, content, options }
}

/// Gives the section the title that its content has, if that has one.
fn take_title(
    cx: Context,
    parts: &ShowingParts,
    section: &mut Section,
    content: &Template,
    may_be_note: bool,
) {
    // Few headings show the length, and counting it is slow.
    let digest = LazyCell::new(|| Digest { length: prose::length(content), ..Digest::default() });
    let found = {
        let values = values(cx, section, || &*digest);
        let view = View::new(&values, parts);
        title::from_content(cx, section, content, view, may_be_note)
    };
    if matches!(found, Some(ContentTitle::FirstWords(_))) {
        section.name_of_note = Some(section.title.clone());
    }
    if let Some(ContentTitle::Heading(text) | ContentTitle::FirstWords(Some(text))) = found {
        section.title = text;
    }
}

/// Returns the language that a source names for itself. A `lang` that is no tag, such as `python`,
/// is the author's own data.
fn own_language(section: &Section, content: &ContentState) -> Option<String> {
    let tag = match (&section.properties.language, content) {
        (Some(tag), _) => tag.clone(),
        (None, ContentState::Parsed(template)) => document::language(template)?,
        (None, _) => return None,
    };
    (!tag.is_empty() && language_tag::is_valid(&tag)).then(|| tag.replace('_', "-"))
}

fn report_future_date(cx: Context, file: FileId, section: &Section) {
    let Some(day) = section.date.map(|date| date.date_naive()) else { return };
    let is_published = section.kind == SectionKind::Post && !section.draft;
    if is_published && date::earliest_start(day) > cx.settings.now {
        let message = format!("it is published, though its date is {day}");
        cx.note(file, Rule::FutureDate, message, "set `schedule = true` to hold it until then");
    }
}

/// Reads and parses a source's content once more. Returns `None` if the file has changed meanwhile.
pub fn read_again(cx: Context, file: FileId, options: &ContentOptions) -> Option<ContentState> {
    let Extent { length, start, has_head } = options.extent?;
    let text = cx
        .sources
        .text(file, cx.sink)
        .ok()
        .filter(|text| text.len() == length && text.is_char_boundary(start))?;
    let mut template = template(cx, text, Spot::new(file, start), &options.dialect);
    if has_head {
        document::take_head(&mut template, cx.settings.has_theme());
    }
    Some(ContentState::Parsed(template.into()))
}

/// Parses a source or a part, whose content begins at `start` of its `text`.
pub fn template(cx: Context, mut text: String, start: Spot, dialect: &Dialect) -> Template {
    let path = start.file().map_or("", |file| &cx.sources[file].path);
    report_raw(cx, &text, start);
    if is_markdown(path) {
        return markdown::template(cx, &text[start.offset as usize..], start, dialect);
    }
    if let Some(file) = start.file() {
        cx.sources.check_pairs(file, &text, cx.sink);
    }
    text.drain(..start.offset as usize);
    Template::html(cx, text, start)
}

/// Reports `{% raw %}` markers in code. Liquid takes them out even there, and the `liquid-tag` rule
/// does not look into code.
fn report_raw(cx: Context, text: &str, start: Spot) {
    let content = &text[start.offset as usize..];
    if memchr::memmem::find(content.as_bytes(), b"endraw").is_none() {
        return;
    }
    let code =
        samples::find(content, start.file().is_some_and(|file| is_markdown(&cx.sources[file].key)));
    for (opening, _) in template_tag::raw_pairs(content)
        .into_iter()
        .filter(|(opening, closing)| samples::holds_pair(&code, content, opening, closing))
    {
        cx.warn(
            start.moved_to(start.offset as usize + opening.start),
            Rule::ForeignSyntax,
            "this `raw` marker is shown in the code",
            "run `totem lint --fix`",
        );
    }
}

/// Reads from a section's content its description, its length and how its title is shown.
pub fn digest(
    cx: Context,
    parts: &ShowingParts,
    section: &Section,
    options: &ContentOptions,
    content: Option<&Template>,
) -> Digest {
    let mut digest = Digest { needs_heading: options.has_title, ..Digest::default() };
    let Some(content) = content else { return digest };
    digest.length = prose::length(content);
    let heading =
        LeadingHeading::find(cx, content, View::new(&values(cx, section, || &digest), parts));
    digest.heading =
        heading.filter(|heading| heading.repeats(&section.title)).map(|heading| heading.tokens);
    digest.styled_title = digest.heading.and_then(|(start, end)| {
        let values = values(cx, section, || &digest);
        prose::styled_text(content, &content.between(start, end), View::new(&values, parts))
    });
    digest.is_named_only = options.has_readable_name
        && content.head.is_none()
        && !content.tags(&content.body).any(|(_, tag)| tag.opens("h1"));
    digest.has_quirks = !cx.settings.has_theme() && content.has_quirks();
    digest.is_finished = content.head.is_some()
        && (content.has_sheets() || content.tags(&content.body).any(|(_, tag)| tag.opens("h1")));
    digest.needs_heading &= digest.heading.is_none() && !digest.is_finished;
    let opening = || {
        let values = values(cx, section, || &digest);
        let view = View::new(&values, parts).without_sidenotes();
        prose::above_more(content, view)
            .or_else(|| prose::first_paragraph(content, view).map(prose::shorten))
    };
    digest.description = section.description.clone().or_else(opening).unwrap_or_default().into();
    digest
}

/// Returns the placeholder values that are known before the site is compiled. Those for blocks are
/// empty, since markup has no place in a title or a description.
fn values<'d>(
    cx: Context,
    section: &Section,
    digest: impl Fn() -> &'d Digest,
) -> impl Fn(&str) -> Option<String> {
    move |name| match Section::key(name) {
        _ if placeholder::BLOCKS.contains(&name) => Some(String::new()),
        Some(key) => section.value(key, cx.settings, &digest),
        None => cx.settings.value(name),
    }
}
