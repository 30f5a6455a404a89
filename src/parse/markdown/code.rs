//! Writes code, and the things that are written like code: diagrams and formulas.

use std::borrow::{Borrow, Cow};
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Tag};

use super::diagram;
use super::html::as_word;
use super::listing::Listing;
use super::mask::Mask;
use super::math::{self, Formula};
use super::render::{Events, PlacedEvent, Renderer};
use crate::conventions::fence::{self, Fence};
use crate::diagnostic::Rule;
use crate::highlight::{self, Block};
use crate::model::context::Context;
use crate::text::escape;

/// Writes a `<code>` element.
pub fn inline_code(renderer: &mut Renderer, code: &str) {
    renderer.html.push("<code>");
    escape::push_text(&mut renderer.html.text, code);
    renderer.html.push("</code>");
}

/// Writes the code block or diagram that stands at `range`, and consumes its events. Returns the
/// offset of its tag in the HTML, which is not the start if it has a title.
pub fn code_block<'a>(
    renderer: &mut Renderer<'a>,
    kind: &CodeBlockKind,
    range: Range<usize>,
    events: &mut impl Events<'a>,
) -> usize {
    let info = info(renderer.mask, kind, range.clone());
    let fence = Fence::read(&info);
    let code = shown_code(renderer.cx, fence.language, block_text(renderer.mask, events));
    note_lost_options(renderer, &fence, &code, range.start);
    if !fence.title.is_empty() {
        let title = as_word(fence.title);
        renderer
            .html
            .push(&format!("<figure class=\"hl-titled\"><figcaption>{title}</figcaption>"));
    }
    let tag_start = renderer.html.text.len();
    if !(is_diagram(fence.language) && draw_diagram(renderer, &code, range.start)) {
        let classes = renderer.coloured.remove(&range.start);
        renderer.highlighted |= classes.is_some();
        Listing { code: &code, classes, fence: &fence }.write(&mut renderer.html);
    }
    if !fence.title.is_empty() {
        renderer.html.push("</figure>\n");
    }
    tag_start
}

/// Writes the diagram whose fence begins at `offset`. Returns false, after a warning, if it cannot
/// be drawn.
fn draw_diagram(renderer: &mut Renderer, code: &str, offset: usize) -> bool {
    match diagram::svg(code) {
        Ok(svg) => {
            renderer.html.push(&svg);
            true
        }
        Err((line, cause)) => {
            let lines = renderer.mask.source[offset..].split_inclusive('\n');
            let skipped: usize = lines.take(line).map(str::len).sum();
            let message = format!("the diagram cannot be drawn: {cause}");
            warn(renderer, offset + skipped, Rule::BadDiagram, message);
            false
        }
    }
}

/// Reports what the fence at `offset` asks for and does not get. That is only a note, since the
/// code itself is whole.
fn note_lost_options(renderer: &Renderer, fence: &Fence, code: &str, offset: usize) {
    let Some(file) = renderer.map.spot(offset).file() else { return };
    if fence.language.eq_ignore_ascii_case("mermaid") {
        let help = "draw it in a `pikchr` fence, or save it as a picture";
        renderer.cx.note(file, Rule::NotDrawn, "a Mermaid diagram is shown as its code", help);
    }
    if let Some(option) = fence.not_drawn {
        let message = format!("a fence's option `{option}` has no effect");
        let help =
            "a fence can have `title=\"a.rs\"`, marked lines such as `{2,4-5}`, and `linenos`";
        renderer.cx.note(file, Rule::NotDrawn, message, help);
    }
    let last_named = fence.marked.iter().chain(&fence.hidden).map(|lines| *lines.start()).max();
    if let Some(line) = last_named
        && line > code.lines().count()
    {
        let message = format!("a fence names line {line}, which its code does not have");
        let help = "count the lines from 1, whatever numbers they show";
        renderer.cx.note(file, Rule::NotDrawn, message, help);
    }
}

/// Returns the text of the block that has just begun. This consumes its events, including the one
/// that ends it.
fn block_text<'a>(
    mask: &Mask,
    events: impl Iterator<Item = impl Borrow<PlacedEvent<'a>>>,
) -> String {
    let mut code = String::new();
    for event in events {
        let (Event::Text(text), range) = event.borrow() else { break };
        code.push_str(&mask.restore(text, range.clone()));
    }
    code
}

/// Returns the code as a reader sees it. A book leaves out the lines of Rust that are there only so
/// that an example compiles.
fn shown_code(cx: Context, language: &str, code: String) -> String {
    let is_rust = ["rust", "rs"].iter().any(|name| name.eq_ignore_ascii_case(language));
    if cx.settings.is_book() && is_rust { fence::without_hidden_rust(&code) } else { code }
}

fn is_diagram(language: &str) -> bool {
    language.eq_ignore_ascii_case("pikchr")
}

/// Returns the words after the fence of the block at `range`, as the author wrote them.
fn info<'t>(mask: &'t Mask, kind: &'t CodeBlockKind, range: Range<usize>) -> Cow<'t, str> {
    match kind {
        CodeBlockKind::Fenced(info) => mask.restore(info, range),
        CodeBlockKind::Indented => "".into(),
    }
}

/// Colours all fenced blocks before the text is written, since the cache holds those of one source
/// together.
pub fn colour_fences(renderer: &mut Renderer, events: &[PlacedEvent]) {
    let cx = renderer.cx;
    if !cx.settings.highlight || cx.options.check_only {
        return;
    }
    let mut offsets = Vec::new();
    let mut blocks = Vec::new();
    for (index, (event, range)) in events.iter().enumerate() {
        let Event::Start(Tag::CodeBlock(kind)) = event else { continue };
        let info = info(renderer.mask, kind, range.clone());
        let language = Fence::read(&info).language.to_lowercase();
        if !language.is_empty() && !is_diagram(&language) {
            let code = block_text(renderer.mask, events[index + 1..].iter());
            let code = shown_code(cx, &language, code);
            offsets.push(range.start);
            blocks.push(Block { language, code });
        }
    }
    for (offset, classes) in offsets.into_iter().zip(highlight::classes(&blocks, cx.cache)) {
        renderer.coloured.extend(classes.map(|classes| (offset, classes)));
    }
}

/// Converts all formulas before the text is written, since one may refer to a later one.
pub fn convert_formulas(renderer: &mut Renderer, events: &[PlacedEvent]) {
    let mut offsets = Vec::new();
    let mut formulas = Vec::new();
    for (event, range) in events {
        let (Event::InlineMath(tex) | Event::DisplayMath(tex)) = event else { continue };
        let is_block = matches!(event, Event::DisplayMath(_))
            && !is_in_running_text(renderer.mask.source, range.clone());
        offsets.push(range.start);
        formulas.push(Formula { tex: renderer.mask.restore(tex, range.clone()), is_block });
    }
    renderer.formulas = offsets.into_iter().zip(math::convert(&formulas)).collect();
}

/// Writes the formula at `range`. One that could not be converted is reported, and shown as code.
pub fn formula(renderer: &mut Renderer, tex: &str, range: Range<usize>, is_block: bool) {
    match renderer.formulas.remove(&range.start).expect("every formula has been converted") {
        Ok(mathml) => {
            if math::is_stacked(&mathml) {
                renderer.tex.insert(range.start, renderer.mask.restore(tex, range.clone()).into());
            }
            renderer.html.begin(range.start);
            renderer.html.push(&mathml);
        }
        Err((offset, cause)) => {
            let dollars = if is_block || range.is_empty() { 2 } else { 1 };
            let message = format!("the formula cannot be read: {cause}");
            warn(renderer, range.start + dollars + offset, Rule::BadMath, message);
            inline_code(
                renderer,
                if range.is_empty() { tex } else { &renderer.mask.source[range] },
            );
        }
    }
}

fn warn(renderer: &Renderer, offset: usize, rule: Rule, message: String) {
    renderer.cx.warn(
        renderer.map.spot(offset),
        rule,
        message,
        "correct it; until then it is shown as code",
    );
}

/// Whether `$$…$$` shares its one line with words. Authors who come from kramdown mean such a
/// formula to stay in the line.
fn is_in_running_text(source: &str, formula: Range<usize>) -> bool {
    let written = &source[formula.clone()];
    if written.is_empty()
        || written.contains('\n')
        || written.contains(r"\begin{")
        || written.contains(r"\tag")
    {
        return false;
    }
    let before = source[..formula.start].chars().rev().take_while(|c| *c != '\n');
    let after = source[formula.end..].chars().take_while(|c| *c != '\n');
    before.chain(after).any(|c| c.is_alphabetic() || c == '|')
}
