//! Copies markup out, and spells each slot as the layout needs it.

use std::ops::Range;
use std::sync::Arc;

use super::Site;
use super::inline::Embedder;
use super::urls::spell_url;
use crate::model::catalog::HOME;
use crate::model::compiled::Owner;
use crate::model::id::{Id, SectionId, SlotId};
use crate::model::links::Target;
use crate::model::markup::{Cursor, Markup, Role, SlotKind, Syntax};
use crate::model::output::{Loan, Piece};
use crate::options::Layout;
use crate::syntax::{Span, css};
use crate::text::{escape, url};

/// A shorter stretch of markup is cheaper to copy than to share.
const SHARED_BYTES: usize = 32;

/// What is being written.
pub enum Form<'a> {
    Single,
    /// One section of the single page, by itself in an `<iframe>`.
    Framed,
    Inline(&'a Embedder<'a>),
    /// One page of a split site. `root` leads from it to the site's root.
    Split {
        /// Nothing for text that all pages of one depth share.
        here: Option<SectionId>,
        root: String,
    },
    /// Something that is read elsewhere. `root` is the site's address.
    Feed {
        root: String,
    },
}

/// HTML in the making.
pub struct Page<'a> {
    pub site: &'a Site<'a>,
    pub form: &'a Form<'a>,
    /// Whether text may be borrowed from markup, and so be missing from `out`.
    borrows: bool,
    pieces: Vec<Piece>,
    /// What the open piece borrows from, and what it has borrowed.
    lender: Option<Arc<Markup>>,
    loans: Vec<Loan>,
    /// The open piece's own text.
    pub out: String,
}

impl<'a> Page<'a> {
    pub fn new(site: &'a Site<'a>, form: &'a Form<'a>) -> Self {
        Self { borrows: true, ..Self::unshared(site, form) }
    }

    /// A page whose whole text ends up in `out`.
    pub fn unshared(site: &'a Site<'a>, form: &'a Form<'a>) -> Self {
        Self {
            site,
            form,
            borrows: false,
            pieces: Vec::new(),
            lender: None,
            loans: Vec::new(),
            out: String::new(),
        }
    }

    pub fn finish(mut self) -> Vec<Piece> {
        self.pieces.reserve_exact(1);
        self.end_piece();
        self.pieces
    }

    fn end_piece(&mut self) {
        // Fresh copies fit exactly, which shrinking in place does not promise.
        let (own, loans) = (self.out.as_bytes().into(), self.loans.as_slice().into());
        self.pieces.push(Piece { own, lender: self.lender.take(), loans });
        self.out.clear();
        self.loans.clear();
    }

    pub fn push(&mut self, pieces: &[&str]) {
        self.out.extend(pieces.iter().copied());
    }

    /// Writes a stretch of markup.
    pub fn markup(&mut self, owner: Owner, range: Range<Cursor>) {
        let (markup, targets) =
            (self.site.linked.compiled.markup(owner), &self.site.linked.links[owner].targets);
        let mut copied = range.start.text;
        for id in (range.start.slot..range.end.slot).map(SlotId::at) {
            let (slot, target) = (&markup.slots[id], &targets[id]);
            // A slot inside an element that has been replaced is gone with it.
            if slot.span.start() < copied {
                continue;
            }
            if let SlotKind::Repeat(repeat) = slot.kind {
                self.copy(markup, copied..slot.span.start());
                self.repeat(repeat);
                copied = slot.span.end();
            } else if let Some(spelled) = self.spell(owner, id, target) {
                self.copy(markup, copied..slot.span.start());
                self.push(&[&spelled]);
                copied = slot.span.end();
            }
        }
        self.copy(markup, copied..range.end.text);
    }

    pub fn copy(&mut self, markup: &Arc<Markup>, range: Range<usize>) {
        if !self.borrows || range.len() < SHARED_BYTES {
            return self.out.push_str(&markup.text[range]);
        }
        if self.lender.as_ref().is_some_and(|lender| !Arc::ptr_eq(lender, markup)) {
            self.end_piece();
        }
        self.lender.get_or_insert_with(|| markup.clone());
        self.loans
            .push(Loan { at: self.out.len() as u32, span: Span::new(range.start, range.end) });
    }

    /// What stands in the slot's place, if not what was written.
    fn spell(&self, owner: Owner, id: SlotId, target: &Target) -> Option<String> {
        let (markup, targets) =
            (self.site.linked.compiled.markup(owner), &self.site.linked.links[owner].targets);
        let slot = &markup.slots[id];
        let written = slot.span.of(&markup.text);
        match (&slot.kind, target, self.form) {
            (_, Target::Markup(_) | Target::Sheet(_), Form::Feed { .. }) => None,
            // A script that runs only once in the single page is needed here too.
            (SlotKind::Plain, Target::Markup(_), Form::Framed)
                if written.starts_with("<script") =>
            {
                None
            }
            (_, Target::Markup(html), _) => Some(html.to_string()),
            (_, Target::Sheet(sheet), _) => Some(self.style_element(*sheet, true)),
            (SlotKind::HeadingId(_), Target::Id(id), _) => {
                Some(format!(" id=\"{}\"", spell_id(id, Syntax::Attribute)))
            }
            (SlotKind::Contents(of), ..) => self.contents(owner, *of),
            (SlotKind::Start, _, form) => {
                let section =
                    if let Form::Split { here: Some(here), .. } = form { *here } else { HOME };
                Some(spell_url(
                    &["#", &url::encode_fragment(&self.site.linked.catalog[section].id)].concat(),
                    Syntax::Attribute,
                ))
            }
            (SlotKind::Id { .. }, Target::Id(id), _) => {
                (escape::decode(written) != **id).then(|| spell_id(id, Syntax::Attribute))
            }
            (SlotKind::IdRef(syntax), Target::Id(id), _) => {
                (syntax.read(written) != **id).then(|| spell_id(id, *syntax))
            }
            (SlotKind::Url(role, syntax), ..) => {
                let address = syntax.read(written);
                let is_unsettled =
                    *role == Role::Picture && !self.site.linked.is_settled(owner, id);
                let spelled = self
                    .reference(target, if is_unsettled { Role::Fallback } else { *role }, &address)
                    .map(|spelled| self.with_text_directive(spelled, target, &address))
                    .filter(|spelled| *spelled != address)?;
                Some(spell_url(&spelled, *syntax))
            }
            (SlotKind::Section(_) | SlotKind::GalleryLink(_), ..) => {
                Some(spell_url(&self.url(target)?, Syntax::Attribute))
            }
            (
                SlotKind::Thumbnail(_)
                | SlotKind::Size { .. }
                | SlotKind::Shape { .. }
                | SlotKind::Caption(_)
                | SlotKind::Ratio(_),
                ..,
            ) => self.picture_slot(owner, &slot.kind),
            (SlotKind::StyleLink { url, media }, _, Form::Inline(embedder)) => {
                embedder.style_element(&targets[*url], media.of(&markup.text))
            }
            (SlotKind::Current(section), ..) => self.aria_current(*section).map(Into::into),
            (SlotKind::PageTag, _, Form::Split { .. }) => Some(String::new()),
            _ => None,
        }
    }

    /// Keeps a link's `:~:text=`. In the single page that could find the words in another section.
    fn with_text_directive(&self, url: String, target: &Target, written: &str) -> String {
        let is_kept = self.site.cx.settings.layout == Layout::Split
            && matches!(target, Target::Section(_) | Target::Anchor(..));
        match written.split_once(":~:").filter(|_| is_kept) {
            Some((_, directive)) => {
                format!("{url}{}:~:{directive}", if url.contains('#') { "" } else { "#" })
            }
            None => url,
        }
    }

    pub fn aria_current(&self, item: SectionId) -> Option<&'static str> {
        let Form::Split { here: Some(here), .. } = self.form else { return None };
        let catalog = self.site.linked.catalog;
        match catalog[*here].id.strip_prefix(&catalog[item].id)? {
            "" => Some(" aria-current=\"page\""),
            below => below.starts_with('/').then_some(" aria-current=\"true\""),
        }
    }
}

fn spell_id(id: &str, syntax: Syntax) -> String {
    match syntax {
        Syntax::Attribute | Syntax::Event => escape::attribute(id).into(),
        Syntax::Selector => css::identifier(id),
        _ => escape::attribute(url::encode_for_css(&url::encode_fragment(id))).into(),
    }
}
