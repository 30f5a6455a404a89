//! Reads the settings of another tool, in whichever language they are written.

use std::sync::Arc;

use crate::conventions::tools::{self, Tool};
use crate::diagnostic::{Finding, Place, Rule, Sink};
use crate::disk;
use crate::names::is_markdown;
use crate::read::field::{Field, Value};
use crate::read::{script, toml, yaml};
use crate::repository::Repository;
use crate::text::url::{self, has_extension};
use crate::text::{non_empty, one_line};

/// The files of a tool's settings. Where two have a key, the earlier one holds.
#[derive(Default)]
pub struct ToolSettings {
    files: Vec<SettingsFile>,
}

/// One file of settings, whose keys are as they were written.
pub struct SettingsFile {
    pub path: Arc<str>,
    pub text: String,
    value: Value,
}

impl ToolSettings {
    /// Reads those of the tool's files that lie in `folder`, and any that they inherit from.
    pub fn read(repository: &Repository, tool: &Tool, folder: &str) -> Result<Self, Finding> {
        let mut settings = Self::default();
        for name in tool.files.iter().filter(|name| !is_markdown(name)) {
            settings.add(repository, folder, name)?;
        }
        if let Some(parent) = settings.text(tool.parent_key) {
            settings.add(repository, folder, &parent)?;
        }
        Ok(settings)
    }

    fn add(&mut self, repository: &Repository, folder: &str, name: &str) -> Result<(), Finding> {
        if let Some((path, text)) = text_of(repository, folder, name).transpose()? {
            let value = Value::Table(parse(&path, &text)?);
            self.files.push(SettingsFile { path, text, value });
        }
        Ok(())
    }

    /// Returns the path of each file.
    pub fn paths(&self) -> impl Iterator<Item = &str> {
        self.files.iter().map(|file| &*file.path)
    }

    /// Whether the settings name a means to draw formulas. A script may do so anywhere in its code.
    pub fn mention_math(&self) -> bool {
        let in_code =
            |file: &SettingsFile| is_script(&file.path) && tools::has_math_word(&file.text);
        self.files.iter().any(|file| tools::mentions_math(&file.value) || in_code(file))
    }

    /// Returns the items of one of the options for includes.
    pub fn include_option(&self, key: &str) -> Vec<String> {
        self.files.iter().flat_map(|file| tools::include_option(&file.value, key)).collect()
    }

    /// Returns the value of a key such as `book.title`, with the file that has it.
    pub fn find(&self, key: &str) -> Option<(&Value, &SettingsFile)> {
        let names = non_empty(key)?.split('.');
        self.files.iter().find_map(|file| Some((names.clone().try_fold(&file.value, child)?, file)))
    }

    /// Returns the text of a key on one line, with commas between the items of a list.
    pub fn text(&self, key: &str) -> Option<String> {
        match self.find(key)?.0 {
            Value::Text(text) => non_empty(one_line(text)),
            list => non_empty(list.as_items()?.join(", ")),
        }
    }

    /// Returns the patterns of a key, one on each line.
    pub fn patterns(&self, key: &str) -> String {
        match self.find(key) {
            Some((Value::Text(lines), _)) => lines.clone(),
            Some((list, _)) => list.as_items().unwrap_or_default().join("\n"),
            None => String::new(),
        }
    }
}

/// Returns the path and the text of a tool's file, if it is there and lies in the repository.
/// Unlike a page it may be hidden, since its text is never shown.
pub fn text_of(
    repository: &Repository,
    folder: &str,
    name: &str,
) -> Option<Result<(Arc<str>, String), Finding>> {
    let path: Arc<str> = repository.real_path(&url::join(folder, name)?).ok()?.into();
    if !repository.top.join(&*path).is_file() {
        return None;
    }
    Some(disk::text(&repository.top, &path, &Sink::default()).map(|text| (path, text)))
}

fn child<'v>(table: &'v Value, key: &str) -> Option<&'v Value> {
    let Value::Table(fields) = table else { return None };
    fields.iter().find(|field| field.key.eq_ignore_ascii_case(key)).map(|field| &field.value)
}

fn is_script(path: &str) -> bool {
    has_extension(path, &["js", "ts", "mjs", "mts", "cjs"])
}

fn parse(path: &Arc<str>, text: &str) -> Result<Vec<Field>, Finding> {
    let fields = match url::split_extension(path).1 {
        _ if is_script(path) => Ok(settings_in_script(text)),
        "toml" => toml::parse(text, 0),
        // JSON is valid YAML, except for its tabs.
        "json" => yaml::parse_as_written(&text.replace('\t', " ")),
        _ => yaml::parse_as_written(text),
    };
    fields.map_err(|fault| {
        let message = format!("the settings cannot be read: {}", fault.message);
        let help = "correct them, since they say which pages belong to the book";
        Place::at(path, fault.offset).error(Rule::Settings, message, help)
    })
}

/// Returns the object in a script that holds its settings: the largest that has one of the keys
/// which only the settings themselves have at their top.
fn settings_in_script(code: &str) -> Vec<Field> {
    let is_settings = |fields: &Vec<Field>| {
        let keys = ["themeConfig", "baseUrl", "title", "lang"];
        fields.iter().any(|field| keys.contains(&&*field.key))
    };
    let objects = script::literals(code).into_iter().filter_map(|value| match value {
        Value::Table(fields) => Some(fields),
        _ => None,
    });
    objects.filter(is_settings).max_by_key(Vec::len).unwrap_or_default()
}
