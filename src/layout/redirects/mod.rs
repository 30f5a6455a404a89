//! Keeps old addresses alive, each with a small page that sends the reader on.

pub mod script;

use crate::conventions::addresses::Address;
use crate::diagnostic::{Place, Rule};
use crate::layout::render::RenderMode;
use crate::layout::render::urls::Urls;
use crate::layout::site::Site;
use crate::model::context::Spot;
use crate::model::id::SectionId;
use crate::model::output::File;
use crate::model::output_path::OutputPath;
use crate::model::own_pages::{Taken, old_addresses, usual_path};
use crate::names::{INDEX, SETTINGS_FILE};
use crate::text::escape;
use crate::text::portable::is_portable;

/// What keeps the old addresses alive.
#[derive(Default)]
pub struct OldAddresses {
    /// The pages that redirect, and a copy of the feed at its old path.
    pub files: Vec<File>,
    /// The paths that need a copy of a section's own page, since a redirect could lead to itself.
    pub twins: Vec<(SectionId, OutputPath)>,
}

/// Works out what stands at each old address. `files` are all other files of the output, whose
/// paths are taken.
pub fn pages(site: &Site, files: &[File]) -> OldAddresses {
    let catalog = site.linked.catalog;
    let layout = site.cx.settings.layout;
    let has_any = catalog.sections.iter().any(|section| !old_addresses(layout, section).is_empty());
    if site.cx.settings.moved_feed.is_none() && !has_any {
        return OldAddresses::default();
    }
    let mut taken = Taken::by(files);
    let mut made = Vec::from_iter(feed(site, files, &mut taken));
    let mut twins = Vec::new();
    let mut addresses: Vec<(SectionId, Address)> = Vec::new();
    for index in catalog.by_seniority() {
        addresses.extend(
            old_addresses(layout, &catalog[index]).into_iter().map(|address| (index, address)),
        );
    }
    // Where addresses clash, a section's usual path wins, then one that the author wrote, and last
    // one that totem guessed.
    addresses.sort_by_key(|(index, address)| {
        (address.is_guess, address.path != usual_path(&catalog[*index]).as_str())
    });
    for (index, address) in addresses {
        let path = OutputPath::for_address(&address.path);
        if address.is_guess && !is_portable(path.as_str()) {
            continue;
        }
        match taken.claim(&path) {
            Ok(()) if path.is_twin_of(catalog[index].page_path()) => twins.push((index, path)),
            Ok(()) => made.push(page(site, index, path)),
            Err(_) if address.is_guess => {}
            // The old list had a page at this path, and the new list has one there too.
            Err(_)
                if path.is_page_of_list() && catalog[index].wanted_page.as_ref() != Some(&path) => {
            }
            Err(cause) => {
                let spot = catalog[index]
                    .file
                    .map_or(Spot::BUILT_IN, |file| Spot::new(file, address.offset));
                let message = format!("the address `{}` gets no page, since {cause}", address.path);
                site.cx.warn(spot, Rule::PathClash, message, "remove or correct it");
            }
        }
    }
    OldAddresses { files: made, twins }
}

/// Returns a copy of the RSS feed at the path that `[moved]` gives, since feed readers follow no
/// refresh.
fn feed(site: &Site, files: &[File], taken: &mut Taken) -> Option<File> {
    let written = site.cx.settings.moved_feed.as_ref()?.trim_start_matches('/');
    let is_folder = written.is_empty() || written.ends_with('/');
    let path =
        OutputPath::new(if is_folder { format!("{written}index.xml") } else { written.into() });
    if path == OutputPath::RSS || (path == OutputPath::ATOM && site.cx.settings.url.is_some()) {
        return None;
    }
    if let Err(cause) = taken.claim(&path) {
        let message = format!("the feed is not written to `/{written}`, since {cause}");
        let help = "correct `feed` under [moved]";
        site.cx.sink.add(Place::file(SETTINGS_FILE).warning(Rule::PathClash, message, help));
        return None;
    }
    Some(File::made(path, files.iter().find(|file| file.path == OutputPath::RSS)?.bytes().ok()?))
}

fn section_url(site: &Site, section: SectionId, root: String) -> String {
    Urls::new(site, &RenderMode::Feed { root }).section_url(section, None)
}

/// Returns the page that redirects from `path`. It has no `noindex`, since search engines take an
/// instant refresh for a permanent move.
fn page(site: &Site, section: SectionId, path: OutputPath) -> File {
    let settings = site.cx.settings;
    // A link to the stack names `index.html`, since `#id` alone would lead back to this very page.
    let address =
        section_url(site, section, path.url_of_root() + if site.is_stack() { INDEX } else { "" });
    let canonical = match settings.url {
        Some(_) => section_url(site, section, settings.root_url()),
        None => address.clone(),
    };
    let canonical = escape::attribute(canonical);
    let script = if settings.redirect_fragments {
        script::for_old_address(site, section, &address)
    } else {
        String::new()
    };
    let href = escape::attribute(&address);
    let title = escape::text(&site.linked.catalog[section].title);
    let language = escape::attribute(&settings.language);
    let direction = site.direction();
    let moved = site.word("moved");
    let page = format!(
        r#"<!DOCTYPE html>
<html lang="{language}"{direction}>
<meta charset="utf-8">
<title>{title}</title>
<link rel="canonical" href="{canonical}">
{script}<meta http-equiv="refresh" content="0; url={href}">
<p>{moved} <a href="{href}">{title}</a></p>
"#
    );
    File::made(path, page)
}
