//! Reads what a `<totem-list>` asks for, and reports each fault in its attributes.

use std::collections::BTreeSet;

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
use crate::read::name::without_draft;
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
    /// Reads the attributes of a `<totem-list>`. Returns `None` if its `of` names nothing.
    pub fn read(scope: &Scope, tag: &Tag) -> Option<Self> {
        let mut attributes = Vec::from_iter(tag.attributes.iter().map(|found| Attribute {
            scope,
            spot: scope.template.spot(found.name.start()),
            name: found.name.of(tag.text).to_ascii_lowercase(),
            value: values::argument(scope, found.value).text.trim().into(),
        }));
        // `of` is read first, since it decides which names the others may use.
        attributes.sort_by_key(|attribute| attribute.name != "of");
        let mut query = Self::default();
        for attribute in &attributes {
            match &*attribute.name {
                "of" => query.set_source(attribute)?,
                "limit" => query.limit = limit(attribute),
                "by" => query.by_year = is_by_year(attribute),
                "sort" => query.choice.sort = sort(attribute, query.vocabulary(scope)),
                "tag" => query.choice.tags = tags(attribute, query.vocabulary(scope)),
                "lang" => {
                    query.choice.language = Some(language(attribute, query.vocabulary(scope)))
                }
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

    fn vocabulary<'s>(&self, scope: &Scope<'s>) -> &'s Vocabulary {
        scope.job.shared.vocabulary()
    }

    fn set_source(&mut self, of: &Attribute) -> Option<()> {
        self.has_source = true;
        self.choice.pool = match ListSource::read(&of.value) {
            ListSource::Everything => Pool::Everything,
            ListSource::Posts("") => Pool::Posts,
            ListSource::Posts(path) => folder(of, Folder::Posts, path, Pool::PostsIn)?,
            ListSource::Pages(path) => folder(of, Folder::Pages, path, Pool::PagesIn)?,
        };
        Some(())
    }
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

fn sort(attribute: &Attribute, names: &Vocabulary) -> Option<Sort> {
    let sort = Sort::read(&attribute.value);
    let key = sort.key.to_lowercase();
    if names.keys.contains(&key) {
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
