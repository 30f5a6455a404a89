//! `totem lint`: a build that writes nothing, and `--fix`.

use std::collections::BTreeSet;
use std::path::Path;

use super::arguments::{Format, Lint};
use super::edit::Edit;
use super::rewrite::Rewriter;
use super::terminal::{Terminal, takes_colour};
use super::{Failure, Outcome, report};
use crate::diagnostic::{Diagnostic, Finding, Rule, Sink};
use crate::discover::require_site;
use crate::disk::{self, child};
use crate::fragments;
use crate::model::id::FileId;
use crate::model::output::Output;
use crate::model::sources::Sources;
use crate::options::Options;
use crate::text::counted;

pub fn run(root: &Path, arguments: &Lint, terminal: Terminal) -> Outcome {
    let options = Options { drafts: arguments.drafts, check_only: true, ..Options::new(root) };
    let for_people = arguments.format == Format::Human;
    let mut output = check(&options);
    if arguments.fix {
        let sink = Sink::default();
        let rewritten = rewrite_tags(&options, &output.diagnostics, &sink);
        if rewritten > 0 {
            output = check(&options);
            if for_people {
                terminal.say(&format!("Rewrote {}", counted(rewritten, "template tag")));
            }
        }
        let fixable: Vec<&Diagnostic> =
            output.diagnostics.iter().filter(|diagnostic| diagnostic.fix.is_some()).collect();
        let marked: usize = fixable
            .chunk_by(|a, b| a.file == b.file)
            .filter_map(|links| sink.ok(mark(root, links)))
            .sum();
        if marked > 0 {
            output = check(&options);
            if for_people {
                terminal.say(&format!("Marked {}", counted(marked, "link")));
            }
        }
        output.diagnostics.extend(disk::diagnostics(root, sink));
    }
    let diagnostics = &output.diagnostics;
    let folder = report::folder_in_repository(root);
    let in_colour = takes_colour(&std::io::stdout());
    terminal.print(diagnostics.iter().map(|diagnostic| match arguments.format {
        Format::Human => report::human(diagnostic, in_colour),
        Format::Short => report::short(diagnostic),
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

/// Whether the folder has a site, or fragments for plain files.
pub fn has_work(root: &Path) -> bool {
    require_site(root).is_ok() || fragments::FOLDERS.iter().any(|name| child(root, name).is_some())
}

fn check(options: &Options) -> Output {
    let root = &options.root;
    // A plain site has nothing to build, but its marker pairs can still be stale.
    if require_site(root).is_err() && has_work(root) {
        let sink = Sink::default();
        fragments::warn_of_plain_files(root, &sink);
        return Output { diagnostics: disk::diagnostics(root, sink), ..Output::default() };
    }
    crate::build::build(options)
}

/// Rewrites the template tags in each file that has a finding for one. Returns how many.
fn rewrite_tags(options: &Options, diagnostics: &[Diagnostic], sink: &Sink) -> usize {
    let is_for_tag = |found: &&Diagnostic| {
        [Rule::LiquidTag.name(), Rule::ForeignSyntax.name()].contains(&found.rule)
    };
    let paths: BTreeSet<&str> =
        diagnostics.iter().filter(is_for_tag).map(|found| &*found.file).collect();
    if paths.is_empty() {
        return 0;
    }
    let rewrite = |sources: &Sources, file: FileId| {
        let (root, path) = (&options.root, &sources[file].path);
        let old = disk::as_saved(root, path)?;
        let (text, count) = Rewriter::new(sources, file, &old.text).run();
        if count > 0 {
            Edit::new(root, path, &old, &text)?.save(root)?;
        }
        Ok(count)
    };
    // A link may name a draft, and must lead there once that is published.
    let (count, _) = crate::build::run(&Options { drafts: true, ..options.clone() }, |cx, _| {
        let files = cx.sources.all().filter(|(_, file)| paths.contains(&*file.path));
        files.filter_map(|(file, _)| sink.ok(rewrite(cx.sources, file))).sum()
    });
    count.unwrap_or(0)
}

/// Adds the mark to the links of one file, which come in order. Returns how many.
fn mark(root: &Path, links: &[&Diagnostic]) -> Result<usize, Finding> {
    let file = &links[0].file;
    let old = disk::as_saved(root, file)?;
    let mut offsets: Vec<usize> =
        links.iter().filter_map(|link| Some(link.fix? as usize)).collect();
    // A link in a part is reported once for each address that it is given.
    offsets.dedup();
    let (mut pending, mut text, mut offset) = (offsets.iter().peekable(), String::new(), 0);
    for (index, character) in old.text.char_indices() {
        if pending.next_if_eq(&&offset).is_some() {
            text += " {EXT_LINK}";
        }
        text.push(character);
        // Findings count a line end as one byte.
        offset += if character == '\n' && old.text[..index].ends_with('\r') {
            0
        } else {
            character.len_utf8()
        };
    }
    Edit::new(root, file, &old, &text)?.save(root)?;
    Ok(offsets.len())
}
