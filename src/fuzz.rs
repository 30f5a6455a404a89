//! Checks that totem's own parsers must pass for any text. Only tests and the fuzzer compile this
//! module.

use std::io::Cursor;

use cssparser::{
    AtRuleParser, CowRcStr, ParseError, Parser, ParserState, QualifiedRuleParser, StyleSheetParser,
};

use crate::conventions::fence::Fence;
use crate::conventions::template_tag;
use crate::front_matter;
use crate::highlight::{self, lexer};
use crate::isolate::css::confine::Confiner;
use crate::isolate::css::outline::{self};
use crate::isolate::css::quirks;
use crate::isolate::css::selector::Bounds;
use crate::isolate::script::scan::Scan;
use crate::model::sheet::{Renames, StyledSections, ViewportProperty};
use crate::picture::container;
use crate::picture::survey::Survey;
use crate::read::date;
use crate::read::name::Name;
use crate::syntax::{css, pairs, placeholder, srcset};
use crate::text::escape;
use crate::text::slug::slug;

/// A function that runs a parser on a text. It panics if the parser does, or if the result cannot
/// be right.
pub type Check = fn(&str);

/// Every check, by name.
pub const CHECKS: [(&str, Check); 12] = [
    ("code", code),
    ("fence", fence),
    ("css", stylesheet),
    ("script", script),
    ("tags", template_tags),
    ("picture", picture),
    ("names", names),
    ("dates", dates),
    ("front-matter", front_matter),
    ("placeholders", placeholders),
    ("pairs", marker_pairs),
    ("srcset", srcset),
];

/// Colours the text in each of the lexer's languages. The HTML must have the same text, and the
/// number of steps must be linear.
fn code(text: &str) {
    for name in lexer::names() {
        let scanner = lexer::scan_block(name, text).expect("the lexer knows its own names");
        assert!(scanner.steps() <= 100 * text.len(), "{name} takes {} steps", scanner.steps());
        let mut html = String::new();
        highlight::push_html(&mut html, text, &scanner.finish(), 0..text.len());
        let shown: String = html.split(['<', '>']).step_by(2).collect();
        assert_eq!(shown, escape::text(text), "{name} changes the text");
    }
}

fn fence(text: &str) {
    let fence = Fence::read(text);
    assert!(!fence.language.contains([' ', ',', '{']));
    assert!(fence.marked.iter().chain(&fence.hidden).all(|lines| !lines.is_empty()));
}

/// Confines the text as a stylesheet, and lets cssparser judge whether every rule stays in its
/// section. The browser tests ask Chromium the same.
fn stylesheet(text: &str) {
    let styled =
        StyledSections { stand_alone: text.len().is_multiple_of(2), ..StyledSections::default() };
    let bounds = Bounds { section: ".S", shown: &|_| ".S".into(), is_bare: true, styled: &styled };
    let confiner = Confiner {
        bounds,
        renames: &Renames::new(),
        viewport_properties: &ViewportProperty::ALL.into(),
        has_ambiguous_svg_id: true,
    };
    let conditions = Vec::from_iter(outline::media_rule(text));
    let confined = confiner.sheet(&quirks::mend(text, false), &conditions);
    let mut parser = Parser::new(&confined);
    StyleSheetParser::new(&mut parser, &mut BoundsCheck).for_each(drop);
    assert!(!css::in_element(&confined).to_lowercase().contains("</style"));
}

/// A CSS parser that panics at an import, or at an outermost selector that does not name the
/// section.
struct BoundsCheck;

impl<'i> QualifiedRuleParser<'i> for BoundsCheck {
    type Prelude = ();
    type QualifiedRule = ();
    type Error = ();

    fn parse_prelude(&mut self, input: &mut Parser<'i>) -> Result<(), ParseError<()>> {
        let selectors = input.parse_comma_separated(|selector| {
            let start = selector.position();
            while selector.next().is_ok() {}
            Ok(selector.slice_from(start))
        })?;
        assert!(selectors.iter().all(|selector| selector.contains(".S")), "{selectors:?}");
        Ok(())
    }
}

impl<'i> AtRuleParser<'i> for BoundsCheck {
    /// Whether the rule's block holds style rules that must be confined.
    type Prelude = bool;
    type AtRule = ();
    type Error = ();

    fn parse_prelude(
        &mut self,
        name: CowRcStr<'i>,
        input: &mut Parser<'i>,
    ) -> Result<bool, ParseError<()>> {
        assert!(!name.eq_ignore_ascii_case("import"));
        while input.next().is_ok() {}
        Ok(["media", "supports", "layer", "container"].contains(&&*name.to_lowercase()))
    }

    fn parse_block(
        &mut self,
        has_rules: bool,
        _: &ParserState,
        input: &mut Parser<'i>,
    ) -> Result<(), ParseError<()>> {
        if has_rules {
            StyleSheetParser::new(input, self).for_each(drop);
        }
        Ok(())
    }
}

fn script(text: &str) {
    let scan = Scan::of(text);
    assert!(scan.lookups.is_sorted_by(|a, b| a.0.end() <= b.0.start()));
    assert!(scan.declared.iter().all(|(name, _)| !name.of(text).is_empty()));
}

fn template_tags(text: &str) {
    let tags = Vec::from_iter(template_tag::all(text));
    assert!(tags.is_sorted_by(|a, b| a.range.end <= b.range.start));
    for tag in tags {
        assert!(
            tag.arguments()
                .into_iter()
                .flatten()
                .all(|(_, value)| text[tag.range.clone()].contains(value))
        );
    }
    assert!(
        template_tag::raw_pairs(text)
            .iter()
            .all(|(opening, closing)| opening.start < closing.start)
    );
}

/// The text's bytes become a comment in a sound PNG. Stripping must take them
/// out, and leave a picture that another library decodes to the same pixels.
fn picture(text: &str) {
    let secret = [b"SECRET", &text.as_bytes()[..text.len().min(1000)]].concat();
    let pixels = image::RgbImage::from_pixel(2, 2, [20, 120, 60].into());
    let mut png = Vec::new();
    pixels.write_to(&mut Cursor::new(&mut png), image::ImageFormat::Png).expect("it is a picture");
    let named = [b"tEXt", &*secret].concat();
    let chunk =
        [&(secret.len() as u32).to_be_bytes(), &*named, &crc32fast::hash(&named).to_be_bytes()]
            .concat();
    const HEADER_BYTES: usize = 33;
    png.splice(HEADER_BYTES..HEADER_BYTES, chunk);
    let stripped = container::read(&png).expect("it is a PNG").expect("it is sound").stripped;
    assert_eq!(memchr::memmem::find(&stripped, b"SECRET"), None);
    assert_eq!(image::load_from_memory(&stripped).expect("it is whole").into_rgb8(), pixels);
    // Any bytes at all may follow a signature, and must cause no panic.
    for signature in [&b"\xFF\xD8\xFF"[..], &png[..8], b"RIFF\x30\0\0\0WEBPVP8X\x0a\0\0\0"] {
        let rest = text.chars().map(|character| character as u8);
        Survey::of_bytes(&Vec::from_iter(signature.iter().copied().chain(rest)));
    }
}

fn names(text: &str) {
    let page = Name::of_page(text);
    let post = Name::of_post(text);
    // A post's name is a page's name less its date.
    assert_eq!(post.date.is_some(), post.words.len() < page.words.len());
    assert!(page.words.contains(&post.words));
    let slug = slug(&post.words);
    assert!(!slug.contains(['/', '.', ':', ' ']) && !slug.contains("--"));
}

fn dates(text: &str) {
    if let Ok(date) = date::parse(text) {
        assert_eq!(
            date::parse(&date.to_rfc3339()).map(|again| again.timestamp()),
            Ok(date.timestamp())
        );
    }
}

fn front_matter(text: &str) {
    if let Ok((fields, content)) = front_matter::parse(&"a.md".into(), text) {
        assert!(text.is_char_boundary(content));
        assert!(fields.iter().all(|field| field.offset < content));
    }
}

fn placeholders(text: &str) {
    let braced = placeholder::with_braces(text).unwrap_or(text.into());
    assert_eq!((braced.len(), placeholder::find(&braced, b'<').count()), (text.len(), 0));
    for found in placeholder::find(&braced, b'{') {
        assert!(placeholder::name(text, found).contains('_'));
        assert!(!template_tag::is_liquid(&braced, found.start()));
    }
}

fn marker_pairs(text: &str) {
    let found = pairs::find(text).unwrap_or_default();
    assert!(found.is_sorted_by(|a, b| a.inner.end < b.start));
    for pair in found {
        let opening = &text[pair.start..pair.inner.start];
        let closing = &text[pair.inner.end..];
        assert!(
            opening.contains(pair.name) && opening.ends_with("-->") && closing.starts_with("<!--")
        );
    }
}

fn srcset(text: &str) {
    let urls = srcset::urls(text);
    assert!(urls.is_sorted_by(|a, b| a.end() < b.start()));
    for url in urls.iter().map(|url| url.of(text)) {
        assert!(!url.is_empty() && !url.contains(' ') && !url.ends_with(','));
    }
}

#[test]
fn seeded_texts_pass_every_check() {
    let scraps: Vec<&str> =
        "2024|2024-03-1|-|03|1|:| |\n|/|.|,|+|é|T|DRAFT|---\n|+++\n|a: |a = |[|&a |*a|{|}|<|>|$|A_B|\
        @media|;|(|)|\"|\\|/*|body|&|{% raw %}|{{<|const a|`|ÿ|Ú|<!-- fragment:a -->|<!-- /fragment:a -->"
            .split('|')
            .collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..5000 {
        let text: String =
            (0..random.usize(..12)).map(|_| scraps[random.usize(..scraps.len())]).collect();
        CHECKS.iter().for_each(|(_, check)| check(&text));
    }
}

#[cfg(test)]
const CODE_SCRAPS: &str = "\"¦'¦`¦\"\"\"¦/*¦*/¦//¦/¦#¦\\¦\n¦ ¦é¦a¦1¦.¦:¦;¦=¦- ¦| ¦{¦}¦(¦)¦[¦]¦<¦>¦<a>¦</a>¦<a b=¦\
    ${¦#{¦$(¦f\"{¦$\"¦r#\"¦R\"(¦%w[¦<<A¦<<<A¦<!--¦<![CDATA[¦<script>¦<style>¦<?php¦?>¦$ ¦>>> ¦...¦url(¦=begin";

#[test]
fn seeded_code_keeps_its_text() {
    let scraps: Vec<&str> = CODE_SCRAPS.split('¦').collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let length = random.usize(..24);
        code(&String::from_iter((0..length).map(|_| scraps[random.usize(..scraps.len())])));
    }
}

#[test]
fn code_that_never_closes_takes_linear_steps() {
    for scrap in CODE_SCRAPS.split('¦') {
        for joint in ["", " a\n"] {
            code(&[scrap, joint].concat().repeat(300));
        }
    }
}
