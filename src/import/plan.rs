//! The plan for the new site, which is made whole in memory before anything is written.

use std::collections::{BTreeMap, BTreeSet};

use super::flavour::Flavour;
use super::menu::Item;
use super::source::Source;
use super::themes::Setup;
use crate::discover::settings::site_url;
use crate::text::url;

/// The tool that built the old site.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Generator {
    Jekyll,
    Hugo,
    Zola,
    /// A folder of finished pages, or a book.
    None,
}

/// The reason why something of the old site stays behind.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reason {
    Unreadable,
    Format,
    /// The new site needs the file's address for a page or a feed.
    Taken,
    Unpublished,
    /// The file is a template, a setting or a tool of the old generator.
    Machinery,
}

/// Something that the site's owner has to look at after the move.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Task {
    /// An old setting may have withheld or added pages, and the import does not follow it.
    CheckSetting,
    /// An item of the old menu leads to nothing that the new site has.
    CheckMenu,
    /// A part only stands in for a template.
    FinishPart,
    /// The whole text of a page came from a template.
    WritePage,
    /// A build takes a file for a draft, by its path.
    RenameFile,
    /// A list stands in the place of a loop, and has totem's looks.
    CheckList,
    /// The HTML that Hugo left out of a source is now a comment.
    ShowHtml,
    /// A template tag that the import cannot work out stands in code, where `lint` does not look.
    RewriteCode,
    /// Text that the old site never showed, such as a Liquid comment, is not in the new source.
    FetchUnshownText,
}

/// All that the new site will hold, and all that the report will say.
pub struct Plan {
    pub generator: Generator,
    /// The addresses of the sources that the old site's built output lacks.
    lacking: BTreeSet<String>,
    /// The folder that the old settings name for that output, from the top of the old site.
    pub output_folder: Option<String>,
    pub setup: Setup,
    pub flavour: Flavour,
    /// The lines of `totem.toml`.
    pub settings: Vec<(&'static str, serde_json::Value)>,
    /// The site's address, with no slash at its end.
    pub url: String,
    /// The path of the old feed.
    pub feed: Option<String>,
    pub sources: Vec<Source>,
    /// Each new path, with the old file that it is a copy of.
    pub copies: BTreeMap<String, String>,
    /// Each address, with the old file that is published there if a source names it. These are the
    /// files of a theme, and those in Hugo's `assets`.
    pub optional_files: BTreeMap<String, String>,
    /// Each new path, with its text.
    pub written: BTreeMap<String, String>,
    /// Whether the old home listed the posts, as far as the import can tell.
    pub has_posts_on_home: bool,
    /// The old menu, in order.
    pub menu: Vec<Item>,
    /// The links of the old footer or sidebar, in order.
    pub footer: Vec<Item>,
    /// The old addresses of each tag's list, by its name. The empty name is the list of all tags.
    pub tag_pages: BTreeMap<String, BTreeSet<String>>,
    /// The old addresses of lists of posts, and of their later pages. Home takes their place.
    pub post_lists: BTreeSet<String>,
    /// Each task, with the files or the settings that it is about. A source has its own tasks.
    pub tasks: BTreeMap<Task, BTreeSet<String>>,
    /// The things that stay behind, by the reason for it.
    pub left: BTreeMap<Reason, BTreeSet<String>>,
}

impl Plan {
    /// Begins an empty plan. The sources at the `lacking` addresses will move as drafts.
    pub fn new(generator: Generator, lacking: BTreeSet<String>) -> Self {
        Self {
            generator,
            lacking,
            output_folder: None,
            setup: Setup::empty(),
            flavour: Flavour::default(),
            settings: Vec::new(),
            url: String::new(),
            feed: None,
            sources: Vec::new(),
            copies: BTreeMap::new(),
            optional_files: BTreeMap::new(),
            written: BTreeMap::new(),
            has_posts_on_home: true,
            menu: Vec::new(),
            footer: Vec::new(),
            tag_pages: BTreeMap::new(),
            post_lists: BTreeSet::new(),
            tasks: BTreeMap::new(),
            left: BTreeMap::new(),
        }
    }

    /// Adds a setting, unless it has no value or is there already.
    pub fn set(&mut self, key: &'static str, value: Option<impl Into<serde_json::Value>>) {
        if !self.has(key) {
            self.settings.extend(value.map(|value| (key, value.into())));
        }
    }

    /// Whether a setting has been added.
    pub fn has(&self, key: &str) -> bool {
        self.settings.iter().any(|(known, _)| *known == key)
    }

    /// Returns the text of a setting.
    pub fn text(&self, key: &str) -> Option<&str> {
        self.settings.iter().find(|(known, _)| *known == key)?.1.as_str()
    }

    /// Returns the address for a path from the site's root, if the old site has a file there. An
    /// address on another site is returned as it is.
    pub fn locate(&self, path: &str) -> Option<String> {
        if url::is_absolute(path) {
            return Some(path.into());
        }
        let inner = url::from_root(path);
        let file = url::decode(inner);
        let is_there = self.copies.contains_key(&format!("static/{file}"))
            || self.optional_files.contains_key(&*file);
        is_there.then(|| format!("/{inner}"))
    }

    /// Whether the new site has `theme = "book"`.
    pub fn is_book(&self) -> bool {
        self.text("theme") == Some("book")
    }

    /// Sets the site's `url`, if the address is a valid one.
    pub fn set_url(&mut self, address: &str) {
        if let Ok(address) = site_url(address) {
            self.set("url", Some(&*address));
            self.url = address;
        }
    }

    /// Withholds a source if the old output lacks it, and says whether it did. A reader calls this
    /// as soon as it knows the address, so that no tag, menu or file gives the source away.
    pub fn withhold_if_lacking(&self, source: &mut Source) -> bool {
        source.is_lacking = source.is_at(&self.lacking) && !source.is_withheld();
        if source.is_lacking {
            source.withhold();
        }
        source.is_lacking
    }

    /// Records the output folder that the old settings name.
    pub fn set_output_folder(&mut self, written: Option<&str>) {
        self.output_folder = written.and_then(|folder| url::join("", folder));
    }

    /// Publishes an old file at an address.
    pub fn publish(&mut self, old: &str, address: &str) {
        if let Some(path) = url::join("", address) {
            self.copies.entry(format!("static/{path}")).or_insert_with(|| old.into());
        }
    }

    /// Offers an old file at an address, where it is published only if a source names it.
    pub fn offer(&mut self, old: &str, address: &str) {
        self.optional_files.entry(address.into()).or_insert_with(|| old.into());
    }

    /// Gives a post the guid that it had in the old feed, which is the site's address with `path`
    /// after it.
    pub fn set_guid(&self, post: &mut Source, path: &str) {
        if !self.url.is_empty() {
            post.set("feed_id", &format!("{}/{}", self.url, url::encode_path(path)));
        }
    }

    /// Records that something stays behind.
    pub fn leave(&mut self, reason: Reason, what: &str) {
        self.left.entry(reason).or_default().insert(what.into());
    }

    /// Records a task about a file or a setting.
    pub fn add_task(&mut self, task: Task, path: &str) {
        self.tasks.entry(task).or_default().insert(path.into());
    }

    /// Records an old address of a tag's list.
    pub fn add_tag_page(&mut self, name: &str, address: String) {
        self.tag_pages.entry(name.into()).or_default().insert(address);
    }

    /// Adds the addresses of the numbered pages of a list of all posts. `pattern` has `:num` for
    /// the number.
    pub fn add_numbered_lists(&mut self, pattern: &str, first: usize, size: usize) {
        let posts = self.sources.iter().filter(|source| source.is_post() && source.is_listed());
        for number in first..=posts.count().div_ceil(size.max(1)) {
            self.post_lists.insert(pattern.replace(":num", &number.to_string()));
        }
    }
}
