//! Writes the rules that set the two variables of each bit, by the section that is shown.

use std::ops::Range;

use super::PLACE;
use crate::layout::site::route::Route;

/// How the rules find the section when the target is an element inside it.
///
/// Each such search goes through the whole page, on every click and whenever a script changes
/// anything.
#[derive(Clone, Copy)]
pub enum Search {
    /// One search for each bit. That is quick enough in a small page, and takes the fewest bytes.
    Plain,
    /// The target is tried as a section, then as a child of one, as most headings are, and only
    /// then anywhere. The rules for each case are nested in one test for it, which Firefox does
    /// only once.
    InSteps,
    /// No search, and no mark while the target is inside a section.
    Never,
}

/// The bits of one list of links.
pub struct Switches<'a> {
    pub route: &'a Route,
    /// The selector that leads from `body` to the list.
    pub list: &'a str,
    pub bits: Range<u32>,
}

impl Switches<'_> {
    /// Returns the rules. They are all nested, so a browser that lacks nesting marks no link.
    pub fn css(&self, search: Search) -> String {
        let Self { route, list, .. } = self;
        let is_section = format!(":has({})", route.child(":target"));
        let has_target = route.has_target();
        let on_section = self.while_target(&[":target"]);
        let rules = match search {
            Search::Plain => self.while_target(&[":target", " :target"]),
            Search::Never => {
                let none = self.each_bit_clear("initial");
                format!("{on_section}&:not({is_section}){has_target}{list}{{{none}}}")
            }
            Search::InSteps => {
                let is_child = format!(":has({})", route.child("*>:target"));
                let on_child = self.while_target(&[">:target"]);
                let anywhere = self.while_target(&[" :target"]);
                format!(
                    "&{is_section}{{{on_section}}}&:not({is_section}){{\
                     &{is_child}{{{on_child}}}&:not({is_child}){has_target}{{{anywhere}}}}}"
                )
            }
        };
        format!("body{{&{list}{{{}}}{rules}}}", self.each_bit_clear(""))
    }

    /// Returns the declarations that give `value` to the variable that says each bit is clear.
    fn each_bit_clear(&self, value: &str) -> String {
        self.bits.clone().map(|bit| format!("--_n{bit}: {value};")).collect()
    }

    /// Returns a rule for each bit, which sets it while a section that has it matches with one of
    /// `targets` after it.
    fn while_target(&self, targets: &[&str]) -> String {
        let mut css = String::new();
        for bit in self.bits.clone() {
            let section = self.route.child(&format!("[{PLACE}~=\"{bit}\"]"));
            let any = Vec::from_iter(targets.iter().map(|target| format!("{section}{target}")));
            css +=
                &format!("&:has({}){}{{--_y{bit}: ;--_n{bit}:initial}}", any.join(","), self.list);
        }
        css
    }
}
