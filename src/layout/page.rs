//! Copies markup out, and spells each slot as the layout needs it.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::inline::Embedder;
use super::{Site, framed};
use crate::model::catalog::HOME;
use crate::model::compiled::Owner;
use crate::model::id::{FileId, Id, SectionId, SlotId};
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

    pub fn file_url(&self, file: FileId, role: Role) -> String {
        self.reference(&Target::File(file, "".into()), role, "").unwrap_or_default()
    }

    /// The URL for a reference that was written as `address`.
    pub fn reference(&self, target: &Target, role: Role, address: &str) -> Option<String> {
        let is_stacked = matches!(self.form, Form::Single | Form::Framed | Form::Inline(_));
        if let Some(section) =
            framed::section_of(target).filter(|_| role == Role::Frame && is_stacked)
        {
            return Some(self.path_url(&framed::path(self.site, section)) + &self.url(target)?);
        }
        if let Some(address) = self.preview_url(target, role) {
            return Some(address);
        }
        match (self.form, target) {
            (Form::Inline(embedder), _) => {
                embedder.embed(target, role, address).or_else(|| self.url(target))
            }
            // What totem does not know of may still be on the server, where the single page would look.
            (Form::Split { root, .. } | Form::Feed { root }, Target::AsWritten)
                if !url::is_absolute(address) =>
            {
                let is_feed = matches!(self.form, Form::Feed { .. });
                match address.as_bytes().first() {
                    Some(b'/' | b'#') if !is_feed => None,
                    Some(b'/') => Some(format!("{}{address}", url::origin(root))),
                    _ => Some(format!("{root}{address}")),
                }
            }
            _ => self.url(target),
        }
    }

    pub fn url(&self, target: &Target) -> Option<String> {
        Some(match (target, self.form) {
            (Target::AsWritten | Target::Id(_) | Target::Markup(_) | Target::Sheet(_), _) => {
                return None;
            }
            (Target::Rewritten(file), Form::Feed { .. }) => self.file_url(*file, Role::Script),
            (Target::Rewritten(file), _) => {
                self.path_url(&super::rewritten_path(self.site.cx, *file))
            }
            (Target::Section(section), _) => self.section_url(*section, None),
            (Target::Lightbox(.., file), Form::Feed { .. }) => self.file_url(*file, Role::Link),
            (Target::Anchor(Owner::Section(section), id) | Target::Lightbox(section, id, _), _) => {
                self.section_url(*section, Some(id))
            }
            (Target::Anchor(_, id), Form::Split { here: Some(here), .. }) => {
                self.section_url(*here, Some(id))
            }
            (Target::Anchor(_, id), _) => self.section_url(HOME, Some(id)),
            (Target::File(file, suffix), _) => {
                self.path_url(&self.site.cx.sources[*file].destination()) + suffix
            }
            (Target::Output(path), _) => self.path_url(path),
        })
    }

    pub fn root(&self) -> &str {
        match self.form {
            Form::Single | Form::Framed | Form::Inline(_) => "",
            Form::Split { root, .. } | Form::Feed { root } => root,
        }
    }

    pub fn path_url(&self, path: &str) -> String {
        [self.root(), &url::encode_path(path)].concat()
    }

    pub fn section_url(&self, section: SectionId, anchor: Option<&str>) -> String {
        let id = &self.site.linked.catalog[section].id;
        if self.site.cx.settings.layout != Layout::Split {
            return [self.root(), "#", &url::encode_fragment(anchor.unwrap_or(id))].concat();
        }
        let page = match self.form {
            Form::Split { here, .. } if *here == Some(section) && anchor.is_some() => String::new(),
            _ => self.folder_url(&super::split::folder(self.site, section)),
        };
        anchor.into_iter().fold(page, |page, anchor| page + "#" + &url::encode_fragment(anchor))
    }

    /// `index.html` is spelled out unless a server is sure to be there, since `file://` needs it.
    pub fn folder_url(&self, folder: &str) -> String {
        self.path_url(folder) + if url::is_absolute(self.root()) { "" } else { "index.html" }
    }
}

fn spell_id(id: &str, syntax: Syntax) -> String {
    match syntax {
        Syntax::Attribute | Syntax::Event => escape::attribute(id).into(),
        Syntax::Selector => css::identifier(id),
        _ => escape::attribute(url::encode_for_css(&url::encode_fragment(id))).into(),
    }
}

pub fn spell_url(address: &str, syntax: Syntax) -> String {
    let spelled: Cow<str> = match syntax {
        Syntax::RawText => url::encode_for_css(address),
        Syntax::StyleAttribute => escape::attribute(url::encode_for_css(address)),
        _ => escape::attribute(address),
    };
    spelled.into()
}
