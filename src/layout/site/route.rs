//! The CSS selectors that find the sections in a document, and the one that is shown.

use super::Site;
use crate::isolate::css::confine::KEYS;
use crate::syntax::css::identifier;

/// The selectors that lead to the sections.
pub struct Route {
    /// From `body` to the sections' parent. Finding it with `:has()` would restyle every section as each one loads.
    pub parent: String,
    pub section: String,
    pub is_own_page: bool,
    /// How many binary digits number the style scopes. A few style scopes need none.
    digits: u32,
}

impl Route {
    pub fn new(site: &Site) -> Self {
        let frame = site.linked.compiled.frame();
        let others: String =
            frame.section_ids.iter().map(|id| format!(":not(#{})", identifier(id))).collect();
        let is_own_page = !site.is_stack();
        let style_scopes = site.linked.sheets.style_scopes;
        Self {
            parent: frame
                .ancestors
                .iter()
                .fold("body".to_owned(), |path, name| path + ">" + &identifier(name)),
            section: format!("section[id]{others}"),
            is_own_page,
            digits: if style_scopes > 4 && !is_own_page { style_scopes.ilog2() + 1 } else { 0 },
        }
    }

    /// For `body`: a section is the target, or holds it. This searches the whole page whenever the
    /// document changes. A browser does equal searches only once, so all rules share this one.
    pub fn has_target(&self) -> String {
        let section = self.child(&self.section);
        format!(":has({section}:target,{section} :target)")
    }

    /// A selector from `body` to one of the sections.
    pub fn child(&self, section: &str) -> String {
        format!("{}>{section}", self.parent.trim_start_matches("body"))
    }

    /// The words that spell a style scope's number in binary, for [`Self::while_shown`].
    pub fn digits(&self, number: usize) -> String {
        (0..self.digits)
            .filter(|digit| number >> digit & 1 == 1)
            .map(|digit| format!(" b{digit}"))
            .collect()
    }

    /// Selectors that match the root while a section that matches `own` is shown. `number` is that
    /// section's, if only one can match.
    ///
    /// Each different `:has()` costs a search of the page on every click, but a browser does an equal
    /// one only once. So tests that all sheets share come first, and leave one sheet to ask for itself.
    pub fn while_shown(&self, own: &str, number: Option<usize>, may_be_home: bool) -> String {
        let Self { parent, section, .. } = self;
        if self.is_own_page {
            return format!(":has(>{parent}>{own})");
        }
        let tests = |target: &str| {
            let has = |marks: &str| format!(":has(>{parent}>{marks}{target})");
            let digit = |digit: u32| {
                let test = has(&format!("[{KEYS}~=b{digit}]"));
                Some(if number? >> digit & 1 == 1 { test } else { format!(":not({test})") })
            };
            has(&format!("[{KEYS}]"))
                + &(0..self.digits).filter_map(digit).collect::<String>()
                + &has(own)
        };
        let no_section = format!(":not(:has(>{parent}>{section}:target))");
        let home = format!(
            ",{no_section}:has(>{parent}>#home{own}):not(:has(>{parent}>{section} :target))"
        );
        format!(
            "{},{no_section}{}{}",
            tests(":target"),
            tests(" :target"),
            if may_be_home { &home } else { "" }
        )
    }
}
