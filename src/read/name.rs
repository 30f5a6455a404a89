//! Reads what a source's path says: its date, the words of its title, and its id.

use std::sync::LazyLock;

use chrono::{Datelike, NaiveDate};
use regex::Regex;

use crate::names::SECTION_INDEX;
use crate::read::date::Date;
use crate::text;
use crate::text::slug::{page_id, slug};
use crate::text::url::{split_extension, split_name};

static DATE: LazyLock<Regex> =
    LazyLock::new(|| text::pattern("^[0-9]{4}[-_.][0-9]{1,2}[-_.][0-9]+"));

const SEPARATORS: [char; 4] = [' ', '-', '_', '.'];

/// A source's path, taken apart. The word `DRAFT` is gone from every piece.
#[derive(Debug, PartialEq)]
pub struct Name {
    /// The path below the top folder, without the extension.
    pub path: String,
    /// The date that a post's name begins with. The error holds the text of an impossible one, such
    /// as `2024-02-30`.
    pub date: Option<Result<NaiveDate, String>>,
    /// The name of the file, or of the folder for an `index`, without any date.
    pub words: String,
    /// Whether the words have spaces between them, as in `2024-01-15 Low Water.md`. They are then
    /// the title as it was typed.
    pub spaced: bool,
    /// Whether the file stands for its folder, as `index.md` does.
    pub is_index: bool,
}

impl Name {
    /// Takes apart the path of a page, which counts from `_pages`.
    pub fn of_page(inner: &str) -> Self {
        let path = without_draft(split_extension(inner).0);
        let (folder, stem) = split_name(&path);
        let is_index = is_index(stem);
        let words = if is_index { split_name(folder).1 } else { stem }.to_owned();
        Self { spaced: words.contains(' '), date: None, words, is_index, path }
    }

    /// Takes apart the path of a post, which counts from `_posts` or `_drafts`.
    pub fn of_post(inner: &str) -> Self {
        let mut name = Self::of_page(inner);
        let folder = split_name(split_name(&name.path).0).1;
        if name.words == SECTION_INDEX && is_dated(folder) {
            name.words = folder.into();
            name.is_index = true;
        }
        if let Some(found) = DATE.find(&name.words) {
            let rest = &name.words[found.end()..];
            name.date = Some(calendar_date(found.as_str()).ok_or_else(|| found.as_str().into()));
            name.spaced = rest.starts_with(' ');
            name.words = match rest.strip_prefix(' ') {
                Some(title) => title.trim().trim_start_matches("- ").into(),
                None => rest.trim_start_matches(SEPARATORS).into(),
            };
        }
        name
    }

    /// Returns the id of a page, such as `notes/moss`. `chosen` is the `slug` of its front matter.
    pub fn page_id(&self, chosen: Option<&str>) -> String {
        let path = self.page_path();
        let parent = split_name(path).0;
        match chosen.map(|chosen| chosen.trim_matches('/')) {
            Some(chosen) if parent.is_empty() => page_id(chosen),
            Some(chosen) => page_id(&format!("{parent}/{chosen}")),
            None if path.is_empty() || path.eq_ignore_ascii_case("home") => "home".into(),
            None => page_id(path),
        }
    }

    /// Returns the path, or that of the folder for an `index`.
    pub fn page_path(&self) -> &str {
        if self.is_index { split_name(&self.path).0 } else { &self.path }
    }

    /// Returns the id of a post, such as `blog/2024/01/15/low-water`. `given` and `chosen` are the
    /// `date` and the `slug` of its front matter.
    pub fn post_id(&self, given: Option<Date>, chosen: Option<&str>) -> String {
        let slug = slug(chosen.unwrap_or(&self.words));
        match self.day_folder(given) {
            Some(folder) if slug.is_empty() => folder,
            Some(folder) => format!("{folder}/{slug}"),
            None if slug.is_empty() => "blog/untitled".into(),
            None => format!("blog/{slug}"),
        }
    }

    /// Returns the start of a post's id, such as `blog/2024/01/15`. The date in the name wins over
    /// the one that is `given`.
    pub fn day_folder(&self, given: Option<Date>) -> Option<String> {
        let named = self.date.clone().and_then(Result::ok);
        let day = named.or(given.map(|date| date.date_naive()))?;
        Some(format!("blog/{:04}/{:02}/{:02}", day.year(), day.month(), day.day()))
    }
}

fn calendar_date(written: &str) -> Option<NaiveDate> {
    let mut numbers = written.split(SEPARATORS).map(|number| number.parse::<u16>().ok());
    let mut next = || numbers.next().flatten();
    NaiveDate::from_ymd_opt(next()?.into(), next()?.into(), next()?.into())
}

/// Whether a file's name, without its extension, is `index`. The word `DRAFT` may stand beside it.
pub fn is_index(stem: &str) -> bool {
    stem.eq_ignore_ascii_case("index")
        || (stem.contains("DRAFT") && remove_word(stem).eq_ignore_ascii_case("index"))
}

/// Whether a path marks its file as a draft.
pub fn is_draft_path(path: &str) -> bool {
    path.contains("DRAFT") || path.split('/').any(is_drafts_folder)
}

/// Whether a folder's name is `_drafts`, in any letter case.
pub fn is_drafts_folder(name: &str) -> bool {
    name.eq_ignore_ascii_case("_drafts")
}

/// Whether the name of a file or folder begins with a date.
pub fn is_dated(name: &str) -> bool {
    DATE.is_match(&remove_word(name))
}

/// Returns the path as it will be once the draft is published: without `DRAFT` and without any
/// `_drafts` folder.
pub fn without_draft(path: &str) -> String {
    if !path.contains("DRAFT") && !split_name(path).0.split('/').any(is_drafts_folder) {
        return path.into();
    }
    let mut names: Vec<String> =
        path.split('/').filter(|name| !is_drafts_folder(name)).map(remove_word).collect();
    // A file that is called only `DRAFT` still needs a name. A folder of that name is just left
    // out.
    if let Some(file) = names.last_mut().filter(|file| file.is_empty()) {
        file.push_str("untitled");
    }
    names.retain(|name| !name.is_empty());
    names.join("/")
}

/// Removes the word `DRAFT` with its brackets and one of its separators. `DRAFTING` is another
/// word, and stays.
fn remove_word(name: &str) -> String {
    let mut pieces = name.split("DRAFT");
    let mut kept = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let after = piece.strip_prefix('S').filter(|rest| !rest.starts_with(char::is_alphabetic));
        let mut after = after.unwrap_or(piece);
        if after.starts_with(char::is_uppercase) {
            kept.extend(["DRAFT", piece]);
            continue;
        }
        if kept.ends_with(['(', '[']) && after.starts_with([')', ']']) {
            kept.pop();
            after = &after[1..];
        }
        if after.is_empty() {
            kept.truncate(kept.trim_end_matches(SEPARATORS).len());
        } else if kept.trim_matches(SEPARATORS).is_empty() {
            kept = after.trim_start_matches(SEPARATORS).into();
        } else if kept.ends_with(SEPARATORS) {
            kept.push_str(after.trim_start_matches(SEPARATORS));
        } else {
            kept.push_str(after);
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_date_is_read() {
        for (path, words, spaced) in [
            ("2024-03-01 My Title.html", "My Title", true),
            ("2024-3-1-a.md", "a", false),
            ("2024_03_01 A.html", "A", true),
            ("2024.03.01 - A.html", "A", true),
            ("2024-03-01.md", "", false),
            ("old/2024-03-01-trip/INDEX.md", "trip", false),
            ("DRAFT 2024-03-01 A.md", "A", true),
        ] {
            let name = Name::of_post(path);
            assert_eq!(name.date, NaiveDate::from_ymd_opt(2024, 3, 1).map(Ok), "{path}");
            assert_eq!((&*name.words, name.spaced), (words, spaced), "{path}");
        }
    }

    #[test]
    fn impossible_dates_are_told_from_missing_ones() {
        assert_eq!(Name::of_post("2024-02-30-a.md").date, Some(Err("2024-02-30".into())));
        assert_eq!(Name::of_post("2024-02-011.md").words, "");
        assert_eq!(Name::of_post("notes.md").date, None);
    }

    #[test]
    fn the_word_draft_leaves_no_trace() {
        for (path, published) in [
            ("shop DRAFT", "shop"),
            ("DRAFT-shop", "shop"),
            ("a-DRAFT-b", "a-b"),
            ("shop (DRAFT)", "shop"),
            ("[DRAFT] shop", "shop"),
            ("DRAFTS/music/a.DRAFT", "music/a"),
            ("DRAFTING", "DRAFTING"),
            ("a/DRAFT", "a/untitled"),
        ] {
            assert_eq!(without_draft(path), published);
        }
    }
}
