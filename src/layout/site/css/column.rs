//! Finds the rules that may make a picture wider than the default theme's column of text.
//!
//! A picture's `sizes` tells a browser how wide the picture will be, so that it can fetch a copy of
//! that width. If `sizes` names the theme's column and the picture is wider, the copy looks
//! blurred.

use cssparser::Token;

use super::cascade::{Declaration, StyleRule};
use super::conditions::Applies;
use crate::isolate::css::compound::{Compound, SubjectKind};
use crate::syntax::css::tree::{Node, Nodes};

/// The width of the default theme's column, in `rem` and in pixels.
const COLUMN_REM: f32 = 40.0;
const COLUMN_PIXELS: f32 = 640.0;

/// The properties that set or limit an element's width.
const WIDTHS: [&str; 6] =
    ["width", "min-width", "max-width", "inline-size", "min-inline-size", "max-inline-size"];

/// Whether the rule changes the column's width, or lets an element grow out of the column.
pub fn may_be_widened_by(rule: &StyleRule) -> bool {
    if rule.placement.applies == Applies::Never {
        return false;
    }
    let mut subjects = rule.selectors.iter().filter_map(|selector| selector.last());
    subjects
        .any(|subject| rule.declarations.iter().any(|declaration| may_widen(subject, declaration)))
}

fn may_widen(subject: &Compound, declaration: &Declaration) -> bool {
    if !subject.pseudo_elements.is_empty() {
        return false;
    }
    if declaration.property == "--width" {
        return true;
    }
    // In the default theme, `<body>` is the column.
    let is_column = subject.kind == SubjectKind::Body || subject.offers(&["body"]);
    WIDTHS.contains(&declaration.property) && (is_column || !fits_in_column(declaration.value))
}

/// Whether a width is certain to be no more than the column's, as `100%` and `3rem` are.
fn fits_in_column(value: Nodes) -> bool {
    let [node] = value else { return false };
    match &node.token {
        Token::Percentage { unit_value, .. } => *unit_value <= 1.0,
        Token::Number { value, .. } => *value == 0.0,
        Token::Dimension { value, unit, .. } => match &*unit.to_ascii_lowercase() {
            "px" => *value <= COLUMN_PIXELS,
            "rem" | "em" | "ch" => *value <= COLUMN_REM,
            _ => false,
        },
        _ => is_fitting_keyword(node),
    }
}

fn is_fitting_keyword(node: &Node) -> bool {
    node.is_word("auto") || node.is_word("fit-content")
}
