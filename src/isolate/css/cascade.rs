//! Lists the sheets that one style scope has, in the order of the cascade, with its imports in their places.

use std::ops::Range;
use std::sync::Arc;

use foldhash::HashMap;

use super::outline::{self, Import, Outline};
use crate::diagnostic::{Finding, Rule};
use crate::isolate::is_in_frame;
use crate::limits::{IMPORTS, INCLUDE_DEPTH};
use crate::model::compiled::Owner;
use crate::model::context::{Context, Spot};
use crate::model::id::{FileId, Id, SlotId};
use crate::model::links::Linked;
use crate::model::markup::Cursor;
use crate::model::sheet::SheetSource;
use crate::model::style_scope::{Position, ScopedSheet, StyleScope};
use crate::model::stylesheet;
use crate::syntax::css;
use crate::text::{escape, url};

/// One use of one sheet.
pub struct SheetUse {
    pub source: SheetSource,
    pub conditions: Vec<String>,
    pub outline: Arc<Outline>,
}

/// A CSS file as it has been read.
struct CssFile {
    outline: Arc<Outline>,
    /// Where each import is written, and the file that it leads to.
    imports: Vec<(Spot, Option<FileId>)>,
}

/// The CSS files of the site, each read once.
pub struct Cascade<'a> {
    cx: Context<'a>,
    files: HashMap<FileId, Option<Arc<CssFile>>>,
    /// The files whose imports are being followed.
    chain: Vec<FileId>,
    uses: Vec<SheetUse>,
    /// Whether a remote sheet is kept at the place that is being read.
    keeps_remote: bool,
}

impl<'a> Cascade<'a> {
    pub fn new(cx: Context<'a>) -> Self {
        Self {
            cx,
            files: HashMap::default(),
            chain: Vec::new(),
            uses: Vec::new(),
            keeps_remote: false,
        }
    }

    /// The style scope's sheets, and the slots of its links to remote sheets that stay as they are.
    pub fn of(
        &mut self,
        linked: &Linked,
        owner: Owner,
        style_scope: &StyleScope,
    ) -> (Vec<SheetUse>, Vec<SlotId>) {
        let mut untouched = Vec::new();
        for own in &style_scope.sheets {
            self.keeps_remote = own.position != Position::Head || !self.cx.needs.routes_by_fragment;
            match &own.text {
                Some(text) => self.style(linked, owner, own, text),
                None => untouched.extend(self.link(linked, owner, own)),
            }
        }
        (std::mem::take(&mut self.uses), untouched)
    }

    /// A `<style>` that holds `text`.
    fn style(&mut self, linked: &Linked, owner: Owner, own: &ScopedSheet, text: &Range<Cursor>) {
        let markup = linked.compiled.markup(owner);
        let conditions = Vec::from_iter(outline::media_rule(&own.media));
        let written = &markup.text[text.start.text..text.end.text];
        let outline = match own.position {
            Position::Drawing => Outline::of(&escape::decode(written)),
            _ => Outline::of(written),
        };
        // Backwards, so that the first slot with an address is the one that stays in the map.
        let slots = (text.start.slot..text.end.slot).rev().map(SlotId::at);
        let slots: HashMap<String, SlotId> = slots
            .map(|slot| (css::unescape(markup.slots[slot].span.of(&markup.text)).into(), slot))
            .collect();
        for import in &outline.imports {
            let slot = slots.get(&import.address).copied();
            if !slot.is_some_and(|slot| is_in_frame(linked, owner, slot)) {
                let spot = markup.slots[slot.unwrap_or(own.element)].spot;
                let file = slot.and_then(|slot| linked.links[owner].targets[slot].file());
                self.import(import, spot, file, &conditions);
            }
        }
        let source = SheetSource::Written(owner, own.clone());
        self.uses.push(SheetUse { source, conditions, outline: outline.into() });
    }

    /// A `<link>`. Returns its slot if the tag is to stay as it is.
    fn link(&mut self, linked: &Linked, owner: Owner, own: &ScopedSheet) -> Option<SlotId> {
        if own.url.is_some_and(|url| is_in_frame(linked, owner, url)) {
            return None;
        }
        if let Some(file) = own.url.and_then(|url| linked.links[owner].targets[url].file()) {
            self.file(file, Vec::from_iter(outline::media_rule(&own.media)));
            return None;
        }
        let markup = linked.compiled.markup(owner);
        let written = |slot: SlotId| markup.slots[slot].span.of(&markup.text);
        let is_remote = match own.url {
            Some(url) => url::is_absolute(written(url)),
            None => written(own.element).contains("data:"),
        };
        if is_remote {
            self.report_remote(markup.slots[own.element].spot, self.keeps_remote);
        }
        // It must keep its place among the sheets that move to the head.
        let moves = is_remote && self.keeps_remote && own.position == Position::Head;
        if let Some(url) = own.url
            && moves
        {
            self.remote(&escape::decode(written(url)), &own.media);
            return None;
        }
        self.keeps_remote.then_some(own.element)
    }

    fn import(&mut self, import: &Import, spot: Spot, file: Option<FileId>, outer: &[String]) {
        if let Some(file) = file {
            return self.file(file, [outer, &import.conditions].concat());
        }
        if url::is_absolute(&import.address) {
            // A `data:` sheet would be the author's own CSS, let out of its section.
            let is_kept = self.keeps_remote && url::web_address(&import.address).is_some();
            self.report_remote(spot, is_kept);
            if is_kept {
                self.remote(&import.address, &import.as_written);
            }
        }
    }

    fn remote(&mut self, address: &str, conditions: &str) {
        let conditions = if conditions.contains([';', '{', '}']) { "not all" } else { conditions };
        let source =
            SheetSource::Remote(format!("@import url({}) {conditions};", css::string(address)));
        self.uses.push(SheetUse { source, conditions: Vec::new(), outline: Arc::default() });
    }

    fn report_remote(&self, spot: Spot, is_kept: bool) {
        let effect = match is_kept {
            true if !self.cx.needs.routes_by_fragment => return,
            true => "applies to every section",
            false => "is left out",
        };
        let help = "save a copy beside this file and link that; or, if it is for the whole site, link it in _parts/header.html";
        self.cx.warn(
            spot,
            Rule::NotIsolated,
            format!("totem cannot read this stylesheet to confine it, so it {effect}"),
            help,
        );
    }

    fn file(&mut self, file: FileId, conditions: Vec<String>) {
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
        // A browser, too, passes over an import that is under way.
        let known = self.files.entry(file).or_insert_with(|| read(cx, file)).clone();
        let Some(read) = known else { return };
        if self.chain.contains(&file) {
            return;
        }
        self.chain.push(file);
        for (import, (spot, found)) in read.outline.imports.iter().zip(&read.imports) {
            self.import(import, *spot, *found, &conditions);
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
