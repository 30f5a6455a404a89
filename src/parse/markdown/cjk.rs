//! Adapts Markdown to Chinese and Japanese. They put no spaces between words, and CommonMark's
//! rules count on spaces.

/// Whether the character is Han, kana, or their punctuation. Korean is not among these, since it
/// has spaces.
fn is_unspaced(character: char) -> bool {
    matches!(character, '\u{2E80}'..='\u{312F}' | '\u{3190}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}' | '\u{FE30}'..='\u{FE4F}' | '\u{FF01}'..='\u{FF9F}' | '\u{20000}'..='\u{3FFFF}')
}

fn is_east_asian(character: char) -> bool {
    is_unspaced(character) || matches!(character, '\u{AC00}'..='\u{D7AF}')
}

/// Whether a line break between these texts must be dropped, and not shown as a space.
pub fn joins(before: &str, after: &str) -> bool {
    let markers = ['*', '_', '~', '[', ' '];
    let (Some(last), Some(next)) = (
        before.trim_end_matches(markers).chars().next_back(),
        after.trim_start_matches(markers).chars().next(),
    ) else {
        return false;
    };
    (is_unspaced(last) && (is_unspaced(next) || is_quote_or_dash(next)))
        || (is_quote_or_dash(last) && is_unspaced(next))
}

fn is_quote_or_dash(character: char) -> bool {
    matches!(character, '“' | '”' | '‘' | '’' | '…' | '—')
}

/// Returns stand-ins that let emphasis end beside punctuation, each with its offset. In `**注意：**请`,
/// the parser will not end emphasis between punctuation and a letter, so it is shown another
/// character of the same length.
pub fn stand_ins(text: &str) -> Vec<(usize, &'static str)> {
    let mut found = Vec::new();
    let mut passed = 0;
    for start in memchr::memchr2_iter(b'*', b'~', text.as_bytes()) {
        if start < passed {
            continue;
        }
        passed = text.len() - text[start..].trim_start_matches(['*', '~']).len();
        let (Some(last), Some(next)) =
            (text[..start].chars().next_back(), text[passed..].chars().next())
        else {
            continue;
        };
        let left = (start - last.len_utf8(), last);
        let right = (passed, next);
        let (sign, letter) = if is_punctuation(last) { (left, right) } else { (right, left) };
        match (
            is_punctuation(sign.1) && letter.1.is_alphanumeric(),
            sign.1.len_utf8(),
            letter.1.len_utf8(),
        ) {
            (true, 3, _) if is_east_asian(sign.1) || is_east_asian(letter.1) => {
                found.push((sign.0, "あ"))
            }
            (true, _, 3) if is_east_asian(letter.1) => found.push((letter.0, "。")),
            _ => {}
        }
    }
    found
}

fn is_punctuation(character: char) -> bool {
    !character.is_alphanumeric()
        && !character.is_whitespace()
        && !matches!(character, '*' | '~' | '\\')
}
