//! Finds the files that the site's scripts name in their strings, as in `fetch("data.json")`, so
//! that those are published too.

use std::cell::OnceCell;

use foldhash::HashSet;

use crate::diagnostic::Rule;
use crate::isolate::script::clashes;
use crate::isolate::script::files::ScriptFiles;
use crate::isolate::script::lookups::Program;
use crate::isolate::script::signs::Clue;
use crate::model::catalog::Catalog;
use crate::model::compiled::Owner;
use crate::model::context::Context;
use crate::model::document::DocumentKind;
use crate::model::id::FileId;
use crate::model::links::{Linked, Target};
use crate::model::markup::{Role, SlotKind, Syntax};
use crate::model::output_path::OutputPath;
use crate::model::own_pages::page_paths;
use crate::syntax::Span;
use crate::text::url::{self, has_extension};
use crate::text::{escape, nfc};

const SCRIPTS: &[&str] = &["js", "mjs"];

/// The folder from which a relative path in a script counts.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Base {
    /// The folder as the author expects it: where the script's file would be copied to in the
    /// output.
    written: String,
    /// The folder from which the browser will really resolve the path.
    served: String,
}

/// A script file, as one document loads it.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Load {
    file: FileId,
    /// The script's own folder, from which its imports count.
    own: Base,
    /// The document's folder, from which its requests count.
    document: Base,
}

/// The state of the search through all scripts, and the scripts that those load.
struct Search<'a> {
    cx: Context<'a>,
    kind: DocumentKind,
    catalog: &'a Catalog,
    /// The paths of all pages. They are gathered only when needed, since few scripts ask for a
    /// source.
    page_paths: OnceCell<HashSet<OutputPath>>,
    scripts: &'a mut ScriptFiles,
    seen: HashSet<Load>,
    pending: Vec<Load>,
    found: Vec<(FileId, OutputPath)>,
}

/// Fills in `linked.script_files`.
pub fn find(cx: Context, scripts: &mut ScriptFiles, linked: &mut Linked) {
    let mut search = Search {
        cx,
        kind: linked.kind,
        catalog: linked.catalog,
        page_paths: OnceCell::new(),
        scripts,
        seen: HashSet::default(),
        pending: Vec::new(),
        found: Vec::new(),
    };
    for owner in linked.compiled.owners() {
        search.read_markup(linked, owner);
    }
    while let Some(load) = search.pending.pop() {
        if let Some(program) = search.scripts.get(cx, load.file) {
            search.read_program(&program, &load.own, &load.document);
        }
    }
    linked.script_files = search.found.into_iter().collect();
}

fn folder_of(cx: Context, file: FileId) -> String {
    cx.sources[file].output_path().folder().into()
}

/// Returns the folder from which the paths in a markup's own scripts count.
fn document_base(cx: Context, linked: &Linked, owner: Owner) -> Base {
    let section = owner.section().map(|section| &linked.catalog[section]);
    let written = section.and_then(|section| section.file).map(|file| folder_of(cx, file));

    let served = match linked.kind {
        DocumentKind::Stack => "",
        DocumentKind::OwnPage => section.map_or("", |section| section.page_path().folder()),
    };
    Base { written: written.unwrap_or_default(), served: served.into() }
}

impl Search<'_> {
    fn read_markup(&mut self, linked: &Linked, owner: Owner) {
        let cx = self.cx;
        let markup = linked.compiled.markup(owner);
        let mut files: Vec<FileId> = markup.facts.part_files.clone();
        // A script inside an element that has been dropped does not run.
        let mut dropped_until = 0;
        for (slot, target) in linked.slots(owner) {
            if slot.kind == SlotKind::Plain && target.is_replaced() {
                dropped_until = slot.span.end();
            }
            let written = slot.span.of(&markup.text);
            let code = match (&slot.kind, target) {
                _ if slot.span.start() < dropped_until && linked.is_stack_beside_own_pages(cx) => {
                    continue;
                }
                (
                    SlotKind::Url(Role::Script, _),
                    Target::File(file, _) | Target::Rewritten(file),
                ) => {
                    files.push(*file);
                    continue;
                }
                (SlotKind::Code(Syntax::Attribute), _) => escape::decode(written),
                (SlotKind::Code(_) | SlotKind::PlainCode, _) => written.into(),
                _ => continue,
            };
            let is_verbatim = code.len() == written.len();
            let document = document_base(cx, linked, owner);
            self.read_program(
                &Program::new(code.into(), slot.spot, is_verbatim),
                &document,
                &document,
            );
        }
        for file in files {
            let folder = folder_of(cx, file);
            self.load(
                file,
                Base { written: folder.clone(), served: folder },
                &document_base(cx, linked, owner),
            );
        }
    }

    fn load(&mut self, file: FileId, own: Base, document: &Base) {
        let load = Load { file, own, document: document.clone() };
        if has_extension(&self.cx.sources[file].key, SCRIPTS) && self.seen.insert(load.clone()) {
            self.pending.push(load);
        }
    }

    /// Publishes each file that a script names, and reports the requests that will fail.
    fn read_program(&mut self, program: &Program, own: &Base, document: &Base) {
        let root = Base { written: String::new(), served: String::new() };
        for (clue, span) in &program.scan.clues {
            // In the stack a path counts from the root, and released sites have scripts that rely
            // on that.
            let from_root = Base { written: String::new(), served: document.served.clone() };
            let path = span.of(&program.text);
            let bases = match clue {
                Clue::Import | Clue::Request | Clue::MayBePath if path.starts_with('/') => {
                    vec![&root]
                }
                Clue::Import => vec![own, &from_root],
                Clue::Request => vec![document, &from_root],
                Clue::MayBePath => vec![document, own],
                _ => continue,
            };
            let named = bases.into_iter().filter_map(|base| self.resolve(path, base));
            let (sources, others): (Vec<_>, Vec<_>) =
                named.partition(|(file, _)| self.cx.sources[*file].is_source);
            if let Some((file, served)) = others.into_iter().next() {
                if *clue != Clue::MayBePath && self.is_missed_in_stack(file, &served) {
                    self.report(program, *span, file);
                }
                self.publish(file, served, document);
            } else if let Some((source, served)) = sources.first()
                && *clue == Clue::Request
                && !self.has_page_at(served)
            {
                self.report_source(program, *span, *source);
            }
        }
    }

    /// Whether a script in the stack asks for the file at a path where the output has none.
    fn is_missed_in_stack(&self, file: FileId, served: &OutputPath) -> bool {
        let is_moved = *served != self.cx.sources[file].output_path();
        self.kind == DocumentKind::Stack
            && is_moved
            && self.cx.sources.find_in_output(served.as_str()).is_none()
    }

    /// Adds the file to the output. If it is a script, it is searched in its turn.
    fn publish(&mut self, file: FileId, served: OutputPath, document: &Base) {
        let own = Base { written: folder_of(self.cx, file), served: served.folder().into() };
        self.load(file, own, document);
        self.found.push((file, served));
    }

    /// Returns the file that a path names, and the path in the output at which the browser asks for
    /// it.
    fn resolve(&self, written: &str, base: &Base) -> Option<(FileId, OutputPath)> {
        if url::is_absolute(written) {
            return None;
        }
        let path = url::decode(url::split_suffix(written).0);
        let file = self.cx.sources.find_in_output(&nfc(&url::join(&base.written, &path)?))?;
        let entry = &self.cx.sources[file];
        if entry.key.contains("/.") {
            return None;
        }
        let served =
            if base.written == base.served { None } else { url::join(&base.served, &path) };
        Some((file, served.map_or_else(|| entry.output_path(), OutputPath::new)))
    }

    fn has_page_at(&self, path: &OutputPath) -> bool {
        let paths =
            self.page_paths.get_or_init(|| page_paths(self.cx.settings.layout, self.catalog));
        paths.contains(path)
    }

    fn report_source(&self, program: &Program, span: Span, source: FileId) {
        let message = format!(
            "the script asks for `{}`, but {} becomes a section, and is not copied",
            span.of(&program.text),
            self.cx.sources[source].path
        );
        self.cx.warn(program.spot(span), Rule::MissingFile, message, "move it to static/");
    }

    fn report(&self, program: &Program, span: Span, file: FileId) {
        let message = format!(
            "in the single page this path counts from the site's root, where there is no `{}`",
            span.of(&program.text)
        );
        let other_way = format!("write \"./{}\"", self.cx.sources[file].output_path());
        self.cx.warn(
            program.spot(span),
            Rule::NotIsolated,
            message,
            clashes::remedy(self.cx, &other_way),
        );
    }
}
