//! The parts: the files of `_parts`, and the defaults for those that the site lacks. Each is parsed
//! when it is first used.

use std::sync::OnceLock;

use foldhash::HashMap;

use crate::model::context::Context;
use crate::model::file::Folder;
use crate::model::id::FileId;
use crate::model::template::{Template, Templates};
use crate::names::{HTML, MARKDOWN};
use crate::text::url::has_extension;
use crate::text::{nearest, nfc};
use crate::theme;

/// One part, such as the header or a card.
pub struct Part {
    /// The user's file. Without one, the part is totem's own text in `default`.
    file: Option<FileId>,
    default: String,
    template: OnceLock<Template>,
    /// The stylesheet and the script that have the part's name, such as `card.css`.
    pub companions: Vec<FileId>,
}

impl Part {
    fn new(file: Option<FileId>, default: &str) -> Self {
        Self { file, default: default.into(), template: OnceLock::new(), companions: Vec::new() }
    }

    /// Whether the part is totem's default, and not a file of the user's.
    pub fn is_built_in(&self) -> bool {
        self.file.is_none()
    }
}

/// Every part, by its name in lower case.
pub struct Parts<'a> {
    cx: Context<'a>,
    templates: &'a dyn Templates,
    by_name: HashMap<String, Part>,
    has_theme: OnceLock<bool>,
}

impl<'a> Parts<'a> {
    /// Lists the parts. A user's file replaces the default of the same name, and HTML wins over
    /// Markdown.
    pub fn new(cx: Context<'a>, templates: &'a dyn Templates) -> Self {
        let defaults = theme::parts(cx.settings.theme, cx.settings.title.is_some(), |name| {
            cx.sources.find(&format!("static/{name}")).is_some()
        });
        let mut by_name: HashMap<String, Part> = defaults
            .into_iter()
            .map(|(name, text)| (name.into(), Part::new(None, &text)))
            .collect();
        if cx.options.is_foreign() && cx.settings.has_theme() {
            by_name.insert("footer".into(), Part::new(None, theme::BUNDLE_FOOTER));
        }
        let files = || cx.sources.below(Folder::Parts.name());
        let name = |file: FileId| cx.sources[file].part_name();
        for extensions in [MARKDOWN, HTML] {
            let found = files().filter(|file| has_extension(&cx.sources[*file].key, extensions));
            by_name.extend(found.map(|file| (name(file), Part::new(Some(file), ""))));
        }
        for file in files().filter(|file| has_extension(&cx.sources[*file].key, &["css", "js"])) {
            by_name.entry(name(file)).and_modify(|part| part.companions.push(file));
        }
        Self { cx, templates, by_name, has_theme: OnceLock::new() }
    }

    /// Returns a part's template, and parses it if this is its first use.
    pub fn template<'p>(&self, part: &'p Part) -> &'p Template {
        part.template.get_or_init(|| match part.file {
            Some(file) => self.templates.part(file),
            None => Template::built_in(self.cx, &part.default),
        })
    }

    /// Returns the part that an include names, with or without its extension.
    pub fn find(&self, name: &str) -> Option<&Part> {
        let name = nfc(name.trim()).to_lowercase();
        self.by_name.get(&name).or_else(|| self.by_name.get(name.strip_suffix(".html")?))
    }

    /// Returns the name of the user's part that `name` may be a misspelling of.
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

    /// Whether the header asks for the default theme's looks.
    pub fn has_theme(&self) -> bool {
        *self.has_theme.get_or_init(|| {
            let header = self.template(&self["header"]);
            let asks = header
                .tags(&header.body)
                .any(|(_, tag)| tag.opens("totem-include") && tag.lists("part", theme::LOOKS));
            asks && self.cx.settings.has_theme() && self[theme::LOOKS].is_built_in()
        })
    }
}

/// Looks up one of the parts that have a default, and so are always there.
impl std::ops::Index<&str> for Parts<'_> {
    type Output = Part;

    fn index(&self, name: &str) -> &Part {
        &self.by_name[name]
    }
}
