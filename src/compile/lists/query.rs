//! Reads what a `<totem-list>` asks for, and selects the sections that answer it.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, OnceLock};

use foldhash::{HashMap, HashSet};

use crate::compile::scope::Scope;
use crate::compile::values;
use crate::diagnostic::Rule;
use crate::model::catalog::HOME;
use crate::model::id::SectionId;
use crate::read::name::without_draft;
use crate::syntax::html::Tag;
use crate::text::slug::{page_id, tag_key};
use crate::text::url::split_name;
use crate::text::{natural_order, nearest};

const ATTRIBUTES: [&str; 5] = ["limit", "by", "of", "tag", "sort"];
/// How many names on each side of a misspelt one are compared with it.
const NAMES_NEAR: usize = 50;

/// The attributes of one `<totem-list>`.
#[derive(Debug, Default, PartialEq)]
pub struct Query {
    /// The folder below `_pages` whose pages are listed, spelled as in an id. Without one, the list
    /// is of posts.
    folder: Option<String>,
    tag: Option<String>,
    limit: Option<usize>,
    pub by_year: bool,
    sort: Sort,
}

/// The order of a list's entries.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, Hash)]
enum Sort {
    /// Dated entries come newest first, and the others follow by title. A book's pages come in
    /// their reading order.
    #[default]
    Usual,
    /// Pages come in their reading order. Posts have none, and come by their weights.
    ReadingOrder,
}

/// The folder, the tag and the order that a query chooses.
type Choice = (Option<String>, Option<String>, Sort);

/// The sorted sections for each choice. They are sorted only once, however many lists take the
/// first few.
#[derive(Default)]
pub struct Selections {
    known: Mutex<HashMap<Choice, Arc<[SectionId]>>>,
    /// Each page with its path, spelled as in an id. The list is sorted, so that a folder's pages
    /// stand together.
    paths: OnceLock<Vec<(String, SectionId)>>,
    /// The names to suggest. They are gathered only when some list has a fault.
    names: OnceLock<Names>,
}

/// The folders and tags that a list's `of` or `tag` may have meant.
struct Names {
    folders: BTreeSet<String>,
    tags: BTreeSet<String>,
    /// The keys of the tags that only drafts and unlisted sections use. A list that names one is
    /// not reported as a typing mistake.
    hidden_tags: HashSet<String>,
}

impl Names {
    fn of<'s>(scope: &Scope<'s>) -> &'s Self {
        scope.job.shared.selections.names.get_or_init(|| {
            let catalog = scope.catalog();
            let files = catalog.pages().filter_map(|page| catalog[page].file);
            let folders = files.map(|file| split_name(scope.cx().sources[file].inner()).0);
            let unlisted = catalog.sections.iter().filter(|section| section.unlisted);
            let hidden = catalog.left_out.iter().chain(unlisted).flat_map(|section| &section.tags);
            Self {
                folders: folders.filter(|folder| !folder.is_empty()).map(String::from).collect(),
                tags: catalog.tags.values().map(|tag| tag.name.clone()).collect(),
                hidden_tags: hidden.map(|tag| tag_key(tag)).collect(),
            }
        })
    }
}

impl Selections {
    /// Returns the listed pages at any depth in a folder, without the folder's own page.
    fn below(&self, scope: &Scope, folder: &str) -> Vec<SectionId> {
        let sources = scope.cx().sources;
        let catalog = scope.catalog();
        let paths = self.paths.get_or_init(|| {
            let with_path = |page: SectionId| {
                let name = sources[catalog[page].file?].name();
                Some((page_id(name.page_path()), page))
            };
            let mut paths: Vec<(String, SectionId)> = catalog
                .pages()
                .filter(|page| !catalog[*page].unlisted)
                .filter_map(with_path)
                .collect();
            paths.sort_unstable();
            paths
        });
        let (prefix, own) = match folder {
            "" => (String::new(), &*catalog[HOME].id),
            _ => (format!("{folder}/"), folder),
        };
        let inside = paths[paths.partition_point(|(path, _)| *path < prefix)..]
            .iter()
            .take_while(|(path, _)| path.starts_with(&prefix));
        inside.map(|(_, page)| *page).filter(|page| catalog[*page].id != own).collect()
    }
}

impl Query {
    /// Reads the attributes of a `<totem-list>`, and reports each fault. Returns `None` if they
    /// name a folder or a tag that the site lacks.
    pub fn read(scope: &Scope, tag: &Tag) -> Option<Self> {
        let mut query = Self::default();
        let mut is_answerable = true;
        for attribute in tag.attributes {
            let name = attribute.name.of(tag.text).to_ascii_lowercase();
            let value = values::argument(scope, attribute.value).text;
            if let Err((message, help)) = query.set(scope, &name, value.trim()) {
                scope.cx().warn(
                    scope.template.spot(attribute.name.start()),
                    Rule::Include,
                    message,
                    help,
                );
                is_answerable &= name != "of" && name != "tag";
            }
        }
        is_answerable.then_some(query)
    }

    /// Takes in one attribute. The error holds a message and the advice for it.
    fn set(&mut self, scope: &Scope, name: &str, value: &str) -> Result<(), (String, String)> {
        let cx = scope.cx();
        let catalog = scope.catalog();
        match name {
            "limit" => {
                let limit = value.parse().ok().filter(|limit| *limit > 0);
                self.limit = Some(limit.ok_or((
                    format!("`{value}` is no whole number above 0"),
                    "write limit=\"5\"".into(),
                ))?);
            }
            "by" if value.eq_ignore_ascii_case("year") => self.by_year = true,
            "by" => {
                return Err((
                    format!("a list cannot be grouped by `{value}`"),
                    "did you mean `year`?".into(),
                ));
            }
            "sort" if value.eq_ignore_ascii_case("order") => self.sort = Sort::ReadingOrder,
            "sort" => {
                let help = "write sort=\"order\", or leave it out for the newest first";
                return Err((format!("a list cannot be sorted by `{value}`"), help.into()));
            }
            "of" => {
                let written = value.trim_start_matches("./").trim_matches('/');
                let written = written
                    .strip_prefix("_pages")
                    .map_or(written, |rest| rest.trim_start_matches('/'));
                self.folder = Some(page_id(&without_draft(written)));
                if self.all(scope).is_empty() && !cx.sources.has_page_folder(written) {
                    let near = names_near(&Names::of(scope).folders, written);
                    let help = suggest(written, near, "create it; for posts, leave `of` out");
                    return Err((format!("there is no folder `{written}` in _pages"), help));
                }
            }
            "tag" => {
                self.tag = Some(value.into());
                if catalog.find_tag(value).is_none()
                    && !Names::of(scope).hidden_tags.contains(&tag_key(value))
                {
                    let near = names_near(&Names::of(scope).tags, value);
                    let help = suggest(value, near, "give a page or a post that tag");
                    return Err((format!("nothing has the tag `{value}`"), help));
                }
            }
            _ => {
                let help = suggest(name, ATTRIBUTES.into_iter(), "use limit, by, of, tag or sort");
                return Err((format!("<totem-list> has no attribute `{name}`"), help));
            }
        }
        Ok(())
    }

    /// Whether the query names neither a folder nor a tag. On a tag's own page, it then lists what
    /// carries that tag.
    pub fn chooses_nothing(&self) -> bool {
        self.folder.is_none() && self.tag.is_none()
    }

    /// Returns as many of the sections as `limit` allows.
    pub fn first<'a>(&self, all: &'a [SectionId]) -> &'a [SectionId] {
        &all[..self.limit.unwrap_or(usize::MAX).min(all.len())]
    }

    /// Returns all sections that the query chooses, in its order.
    pub fn all(&self, scope: &Scope) -> Arc<[SectionId]> {
        let selections = &scope.job.shared.selections;
        let mut known = selections.known.lock().expect("no holder panics");
        known
            .entry((self.folder.clone(), self.tag.clone(), self.sort))
            .or_insert_with(|| select(self, scope))
            .clone()
    }
}

/// Returns the names around `word` in the alphabet. Comparing each misspelt word with all names
/// would take too long.
fn names_near<'n>(names: &'n BTreeSet<String>, word: &str) -> impl Iterator<Item = &'n str> {
    let before = names.range(..word.to_owned()).rev().take(NAMES_NEAR);
    let after = names.range(word.to_owned()..).take(NAMES_NEAR);
    before.chain(after).map(String::as_str)
}

fn select(query: &Query, scope: &Scope) -> Arc<[SectionId]> {
    let catalog = scope.catalog();
    let tag_page = query
        .tag
        .as_ref()
        .map(|name| catalog.find_tag(name).map_or(&[][..], |tag_page| &tag_page.members));
    let has_tag =
        |section: &SectionId| tag_page.is_none_or(|members| members.binary_search(section).is_ok());
    let Some(folder) = &query.folder else {
        let mut posts = tag_page.unwrap_or(&catalog.listed_posts).to_vec();
        posts.retain(|member| catalog.is_post(*member));
        if query.sort == Sort::ReadingOrder {
            posts.sort_by(|a, b| catalog[*a].weight().total_cmp(&catalog[*b].weight()));
        }
        return posts.into();
    };
    let mut pages = scope.job.shared.selections.below(scope, folder);
    pages.retain(has_tag);
    pages.sort_by_cached_key(|page| {
        (Reverse(catalog[*page].date), natural_order(&catalog[*page].title), *page)
    });
    if query.sort == Sort::ReadingOrder || scope.cx().settings.is_book() {
        pages.sort_by_key(|page| catalog.rank(*page));
    }
    pages.into()
}

/// Returns the advice for a misspelt word, or `otherwise` if no known word is near it.
fn suggest<'k>(word: &str, known: impl Iterator<Item = &'k str>, otherwise: &str) -> String {
    nearest(word, known).map_or(otherwise.into(), |near| format!("did you mean `{near}`?"))
}
