//! Lists the files of a site, reads their front matter, and keeps drafts out of a release.

pub mod folder;
pub mod output;
mod owned;
mod screen;
pub mod settings;
mod shown;
mod tables;
mod walk;
mod withhold;

use std::path::Path;
use std::sync::Arc;

use foldhash::HashSet;
use rayon::prelude::*;
use walkdir::WalkDir;

use crate::conventions::file_names;
use crate::diagnostic::{Finding, Place, Rule, Sink};
use crate::disk::{self, child};
use crate::includes::{Drafts, Includes};
use crate::limits::BUNDLE_FILES;
use crate::model::file::{Folder, SiteFile};
use crate::model::settings::Settings;
use crate::model::source::SourceList;
use crate::model::sources::Sources;
use crate::names::{DATA, HTML, MARKDOWN, MDX, SETTINGS_FILE, is_markdown};
use crate::options::Options;
use crate::read::name;
use crate::repository::Repository;
use crate::text::url::{self, has_extension, split_extension, split_name};

/// Returns an error unless the folder has `_pages`, `_posts`, `_drafts` or `totem.toml`.
pub fn require_site(root: &Path) -> Result<(), Finding> {
    let signs = ["_pages", "_posts", "_drafts", SETTINGS_FILE];
    if signs.iter().any(|name| child(root, name).is_some()) {
        return Ok(());
    }
    let shown = std::path::absolute(root).unwrap_or(root.into());

    let bundle =
        if has_markdown(root) { "`totem bundle` to make one file of this Markdown, " } else { "" };
    let init = if file_names::SIGNS_OF_OTHER_SITES.iter().any(|name| child(root, name).is_some()) {
        "`totem init --from . ../NEW` to move this site to totem"
    } else {
        "`totem init` to start one here"
    };
    let help = format!("run {bundle}{init}, or `totem -C DIR` to use another folder");
    Err(Place::file(".").error(
        Rule::NoSite,
        format!("{} is not a site: it has no _pages, _posts or totem.toml", shown.display()),
        help,
    ))
}

/// Whether `totem bundle` takes the folder for a totem site. A `totem.toml` alone may only give the
/// settings for a folder of Markdown.
pub fn has_site_folders(root: &Path) -> bool {
    let has_sources = ["_pages", "_posts"].iter().any(|name| child(root, name).is_some());
    has_sources && (child(root, SETTINGS_FILE).is_some() || !folder::project::has_tool_at_top(root))
}

/// Whether a book lies in the folder: a tool's settings, or Markdown at most one folder down.
pub fn has_markdown(root: &Path) -> bool {
    let walk = WalkDir::new(root).min_depth(1).max_depth(2).into_iter();
    let visible = walk.filter_entry(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
    let mut entries = visible.flatten().take(BUNDLE_FILES);
    folder::project::tool_in(root).is_some()
        || entries.any(|entry| is_markdown(&entry.file_name().to_string_lossy()))
}

/// Walks the content folders, and returns the files that this build may publish with the text of
/// its sources.
pub fn site(options: &Options, settings: &Settings, sink: &Sink) -> (Sources, SourceList) {
    let mut files: Vec<SiteFile> = Folder::ALL
        .into_iter()
        .flat_map(|folder| files_in(folder, options, settings, sink))
        .collect();
    if options.bundle.is_some() {
        files.retain(|file| !disk::is_bundle(&options.root.join(&*file.path)));
    }
    files.par_sort_unstable_by(|a, b| (&a.key, &a.path).cmp(&(&b.key, &b.path)));
    mark_sources(&mut files, settings);
    let includes = settings.is_book().then(|| includes_of_site(options, settings));
    screen::sources(options, settings, files, includes, sink)
}

/// Returns the files in one of the top folders. Other programs use a `_data` too, so nothing in
/// there is reported until a list names it.
fn files_in(folder: Folder, options: &Options, settings: &Settings, sink: &Sink) -> Vec<SiteFile> {
    if folder != Folder::Data {
        return walk::folder(&options.root, folder, &settings.output, sink);
    }
    let mut files = walk::folder(&options.root, folder, &settings.output, &Sink::default());
    files.retain(|file| has_extension(&file.key, DATA));
    files
}

/// Returns the door to the files that a book may include: those of its repository, or else those of
/// its own folder.
fn includes_of_site(options: &Options, settings: &Settings) -> Includes {
    let real_root = options.root.canonicalize().unwrap_or(options.root.clone());
    let repository = Repository::around(&real_root).unwrap_or_else(|| Repository::at(&real_root));
    let root = url::relative(&repository.top, &real_root);
    let pages = url::join(&root, Folder::Pages.name()).unwrap_or_default();
    let drafts = Drafts::unless(options.drafts, settings.now);
    Includes::new(repository.into(), &root, vec![root.clone(), pages], drafts)
}

/// Marks the pages and posts. HTML and Markdown files are sources, unless they are hidden or lie in
/// another source's folder.
fn mark_sources(entries: &mut [SiteFile], settings: &Settings) {
    let keys: Vec<Arc<str>> =
        entries.iter().filter(|e| may_be_source(e, settings)).map(|e| e.key.clone()).collect();
    let stems: HashSet<&str> = keys.iter().map(|key| split_extension(key).0).collect();
    let post_folders: HashSet<&str> = stems
        .iter()
        .map(|stem| split_name(stem))
        .filter(|(folder, stem)| name::is_index(stem) && name::is_dated(split_name(folder).1))
        .map(|(folder, _)| folder)
        .collect();
    entries.par_iter_mut().filter(|entry| may_be_source(entry, settings)).for_each(|entry| {
        let (parent, stem) = split_name(split_extension(&entry.key).0);
        let owns = |folder: &str| {
            let in_post = entry.folder.holds_posts() && post_folders.contains(folder);
            let is_the_post = folder == parent && name::is_index(stem);
            (in_post && !is_the_post && !name::is_dated(stem))
                || folder.strip_suffix("-assets").is_some_and(|owner| stems.contains(owner))
        };
        entry.is_source = !entry.key.match_indices('/').any(|(end, _)| owns(&entry.key[..end]));
    });
}

fn may_be_source(entry: &SiteFile, settings: &Settings) -> bool {
    let is_mdx = settings.is_book() && has_extension(&entry.key, MDX);
    (entry.folder == Folder::Pages || entry.folder.holds_posts())
        && (has_extension(&entry.key, MARKDOWN) || has_extension(&entry.key, HTML) || is_mdx)
        && !entry.key.contains("/.")
}
