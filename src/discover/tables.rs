//! Reads the tables of `totem.toml`: `[moved]`, `[words]` and `[lint]`.

use std::sync::Arc;

use crate::conventions::permalink;
use crate::diagnostic::{Finding, Level, Place, Rule, Sink};
use crate::model::settings::Settings;
use crate::read::field::Field;
use crate::text::nearest;

/// Takes in one key of `[moved]`.
pub fn set_moved(settings: &mut Settings, file: &Arc<str>, field: &Field) -> Result<(), Finding> {
    let place = Place::at(file, field.offset);
    let refuse = |message: String, help: &str| place.clone().error(Rule::Settings, message, help);
    let text = field.value.as_text().ok_or_else(|| {
        refuse(format!("`{}` must be text", field.key), "write a path, such as \"/feed.xml\"")
    })?;
    match &*field.key {
        "feed" => settings.moved_feed = Some(text.into()),
        "posts" => {
            let help = "write a pattern such as \"/:year/:month/:day/:title/\"";
            permalink::check(text).map_err(|message| refuse(message, help))?;
            settings.moved_posts = Some(text.into());
        }
        key => return Err(unknown(place, "setting", key, ["posts", "feed"].into_iter())),
    }
    Ok(())
}

/// Takes in one key of `[words]`.
pub fn set_word(settings: &mut Settings, file: &Arc<str>, field: &Field) -> Result<(), Finding> {
    let place = Place::at(file, field.offset);
    let key = field.key.replace('-', "_");
    if settings.words.get(&key).is_none() {
        let mut finding = unknown(place, "word", &field.key, settings.words.keys());
        finding.help +=
            &format!(" The keys are {}.", Vec::from_iter(settings.words.keys()).join(", "));
        return Err(finding);
    }
    let is_sound =
        |text: &&str| key != "long_date" || settings.words.date(settings.now, text).is_some();
    let message = format!(
        "`{key}` must be {}",
        if key == "long_date" { "a strftime format" } else { "text" }
    );
    let text =
        field.value.as_text().filter(is_sound).ok_or_else(|| {
            place.error(Rule::Settings, message, "correct it, or remove the line")
        })?;
    settings.words.set(&key, text);
    Ok(())
}

/// Hands the levels of `[lint]` to the sink, and reports each unknown rule or level.
pub fn set_levels(file: &Arc<str>, rules: &[Field], sink: &mut Sink) {
    for field in rules {
        let place = Place::at(file, field.offset);
        let Some(rule) = Rule::LINT.iter().find(|rule| rule.name() == field.key.replace('_', "-"))
        else {
            sink.add(unknown(place, "rule", &field.key, Rule::LINT.iter().map(|rule| rule.name())));
            continue;
        };
        let level = match field.value.as_text().unwrap_or_default().to_lowercase().as_str() {
            "off" => None,
            "warn" | "warning" => Some(Level::Warning),
            "error" => Some(Level::Error),
            _ => {
                let message = format!("`{}` has no such level", field.key);
                sink.add(place.error(
                    Rule::Settings,
                    message,
                    "use \"off\", \"warn\" or \"error\"",
                ));
                continue;
            }
        };
        sink.levels.insert(*rule, level);
    }
}

/// Returns the error for an unknown key, with the known one that it may be a misspelling of.
pub fn unknown<'a>(
    place: Place,
    kind: &str,
    key: &str,
    known: impl Iterator<Item = &'a str>,
) -> Finding {
    let help = match nearest(key, known) {
        Some(near) => format!("did you mean `{near}`?"),
        None => format!("remove it, or look the {kind} up in the reference."),
    };
    place.error(Rule::Settings, format!("unknown {kind} `{key}`"), help)
}
