//! Mends the values that a browser accepts only from a page with no doctype, such as `width: 100`
//! and `color: ff0000`.

use cssparser::Token;

use crate::syntax::css::tree::{self, Item, Node};

/// Whether a bare number in this property is a length in pixels.
fn takes_pixels(property: &str) -> bool {
    let whole = [
        "top",
        "right",
        "bottom",
        "left",
        "font-size",
        "text-indent",
        "vertical-align",
        "background-position",
    ];
    let is_stroke =
        property.starts_with("stroke") || property.starts_with("--") || property == "line-height";
    !is_stroke
        && (whole.contains(&property)
            || ["margin", "padding"].iter().any(|start| property.starts_with(start))
            || ["width", "height", "spacing"].iter().any(|end| property.ends_with(end)))
}

/// Returns the CSS with such values written as the standard asks: `100px` and `#ff0000`.
pub fn mend(css: &str, is_attribute: bool) -> String {
    let mut nodes = tree::parse(css);
    mend_block(&mut nodes, is_attribute);
    tree::text(&nodes)
}

fn mend_block(nodes: &mut [Node], holds_declarations: bool) {
    for statement in nodes.split_mut(|node| node.token == Token::Semicolon) {
        let property = match tree::items(statement, holds_declarations).pop() {
            Some(Item::Declaration(property, _)) => property,
            _ => String::new(),
        };
        for node in statement {
            let is_hex = matches!(node.text.len(), 3 | 6)
                && node.text.bytes().all(|byte| byte.is_ascii_hexdigit());
            match node.token {
                Token::CurlyBracketBlock => mend_block(&mut node.children, true),
                Token::Number { .. } if takes_pixels(&property) => node.text += "px",
                _ if is_hex && property.ends_with("color") && !property.starts_with("--") => {
                    node.text = format!("#{}", node.text).into()
                }
                _ => {}
            }
        }
    }
}
