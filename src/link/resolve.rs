//! Resolves the slots of one markup. Each path counts from the file in which it was written.

use super::fault::{self, Fault};
use super::lightbox::Lightboxes;
use super::paths::Found;
use super::{Linker, bare_slugs, neighbours};
use crate::diagnostic::Rule;
use crate::isolate::ids::Ids;
use crate::model::catalog::HOME;
use crate::model::compiled::Owner;
use crate::model::document::DocumentKind;
use crate::model::id::{FileId, Id, SectionId, SlotId, Table};
use crate::model::links::{Links, Target};
use crate::model::markup::{Markup, Role, Slot, SlotKind};
use crate::read::name::without_draft;
use crate::syntax::html;
use crate::text::{nfc, url};

/// The state of resolving one markup.
struct Resolver<'a> {
    linker: &'a Linker<'a>,
    owner: Owner,
    markup: &'a Markup,
    ids: &'a Ids,
    /// The section's lightboxes. The frame has none, since it stands on every page.
    lightboxes: Option<Lightboxes<'a>>,
    /// The slot that is being resolved.
    current: SlotId,
}

impl Linker<'_> {
    /// Returns the target of each slot in an owner's markup, with its lightboxes.
    pub fn resolve(&self, owner: Owner) -> Links {
        let markup = self.compiled.markup(owner);
        let ids = &self.ids.assign(owner);
        let lightboxes = owner.section().map(|section| {
            Lightboxes::new(self.cx, &self.in_folders, section, &self.catalog[section].id, ids)
        });
        let mut resolver =
            Resolver { linker: self, owner, markup, ids, lightboxes, current: SlotId::default() };
        let mut targets: Table<SlotId, Target> =
            markup.slots.entries().map(|(id, slot)| resolver.slot(id, slot)).collect();
        resolver.add_ways_back(&mut targets);
        for (slot, id) in ids.defined() {
            targets[slot] = Target::Id(id.clone());
        }
        if let Some(section) = owner.section()
            && self.kind == DocumentKind::OwnPage
        {
            bare_slugs::assign(self, section, ids, &mut targets);
        }
        let (lightboxes, return_id) = resolver
            .lightboxes
            .map(|lightboxes| lightboxes.finish(!markup.facts.is_verbatim))
            .unwrap_or_default();
        Links {
            targets,
            lightboxes,
            return_id,
            former_ids: ids.former_ids(),
            preview: owner.section().and_then(|section| self.preview(section)),
            ..Links::default()
        }
    }

    /// Resolves a fragment to an element of one section. `#` and `#top` mean the section's top, as
    /// they would on a page.
    pub fn anchor_in(&self, section: SectionId, fragment: &str) -> Result<Target, Fault> {
        let ids = self.ids.of(Owner::Section(section));
        let name = decoded(fragment);
        let on_page = self.ids.find(&name).filter(|(owner, _)| *owner == Owner::Section(section));
        let resembling = || ids.find_similar_heading(&name, &self.catalog[section].id);
        match ids.first_named(&name).or(on_page.map(|(_, id)| id)).or_else(resembling) {
            Some(id) => Ok(Target::Anchor(Owner::Section(section), id.clone())),
            None if name.is_empty() || name.eq_ignore_ascii_case("top") => {
                Ok(Target::Section(section))
            }
            None if self.compiled.sections[section].facts.is_incomplete => Ok(Target::AsWritten),
            None => Err(Fault::NoId),
        }
    }

    /// Returns the picture that the section's front matter names for link previews.
    fn preview(&self, section: SectionId) -> Option<FileId> {
        if !self.cx.can_link_files() || !self.cx.has_own_address(section) {
            return None;
        }
        let section = &self.catalog[section];
        let (Found::File(file), _) =
            self.paths.find(section.properties.preview_picture.as_ref()?, &[section.file])?
        else {
            return None;
        };
        self.cx.sources[file].is_picture().then_some(file)
    }
}

impl Resolver<'_> {
    fn slot(&mut self, id: SlotId, slot: &Slot) -> Target {
        let written = slot.span.of(&self.markup.text);
        self.current = id;
        match slot.kind {
            SlotKind::IdRef(syntax) => {
                let ids = self.ids;
                let name = syntax.read(written);
                let name = nfc(&name);
                // A reference inside an SVG means that SVG's own element, even if the source has
                // others with the same id.
                let drawings = &self.markup.facts.drawings;
                let drawing = drawings
                    .get(drawings.partition_point(|slots| slots.end <= id.index()))
                    .filter(|slots| slots.contains(&id.index()));
                drawing
                    .and_then(|slots| ids.resolve_in_slots(&name, slot.scope, slots))
                    .or_else(|| ids.resolve(&name, slot.scope))
                    .cloned()
                    .map_or(Target::AsWritten, Target::Id)
            }
            SlotKind::Url(role, syntax) => {
                let address = syntax.read(written);
                self.url(slot, role, &address).unwrap_or_else(|fault| {
                    fault::report(self.linker.cx, slot, role, &address, fault);
                    Target::AsWritten
                })
            }
            SlotKind::Section(section) => Target::Section(section),
            SlotKind::OwnPage(section) => Target::OwnPage(section),
            SlotKind::GalleryLink(file) => match (self.owner.section(), &mut self.lightboxes) {
                (Some(section), Some(lightboxes)) => {
                    Target::Lightbox(section, lightboxes.open_in_gallery(file), file)
                }
                _ => Target::File(file, "".into()),
            },
            SlotKind::Thumbnail(file) => Target::File(file, "".into()),
            _ => Target::AsWritten,
        }
    }

    /// Gives an id to the anchor in each link that is the first to open a lightbox.
    fn add_ways_back(&mut self, targets: &mut Table<SlotId, Target>) {
        let Some(lightboxes) = &mut self.lightboxes else { return };
        for (id, slot) in self.markup.slots.entries() {
            if let SlotKind::LightboxReturn { link } = slot.kind
                && let Target::Lightbox(.., file) = targets[link]
                && let Some(anchor) = lightboxes.return_to_link(file)
            {
                targets[id] = Target::Id(anchor);
            }
        }
    }

    fn url(&mut self, slot: &Slot, role: Role, address: &str) -> Result<Target, Fault> {
        // The part after `:~:` is text for the browser to find, and does not belong to the id.
        let address = address
            .split_once(":~:")
            .filter(|(before, _)| before.contains('#'))
            .map_or(address, |(before, _)| before);
        if let Some(fragment) = address.strip_prefix('#') {
            return self.fragment(slot, role, fragment);
        }
        if url::is_absolute(address) {
            return Ok(self.own_address(slot, role, address).unwrap_or(Target::AsWritten));
        }
        let files = [
            slot.spot.file(),
            self.owner.section().and_then(|section| self.linker.catalog[section].file),
        ];
        let found = self.linker.paths.find(address, &files);
        if let Some(neighbours) = &self.linker.neighbours
            && matches!(role, Role::Link | Role::Zoom { .. })
            && neighbours.is_meant(address, files[0], found.as_ref().map(|(found, _)| found))
        {
            neighbours::note_if_doubtful(self.linker.cx, address, files[0]);
            return Ok(Target::AsWritten);
        }
        match found.ok_or(Fault::NoPath)? {
            (Found::Draft, _) => Err(Fault::Draft),
            (Found::Output(name), _) => Ok(Target::Output(name)),
            (Found::File(file), "")
                if matches!(role, Role::Zoom { .. })
                    && self.linker.cx.sources[file].is_picture() =>
            {
                Ok(self.lightbox(role, file))
            }
            (Found::File(file), suffix) => Ok(Target::File(file, suffix.into())),
            (Found::Section(section), suffix) => match suffix
                .split_once('#')
                .map_or("", |(_, fragment)| fragment)
            {
                "" => Ok(Target::Section(section)),
                // A link such as `/#about` is written for the stack, and may name any section or
                // element.
                fragment => self.linker.anchor_in(section, fragment).or_else(|fault| {
                    if section == HOME { self.anywhere(slot, role, fragment) } else { Err(fault) }
                }),
            },
        }
    }

    /// Resolves an absolute link into the site's own stack, such as `https://example.org/#about`.
    /// Only an own page needs that, since the link is right as it stands in the stack.
    fn own_address(&mut self, slot: &Slot, role: Role, address: &str) -> Option<Target> {
        if self.linker.kind == DocumentKind::Stack {
            return None;
        }
        let site = self.linker.cx.settings.url.as_deref()?;
        let (path, fragment) = url::below(address, site)?.split_once('#')?;
        ["", "/", "/index.html"]
            .contains(&path)
            .then(|| self.anywhere(slot, role, fragment).ok())?
    }

    /// Resolves a link that is only `#fragment`. An element of the same markup wins over one
    /// elsewhere.
    fn fragment(&mut self, slot: &Slot, role: Role, fragment: &str) -> Result<Target, Fault> {
        let ids = self.ids;
        let name = decoded(fragment);
        let is_section = self.linker.catalog.find(&name).is_some();
        // In the header, `href="#blog"` means the section, even if the header has an element with
        // that id.
        let own = match (is_section, self.owner.section()) {
            (false, _) => ids.resolve(&name, slot.scope),
            (true, Some(_)) => ids.resolve_in_scope(&name, slot.scope),
            (true, None) => None,
        };
        if let Some(id) = own {
            return Ok(self.checked(slot, Target::Anchor(self.owner, id.clone())));
        }
        self.anywhere(slot, role, fragment).or_else(|fault| match self.owner.section() {
            Some(section) => self.linker.anchor_in(section, fragment).or(Err(fault)),
            None if name.is_empty() => Ok(Target::AsWritten),
            None if name.eq_ignore_ascii_case("top") => {
                if self.linker.catalog.sections.len() > 1 {
                    self.warn_of_frame(slot, "`#top` is in no section");
                }
                Ok(Target::AsWritten)
            }
            None => Err(fault),
        })
    }

    /// Resolves a fragment to a section, a lightbox or an element anywhere in the site.
    fn anywhere(&mut self, slot: &Slot, role: Role, fragment: &str) -> Result<Target, Fault> {
        let Linker { cx, catalog, ids, paths, in_folders, .. } = self.linker;
        let name = decoded(fragment);
        if let Some(section) = catalog.find(&name).or_else(|| catalog.find(fragment)) {
            return Ok(Target::Section(section));
        }
        if let Some((owner, id)) = ids.find(&name).or_else(|| ids.find(fragment)) {
            return Ok(self.checked(slot, Target::Anchor(owner, id.clone())));
        }
        let picture = in_folders
            .by_id
            .get(&*name)
            .copied()
            .or_else(|| cx.sources.find(&format!("static/{name}")));
        match picture {
            Some(file) if in_folders.of(file).is_some() => Ok(self.lightbox(role, file)),
            Some(file) if cx.sources[file].belongs_to_draft && cx.sources[file].is_picture() => {
                Ok(self.lightbox(role, file))
            }
            _ if cx.sources.withholds(&format!("static/{name}"))
                || paths.draft_ids.contains(&*name)
                || paths.draft_ids.contains(&*without_draft(&name)) =>
            {
                Err(Fault::Draft)
            }
            _ => Err(Fault::NoId),
        }
    }

    /// Returns the lightbox that a link to a picture opens, or the picture itself if there can be
    /// none.
    fn lightbox(&mut self, role: Role, file: FileId) -> Target {
        let alt = if let Role::Zoom { alt } = role { alt.of(&self.markup.text) } else { "" };
        match (self.owner.section().zip(self.lightboxes.as_mut()), self.linker.in_folders.of(file))
        {
            (Some((section, lightboxes)), _) => {
                // Figures are listed in the order of their end tags, so the innermost one around
                // this slot comes first.
                let figures = &self.markup.facts.figures;
                let later = &figures
                    [figures.partition_point(|(slots, _)| slots.end <= self.current.index())..];
                let figure = later.iter().take(8).find(|(slots, caption)| {
                    slots.contains(&self.current.index()) && !caption.range().is_empty()
                });
                let caption =
                    figure.map(|(_, caption)| html::plain_text(caption.of(&self.markup.text)));
                Target::Lightbox(section, lightboxes.open(file, alt, caption), file)
            }
            (None, Some((section, id))) => Target::Lightbox(*section, id.clone(), file),
            (None, None) => Target::File(file, "".into()),
        }
    }

    /// Returns the target, after a warning if it lies in the header or footer.
    fn checked(&self, slot: &Slot, target: Target) -> Target {
        if let Target::Anchor(Owner::Frame(_), id) = &target
            && !self.linker.compiled.frame().opens_whole_book(id)
        {
            self.warn_of_frame(slot, &format!("`#{id}` is in the header or footer"));
        }
        target
    }

    /// Warns of a link to something outside every section. The stack's CSS knows the open section
    /// only by the target, so following such a link shows home.
    fn warn_of_frame(&self, slot: &Slot, cause: &str) {
        let cx = self.linker.cx;
        if self.linker.kind == DocumentKind::Stack {
            let help = "move the link, and any element that it leads to, into _parts/page.html and _parts/post.html; there `#top` is the top of each section";
            cx.warn(
                slot.spot,
                Rule::OutsideSection,
                format!("{cause}, so following this link shows the home page"),
                help,
            );
        }
    }
}

fn decoded(fragment: &str) -> String {
    nfc(&url::decode(fragment)).into_owned()
}
