//! The files of `_parts`, each parsed when it is first used, and the defaults that stand in.

use std::sync::OnceLock;

use foldhash::HashMap;

use crate::model::context::Context;
use crate::model::file::Folder;
use crate::model::id::FileId;
use crate::model::template::{Template, Templates};
use crate::names::{HTML, MARKDOWN};
use crate::text::url::{has_extension, split_extension};
use crate::text::{nearest, nfc};
use crate::theme;

/// A part, and the stylesheet and script beside it.
pub struct Part {
    file: Option<FileId>,
    default: String,
    template: OnceLock<Template>,
    pub companions: Vec<FileId>,
}

impl Part {
    fn new(file: Option<FileId>, default: &str) -> Self {
        Self { file, default: default.into(), template: OnceLock::new(), companions: Vec::new() }
    }

    pub fn is_built_in(&self) -> bool {
        self.file.is_none()
    }
}

/// Every part, by its name in lower case.
pub struct Parts<'a> {
    cx: Context<'a>,
    templates: &'a dyn Templates,
    by_name: HashMap<String, Part>,
}

impl<'a> Parts<'a> {
    pub fn new(cx: Context<'a>, templates: &'a dyn Templates) -> Self {
        let bare = theme::BARE_PARTS.iter().filter(|_| !cx.settings.theme);
        let mut by_name: HashMap<String, Part> = theme::PARTS
            .iter()
            .chain(bare)
            .map(|(name, text)| (name.to_string(), Part::new(None, text)))
            .collect();
        let has_file = |name: &str| cx.sources.find(&format!("static/{name}")).is_some();
        let header = if cx.settings.theme {
            theme::header(has_file)
        } else {
            theme::bare_header(cx.settings.title.is_some(), has_file)
        };
        by_name.insert("header".into(), Part::new(None, &header));
        let files = || cx.sources.below(Folder::Parts.name());
        let name = |file: FileId| split_extension(cx.sources[file].inner()).0.to_lowercase();
        for extensions in [MARKDOWN, HTML] {
            let found = files().filter(|file| has_extension(&cx.sources[*file].key, extensions));
            by_name.extend(found.map(|file| (name(file), Part::new(Some(file), ""))));
        }
        for file in files().filter(|file| has_extension(&cx.sources[*file].key, &["css", "js"])) {
            by_name.entry(name(file)).and_modify(|part| part.companions.push(file));
        }
        Self { cx, templates, by_name }
    }

    pub fn template<'p>(&self, part: &'p Part) -> &'p Template {
        part.template.get_or_init(|| match part.file {
            Some(file) => self.templates.part(file),
            None => Template::built_in(self.cx, &part.default),
        })
    }

    /// The part that an include names, with or without its extension.
    pub fn find(&self, name: &str) -> Option<&Part> {
        let name = nfc(name.trim()).to_lowercase();
        self.by_name.get(&name).or_else(|| self.by_name.get(name.strip_suffix(".html")?))
    }

    pub fn nearest(&self, name: &str) -> Option<&str> {
        let mut own: Vec<&str> = self
            .by_name
            .iter()
            .filter(|(_, part)| !part.is_built_in())
            .map(|(name, _)| name.as_str())
            .collect();
        own.sort_unstable();
        nearest(name, own)
    }

    /// Whether a post list may show whole posts, so that their templates must be kept.
    pub fn list_shows_content(&self) -> bool {
        let item = &self.template(&self["post-item"]).text;
        item.contains("_CONTENT") || item.to_lowercase().contains("<totem-include")
    }
}

/// One of the parts that have a default.
impl std::ops::Index<&str> for Parts<'_> {
    type Output = Part;

    fn index(&self, name: &str) -> &Part {
        &self.by_name[name]
    }
}
