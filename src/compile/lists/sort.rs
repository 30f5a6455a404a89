//! Puts a list's entries in the order that its `sort` asks for.

use std::cmp::Reverse;

use chrono::Datelike;

use super::data::{DataFile, Row};
use super::select::{Entry, Selection, Subject};
use crate::compile::scope::Scope;
use crate::diagnostic::Rule;
use crate::model::context::{Context, Spot};
use crate::model::id::SectionId;
use crate::read::column::{self, Doubt, SortValue};
use crate::read::number::DecimalMark;

/// The key for the reading order.
pub const ORDER: &str = "ORDER";

/// The value of a `sort` attribute.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Sort {
    /// The key as it stands in a placeholder, such as `UPDATED`.
    pub key: String,
    pub is_falling: bool,
}

impl Sort {
    /// Reads a value such as `title` or `-updated`. `spell` gives a key as it stands in a
    /// placeholder.
    pub fn read(written: &str, spell: fn(&str) -> String) -> Self {
        let falling = written.strip_prefix('-');
        Self { key: spell(falling.unwrap_or(written).trim()), is_falling: falling.is_some() }
    }

    /// Sorts sections. Those with equal values keep their order.
    pub fn sections(&self, scope: &Scope, mut sections: Vec<SectionId>) -> Selection {
        let catalog = scope.catalog();
        if self.key == "DATE" && !self.is_falling {
            // Posts of one day are listed from the last name, and must now come from the first.
            sections.sort_by_key(|section| catalog.is_post(*section).then_some(Reverse(*section)));
        }
        let values = self.values(scope, &sections);
        let entries = sections.iter().map(|section| Entry::of_section(catalog, *section)).collect();
        let mut sorted = self.arrange(entries, values);
        if self.key == ORDER {
            // A page's rank says nothing about a post's weight, so the posts follow the pages.
            sorted.entries.sort_by_key(|entry| matches!(entry.subject, Subject::Section(section) if catalog.is_post(section)));
        }
        sorted
    }

    /// Sorts rows of a data file. Without a column of that name, `order` is the file's order.
    pub fn rows(&self, cx: Context, data: &DataFile, rows: &[Row]) -> Selection {
        let entries = rows.iter().copied().map(Entry::of_row).collect();
        let Some(column) = data.column(&self.key) else {
            return self.arrange(
                entries,
                rows.iter().map(|row| SortValue::Number(row.index as f64)).collect(),
            );
        };
        // The whole column is read, since a row that is not chosen may settle how the others are.
        let texts = data.rows.texts(column);
        let mark = if data.rows.has_semicolons { DecimalMark::Comma } else { DecimalMark::Point };
        let (values, doubts) = if ["TITLE", "NAME"].contains(&&*self.key) {
            (texts.into_iter().map(SortValue::text).collect(), Vec::new())
        } else {
            column::sort_values(&texts, mark)
        };
        doubts.into_iter().for_each(|doubt| report(cx, data.spot(doubt.index, column), doubt));
        self.arrange(entries, rows.iter().map(|row| values[row.index].clone()).collect())
    }

    /// Sorts entries by their `values`. An entry whose value is a date takes that date's year.
    fn arrange(&self, entries: Vec<Entry>, values: Vec<SortValue>) -> Selection {
        let has_dates = values.iter().any(|value| matches!(value, SortValue::Date(_)));
        let mut pairs = Vec::from_iter(entries.into_iter().zip(values));
        pairs.sort_by(|(_, a), (_, b)| a.compare(b, self.is_falling));
        let dated = |(entry, value): (Entry, SortValue)| match value {
            SortValue::Date(date) => Entry { year: Some(date.year()), ..entry },
            _ if has_dates => Entry { year: None, ..entry },
            _ => entry,
        };
        Selection { entries: pairs.into_iter().map(dated).collect(), is_by_date: has_dates }
    }

    fn values(&self, scope: &Scope, sections: &[SectionId]) -> Vec<SortValue> {
        let typed = sections.iter().map(|section| self.typed_value(scope, *section)).collect();
        if let Some(values) = typed {
            return values;
        }
        let catalog = scope.catalog();
        let text = |section: &SectionId| {
            let digest = || scope.job.shared.templates.digest(*section);
            catalog[*section].value(&self.key, scope.cx().settings, digest).unwrap_or_default()
        };
        let texts: Vec<String> = sections.iter().map(text).collect();
        let (values, doubts) = column::sort_values(
            &Vec::from_iter(texts.iter().map(|text| text.trim())),
            DecimalMark::Point,
        );
        for doubt in doubts {
            let section = &catalog[sections[doubt.index]];
            let offset = section.values.get(&self.key).map_or(0, |(_, offset)| *offset);
            report(
                scope.cx(),
                section.file.map_or(Spot::BUILT_IN, |file| Spot::new(file, offset)),
                doubt,
            );
        }
        values
    }

    /// Returns the section's value for one of the keys whose type totem knows.
    fn typed_value(&self, scope: &Scope, id: SectionId) -> Option<SortValue> {
        let catalog = scope.catalog();
        let section = &catalog[id];
        let value = match &*self.key {
            "DATE" => section.date.map(SortValue::Date),
            "UPDATED" => section.updated.map(SortValue::Date),
            "TITLE" => Some(SortValue::text(&section.title)),
            ORDER if catalog.is_post(id) => section.properties.weight.map(SortValue::Number),
            ORDER => catalog.place(id).map(|place| SortValue::Number(place.rank as f64)),
            _ => return None,
        };
        Some(value.unwrap_or(SortValue::Missing))
    }
}

/// Reports a value that is ambiguous or cannot be read.
pub fn report(cx: Context, spot: Spot, doubt: Doubt) {
    let rule = if doubt.is_date { Rule::BadDate } else { Rule::Include };
    cx.warn(spot, rule, doubt.message, doubt.help);
}
