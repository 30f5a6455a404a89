//! Lists the sheets of one style scope in the order of the cascade, with each imported sheet before
//! the one that imports it.

use std::ops::Range;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::outline::{self, Import, Outline};
use super::remote;
use crate::diagnostic::{Finding, Rule};
use crate::isolate::is_in_frame;
use crate::limits::{IMPORTS, INCLUDE_DEPTH};
use crate::model::compiled::Owner;
use crate::model::context::{Context, Spot};
use crate::model::document::DocumentKind;
use crate::model::id::{FileId, Id, SlotId};
use crate::model::links::Linked;
use crate::model::markup::Cursor;
use crate::model::sheet::{RemoteSheet, SheetSource};
use crate::model::style_scope::{Position, ScopedSheet, StyleScope};
use crate::model::stylesheet;
use crate::syntax::css;
use crate::text::{escape, url};

/// One sheet, as one style scope links, imports or holds it.
pub struct SheetUse {
    pub source: SheetSource,
    /// The at-rules around the sheet, such as `@media print`, outermost first.
    pub conditions: Vec<String>,
    pub outline: Arc<Outline>,
}

/// A CSS file that has been read.
struct CssFile {
    outline: Arc<Outline>,
    /// For each import, the position at which it is written and the file that it leads to.
    imports: Vec<(Spot, Option<FileId>)>,
}

/// Follows the links and imports of style scopes. It reads each CSS file only once.
pub struct Cascade<'a> {
    cx: Context<'a>,
    kind: DocumentKind,
    files: HashMap<FileId, Option<Arc<CssFile>>>,
    /// The files whose imports are being followed, outermost first.
    chain: Vec<FileId>,
    uses: Vec<SheetUse>,
    /// The addresses of the remote sheets that may apply to the whole site.
    site_wide: HashSet<String>,
    /// Whether the current section runs on its own page, so that the stack leaves out its remote
    /// sheets.
    runs_on_own_page: bool,
    /// The address of each remote sheet that has been met.
    pub remotes: Vec<String>,
}

impl<'a> Cascade<'a> {
    /// Begins with no file read.
    pub fn new(cx: Context<'a>, kind: DocumentKind, site_wide: HashSet<String>) -> Self {
        Self {
            cx,
            kind,
            files: HashMap::default(),
            chain: Vec::new(),
            uses: Vec::new(),
            site_wide,
            runs_on_own_page: false,
            remotes: Vec::new(),
        }
    }

    /// Returns the style scope's sheets, and the slots of those `<link>` tags that stay as they
    /// are.
    pub fn of(
        &mut self,
        linked: &Linked,
        owner: Owner,
        style_scope: &StyleScope,
    ) -> (Vec<SheetUse>, Vec<SlotId>) {
        let mut untouched = Vec::new();
        // A copy of a post that the stack shows is left without its remote sheets too.
        let is_copy = linked.is_stack_beside_own_pages(self.cx) && style_scope.marker.is_some();
        self.runs_on_own_page = is_copy
            || owner.section().is_some_and(|section| linked.run_on_own_pages.contains(&section));
        for own in &style_scope.sheets {
            match &own.text {
                Some(text) => self.style(linked, owner, own, text),
                None => untouched.extend(self.link(linked, owner, own)),
            }
        }
        (std::mem::take(&mut self.uses), untouched)
    }

    /// Adds the sheet of a `<style>` whose CSS is the stretch `text`, after the sheets that it
    /// imports.
    fn style(&mut self, linked: &Linked, owner: Owner, own: &ScopedSheet, text: &Range<Cursor>) {
        let markup = linked.compiled.markup(owner);
        let conditions = Vec::from_iter(outline::media_rule(&own.media));
        let written = &markup.text[text.start.text..text.end.text];
        let outline = match own.position {
            Position::Drawing => Outline::of(&escape::decode(written)),
            _ => Outline::of(written),
        };
        // The slots are taken backwards, so that the first one with an address is the one that
        // stays in the map.
        let slots = (text.start.slot..text.end.slot).rev().map(SlotId::at);
        let slots: HashMap<String, SlotId> = slots
            .map(|slot| (css::unescape(markup.slots[slot].span.of(&markup.text)).into(), slot))
            .collect();
        self.early_layers(&outline, &conditions);
        for import in &outline.imports {
            let slot = slots.get(&import.address).copied();
            if !slot.is_some_and(|slot| is_in_frame(linked, owner, slot)) {
                let spot = markup.slots[slot.unwrap_or(own.element)].spot;
                let file = slot.and_then(|slot| linked.links[owner].targets[slot].file());
                self.import(import, spot, file, &conditions, own.position);
            }
        }
        let source = SheetSource::Written(owner, own.clone());
        self.uses.push(SheetUse { source, conditions, outline: outline.into() });
    }

    /// Adds the sheet of a `<link>`. Returns the tag's slot if the tag is to stay as it is.
    fn link(&mut self, linked: &Linked, owner: Owner, own: &ScopedSheet) -> Option<SlotId> {
        if own.url.is_some_and(|url| is_in_frame(linked, owner, url)) {
            return None;
        }
        if let Some(file) = own.url.and_then(|url| linked.links[owner].targets[url].file()) {
            self.file(file, Vec::from_iter(outline::media_rule(&own.media)), own.position);
            return None;
        }
        let markup = linked.compiled.markup(owner);
        let element = &markup.slots[own.element];
        let address = own.url.map(|url| escape::decode(markup.slots[url].span.of(&markup.text)));
        let is_kept = match &address {
            Some(address) if url::is_absolute(address) => {
                self.keeps_remote(address, element.spot, own.position)
            }
            None if element.span.of(&markup.text).contains("data:") => {
                self.keeps_remote("data:", element.spot, own.position)
            }
            _ => own.position != Position::Head || self.kind == DocumentKind::OwnPage,
        };
        // A remote sheet from the head must keep its place among the other sheets that go there.
        if let Some(address) = address.filter(|address| url::is_absolute(address))
            && is_kept
            && (own.position == Position::Head || self.is_site_wide(&address))
        {
            self.remote(&address, &own.media);
            return None;
        }
        is_kept.then_some(own.element)
    }

    /// Adds the `@layer` statements that precede a sheet's imports, as a sheet of their own.
    fn early_layers(&mut self, outline: &Outline, conditions: &[String]) {
        if !outline.early_layers.is_empty() {
            let source = SheetSource::Layers(outline.early_layers.clone());
            self.uses.push(SheetUse {
                source,
                conditions: conditions.into(),
                outline: Arc::default(),
            });
        }
    }

    fn import(
        &mut self,
        import: &Import,
        spot: Spot,
        file: Option<FileId>,
        outer: &[String],
        position: Position,
    ) {
        if let Some(file) = file {
            return self.file(file, [outer, &import.conditions].concat(), position);
        }
        if url::web_address(&import.address).is_some() {
            if self.keeps_remote(&import.address, spot, position) {
                self.remote(&import.address, &import.as_written);
            }
        } else if url::is_absolute(&import.address) {
            // This is a `data:` sheet. It is the author's own CSS, and keeping it would let it out
            // of its section.
            self.report_remote(spot, "is left out");
        }
    }

    fn remote(&mut self, address: &str, conditions: &str) {
        let conditions = if conditions.contains([';', '{', '}']) { "not all" } else { conditions };
        let sheet = RemoteSheet { address: address.into(), conditions: conditions.trim().into() };
        let source = SheetSource::Remote(sheet);
        self.uses.push(SheetUse { source, conditions: Vec::new(), outline: Arc::default() });
    }

    fn is_site_wide(&self, address: &str) -> bool {
        self.site_wide.contains(address) || remote::is_from_font_service(address)
    }

    /// Whether a remote sheet stays in the document. Warns if keeping it restyles other sections,
    /// or if it is left out.
    fn keeps_remote(&mut self, address: &str, spot: Spot, position: Position) -> bool {
        self.remotes.push(address.into());
        if self.runs_on_own_page {
            return false;
        }
        if self.kind == DocumentKind::OwnPage || self.is_site_wide(address) {
            return true;
        }
        // The first release kept a sheet that is linked in the body, and sites may count on that.
        let is_kept = position != Position::Head;
        self.report_remote(spot, if is_kept { "applies to every section" } else { "is left out" });
        is_kept
    }

    fn report_remote(&self, spot: Spot, effect: &str) {
        let message = format!("totem cannot read this stylesheet to confine it, so it {effect}");
        let help = "build with --both; or save a copy beside this file and link that; \
                    or, if it is for the whole site, link it in _parts/header.html";
        self.cx.warn(spot, Rule::NotIsolated, message, help);
    }

    /// Adds the sheet of a CSS file, after the sheets that it imports.
    fn file(&mut self, file: FileId, conditions: Vec<String>, position: Position) {
        let cx = self.cx;
        if self.chain.len() >= INCLUDE_DEPTH || self.uses.len() > IMPORTS && !self.chain.is_empty()
        {
            let message = format!(
                "imports nest past {INCLUDE_DEPTH} levels, or bring in more than {IMPORTS} sheets"
            );
            return cx.error(
                Spot::new(self.chain[0], 0),
                Rule::Limit,
                message,
                "import fewer stylesheets",
            );
        }
        // A file that imports itself is passed over, as a browser does.
        let known = self.files.entry(file).or_insert_with(|| read(cx, file)).clone();
        let Some(read) = known else { return };
        if self.chain.contains(&file) {
            return;
        }
        self.chain.push(file);
        self.early_layers(&read.outline, &conditions);
        for (import, (spot, found)) in read.outline.imports.iter().zip(&read.imports) {
            self.import(import, *spot, *found, &conditions, position);
        }
        self.chain.pop();
        self.uses.push(SheetUse {
            source: SheetSource::File(file),
            conditions,
            outline: read.outline.clone(),
        });
    }
}

fn read(cx: Context, file: FileId) -> Option<Arc<CssFile>> {
    let sheet = match stylesheet::read(cx, file) {
        Ok(sheet) => sheet,
        Err(Finding { message, help, .. }) => {
            let message = format!("this stylesheet is left out: {message}");
            cx.warn_of_file(file, Rule::NotIsolated, message, help);
            return None;
        }
    };
    let outline = Outline::of(&sheet.text);
    let urls: HashMap<String, (usize, Option<FileId>)> = sheet
        .urls
        .iter()
        .rev()
        .map(|(span, found)| (css::unescape(span.of(&sheet.text)).into(), (span.start(), *found)))
        .collect();
    let locate = |import: &Import| {
        let (offset, found) = urls.get(&import.address).copied().unwrap_or_default();
        (Spot::new(file, offset), found)
    };
    Some(Arc::new(CssFile {
        imports: outline.imports.iter().map(locate).collect(),
        outline: outline.into(),
    }))
}
