//! Hugo's folders, and what it publishes of them.

mod addresses;
mod config;

use std::collections::BTreeSet;
use std::path::Path;

use config::Config;

use super::content::{self, Entry, Sections, ancestors};
use super::menu::Item;
use super::old_site::OldSite;
use super::plan::{Plan, Reason};
use super::source::name_as_written;
use super::values;
use crate::model::name::Name;
use crate::model::permalink::sanitised;
use crate::names::{HTML, MARKDOWN};

use crate::text::url::{has_extension, split_name};

const DATE_KEYS: [&str; 4] = ["date", "publishdate", "pubdate", "published"];
/// Sources that Hugo reads and totem does not.
const OTHER_FORMATS: [&str; 8] =
    ["org", "adoc", "asciidoc", "ad", "rst", "pandoc", "pdc", "gotmpl"];
const USUAL_PAGE_SIZE: usize = 10;

pub fn is_at(folder: &Path) -> bool {
    let has = |name: &str| folder.join(name).exists();
    config::NAMES.iter().any(|name| has(name) && (name.starts_with("hugo") || has("content")))
        || has(config::FOLDER)
}

pub fn read(old: &OldSite, plan: &mut Plan) -> Result<(), String> {
    let config = Config::read(old)?;
    config.carry_over(plan);
    let mut menu = config.menu();
    for (folder, language) in config.content_folders() {
        let entries = read_content(old, &config, &folder, language, plan);
        menu.extend(entries.iter().filter_map(own_menu_item));
        for entry in &entries {
            addresses::add_lists(&config, entry, plan);
        }
        plan.sources.extend(entries.into_iter().map(|entry| entry.source));
    }
    menu.sort_by_key(|(weight, _)| *weight);
    plan.menu = menu.into_iter().map(|(_, item)| item).collect();
    for (file, path) in config.static_folders().into_iter().flat_map(|folder| old.below(folder)) {
        plan.publish(file, path);
    }
    let assets = old.below(config.text(&["assetdir"]).unwrap_or("assets"));
    content::publish_if_named(&[assets, content::of_themes(old, "static")].concat(), plan);
    add_numbered_lists(&config, plan);
    Ok(())
}

/// `language` is that of the files which name none, unless it is the main one.
fn read_content(
    old: &OldSite,
    config: &Config,
    folder: &str,
    language: Option<String>,
    plan: &mut Plan,
) -> Vec<Entry> {
    let languages = config.languages();
    let others = config.content_folders();
    let mut entries = Vec::new();
    let mut resources = Vec::new();
    for (file, path) in old.below(folder) {
        if others
            .keys()
            .any(|other| other.len() > folder.len() && file.starts_with(&format!("{other}/")))
        {
            continue;
        } else if config.ignores(file) {
            plan.leave(Reason::Unpublished, file);
        } else if has_extension(path, &OTHER_FORMATS) {
            plan.leave(Reason::Format, file);
        } else if has_extension(path, MARKDOWN) || has_extension(path, HTML) {
            match Entry::read(old, file, path, &languages) {
                Ok(entry) => entries.push(entry),
                Err(cause) => plan.leave(Reason::Unreadable, &cause),
            }
        } else {
            resources.push((file, path));
        }
    }
    let sections = content::sections(&entries);
    let leaves = entries.iter().filter(|entry| entry.is_index() && !entry.is_section());
    let mut bundles: BTreeSet<String> = leaves.map(|entry| entry.folder().into()).collect();
    bundles.remove("");
    for entry in &mut entries {
        entry.language = entry.language.take().or(language.clone());
        apply_cascades(config, &sections, entry);
        settle_date(config, entry);
        settle_visibility(config, &sections, &bundles, entry);
        addresses::place(config, &sections, entry);
    }
    content::sort_out(&mut entries, &values::texts(&config.site, "params.mainsections"), plan);
    content::place_resources(&resources, &entries, plan);
    for entry in &mut entries {
        merge_taxonomies(config, entry, plan);
    }
    entries
}

/// Adds the keys that the sections above it, or the site, hand down.
fn apply_cascades(config: &Config, sections: &Sections, entry: &mut Entry) {
    let path = format!("/{}", entry.page().to_lowercase());
    let folder = entry.folder().to_owned();
    let above = ancestors(&folder).filter_map(|folder| sections.get(folder));
    for cascade in above.chain([&config.site]).flat_map(|header| values::list(header, "cascade")) {
        let pattern = values::text(cascade, &["target.path", "_target.path"]);
        let kinds = values::text(cascade, &["target.kind", "_target.kind"]);
        let kind = if entry.is_section() { "section" } else { "page" };
        if pattern.is_none_or(|pattern| values::matches_glob(pattern, &path))
            && kinds.is_none_or(|kinds| values::matches_glob(kinds, kind))
        {
            values::fill_in(&mut entry.source.header, values::fields(cascade, ""));
        }
    }
    entry.source.remove(&["cascade", "target", "_target"]);
}

/// Hugo takes the date from one of several keys, or if asked from the file's name.
fn settle_date(config: &Config, entry: &mut Entry) {
    let name = name_as_written(&format!("{}.md", entry.page()), Name::of_post);
    let source = &mut entry.source;
    let reads_names = values::texts(&config.site, "frontmatter.date").contains(&":filename");
    if reads_names && let Some(Ok(day)) = name.date {
        let own = [("date", day.to_string()), ("slug", name.words)];
        for (key, text) in own {
            if source.get(key).is_none() {
                source.set(key, &text);
            }
        }
    }
    let key = DATE_KEYS.into_iter().find(|key| values::date(&source.header, &[key]).is_some());
    if let Some(written) = key.and_then(|key| source.get(key)).map(String::from) {
        source.set("date", &written);
    }
}

fn settle_visibility(
    config: &Config,
    sections: &Sections,
    bundles: &BTreeSet<String>,
    entry: &mut Entry,
) {
    // In a bundle, any other Markdown file is only material for its index.
    let above = if entry.is_index() { split_name(entry.folder()).0 } else { entry.folder() };
    let is_material = ancestors(above).any(|folder| bundles.contains(folder));
    // Hugo 0.168 publishes the pages of a draft section. Its author may not know that.
    let is_in_draft = content::is_in_draft_section(entry, sections);
    let source = &mut entry.source;
    let render = values::text(&source.header, &["build.render", "_build.render"]);
    let list = values::text(&source.header, &["build.list", "_build.list"]);
    let has_no_page = is_material || is_in_draft || render == Some("link");
    let is_unlisted = matches!(list, Some("never" | "false"));
    if has_no_page {
        source.withhold();
    }
    if is_unlisted {
        source.set("unlisted", "true");
    }
    if !config.is_on("buildfuture")
        && let Some(date) = values::date(&source.header, &["date"])
    {
        source.hold_until(date);
    }
}

/// totem has one kind of tag.
fn merge_taxonomies(config: &Config, entry: &mut Entry, plan: &mut Plan) {
    let mut tags = Vec::new();
    for kind in config.taxonomies() {
        let list = format!("{}{kind}/", config.prefix(entry));
        plan.add_tag_page("", list.clone());
        for name in values::strings(&entry.source.header, &kind.to_lowercase()) {
            if entry.source.is_listed() {
                plan.add_tag_page(&name, format!("{list}{}/", sanitised(&name).to_lowercase()));
            }
            tags.push(name);
        }
    }
    entry.source.remove(&["categories"]);
    entry.source.set_list("tags", &tags);
}

/// The place in the main menu that a page asks for by itself, with its weight.
fn own_menu_item(entry: &Entry) -> Option<(i64, Item)> {
    let header = &entry.source.header;
    let menus = header.get("menu").or(header.get("menus"))?;
    let own = menus.get("main");
    if entry.language.is_some() || (own.is_none() && !values::texts(menus, "").contains(&"main")) {
        return None;
    }
    let label = own.and_then(|own| values::text(own, &["name"])).or(entry.source.get("linktitle"));
    let item =
        Item { label: label.unwrap_or_default().into(), target: entry.source.address.clone()? };
    Some((config::weight(own.filter(|own| own.get("weight").is_some()).unwrap_or(header)), item))
}

fn add_numbered_lists(config: &Config, plan: &mut Plan) {
    let size = values::number(&config.site, &["pagination.pagersize", "paginate"]);
    let mut lists = plan.post_lists.clone();
    lists.insert(config.main_prefix());
    for list in lists {
        plan.add_numbered_lists(&format!("{list}page/:num/"), 1, size.unwrap_or(USUAL_PAGE_SIZE));
    }
    // With several languages, the main one's code leads home too.
    if let [main, _, ..] = config.languages().as_slice() {
        plan.post_lists.insert(format!("{main}/"));
    }
}
