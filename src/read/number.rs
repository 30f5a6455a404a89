//! Reads numbers as people and spreadsheets write them, such as `1,234.5`, `1.234,5` and `€12`.

use unicode_normalization::UnicodeNormalization;

/// The signs that may stand before or after a number, and do not change its place in an order.
const UNITS: [char; 9] = ['$', '€', '£', '¥', '₹', '₩', '₽', '%', ' '];

/// The sign that stands between a number's whole part and its fraction.
#[derive(Clone, Copy, PartialEq)]
pub enum DecimalMark {
    Point,
    Comma,
}

/// Reads a number that has this decimal mark. The other mark may stand between its thousands, and
/// so may a space or an apostrophe.
pub fn parse(text: &str, mark: DecimalMark) -> Option<f64> {
    let (decimal, group) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    // This form has plain digits for full-width ones, and a plain space for a no-break one.
    let text: String = text.nfkc().collect();
    let text = text.trim_matches(UNITS);
    let negated = text.strip_prefix(['-', '−']);
    let digits = negated.unwrap_or(text).trim_start_matches(UNITS);
    let (whole, fraction) = digits.split_once(decimal).unwrap_or((digits, ""));
    let groups: Vec<&str> = whole.split([group, ' ', '\'', '’']).collect();
    if !are_thousands(&groups) {
        return None;
    }
    let point = if fraction.is_empty() { "" } else { "." };
    let number: f64 = [&groups.concat(), point, fraction].concat().parse().ok()?;
    number.is_finite().then_some(if negated.is_some() { -number } else { number })
}

/// Whether a number's whole part is in one piece, or is split as `12 345 678` is.
fn are_thousands(groups: &[&str]) -> bool {
    let [first, rest @ ..] = groups else { return false };
    let has_sound_start = (1..=3).contains(&first.len()) && !first.starts_with('0');
    rest.is_empty() || (has_sound_start && rest.iter().all(|group| group.len() == 3))
}
