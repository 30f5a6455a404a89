//! Code, and what is written as code: diagrams and formulas.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event};

use super::render::{Events, Renderer};
use super::{diagram, highlight};
use crate::diagnostic::Rule;
use crate::text::escape;

/// Code with longer lines scrolls on a phone, and so must be reachable by keyboard.
const NARROW_COLUMNS: usize = 36;

impl<'a> Renderer<'a> {
    pub fn inline_code(&mut self, code: &str) {
        self.html.push("<code>");
        escape::push_text(&mut self.html.text, code);
        self.html.push("</code>");
    }

    pub fn code_block(
        &mut self,
        kind: &CodeBlockKind,
        offset: usize,
        events: &mut impl Events<'a>,
    ) {
        let mut code = String::new();
        while let Some((Event::Text(text), range)) = events.next() {
            code.push_str(&self.mask.restore(&text, range));
        }
        let language = match kind {
            CodeBlockKind::Fenced(info) => info
                .trim_start_matches(['{', '.', ' '])
                .split([' ', '\t', ',', '=', '{', '}', ':'])
                .next()
                .unwrap_or_default(),
            CodeBlockKind::Indented => "",
        };
        if language.eq_ignore_ascii_case("pikchr") {
            match diagram::svg(&code) {
                Ok(svg) => return self.html.push(&svg),
                Err((line, cause)) => {
                    let skipped: usize = self.mask.source[offset..]
                        .split_inclusive('\n')
                        .take(line)
                        .map(str::len)
                        .sum();
                    self.warn(
                        offset + skipped,
                        Rule::BadDiagram,
                        format!("the diagram cannot be drawn: {cause}"),
                    );
                }
            }
        }
        let coloured = highlight::html(self.cx, language, &code);
        self.highlighted |= coloured.is_some();
        let class = if coloured.is_some() { " class=\"hl\"" } else { "" };
        let focus = if code.lines().any(|line| line.len() > NARROW_COLUMNS) {
            " tabindex=\"0\""
        } else {
            ""
        };
        self.html.push(&format!("<pre{class}{focus}><code"));
        if !language.is_empty() {
            self.html.push_attribute("class", &format!("language-{language}"));
        }
        self.html.text.extend([
            ">",
            &coloured.map_or_else(|| escape::text(&code), Into::into),
            "</code></pre>\n",
        ]);
    }

    pub fn formula(&mut self, tex: &str, range: Range<usize>, is_block: bool) {
        match self.formulas.mathml(&self.mask.restore(tex, range.clone()), is_block) {
            Ok(mathml) => self.html.push(&mathml),
            Err((offset, cause)) => {
                let dollars = if is_block || range.is_empty() { 2 } else { 1 };
                self.warn(
                    range.start + dollars + offset,
                    Rule::BadMath,
                    format!("the formula cannot be read: {cause}"),
                );
                self.inline_code(if range.is_empty() { tex } else { &self.mask.source[range] });
            }
        }
    }

    fn warn(&self, offset: usize, rule: Rule, message: String) {
        self.cx.warn(
            self.map.spot(offset),
            rule,
            message,
            "correct it; until then it is shown as code",
        );
    }
}
