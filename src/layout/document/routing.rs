//! Writes the CSS that shows one section at a time, whatever the user's own CSS does to sections.

use crate::isolate::css::confine::KEYS;
use crate::layout::site::Site;
use crate::layout::site::route::Route;

/// The routing rules, in two groups that need different strengths.
#[derive(Default)]
pub struct Routing {
    /// The rules for totem's layer. They are important, and an important rule in a layer wins over
    /// all of the user's.
    pub layered: String,
    /// The rules outside the layer. They win over the user's rules for elements, and lose to those
    /// for classes.
    pub unlayered: String,
}

/// Returns the routing rules that this site needs.
pub fn css(site: &Site) -> Routing {
    let route = Route::new(site);
    let Route { parent, section, is_own_page, .. } = &route;
    let has_target = route.has_target();
    let home = route.child("#home");
    let mut routing = Routing::default();
    if !is_own_page {
        let closed = format!("{parent}>{section}:not(#home,:target,:has(:target))");
        let left = format!("body{has_target}{home}:not(:target,:has(:target))");
        routing.layered += &format!("{closed},{left}{{display:none!important}}");
        routing.layered += &format!("{parent}>{section}:focus{{outline:none!important}}");
        // The huge margin makes a link to a section scroll to the top of the page, so that the
        // header is seen. Without `:has()` all sections are shown, and a link must land on its own.
        routing.layered += &format!(
            "@supports selector(:has(a)){{{parent}>{section},span.alias{{scroll-margin-top:100000px!important}}}}\
             @supports not selector(:has(a)){{{parent}>{section}{{position:relative;margin-bottom:4rem}}}}"
        );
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

    // A site's CSS that routes by `:target` would hide a section whenever that is an element
    // inside it.
    if site.css.may_hide_sections() {
        let shown = if *is_own_page {
            format!("{parent}>{section}")
        } else {
            format!("{parent}>{section}:has(:target),body:not({has_target}){home}")
        };
        routing.layered += &format!("{shown}{{display:var(--section-display,block)!important}}");
    }

    // Such CSS may also hide the sections that an author nests in a page.
    let nested = format!(":where({parent}>{section}) section:where(:not([hidden]))");
    if site.css.hides_nested_sections {
        routing.layered += &format!("{nested}:not([style*=display]){{display:block!important}}");
    } else if site.css.uses_target {
        routing.unlayered += &format!("html body {nested}{{display:block}}");
    }
    routing
}
