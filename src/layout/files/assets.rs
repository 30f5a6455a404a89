//! Adds the user's own files to the output, with the copies that totem makes of pictures and
//! scripts.

use std::collections::BTreeMap;
use std::convert::Infallible;

use crate::layout::site::{Site, paths};
use crate::model::context::Context;
use crate::model::id::FileId;
use crate::model::links::Linkings;
use crate::model::output::{Content, File};
use crate::model::output_path::OutputPath;
use crate::model::own_pages::Taken;
use crate::model::pictures::{Pictures, Purpose};
use crate::model::stylesheet;
use crate::text::url;

/// Returns these files. `with_copies` is false if the stack has embedded the copies that pages
/// show.
pub fn files(cx: Context, linked: &Linkings, pictures: &Pictures, with_copies: bool) -> Vec<File> {
    let mut files = Vec::new();
    for copy in pictures.renditions.values().flatten() {
        if with_copies || copy.purpose != Purpose::Page {
            files.push(File {
                path: copy.path.clone(),
                content: Content::Deferred(copy.content.clone()),
            });
        }
    }
    if with_copies {
        // With `--both`, one script may be rewritten for both kinds of document. Only home's
        // scripts run in the stack, and home has no own page, so one copy serves.
        let scripts: BTreeMap<&FileId, &String> =
            linked.all().flat_map(|linked| &linked.rewritten).collect();
        files.extend(
            scripts.into_iter().map(|(file, text)| {
                File::made(paths::rewritten_script(cx, *file), text.as_bytes())
            }),
        );
    }
    files.extend(linked.files().into_iter().filter_map(|file| original(cx, pictures, file)));
    files
}

/// Returns a user's file as it is published. It is `None` for a picture whose metadata must be
/// stripped and cannot be.
fn original(cx: Context, pictures: &Pictures, file: FileId) -> Option<File> {
    let copy = cx.sources.copy(file);
    match pictures.stripped.get(&file) {
        Some(stripped) => Some(File { content: Content::Deferred(stripped.clone()?), ..copy }),
        None => Some(with_paths_below_sub_path(cx, file).unwrap_or(copy)),
    }
}

/// Returns a stylesheet anew if it names one of the site's files as `/bg.png` does, while the site
/// lies below a sub-path. A browser would look for that file at the top of the host.
fn with_paths_below_sub_path(cx: Context, file: FileId) -> Option<File> {
    if !url::has_extension(&cx.sources[file].key, &["css"]) || cx.settings.sub_path().is_none() {
        return None;
    }
    let sheet = stylesheet::read(cx, file).ok()?;
    let path = cx.sources[file].output_path();
    let Ok(text) = sheet.with_urls::<Infallible>(|address, found| {
        let found = found.filter(|_| address.starts_with('/'));
        Ok(found.map(|found| relative_url(cx, &path, found) + url::split_suffix(address).1))
    });
    // The text is now UTF-8, however it was saved. A byte order mark overrules any `@charset`.
    let mark = if text.is_ascii() { "" } else { "\u{FEFF}" };
    (text != sheet.text).then(|| File::made(path, [mark, &text].concat()))
}

fn relative_url(cx: Context, from: &OutputPath, file: FileId) -> String {
    url::encode_path(&url::path_from(from.folder(), cx.sources[file].output_path().as_str())).into()
}

/// Returns further copies of the files that scripts ask for by a relative path. An own page may lie
/// in another folder than its source, so such a file is needed there too, unless one of `others`
/// has that path.
pub fn beside_own_pages(site: &Site, others: &[File]) -> Vec<File> {
    let named = site.linked.script_files.iter();
    let moved =
        Vec::from_iter(named.filter(|(file, path)| site.cx.sources[*file].output_path() != *path));
    if moved.is_empty() {
        return Vec::new();
    }
    let mut taken = Taken::by(others);
    let free = moved.into_iter().filter(|(_, path)| taken.claim(path).is_ok());
    free.filter_map(|(file, path)| {
        Some(File { path: path.clone(), ..original(site.cx, site.pictures, *file)? })
    })
    .collect()
}

/// Returns `.nojekyll` if it is needed. Without it, GitHub Pages leaves out every path with a name
/// that begins with `_` or `.`.
pub fn no_jekyll(files: &[File]) -> Option<File> {
    let is_dropped = |name: &str| name.starts_with(['_', '.']) && name != ".htaccess";
    let is_needed = files.iter().any(|file| file.path.as_str().split('/').any(is_dropped));
    let is_there = files.iter().any(|file| file.path == OutputPath::NO_JEKYLL);
    (is_needed && !is_there).then(|| File::made(OutputPath::NO_JEKYLL, ""))
}
