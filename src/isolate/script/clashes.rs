//! Reports the scripts that the stack breaks. A clue alone is no finding: something in the rest of
//! the site must show that the script goes wrong.

use std::sync::Arc;

use super::Programs;
use super::lookups::Program;
use super::signs::Clue;
use crate::diagnostic::Rule;
use crate::isolate::Site;
use crate::isolate::css::outline::Outline;
use crate::model::catalog::HOME;
use crate::model::compiled::Owner;
use crate::model::context::{Context, Spot};
use crate::model::id::{FrameId, Id, SectionId};
use crate::model::links::Linked;
use crate::model::markup::{Role, SlotKind};
use crate::model::style_scope::StyleScope;
use crate::syntax::html::{self, TokenKind};

/// Returns the advice for a script that needs a document of its own. With `--both`, only home's
/// scripts run in the stack, so only they can clash, and `--split` is then the cure.
pub fn remedy(cx: Context, other_way: &str) -> String {
    let flag = if cx.settings.layout.has_own_pages() { "--split" } else { "--both" };
    format!("build with {flag}, which gives the script a page of its own; or {other_way}")
}

fn warn(cx: Context, spot: Spot, message: String, other_way: &str) {
    cx.warn(spot, Rule::NotIsolated, message, remedy(cx, other_way));
}

/// Returns each clue in the programs, with its text and its position. Libraries are passed over,
/// since their code says nothing about this page.
fn clues(programs: &[Arc<Program>]) -> impl Iterator<Item = (Clue, &str, Spot)> {
    programs.iter().filter(|program| !program.is_library()).flat_map(|program| {
        let clues = program.scan.clues.iter();
        clues.map(|(clue, span)| (*clue, span.of(&program.text), program.spot(*span)))
    })
}

/// Reports what goes wrong for each script that runs in the stack.
pub(in crate::isolate) fn report(site: &Site, linked: &Linked, programs: &Programs) {
    for (owner, programs) in programs {
        let Some(section) = owner.section() else { continue };
        if !linked.run_on_own_pages.contains(&section) {
            report_clues(site, section, programs);
            report_root(site, section, programs);
        }
    }
    let frame = site.compiled.frame();
    let frame_runs =
        frame.markup.slots.iter().any(|slot| matches!(slot.kind, SlotKind::Url(Role::Script, _)));
    for owner in site
        .compiled
        .having(site.compiled.owners().collect(), |kind| *kind == SlotKind::ScriptTarget)
    {
        let markup = site.compiled.markup(owner);
        let runs =
            frame_runs || markup.style_scope().is_some_and(|scope| !scope.scripts.is_empty());
        if runs
            && owner.section().is_some_and(|section| !linked.run_on_own_pages.contains(&section))
        {
            report_targets(site, owner);
        }
    }
}

fn report_clues(site: &Site, section: SectionId, programs: &[Arc<Program>]) {
    let is_alone = site.catalog.sections.len() == 1;
    let cancels_clicks = programs.iter().any(|program| program.text.contains("preventDefault"));
    for (clue, text, spot) in clues(programs) {
        let (message, other_way) = match clue {
            Clue::FragmentLinks if cancels_clicks && !is_alone => (
                "this script takes over every link to a `#`, so no link between sections works"
                    .into(),
                "remove it, and write `scroll-behavior: smooth` in CSS",
            ),
            Clue::Measures if section != HOME => (
                format!("the section is hidden while this runs, so `{text}` gives 0"),
                "measure in a ResizeObserver",
            ),
            Clue::ReadsFragment if section != HOME => (
                "in the single page, `location.hash` holds the section's id".into(),
                "keep the value in the query",
            ),
            Clue::FirstMatch if has_earlier_match(site, section, text) => (
                format!(
                    "an earlier part of the single page has a `{text}` too, and this script finds that one"
                ),
                "look the element up by an id",
            ),
            _ => continue,
        };
        warn(site.cx, spot, message, other_way);
    }
}

/// Whether the header or an earlier section has an element that `selector` matches. That is a tag's
/// name or a `.class`.
fn has_earlier_match(site: &Site, section: SectionId, selector: &str) -> bool {
    let frame = &site.compiled.frames[FrameId::default()];
    let header = &frame.markup.text[..frame.middle.text];
    let earlier = site.compiled.sections.iter().take(section.index()).map(|markup| &*markup.text);
    let class = selector.strip_prefix('.');
    let needle = class.map_or(format!("<{selector}"), String::from);
    [header].into_iter().chain(earlier).filter(|text| text.contains(&needle)).any(|text| {
        let tokens = html::tokenise(text);
        let mut tags = tokens.tags(text);
        tags.any(|tag| match class {
            Some(class) => tag.lists("class", class),
            None => tag.kind == TokenKind::Start && tag.name() == selector,
        })
    })
}

/// Reports what goes wrong because the section has the attributes of its source's `<html>` and
/// `<body>`, and the real elements do not.
fn report_root(site: &Site, section: SectionId, programs: &[Arc<Program>]) {
    let Some(scope) = site.compiled.sections[section].style_scope() else { return };
    for handler in scope.root_attributes.iter().filter(|attribute| attribute.is_handler()) {
        let message =
            format!("`{}` on <{}> is dropped in the single page", handler.name, handler.element);
        warn(site.cx, handler.spot, message, "use addEventListener");
    }
    for (clue, class, spot) in clues(programs) {
        if clue == Clue::RemovesRootClass && scope.classes.iter().any(|own| own == class) {
            let message =
                format!("in the single page the section has the class `{class}`, and keeps it");
            warn(site.cx, spot, message, "put the class on an element of your own");
        }
    }
}

/// Reports an attribute such as `data-target="#menu"`, if `menu` has been renamed.
fn report_targets(site: &Site, owner: Owner) {
    let markup = site.compiled.markup(owner);
    for slot in markup.slots.iter().filter(|slot| slot.kind == SlotKind::ScriptTarget) {
        let name = slot.span.of(&markup.text);
        if site.ids.of(owner).first_renamed_with_prefix(name) == Some(name) {
            let message = format!(
                "another section has the id `{name}` too, and a script would find that one"
            );
            warn(site.cx, slot.spot, message, "give the element an id that no other page has");
        }
    }
}

/// Reports what goes wrong because a section's sheets stop at its bounds, while its scripts reach
/// the whole document.
pub fn report_against_styles(
    cx: Context,
    scope: &StyleScope,
    sheets: &[&Outline],
    programs: &[Arc<Program>],
) {
    if scope.marker.is_some() {
        return;
    }
    let is_styled =
        |class: &str| sheets.iter().any(|sheet| sheet.words.contains(&class.to_lowercase()));
    for program in programs.chunks(1) {
        let styled_class =
            clues(program).find(|(clue, class, _)| *clue == Clue::GivesClass && is_styled(class));
        for (clue, text, spot) in clues(program) {
            let message = match (clue, styled_class) {
                (Clue::BodyStyle, _)
                    if sheets
                        .iter()
                        .any(|sheet| sheet.body_properties.contains(&css_name(text))) =>
                {
                    format!(
                        "the page's own `{text}` for `body` is on its section, and this does not reach it"
                    )
                }
                (Clue::AppendsToBody, Some((_, class, _))) => {
                    format!(
                        "what this adds to the body lies outside the section, where its `.{class}` rules do not reach"
                    )
                }
                _ => continue,
            };
            warn(cx, spot, message, "use an element of your own in place of the body");
        }
    }
}

/// Returns the CSS name of a style property, such as `background-color` for `backgroundColor`.
fn css_name(property: &str) -> String {
    let mut name = String::new();
    for letter in property.chars() {
        if letter.is_ascii_uppercase() {
            name.push('-');
        }
        name.push(letter.to_ascii_lowercase());
    }
    name
}
