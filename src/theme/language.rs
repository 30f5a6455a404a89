//! A language: the words that totem writes, the names of months and days, and the direction.

use std::collections::BTreeMap;
use std::fmt::Write;

use chrono::Locale;
use chrono::format::{Item, StrftimeItems};

use super::date_format;
use crate::read::date::Date;
use crate::read::toml;
use crate::text::language_tag;

macro_rules! words {
    ($($code:literal)*) => { [$(($code, include_str!(concat!("words/", $code, ".toml")))),*] };
}

/// The words of each language. English has every key, and stands in for whatever another language
/// lacks.
const WORDS: [(&str, &str); 14] =
    words!("en" "de" "fr" "es" "pt" "it" "nl" "pl" "ru" "ja" "zh" "zh-hant" "ko" "ar");
const RIGHT_TO_LEFT: &str =
    "ar arc ary arz azb bal ckb dv fa glk he iw ji ks lrc mzn nqo pnb prs ps rhg sd syr ug ur yi";
const RIGHT_TO_LEFT_SCRIPTS: [&str; 8] =
    ["adlm", "arab", "aran", "hebr", "nkoo", "rohg", "syrc", "thaa"];
/// The locale for each language whose usual one is not found by the search in [`locale`].
const USUAL_LOCALES: [(&str, &str); 7] = [
    ("ar", "ar_EG"),
    ("iw", "he_IL"),
    ("no", "nb_NO"),
    ("sr", "sr_RS"),
    ("sv", "sv_SE"),
    ("ur", "ur_PK"),
    ("zh", "zh_CN"),
];

/// The words and the date names of one language.
pub struct Language {
    /// The language's [`language_tag::written_language`].
    name: String,
    words: BTreeMap<String, String>,
    /// The locale for the names of months and days. It is `None` for English, and for a language
    /// that the library lacks.
    locale: Option<Locale>,
    /// Whether this is the language of a section, and the site has another.
    is_guest: bool,
}

impl Language {
    /// Loads the language for a tag such as `fr-CA`.
    pub fn new(code: &str) -> Self {
        let code = language_tag::plain(code);
        let base = code.split('-').next().unwrap_or_default();
        let name = language_tag::written_language(&code);
        let tables = WORDS.iter().filter(|(known, _)| *known == "en" || *known == name);
        let fields =
            tables.flat_map(|(_, text)| toml::parse(text, 0).expect("totem's own words are valid"));
        let words =
            fields.filter_map(|field| Some((field.key, field.value.as_text()?.into()))).collect();
        let locale = (base != "en").then(|| locale(base, &code)).flatten();
        Self { name, words, locale, is_guest: false }
    }

    /// Loads the language for a section with this tag, in a site whose language is `self`. It is
    /// `None` if the site's language serves, or if totem knows nothing of the other.
    pub fn guest(&self, code: &str) -> Option<Self> {
        let guest = Self { is_guest: true, ..Self::new(code) };
        if guest.name == self.name {
            return None;
        }
        if WORDS.iter().any(|(known, _)| *known == guest.name) {
            return Some(guest);
        }
        // Only the names of months and days are known, so the site's words stand in.
        let mut words = self.words.clone();
        words.insert("long_date".into(), guest["long_date"].into());
        guest.locale.is_some().then_some(Self { words, ..guest })
    }

    /// Returns the key of every word.
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.words.keys().map(String::as_str)
    }

    /// Returns the word with this key.
    pub fn get(&self, key: &str) -> Option<&str> {
        self.words.get(key).map(String::as_str)
    }

    /// Replaces a word, as `[words]` in the settings asks.
    pub fn set(&mut self, key: &str, text: &str) {
        self.words.insert(key.into(), text.into());
    }

    /// Returns a word with a number in the place of its `{n}`.
    pub fn numbered(&self, key: &str, number: usize) -> String {
        self[key].replace("{n}", &number.to_string())
    }

    /// Returns a date in the site's `date_format`. A format such as `%d de %B` belongs to the
    /// site's language, so another language uses its own.
    pub fn show_date(&self, date: Date, format: &str) -> String {
        if self.is_guest && date_format::has_words(&Vec::from_iter(StrftimeItems::new(format))) {
            return self.long_date(date);
        }
        self.date(date, format).unwrap_or_default()
    }

    /// Returns a date as the language writes it in prose.
    pub fn long_date(&self, date: Date) -> String {
        self.date(date, &self["long_date"]).unwrap_or_default()
    }

    /// Formats a date with strftime's `format`. Returns `None` if the format is not valid.
    pub fn date(&self, date: Date, format: &str) -> Option<String> {
        // A few locales spell `%c` or `%x` in ways that chrono cannot write.
        self.locale
            .and_then(|locale| self.date_in_locale(date, format, locale))
            .or_else(|| written(date.format(format)))
    }

    fn date_in_locale(&self, date: Date, format: &str, locale: Locale) -> Option<String> {
        let mut items: Vec<Item> = StrftimeItems::new_with_locale(format, locale).parse().ok()?;
        date_format::spell_with_signs(&mut items, &self.name);
        written(date.format_localized_with_items(items.iter(), locale))
    }
}

impl std::ops::Index<&str> for Language {
    type Output = str;

    fn index(&self, key: &str) -> &str {
        &self.words[key]
    }
}

/// Returns a formatted date as text. Unlike `to_string`, this does not panic on a faulty format.
fn written(date: impl std::fmt::Display) -> Option<String> {
    let mut text = String::with_capacity(32);
    write!(text, "{date}").ok().map(|()| text)
}

fn locale(base: &str, code: &str) -> Option<Locale> {
    let region = code
        .split('-')
        .skip(1)
        .find(|part| part.len() == 2)
        .or(code.contains("-hant").then_some("tw"));
    let named = |region: &str| format!("{base}_{}", region.to_ascii_uppercase());
    let usual =
        USUAL_LOCALES.iter().filter(|(known, _)| *known == base).map(|(_, name)| name.to_string());
    // The library cannot list its locales, so any region will do as a last resort.
    let any =
        ('a'..='z').flat_map(|first| ('a'..='z').map(move |second| format!("{first}{second}")));
    let mut names = region
        .map(named)
        .into_iter()
        .chain(usual)
        .chain([named(base), base.into()])
        .chain(any.map(|region| named(&region)));
    names.find_map(|name| Locale::try_from(&*name).ok())
}

/// Whether the language with this tag is written from right to left.
pub fn is_right_to_left(code: &str) -> bool {
    let code = code.trim().to_ascii_lowercase();
    let mut parts = code.split(['-', '_']);
    let base = parts.next().unwrap_or_default();
    match parts.next().filter(|script| script.len() == 4) {
        Some(script) => RIGHT_TO_LEFT_SCRIPTS.contains(&script),
        None => RIGHT_TO_LEFT.split(' ').any(|known| known == base),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_language_has_every_word_with_its_blanks() {
        let shape = |text: &str| -> Vec<(String, usize)> {
            let fields = toml::parse(text, 0).unwrap().into_iter();
            fields
                .map(|field| (field.key, field.value.as_text().unwrap().matches('{').count()))
                .collect()
        };
        WORDS.iter().for_each(|(code, text)| assert_eq!(shape(text), shape(WORDS[0].1), "{code}"));
    }
}
