//! Turns Markdown into HTML. Every id and link in the result is left for the linker, like a
//! hand-written one.
//!
//! There are four steps. First the text is rewritten: [`comments`] removes `%%` comments, and
//! [`containers`] makes callouts of blocks such as `:::tip`. A book also has its includes read, and
//! its [`modules`] and [`components`] taken out. Next, [`mask`] hides what the parser would
//! misread. The parser's events are then changed by [`edits`], for the syntax that other tools add.
//! Last, [`render`] writes them as HTML.

mod attribute_line;
mod attributes;
mod blocks;
pub mod callout;
mod carets;
mod cjk;
mod code;
mod comments;
mod components;
mod containers;
mod diagram;
mod dollars;
mod edits;
mod email;
mod footnotes;
mod foreign;
mod html;
mod inline;
mod links;
mod list_markup;
mod listing;
mod lone_tags;
mod mask;
mod math;
mod media;
mod modules;
mod quotes;
mod render;
mod rewritten;
mod signs;
mod stand_ins;
mod tex;
mod wikilink;

use std::sync::Arc;

use mask::Mask;
use pulldown_cmark::{Options, Parser};
use render::Renderer;
use rewritten::Rewritten;

use crate::model::context::{Context, Spot};
use crate::model::template::{Origin, Template};
use crate::names::MDX;
use crate::text::non_empty;
use crate::text::url::has_extension;
use crate::theme::language::Language;

/// Prose with short lines and much inline code has about this many bytes for each event. It sizes
/// the list of events, so that this seldom has to grow.
const BYTES_AN_EVENT: usize = 16;
/// The most tags without an end that are mended in one source. Each has it parsed once more.
const MOST_LONE_TAGS: usize = 32;

/// The options for Markdown that a source's front matter may set. `None` means the site's setting.
#[derive(Clone, Default)]
pub struct Dialect {
    pub math: Option<bool>,
    pub language: Option<String>,
    /// totem's words in that language, such as the title of a callout.
    pub words: Option<Arc<Language>>,
    /// The Markdown that the front matter puts before the content.
    pub preface: String,
}

/// Returns the template for the Markdown `source`, which stands in its file from `start` on.
pub fn template(cx: Context, source: &str, start: Spot, dialect: &Dialect) -> Template {
    let math = dialect.math.unwrap_or(cx.settings.math);
    let mut source = rewrite(cx, source, start, math, &dialect.preface);
    let mut template = convert(cx, &source, math, dialect);
    for _ in 0..MOST_LONE_TAGS {
        let Some(edit) = lone_tags::mend(cx, &template, &source.text) else { break };
        source.replace(vec![edit]);
        template = convert(cx, &source, math, dialect);
    }
    template.checked(cx)
}

/// Parses the rewritten source, and writes it as HTML.
fn convert(cx: Context, source: &Rewritten, math: bool, dialect: &Dialect) -> Template {
    let language = dialect.language.as_ref().unwrap_or(&cx.settings.language);
    let words = dialect.words.as_deref().unwrap_or(&cx.settings.words);
    let Rewritten { text: source, map } = source;
    let mut options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS;
    options.set(Options::ENABLE_MATH, math);
    options.set(Options::ENABLE_SMART_PUNCTUATION, cx.settings.smart_punctuation);
    options.set(Options::ENABLE_DEFINITION_LIST, has_definitions(source));
    let mask = Mask::new(source, options);
    let mut renderer = Renderer::new(cx, &mask, map, language, words);
    let events = Parser::new_ext(&mask.text, options).into_offset_iter();
    let mut placed = Vec::with_capacity(source.len() / BYTES_AN_EVENT);
    placed.extend(events);
    // The parser's own extensions for other dialects are not used. They would also take
    // `{SITE_TITLE}` for a heading's attributes, and `[[1, 2], [3, 4]]` for a link.
    let (mut events, annotations) = edits::Editor::run(cx, &mask, map, math, words, placed);
    list_markup::repeat_only_items(source, &mut events);
    renderer.annotations = annotations;
    renderer.document(events);
    let origin = Origin::Markdown { highlighted: renderer.highlighted };
    let html = renderer.html;
    let mut template = Template::unchecked(origin, html.text, map.clone(), html.marks);
    template.formulas = renderer.tex;
    template
}

/// Returns the source as the parser is to read it.
fn rewrite<'s>(
    cx: Context,
    source: &'s str,
    start: Spot,
    has_math: bool,
    preface: &str,
) -> Rewritten<'s> {
    let mut source = comments::remove(cx, source, start, has_math);
    list_markup::set_apart(&mut source);
    if !cx.settings.is_book() {
        containers::rewrite(cx, &mut source);
        return source;
    }
    let is_mdx = start.file().is_some_and(|file| has_extension(&cx.sources[file].key, MDX));
    source.replace(Vec::from_iter(non_empty(preface).map(|preface| (0..0, preface))));
    expand_includes(cx, &mut source);
    modules::remove(&mut source, is_mdx);
    containers::rewrite(cx, &mut source);
    components::rewrite(cx, &mut source);
    source
}

/// Puts the files that a book's page includes in their places.
fn expand_includes(cx: Context, source: &mut Rewritten) {
    let Some((includes, file)) = cx.sources.includes.as_ref().zip(source.map.start.file()) else {
        return;
    };
    let place = |offset: usize| cx.place(source.map.spot(offset));
    let replacements = includes.expand(&cx.sources[file].path, &source.text, &place, cx.sink);
    source.replace(replacements);
}

/// Whether some line begins with `: `, as the definition in a definition list does.
fn has_definitions(source: &str) -> bool {
    memchr::memchr_iter(b':', source.as_bytes()).any(|at| {
        source[at + 1..].starts_with([' ', '\t'])
            && source[..at].trim_end_matches([' ', '>']).ends_with('\n')
    })
}
