//! Writes one tag. It stays as it was written, except that its placeholders are filled in, and that
//! links and media gain attributes.

mod media;

use super::meaning::Meaning;
use super::scope::{Scope, TemplateRole};
use super::values::{self, Filled, ValueKind};
use super::writer::Writer;
use super::{chapter, contents, references};
use crate::diagnostic::Rule;
use crate::model::id::SlotId;
use crate::model::markup::SlotKind;
use crate::syntax::element::HEADING;
use crate::syntax::html::{Attribute, Tag, TokenKind};
use crate::syntax::{Span, placeholder};
use crate::text::{escape, url};
use crate::theme::language::is_right_to_left;

const RELATIONS: [&str; 2] = ["noopener", "noreferrer"];
const MARK: &str = "{EXT_LINK}";

/// The places in the markup at which the attributes of a tag were written.
#[derive(Default)]
struct AttributeSlots {
    /// The slot with the link's address, or the picture's.
    url: Option<SlotId>,
    alt: Span,
    media: Span,
    name: Span,
    id: Option<SlotId>,
    /// An empty slot at the start of a picture's `style`.
    style: Option<SlotId>,
}

/// The state of writing one start tag.
struct StartTag<'t> {
    scope: &'t Scope<'t>,
    tag: &'t Tag<'t>,
    /// Whether the tag stands in a sample of code, where placeholders are left alone.
    is_literal: bool,
    /// Whether the tag is an external link, which gets `target` and `rel`.
    is_external: bool,
    slots: AttributeSlots,
}

/// Writes a start or end tag, after the end tags that must come before it. Returns false if the tag
/// is dropped.
pub fn write_balanced(out: &mut Writer, scope: &Scope, tag: &Tag) -> bool {
    if tag.kind == TokenKind::End {
        let is_kept = out.admit_end(tag, || scope.blame(tag));
        if tag.element.is(HEADING) {
            chapter::end_heading(out);
        }
        out.push(if is_kept { tag.span.of(&scope.template.text) } else { "" });
        if is_kept && tag.closes("iframe") {
            out.end_iframe();
        }
        return is_kept;
    }
    let is_literal = out.open_elements().is_in_code();
    let is_admitted = out.admit_start(tag, scope.blame(tag));
    if is_admitted && is_literal && is_class_span(tag) {
        out.push(tag.span.of(&scope.template.text));
    } else if is_admitted {
        StartTag::new(scope, tag, is_literal).write(out);
    }
    is_admitted
}

/// Whether the tag is a `<span>` with only a class. Coloured code has thousands of those, and in
/// code they have nothing to fill in or to link.
fn is_class_span(tag: &Tag) -> bool {
    tag.opens("span") && tag.attributes.len() == 1 && tag.has("class")
}

/// Writes a start tag that totem need not keep track of, such as `<html>` or `<meta>`.
pub fn write_start(out: &mut Writer, scope: &Scope, tag: &Tag) {
    StartTag::new(scope, tag, false).write(out);
}

/// Writes a start tag of a finished page, which totem does not balance.
pub fn write_as_it_stands(out: &mut Writer, scope: &Scope, tag: &Tag, is_literal: bool) {
    StartTag::new(scope, tag, is_literal).write(out);
}

impl<'t> StartTag<'t> {
    fn new(scope: &'t Scope<'t>, tag: &'t Tag<'t>, is_literal: bool) -> Self {
        let mut start =
            Self { scope, tag, is_literal, is_external: false, slots: AttributeSlots::default() };
        start.is_external = start.is_link() && start.check_link();
        start
    }

    fn is_right_to_left(&self) -> bool {
        let own = self.tag.attribute("lang").map(|lang| self.fill(lang, ValueKind::Text).text);
        is_right_to_left(&self.scope.cx().settings.language)
            && own.is_none_or(|code| is_right_to_left(&code))
    }

    fn is_link(&self) -> bool {
        matches!(self.tag.element.name, "a" | "area")
    }

    fn fill(&self, attribute: &Attribute, holds: ValueKind) -> Filled<'t> {
        if self.is_literal {
            Filled::plain(attribute.value.of(&self.scope.template.text).into())
        } else {
            values::fill(self.scope, attribute.value, holds)
        }
    }

    /// Returns whether the link is to open in a new tab. An external link that lacks `{EXT_LINK}`
    /// is reported.
    fn check_link(&self) -> bool {
        let scope = self.scope;
        let tag = self.tag;
        let cx = self.scope.cx();
        if tag.has(MARK) {
            return true;
        }
        if tag.has("target") {
            return false;
        }
        let Some(href) = tag.attribute("href") else { return false };
        let address = self.fill(href, ValueKind::Url).text;
        let address = address.trim_ascii();
        if !url::is_external(address, cx.settings.url.as_deref()) {
            return false;
        }
        // The rows of a data file may lead both into the site and out of it.
        let is_of_row = scope.row.is_some() && href.value.of(tag.text).starts_with('{');
        let needs_no_mark = is_of_row
            || cx.settings.marks_every_link
            || scope.template.cannot_be_marked(tag.span.start());
        if !needs_no_mark {
            let message =
                format!("the link to {} is not marked as external", escape::decode(address));
            let help = "add {EXT_LINK} to the tag, or run `totem lint --fix`";
            let finding =
                cx.place(scope.spot(tag)).warning(Rule::UnmarkedExternalLink, message, help);
            let last = scope.template.spot(tag.attributes_end() - 1);
            cx.sink.add(finding.with_fix(last.offset + 1));
        }
        needs_no_mark
    }

    fn write(mut self, out: &mut Writer) {
        let tag = self.tag;
        let text = &self.scope.template.text;
        let element = tag.links_stylesheet().then(|| out.push_slot(SlotKind::Plain));
        let media = self.may_wait(out).then(|| out.push_slot(SlotKind::Plain));
        let mut copied = tag.span.start();
        let mut lacks_marks = self.is_external;
        for attribute in tag.attributes {
            let gap = &text[copied..attribute.name.start()];
            copied = attribute.end();
            if self.is_link() && attribute.name.of(tag.text) == MARK {
                out.push(gap.trim_ascii_end());
                if std::mem::take(&mut lacks_marks) {
                    self.mark_link(out);
                }
            } else if self.is_missing_link(attribute) {
                out.push(gap.trim_ascii_end());
            } else {
                out.push(gap);
                self.attribute(out, attribute);
            }
        }
        out.push(&text[copied..tag.attributes_end()]);

        let mut heading_id = None;
        match tag.element.name {
            _ if lacks_marks => self.mark_link(out),
            "img" => self.finish_picture(out),
            "h2" | "h3" => {
                heading_id = contents::record_heading(out, self.scope, tag, self.slots.id);
                chapter::begin_heading(out, self.scope, tag, heading_id);
            }
            "h4" | "h5" | "h6" => {
                heading_id = self.slots.id;
                chapter::begin_heading(out, self.scope, tag, heading_id);
            }
            _ if out.facts.is_verbatim => {}
            "html" if !tag.has("dir") && self.is_right_to_left() => out.push(" dir=\"rtl\""),
            "figure" => out.facts.has_fence_options |= tag.lists("class", "hl-titled"),
            "pre" => out.facts.has_fence_options |= tag.lists("class", "hl-lines"),
            "blockquote" => out.facts.has_themed_blocks |= tag.lists("class", "callout"),
            "input"
                if tag.lists("type", "radio")
                    && tag.has("name")
                    && !tag.has("form")
                    && !out.open_elements().holds("form")
                    && !out.open_elements().is_in_template() =>
            {
                out.push_slot(SlotKind::RadioGroup { name: self.slots.name });
            }
            "iframe" if !tag.has("loading") => out.push(" loading=\"lazy\""),
            "video" | "audio" if !tag.has("preload") => out.push(" preload=\"none\""),
            _ => {}
        }
        if let Some(url) = self.slots.url.filter(|_| self.may_be_download()) {
            out.push_slot(SlotKind::Download { url });
        }
        if tag.opens("a") && self.is_bare_link() {
            out.push(" data-bare");
        }
        out.push(&text[tag.attributes_end()..tag.span.end()]);
        if tag.opens("h1") {
            chapter::write_number(out, self.scope);
        }
        if let Some(id) = heading_id
            && self.scope.role == TemplateRole::Content
            && self.scope.cx().settings.layout.has_own_pages()
        {
            out.push_slot(SlotKind::BareSlug { id });
        }
        match media {
            Some(slot) if tag.opens("iframe") => out.begin_iframe(slot),
            Some(slot) => out.extend_slot(slot, SlotKind::Media { address: self.slots.url }),
            None => {}
        }
        if tag.opens("a") && !out.facts.is_verbatim {
            out.enter_link(self.slots.url);
        }
        if let Some((element, url)) = element.zip(self.slots.url) {
            out.extend_slot(element, SlotKind::StyleLink { url, media: self.slots.media });
        }
    }

    /// Whether the attribute is the `href` for a row that has no address. An empty one would load
    /// the page anew.
    fn is_missing_link(&self, attribute: &Attribute) -> bool {
        self.scope.row.is_some()
            && attribute.name.of(self.tag.text).eq_ignore_ascii_case("href")
            && self.fill(attribute, ValueKind::Url).text.is_empty()
    }

    /// Whether the tag is a link in a bundle, which needs a `download` if its file is inside.
    fn may_be_download(&self) -> bool {
        self.scope.cx().options.bundle.is_some() && self.is_link() && !self.tag.has("download")
    }

    fn attribute(&mut self, out: &mut Writer, attribute: &Attribute) {
        let scope = self.scope;
        let tag = self.tag;
        let text = &scope.template.text;
        let name = attribute.name.of(tag.text);
        if !self.is_literal && placeholder::at(name, 0).is_some() {
            let message =
                format!("`{}` cannot stand for an attribute here", name.trim_matches(['{', '}']));
            let help = "write name=\"{VALUE}\"; {EXT_LINK} belongs in an <a>";
            scope.cx().warn(
                scope.template.spot(attribute.name.start()),
                Rule::UnknownPlaceholder,
                message,
                help,
            );
            // The placeholder is written with braces, since the `>` of `<NAME>` would end the tag
            // early.
            return out.push(&tag.text[attribute.name.start()..attribute.end()]);
        }
        let lowered =
            name.contains(|c: char| c.is_ascii_uppercase()).then(|| name.to_ascii_lowercase());
        let name = lowered.as_deref().unwrap_or(name);
        let written = attribute.value.of(tag.text);
        let gains_relations = name == "rel" && self.is_external && can_grow(attribute, written);
        // A value without quotes gets some if it may gain spaces, from a placeholder or from an
        // added relation.
        let may_grow = gains_relations
            || (!self.is_literal
                && !attribute.quoted
                && placeholder::find(written, b'{').next().is_some());
        let quote =
            if may_grow && !attribute.quoted && can_grow(attribute, written) { "\"" } else { "" };
        let meaning = Meaning::of(tag, name);

        out.push_all(&[&text[attribute.name.start()..attribute.value.start()], quote]);
        if name == "style" && tag.opens("img") && attribute.end() > attribute.name.end() {
            self.slots.style = self.slots.style.or(Some(out.push_slot(SlotKind::Plain)));
        }
        let start = out.len();
        let slot = references::write_value(
            out,
            scope,
            tag,
            meaning,
            &self.fill(attribute, meaning.holds()),
        );
        match name {
            // A bare `#id` gives a slot too, but that one names no file.
            "href" | "src" => {
                self.slots.url = slot.filter(|slot| out.url_after(*slot) == Some(*slot))
            }
            "alt" => self.slots.alt = Span::new(start, out.len()),
            "id" => self.slots.id = slot,
            "name" => self.slots.name = Span::new(start, out.len()),
            "media" => self.slots.media = Span::new(start, out.len()),
            _ => {}
        }
        for relation in
            RELATIONS.iter().filter(|relation| gains_relations && !tag.lists("rel", relation))
        {
            out.push_all(&[if out.len() > start { " " } else { "" }, relation]);
        }
        out.push_all(&[quote, &text[attribute.value.end()..attribute.end()]]);
    }

    fn mark_link(&self, out: &mut Writer) {
        let tag = self.tag;
        if !tag.has("target") {
            out.push(" target=\"_blank\"");
        }
        if !tag.attribute("rel").is_some_and(|rel| can_grow(rel, rel.value.of(tag.text))) {
            out.push(" rel=\"noopener noreferrer\"");
        }
    }

    /// Whether the tag is a link for a new tab whose text is its own address. The default theme
    /// prints the address after any other such link.
    fn is_bare_link(&self) -> bool {
        let tag = self.tag;
        if !(self.is_external || tag.has("target")) || !self.scope.job.shared.parts.has_theme() {
            return false;
        }
        let after = &self.scope.template.text[tag.span.end()..];
        let text =
            after.strip_prefix("<code>").unwrap_or(after).split('<').next().unwrap_or_default();
        tag.get("href").is_some_and(|address| url::is_spelled_by(&address, &escape::decode(text)))
    }
}

/// Whether the value has quotes, or can be given them.
fn can_grow(attribute: &Attribute, written: &str) -> bool {
    attribute.quoted || (!written.is_empty() && !written.contains('"'))
}
