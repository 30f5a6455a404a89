//! Plans the move of a Hugo site: reads its folders, and works out what it publishes of them.

mod addresses;
mod cascade;
mod config;
mod dates;
mod matcher;
mod mounts;
mod raw_html;
mod visibility;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use cascade::Cascades;
use config::Config;
use mounts::MountedFile;

use super::content::{self, Entry, Files, Resource};
use super::menu::Item;
use super::old_site::OldSite;
use super::parts::Templates;
use super::plan::{Generator, Plan, Reason};
use super::themes::Setup;
use super::{footnotes, values};
use crate::conventions::permalink::sanitised;
use crate::names::{HTML, MARKDOWN, is_markdown_or_html};
use crate::text::slug::tag_slug;
use crate::text::url::{has_extension, split_extension, split_name};

/// The extensions of the sources that Hugo reads and totem does not.
const OTHER_FORMATS: [&str; 8] =
    ["org", "adoc", "asciidoc", "ad", "rst", "pandoc", "pdc", "gotmpl"];
const USUAL_PAGE_SIZE: usize = 10;

/// Whether the folder holds a Hugo site.
pub fn is_at(folder: &Path) -> bool {
    let has = |name: &str| folder.join(name).exists();
    config::NAMES.iter().any(|name| has(name) && (name.starts_with("hugo") || has("content")))
        || config::FOLDERS.into_iter().any(has)
}

/// Fills the plan from the old site.
pub fn read(old: &OldSite, plan: &mut Plan) -> Result<(), String> {
    let config = Config::read(old)?;
    plan.setup = Setup::new(old, &config.site);
    config.carry_over(plan);
    let mut menu = config.menu();
    let mut by_language: BTreeMap<Option<String>, Vec<MountedFile>> = BTreeMap::new();
    for file in mounts::files(old, &config, "content", plan)? {
        by_language.entry(file.language.clone()).or_default().push(file);
    }
    for files in by_language.values() {
        let entries = read_content(old, &config, files, plan)?;
        if by_language.len() > 1 {
            share_files_of_bundles(&config, &entries, &by_language, plan);
        }
        menu.extend(entries.iter().filter_map(|entry| own_item(entry, "main")));
        let in_footer = entries.iter().filter_map(|entry| own_item(entry, "footer"));
        plan.footer.extend(in_footer.map(|(_, item)| item));
        for entry in &entries {
            addresses::add_lists(&config, entry, plan);
        }
        plan.sources.extend(entries.into_iter().map(|entry| entry.source));
    }
    let templates = Templates { old, generator: Generator::Hugo, site: None };
    for source in &mut plan.sources {
        if !config.keeps_raw_html() {
            raw_html::hide(source, &templates);
        }
        footnotes::hide_unused(source);
    }
    menu.sort_by_key(|(weight, _)| *weight);
    plan.menu = menu.into_iter().map(|(_, item)| item).collect();
    for mounted in mounts::files(old, &config, "static", plan)? {
        plan.publish(mounted.file, &mounted.path);
    }
    for asset in mounts::files(old, &config, "assets", plan)? {
        plan.offer(asset.file, &asset.path);
    }
    content::offer_files_of_themes(old, plan);
    add_numbered_lists(&config, plan);
    Ok(())
}

/// Reads the content of one language, whose mounted files are `files`.
fn read_content(
    old: &OldSite,
    config: &Config,
    files: &[MountedFile],
    plan: &mut Plan,
) -> Result<Vec<Entry>, String> {
    let (mut entries, resources) = read_files(old, config, files, plan);
    let mut sections = content::sections(&entries);
    // A home page that is a draft takes no other page with it.
    sections.remove("");
    let cascades = Cascades::new(config, &entries)?;
    let leaves = entries.iter().filter(|entry| entry.is_index() && !entry.is_section());
    let mut bundles: BTreeSet<String> = leaves.map(|entry| entry.folder().into()).collect();
    bundles.remove("");
    for entry in &mut entries {
        cascades.apply(config, entry);
        dates::settle(config, entry);
        visibility::settle(config, &sections, &bundles, entry);
        addresses::place(config, &sections, entry);
        entry.withhold_if_lacking(plan);
    }
    content::sort_out(&mut entries, &values::texts(&config.site, "params.mainsections"), plan);
    content::place_resources(&resources, &entries, plan);
    entries.retain(|entry| !entry.stays_behind);
    for entry in &mut entries {
        merge_taxonomies(config, entry, plan);
    }
    place_taxonomy_pages(config, &mut entries);
    Ok(entries)
}

/// Publishes the files that a bundle names and that lie in the same bundle of another language's
/// content folder, since Hugo shares those among translations.
fn share_files_of_bundles(
    config: &Config,
    entries: &[Entry],
    by_language: &BTreeMap<Option<String>, Vec<MountedFile>>,
    plan: &mut Plan,
) {
    let bundles = entries.iter().filter(|entry| entry.is_index() && !entry.is_section());
    let published =
        bundles.filter(|entry| entry.files == Files::Published && !entry.source.is_withheld());
    let by_folder: BTreeMap<&str, &Entry> =
        published.map(|entry| (entry.folder(), entry)).collect();
    for MountedFile { file, path, language } in by_language.values().flatten() {
        let is_shared = !is_markdown_or_html(path)
            && !config.ignores(file, path)
            && !config.is_disabled(language.as_deref());
        if is_shared
            && let Some(owner) = content::ancestors(path).find_map(|folder| by_folder.get(folder))
            && let Some(address) = &owner.source.address
            && owner.source.body.contains(split_name(path).1)
        {
            plan.publish(file, &format!("{address}{}", &path[owner.folder().len()..]));
        }
    }
}

/// Returns the sources among the files, and then the other files.
fn read_files<'f>(
    old: &OldSite,
    config: &Config,
    files: &'f [MountedFile],
    plan: &mut Plan,
) -> (Vec<Entry>, Vec<Resource<'f>>) {
    let languages = config.languages();
    let mut entries = Vec::new();
    let mut resources = Vec::new();
    for MountedFile { file, path, language } in files {
        let is_other_format = has_extension(path, &OTHER_FORMATS);
        let named_language = split_extension(split_extension(path).0).1;
        if config.ignores(file, path) {
            plan.leave(Reason::Unpublished, file);
        } else if is_other_format || has_extension(path, MARKDOWN) || has_extension(path, HTML) {
            let (mut entry, fault) = Entry::read(old, file, path, &languages);
            entry.language = entry.language.take().or(language.clone());
            entry.stays_behind |= is_other_format;
            if is_other_format {
                plan.leave(Reason::Format, file);
            } else if let Some(cause) = fault {
                plan.leave(Reason::Unreadable, &cause);
            }
            entries.push(entry);
        } else if config.is_disabled(language.as_deref())
            || config.is_disabled(Some(named_language))
        {
            plan.leave(Reason::Unpublished, file);
        } else {
            resources.push((*file, path.as_str()));
        }
    }
    (entries, resources)
}

/// Makes tags of the terms in all of Hugo's taxonomies, since totem has only one kind. Categories
/// keep their key, which totem reads too.
fn merge_taxonomies(config: &Config, entry: &mut Entry, plan: &mut Plan) {
    let (mut tags, mut categories) = (Vec::new(), Vec::new());
    for kind in config.taxonomies() {
        plan.add_tag_page("", addresses::of_list(config, entry, "taxonomy", kind));
        for name in values::strings(&entry.source.front_matter, &kind.to_lowercase()) {
            if entry.source.is_listed() {
                let term = format!("{kind}/{name}");
                plan.add_tag_page(&name, addresses::of_list(config, entry, "term", &term));
            }
            let names = if kind == "categories" { &mut categories } else { &mut tags };
            names.push(name);
        }
    }
    entry.source.set_list("categories", &categories);
    entry.source.set_list("tags", &tags);
}

/// Makes each page such as `categories/moss/_index.md` the introduction of its tag's list, and
/// gives a taxonomy's own page the layout for its index.
fn place_taxonomy_pages(config: &Config, entries: &mut [Entry]) {
    let mut tags: BTreeMap<String, String> = BTreeMap::new();
    for entry in entries.iter().filter(|entry| entry.source.is_listed()) {
        for name in ["tags", "categories"]
            .iter()
            .flat_map(|key| values::texts(&entry.source.front_matter, key))
        {
            tags.insert(sanitised(name).to_lowercase(), tag_slug(name));
        }
    }
    for entry in entries.iter_mut().filter(|entry| entry.language.is_none()) {
        let (taxonomy, term) = entry.page().split_once('/').unwrap_or((entry.page(), ""));
        let layout = if taxonomy == "categories" { "categories" } else { "tags" };
        match (config.kind(entry), tags.get(&sanitised(term).to_lowercase())) {
            ("taxonomy", _) => entry.source.set("layout", layout),
            ("term", Some(slug)) => {
                let extension = split_extension(&entry.source.path).1;
                entry.source.path = format!("_pages/tags/{slug}.{extension}");
                entry.source.remove(&["slug"]);
            }
            // The list of a term that no page has was empty.
            ("term", None) => entry.source.set("unlisted", "true"),
            _ => {}
        }
    }
}

/// Returns the item in a menu that a page asks for by itself, with its weight.
fn own_item(entry: &Entry, menu: &str) -> Option<(i64, Item)> {
    let front_matter = &entry.source.front_matter;
    let menus = front_matter.get("menu").or(front_matter.get("menus"))?;
    let own = menus.get(menu);
    if entry.language.is_some() || (own.is_none() && !values::texts(menus, "").contains(&menu)) {
        return None;
    }
    let label = own.and_then(|own| values::text(own, &["name"])).or(entry.source.get("linktitle"));
    let item =
        Item { label: label.unwrap_or_default().into(), target: entry.source.address.clone()? };
    Some((
        config::weight(own.filter(|own| own.get("weight").is_some()).unwrap_or(front_matter)),
        item,
    ))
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
