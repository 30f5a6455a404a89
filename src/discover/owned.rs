//! Finds the files that a draft owns: those in its folder, in its `NAME-assets/` and in its
//! gallery.

use std::path::Path;

use foldhash::HashSet;

use crate::conventions::file_names;
use crate::diagnostic::Sink;
use crate::disk;
use crate::front_matter::metadata::Metadata;
use crate::model::file::{Folder, SiteFile};
use crate::read::date;
use crate::read::name::without_draft;
use crate::text::slug::page_id;
use crate::text::url::{split_extension, split_name};

/// The folders of the drafts that a release leaves out.
#[derive(Default)]
pub struct OwnedFolders {
    /// The keys of the folders that lie beside the drafts.
    beside: HashSet<String>,
    /// The folders below `static/` that the drafts show as galleries, spelled as ids.
    galleries: HashSet<String>,
}

impl OwnedFolders {
    /// Adds the folders of one draft.
    pub fn add(&mut self, draft: &SiteFile, metadata: &Metadata, has_gallery: bool) {
        let stem = split_extension(&draft.key).0;
        let folder = split_name(stem).0;
        let is_index = draft.name().is_index || file_names::is_section_index(stem);
        if is_index && folder.contains('/') {
            self.beside.insert(folder.into());
        }
        for stem in [stem.to_owned(), without_draft(stem)] {
            self.beside.insert(format!("{stem}-assets"));
            self.beside.insert(stem);
        }
        if has_gallery {
            self.galleries.insert(section_id(draft, metadata));
        }
    }

    /// Sets `belongs_to_draft` for each file that lies in one of the folders.
    pub fn mark(&self, files: &mut [SiteFile]) {
        if self.beside.is_empty() {
            return;
        }
        for file in files.iter_mut().filter(|file| !file.is_source) {
            file.belongs_to_draft = self.holds(file);
        }
    }

    fn holds(&self, file: &SiteFile) -> bool {
        if file.folder == Folder::Static {
            return lies_below(&page_id(file.inner()), &self.galleries);
        }
        lies_below(&file.key, &self.beside)
    }
}

fn lies_below(path: &str, folders: &HashSet<String>) -> bool {
    path.match_indices('/').any(|(end, _)| folders.contains(&path[..end]))
}

fn section_id(draft: &SiteFile, metadata: &Metadata) -> String {
    let name = draft.name();
    let slug = metadata.slug.as_ref().map(|(slug, _)| &**slug);
    if !draft.folder.holds_posts() {
        let id = name.page_id(slug);
        let folder = split_name(&id).0;
        let stands_for_folder = file_names::is_section_index(&id) && !folder.is_empty();
        return if stands_for_folder { folder.into() } else { id };
    }
    let given = metadata.date.as_ref().and_then(|(written, _)| date::parse(written).ok());
    name.post_id(given, slug)
}

/// Whether the text of a source or a part names the placeholder for a gallery.
pub fn mentions_gallery(text: &str) -> bool {
    text.contains("PAGE_GALLERY") || text.contains("POST_GALLERY")
}

/// Whether a part may give a gallery to a source that does not ask for one itself.
pub fn parts_show_galleries(root: &Path, files: &[SiteFile]) -> bool {
    files
        .iter()
        .filter(|file| file.is_markup_part())
        .filter_map(|part| disk::text(root, &part.path, &Sink::default()).ok())
        .any(|text| mentions_gallery(&text))
}
