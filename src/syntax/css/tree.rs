//! Parses a stylesheet into blocks and rules, as the CSS syntax standard divides it.

use std::borrow::Cow;

use cssparser::{ParseError, Parser, ToCss, Token};

/// Blocks that are nested deeper than this are left out. No real stylesheet comes near it.
const DEPTH: usize = 64;

/// A token, with the nodes inside it if it opens a block or a function.
pub struct Node<'a> {
    pub token: Token<'a>,
    /// The token's text. A broken token is rewritten, so that it cannot swallow what follows it.
    pub text: Cow<'a, str>,
    pub children: Vec<Node<'a>>,
}

/// A run of nodes, such as a selector list or the content of a block.
pub type Nodes<'a> = &'a [Node<'a>];

/// One thing in a sheet or a block.
pub enum Item<'a> {
    /// A comment between top-level rules. It is kept, since it may be a licence.
    Comment(&'a str),
    /// A declaration: its property in lower case, and all of its nodes up to the semicolon.
    Declaration(String, Nodes<'a>),
    /// A style rule.
    Rule { selectors: Nodes<'a>, block: Nodes<'a> },
    /// An at-rule. `name` is in lower case and has no vendor's prefix, and `keyword` is as it was
    /// written.
    AtRule { name: String, keyword: &'a str, prelude: Nodes<'a>, block: Option<Nodes<'a>> },
}

/// Parses CSS into nodes. Any text gives some result.
pub fn parse(css: &str) -> Vec<Node<'_>> {
    nodes(&mut Parser::new(css), css.len(), 0)
}

fn nodes<'a>(parser: &mut Parser<'a>, end: usize, depth: usize) -> Vec<Node<'a>> {
    let mut list: Vec<Node> = Vec::new();
    loop {
        let start = parser.position();
        let Ok(token) = parser.next_including_whitespace_and_comments().cloned() else {
            return list;
        };
        let text: Cow<str> = match &token {
            Token::Comment(inner) if depth == 0 && is_between_rules(&list) => {
                format!("/*{inner}*/").into()
            }
            Token::Comment(_) => {
                // Without the comment, the tokens on either side would run together.
                if let Some(last) =
                    list.last_mut().filter(|last| !last.is_space() && last.closer().is_empty())
                {
                    last.text += "/**/";
                }
                continue;
            }
            Token::WhiteSpace(_) => " ".into(),
            Token::BadString(_) => "\"\n".into(),
            Token::BadUrl(_) => "url(()".into(),
            Token::Delim('\\') => "\\\n".into(),
            // The end of the text may stand in for a closing quote or bracket, so the last token is
            // written anew.
            _ if parser.position().byte_index() == end => token.to_css_string().into(),
            _ => parser.slice_from(start).into(),
        };
        let mut node = Node { token, text, children: Vec::new() };
        if !node.closer().is_empty() {
            let inner = parser.parse_nested_block(|inner| {
                Ok::<_, ParseError<()>>(if depth < DEPTH {
                    nodes(inner, end, depth + 1)
                } else {
                    Vec::new()
                })
            });
            node.children = inner.unwrap_or_default();
        }
        list.push(node);
    }
}

fn is_between_rules(before: Nodes) -> bool {
    let last = before.iter().rfind(|node| !node.is_space());
    last.is_none_or(|node| matches!(node.token, Token::CurlyBracketBlock | Token::Comment(_)))
}

impl Node<'_> {
    /// Returns the bracket that closes this node. It is empty if the node opens nothing.
    pub fn closer(&self) -> &'static str {
        match self.token {
            Token::Function(_) | Token::ParenthesisBlock => ")",
            Token::SquareBracketBlock => "]",
            Token::CurlyBracketBlock => "}",
            _ => "",
        }
    }

    /// Whether the node is white space.
    pub fn is_space(&self) -> bool {
        matches!(self.token, Token::WhiteSpace(_))
    }

    /// Whether the node is this identifier, in any letter case.
    pub fn is_word(&self, word: &str) -> bool {
        matches!(&self.token, Token::Ident(name) if name.eq_ignore_ascii_case(word))
    }

    /// Whether the node is a call of this function, in any letter case.
    pub fn is_function(&self, function: &str) -> bool {
        matches!(&self.token, Token::Function(name) if name.eq_ignore_ascii_case(function))
    }

    /// Returns the value of an identifier or a string.
    pub fn name(&self) -> Option<&str> {
        if let Token::Ident(name) | Token::QuotedString(name) = &self.token {
            Some(name)
        } else {
            None
        }
    }

    /// Returns the address in a `url()`, with quotes or without.
    pub fn url(&self) -> Option<&str> {
        match &self.token {
            Token::UnquotedUrl(address) => Some(address),
            Token::Function(_) if self.is_function("url") => trim(&self.children).first()?.name(),
            _ => None,
        }
    }
}

/// Writes the nodes as CSS again, with every bracket closed.
pub fn text(nodes: Nodes) -> String {
    nodes.iter().map(|node| [&node.text, &*text(&node.children), node.closer()].concat()).collect()
}

/// Returns the nodes without the white space at either end.
pub fn trim<'a>(nodes: Nodes<'a>) -> Nodes<'a> {
    let start = nodes.iter().take_while(|node| node.is_space()).count();
    let rest = &nodes[start..];
    &rest[..rest.len() - rest.iter().rev().take_while(|node| node.is_space()).count()]
}

/// Whether any node passes the test, at any depth.
pub fn any(nodes: Nodes, test: &dyn Fn(&Node) -> bool) -> bool {
    nodes.iter().any(|node| test(node) || any(&node.children, test))
}

/// Returns what follows the colon of a declaration.
pub fn value<'a>(declaration: Nodes<'a>) -> Nodes<'a> {
    let colon = declaration.iter().position(|node| node.token == Token::Colon);
    trim(colon.map_or(&[], |colon| &declaration[colon + 1..]))
}

/// Divides a sheet or a block into its items. Those that a browser would drop for their syntax are
/// left out.
pub fn items<'a>(mut rest: Nodes<'a>, holds_declarations: bool) -> Vec<Item<'a>> {
    let mut items = Vec::new();
    while let Some(first) = rest.first() {
        let is_comment = matches!(first.token, Token::Comment(_));
        items.extend(is_comment.then(|| Item::Comment(&first.text)));
        if is_comment
            || first.is_space()
            || (!holds_declarations && matches!(first.token, Token::CDO | Token::CDC))
        {
            rest = &rest[1..];
            continue;
        }
        let has_colon = rest[1..]
            .iter()
            .find(|node| !node.is_space())
            .is_some_and(|node| node.token == Token::Colon);
        let property = match &first.token {
            Token::Ident(name) if holds_declarations && has_colon => {
                Some(name.to_ascii_lowercase())
            }
            _ => None,
        };
        let is_custom = property.as_ref().is_some_and(|name| name.starts_with("--"));
        let ends = |node: &Node| match node.token {
            Token::Semicolon => holds_declarations || matches!(first.token, Token::AtKeyword(_)),
            Token::CurlyBracketBlock => !is_custom,
            _ => false,
        };
        let (head, after) = rest.split_at(rest.iter().position(ends).unwrap_or(rest.len()));
        let block = after
            .first()
            .filter(|last| last.token == Token::CurlyBracketBlock)
            .map(|last| &*last.children);
        rest = after.get(1..).unwrap_or_default();
        match (&first.token, block, property) {
            _ if head.iter().any(|node| node.token == Token::CloseCurlyBracket) => {}
            (Token::AtKeyword(name), ..) => {
                let name = unprefixed(&name.to_ascii_lowercase()).into();
                items.push(Item::AtRule { name, keyword: &first.text, prelude: &head[1..], block });
            }
            (_, Some(block), _) => items.push(Item::Rule { selectors: head, block }),
            (_, None, Some(property)) => items.push(Item::Declaration(property, head)),
            (_, None, None) => {}
        }
    }
    items
}

/// Returns a name without its vendor's prefix: `animation` for `-webkit-animation`.
pub fn unprefixed(name: &str) -> &str {
    ["-webkit-", "-moz-", "-o-", "-ms-"]
        .iter()
        .find_map(|prefix| name.strip_prefix(prefix))
        .unwrap_or(name)
}
