//! Applies Hugo's `cascade`: the keys that the site or a section hands down to the pages below it.

use std::collections::BTreeMap;

use super::config::{Config, ENVIRONMENT};
use crate::import::content::{Entry, ancestors};
use crate::import::glob::{Dialect, Glob};
use crate::import::values;
use crate::read::field::{Field, Value};

/// All cascades of one site.
pub struct Cascades {
    /// The cascades of each section, by its language and its folder. A cascade holds only in its
    /// own language.
    of_sections: BTreeMap<(Option<String>, String), Vec<Cascade>>,
    of_site: Vec<Cascade>,
}

/// Some keys, and the pages that get them. An empty list of patterns matches every page.
struct Cascade {
    keys: Vec<Field>,
    paths: Vec<Glob>,
    kinds: Vec<Glob>,
    languages: Vec<Glob>,
    environments: Vec<Glob>,
}

impl Cascades {
    /// Reads the cascades of the site and of its sections.
    pub fn new(config: &Config, entries: &[Entry]) -> Result<Self, String> {
        let mut of_sections = BTreeMap::new();
        for entry in entries.iter().filter(|entry| entry.is_section()) {
            let place = (entry.language.clone(), entry.folder().to_lowercase());
            of_sections.insert(place, Cascade::all(&entry.source.front_matter)?);
        }
        Ok(Self { of_sections, of_site: Cascade::all(&config.site)? })
    }

    /// Adds the keys that the entry lacks. The nearest section wins.
    pub fn apply(&self, config: &Config, entry: &mut Entry) {
        let folder = entry.folder().to_lowercase();
        let places = ancestors(&folder).map(|folder| (entry.language.clone(), folder.to_owned()));
        let above: Vec<&Cascade> =
            places.filter_map(|place| self.of_sections.get(&place)).flatten().collect();
        for cascade in above.into_iter().chain(&self.of_site) {
            if cascade.targets(config, entry) {
                values::fill_in(&mut entry.source.front_matter, &cascade.keys);
            }
        }
        entry.source.remove(&["cascade", "target", "_target"]);
    }
}

impl Cascade {
    fn all(front_matter: &Value) -> Result<Vec<Self>, String> {
        values::list(front_matter, "cascade").iter().map(Self::new).collect()
    }

    fn new(written: &Value) -> Result<Self, String> {
        let target = written.get("target").or(written.get("_target"));
        let target = target.cloned().unwrap_or_else(values::empty);
        let globs = |path: &str| Glob::all(&values::texts(&target, path), Dialect::Hugo);
        let mut languages = globs("lang")?;
        languages.extend(globs("sites.matrix.languages")?);
        Ok(Self {
            // Hugo also reads its own keys, such as `draft`, among the `params` of a cascade.
            keys: [values::fields(written, ""), values::fields(written, "params")].concat(),
            paths: globs("path")?,
            kinds: globs("kind")?,
            environments: globs("environment")?,
            languages,
        })
    }

    fn targets(&self, config: &Config, entry: &Entry) -> bool {
        allows(&self.paths, &format!("/{}", entry.page().replace(' ', "-")))
            && allows(&self.kinds, config.kind(entry))
            && allows(&self.languages, config.language_of(entry))
            && allows(&self.environments, ENVIRONMENT)
    }
}

fn allows(patterns: &[Glob], text: &str) -> bool {
    patterns.is_empty() || patterns.iter().any(|pattern| pattern.matches(text))
}
