//! Reads what only the old site's templates tell: its language, its menu, and whether it has
//! formulas.

use std::sync::LazyLock;

use regex::Regex;

use super::math;
use super::menu::Item;
use super::old_site::OldSite;
use super::plan::Plan;
use super::source::is_home;
use crate::conventions::template_tag;
use crate::syntax::html;
use crate::text::url::{self, has_extension, split_name};
use crate::text::{pattern, splice};

const FOLDERS: [&str; 4] = ["_includes", "_layouts", "layouts", "templates"];

// A template is no HTML yet: its tags stand among the attributes, and have quotes of their own.
static LANGUAGE: LazyLock<Regex> = LazyLock::new(|| pattern(r#"<html[^>]* lang="([a-zA-Z-]+)""#));
static TITLE: LazyLock<Regex> = LazyLock::new(|| pattern(r"<title>([^<{]+)</title>"));
static LINK: LazyLock<Regex> =
    LazyLock::new(|| pattern(r#"(?s)<a[ \n][^>]*?href=["']([^"']*)["'][^>]*>(.*?)</a>"#));

/// Adds those facts to the plan, where the old settings have not given them.
pub fn read(old: &OldSite, plan: &mut Plan) {
    let mut templates: Vec<(&str, String)> = Vec::new();
    for (file, _) in FOLDERS.iter().flat_map(|folder| old.below(folder)) {
        if has_extension(file, &["html", "liquid"]) {
            templates.push((file, old.text(file).unwrap_or_default()));
        }
    }
    let first = |pattern: &Regex| {
        templates.iter().find_map(|(_, text)| Some(html::plain_text(&pattern.captures(text)?[1])))
    };
    plan.set("language", first(&LANGUAGE));
    plan.set("title", first(&TITLE).or_else(|| other_title(old, plan)));

    let of_themes = of_themes(old);
    let all = templates.iter().map(|(_, text)| text).chain(&of_themes);
    math::settle(plan, &Vec::from_iter(all.map(String::as_str)));
    if plan.menu.is_empty() {
        let menus = templates.iter().map(|(file, text)| menu(file, text));
        plan.menu = menus
            .max_by_key(|items| inside(items))
            .filter(|items| inside(items) > 0)
            .unwrap_or_default();
    }
}

/// Returns a title for a site whose settings give none: its home page's title, its address or its
/// folder's name.
fn other_title(old: &OldSite, plan: &Plan) -> Option<String> {
    let home = plan.sources.iter().find(|source| source.address.as_deref().is_some_and(is_home));
    let title = home.and_then(|home| home.get("title")).filter(|title| *title != "Home");
    title.or(url::web_address(&plan.url)).or(old.root.file_name()?.to_str()).map(String::from)
}

/// Returns the text of each template in `themes` that a page's head or foot may come from.
fn of_themes(old: &OldSite) -> Vec<String> {
    let mut texts = Vec::new();
    for (file, path) in old.below("themes") {
        let folders = Vec::from_iter(path.split('/').skip(1));
        let is_shortcode = folders.iter().any(|name| name.trim_start_matches('_') == "shortcodes");
        if folders.first().is_some_and(|top| FOLDERS.contains(top)) && !is_shortcode {
            texts.extend(old.text(file));
        }
    }
    texts
}

/// Counts the items that lead to a page of the site other than home.
fn inside(items: &[Item]) -> usize {
    let targets = items.iter().map(|item| item.target.trim_matches('/'));
    targets.filter(|target| !target.is_empty() && !url::is_absolute(target)).count()
}

/// Returns the links that are written out in a template's `<nav>`, or in a template that is named
/// for the menu.
fn menu(file: &str, text: &str) -> Vec<Item> {
    let name = split_name(file).1;
    let is_menu =
        ["nav", "menu", "header", "masthead", "sidebar"].iter().any(|word| name.starts_with(word));
    let nav = text.split_once("<nav").and_then(|(_, rest)| Some(rest.split_once("</nav>")?.0));
    let Some(region) = nav.or(is_menu.then_some(text)) else { return Vec::new() };
    // A menu that is made from the pages is what totem makes by itself.
    if region.contains("site.pages") || region.contains("site.html_pages") {
        return Vec::new();
    }
    let tags = template_tag::all(region).map(|tag| (tag.range.clone(), plain(&region[tag.range])));
    let region = splice(region, tags);
    let mut items = Vec::new();
    for found in LINK.captures_iter(&region) {
        let item = Item { label: html::plain_text(&found[2]), target: found[1].into() };
        let is_unknown = item.label.contains('\0') || item.target.contains('\0');
        if !is_unknown && !item.label.is_empty() && !item.target.starts_with('#') {
            items.push(item);
        }
    }
    items
}

/// Returns what a template tag gives in a link: a quoted path, or the empty text for the site's
/// address. `\0` stands for anything unknown.
fn plain(tag: &str) -> String {
    let is_address = ["url", "URL"].iter().any(|word| tag.contains(word));
    let quoted = tag.split(['"', '\'']).nth(1);
    match quoted {
        _ if tag.starts_with("{%") => String::new(),
        Some(path) if is_address => path.into(),
        None if is_address
            && ["site.", "config.", ".Site."].iter().any(|word| tag.contains(word)) =>
        {
            String::new()
        }
        _ => "\0".into(),
    }
}
