//! Fits a `date_format` to a language, where translating the month's name is not enough.

use chrono::format::{Fixed, Item, Numeric, Pad};

/// The signs that follow the year, the month and the day, in each language that writes a date so.
const SIGNS: [(&str, [&str; 3]); 4] = [
    ("ja", ["年", "月", "日"]),
    ("ko", ["년 ", "월 ", "일"]),
    ("zh", ["年", "月", "日"]),
    ("zh-hant", ["年", "月", "日"]),
];

/// Whether a format has words of its own, as `%d de %B` has. It then fits only one language.
pub fn has_words(format: &[Item]) -> bool {
    format.iter().any(|item| matches!(item, Item::Literal(text) if is_word(text)))
}

/// Whether a literal text has letters. The `T` of an ISO time belongs to no language.
fn is_word(text: &str) -> bool {
    text != "T" && text.contains(char::is_alphabetic)
}

/// Turns a date with its month in words into one like `2024年3月9日`, if the language writes dates
/// so. Whatever else the format has, such as a weekday or a time, stays.
pub fn spell_with_signs(format: &mut Vec<Item>, language: &str) {
    let Some((_, signs)) = SIGNS.iter().find(|(known, _)| *known == language) else { return };
    let Some(first) = format.iter().position(|item| rank(item).is_some()) else { return };
    let last = format.iter().rposition(|item| rank(item).is_some()).unwrap_or(first);
    if has_words(format) || !format.iter().any(is_month_name) {
        return;
    }
    let written = &format[first..=last];
    let mut spelled = Vec::new();
    for (index, number) in [Numeric::Year, Numeric::Month, Numeric::Day].into_iter().enumerate() {
        if written.iter().any(|item| rank(item) == Some(index)) {
            spelled.extend([Item::Numeric(number, Pad::None), Item::Literal(signs[index])]);
        }
    }
    // A time may stand between the day and the year, as in `%b %d %H:%M %Y`.
    let is_other = |item: &Item| is_value(item) && rank(item).is_none();
    if let Some(start) = written.iter().position(is_other) {
        let end = written.iter().rposition(is_other).unwrap_or(start);
        spelled.push(Item::Space(" "));
        spelled.extend_from_slice(&written[start..=end]);
    }
    format.splice(first..=last, spelled);
}

/// Returns 0 for a year, 1 for a month and 2 for a day.
fn rank(item: &Item) -> Option<usize> {
    match item {
        Item::Numeric(Numeric::Year | Numeric::YearMod100, _) => Some(0),
        Item::Numeric(Numeric::Day, _) => Some(2),
        _ => is_month_name(item).then_some(1),
    }
}

fn is_month_name(item: &Item) -> bool {
    matches!(item, Item::Fixed(Fixed::LongMonthName | Fixed::ShortMonthName))
}

fn is_value(item: &Item) -> bool {
    matches!(item, Item::Numeric(..) | Item::Fixed(_))
}
