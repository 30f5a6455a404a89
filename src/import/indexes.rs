//! Gives every source an id of its own, and adds the lists by which a reader gets from home to each
//! page.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::{HashMap, HashSet};

use super::content::ancestors;
use super::list::List;
use super::plan::{Plan, Task};
use super::source::{Source, is_home};
use super::{menu, unfinished};
use crate::model::output_path::OutputPath;
use crate::names::INDEX;
use crate::text::escape;
use crate::text::slug::{page_id, tag_slug};
use crate::text::url::{split_extension, split_name};

/// The index of home among the sources. It comes first, so that no other page takes its id.
pub const HOME: usize = 0;
/// The names of pages that, if they are empty, left it to the theme to list the posts.
const ARCHIVES: [&str; 6] = ["archive", "archives", "posts", "blog", "articles", "categories"];

/// The pages that need no text of their own, since totem fills them.
const FILLED_BY_TOTEM: [&str; 4] = ["home", "404", "tags", "search"];

/// Runs these steps on a plan that has its home.
pub fn add(plan: &mut Plan) {
    make_ids_unique(plan);
    add_post_lists(plan);
    add_folder_lists(plan);
    fill_empty_pages(plan);
    list_posts_on_home(plan);
    let in_menu = menu::arrange(plan);
    unfinished::ask_for_text(plan, &in_menu);
    add_tag_pages(plan);
    link_from_home(plan, &in_menu);
    drop_taken_aliases(plan);
}

/// Makes the source at the site's root home, and creates one if there is none.
pub fn make_home(plan: &mut Plan) {
    let published = plan.sources.iter().enumerate().filter(|(_, source)| !source.is_withheld());
    let claims = published.filter_map(|(index, source)| Some((claim_to_home(source)?, index)));
    let found = claims.min().map(|(_, index)| index);
    let mut home =
        found.map_or(Source::empty("_pages/home.md".into()), |index| plan.sources.remove(index));
    home.path = format!("_pages/home.{}", split_extension(&home.path).1);
    home.aliases.extend(home.address.replace(String::new()));
    plan.sources.insert(HOME, home);
}

/// Returns the rank of a source's claim to be home, with the best first. Of two sources at the
/// root, the index is the likelier one.
fn claim_to_home(source: &Source) -> Option<u8> {
    let is_at_root = source.address.as_deref().is_some_and(is_home);
    let is_index = split_extension(&source.path).0 == "_pages/index";
    match (is_at_root, is_index) {
        (true, true) => Some(0),
        (true, false) => Some(1),
        (false, true) => Some(2),
        (false, false) => None,
    }
}

/// Lists the posts on home, unless it has a list of its own, or the old home left them to another
/// page.
fn list_posts_on_home(plan: &mut Plan) {
    let mut listed = plan.sources.iter().filter(|source| source.is_listed());
    let has_posts = listed.clone().any(Source::is_post);
    let are_elsewhere =
        !plan.has_posts_on_home && listed.any(|page| !page.is_post() && page.lists(None));
    let home = &mut plan.sources[HOME];
    if has_posts && !are_elsewhere && !home.lists(None) {
        home.append("{BLOG_POST_LIST}");
    }
}

fn make_ids_unique(plan: &mut Plan) {
    // An id is also a path in the output, so none may be another source's old address.
    let mut owners: HashMap<String, usize> = HashMap::default();
    for (index, source) in plan.sources.iter().enumerate() {
        if let Some(address) = &source.address
            && !source.is_withheld()
        {
            owners.entry(OutputPath::for_address(address).as_str().to_lowercase()).or_insert(index);
        }
    }
    let mut paths = HashSet::default();
    // Published sources have the first choice, and those in the main language come before their
    // translations.
    let mut order: Vec<usize> = (0..plan.sources.len()).collect();
    order.sort_by_cached_key(|index| {
        let source = &plan.sources[*index];
        (*index != HOME, source.is_withheld(), source.get("lang").is_some())
    });
    for index in order {
        let source = &mut plan.sources[index];
        while !paths.insert(source.path.to_lowercase()) {
            let (stem, extension) = split_extension(&source.path);
            source.path = format!("{stem}-2.{extension}");
        }
        let first = source.id();
        let language = source.get("lang").map(String::from);
        let mut endings = language.into_iter().chain((2..).map(|number: usize| number.to_string()));
        while !claim(&mut owners, &source.id(), index) {
            source.set(
                "slug",
                &format!("{}-{}", split_name(&first).1, endings.next().unwrap_or_default()),
            );
        }
    }
}

/// Whether the source at `index` may have this id.
fn claim(owners: &mut HashMap<String, usize>, id: &str, index: usize) -> bool {
    let owner = owners.entry(format!("{}/{INDEX}", id.to_lowercase())).or_insert(index);
    *owner == index || index == HOME
}

/// Returns the index of each page among the sources, by its id.
fn pages(plan: &Plan) -> BTreeMap<String, usize> {
    let pages = plan.sources.iter().enumerate().filter(|(_, source)| !source.is_post());
    pages.map(|(index, source)| (source.id(), index)).collect()
}

/// Returns the index of a folder's page. If the folder has none, the page at its address becomes
/// that, or else a new one.
fn folder_page(plan: &mut Plan, pages: &mut BTreeMap<String, usize>, folder: &str) -> usize {
    if let Some(index) = pages.get(folder) {
        return *index;
    }
    let address = Some(format!("{folder}/"));
    let is_there =
        |source: &Source| source.address == address && !source.is_post() && !source.is_withheld();
    let index = plan.sources.iter().position(is_there).unwrap_or_else(|| {
        let mut page = Source::empty("new.md".into());
        page.set("title", &menu::capitalised(split_name(folder).1));
        plan.sources.push(page);
        plan.sources.len() - 1
    });
    let page = &mut plan.sources[index];
    page.path = format!("_pages/{folder}/index.{}", split_extension(&page.path).1);
    page.remove(&["slug"]);
    pages.insert(folder.into(), index);
    index
}

/// Puts the list of posts on a blog's own page. The addresses of its other old lists lead home.
fn add_post_lists(plan: &mut Plan) {
    let mut pages = pages(plan);
    for address in std::mem::take(&mut plan.post_lists) {
        let at_address =
            plan.sources.iter().position(|source| source.address.as_ref() == Some(&address));
        let folder = page_id(address.trim_matches('/'));
        let is_blog = !folder.is_empty()
            && !folder.contains('/')
            && !is_numbered(&folder)
            && !is_language(&folder);
        let index = at_address.or_else(|| is_blog.then(|| folder_page(plan, &mut pages, &folder)));
        match index {
            Some(index) if index != HOME && plan.sources[index].is_listed() => {
                plan.sources[index].append_list(&List::of_posts())
            }
            _ => plan.sources[HOME].aliases.push(address),
        }
    }
}

fn is_numbered(name: &str) -> bool {
    name.ends_with(|c: char| c.is_ascii_digit())
}

/// Whether a folder's name looks like a language's code, such as `es` or `pt-br`.
fn is_language(name: &str) -> bool {
    name.split('-').next().is_some_and(|code| code.len() == 2)
}

/// Gives each folder of pages an index that lists them. If that index is withheld, home lists them
/// instead.
fn add_folder_lists(plan: &mut Plan) {
    let mut folders = BTreeSet::new();
    let mut weighted = BTreeSet::new();
    for page in plan.sources.iter().filter(|source| !source.is_post() && source.is_listed()) {
        let id = page.id();
        folders.extend(ancestors(split_name(&id).0).map(String::from));
        if page.get("weight").is_some() {
            weighted.insert(split_name(&id).0.to_owned());
        }
    }
    // totem lists the pages of tags by itself.
    folders.retain(|folder| !["", "tags"].contains(&&**folder));
    let mut pages = pages(plan);
    for folder in folders {
        let index = folder_page(plan, &mut pages, &folder);
        // A book's contents lead to each of its pages.
        if plan.is_book() && !plan.sources[index].body.trim().is_empty() {
            continue;
        }
        let list = List::of(&folder);
        let list = if weighted.contains(&folder) { list.in_reading_order() } else { list };
        if plan.sources[index].is_listed() {
            plan.sources[index].append_list(&list);
        } else if !folder.contains('/') {
            plan.sources[HOME].append_list(&list);
        }
    }
}

/// Gives a page that had no text of its own what the theme or a plugin showed there.
fn fill_empty_pages(plan: &mut Plan) {
    let mut has_search = false;
    for page in plan.sources.iter_mut().filter(|source| source.body.trim().is_empty()) {
        let id = page.id().to_lowercase();
        if let Some(target) = page.get("redirect_to").map(escape::attribute) {
            let root = if target.contains(':') || target.starts_with('/') { "" } else { "/" };
            page.append(&format!("<p><a href=\"{root}{target}\">{target}</a></p>"));
        } else if ARCHIVES.contains(&&*id) {
            page.append_list(&List::of_posts());
        } else if id == "search" {
            has_search = page.is_listed();
        } else if page.is_listed()
            && !page.is_post()
            && !page.has_shown_keys
            && !FILLED_BY_TOTEM.iter().any(|top| id.split('/').next() == Some(top))
        {
            page.tasks.insert(Task::WritePage);
        }
    }
    plan.set("search", has_search.then_some(true));
}

/// Adds a page for each tag whose old list was not where totem puts it, in order to hold the old
/// address.
fn add_tag_pages(plan: &mut Plan) {
    let mut pages = pages(plan);
    let has_tags = plan.tag_pages.len() > usize::from(plan.tag_pages.contains_key(""));
    for (name, mut addresses) in std::mem::take(&mut plan.tag_pages) {
        if !has_tags {
            plan.sources[HOME].aliases.extend(addresses);
            continue;
        }
        let id = if name.is_empty() { "tags".into() } else { format!("tags/{}", tag_slug(&name)) };
        addresses.retain(|address| address.trim_matches('/') != id);
        if addresses.is_empty() {
            continue;
        }
        let index = *pages.entry(id.clone()).or_insert_with(|| {
            let mut page = Source::empty(format!("_pages/{id}.md"));
            page.set("title", if name.is_empty() { "Tags" } else { &name });
            page.set("menu", "false");
            plan.sources.push(page);
            plan.sources.len() - 1
        });
        plan.sources[index].aliases.extend(addresses);
    }
}

/// Looks after the top-level pages that the site's own menu lacks. Home lists those that have any
/// text, since an unknown theme may have linked to them. A known theme did not. Those that are
/// blank, or that say `nav: false`, are unlisted.
fn link_from_home(plan: &mut Plan, in_menu: &[usize]) {
    let has_keys =
        plan.sources.iter().any(|source| source.get("menu").is_some_and(|it| it != "false"));
    if !has_keys && !plan.written.contains_key("_parts/header.html") {
        return;
    }
    let mut links = String::new();
    for (id, index) in pages(plan) {
        let is_other = !id.contains('/') && !FILLED_BY_TOTEM.contains(&&*id);
        let page = &plan.sources[index];
        // Home leads to the posts already.
        let is_needless = page.origin.is_empty() && page.lists(None);
        if !is_other || is_needless || in_menu.contains(&index) || !page.is_listed() {
            continue;
        }
        let is_blank = page.tasks.contains(&Task::WritePage);
        if !is_blank && plan.setup.theme.is_none() {
            links += &format!("<li>{}</li>\n", menu::link_to(page, ""));
        } else if is_blank || page.flag("nav") == Some(false) {
            plan.sources[index].set("unlisted", "true");
        }
    }
    if !links.is_empty() {
        plan.sources[HOME].append(&format!("<ul>\n{links}</ul>"));
    }
}

/// Keeps each old address for only one source: the page that is there, or else the first that
/// claims it.
fn drop_taken_aliases(plan: &mut Plan) {
    let file = |address: &str| {
        OutputPath::for_address(address.trim_start_matches('/')).as_str().to_lowercase()
    };
    let mut taken: HashSet<String> = HashSet::default();
    taken.extend(
        plan.copies.keys().filter_map(|path| path.strip_prefix("static/")).map(str::to_lowercase),
    );
    for source in plan.sources.iter().filter(|source| !source.is_withheld()) {
        taken.extend(source.address.as_deref().map(file));
        taken.insert(file(&source.id()));
    }
    for source in plan.sources.iter_mut().filter(|source| !source.is_withheld()) {
        source.aliases.retain(|alias| taken.insert(file(alias)));
    }
}
