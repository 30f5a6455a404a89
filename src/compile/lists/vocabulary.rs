//! The tags, keys and languages that a list's attributes may name, and the advice for a misspelt
//! one.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::sort::ORDER;
use crate::model::catalog::Catalog;
use crate::model::context::Context;
use crate::model::file::Folder;
use crate::model::section::Section;
use crate::names::DATA;
use crate::text::slug::tag_key;
use crate::text::url::{has_extension, split_name};
use crate::text::{language_tag, nearest};

/// How many names on each side of a misspelt one are compared with it. Comparing each misspelt word
/// with all names would take too long.
const NAMES_NEAR: usize = 50;

/// The names that occur in a site or a data file. Those of drafts are among them, so that a list
/// which names one is not reported as a typing mistake.
#[derive(Default)]
pub struct Vocabulary {
    /// Each tag as it is first spelled, by its [`tag_key`].
    spellings: HashMap<String, String>,
    pub tags: BTreeSet<String>,
    /// The keys by which a list can be sorted, in lower case.
    pub keys: BTreeSet<String>,
    /// The language tags, each also without its region.
    pub languages: BTreeSet<String>,
    /// The folders that hold sources, and the data files, as `of` spells them.
    pub sources: BTreeSet<String>,
}

impl Vocabulary {
    /// Gathers the names of all pages and posts.
    pub fn of_site(cx: Context, catalog: &Catalog) -> Self {
        let mut names = Self::default();
        let sections = || catalog.sections.iter().chain(&catalog.left_out);
        names.add_tags(sections().flat_map(|section| &section.tags).map(String::as_str));
        names.add_languages(sections().map(|section| section.language_tag(cx.settings)));
        names.add_languages([&*cx.settings.language].into_iter());
        let own_keys = sections().flat_map(|section| section.values.keys()).map(String::as_str);
        let keys = BTreeSet::from_iter(own_keys.chain(Section::KEYS).chain([ORDER]));
        names.keys = keys.into_iter().map(str::to_lowercase).collect();
        for file in catalog.sections.iter().filter_map(|section| section.file) {
            let key = &cx.sources[file].key;
            let (folder, _) = split_name(key.strip_prefix("_pages/").unwrap_or(key));
            names.sources.insert(folder.into());
        }
        let data_files = cx
            .sources
            .all()
            .filter(|(_, file)| file.folder != Folder::Static && has_extension(&file.key, DATA));
        names.sources.extend(data_files.map(|(_, file)| file.inner().into()));
        names.sources.remove("");
        names
    }

    /// Adds tags, which may repeat.
    pub fn add_tags<'t>(&mut self, tags: impl Iterator<Item = &'t str>) {
        for tag in BTreeSet::from_iter(tags) {
            self.spellings.entry(tag_key(tag)).or_insert(tag.into());
            self.tags.insert(tag.into());
        }
    }

    /// Adds language tags, which may repeat.
    pub fn add_languages<'t>(&mut self, tags: impl Iterator<Item = &'t str>) {
        for tag in BTreeSet::from_iter(tags).into_iter().map(language_tag::plain) {
            self.languages.extend(tag.match_indices('-').map(|(end, _)| tag[..end].into()));
            self.languages.extend([language_tag::written_language(&tag), tag]);
        }
    }

    /// Returns a tag as it is spelled where it is used, or `None` if nothing has it.
    pub fn spelling(&self, tag: &str) -> Option<&str> {
        self.spellings.get(&tag_key(tag)).map(String::as_str)
    }
}

/// Returns the advice for a misspelt word, if one of the names is near it.
pub fn suggestion(word: &str, names: &BTreeSet<String>) -> Option<String> {
    // The alphabet is of no help if the first letter is wrong, so a few names are all compared.
    let reach = if names.len() <= 4 * NAMES_NEAR { names.len() } else { NAMES_NEAR };
    let before = names.range(..word.to_owned()).rev().take(reach);
    let after = names.range(word.to_owned()..).take(reach);
    nearest(word, before.chain(after).map(String::as_str))
        .map(|near| format!("did you mean `{near}`?"))
}

/// Like [`suggestion`], but lists the first names if none is near.
pub fn advice(word: &str, names: &BTreeSet<String>) -> String {
    suggestion(word, names).unwrap_or_else(|| {
        let quoted = Vec::from_iter(names.iter().take(NAMES_NEAR).map(|name| format!("`{name}`")));
        format!("use one of {}", quoted.join(", "))
    })
}
