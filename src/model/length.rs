//! Counts words, and the minutes that they take to read.

use std::ops::RangeInclusive;

/// Kana, and the blocks of Han characters.
const UNSPACED: [RangeInclusive<char>; 4] = [
    '\u{3040}'..='\u{30FF}',
    '\u{3400}'..='\u{9FFF}',
    '\u{F900}'..='\u{FAFF}',
    '\u{20000}'..='\u{3FFFF}',
];
const WORDS_A_MINUTE: f64 = 230.0;
const CHARACTERS_A_MINUTE: f64 = 500.0;

/// How much there is to read.
#[derive(Debug, Clone, Copy, Default)]
pub struct Length {
    spaced_words: usize,
    /// Chinese and Japanese have no spaces, and are counted by the character.
    characters: usize,
}

impl Length {
    /// `in_word` carries over from one run of text to the next, since a tag may split a word.
    pub fn add(&mut self, run: &str, in_word: &mut bool) {
        let bytes = run.as_bytes();
        let (Some(first), Some(last)) = (bytes.first(), bytes.last()) else { return };
        if run.is_ascii() {
            self.spaced_words += word_starts(bytes) + usize::from(!*in_word && *first > b' ');
            *in_word = *last > b' ';
            return;
        }
        for character in run.chars() {
            let stands_alone = UNSPACED.iter().any(|script| script.contains(&character));
            let is_break = stands_alone || character.is_whitespace();
            let starts =
                !is_break && !*in_word && (character.is_ascii() || character.is_alphanumeric());
            self.characters += usize::from(stands_alone);
            self.spaced_words += usize::from(starts);
            *in_word = !is_break && (*in_word || starts);
        }
    }

    pub fn words(self) -> usize {
        self.spaced_words + self.characters
    }

    pub fn minutes(self) -> usize {
        let minutes = self.spaced_words as f64 / WORDS_A_MINUTE
            + self.characters as f64 / CHARACTERS_A_MINUTE;
        (minutes.round() as usize).max(1)
    }
}

/// How many words begin after the first byte. Nearly all of a site passes through here, and
/// sums that fit in a byte vectorise best.
fn word_starts(ascii: &[u8]) -> usize {
    let count = |(before, after): (&[u8], &[u8])| {
        let starts = before.iter().zip(after).map(|(a, b)| u8::from((*a <= b' ') & (*b > b' ')));
        usize::from(starts.sum::<u8>())
    };
    ascii.chunks(256).zip(ascii[1..].chunks(256)).map(count).sum()
}
