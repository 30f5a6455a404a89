//! Works out the addresses that a source had in another generator, from its front matter and from
//! `[moved]` in the settings.

use foldhash::HashSet;

use super::file_names::plain_path;
use super::permalink::Post;
use super::{file_names, keys, permalink};
use crate::names::HTML;
use crate::read::date::Date;
use crate::read::field::{self, Field, Located};
use crate::read::name::Name;
use crate::text::url::{has_extension, split_name};
use crate::text::{nfc, portable, url};

/// The folder in which Hugo keeps posts, unless a site says otherwise.
const USUAL_SECTION: &str = "posts";
/// Hugo's tokens that stand for a file's name.
const NAME_TOKENS: [&str; 4] =
    [":slugorcontentbasename", ":contentbasename", ":slugorfilename", ":filename"];

/// An address that a section once had.
#[derive(Clone)]
pub struct Address {
    /// The path from the site's root, decoded and with no `/` before it. It ends with `/` if it was
    /// written so.
    pub path: String,
    /// The offset in the source of the key that gives the address. It is 0 if no key does.
    pub offset: usize,
    /// Whether the address is only one possible reading of a key or a pattern. A clash is then not
    /// reported.
    pub is_guess: bool,
}

/// What another generator would have worked out a source's addresses from.
pub struct MovedSource<'a> {
    pub is_post: bool,
    pub date: Option<Date>,
    pub name: &'a Name,
    pub title: Option<&'a str>,
    pub slug: Option<&'a str>,
    pub aliases: &'a [Located],
    /// The keys of its front matter that are not totem's own, such as `permalink`.
    pub fields: &'a [Field],
}

impl Address {
    /// Takes an address as it is written in front matter, where it may be percent-encoded.
    pub fn new(path: &str, offset: usize, is_guess: bool) -> Self {
        Self { path: nfc(&url::decode(path.trim_start_matches('/'))).into(), offset, is_guess }
    }
}

/// Returns every address that the source had or may have had, each only once. `moved_posts` is the
/// pattern that `[moved]` in the settings gives for the addresses of posts.
pub fn of(source: &MovedSource, moved_posts: Option<&str>) -> Vec<Address> {
    let given = keys::paths(source.fields);
    let is_moved = moved_posts.is_some();
    if given.is_empty() && source.aliases.is_empty() && !is_moved {
        return Vec::new();
    }
    let post = source.date.map(|date| as_post(date, source));
    let has_main_address = given.iter().any(|(_, is_main)| *is_main);
    let has_pattern = source.is_post && !has_main_address;
    let pattern = if has_pattern { moved_posts } else { None };

    let mut all = Vec::new();
    for ((path, offset), _) in &given {
        if path.contains(':') {
            all.extend(post.iter().flat_map(|post| readings(post, path, *offset)));
        } else {
            all.push(Address::new(path, *offset, false));
            all.push(guess(&permalink::jekyll_file(path)));
        }
    }
    let by_hugo = post.as_ref().zip(pattern).and_then(|(post, pattern)| in_hugo(post, pattern));
    let main = given.iter().find(|(_, is_main)| *is_main).map(|((path, _), _)| path.clone());
    let own = main.or(by_hugo).unwrap_or_else(|| usual_in_hugo(source));
    let folder = split_name(own.trim_matches('/')).0;
    for (alias, offset) in source.aliases {
        all.extend(of_alias(alias, *offset, folder, is_moved));
    }
    if let Some((post, pattern)) = post.as_ref().zip(pattern) {
        all.extend(readings(post, pattern, 0));
    }
    // `path` is Zola's key for an address. In a site that has not moved, it may mean anything.
    if is_moved && let Some(path) = zola_path(source.fields) {
        all.push(guess(&format!("{}/", path.trim_end_matches('/'))));
    }
    let mut seen = HashSet::default();
    all.retain(|address| !address.path.is_empty() && seen.insert(address.path.clone()));
    all
}

fn zola_path(fields: &[Field]) -> Option<&str> {
    let field = fields.iter().rfind(|field| field.key == "path")?;
    field.value.as_text().map(str::trim).filter(|path| !path.is_empty())
}

fn as_post<'a>(date: Date, source: &MovedSource<'a>) -> Post<'a> {
    let mut categories = Vec::new();
    for field in source.fields {
        if field.key == "category" || field.key == "categories" {
            categories.extend(keys::categories(&field.key, &field.value));
        }
    }
    Post {
        date,
        name: source.name,
        title: source.title,
        slug: source.slug,
        categories,
        section: USUAL_SECTION,
    }
}

/// Returns the addresses that a pattern may have given, with the likeliest first. Nothing says
/// which generator the site came from, and they differ in `:title` and `:slug`.
fn readings(post: &Post, pattern: &str, offset: usize) -> Vec<Address> {
    let mut paths = Vec::new();
    let mut others = Vec::new();
    // Jekyll has no post without a date in its name. For a post that has one, Jekyll is the
    // likelier generator.
    if post.name.date.is_some() {
        paths.extend(post.jekyll_address(pattern));
        // Jekyll takes the day in the time zone of the machine that builds, which on a server is
        // UTC.
        let in_utc = Post { date: post.date.to_utc().fixed_offset(), ..post.clone() };
        others.extend(in_utc.jekyll_address(pattern));
        let files = paths.iter().chain(&others).map(|path| permalink::jekyll_file(path));
        others.extend(Vec::from_iter(files));
    }
    paths.extend(post.hugo_address(pattern));
    paths.extend(post.hexo_address(pattern));
    others.extend(in_hugo(post, pattern));
    others.extend(post.hugo_address(pattern).as_deref().map(permalink::without_plus));

    let is_translation = file_names::is_translated_index(post.name);
    let mut all = Vec::new();
    for (index, path) in paths.iter().enumerate() {
        let is_guess = index > 0 || is_translation || !portable::is_portable(path);
        all.push(Address::new(path, offset, is_guess));
    }
    all.extend(others.iter().map(|path| guess(path)));
    all
}

/// Returns the address that Hugo gave a post. Without a pattern of their own, Hugo and Zola keep a
/// post's folders. `[moved]` can spell that only as a section and a name, so the folders are put
/// back in here.
fn in_hugo(post: &Post, pattern: &str) -> Option<String> {
    let (above, last) = split_name(pattern.trim_end_matches('/'));
    let is_usual = NAME_TOKENS.contains(&last) && !above.replace(":section", "").contains(':');
    if !is_usual {
        return post.hugo_address(pattern);
    }
    let folders = permalink::sanitised(split_name(post.name.page_path()).0);
    post.hugo_address(&format!("{above}/{folders}/{last}/"))
}

/// Returns the address that Hugo gives a source when no pattern applies.
fn usual_in_hugo(source: &MovedSource) -> String {
    let path = permalink::sanitised(source.name.page_path()).to_lowercase();
    if source.is_post { format!("{USUAL_SECTION}/{path}") } else { path }
}

/// Returns the addresses that one of the `aliases` stands for. Hugo resolves an alias with no `/`
/// before it from `folder`, which holds the page's address.
fn of_alias(alias: &str, offset: usize, folder: &str, is_moved: bool) -> Vec<Address> {
    let beside = url::join(folder, alias);
    if is_relative(alias) {
        return vec![Address::new(beside.as_deref().unwrap_or(alias), offset, false)];
    }
    let mut all = Vec::new();
    // An alias that does not look like a path is an old id, or one of Obsidian's other names for a
    // page.
    if (alias.contains('/') || has_extension(alias, HTML)) && !alias.starts_with('#') {
        all.push(Address::new(alias, offset, false));
    }
    if is_moved && !alias.starts_with(['/', '#']) {
        all.extend(beside.as_deref().map(guess));
    }
    all
}

/// Whether an alias counts from the page's own folder, as `../old/` does.
pub fn is_relative(alias: &str) -> bool {
    alias.starts_with("./") || alias.starts_with("../")
}

fn guess(path: &str) -> Address {
    Address::new(path, 0, true)
}

/// Returns the further addresses by which other pages of a book may link to the page at `inner`.
/// Docusaurus takes the numbers off its names, and lets the keys `id` and `slug` replace them.
pub fn in_book(inner: &str, fields: &[Field]) -> Vec<String> {
    let path = without_numbers(&plain_path(inner));
    let folder = without_numbers(url::split_name(inner).0);
    let given = ["id", "slug", "permalink"].iter().filter_map(|key| text_of(fields, key));
    let joined =
        given.filter_map(|it| url::join(if it.starts_with('/') { "" } else { &folder }, it));
    let aliases = fields.iter().filter(|field| field.key == "aliases");
    let aliases = aliases.filter_map(|field| field.value.as_items()).flatten();
    joined.chain(aliases.map(|alias| plain_path(alias.trim_matches('/')))).chain([path]).collect()
}

/// Whether a page's front matter gives it the address of the whole site.
pub fn asks_for_root(fields: &[Field]) -> bool {
    ["slug", "permalink"].iter().any(|key| text_of(fields, key) == Some("/"))
}

/// Returns the paths among a book's pages that a link's decoded `path` may mean, with the likeliest
/// first. The link stands in the page at `from`, and `source` is the folder of the pages.
pub fn readings_in_book(path: &str, from: &str, source: &str) -> Vec<String> {
    let mut readings = Vec::new();
    if !path.starts_with('/') {
        let folder = url::split_name(from).0;
        // MkDocs publishes `a/b.md` as `a/b/`, and so a path in it may have one more `../`.
        let folders = [folder.into(), plain_path(from), without_numbers(folder)];
        readings.extend(folders.iter().filter_map(|folder| url::join(folder, path)));
    }
    readings.extend(url::join("", path));
    // Docusaurus publishes `docs/intro.md` at `/docs/intro`.
    let mut tops = [source, url::split_name(source).1, "docs"].into_iter();
    let below = tops.find_map(|top| url::from_root(path).strip_prefix(top)?.strip_prefix('/'));
    readings.extend(below.map(String::from));
    readings
}

fn without_numbers(path: &str) -> String {
    Vec::from_iter(path.split('/').map(without_number)).join("/")
}

fn text_of<'f>(fields: &'f [Field], key: &str) -> Option<&'f str> {
    Some(field::find(fields, key)?.as_text()?.trim())
}

/// Returns `intro` for `01-intro`.
fn without_number(name: &str) -> &str {
    let rest = name.trim_start_matches(|c: char| c.is_ascii_digit());
    let words = rest.trim_start_matches(['-', '_', '.', ' ']);
    if rest.len() < name.len() && words.len() < rest.len() && !words.is_empty() {
        words
    } else {
        name
    }
}
