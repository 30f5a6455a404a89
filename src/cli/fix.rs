//! `totem lint --fix`: rewrites template tags, and then marks external links.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::edit::{self, Original};
use crate::diagnostic::{Diagnostic, Finding, Rule, Sink};
use crate::model::context::Context;
use crate::model::id::FileId;
use crate::options::Options;
use crate::read::encoding::unify_line_ends;
use crate::text::{self, Replacement};
use crate::{build, fix};

/// Mends what can be mended. Returns a line for each kind of change that it made, and reports the
/// files that it cannot save to `sink`.
pub fn run(options: &Options, sink: &Sink) -> Vec<String> {
    edit::clear_leftovers(&options.root);
    let mut done = Vec::new();
    let mut diagnostics = build::build(options).diagnostics;
    let rewritten = rewrite_tags(options, &diagnostics, sink);
    if rewritten > 0 {
        done.push(format!("Rewrote {}", text::counted(rewritten, "template tag")));
        diagnostics = build::build(options).diagnostics;
    }
    let marked = mark_links(options, &diagnostics, sink);
    if marked > 0 {
        done.push(format!("Marked {}", text::counted(marked, "link")));
    }
    done
}

/// Returns one path for each file that has a wanted diagnostic. Of two paths to one file, the one
/// through no symlink is taken.
fn files_with<'d>(
    root: &Path,
    diagnostics: &'d [Diagnostic],
    is_wanted: impl Fn(&Diagnostic) -> bool,
) -> BTreeSet<&'d str> {
    let real_root = root.canonicalize().unwrap_or_default();
    let paths: BTreeSet<&str> =
        diagnostics.iter().filter(|found| is_wanted(found)).map(|found| &*found.file).collect();
    let mut by_real_path: BTreeMap<PathBuf, &str> = BTreeMap::new();
    for path in paths {
        let Ok(real) = root.join(path).canonicalize() else { continue };
        if real == real_root.join(path) || !by_real_path.contains_key(&real) {
            by_real_path.insert(real, path);
        }
    }
    by_real_path.into_values().collect()
}

fn rewrite_tags(options: &Options, diagnostics: &[Diagnostic], sink: &Sink) -> usize {
    let rules = [Rule::LiquidTag.name(), Rule::ForeignSyntax.name()];
    let paths = files_with(&options.root, diagnostics, |found| rules.contains(&found.rule));
    if paths.is_empty() {
        return 0;
    }
    // Drafts are included, since a link may name one and must lead there once that is published.
    let (count, _) = build::run(&Options { drafts: true, ..options.clone() }, |cx, _| {
        let files = cx.sources.all().filter(|(_, file)| paths.contains(&*file.path));
        files.filter_map(|(file, _)| sink.ok(rewrite_file(cx, file))).sum()
    });
    count.unwrap_or(0)
}

fn rewrite_file(cx: Context, file: FileId) -> Result<usize, Finding> {
    let original = Original::read(&cx.options.root, &cx.sources[file].path)?;
    let text = unify_line_ends(original.decoded.text.clone());
    save(original, &fix::template_tags(cx, file, &text))
}

fn mark_links(options: &Options, diagnostics: &[Diagnostic], sink: &Sink) -> usize {
    let paths = files_with(&options.root, diagnostics, |found| found.fix.is_some());
    if paths.is_empty() {
        return 0;
    }
    let originals: Vec<Original> =
        paths.iter().filter_map(|path| sink.ok(Original::read(&options.root, path))).collect();
    // The offsets must be those of the bytes just read, so the site is checked once more. A file
    // that is saved from here on is noticed when it is to be replaced.
    let diagnostics = build::build(options).diagnostics;
    let mut offsets: BTreeMap<&str, BTreeSet<usize>> = BTreeMap::new();
    for found in &diagnostics {
        offsets.entry(&found.file).or_default().extend(found.fix.map(|offset| offset as usize));
    }
    let mut count = 0;
    for original in originals {
        let own = offsets.remove(&*original.file).unwrap_or_default();
        let marks: Vec<Replacement> =
            own.iter().map(|at| (*at..*at, " {EXT_LINK}".into())).collect();
        count += sink.ok(save(original, &marks)).unwrap_or(0);
    }
    count
}

fn save(original: Original, replacements: &[Replacement]) -> Result<usize, Finding> {
    if !replacements.is_empty() {
        original.with_replacements(replacements)?.save()?;
    }
    Ok(replacements.len())
}
