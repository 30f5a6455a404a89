//! Finds the marker pairs in HTML files that are out of date.
//!
//! The text between `<!-- fragment:nav -->` and `<!-- /fragment:nav -->` is a copy of
//! `_parts/nav.html`, which `totem sync` keeps up to date.

use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;
use walkdir::{DirEntry, WalkDir};

use crate::diagnostic::{Finding, Level, Place, Rule, Sink};
use crate::disk::{self, child};
use crate::limits::{INCLUDE_DEPTH, MB, SOURCE_BYTES};
use crate::names::{HTML, RECORD, SETTINGS_FILE, is_litter};
use crate::read::encoding::{self, Decoded, unify_line_ends};
use crate::syntax::pairs;
use crate::text::splice;
use crate::text::url::{has_extension, is_contained};

/// The folders in which a fragment's file is looked for.
pub const FOLDERS: [&str; 2] = ["_parts", "_fragments"];

/// A file's text with every pair up to date, and a finding for each pair that was not.
struct Refreshed {
    text: String,
    stale: Vec<Finding>,
}

/// A file that has a pair which is out of date: as it is saved, and its text with every pair
/// updated.
pub struct Update {
    pub file: String,
    pub old: Decoded,
    pub text: String,
}

/// The fragments of a folder, each read once.
struct Fragments<'a> {
    root: &'a Path,
    read: HashMap<String, Arc<str>>,
    /// The names that are being expanded, outermost first.
    chain: Vec<String>,
}

/// Returns the updates that the HTML files need. Each outdated pair and each fault is reported to
/// `sink`.
pub fn updates(root: &Path, sink: &Sink) -> Vec<Update> {
    updates_of(root, html_files(root, &[], sink), sink)
}

fn updates_of(root: &Path, files: Vec<String>, sink: &Sink) -> Vec<Update> {
    let mut fragments = Fragments::new(root);
    let mut update = |file: &str| {
        let old = match disk::as_saved(root, file) {
            // A file that is not text holds no marker.
            Err(fault) if fault.rule == Rule::Encoding => return Ok(None),
            other => other?,
        };
        let Refreshed { text, stale } = fragments.refresh(file, &old.text, Some(&old))?;
        let update = (!stale.is_empty()).then(|| Update { file: file.into(), old, text });
        sink.extend(stale);
        Ok(update)
    };
    files.iter().filter_map(|file| sink.ok(update(file)).flatten()).collect()
}

/// Reports the outdated pairs in a source or a part, under the rule `stale-fragment`.
pub fn warn_if_stale(root: &Path, file: &str, text: &str, sink: &Sink) {
    if pairs::may_hold_pairs(text) {
        warn_of_files(root, vec![file.into()], sink);
    }
}

/// Like [`warn_if_stale`], for all HTML files that no build reads.
pub fn warn_of_plain_files(root: &Path, sink: &Sink) {
    if FOLDERS.iter().any(|name| child(root, name).is_some()) {
        warn_of_files(
            root,
            html_files(root, &["_pages", "_posts", "_drafts"], &Sink::default()),
            sink,
        );
    }
}

/// Reports every fault in the files' pairs as a warning. Such a fault stops `sync`, but not a
/// build, to which the markers are only comments.
fn warn_of_files(root: &Path, files: Vec<String>, sink: &Sink) {
    let held = Sink::default();
    updates_of(root, files, &held);
    for finding in held.into_findings() {
        sink.add(Finding { rule: Rule::StaleFragment, level: Level::Warning, ..finding });
    }
}

/// Whether a folder holds no files of this site, because it is hidden, a tool's, an output or
/// another site.
pub fn is_outside_site(folder: &Path) -> bool {
    let name = folder.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with('.')
        || name == "node_modules"
        || [RECORD, "CACHEDIR.TAG", SETTINGS_FILE].iter().any(|sign| folder.join(sign).exists())
}

fn html_files(root: &Path, skipped: &[&str], sink: &Sink) -> Vec<String> {
    let shown = |path: &Path| crate::text::url::relative(root, path);
    let is_own = |found: &DirEntry| match &*found.file_name().to_string_lossy() {
        _ if found.depth() == 0 => true,
        name if is_litter(name) || (found.depth() == 1 && skipped.contains(&name)) => false,
        _ => !found.file_type().is_dir() || !is_outside_site(found.path()),
    };
    let walk = WalkDir::new(root).sort_by_file_name().into_iter().filter_entry(is_own);
    let found = walk.filter_map(|found| {
        sink.ok(found
            .map_err(|cause| disk::unreadable(&shown(cause.path().unwrap_or(root)), &cause.into())))
    });
    found
        .filter(|found| found.file_type().is_file())
        .map(|found| shown(found.path()))
        .filter(|file| has_extension(file, HTML))
        .collect()
}

impl<'a> Fragments<'a> {
    fn new(root: &'a Path) -> Self {
        Self { root, read: HashMap::default(), chain: Vec::new() }
    }

    /// Brings the pairs in one text up to date. If the result goes into that very file, `saved`
    /// says how the file is encoded.
    fn refresh(
        &mut self,
        file: &str,
        text: &str,
        saved: Option<&Decoded>,
    ) -> Result<Refreshed, Finding> {
        let file: Arc<str> = file.into();
        // Findings count a line end as one byte.
        let mut counted = 0;
        let mut doubled = 0;
        let mut place = |offset: usize| {
            doubled +=
                text[std::mem::replace(&mut counted, offset)..offset].matches("\r\n").count();
            Place::at(&file, offset - doubled)
        };
        let help = "write <!-- fragment:NAME --> and then <!-- /fragment:NAME -->";
        let found = pairs::find(text)
            .map_err(|(offset, message)| place(offset).error(Rule::MarkerPair, message, help))?;
        let line_end = encoding::line_end(text);
        let mut stale = Vec::new();
        let mut replacements = Vec::new();
        let mut length = text.len();
        for pair in found {
            let place = place(pair.start);
            let fresh = self.fragment(pair.name, &place)?.replace('\n', line_end);
            let old = &text[pair.inner.clone()];
            let is_fresh = old == fresh
                || saved.is_some_and(|saved| saved.encode(old) == saved.encode(&fresh));
            if !is_fresh {
                let message = format!("`fragment:{}` is out of date", pair.name);
                stale.push(place.clone().warning(Rule::StaleFragment, message, "run `totem sync`"));
            }
            length = length - old.len() + fresh.len();
            if length > SOURCE_BYTES {
                let message =
                    format!("the file would grow past the limit of {} MB", SOURCE_BYTES / MB);
                return Err(place.error(Rule::Limit, message, "nest fewer fragments"));
            }
            replacements.push((pair.inner, fresh));
        }
        Ok(Refreshed { text: splice(text, replacements), stale })
    }

    /// Returns a fragment's text, with the pairs inside it up to date as well.
    fn fragment(&mut self, name: &str, place: &Place) -> Result<Arc<str>, Finding> {
        if let Some(text) = self.read.get(name) {
            return Ok(text.clone());
        }
        let refuse =
            |message: String, help: &str| place.clone().error(Rule::MarkerPair, message, help);
        if self.chain.len() >= INCLUDE_DEPTH || self.chain.iter().any(|outer| outer == name) {
            let message = format!(
                "fragments nest in a circle, or past {INCLUDE_DEPTH} levels: {} → {name}",
                self.chain.join(" → ")
            );
            return Err(refuse(message, "remove one of these pairs"));
        }
        let file = self.file(name).ok_or_else(|| {
            refuse(format!("there is no fragment `{name}`"), &format!("create _parts/{name}.html"))
        })?;
        let text = unify_line_ends(disk::as_saved(self.root, &file)?.text);
        if let Some((offset, what)) = crate::syntax::html::tokenise(&text).unterminated {
            return Err(Place::at(&file.into(), offset).error(
                Rule::MarkerPair,
                format!("this {what} never ends"),
                "end it, or it would swallow the closing marker",
            ));
        }
        self.chain.push(name.into());
        let refreshed = self.refresh(&file, &text, None);
        self.chain.pop();
        Ok(self.read.entry(name.into()).or_insert(refreshed?.text.into()).clone())
    }

    /// Returns the path of a fragment's file. Neither its name nor a symlink may lead outside the
    /// site.
    fn file(&self, name: &str) -> Option<String> {
        if !is_contained(name) {
            return None;
        }
        let root = self.root.canonicalize().ok()?;
        FOLDERS.iter().find_map(|folder| {
            let folder = child(self.root, folder)?;
            let file =
                format!("{folder}/{}", child(&self.root.join(&folder), &format!("{name}.html"))?);
            self.root
                .join(&file)
                .canonicalize()
                .is_ok_and(|real| real.starts_with(&root))
                .then_some(file)
        })
    }
}
