//! Lists and reads the old site's files, which are never changed.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use regex::{Captures, Regex};
use walkdir::{DirEntry, WalkDir};

use super::{comment_marks, source, values};
use crate::front_matter;
use crate::read::field::Value;
use crate::read::{encoding, toml, yaml};
use crate::text;
use crate::text::url::{has_extension, relative, split_name};

/// The files and folders that are never part of what a site shows, wherever they lie.
const NEVER: [&str; 6] = [".git", ".hg", ".svn", "node_modules", ".DS_Store", ".env"];

/// The files that a project needs in order to be built. A generator may have published these by
/// mistake.
const TOOLING: [&str; 12] = [
    "Gemfile",
    "Gemfile.lock",
    "Rakefile",
    "Makefile",
    "Dockerfile",
    "Gruntfile.js",
    "gulpfile.js",
    "package.json",
    "package-lock.json",
    "yarn.lock",
    "netlify.toml",
    "docker-compose.yml",
];

/// Matches a key of YAML whose value is in quotes.
static QUOTED_VALUE: LazyLock<Regex> = LazyLock::new(|| {
    text::pattern(
        r#"(?m)^(?<key>[ -]*[A-Za-z0-9_-]+ *: +)(?:"(?:[^"\\]|\\(?s:.))*"|'(?:[^']|'')*')(?: +#.*| *)$"#,
    )
});

/// The folder of the old site.
pub struct OldSite {
    pub root: PathBuf,
    /// The path of every file from the root, with `/` between its names.
    pub files: BTreeSet<String>,
    /// The paths that could not be read, or that lead out of the site.
    pub unreadable: Vec<String>,
}

impl OldSite {
    /// Walks the folder.
    pub fn open(folder: &Path) -> Result<Self, String> {
        let root = fs::read_dir(folder)
            .and_then(|_| folder.canonicalize())
            .map_err(|cause| format!("cannot read {}: {cause}", folder.display()))?;
        let mut files = BTreeSet::new();
        let mut unreadable = Vec::new();
        let mut entries = WalkDir::new(&root).min_depth(1).follow_links(true).into_iter();
        while let Some(entry) = entries.next() {
            let entry = match entry {
                Ok(entry) => entry,
                Err(cause) => {
                    unreadable.extend(cause.path().map(|path| relative(&root, path)));
                    continue;
                }
            };
            let is_barred = leads_astray(&root, &entry) || entry.file_name().to_str().is_none();
            if is_barred {
                unreadable.push(relative(&root, entry.path()));
            }
            let is_passed = is_barred || is_never(&entry.file_name().to_string_lossy());
            if is_passed && entry.file_type().is_dir() {
                entries.skip_current_dir();
            } else if !is_passed && entry.file_type().is_file() {
                files.insert(relative(&root, entry.path()));
            }
        }
        Ok(Self { root, files, unreadable })
    }

    /// Returns each file in a folder, with its path below that folder.
    pub fn below(&self, folder: &str) -> Vec<(&str, &str)> {
        let folder = folder.trim_matches('/');
        let prefix = if folder.is_empty() { String::new() } else { format!("{folder}/") };
        let later = self.files.range(prefix.clone()..);
        later.map_while(|path| Some((&**path, path.strip_prefix(&prefix)?))).collect()
    }

    /// Reads a file's text, with `\n` for every line end.
    pub fn text(&self, path: &str) -> Result<String, String> {
        // A path that the walk passed over may lead out of the site.
        if !self.files.contains(path) {
            return Err(format!("there is no file {path}"));
        }
        let bytes = fs::read(self.root.join(path)).map_err(|cause| cause.to_string());
        let decoded = bytes.and_then(encoding::decode);
        let decoded = decoded.map_err(|cause| format!("cannot read {path}: {cause}"))?;
        Ok(encoding::unify_line_ends(decoded.text))
    }

    /// Reads a source, and returns its front matter and its content.
    pub fn document(&self, path: &str) -> Result<(Value, String), String> {
        let mut text = self.text(path)?;
        let mut parsed = front_matter::parse(&path.into(), &text);
        if parsed.is_err()
            && let Some(end) = text.find("\n---").filter(|_| text.starts_with("---"))
        {
            text.replace_range(..end, &with_indented_quotes(&text[..end]));
            parsed = front_matter::parse(&path.into(), &text);
        }
        let (fields, start) = parsed.map_err(|finding| format!("{path} ({})", finding.message))?;
        // Of a key that is given twice, the later value holds.
        let mut front_matter = values::empty();
        for field in fields {
            values::set(&mut front_matter, &field.key, field.value);
        }
        // A stray key may stand in a comment above the front matter, which the new source will not
        // have.
        if front_matter::stray_keys(&text, start).iter().any(source::withholds) {
            values::set(&mut front_matter, "draft", Value::Text("true".into()));
        }
        Ok((front_matter, comment_marks::without_boundaries(&text[start..])))
    }

    /// Reads a data file in YAML or JSON, which may hold a list.
    pub fn data(&self, path: &str) -> Option<Value> {
        let text = self.text(path).ok()?;
        let lines = text.lines().filter(|line| *line != "---");
        let nested: String = lines.map(|line| format!("  {line}\n")).collect();
        Some(yaml::parse(&format!("data:\n{nested}"), 0).ok()?.pop()?.value)
    }

    /// Reads a file of settings in TOML, YAML or JSON.
    pub fn settings(&self, path: &str) -> Result<Value, String> {
        let text = self.text(path)?;
        let parse = if has_extension(path, &["toml"]) { toml::parse } else { yaml::parse };
        let mended = |error| parse(&with_indented_quotes(&text), 0).map_err(|_| error);
        parse(&text, 0).or_else(mended).map(Value::Table).map_err(|error| {
            let line = text[..text.floor_char_boundary(error.offset)].matches('\n').count() + 1;
            format!("cannot read {path}, at line {line}: {}", error.message)
        })
    }

    /// Returns the text of the template whose path has one of these endings. The site's own wins
    /// over its theme's, whose path is longer.
    pub fn template(&self, endings: &[String]) -> Option<String> {
        let found = self.files.iter().filter(|file| endings.iter().any(|end| file.ends_with(end)));
        self.text(found.min_by_key(|file| file.len())?).ok()
    }

    /// Returns the first of these files that the site has.
    pub fn first<'n>(&self, names: &[&'n str]) -> Option<&'n str> {
        names.iter().copied().find(|name| self.files.contains(*name))
    }
}

/// Indents the further lines of each quoted value. YAML asks for that, but Ruby and Go do not.
fn with_indented_quotes(yaml: &str) -> String {
    let indented =
        |found: &Captures| found[0].replace('\n', &format!("\n{}", " ".repeat(found["key"].len())));
    QUOTED_VALUE.replace_all(yaml, indented).into()
}

fn is_never(name: &str) -> bool {
    NEVER.contains(&name) || name.starts_with(".env.") || name.ends_with(":Zone.Identifier")
}

/// Whether the entry is a symlink out of the site, or to something that is never published.
fn leads_astray(root: &Path, entry: &DirEntry) -> bool {
    if !entry.path_is_symlink() {
        return false;
    }
    let Ok(target) = entry.path().canonicalize() else { return true };
    !target.starts_with(root) || relative(root, &target).split('/').any(is_never)
}

/// Whether the file belongs to a build tool, as a `Gemfile` does.
pub fn is_tooling(path: &str) -> bool {
    TOOLING.contains(&path) || has_extension(split_name(path).1, &["gemspec"])
}
