//! Lists the sheets that one island has, in the order of the cascade, with its imports in their places.

use std::sync::Arc;

use foldhash::HashMap;

use super::is_in_frame;
use crate::diagnostic::Rule;
use crate::limits::INCLUDE_DEPTH;
use crate::model::compiled::Owner;
use crate::model::context::{Context, Spot};
use crate::model::id::{FileId, Id, SlotId};
use crate::model::island::{Island, Position};
use crate::model::links::{Linked, Target};
use crate::model::sheet::SheetSource;
use crate::model::stylesheet;
use crate::syntax::css;
use crate::syntax::css::outline;
use crate::syntax::css::outline::{Import, Outline};
use crate::text::{escape, url};

/// Past this, a few sheets that import one another many times would stand for millions.
const IMPORTS: usize = 1000;

/// One use of one sheet.
pub struct Applied {
    pub source: SheetSource,
    pub conditions: Vec<String>,
    pub outline: Arc<Outline>,
}

/// A CSS file as it has been read.
struct Read {
    outline: Arc<Outline>,
    /// Where each import is written, and the file that it leads to.
    imports: Vec<(Spot, Option<FileId>)>,
}

/// The CSS files of the site, each read once.
pub struct Cascade<'a> {
    cx: Context<'a>,
    files: HashMap<FileId, Option<Arc<Read>>>,
    /// The files whose imports are being followed.
    chain: Vec<FileId>,
    applied: Vec<Applied>,
    /// Whether a remote sheet is kept at the place that is being read.
    keeps_remote: bool,
}

impl<'a> Cascade<'a> {
    pub fn new(cx: Context<'a>) -> Self {
        Self {
            cx,
            files: HashMap::default(),
            chain: Vec::new(),
            applied: Vec::new(),
            keeps_remote: false,
        }
    }

    /// The island's sheets, and the slots of its links to remote sheets that stay as they are.
    pub fn of(
        &mut self,
        linked: &Linked,
        owner: Owner,
        island: &Island,
    ) -> (Vec<Applied>, Vec<SlotId>) {
        let (markup, targets) = (linked.compiled.markup(owner), &linked.links[owner].targets);
        let file = |slot: SlotId| {
            if let Target::File(file, _) = targets[slot] { Some(file) } else { None }
        };
        let mut untouched = Vec::new();
        for own in &island.sheets {
            let (conditions, spot) =
                (Vec::from_iter(outline::media_rule(&own.media)), markup.slots[own.element].spot);
            self.keeps_remote = own.position != Position::Head || !self.cx.needs.routes_by_fragment;
            match (&own.text, own.url) {
                (Some(text), _) => {
                    let written = &markup.text[text.start.text..text.end.text];
                    let outline = Outline::of(&if own.position == Position::Drawing {
                        escape::decode(written)
                    } else {
                        written.into()
                    });
                    let slots = || (text.start.slot..text.end.slot).map(SlotId::at);
                    let address =
                        |slot: SlotId| css::unescape(markup.slots[slot].span.of(&markup.text));
                    for import in &outline.imports {
                        match slots().find(|slot| address(*slot) == import.address) {
                            Some(slot) if is_in_frame(linked, owner, slot) => {}
                            Some(slot) => self.import(
                                import,
                                markup.slots[slot].spot,
                                file(slot),
                                &conditions,
                            ),
                            None => self.import(import, spot, None, &conditions),
                        }
                    }
                    self.applied.push(Applied {
                        source: SheetSource::Written(owner, own.clone()),
                        conditions,
                        outline: outline.into(),
                    });
                }
                (None, Some(url)) if is_in_frame(linked, owner, url) => {}
                (None, url) => match url.and_then(file) {
                    Some(file) => self.file(file, conditions),
                    None => {
                        let is_remote = match url {
                            Some(url) => url::is_absolute(markup.slots[url].span.of(&markup.text)),
                            None => {
                                markup.slots[own.element].span.of(&markup.text).contains("data:")
                            }
                        };
                        if is_remote {
                            self.report_remote(spot);
                        }
                        match url.filter(|_| {
                            is_remote && self.keeps_remote && own.position == Position::Head
                        }) {
                            // It must keep its place among the sheets that move to the head.
                            Some(url) => self.remote(
                                &escape::decode(markup.slots[url].span.of(&markup.text)),
                                &own.media,
                            ),
                            None => untouched.extend(self.keeps_remote.then_some(own.element)),
                        }
                    }
                },
            }
        }
        (std::mem::take(&mut self.applied), untouched)
    }

    fn import(&mut self, import: &Import, spot: Spot, file: Option<FileId>, outer: &[String]) {
        if let Some(file) = file {
            return self.file(file, [outer, &import.conditions].concat());
        }
        if url::is_absolute(&import.address) {
            // A `data:` sheet would be the author's own CSS, let out of its section.
            let is_kept = self.keeps_remote && url::web_address(&import.address).is_some();
            let kept_before = std::mem::replace(&mut self.keeps_remote, is_kept);
            self.report_remote(spot);
            self.keeps_remote = kept_before;
            if is_kept {
                self.remote(&import.address, &import.as_written);
            }
        }
    }

    fn remote(&mut self, address: &str, conditions: &str) {
        let conditions = if conditions.contains([';', '{', '}']) { "not all" } else { conditions };
        let source =
            SheetSource::Remote(format!("@import url({}) {conditions};", css::string(address)));
        self.applied.push(Applied { source, conditions: Vec::new(), outline: Arc::default() });
    }

    fn report_remote(&self, spot: Spot) {
        let effect = match self.keeps_remote {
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
        if self.chain.len() >= INCLUDE_DEPTH
            || self.applied.len() > IMPORTS && !self.chain.is_empty()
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
        let Some(read) = known.filter(|_| !self.chain.contains(&file)) else { return };
        self.chain.push(file);
        for (import, (spot, found)) in read.outline.imports.iter().zip(&read.imports) {
            self.import(import, *spot, *found, &conditions);
        }
        self.chain.pop();
        self.applied.push(Applied {
            source: SheetSource::File(file),
            conditions,
            outline: read.outline.clone(),
        });
    }
}

fn read(cx: Context, file: FileId) -> Option<Arc<Read>> {
    let Some(sheet) = stylesheet::read(cx, file) else {
        cx.warn_of_file(
            file,
            Rule::NotIsolated,
            "this stylesheet cannot be read, and is left out",
            "save it as UTF-8 text",
        );
        return None;
    };
    let outline = Outline::of(&sheet.text);
    let locate = |import: &Import| {
        let found = sheet
            .urls
            .iter()
            .find(|(span, _)| css::unescape(span.of(&sheet.text)) == import.address);
        found.map_or((Spot::new(file, 0), None), |(span, found)| {
            (Spot::new(file, span.start()), *found)
        })
    };
    Some(Arc::new(Read {
        imports: outline.imports.iter().map(locate).collect(),
        outline: outline.into(),
    }))
}
