//! Finds the rules by which a site's own CSS shows one section at a time, through `:target`.

use cssparser::Token;

use super::cascade::StyleRule;
use crate::isolate::css::compound::Compound;
use crate::syntax::css::tree::{self, Nodes};

/// Whether the selectors use `:target` at any depth, as `main:not(:has(:target))` does.
pub fn is_used_in(selectors: Nodes) -> bool {
    let is_here = selectors
        .array_windows()
        .any(|[colon, name]| colon.token == Token::Colon && name.is_word("target"));
    is_here || selectors.iter().any(|node| is_used_in(&node.children))
}

/// Whether the rule sets the `display` of every section that is not the `:target`, at any depth.
/// `section:not(:target)` selects those, and `main > section:not(:target)` does not.
pub fn hides_nested_sections(rule: &StyleRule) -> bool {
    let sets_display =
        rule.declarations.iter().any(|declaration| declaration.property == "display");
    let mut subjects = rule.selectors.iter().filter_map(|selector| selector.last());
    sets_display && subjects.any(is_any_section_but_target)
}

fn is_any_section_but_target(subject: &Compound) -> bool {
    let is_section = matches!(subject.name, [name] if name.is_word("section"));
    let takes_any_id = subject.qualifiers.iter().all(|qualifier| is_id_attribute(qualifier));
    let spares_target =
        subject.pseudo_classes.iter().any(|pseudo_class| is_not_target(pseudo_class));
    is_section && takes_any_id && spares_target && subject.combinator != ">"
}

/// Whether the qualifier is `[id]`.
fn is_id_attribute(qualifier: Nodes) -> bool {
    let [block] = qualifier else { return false };
    matches!(tree::trim(&block.children), [name] if name.is_word("id"))
}

/// Whether the pseudo-class is a `:not()` that names `:target`.
fn is_not_target(pseudo_class: Nodes) -> bool {
    let [_colon, function] = pseudo_class else { return false };
    function.is_function("not") && is_used_in(&function.children)
}
