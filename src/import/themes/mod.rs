//! Carries over what popular themes mean by the names of their layouts, keys, settings and
//! shortcodes. [`table`] has those meanings, and each other module acts on one part of it.
//!
//! A theme's templates are never run, and often are not even at hand.

mod book;
pub mod calls;
pub mod edits;
mod home;
mod keys;
mod layouts;
pub mod media;
mod menus;
mod news;
pub mod papers;
mod paths;
mod people;
pub mod table;

use super::old_site::OldSite;
use super::plan::Plan;
use super::values;
use crate::read::field::Value;
use crate::theme;
use table::Theme;

/// The settings that name a theme.
const THEME_KEYS: [&str; 2] = ["theme", "remote_theme"];

/// The old site's theme and settings.
pub struct Setup {
    /// The theme, if the table knows it.
    pub theme: Option<Theme>,
    /// The old settings. For Jekyll they are the value that Liquid knows as `site`, with its data.
    pub settings: Value,
}

impl Setup {
    /// Works out the theme, by the name that the settings give or by a file that only it has.
    pub fn new(old: &OldSite, settings: &Value) -> Self {
        let mut names: Vec<&str> =
            THEME_KEYS.iter().flat_map(|key| values::texts(settings, key)).collect();
        names.extend(imported_modules(settings));
        let by_name = names.into_iter().find_map(named);
        let by_file = || {
            let mut rows = table::THEMES.iter();
            rows.find(|row| old.first(row.files).is_some()).map(|row| row.theme)
        };
        Self { theme: by_name.or_else(by_file), settings: settings.clone() }
    }

    /// Whether the theme is one of these.
    pub fn is_one_of(&self, themes: &[Theme]) -> bool {
        self.theme.is_some_and(|theme| themes.contains(&theme))
    }

    /// Whether a row of the table holds here. One that names no themes holds in any.
    pub fn fits_row(&self, themes: &[Theme]) -> bool {
        themes.is_empty() || self.is_one_of(themes)
    }

    /// Returns the setup of a site that has no settings.
    pub fn empty() -> Self {
        Self { theme: None, settings: values::empty() }
    }
}

/// Acts on the theme's layouts, keys and settings. Home has to be in its place by then.
pub fn apply(old: &OldSite, plan: &mut Plan) {
    if plan.setup.theme == Some(Theme::HugoBook) {
        book::apply(plan);
    }
    paths::apply(plan);
    menus::apply(plan);
    layouts::apply(old, plan);
    home::apply(old, plan);
    keys::apply(old, plan);
    if plan.setup.theme == Some(Theme::AlFolio) {
        news::add_to_home(old, plan);
    }
    news::add_keys(plan);
    papers::write_data(old, plan);
}

/// Writes one of totem's default parts into the new site, with a change.
pub fn write_part(plan: &mut Plan, name: &str, change: impl Fn(&str) -> String) {
    let looks = if plan.is_book() { theme::Theme::Book } else { theme::Theme::Blog };
    let defaults = theme::parts(looks, true, |_| false);
    if let Some((_, text)) = defaults.iter().find(|(known, _)| *known == name) {
        plan.written.insert(format!("_parts/{name}.html"), change(text));
    }
}

/// Returns the path of each module that Hugo's settings import.
pub fn imported_modules(settings: &Value) -> impl Iterator<Item = &str> {
    let imports = values::list(settings, "module.imports").iter();
    imports.filter_map(|import| values::text(import, &["path"]))
}

/// Returns the theme that a name such as `github.com/CaiJimmy/hugo-theme-stack/v3` or
/// `mmistakes/minimal-mistakes@4.24` stands for.
pub fn named(written: &str) -> Option<Theme> {
    let path = written.split('@').next().unwrap_or_default();
    let mut rows = table::THEMES.iter();
    let row = rows.find(|row| path.split('/').any(|name| table::lists(row.names, name)))?;
    Some(row.theme)
}
