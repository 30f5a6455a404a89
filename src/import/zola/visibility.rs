//! Works out whether Zola published a page and the files beside it.

use crate::import::content::{self, Entry, Files, ancestors};
use crate::import::values;
use crate::read::field::Value;
use crate::text::url::split_name;

/// The language, the folder and the front matter of each section.
struct Sections(Vec<(Option<String>, String, Value)>);

/// Withholds each entry for which Zola wrote no page, and says what becomes of its files.
pub fn settle(entries: &mut [Entry]) {
    let sections = Sections::of(entries);
    for entry in entries {
        if sections.is_in_draft(entry) || !sections.renders(entry) {
            entry.source.withhold();
        }
        // `render = false` spares a section its list. Its files and its pages are still published.
        let is_unrendered = entry.is_section() && entry.source.flag("render") == Some(false);
        if is_unrendered {
            entry.source.remove(&["render"]);
        }
        if entry.is_index() {
            entry.files = if entry.source.is_withheld() { Files::Kept } else { Files::Published };
        }
        let is_empty_home = entry.folder().is_empty() && entry.source.body.trim().is_empty();
        if is_unrendered && !is_empty_home {
            entry.source.set("render", "false");
        }
    }
}

impl Sections {
    fn of(entries: &[Entry]) -> Self {
        let sections = entries.iter().filter(|entry| entry.is_section());
        let described = sections.map(|entry| {
            (entry.language.clone(), entry.folder().to_owned(), entry.source.front_matter.clone())
        });
        Self(described.collect())
    }

    /// Whether the entry lies in a draft section. One that is a draft in any language makes Zola
    /// skip its whole folder.
    fn is_in_draft(&self, entry: &Entry) -> bool {
        let mut drafts =
            self.0.iter().filter(|(_, _, front_matter)| content::is_draft(front_matter));
        drafts.any(|(_, folder, _)| ancestors(entry.folder()).any(|above| above == folder))
    }

    /// Whether Zola writes the page. It writes none that its section cannot sort. But a
    /// `transparent` section also hands its pages to the section above it, which may be able to.
    fn renders(&self, entry: &Entry) -> bool {
        if entry.is_section() {
            return true;
        }
        for folder in ancestors(split_name(entry.page()).0) {
            let Some(front_matter) = self.front_matter(entry, folder) else { return true };
            if can_sort(front_matter, entry) {
                return true;
            }
            if values::flag(front_matter, "transparent") != Some(true) {
                break;
            }
        }
        false
    }

    /// Returns the front matter of a folder's section in the entry's language.
    fn front_matter(&self, entry: &Entry, folder: &str) -> Option<&Value> {
        let found =
            self.0.iter().find(|(language, own, _)| *language == entry.language && own == folder);
        found.map(|(_, _, front_matter)| front_matter)
    }
}

/// Whether the page has the key by which the section sorts.
fn can_sort(section: &Value, page: &Entry) -> bool {
    let has = |key: &str| page.source.front_matter.get(key).is_some();
    match values::text(section, &["sort_by"]) {
        Some("date") => has("date") || page.is_dated(),
        Some("update_date") => has("date") || page.is_dated() || has("updated"),
        Some("title" | "title_bytes") => has("title"),
        Some("weight") => has("weight"),
        _ => true,
    }
}
