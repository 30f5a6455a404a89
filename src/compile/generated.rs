//! The placeholders that stand for markup and not for text, such as `{SITE_MENU}`. Each is a row of
//! one table.

use super::expand::Expander;
use super::scope::{Scope, Step, TemplateRole};
use super::{chapter, contents, cover, lists, section};
use crate::model::catalog::{Catalog, HOME, SEARCH};
use crate::model::context::Spot;
use crate::model::id::SectionId;
use crate::model::markup::SlotKind;
use crate::model::section::{Section, SectionKind};
use crate::text::escape;

/// One placeholder that stands for markup.
pub struct MarkupPlaceholder {
    /// The placeholder's name. One that begins with `POST_` can also be written with `PAGE_`.
    name: &'static str,
    /// Whether the markup has links, which cannot stand inside another link.
    has_links: bool,
    /// Tells whether the placeholder would show nothing, which is what `<totem-if>` asks.
    pub is_empty: fn(&Scope) -> bool,
    write: fn(&mut Expander, &Scope, Spot) -> Step,
}

const MARKUP_PLACEHOLDERS: [MarkupPlaceholder; 16] = [
    MarkupPlaceholder {
        name: "TABLE_OF_CONTENTS",
        has_links: true,
        is_empty: contents::is_empty,
        write: contents::write,
    },
    // This is only for `<totem-if>`. The text of `POST_TOC` would not do, since `false` is a value
    // too.
    MarkupPlaceholder {
        name: "HAS_TOC",
        has_links: false,
        is_empty: |scope| !contents::is_wanted(scope),
        write: |_, _, _| Ok(()),
    },
    MarkupPlaceholder {
        name: "HAS_TAGS",
        has_links: false,
        is_empty: |scope| scope.catalog().tags.is_empty(),
        write: |_, _, _| Ok(()),
    },
    MarkupPlaceholder {
        name: "COVER_PICTURE",
        has_links: false,
        is_empty: |scope| cover::address(scope).is_none(),
        write: cover::write,
    },
    MarkupPlaceholder { name: "SKIP_LINK", has_links: true, is_empty: |_| false, write: skip_link },
    MarkupPlaceholder {
        name: "TITLE_HEADING",
        has_links: false,
        is_empty: has_no_heading,
        write: heading,
    },
    MarkupPlaceholder {
        name: "POST_CONTENT",
        has_links: false,
        is_empty: |_| false,
        write: |expander, scope, _| expander.content(scope),
    },
    MarkupPlaceholder {
        name: "PART_CONTENT",
        has_links: false,
        is_empty: has_no_part_content,
        write: part_content,
    },
    MarkupPlaceholder {
        name: "POST_TAGS",
        has_links: true,
        is_empty: |scope| listed_tags(scope).next().is_none(),
        write: tags,
    },
    MarkupPlaceholder {
        name: "POST_PREV",
        has_links: true,
        is_empty: |scope| scope.catalog().previous(scope.section).is_none(),
        write: |expander, scope, _| neighbour(expander, scope, Catalog::previous, "prev"),
    },
    MarkupPlaceholder {
        name: "POST_NEXT",
        has_links: true,
        is_empty: |scope| scope.catalog().next(scope.section).is_none(),
        write: |expander, scope, _| neighbour(expander, scope, Catalog::next, "next"),
    },
    MarkupPlaceholder {
        name: "POST_GALLERY",
        has_links: true,
        is_empty: |scope| scope.catalog().gallery(scope.section).is_empty(),
        write: super::gallery::write,
    },
    MarkupPlaceholder {
        name: "BLOG_POST_LIST",
        has_links: true,
        is_empty: has_no_posts,
        write: lists::posts,
    },
    MarkupPlaceholder {
        name: "BLOG_LATEST_POST",
        has_links: true,
        is_empty: has_no_posts,
        write: latest_post,
    },
    MarkupPlaceholder {
        name: "SITE_MENU",
        has_links: true,
        is_empty: |scope| scope.catalog().menu.is_empty(),
        write: lists::menu,
    },
    MarkupPlaceholder {
        name: "BOOK_CONTENTS",
        has_links: true,
        is_empty: has_no_book_contents,
        write: book_contents,
    },
];

/// Returns the name of every placeholder that stands for markup.
pub fn names() -> impl Iterator<Item = String> {
    MARKUP_PLACEHOLDERS.iter().map(|row| row.name.into())
}

/// Returns the placeholder with this name, if it stands for markup in this scope.
pub fn find(scope: &Scope, name: &str) -> Option<&'static MarkupPlaceholder> {
    let row = match Section::key(name) {
        // All values of a data file are text, even in a column called `tags` or `content`.
        Some(_) if scope.row.is_some() => return None,
        Some(key) => {
            MARKUP_PLACEHOLDERS.iter().find(|row| row.name.strip_prefix("POST_") == Some(key))?
        }
        None => MARKUP_PLACEHOLDERS.iter().find(|row| row.name == name)?,
    };
    scope.record_use(name);
    (name != "PART_CONTENT" || scope.call.is_some()).then_some(row)
}

impl MarkupPlaceholder {
    /// Writes the placeholder's markup.
    pub fn expand(&self, expander: &mut Expander, scope: &Scope, spot: Spot) -> Step {
        if self.has_links && !(self.is_empty)(scope) {
            expander.out().make_room_for("a");
        }
        (self.write)(expander, scope, spot)
    }
}

/// Writes what totem adds to a section such as a tag's, the search or `404`. It follows the user's
/// own text for that section, if there is any.
pub fn own_content(expander: &mut Expander, scope: &Scope) -> Step {
    let catalog = scope.catalog();
    let out = expander.out();
    let section = &catalog[scope.section];
    let words = scope.words();
    let lacks_list = scope.role == TemplateRole::Content && !out.facts.lists_own_tag;
    if section.kind == SectionKind::NotFound {
        out.push_all(&["<p>", &escape::text(&words["nothing_here"]), " "]);
        out.link_to(HOME, "", &words["go_home"]);
        out.push(if words["nothing_here"].ends_with('.') { ".</p>" } else { "</p>" });
    } else if section.id == SEARCH && scope.cx().settings.search {
        out.make_room_for("div");
        out.push_slot(SlotKind::Search);
    } else if catalog.page_list == Some(scope.section) {
        // The class is not `menu`, since the theme keeps a long menu to three lines.
        lists::menu_pages(expander, scope, Spot::BUILT_IN, "list")?;
    } else if section.id == "tags" && !catalog.tags.is_empty() {
        lists::tag_list(out, catalog);
    } else if lacks_list && catalog.tags.contains_key(&section.id) {
        lists::posts(expander, scope, Spot::BUILT_IN)?;
    } else if scope.section == HOME && section.file.is_none() {
        if scope.job.shared.parts.has_theme() {
            out.push_all(&["<h1>", &escape::text(&words["posts"]), "</h1>\n"]);
        }
        lists::posts(expander, scope, Spot::BUILT_IN)?;
    }
    Ok(())
}

/// Whether `{TITLE_HEADING}` shows nothing. A post gets its title as a heading unless it is a
/// finished page or an untitled note. A page gets it only if it shows none itself.
fn has_no_heading(scope: &Scope) -> bool {
    let digest = scope.job.shared.templates.digest(scope.section);
    if scope.catalog().is_post(scope.section) {
        return digest.is_finished || scope.catalog()[scope.section].is_untitled();
    }
    // The title must stand above the table of contents, so the wrapper shows it and the content
    // does not.
    let precedes_contents = digest.heading.is_some() && contents::is_wanted(scope);
    !(digest.needs_heading
        || precedes_contents
        || (digest.is_named_only && scope.job.shared.parts.has_theme()))
}

fn heading(expander: &mut Expander, scope: &Scope, _: Spot) -> Step {
    if !has_no_heading(scope) {
        let line_end = if scope.catalog().is_post(scope.section) { "" } else { "\n" };
        expander.out().make_room_for("h1");
        let plain = escape::text(&scope.catalog()[scope.section].title);
        let styled = scope.job.shared.templates.digest(scope.section).styled_title.as_deref();
        expander.out().push("<h1>");
        chapter::write_number(expander.out(), scope);
        expander.out().push_all(&[styled.unwrap_or(&plain), "</h1>", line_end]);
        expander.has_shown_title = true;
    }
    Ok(())
}

fn skip_link(expander: &mut Expander, scope: &Scope, _: Spot) -> Step {
    let out = expander.out();
    out.push("<a class=\"skip\" href=\"");
    out.push_slot(SlotKind::Start);
    out.push_all(&["\">", &escape::text(&scope.words()["skip"]), "</a>"]);
    Ok(())
}

fn has_no_posts(scope: &Scope) -> bool {
    scope.catalog().listed_posts.is_empty()
}

fn has_no_book_contents(scope: &Scope) -> bool {
    scope.catalog().reading_order.entries.is_empty()
}

/// Writes the slot for `{BOOK_CONTENTS}`. The markup differs from page to page, so `layout` renders
/// it.
fn book_contents(expander: &mut Expander, scope: &Scope, spot: Spot) -> Step {
    if has_no_book_contents(scope) {
        return Ok(());
    }
    let is_whole = scope.role == TemplateRole::Content;
    let out = expander.out();
    out.make_room_for("ol");
    out.push_slot(SlotKind::BookContents { is_whole });
    out.facts.has_book_contents = true;
    let entries = if is_whole { scope.catalog().reading_order.len() } else { 0 };
    scope.charge(entries * lists::ENTRY_OVERHEAD, spot)
}

fn has_no_part_content(scope: &Scope) -> bool {
    scope
        .call
        .is_none_or(|call| call.caller.template.text[call.inner.text.clone()].trim().is_empty())
}

/// Expands `{PART_CONTENT}`. That content has the values and ids of the file in which the include
/// is written.
fn part_content(expander: &mut Expander, scope: &Scope, spot: Spot) -> Step {
    let Some(call) = scope.call else { return Ok(()) };
    scope.charge(call.inner.text.len() + super::elements::INCLUDE_OVERHEAD, spot)?;
    expander.expand_stretch(&Scope { trail: scope.trail, ..*call.caller }, &call.inner)
}

fn neighbour(
    expander: &mut Expander,
    scope: &Scope,
    step: fn(&Catalog, SectionId) -> Option<SectionId>,
    relation: &str,
) -> Step {
    if let Some(section) = step(scope.catalog(), scope.section) {
        let title = &scope.catalog()[section].title;
        expander.out().link_to(section, &[" rel=\"", relation, "\""].concat(), title);
    }
    Ok(())
}

/// Returns the section's tags, each with the tag's own section. A tag that only unlisted sections
/// carry has none, and is left out.
fn listed_tags<'s>(scope: &Scope<'s>) -> impl Iterator<Item = (&'s str, SectionId)> {
    let catalog = scope.catalog();
    let names = catalog[scope.section].tags.iter();
    names.filter_map(|name| Some((&**name, catalog.find_tag(name)?.section)))
}

fn tags(expander: &mut Expander, scope: &Scope, _: Spot) -> Step {
    let out = expander.out();
    for (index, (name, section)) in listed_tags(scope).enumerate() {
        out.push(if index > 0 { " " } else { "" });
        out.link_to(section, " class=\"tag\"", name);
    }
    Ok(())
}

fn latest_post(expander: &mut Expander, scope: &Scope, spot: Spot) -> Step {
    let Some(post) = scope.catalog().listed_posts.first().copied() else { return Ok(()) };
    let start = expander.out().len();
    expander.out().open("div", "latest-post");
    expander.copy(&scope.showing(post), section::wrapper(scope.job.shared, post))?;
    expander.out().close("div");
    scope.charge(expander.out().len() - start, spot)
}
