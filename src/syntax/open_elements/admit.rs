//! The rules for which open elements the start tag of an HTML element ends, as `<li>` ends the
//! previous item.

use super::{Innermost, OpenElements};
use crate::syntax::element::{BLOCK, Element, HEADING, PAGE, TABLE};

impl<T: Copy> OpenElements<T> {
    /// Closes the elements in which this one cannot stand. Returns false if it has no place here at
    /// all.
    pub(super) fn admit(&mut self, element: &Element, name: &str, origin: T) -> bool {
        if element.is(PAGE)
            || (name == "form" && self.holds("form"))
            || (element.is(TABLE) && self.innermost().wall == 0)
        {
            return false;
        }
        while self.expects_foreign() {
            self.close(self.open.len(), false);
        }
        let Innermost { special, marker, wall, .. } = self.innermost();
        match name {
            _ if element.is(TABLE) => self.admit_to_table(name, wall, origin),
            "table" if self.is_between_cells(wall) => self.close(wall, false),
            "li" if self.name_at(special) == "li" => self.close(special, true),
            "dd" | "dt" if matches!(self.name_at(special), "dd" | "dt") => {
                self.close(special, true)
            }
            "a" | "nobr" | "button" if self.depth_of(name) > marker => {
                self.close(self.depth_of(name), false)
            }
            "noscript" if self.holds(name) => self.close(self.depth_of(name), false),
            "select" | "input" | "textarea" | "keygen" if self.depth_of("select") > wall => {
                self.close(self.depth_of("select"), false)
            }
            "option" => self.close_current(&["option"], true),
            "optgroup" => self.close_current(&["option", "optgroup"], true),
            "rb" | "rp" | "rt" | "rtc" if self.holds("ruby") => {
                self.close_current(&["p", "li", "dd", "dt", "option", "optgroup"], false);
                self.close_current(&["rb", "rp", "rt"], true);
            }
            _ => {}
        }
        if element.is(BLOCK) && self.depth_of("p") > self.innermost().scope {
            // Between a table's cells, a browser lets a form end nothing.
            self.close(self.depth_of("p"), !self.is_between_cells(wall));
        }
        if element.is(HEADING) && self.open.last().is_some_and(|open| open.element.is(HEADING)) {
            self.close(self.open.len(), false);
        }
        true
    }

    fn is_between_cells(&self, wall: usize) -> bool {
        let is_cell = |below: usize| matches!(self.name_at(wall + below), "td" | "th" | "caption");
        self.name_at(wall) == "table" && !(1..=3).any(is_cell)
    }

    /// Closes elements back to the row or group that must hold `name`, and opens one if its start
    /// tag was left out.
    fn admit_to_table(&mut self, name: &str, wall: usize, origin: T) {
        const GROUP: &[&str] = &["tbody", "thead", "tfoot"];
        let holders: &[&[&'static str]] = match name {
            "td" | "th" => &[GROUP, &["tr"]],
            "tr" => &[GROUP],
            "col" => &[&["colgroup"]],
            _ => &[],
        };
        let mut depth = wall + 1;
        for names in holders {
            if !names.contains(&self.name_at(depth)) {
                if self.name_at(wall) == "template" {
                    self.open[wall - 1].holds_columns |= name == "col";
                    continue;
                }
                self.close(depth, true);
                self.push_html(names[0], origin);
            }
            depth += 1;
        }
        self.close(depth, true);
    }

    fn close_current(&mut self, names: &[&str], may_omit: bool) {
        while names.contains(&self.current()) {
            self.close(self.open.len(), may_omit);
        }
    }
}
