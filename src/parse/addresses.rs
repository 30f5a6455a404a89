//! The paths that a source had in another generator: from its front matter, and from `[moved]`.

use foldhash::HashSet;

use crate::model::name::Name;
use crate::model::permalink::{Generator, Post};
use crate::model::section::{Address, Section, SectionKind};
use crate::model::settings::Settings;
use crate::names::HTML;
use crate::read::borrowed;
use crate::read::metadata::Metadata;
use crate::text::url::{has_extension, split_name};
use crate::text::{nfc, url};

pub fn of(
    settings: &Settings,
    section: &Section,
    name: &Name,
    metadata: &Metadata,
) -> Vec<Address> {
    let post = section.date.map(|date| {
        let fields = metadata
            .others
            .iter()
            .filter(|field| field.key == "category" || field.key == "categories");
        let categories =
            fields.flat_map(|field| borrowed::categories(&field.key, &field.value)).collect();
        Post {
            date,
            name,
            title: metadata.title.as_deref(),
            slug: metadata.slug.as_ref().map(|(slug, _)| &**slug),
            categories,
        }
    });
    // `:title` and `:slug` differ between the two, and nothing says which the site came from.
    // Jekyll has no post without a date in its name, and with one it is the likelier.
    let is_translation = split_name(&name.path).1.starts_with("index.");
    let readings = |pattern: &str, offset: usize| {
        let generators =
            [Generator::Jekyll, Generator::Hugo].into_iter().skip(usize::from(name.date.is_none()));
        let paths = generators.filter_map(|generator| post.as_ref()?.address(pattern, generator));
        Vec::from_iter(
            paths
                .enumerate()
                .map(|(index, path)| address(&path, offset, index > 0 || is_translation)),
        )
    };
    let given = borrowed::paths(&metadata.others);
    let mut all = Vec::new();
    for ((path, offset), _) in &given {
        all.extend(if path.contains(':') {
            readings(path, *offset)
        } else {
            vec![address(path, *offset, false)]
        });
    }
    // Any other alias is an old id, or one of Obsidian's other names for a note.
    let aliases = metadata.aliases.iter().filter(|(alias, _)| {
        (alias.contains('/') || has_extension(alias, HTML)) && !alias.starts_with('#')
    });
    all.extend(aliases.map(|(alias, offset)| address(alias, *offset, false)));
    let has_main_address = given.iter().any(|(_, is_main)| *is_main);
    if let Some(pattern) = &settings.moved_posts
        && section.kind == SectionKind::Post
        && !has_main_address
    {
        all.extend(readings(pattern, 0));
    }
    let mut seen = HashSet::default();
    all.retain(|address| !address.path.is_empty() && seen.insert(address.path.clone()));
    all
}

fn address(path: &str, offset: usize, is_guess: bool) -> Address {
    Address { path: nfc(&url::decode(path.trim_start_matches('/'))).into(), offset, is_guess }
}

/// Reads the key `own_page`. Wherever the own page cannot be there, the address redirects.
pub fn add_own_page(settings: &Settings, section: &mut Section) {
    let Some(written) = section.given("OWN_PAGE") else { return };
    let below_site = settings.url.as_deref().and_then(|site| url::below(written, site));
    let written = below_site.unwrap_or(written);
    let address = address(written, section.values["OWN_PAGE"].1, false);
    let path = if url::is_absolute(written) { written.to_owned() } else { address.path.clone() };
    section.addresses.retain(|other| Address::file(&other.path) != Address::file(&path));
    section.wanted_page = Some(Address::file(&path));
    section.addresses.insert(0, Address { path, ..address });
}
