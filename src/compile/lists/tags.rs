//! Reads the `tag` attribute of a list, such as `tides, walks, -note`, and applies it.

use super::data::Row;
use crate::model::catalog::Catalog;
use crate::model::id::SectionId;
use crate::text::slug::tag_key;

/// The commas that stand between tags.
const SEPARATORS: [char; 3] = [',', '，', '、'];

/// The tags by which a list chooses its entries.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct TagFilter {
    /// An entry must have one of these, if there are any.
    pub wanted: Vec<String>,
    /// An entry must have none of these.
    pub unwanted: Vec<String>,
}

impl TagFilter {
    /// Reads the attribute. `spelling` returns a tag as the site spells it, if the site has it. A
    /// tag whose own name has a comma, or begins with `-`, is taken as it is.
    pub fn read<'s>(written: &str, spelling: impl Fn(&str) -> Option<&'s str>) -> Self {
        let mut filter = Self::default();
        // Spellings of a tag may differ in their commas, so `a, b` would also find the tag `a-b`.
        let names: Vec<&str> =
            written.split(SEPARATORS).map(str::trim).filter(|name| !name.is_empty()).collect();
        let is_one_tag = spelling(written).is_some_and(|own| own.contains(SEPARATORS));
        if is_one_tag || names.is_empty() {
            filter.wanted.push(written.into());
            return filter;
        }
        for name in names {
            match name.strip_prefix('-') {
                Some(rest) if spelling(name).is_none() => filter.unwanted.push(rest.trim().into()),
                _ => filter.wanted.push(name.into()),
            }
        }
        filter
    }

    /// Returns the listed posts that may pass, newest first. A site may have a list for each of
    /// its many tags, and those need not look at every post.
    pub fn candidates(&self, catalog: &Catalog) -> Vec<SectionId> {
        let [only] = &self.wanted[..] else { return catalog.listed_posts.clone() };
        members(catalog, only).iter().copied().filter(|member| catalog.is_post(*member)).collect()
    }

    /// Returns a test of whether a section passes.
    pub fn test_of_sections(&self, catalog: &Catalog) -> impl Fn(&SectionId) -> bool {
        let [wanted, unwanted] = [&self.wanted, &self.unwanted]
            .map(|names| Vec::from_iter(names.iter().map(|name| members(catalog, name))));
        move |section| {
            let holds = |members: &&[SectionId]| members.binary_search(section).is_ok();
            (wanted.is_empty() || wanted.iter().any(holds)) && !unwanted.iter().any(holds)
        }
    }

    /// Returns a test of whether a row of a data file passes.
    pub fn test_of_rows(&self) -> impl Fn(Row) -> bool {
        let [wanted, unwanted] = [&self.wanted, &self.unwanted]
            .map(|names| Vec::from_iter(names.iter().map(|name| tag_key(name))));
        move |row| {
            let has = |key: &String| row.tags().any(|tag| tag_key(tag) == *key);
            (wanted.is_empty() || wanted.iter().any(has)) && !unwanted.iter().any(has)
        }
    }
}

fn members<'c>(catalog: &'c Catalog, name: &str) -> &'c [SectionId] {
    catalog.find_tag(name).map_or(&[], |tag_page| &tag_page.members)
}
