//! Reads the values that one key has in all entries of a list, so that they can be sorted.
//!
//! The values are read together, since one can settle another. Beside `23/07/2021`, the date
//! `03/04/2021` is in April, and beside `2,5` the number `1,250` is less than two.

use std::cmp::Ordering;
use std::sync::LazyLock;

use regex::Regex;

use super::date::{self, Date, DateError};
use super::number::{self, DecimalMark};
use crate::text::{numeric_order, pattern};

/// The start of a date that has its day and its month as numbers, in either order. With points the
/// year must be whole, since `1.2.10` is a version.
static DAY_AND_MONTH: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"^([0-9]{1,2})[-/.]([0-9]{1,2})(?:[-/][0-9]{2}|\.[0-9]{4})"));

/// One value, in the form in which it is compared.
#[derive(Clone)]
pub enum SortValue {
    Date(Date),
    Number(f64),
    Text(Vec<(usize, Vec<u8>)>),
    Missing,
}

/// A value that is ambiguous or cannot be read.
pub struct Doubt {
    /// The index of the value in its column.
    pub index: usize,
    pub is_date: bool,
    pub message: String,
    pub help: String,
}

impl SortValue {
    /// Takes a value as text, in which case and accents do not count.
    pub fn text(text: &str) -> Self {
        if text.trim().is_empty() { Self::Missing } else { Self::Text(numeric_order(text.trim())) }
    }

    /// Compares two values. In both directions, texts follow dates and numbers, and missing values
    /// come last.
    pub fn compare(&self, other: &Self, is_falling: bool) -> Ordering {
        let rising = match (self, other) {
            (Self::Date(a), Self::Date(b)) => a.cmp(b),
            (Self::Number(a), Self::Number(b)) => a.total_cmp(b),
            (Self::Text(a), Self::Text(b)) => a.cmp(b),
            _ => return self.tier().cmp(&other.tier()),
        };
        if is_falling { rising.reverse() } else { rising }
    }

    fn tier(&self) -> u8 {
        match self {
            Self::Date(_) => 0,
            Self::Number(_) => 1,
            Self::Text(_) => 2,
            Self::Missing => 3,
        }
    }
}

/// Reads the values as dates or as numbers if at least half are such, and otherwise as text.
/// `usual_mark` is the decimal mark that the kind of file suggests.
pub fn sort_values(texts: &[&str], usual_mark: DecimalMark) -> (Vec<SortValue>, Vec<Doubt>) {
    let filled: Vec<&str> = texts.iter().copied().filter(|text| !text.is_empty()).collect();
    let is_half = |test: fn(&str) -> bool| {
        filled.iter().filter(|text| test(text)).count() * 2 >= filled.len()
    };
    // A year alone is a number too, and counts as a date only beside fuller ones.
    let has_full_date = filled.iter().any(|text| looks_like_date(text) && !is_number(text));
    if has_full_date && is_half(looks_like_date) {
        let (dates, doubts) = dates(texts);
        return (or_text(dates, texts, SortValue::Date), doubts);
    }
    if is_half(is_number) {
        let (numbers, doubts) = numbers(texts, usual_mark);
        return (or_text(numbers, texts, SortValue::Number), doubts);
    }
    (texts.iter().map(|text| SortValue::text(text)).collect(), Vec::new())
}

/// Returns each value that could be read, and its text in place of any other.
fn or_text<T>(values: Vec<Option<T>>, texts: &[&str], typed: fn(T) -> SortValue) -> Vec<SortValue> {
    let pairs = values.into_iter().zip(texts);
    pairs.map(|(value, text)| value.map_or_else(|| SortValue::text(text), typed)).collect()
}

fn has_digit(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
}

fn looks_like_date(text: &str) -> bool {
    has_digit(text)
        && (read_date(text) != Err(DateError::Unreadable) || DAY_AND_MONTH.is_match(text))
}

fn is_number(text: &str) -> bool {
    number::parse(text, DecimalMark::Point)
        .or_else(|| number::parse(text, DecimalMark::Comma))
        .is_some()
}

fn read_date(text: &str) -> Result<Date, DateError> {
    date::parse(text).or_else(|error| date::parse_period(text).ok_or(error))
}

/// Reads the values as dates. One with no digit, such as `ongoing`, is no date and no doubt.
pub fn dates(texts: &[&str]) -> (Vec<Option<Date>>, Vec<Doubt>) {
    let is_day_first = is_day_first(texts);
    let mut dates = vec![None; texts.len()];
    let mut doubts = Vec::new();
    for (index, text) in texts.iter().enumerate().filter(|(_, text)| has_digit(text)) {
        match (read_date(text), is_day_first) {
            (Ok(date), _) => dates[index] = Some(date),
            (Err(DateError::Ambiguous(day, _)), Some(true))
            | (Err(DateError::Ambiguous(_, day)), Some(false)) => {
                dates[index] = Some(date::midnight(day))
            }
            (Err(error), _) => {
                let (message, help) = error.explain(text);
                doubts.push(Doubt { index, is_date: true, message, help });
            }
        }
    }
    (dates, doubts)
}

/// Tells whether the day stands before the month, if some dates show that and none disagrees.
fn is_day_first(texts: &[&str]) -> Option<bool> {
    let mut has_day_at = [false; 2];
    for found in texts.iter().filter_map(|text| DAY_AND_MONTH.captures(text)) {
        let (_, numbers) = found.extract::<2>();
        for (has_day, number) in has_day_at.iter_mut().zip(numbers) {
            *has_day |= number.parse::<u8>().is_ok_and(|number| number > 12);
        }
    }
    (has_day_at[0] != has_day_at[1]).then_some(has_day_at[0])
}

/// Reads the values as numbers, with the decimal mark that reads more of them.
fn numbers(texts: &[&str], usual_mark: DecimalMark) -> (Vec<Option<f64>>, Vec<Doubt>) {
    let read =
        |mark: DecimalMark| Vec::from_iter(texts.iter().map(|text| number::parse(text, mark)));
    let with_point = read(DecimalMark::Point);
    let with_comma = read(DecimalMark::Comma);
    let count = |numbers: &[Option<f64>]| numbers.iter().flatten().count();
    match count(&with_point).cmp(&count(&with_comma)) {
        Ordering::Greater => return (either(&with_point, &with_comma), Vec::new()),
        Ordering::Less => return (either(&with_comma, &with_point), Vec::new()),
        Ordering::Equal => {}
    }
    let readings = [either(&with_point, &with_comma), either(&with_comma, &with_point)];
    let is_doubtful = |index: &usize| {
        let is_plain_decimal = usual_mark == DecimalMark::Point && !texts[*index].contains(',');
        readings[0][*index] != readings[1][*index] && !is_plain_decimal
    };
    // The two readings matter only if they give different orders.
    let doubtful =
        (0..texts.len()).find(is_doubtful).filter(|_| order(&readings[0]) != order(&readings[1]));
    let doubts = Vec::from_iter(doubtful.map(|index| doubt_of_number(index, texts[index])));
    let [with_point, with_comma] = readings;
    (if usual_mark == DecimalMark::Point { with_point } else { with_comma }, doubts)
}

/// Returns the first reading of each number, or the second where there is no first.
fn either(first: &[Option<f64>], second: &[Option<f64>]) -> Vec<Option<f64>> {
    first.iter().zip(second).map(|(first, second)| first.or(*second)).collect()
}

/// Returns the indices of the numbers, from the smallest.
fn order(numbers: &[Option<f64>]) -> Vec<usize> {
    let mut indices = Vec::from_iter(0..numbers.len());
    indices.sort_by(|a, b| {
        numbers[*a].unwrap_or_default().total_cmp(&numbers[*b].unwrap_or_default())
    });
    indices
}

fn doubt_of_number(index: usize, text: &str) -> Doubt {
    let [a, b] = [DecimalMark::Point, DecimalMark::Comma]
        .map(|mark| number::parse(text, mark).unwrap_or_default());
    let message = format!("`{text}` could be {a} or {b}, and the order of the list depends on it");
    let help = "leave out the mark between thousands, or add a 0 at the end of a fraction".into();
    Doubt { index, is_date: false, message, help }
}
