//! `totem build`: builds the site, writes it to the output folder, and prints a summary.

use std::path::Path;
use std::time::Instant;

use super::arguments::Build;
use super::terminal::Terminal;
use super::watch::Watcher;
use super::{Failure, Outcome, report};
use crate::cache::Cache;
use crate::diagnostic::Sink;
use crate::disk;
use crate::model::output::{File, Output};
use crate::model::output_path::OutputPath;
use crate::options::{Layout, Options};
use crate::text::{counted, size};
use crate::write::WriteOptions;

/// The line that follows the warnings when `--strict` is given.
pub const STRICT_REFUSAL: &str = "error: nothing was written, since --strict allows no warning";

/// Builds once, or after every change with `--watch`.
pub fn run(root: &Path, arguments: &Build, terminal: Terminal) -> Outcome {
    let options = Options {
        drafts: arguments.drafts,
        layout: layout(arguments),
        url: arguments.url.clone(),
        allow_run: arguments.allow_run,
        output: arguments.output.clone(),
        progress: terminal.progress(),
        ..Options::new(root)
    };
    if !arguments.watch {
        return once(&options, arguments, None, terminal);
    }
    let watcher = Watcher::of_site(root, terminal)?;
    keep_building(watcher, terminal, |watcher| once(&options, arguments, Some(watcher), terminal))
}

/// Builds now, and again after every change. A build that fails does not end the loop.
pub fn keep_building(
    mut watcher: Watcher,
    terminal: Terminal,
    build: impl Fn(&mut Watcher) -> Outcome,
) -> Outcome {
    loop {
        if let Err(cause) = surviving(|| build(&mut watcher)) {
            terminal.warn(&format!("error: {cause}"));
        }
        watcher.wait()?;
    }
}

fn layout(arguments: &Build) -> Option<Layout> {
    let flags = [
        (arguments.both, Layout::Both),
        (arguments.split, Layout::Split),
        (arguments.inline, Layout::Inline),
    ];
    flags.into_iter().find(|(is_given, _)| *is_given).map(|(_, layout)| layout)
}

/// Runs one build of many, and turns a panic into an error. A bug in totem must not end a `--watch`
/// or a `serve`.
pub fn surviving<T>(build: impl FnOnce() -> T) -> Result<T, &'static str> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(build))
        .or(Err("totem failed in this build, which is a bug; undo the last change to go on"))
}

fn once(
    options: &Options,
    arguments: &Build,
    watcher: Option<&mut Watcher>,
    terminal: Terminal,
) -> Outcome {
    let start = Instant::now();
    let mut output = crate::build::build(options);
    if let Some(watcher) = watcher {
        watcher.add(output.summary.included.clone());
    }
    let is_refused = |output: &Output| arguments.strict && !output.diagnostics.is_empty();
    if !output.failed() && !is_refused(&output) {
        let sink = Sink::default();
        let cache = &Cache::new(&options.root);
        let writing = WriteOptions {
            force: arguments.force,
            strict: arguments.strict,
            optional: &output.summary.optional,
            cache,
            progress: options.progress,
        };
        crate::write::site(&output.summary.folder, &mut output.files, &writing, &sink);
        output.diagnostics.extend(disk::diagnostics(&options.root, sink));
    }
    let is_refused = is_refused(&output);
    report::print_overview(&output.diagnostics, terminal);
    if is_refused && !output.failed() {
        terminal.warn(STRICT_REFUSAL);
    }
    if is_refused || output.failed() {
        return Err(Failure::Reported);
    }
    report::print_notes(&output.notes, terminal);
    let folder = &output.summary.folder;
    terminal.say(&summary(
        &output,
        &format!(" to {}", folder.strip_prefix(".").unwrap_or(folder).display()),
        start,
    ));
    if !output.summary.outside.is_empty() {
        terminal.say(&format!("Not inside index.html:\n  {}", output.summary.outside.join("\n  ")));
    }
    if !arguments.watch {
        // The program is about to end, and freeing a large site piece by piece takes a while.
        std::mem::forget(output);
    }
    Ok(())
}

/// Returns the summary line, such as "Built 3 pages and 12 posts to _site (1 draft left out):
/// index.html 84.2 KB, …".
pub fn summary(output: &Output, destination: &str, start: Instant) -> String {
    let summary = &output.summary;
    let drafts = match summary.drafts_left_out {
        0 => String::new(),
        count => format!(" ({} left out)", counted(count, "draft")),
    };
    let page = output.find(&OutputPath::INDEX).and_then(|page| page.length().ok()).unwrap_or(0);
    let whole = output.files.iter().filter_map(File::known_length).sum();
    let advice: String = summary.advice.iter().flat_map(|advice| ["; ", advice]).collect();
    format!(
        "Built {} and {}{destination}{drafts}: index.html {}, {} in all, {} ms{advice}",
        counted(summary.pages, "page"),
        counted(summary.posts, "post"),
        size(page),
        size(whole),
        start.elapsed().as_millis()
    )
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_panic_on_a_worker_ends_only_its_build() {
        let failed = super::surviving(|| rayon::join(|| (), || panic!("a bug")).0);
        assert!(failed.unwrap_err().contains("bug"));
        assert_eq!(super::surviving(|| 1), Ok(1));
    }
}
