//! Puts together the CSS that totem adds. It stands in a cascade layer, so that the user's own
//! rules win over its looks.

use super::routing;
use crate::layout::render::{deferred, search};
use crate::layout::site::Site;
use crate::layout::site::css::{Scheme, SiteCss};
use crate::layout::site::route::Route;
use crate::model::catalog::HOME;
use crate::model::compiled::Owner;
use crate::model::markup::SlotKind;
use crate::syntax::css;
use crate::syntax::css::identifier;
use crate::theme;

/// A menu with more items than this scrolls.
const LONG_MENU: usize = 12;

/// Returns totem's CSS, with only those rules that this site uses.
pub fn sheet(site: &Site) -> String {
    let cx = site.cx;
    let linked = site.linked;
    let is_own_page = !site.is_stack();
    let has_theme = linked.compiled.frame().has_default_theme;
    let uses = |test: &dyn Fn(Owner) -> bool| linked.compiled.owners().any(test);
    let has_gallery =
        !linked.compiled.having(linked.compiled.owners().collect(), is_thumbnail).is_empty();
    let has_lists = uses(&|owner| {
        linked.compiled.markup(owner).facts.has_themed_blocks
            || !linked.compiled.markup(owner).facts.headings.is_empty()
    });
    let has_anchors =
        linked.catalog.sections.iter().any(|section| section.old_ids().next().is_some())
            || uses(&|owner| {
                linked.links[owner].radio_form.is_some()
                    || !linked.links[owner].former_ids.is_empty()
            });
    let with_media = linked.compiled.having(linked.compiled.owners().collect(), is_media);
    let has_deferred = with_media.into_iter().any(|owner| deferred::applies(site, owner));
    let routing = routing::css(site);
    let mut layer = routing.layered;
    for (is_used, css) in [
        (!site.pictures.sizes.is_empty(), theme::SIZES_CSS),
        (has_deferred, theme::DEFERRED_CSS),
        (has_anchors, theme::ANCHORS_CSS),
        (has_gallery, theme::GALLERY_CSS),
        (linked.compiled.frame().is_bare, theme::BARE_CSS),
        (uses(&|owner| !linked.links[owner].lightboxes.is_empty()), theme::LIGHTBOX_CSS),
        (uses(&|owner| linked.compiled.markup(owner).facts.has_quirks), theme::QUIRKS_CSS),
        (cx.options.drafts, theme::DRAFT_CSS),
        (uses(&|owner| linked.compiled.markup(owner).facts.has_book_contents), theme::CONTENTS_CSS),
        (has_theme, theme::THEME_CSS),
        (
            has_theme && (has_lists || has_gallery || linked.catalog.menu.len() > LONG_MENU),
            theme::LISTS_CSS,
        ),
        (site.has_book_theme(), theme::BOOK_CSS),
    ] {
        layer.extend(is_used.then(|| theme::compact(css)));
    }
    if has_theme {
        layer += &scheme_css(site.css.scheme);
    }
    if !linked.compiled.frame().is_bare {
        // A site's CSS may make a picture narrower than its `width` says, and its height must then
        // follow.
        layer += ":where(img[width][height]:not([data-document] *)){height:auto}";
    }
    if !is_own_page
        && linked.compiled.frame().markup.slots.iter().any(|slot| slot.kind == SlotKind::Start)
    {
        // The skip link leads to home, since one link cannot lead to whichever section is open. It
        // is hidden on any other section, where the keyboard already starts from the section
        // itself.
        let route = Route::new(site);
        let home = route.child("#home:target");
        layer += &format!("body{}:not(:has({home})) a.skip{{display:none}}", route.has_target());
    }
    layer += &site.marks.css(linked, &Route::new(site));
    if has_theme && !is_own_page {
        layer += &loading_message(site);
    }
    if cx.settings.search {
        layer += &search::css(site);
    }
    // The CSS for code stands outside the layer. Otherwise a site's rule could change its
    // background and leave its colours.
    let mut unlayered = routing.unlayered;
    if uses(&|owner| linked.compiled.markup(owner).facts.has_coloured_code) {
        unlayered += &theme::compact(theme::CODE_CSS);
        if let Some(scheme) = code_scheme(site.css, has_theme) {
            unlayered += &format!("@media screen{{pre.hl{{color-scheme:{scheme}}}}}");
        }
    }
    if uses(&|owner| linked.compiled.markup(owner).facts.has_fence_options) {
        unlayered += &theme::compact(theme::FENCE_CSS);
    }
    if cx.settings.reader_script {
        unlayered += &theme::compact(theme::COPY_CSS);
    }
    format!("@layer totem{{{layer}}}{unlayered}")
}

/// Returns the rules that choose between the theme's light and dark colours. Without a scheme that
/// the site's own colours ask for, they follow the reader's choice.
fn scheme_css(scheme: Option<Scheme>) -> String {
    let dark = theme::compact(theme::DARK_CSS);
    // The theme shows this colour behind a picture, and an SVG that has both schemes then takes the
    // light one. A site that is always dark has pictures that are made for that.
    let ground = "{--_ground:#fff;--_scheme:light}";
    match scheme {
        None => format!(
            ".lightbox{ground}@media screen and (prefers-color-scheme:dark){{{dark}body{ground}}}"
        ),
        Some(Scheme::Light) => format!(":root{{color-scheme:light}}.lightbox{ground}"),
        Some(Scheme::Dark) => format!("@media screen{{:root{{color-scheme:dark}}{dark}}}"),
    }
}

/// Returns the `color-scheme` in which code goes with the page around it. It is `None` for a page
/// that has the browser's own background, since code then inherits the right one.
fn code_scheme(css: &SiteCss, has_theme: bool) -> Option<&'static str> {
    match if has_theme { css.scheme } else { css.scheme_without_theme } {
        Some(Scheme::Light) => Some("light"),
        Some(Scheme::Dark) => Some("dark"),
        None => (has_theme || css.may_colour_page).then_some("light dark"),
    }
}

/// Returns the CSS for a message that is shown until the last section has arrived.
fn loading_message(site: &Site) -> String {
    let last = site.sections_in_stack().last().map_or(HOME, |section| *section);
    let last = identifier(&site.linked.catalog[last].id);
    let words = css::in_element(&css::string(&site.cx.settings.words["loading"]));
    let looks = theme::compact(theme::LOADING_CSS);
    let parent = Route::new(site).parent;
    let selector = format!("{parent}:not(:has(>#{last}))::before");
    looks.replace("main::before{", &format!("{selector}{{content:{words};"))
}

fn is_media(kind: &SlotKind) -> bool {
    matches!(kind, SlotKind::Media { .. })
}

fn is_thumbnail(kind: &SlotKind) -> bool {
    matches!(kind, SlotKind::Thumbnail(_))
}
