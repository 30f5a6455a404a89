//! Reads Hugo's page matchers, by which a `cascade` or an entry of `permalinks` chooses its pages.

use super::config::ENVIRONMENT;
use crate::import::glob::{Dialect, Glob};
use crate::import::values;
use crate::read::field::Value;

/// The facts about a page that a matcher can ask for.
#[derive(Clone, Copy)]
pub struct Page<'a> {
    /// The path below the content folder, with no extension. An index has that of its folder.
    pub path: &'a str,
    /// Hugo's name for the kind of page, such as `section`.
    pub kind: &'a str,
    pub language: &'a str,
}

/// A compiled matcher. An empty list of patterns matches every page.
pub struct Matcher {
    paths: Vec<Glob>,
    kinds: Vec<Glob>,
    languages: Vec<Glob>,
    environments: Vec<Glob>,
}

impl<'a> Page<'a> {
    /// Returns the top folder. It is empty for a single page that lies in none.
    pub fn section(self) -> &'a str {
        match self.path.split_once('/') {
            Some((section, _)) => section,
            None if self.kind == "page" => "",
            None => self.path,
        }
    }
}

impl Matcher {
    /// Compiles the `target` of a cascade or of a permalink.
    pub fn of(owner: &Value) -> Result<Self, String> {
        let target = owner.get("target").or(owner.get("_target"));
        let target = target.cloned().unwrap_or_else(values::empty);
        let globs = |path: &str| Glob::all(&values::texts(&target, path), Dialect::Hugo);
        let mut languages = globs("lang")?;
        languages.extend(globs("sites.matrix.languages")?);
        Ok(Self {
            paths: globs("path")?,
            kinds: globs("kind")?,
            environments: globs("environment")?,
            languages,
        })
    }

    /// Whether the matcher chooses the page in a release.
    pub fn matches(&self, page: Page) -> bool {
        allows(&self.paths, &format!("/{}", page.path.replace(' ', "-")))
            && allows(&self.kinds, page.kind)
            && allows(&self.languages, page.language)
            && allows(&self.environments, ENVIRONMENT)
    }
}

fn allows(patterns: &[Glob], text: &str) -> bool {
    patterns.is_empty() || patterns.iter().any(|pattern| pattern.matches(text))
}
