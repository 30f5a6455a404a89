//! Reads dates in the many ways in which people write them.

use chrono::{DateTime, Datelike, FixedOffset, NaiveDate, NaiveTime, TimeDelta, Weekday};

/// A moment, in the time zone that it was written in, or in UTC if no zone was given.
pub type Date = DateTime<FixedOffset>;

/// The reason why a text gives no date.
#[derive(Debug, PartialEq)]
pub enum DateError {
    Unreadable,
    /// The day and the month could be either way round, as in `03/04/2021`. These are the two
    /// readings.
    Ambiguous(NaiveDate, NaiveDate),
}

impl DateError {
    /// Returns the message and the advice for a finding about the text `written`.
    pub fn explain(&self, written: &str) -> (String, String) {
        let Self::Ambiguous(a, b) = self else {
            return (format!("`{written}` is not a date"), "write it like 2024-01-15".into());
        };
        let [first, second] = [a, b].map(|day| day.format("%-d %B %Y"));
        (
            format!("`{written}` could be {first} ({a}) or {second} ({b})"),
            format!("write {a} or {b}"),
        )
    }
}

const DAYS: &[&str] =
    &["%Y-%m-%d", "%d %B %Y", "%B %d %Y", "%d-%B-%Y", "%Y %B %d", "%Y-%B-%d", "%Y%m%d"];
const TIMES: &[&str] = &["%I:%M:%S %p", "%I:%M %p", "%H:%M:%S%.f", "%H:%M"];

/// Returns the start of the day in UTC.
pub fn midnight(day: NaiveDate) -> Date {
    day.and_time(NaiveTime::MIN).and_utc().fixed_offset()
}

/// Returns the first moment at which it is `day` anywhere on Earth, which is at UTC+14.
pub fn earliest_start(day: NaiveDate) -> Date {
    midnight(day) - TimeDelta::hours(14)
}

/// Returns the moment at which a written date has come: at its time, or else once its day has begun
/// anywhere.
pub fn arrival(text: &str) -> Result<Date, DateError> {
    let date = parse(text)?;
    let has_time = text.contains(':');
    Ok(if has_time { date } else { earliest_start(date.date_naive()) })
}

/// Reads a date with an optional time and zone, such as `2024-03-21` or `March 1, 2024 at 9:30 PM
/// EDT`.
pub fn parse(text: &str) -> Result<Date, DateError> {
    let text = text.trim();
    if let Ok(date) = Date::parse_from_rfc3339(text).or_else(|_| Date::parse_from_rfc2822(text)) {
        return if has_full_year(&date) { Ok(date) } else { Err(DateError::Unreadable) };
    }
    let text = simplify(text);
    let read = |format: &str| {
        let (day, rest) = NaiveDate::parse_and_remainder(&text, format).ok()?;
        if has_full_year(&day) { at_time(day, rest) } else { None }
    };
    if let Some(date) = DAYS.iter().find_map(|format| read(format)) {
        return Ok(date);
    }
    match (read("%d-%m-%Y"), read("%m-%d-%Y")) {
        (Some(a), Some(b)) if a != b => Err(DateError::Ambiguous(a.date_naive(), b.date_naive())),
        (a, b) => a.or(b).ok_or(DateError::Unreadable),
    }
}

/// Reads a month or a year, such as `March 2024`, `2024-03` or `2024`, as its first day.
pub fn parse_period(text: &str) -> Option<Date> {
    let text = simplify(text);
    let text = text.trim_end_matches('-');
    let spellings =
        [format!("{text}-01-01"), format!("{text}-01"), format!("01-{text}"), format!("01 {text}")];
    let formats = ["%Y-%m-%d", "%Y-%m-%d", "%d-%m-%Y", "%d %B %Y"];
    let mut days = spellings
        .iter()
        .zip(formats)
        .flat_map(|(text, format)| NaiveDate::parse_from_str(text, format));
    days.find(has_full_year).map(midnight)
}

/// Whether the year has four digits. Without this test, `03/04/21` would become the year 3.
fn has_full_year(date: &impl Datelike) -> bool {
    (1000..=9999).contains(&date.year())
}

/// Drops what does not change a date's meaning: commas, weekdays, ordinal endings, and the kind of
/// separator.
fn simplify(text: &str) -> String {
    let text = text.to_lowercase().replace(['年', '月'], "-").replace(['日', ','], " ");
    let words = text.split_whitespace().map(|word| word.trim_end_matches('.'));
    let simple = words.filter(|word| !is_filler(word)).map(|word| {
        let number = ["st", "nd", "rd", "th"].iter().find_map(|ending| word.strip_suffix(ending));
        let word = number.filter(|number| number.parse::<u8>().is_ok()).unwrap_or(word);
        let (day, time) = word.split_at(word.find(':').unwrap_or(word.len()));
        if word == "sept" { "sep".into() } else { day.replace(['/', '.', '_'], "-") + time }
    });
    simple.collect::<Vec<String>>().join(" ")
}

fn is_filler(word: &&str) -> bool {
    matches!(*word, "of" | "at") || word.parse::<Weekday>().is_ok()
}

fn at_time(day: NaiveDate, rest: &str) -> Option<Date> {
    if rest.is_empty() {
        return Some(midnight(day));
    }
    let rest = rest.strip_prefix([' ', 't'])?;
    let time = TIMES.iter().find_map(|format| NaiveTime::parse_and_remainder(rest, format).ok());
    let (time, zone) = time.unwrap_or((NaiveTime::MIN, rest));
    day.and_time(time).and_local_timezone(offset(zone.trim())?).single()
}

fn offset(zone: &str) -> Option<FixedOffset> {
    let hours = match zone.trim_start_matches("utc").trim_start_matches("gmt").trim() {
        "" | "z" => 0,
        "cet" => 1,
        "cest" | "eet" => 2,
        "eest" => 3,
        "jst" | "kst" => 9,
        "edt" => -4,
        "est" | "cdt" => -5,
        "cst" | "mdt" => -6,
        "mst" | "pdt" => -7,
        "pst" => -8,
        // Go and Ruby print the zone's name after the number, as in `+0100 CET`.
        number if number.starts_with(['+', '-']) => {
            let number = number.split(' ').next()?;
            let (hours, minutes) = match number.split_once(':') {
                Some(both) => both,
                None if number.len() > 3 => number.split_at_checked(number.len() - 2)?,
                None => (number, "0"),
            };
            let minutes = i32::from(hours[1..].parse::<u8>().ok()?) * 60
                + i32::from(minutes.parse::<u8>().ok()?);
            return FixedOffset::east_opt(
                if number.starts_with('-') { -minutes } else { minutes } * 60,
            );
        }
        _ => return None,
    };
    FixedOffset::east_opt(hours * 3600)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn days_are_read_in_every_common_spelling() {
        for text in [
            "2024-03-21",
            "2024/3/21",
            "2024.03.21",
            "20240321",
            "21 March 2024",
            "March 21, 2024",
            "Thursday, March 21st, 2024",
            "21st of Mar. 2024",
            "21-Mar-2024",
            "21/03/2024",
            "3/21/2024",
            "21.03.2024",
            "2024年3月21日",
        ] {
            assert_eq!(
                parse(text).map(|d| d.to_rfc3339()),
                Ok("2024-03-21T00:00:00+00:00".into()),
                "{text}"
            );
        }
    }

    #[test]
    fn times_keep_their_zone() {
        for text in [
            "2024-03-01 21:30:00 -0400",
            "2024-03-01T21:30:00-04:00",
            "Fri, 01 Mar 2024 21:30:00 -0400",
            "2024-03-01 21:30 -4",
            "2024-03-01 21:30:00.000000000 -04:00",
            "March 1, 2024 at 9:30 PM EDT",
            "2024-03-01t21:30-0400",
        ] {
            assert_eq!(
                parse(text).map(|d| d.to_rfc3339()),
                Ok("2024-03-01T21:30:00-04:00".into()),
                "{text}"
            );
        }
    }

    #[test]
    fn doubtful_dates_are_refused() {
        assert!(matches!(parse("03/04/2021"), Err(DateError::Ambiguous(..))));
        for text in [
            "",
            "soon",
            "2024-02-30",
            "03/04/21",
            "2024",
            "March 2024",
            "2024-03-01 25:00",
            "2024-03-01 +:",
        ] {
            assert_eq!(parse(text), Err(DateError::Unreadable), "{text}");
        }
    }
}
