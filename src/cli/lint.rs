//! `totem lint`: runs a build that writes nothing, and prints its findings.

use std::path::Path;

use super::arguments::{Format, Lint};
use super::terminal::{Terminal, takes_colour};
use super::{Failure, Outcome, fix, report};
use crate::diagnostic::Sink;
use crate::discover::require_site;
use crate::disk::{self, child};
use crate::fragments;
use crate::model::output::Output;
use crate::options::Options;

/// Lints the site. Any warning or error makes the command fail.
pub fn run(root: &Path, arguments: &Lint, terminal: Terminal) -> Outcome {
    let options = Options { drafts: arguments.drafts, check_only: true, ..Options::new(root) };
    let for_people = arguments.format == Format::Human;
    let unsaved = Sink::default();
    let done = if arguments.fix { fix::run(&options, &unsaved) } else { Vec::new() };
    if for_people {
        done.iter().for_each(|line| terminal.say(line));
    }
    let mut output = check(&options);
    output.diagnostics.extend(disk::diagnostics(root, unsaved));
    let diagnostics = &output.diagnostics;
    let folder = report::folder_in_repository(root);
    let in_colour = takes_colour(&std::io::stdout());
    terminal.print(diagnostics.iter().map(|diagnostic| match arguments.format {
        Format::Human => report::human(diagnostic, in_colour),
        Format::Short => diagnostic.to_string(),
        Format::Json => report::json(diagnostic),
        Format::Github => report::github(diagnostic, &folder),
    }))?;
    if for_people {
        report::print_notes(&output.notes, terminal);
        terminal.say(&if diagnostics.is_empty() {
            "No findings".into()
        } else {
            report::tally(diagnostics)
        });
    }
    if diagnostics.is_empty() { Ok(()) } else { Err(Failure::Reported) }
}

/// Whether there is anything to lint: a site, or fragments for plain HTML files.
pub fn has_work(root: &Path) -> bool {
    require_site(root).is_ok() || fragments::FOLDERS.iter().any(|name| child(root, name).is_some())
}

fn check(options: &Options) -> Output {
    let root = &options.root;
    // A folder of plain HTML has nothing to build, but its marker pairs can still be out of date.
    if require_site(root).is_err() && has_work(root) {
        let sink = Sink::default();
        fragments::warn_of_plain_files(root, &sink);
        return Output { diagnostics: disk::diagnostics(root, sink), ..Output::default() };
    }
    crate::build::build(options)
}
