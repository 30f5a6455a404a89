//! Keeps track of the elements that a browser would have open.
//!
//! Only the end tags that the standard lets authors omit are imitated. Wherever a browser would
//! have to recover from an error, this asks for explicit end tags instead, so that the two cannot
//! disagree.

mod admit;

use std::borrow::Cow;

use foldhash::HashMap;

use super::element::{
    BLOCK, BREAKOUT, CODE, Element, HEADING, MARKER, OPTIONAL, SCOPE, SPECIAL, TABLE, VOID,
};
use super::html::Tag;

/// Up to this depth, looking through the open elements is quicker than keeping a table of them.
const SHALLOW: usize = 16;

/// An element's name in lower case. The name of a standard element is borrowed from a table.
type ElementName = Cow<'static, str>;

/// The language to which an element belongs.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Vocabulary {
    Html,
    Svg,
    Math,
}

/// The depth of the innermost open element of each kind, or 0 if no such element is open.
#[derive(Clone, Copy, Default)]
struct Innermost {
    special: usize,
    scope: usize,
    marker: usize,
    /// The depth of the innermost table or template, beyond which no end tag reaches.
    wall: usize,
    template: usize,
    heading: usize,
    code: usize,
    noscript: usize,
}

/// One open element.
#[derive(Clone)]
struct Open<T> {
    name: ElementName,
    element: &'static Element,
    vocabulary: Vocabulary,
    /// The vocabulary of the element's children.
    inside: Vocabulary,
    /// The position of the start tag, in whatever form the caller keeps it.
    origin: T,
    innermost: Innermost,
    /// The depth of the next outer element with the same name, which goes back into `depths` when
    /// this one closes.
    namesake: usize,
    /// Whether the element is a template with a `<col>` of its own.
    holds_columns: bool,
}

/// An end tag that the caller must write.
#[derive(Clone)]
pub struct Repair<T> {
    pub name: ElementName,
    /// The origin of the start tag, if the author should have closed the element.
    pub origin: Option<T>,
}

/// The verdict on an end tag.
#[derive(PartialEq)]
pub enum End {
    Kept,
    /// The tag closes nothing, and must be dropped.
    Stray,
}

/// The open elements, outermost first. Each has an origin of type `T`. No step costs more for
/// deeper nesting.
#[derive(Clone)]
pub struct OpenElements<T> {
    open: Vec<Open<T>>,
    /// The depth of the innermost element of each name, among those deeper than `SHALLOW`.
    depths: HashMap<ElementName, usize>,
    /// End tags cannot reach the elements up to this depth.
    floor: usize,
    /// The end tags to write before the tag that was last passed to `start` or `end`.
    pub repairs: Vec<Repair<T>>,
}

impl<T> Default for OpenElements<T> {
    fn default() -> Self {
        Self { open: Vec::new(), depths: HashMap::default(), floor: 0, repairs: Vec::new() }
    }
}

impl<T: Copy> OpenElements<T> {
    /// Returns the name of the innermost element.
    pub fn current(&self) -> &str {
        self.name_at(self.open.len())
    }

    /// Returns the name of each open element, outermost first.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.open.iter().map(|open| &*open.name)
    }

    /// Whether an element of this name is open.
    pub fn holds(&self, name: &str) -> bool {
        self.depth_of(name) > 0
    }

    /// Whether a `<noscript>` is open.
    pub fn is_in_noscript(&self) -> bool {
        self.innermost().noscript > 0
    }

    /// Whether an element is open in which placeholders are left alone, such as `<code>`.
    pub fn is_in_code(&self) -> bool {
        self.innermost().code > 0
    }

    /// Whether an HTML `<template>` is open. In SVG and MathML, that is an element like any other.
    pub fn is_in_template(&self) -> bool {
        self.innermost().template > 0
    }

    /// Whether the open template holds `<col>` elements. A browser ignores other tags there, even
    /// those that begin raw text.
    pub fn is_among_columns(&self) -> bool {
        let template = self.innermost().template;
        template > 0 && self.open[template - 1].holds_columns
    }

    /// Whether the innermost element is SVG or MathML.
    pub fn is_in_foreign(&self) -> bool {
        self.open.last().is_some_and(|open| open.vocabulary != Vocabulary::Html)
    }

    /// Whether the next start tag would be SVG or MathML.
    pub fn expects_foreign(&self) -> bool {
        self.vocabulary() != Vocabulary::Html
    }

    /// Opens the element. Returns false for a tag that has no place here, such as a lone `<td>`.
    pub fn start(&mut self, tag: &Tag, origin: T) -> bool {
        let name = tag.name();
        let nests_noscript = name == "noscript" && self.holds(&name);
        let is_html = !self.expects_foreign() || tag.element.is(BREAKOUT) || nests_noscript;
        if is_html && !self.admit(tag.element, &name, origin) {
            return false;
        }
        let vocabulary = match (&*name, self.vocabulary()) {
            ("svg", Vocabulary::Math) if self.current() == "annotation-xml" => Vocabulary::Svg,
            ("svg", Vocabulary::Html) => Vocabulary::Svg,
            ("math", Vocabulary::Html) => Vocabulary::Math,
            (_, vocabulary) => vocabulary,
        };
        let inside = match (vocabulary, &*name) {
            (Vocabulary::Svg, "foreignobject" | "desc" | "title") => Vocabulary::Html,
            (Vocabulary::Math, "mi" | "mo" | "mn" | "ms" | "mtext") => Vocabulary::Html,
            (Vocabulary::Math, "annotation-xml")
                if tag.lists("encoding", "text/html")
                    || tag.lists("encoding", "application/xhtml+xml") =>
            {
                Vocabulary::Html
            }
            _ => vocabulary,
        };
        let is_empty =
            if vocabulary == Vocabulary::Html { tag.element.is(VOID) } else { tag.self_closing };
        if !is_empty {
            self.push(name, tag.element, vocabulary, inside, origin);
        }
        true
    }

    /// Opens an HTML element that totem writes itself.
    pub fn start_own(&mut self, name: &'static str, origin: T) {
        self.admit(Element::named(name), name, origin);
        self.push_html(name, origin);
    }

    /// Closes the element that an end tag names, and all that is open inside it.
    pub fn end(&mut self, tag: &Tag) -> End {
        let heading = self.innermost().heading;
        let name = tag.name();
        if tag.element.is(HEADING) && self.can_reach(heading) && self.name_at(heading) != name {
            // As in a browser, `</h3>` ends an `<h2>`.
            self.close(heading, true);
            return End::Stray;
        }
        self.end_named(&name)
    }

    /// Like [`Self::end`], for an element's name in lower case.
    pub fn end_named(&mut self, name: &str) -> End {
        let depth = self.depth_of(name);
        // As in a browser, one `</li>` too many does not end the list that it stands in.
        let is_shielded = name == "li" && depth < self.depth_of("ul").max(self.depth_of("ol"));
        if is_shielded || !(self.can_reach(depth) || (name == "template" && depth > self.floor)) {
            return End::Stray;
        }
        let ends_blocks =
            self.open[depth - 1].element.is(BLOCK | MARKER | TABLE) || name == "button";
        let holds_block = self.open[depth..].iter().any(|open| open.element.is(BLOCK | TABLE));
        let is_html = self.open[depth - 1].vocabulary == Vocabulary::Html;
        self.close(depth + 1, is_html && (ends_blocks || !holds_block));
        self.pop();
        End::Kept
    }

    /// Shields the elements that are open now from the end tags to come. Returns the value to pass
    /// to [`Self::leave`].
    pub fn enter(&mut self) -> usize {
        std::mem::replace(&mut self.floor, self.open.len())
    }

    /// Closes what was opened since [`Self::enter`], except for paragraphs and items, which end by
    /// themselves.
    pub fn leave(&mut self, mark: usize) {
        let harmless = self.open[self.floor..]
            .iter()
            .take_while(|open| open.element.is(OPTIONAL) && open.element.is(BLOCK | TABLE));
        self.close(self.floor + harmless.count() + 1, false);
        self.floor = mark.min(self.floor);
    }

    /// Closes the element at `depth` and all inside it. If `may_omit`, the outer end tags that HTML
    /// makes optional are not asked for.
    fn close(&mut self, depth: usize, may_omit: bool) {
        let closing = self.open.get(depth - 1..).unwrap_or_default();
        let omitted =
            closing.iter().take_while(|open| may_omit && open.element.is(OPTIONAL)).count();
        while self.open.len() >= depth {
            let is_omitted = self.open.len() < depth + omitted;
            if let Some(open) = self.pop()
                && !is_omitted
            {
                let origin = (!open.element.is(OPTIONAL)).then_some(open.origin);
                self.repairs.push(Repair { name: open.name, origin });
            }
        }
    }

    fn push_html(&mut self, name: &'static str, origin: T) {
        self.push(name.into(), Element::named(name), Vocabulary::Html, Vocabulary::Html, origin);
    }

    fn push(
        &mut self,
        name: ElementName,
        element: &'static Element,
        vocabulary: Vocabulary,
        inside: Vocabulary,
        origin: T,
    ) {
        let depth = self.open.len() + 1;
        let mut innermost = self.innermost();
        let is_code = element.is(CODE);
        let element = if vocabulary == Vocabulary::Html { element } else { Element::OTHER };
        let is_border = vocabulary != inside;
        for (slot, applies) in [
            (&mut innermost.special, element.is(SPECIAL)),
            (&mut innermost.scope, element.is(SCOPE) || is_border),
            (&mut innermost.marker, element.is(MARKER) || is_border),
            (&mut innermost.wall, matches!(element.name, "table" | "template")),
            (&mut innermost.template, element.name == "template"),
            (&mut innermost.heading, element.is(HEADING)),
            (&mut innermost.code, is_code),
            (&mut innermost.noscript, name == "noscript"),
        ] {
            if applies {
                *slot = depth;
            }
        }
        let namesake = (depth > SHALLOW)
            .then(|| self.depths.insert(name.clone(), depth))
            .flatten()
            .unwrap_or(0);
        self.open.push(Open {
            name,
            element,
            vocabulary,
            inside,
            origin,
            innermost,
            namesake,
            holds_columns: false,
        });
    }

    fn pop(&mut self) -> Option<Open<T>> {
        let open = self.open.pop()?;
        if self.open.len() >= SHALLOW {
            *self.depths.get_mut(&open.name)? = open.namesake;
        }
        self.floor = self.floor.min(self.open.len());
        Some(open)
    }

    fn can_reach(&self, depth: usize) -> bool {
        depth > self.floor && depth >= self.innermost().wall
    }

    fn depth_of(&self, name: &str) -> usize {
        let deep = (self.open.len() > SHALLOW).then(|| self.depths.get(name)).flatten();
        deep.copied().filter(|depth| *depth > 0).unwrap_or_else(|| {
            let mut shallow = self.open.iter().take(SHALLOW);
            shallow.rposition(|open| open.name == name).map_or(0, |index| index + 1)
        })
    }

    fn name_at(&self, depth: usize) -> &str {
        self.open.get(depth.wrapping_sub(1)).map_or("", |open| &open.name)
    }

    fn innermost(&self) -> Innermost {
        self.open.last().map(|open| open.innermost).unwrap_or_default()
    }

    fn vocabulary(&self) -> Vocabulary {
        self.open.last().map_or(Vocabulary::Html, |open| open.inside)
    }
}
