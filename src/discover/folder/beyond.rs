//! Admits the files beyond the folder of the pages that a page shows or links to, such as
//! `../logo.png`. The rest of the repository is never listed, since it may be huge.

use std::collections::BTreeMap;

use super::project::Project;
use super::select::Selection;
use crate::conventions::tools::PROJECT_ALIAS;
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
    let public_folder = project.public_folder();
    for path in readings(project, written, from) {
        let is_public =
            public_folder.as_ref().is_some_and(|folder| url::is_in_folder(&path, folder));
        if (is_public || project.inner(&path).is_none())
            && let Ok(real) = project.repository.admit(&path)
        {
            let is_page = is_markdown(&path) || is_markdown(&real);
            let is_bundle = disk::is_bundle(&project.repository.top.join(&real));
            return (!is_page && !is_bundle).then_some((path, real));
        }
    }
    None
}

/// Returns the paths in the repository that an address may mean. One that begins with `/` may count
/// from the tool's public folder, from the tool's own, or from the top.
fn readings(project: &Project, written: &str, from: &str) -> Vec<String> {
    let written = written.strip_prefix(PROJECT_ALIAS).unwrap_or(written);
    if !written.starts_with('/') {
        return Vec::from_iter(url::join(url::split_name(from).0, written));
    }
    let folders =
        project.public_folder().into_iter().chain([project.tool_folder.clone(), String::new()]);
    folders.filter_map(|folder| url::join(&folder, written)).collect()
}

fn is_draft(project: &Project, path: &str, now: Date) -> bool {
    let text =
        || disk::text(&project.repository.top, &path.into(), &Sink::default()).unwrap_or_default();
    is_draft_path(&url::path_from(&project.source, path))
        || (may_have_front_matter(path) && front_matter::may_withhold(&text(), now))
}
