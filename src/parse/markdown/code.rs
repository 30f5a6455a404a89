//! Writes code, and the things that are written like code: diagrams and formulas.

use std::borrow::Borrow;
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Tag};

use super::diagram;
use super::mask::Mask;
use super::math::{self, Formula};
use super::render::{Events, PlacedEvent, Renderer};
use crate::conventions::fence::Fence;
use crate::diagnostic::Rule;
use crate::highlight::{self, Block};
use crate::text::escape;

/// Code with lines longer than this scrolls on a phone, and so must be reachable by keyboard.
const NARROW_COLUMNS: usize = 36;

/// Writes a `<code>` element.
pub fn inline_code(renderer: &mut Renderer, code: &str) {
    renderer.html.push("<code>");
    escape::push_text(&mut renderer.html.text, code);
    renderer.html.push("</code>");
}

/// Writes the code block or diagram that begins at `offset`, and consumes its events.
pub fn code_block<'a>(
    renderer: &mut Renderer<'a>,
    kind: &CodeBlockKind,
    offset: usize,
    events: &mut impl Events<'a>,
) {
    let code = block_text(renderer.mask, events);
    let language = language(kind);
    if is_diagram(language) {
        match diagram::svg(&code) {
            Ok(svg) => return renderer.html.push(&svg),
            Err((line, cause)) => {
                let skipped: usize = renderer.mask.source[offset..]
                    .split_inclusive('\n')
                    .take(line)
                    .map(str::len)
                    .sum();
                warn(
                    renderer,
                    offset + skipped,
                    Rule::BadDiagram,
                    format!("the diagram cannot be drawn: {cause}"),
                );
            }
        }
    }
    let coloured = renderer.coloured.remove(&offset);
    renderer.highlighted |= coloured.is_some();
    let class = if coloured.is_some() { " class=\"hl\"" } else { "" };
    let focus =
        if code.lines().any(|line| line.len() > NARROW_COLUMNS) { " tabindex=\"0\"" } else { "" };
    renderer.html.push(&format!("<pre{class}{focus}><code"));
    if !language.is_empty() {
        renderer.html.push_attribute("class", &format!("language-{language}"));
    }
    renderer.html.push(">");
    match coloured {
        Some(classes) => {
            highlight::push_html(&mut renderer.html.text, &code, &classes, 0..code.len())
        }
        None => escape::push_text(&mut renderer.html.text, &code),
    }
    renderer.html.push("</code></pre>\n");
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

fn is_diagram(language: &str) -> bool {
    language.eq_ignore_ascii_case("pikchr")
}

fn language<'k>(kind: &'k CodeBlockKind) -> &'k str {
    let CodeBlockKind::Fenced(info) = kind else { return "" };
    Fence::read(info).language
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
        let language = language(kind);
        if language.is_empty() || is_diagram(language) {
            continue;
        }
        let code = block_text(renderer.mask, events[index + 1..].iter());
        offsets.push(range.start);
        blocks.push(Block { language: language.to_lowercase(), code });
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
        Ok(mathml) => renderer.html.push(&mathml),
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
