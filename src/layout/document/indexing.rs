//! Works out what search engines are told of a section: its robots tag and its canonical address.

use crate::conventions::indexing::Indexing;
use crate::diagnostic::Rule;
use crate::layout::site::Site;
use crate::model::id::SectionId;
use crate::text::{escape, non_empty, url};

/// Returns the wishes of the front matter together with those of the section's own tags.
pub fn wishes(site: &Site, section: SectionId) -> Indexing {
    let mut wishes = site.linked.catalog[section].properties.indexing.clone();
    let of_tags = &site.linked.compiled.sections[section].facts.indexing;
    wishes.add_directives(&of_tags.directives.join(","));
    wishes.canonical = wishes.canonical.or(of_tags.canonical.clone());
    wishes
}

/// Returns the content of the section's robots tag, if it needs one.
pub fn robots(site: &Site, section: SectionId) -> Option<String> {
    non_empty(wishes(site, section).directives.join(", "))
}

/// Returns the whole address that the section names as its canonical one.
pub fn canonical(site: &Site, section: SectionId) -> Option<String> {
    let written = wishes(site, section).canonical?;
    let address = url::encode_written(&written);
    if url::web_address(&address).is_some() {
        return Some(address.into());
    }
    let root = site.cx.settings.url.as_deref()?;
    // A path from the root may have the site's sub-path or lack it, as in a link.
    let on_host = format!("{}/{}", url::origin(root), address.strip_prefix('/')?);
    Some(if url::is_external(&on_host, Some(root)) { format!("{root}{address}") } else { on_host })
}

/// Returns the tags that a finished page gets from its front matter, beside those that it has.
pub fn tags_for_finished_page(site: &Site, section: SectionId) -> String {
    let own = &site.linked.compiled.sections[section].facts.indexing;
    let mut tags = String::new();
    if let Some(content) = robots(site, section)
        && wishes(site, section).directives.len() > own.directives.len()
    {
        tags += &format!("<meta name=\"robots\" content=\"{}\">\n", escape::attribute(content));
    }
    if let Some(address) = canonical(site, section)
        && own.canonical.is_none()
    {
        tags += &format!("<link rel=\"canonical\" href=\"{}\">\n", escape::attribute(address));
    }
    tags
}

/// Gives a note for each source whose wish can have no effect.
pub fn report(site: &Site) {
    let cx = site.cx;
    for (id, section) in site.linked.catalog.sections.entries() {
        let Some(file) = section.file else { continue };
        let wishes = wishes(site, id);
        if !cx.has_own_address(id) {
            if wishes.is_hidden() && section.id != "404" {
                let message = "`noindex` has no effect on a section of the single page";
                cx.note(file, Rule::NotDrawn, message, "build with --split, or make it a draft");
            }
        } else if let Some(written) = wishes.canonical
            && canonical(site, id).is_none()
            && !section.is_verbatim
        {
            let message = format!("`{written}` is no address for a canonical link");
            cx.note(file, Rule::NotDrawn, message, "begin it with https://");
        }
    }
}
