//! Takes a selector apart at its combinators, into compound selectors such as `a.note:hover`.

use cssparser::Token;

use crate::syntax::css::tree::{self, Node, Nodes};

/// The element that a compound selects, as far as its type selector says.
#[derive(Clone, Copy, PartialEq)]
pub enum SubjectKind {
    /// `html` or `:root`.
    Root,
    Body,
    /// The compound holds `&`, and so selects whatever the rule around it does.
    Parent,
    /// The compound has `*` or no type selector at all, as in `.note`.
    Anything,
    /// Any other element, such as `p`.
    Element,
}

/// One compound selector with the combinator before it, such as `> a.note:hover::after`.
pub struct Compound<'a> {
    /// The combinator: a space, `>`, `+` or `~`. It is empty at the start of a selector.
    pub combinator: &'static str,
    pub kind: SubjectKind,
    /// The type selector, such as `a`. It may be empty.
    pub name: Nodes<'a>,
    /// The class, id and attribute selectors.
    pub qualifiers: Vec<Nodes<'a>>,
    /// The pseudo-classes, and any `&`.
    pub pseudo_classes: Vec<Nodes<'a>>,
    /// All that stands from the first pseudo-element on.
    pub pseudo_elements: Nodes<'a>,
}

/// Returns the compounds of each selector in a list. It is `None` if any is malformed, since a
/// browser then drops the whole rule.
pub fn selectors<'a>(list: Nodes<'a>) -> Option<Vec<Vec<Compound<'a>>>> {
    list.split(|node| node.token == Token::Comma)
        .map(|selector| compounds(tree::trim(selector)))
        .collect()
}

fn combinator(node: &Node) -> Option<&'static str> {
    match node.token {
        Token::WhiteSpace(_) => Some(" "),
        Token::Delim('>') => Some(">"),
        Token::Delim('+') => Some("+"),
        Token::Delim('~') => Some("~"),
        _ => None,
    }
}

fn compounds<'a>(mut rest: Nodes<'a>) -> Option<Vec<Compound<'a>>> {
    let mut list = Vec::new();
    loop {
        let (between, after) = rest.split_at(rest.iter().map_while(combinator).count());
        let joint = match tree::trim(between) {
            [] if between.is_empty() => "",
            [] => " ",
            [sign] => combinator(sign)?,
            _ => return None,
        };
        let (own, after) =
            after.split_at(after.iter().take_while(|node| combinator(node).is_none()).count());
        list.push(Compound::new(joint, own)?);
        if after.is_empty() {
            return Some(list);
        }
        rest = after;
    }
}

impl<'a> Compound<'a> {
    fn new(combinator: &'static str, nodes: Nodes<'a>) -> Option<Self> {
        nodes.first()?;
        let (name, mut rest) = nodes.split_at(nodes.iter().take_while(is_in_type_selector).count());
        let mut qualifiers: Vec<Nodes> = Vec::new();
        let mut pseudo_classes: Vec<Nodes> = Vec::new();
        while let Some(first) = rest.first() {
            let second = rest.get(1);
            let (list, length) = match (&first.token, second.map(|node| &node.token)) {
                (Token::Colon, Some(Token::Colon)) => break,
                (Token::Colon, _) if second.is_some_and(is_old_pseudo_element) => break,
                (Token::Colon, Some(Token::Ident(_) | Token::Function(_))) => {
                    (&mut pseudo_classes, 2)
                }
                (Token::Delim('&'), _) => (&mut pseudo_classes, 1),
                (Token::Delim('.'), Some(Token::Ident(_))) => (&mut qualifiers, 2),
                (Token::IDHash(_) | Token::SquareBracketBlock, _) => (&mut qualifiers, 1),
                _ => return None,
            };
            list.push(&rest[..length]);
            rest = &rest[length..];
        }
        if !rest
            .iter()
            .all(|node| matches!(node.token, Token::Colon | Token::Ident(_) | Token::Function(_)))
        {
            return None;
        }
        let kind = match name {
            _ if pseudo_classes.iter().any(|state| state.len() == 1) => SubjectKind::Parent,
            [name] if name.is_word("body") => SubjectKind::Body,
            [name] if name.is_word("html") => SubjectKind::Root,
            _ if pseudo_classes.iter().any(|state| state[1].is_word("root")) => SubjectKind::Root,
            [] | [Node { token: Token::Delim('*'), .. }] => SubjectKind::Anything,
            _ => SubjectKind::Element,
        };
        Some(Self { combinator, kind, name, qualifiers, pseudo_classes, pseudo_elements: rest })
    }

    /// Returns the compound's classes as `.name` and its ids as `#name`.
    pub fn names(&self) -> impl Iterator<Item = String> {
        self.qualifiers.iter().filter_map(|mark| match &mark.last()?.token {
            Token::Ident(class) => Some(format!(".{class}")),
            Token::IDHash(id) => Some(format!("#{id}")),
            _ => None,
        })
    }

    /// Whether an `:is()` or `:where()` in the compound has one of these words as a whole argument,
    /// as `:is(html, body)` has `body`.
    pub fn offers(&self, words: &[&str]) -> bool {
        let choices = self.pseudo_classes.iter().flat_map(|state| state.iter()).filter(is_choice);
        choices
            .flat_map(|choice| choice.children.split(|node| node.token == Token::Comma))
            .any(|choice| words.contains(&&*tree::text(tree::trim(choice)).to_ascii_lowercase()))
    }

    /// Whether the compound tests something in which a section differs from the `<body>` that it
    /// stands in for.
    pub fn tells_section_from_body(&self) -> bool {
        let attributes = self.qualifiers.iter().filter(|mark| mark.len() == 1);
        self.pseudo_classes
            .iter()
            .chain(attributes)
            .any(|part| tree::any(part, &differs_for_section))
    }

    /// Whether the compound's qualifiers are all `data-` attributes, which scripts often set on the
    /// root.
    pub fn has_only_data_attributes(&self) -> bool {
        !self.qualifiers.is_empty() && self.qualifiers.iter().all(is_data_attribute)
    }
}

fn is_data_attribute(mark: &Nodes) -> bool {
    tree::trim(&mark[0].children)
        .first()
        .and_then(Node::name)
        .is_some_and(|name| name.starts_with("data-"))
}

/// Whether the node tests something in which a section differs from `<body>`.
fn differs_for_section(node: &Node) -> bool {
    match &node.token {
        Token::Ident(word) | Token::Function(word) => {
            let word = word.to_ascii_lowercase();
            matches!(&*word, "target" | "id" | "class" | "section")
                || word.ends_with("-child")
                || word.ends_with("-of-type")
        }
        _ => false,
    }
}

/// Whether the node is `:is()` or `:where()`.
fn is_choice(node: &&Node) -> bool {
    matches!(&node.token, Token::Function(name) if ["is", "where"].contains(&&*name.to_ascii_lowercase()))
}

/// Whether the node is one of the four pseudo-elements that may be written with one colon.
fn is_old_pseudo_element(node: &Node) -> bool {
    ["before", "after", "first-line", "first-letter"].iter().any(|old| node.is_word(old))
}

fn is_in_type_selector(node: &&Node) -> bool {
    matches!(node.token, Token::Ident(_) | Token::Delim('*' | '|'))
}
