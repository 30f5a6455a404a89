//! Writes and reads the `<totem-list>` elements of a moved site.

use super::markup::attribute;
use crate::conventions::list_source::ListSource;
use crate::syntax::html;

/// The order of a list that names none, for entries that have a date.
pub const NEWEST_FIRST: &str = "-date";

/// The attributes of one list. With none, it lists all posts.
#[derive(Clone, Default, PartialEq)]
pub struct List {
    pub of: Option<String>,
    pub tag: Option<String>,
    pub sort: Option<String>,
    pub limit: Option<usize>,
}

impl List {
    /// Returns the list of all posts.
    pub fn of_posts() -> Self {
        Self::default()
    }

    /// Returns the list of a folder's pages, or of a data file's rows.
    pub fn of(source: &str) -> Self {
        Self { of: Some(source.into()), ..Self::default() }
    }

    /// Returns the same list, with only the entries that have a tag.
    pub fn tagged(self, tag: &str) -> Self {
        Self { tag: Some(tag.into()), ..self }
    }

    /// Returns the same list, sorted by weights and then by the names of the files.
    pub fn in_reading_order(self) -> Self {
        Self { sort: Some("order".into()), ..self }
    }

    /// Returns the lists in a source's text, with what each chooses.
    pub fn all_in(text: &str) -> Vec<Self> {
        if !text.contains("<totem-list") {
            return Vec::new();
        }
        let tokens = html::tokenise(text);
        let mut lists = Vec::new();
        for tag in tokens.tags(text).filter(|tag| tag.opens("totem-list")) {
            let get = |name: &str| tag.get(name).map(String::from);
            let limit = get("limit").and_then(|limit| limit.parse().ok());
            lists.push(Self { of: get("of"), tag: get("tag"), sort: get("sort"), limit });
        }
        lists
    }

    /// Whether the entries are the rows of a data file.
    pub fn is_of_data(&self) -> bool {
        matches!(self.of.as_deref().map(ListSource::read), Some(ListSource::Data(_)))
    }

    /// Returns the element with totem's usual entries. A list of all posts is grouped by year.
    pub fn markup(&self) -> String {
        let attributes = self.attributes();
        let attributes = if attributes.is_empty() { " by=\"year\"" } else { &attributes };
        format!("<totem-list{attributes} />")
    }

    /// Returns the element with the markup for each entry inside it.
    pub fn around(&self, entry: &str) -> String {
        format!("<totem-list{}>{entry}</totem-list>", self.attributes())
    }

    fn attributes(&self) -> String {
        let limit = self.limit.map(|limit| limit.to_string());
        [
            attribute("of", self.of.as_deref()),
            attribute("tag", self.tag.as_deref()),
            attribute("sort", self.sort.as_deref()),
            attribute("limit", limit.as_deref()),
        ]
        .concat()
    }
}
