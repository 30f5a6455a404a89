//! Works out a source's date and ids. Changing these rules breaks readers' links.

use crate::conventions::addresses;
use crate::diagnostic::{Place, Rule, Sink};
use crate::front_matter::metadata::Metadata;
use crate::model::file::SiteFile;
use crate::model::section::{Section, SectionKind};
use crate::names::HTML;
use crate::read::date::{self, Date};
use crate::read::field::Located;
use crate::read::name::Name;
use crate::text::slug::page_id;
use crate::text::{nfc, url};

const GOOD_NAME: &str = "name it like `2024-01-15-my-title.md` or `2024-01-15 My Title.html`";

/// Returns a section that has only its dates, its id, its class and its earlier ids filled in.
pub fn section(file: &SiteFile, name: &Name, metadata: &Metadata, sink: &Sink) -> Section {
    let kind = if file.folder.holds_posts() { SectionKind::Post } else { SectionKind::Page };
    let mut section = Section { kind, draft: file.draft, ..Section::default() };
    let whole_file = || Place::file(&file.path);
    let named_day = name.date.clone().and_then(Result::ok);
    let needs_date = section.kind == SectionKind::Post && name.date.is_none();
    let given = metadata
        .date
        .as_ref()
        .and_then(|written| read_date(file, written, needs_date && !section.draft, sink));
    if let Some(Err(impossible)) = &name.date {
        sink.add(whole_file().error(
            Rule::BadDate,
            format!("there is no day {impossible}"),
            GOOD_NAME,
        ));
    } else if needs_date && metadata.date.is_none() && !section.draft {
        sink.add(whole_file().error(
            Rule::BadDate,
            "the post has no date",
            format!("{GOOD_NAME}, or give it a `date`"),
        ));
    }
    section.date = given.or(named_day.map(date::midnight));
    section.updated =
        metadata.updated.as_ref().and_then(|written| read_date(file, written, false, sink));

    let chosen = metadata.slug.as_ref().map(|(slug, _)| &**slug);
    if section.kind == SectionKind::Post {
        name_post(&mut section, name, given, chosen);
    } else {
        name_page(&mut section, name, chosen, url::has_extension(&file.key, HTML));
    }
    section.old_id.take_if(|old| *old == section.id);
    is_valid_id(file, sink, &section.id, metadata.slug.as_ref().map_or(0, |(_, offset)| *offset));
    let mut seen = foldhash::HashSet::default();
    for (written, offset) in &metadata.aliases {
        // A relative alias is an address and no id. One that would leave the site goes on, to be
        // reported as an invalid id.
        let stays_inside = url::join(url::split_name(&name.path).0, written).is_some();
        if addresses::is_relative(written) && (kind == SectionKind::Post || stays_inside) {
            continue;
        }
        let alias = nfc(&url::decode(written.trim_start_matches(['/', '#']).trim_end_matches('/')))
            .into_owned();
        let leads_here = alias == section.id || section.old_id.as_ref() == Some(&alias);
        if is_valid_id(file, sink, &alias, *offset) && !leads_here && seen.insert(alias.clone()) {
            section.aliases.push((alias, *offset));
        }
    }
    section
}

/// Whether a text can be an id. One that cannot is reported.
fn is_valid_id(file: &SiteFile, sink: &Sink, id: &str, offset: usize) -> bool {
    // An id may have a colon on Windows too. If it becomes a path, `path-clash` reports that.
    let is_sound = url::has_plain_names(id) && !id.contains(|c: char| c.is_control() || c == '\\');
    if !is_sound {
        let help = "use names with `/` between them, such as `notes/moss`";
        let message = format!("`{id}` cannot be an id");
        sink.add(Place::at(&file.path, offset).error(Rule::SectionId, message, help));
    }
    is_sound
}

fn name_post(section: &mut Section, name: &Name, given: Option<Date>, chosen: Option<&str>) {
    section.id = name.post_id(given, chosen);
    section.class = "blog".into();
    if name.spaced && name.date.is_some() {
        section.old_id = name.day_folder(given).map(|folder| format!("{folder}/{}", name.words));
    }
}

fn name_page(section: &mut Section, name: &Name, chosen: Option<&str>, is_html: bool) {
    let folder = url::split_name(&name.path).0;
    section.id = name.page_id(chosen);
    section.class = page_id(folder.split('/').next().unwrap_or_default());
    if name.path.contains(' ') || (is_html && !name.page_path().is_empty()) {
        section.old_id = Some(name.path.clone());
    }
}

/// Reads a date of the front matter. One that cannot be read is an error if it `is_needed`, and
/// otherwise a warning.
fn read_date(
    file: &SiteFile,
    (written, offset): &Located,
    is_needed: bool,
    sink: &Sink,
) -> Option<Date> {
    let (message, help) = match date::parse(written) {
        Ok(date) => return Some(date),
        Err(error) => error.explain(written),
    };
    let report = if is_needed { Place::error } else { Place::warning };
    sink.add(report(Place::at(&file.path, *offset), Rule::BadDate, message, help));
    None
}
