//! Writes a start tag: as it stands, but for its values and what totem adds to links and media.

use super::expand::{Expander, Scope};
use super::references::Meaning;
use crate::diagnostic::Rule;
use crate::model::markup::{Role, SlotKind};
use crate::syntax::html::{Attribute, Tag};
use crate::syntax::{Span, placeholder};
use crate::text::{escape, url};

const RELATIONS: [&str; 2] = ["noopener", "noreferrer"];

/// Where in the output the parts of a tag landed.
#[derive(Default)]
struct Written {
    /// The link's address, or the picture's.
    url: Option<Span>,
    url_slot: Option<usize>,
    rel: Option<Span>,
    alt: Span,
    media: Span,
    /// Where `{EXT_LINK}` stood.
    mark: Option<usize>,
}

impl Expander<'_> {
    /// Returns whether the tag was written.
    pub fn start_tag(&mut self, scope: &Scope, tag: &Tag) -> bool {
        let is_literal = self.out.stack.is_in_code();
        let is_admitted = self.out.admit_start(tag, scope.blame(tag));
        if is_admitted {
            self.write_tag(scope, tag, is_literal);
        }
        is_admitted
    }

    pub fn write_tag(&mut self, scope: &Scope, tag: &Tag, is_literal: bool) {
        let text = &scope.template.text;
        let style_link = (tag.opens("link")
            && tag.lists("rel", "stylesheet")
            && !tag.lists("rel", "alternate")
            && tag.has("href"))
        .then(|| self.out.push_slot("", SlotKind::StyleLink { url: 0, media: Span::default() }));
        let (mut written, mut copied) = (Written::default(), tag.span.start());
        for attribute in tag.attributes {
            let gap = &text[copied..attribute.name.start()];
            copied = attribute.end();
            if attribute.name.of(tag.text) == "{EXT_LINK}" && (tag.opens("a") || tag.opens("area"))
            {
                self.out.push(gap.trim_ascii_end());
                written.mark = Some(self.out.len());
            } else {
                self.out.push(gap);
                self.attribute(scope, tag, attribute, is_literal, &mut written);
            }
        }
        self.out.push(&text[copied..tag.attributes_end()]);
        match tag.element.name {
            "a" | "area" => self.finish_link(scope, tag, &written),
            "img" => self.finish_picture(scope, tag, &written),
            "iframe" if !tag.has("loading") => self.out.push(" loading=\"lazy\""),
            "video" | "audio" if !tag.has("preload") => self.out.push(" preload=\"none\""),
            _ => {}
        }
        self.out.push(&text[tag.attributes_end()..tag.span.end()]);
        if let Some((slot, url)) = style_link.zip(written.url_slot) {
            self.out.stretch_slot(slot);
            self.out.markup.slots[slot].kind = SlotKind::StyleLink { url, media: written.media };
        }
    }

    fn attribute(
        &mut self,
        scope: &Scope,
        tag: &Tag,
        attribute: &Attribute,
        is_literal: bool,
        written: &mut Written,
    ) {
        let (text, name) = (&scope.template.text, attribute.name.of(tag.text));
        if !is_literal && placeholder::at(name, 0).is_some() {
            let message =
                format!("`{}` cannot stand for an attribute here", name.trim_matches(['{', '}']));
            self.cx.warn(
                scope.template.spot(attribute.name.start()),
                Rule::UnknownPlaceholder,
                message,
                "write name=\"{VALUE}\"; {EXT_LINK} belongs in an <a>",
            );
            // In braces, since a `>` would end the tag early.
            return self.out.push(&tag.text[attribute.name.start()..attribute.end()]);
        }
        let lowered =
            name.contains(|c: char| c.is_ascii_uppercase()).then(|| name.to_ascii_lowercase());
        let name = lowered.as_deref().unwrap_or(name);
        // A value or an added relation may hold spaces.
        let value = attribute.value.of(tag.text);
        let may_grow = (!is_literal && placeholder::find(value, b'{').next().is_some())
            || (name == "rel" && self.is_marked(scope, tag));
        let quote = if may_grow && !attribute.quoted && !value.is_empty() && !value.contains('"') {
            "\""
        } else {
            ""
        };
        let meaning = Meaning::of(tag, name);

        self.out
            .markup
            .text
            .extend([&text[attribute.name.start()..attribute.value.start()], quote]);
        let (start, slots) = (self.out.len(), self.out.markup.slots.len());
        let origin = self.push_filled(scope, attribute.value, meaning.holds(), is_literal);
        let span = Span::new(start, self.out.len());
        self.note(scope, tag, meaning, span, origin);
        match name {
            "href" | "src" => {
                (written.url, written.url_slot) =
                    (Some(span), (self.out.markup.slots.len() > slots).then_some(slots))
            }
            "rel" if attribute.quoted || !quote.is_empty() => written.rel = Some(span),
            "alt" => written.alt = span,
            "media" => written.media = span,
            _ => {}
        }
        self.out.markup.text.extend([quote, &text[attribute.value.end()..attribute.end()]]);
    }

    /// Whether a link has the mark, or gets its attributes without one if it is external.
    fn is_marked(&self, scope: &Scope, tag: &Tag) -> bool {
        tag.has("{EXT_LINK}")
            || self.cx.settings.marks_every_link
            || scope.template.cannot_be_marked(tag.span.start())
    }

    fn finish_link(&mut self, scope: &Scope, tag: &Tag, written: &Written) {
        self.link = written.url_slot.filter(|_| tag.opens("a"));
        let address = written.url.map_or("", |url| url.of(&self.out.markup.text)).trim_ascii();
        let is_unmarked =
            url::is_external(address, self.cx.settings.url.as_deref()) && !tag.has("target");
        let at = match written.mark {
            Some(at) => at,
            None if !is_unmarked => return,
            None if self.is_marked(scope, tag) => self.out.len(),
            None => {
                let message =
                    format!("the link to {} is not marked as external", escape::decode(address));
                let finding = self.cx.place(scope.spot(tag)).warning(
                    Rule::UnmarkedExternalLink,
                    message,
                    "add {EXT_LINK} to the tag, or run `totem lint --fix`",
                );
                let last = scope.template.spot(tag.attributes_end() - 1);
                return self.cx.sink.add(finding.with_fix(last.offset + 1));
            }
        };
        let target = if tag.has("target") { "" } else { " target=\"_blank\"" };
        let Some(rel) = written.rel else {
            return self.out.insert(at, &[target, " rel=\"noopener noreferrer\""].concat());
        };
        let missing = RELATIONS.iter().filter(|relation| !tag.lists("rel", relation));
        let added: String = missing.flat_map(|relation| [" ", relation]).collect();
        let added = if rel.range().is_empty() { added.trim_start() } else { &added };
        self.out.insert(rel.end(), added);
        self.out.insert(at + if at > rel.end() { added.len() } else { 0 }, target);
    }

    fn finish_picture(&mut self, scope: &Scope, tag: &Tag, written: &Written) {
        if !tag.has("alt") {
            self.cx.warn(
                scope.spot(tag),
                Rule::MissingAlt,
                "this image has no `alt`",
                "describe it in alt=\"…\", or write alt=\"\" if it is decoration",
            );
        }
        if !tag.has("loading") {
            self.out.push(" loading=\"lazy\"");
        }
        if let Some(slot) = written.url_slot.filter(|_| !tag.has("width") && !tag.has("height")) {
            self.out.push_slot("", SlotKind::Size(slot));
        }
        let link = self.link.take().filter(|_| self.out.stack.holds("a"));
        if let Some(SlotKind::Url(role @ Role::Link, _)) =
            link.map(|slot| &mut self.out.markup.slots[slot].kind)
        {
            *role = Role::Zoom { alt: written.alt };
        }
    }
}
