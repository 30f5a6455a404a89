//! Renders the search field, and what a reader with no scripts gets in its place.

use rayon::prelude::*;

use super::urls::escape_url;
use super::{HtmlWriter, RenderMode};
use crate::layout::site::Site;
use crate::layout::site::route::Route;
use crate::model::catalog::SEARCH;
use crate::model::id::SectionId;
use crate::model::markup::Syntax;
use crate::model::section::SectionKind;
use crate::syntax::html;
use crate::text::escape;
use crate::theme;

/// Returns the markup of the search section. A feed and a page in an iframe get none.
pub fn render(writer: &HtmlWriter) -> String {
    if matches!(writer.mode, RenderMode::Feed { .. } | RenderMode::InIframe) {
        return String::new();
    }
    let site = writer.site;
    let name = site.word("search");
    let mut html = format!(
        "<div class=\"search-box\" role=\"search\" data-some=\"{}\" data-none=\"{}\">\
         <input type=\"search\" aria-label=\"{name}\" placeholder=\"{name}\">\
         <p role=\"status\"></p><ol></ol></div><script>{{{}}}</script>\n\
         <noscript><p>{}</p></noscript>\n",
        site.word("results"),
        site.word("nothing_found"),
        theme::compact_script(theme::SEARCH_JS),
        site.word("all_shown"),
    );
    if !site.is_stack() {
        html += &all_text(writer);
    }
    html
}

/// Returns the URL that a hit in this section leads to, or `None` if the search must not find the
/// section.
pub fn address(writer: &HtmlWriter, index: SectionId) -> Option<String> {
    let section = &writer.site.linked.catalog[index];
    let is_written = matches!(section.kind, SectionKind::Page | SectionKind::Post)
        && section.file.is_some()
        && !["404", SEARCH].contains(&&*section.id);
    let may_be_found = writer.site.cx.settings.search && !section.unlisted && !section.draft;
    (is_written && may_be_found).then(|| writer.urls.section_url(index, None))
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
    let href = escape_url(&address(writer, index)?, Syntax::Attribute);
    let title = escape::attribute(&writer.site.linked.catalog[index].title);
    let text = escape::text(plain_text(writer.site, index));
    Some(format!(
        "<article data-search=\"{href}\" aria-label=\"{title}\">\
         <h2><a href=\"{href}\">{title}</a></h2><p>{text}</p></article>\n"
    ))
}

/// Returns the words of the section's content, without those of its list of posts.
fn plain_text(site: &Site, index: SectionId) -> String {
    let markup = &site.linked.compiled.sections[index];
    let content = &markup.facts.content;
    let Some(list) = markup.facts.items.first() else {
        return html::plain_text(&markup.text[content.start.text..content.end.text]);
    };
    let before = markup.text.get(content.start.text..list.text).unwrap_or_default();
    let after = markup.text.get(markup.facts.after_list.text..content.end.text).unwrap_or_default();
    html::plain_text(&[before, after].concat())
}

/// Returns the CSS for the search.
///
/// With scripting off, `#search` opens all sections, so that the browser's own Find works. The
/// search stands before them in the stack, and an important rule in an inner layer wins over the
/// one that closes them.
pub fn css(site: &Site) -> String {
    let looks = theme::compact(theme::SEARCH_CSS);
    if !site.is_stack() {
        return looks;
    }
    let sections = format!("{}>#{SEARCH}:target~[data-search]", Route::new(site).parent);
    format!(
        "{looks}@layer search{{@media (scripting:none){{{sections}{{\
         display:var(--section-display,block)!important;margin-top:4rem;\
         content-visibility:auto;contain-intrinsic-size:auto 60rem}}}}}}"
    )
}
