//! Decides about stylesheets on other servers. They cannot be confined, so the stack links one only
//! if that harms no section.

use foldhash::{HashMap, HashSet};

use super::cascade::Cascade;
use crate::diagnostic::Sink;
use crate::model::compiled::Owner;
use crate::model::context::Context;
use crate::model::id::SectionId;
use crate::model::links::Linked;
use crate::text::url;

/// The services whose sheets only define fonts, and classes for icons.
const FONT_SERVICES: [&str; 12] = [
    "fonts.googleapis.com/",
    "fonts.bunny.net/",
    "fonts.cdnfonts.com/",
    "fonts.coollabs.io/",
    "api.fontshare.com/",
    "fontlibrary.org/",
    "use.typekit.net/",
    "rsms.me/inter/",
    "use.fontawesome.com/",
    "cdn.jsdelivr.net/npm/@fontsource",
    "cdnjs.cloudflare.com/ajax/libs/font-awesome/",
    "maxcdn.bootstrapcdn.com/font-awesome/",
];

/// Whether the address is that of a sheet which only defines fonts, and so is harmless everywhere.
pub fn is_from_font_service(address: &str) -> bool {
    url::web_address(address)
        .is_some_and(|rest| FONT_SERVICES.iter().any(|service| rest.starts_with(service)))
}

/// The addresses of the remote sheets that each section links or imports. Those that the header
/// links too are left out.
pub type RemoteSheets = HashMap<SectionId, Vec<String>>;

/// Finds the remote sheets of every section.
pub fn by_section(cx: Context, linked: &Linked) -> RemoteSheets {
    // Faults are not reported here, since they will be when the sheets are assigned.
    let unheard = Sink::default();
    let mut cascade =
        Cascade::new(Context { sink: &unheard, ..cx }, linked.kind, HashSet::default());
    let mut found = RemoteSheets::default();
    for (section, markup) in linked.compiled.sections.entries() {
        if let Some(scope) = markup.style_scope() {
            cascade.of(linked, Owner::Section(section), scope);
            found.insert(section, std::mem::take(&mut cascade.remotes));
        }
    }
    found
}

/// Returns the remote sheets that every finished page in the stack links. Those can apply to the
/// whole site.
pub fn shared_by_all(cx: Context, linked: &Linked, remotes: &RemoteSheets) -> HashSet<String> {
    let mut pages: Vec<&Vec<String>> = Vec::new();
    for (section, markup) in linked.compiled.sections.entries() {
        let is_source = linked.catalog[section].file.is_some();
        if !is_source || linked.run_on_own_pages.contains(&section) {
            continue;
        }
        if markup.style_scope().is_some_and(|scope| scope.is_document) {
            pages.push(&remotes[&section]);
        } else if cx.settings.has_theme() {
            // The sheet would restyle a section that was written for the theme.
            return HashSet::default();
        }
    }
    let Some((first, others)) = pages.split_first() else { return HashSet::default() };
    let is_shared = |address: &&String| others.iter().all(|other| other.contains(address));
    first
        .iter()
        .filter(is_shared)
        .filter(|address| url::web_address(address).is_some())
        .cloned()
        .collect()
}
