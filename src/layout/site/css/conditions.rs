//! Tells from a list of media queries whether a rule applies on a reader's screen.

use cssparser::Token;

use crate::syntax::css::tree::{self, Node, Nodes};

/// When a rule applies on a screen. Each variant is more restrictive than the one before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Applies {
    Always,
    /// The rule has a condition that totem cannot decide, such as `(min-width: 40em)`.
    Sometimes,
    /// The rule depends on the reader's choice of the light or the dark scheme.
    InOneScheme,
    /// The rule is for another medium, such as `print`.
    Never,
}

/// Decides a list such as `screen, print`. The list holds whenever one of its queries does.
pub fn of_media(list: Nodes) -> Applies {
    let queries = list.split(|node| node.token == Token::Comma);
    queries.map(of_query).min().unwrap_or(Applies::Always)
}

fn of_query(query: Nodes) -> Applies {
    let mut terms: Vec<&Node> = query.iter().filter(|node| !node.is_space()).collect();
    let is_negated = terms.first().is_some_and(|term| term.is_word("not"));
    terms.retain(|term| !term.is_word("not") && !term.is_word("only"));
    let has_features = terms.iter().any(|term| term.token == Token::ParenthesisBlock);
    let is_for_screens = !terms.first().is_some_and(|term| is_other_medium(term));
    if !is_for_screens {
        return if is_negated { Applies::Always } else { Applies::Never };
    }
    if !has_features {
        return if is_negated { Applies::Never } else { Applies::Always };
    }
    if tree::any(query, &|node| node.is_word("prefers-color-scheme")) {
        Applies::InOneScheme
    } else {
        Applies::Sometimes
    }
}

/// Whether the term names a medium that is no screen, as `print` and `speech` do.
fn is_other_medium(term: &Node) -> bool {
    matches!(term.token, Token::Ident(_)) && !term.is_word("screen") && !term.is_word("all")
}
