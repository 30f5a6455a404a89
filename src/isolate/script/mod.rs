//! Makes the scripts of pages and posts follow their sections' renamed ids, and reports the
//! top-level names on which they clash.

pub mod clashes;
pub mod files;
pub mod lookups;
mod once;
pub mod scan;
pub mod signs;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use files::ScriptFiles;
use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use self::lookups::Program;
use self::once::{Location, Use, own_scripts, uses};
use super::Site;
use crate::diagnostic::Rule;
use crate::model::compiled::Owner;
use crate::model::document::DocumentKind;
use crate::model::id::{FileId, FrameId, Id, SlotId};
use crate::model::links::{Linked, Links, Target};
use crate::model::markup::{Markup, Role, Slot, SlotKind, Syntax};
use crate::model::style_scope::RootAttribute;
use crate::syntax::Span;
use crate::text::escape;

/// The first script that has declared some top-level name.
struct Declarer {
    owner: Owner,
    program: Arc<Program>,
    /// Whether a second declaration throws, as it does after `let`, `const` and `class`.
    throws: bool,
}

/// The state of going through all scripts, from the oldest section on.
struct Scripts<'a> {
    site: &'a Site<'a>,
    files: &'a mut ScriptFiles,
    /// Each script that is linked with `src`, and its uses, in the order of the stack.
    linked: Vec<(Location, Vec<Use<'a>>)>,
    declarers: HashMap<String, Declarer>,
    programs: Programs,
}

/// The scripts and handlers that each owner runs.
pub type Programs = HashMap<Owner, Vec<Arc<Program>>>;

/// Rewrites the scripts' look-ups, drops repeated tags, and returns the code of every owner.
pub(super) fn isolate<'a>(
    site: &'a Site<'a>,
    files: &'a mut ScriptFiles,
    linked: &mut Linked,
) -> Programs {
    let mut scripts = Scripts {
        site,
        files,
        linked: uses(site, linked),
        declarers: HashMap::default(),
        programs: Programs::default(),
    };
    let has_code = |owner: &Owner| {
        let markup = site.compiled.markup(*owner);
        !markup.facts.style_scopes.is_empty()
            || markup.slots.iter().any(|slot| matches!(slot.kind, SlotKind::Code(_)))
    };
    let owners = site.compiled.by_seniority(site.catalog).into_par_iter();
    for owner in owners.filter(has_code).collect::<Vec<Owner>>() {
        scripts.section(owner, &mut linked.links[owner]);
    }
    scripts.record_site_wide_swaps(linked);
    scripts.rewrite_files(linked);
    if site.kind == DocumentKind::Stack {
        once::drop_repeats(linked, &scripts.linked, |file| {
            let program = scripts.files.get(site.cx, file);
            program.is_none_or(|program| program.scan.writes_in_place && !program.is_library())
        });
    }
    scripts.programs
}

impl Scripts<'_> {
    /// Rewrites and checks the scripts and handlers of one owner.
    fn section(&mut self, owner: Owner, links: &mut Links) {
        let cx = self.site.cx;
        let is_stack = self.site.kind == DocumentKind::Stack;
        let markup = self.site.compiled.markup(owner);
        let ids = self.site.ids.of(owner);
        let mut programs: BTreeMap<SlotId, Arc<Program>> = BTreeMap::new();
        for (id, slot) in markup.slots.entries() {
            let SlotKind::Code(syntax) = slot.kind else { continue };
            if links.targets[id].is_replaced() {
                continue;
            }
            let written = slot.span.of(&markup.text);
            let is_handler = syntax == Syntax::Attribute;
            let program = Program::new(
                if is_handler { escape::decode(written) } else { written.into() }.into(),
                slot.spot,
                !is_handler,
            );
            let edits = program.edits(ids, slot.scope);
            if !edits.is_empty() {
                let text = program.edited(&edits);
                links.targets[id] = Target::Markup(if is_handler {
                    escape::attribute(text).into()
                } else {
                    text.into()
                });
            }
            programs.insert(id, program.into());
        }
        for (script, _) in own_scripts(markup) {
            if links.targets[script.element].is_replaced()
                && is_stack
                && cx.settings.layout.has_own_pages()
            {
                continue;
            }
            if let Target::File(file, _) = links.targets[script.code] {
                programs.extend(
                    self.files.get(self.site.cx, file).map(|program| (script.code, program)),
                );
            }
            if let Some(program) = programs.get(&script.code)
                && !script.is_module
                && is_stack
            {
                self.declare(owner, program);
            }
        }
        let computes = programs.values().any(|program| program.scan.computes_lookups);
        for program in programs.values() {
            program.check(cx, ids, computes);
            links.swaps_pictures |= scan::may_set_source(&program.text);
        }
        let programs: Vec<Arc<Program>> = programs.into_values().collect();
        if !is_stack {
            links.takes_over_root = acts_on_root(markup, &programs);
        }
        self.programs.insert(owner, programs);
    }

    /// Records a script's top-level names, and warns if another section declares one too. All
    /// classic scripts of a document share those names.
    fn declare(&mut self, owner: Owner, program: &Arc<Program>) {
        let Site { cx, catalog, .. } = self.site;
        let mut is_reported = false;
        for (span, throws) in &program.scan.declared {
            let name = span.of(&program.text);
            let first = self.declarers.entry(name.into()).or_insert(Declarer {
                owner,
                program: program.clone(),
                throws: *throws,
            });
            let throws = *throws || first.throws;
            let runs_once = Arc::ptr_eq(&first.program, program) && !program.scan.writes_in_place;
            let is_handler = name.starts_with("window.") || name.starts_with("document.");
            let is_harmless =
                runs_once || (!throws && !is_handler && first.program.text == program.text);
            let Some(other) = first.owner.section() else { continue };
            if first.owner == owner || is_harmless || is_reported {
                continue;
            }
            let effect =
                if throws { "the later script does not run" } else { "one replaces the other" };
            let verb = if is_handler { "sets" } else { "declares" };
            let message =
                format!("a script in `#{}` {verb} `{name}` too, so {effect}", catalog[other].id);
            let other_way = if is_handler { "use addEventListener" } else { "rename it" };
            cx.warn(
                program.spot(*span),
                Rule::NotIsolated,
                message,
                clashes::remedy(*cx, other_way),
            );
            is_reported = true;
        }
    }

    /// Marks every section as one whose pictures may be swapped, if a script of the frame or a part
    /// may do that. Such a script can reach them all.
    fn record_site_wide_swaps(&mut self, linked: &mut Linked) {
        let compiled = linked.compiled;
        let frame = Owner::Frame(FrameId::default());
        if compiled.owners().all(|owner| compiled.markup(owner).facts.named_pictures.is_empty()) {
            return;
        }
        let of_frame = linked.slots(frame).filter_map(|pair| match pair {
            (Slot { kind: SlotKind::Url(Role::Script, _), .. }, Target::File(file, _)) => {
                Some(*file)
            }
            _ => None,
        });
        let of_parts = compiled.part_files(compiled.owners());
        let files: BTreeSet<FileId> = of_frame.chain(of_parts).collect();
        let swaps = |file: FileId| {
            self.files
                .get(self.site.cx, file)
                .is_some_and(|program| scan::may_set_source(&program.text))
        };
        if scan::may_set_source(&compiled.markup(frame).text) || files.into_iter().any(swaps) {
            compiled.owners().for_each(|owner| linked.links[owner].swaps_pictures = true);
        }
    }

    /// Makes a rewritten copy of each script file that looks up a renamed id.
    fn rewrite_files(&mut self, linked: &mut Linked) {
        let Site { cx, ids, .. } = self.site;
        for (address, uses) in &self.linked {
            let Location::File(file) = address else { continue };
            let Some(program) = self.files.get(*cx, *file) else { continue };
            let has = |one: &Use, span: Span| {
                ids.of(one.owner).first_named(span.of(&program.text)).is_some()
            };
            let all: Vec<Vec<(Span, String)>> =
                uses.iter().map(|one| program.edits(ids.of(one.owner), one.scope)).collect();
            let mut edits: Vec<(Span, String)> = all.concat();
            edits.sort_by_key(|(span, _)| span.start());
            edits.dedup_by_key(|(span, _)| *span);
            // One copy serves all sections, so it can follow an id only if just one of them has it.
            let (edits, contested): (Vec<_>, Vec<_>) = edits
                .into_iter()
                .partition(|(span, _)| uses.iter().filter(|one| has(one, *span)).count() == 1);
            let mut seen = HashSet::default();
            for (span, _) in
                contested.iter().filter(|(span, _)| seen.insert(span.of(&program.text)))
            {
                let message = format!(
                    "several sections link this script and have the id `{}`, but it finds only one",
                    span.of(&program.text)
                );
                let help = clashes::remedy(*cx, "look the elements up by a class");
                cx.warn(program.spot(*span), Rule::NotIsolated, message, help);
            }
            if !edits.is_empty() {
                linked.rewritten.insert(*file, program.edited(&edits));
                linked.files.insert(*file);
                uses.iter().for_each(|one| link_rewritten(linked, one, *file));
            }
        }
    }
}

/// Points a tag at the rewritten copy of its script. Its `integrity` is emptied, since the old hash
/// would make a browser refuse the copy.
fn link_rewritten(linked: &mut Linked, one: &Use, file: FileId) {
    let slots = &linked.compiled.markup(one.owner).slots;
    let targets = &mut linked.links[one.owner].targets;
    targets[one.script.code] = Target::Rewritten(file);
    for slot in (one.script.element.index()..one.script.end.slot).map(SlotId::at) {
        if slots[slot].kind == SlotKind::Integrity {
            targets[slot] = Target::Markup("".into());
        }
    }
}

/// Whether a source's scripts count on the attributes or styles of its own `<html>` and `<body>`.
fn acts_on_root(markup: &Markup, programs: &[Arc<Program>]) -> bool {
    let Some(scope) = markup.style_scope() else { return false };
    let styles_root = scope.is_document || !scope.sheets.is_empty();
    let has_script = programs.iter().any(|program| program.scan.uses_root && !program.is_library());
    (styles_root && has_script) || scope.root_attributes.iter().any(RootAttribute::is_handler)
}
