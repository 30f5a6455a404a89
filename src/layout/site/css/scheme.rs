//! Works out whether the site's own colours fit only the light scheme or only the dark one.
//!
//! The default theme's colours follow the reader's choice of scheme. But if a site says
//! `body { background: #111 }`, the theme's dark text would stand on that dark background for half
//! of its readers. Such a site gets the dark scheme for everyone.

use csscolorparser::Color;
use cssparser::Token;
use foldhash::HashMap;

use super::cascade::{Declaration, StyleRule};
use super::conditions::Applies;
use crate::isolate::css::compound::{Compound, SubjectKind};
use crate::syntax::css::tree::{self, Node, Nodes};

/// How many custom properties may lead from one to the next. This also ends a circle of them.
const VARIABLE_DEPTH: usize = 16;

/// The elements, other than `<html>` and `<body>`, that commonly hold all of a page's text.
const CONTAINERS: [&str; 4] = ["main", "section", "article", "div"];

/// A colour scheme: dark text on a light background, or the reverse.
#[derive(Clone, Copy, PartialEq)]
pub enum Scheme {
    Light,
    Dark,
}

/// One of the two elements whose colours are the page's.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum PageElement {
    Html,
    Body,
}

/// The strength of a declaration in the cascade. The fields are compared in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Priority {
    is_important: bool,
    layer: Vec<isize>,
    /// How many pseudo-classes the selector has, and then how many element names.
    specificity: (usize, usize),
}

/// The colours and custom properties of `<html>` and `<body>`, as the rules so far have set them.
#[derive(Default)]
pub struct PageColours {
    /// The value that wins for each property, with its strength.
    winners: HashMap<(PageElement, String), (Priority, String)>,
    /// Whether the site gives the page other colours under `prefers-color-scheme`.
    has_both_schemes: bool,
    /// Whether some rule gives a background to an element that may hold all of the text.
    has_backgrounds: bool,
}

impl PageColours {
    /// Takes in the next rule of the cascade.
    pub fn add(&mut self, rule: &StyleRule) {
        for declaration in &rule.declarations {
            let Some(property) = colour_property(declaration.property) else { continue };
            for selector in rule.selectors {
                self.has_backgrounds |= property == "background" && may_hold_all_text(selector);
                match rule.placement.applies {
                    Applies::Always => self.add_declaration(
                        selector,
                        property,
                        declaration,
                        &rule.placement.layers,
                    ),
                    Applies::InOneScheme => self.has_both_schemes |= may_hold_all_text(selector),
                    Applies::Sometimes | Applies::Never => {}
                }
            }
        }
    }

    fn add_declaration(
        &mut self,
        selector: &[Compound],
        property: &str,
        declaration: &Declaration,
        layers: &[usize],
    ) {
        let Some(element) = PageElement::selected_by(selector) else { return };
        let priority = Priority::new(selector, layers, declaration.is_important);
        let key = (element, property.to_owned());
        if self.winners.get(&key).is_none_or(|(earlier, _)| *earlier <= priority) {
            self.winners.insert(key, (priority, tree::text(declaration.value)));
        }
    }

    /// Returns the one scheme that fits the page's background, or else its text colour.
    pub fn scheme(&self) -> Option<Scheme> {
        self.scheme_for(self.body_background(), self.body_text())
    }

    /// Like [`Self::scheme`], where no theme paints `<body>` over the colours of `<html>`.
    pub fn scheme_without_theme(&self) -> Option<Scheme> {
        let background = self.body_background().or(self.value(PageElement::Html, "background"));
        self.scheme_for(background, self.body_text().or(self.value(PageElement::Html, "color")))
    }

    /// Whether any rule may change the background behind the page's text.
    pub fn may_colour_page(&self) -> bool {
        self.has_backgrounds || self.has_both_schemes
    }

    /// The theme paints `<body>` with its two variables, so a rule for `<body>` overrides them.
    fn body_background(&self) -> Option<&str> {
        self.value(PageElement::Body, "background").or(self.variable("--background"))
    }

    fn body_text(&self) -> Option<&str> {
        self.value(PageElement::Body, "color").or(self.variable("--text"))
    }

    fn scheme_for(&self, background: Option<&str>, text: Option<&str>) -> Option<Scheme> {
        if self.has_both_schemes {
            return None;
        }
        let has_light_background = match background {
            Some(background) => self.is_light(background)?,
            None => !self.is_light(text?)?,
        };
        Some(if has_light_background { Scheme::Light } else { Scheme::Dark })
    }

    fn value(&self, element: PageElement, property: &str) -> Option<&str> {
        let (_, value) = self.winners.get(&(element, property.to_owned()))?;
        Some(value)
    }

    /// Returns the value that a custom property has on `<body>`, which inherits it from `<html>`.
    fn variable(&self, name: &str) -> Option<&str> {
        self.value(PageElement::Body, name).or(self.value(PageElement::Html, name))
    }

    /// Returns `None` unless the value holds one opaque colour.
    fn is_light(&self, value: &str) -> Option<bool> {
        let colour = self.colour_in(&tree::parse(value), 0)?;
        let brightness = 0.299 * colour.r + 0.587 * colour.g + 0.114 * colour.b;
        (colour.a > 0.5).then_some(brightness > 0.5)
    }

    /// Finds the colour in a value such as `#111 url(paper.png)` or `var(--paper, ivory)`.
    fn colour_in(&self, value: Nodes, depth: usize) -> Option<Color> {
        if let Some(colour) = value.iter().find_map(plain_colour) {
            return Some(colour);
        }
        if depth == VARIABLE_DEPTH {
            return None;
        }
        let arguments = &value.iter().find(|node| node.is_function("var"))?.children;
        let mut arguments = arguments.splitn(2, |node| node.token == Token::Comma);
        let name = tree::trim(arguments.next()?).first()?.name()?;
        match self.variable(name) {
            Some(value) => self.colour_in(&tree::parse(value), depth + 1),
            None => self.colour_in(arguments.next()?, depth + 1),
        }
    }
}

impl PageElement {
    /// Returns the element that a selector such as `:root` or `html > body` is certain to match.
    fn selected_by(selector: &[Compound]) -> Option<Self> {
        match selector {
            [only] => Self::matched_by(only),
            [outer, inner] if Self::matched_by(outer) == Some(Self::Html) => {
                Self::matched_by(inner).filter(|element| *element == Self::Body)
            }
            _ => None,
        }
    }

    fn matched_by(compound: &Compound) -> Option<Self> {
        if !compound.qualifiers.is_empty() || !compound.pseudo_elements.is_empty() {
            return None;
        }
        match (compound.kind, &compound.pseudo_classes[..]) {
            (SubjectKind::Body, []) => Some(Self::Body),
            (SubjectKind::Root, []) => Some(Self::Html),
            (SubjectKind::Root, [[_colon, name]]) if name.is_word("root") => Some(Self::Html),
            (SubjectKind::Anything, [_]) if compound.offers(&["body"]) => Some(Self::Body),
            (SubjectKind::Anything, [_]) if compound.offers(&["html", ":root"]) => Some(Self::Html),
            _ => None,
        }
    }
}

impl Priority {
    fn new(selector: &[Compound], layers: &[usize], is_important: bool) -> Self {
        // A later layer wins, and what stands in no inner layer wins over all of them. Among
        // important declarations, that order is reversed.
        let direction = if is_important { -1 } else { 1 };
        let order = layers.iter().map(|number| *number as isize).chain([isize::MAX]);
        let roots = selector.iter().filter(|compound| compound.kind == SubjectKind::Root);
        let pseudo_classes = roots.map(|root| root.pseudo_classes.len()).sum();
        let names = selector.iter().filter(|compound| !compound.name.is_empty()).count();
        Self {
            is_important,
            layer: order.map(|number| number * direction).collect(),
            specificity: (pseudo_classes, names),
        }
    }
}

/// Returns the name under which a property's value is kept, if it can bear on the page's colours.
fn colour_property(property: &str) -> Option<&str> {
    match property {
        "background" | "background-color" => Some("background"),
        "color" => Some("color"),
        custom => custom.starts_with("--").then_some(custom),
    }
}

/// Whether the selector may match an element around all of the text, as `.page` may and `pre` not.
fn may_hold_all_text(selector: &[Compound]) -> bool {
    let Some(subject) = selector.last() else { return false };
    let is_container =
        CONTAINERS.iter().any(|name| subject.name.iter().any(|node| node.is_word(name)));
    subject.pseudo_elements.is_empty() && (subject.kind != SubjectKind::Element || is_container)
}

/// Reads a colour that is written out, such as `ivory`, `#111` or `rgb(20 20 20)`.
fn plain_colour(node: &Node) -> Option<Color> {
    let may_be_colour = matches!(
        node.token,
        Token::Ident(_) | Token::Hash(_) | Token::IDHash(_) | Token::Function(_)
    );
    if !may_be_colour {
        return None;
    }
    csscolorparser::parse(&tree::text(std::slice::from_ref(node))).ok()
}
