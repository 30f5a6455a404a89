//! Reads what a `<totem-list>` asks for, and reports each fault in its attributes.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::data::{self, DataFile};
use super::select::{Choice, Pool};
use super::sort::Sort;
use super::tags::TagFilter;
use super::vocabulary::{Vocabulary, advice, suggestion};
use crate::compile::scope::Scope;
use crate::compile::values;
use crate::conventions::list_source::ListSource;
use crate::diagnostic::Rule;
use crate::model::context::Spot;
use crate::model::file::Folder;
use crate::model::id::FileId;
use crate::read::field::placeholder_name;
use crate::read::name::without_draft;
use crate::read::rows::column_name;
use crate::syntax::html::Tag;
use crate::text::language_tag;
use crate::text::slug::page_id;

const ATTRIBUTES: [&str; 6] = ["limit", "by", "of", "tag", "sort", "lang"];

/// The attributes of one `<totem-list>`.
#[derive(Debug, Default, PartialEq)]
pub struct Query {
    pub choice: Choice,
    /// Whether the list has an `of`.
    has_source: bool,
    pub limit: Option<usize>,
    pub by_year: bool,
}

/// One attribute of a list, with its placeholders filled in.
struct Attribute<'s> {
    scope: &'s Scope<'s>,
    spot: Spot,
    name: String,
    value: String,
}

impl Attribute<'_> {
    fn warn(&self, message: String, help: impl Into<String>) {
        self.scope.cx().warn(self.spot, Rule::Include, message, help);
    }
}

impl Query {
    /// Reads the attributes of a `<totem-list>`. Returns `None` if its `of` names nothing, or a
    /// data file with no rows.
    pub fn read(scope: &Scope, tag: &Tag) -> Option<Self> {
        let attributes = Vec::from_iter(tag.attributes.iter().map(|found| Attribute {
            scope,
            spot: scope.template.spot(found.name.start()),
            name: found.name.of(tag.text).to_ascii_lowercase(),
            value: values::argument(scope, found.value).text.trim().into(),
        }));
        let mut query = Self::default();
        if let Some(of) = attributes.iter().find(|attribute| attribute.name == "of") {
            query.has_source = true;
            query.choice.pool = pool(of)?;
        }
        let data = query.data(scope);
        // A file with no rows yet cannot tell whether a name is misspelt.
        if data.as_ref().is_some_and(|data| data.rows.count() == 0) {
            return None;
        }
        let names =
            || data.as_ref().map_or_else(|| scope.job.shared.vocabulary(), |data| &data.vocabulary);
        for attribute in &attributes {
            match &*attribute.name {
                "of" => {}
                "limit" => query.limit = limit(attribute),
                "by" => query.by_year = is_by_year(attribute),
                "sort" => query.choice.sort = sort(attribute, names(), data.as_deref()),
                "tag" => query.choice.tags = tags(attribute, names()),
                "lang" => query.choice.language = Some(language(attribute, names())),
                _ => report_unknown(attribute),
            }
        }
        Some(query)
    }

    /// Whether the query has no `of` and asks for no tag. On a tag's own page, it then lists what
    /// carries that tag.
    pub fn chooses_nothing(&self) -> bool {
        !self.has_source && self.choice.tags.wanted.is_empty()
    }

    /// Returns the data file whose rows are listed, if the list is of one.
    pub fn data(&self, scope: &Scope) -> Option<Arc<DataFile>> {
        let Pool::Rows(file) = self.choice.pool else { return None };
        Some(scope.job.shared.data_files.get(scope.cx(), file))
    }
}

fn pool(of: &Attribute) -> Option<Pool> {
    match ListSource::read(&of.value) {
        ListSource::Everything => Some(Pool::Everything),
        ListSource::Posts("") => Some(Pool::Posts),
        ListSource::Posts(path) => folder(of, Folder::Posts, path, Pool::PostsIn),
        ListSource::Pages(path) => folder(of, Folder::Pages, path, Pool::PagesIn),
        // A folder of pages may have a name like a file's, such as `package.json`.
        ListSource::Data(path) if of.scope.cx().sources.has_folder(Folder::Pages, path) => {
            folder(of, Folder::Pages, path, Pool::PagesIn)
        }
        ListSource::Data(path) => data_file(of, path).map(Pool::Rows),
    }
}

/// Returns the data file at a path, or reports that there is none. A draft has no rows to show.
fn data_file(of: &Attribute, path: &str) -> Option<FileId> {
    let sources = of.scope.cx().sources;
    let keys = data::keys_for_path(of.scope, of.spot, path);
    let found = keys.iter().find_map(|key| sources.find_data(key));
    if found.is_none() && !keys.iter().any(|key| sources.withholds(key)) {
        let near = suggestion(path, &of.scope.job.shared.vocabulary().sources);
        let help = near.unwrap_or("put it beside this file, or into _data".into());
        of.warn(format!("there is no data file `{path}`"), help);
    }
    found
}

/// Returns the pool for a folder below `top`, or reports that the site has no such folder.
fn folder(of: &Attribute, top: Folder, path: &str, pool: fn(String) -> Pool) -> Option<Pool> {
    let scope = of.scope;
    let choice = Choice { pool: pool(page_id(&without_draft(path))), ..Choice::default() };
    let is_there = |top: Folder| scope.cx().sources.has_folder(top, path);
    let holds_drafts = || top == Folder::Posts && is_there(Folder::Drafts);
    if !choice.selection(scope).entries.is_empty() || is_there(top) || holds_drafts() {
        return Some(choice.pool);
    }
    let written = if top == Folder::Posts { &of.value } else { path };
    let near = suggestion(written, &scope.job.shared.vocabulary().sources);
    let help = near.unwrap_or("create it; for all posts, leave `of` out".into());
    of.warn(format!("there is no folder `{path}` in {}", top.name()), help);
    None
}

fn limit(attribute: &Attribute) -> Option<usize> {
    let limit = attribute.value.parse().ok().filter(|limit| *limit > 0);
    if limit.is_none() {
        attribute
            .warn(format!("`{}` is no whole number above 0", attribute.value), "write limit=\"5\"");
    }
    limit
}

fn is_by_year(by: &Attribute) -> bool {
    let is_year = by.value.eq_ignore_ascii_case("year");
    if !is_year {
        by.warn(format!("a list cannot be grouped by `{}`", by.value), "did you mean `year`?");
    }
    is_year
}

fn sort(attribute: &Attribute, names: &Vocabulary, data: Option<&DataFile>) -> Option<Sort> {
    let sort =
        Sort::read(&attribute.value, if data.is_some() { column_name } else { placeholder_name });
    let key = sort.key.to_lowercase();
    if names.keys.contains(&key) || data.is_some_and(|data| data.column(&sort.key).is_some()) {
        return Some(sort);
    }
    let help = advice(&key, &names.keys);
    let written = attribute.value.trim_start_matches('-');
    attribute
        .warn(format!("a list cannot be sorted by `{written}`, since nothing has that key"), help);
    None
}

fn tags(attribute: &Attribute, names: &Vocabulary) -> TagFilter {
    let filter = TagFilter::read(&attribute.value, |tag| names.spelling(tag));
    for tag in
        filter.wanted.iter().chain(&filter.unwanted).filter(|tag| names.spelling(tag).is_none())
    {
        let near = suggestion(tag, &names.tags);
        // To leave out a tag that nothing has yet does no harm, unless another was meant.
        if near.is_some() || filter.wanted.contains(tag) {
            attribute.warn(
                format!("nothing has the tag `{tag}`"),
                near.unwrap_or("give something that tag".into()),
            );
        }
    }
    filter
}

fn language(attribute: &Attribute, names: &Vocabulary) -> String {
    let tag = language_tag::plain(&attribute.value);
    if !names.languages.contains(&tag) {
        // The base of `de-DE` or the start of `deutsch` is too short to count as near otherwise.
        let start: String = tag.chars().take(2).collect();
        let word = if names.languages.contains(&start) { &start } else { &tag };
        let help = advice(word, &names.languages);
        attribute.warn(format!("nothing is in the language `{}`", attribute.value), help);
    }
    tag
}

fn report_unknown(attribute: &Attribute) {
    let known = BTreeSet::from(ATTRIBUTES.map(String::from));
    let help = advice(&attribute.name, &known);
    attribute.warn(format!("<totem-list> has no attribute `{}`", attribute.name), help);
}
