//! Admits the files beyond the folder of the pages that a page shows or links to, such as
//! `../logo.png`. The rest of the repository is never listed, since it may be huge.

use std::collections::BTreeMap;

use super::project::Project;
use super::select::Selection;
use crate::diagnostic::Sink;
use crate::model::file::{Folder, SiteFile};
use crate::names::{is_markdown, may_have_front_matter};
use crate::read::date::Date;
use crate::read::name::is_draft_path;
use crate::text::{nfc, url};
use crate::{disk, front_matter};

/// Returns those files. Each lies in `static/` under the path by which it was first named, less any
/// `../`, since that is where a site looks for a file that is not beside its page.
pub fn files(project: &Project, selection: &Selection, now: Date) -> Vec<SiteFile> {
    let mut by_key: BTreeMap<String, SiteFile> = BTreeMap::new();
    for (page, outline) in &selection.taken {
        let from = &selection.pages.files[*page].path;
        for written in &outline.paths {
            let Some((path, real)) = find(project, written, from) else { continue };
            let mut key = format!("static/{}", nfc(url::from_root(written)));
            if by_key.get(&key).is_some_and(|other| *other.path != *path) {
                key = format!("static/{}", nfc(&path));
            }
            by_key.entry(key).or_insert_with_key(|key| SiteFile {
                draft: is_draft(project, &path, now) || is_draft(project, &real, now),
                ..SiteFile::new(&path, key, Folder::Static)
            });
        }
    }
    by_key.into_values().collect()
}

/// Returns the path that an address in the page `from` leads to, and its real path, if that is a
/// file beyond the pages that may be read. Markdown there is no page, and is not for readers.
fn find(project: &Project, written: &str, from: &str) -> Option<(String, String)> {
    let folders = match written.strip_prefix("@site").unwrap_or(written).starts_with('/') {
        true => Vec::from_iter(
            project.public_folder().into_iter().chain([project.tool_folder.clone(), String::new()]),
        ),
        false => vec![url::split_name(from).0.into()],
    };
    let paths =
        folders.iter().filter_map(|folder| url::join(folder, written.trim_start_matches("@site")));
    let is_public =
        |path: &String| project.public_folder().is_some_and(|it| url::is_in_folder(path, &it));
    let mut beyond = paths.filter(|path| project.inner(path).is_none() || is_public(path));
    let (path, real) =
        beyond.find_map(|path| Some((path.clone(), project.repository.admit(&path).ok()?)))?;
    let is_page = is_markdown(&path) || is_markdown(&real);
    (!is_page && !disk::is_bundle(&project.repository.top.join(&real))).then_some((path, real))
}

fn is_draft(project: &Project, path: &str, now: Date) -> bool {
    let text =
        || disk::text(&project.repository.top, &path.into(), &Sink::default()).unwrap_or_default();
    is_draft_path(&url::path_from(&project.source, path))
        || (may_have_front_matter(path) && front_matter::may_withhold(&text(), now))
}
