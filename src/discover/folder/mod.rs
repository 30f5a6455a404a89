//! Discovers a folder that is no totem site, for `totem bundle` and `init --from`.
//!
//! The later stages are shown it as a site. Each file keeps its own path, which findings name, and
//! gets the key that it would have in a site: `docs/guide/setup.md` is `_pages/guide/setup.md`.

mod beyond;
mod contents;
mod navigation;
mod outline;
mod pages;
pub mod project;
mod select;
mod sidebars;
mod site_settings;
mod tool_settings;
mod walk;

use std::path::PathBuf;

use foldhash::HashSet;
use navigation::{NavigationFile, Order};
use pages::Pages;
use project::Project;
use select::Selection;

use super::withhold::Judge;
use super::{screen, settings};
use crate::diagnostic::{Finding, Place, Rule, Sink};
use crate::includes::{Drafts, Includes};
use crate::model::file::{Folder, SiteFile};
use crate::model::settings::Settings;
use crate::model::source::{Navigation, SourceList};
use crate::model::sources::Sources;
use crate::names::{SUMMARY, is_markdown, is_markdown_or_html};
use crate::options::Options;
use crate::read::name::is_draft_path;
use crate::text::{nfc, url};
use crate::{disk, repository};

/// The key of a chapter that is called `SUMMARY.md`, since that key is taken for the order.
const CHAPTER_CALLED_SUMMARY: &str = "_pages/Summary.md";

/// A folder as a site.
pub struct Book {
    pub settings: Settings,
    /// The files, sorted by key.
    pub files: Vec<SiteFile>,
    pub navigation: Navigation,
    pub includes: Includes,
}

/// Discovers the folder, unless it has a fault that no bundle can pass over. From here on the sink
/// takes a page's errors for warnings. `options.root` is the top of the project's repository.
pub fn read(project: &Project, options: &Options, sink: &mut Sink) -> Option<Book> {
    // The walk's warnings are held until `[lint]` has been read, since it may change their level.
    let early = Sink::default();
    let listing =
        sink.ok(project.fault.clone().map_or_else(|| walk::files(project, &early), Err))?;
    let (pages, mut files): (Vec<SiteFile>, Vec<SiteFile>) =
        site_files(project, listing.files).into_iter().partition(|file| file.is_source);
    let is_finished = is_finished(project, &pages);
    let defaults = site_settings::defaults(project, is_finished, settings::defaults(sink));
    let mut settings = settings::load_over(defaults, &project.given, options, sink);
    if sink.has_errors() {
        return None;
    }
    sink.forgives = true;
    sink.extend(early.into_findings());

    let drafts = Drafts::unless(options.drafts, settings.now);
    let mut includes =
        Includes::new(project.repository.clone(), "", project.include_folders(), drafts);
    includes.withhold(pages.iter().filter(|page| page.draft).map(|page| page.path.clone()));
    for path in project.settings.include_option("auto_append") {
        includes.share_definitions(&path);
    }
    let judge = Judge::new(&options.root, &settings, &[]);
    let pages = Pages::new(pages, &project.source);
    let mut selection = Selection::new(project, options, &judge, &includes, pages);
    let (navigation_file, order) = selection.choose(is_finished);
    sink.ok(require_pages(project, &selection))?;
    files.extend(beyond::files(project, &selection, settings.now));
    let title = site_settings::title(project, selection.home());
    let navigation = add_pages(&mut files, selection, navigation_file, order, sink);
    listing.refused.iter().for_each(|path| note_left_out(path, sink));
    files.sort_by(|a, b| a.key.cmp(&b.key));
    if !is_finished {
        settings.title.get_or_insert(title);
    }
    Some(Book { settings, files, navigation, includes })
}

impl Book {
    /// Reads the sources, and keeps the drafts out, as for any site.
    pub fn into_site(self, options: &Options, sink: &Sink) -> (Settings, Sources, SourceList) {
        let Self { settings, files, navigation, includes } = self;
        let (sources, list) = screen::sources(options, &settings, files, Some(includes), sink);
        (settings, sources, SourceList { navigation: Some(navigation), ..list })
    }
}

/// Gives each file its key, and marks the pages and the drafts. The files that the tool never
/// publishes are dropped, and so are earlier bundles.
fn site_files(project: &Project, found: Vec<(String, String)>) -> Vec<SiteFile> {
    let patterns = |key: &str| repository::patterns(&project.settings.patterns(key));
    let excluded = patterns(project.tool.excluded_key);
    let drafts = patterns(project.tool.drafts_key);
    let mut files = Vec::new();
    for (path, real) in found {
        let in_tool = url::path_from(&project.tool_source, &path);
        if excluded.matched_path_or_any_parents(&in_tool, false).is_ignore()
            || disk::is_bundle(&project.repository.top.join(&real))
        {
            continue;
        }
        let inner = project.inner(&path).unwrap_or(&path);
        let draft = is_draft_path(inner)
            || is_draft_path(&url::path_from(&project.source, &real))
            || drafts.matched_path_or_any_parents(&in_tool, false).is_ignore();
        let is_source = is_markdown_or_html(inner);
        let key = format!("{}/{}", Folder::Pages.name(), nfc(inner));
        files.push(SiteFile { draft, is_source, ..SiteFile::new(&path, &key, Folder::Pages) });
    }
    files
}

/// Whether the folder is one of finished pages: it has an `index.html`, and no more Markdown for
/// readers than HTML.
fn is_finished(project: &Project, pages: &[SiteFile]) -> bool {
    let is_for_readers =
        |page: &&SiteFile| !project.tool.is_machinery(url::split_extension(page.inner()).0);
    let (markdown, html): (Vec<&SiteFile>, Vec<&SiteFile>) =
        pages.iter().filter(is_for_readers).partition(|page| is_markdown(&page.key));
    let has_index = html.iter().any(|page| page.name().page_path().is_empty());
    project.tool.files.is_empty() && has_index && html.len() >= markdown.len()
}

fn require_pages(project: &Project, selection: &Selection) -> Result<(), Finding> {
    if selection.taken.keys().any(|page| selection.is_shown(*page)) {
        return Ok(());
    }
    let (message, help) = if selection.taken.is_empty() {
        (
            "the folder has no pages",
            "name a folder of Markdown; hidden files and those that git ignores do not count",
        )
    } else {
        ("the folder has only drafts", "publish one, or add -d")
    };
    Err(Place::file(&project.source).error(Rule::NoSite, message, help))
}

/// Adds the pages that have been taken to the files, with the navigation file, and notes the
/// others. A draft is kept among the files, so that a link to it can be explained.
fn add_pages(
    files: &mut Vec<SiteFile>,
    selection: Selection,
    navigation_file: Option<NavigationFile>,
    order: Order,
    sink: &Sink,
) -> Navigation {
    let mut navigation = Navigation { lines: order.lines, ..Navigation::default() };
    let included: HashSet<PathBuf> = selection.includes.files_read().into_iter().collect();
    for (page, file) in selection.pages.files.iter().enumerate() {
        let mut file = file.clone();
        if matches!(navigation_file, Some(NavigationFile::Page(own)) if own == page) {
            navigation.has_numbers = file.key.eq_ignore_ascii_case(SUMMARY);
            file.key = SUMMARY.into();
            navigation.key = file.key.clone();
        } else if !selection.taken.contains_key(&page) && selection.is_shown(page) {
            if !included.contains(&selection.project.repository.top.join(&*file.path)) {
                note_left_out(&file.path, sink);
            }
            continue;
        } else if *file.key == *SUMMARY {
            file.key = CHAPTER_CALLED_SUMMARY.into();
        }
        files.push(file);
    }
    if let Some(NavigationFile::Settings(path)) = navigation_file {
        navigation.key = format!("{}/{path}", Folder::Parts.name()).into();
        files.push(SiteFile::new(&path, &navigation.key, Folder::Parts));
    }
    navigation
}

fn note_left_out(path: &str, sink: &Sink) {
    let message = "a page stays out if the navigation does not lead to it, or if it is hidden, \
                   ignored by git, a template or a file for a tool";
    let help = "link to a page to take it in, unless it is hidden or ignored";
    sink.note(Place::file(path).warning(Rule::LeftOut, message, help));
}
