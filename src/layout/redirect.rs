//! Keeps old addresses alive.

use std::collections::BTreeMap;

use foldhash::HashSet;

use super::Site;
use super::page::PageKind;
use super::split::{folder, root_from};
use super::urls::Urls;
use crate::diagnostic::{Place, Rule};
use crate::model::catalog::HOME;
use crate::model::compiled::Owner;
use crate::model::context::Spot;
use crate::model::id::SectionId;
use crate::model::links::Target;
use crate::model::markup::SlotKind;
use crate::model::output::File;
use crate::model::section::Section;
use crate::names::{ATOM, HTML, RSS, SETTINGS_FILE};
use crate::options::Layout;
use crate::text::url::has_extension;
use crate::text::{escape, folded, url};
use crate::theme;

/// A page for each old address, which sends the reader on, and the feed at its old path. `files` are
/// all the others.
pub fn pages(site: &Site, files: &[File]) -> Vec<File> {
    let catalog = site.linked.catalog;
    let settings = site.cx.settings;
    let is_split = settings.layout == Layout::Split;
    if settings.layout == Layout::Inline
        || (settings.moved_feed.is_none() && !catalog.sections.iter().any(has_old_address))
    {
        return Vec::new();
    }
    let mut taken = Taken::default();
    files.iter().for_each(|file| taken.add(&file.path));
    let mut made = Vec::from_iter(feed(site, files, &mut taken));
    // What the author wrote comes before what totem guesses, and the older section before the newer.
    for (guesses, index) in [false, true]
        .into_iter()
        .flat_map(|guesses| catalog.by_seniority().map(move |index| (guesses, index)))
    {
        let section = &catalog[index];
        let mut own = HashSet::default();
        own.extend((is_split || index == HOME).then(|| folder(site, index) + "index.html"));
        // In a split site every old id has a page, since no anchor can stand for it.
        let ids = section
            .aliases
            .iter()
            .filter(|_| is_split && !guesses)
            .map(|(alias, offset)| (&**alias, *offset));
        let addresses = section
            .addresses
            .iter()
            .filter(|address| address.is_guess == guesses && !section.draft);
        for (address, offset) in
            ids.chain(addresses.map(|address| (&*address.path, address.offset)))
        {
            let path = if has_extension(address, HTML) {
                address.into()
            } else {
                format!("{}/index.html", address.trim_end_matches('/'))
            };
            if !own.insert(path.clone()) {
                continue;
            }
            match taken.claim(&path) {
                Ok(()) => made.push(page(site, index, path)),
                Err(_) if guesses => {}
                Err(cause) => {
                    let spot = section.file.map_or(Spot::BUILT_IN, |file| Spot::new(file, offset));
                    site.cx.warn(
                        spot,
                        Rule::PathClash,
                        format!("the old address `/{address}` gets no page, since {cause}"),
                        "remove or correct it",
                    );
                }
            }
        }
    }
    made
}

fn has_old_address(section: &Section) -> bool {
    !section.addresses.is_empty() || !section.aliases.is_empty()
}

/// The output's files and folders, in lower case, since some systems do not tell the cases apart.
#[derive(Default)]
struct Taken {
    files: HashSet<String>,
    folders: HashSet<String>,
}

impl Taken {
    fn add(&mut self, path: &str) {
        let path = folded(path);
        self.folders.extend(path.match_indices('/').map(|(end, _)| path[..end].to_owned()));
        self.files.insert(path);
    }

    fn claim(&mut self, path: &str) -> Result<(), &'static str> {
        let folded = folded(path);
        if !url::is_contained(path)
            || path.starts_with(".totem-")
            || path.contains(|c: char| c == '\\' || c.is_control())
        {
            return Err("it leads out of the output folder");
        }
        if self.files.contains(&folded)
            || self.folders.contains(&folded)
            || folded.match_indices('/').any(|(end, _)| self.files.contains(&folded[..end]))
        {
            return Err("another file is there");
        }
        self.add(path);
        Ok(())
    }
}

fn feed(site: &Site, files: &[File], taken: &mut Taken) -> Option<File> {
    let written = site.cx.settings.moved_feed.as_ref()?.trim_start_matches('/');
    let path = if written.is_empty() || written.ends_with('/') {
        format!("{written}index.xml")
    } else {
        written.into()
    };
    if path == RSS || (path == ATOM && site.cx.settings.url.is_some()) {
        return None;
    }
    let refuse = |cause: &str| {
        Place::file(SETTINGS_FILE).warning(
            Rule::PathClash,
            format!("the feed is not written to `/{written}`, since {cause}"),
            "correct `feed` under [moved]",
        )
    };
    site.cx.sink.ok(taken.claim(&path).map_err(refuse))?;
    Some(File::made(path, files.iter().find(|file| file.path == RSS)?.bytes().ok()?))
}

fn page(site: &Site, section: SectionId, path: String) -> File {
    let settings = site.cx.settings;
    let address = |root: String| {
        escape::attribute(Urls::new(site, &PageKind::Feed { root }).section_url(section, None))
            .into_owned()
    };
    // `#id` alone would lead back to this very page.
    let href = address(
        root_from(&path) + if settings.layout == Layout::Split { "" } else { "index.html" },
    );
    let canonical = settings.url.as_ref().map_or(href.clone(), |_| address(settings.root_url()));
    let title = escape::text(&site.linked.catalog[section].title);
    let language = escape::attribute(&settings.language);
    let direction = site.direction();
    let moved = site.word("moved");
    let page = format!(
        r#"<!DOCTYPE html>
<html lang="{language}"{direction}>
<meta charset="utf-8">
<title>{title}</title>
<meta name="robots" content="noindex">
<link rel="canonical" href="{canonical}">
<meta http-equiv="refresh" content="0; url={href}">
<p>{moved} <a href="{href}">{title}</a></p>
"#
    );
    File::made(path, page)
}

/// The script for `redirect_fragments`. It is told only what it cannot work out from an id.
pub fn script(site: &Site) -> String {
    let catalog = site.linked.catalog;
    let mut moved: BTreeMap<&str, String> = BTreeMap::new();
    for (index, section) in catalog.sections.entries().filter(|(index, _)| *index != HOME) {
        let page = url::encode_path(&folder(site, index)).into_owned() + "index.html";
        let is_regular = catalog.is_post(index) && !section.draft;
        moved.extend(
            section
                .old_ids()
                .chain((!is_regular).then_some(&*section.id))
                .map(|id| (id, page.clone())),
        );

        let links = &site.linked.links[Owner::Section(index)];
        let defined = site.linked.slots(Owner::Section(index)).filter_map(|pair| match pair {
            (slot, Target::Id(id)) if matches!(slot.kind, SlotKind::Id { .. }) => Some(id),
            _ => None,
        });
        let is_prefixed =
            |id: &str| id.strip_prefix(&section.id).is_some_and(|rest| rest.starts_with(':'));
        let kept = defined
            .chain(links.lightboxes.iter().map(|lightbox| &lightbox.id))
            .filter(|id| !is_prefixed(id) && links.former_ids.iter().all(|(_, own)| own != *id));
        moved.extend(kept.map(|id| (&**id, format!("{page}#{}", url::encode_fragment(id)))));
    }
    let moved = serde_json::json!(moved.into_iter().collect::<Vec<_>>())
        .to_string()
        .replace('<', "\\u003c");
    format!("<script>{{\nconst moved = new Map({moved});\n{}}}</script>\n", theme::REDIRECT_JS)
}
