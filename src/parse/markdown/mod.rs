//! Markdown to HTML. Every id and link that it makes is left for the linker, like a hand-written one.

mod diagram;
mod footnotes;
mod highlight;
mod html;
mod mask;
mod math;
mod render;

use pulldown_cmark::{Options, Parser};

use crate::model::context::{Context, Spot};
use crate::model::template::{Origin, Template};
use mask::Mask;
use render::Renderer;

/// The template for `source`, which stands in its file from `start` on.
pub fn template(cx: Context, source: &str, start: Spot, math: bool) -> Template {
    let mut options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS;
    options.set(Options::ENABLE_MATH, math);
    let mask = Mask::new(source, options);
    let mut renderer = Renderer::new(cx, &mask, start);
    renderer.document(Parser::new_ext(&mask.text, options).into_offset_iter());
    let origin = Origin::Markdown { highlighted: renderer.highlighted };
    let mut html = renderer.html;
    html.text.shrink_to_fit();
    html.marks.shrink_to_fit();
    Template::new(cx, origin, html.text, start, html.marks)
}
