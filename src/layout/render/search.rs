//! Renders the search field, and what a reader with no scripts gets in its place.

use rayon::prelude::*;

use super::urls::escape_url;
use super::{HtmlWriter, RenderMode, search_text};
use crate::layout::site::Site;
use crate::layout::site::route::Route;
use crate::model::catalog::SEARCH;
use crate::model::compiled::Owner;
use crate::model::id::SectionId;
use crate::model::markup::Syntax;
use crate::model::section::SectionKind;
use crate::text::{escape, non_empty};
use crate::theme;

/// How many hits the script lists.
const MOST_HITS: usize = 100;

/// Returns the markup of the search section. A feed and a page in an iframe get none.
pub fn render(writer: &HtmlWriter) -> String {
    if matches!(writer.mode, RenderMode::Feed { .. } | RenderMode::InIframe) {
        return String::new();
    }
    let site = writer.site;
    let name = site.word("search");
    let some = site.word("results");
    let first = escape::attribute(site.cx.settings.words.numbered("first_results", MOST_HITS));
    let mut html = format!(
        "<div class=\"search-box\" role=\"search\" data-most=\"{MOST_HITS}\" data-some=\"{some}\" \
         data-cut=\"{some} · {first}\" data-none=\"{}\">\
         <input type=\"search\" aria-label=\"{name}\" placeholder=\"{name}\">\
         <p role=\"status\"></p><ol></ol></div><script>{{{}}}</script>\n\
         <p class=\"search-fallback\">{}</p>\n",
        site.word("nothing_found"),
        theme::compact_script(theme::SEARCH_JS),
        site.word("all_shown"),
    );
    if !site.is_stack() {
        html += &all_text(writer);
    }
    html
}

/// Returns the attributes by which the script finds a section. They are empty if it must not.
pub fn attributes(writer: &HtmlWriter, index: SectionId) -> String {
    let Some(href) = href(writer, index) else { return String::new() };
    attributes_for(writer.site, index, &href)
}

/// Returns the attributes of a section whose hits lead to `href`.
fn attributes_for(site: &Site, index: SectionId, href: &str) -> String {
    let mut attributes = format!(" data-search=\"{href}\"");
    if let Some(words) = non_empty(further_words(site, index)) {
        attributes += &format!(" data-words=\"{}\"", escape::attribute(words));
    }
    attributes
}

/// Returns the words that find a section and need not be in its text: its description, its tags,
/// and the captions of its lightboxes.
fn further_words(site: &Site, index: SectionId) -> String {
    let section = &site.linked.catalog[index];
    let lightboxes = site.linked.links[Owner::Section(index)].lightboxes.iter();
    let captions = lightboxes.filter_map(|lightbox| site.pictures.captions.get(&lightbox.file));
    let all = section.description.iter().chain(&section.tags).chain(captions);
    Vec::from_iter(all.map(String::as_str)).join(" · ")
}

/// Returns the escaped URL that a hit in this section leads to, or `None` if the search must not
/// find the section.
fn href(writer: &HtmlWriter, index: SectionId) -> Option<String> {
    let section = &writer.site.linked.catalog[index];
    let is_written = matches!(section.kind, SectionKind::Page | SectionKind::Post)
        && section.file.is_some()
        && !["404", SEARCH].contains(&&*section.id);
    let may_be_found = writer.site.cx.settings.search && !section.unlisted && !section.draft;
    let address = (is_written && may_be_found).then(|| writer.urls.section_url(index, None))?;
    Some(escape_url(&address, Syntax::Attribute))
}

/// Returns the plain text of every section. An own page does not hold the other sections, so its
/// search needs this copy.
fn all_text(writer: &HtmlWriter) -> String {
    let sections = Vec::from_iter(writer.site.linked.catalog.sections.ids());
    let entries: String =
        sections.into_par_iter().filter_map(|index| entry(writer, index)).collect();
    format!("<div class=\"search-text\">\n{entries}</div>\n")
}

fn entry(writer: &HtmlWriter, index: SectionId) -> Option<String> {
    let href = href(writer, index)?;
    let title = escape::attribute(&writer.site.linked.catalog[index].title);
    let attributes = attributes_for(writer.site, index, &href);
    let text = search_text::of_section(writer.site, index);
    Some(format!(
        "<article{attributes} aria-label=\"{title}\">\
         <h2><a href=\"{href}\">{title}</a></h2>{text}</article>\n"
    ))
}

/// Returns the CSS for the search.
///
/// Unless the script has run, `#search` opens all sections, so that the browser's own Find works.
/// The search stands before them in the stack, and an important rule in an inner layer wins over
/// the one that closes them.
pub fn css(site: &Site) -> String {
    let looks = theme::compact(theme::SEARCH_CSS);
    if !site.is_stack() {
        return looks;
    }
    let parent = Route::new(site).parent;
    let sections = format!("{parent}>#{SEARCH}:target:not(:has([data-ready]))~[data-search]");
    format!(
        "{looks}@layer search{{{sections}{{\
         display:var(--section-display,block)!important;margin-top:4rem;\
         content-visibility:auto;contain-intrinsic-size:auto 60rem}}}}"
    )
}
