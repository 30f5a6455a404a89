//! Reads the facts about a sheet that must be known, for all of a section's sheets, before any of
//! them can be confined.

use std::collections::BTreeSet;

use cssparser::Token;

use super::compound::{self, Compound, SubjectKind};
use super::names;
use crate::model::sheet::{GlobalName, ViewportProperty};
use crate::syntax::css::tree::{self, Item, Node, Nodes};

/// The words of a value that leave an element with no background and no overflow of its own.
const EMPTY_VALUES: [&str; 9] = [
    "none",
    "transparent",
    "initial",
    "unset",
    "inherit",
    "revert",
    "visible",
    "important",
    "no-repeat",
];

/// Whether a declaration gives the element a background or an overflow of its own.
fn sets(moved: ViewportProperty, property: &str, value: Nodes) -> bool {
    let paints = moved == ViewportProperty::Overflow
        || matches!(property, "background" | "background-color" | "background-image");
    moved.covers(property) && paints && !value.iter().all(is_empty_value)
}

fn is_empty_value(node: &Node) -> bool {
    node.is_space()
        || matches!(&*node.text, "0" | "!")
        || EMPTY_VALUES.iter().any(|word| node.is_word(word))
}

/// An element to which a rule gives a background or an overflow.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum RuleSubject {
    Root,
    Body,
    /// Every element, as `*` selects.
    All,
    /// Whichever element has these classes and ids, which may be `<body>`.
    Named(Vec<String>),
}

/// One `@import` rule.
pub struct Import {
    pub address: String,
    /// The at-rules that stand for the import's `layer()`, `supports()` and media queries,
    /// outermost first and without braces.
    pub conditions: Vec<String>,
    /// All that follows the address, as it was written.
    pub as_written: String,
}

/// The facts about one sheet: what it imports, defines and mentions.
#[derive(Default)]
pub struct Outline {
    pub imports: Vec<Import>,
    /// The `@layer` statements that stand before an import, and so fix the order of the imported
    /// layers.
    pub early_layers: String,
    /// The properties that the sheet's rules give to `<body>`.
    pub body_properties: BTreeSet<String>,
    /// Each name that the sheet defines, with the text of the definition.
    pub definitions: Vec<(GlobalName, String)>,
    /// The words that the sheet may mean as ids: each `#name`, and each value in an attribute
    /// selector.
    pub ids: BTreeSet<String>,
    /// Every word and string in the sheet, in lower case. The names that it uses are among them.
    pub words: BTreeSet<String>,
    /// The id in each `url(#id)`.
    pub fragments: BTreeSet<String>,
    /// Each viewport property that the sheet sets, with the element that gets it.
    pub subjects: BTreeSet<(ViewportProperty, RuleSubject)>,
}

impl Outline {
    /// Parses a sheet and reads its outline.
    pub fn of(css: &str) -> Self {
        let nodes = tree::parse(css);
        let mut outline = Self::default();
        let mut layers = String::new();
        // A browser ignores an import that follows a rule.
        for item in tree::items(&nodes, false) {
            match item {
                Item::AtRule { name, prelude, block: None, .. } if name == "import" => {
                    outline.early_layers += &std::mem::take(&mut layers);
                    outline.imports.extend(import(prelude));
                }
                Item::AtRule { name, prelude, block: None, .. } if name == "layer" => {
                    layers += &format!("@layer {};", tree::text(prelude));
                }
                Item::Comment(_) | Item::AtRule { block: None, .. } => {}
                _ => break,
            }
        }
        outline.read_rules(&nodes, None);
        outline.read_words(&nodes);
        outline
    }

    /// Reads the rules of a block. `subjects` are those of the style rule around it, if there is
    /// one.
    fn read_rules(&mut self, block: Nodes, subjects: Option<&[RuleSubject]>) {
        for item in tree::items(block, subjects.is_some()) {
            match item {
                Item::Comment(_) => {}
                Item::Declaration(property, nodes) => {
                    if subjects.is_some_and(|subjects| subjects.contains(&RuleSubject::Body)) {
                        self.body_properties.insert(property.clone());
                    }
                    for moved in ViewportProperty::ALL
                        .into_iter()
                        .filter(|moved| sets(*moved, &property, tree::value(nodes)))
                    {
                        self.subjects.extend(
                            subjects
                                .unwrap_or_default()
                                .iter()
                                .map(|subject| (moved, subject.clone())),
                        );
                    }
                }
                Item::Rule { selectors, block } => {
                    let selectors = compound::selectors(selectors).unwrap_or_default();
                    let own = selectors.iter().flat_map(|selector| subjects_of(selector, subjects));
                    self.read_rules(
                        block,
                        Some(&Vec::from_iter(own.collect::<BTreeSet<RuleSubject>>())),
                    );
                }
                Item::AtRule { name, prelude, block, .. } => {
                    let defined = names::defined(&name, prelude, block);
                    let is_definition = !defined.is_empty() && name != "layer";
                    let text = if is_definition {
                        tree::text(block.unwrap_or_default())
                    } else {
                        String::new()
                    };
                    self.definitions.extend(defined.into_iter().map(|name| (name, text.clone())));
                    self.read_rules(block.unwrap_or_default(), subjects);
                }
            }
        }
    }

    fn read_words(&mut self, nodes: Nodes) {
        for node in nodes {
            self.words.extend(node.name().map(str::to_lowercase));
            match &node.token {
                Token::IDHash(id) => _ = self.ids.insert(id.to_string()),
                Token::SquareBracketBlock => self.ids.extend(
                    tree::trim(&node.children)
                        .last()
                        .and_then(Node::name)
                        .map(|id| id.trim_start_matches('#').into()),
                ),
                _ => {}
            }
            self.fragments
                .extend(node.url().and_then(|address| address.strip_prefix('#')).map(String::from));
            self.read_words(&node.children);
        }
    }
}

fn subjects_of(selector: &[Compound], outer: Option<&[RuleSubject]>) -> Vec<RuleSubject> {
    let Some(subject) = selector.last().filter(|subject| subject.pseudo_elements.is_empty()) else {
        return Vec::new();
    };
    let is_alone = selector.len() == 1 && outer.is_none();
    match subject.kind {
        SubjectKind::Root if selector.len() == 1 => vec![RuleSubject::Root],
        SubjectKind::Body => vec![RuleSubject::Body],
        SubjectKind::Parent => outer.unwrap_or_default().into(),
        SubjectKind::Anything if subject.offers(&["html", ":root"]) => vec![RuleSubject::Root],
        SubjectKind::Anything if subject.offers(&["body"]) => vec![RuleSubject::Body],
        SubjectKind::Anything
            if is_alone && subject.qualifiers.is_empty() && subject.pseudo_classes.is_empty() =>
        {
            vec![RuleSubject::All]
        }
        SubjectKind::Anything if is_alone && subject.names().next().is_some() => {
            vec![RuleSubject::Named(subject.names().collect())]
        }
        _ => Vec::new(),
    }
}

/// Reads what follows `@import`. Returns `None` if that does not begin with an address.
pub fn import(prelude: Nodes) -> Option<Import> {
    let (first, rest) = tree::trim(prelude).split_first()?;
    let address =
        if let Token::QuotedString(address) = &first.token { address } else { first.url()? };
    let as_written = tree::text(rest);
    let mut rest = tree::trim(rest);
    let mut conditions = Vec::new();
    while let Some(node) = rest.first() {
        let inner = tree::text(&node.children);
        conditions.push(match &*node.text.to_ascii_lowercase() {
            "layer" | "layer(" => format!("@layer {inner}"),
            "supports(" => format!("@supports ({inner})"),
            _ => break,
        });
        rest = tree::trim(&rest[1..]);
    }
    conditions.extend(media_rule(&tree::text(rest)));
    Some(Import { address: address.into(), conditions, as_written })
}

/// Returns the `@media` rule for a list of queries, without its braces. It is `None` if the list is
/// empty.
pub fn media_rule(queries: &str) -> Option<String> {
    let nodes = tree::parse(queries);
    let is_broken = nodes.iter().any(|node| {
        matches!(node.token, Token::Semicolon | Token::CurlyBracketBlock | Token::CloseCurlyBracket)
    });
    let queries = if is_broken { "not all".into() } else { tree::text(tree::trim(&nodes)) };
    (!queries.is_empty()).then(|| format!("@media {queries}"))
}
