//! Decides whether a source is published. Nothing else in totem makes that decision.

use std::path::Path;
use std::sync::OnceLock;

use foldhash::HashSet;

use crate::diagnostic::Sink;
use crate::disk;
use crate::model::file::SiteFile;
use crate::model::section::Section;
use crate::model::settings::Settings;
use crate::names::MARKDOWN;
use crate::read::date::{self, Date, DateError};
use crate::read::field::{self, Field};
use crate::read::metadata::Metadata;
use crate::read::privacy::{self, Wish};
use crate::syntax::{comments, placeholder, samples};
use crate::text::url::has_extension;

pub enum Verdict {
    Published,
    Unlisted,
    /// By its path, or by totem's own `draft` or `published`.
    Draft,
    /// By another key or by its date. The text says which, for the `withheld` note.
    Withheld(String),
}

impl Verdict {
    pub fn is_draft(&self) -> bool {
        matches!(self, Self::Draft | Self::Withheld(_))
    }
}

/// A source as far as it bears on the decision.
pub struct Candidate<'a> {
    pub file: &'a SiteFile,
    pub metadata: &'a Metadata,
    /// The `<meta>` tags in its content.
    pub tags: &'a [Field],
    pub content: &'a str,
}

pub struct Judge<'a> {
    root: &'a Path,
    settings: &'a Settings,
    parts: Vec<SiteFile>,
    /// Read only once some source has a key that would withhold it.
    shown_by_parts: OnceLock<HashSet<String>>,
}

impl<'a> Judge<'a> {
    pub fn new(root: &'a Path, settings: &'a Settings, files: &[SiteFile]) -> Self {
        let parts = files.iter().filter(|file| file.is_markup_part()).cloned().collect();
        Self { root, settings, parts, shown_by_parts: OnceLock::new() }
    }

    pub fn verdict(&self, source: &Candidate) -> Verdict {
        if source.file.draft || source.metadata.draft {
            return Verdict::Draft;
        }
        let mut verdict = Verdict::Published;
        for field in source.metadata.others.iter().chain(source.tags) {
            let Some(wish) = privacy::wish(field) else { continue };
            if self.is_shown(field, source) {
                continue;
            }
            if wish == Wish::Unlist {
                verdict = Verdict::Unlisted;
            } else if let Some(reason) = self.reason(&field.key, wish) {
                return Verdict::Withheld(reason);
            }
        }
        if self.settings.schedule && self.is_scheduled(source) {
            return Verdict::Withheld("it is left out until its date".into());
        }
        verdict
    }

    /// Nothing if the wish is a date that allows publishing now.
    fn reason(&self, key: &str, wish: Wish) -> Option<String> {
        let (Wish::From(written) | Wish::Until(written)) = wish else {
            return Some(format!("it is left out by its key `{key}`"));
        };
        let readings = match date::arrival(written) {
            Ok(date) => vec![date],
            Err(DateError::Ambiguous(a, b)) => [a, b].map(date::earliest_start).into(),
            Err(DateError::Unreadable) => {
                return Some(format!("it is left out, since its `{key}` is no date"));
            }
        };
        let now = self.settings.now;
        match wish {
            Wish::From(_) if readings.iter().any(|date| *date > now) => {
                Some(format!("it is left out until its `{key}`, {written}"))
            }
            Wish::Until(_) if readings.iter().any(|date| *date <= now) => {
                Some(format!("it is left out since its `{key}`, {written}"))
            }
            _ => None,
        }
    }

    fn is_scheduled(&self, source: &Candidate) -> bool {
        source.file.is_source
            && source.file.folder.holds_posts()
            && arrival(source).is_some_and(|date| date > self.settings.now)
    }

    /// A key that readers are shown, as in `{PAGE_STATUS}`, is the author's own data.
    fn is_shown(&self, field: &Field, source: &Candidate) -> bool {
        let key = field::placeholder_name(&field.key);
        self.shown_by_parts().contains(&key)
            || shown_keys(source.file, source.content).contains(&key)
    }

    fn shown_by_parts(&self) -> &HashSet<String> {
        self.shown_by_parts.get_or_init(|| {
            let mut keys = HashSet::default();
            for part in &self.parts {
                let text = disk::text(self.root, &part.path, &Sink::default()).unwrap_or_default();
                keys.extend(shown_keys(part, &text));
            }
            keys
        })
    }
}

/// When a post's date has come: that of its header, of its `<meta>`, or else of its name.
fn arrival(source: &Candidate) -> Option<Date> {
    let in_header = source.metadata.date.as_ref().map(|(written, _)| &**written);
    let tag = source.tags.iter().find(|field| field.key == "date");
    let written = in_header.or_else(|| tag?.value.as_text());
    if let Some(Ok(date)) = written.map(date::arrival) {
        return Some(date);
    }
    source.file.name().date?.ok().map(date::earliest_start)
}

/// The `KEY` of each `{PAGE_KEY}` that would be filled in.
fn shown_keys(file: &SiteFile, text: &str) -> HashSet<String> {
    let is_markdown = has_extension(&file.key, MARKDOWN);
    let text = placeholder::with_braces(text).unwrap_or(text.into());
    let literal = samples::literal(&text, is_markdown, false);
    let comments = if is_markdown { comments::find(&text, false).comments } else { Vec::new() };
    placeholder::find(&text, b'{')
        .filter(|found| !text[..found.start()].ends_with('\\'))
        .filter(|found| samples::at(&literal, found.start()).is_none())
        .filter(|found| samples::at(&comments, found.start()).is_none())
        .filter_map(|found| Section::key(placeholder::name(&text, found)))
        .map(String::from)
        .collect()
}
