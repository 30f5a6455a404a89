//! The default theme's colours follow the reader's scheme, unless the site's CSS has settled on one.

use crate::syntax::css::tree::{self, Item, Nodes};
use crate::theme;

#[derive(Clone, Copy, PartialEq)]
enum Scheme {
    Light,
    Dark,
}

/// The rules that choose between the theme's light and dark colours.
pub fn css(own_css: &str) -> String {
    let dark = theme::compact(theme::DARK_CSS);
    match settled_scheme(own_css) {
        None => format!("@media screen and (prefers-color-scheme:dark){{{dark}}}"),
        Some(Scheme::Light) => ":root{color-scheme:light}".into(),
        Some(Scheme::Dark) => format!("@media screen{{:root{{color-scheme:dark}}{dark}}}"),
    }
}

/// A background or an ink that is one colour for all readers goes with only one of the schemes.
fn settled_scheme(css: &str) -> Option<Scheme> {
    if css.contains("prefers-color-scheme") {
        return None;
    }
    let mut background = None;
    let mut ink = None;
    let nodes = tree::parse(css);
    for item in tree::items(&nodes, false) {
        let Item::Rule { selectors, block } = item else { continue };
        let selectors = tree::text(selectors);
        let names = |wanted: &str| selectors.split(',').any(|selector| selector.trim() == wanted);
        let is_body = names("body");
        if !(is_body || names(":root") || names("html")) {
            continue;
        }
        for item in tree::items(block, true) {
            let Item::Declaration(property, nodes) = item else { continue };
            match &*property {
                "--background" => background = Some(nodes),
                "background" | "background-color" if is_body => background = Some(nodes),
                "--text" => ink = Some(nodes),
                "color" if is_body => ink = Some(nodes),
                _ => {}
            }
        }
    }
    let is_light = match background {
        Some(background) => is_light(background)?,
        None => !is_light(ink?)?,
    };
    Some(if is_light { Scheme::Light } else { Scheme::Dark })
}

/// Nothing, if the value is not one opaque colour.
fn is_light(declaration: Nodes) -> Option<bool> {
    let value = tree::text(tree::value(declaration));
    let colour = csscolorparser::parse(value.trim_end_matches("!important").trim()).ok()?;
    let brightness = 0.299 * colour.r + 0.587 * colour.g + 0.114 * colour.b;
    (colour.a > 0.5).then_some(brightness > 0.5)
}
