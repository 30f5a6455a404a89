//! `totem sync`: brings the marker pairs in plain HTML files up to date.

use std::path::Path;

use super::edit::{self, Edit, Original};
use super::terminal::Terminal;
use super::watch::Watcher;
use super::{Failure, Outcome, report};
use crate::diagnostic::{Rule, Sink};
use crate::disk;
use crate::fragments::{self, Update};
use crate::text::counted;

/// Updates the pairs, or with `check` only reports those that are out of date.
pub fn run(root: &Path, check: bool, watch: bool, terminal: Terminal) -> Outcome {
    if !watch {
        return once(root, check, terminal);
    }
    let mut watcher = Watcher::of_html(root, terminal)?;
    loop {
        let _ = once(root, check, terminal);
        watcher.wait()?;
    }
}

fn once(root: &Path, check: bool, terminal: Terminal) -> Outcome {
    let sink = Sink::default();
    if !check {
        edit::clear_leftovers(root);
    }
    let mut edits: Vec<Edit> = Vec::new();
    for Update { file, old, text } in fragments::updates(root, &sink) {
        edits.extend(sink.ok(Original::new(root, &file, old).with_text(&text)));
    }
    if !check && !sink.has_errors() {
        for edit in &edits {
            match edit.save() {
                Ok(()) => terminal.say(&format!("Updated {}", edit.original.file)),
                Err(fault) => sink.add(fault),
            }
        }
    }
    let mut diagnostics = disk::diagnostics(root, sink);
    diagnostics.retain(|diagnostic| check || diagnostic.rule != Rule::StaleFragment.name());
    if !diagnostics.is_empty() {
        let in_colour = super::terminal::takes_colour(&std::io::stderr());
        diagnostics
            .iter()
            .for_each(|diagnostic| terminal.warn(&report::human(diagnostic, in_colour)));
        terminal.warn(&report::tally(&diagnostics));
        return Err(Failure::Reported);
    }
    terminal.say(&if edits.is_empty() {
        "Every pair is up to date".into()
    } else {
        format!("{} changed", counted(edits.len(), "file"))
    });
    Ok(())
}
