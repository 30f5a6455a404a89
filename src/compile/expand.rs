//! Walks a section's wrapper and content, and the templates that they bring in.

use super::Shared;
use super::elements::Call;
use super::frame::Head;
use super::parts::Part;
use super::writer::Writer;
use crate::diagnostic::Rule;
use crate::limits::{INCLUDE_DEPTH, MB, SECTION_BYTES};
use crate::model::context::{Context, Spot};
use crate::model::markup::Markup;
use crate::model::section::{SectionId, SectionKind};
use crate::model::template::{Origin, Stretch, Template};
use crate::syntax::element::TOTEM;
use crate::syntax::html::{Tag, TokenKind};

/// A limit was passed, and has been reported.
pub struct Halt;

pub type Step = Result<(), Halt>;

/// One use of one template.
#[derive(Clone, Copy)]
pub struct Scope<'s> {
    pub template: &'s Template,
    /// Tells this use from the section's others.
    pub id: u32,
    /// Whose values `POST_` names have.
    pub section: SectionId,
    /// Whether it shows that section somewhere else, as an item of a list does.
    pub is_copy: bool,
    /// The include that brought it in.
    pub call: Option<&'s Call<'s>>,
}

/// Compiles one section, or the header and footer.
pub struct Expander<'a> {
    pub cx: Context<'a>,
    pub shared: &'a Shared<'a>,
    pub section: SectionId,
    content: Option<&'a Template>,
    pub out: Writer<'a>,
    /// Only for the header and footer.
    pub head: Option<Head>,
    /// What is being expanded, outermost first.
    pub chain: Vec<String>,
    scopes: u32,
    pub has_shown_title: bool,
    pub is_in_content: bool,
    pub has_listed_posts: bool,
    /// The slot of the open link.
    pub link: Option<usize>,
}

impl<'a> Expander<'a> {
    pub fn new(shared: &'a Shared<'a>, section: SectionId, content: Option<&'a Template>) -> Self {
        let out =
            Writer::new(shared.cx, content.map_or(0, |content| content.text.len() * 9 / 8 + 1024));
        Self {
            cx: shared.cx,
            shared,
            section,
            content,
            out,
            head: None,
            chain: Vec::new(),
            scopes: 0,
            has_shown_title: false,
            is_in_content: false,
            has_listed_posts: false,
            link: None,
        }
    }

    pub fn section(mut self) -> Markup {
        match self.part(self.wrapper(self.section), self.section, false) {
            Ok(()) => self.out.finish(),
            Err(Halt) => Markup { is_incomplete: true, ..Markup::default() },
        }
    }

    pub fn wrapper(&self, section: SectionId) -> &'a Part {
        let (parts, section) = (&self.shared.parts, &self.shared.catalog[section]);
        match section.kind {
            SectionKind::Post => &parts["post"],
            _ if section.needs_heading && parts["page"].is_built_in() => &parts.titled_page,
            _ => &parts["page"],
        }
    }

    pub fn scope<'s>(
        &mut self,
        template: &'s Template,
        section: SectionId,
        is_copy: bool,
    ) -> Scope<'s> {
        self.scopes += 1;
        self.out.markup.has_coloured_code |=
            template.origin == Origin::Markdown { highlighted: true };
        Scope { template, id: self.scopes, section, is_copy, call: None }
    }

    /// The scope for one use of a part, whose stylesheet and script are now needed.
    pub fn use_part(&mut self, part: &'a Part, section: SectionId, is_copy: bool) -> Scope<'a> {
        let needed = &mut self.out.markup.part_files;
        if !part.companions.iter().all(|file| needed.contains(file)) {
            needed.extend(&part.companions);
        }
        self.scope(part.template(self.cx), section, is_copy)
    }

    pub fn part(&mut self, part: &'a Part, section: SectionId, is_copy: bool) -> Step {
        let scope = self.use_part(part, section, is_copy);
        self.piece(&scope, &scope.template.body)
    }

    /// Runs `expand` one step further down the chain.
    pub fn nested(
        &mut self,
        step: &str,
        spot: Spot,
        expand: impl FnOnce(&mut Self) -> Step,
    ) -> Step {
        self.chain.push(step.into());
        // Placeholders nest between includes, and have an allowance of their own.
        let includes = self.chain.iter().filter(|step| !step.starts_with('{')).count();
        if includes > INCLUDE_DEPTH || self.chain.len() > 4 * INCLUDE_DEPTH {
            return self
                .halt(spot, &format!("parts nest past the limit of {INCLUDE_DEPTH} levels"));
        }
        if self.out.len() > SECTION_BYTES {
            return self.halt(
                spot,
                &format!("the section grows past the limit of {} MB", SECTION_BYTES / MB),
            );
        }
        expand(self)?;
        self.chain.pop();
        Ok(())
    }

    pub fn halt(&self, spot: Spot, cause: &str) -> Step {
        let source = self.shared.catalog[self.section].file.map_or(spot, |file| Spot::new(file, 0));
        let chain = &self.chain[..self.chain.len().min(INCLUDE_DEPTH + 2)];
        let message = format!("{cause}: {}", chain.join(" → "));
        self.cx.error(
            spot.file().map_or(source, |_| spot),
            Rule::Limit,
            message,
            "use fewer parts inside one another, and none inside itself",
        );
        Err(Halt)
    }

    /// `{POST_CONTENT}`. Its end tags cannot reach the wrapper's elements.
    pub fn content(&mut self, outer: &Scope) -> Step {
        let own = self.content.filter(|_| outer.section == self.section);
        let is_first = !outer.is_copy && self.out.markup.content.end.text == 0;
        let (mark, start) = (self.out.stack.enter(), self.out.markup.end());
        let was_in_content = std::mem::replace(&mut self.is_in_content, !outer.is_copy);
        if let Some(template) = own.or(self.shared.kept[outer.section].as_ref()) {
            let scope = self.scope(template, outer.section, outer.is_copy || !is_first);
            let body = self.less_repeated_title(&scope);
            self.piece(&scope, &body)?;
        }
        self.generated_content(outer)?;
        self.is_in_content = was_in_content;
        self.out.leave(mark);
        if is_first {
            self.out.markup.content = start..self.out.markup.end();
        }
        Ok(())
    }

    /// The content, less a leading `<h1>` if the wrapper has shown the title. Its id stays.
    fn less_repeated_title(&mut self, scope: &Scope) -> Stretch {
        let template = scope.template;
        let heading = self.shared.catalog[scope.section].heading.filter(|_| self.has_shown_title);
        let Some((start, end)) = heading else { return template.body.clone() };
        for (_, tag) in template
            .tags(&template.body)
            .take_while(|(index, _)| *index < end)
            .filter(|(index, _)| *index >= start)
        {
            if let Some(id) = tag.get("id").or_else(|| tag.get("name")) {
                self.anchor(scope, &id, "", template.is_generated(tag.span.start()));
            }
        }
        template.after(&template.body, end)
    }

    pub fn piece(&mut self, scope: &Scope, piece: &Stretch) -> Step {
        let template = scope.template;
        let (mut index, mut passed) = (piece.tokens.start, piece.text.start);
        while index < piece.tokens.end {
            let tag = template.tag(index);
            self.text(scope, passed..tag.span.start())?;
            passed = tag.span.end();
            if let Some(end) = tag.element.is(TOTEM).then(|| template.partner(index)).flatten() {
                self.own_element(scope, &tag, &template.between(index, end))?;
                (index, passed) = (end, template.tag(end).span.end());
            } else if self.token(scope, &tag) && tag.holds_raw_text && index + 1 < piece.tokens.end
            {
                let inner = template.between(index, index + 1).text;
                passed = inner.end;
                self.raw_text(scope, &tag, inner);
            }
            index += 1;
        }
        self.text(scope, passed..piece.text.end)
    }

    /// Returns whether the token was written.
    fn token(&mut self, scope: &Scope, tag: &Tag) -> bool {
        let written = tag.span.of(&scope.template.text);
        self.guard_noscript(scope, tag, &written[1..]);
        match tag.kind {
            TokenKind::Comment => self.out.push(written),
            _ if self.head.is_some() => return self.frame_token(scope, tag),
            TokenKind::Doctype => return false,
            TokenKind::Start => return self.start_tag(scope, tag),
            TokenKind::End => self.end_tag(scope, tag),
        }
        true
    }

    /// With scripting on, a browser ends a `<noscript>` at the first text that looks like its end tag.
    pub fn guard_noscript(&self, scope: &Scope, tag: &Tag, hidden: &str) {
        if self.out.stack.holds("noscript") && hidden.to_ascii_lowercase().contains("</noscript") {
            let message = "the </noscript> inside this would end the <noscript> around it";
            self.cx.error(
                scope.spot(tag),
                Rule::UnbalancedHtml,
                message,
                "write `&lt;` for its `<`",
            );
        }
    }

    pub fn end_tag(&mut self, scope: &Scope, tag: &Tag) {
        if tag.closes("a") {
            self.link = None;
        }
        if self.out.admit_end(tag, scope.blame(tag)) {
            self.out.push(tag.span.of(&scope.template.text));
        }
    }
}

impl Scope<'_> {
    pub fn spot(&self, tag: &Tag) -> Spot {
        self.template.spot(tag.span.start())
    }

    /// Where to report the tag as unbalanced: nowhere, if Markdown made it.
    pub fn blame(&self, tag: &Tag) -> Spot {
        if self.template.is_generated(tag.span.start()) { Spot::BUILT_IN } else { self.spot(tag) }
    }
}
