//! Corrects the ids of the sources that stand for a folder under another generator's name, such as
//! `_index.md`.

use foldhash::{HashMap, HashSet};

use super::source::Identified;
use crate::conventions::file_names;
use crate::diagnostic::Rule;
use crate::model::context::Context;
use crate::model::section::{Section, SectionKind};
use crate::text::non_empty;
use crate::text::slug::slug;
use crate::text::url::split_name;

/// Gives each page that [`stands_for_folder`] the id of its folder, unless another page has that
/// id.
pub fn name_folder_pages(cx: Context, sources: &mut [Box<Identified>]) {
    if !sources.iter().any(|source| is_folder_page(cx, &source.section)) {
        return;
    }
    let mut taken: HashSet<String> = sources
        .iter()
        .flat_map(|source| source.section.old_ids().chain([&*source.section.id]))
        .map(String::from)
        .collect();
    for section in sources
        .iter_mut()
        .map(|source| &mut source.section)
        .filter(|section| is_folder_page(cx, section))
    {
        let id = non_empty(split_name(&section.id).0).unwrap_or("home").to_owned();
        if taken.insert(id.clone()) {
            rename(section, id);
        }
        if section.title.is_empty() {
            section.title = cx.settings.words["home"].into();
        }
    }
}

/// Whether a page of this name is its folder's index, as `_index` is, and in a book `README`.
pub fn stands_for_folder(cx: Context, name: &str) -> bool {
    file_names::is_section_index(name) || (cx.settings.is_book() && file_names::is_readme(name))
}

fn is_folder_page(cx: Context, section: &Section) -> bool {
    section.kind == SectionKind::Page && stands_for_folder(cx, &section.id)
}

/// Gives a section another id. Links to its old one, and to its headings under that, still work.
pub fn rename(section: &mut Section, id: String) {
    let old = std::mem::replace(&mut section.id, id);
    section.old_id.take_if(|other| *other == old);
    section.aliases.push((old.clone(), 0));
    section.old_prefix = Some(old);
}

/// Gives a number to each page whose id an earlier one has, so that both appear in a bundle.
pub fn part_equal_ids(cx: Context, sources: &mut [Box<Identified>]) {
    let mut taken: HashSet<String> =
        sources.iter().map(|source| source.section.id.clone()).collect();
    let mut seen = HashSet::default();
    for section in sources.iter_mut().map(|source| &mut source.section) {
        let Some(file) = section.file.filter(|_| !seen.insert(section.id.clone())) else {
            continue;
        };
        let mut numbered = (2..).map(|number| format!("{}-{number}", section.id));
        let id = numbered.find(|id| taken.insert(id.clone())).expect("numbers do not run out");
        let message = format!("another page has the id `{}`, so this one is `{id}`", section.id);
        cx.warn_of_file(file, Rule::DuplicateId, message, "rename one of the two");
        section.id = id;
    }
}

/// Tells apart two translated posts of one day. Both `trip/index.fr.md` and `walk/index.fr.md` have
/// the slug `index-fr`, so each takes its folder's name instead.
pub fn name_translations(cx: Context, sources: &mut [Box<Identified>]) {
    let mut counts: HashMap<String, usize> = HashMap::default();
    sources
        .iter()
        .filter(|source| is_translation(&source.section))
        .for_each(|source| *counts.entry(source.section.id.clone()).or_default() += 1);
    for section in sources
        .iter_mut()
        .map(|source| &mut source.section)
        .filter(|section| counts.get(&section.id) > Some(&1))
    {
        let folder =
            section.file.map(|file| slug(split_name(split_name(cx.sources[file].inner()).0).1));
        section.id = file_names::id_of_translation_in(&folder.unwrap_or_default(), &section.id);
    }
}

fn is_translation(section: &Section) -> bool {
    section.kind == SectionKind::Post && file_names::is_id_of_translation(&section.id)
}
