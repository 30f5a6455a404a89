//! Writes `sitemap.xml`, and splits it where the limits of the sitemap protocol ask for that.

use crate::layout::document::indexing;
use crate::layout::document::pagination::ListPage;
use crate::layout::site::Site;
use crate::layout::xml::Xml;
use crate::model::output::File;
use crate::model::output_path::OutputPath;
use crate::names::{INDEX, SITEMAP};
use crate::read::date::Date;

const NAMESPACE: &[(&str, &str)] = &[("xmlns", "http://www.sitemaps.org/schemas/sitemap/0.9")];
const URLS_IN_A_FILE: usize = 50_000;
const BYTES_IN_A_FILE: usize = 50_000_000;
const URL_BYTES: usize = 2047;
/// The tags around one URL take fewer bytes than this.
const MARKUP_BYTES: usize = 100;

/// Returns the sitemap's files. There are none if the site has no `url`, or if the user brings a
/// sitemap.
pub fn files(site: &Site, list_pages: &[ListPage]) -> Vec<File> {
    let Some(root) = &site.cx.settings.url else { return Vec::new() };
    if site.cx.sources.find(&format!("static/{SITEMAP}")).is_some() {
        return Vec::new();
    }
    maps(root, list_pages.iter().filter_map(|list_page| entry(site, root, list_page)).collect())
}

/// Returns the URL of a page and the date of its last change, unless the page is not to be listed.
fn entry(site: &Site, root: &str, list_page: &ListPage) -> Option<(String, Option<Date>)> {
    let section = &site.linked.catalog[list_page.section];
    let wishes = indexing::wishes(site, list_page.section);
    if section.id == "404" || section.unlisted || wishes.is_hidden() || wishes.shuns_sitemap {
        return None;
    }
    let address = format!("{root}/{}", list_page.path(site).to_short_url());
    // A sitemap lists only canonical addresses.
    let is_copy = indexing::canonical(site, list_page.section)
        .is_some_and(|canonical| list_page.number == 1 && !is_same_page(&canonical, &address));
    (!is_copy).then_some((address, section.updated.or(section.date)))
}

/// Whether two addresses differ at most in how they spell a folder's index.
fn is_same_page(first: &str, second: &str) -> bool {
    let [first, second] =
        [first, second].map(|address| address.trim_end_matches(INDEX).trim_end_matches('/'));
    first == second
}

/// Returns one sitemap if the entries fit into one, and otherwise several with an index.
fn maps(root: &str, mut entries: Vec<(String, Option<Date>)>) -> Vec<File> {
    entries.retain(|(address, _)| address.len() <= URL_BYTES);
    let longest = entries
        .iter()
        .map(|(address, _)| quick_xml::escape::escape(address).len())
        .max()
        .unwrap_or(0);
    let per_file = URLS_IN_A_FILE.min(BYTES_IN_A_FILE / (longest + MARKUP_BYTES));
    if entries.len() <= per_file {
        return vec![File::made(OutputPath::SITEMAP, url_set(&entries))];
    }
    let mut files: Vec<File> = entries
        .chunks(per_file)
        .zip(1..)
        .map(|(share, number)| {
            File::made(OutputPath::new(format!("sitemap-{number}.xml")), url_set(share))
        })
        .collect();
    let mut index = Xml::new("sitemapindex", NAMESPACE);
    for file in &files {
        index.open("sitemap", &[]);
        index.text("loc", &[], &format!("{root}/{}", file.path));
        index.close();
    }
    files.push(File::made(OutputPath::SITEMAP, index.finish()));
    files
}

fn url_set(entries: &[(String, Option<Date>)]) -> Vec<u8> {
    let mut xml = Xml::new("urlset", NAMESPACE);
    for (address, date) in entries {
        xml.open("url", &[]);
        xml.text("loc", &[], address);
        if let Some(date) = date {
            xml.text("lastmod", &[], &date.date_naive().to_string());
        }
        xml.close();
    }
    xml.finish()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn counts(urls: usize, length: usize) -> Vec<(String, usize)> {
        let files = maps("https://example.org", vec![("x".repeat(length), None); urls]);
        assert!(files.iter().all(|file| file.length().unwrap() <= 50_000_000));
        let count =
            |file: &File| String::from_utf8_lossy(&file.bytes().unwrap()).matches("<loc>").count();
        files.iter().map(|file| (file.path.to_string(), count(file))).collect()
    }

    #[test]
    fn an_index_begins_past_the_limits() {
        assert_eq!(counts(50_000, 9), [("sitemap.xml".into(), 50_000)]);
        assert_eq!(
            counts(50_001, 9),
            [
                ("sitemap-1.xml".into(), 50_000),
                ("sitemap-2.xml".into(), 1),
                ("sitemap.xml".into(), 2)
            ]
        );
        assert_eq!(counts(2, 2048), [("sitemap.xml".into(), 0)]);
    }
}
