//! Writes the files of the new site.

use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use foldhash::HashSet;
use rayon::prelude::*;

use super::old_site::OldSite;
use super::plan::{Generator, Plan, Reason};
use crate::model::context::Context;
use crate::model::id::FileId;
use crate::model::output_path::OutputPath;
use crate::model::own_pages::Taken;
use crate::names::SETTINGS_FILE;
use crate::options::Options;
use crate::progress::Progress;
use crate::staging::{self, Staging};
use crate::text::{splice, url};
use crate::{build, fix};

/// Checks that the new site's folder is empty or new, and lies outside the old site.
pub fn check_destination(old: &Path, new: &Path) -> Result<(), String> {
    let shown = new.display();
    if resolved(new).starts_with(resolved(old)) {
        return Err(format!(
            "{shown} lies in the old site, which is never changed; name a folder outside it"
        ));
    }
    let entries = match fs::read_dir(new) {
        Ok(entries) => entries,
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => return Ok(()),
        Err(cause) => return Err(failure(new, &cause)),
    };
    if entries
        .flatten()
        .any(|entry| entry.file_name() != ".git" && entry.file_name() != staging::FOLDER)
    {
        return Err(format!("{shown} holds other files; name a new or an empty folder"));
    }
    Ok(())
}

/// Returns the absolute path, with the symlinks followed in as much of it as exists.
fn resolved(path: &Path) -> PathBuf {
    let mut resolved = PathBuf::new();
    for name in std::path::absolute(path).unwrap_or(path.into()).components() {
        if name == Component::ParentDir {
            resolved.pop();
        } else {
            resolved.push(name);
        }
        resolved = resolved.canonicalize().unwrap_or(resolved);
    }
    resolved
}

/// Writes the site into a hidden folder of `new`, where it stays until the staging is finished.
pub fn site(old: &OldSite, plan: &Plan, new: &Path, progress: Progress) -> Result<Staging, String> {
    let staging = Staging::new(&resolved(new)).map_err(|cause| failure(new, &cause))?;
    write_files(old, plan, &staging.path(), progress)?;
    if plan.generator != Generator::None {
        rewrite_tags(plan, &staging.path()).map_err(|cause| failure(new, &cause))?;
    }
    Ok(staging)
}

/// Returns the message for a fault in writing the new site.
pub fn failure(new: &Path, cause: &io::Error) -> String {
    format!("cannot write to {}: {cause}", new.display())
}

fn write_files(old: &OldSite, plan: &Plan, root: &Path, progress: Progress) -> Result<(), String> {
    let bar = progress.sections("Moving", plan.sources.len() + plan.copies.len());
    let write = |path: &str, text: &str| {
        let written = with_folder(root, path).and_then(|file| fs::write(file, text));
        written.map_err(|cause| format!("cannot write {path}: {cause}"))
    };
    write(SETTINGS_FILE, &settings(plan))?;
    write(".gitignore", "/_site\n")?;
    plan.written.iter().try_for_each(|(path, text)| write(path, text))?;
    plan.sources
        .par_iter()
        .inspect(|_| bar.inc(1))
        .try_for_each(|source| write(&source.path, &source.text()))?;
    plan.copies.par_iter().inspect(|_| bar.inc(1)).try_for_each(|(path, file)| {
        let copied = with_folder(root, path).and_then(|copy| fs::copy(old.root.join(file), copy));
        copied.map(drop).map_err(|cause| format!("cannot copy {file}: {cause}"))
    })
}

/// Leaves out the old files whose addresses the new site needs for its pages and feeds.
pub fn leave_taken_files(plan: &mut Plan) {
    let mut taken = Taken::default();
    for path in [OutputPath::INDEX, OutputPath::RSS, OutputPath::STYLESHEET] {
        taken.add(&path);
    }
    if !plan.url.is_empty() {
        taken.add(&OutputPath::ATOM);
        taken.add(&OutputPath::SITEMAP);
    }
    if let Some(feed) = &plan.feed {
        taken.add(&OutputPath::new(feed.trim_start_matches('/')));
    }
    for source in plan.sources.iter().filter(|source| !source.is_withheld()) {
        source.address.iter().for_each(|address| taken.add(&OutputPath::for_address(address)));
    }
    let mut paths: Vec<String> = plan.copies.keys().chain(plan.written.keys()).cloned().collect();
    paths.retain(|path| {
        path.strip_prefix("static/")
            .is_some_and(|address| taken.is_in_the_way(&OutputPath::new(address)))
    });
    for path in paths {
        plan.copies.remove(&path);
        plan.written.remove(&path);
        plan.leave(Reason::Taken, &path["static/".len()..]);
    }
}

fn with_folder(root: &Path, path: &str) -> io::Result<PathBuf> {
    // A path can come from the old settings, as a language's code does.
    if !url::is_contained(path) {
        return Err(io::Error::other("it leads out of the new site"));
    }
    let file = root.join(path);
    file.parent().map_or(Ok(()), fs::create_dir_all)?;
    Ok(file)
}

/// Returns the text of `totem.toml`. A text, a number or a flag is written in TOML just as in JSON.
pub fn settings(plan: &Plan) -> String {
    let mut text: String =
        plan.settings.iter().map(|(key, value)| format!("{key} = {value}\n")).collect();
    if let Some(feed) = &plan.feed {
        text += &format!(
            "\n[moved]\nfeed = {}\n",
            serde_json::json!(format!("/{}", feed.trim_start_matches('/')))
        );
    }
    // Finished pages are as their owner wants them, with each link and each brace.
    if plan.settings.contains(&("theme", false.into())) {
        text += "\n[lint]\nunmarked-external-link = \"off\"\nliquid-tag = \"off\"\n";
    }
    text
}

/// Does what `lint --fix` does to template tags, which needs the new site's files in their places.
fn rewrite_tags(plan: &Plan, root: &Path) -> io::Result<()> {
    let templates = plan.sources.iter().filter(|source| source.is_template);
    let with_tags =
        templates.filter(|source| source.body.contains("{{") || source.body.contains("{%"));
    let paths: HashSet<&str> = with_tags.map(|source| &*source.path).collect();
    if paths.is_empty() {
        return Ok(());
    }
    let options = Options { drafts: true, check_only: true, ..Options::new(root) };
    let (result, _) = build::run(&options, |cx, _| {
        let files = cx.sources.all().filter(|(_, file)| paths.contains(&*file.path));
        let files: Vec<FileId> = files.map(|(file, _)| file).collect();
        files.into_par_iter().try_for_each(|file| rewrite_file(cx, file))
    });
    result.unwrap_or(Ok(()))
}

fn rewrite_file(cx: Context, file: FileId) -> io::Result<()> {
    let path = cx.options.root.join(&*cx.sources[file].path);
    let text = fs::read_to_string(&path)?;
    fs::write(path, splice(&text, fix::template_tags(cx, file, &text)))
}
