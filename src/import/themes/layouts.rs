//! Gives a page what its old layout showed: a list, an index of tags, or the search.

use std::collections::BTreeMap;

use super::people;
use super::table::{self, BOOK_SEARCH, LAYOUTS, Layout, SEARCH_SETTINGS, WITH_SEARCH};
use crate::conventions::keys;
use crate::import::indexes::HOME;
use crate::import::list::List;
use crate::import::old_site::OldSite;
use crate::import::plan::Plan;
use crate::import::source::Source;
use crate::import::{markup, values};
use crate::text::slug::{tag_key, tag_slug};
use crate::text::url::{is_in_folder, split_extension};

/// Acts on the layout of each page.
pub fn apply(old: &OldSite, plan: &mut Plan) {
    for index in 0..plan.sources.len() {
        let page = &plan.sources[index];
        if !page.is_post()
            && let Some(layout) = table::look_up(LAYOUTS, &page.layout)
        {
            apply_to(old, plan, index, layout);
        }
    }
    let settings = &plan.setup.settings;
    let has_search = SEARCH_SETTINGS.iter().any(|path| values::flag(settings, path) == Some(true))
        || (plan.setup.is_one_of(&WITH_SEARCH)
            && values::flag(settings, BOOK_SEARCH) != Some(false));
    plan.set("search", has_search.then_some(true));
}

fn apply_to(old: &OldSite, plan: &mut Plan, index: usize, layout: Layout) {
    let page = &mut plan.sources[index];
    match layout {
        // Home gets its list last, below its introduction.
        Layout::Posts | Layout::PostsIfEmpty if index == HOME => {}
        Layout::PostsIfEmpty if !page.body.trim().is_empty() => {}
        Layout::Posts | Layout::PostsIfEmpty => page.append_list(&List::of_posts()),
        Layout::Tagged => {
            if let Some(tag) = values::text(&page.front_matter, &["taxonomy", "tag", "category"]) {
                page.append_list(&List::of_posts().tagged(tag));
            }
        }
        Layout::Collection => {
            let collection = page.get("collection").unwrap_or_default().to_owned();
            let folder = format!("_pages/{collection}");
            if plan.sources.iter().any(|source| is_in_folder(&source.path, &folder)) {
                plan.sources[index].append_list(&List::of(&collection));
            }
        }
        Layout::Cv => append_or_ask(page, people::cv(old, &plan.setup)),
        Layout::People => {
            let profiles = people::profiles(old, page);
            append_or_ask(page, profiles);
        }
        Layout::Search => {
            let is_moved = take_id(plan, index, "search");
            plan.set("search", is_moved.then_some(true));
        }
        Layout::Tags => show_tags(plan, index),
        Layout::Categories => show_groups(plan, index, &["categories", "category"]),
    }
}

fn append_or_ask(page: &mut Source, text: Option<String>) {
    match text {
        Some(text) => page.append(&text),
        None => page.ask("Write here what the old layout made from its data"),
    }
}

/// Makes a page the introduction of one of totem's own sections, unless another page is that.
/// Returns whether the page now has the id.
fn take_id(plan: &mut Plan, index: usize, id: &str) -> bool {
    let has_id = |source: &Source| !source.is_post() && source.is_listed() && source.id() == id;
    if let Some(owner) = plan.sources.iter().position(has_id) {
        return owner == index;
    }
    let page = &mut plan.sources[index];
    if index == HOME || !page.is_listed() || page.get("lang").is_some() {
        return false;
    }
    page.path = format!("_pages/{id}.{}", split_extension(&page.path).1);
    page.remove(&["slug"]);
    true
}

fn show_tags(plan: &mut Plan, index: usize) {
    let has_tags = plan.tag_pages.keys().any(|name| !name.is_empty())
        || !names(plan, &["tags", "tag", "categories", "category"]).is_empty();
    if !has_tags || !take_id(plan, index, "tags") {
        show_groups(plan, index, &["tags", "tag"]);
    }
}

/// Lists the posts under a heading for each name that these keys have. With no names, it lists
/// them all.
fn show_groups(plan: &mut Plan, index: usize, keys: &[&str]) {
    let names = names(plan, keys);
    let page = &mut plan.sources[index];
    if names.is_empty() {
        page.append_list(&List::of_posts());
    }
    for name in names {
        let link = markup::link(Some(&format!("#tags/{}", tag_slug(&name))), &markup::text(&name));
        page.append(&format!("<h2>{link}</h2>\n\n{}", List::of_posts().tagged(&name).markup()));
    }
}

/// Returns the names that the listed posts have under these keys, each only once.
fn names(plan: &Plan, keys: &[&str]) -> Vec<String> {
    let mut names = BTreeMap::new();
    for post in plan.sources.iter().filter(|source| source.is_post() && source.is_listed()) {
        for key in keys {
            let own = post.front_matter.get(key).map(|value| keys::categories(key, value));
            names.extend(own.into_iter().flatten().map(|name| (tag_key(&name), name)));
        }
    }
    names.into_values().collect()
}
