//! Finds out whether readers are shown a key of a source's front matter, as `{PAGE_STATUS}` shows
//! `status`.
//!
//! Such a key is the author's own data, and withholds nothing. A placeholder counts only in the
//! source itself, or in a part through which that source is written.

use std::ops::Range;
use std::path::Path;
use std::sync::OnceLock;

use foldhash::{HashMap, HashSet};

use crate::conventions::list_source::ListSource;
use crate::conventions::privacy;
use crate::diagnostic::Sink;
use crate::model::file::SiteFile;
use crate::model::section::Section;
use crate::model::settings::Settings;
use crate::names::{self, HTML};
use crate::read::field;
use crate::syntax::html::{Tag, Tokens};
use crate::syntax::{comments, html, placeholder, samples};
use crate::text::url::has_extension;
use crate::{disk, front_matter};

/// Answers that question for any source. It reads the parts only once some source has a key that
/// would withhold it.
pub struct ShownKeys<'a> {
    root: &'a Path,
    settings: &'a Settings,
    /// The parts, pages and posts that no path makes a draft.
    files: Vec<SiteFile>,
    /// The things that each part uses, by the part's name.
    parts: OnceLock<HashMap<String, Uses>>,
    /// The lists of all parts and published sources.
    lists: OnceLock<Vec<List>>,
}

/// The placeholders, parts and lists that one file uses.
#[derive(Default)]
struct Uses {
    /// The `KEY` of each `{PAGE_KEY}`.
    keys: HashSet<String>,
    parts: Vec<String>,
    lists: Vec<List>,
}

/// One `<totem-list>`.
#[derive(Clone)]
struct List {
    holds_pages: bool,
    holds_posts: bool,
    /// The parts through which each entry is written.
    parts: Vec<String>,
}

impl<'a> ShownKeys<'a> {
    /// Remembers the files, and reads none of them yet.
    pub fn new(root: &'a Path, settings: &'a Settings, files: &[SiteFile]) -> Self {
        let is_wanted = |file: &&SiteFile| file.is_markup_part() || (file.is_source && !file.draft);
        let files = files.iter().filter(is_wanted).cloned().collect();
        Self { root, settings, files, parts: OnceLock::new(), lists: OnceLock::new() }
    }

    /// Whether readers are shown this key of the source. `content` is the source's text below its
    /// front matter.
    pub fn is_shown(&self, key: &str, source: &SiteFile, content: &str, has_tags: bool) -> bool {
        let key = field::placeholder_name(key);
        let own = Uses::of(source, content);
        if own.keys.contains(&key) {
            return true;
        }
        if !self.parts().values().any(|part| part.keys.contains(&key)) {
            return false;
        }
        let is_post = source.folder.holds_posts();
        let mut parts = own.parts;
        parts.extend(["header", "footer", if is_post { "post" } else { "page" }].map(String::from));
        // The list of posts and the lists of tags need no `<totem-list>`.
        if is_post || has_tags {
            parts.push("post-item".into());
        }
        let may_hold = |list: &&List| if is_post { list.holds_posts } else { list.holds_pages };
        for list in self.lists().iter().filter(may_hold) {
            parts.extend(list.parts.iter().cloned());
        }
        self.any_shows(parts, &key)
    }

    /// Whether one of these parts shows the key, or a part that they include.
    fn any_shows(&self, mut pending: Vec<String>, key: &str) -> bool {
        let mut seen = HashSet::default();
        while let Some(name) = pending.pop() {
            let Some(part) = self.parts().get(&name) else { continue };
            if part.keys.contains(key) {
                return true;
            }
            if seen.insert(name) {
                pending.extend(part.parts.iter().cloned());
            }
        }
        false
    }

    fn parts(&self) -> &HashMap<String, Uses> {
        self.parts.get_or_init(|| {
            let mut files: Vec<&SiteFile> =
                self.files.iter().filter(|file| !file.is_source).collect();
            // Of two parts with one name, the one in HTML is used.
            files.sort_by_key(|file| has_extension(&file.key, HTML));
            let read =
                files.into_iter().map(|file| (file.part_name(), Uses::of(file, &self.text(file))));
            read.collect()
        })
    }

    fn lists(&self) -> &[List] {
        self.lists.get_or_init(|| {
            let mut lists = Vec::new();
            for file in &self.files {
                let text = self.text(file);
                if text.contains("<totem-list") && !self.may_be_withheld(file, &text) {
                    lists.extend(Uses::of(file, &text).lists);
                }
            }
            lists
        })
    }

    fn may_be_withheld(&self, file: &SiteFile, text: &str) -> bool {
        let Ok((fields, _)) = front_matter::parse(&file.path, text) else { return true };
        fields.iter().any(|field| privacy::withholds(field, self.settings.now))
    }

    /// Returns a file's text, which is empty if the file cannot be read. That fault is reported
    /// where the file is used.
    fn text(&self, file: &SiteFile) -> String {
        disk::text(self.root, &file.path, &Sink::default()).unwrap_or_default()
    }
}

impl List {
    fn begun_by(tag: &Tag) -> Self {
        let of = tag.get("of");
        let source = of.as_deref().map_or(ListSource::Posts(""), ListSource::read);
        Self {
            holds_pages: matches!(source, ListSource::Pages(_) | ListSource::Everything),
            holds_posts: matches!(source, ListSource::Posts(_) | ListSource::Everything),
            parts: if tag.self_closing { vec!["post-item".into()] } else { Vec::new() },
        }
    }
}

impl Uses {
    fn of(file: &SiteFile, text: &str) -> Self {
        let text = active_text(text, names::is_markdown(&file.key));
        let mut uses = Self::default();
        let tokens = html::tokenise(&text);
        let mut open_list: Option<List> = None;
        let of_rows = lists_of_rows(&text, &tokens);
        for found in placeholder::find(&text, b'{') {
            let is_of_row = of_rows.iter().any(|list| list.contains(&found.start()));
            if !is_of_row && !text[..found.start()].ends_with('\\') {
                uses.keys.extend(Section::key(placeholder::name(&text, found)).map(String::from));
            }
        }
        for tag in tokens.tags(&text) {
            if tag.opens("totem-list") {
                uses.lists.extend(open_list.replace(List::begun_by(&tag)));
            } else if tag.opens("totem-include") {
                let parts = open_list.as_mut().map_or(&mut uses.parts, |list| &mut list.parts);
                parts.extend(tag.get("part").as_deref().map(SiteFile::included_name));
            }
            if tag.closes("totem-list") || (tag.opens("totem-list") && tag.self_closing) {
                uses.lists.extend(open_list.take());
            }
        }
        uses
    }
}

/// Returns the range of each list that may be of a data file. A placeholder in there is a column,
/// and no key of any source.
fn lists_of_rows(text: &str, tokens: &Tokens) -> Vec<Range<usize>> {
    let mut ranges = Vec::new();
    let mut open: Vec<Option<usize>> = Vec::new();
    for tag in tokens.tags(text) {
        if tag.opens("totem-list") && !tag.self_closing {
            let of = tag.get("of").unwrap_or_default();
            let has_placeholder = placeholder::find(&of, b'{').next().is_some();
            let may_be_data =
                has_placeholder || matches!(ListSource::read(&of), ListSource::Data(_));
            open.push(may_be_data.then_some(tag.span.end()));
        } else if tag.closes("totem-list") {
            ranges.extend(open.pop().flatten().map(|start| start..tag.span.start()));
        }
    }
    ranges
}

/// Returns the text with its placeholders in braces, and with spaces in place of its code and
/// comments.
fn active_text(text: &str, is_markdown: bool) -> String {
    let mut text = placeholder::with_braces(text).unwrap_or(text.into());
    if is_markdown {
        text = samples::blanked(&text, &comments::find(&text, false).comments).into();
    }
    samples::blanked(&text, &samples::literal(&text, is_markdown, false)).into()
}
