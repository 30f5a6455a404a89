//! Collects findings from all threads, and gives them lines and columns at the end.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Mutex};

use rayon::prelude::*;

use super::{Diagnostic, Excerpt, Finding, Level, Note, Rule};

/// How much of a long line is kept on each side of a fault.
const EXCERPT_REACH: usize = 120;

/// The findings of one run.
#[derive(Default)]
pub struct Sink {
    findings: Mutex<Vec<Finding>>,
    notes: Mutex<Vec<Finding>>,
    /// The level that `[lint]` gives each rule. `None` turns a rule off.
    pub levels: BTreeMap<Rule, Option<Level>>,
    /// Whether an error in a page is only a warning, as it is in a bundled folder.
    pub forgives: bool,
}

impl Sink {
    /// Adds a finding. A warning gets the level that `[lint]` gives its rule.
    pub fn add(&self, mut finding: Finding) {
        if self.forgives && finding.rule != Rule::NoSite {
            finding.level = Level::Warning;
        }
        if finding.level == Level::Warning {
            match self.levels.get(&finding.rule) {
                Some(None) => return,
                Some(Some(level)) => finding.level = *level,
                None => {}
            }
        }
        self.findings.lock().expect("no holder panics").push(finding);
    }

    /// Adds a note. It counts as a warning or an error only if `[lint]` has raised its rule.
    pub fn note(&self, finding: Finding) {
        if self.levels.contains_key(&finding.rule) {
            self.add(finding);
        } else {
            self.notes.lock().expect("no holder panics").push(finding);
        }
    }

    /// Removes the notes, and returns one for each kind.
    pub fn take_notes(&self) -> Vec<Note> {
        Note::gather(std::mem::take(&mut self.notes.lock().expect("no holder panics")))
    }

    /// Returns the value of a result. If it is a fault, this adds it and returns `None`.
    pub fn ok<T>(&self, result: Result<T, Finding>) -> Option<T> {
        result.map_err(|finding| self.add(finding)).ok()
    }

    /// Adds several findings.
    pub fn extend(&self, findings: impl IntoIterator<Item = Finding>) {
        findings.into_iter().for_each(|finding| self.add(finding));
    }

    /// Whether any finding so far is an error.
    pub fn has_errors(&self) -> bool {
        let findings = self.findings.lock().expect("no holder panics");
        findings.iter().any(|finding| finding.level == Level::Error)
    }

    /// Returns the findings in the order in which they were added.
    pub fn into_findings(self) -> Vec<Finding> {
        self.findings.into_inner().expect("no holder panics")
    }

    /// Returns the findings as diagnostics, in the order of their files and lines. One that a part
    /// caused in many sections stands only once. `text_of` reads a file again.
    pub fn finish(self, text_of: impl Fn(&Arc<str>) -> Option<String> + Sync) -> Vec<Diagnostic> {
        let mut findings = self.into_findings();
        findings
            .sort_by(|a, b| (&a.place, a.rule, &a.message).cmp(&(&b.place, b.rule, &b.message)));
        findings.dedup_by(|a, b| (&a.place, a.rule, &a.message) == (&b.place, b.rule, &b.message));
        let mut reported = BTreeSet::new();
        findings.retain(|finding| !finding.is_once || reported.insert(finding.message.clone()));
        findings
            .par_chunk_by(|a, b| a.place.file == b.place.file)
            .flat_map_iter(|of_one_file| locate(of_one_file, &text_of))
            .collect()
    }
}

/// Works out the lines and columns for the sorted findings of one file.
fn locate(findings: &[Finding], text_of: impl Fn(&Arc<str>) -> Option<String>) -> Vec<Diagnostic> {
    let text = findings
        .iter()
        .find(|finding| finding.place.offset.is_some())
        .and_then(|finding| text_of(&finding.place.file));
    let mut passed = 0;
    let mut line = 1;
    let mut column = 1;
    let locate_one = |finding: &Finding| {
        let excerpt = text.as_ref().zip(finding.place.offset).map(|(text, offset)| {
            let offset = text.floor_char_boundary(offset as usize);
            let between = &text[passed..offset];
            line += memchr::memchr_iter(b'\n', between.as_bytes()).count();
            column = match between.rsplit_once('\n') {
                Some((_, last_line)) => 1 + last_line.chars().count(),
                None => column + between.chars().count(),
            };
            passed = offset;
            excerpt(text, offset)
        });
        Diagnostic {
            level: finding.level,
            rule: finding.rule.name(),
            file: finding.place.file.to_string(),
            line,
            column,
            message: finding.message.clone(),
            help: finding.help.clone(),
            excerpt,
            fix: finding.fix,
        }
    };
    findings.iter().map(locate_one).collect()
}

fn excerpt(text: &str, offset: usize) -> Excerpt {
    let before = &text[text.floor_char_boundary(offset.saturating_sub(EXCERPT_REACH))..offset];
    let after = &text[offset..text.floor_char_boundary(offset + EXCERPT_REACH)];
    let before = before.rsplit('\n').next().unwrap_or_default();
    let after = after.split('\n').next().unwrap_or_default();
    Excerpt { text: [before, after].concat(), offset: before.len() }
}
