//! The names of files that mean something special to other generators.

use crate::names::{SECTION_INDEX, is_markdown_or_html};
use crate::read::name::{Name, is_index, without_draft};
use crate::text::slug::page_id;
use crate::text::url::{self, split_name};

/// The files by which a folder is recognised as another generator's site, or as finished pages.
pub const SIGNS_OF_OTHER_SITES: [&str; 6] =
    ["_config.yml", "hugo.toml", "hugo.yaml", "config.toml", "zola.toml", "index.html"];

/// The hidden folders from which GitBook and VuePress publish a book's pictures, each with the one
/// folder in it that they publish.
const PUBLISHED_HIDDEN_FOLDERS: [(&str, &str); 2] =
    [(".gitbook", "assets"), (".vuepress", "public")];

/// Whether the last name in a path is hidden. In a folder such as `.gitbook`, all is hidden but the
/// folder that its tool publishes.
pub fn is_hidden(path: &str, is_folder: bool) -> bool {
    let (folder, name) = split_name(path);
    for (hidden, published) in PUBLISHED_HIDDEN_FOLDERS {
        if split_name(folder).1 == hidden {
            return name != published;
        } else if name == hidden {
            return !is_folder;
        }
    }
    name.starts_with('.')
}

/// Whether a path without its extension, or an id, ends in `_index`. Hugo and Zola give that name
/// to the page that stands for a folder and lists its content.
pub fn is_section_index(path: &str) -> bool {
    split_name(path).1 == SECTION_INDEX
}

/// The usual spellings of a `README`'s name.
pub const READMES: [&str; 3] = ["README", "readme", "Readme"];

/// Whether a path without its extension, or an id, ends in `README`. mdBook, GitBook and the forges
/// show that page for its folder.
pub fn is_readme(path: &str) -> bool {
    split_name(path).1.eq_ignore_ascii_case("readme")
}

/// Whether a file's path, with its extension, names an `_index.md` or a translation of one.
pub fn is_section_index_file(path: &str) -> bool {
    path.split('/')
        .skip(1)
        .any(|name| name.split_once('.').is_some_and(|(stem, _)| stem == SECTION_INDEX))
}

/// Whether the source is named like `trip/index.fr.md`, which Hugo takes for the French version
/// of `trip/index.md`.
pub fn is_translated_index(name: &Name) -> bool {
    split_name(&name.path).1.starts_with("index.")
}

/// Whether a post's id has the slug that a translated index gets, such as `index-fr`.
pub fn is_id_of_translation(id: &str) -> bool {
    split_name(id).1.starts_with("index-")
}

/// Returns the id of a translated index with `folder` in place of `index`, such as `trip-fr`.
pub fn id_of_translation_in(folder: &str, id: &str) -> String {
    id.replacen("/index-", &format!("/{folder}-"), 1)
}

/// Returns the form in which the spellings of one page's path are equal. It is `guide` for
/// `guide/README.md`, for `guide/index.html`, and for `guide DRAFT.md`.
pub fn plain_path(path: &str) -> String {
    let has_extension = is_markdown_or_html(path);
    let stem = without_draft(if has_extension { url::split_extension(path).0 } else { path });
    let (folder, name) = split_name(&stem);
    let stands_for_folder = is_index(name)
        || is_section_index(name)
        || is_readme(name)
        || stem.eq_ignore_ascii_case("home");
    page_id(if stands_for_folder { folder } else { &stem })
}
