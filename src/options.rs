//! The options that a caller gives to a build.

use std::path::PathBuf;

use crate::progress::Progress;

/// The site to build, and how to build it. Start from [`Options::new`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Options {
    /// The folder that holds `_pages` and `_posts`.
    pub root: PathBuf,
    /// Whether drafts are built.
    pub drafts: bool,
    /// A layout to use in place of the `layout` setting.
    pub layout: Option<Layout>,
    /// An address to use in place of the `url` setting.
    pub url: Option<String>,
    /// Whether `<totem-run>` may run commands.
    pub allow_run: bool,
    /// A folder to use in place of the `output` setting.
    pub(crate) output: Option<PathBuf>,
    /// Whether only the diagnostics are wanted, so that nothing is run, cached, coloured or
    /// resized.
    pub(crate) check_only: bool,
    /// Whether the result is served, so that each copy of a picture can wait until it is asked for.
    pub(crate) is_preview: bool,
    /// The kind of folder that is bundled, if the output is to be one file and nothing else.
    pub(crate) bundle: Option<Bundled>,
    pub(crate) progress: Progress,
}

/// The kind of folder that `totem bundle` is given.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Bundled {
    Site,
    /// A folder that was not written for totem. One odd page in it never fails the build.
    Folder,
}

impl Options {
    /// Returns the options for a release build of the site in `root`.
    pub fn new(root: impl Into<PathBuf>) -> Self {
        Self {
            root: root.into(),
            drafts: false,
            layout: None,
            url: None,
            allow_run: false,
            output: None,
            check_only: false,
            is_preview: false,
            bundle: None,
            progress: Progress::default(),
        }
    }

    /// Whether the files were written for another tool, or for none.
    pub(crate) fn is_foreign(&self) -> bool {
        self.bundle == Some(Bundled::Folder)
    }
}

/// The shape of the output: which kinds of document it has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// One page, with files beside it.
    Single,
    /// One page, with its styles, fonts, scripts and images embedded.
    Inline,
    /// A page for each section.
    Split,
    /// The single page, and beside it a page for each section.
    Both,
}

impl Layout {
    /// Whether the output has the stack: the single page that holds every section.
    pub(crate) fn has_stack(self) -> bool {
        self != Self::Split
    }

    /// Whether each section gets a page of its own.
    pub(crate) fn has_own_pages(self) -> bool {
        matches!(self, Self::Split | Self::Both)
    }

    /// Whether a section is written twice, into the stack and as its own page. A link to a section
    /// then stays in the stack, and only `{POST_PERMALINK}` leads to the own page.
    pub(crate) fn has_both_documents(self) -> bool {
        self.has_stack() && self.has_own_pages()
    }

    /// Whether the stack holds its pictures, styles and scripts, and does not link them as files.
    pub(crate) fn embeds_files(self) -> bool {
        self == Self::Inline
    }
}
