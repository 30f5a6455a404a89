//! `totem bundle`: builds any folder into one file, writes that, and prints a summary.

use std::collections::BTreeSet;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::time::Instant;

use super::arguments::Bundle;
use super::build::{STRICT_REFUSAL, keep_building};
use super::terminal::Terminal;
use super::watch::Watcher;
use super::{Failure, Outcome, report, within};
use crate::discover::folder::project::Project;
use crate::discover::has_site_folders;
use crate::model::output::{Output, Summary};
use crate::names::SETTINGS_FILE;
use crate::options::{Bundled, Layout, Options};
use crate::text::slug::file_slug;
use crate::text::{counted, non_empty, printable, size, url};
use crate::{build, write};

/// Past this size, the summary names the largest items. Few mail servers take a larger file.
const LARGE_BYTES: u64 = 25_000_000;
const LARGEST_NAMED: usize = 5;

/// One run of the command.
struct Bundler<'a> {
    arguments: &'a Bundle,
    terminal: Terminal,
    /// The folder in which the command acts as if it was started.
    here: &'a Path,
    /// The folder to bundle, by the path that the user gave and by its real path.
    given: PathBuf,
    real: PathBuf,
}

/// Bundles once, or after every change with `--watch`.
pub fn run(here: &Path, arguments: &Bundle, terminal: Terminal) -> Outcome {
    let given = arguments.dir.as_ref().map_or(here.into(), |dir| within(here, dir));
    let real = given.canonicalize().ok().filter(|real| real.is_dir());
    let real = real.ok_or_else(|| format!("{} is not a folder", given.display()))?;
    let bundler = Bundler { arguments, terminal, here, given, real };
    if !arguments.watch {
        return bundler.once(None);
    }
    let watcher = match bundler.project() {
        Some(project) => Watcher::of_book(&project.repository.top.join(&project.source), terminal)?,
        None => Watcher::of_site(&bundler.real, terminal)?,
    };
    keep_building(watcher, terminal, |watcher| bundler.once(Some(watcher)))
}

impl Bundler<'_> {
    /// Returns the project in the folder, or `None` if the folder is a totem site.
    fn project(&self) -> Option<Project> {
        (!has_site_folders(&self.real)).then(|| Project::find(&self.real))
    }

    fn once(&self, watcher: Option<&mut Watcher>) -> Outcome {
        let start = Instant::now();
        let options = Options {
            drafts: self.arguments.drafts,
            layout: Some(Layout::Inline),
            bundle: Some(Bundled::Site),
            progress: self.terminal.progress(),
            ..Options::new(&self.real)
        };
        let project = self.project();
        let mut output = match &project {
            Some(project) => build::folder(project, &options),
            None => build::build(&options),
        };
        let top = project.as_ref().map_or(&self.real, |project| &project.repository.top);
        let read = files_read(top, &output.summary);
        if let Some(watcher) = watcher {
            let settings = project.iter().flat_map(Project::settings_files);
            watcher.add(
                read.iter()
                    .cloned()
                    .chain(settings)
                    .chain([self.real.join(SETTINGS_FILE)])
                    .collect(),
            );
        }
        self.name_files_as_given(top, &mut output);
        report::print_all(&output.diagnostics, self.terminal);
        if output.failed() {
            return Err(Failure::Reported);
        } else if self.arguments.strict && !output.diagnostics.is_empty() {
            self.terminal.warn(STRICT_REFUSAL);
            return Err(Failure::Reported);
        }
        let path = self.destination(&output.summary.title);
        let page = &output.files[0];
        report::require(
            self.here,
            write::bundle::file(&path, page, self.arguments.force),
            self.terminal,
        )?;
        report::print_notes(&output.notes, self.terminal);
        let outside = read.iter().filter(|file| !file.starts_with(&self.real)).count();
        let bytes = page.known_length().unwrap_or_default();
        if let Some(project) = project.filter(|project| project.source != project.given) {
            let source = self.as_given(&project.repository.top, &project.source);
            self.terminal.say(&format!("The pages are those in {source}"));
        }
        self.terminal.say(&summary_line(&output.summary, &path, bytes, outside, start));
        self.print_lists(&mut output.summary, bytes);
        if !self.arguments.watch {
            // The program is about to end, and freeing a large book piece by piece takes a while.
            std::mem::forget(output);
        }
        Ok(())
    }

    fn destination(&self, title: &str) -> PathBuf {
        let name = file_slug(title).unwrap_or("bundle".into());
        let default = PathBuf::from(format!("{name}.html"));
        within(self.here, self.arguments.output.as_ref().unwrap_or(&default))
    }

    /// Returns a path that counts from `top` as it counts from the current folder.
    fn as_given(&self, top: &Path, path: &str) -> String {
        let below = url::path_from(&url::relative(top, &self.real), &format!("{path}/"));
        let folder = self.given.to_string_lossy().replace(MAIN_SEPARATOR, "/");
        let whole = format!("{}/{below}", folder.trim_end_matches('/'));
        non_empty(whole.trim_start_matches("./").trim_end_matches('/')).unwrap_or(".").into()
    }

    /// Makes each path that will be printed count from the current folder.
    fn name_files_as_given(&self, top: &Path, output: &mut Output) {
        for diagnostic in &mut output.diagnostics {
            diagnostic.file = self.as_given(top, &diagnostic.file);
        }
        let noted = output.notes.iter_mut().flat_map(|note| &mut note.files);
        for path in noted.chain(output.summary.inside.iter_mut().map(|(path, _)| path)) {
            *path = self.as_given(top, path).into();
        }
    }

    /// Prints what is not in the file, and what makes it large.
    fn print_lists(&self, summary: &mut Summary, bytes: u64) {
        let (remote, local): (Vec<String>, Vec<String>) =
            summary.outside.drain(..).partition(|address| url::is_absolute(address));
        self.print_list("These still need the network", remote);
        self.print_list("These are not inside, as no linked file over 1 MB is", local);
        if bytes > LARGE_BYTES {
            summary.inside.sort_by_key(|(_, bytes)| std::cmp::Reverse(*bytes));
            let largest = summary.inside.iter().take(LARGEST_NAMED);
            let lines = largest.map(|(path, bytes)| format!("{path} ({})", size(*bytes)));
            self.print_list("The file is past 25 MB, and its largest items are", lines.collect());
        }
    }

    fn print_list(&self, heading: &str, items: Vec<String>) {
        if !items.is_empty() {
            let lines: String =
                items.iter().map(|item| format!("\n  {}", printable(item, ' '))).collect();
            self.terminal.say(&format!("{heading}:{lines}"));
        }
    }
}

/// Returns the real path of each file whose content is in the bundle.
fn files_read(top: &Path, summary: &Summary) -> BTreeSet<PathBuf> {
    let inside =
        summary.inside.iter().filter_map(|(path, _)| top.join(&**path).canonicalize().ok());
    inside.chain(summary.included.iter().cloned()).collect()
}

/// Returns a line such as "Bundled 12 pages into tides.html (1 draft left out): 84.2 KB, 9 ms".
fn summary_line(
    summary: &Summary,
    path: &Path,
    bytes: u64,
    outside: usize,
    start: Instant,
) -> String {
    let mut line = format!("Bundled {}", counted(summary.pages, "page"));
    if summary.posts > 0 {
        line += &format!(" and {}", counted(summary.posts, "post"));
    }
    line += &format!(" into {}", path.display());
    if summary.drafts_left_out > 0 {
        line += &format!(" ({} left out)", counted(summary.drafts_left_out, "draft"));
    }
    line += &format!(": {}, {} ms", size(bytes), start.elapsed().as_millis());
    if outside > 0 {
        line += &format!("; {} read from outside the folder", counted(outside, "file"));
    }
    line
}
