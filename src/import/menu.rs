//! Carries the old menu over: as `menu` keys where those can express it, and else as links in the
//! header. The links of the old footer go into the new one.

use std::collections::BTreeSet;

use super::plan::{Plan, Task};
use super::source::Source;
use super::{markup, themes, values};
use crate::model::output_path::OutputPath;
use crate::names::{ATOM, RSS};
use crate::read::field::Value;
use crate::text::slug::tag_slug;
use crate::text::{non_empty, url};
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
#[derive(PartialEq)]
enum Target {
    /// A source, by its index in the plan.
    Source(usize),
    Address(String),
}

/// Reads one item. Themes call its label and its address by many names.
pub fn item(entry: &Value) -> Option<Item> {
    let label = values::text(entry, &["name", "title", "text", "label"]).unwrap_or_default();
    let target = values::text(entry, &["pageref", "url", "link", "path", "href", "permalink"])?;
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

/// Writes the menu and the footer into the plan, and returns the indices of the sources that they
/// lead to. With no items, totem's own menu stays.
pub fn arrange(plan: &mut Plan) -> Vec<usize> {
    let (mut menu, mut footer) = (std::mem::take(&mut plan.menu), std::mem::take(&mut plan.footer));
    // A book's header has no room for a menu.
    if plan.is_book() {
        footer.append(&mut menu);
    }
    // totem's footer has a link to the feed already.
    let feed = Some(Target::Address(feed_address()));
    footer.retain(|item| find(plan, &item.target) != feed);
    let (menu, footer) = (resolve(plan, menu), resolve(plan, footer));
    let in_menu = sources_of(&menu);
    if menu.iter().all(|(label, target)| is_plain(plan, label, target)) {
        for (position, index) in in_menu.iter().enumerate() {
            plan.sources[*index].set("menu", &(position + 1).to_string());
        }
    } else {
        plan.written.insert("_parts/header.html".into(), header(plan, &menu));
    }
    if !footer.is_empty() {
        let links = Vec::from_iter(footer.iter().map(|(label, target)| link(plan, label, target)));
        let line = format!("<p>{}</p>\n</footer>", links.join(" ·\n"));
        // Only totem's own footer ends the header's `<main>` by itself.
        themes::write_part(plan, "footer", |part| {
            format!("</main>\n{}", part.replace("</footer>", &line))
        });
    }
    [in_menu, sources_of(&footer)].concat()
}

/// Finds what each item leads to, and drops those that lead where an earlier one does.
fn resolve(plan: &mut Plan, items: Vec<Item>) -> Vec<(String, Target)> {
    let mut links: Vec<(String, Target)> = Vec::new();
    for Item { label, target: written } in items {
        let Some(target) = find(plan, &written) else {
            let is_withheld = plan.sources.iter().any(|source| is_at(source, &bare(&written)));
            if !is_withheld && !label.is_empty() {
                plan.add_task(Task::CheckMenu, &label);
            }
            continue;
        };
        if let Target::Source(index) = target {
            name_after(&mut plan.sources[index], &label);
        }
        let has_label = !label.is_empty() || matches!(target, Target::Source(_));
        if has_label && links.iter().all(|(_, earlier)| *earlier != target) {
            links.push((label, target));
        }
    }
    links
}

fn sources_of(links: &[(String, Target)]) -> Vec<usize> {
    let mut indices = Vec::new();
    for (_, target) in links {
        if let Target::Source(index) = target {
            indices.push(*index);
        }
    }
    indices
}

fn feed_address() -> String {
    format!("/{RSS}")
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
    if let Some(index) =
        plan.sources.iter().position(|source| source.is_listed() && is_at(source, path))
    {
        return Some(Target::Source(index));
    }
    let is_list =
        |addresses: &BTreeSet<String>| addresses.iter().any(|own| bare(own) == bare(path));
    let is_copied = |file: &str| plan.copies.contains_key(&format!("static/{file}"));
    let address = match plan.tag_pages.iter().find(|(_, addresses)| is_list(addresses)) {
        Some((name, _)) if !name.is_empty() => format!("#tags/{}", tag_slug(name)),
        Some(_) if plan.tag_pages.len() > 1 => "#tags".into(),
        _ if plan.feed.as_deref() == Some(path) || [ATOM, RSS].contains(&path) => feed_address(),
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
    addresses.any(|address| bare(address) == bare(path))
        || (!path.is_empty() && source.origin == path)
        || (!source.is_post() && source.id().to_lowercase() == bare(path))
}

/// Returns the default header, with the menu's links written out.
fn header(plan: &Plan, links: &[(String, Target)]) -> String {
    let mut menu = String::from("<nav aria-label=\"{WORD_MENU}\"><ul class=\"menu\">\n");
    for (label, target) in links {
        menu += &format!("<li>{}</li>\n", link(plan, label, target));
    }
    let has_search = sources_of(links).iter().any(|index| plan.sources[*index].id() == "search");
    if plan.has("search") && !has_search {
        menu += "<li><a href=\"#search\">{WORD_SEARCH}</a></li>\n";
    }
    menu += "</ul></nav>\n";
    let lines = theme::HEADER.split_inclusive('\n');
    lines.map(|line| if line.contains("{SITE_MENU}") { &menu } else { line }).collect()
}

fn link(plan: &Plan, label: &str, target: &Target) -> String {
    match target {
        Target::Source(index) => link_to(&plan.sources[*index], label),
        Target::Address(address) => markup::link(Some(address), &markup::text(label)),
    }
}

/// Returns a link to a page. With no label, it shows the page's title.
pub fn link_to(page: &Source, label: &str) -> String {
    let id = page.id();
    let label = match non_empty(label).or(page.get("title")) {
        None if id == "home" => "{WORD_HOME}".into(),
        given => markup::text(&markup::without_formatting(given.unwrap_or(&id))),
    };
    markup::link(Some(&format!("#{}", url::encode_fragment(&id))), &label)
}
