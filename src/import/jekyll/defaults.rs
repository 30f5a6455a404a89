//! Applies Jekyll's `defaults`: the keys that a file has because of its path or its type.

use crate::import::content::ancestors;
use crate::import::glob::{Dialect, Glob};
use crate::import::values;
use crate::read::field::{Field, Value};

/// The entries of `defaults`, with the one that wins first.
pub struct Defaults(Vec<Entry>);

/// One entry of `defaults`: some keys, and the files that get them.
struct Entry {
    /// The entry applies to every path that begins with this text, unless it has a glob.
    path: String,
    glob: Option<Glob>,
    /// The type of the files that the entry is for: `pages`, `posts`, or the name of a collection.
    kind: Option<String>,
    keys: Vec<Field>,
}

impl Defaults {
    /// Reads the entries. `collections` is the setting `collections_dir` with a slash after it, or
    /// else is empty.
    pub fn new(site: &Value, collections: &str) -> Result<Self, String> {
        let written = values::list(site, "defaults").iter();
        let mut entries: Vec<Entry> =
            written.map(|entry| Entry::new(entry, collections)).collect::<Result<_, _>>()?;
        // The longest path wins, then an entry with a type, and then the later one.
        entries.sort_by_key(|entry| (entry.path.len(), entry.kind.is_some()));
        entries.reverse();
        Ok(Self(entries))
    }

    /// Adds the keys that a file's front matter lacks. A file that is only copied has no kind,
    /// unless it lies in a collection.
    pub fn apply(&self, front_matter: &mut Value, path: &str, kind: Option<&str>) {
        for entry in self.0.iter().filter(|entry| entry.applies(path, kind)) {
            values::fill_in(front_matter, &entry.keys);
        }
    }
}

impl Entry {
    fn new(written: &Value, collections: &str) -> Result<Self, String> {
        let path = values::text(written, &["scope.path"]).unwrap_or_default();
        let path = path.trim_start_matches('/');
        let path = path.strip_prefix(collections).unwrap_or(path);
        let glob =
            path.contains('*').then(|| Glob::new(path.trim_end_matches('/'), Dialect::Shell));
        let kind = values::text(written, &["scope.type"]).map(|kind| match kind {
            "page" | "post" | "draft" => format!("{kind}s"),
            _ => kind.into(),
        });
        let keys = values::fields(written, "values").to_vec();
        Ok(Self { path: path.into(), glob: glob.transpose()?, kind, keys })
    }

    fn applies(&self, path: &str, kind: Option<&str>) -> bool {
        let is_inside = match &self.glob {
            Some(glob) => ancestors(path).any(|above| !above.is_empty() && glob.matches(above)),
            None => path.starts_with(&self.path),
        };
        is_inside && (self.kind.is_none() || self.kind.as_deref() == kind)
    }
}
