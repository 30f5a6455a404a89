//! Follows Hugo's mounts, which say from which folders its content, static files and assets come.

use super::config::Config;
use crate::import::content::ancestors;
use crate::import::glob::{Dialect, Glob};
use crate::import::old_site::OldSite;
use crate::import::plan::{Plan, Reason};
use crate::import::values;
use crate::read::field::Value;
use crate::text::url;

/// A file that Hugo sees in one of its components, such as `content`.
pub struct MountedFile<'o> {
    /// The file's path from the top of the old site.
    pub file: &'o str,
    /// The file's path below the component.
    pub path: String,
    /// The language of the file's mount, unless that is the main one.
    pub language: Option<String>,
}

/// One folder or file that is mounted into a component.
struct Mount {
    /// The path of the folder or file, from the top of the old site.
    source: String,
    /// The path below the component at which Hugo sees it.
    target: String,
    language: Option<String>,
    /// The rules for which files are let in. The first that matches a file decides.
    rules: Vec<Rule>,
}

/// A pattern, and whether the files that match it are let in or kept out.
struct Rule {
    glob: Glob,
    admits: bool,
}

/// Returns the files of the component `content`, `static` or `assets`. Those that a mount filters
/// out are left behind.
pub fn files<'o>(
    old: &'o OldSite,
    config: &Config,
    component: &str,
    plan: &mut Plan,
) -> Result<Vec<MountedFile<'o>>, String> {
    let mut mounts = own_mounts(config, component, plan)?;
    let is_usual = mounts.is_empty();
    if is_usual {
        mounts = usual_mounts(config, component);
    }
    let mut found = Vec::new();
    for mount in &mounts {
        let single = old.files.get(&mount.source).map(|file| (file.as_str(), ""));
        for (file, inner) in old.below(&mount.source).into_iter().chain(single) {
            // The folder of one language may lie inside that of another.
            if is_usual && mounts.iter().any(|other| other.takes_from(mount, file)) {
                continue;
            }
            if !mount.admits(inner) {
                plan.leave(Reason::Unpublished, file);
                continue;
            }
            let path = format!("{}/{inner}", mount.target).trim_matches('/').into();
            found.push(MountedFile { file, path, language: mount.language.clone() });
        }
    }
    Ok(found)
}

fn own_mounts(config: &Config, component: &str, plan: &mut Plan) -> Result<Vec<Mount>, String> {
    let mut mounts = Vec::new();
    for written in values::list(&config.site, "module.mounts") {
        let target = values::text(written, &["target"]).and_then(|target| url::join("", target));
        let target = target.unwrap_or_default();
        let (top, inner) = target.split_once('/').unwrap_or((&target, ""));
        if top != component {
            continue;
        }
        let source = values::text(written, &["source"]).unwrap_or_default();
        let inside = url::join("", source);
        if inside.is_none() {
            plan.leave(Reason::Unreadable, source);
        }
        let languages =
            [values::texts(written, "lang"), values::texts(written, "sites.matrix.languages")];
        mounts.push(Mount {
            // No file of the old site has a path that leads out of it.
            source: inside.unwrap_or(source.into()),
            target: inner.into(),
            language: config.other_language(&languages.concat()),
            rules: rules(written)?,
        });
    }
    Ok(mounts)
}

/// Returns the mounts that Hugo makes out of `contentDir`, `staticDir` and `assetDir`.
fn usual_mounts(config: &Config, component: &str) -> Vec<Mount> {
    let key = if component == "assets" { "assetdir".into() } else { format!("{component}dir") };
    let mut folders = values::texts(&config.site, &key);
    if folders.is_empty() {
        folders.push(component);
    }
    let mut mounts: Vec<Mount> =
        folders.into_iter().map(|folder| Mount::of(folder, None)).collect();
    for language in values::fields(&config.site, "languages") {
        if component == "content"
            && let Some(folder) = values::text(&language.value, &[&key])
        {
            let mount = Mount::of(folder, Some(language.key.clone()));
            if mounts.iter().all(|known| known.source != mount.source) {
                mounts.push(mount);
            }
        }
    }
    mounts
}

/// Reads a mount's rules. Older versions of Hugo have `excludeFiles` and `includeFiles` in the
/// place of `files`.
fn rules(mount: &Value) -> Result<Vec<Rule>, String> {
    let mut rules = Vec::new();
    for (key, admits) in [("excludefiles", false), ("includefiles", true), ("files", true)] {
        for written in values::texts(mount, key) {
            let negated = written.strip_prefix("! ");
            let pattern = negated.unwrap_or(written).trim_start_matches('/');
            let glob = Glob::new(&format!("/{pattern}"), Dialect::Hugo)?;
            rules.push(Rule { glob, admits: admits && negated.is_none() });
        }
    }
    Ok(rules)
}

impl Mount {
    fn of(folder: &str, language: Option<String>) -> Self {
        let source = url::join("", folder).unwrap_or(folder.into());
        Self { source, target: String::new(), language, rules: Vec::new() }
    }

    /// Whether this mount lies inside `outer`, and holds the file.
    fn takes_from(&self, outer: &Self, file: &str) -> bool {
        self.source.len() > outer.source.len() && url::is_in_folder(file, &self.source)
    }

    /// Whether the mount lets a file in. One that no rule matches is let in only if all rules are
    /// exclusions.
    fn admits(&self, path: &str) -> bool {
        let mut folders = ancestors(url::split_name(path).0).filter(|folder| !folder.is_empty());
        if folders.any(|folder| self.verdict(folder) == Some(false)) {
            return false;
        }
        self.verdict(path).unwrap_or_else(|| self.rules.iter().all(|rule| !rule.admits))
    }

    fn verdict(&self, path: &str) -> Option<bool> {
        let rooted = format!("/{path}");
        self.rules.iter().find(|rule| rule.glob.matches(&rooted)).map(|rule| rule.admits)
    }
}
