//! Corrects the language of a site that is written in Chinese, Japanese or Korean. Many such sites
//! keep the `en` of their theme's settings. No other language can be told by its script alone.

use std::collections::BTreeMap;

use super::plan::Plan;
use super::source::Source;
use crate::syntax::samples;
use crate::text::language_tag;

/// Only so many bytes of each source are looked at.
const SAMPLE_BYTES: usize = 4000;
/// One character of these scripts says about as much as so many letters.
const LETTERS_PER_CHARACTER: usize = 3;
/// Only so many sources are looked at.
const MOST_SOURCES: usize = 200;

/// Sets the language in which most posts are written, or most pages if there are no posts.
pub fn correct(plan: &mut Plan) {
    let published =
        || plan.sources.iter().filter(|it| !it.is_withheld() && it.get("lang").is_none());
    let has_posts = published().any(Source::is_post);
    let written = published().filter(|it| it.is_post() == has_posts && !it.body.trim().is_empty());
    let mut counts: BTreeMap<Option<&str>, usize> = BTreeMap::new();
    for source in written.take(MOST_SOURCES) {
        *counts.entry(language_of(source)).or_default() += 1;
    }
    let total: usize = counts.values().sum();
    let Some((Some(found), _)) = counts.into_iter().find(|(_, count)| count * 2 > total) else {
        return;
    };
    let declared = language_tag::plain(plan.text("language").unwrap_or("en"));
    // People also give their country for their language.
    let found = if found == "zh" && ["tw", "hk"].contains(&&*declared) { "zh-Hant" } else { found };
    if !language_tag::is_within(&declared, found) {
        plan.settings.retain(|(key, _)| *key != "language");
        plan.set("language", Some(found));
    }
}

/// Returns the language of a source's prose, if its script tells it.
fn language_of(source: &Source) -> Option<&'static str> {
    let start = &source.body[..source.body.floor_char_boundary(SAMPLE_BYTES)];
    let prose = samples::blanked(start, &samples::literal(start, source.is_markdown(), true));
    let (mut han, mut kana, mut hangul, mut letters) = (0, 0, 0, 0);
    for character in prose.chars() {
        match character {
            '\u{4E00}'..='\u{9FFF}' => han += 1,
            '\u{3040}'..='\u{30FF}' => kana += 1,
            '\u{AC00}'..='\u{D7AF}' => hangul += 1,
            _ => letters += usize::from(character.is_alphabetic()),
        }
    }
    if (han + kana + hangul) * LETTERS_PER_CHARACTER <= letters {
        None
    } else if hangul > han + kana {
        Some("ko")
    } else if kana * 4 > han {
        Some("ja")
    } else {
        Some("zh")
    }
}
