//! Reads the menus that themes make by rules of their own, and the links of their footers.

use super::table::{self, ACCOUNTS, FOOTER, TAB_TITLES, Theme, USUAL_TABS};
use crate::conventions::keys;
use crate::import::indexes::HOME;
use crate::import::menu::{self, Item};
use crate::import::plan::Plan;
use crate::import::source::Source;
use crate::import::values;
use crate::read::field::{Field, Value};
use crate::text::url::{self, split_name};

/// The folder in which Chirpy keeps the pages of its menu.
const TABS: &str = "_tabs/";

/// Adds the menu and the footer's links to the plan.
pub fn apply(plan: &mut Plan) {
    match plan.setup.theme {
        Some(Theme::Chirpy) => plan.menu = tabs(plan),
        Some(Theme::AlFolio) => plan.menu = pages_with_nav(plan),
        _ => {}
    }
    let rows = FOOTER.iter().filter(|(_, themes)| plan.setup.fits_row(themes));
    for path in rows.flat_map(|(paths, _)| paths.split(' ')) {
        if let Some(value) = values::at(&plan.setup.settings, path.trim_start_matches('.')) {
            plan.footer.extend(links(path, value));
        }
    }
}

/// Returns Chirpy's menu, which is home and then its tabs by `order`. Each tab becomes a page at
/// the top, and has the name of its file if it has no title.
fn tabs(plan: &mut Plan) -> Vec<Item> {
    let language = plan.text("language").unwrap_or("en").to_lowercase();
    let mut tabs =
        Vec::from_iter(plan.sources.iter_mut().filter(|page| page.origin.starts_with(TABS)));
    tabs.sort_by(|a, b| position(a, "order").total_cmp(&position(b, "order")));
    let mut items = vec![Item { label: String::new(), target: "/".into() }];
    for page in tabs {
        let name = url::stem(&page.origin).to_owned();
        let translated =
            values::text(&plan.setup.settings, &[&format!("data.locales/{language}.tabs.{name}")]);
        let usual = table::look_up(TAB_TITLES, &language)
            .zip(USUAL_TABS.iter().position(|tab| *tab == name));
        let usual = usual.map(|(titles, index)| titles[index]);
        let title = translated
            .or(page.get("title"))
            .or(usual)
            .map_or(menu::capitalised(&name), String::from);
        page.set("title", &title);
        if page.path.starts_with("_pages/tabs/") {
            page.path = format!("_pages/{}", split_name(&page.path).1);
        }
        items.push(Item { label: String::new(), target: page.origin.clone() });
    }
    items
}

/// Returns al-folio's menu, which is home and then the pages with `nav: true` by `nav_order`. A
/// page that only opens a list of `children` gives way to those.
fn pages_with_nav(plan: &mut Plan) -> Vec<Item> {
    let label = plan.sources[HOME].get("title").unwrap_or_default().to_owned();
    let mut items = vec![Item { label, target: "/".into() }];
    // Home's title is only its label, and its heading is the site's name.
    if let Some(name) = plan.text("title").map(String::from) {
        plan.sources[HOME].set("title", &name);
    }
    let mut pages =
        Vec::from_iter(plan.sources.iter().filter(|page| page.flag("nav") == Some(true)));
    pages.sort_by_key(|page| page.get("title"));
    pages.sort_by(|a, b| position(a, "nav_order").total_cmp(&position(b, "nav_order")));
    for page in pages {
        match page.front_matter.get("children") {
            Some(children) => items.extend(menu::items(children)),
            None => items.push(Item { label: String::new(), target: page.origin.clone() }),
        }
    }
    for page in plan.sources.iter_mut().filter(|page| page.front_matter.get("children").is_some()) {
        page.set("unlisted", "true");
    }
    items
}

fn position(page: &Source, key: &str) -> f64 {
    page.front_matter.get(key).and_then(keys::number).unwrap_or(f64::MAX)
}

/// Returns the links in the setting at `path`. It is a list of links, or a table of accounts.
fn links(path: &str, value: &Value) -> Vec<Item> {
    match value {
        Value::Text(_) => Vec::new(),
        Value::List(entries) => entries.iter().flat_map(link_in_list).collect(),
        Value::Table(fields) => match values::text(value, &["username"]) {
            Some(name) => Vec::from_iter(account(path, name)),
            None => fields
                .iter()
                .filter_map(|field| account(&field.key, field.value.as_text()?))
                .collect(),
        },
    }
}

/// Reads `{name: GitHub, url: …}`, or `{github: …}` as Blowfish has it.
fn link_in_list(entry: &Value) -> Option<Item> {
    let item = match (menu::item(entry), values::fields(entry, "")) {
        (Some(item), _) => item,
        (None, [Field { key, value, .. }]) => {
            Item { label: key.clone(), target: value.as_text()?.into() }
        }
        (None, _) => return None,
    };
    let known = table::look_up(ACCOUNTS, &item.label);
    Some(Item {
        label: known.map_or(menu::capitalised(&item.label), |(label, _)| label.into()),
        ..item
    })
}

/// Returns the link for a key such as `github_username`, whose value is a name or a whole address.
fn account(key: &str, value: &str) -> Option<Item> {
    let name = ["_username", "_userid", "_id"]
        .iter()
        .fold(key, |key, ending| key.trim_end_matches(ending));
    let (label, start) = table::look_up(ACCOUNTS, name)?;
    let value = value.trim();
    let target = if url::is_absolute(value) { value.into() } else { format!("{start}{value}") };
    // A theme's own settings come with values such as `github_username`.
    let is_given =
        !value.is_empty() && !value.ends_with("_username") && !["true", "false"].contains(&value);
    is_given.then(|| Item { label: label.into(), target })
}
