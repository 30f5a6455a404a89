//! Gives a section the addresses that must lead to it, and the path that its `own_page` key asks
//! for.

use crate::conventions::addresses::{self, Address, MovedSource};
use crate::front_matter::metadata::Metadata;
use crate::model::output_path::OutputPath;
use crate::model::section::{Section, SectionKind};
use crate::model::settings::Settings;
use crate::read::name::Name;
use crate::text::url;

/// Fills in the section's `addresses` and `wanted_page`.
pub fn add(settings: &Settings, section: &mut Section, name: &Name, metadata: &Metadata) {
    let source = MovedSource {
        is_post: section.kind == SectionKind::Post,
        date: section.date,
        name,
        title: metadata.title.as_deref(),
        slug: metadata.slug.as_ref().map(|(slug, _)| &**slug),
        aliases: &metadata.aliases,
        fields: &metadata.others,
    };
    section.addresses = addresses::of(&source, settings.moved_posts.as_deref());
    add_own_page(settings, section);
}

/// Takes in the key `own_page`. Its address is also kept as an old one, so that it redirects
/// wherever the own page cannot be there.
fn add_own_page(settings: &Settings, section: &mut Section) {
    let Some((written, offset)) = &section.properties.own_page else { return };
    let below_site = settings.url.as_deref().and_then(|site| url::below(written, site));
    let written = below_site.unwrap_or(written);
    let address = Address::new(written, *offset, false);
    let path = if url::is_absolute(written) { written.to_owned() } else { address.path.clone() };
    let wanted = OutputPath::for_address(&path);
    section.addresses.retain(|other| OutputPath::for_address(&other.path) != wanted);
    section.wanted_page = Some(wanted);
    section.addresses.insert(0, Address { path, ..address });
}
