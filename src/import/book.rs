//! Moves a book: any folder that `totem bundle` takes becomes a site with `theme = "book"`.
//!
//! The pages keep their text, since a book reads other tools' syntax itself. Only their includes
//! are filled in, so that the new site needs nothing from the old repository.

use std::collections::BTreeSet;
use std::path::Path;

use super::old_site::OldSite;
use super::plan::{Generator, Plan};
use super::{report, write};
use crate::diagnostic::{Level, Sink};
use crate::discover::folder::project::Project;
use crate::discover::folder::{self, Book};
use crate::model::file::{Folder, SiteFile};
use crate::model::settings::Settings;
use crate::names::{SETTINGS_FILE, SUMMARY, is_markdown};
use crate::options::{Bundled, Options};
use crate::progress::Progress;
use crate::read::name::is_draft_path;
use crate::read::summary::{Line, LineKind};
use crate::read::toml;
use crate::syntax::html;
use crate::text::{counted, splice, url};
use crate::{build, disk, front_matter};

/// Writes the new site into `new`, and returns the report for the user.
pub fn run(old: &Path, new: &Path, progress: Progress) -> Result<String, String> {
    let real =
        old.canonicalize().map_err(|cause| format!("cannot read {}: {cause}", old.display()))?;
    let project = Project::find(&real);
    let top = &project.repository.top;
    let options = Options { bundle: Some(Bundled::Folder), progress, ..Options::new(top) };
    let mut sink = Sink::default();
    let Some(book) = folder::read(&project, &options, &mut sink) else {
        let faults = disk::diagnostics(top, sink);
        return Err(Vec::from_iter(faults.iter().map(ToString::to_string)).join("\n"));
    };
    let mut plan = Plan::new(Generator::None, BTreeSet::new());
    book.files.iter().for_each(|file| add_file(&book, top, file, &mut plan));
    if !book.navigation.lines.is_empty() && !book.navigation.has_numbers {
        plan.written.insert(SUMMARY.into(), summary(&book.navigation.lines));
    }
    add_settings(&book.settings, &real, &mut plan);
    let old_site = OldSite { root: top.clone(), files: BTreeSet::new(), unreadable: Vec::new() };
    let staging = write::site(&old_site, &plan, new, progress)?;
    let errors = errors_in(&staging.path());
    staging.finish().map_err(|cause| write::failure(new, &cause))?;
    let left_out =
        sink.take_notes().into_iter().flat_map(|note| note.files).map(|path| path.to_string());
    Ok(first_line(&project, &book) + &report::of_book(&left_out.collect(), &errors))
}

fn add_file(book: &Book, top: &Path, file: &SiteFile, plan: &mut Plan) {
    let is_replaced = file.key == book.navigation.key && !book.navigation.has_numbers;
    let is_settings = file.folder == Folder::Pages && file.inner() == SETTINGS_FILE;
    if is_replaced || is_settings {
        return;
    }
    let text = is_markdown(&file.key)
        .then(|| disk::text(top, &file.path, &Sink::default()).ok())
        .flatten();
    let has_draft_key =
        text.as_ref().is_some_and(|text| front_matter::may_withhold(text, book.settings.now));
    // Only the old tool's settings, or a symlink, made such a file a draft.
    let needs_mark = file.draft && !has_draft_key && !is_draft_path(&file.key);
    let path = format!(
        "{}/{}{}",
        file.folder.name(),
        if needs_mark { "_drafts/" } else { "" },
        file.inner()
    );
    match text.and_then(|text| with_includes(book, file, &text)) {
        Some(text) => _ = plan.written.insert(path, text),
        None => _ = plan.copies.insert(path, file.path.to_string()),
    }
}

/// Returns a page's text with its includes filled in, or `None` if it has none. The sign by which
/// an include is only shown stays, since the new site would otherwise read that include.
fn with_includes(book: &Book, file: &SiteFile, text: &str) -> Option<String> {
    let mut replacements = book.includes.expand_quietly(&file.path, text);
    replacements.retain(|(range, _)| !matches!(&text[range.clone()], "\\" | ";"));
    (!replacements.is_empty()).then(|| splice(text, replacements))
}

/// Returns the text of a `SUMMARY.md` with these lines.
fn summary(lines: &[Line]) -> String {
    let mut text = String::from("# Summary\n\n");
    let mut indents: Vec<usize> = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        indents.retain(|outer| *outer < line.indent);
        let name = escaped(&html::plain_text(&line.name));
        let entry = match &line.link {
            Some(link) => {
                format!("[{name}](<{}>)", url::from_root(&link.address).trim_end_matches('#'))
            }
            None => name,
        };
        text += &match line.kind {
            LineKind::Title if index == 0 && line.link.is_none() => String::new(),
            LineKind::Title | LineKind::Heading => format!("\n# {entry}\n\n"),
            LineKind::Item => format!("{}- {entry}\n", "  ".repeat(indents.len())),
            LineKind::Plain => format!("\n{entry}\n\n"),
            LineKind::Rule => "\n---\n\n".into(),
        };
        indents.push(line.indent);
    }
    text
}

/// Escapes the signs that Markdown would act on in a name.
fn escaped(name: &str) -> String {
    let mut text = String::new();
    for character in name.chars() {
        if "\\[]*_`<&~".contains(character) {
            text.push('\\');
        }
        text.push(character);
    }
    text
}

/// Plans `totem.toml`: the settings that the bundle would have, above any that the folder has.
fn add_settings(settings: &Settings, old: &Path, plan: &mut Plan) {
    plan.set("title", settings.title.as_deref());
    for (key, text) in [("description", &settings.description), ("author", &settings.author)] {
        plan.set(key, (!text.is_empty()).then_some(&**text));
    }
    plan.set("language", Some(&*settings.language));
    plan.set("theme", Some("book"));
    plan.set("search", Some(true));
    plan.set("reader_script", Some(true));
    plan.set("math", Some(settings.math));
    plan.set("external_links", Some("auto"));
    if let Ok(own) = disk::text(old, &SETTINGS_FILE.into(), &Sink::default()) {
        let fields = toml::parse(&own, 0).unwrap_or_default();
        plan.settings.retain(|(key, _)| fields.iter().all(|field| field.key != *key));
        plan.written.insert(SETTINGS_FILE.into(), write::settings(plan) + &own);
    }
}

/// Returns the errors that stop the new site's build. A bundle takes them for warnings.
fn errors_in(site: &Path) -> BTreeSet<String> {
    let built = build::build(&Options { check_only: true, ..Options::new(site) });
    let errors = built.diagnostics.iter().filter(|found| found.level == Level::Error);
    errors.map(|error| format!("{}:{}: {}", error.file, error.line, error.message)).collect()
}

fn first_line(project: &Project, book: &Book) -> String {
    let (pages, others): (Vec<&SiteFile>, Vec<&SiteFile>) = book
        .files
        .iter()
        .filter(|file| file.key != book.navigation.key)
        .partition(|file| file.is_source);
    let drafts = pages.iter().filter(|page| page.draft).count();
    format!(
        "Moved from {}: {}, {} and {}.\n",
        project.tool.name,
        counted(pages.len() - drafts, "page"),
        counted(drafts, "draft"),
        counted(others.len(), "other file"),
    )
}
