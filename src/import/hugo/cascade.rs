//! Applies Hugo's `cascade`: the keys that the site or a section hands down to the pages below it.

use std::collections::BTreeMap;

use super::config::Config;
use super::matcher::Matcher;
use crate::import::content::{Entry, ancestors};
use crate::import::values;
use crate::read::field::{Field, Value};

/// All cascades of one site.
pub struct Cascades {
    /// The cascades of each section, by its language and its folder. A cascade holds only in its
    /// own language.
    of_sections: BTreeMap<(Option<String>, String), Vec<Cascade>>,
    of_site: Vec<Cascade>,
}

/// Some keys, and the pages that get them.
struct Cascade {
    keys: Vec<Field>,
    target: Matcher,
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
            if cascade.target.matches(config.page(entry)) {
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
        // Hugo also reads its own keys, such as `draft`, among the `params` of a cascade.
        let keys = [values::fields(written, ""), values::fields(written, "params")].concat();
        Ok(Self { keys, target: Matcher::of(written)? })
    }
}
