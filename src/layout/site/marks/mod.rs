//! Lets CSS mark the link to the section that the stack shows, with no script.
//!
//! A `:has()` rule for each link would make a browser search the page once for each, on every
//! click. So each link's position is written in binary, and there is one such rule for each bit:
//!
//! 1. A section lists the bits that are set in its link's position: `data-place="0 2"` for 5.
//! 2. While that section is shown, the variables `--_y0`, `--_n1` and `--_y2` are empty, and their
//!    opposites are not set.
//! 3. Each link joins the variables for its own position into `--_on`. A `var()` that is not set
//!    makes the whole value invalid, so only one link has a valid `--_on`.
//! 4. The theme then writes `var(--_on) bold`, which is `bold` there and invalid elsewhere.
//!
//! With no fragment in the address no bit is set, and home is shown. So each position is stored as
//! its difference from home's, by exclusive or.

mod switches;

use std::ops::Range;

use foldhash::HashMap;
use switches::{Search, Switches};

use super::route::Route;
use crate::model::catalog::{Catalog, HOME};
use crate::model::id::SectionId;
use crate::model::links::Linked;
use crate::syntax::css::identifier;
use crate::text::url;

/// The attribute in which a section lists its bits.
pub const PLACE: &str = "data-place";

/// A menu with more items than this is not marked, since each item takes a rule.
const LONGEST_MARKED_MENU: usize = 100;
/// A stack with more text than this is too large for a [`Search::Plain`].
const SEARCHED_BYTES: usize = 500_000;
/// The selector that leads from `body` to the menu.
const MENU: &str = ">header .menu";

/// The selector that leads from `body` to a `{BOOK_CONTENTS}` whose mark follows the reader.
const CONTENTS: &str = " .book-contents[data-marked]";

/// The bits that the stack's lists of links use. There are none on own pages, where totem writes
/// `aria-current` instead.
#[derive(Default)]
pub struct Marks {
    menu: Option<Level>,
    /// The position of each section that is in the menu.
    menu_positions: HashMap<SectionId, usize>,
    /// The bits for each level of the frame's `{BOOK_CONTENTS}`, from the top.
    contents: Vec<Level>,
}

/// The bits for the positions in one list. Positions count from 1, and 0 means none of its links.
struct Level {
    bits: Range<u32>,
    position_of_home: usize,
}

impl Level {
    /// Takes as many bits as a list of this length needs, from `first_bit` on.
    fn new(first_bit: u32, length: usize, position_of_home: usize) -> Self {
        let width = length.checked_ilog2().map_or(0, |highest| highest + 1);
        Self { bits: first_bit..first_bit + width, position_of_home }
    }

    /// Returns the number of each bit, and whether it is set for this position.
    fn spell(&self, position: usize) -> impl Iterator<Item = (u32, bool)> {
        let code = position ^ self.position_of_home;
        self.bits.clone().enumerate().map(move |(digit, bit)| (bit, code >> digit & 1 == 1))
    }

    /// Returns a value that is valid only at this position, such as `var(--_y0)var(--_n1)`.
    fn condition(&self, position: usize) -> String {
        let bits = self.spell(position);
        bits.map(|(bit, is_set)| format!("var(--_{}{bit})", if is_set { 'y' } else { 'n' }))
            .collect()
    }
}

impl Marks {
    /// Shares out the bits for the stack of this site.
    pub fn new(linked: &Linked) -> Self {
        let mut marks = Self::default();
        let menu = &linked.catalog.menu;
        let can_be_marked = (1..=LONGEST_MARKED_MENU).contains(&menu.len());
        if linked.compiled.frame().has_default_theme && can_be_marked {
            marks.menu_positions = menu.iter().copied().zip(1..).collect();
            let home = marks.menu_position(linked.catalog, HOME);
            marks.menu = Some(Level::new(0, menu.len(), home));
        }
        if linked.compiled.frame().markup.facts.has_book_contents {
            marks.add_contents(linked.catalog);
        }
        marks
    }

    /// Gives each level of the contents enough bits for its longest list.
    fn add_contents(&mut self, catalog: &Catalog) {
        let mut lists = vec![&catalog.reading_order.entries];
        while let Some(longest) = lists.iter().map(|list| list.len()).max() {
            let before = self.contents.last().or(self.menu.as_ref());
            let first_bit = before.map_or(0, |level| level.bits.end);
            let home = position(catalog.path_in_order(HOME), self.contents.len());
            self.contents.push(Level::new(first_bit, longest, home));
            lists = lists.into_iter().flatten().map(|entry| &entry.children).collect();
            lists.retain(|list| !list.is_empty());
        }
    }

    /// Returns the value of a section's [`PLACE`] attribute.
    pub fn place(&self, catalog: &Catalog, section: SectionId) -> String {
        let in_menu =
            self.menu.iter().flat_map(|level| level.spell(self.menu_position(catalog, section)));
        let path = catalog.path_in_order(section);
        let levels = self.contents.iter().enumerate();
        let in_contents = levels.flat_map(|(depth, level)| level.spell(position(path, depth)));
        let set = in_menu.chain(in_contents).filter(|(_, is_set)| *is_set);
        Vec::from_iter(set.map(|(bit, _)| bit.to_string())).join(" ")
    }

    /// Returns the `style` attribute for an element of the contents. Its `--_on` is valid while the
    /// open section has these positions on the first levels.
    pub fn style(&self, positions: &[usize]) -> String {
        let levels = self.contents.iter().zip(positions);
        let all: String = levels.map(|(level, position)| level.condition(*position)).collect();
        format!(" style=\"--_on:{all}\"")
    }

    /// Returns the position of the menu's link to the section, or else to the nearest one above it,
    /// such as `music` for `music/albums`.
    fn menu_position(&self, catalog: &Catalog, section: SectionId) -> usize {
        let id = &*catalog[section].id;
        let above = id.rmatch_indices('/').filter_map(|(end, _)| catalog.find(&id[..end]));
        let mut candidates = [section].into_iter().chain(above);
        candidates.find_map(|item| self.menu_positions.get(&item).copied()).unwrap_or(0)
    }

    /// Returns the rules for all bits. Without `:has()` every section is shown, and none is marked.
    pub fn css(&self, linked: &Linked, route: &Route) -> String {
        let bytes: usize = linked.compiled.sections.iter().map(|markup| markup.text.len()).sum();
        // A blog's reader can do without the mark, but a book's needs the branch to be open.
        let (for_menu, for_contents) = if bytes <= SEARCHED_BYTES {
            (Search::Plain, Search::Plain)
        } else {
            (Search::Never, Search::InSteps)
        };
        let rules = self.menu_css(linked.catalog, route, for_menu)
            + &self.contents_css(route, for_contents);
        if rules.is_empty() { rules } else { format!("@supports selector(:has(a)){{{rules}}}") }
    }

    /// Returns the rules that give `--_on` a value on the menu's current link.
    fn menu_css(&self, catalog: &Catalog, route: &Route, search: Search) -> String {
        let Some(level) = &self.menu else { return String::new() };
        let mut css = Switches { route, list: MENU, bits: level.bits.clone() }.css(search);
        for (item, position) in catalog.menu.iter().zip(1..) {
            let href = identifier(&url::encode_fragment(&catalog[*item].id));
            css += &format!(".menu [href=\\#{href}]{{--_on:{}}}", level.condition(position));
        }
        css
    }

    fn contents_css(&self, route: &Route, search: Search) -> String {
        let ends = self.contents.first().zip(self.contents.last());
        let bits = ends.map(|(first, last)| first.bits.start..last.bits.end);
        bits.map(|bits| Switches { route, list: CONTENTS, bits }.css(search)).unwrap_or_default()
    }
}

/// Returns the position on one level of a path in the reading order, or 0 if it ends above that.
fn position(path: &[usize], depth: usize) -> usize {
    path.get(depth).map_or(0, |index| index + 1)
}
