//! Finds the elements that the site's CSS selects by their parent or siblings, as `figure > img`
//! does.
//!
//! totem puts a `<picture>` around an image and a `<noscript>` beside an iframe, in order to defer
//! them. It must not do so where that would stop such a rule from matching.

use cssparser::Token;
use foldhash::HashSet;

use crate::syntax::css::tree::{Node, Nodes};
use crate::syntax::html::Tag;

/// Stands for a selector such as `*` or `:first-child`, which any element may match.
const ANY: &str = "*";

/// The element names, `.classes` and `#ids` that some rule selects by their neighbours.
#[derive(Default)]
pub struct Neighbours {
    /// The names that follow a `>`, so that their parent matters.
    as_child: HashSet<String>,
    /// The names that stand beside a `+` or `~`, or with `:first-child` and its like.
    as_sibling: HashSet<String>,
    /// Whether some rule selects `picture`, and so would style totem's wrapper.
    names_picture: bool,
}

impl Neighbours {
    /// Whether a `<picture>` around this `<img>` could change which rules match.
    pub fn matter_to_picture(&self, tag: &Tag) -> bool {
        let matters = |name: &str| self.as_child.contains(name) || self.as_sibling.contains(name);
        self.names_picture || matters(ANY) || names(tag).iter().any(|name| matters(name))
    }

    /// Whether new siblings beside this `<iframe>` could change which rules match. Rules for any
    /// sibling, such as `* + *`, do not count, since they only add space.
    pub fn matter_to_iframe(&self, tag: &Tag) -> bool {
        names(tag).iter().any(|name| self.as_sibling.contains(name))
    }

    /// Takes in the selector list of one rule.
    pub fn add_selectors(&mut self, selectors: Nodes) {
        let nodes: Vec<&Node> = selectors.iter().collect();
        let runs: Vec<&[&Node]> = nodes.chunk_by(|a, b| is_joint(a) == is_joint(b)).collect();
        for (index, compound) in runs.iter().enumerate().filter(|(_, run)| !is_joint(run[0])) {
            let before = if index > 0 { runs[index - 1] } else { &[] };
            let after = runs.get(index + 1).copied().unwrap_or_default();
            let name = name_of(compound);
            self.names_picture |= name == "picture";
            if has_sign(before, &['>']) {
                self.as_child.insert(name.clone());
            }
            let is_beside = has_sign(before, &['+', '~']) || has_sign(after, &['+', '~']);
            if is_beside || compound.iter().any(|node| counts_siblings(node)) {
                self.as_sibling.insert(name);
            }
            // The arguments of `:has()`, `:is()` and their like are selectors too.
            for function in compound.iter().filter(|node| takes_selectors(node)) {
                self.add_selectors(&function.children);
            }
        }
    }
}

/// Whether the node stands between two compound selectors: a combinator, a comma or a space.
fn is_joint(node: &Node) -> bool {
    node.is_space() || matches!(node.token, Token::Comma | Token::Delim('>' | '+' | '~'))
}

fn has_sign(joint: &[&Node], signs: &[char]) -> bool {
    joint.iter().any(|node| matches!(node.token, Token::Delim(sign) if signs.contains(&sign)))
}

fn counts_siblings(node: &Node) -> bool {
    let (Token::Ident(name) | Token::Function(name)) = &node.token else { return false };
    name.ends_with("-child") || name.ends_with("-of-type")
}

fn takes_selectors(node: &Node) -> bool {
    matches!(node.token, Token::Function(_)) && !counts_siblings(node)
}

/// Returns one name that an element must have in order to match the compound selector.
fn name_of(compound: &[&Node]) -> String {
    match (&compound[0].token, compound.get(1).map(|node| &node.token)) {
        (Token::Ident(name), _) => name.to_ascii_lowercase(),
        (Token::IDHash(id), _) => format!("#{id}"),
        (Token::Delim('.'), Some(Token::Ident(class))) => format!(".{class}"),
        _ => ANY.into(),
    }
}

/// Returns the element's name, each of its `.classes`, and its `#id`.
fn names(tag: &Tag) -> Vec<String> {
    let classes = tag.get("class").unwrap_or_default();
    let mut names = vec![tag.name().into_owned()];
    names.extend(classes.split_ascii_whitespace().map(|class| format!(".{class}")));
    names.extend(tag.get("id").map(|id| format!("#{id}")));
    names
}
