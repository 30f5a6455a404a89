//! Visits the rules of the site's own CSS in cascade order.
//!
//! That is the order of the `<style>` and `<link>` elements in the document, with each imported
//! sheet in the place of its `@import`. Of two rules that are otherwise equal, the later one wins.

use cssparser::Token;
use foldhash::HashMap;

use super::conditions::{self, Applies};
use crate::isolate::css::compound::{self, Compound};
use crate::isolate::css::outline;
use crate::limits::{IMPORTS, INCLUDE_DEPTH};
use crate::model::compiled::{FrameSheet, Owner};
use crate::model::context::Context;
use crate::model::id::{FileId, FrameId, Id, SlotId};
use crate::model::links::Linked;
use crate::model::stylesheet;
use crate::syntax::css;
use crate::syntax::css::tree::{self, Item, Nodes};
use crate::text::url::has_extension;

/// A style rule, such as `body { color: red }`.
pub struct StyleRule<'a> {
    /// The selector list as tokens.
    pub written_selectors: Nodes<'a>,
    /// Each selector of the list, taken apart at its combinators.
    pub selectors: &'a [Vec<Compound<'a>>],
    pub declarations: Vec<Declaration<'a>>,
    pub placement: &'a Placement,
}

/// A property with its value, such as `color: red !important`.
pub struct Declaration<'a> {
    /// The name of the property. It is in lower case, unless it is a custom property.
    pub property: &'a str,
    /// The value, without any `!important`.
    pub value: Nodes<'a>,
    pub is_important: bool,
}

/// Where a rule stands: in whose sheet, under which conditions, and in which cascade layer.
#[derive(Clone)]
pub struct Placement {
    pub origin: Origin,
    pub applies: Applies,
    /// The layers around the rule, outermost first, each by the order in which it was first named.
    pub layers: Vec<usize>,
}

/// Who brings a sheet into the site.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// The header or the footer, or a part that they include. Every document has such a sheet.
    Frame,
    /// A part that only sections include. Some own pages lack such a sheet.
    SectionPart,
}

/// The file that each address in a sheet leads to.
type FilesByAddress = HashMap<String, FileId>;

/// One walk through the site's sheets.
pub struct SheetWalk<'a> {
    cx: Context<'a>,
    visit: &'a mut dyn FnMut(&StyleRule),
    /// The number of each layer, by the layers around it and its own name.
    layers: HashMap<(Vec<usize>, String), usize>,
    /// The files whose imports are being followed, outermost first.
    importing: Vec<FileId>,
    imports_followed: usize,
}

impl<'a> SheetWalk<'a> {
    /// Calls `visit` with every style rule. Returns whether the CSS declares any cascade layer.
    pub fn visit_site(
        cx: Context<'a>,
        linked: &Linked,
        visit: &'a mut dyn FnMut(&StyleRule),
    ) -> bool {
        let mut walk = Self {
            cx,
            visit,
            layers: HashMap::default(),
            importing: Vec::new(),
            imports_followed: 0,
        };
        let frame = linked.compiled.frame();
        let (in_head, in_body): (Vec<&FrameSheet>, Vec<&FrameSheet>) =
            frame.sheets.iter().partition(|sheet| sheet.range.start < frame.head_end);
        for sheet in in_head {
            walk.visit_frame_sheet(linked, sheet);
        }
        // totem links the sheets of the parts at the end of the head.
        for file in linked.compiled.part_files(linked.compiled.owners()) {
            let is_in_frame = frame.markup.facts.part_files.contains(&file);
            let origin = if is_in_frame { Origin::Frame } else { Origin::SectionPart };
            walk.visit_file(file, &Placement::unconditional(origin));
        }
        for sheet in in_body {
            walk.visit_frame_sheet(linked, sheet);
        }
        !walk.layers.is_empty()
    }

    fn visit_frame_sheet(&mut self, linked: &Linked, sheet: &FrameSheet) {
        let mut placement = Placement::unconditional(Origin::Frame);
        placement.restrict(conditions::of_media(&tree::parse(&sheet.media)));
        if sheet.is_optional {
            placement.restrict(Applies::Sometimes);
        }
        let files = files_named_in(linked, sheet);
        if sheet.is_link {
            for file in files.into_values() {
                self.visit_file(file, &placement);
            }
        } else {
            let text = &linked.compiled.frame().markup.text;
            self.visit_sheet(
                &text[sheet.range.start.text..sheet.range.end.text],
                &files,
                &placement,
            );
        }
    }

    /// A file that cannot be read has no rules, and neither has one that is importing itself.
    fn visit_file(&mut self, file: FileId, placement: &Placement) {
        if !has_extension(&self.cx.sources[file].key, &["css"]) || self.importing.contains(&file) {
            return;
        }
        let Ok(sheet) = stylesheet::read(self.cx, file) else { return };
        let mut files = FilesByAddress::default();
        for (span, found) in &sheet.urls {
            files.extend(found.map(|found| (css::unescape(span.of(&sheet.text)).into(), found)));
        }
        self.importing.push(file);
        self.visit_sheet(&sheet.text, &files, placement);
        self.importing.pop();
    }

    fn visit_sheet(&mut self, text: &str, files: &FilesByAddress, placement: &Placement) {
        let nodes = tree::parse(text);
        // A browser ignores an import that follows a rule with a block.
        let mut may_import = true;
        for item in tree::items(&nodes, false) {
            match &item {
                Item::AtRule { name, prelude, block: None, .. }
                    if name == "import" && may_import =>
                {
                    self.visit_import(prelude, files, placement);
                }
                Item::Rule { .. } | Item::AtRule { block: Some(_), .. } => may_import = false,
                _ => {}
            }
            self.visit_item(&item, None, placement);
        }
    }

    fn visit_import(&mut self, prelude: Nodes, files: &FilesByAddress, outer: &Placement) {
        let Some(import) = outline::import(prelude) else { return };
        let mut placement = outer.clone();
        for condition in &import.conditions {
            if let [Item::AtRule { name, prelude, .. }] =
                &tree::items(&tree::parse(condition), false)[..]
            {
                placement = self.inside_at_rule(name, prelude, &placement);
            }
        }
        self.imports_followed += 1;
        let is_within_limits =
            self.imports_followed <= IMPORTS && self.importing.len() < INCLUDE_DEPTH;
        if let Some(file) = files.get(&import.address)
            && is_within_limits
        {
            self.visit_file(*file, &placement);
        }
    }

    /// `parent` is the selector list of the style rule in which the item is nested, if there is
    /// one.
    fn visit_item(&mut self, item: &Item, parent: Option<Nodes>, placement: &Placement) {
        match item {
            Item::Rule { selectors, block } => {
                let mut placement = placement.clone();
                // Whether a nested rule matches depends on the rule around it too.
                if parent.is_some() {
                    placement.restrict(Applies::Sometimes);
                }
                self.visit_block(block, Some(selectors), &placement);
            }
            // The blocks in `@keyframes` look like style rules, but select no elements.
            Item::AtRule { name, prelude, block: Some(block), .. } if name != "keyframes" => {
                let placement = self.inside_at_rule(name, prelude, placement);
                self.visit_block(block, parent, &placement);
            }
            Item::AtRule { name, prelude, block: None, .. } if name == "layer" => {
                for layer in prelude.split(|node| node.token == Token::Comma) {
                    self.inside_layer(layer, placement);
                }
            }
            _ => {}
        }
    }

    /// Visits a block's own declarations as one rule for `selectors`, and then the rules in it.
    fn visit_block(&mut self, block: Nodes, selectors: Option<Nodes>, placement: &Placement) {
        let items = tree::items(block, selectors.is_some());
        if let Some(written_selectors) = selectors {
            // A browser drops the whole rule if one of its selectors is malformed.
            let Some(selectors) = &compound::selectors(written_selectors) else { return };
            let declarations = items.iter().filter_map(Declaration::of).collect();
            (self.visit)(&StyleRule { written_selectors, selectors, declarations, placement });
        }
        for item in &items {
            self.visit_item(item, selectors, placement);
        }
    }

    /// Returns the placement of the rules inside an at-rule such as `@media print`.
    fn inside_at_rule(&mut self, name: &str, prelude: Nodes, outer: &Placement) -> Placement {
        let mut placement = outer.clone();
        match name {
            "layer" => return self.inside_layer(prelude, outer),
            "media" => placement.restrict(conditions::of_media(prelude)),
            _ => placement.restrict(Applies::Sometimes),
        }
        placement
    }

    /// Numbers a layer such as `base.reset` if it is new, and returns the placement of its rules.
    fn inside_layer(&mut self, name: Nodes, outer: &Placement) -> Placement {
        let mut placement = outer.clone();
        let mut steps: Vec<String> =
            name.iter().filter_map(|node| node.name()).map(String::from).collect();
        if steps.is_empty() {
            // Each layer without a name is a new one. No written name begins with a space.
            steps.push(format!(" {}", self.layers.len()));
        }
        for step in steps {
            let next_number = self.layers.len();
            let number =
                *self.layers.entry((placement.layers.clone(), step)).or_insert(next_number);
            placement.layers.push(number);
        }
        placement
    }
}

impl Placement {
    fn unconditional(origin: Origin) -> Self {
        Self { origin, applies: Applies::Always, layers: Vec::new() }
    }

    /// Adds one more condition. The most restrictive of all conditions counts.
    fn restrict(&mut self, condition: Applies) {
        self.applies = self.applies.max(condition);
    }
}

impl<'a> Declaration<'a> {
    fn of(item: &'a Item<'a>) -> Option<Self> {
        let Item::Declaration(lower_case, nodes) = item else { return None };
        // Custom properties differ by letter case, and no others do.
        let property = if lower_case.starts_with("--") { nodes[0].name()? } else { lower_case };
        let whole = tree::value(nodes);
        let bang = whole.iter().position(|node| node.token == Token::Delim('!'));
        let value = tree::trim(&whole[..bang.unwrap_or(whole.len())]);
        Some(Self { property, value, is_important: bang.is_some() })
    }
}

/// The files to which the linker has resolved the addresses in a `<style>` or a `<link>`.
fn files_named_in(linked: &Linked, sheet: &FrameSheet) -> FilesByAddress {
    let markup = &linked.compiled.frame().markup;
    let targets = &linked.links[Owner::Frame(FrameId::default())].targets;
    let mut files = FilesByAddress::default();
    for slot in (sheet.range.start.slot..sheet.range.end.slot).map(SlotId::at) {
        let address = css::unescape(markup.slots[slot].span.of(&markup.text));
        files.extend(targets[slot].file().map(|file| (address.into(), file)));
    }
    files
}
