//! `totem sync`.

use std::path::Path;

use super::edit::Edit;
use super::terminal::Terminal;
use super::watch::Watcher;
use super::{Failure, Outcome, report};
use crate::diagnostic::{Rule, Sink};
use crate::disk;
use crate::fragments::{self, Update};
use crate::text::counted;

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
    let edit = |update: &Update| sink.ok(Edit::new(root, &update.file, &update.old, &update.text));
    let edits: Vec<Edit> = fragments::updates(root, &sink).iter().filter_map(edit).collect();
    if !check && !sink.has_errors() {
        for edit in &edits {
            match edit.save(root) {
                Ok(()) => terminal.say(&format!("Updated {}", edit.file)),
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
