//! Reads `totem.toml`, and adds the caller's overrides and the time of the build.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::sync::Arc;

use chrono::{DateTime, Local};

use super::tables::{self, unknown};
use crate::diagnostic::{Finding, Place, Rule, Sink};
use crate::disk::{self, child};
use crate::model::settings::Settings;
use crate::names::SETTINGS_FILE;
use crate::options::{Layout, Options};
use crate::read::date::Date;
use crate::read::field::{self, Field, Value};
use crate::text::language_tag;
use crate::text::{nfc, url};
use crate::theme::Theme;

/// Every key that the settings may have at their top level.
const KEYS: &[&str] = &[
    "title",
    "description",
    "url",
    "author",
    "language",
    "output",
    "layout",
    "date_format",
    "external_links",
    "lightbox_dirs",
    "thumbnail_width",
    "picture_widths",
    "strip_metadata",
    "feed_items",
    "highlight",
    "math",
    "redirect_fragments",
    "theme",
    "reader_script",
    "search",
    "smart_punctuation",
    "schedule",
    "moved",
    "values",
    "words",
    "lint",
];

/// Reads the settings, and hands `[lint]` to the sink. A faulty setting keeps its default.
pub fn load(options: &Options, sink: &mut Sink) -> Settings {
    load_over(defaults(sink), "", options, sink)
}

/// Returns the settings of a site that has no `totem.toml`.
pub fn defaults(sink: &Sink) -> Settings {
    Settings::new(sink.ok(build_time()).unwrap_or_default())
}

/// Like [`load`], with other defaults, for the `totem.toml` in a folder below the root.
pub fn load_over(
    mut settings: Settings,
    folder: &str,
    options: &Options,
    sink: &mut Sink,
) -> Settings {
    if let Some(name) = child(&options.root.join(folder), SETTINGS_FILE) {
        let file: Arc<str> = url::join(folder, &name).unwrap_or(name).into();
        // Warnings about the settings are held until `[lint]` has been read, since it may change
        // their level.
        let early = Sink::default();
        let mut fields = sink.ok(fields(options, &file, &early)).unwrap_or_default();
        // `[words]` is read last, so that the site's own words replace those of its language.
        fields.sort_by_key(|field| field.key == "words");
        for field in fields {
            match (field.key.as_str(), &field.value) {
                ("words", Value::Table(words)) => sink.extend(
                    words
                        .iter()
                        .filter_map(|word| tables::set_word(&mut settings, &file, word).err()),
                ),
                ("moved", Value::Table(moves)) => sink.extend(
                    moves
                        .iter()
                        .filter_map(|one| tables::set_moved(&mut settings, &file, one).err()),
                ),
                ("lint", Value::Table(rules)) => tables::set_levels(&file, rules, sink),
                _ => sink.extend(set(&mut settings, &file, &field).err()),
            }
            if field.key == "language" && !language_tag::is_valid(&settings.language) {
                let message =
                    format!("`{}` is no language tag, so browsers ignore it", settings.language);
                let help = "write a code such as \"de\" or \"pt-BR\"";
                early.add(Place::at(&file, field.offset).warning(Rule::Settings, message, help));
            }
        }
        sink.extend(early.into_findings());
    }
    if let Some(given) = &options.url {
        settings.url = sink.ok(site_url(given).map_err(bad_url));
    }
    settings.is_faulty = sink.has_errors();
    settings.layout = options.layout.unwrap_or(settings.layout);
    settings.output = options.root.join(options.output.as_ref().unwrap_or(&settings.output));
    settings
}

fn bad_url(expected: &str) -> Finding {
    Place::file("--url").error(Rule::Settings, format!("the url must be {expected}"), "correct it")
}

fn fields(options: &Options, file: &Arc<str>, sink: &Sink) -> Result<Vec<Field>, Finding> {
    let text = disk::text(&options.root, file, sink)?;
    crate::read::toml::parse(&text, 0).map_err(|fault| {
        let fault = fault.or_odd_space(&text, 0);
        let message = format!("the settings cannot be read: {}", fault.message);
        let help = "write `key = value`, with straight quotes around text: title = \"Notes\"";
        Place::at(file, fault.offset).error(Rule::Settings, message, help)
    })
}

fn set(settings: &mut Settings, file: &Arc<str>, field: &Field) -> Result<(), Finding> {
    let place = Place::at(file, field.offset);
    if !KEYS.contains(&field.key.as_str()) {
        let mut finding = unknown(place, "setting", &field.key, KEYS.iter().copied());
        finding.help.push_str(" Keys of your own go under [values].");
        return Err(finding);
    }
    set_known(settings, &field.key, &field.value).map_err(|expected| {
        let message = format!("`{}` must be {expected}", field.key);
        place.error(Rule::Settings, message, "correct it, or remove the line to use the default")
    })
}

/// Takes in one setting. The error says what the value should have been.
fn set_known(settings: &mut Settings, key: &str, value: &Value) -> Result<(), &'static str> {
    let text = || value.as_text().map(String::from).ok_or("text");
    let word = value.as_text().unwrap_or_default().trim().to_lowercase();
    let number = word.replace('_', "").parse::<u32>().ok();
    let flag = || value.as_flag().ok_or("true or false");
    match (key, value) {
        ("title", _) => {
            let title = text()?;
            settings.title = if title.trim().is_empty() { None } else { Some(title) };
        }
        ("description", _) => settings.description = text()?,
        ("author", _) => settings.author = text()?,
        ("language", _) => settings.set_language(&text()?),
        ("url", _) if text()?.is_empty() => settings.url = None,
        ("url", _) => settings.url = Some(site_url(&text()?)?),
        ("output", _) => settings.output = text()?.into(),
        ("layout", _) => settings.layout = layout(&word)?,
        ("date_format", _) => settings.date_format = date_format(text()?, settings.now)?,
        ("external_links", _) if word == "marked" || word == "auto" => {
            settings.marks_every_link = word == "auto"
        }
        ("external_links", _) => return Err("\"marked\" or \"auto\""),
        ("lightbox_dirs", _) => {
            let folders = value.as_items().ok_or("a list of folders")?;
            settings.lightbox_dirs = folders.iter().map(|folder| static_folder(folder)).collect();
        }
        ("thumbnail_width", _) => {
            settings.thumbnail_width = number.filter(|n| *n > 0).ok_or("a whole number above 0")?
        }
        ("feed_items", _) => {
            settings.feed_items = number.ok_or("a whole number, or 0 for all")? as usize
        }
        ("picture_widths", _) => {
            let widths: Option<BTreeSet<u32>> = value
                .as_items()
                .and_then(|items| items.iter().map(|width| picture_width(width)).collect());
            settings.picture_widths =
                Vec::from_iter(widths.ok_or("a list of widths up to 16000, such as [640, 1280]")?);
        }
        ("strip_metadata", _) => settings.strip_metadata = flag()?,
        ("highlight", _) => settings.highlight = flag()?,
        ("smart_punctuation", _) => settings.smart_punctuation = flag()?,
        ("schedule", _) => settings.schedule = flag()?,
        ("theme", _) => settings.theme = theme(value, &word)?,
        ("reader_script", _) => settings.reader_script = flag()?,
        ("search", _) => settings.search = flag()?,
        ("math", _) => settings.math = flag()?,
        ("redirect_fragments", _) => settings.redirect_fragments = flag()?,
        ("values", Value::Table(fields)) => settings.values.extend(field::as_placeholders(fields)),
        _ => return Err("a table"),
    }
    Ok(())
}

fn picture_width(width: &str) -> Option<u32> {
    width.replace('_', "").parse().ok().filter(|width| (1..=16_000).contains(width))
}

/// Checks the site's address, and returns it without a `/` at its end. The error says what it
/// should have been.
pub fn site_url(text: &str) -> Result<String, &'static str> {
    let text = text.trim().trim_end_matches('/');
    let is_whole =
        !text.starts_with('/') && url::web_address(text).is_some_and(|rest| !rest.starts_with('/'));
    if !is_whole || text.contains(['#', '?']) {
        return Err("a whole address, such as https://example.org or https://example.org/notes");
    }
    Ok(url::encode_written(text).into())
}

fn layout(word: &str) -> Result<Layout, &'static str> {
    match word {
        "single" => Ok(Layout::Single),
        "inline" => Ok(Layout::Inline),
        "split" => Ok(Layout::Split),
        "both" => Ok(Layout::Both),
        _ => Err("\"single\", \"both\", \"split\" or \"inline\""),
    }
}

fn theme(value: &Value, word: &str) -> Result<Theme, &'static str> {
    match value.as_flag() {
        Some(true) => Ok(Theme::Blog),
        Some(false) => Ok(Theme::Bare),
        None if word == "book" => Ok(Theme::Book),
        None => Err("true, false or \"book\""),
    }
}

/// Checks a date format by trying it once, since chrono would panic over a bad one later.
fn date_format(format: String, sample: Date) -> Result<String, &'static str> {
    write!(String::new(), "{}", sample.format(&format))
        .or(Err("a strftime format, such as \"%B %-d, %Y\""))?;
    Ok(format)
}

fn static_folder(written: &str) -> String {
    let folder = url::join("", &nfc(written).replace('\\', "/")).unwrap_or(written.into());
    folder.strip_prefix("static/").unwrap_or(&folder).into()
}

/// Returns the time of the build: now, or `SOURCE_DATE_EPOCH` if that is set.
pub fn build_time() -> Result<Date, Finding> {
    const NAME: &str = "SOURCE_DATE_EPOCH";
    let Some(seconds) = std::env::var_os(NAME).filter(|seconds| !seconds.is_empty()) else {
        return Ok(Local::now().fixed_offset());
    };
    let time = seconds
        .to_str()
        .and_then(|seconds| DateTime::from_timestamp(seconds.trim().parse().ok()?, 0));
    time.map(|time| time.fixed_offset()).ok_or_else(|| {
        let message = format!("{seconds:?} is not a time");
        Place::file(NAME).error(
            Rule::Settings,
            message,
            "set it to seconds since 1970, or unset it",
        )
    })
}
