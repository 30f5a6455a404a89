//! Plans the move of a Zola site: reads its folders and settings, and works out its addresses.

mod visibility;

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use regex::Regex;

use super::content::{self, Entry, Resource, Sections};
use super::glob::{Dialect, Glob};
use super::old_site::OldSite;
use super::plan::{Plan, Reason};
use super::themes::Setup;
use super::{footnotes, menu, values};
use crate::conventions::permalink::hyphenated;
use crate::names::{ATOM, RSS};
use crate::read::field::Value;
use crate::read::toml;
use crate::text;
use crate::text::url::{has_extension, split_extension, split_name};

const CONFIGS: [&str; 2] = ["zola.toml", "config.toml"];
/// Zola takes a file among the content with one of these endings for an editor's, and skips it.
const TEMPORARY: [&str; 5] = ["swp", "swx", "tmp", "kate-swp", "bck"];

/// Matches a name that begins with a date, which may have a time: `2024-01-15T10:00:00Z_tides`.
static DATED_NAME: LazyLock<Regex> = LazyLock::new(|| {
    let time = "T[0-9:.]{8,}(?:Z|[-+][0-9:]{5})";
    text::pattern(&format!(
        "^(?<date>[0-9]{{4}}-[0-9]{{2}}-[0-9]{{2}}(?:{time})?) ?[-_](?<words>.+)$"
    ))
});

/// Whether the folder holds a Zola site.
///
/// Hugo has a `config.toml` too. It spells the site's address `baseURL`, and keeps its templates in
/// `layouts`, but its themes may well ask for a `base_url` of their own.
pub fn is_at(folder: &Path) -> bool {
    let has = |name: &str| folder.join(name).exists();
    let text = fs::read_to_string(folder.join("config.toml")).unwrap_or_default();
    let config = Value::Table(toml::parse(&text, 0).unwrap_or_default());
    let has_hugo_files = ["layouts", "archetypes", "hugo.toml", "hugo.yaml"].into_iter().any(has);
    let is_hugo = config.get("baseurl").is_some() || (has_hugo_files && !has("templates"));
    has("zola.toml") || (config.get("base_url").is_some() && !is_hugo)
}

/// Fills the plan from the old site.
pub fn read(old: &OldSite, plan: &mut Plan) -> Result<(), String> {
    let path = old.first(&CONFIGS).ok_or("cannot read config.toml, which leaves the site")?;
    let config = old.settings(path)?;
    plan.setup = Setup::new(old, &config);
    carry_over(&config, plan);
    let (mut entries, resources) = read_content(old, &config, plan)?;
    let sections = content::sections(&entries);
    visibility::settle(&mut entries);
    for entry in &mut entries {
        entry.source.address = Some(address(&config, entry));
        entry.source.aliases = values::strings(&entry.source.front_matter, "aliases");
        entry.withhold_if_lacking(plan);
        if entry.is_section() {
            entry.source.drop_text_if_redirected();
        }
        if entry.source.is_listed() {
            add_tag_pages(&config, entry, plan);
        }
    }
    content::sort_out(&mut entries, &transparent_folders(&sections), plan);
    entries.iter_mut().for_each(take_time_from_name);
    content::place_resources(&resources, &entries, plan);
    entries.retain(|entry| !entry.stays_behind);
    if values::flag(&config, "markdown.bottom_footnotes") == Some(true) {
        for entry in &mut entries {
            footnotes::hide_unused(&mut entry.source);
        }
    }
    for entry in entries.iter().filter(|entry| entry.source.is_post() && entry.source.is_listed()) {
        plan.post_lists.insert(entry.prefix());
        if sections.contains_key(entry.section()) && !entry.section().is_empty() {
            plan.post_lists.insert(format!("{}{}/", entry.prefix(), entry.section()));
        }
    }
    plan.sources.extend(entries.into_iter().map(|entry| entry.source));
    read_static_files(old, &config, plan)?;
    for (folder, front_matter) in &sections {
        add_section_lists(&config, folder, front_matter, plan);
    }
    Ok(())
}

/// Returns the folders that hand their pages on to the list above, as folders for years often do.
fn transparent_folders(sections: &Sections) -> Vec<&str> {
    let mut folders = Vec::new();
    for (folder, front_matter) in sections {
        if values::flag(front_matter, "transparent") == Some(true) {
            folders.push(folder.as_str());
        }
    }
    folders
}

fn read_static_files(old: &OldSite, config: &Value, plan: &mut Plan) -> Result<(), String> {
    let ignored = Glob::all(&values::texts(config, "ignored_static"), Dialect::Zola)?;
    for (file, path) in old.below("static") {
        if ignored.iter().any(|pattern| pattern.matches(path)) {
            plan.leave(Reason::Unpublished, file);
        } else {
            plan.publish(file, path);
        }
    }
    content::offer_files_of_themes(old, plan);
    Ok(())
}

fn carry_over(config: &Value, plan: &mut Plan) {
    let text = |paths: &[&str]| values::text(config, paths);
    let is_on = |path: &str| values::flag(config, path) == Some(true);
    let own_title = format!("languages.{}.title", main_language(config).to_lowercase());
    plan.set("title", text(&["title", &own_title, "extra.title", "extra.logo_text"]));
    plan.set("description", text(&["description"]));
    plan.set("author", text(&["author", "extra.author.name", "extra.author"]));
    plan.set("language", text(&["default_language"]));
    plan.set_output_folder(text(&["output_dir"]));
    plan.set_url(text(&["base_url"]).unwrap_or_default());
    // Zola publishes a post whatever its date.
    plan.set("schedule", Some(false));
    plan.set("smart_punctuation", Some(is_on("markdown.smart_punctuation")));
    plan.flavour.has_emoji = is_on("markdown.render_emoji");
    plan.set("feed_items", values::number(config, &["feed_limit"]));
    // totem writes the two usual feeds in any case.
    plan.feed = feed_names(config).into_iter().find(|name| name != ATOM && name != RSS);
    // Zola has no menu of its own, and each theme names the list differently.
    let extra = values::fields(config, "extra").iter();
    let menus = extra.filter(|field| field.key.contains("menu") || field.key.contains("nav"));
    let mut menus = menus.map(|field| menu::items(&field.value));
    plan.menu = menus.find(|items| !items.is_empty()).unwrap_or_default();
}

fn main_language(config: &Value) -> &str {
    values::text(config, &["default_language"]).unwrap_or("en")
}

fn feed_names(config: &Value) -> Vec<String> {
    [values::strings(config, "feed_filenames"), values::strings(config, "feed_filename")].concat()
}

/// Returns the sources in `content`, and then the other files.
fn read_content<'o>(
    old: &'o OldSite,
    config: &Value,
    plan: &mut Plan,
) -> Result<(Vec<Entry>, Vec<Resource<'o>>), String> {
    let mut languages = vec![main_language(config).to_owned()];
    languages.extend(values::fields(config, "languages").iter().map(|field| field.key.clone()));
    let ignored = Glob::all(&values::texts(config, "ignored_content"), Dialect::Zola)?;
    let mut entries = Vec::new();
    let mut resources = Vec::new();
    for (file, path) in old.below("content") {
        let is_source = has_extension(path, &["md"]);
        if is_ignored(&ignored, file, path) || (!is_source && is_temporary(path)) {
            plan.leave(Reason::Unpublished, file);
        } else if is_source {
            let (entry, fault) = Entry::read(old, file, path, &languages);
            if let Some(cause) = fault {
                plan.leave(Reason::Unreadable, &cause);
            }
            entries.push(entry);
        } else {
            resources.push((file, path));
        }
    }
    Ok((entries, resources))
}

/// Whether `ignored_content` has a pattern for the file. Zola matches a pattern against the file's
/// whole path, so one that counts from the site or from `content` matches nothing there. Its author
/// meant it to, and so here it does.
fn is_ignored(patterns: &[Glob], file: &str, path: &str) -> bool {
    let whole = format!("/site/{file}");
    let is_matched =
        |pattern: &Glob| [&*whole, file, path].into_iter().any(|path| pattern.matches(path));
    file.contains("/.") || patterns.iter().any(is_matched)
}

fn is_temporary(path: &str) -> bool {
    let name = split_name(path).1;
    let extension = split_extension(name).1;
    extension.is_empty()
        || TEMPORARY.contains(&extension)
        || extension.ends_with("___")
        || name.ends_with('~')
        || name.starts_with('#')
}

/// Moves a time from the name of the entry's new file into its `date`. totem reads only a day
/// there, and would take the time for the first words of the title.
fn take_time_from_name(entry: &mut Entry) {
    let name = split_name(entry.page()).1.to_owned();
    let Some(found) = DATED_NAME.captures(&name) else { return };
    let Some((day, _)) = found["date"].split_once('T') else { return };
    if entry.source.get("date").is_none() {
        entry.source.set("date", &found["date"]);
    }
    entry.source.path = entry.source.path.replace(&name, &format!("{day}-{}", &found["words"]));
}

fn address(config: &Value, entry: &Entry) -> String {
    let path = if let Some(own) = entry.source.get("path") {
        own.into()
    } else if entry.is_section() {
        entry.prefix() + entry.folder()
    } else {
        let (folder, last) = split_name(entry.page());
        let words = DATED_NAME.captures(last).and_then(|found| found.name("words"));
        let keeps_date = values::flag(config, "slugify.paths_keep_dates") == Some(true);
        let own = words.filter(|_| !keeps_date).map_or(last, |words| words.as_str());
        let own = entry.source.get("slug").unwrap_or(own);
        format!("{}{folder}/{}", entry.prefix(), slug(config, "paths", own))
    };
    path.split('/').filter(|name| !name.is_empty()).map(|name| format!("{name}/")).collect()
}

/// Returns a text as Zola spells it in an address, which by default is in ASCII. `kind` is the key
/// under `[slugify]`.
fn slug(config: &Value, kind: &str, text: &str) -> String {
    match values::text(config, &[&format!("slugify.{kind}")]) {
        Some("off") => text.into(),
        Some("safe") => {
            text.trim_end_matches([' ', '.']).replace(|c| "<>:\"/\\|?*".contains(c), "")
        }
        _ => hyphenated(&deunicode::deunicode_with_tofu(text, "-"), "").to_lowercase(),
    }
}

fn add_tag_pages(config: &Value, entry: &Entry, plan: &mut Plan) {
    let root = values::text(config, &["taxonomy_root"]).unwrap_or_default();
    let root: String = root.split_terminator('/').map(|name| format!("{name}/")).collect();
    for kind in values::fields(&entry.source.front_matter, "taxonomies") {
        let list = format!("{}{root}{}/", entry.prefix(), slug(config, "taxonomies", &kind.key));
        for name in values::texts(&kind.value, "") {
            plan.add_tag_page(name, format!("{list}{}/", slug(config, "taxonomies", name)));
        }
        plan.add_tag_page("", list);
    }
}

/// Records the addresses of a section's numbered pages, and of its feed.
fn add_section_lists(config: &Value, folder: &str, front_matter: &Value, plan: &mut Plan) {
    let prefix = if folder.is_empty() { String::new() } else { format!("{folder}/") };
    if let Some(size) = values::number(front_matter, &["paginate_by"]).filter(|size| *size > 0) {
        let word = values::text(front_matter, &["paginate_path"]).unwrap_or("page");
        plan.add_numbered_lists(&format!("{prefix}{word}/:num/"), 1, size);
    }
    let has_feed = ["generate_feeds", "generate_feed"]
        .iter()
        .any(|key| values::flag(front_matter, key) == Some(true));
    if has_feed && plan.feed.is_none() && !folder.is_empty() && plan.post_lists.contains(&prefix) {
        plan.feed = Some(prefix + feed_names(config).first().map_or(ATOM, String::as_str));
    }
}
