//! Works out the URL of a target, as seen from the document that is being written.

use std::borrow::Cow;

use super::RenderMode;
use crate::layout::site::{Site, paths};
use crate::model::catalog::HOME;
use crate::model::compiled::Owner;
use crate::model::id::{FileId, SectionId};
use crate::model::links::Target;
use crate::model::markup::{Role, Syntax};
use crate::model::output_path::OutputPath;
use crate::model::pictures::Purpose;
use crate::text::{escape, url};

/// Makes the URLs of one document.
#[derive(Clone, Copy)]
pub struct Urls<'a> {
    pub site: &'a Site<'a>,
    pub mode: &'a RenderMode<'a>,
    /// The section of the stack that is being written, if there is one.
    pub open_section: Option<SectionId>,
}

impl<'a> Urls<'a> {
    /// Begins with no section open.
    pub fn new(site: &'a Site<'a>, mode: &'a RenderMode<'a>) -> Self {
        Self { site, mode, open_section: None }
    }
    /// Returns the URL of one of the user's files, for the use that `role` names.
    pub fn file_url(&self, file: FileId, role: Role) -> String {
        self.reference(&Target::File(file, "".into()), role, "").unwrap_or_default()
    }

    /// Returns the URL for a reference that was written as `address`, or `None` if it stays as it
    /// is.
    pub fn reference(&self, target: &Target, role: Role, address: &str) -> Option<String> {
        if let Some(section) = target.section()
            && role == Role::Iframe
            && matches!(self.mode, RenderMode::Stack | RenderMode::InIframe | RenderMode::Inline(_))
        {
            if self.site.cx.settings.layout.has_own_pages() {
                return Some(self.own_page_url(section, None));
            }
            let page = paths::iframe_page(self.site, section);
            if let RenderMode::Inline(embedder) = self.mode
                && self.site.cx.options.bundle.is_some()
            {
                embedder.leave_outside(page.as_str());
            }
            return Some(self.path_url(&page) + &self.url(target)?);
        }
        if let Some(address) = self.preview_url(target, role) {
            return Some(address);
        }
        match (self.mode, target) {
            (RenderMode::Inline(embedder), _) => {
                embedder.embed(target, role, address).or_else(|| self.url(target))
            }
            // A file that totem does not know may still be on the server. The stack would look for
            // it from the root, so this does too.
            (RenderMode::OwnPage { root, .. } | RenderMode::Feed { root }, Target::AsWritten)
                if !url::is_absolute(address) =>
            {
                let is_feed = matches!(self.mode, RenderMode::Feed { .. });
                match address.as_bytes().first() {
                    Some(b'/' | b'#') if !is_feed => None,
                    Some(b'/') => Some(format!("{}{address}", url::origin(root))),
                    _ => Some(format!("{root}{address}")),
                }
            }
            _ => self.url(target),
        }
    }

    /// Returns the URL of a target, whatever it is used for. It is `None` for a target that is no
    /// address.
    pub fn url(&self, target: &Target) -> Option<String> {
        Some(match (target, self.mode) {
            (Target::AsWritten | Target::Id(_) | Target::Markup(_) | Target::Sheet(_), _) => {
                return None;
            }
            (Target::Rewritten(file), RenderMode::Feed { .. }) => {
                self.file_url(*file, Role::Script)
            }
            (Target::Rewritten(file), _) => {
                self.path_url(&paths::rewritten_script(self.site.cx, *file))
            }
            (Target::Section(section), _) => self.section_url(*section, None),
            (Target::OwnPage(section), _) => self.own_page_url(*section, None),
            (Target::Lightbox(.., file), RenderMode::Feed { .. }) => {
                self.file_url(*file, Role::Link)
            }
            (Target::Anchor(Owner::Section(section), id) | Target::Lightbox(section, id, _), _) => {
                self.section_url(*section, Some(id))
            }
            (Target::Anchor(_, id), RenderMode::OwnPage { .. })
                if self.site.linked.compiled.frame().opens_whole_book(id) =>
            {
                [&self.page_url(&OutputPath::INDEX), "#", &url::encode_fragment(id)].concat()
            }
            (Target::Anchor(_, id), RenderMode::OwnPage { here: Some(here), .. }) => {
                self.section_url(*here, Some(id))
            }
            (Target::Anchor(_, id), _) => self.section_url(HOME, Some(id)),
            (Target::File(file, suffix), _) => {
                self.path_url(&self.site.cx.sources[*file].output_path()) + suffix
            }
            (Target::Output(path), _) => self.path_url(path),
        })
    }

    /// Returns a picture's URL for a feed or a link preview. Those need an absolute URL, and do
    /// best with a light JPEG.
    fn preview_url(&self, target: &Target, role: Role) -> Option<String> {
        let file = target.file()?;
        let is_in_feed = role == Role::Picture && matches!(self.mode, RenderMode::Feed { .. });
        if role != Role::Preview && !is_in_feed {
            return None;
        }
        let path = match self.site.pictures.widest(file, Purpose::Preview) {
            Some(copy) => copy.path.clone(),
            None => self.site.cx.sources[file].output_path(),
        };
        Some(match &self.site.cx.settings.url {
            Some(site) => format!("{site}/{}", path.to_url()),
            None => self.path_url(&path),
        })
    }

    /// Returns the URL of the site's root. It is empty in the stack, which lies there.
    pub fn root(&self) -> &str {
        match self.mode {
            RenderMode::Stack | RenderMode::InIframe | RenderMode::Inline(_) => "",
            RenderMode::OwnPage { root, .. } | RenderMode::Feed { root } => root,
        }
    }

    /// Returns the URL of a file in the output.
    pub fn path_url(&self, path: &OutputPath) -> String {
        [self.root(), &path.to_url()].concat()
    }

    /// Returns the URL of a section, or of the element in it that has the id `anchor`.
    pub fn section_url(&self, section: SectionId, anchor: Option<&str>) -> String {
        // Links to a section that runs on its own page lead there. But its own links, such as a
        // footnote's, stay in the text that the reader has open.
        let is_within = self.open_section == Some(section) && anchor.is_some();
        if !self.site.links_to_stack()
            || (self.site.linked.run_on_own_pages.contains(&section) && !is_within)
        {
            return self.own_page_url(section, anchor);
        }
        let id = anchor.unwrap_or(&self.site.linked.catalog[section].id);
        [self.root(), "#", &url::encode_fragment(id)].concat()
    }

    /// Like [`Self::section_url`], but always leads to the section's own page, even from the stack.
    pub fn own_page_url(&self, index: SectionId, anchor: Option<&str>) -> String {
        let section = &self.site.linked.catalog[index];
        let page = self.page_url(section.page_path());
        let Some(anchor) = anchor else { return page };
        let anchor = self.id_on_own_page(index, anchor);
        let is_here = matches!(self.mode, RenderMode::OwnPage { here, .. } if *here == Some(index));
        [if is_here { "" } else { &page }, "#", &url::encode_fragment(&anchor)].concat()
    }

    /// Returns the id that an element has in the file which [`Self::own_page_url`] leads to. A
    /// finished page has no prefixes on its own page, and home is only in the stack, where it may
    /// have some.
    fn id_on_own_page<'i>(&self, index: SectionId, id: &'i str) -> Cow<'i, str> {
        let section = &self.site.linked.catalog[index];
        if self.site.is_stack() && section.is_verbatim {
            let bare = id.strip_prefix(&section.id).and_then(|rest| rest.strip_prefix(':'));
            return bare.unwrap_or(id).into();
        }
        if index == HOME && self.site.prefixed_in_home.contains(id) {
            return format!("{}:{id}", section.id).into();
        }
        id.into()
    }

    /// Returns the URL of a page. A relative URL spells out `index.html`, since `file://` needs
    /// that.
    pub fn page_url(&self, path: &OutputPath) -> String {
        let is_served = url::is_absolute(self.root());
        let below_root = if is_served { path.to_short_url() } else { path.to_url() };
        [self.root(), &below_root].concat()
    }
}

/// Escapes a URL for the attribute or the CSS in which it is written.
pub fn escape_url(address: &str, syntax: Syntax) -> String {
    let rendered: Cow<str> = match syntax {
        Syntax::RawText => url::encode_for_css(address),
        Syntax::StyleAttribute => escape::attribute(url::encode_for_css(address)),
        _ => escape::attribute(address),
    };
    rendered.into()
}
