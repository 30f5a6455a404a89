//! Works out the settings with which a folder is built, before its own `totem.toml` is read.

use super::outline::Outline;
use super::project::Project;
use crate::conventions::hero;
use crate::model::settings::Settings;
use crate::theme::Theme;

/// The names that say only that a folder holds pages. The folder above one names the book.
const GENERAL_NAMES: [&str; 4] = ["docs", "doc", "src", "en"];

/// Returns a site's default settings, with those of a book and of the project's tool over them.
pub fn defaults(project: &Project, is_finished: bool, mut settings: Settings) -> Settings {
    // The pages were not written for totem, so no link in them has `{EXT_LINK}`.
    settings.marks_every_link = true;
    settings.lightbox_dirs.clear();
    if is_finished {
        return Settings { theme: Theme::Bare, ..settings };
    }
    let tool = project.tool;
    let text = |key: &str| project.settings.text(key);
    // A folder among the pages may be a translation, or one part of the book.
    if project.is_whole() {
        settings.title = text(tool.title_key);
        settings.description = text(tool.description_key).unwrap_or_default();
        if let Some(language) = tool.language_keys.iter().find_map(|key| text(key)) {
            settings.set_language(&language);
        }
    }
    Settings {
        theme: Theme::Book,
        search: true,
        reader_script: true,
        author: text(tool.author_key).unwrap_or_default(),
        math: !tool.needs_math_setting || project.settings.mention_math(),
        ..settings
    }
}

/// Returns the title of a book whose settings give none: home's, or else the folder's name.
pub fn title(project: &Project, home: Option<&Outline>) -> String {
    let heading = home.and_then(|home| hero::name(&home.fields).or(home.heading.clone()));
    if let Some(title) = heading.or_else(|| Some(home?.value("title")?.into())) {
        return title;
    }
    let folder = project.repository.top.join(&project.given);
    let mut names = folder.iter().rev().map(|name| name.to_string_lossy());
    names.find(|name| !GENERAL_NAMES.contains(&&**name)).unwrap_or_default().into()
}
