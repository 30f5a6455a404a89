//! Writes a sheet anew, so that it reaches only the sections that have it.
//!
//! Nothing is copied past the parser, and every style rule goes through `selector`. So however
//! broken the sheet is, no rule of it can reach another section.

use std::collections::BTreeSet;

use cssparser::Token;

use super::compound::{self, Compound, SubjectKind};
use super::names;
use super::selector::Bounds;
use crate::model::sheet::{Renames, ViewportProperty};
use crate::syntax::css;
use crate::syntax::css::tree::{self, Item, Nodes};
use crate::text::url;

/// The at-rules whose blocks hold descriptors or keyframes. Any other may hold style rules, now or
/// in a later browser.
const DESCRIBING: [&str; 11] = [
    "font-face",
    "keyframes",
    "counter-style",
    "property",
    "page",
    "font-feature-values",
    "font-palette-values",
    "view-transition",
    "position-try",
    "function",
    "color-profile",
];

/// The attribute on a section whose words say which sheets it has, and which viewport properties.
pub const KEYS: &str = "data-css";

/// Writes one sheet anew, with its selectors limited and its names replaced.
pub struct Confiner<'a> {
    pub bounds: Bounds<'a>,
    pub renames: &'a Renames,
    pub viewport_properties: &'a BTreeSet<ViewportProperty>,
    /// Whether a rule with a `url(#id)` must be limited to the SVG that has this id.
    pub has_ambiguous_svg_id: bool,
}

/// The thing in which a block stands.
#[derive(Clone, Copy, PartialEq)]
enum Nesting {
    Sheet,
    /// An `@scope` rule.
    Scope,
    Rule,
    /// A style rule that selects `<body>`.
    BodyRule,
}

impl Confiner<'_> {
    /// Returns the confined CSS, inside the at-rules of `conditions`. Imports are left out, since
    /// they have become sheets of their own.
    pub fn sheet(&self, css: &str, conditions: &[String]) -> String {
        let css = conditions.iter().rev().fold(
            self.block(&tree::parse(css), Nesting::Sheet),
            |inner, condition| {
                let nodes = tree::parse(condition);
                let property = if condition.starts_with("@layer") { "layer" } else { "" };
                format!("{}{{{inner}}}", names::renamed(property, &nodes, self.renames))
            },
        );
        css.trim_end().into()
    }

    fn block(&self, nodes: Nodes, nesting: Nesting) -> String {
        let mut out = String::new();
        for item in tree::items(nodes, nesting != Nesting::Sheet) {
            match item {
                Item::Declaration(property, nodes) => {
                    out += &names::declaration(&property, nodes, self.renames);
                    // Where the site's own CSS hides sections, routing shows them again with this
                    // value of `display`.
                    if nesting == Nesting::BodyRule && property == "display" {
                        out += &format!("--section-display:{};", tree::text(tree::value(nodes)));
                    }
                }
                Item::Comment(text) => out += text,
                Item::Rule { selectors, block } => out.extend(self.rule(selectors, block, nesting)),
                Item::AtRule { name, .. } if name == "import" || name == "charset" => {}
                Item::AtRule { name, keyword, prelude, block } => {
                    let Some(prelude) = self.prelude(&name, prelude, nesting) else { continue };
                    let inner = match block {
                        None => ";".into(),
                        Some(block) if DESCRIBING.contains(&&*name) => {
                            format!("{{{}}}", self.descriptors(block))
                        }
                        Some(block) if name == "scope" => {
                            format!("{{{}}}", self.block(block, Nesting::Scope))
                        }
                        Some(block) => format!("{{{}}}", self.block(block, nesting)),
                    };
                    out.extend([keyword, " ", prelude.trim_start(), &inner, "\n"]);
                }
            }
        }
        out
    }

    fn prelude(&self, name: &str, prelude: Nodes, nesting: Nesting) -> Option<String> {
        match tree::trim(prelude).split_first() {
            Some((start, limit)) if name == "scope" && start.token == Token::ParenthesisBlock => {
                let start = self.list(&compound::selectors(&start.children)?, nesting, "");
                Some(format!("({start}){}", self.bounds.rewrite_ids(limit)))
            }
            _ => Some(names::renamed(name, prelude, self.renames)),
        }
    }

    fn list(&self, selectors: &[Vec<Compound>], nesting: Nesting, within: &str) -> String {
        let is_nested = matches!(nesting, Nesting::Rule | Nesting::BodyRule);
        let confined =
            selectors.iter().map(|selector| self.bounds.confine(selector, is_nested, within));
        confined.collect::<Vec<String>>().join(",")
    }

    /// Returns a confined style rule, followed by a rule for the root if it sets a viewport
    /// property.
    fn rule(&self, selectors: Nodes, block: Nodes, nesting: Nesting) -> Option<String> {
        let selectors = compound::selectors(selectors)?;
        let own_id = self.has_ambiguous_svg_id.then(|| fragment(block)).flatten();
        let within =
            own_id.map(|id| format!(":where(svg:has(#{}) *)", css::identifier(&url::decode(id))));
        let is_body = selectors.iter().any(|selector| {
            selector.last().is_some_and(|subject| subject.kind == SubjectKind::Body)
        });
        let inner = self.block(block, if is_body { Nesting::BodyRule } else { Nesting::Rule });
        let mut out =
            format!("{}{{{inner}}}\n", self.list(&selectors, nesting, &within.unwrap_or_default()));
        if nesting != Nesting::Sheet {
            return Some(out);
        }
        for moved in self.viewport_properties {
            let flag = format!("[{KEYS}~={}]", moved.property());
            let roots: Vec<String> = selectors
                .iter()
                .filter_map(|selector| self.bounds.for_viewport(selector, &flag))
                .collect();
            let for_viewport = self.for_viewport(block, *moved);
            if !roots.is_empty() && !for_viewport.is_empty() {
                out += &format!("{}{{{for_viewport}}}\n", roots.join(","));
            }
        }
        Some(out)
    }

    /// Returns the declarations of a rule for `<body>` that go to the root, with the custom
    /// properties that they may use.
    fn for_viewport(&self, block: Nodes, moved: ViewportProperty) -> String {
        tree::items(block, true)
            .iter()
            .filter_map(|item| item_for_viewport(self, moved, item))
            .collect()
    }

    fn descriptors(&self, block: Nodes) -> String {
        tree::items(block, true).iter().map(|item| descriptor(self, item)).collect()
    }
}

fn descriptor(confiner: &Confiner, item: &Item) -> String {
    match item {
        Item::Comment(_) => String::new(),
        Item::Declaration(property, nodes) => names::declaration(property, nodes, confiner.renames),
        Item::Rule { selectors, block } => {
            format!("{}{{{}}}", tree::text(selectors), confiner.descriptors(block))
        }
        Item::AtRule { keyword, prelude, block, .. } => {
            format!(
                "{keyword}{}{{{}}}",
                tree::text(prelude),
                confiner.descriptors(block.unwrap_or_default())
            )
        }
    }
}

fn item_for_viewport(confiner: &Confiner, moved: ViewportProperty, item: &Item) -> Option<String> {
    match item {
        Item::Declaration(property, nodes)
            if moved.covers(property)
                || (moved == ViewportProperty::Background && property.starts_with("--")) =>
        {
            Some(names::declaration(property, nodes, confiner.renames))
        }
        Item::AtRule { name, keyword, prelude, block: Some(block) }
            if name == "media" || name == "supports" =>
        {
            let inner = confiner.for_viewport(block, moved);
            (!inner.is_empty()).then(|| format!("{keyword}{}{{{inner}}}", tree::text(prelude)))
        }
        _ => None,
    }
}

/// Returns the id in the first `url(#id)` among the nodes.
fn fragment<'a>(nodes: Nodes<'a>) -> Option<&'a str> {
    nodes.iter().find_map(|node| {
        node.url()
            .and_then(|address| address.strip_prefix('#'))
            .or_else(|| fragment(&node.children))
    })
}
