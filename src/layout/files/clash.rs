//! Finds output files that cannot all exist, here or on a system that ignores letter case.

use foldhash::HashMap;

use crate::diagnostic::{Place, Rule};
use crate::layout::site::Site;
use crate::model::output::{Content, File};
use crate::text::folded;
use crate::text::portable::unfit_for_windows;

/// Reports each clash between the `files`, which are sorted by path.
pub fn check(site: &Site, files: &[File]) {
    check_names(site, files);
    let mut by_folded_path: HashMap<String, &File> = HashMap::default();
    for file in files {
        match by_folded_path.insert(folded(file.path.as_str()), file) {
            // Most likely two sources have one id, and that error has been reported already.
            Some(other)
                if other.path == file.path
                    && origin(site, other) == origin(site, file)
                    && site.cx.sink.has_errors() => {}
            Some(other) if other.path == file.path => {
                refuse(site, file, other, &format!("would both be written to {}", file.path))
            }
            Some(other) => warn_of_case(site, file, other),
            None if file.path.as_str().starts_with(".totem-") => {
                refuse(site, file, file, "cannot be published, since totem uses that name")
            }
            None => {}
        }
    }
    for file in files {
        let path = folded(file.path.as_str());
        for (end, other) in path
            .match_indices('/')
            .filter_map(|(end, _)| Some((end, by_folded_path.get(&path[..end])?)))
        {
            match file.path.as_str().get(..end) {
                Some(folder) if folder == other.path.as_str() => {
                    refuse(site, file, other, &format!("need {folder} as a folder and as a file"))
                }
                _ => warn_of_case(site, file, other),
            }
        }
    }
}

/// Reports the names that Windows cannot hold, and the folders whose names differ only in letter
/// case.
fn check_names(site: &Site, files: &[File]) {
    let mut folders: HashMap<String, (&str, &File)> = HashMap::default();
    for file in files {
        if let Some(cause) = file.path.as_str().split('/').find_map(unfit_for_windows) {
            let (place, names) = describe(site, file, file);
            let report = if cfg!(windows) { Place::error } else { Place::warning };
            let message =
                format!("{names} gives {}, which Windows cannot hold: {cause}", file.path);
            site.cx.sink.add(report(
                place,
                Rule::PathClash,
                message,
                "rename the file, or change the slug or the tag",
            ));
        }
        for folder in file.path.folders() {
            let (known, other) = folders.entry(folded(folder)).or_insert((folder, file));
            if *known != folder {
                // Two whole paths that differ only in case are reported by the caller.
                if folded(file.path.as_str()) != folded(other.path.as_str()) {
                    warn_of_case(site, file, other);
                }
                *known = folder;
                *other = file;
                break;
            }
        }
    }
}

/// Returns the path of the source from which an output file comes, if there is one.
fn origin(site: &Site, file: &File) -> Option<String> {
    let sources = site.cx.sources;
    let catalog = site.linked.catalog;
    match &file.content {
        Content::Copy(source) => Some(crate::text::url::relative(sources.root(), source)),
        Content::Deferred(_) => {
            Some(sources[sources.find_in_output(file.path.as_str())?].path.to_string())
        }
        Content::Made(_) => {
            let mut sections = catalog.sections.iter();
            if let Some(own) = sections
                .find(|section| section.own_page.as_ref() == Some(&file.path))
                .and_then(|section| section.file)
            {
                return Some(sources[own].path.to_string());
            }
            let id = file.path.as_str().strip_suffix("/index.html").unwrap_or(file.path.as_str());
            Some(
                sources[catalog[catalog.find(id)?]
                    .file
                    .or_else(|| catalog[*catalog.tags.get(id)?.members.first()?].file)?]
                .path
                .to_string(),
            )
        }
    }
}

/// Returns the place for a finding about two files, and the words that name their sources.
fn describe(site: &Site, file: &File, other: &File) -> (Place, String) {
    let [a, b] = [other, file].map(|file| origin(site, file));
    let place = Place::file(b.as_deref().or(a.as_deref()).unwrap_or(file.path.as_str()));
    let [a, b] = [(a, other), (b, file)]
        .map(|(origin, file)| origin.unwrap_or(format!("totem's own {}", file.path)));
    (place, if a == b { a } else { format!("{a} and {b}") })
}

fn refuse(site: &Site, file: &File, other: &File, problem: &str) {
    let (place, names) = describe(site, file, other);
    site.cx.sink.add(place.error(
        Rule::PathClash,
        format!("{names} {problem}"),
        "rename or remove one",
    ));
}

fn warn_of_case(site: &Site, file: &File, other: &File) {
    let (place, names) = describe(site, file, other);
    let message =
        format!("{names} give {} and {}, which differ only in letter case", other.path, file.path);
    site.cx.sink.add(place.warning(
        Rule::PathClash,
        message,
        "rename one: macOS and Windows would keep only one of the two",
    ));
}
