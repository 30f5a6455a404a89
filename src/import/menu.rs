//! Carries the old menu over: as `menu` keys where those can express it, and else as links in the
//! header.

use std::collections::BTreeSet;

use foldhash::HashSet;

use super::plan::Plan;
use super::source::Source;
use super::values;
use crate::model::output_path::OutputPath;
use crate::names::{ATOM, RSS};
use crate::read::field::Value;
use crate::text::slug::tag_slug;
use crate::text::{escape, url};
use crate::theme;

/// One link of the old menu.
#[derive(Clone)]
pub struct Item {
    /// The link's text. It is empty where the page's title was shown.
    pub label: String,
    /// An address, or the path of a source.
    pub target: String,
}

/// The thing that an item leads to in the new site.
enum Target {
    /// A source, by its index in the plan.
    Source(usize),
    Address(String),
}

/// Reads one item. Themes call its label and its address by many names.
pub fn item(entry: &Value) -> Option<Item> {
    let label = values::text(entry, &["name", "title", "text", "label"]).unwrap_or_default();
    let target = values::text(entry, &["pageref", "url", "link", "path", "href"])?;
    Some(Item { label: label.into(), target: target.replace("$BASE_URL", "") })
}

/// Returns the items at any depth of a menu, since totem's menu has only one level.
pub fn items(menu: &Value) -> Vec<Item> {
    match menu {
        Value::Text(_) => Vec::new(),
        Value::List(entries) => entries.iter().flat_map(items).collect(),
        Value::Table(fields) => {
            let inner = fields.iter().flat_map(|field| items(&field.value));
            item(menu).into_iter().chain(inner).collect()
        }
    }
}

/// Returns the name with its first letter in upper case.
pub fn capitalised(name: &str) -> String {
    let mut letters = name.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// Writes the menu into the plan, and returns the indices of the sources that it leads to. With no
/// items, totem's own menu stays.
pub fn arrange(plan: &mut Plan) -> Vec<usize> {
    let mut links: Vec<(String, Target)> = Vec::new();
    let mut listed = Vec::new();
    let mut items = std::mem::take(&mut plan.menu);
    let mut seen = HashSet::default();
    items.retain(|item| seen.insert(item.target.clone()));
    for item in items {
        match find(plan, &item.target) {
            Some(Target::Source(index)) if !listed.contains(&index) => {
                listed.push(index);
                links.push((item.label, Target::Source(index)));
            }
            Some(Target::Address(address)) if !item.label.is_empty() => {
                links.push((item.label, Target::Address(address)));
            }
            _ => {}
        }
    }
    for (label, target) in &links {
        if let Target::Source(index) = target {
            name_after(&mut plan.sources[*index], label);
        }
    }
    if links.iter().all(|(label, target)| is_plain(plan, label, target)) {
        for (position, index) in listed.iter().enumerate() {
            plan.sources[*index].set("menu", &(position + 1).to_string());
        }
    } else {
        plan.written.insert("_parts/header.html".into(), header(plan, &links));
    }
    listed
}

/// Gives a page that had no title of its own its label as one. Home needs no heading.
fn name_after(page: &mut Source, label: &str) {
    let is_untitled = page.get("title").is_none() || page.origin.is_empty();
    if !label.is_empty() && is_untitled && page.id() != "home" {
        page.set("title", label);
    }
}

/// Whether a `menu` key gives this very link.
fn is_plain(plan: &Plan, label: &str, target: &Target) -> bool {
    let Target::Source(index) = target else { return false };
    label.is_empty() || plan.sources[*index].get("title").unwrap_or("Home") == label
}

fn find(plan: &Plan, written: &str) -> Option<Target> {
    let below = url::below(written, &plan.url);
    if below.is_none() && url::is_absolute(written) {
        return Some(Target::Address(written.into()));
    }
    let path = url::decode(url::split_suffix(below.unwrap_or(written)).0);
    let path = path.trim_start_matches(['@', '.', '/']);
    // The site's own sub-path may be written or not.
    let sub_path = plan.url[url::origin(&plan.url).len()..].trim_start_matches('/');
    let inner = path.strip_prefix(sub_path).unwrap_or(path).trim_start_matches('/');
    find_path(plan, path).or_else(|| find_path(plan, inner))
}

fn find_path(plan: &Plan, path: &str) -> Option<Target> {
    if let Some(index) = plan.sources.iter().position(|source| is_at(source, path)) {
        return Some(Target::Source(index));
    }
    let is_list =
        |addresses: &BTreeSet<String>| addresses.iter().any(|own| bare(own) == bare(path));
    let is_copied = |file: &str| plan.copies.contains_key(&format!("static/{file}"));
    let address = match plan.tag_pages.iter().find(|(_, addresses)| is_list(addresses)) {
        Some((name, _)) if !name.is_empty() => format!("#tags/{}", tag_slug(name)),
        Some(_) if plan.tag_pages.len() > 1 => "#tags".into(),
        _ if plan.feed.as_deref() == Some(path) || [ATOM, RSS].contains(&path) => format!("/{RSS}"),
        _ if is_copied(path) || is_copied(OutputPath::for_address(path).as_str()) => {
            format!("/{}", url::encode_path(path))
        }
        _ => return None,
    };
    Some(Target::Address(address))
}

/// Returns an address without the parts in which its spellings differ.
fn bare(address: &str) -> String {
    address
        .trim_end_matches("index.html")
        .trim_end_matches(".html")
        .trim_matches('/')
        .to_lowercase()
}

fn is_at(source: &Source, path: &str) -> bool {
    let mut addresses = source.address.iter().chain(&source.aliases);
    source.is_listed()
        && (addresses.any(|address| bare(address) == bare(path))
            || (!path.is_empty() && source.origin == path)
            || (!source.is_post() && source.id().to_lowercase() == bare(path)))
}

/// Returns the default header, with the menu's links written out.
fn header(plan: &Plan, links: &[(String, Target)]) -> String {
    let mut menu = String::from("<nav aria-label=\"{WORD_MENU}\"><ul class=\"menu\">\n");
    for (label, target) in links {
        menu += &match target {
            Target::Source(index) => link_to(&plan.sources[*index], label),
            Target::Address(address) => link(address, label),
        };
    }
    menu += "</ul></nav>\n";
    let lines = theme::HEADER.split_inclusive('\n');
    lines.map(|line| if line.contains("{SITE_MENU}") { &menu } else { line }).collect()
}

/// Returns a list item that links to a page. With no label, it shows the page's title.
pub fn link_to(page: &Source, label: &str) -> String {
    let id = page.id();
    let label = if label.is_empty() { page.get("title").unwrap_or(&id) } else { label };
    link(&format!("#{}", url::encode_fragment(&id)), label)
}

fn link(address: &str, label: &str) -> String {
    let label = escape::text(label).replace('{', "&#123;");
    format!("<li><a href=\"{}\">{label}</a></li>\n", escape::attribute(address))
}
