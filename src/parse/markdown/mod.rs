//! Markdown to HTML. Every id and link that it makes is left for the linker, like a hand-written one.

mod attributes;
mod blocks;
mod callout;
mod cjk;
mod code;
mod comments;
mod diagram;
mod edits;
mod footnotes;
mod foreign;
mod highlight;
mod html;
mod inline;
mod links;
mod mask;
mod math;
mod render;
mod signs;
mod stand_ins;
mod tex;
mod wikilink;

use mask::Mask;
use pulldown_cmark::{Options, Parser};
use render::Renderer;

use crate::model::context::{Context, Spot};
use crate::model::template::{Origin, Template};

/// The template for `source`, which stands in its file from `start` on.
pub fn template(cx: Context, source: &str, start: Spot, math: bool) -> Template {
    let (source, map) = comments::remove(cx, source, start, math);
    let source = &*source;
    let mut options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS;
    options.set(Options::ENABLE_MATH, math);
    options.set(Options::ENABLE_SMART_PUNCTUATION, cx.settings.smart_punctuation);
    let signs = signs::Signs::of(source);
    options.set(Options::ENABLE_DEFINITION_LIST, signs.has_definitions);
    let mask = Mask::new(source, options);
    let mut renderer = Renderer::new(cx, &mask, &map);
    let events = Parser::new_ext(&mask.text, options).into_offset_iter();
    if signs.needs_second_look {
        // The parser's own extensions for these would also take `{SITE_TITLE}` for a heading's
        // attributes, and `[[1, 2], [3, 4]]` for a link.
        let (events, notes) = edits::Editor::run(cx, &mask, &map, math, events.collect());
        renderer.notes = notes;
        renderer.document(events.into_iter());
    } else {
        renderer.document(events);
    }
    let origin = Origin::Markdown { highlighted: renderer.highlighted };
    let html = renderer.html;
    Template::new(cx, origin, html.text, map.clone(), html.marks)
}
