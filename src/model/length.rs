//! Counts words, and the minutes that they take to read.

use std::ops::RangeInclusive;

use encoding_rs::Encoding;

/// The Japanese kana and the blocks of Han characters, which are written without spaces.
const UNSPACED: [RangeInclusive<char>; 4] = [
    '\u{3040}'..='\u{30FF}',
    '\u{3400}'..='\u{9FFF}',
    '\u{F900}'..='\u{FAFF}',
    '\u{20000}'..='\u{3FFFF}',
];
const WORDS_A_MINUTE: f64 = 230.0;
const CHARACTERS_A_MINUTE: f64 = 500.0;

/// The length of a text, as far as it has been counted.
#[derive(Debug, Clone, Copy, Default)]
pub struct Length {
    spaced_words: usize,
    /// The number of Chinese and Japanese characters. Those languages have no spaces, so each
    /// character counts as a word.
    characters: usize,
}

impl Length {
    /// Counts one more run of text. `in_word` says whether the last run ended inside a word, since
    /// a tag may split one.
    pub fn add(&mut self, run: &str, in_word: &mut bool) {
        let mut rest = run;
        loop {
            let (ascii, other) = rest.split_at(Encoding::ascii_valid_up_to(rest.as_bytes()));
            self.add_ascii(ascii.as_bytes(), in_word);
            let length = other.bytes().position(|byte| byte.is_ascii()).unwrap_or(other.len());
            other[..length].chars().for_each(|character| self.add_other(character, in_word));
            rest = &other[length..];
            if rest.is_empty() {
                return;
            }
        }
    }

    fn add_ascii(&mut self, ascii: &[u8], in_word: &mut bool) {
        let (Some(first), Some(last)) = (ascii.first(), ascii.last()) else { return };
        self.spaced_words += word_starts(ascii) + usize::from(!*in_word && *first > b' ');
        *in_word = *last > b' ';
    }

    fn add_other(&mut self, character: char, in_word: &mut bool) {
        let stands_alone = UNSPACED.iter().any(|script| script.contains(&character));
        let is_break = stands_alone || character.is_whitespace();
        let starts = !is_break && !*in_word && character.is_alphanumeric();
        self.characters += usize::from(stands_alone);
        self.spaced_words += usize::from(starts);
        *in_word = !is_break && (*in_word || starts);
    }

    /// Returns the value of `{POST_WORDS}`.
    pub fn words(self) -> usize {
        self.spaced_words + self.characters
    }

    /// Returns the value of `{POST_MINUTES}`, which is at least 1.
    pub fn minutes(self) -> usize {
        let minutes = self.spaced_words as f64 / WORDS_A_MINUTE
            + self.characters as f64 / CHARACTERS_A_MINUTE;
        (minutes.round() as usize).max(1)
    }
}

/// Returns how many words begin after the first byte. Nearly all of a site's text passes through
/// here, so this looks at eight bytes at a time.
fn word_starts(ascii: &[u8]) -> usize {
    const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
    let (groups, rest) = ascii.as_chunks::<8>();
    let mut count = 0;
    let mut previous = 1;
    for group in groups {
        // This gives a 1 in each byte that is no space. Adding 0x5F sets the top bit only of the
        // bytes from `!` on.
        let printed = ((u64::from_le_bytes(*group) + EACH_BYTE * 0x5F) >> 7) & EACH_BYTE;
        let starts = printed & !((printed << 8) | previous);
        // The multiplication adds all eight bytes up into the highest one.
        count += starts.wrapping_mul(EACH_BYTE) >> 56;
        previous = printed >> 56;
    }
    for byte in rest {
        let printed = u64::from(*byte > b' ');
        count += printed & !previous;
        previous = printed;
    }
    count as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_counted_however_the_text_is_cut() {
        let mut random = fastrand::Rng::with_seed(1);
        let pieces = ["a", "tide", "!", "é", "naïve", " ", "  ", "\n", "~"];
        for _ in 0..500 {
            let text: String = (0..30).map(|_| random.choice(pieces).unwrap()).collect();
            let (first, second) = text.split_at(text.floor_char_boundary(random.usize(..60)));
            let (mut length, mut in_word) = (Length::default(), false);
            length.add(first, &mut in_word);
            length.add(second, &mut in_word);
            assert_eq!(length.words(), text.split_whitespace().count(), "{text:?}");
        }
    }
}
