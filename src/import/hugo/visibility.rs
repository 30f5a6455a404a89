//! Works out whether Hugo published a page and the files beside it.

use std::collections::BTreeSet;

use chrono::Utc;

use super::config::Config;
use super::dates;
use crate::import::content::{self, Entry, Files, Sections, ancestors};
use crate::import::source::{self, Source};
use crate::import::values;
use crate::text::url::split_name;

/// The keys from which Hugo takes each of its dates, in order, unless `[frontmatter]` names others.
const PUBLISH_KEYS: [&str; 3] = ["publishdate", "pubdate", "published"];
const EXPIRY_KEYS: [&str; 2] = ["expirydate", "unpublishdate"];
/// These keys take away a page, and leave the files of its bundle in the output.
const RENDER_KEYS: [&str; 3] = ["build", "_build", "headless"];

/// Withholds the entry if Hugo wrote no page for it, and decides what becomes of its files.
/// `bundles` are the folders that have an `index`.
pub fn settle(config: &Config, sections: &Sections, bundles: &BTreeSet<String>, entry: &mut Entry) {
    // In a bundle, any other Markdown file is only material for its index.
    let above = if entry.is_index() { split_name(entry.folder()).0 } else { entry.folder() };
    let is_material = ancestors(above).any(|folder| bundles.contains(folder));
    if is_material || config.is_disabled(entry.language.as_deref()) {
        entry.source.withhold();
        entry.files = Files::NotOwned;
        return;
    }
    let kind = config.kind(entry);
    // Hugo publishes the pages of a draft section. Its author may not know that, so they are
    // withheld here.
    if content::is_in_draft_section(entry, sections) || config.disables_kind(kind) {
        entry.source.withhold();
    }
    let source = &mut entry.source;
    hold_by_dates(config, source);
    entry.files = if publishes_files(source) { Files::Published } else { Files::Kept };
    if build_option(source, "render") == Some("link") || !has_html_output(config, source, kind) {
        source.withhold();
    }
    if config.is_on("sitemap.disable") && source.flag("sitemap.disable").is_none() {
        source.set("sitemap", "false");
    }
    if matches!(build_option(source, "list"), Some("never" | "false")) {
        source.set("unlisted", "true");
    }
}

fn build_option<'s>(source: &'s Source, name: &str) -> Option<&'s str> {
    values::text(&source.front_matter, &[&format!("build.{name}"), &format!("_build.{name}")])
}

fn publishes_files(source: &Source) -> bool {
    let fields = values::fields(&source.front_matter, "").iter();
    let mut others = fields.filter(|field| !RENDER_KEYS.contains(&&*field.key));
    let flags = ["build.publishresources", "_build.publishresources"];
    !others.any(source::withholds) && flags.iter().all(|path| source.flag(path) != Some(false))
}

/// Whether Hugo wrote HTML for the page. One whose `outputs` are only feeds or data had no page for
/// readers.
fn has_html_output(config: &Config, source: &Source, kind: &str) -> bool {
    let mut formats = values::texts(&source.front_matter, "outputs");
    if formats.is_empty() {
        formats = values::texts(&config.site, &format!("outputs.{kind}"));
    }
    formats.is_empty() || formats.iter().any(|format| config.is_html_format(format))
}

/// Writes the dates that hold a source back under the keys that totem reads.
fn hold_by_dates(config: &Config, source: &mut Source) {
    let published = dates::find(config, source, "publishdate", &PUBLISH_KEYS);
    if !config.is_on("buildfuture")
        && let Some(date) = published.or_else(|| values::date(&source.front_matter, &["date"]))
    {
        source.hold_until(date);
    }
    if !config.is_on("buildexpired")
        && let Some(date) = dates::find(config, source, "expirydate", &EXPIRY_KEYS)
        && (source.get("expirydate").is_none() || date <= Utc::now())
    {
        source.set("expirydate", &date.to_rfc3339());
    }
}
