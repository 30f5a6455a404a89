//! Keeps one section's ids, CSS, scripts and form controls from reaching another section.
//!
//! An author writes each page as if it had a document to itself. In the stack all share one,
//! so two `id="out"` would clash, and one page's `p { … }` would style them all.
//!
//! # An example
//!
//! `_pages/a.html` and `_pages/b.html` each have an `<output id="out">`. `b.html` also says:
//!
//! ```html
//! <style>
//!   body { font-family: Inky }
//!   #out { color: red }
//!   @font-face { font-family: Inky; … }
//! </style>
//! <script>document.getElementById("out").value = 1</script>
//! ```
//!
//! 1. [`ids`] lets the older page keep `out`. In `b` the id becomes `b:out`.
//! 2. [`script`] rewrites the look-up as `getElementById("b:out")`. A look-up that it cannot
//!    rewrite, such as `getElementById(name)`, is reported as `not-isolated`.
//! 3. [`css::assign`] marks the section, `<section id="b" data-css="i1">`, and gives the font a
//!    name of its own, such as `_inky-5d41402a`.
//! 4. [`css::confine`] writes the sheet anew. `body` becomes `section:where([data-css~=i1])`, and
//!    `#out` becomes `#b\:out:where([data-css~=i1] *, …)`. All that is added stands in `:where()`,
//!    so each rule keeps its specificity.
//!
//! [`forms`] does for radio buttons and `<details name>` what the first step does for ids.
//!
//! CSS can be confined in this way, and a script cannot. So where the layout has own pages too,
//! [`own_page_only`] takes a section's scripts out of the stack. Where it has none,
//! [`script::clashes`] reports the signs that a script has broken.
//!
//! # Words
//!
//! | Word | Means |
//! |---|---|
//! | style scope | a source's content where it is shown, with the sheets and scripts that belong to it |
//! | key | a word in `data-css`, by which a sheet finds its sections |
//! | rename | the new name that a font, an animation, a counter style or a layer is given |
//! | viewport property | `background` or `overflow`, which a browser moves from `<body>` to the window |
//!
//! # Its place in the build
//!
//! This is no stage, since its work falls into three. `compile` asks which `style` attributes use
//! names, `link` calls [`apply`] once the ids are known, and `layout` confines each sheet when it
//! knows the URLs. So the module lies below the stages and above `model`, which holds its results.

pub mod css;
mod forms;
pub mod ids;
mod own_page_only;
pub mod script;

use foldhash::HashSet;
use ids::AllIds;
use script::files::ScriptFiles;

use crate::model::catalog::Catalog;
use crate::model::compiled::{Compiled, Owner};
use crate::model::context::Context;
use crate::model::document::DocumentKind;
use crate::model::id::SlotId;
use crate::model::links::{Linked, Target};
use crate::model::markup::SlotKind;
use crate::text::{escape, url};

/// The inputs that every step of isolation consults.
struct Site<'a> {
    cx: Context<'a>,
    kind: DocumentKind,
    catalog: &'a Catalog,
    compiled: &'a Compiled,
    ids: &'a AllIds<'a>,
}

/// Rewrites the scripts, sheets and form controls of a linked site, so that each reaches only its
/// own section.
pub fn apply(cx: Context, ids: &AllIds, scripts: &mut ScriptFiles, linked: &mut Linked) {
    let site =
        Site { cx, kind: linked.kind, catalog: linked.catalog, compiled: linked.compiled, ids };
    let mut site_wide = HashSet::default();
    if linked.kind == DocumentKind::Stack {
        let remotes = css::remote::by_section(cx, linked);
        if cx.settings.layout.has_own_pages() {
            own_page_only::leave_scripts_to_own_pages(linked, &remotes);
        }
        site_wide = css::remote::shared_by_all(cx, linked, &remotes);
    }
    let programs = script::isolate(&site, scripts, linked);
    css::assign::sheets(&site, linked, &programs, site_wide);
    forms::isolate(&site, linked);
    if linked.kind == DocumentKind::Stack {
        script::clashes::report(&site, linked, &programs);
    }
}

/// Whether the header or footer already refers to the same file or address as a section's slot, for
/// the same purpose.
fn is_in_frame(linked: &Linked, owner: Owner, slot: SlotId) -> bool {
    let Some(section) = owner.section() else { return false };
    let markup = linked.compiled.markup(owner);
    let SlotKind::Url(role, _) = markup.slots[slot].kind else { return false };
    let file = linked.links[owner].targets[slot].file();
    let address = escape::decode(markup.slots[slot].span.of(&markup.text));
    let frame = Owner::Frame(linked.compiled.frame_around(section));
    let frame_text = &linked.compiled.markup(frame).text;
    linked
        .slots(frame)
        .filter(|(other, _)| matches!(other.kind, SlotKind::Url(same, _) if same == role))
        .any(|(other, target)| match target {
            Target::File(linked_file, _) if file.is_some() => file == Some(*linked_file),
            _ => url::is_absolute(&address) && escape::decode(other.span.of(frame_text)) == address,
        })
}
