//! The data files that lists show, and the values of their rows.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, OnceLock};

use foldhash::HashMap;

use super::sort::{self, ORDER};
use super::vocabulary::Vocabulary;
use crate::compile::scope::Scope;
use crate::compile::values::PlaceholderValue;
use crate::diagnostic::{Finding, Level, Rule};
use crate::model::context::{Context, Spot};
use crate::model::id::FileId;
use crate::names::DATA_FOLDER;
use crate::read::column;
use crate::read::date::{self, Date};
use crate::read::rows::Rows;
use crate::text::{nearest, nfc, non_empty, url};

/// The columns that stand in for a key which a file lacks, so that `post-item.html` can show a row.
const SYNONYMS: [(&str, &[&str]); 4] = [
    ("TITLE", &["NAME"]),
    ("LINK", &["URL", "HREF"]),
    ("TAGS", &["TAG", "CATEGORIES", "CATEGORY"]),
    ("LANG", &["LANGUAGE"]),
];
/// The columns that hold dates, as these keys do in front matter.
const DATE_KEYS: [&str; 2] = ["DATE", "UPDATED"];

/// How many columns the advice for an unknown one looks at.
const COLUMNS_NAMED: usize = 100;

/// The data files that have been read. Each is read once, however many lists show it.
#[derive(Default)]
pub struct DataFiles(Mutex<HashMap<FileId, Arc<OnceLock<Arc<DataFile>>>>>);

/// One data file.
pub struct DataFile {
    pub file: FileId,
    pub rows: Rows,
    /// The date in each row, for each of the [`DATE_KEYS`] that is a column.
    dates: HashMap<&'static str, Vec<Option<Date>>>,
    /// The columns, tags and languages that a list of this file may name.
    pub vocabulary: Vocabulary,
}

/// One row of a data file.
#[derive(Clone, Copy)]
pub struct Row<'d> {
    pub data: &'d DataFile,
    pub index: usize,
}

impl DataFiles {
    /// Returns a data file, and reads it if this is its first use.
    pub fn get(&self, cx: Context, file: FileId) -> Arc<DataFile> {
        let known = self.0.lock().expect("no holder panics").entry(file).or_default().clone();
        known.get_or_init(|| DataFile::read(cx, file).into()).clone()
    }
}

/// Returns the keys that the path in a list's `of` may stand for: beside the file in which it is
/// written, beside the section's source, in `_data`, and from the site's root.
pub fn keys_for_path(scope: &Scope, written_in: Spot, path: &str) -> Vec<String> {
    let files = [written_in.file(), scope.catalog()[scope.section].file].into_iter().flatten();
    let beside = files.map(|file| url::split_name(&scope.cx().sources[file].key).0);
    let folders = beside.filter(|_| !path.starts_with('/')).chain([DATA_FOLDER, "_pages", ""]);
    folders.filter_map(|folder| url::join(folder, &nfc(path))).collect()
}

impl DataFile {
    /// Reads the file, and reports its faults. One that cannot be read has no rows.
    fn read(cx: Context, file: FileId) -> Self {
        let text = cx.sources.text(file, cx.sink).unwrap_or_else(|fault| {
            cx.sink.add(Finding { level: Level::Warning, ..fault });
            String::new()
        });
        let mut rows = Rows::read(&cx.sources[file].key, &text).unwrap_or_else(Rows::unreadable);
        for fault in rows.faults.drain(..) {
            cx.warn(Spot::new(file, fault.offset), Rule::Include, fault.message, fault.help);
        }
        let mut data =
            Self { file, rows, dates: HashMap::default(), vocabulary: Vocabulary::default() };
        for key in DATE_KEYS {
            let Some(column) = data.column(key) else { continue };
            let (dates, doubts) = column::dates(&data.rows.texts(column));
            doubts
                .into_iter()
                .for_each(|doubt| sort::report(cx, data.spot(doubt.index, column), doubt));
            data.dates.insert(key, dates);
        }
        Self { vocabulary: data.gather_names(cx), ..data }
    }

    fn gather_names(&self, cx: Context) -> Vocabulary {
        let mut names = Vocabulary::default();
        let stand_ins =
            SYNONYMS.iter().map(|(key, _)| *key).filter(|key| self.column(key).is_some());
        let keys = self.rows.columns.iter().map(String::as_str).chain(stand_ins).chain([ORDER]);
        names.keys = BTreeSet::from_iter(keys.map(str::to_lowercase));
        names.add_tags(self.all().flat_map(Row::tags));
        names.add_languages(self.all().map(|row| row.language(cx)));
        names
    }

    /// Returns every row, in the file's order.
    pub fn all(&self) -> impl Iterator<Item = Row<'_>> {
        (0..self.rows.count()).map(|index| Row { data: self, index })
    }

    /// Returns the column for a key. Without any other, the first column is the title.
    pub fn column(&self, key: &str) -> Option<usize> {
        self.rows.column(key).or_else(|| {
            let (_, synonyms) = SYNONYMS.iter().find(|(known, _)| *known == key)?;
            let named = synonyms.iter().find_map(|name| self.rows.column(name));
            named.or((key == "TITLE" && !self.rows.columns.is_empty()).then_some(0))
        })
    }

    /// Returns the column that a key may be a misspelling of.
    pub fn column_near(&self, key: &str) -> Option<&str> {
        nearest(key, self.rows.columns.iter().map(String::as_str).take(COLUMNS_NAMED))
    }

    /// Reports the placeholder `name`, which ends in a `key` that is no column.
    pub fn report_unknown_column(&self, cx: Context, name: &str, key: &str, spot: Spot) {
        let prefix = name.strip_suffix(key).unwrap_or_default();
        let spelled = |column: &str| format!("`{prefix}{column}`");
        let all = self.rows.columns.iter().take(COLUMNS_NAMED).map(|column| spelled(column));
        let help = match self.column_near(key) {
            Some(near) => format!("did you mean {}?", spelled(near)),
            None => format!("use one of {}", Vec::from_iter(all).join(", ")),
        };
        let message = format!("{} has no column for `{name}`", cx.sources[self.file].path);
        cx.warn(spot, Rule::UnknownPlaceholder, message, help);
    }

    /// Returns the position of a cell in the file.
    pub fn spot(&self, row: usize, column: usize) -> Spot {
        Spot::new(self.file, self.rows.cell(row, column).map_or(0, |cell| cell.offset))
    }
}

impl<'d> Row<'d> {
    /// Returns the text for the placeholder `PAGE_<key>`, or `None` if the file has no such column.
    /// A date is shown as a post's is.
    pub fn value(self, scope: &Scope, key: &str) -> Option<PlaceholderValue> {
        if key == "DATE_ISO" && self.data.column(key).is_none() {
            self.data.column("DATE")?;
            let text = self.date("DATE").map(|date| date.date_naive().to_string());
            return Some(PlaceholderValue { text: text.unwrap_or_default(), origin: None });
        }
        let column = self.data.column(key)?;
        let written = self.data.rows.text(self.index, column);
        // A year or a month alone has no day to show.
        let text = match self.date(key).filter(|_| date::parse_period(written).is_none()) {
            Some(date) => scope.words().show_date(date, &scope.cx().settings.date_format),
            None => written.into(),
        };
        Some(PlaceholderValue { text, origin: Some(self.data.spot(self.index, column)) })
    }

    /// Returns the row's date for one of the [`DATE_KEYS`].
    pub fn date(self, key: &str) -> Option<Date> {
        self.data.dates.get(key)?[self.index]
    }

    /// Returns the row's tags.
    pub fn tags(self) -> impl Iterator<Item = &'d str> {
        self.text("TAGS").split([',', ';', '，', '、']).map(str::trim).filter(|tag| !tag.is_empty())
    }

    /// Returns the row's language tag, or else the site's.
    pub fn language<'a>(self, cx: Context<'a>) -> &'a str
    where
        'd: 'a,
    {
        non_empty(self.text("LANG")).unwrap_or(&cx.settings.language)
    }

    fn text(self, key: &str) -> &'d str {
        self.data.column(key).map_or("", |column| self.data.rows.text(self.index, column))
    }
}
