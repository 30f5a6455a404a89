//! `totem list`: prints a line for each page and post, for people or as JSON.

use std::path::Path;

use serde_json::{Value as Json, json};

use super::terminal::Terminal;
use super::{Failure, Outcome, report};
use crate::diagnostic::Level;
use crate::model::id::SectionId;
use crate::model::section::{Section, SectionKind};
use crate::model::template::Templates as _;
use crate::options::Options;
use crate::read::date::Date;
use crate::read::field;
use crate::{build, parse};

/// Lists the sources in the catalog's order.
pub fn run(root: &Path, drafts: bool, as_json: bool, terminal: Terminal) -> Outcome {
    let options = Options { drafts, check_only: true, ..Options::new(root) };
    let (lines, mut diagnostics) = build::run(&options, |cx, source_list| {
        let (catalog, unparsed) = parse::catalog(cx, source_list);
        let contents = unparsed.templates(cx, &catalog);
        let sources = catalog.sections.iter().filter(|section| section.file.is_some());
        let width = sources.map(|section| section.id.chars().count()).max().unwrap_or(0).min(48);
        let line = |id: SectionId| {
            let section = &catalog[id];
            let description = &contents.digest(id).description;
            contents.release(id);
            let path = &cx.sources[section.file?].path;
            Some(if as_json {
                object(section, path, description).to_string()
            } else {
                row(section, width)
            })
        };
        catalog.sections.par_map(line).into_iter().flatten().collect::<Vec<String>>()
    });
    diagnostics.retain(|diagnostic| diagnostic.level == Level::Error);
    report::print_overview(&diagnostics, terminal);
    match lines {
        Some(lines) if diagnostics.is_empty() => terminal.print(lines),
        _ => Err(Failure::Reported),
    }
}

fn kind(section: &Section) -> &'static str {
    if section.kind == SectionKind::Post { "post" } else { "page" }
}

fn day(date: Option<Date>) -> Option<String> {
    date.map(|date| date.date_naive().to_string())
}

fn row(section: &Section, width: usize) -> String {
    let draft = if section.draft { " (draft)" } else { "" };
    format!(
        "{}  {:10}  {:width$}  {}{draft}",
        kind(section),
        day(section.date).unwrap_or_default(),
        section.id,
        section.title
    )
}

fn object(section: &Section, path: &str, description: &str) -> Json {
    let mut aliases: Vec<&str> = section
        .aliases
        .iter()
        .map(|(alias, _)| &**alias)
        .filter(|alias| Some(*alias) != section.old_prefix.as_deref())
        .collect();
    let given = section
        .addresses
        .iter()
        .filter(|address| address.offset > 0 && !address.is_guess)
        .map(|address| address.path.trim_end_matches('/'));
    aliases.extend(Vec::from_iter(given.filter(|path| !aliases.contains(path))));
    let mut object = json!({
        "id": section.id,
        "kind": kind(section),
        "path": path,
        // Scripts have always had the date here for a post that is named only by that.
        "title": section.name_of_note.as_ref().unwrap_or(&section.title),
        "date": day(section.date),
        "tags": section.tags,
        "draft": section.draft,
        "updated": day(section.updated),
        "description": description,
        "aliases": aliases,
    });
    for (key, value) in field::to_json(&section.fields) {
        if object.get(&key).is_none() {
            object[key] = value;
        }
    }
    object
}
