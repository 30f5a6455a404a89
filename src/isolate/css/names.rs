//! Finds the names that a sheet defines for the whole document, such as a font's, and replaces them
//! where declarations use them.

use cssparser::{Delimiter, ParseError, Parser, Token};

use crate::model::sheet::{GlobalName, Namespace, Renames};
use crate::syntax::css::tree::{self, Item, Node, Nodes};
use crate::syntax::{Span, css};
use crate::text::non_empty;

/// A browser reads these words in `animation` as keywords, even if some keyframes are called so.
const ANIMATION_KEYWORDS: &str = "none linear ease ease-in ease-out ease-in-out infinite normal reverse alternate \
    alternate-reverse forwards backwards both running paused";

/// Returns the names that an at-rule such as `@font-face` defines.
pub(super) fn defined(name: &str, prelude: Nodes, block: Option<Nodes>) -> Vec<GlobalName> {
    match name {
        "keyframes" => first_name(prelude, Namespace::Keyframes)
            .filter(|name| !is_animation_keyword(name))
            .into_iter()
            .collect(),
        "counter-style" => first_name(prelude, Namespace::Counter).into_iter().collect(),
        "layer" => prelude
            .split(|node| node.token == Token::Comma)
            .filter_map(|name| first_name(name, Namespace::Layer))
            .collect(),
        "font-face" => {
            tree::items(block.unwrap_or_default(), true).iter().filter_map(defined_family).collect()
        }
        _ => Vec::new(),
    }
}

fn defined_family(item: &Item) -> Option<GlobalName> {
    match item {
        Item::Declaration(property, nodes) if property == "font-family" => {
            Some((Namespace::Font, family(tree::value(nodes))?))
        }
        _ => None,
    }
}

fn is_animation_keyword((_, name): &GlobalName) -> bool {
    ANIMATION_KEYWORDS.split(' ').any(|keyword| keyword == name)
}

fn first_name(nodes: Nodes, namespace: Namespace) -> Option<GlobalName> {
    Some((namespace, tree::trim(nodes).first()?.name()?.to_owned()))
}

/// Reads a font's name, which may be one string or several words.
fn family(nodes: Nodes) -> Option<String> {
    let words: Option<Vec<&str>> =
        nodes.iter().filter(|node| !node.is_space()).map(Node::name).collect();
    Some(words?.join(" ").to_lowercase())
}

/// Returns the kinds of name that the value of a property, or the prelude of an at-rule, can hold.
fn namespaces(property: &str) -> &'static [Namespace] {
    match tree::unprefixed(property) {
        "font" | "font-family" | "font-feature-values" => &[Namespace::Font],
        "animation" | "animation-name" | "keyframes" => &[Namespace::Keyframes],
        "list-style" | "list-style-type" | "content" | "system" | "fallback" | "counter-style" => {
            &[Namespace::Counter]
        }
        "layer" => &[Namespace::Layer],
        custom if custom.starts_with("--") => &[Namespace::Font, Namespace::Keyframes],
        _ => &[],
    }
}

/// Returns the value of `property`, with each name replaced that has a new one.
pub(super) fn renamed(property: &str, mut nodes: Nodes, renames: &Renames) -> String {
    if renames.is_empty() {
        return tree::text(nodes);
    }
    let mut out = String::new();
    let mut follows_word = false;
    while let Some(node) = nodes.first() {
        let id = node.url().and_then(|address| address.strip_prefix('#'));
        let mut length = 1;
        if let Some(id) = id.and_then(|id| renames.get(&(Namespace::Fragment, id.into()))) {
            out += &format!("url({})", css::string(&format!("#{id}")));
        } else if let Some((new_name, covered)) = namespaces(property)
            .iter()
            .filter(|namespace| may_begin_name(**namespace, property, node, follows_word))
            .find_map(|namespace| new_name_at(*namespace, nodes, renames))
        {
            out += &css::identifier(new_name);
            length = covered;
        } else {
            out.extend([&node.text, &*renamed(property, &node.children, renames), node.closer()]);
        }
        if !node.is_space() {
            follows_word = matches!(node.token, Token::Ident(_)) && !is_font_size(node);
        }
        nodes = &nodes[length..];
    }
    out
}

/// Whether a name of this kind can begin at `node`. `Gothic` is no font of its own in `MS Gothic`,
/// and a string in a custom property is no animation.
fn may_begin_name(namespace: Namespace, property: &str, node: &Node, follows_word: bool) -> bool {
    let is_string = matches!(node.token, Token::QuotedString(_));
    match namespace {
        Namespace::Font => is_string || !follows_word,
        Namespace::Keyframes => !is_string || !property.starts_with("--"),
        _ => true,
    }
}

/// Whether the word is a font size. In the `font` shorthand, the family follows the size or the
/// line height.
fn is_font_size(node: &Node) -> bool {
    let sizes =
        "xx-small x-small small medium large x-large xx-large xxx-large smaller larger normal";
    sizes.split(' ').any(|size| node.is_word(size))
}

/// Returns the new name for the name that `nodes` begin with, and how many nodes the old one takes.
fn new_name_at<'a>(
    namespace: Namespace,
    nodes: Nodes,
    renames: &'a Renames,
) -> Option<(&'a String, usize)> {
    const LONGEST_FAMILY: usize = 24;
    let (name, length) = match (namespace, &nodes[0].token) {
        (Namespace::Font, Token::Ident(_)) => {
            let words = nodes
                .iter()
                .take(LONGEST_FAMILY)
                .take_while(|node| node.is_space() || matches!(node.token, Token::Ident(_)));
            let words = tree::trim(&nodes[..words.count()]);
            (family(words)?, words.len())
        }
        (Namespace::Font, _) => (family(&nodes[..1])?, 1),
        (Namespace::Counter, Token::QuotedString(_)) => return None,
        _ => (nodes[0].name()?.into(), 1),
    };
    Some((renames.get(&(namespace, name))?, length))
}

/// Returns one whole declaration, with its names replaced.
pub(super) fn declaration(property: &str, nodes: Nodes, renames: &Renames) -> String {
    // An empty value is written as one space, since older browsers drop a custom property that has
    // none.
    let value = non_empty(renamed(property, tree::value(nodes), renames));
    format!("{}:{};", nodes[0].text, value.as_deref().unwrap_or(" "))
}

/// Returns a declaration from a `style` attribute with its names replaced, or `None` if that
/// changes nothing.
pub fn follow(written: &str, renames: &Renames) -> Option<String> {
    let nodes = tree::parse(written);
    let [Item::Declaration(property, nodes)] = &tree::items(&nodes, true)[..] else { return None };
    let changed = declaration(property, nodes, renames);
    (changed != declaration(property, nodes, &Renames::new()))
        .then(|| changed.trim_end_matches(';').into())
}

/// Returns the declarations of a `style` attribute that may use a name. Those with a URL are left
/// out, since they have a slot already.
pub fn users(css: &str) -> Vec<Span> {
    let mut parser = Parser::new(css);
    let mut found = Vec::new();
    while !parser.is_exhausted() {
        parser.skip_whitespace();
        let start = parser.position();
        let _ = parser.parse_until_after(Delimiter::Semicolon, |_| Ok::<_, ParseError<()>>(()));
        let written = parser.slice_from(start).trim_end_matches(';');
        let property = written.split(':').next().unwrap_or_default().trim().to_ascii_lowercase();
        if !namespaces(&property).is_empty() && css::mentions(written).is_empty() {
            found.push(Span::within(css, written));
        }
    }
    found
}
