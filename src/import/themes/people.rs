//! Writes out the pages that al-folio made from data about people: a CV, and a group's profiles.

use super::{Setup, media};
use crate::import::markup::{self, attribute};
use crate::import::old_site::OldSite;
use crate::import::plan::Generator;
use crate::import::source::Source;
use crate::import::themes::table;
use crate::import::{menu, values};
use crate::read::field::Value;
use crate::text::url;

const TEMPLATES: [&str; 2] = ["_layouts/cv.liquid", "_layouts/cv.html"];
/// The CV in the format of JSON Resume. It wins over `_data/cv.yml`.
const RESUME: &str = "assets/json/resume.json";
/// The keys that name an entry of a CV, with the likeliest first.
const HEADINGS: [&str; 7] =
    ["title", "position", "name", "institution", "organization", "language", "label"];
/// The keys of a CV that only say how it looks.
const UNSHOWN: &str = "type icon image";

/// Returns the CV as headings and lists. It is empty if the site's own layout shows none of the
/// data, and `None` if the data is in no form that is known.
pub fn cv(old: &OldSite, setup: &Setup) -> Option<String> {
    let template = old.text(old.first(&TEMPLATES)?).ok()?;
    let shows = |path: &str| template.contains(path);
    let has_resume = setup.settings.get("jekyll_get_json").is_some() && shows("site.data.resume");
    if has_resume && let Some(resume) = old.data(RESUME) {
        let chosen = values::texts(&setup.settings, "jsonresume");
        let mut fields = values::fields(&resume, "").to_vec();
        fields.retain(|field| chosen.is_empty() || chosen.contains(&&*field.key));
        // The theme leaves the owner's home address out.
        for basics in fields.iter_mut().filter(|field| field.key == "basics") {
            values::remove(&mut basics.value, &["location", "profiles"]);
        }
        return Some(
            fields
                .iter()
                .map(|field| section(&menu::capitalised(&field.key), &field.value))
                .collect(),
        );
    }
    if !shows("site.data.cv") {
        return template.contains("page.cv_pdf").then(String::new);
    }
    let Value::List(sections) = values::at(&setup.settings, "data.cv")? else { return None };
    sections
        .iter()
        .map(|it| Some(section(values::text(it, &["title"])?, it.get("contents")?)))
        .collect()
}

fn section(title: &str, contents: &Value) -> String {
    let list = list(contents);
    if list.is_empty() { list } else { format!("<h2>{}</h2>\n{list}\n", markup::text(title)) }
}

/// Returns a value as a list, with an item for each entry. It is empty if no entry has any text.
fn list(value: &Value) -> String {
    let entries = values::list(value, "").iter().map(entry).filter(|html| !html.is_empty());
    let items: String = entries.map(|html| format!("<li>{html}</li>\n")).collect();
    if items.is_empty() { items } else { format!("<ul>\n{items}</ul>") }
}

/// Returns an entry's name and its other texts on one line, with its lists below that.
fn entry(value: &Value) -> String {
    let Value::Table(fields) = value else {
        return value.as_text().map_or_else(|| list(value), line);
    };
    let heading = HEADINGS.into_iter().find(|key| values::text(value, &[key]).is_some());
    let (mut texts, mut lists) = (Vec::new(), String::new());
    for field in fields.iter().filter(|field| !table::lists(UNSHOWN, &field.key)) {
        match field.value.as_text().map(line) {
            Some(html) if Some(&*field.key) == heading => {
                texts.insert(0, format!("<strong>{html}</strong>"))
            }
            Some(html) => texts.extend((!html.is_empty()).then_some(html)),
            None => lists += &list(&field.value),
        }
    }
    texts.join(" · ") + &lists
}

fn line(text: &str) -> String {
    match url::web_address(text).filter(|_| !text.trim().contains(' ')) {
        Some(label) => markup::link(Some(text), &markup::text(label)),
        None => markup::from_markdown_line(text),
    }
}

/// Returns each profile that a page lists: its picture, its details, and the text of its file.
pub fn profiles(old: &OldSite, page: &Source) -> Option<String> {
    let mut blocks = Vec::new();
    for profile in values::list(&page.front_matter, "profiles") {
        if let Some(path) = values::text(profile, &["image"]) {
            let source = attribute("src", Some(&media::address(old, Generator::Jekyll, path)));
            blocks
                .push(format!("<p><img{source} alt=\"\" width=\"{}\"></p>", media::PORTRAIT_WIDTH));
        }
        blocks.extend(values::text(profile, &["more_info", "address"]).map(String::from));
        if let Some(name) = values::text(profile, &["content"]) {
            let path = url::join(url::split_name(&page.origin).0, name)?;
            blocks.push(old.document(&path).ok()?.1);
        }
    }
    (!blocks.is_empty()).then(|| blocks.join("\n\n"))
}
