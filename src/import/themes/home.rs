//! Gives home the introduction that the old theme took from its settings.

use super::Setup;
use super::media::{self, PORTRAIT_WIDTH};
use super::table::{
    self, INTRODUCTION, Introduction, LAYOUTS, Layout, PROFILE_MODE, WITH_PAGE_AS_HOME,
};
use crate::import::indexes::HOME;
use crate::import::markup::{self, attribute};
use crate::import::old_site::OldSite;
use crate::import::plan::Plan;
use crate::import::source::Source;
use crate::import::{menu, values};
use crate::read::field::Value;
use crate::text::url;

/// Writes the introduction above home's own text. A home with neither gets the site's description.
pub fn apply(old: &OldSite, plan: &mut Plan) {
    let home = &plan.sources[HOME];
    let mut blocks = Vec::new();
    let mut has_text = !home.body.trim().is_empty() || home.get("subtitle").is_some();
    for (paths, piece, themes) in INTRODUCTION {
        if plan.setup.fits_row(themes)
            && let Some(value) = paths.split(' ').find_map(|path| find(&plan.setup, home, path))
            && let Some(block) = block(old, plan, *piece, value)
            && !blocks.contains(&block)
        {
            has_text |= *piece == Introduction::Text;
            blocks.push(block);
        }
    }
    if !has_text && let Some(description) = plan.text("description") {
        blocks.push(paragraphs(home, description));
    }
    plan.has_posts_on_home = lists_posts(&plan.setup, home);
    plan.sources[HOME].prepend(&blocks.join("\n\n"));
}

/// Returns the value at a path, unless it is blank or a table above it is turned off.
fn find<'v>(setup: &'v Setup, home: &'v Source, path: &str) -> Option<&'v Value> {
    let (top, path) = match path.strip_prefix("page.") {
        Some(key) => (&home.front_matter, key),
        None => (&setup.settings, path),
    };
    let table = path.rsplit_once('.').map_or("", |(table, _)| table);
    let switch = values::at(top, table).and_then(|table| values::flag(table, "enabled"));
    let value = values::at(top, path)?;
    let is_blank = value.as_text().is_some_and(|text| text.trim().is_empty());
    (switch.unwrap_or(table != PROFILE_MODE) && !is_blank).then_some(value)
}

fn block(old: &OldSite, plan: &Plan, piece: Introduction, value: &Value) -> Option<String> {
    let home = &plan.sources[HOME];
    Some(match piece {
        Introduction::Heading => {
            format!("<h1>{}</h1>", markup::from_markdown_line(value.as_text()?))
        }
        Introduction::Text => paragraphs(home, value.as_text()?),
        Introduction::Picture => {
            let address = media::address(old, plan.generator, value.as_text()?.trim());
            // A picture that is not at hand belongs to the theme.
            let address = plan.locate(&address)?;
            let alt = attribute("alt", Some(plan.text("author").unwrap_or_default()));
            format!(
                "<p><img{}{alt} width=\"{PORTRAIT_WIDTH}\"></p>",
                attribute("src", Some(&address))
            )
        }
        Introduction::Links => {
            let links = menu::items(value).into_iter().map(|item| {
                let root = if url::is_absolute(&item.target) || item.target.starts_with('/') {
                    ""
                } else {
                    "/"
                };
                markup::link(Some(&format!("{root}{}", item.target)), &markup::text(&item.label))
            });
            format!("<p>{}</p>", Vec::from_iter(links).join(" · "))
        }
    })
}

/// Returns some Markdown in the format of the page.
fn paragraphs(page: &Source, markdown: &str) -> String {
    if page.is_markdown() { markdown.trim().into() } else { markup::from_markdown(markdown.trim()) }
}

/// Whether the old home listed the posts, or may have.
fn lists_posts(setup: &Setup, home: &Source) -> bool {
    if setup.is_one_of(&WITH_PAGE_AS_HOME) && !home.origin.is_empty() {
        return table::look_up(LAYOUTS, &home.layout) == Some(Layout::Posts);
    }
    values::flag(&setup.settings, &format!("{PROFILE_MODE}.enabled")) != Some(true)
}
