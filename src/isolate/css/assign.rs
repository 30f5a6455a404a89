//! Gives each style scope its stylesheets. A CSS file that many sections link becomes one sheet,
//! which they share.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::cascade::{Cascade, SheetUse};
use super::confine::KEYS;
use super::outline::{Outline, RuleSubject};
use super::renames;
use crate::isolate::Site;
use crate::isolate::script::lookups::Program;
use crate::isolate::script::{Programs, clashes};
use crate::model::catalog::HOME;
use crate::model::compiled::Owner;
use crate::model::document::DocumentKind;
use crate::model::id::{FileId, SheetId, SlotId, Table};
use crate::model::links::{Linked, Target};
use crate::model::sheet::{
    GlobalName, Namespace, RemoteSheet, Renames, Sheet, SheetSource, Sheets, StyledSections,
    ViewportProperty,
};
use crate::model::style_scope::{Position, StyleScope};
use crate::text::url;

/// A sheet's place in the order of the stack's head.
///
/// A new rank can be made right after any other. `[a, b]` follows `[a]`, and comes before every
/// rank that earlier style scopes put after `[a]`.
type Rank = Vec<(Reverse<usize>, usize)>;

/// The things on which two style scopes must agree in order to share the sheet for a file.
#[derive(PartialEq, Eq, Hash)]
struct Variant {
    file: FileId,
    conditions: Vec<String>,
    renames: Renames,
    stands_alone: bool,
    has_quirks: bool,
}

/// One style scope, with the facts that follow from all of its sheets together.
struct StyledScope<'a> {
    number: usize,
    owner: Owner,
    style_scope: &'a StyleScope,
    /// Whether the section's CSS was written for a whole page, with no header or footer in mind.
    stands_alone: bool,
    has_quirks: bool,
    /// The `.classes` and `#ids` that its `<html>` and `<body>` have, or get from its scripts.
    root_names: BTreeSet<String>,
    renames: Arc<Renames>,
    viewport_properties: BTreeSet<ViewportProperty>,
}

/// The sheets that have been made so far, while the style scopes are gone through from the oldest.
struct SheetAssigner<'a> {
    site: &'a Site<'a>,
    sheets: Sheets,
    shared: HashMap<Variant, Vec<SheetId>>,
    /// The sheet for each remote address. The stack links it once, however many sections do.
    remote: HashMap<RemoteSheet, SheetId>,
    ranks: HashMap<SheetId, Rank>,
}

/// Fills in `linked.sheets`. `site_wide` are the addresses of the remote sheets that may apply to
/// every section.
pub(in crate::isolate) fn sheets(
    site: &Site,
    linked: &mut Linked,
    programs: &Programs,
    site_wide: HashSet<String>,
) {
    let mut assigner = SheetAssigner {
        site,
        sheets: Sheets::default(),
        shared: HashMap::default(),
        remote: HashMap::default(),
        ranks: HashMap::default(),
    };
    let mut cascade = Cascade::new(site.cx, site.kind, site_wide);
    let mut number = 0;
    for owner in site.compiled.by_seniority(site.catalog) {
        let markup = site.compiled.markup(owner);
        for style_scope in
            markup.facts.style_scopes.iter().filter(|style_scope| !style_scope.sheets.is_empty())
        {
            if linked.links[owner].takes_over_root && style_scope.marker.is_none() {
                continue;
            }
            let (uses, untouched) = cascade.of(linked, owner, style_scope);
            number += 1;
            let styled_scope = StyledScope::new(
                site,
                number,
                owner,
                style_scope,
                &uses,
                programs.get(&owner).map_or(&[], Vec::as_slice),
            );
            if site.kind == DocumentKind::Stack {
                let outlines: Vec<&Outline> = uses.iter().map(|one| &*one.outline).collect();
                let programs = programs.get(&owner).map_or(&[][..], Vec::as_slice);
                clashes::report_against_styles(site.cx, style_scope, &outlines, programs);
            }
            linked.files.extend(uses.iter().filter_map(|one| {
                if let SheetSource::File(file) = one.source { Some(file) } else { None }
            }));
            let targets = &mut linked.links[owner].targets;
            for own in style_scope.sheets.iter().filter(|own| !untouched.contains(&own.element)) {
                // In a whole page, the `<style>` counted for `:first-child` and `+`. An empty
                // element keeps its place.
                let holds_place = styled_scope.stands_alone && own.position == Position::Body;
                targets[own.element] =
                    Target::Markup(if holds_place { "<template></template>" } else { "" }.into());
            }
            assigner.assign(&styled_scope, uses, targets);
            renames::follow(markup, style_scope, &styled_scope.renames, targets);
        }
    }
    let SheetAssigner { mut sheets, ranks, .. } = assigner;
    sheets.style_scopes = number;
    sheets.in_head = ranks.keys().copied().collect();
    sheets.in_head.sort_by_key(|sheet| &ranks[sheet]);
    linked.sheets = sheets;
}

impl<'a> StyledScope<'a> {
    fn new(
        site: &Site,
        number: usize,
        owner: Owner,
        style_scope: &'a StyleScope,
        uses: &[SheetUse],
        programs: &[Arc<Program>],
    ) -> Self {
        let is_bare = site.compiled.frame().is_bare;
        let set_by_scripts = programs.iter().flat_map(|program| {
            program.scan.root_classes.iter().map(|span| span.of(&program.text))
        });
        let classes = style_scope
            .classes
            .iter()
            .map(String::as_str)
            .chain(set_by_scripts)
            .map(|class| format!(".{class}"));
        let root_names: BTreeSet<String> =
            classes.chain(style_scope.root_ids.iter().map(|id| format!("#{id}"))).collect();
        let subjects = || uses.iter().flat_map(|one| &one.outline.subjects);
        let moves_to_viewport = |moved: &ViewportProperty| {
            let mut own =
                subjects().filter(|(other, _)| other == moved).map(|(_, subject)| subject);
            let is_on_root = own.clone().any(|subject| {
                *subject == RuleSubject::Root || (is_bare && *subject == RuleSubject::All)
            });
            let is_on_body = own.any(|subject| match subject {
                RuleSubject::Named(names) => names.iter().all(|name| root_names.contains(name)),
                other => *other == RuleSubject::Body,
            });
            // `overflow` moves only if there is no header. Below one, a window that cannot scroll
            // would hide part of the section.
            is_on_body
                && !is_on_root
                && style_scope.marker.is_none()
                && (is_bare || *moved == ViewportProperty::Background)
        };
        let viewport_properties =
            ViewportProperty::ALL.into_iter().filter(moves_to_viewport).collect();
        let stands_alone = style_scope.is_document || is_bare;
        let renames =
            renames::of(site.cx, site.compiled.markup(owner), uses, programs, stands_alone).into();
        let has_quirks = site.compiled.markup(owner).facts.has_quirks;
        Self {
            number,
            owner,
            style_scope,
            stands_alone,
            has_quirks,
            root_names,
            renames,
            viewport_properties,
        }
    }
}

impl SheetAssigner<'_> {
    /// Makes or finds the sheet for each use, and marks the style scope with their keys.
    fn assign(
        &mut self,
        styled_scope: &StyledScope,
        uses: Vec<SheetUse>,
        targets: &mut Table<SlotId, Target>,
    ) {
        // A `<style>` in the body stays there, unless a sheet that goes into the head follows it in
        // the cascade.
        let moved = uses.iter().rposition(|one| !is_in_body(one)).map_or(0, |last| last + 1);
        let mut keys = vec![format!("i{}", styled_scope.number)];
        let mut rank = Rank::new();
        let mut in_head = Vec::new();
        for (index, one) in uses.iter().enumerate() {
            let sheet = self.sheet(styled_scope, one, &keys[0], &rank);
            self.add_user(sheet, styled_scope, &one.outline);
            if index < moved {
                let own =
                    self.ranks.entry(sheet).or_insert_with(|| after(&rank, styled_scope.number));
                rank = rank.max(own.clone());
                in_head.push(sheet);
            } else if let SheetSource::Written(_, own) = &one.source {
                targets[own.element] = Target::Sheet(sheet);
            }
            keys.extend(
                matches!(one.source, SheetSource::File(_))
                    .then(|| self.sheets.all[sheet].key.clone()),
            );
        }
        keys.extend(styled_scope.viewport_properties.iter().map(|moved| moved.property().into()));
        self.sheets.viewport_properties.extend(&styled_scope.viewport_properties);
        let styles = self.sheets.by_owner.entry(styled_scope.owner).or_default();
        styles.in_head.extend(in_head);
        match styled_scope.style_scope.marker {
            Some(slot) => {
                targets[slot] = Target::Markup(format!(" {KEYS}=\"{}\"", keys.join(" ")).into())
            }
            None => (styles.keys, styles.number) = (keys.join(" "), styled_scope.number),
        }
    }

    /// Returns the sheet for one use. A shared sheet serves if it stands after `rank` in the head,
    /// and otherwise a new one is made.
    fn sheet(
        &mut self,
        styled_scope: &StyledScope,
        one: &SheetUse,
        own_key: &str,
        rank: &Rank,
    ) -> SheetId {
        let file = match &one.source {
            SheetSource::Written(..) | SheetSource::Layers(_) => {
                return self.new_sheet(
                    styled_scope,
                    one,
                    own_key.into(),
                    styled_scope.renames.clone(),
                );
            }
            SheetSource::File(file) => *file,
            SheetSource::Remote(remote) => return self.remote_sheet(styled_scope, one, remote),
        };
        // Style scopes can share a file's sheet if they agree on the new names that the file uses.
        let outline = &one.outline;
        let ids = self.site.ids.of(styled_scope.owner);
        let is_used = |(_, name): &GlobalName| {
            name.to_lowercase().split(' ').all(|word| outline.words.contains(word))
                || outline.words.contains(&name.to_lowercase())
        };
        let is_layer = |name: &GlobalName| name.0 == Namespace::Layer;
        let mut renames: Renames = styled_scope
            .renames
            .iter()
            .filter(|(name, _)| is_used(name) || is_layer(name))
            .map(|(name, new_name)| (name.clone(), new_name.clone()))
            .collect();
        for name in &outline.fragments {
            let id = ids.resolve(name, styled_scope.style_scope.scope).filter(|id| ***id != **name);
            renames.extend(
                id.map(|id| ((Namespace::Fragment, name.clone()), url::encode_fragment(id).into())),
            );
        }
        let variant = Variant {
            file,
            conditions: one.conditions.clone(),
            renames: renames.clone(),
            stands_alone: styled_scope.stands_alone,
            has_quirks: styled_scope.has_quirks,
        };
        let known = self
            .shared
            .get(&variant)
            .into_iter()
            .flatten()
            .filter(|sheet| self.ranks[sheet] > *rank);
        known.min_by_key(|sheet| &self.ranks[sheet]).copied().unwrap_or_else(|| {
            let sheet = self.new_sheet(
                styled_scope,
                one,
                format!("s{}", self.sheets.all.len()),
                renames.into(),
            );
            self.shared.entry(variant).or_default().push(sheet);
            sheet
        })
    }

    fn remote_sheet(
        &mut self,
        styled_scope: &StyledScope,
        one: &SheetUse,
        remote: &RemoteSheet,
    ) -> SheetId {
        if let Some(known) = self.remote.get(remote)
            && self.site.kind == DocumentKind::Stack
        {
            return *known;
        }
        let sheet = self.new_sheet(styled_scope, one, String::new(), Arc::default());
        self.remote.insert(remote.clone(), sheet);
        sheet
    }

    fn new_sheet(
        &mut self,
        styled_scope: &StyledScope,
        one: &SheetUse,
        key: String,
        renames: Arc<Renames>,
    ) -> SheetId {
        let styled =
            StyledSections { stand_alone: styled_scope.stands_alone, ..StyledSections::default() };
        let source = one.source.clone();
        let conditions = one.conditions.clone();
        self.sheets.all.push(Sheet {
            source,
            key,
            conditions,
            renames,
            styled,
            viewport_properties: BTreeSet::new(),
            has_ambiguous_svg_id: false,
            only_style_scope: Some(styled_scope.number),
            has_quirks: styled_scope.has_quirks,
            is_on_home: false,
        })
    }

    /// Records that one more style scope has the sheet, so that its selectors reach that one too.
    fn add_user(&mut self, sheet: SheetId, styled_scope: &StyledScope, outline: &Outline) {
        let sheet = &mut self.sheets.all[sheet];
        let ids = self.site.ids.of(styled_scope.owner);
        sheet.styled.root_names.extend(styled_scope.root_names.iter().cloned());
        sheet.viewport_properties.extend(&styled_scope.viewport_properties);
        sheet.only_style_scope.take_if(|only| *only != styled_scope.number);
        sheet.is_on_home |=
            styled_scope.owner == Owner::Section(HOME) && styled_scope.style_scope.marker.is_none();
        for name in &outline.ids {
            sheet
                .styled
                .ids
                .entry(name.clone())
                .or_default()
                .extend(ids.all_with_name(name).cloned());
        }
        if matches!(&sheet.source, SheetSource::Written(_, own) if own.position == Position::Drawing)
        {
            sheet.has_ambiguous_svg_id =
                outline.fragments.iter().any(|name| ids.all_with_name(name).nth(1).is_some());
        }
    }
}

fn is_in_body(one: &SheetUse) -> bool {
    matches!(&one.source, SheetSource::Written(_, own) if own.position != Position::Head)
}

/// Returns a rank right after `rank`, for the style scope with this number.
fn after(rank: &Rank, style_scope: usize) -> Rank {
    let mut next = rank.clone();
    match next.last_mut() {
        Some((Reverse(last), count)) if *last == style_scope => *count += 1,
        _ => next.push((Reverse(style_scope), 0)),
    }
    next
}
