//! The CSS that shows one section at a time, whatever the user's own CSS does to sections.

use super::Site;
use crate::isolate::css::confine::KEYS;
use crate::model::compiled::Owner;
use crate::model::context::Context;
use crate::model::id::FrameId;
use crate::model::links::{Linked, Target};
use crate::model::markup::{Role, SlotKind};
use crate::model::stylesheet;
use crate::syntax::css::identifier;
use crate::text::url;

#[derive(Default)]
pub struct Routing {
    /// In a layer, an important rule wins over all of the user's.
    pub layered: String,
    /// Wins over the user's rules for elements, and loses to those for classes.
    pub unlayered: String,
}

/// The selectors that lead to the sections.
pub struct Route {
    /// From `body` to the sections' parent. Finding it with `:has()` would restyle every section as each one loads.
    pub parent: String,
    section: String,
    is_alone: bool,
    /// How many binary digits number the style scopes. A few style scopes need none.
    digits: u32,
}

impl Route {
    pub fn new(site: &Site) -> Self {
        let frame = site.linked.compiled.frame();
        let others: String =
            frame.section_ids.iter().map(|id| format!(":not(#{})", identifier(id))).collect();
        let is_alone = !site.is_stacked();
        let style_scopes = site.linked.sheets.style_scopes;
        Self {
            parent: frame
                .ancestors
                .iter()
                .fold("body".to_owned(), |path, name| path + ">" + &identifier(name)),
            section: format!("section[id]{others}"),
            is_alone,
            digits: if style_scopes > 4 && !is_alone { style_scopes.ilog2() + 1 } else { 0 },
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
        if self.is_alone {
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

pub fn css(site: &Site) -> Routing {
    let route = Route::new(site);
    let Route { parent, section, is_alone, .. } = &route;
    let has_target = route.has_target();
    let home = route.child("#home");
    let mut routing = Routing::default();
    if !is_alone {
        let closed = format!("{parent}>{section}:not(#home,:target,:has(:target))");
        let left = format!("body{has_target}{home}:not(:target,:has(:target))");
        routing.layered += &format!("{closed},{left}{{display:none!important}}");
        routing.layered += &format!("{parent}>{section}:focus{{outline:none!important}}");
        // Following a menu link must show the top of the page, with the header.
        routing.layered +=
            &format!("{parent}>{section},span.alias{{scroll-margin-top:100000px!important}}");
    }
    for moved in &site.linked.sheets.viewport_properties {
        let property = moved.property();
        let marked = format!("[{KEYS}~={}]", moved.property());
        routing.layered += &format!("{marked}{{{property}:initial!important}}");
        if !site.linked.compiled.frame().is_bare {
            routing.layered += &format!(
                ":root:is({})>body{{{property}:initial!important}}",
                route.while_shown(&marked, None, true)
            );
        }
    }
    let own = site.own_css.as_deref();
    // CSS that routes by `:target` hides a section whenever the target is inside it.
    if own.is_none_or(|css| css.contains(":target")) {
        let shown = if *is_alone {
            format!("{parent}>{section}")
        } else {
            format!("{parent}>{section}:has(:target),body:not({has_target}){home}")
        };
        routing.layered += &format!("{shown}{{display:var(--section-display,block)!important}}");
    }
    // Such CSS also hides the sections that an author nests in a page.
    let own = own.unwrap_or_default();
    let nested = format!(":where({parent}>{section}) section:where(:not([hidden]))");
    if own.rsplit(":not(:target)").skip(1).any(ends_with_any_section) {
        routing.layered += &format!("{nested}:not([style*=display]){{display:block!important}}");
    } else if own.contains(":target") {
        routing.unlayered += &format!("html body {nested}{{display:block}}");
    }
    routing
}

/// Whether the selector that `css` ends in takes sections at any depth, as `main > section` does not.
fn ends_with_any_section(css: &str) -> bool {
    let before = css.trim_end_matches("[id]").strip_suffix("section");
    before.is_some_and(|before| !before.trim_end().ends_with(['>', '.', '#', '-']))
}

/// The CSS of the user's header, with its imports. Nothing, if some of it is on another server.
pub fn own_css(cx: Context, linked: &Linked) -> Option<String> {
    let mut css = linked.compiled.frame().css.clone();
    let mut is_whole = true;
    let mut pending = Vec::new();
    let mut seen = foldhash::HashSet::default();
    for (slot, target) in linked.slots(Owner::Frame(FrameId::default())) {
        match (&slot.kind, target) {
            (SlotKind::Url(Role::Stylesheet, _), Target::File(file, _)) => pending.push(*file),
            (SlotKind::Url(Role::Stylesheet, _), _) => is_whole = false,
            _ => {}
        }
    }
    while let Some(file) = pending.pop() {
        let is_new_sheet = url::has_extension(&cx.sources[file].key, &["css"]) && seen.insert(file);
        if is_new_sheet && let Ok(sheet) = stylesheet::read(cx, file) {
            pending.extend(sheet.urls.iter().filter_map(|(_, file)| *file));
            css += &sheet.text;
        }
    }
    (is_whole || css.contains(":target")).then_some(css)
}
