//! Decides whether a source is published. Nothing else in totem makes that decision.

use std::path::Path;

use super::shown::ShownKeys;
use crate::conventions::privacy;
use crate::conventions::privacy::Wish;
use crate::diagnostic::{Finding, Place, Rule};
use crate::front_matter::metadata::Metadata;
use crate::model::file::SiteFile;
use crate::model::settings::Settings;
use crate::read::date::{self, Date};
use crate::read::field::Field;

/// The decision on one source.
pub enum Verdict {
    Published,
    /// The source is published, but kept out of lists, menus and feeds.
    Unlisted,
    /// The source is a draft by its path, or by totem's own key `draft` or `published`.
    Draft,
    /// The source is withheld by another key or by its date. The text says which, for the
    /// `withheld` note.
    Withheld(String),
    /// The source is withheld by a key that may mark a draft and cannot be read. The warning says
    /// where.
    InDoubt(Finding),
}

impl Verdict {
    /// Whether a release leaves the source out.
    pub fn is_draft(&self) -> bool {
        !matches!(self, Self::Published | Self::Unlisted)
    }
}

/// The parts of a source that bear on the decision.
pub struct Candidate<'a> {
    pub file: &'a SiteFile,
    pub metadata: &'a Metadata,
    /// The `<meta>` tags in its content.
    pub tags: &'a [Field],
    /// The withholding keys that stand where totem reads no front matter.
    pub stray_keys: &'a [Field],
    pub content: &'a str,
}

/// Makes the decision for each source of one site.
pub struct Judge<'a> {
    settings: &'a Settings,
    shown_keys: ShownKeys<'a>,
}

impl<'a> Judge<'a> {
    /// Prepares to judge the sources among `files`.
    pub fn new(root: &'a Path, settings: &'a Settings, files: &[SiteFile]) -> Self {
        Self { settings, shown_keys: ShownKeys::new(root, settings, files) }
    }

    /// Decides whether a source is published.
    pub fn verdict(&self, source: &Candidate) -> Verdict {
        if source.file.draft || source.metadata.draft {
            return Verdict::Draft;
        }
        let mut verdict = Verdict::Published;
        for field in source.metadata.others.iter().chain(source.tags) {
            let Some(wish) = privacy::wish(field) else { continue };
            if self.is_own_data(field, source) {
                continue;
            }
            if wish == Wish::Unlist {
                verdict = Verdict::Unlisted;
            } else if wish.withholds_at(self.settings.now) {
                return withheld_by(source.file, field, wish);
            }
        }
        if let Some(field) = source.stray_keys.iter().find(|field| self.withholds(field)) {
            return in_doubt_of_stray_key(source.file, field);
        }
        if self.settings.schedule && self.is_scheduled(source) {
            return Verdict::Withheld("it is left out until its date".into());
        }
        verdict
    }

    /// Whether a key keeps its source from readers at the time of this build.
    pub fn withholds(&self, field: &Field) -> bool {
        privacy::withholds(field, self.settings.now)
    }

    fn is_scheduled(&self, source: &Candidate) -> bool {
        source.file.is_source
            && source.file.folder.holds_posts()
            && arrival(source).is_some_and(|date| date > self.settings.now)
    }

    /// Whether readers are shown the key, as in `{PAGE_STATUS}`, which makes it the author's own
    /// data. A date never counts as that, since authors show the day on which a post was published.
    fn is_own_data(&self, field: &Field, source: &Candidate) -> bool {
        let has_tags = !source.metadata.tags.is_empty();
        !privacy::holds_date(&field.key)
            && self.shown_keys.is_shown(&field.key, source.file, source.content, has_tags)
    }
}

/// Returns the verdict on a source that `wish` keeps from readers now.
fn withheld_by(file: &SiteFile, field: &Field, wish: Wish) -> Verdict {
    let key = &field.key;
    let reason = match wish {
        Wish::Unclear(expected) => {
            let message =
                format!("`{key}` cannot be read and may mark a draft, so this is left out");
            let help = format!("set it to {expected}, or rename the key if it is your own data");
            let place = Place::at(&file.path, field.offset);
            return Verdict::InDoubt(place.warning(Rule::FrontMatter, message, help));
        }
        Wish::From(written) | Wish::Until(written) if privacy::readings(written).is_none() => {
            format!("it is left out, since its `{key}` is no date")
        }
        Wish::From(written) => format!("it is left out until its `{key}`, {written}"),
        Wish::Until(written) => format!("it is left out since its `{key}`, {written}"),
        Wish::Withhold | Wish::Unlist => format!("it is left out by its key `{key}`"),
    };
    Verdict::Withheld(reason)
}

fn in_doubt_of_stray_key(file: &SiteFile, stray_key: &Field) -> Verdict {
    let message = format!(
        "`{}` stands outside the front matter and may mark a draft, so this is left out",
        stray_key.key
    );
    let help =
        "put the key between two lines of `---` at the very top, or remove it to publish this";
    let place = Place::at(&file.path, stray_key.offset);
    Verdict::InDoubt(place.warning(Rule::FrontMatter, message, help))
}

/// Returns the moment at which a post's date has come. The date is that of its front matter, of its
/// `<meta>`, or else of its name.
fn arrival(source: &Candidate) -> Option<Date> {
    let in_front_matter = source.metadata.date.as_ref().map(|(written, _)| &**written);
    let tag = source.tags.iter().find(|field| field.key == "date");
    let written = in_front_matter.or_else(|| tag?.value.as_text());
    if let Some(Ok(date)) = written.map(date::arrival) {
        return Some(date);
    }
    source.file.name().date?.ok().map(date::earliest_start)
}
