//! Resolves every reference in the compiled markup to the thing that it means: a section, an
//! element or a file.
//!
//! The result holds no URLs yet, since those depend on the document in which a link is written.
//! Making the ids unique is the job of `isolate`, which this stage calls.

mod bare_slugs;
mod contents;
mod fault;
mod galleries;
mod lightbox;
mod neighbours;
mod notes;
mod paths;
mod publish;
mod resolve;
mod script_files;

use std::collections::{BTreeMap, BTreeSet};

use lightbox::FolderLightboxes;
use neighbours::Neighbours;
use paths::Paths;

use crate::isolate;
use crate::isolate::ids::AllIds;
use crate::isolate::script::files::ScriptFiles;
use crate::model::catalog::Catalog;
use crate::model::compiled::Compiled;
use crate::model::context::Context;
use crate::model::document::DocumentKind;
use crate::model::links::{Linked, Linkings};
use crate::model::sheet::Sheets;

/// The indices in which a reference is looked up.
struct Linker<'a> {
    cx: Context<'a>,
    kind: DocumentKind,
    catalog: &'a Catalog,
    compiled: &'a Compiled,
    ids: AllIds<'a>,
    paths: Paths<'a>,
    neighbours: Option<Neighbours<'a>>,
    in_folders: FolderLightboxes,
}

/// Links the whole site for one kind of document.
pub fn site<'a>(
    cx: Context,
    kind: DocumentKind,
    catalog: &'a Catalog,
    compiled: &'a Compiled,
) -> Linked<'a> {
    let in_folders = FolderLightboxes::new(cx, catalog);
    let ids = AllIds::new(cx, kind, catalog, compiled, in_folders.by_id.keys().cloned().collect());
    let paths = Paths::new(cx, catalog);
    let neighbours = Neighbours::new(cx, catalog);
    let linker = Linker { cx, kind, catalog, compiled, ids, paths, neighbours, in_folders };
    let links = compiled.per_owner(|owner| linker.resolve(owner));
    let mut linked = Linked {
        kind,
        catalog,
        compiled,
        links,
        listed_headings: contents::headings(&linker),
        files: BTreeSet::new(),
        sheets: Sheets::default(),
        run_on_own_pages: BTreeSet::new(),
        script_files: BTreeSet::new(),
        rewritten: BTreeMap::new(),
        late_scripts: Vec::new(),
    };
    let mut scripts = ScriptFiles::default();
    isolate::apply(cx, &linker.ids, &mut scripts, &mut linked);
    script_files::find(cx, &mut scripts, &mut linked);
    linked.files = publish::files(cx, &linked);
    linked
}

/// Reports the notes that hold for the whole site. They are given once, even if the site was linked
/// twice.
pub fn report(cx: Context, linked: &Linkings) {
    notes::unreachable(cx, linked.main());
    if !cx.settings.layout.has_own_pages() {
        notes::shared_scripts(cx, linked.main());
    }
}
