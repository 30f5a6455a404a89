//! Reads the files that a book's Markdown includes, as in `{{#include ../code/a.rs}}`.
//!
//! Such a file may lie anywhere in the [`Repository`], and so need not be among the site's own.
//! No draft is ever read.

mod find;
mod part;

use std::collections::BTreeSet;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use find::InLine;
use foldhash::HashSet;
use pulldown_cmark::Parser;

use crate::conventions::include::{Found, Include, Origin, Part};
use crate::diagnostic::{Place, Rule, Sink};
use crate::limits::{INCLUDE_DEPTH, INCLUDES_A_PAGE, MB, SOURCE_BYTES};
use crate::read::date::Date;
use crate::read::name::is_draft_path;
use crate::repository::{Refusal, Repository};
use crate::syntax::comments;
use crate::text::{Replacement, non_empty, splice, url};
use crate::{disk, front_matter, names};

/// The door through which a book reads the files that it includes. Its paths count from the top of
/// the repository, unless they are said to count from the root.
pub struct Includes {
    repository: Arc<Repository>,
    /// The folder from which the paths in findings count.
    root: String,
    /// The folders from which a path may count if it does not count from its own file.
    project_folders: Vec<String>,
    /// The drafts to keep out. It is `None` if drafts are built.
    drafts: Option<Drafts>,
    /// The definitions of links, such as `[a]: b.md`, that hold on every page.
    definitions: String,
    /// The files that have been read.
    read: Mutex<BTreeSet<String>>,
}

/// What is needed to tell a draft, besides its own path and text.
pub struct Drafts {
    /// The files that discovery has found to be drafts or to belong to one, from the root.
    known: HashSet<Arc<str>>,
    now: Date,
}

/// The state of expanding the includes of one page.
struct Expansion<'a> {
    includes: &'a Includes,
    sink: &'a Sink,
    reads_code: bool,
    /// The parts of files that are being included, outermost first.
    chain: Vec<String>,
    /// How many includes, and how many bytes, have been read for the page.
    count: usize,
    bytes: usize,
}

/// The reason why an include stays as it is written: a rule, what is wrong, and the advice.
struct Fault(Rule, String, &'static str);

impl Drafts {
    /// Returns the drafts at the time `now`, with none known yet, unless they `are_built`.
    pub fn unless(are_built: bool, now: Date) -> Option<Self> {
        (!are_built).then(|| Self { known: HashSet::default(), now })
    }
}

impl Includes {
    /// Opens the door, with nothing read yet.
    pub fn new(
        repository: Arc<Repository>,
        root: &str,
        project_folders: Vec<String>,
        drafts: Option<Drafts>,
    ) -> Self {
        Self {
            repository,
            root: root.into(),
            project_folders,
            drafts,
            definitions: String::new(),
            read: Mutex::default(),
        }
    }

    /// Keeps out these files too, whose paths count from the root, unless drafts are built.
    pub fn withhold(&mut self, paths: impl Iterator<Item = Arc<str>>) {
        if let Some(drafts) = &mut self.drafts {
            drafts.known.extend(paths);
        }
    }

    /// Makes the definitions of links in a file hold on every page. Its path counts from the
    /// project.
    pub fn share_definitions(&mut self, path: &str) {
        let include = Include::new(0..0, path, Origin::Project);
        let Ok(text) = Expansion::new(self, &Sink::default(), false).read("", &include, false)
        else {
            return;
        };
        for (label, definition) in Parser::new(&text).reference_definitions().iter() {
            self.definitions += &format!("\n\n[{label}]: <{}>", definition.dest);
        }
    }

    /// Returns the real paths on the disk of the files that have been read so far.
    pub fn files_read(&self) -> Vec<PathBuf> {
        let read = self.read.lock().expect("no holder panics");
        read.iter().map(|path| self.repository.top.join(path)).collect()
    }

    /// Returns why a path that is written in the file `from` must not be read, if there is a
    /// reason.
    pub fn refusal(&self, path: &str, from: &str) -> Option<Refusal> {
        let from = url::join(&self.root, from)?;
        self.find(&Include::new(0..0, path, Origin::File), &from).err()
    }

    /// Returns the replacement for each include in the Markdown of `file`, whose path counts from
    /// the root. `place` leads from an offset in the text to the file's own.
    pub fn expand(
        &self,
        file: &str,
        text: &str,
        place: &dyn Fn(usize) -> Place,
        sink: &Sink,
    ) -> Vec<Replacement> {
        Expansion::new(self, sink, true).of_page(file, text, place)
    }

    /// Like [`Self::expand`], but reports nothing.
    pub fn expand_quietly(&self, file: &str, text: &str) -> Vec<Replacement> {
        self.expand(file, text, &|_| Place::file(file), &Sink::default())
    }

    /// Like [`Self::expand_quietly`], but passes over the includes in code.
    pub fn expand_prose(&self, file: &str, text: &str) -> Vec<Replacement> {
        Expansion::new(self, &Sink::default(), false).of_page(file, text, &|_| Place::file(file))
    }

    /// Returns the real path of the file that an include in the file `from` names.
    fn find(&self, include: &Include, from: &str) -> Result<String, Refusal> {
        let project = if include.origin == Origin::Project { &*self.project_folders } else { &[] };
        let mut refusal = None;
        for folder in project.iter().map(String::as_str).chain([url::split_name(from).0]) {
            let path = url::join(folder, &include.path.replace('\\', "/"));
            match path.ok_or(Refusal::Outside).and_then(|path| self.repository.admit(&path)) {
                Ok(real) => return Ok(real),
                Err(Refusal::Missing) => {}
                Err(other) => refusal = refusal.or(Some(other)),
            }
        }
        Err(refusal.unwrap_or(Refusal::Missing))
    }

    fn is_draft(&self, path: &str, text: &str) -> bool {
        let Some(Drafts { known, now }) = &self.drafts else { return false };
        let from_root = url::path_from(&self.root, path);
        let project = self.project_folders.first().unwrap_or(&self.root);
        is_draft_path(&url::path_from(project, path))
            || known.contains(&*from_root)
            || (names::may_have_front_matter(path) && front_matter::may_withhold(text, *now))
    }
}

impl<'a> Expansion<'a> {
    fn new(includes: &'a Includes, sink: &'a Sink, reads_code: bool) -> Self {
        Self { includes, sink, reads_code, chain: Vec::new(), count: 0, bytes: 0 }
    }

    fn of_page(
        mut self,
        file: &str,
        text: &str,
        place: &dyn Fn(usize) -> Place,
    ) -> Vec<Replacement> {
        let file = url::join(&self.includes.root, file).unwrap_or_default();
        self.chain.push(link_of_chain(&file, Part::Whole));
        let mut replacements = self.replacements(&file, text, false, place);
        let definitions = non_empty(&self.includes.definitions);
        replacements.extend(definitions.map(|lines| (text.len()..text.len(), lines.clone())));
        replacements
    }

    fn replacements(
        &mut self,
        file: &str,
        text: &str,
        is_code: bool,
        place: &dyn Fn(usize) -> Place,
    ) -> Vec<Replacement> {
        let mut replacements = Vec::new();
        for in_line in find::all(text, is_code, self.reads_code) {
            let (range, result) = match &in_line.found {
                Found::Dropped(range) => (range, Ok(String::new())),
                Found::Include(include) => (&include.range, self.text_for(file, include, &in_line)),
            };
            let in_text = in_line.start + range.start..in_line.start + range.end;
            match result {
                Ok(new) => replacements.push((in_text, new)),
                Err(_) if in_line.is_in_code_span(range.start) => {}
                Err(Fault(rule, message, help)) => {
                    self.sink.add(place(in_text.start).warning(rule, message, help));
                }
            }
        }
        replacements
    }

    /// Returns the text that takes the place of an include, indented as its line is.
    fn text_for(&mut self, from: &str, include: &Include, at: &InLine) -> Result<String, Fault> {
        let mut text = self.read(from, include, at.is_code || include.fence.is_some())?;
        if let Some(info) = &include.fence {
            let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
            let fence = "`".repeat(longest.max(2) + 1);
            text = format!("{fence}{}\n{text}\n{fence}", info.replace('`', ""));
        }
        let before = &at.line[..include.range.start];
        let is_margin = !before.is_empty() && before.chars().all(|c| " \t>".contains(c));
        Ok(if is_margin { text.replace('\n', &format!("\n{before}")) } else { text })
    }

    /// Returns the part of a file that an include asks for, with its own includes expanded.
    fn read(&mut self, from: &str, include: &Include, is_code: bool) -> Result<String, Fault> {
        let written = include.path;
        let refused = |why: &str| {
            let help = "correct the path; an include reads only what its repository publishes";
            Fault(Rule::MissingFile, format!("the include `{written}` {why}"), help)
        };
        let path = self.includes.find(include, from).map_err(|why| refused(why.words()))?;
        let link = link_of_chain(&path, include.part);
        self.check_limits(&link, written)?;
        let whole =
            disk::text(&self.includes.repository.top, &path.as_str().into(), &Sink::default())
                .map_err(|fault| refused(&format!("cannot be read: {}", fault.message)))?;
        self.bytes += whole.len();
        if self.includes.is_draft(&path, &whole) {
            return Err(refused("is a draft, which a release leaves out"));
        }
        if whole.trim_end().ends_with(names::BUNDLE_MARK) {
            return Err(refused("is an earlier bundle"));
        }
        self.includes.read.lock().expect("no holder panics").insert(path.clone());
        let is_prose = !is_code && names::is_markdown(&path);
        let text = shown_part(&whole, include.part, is_prose).map_err(|lack| {
            let help = "correct the include, or add what it names to that file";
            Fault(Rule::Include, format!("the include `{written}` {lack}"), help)
        })?;
        let shown: Arc<str> = url::path_from(&self.includes.root, &path).into();
        // Lines have been taken out, so a finding's line is looked for in the whole file again.
        let place = |offset: usize| {
            let rest_of_line = text[offset..].lines().next().unwrap_or_default();
            Place::at(&shown, whole.find(rest_of_line).unwrap_or(0))
        };
        self.chain.push(link);
        let inner = self.replacements(&path, &text, is_code, &place);
        self.chain.pop();
        Ok(splice(&text, inner))
    }

    fn check_limits(&mut self, link: &str, written: &str) -> Result<(), Fault> {
        self.count += 1;
        let (rule, why) = if self.chain.iter().any(|outer| outer == link) {
            (Rule::Include, "leads in a loop back to itself".into())
        } else if self.chain.len() > INCLUDE_DEPTH {
            (Rule::Limit, format!("nests past the limit of {INCLUDE_DEPTH} levels"))
        } else if self.count > INCLUDES_A_PAGE || self.bytes > SOURCE_BYTES {
            let megabytes = SOURCE_BYTES / MB;
            (Rule::Limit, format!("is past a page's {INCLUDES_A_PAGE} includes or {megabytes} MB"))
        } else {
            return Ok(());
        };
        Err(Fault(rule, format!("the include `{written}` {why}"), "remove one of the includes"))
    }
}

/// Returns the name by which a loop is noticed. A file may well include another part of itself.
fn link_of_chain(path: &str, part: Part) -> String {
    format!("{path}:{part:?}")
}

/// Returns the part of a file that is to be shown. Prose loses its front matter and its comments.
fn shown_part(whole: &str, part: Part, is_prose: bool) -> Result<String, String> {
    if !is_prose {
        return part::of(whole, part);
    }
    // The line ends of a comment stay, so that the lines below it keep their numbers.
    let comments = comments::find(whole, false).comments.into_iter();
    let line_ends = |comment: Range<usize>| "\n".repeat(whole[comment].matches('\n').count());
    let text = splice(whole, comments.map(|comment| (comment.clone(), line_ends(comment))));
    let start = if part == Part::Whole { front_matter::content_start(&text) } else { 0 };
    part::of(&text[start..], part)
}
