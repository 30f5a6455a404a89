//! The CSS selectors that find the sections in a document, and the one that is shown.

use super::Site;
use crate::isolate::css::confine::KEYS;
use crate::syntax::css::identifier;

/// The pieces from which the selectors for sections are built.
pub struct Route {
    /// The selector from `body` to the parent of the sections, such as `body>main`. Finding that
    /// parent with `:has()` would make a browser restyle every section as each one loads.
    pub parent: String,
    /// The compound selector for one of totem's sections, and not a `<section>` of the frame.
    pub section: String,
    /// Whether the document holds only one section, which is then always shown.
    pub is_own_page: bool,
    /// How many binary digits it takes to number the style scopes. It is 0 if they are so few that
    /// each can be tested by itself.
    digits: u32,
}

impl Route {
    /// Works out the selectors from the elements that the header leaves open.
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

    /// Returns a `:has()` for `body` that holds if a section is the `:target` or contains it.
    ///
    /// This selector searches the whole page whenever the document changes. A browser does equal
    /// searches only once, so all rules share this exact text.
    pub fn has_target(&self) -> String {
        let section = self.child(&self.section);
        format!(":has({section}:target,{section} :target)")
    }

    /// Returns the selector that leads from `body` to `section`, such as `>main>#home`.
    pub fn child(&self, section: &str) -> String {
        format!("{}>{section}", self.parent.trim_start_matches("body"))
    }

    /// Returns the words for `data-css` that spell a style scope's number in binary, such as ` b0
    /// b2` for 5. [`Self::while_shown`] tests them.
    pub fn digits(&self, number: usize) -> String {
        (0..self.digits)
            .filter(|digit| number >> digit & 1 == 1)
            .map(|digit| format!(" b{digit}"))
            .collect()
    }

    /// Returns selectors that match the root element while a section that matches `own` is shown.
    /// `number` is that of the section's style scope, if only one section can match.
    ///
    /// Each different `:has()` costs a search of the page on every click, but a browser does an
    /// equal one only once. So the tests of the binary digits come first. All sheets share those,
    /// and they leave only one sheet that has to search for itself.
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
