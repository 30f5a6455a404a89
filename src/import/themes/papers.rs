//! Makes a data file and a list of the BibTeX file that the plugin jekyll-scholar showed.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use biblatex::{Bibliography, ChunksExt, Entry, Person, RawBibliography};
use regex::Regex;

use super::media;
use crate::import::call::Call;
use crate::import::list::List;
use crate::import::markup;
use crate::import::old_site::OldSite;
use crate::import::plan::{Generator, Plan};
use crate::names::DATA_FOLDER;
use crate::text;
use crate::text::url::{self, split_extension};

const FOLDER: &str = "_bibliography";
/// al-folio's name for the file, which a tag need not give.
const USUAL_FILE: &str = "papers";
const PART: &str = include_str!("../parts/paper.html");
/// The fields that may hold a paper's address, each with the text that the address begins with.
const ADDRESSES: [(&str, &str); 5] = [
    ("html", ""),
    ("url", ""),
    ("doi", "https://doi.org/"),
    ("arxiv", "https://arxiv.org/abs/"),
    ("website", ""),
];
const VENUES: [&str; 6] =
    ["journal", "journaltitle", "booktitle", "school", "institution", "publisher"];
/// The fields that name a file, or give its address.
const FILES: [&str; 5] = ["pdf", "code", "slides", "poster", "video"];

/// Matches a query that asks for one thing: `@article`, `@*[selected=true]*` or `@*[year=2020]`.
static QUERY: LazyLock<Regex> = LazyLock::new(|| {
    let condition = r"\[(?:(?<flag>selected)=true|year=(?<year>[0-9]+))\]";
    text::pattern(&format!(r"^@(?:(?<kind>[a-z]+)|\*(?:{condition})?)\*?$"))
});

/// Returns the list for a tag such as `{% bibliography -f papers -q @article %}`. It is `None` if
/// the tag asks for more than a list can do, or if the file cannot be read.
pub fn for_call(old: &OldSite, call: &Call) -> Option<String> {
    let (mut file, mut tag) = (USUAL_FILE, None);
    for option in call.unnamed().chunks(2) {
        match option {
            ["-f" | "--file", name] => file = split_extension(name).0,
            ["-q" | "--query", query] => {
                let found = QUERY.captures(query)?;
                let mut groups =
                    ["kind", "flag", "year"].into_iter().filter_map(|name| found.name(name));
                tag = groups.next().map(|group| group.as_str());
            }
            ["--group_by", _] => {}
            _ => return None,
        }
    }
    list(old, file, tag)
}

/// Returns the list of the papers in the usual file that have `selected={true}`.
pub fn selected(old: &OldSite) -> Option<String> {
    list(old, USUAL_FILE, Some("selected"))
}

/// Returns the list of all papers in the usual file.
pub fn all(old: &OldSite) -> Option<String> {
    list(old, USUAL_FILE, None)
}

/// Returns the list of a file's papers, newest first. It is empty if none has the tag.
fn list(old: &OldSite, file: &str, tag: Option<&str>) -> Option<String> {
    let papers = read(old, file)?;
    if !papers.iter().any(|paper| tag.is_none_or(|tag| tags(paper).contains(&tag.into()))) {
        return Some(String::new());
    }
    let list = List {
        sort: Some("-year".into()),
        tag: tag.map(String::from),
        ..List::of(&format!("{file}.json"))
    };
    Some(list.around("<totem-include part=\"paper\" />"))
}

/// Writes the data file for each BibTeX file that a list now shows, and the part for its entries.
pub fn write_data(old: &OldSite, plan: &mut Plan) {
    let lists = plan.sources.iter().flat_map(|source| List::all_in(&source.body));
    for name in BTreeSet::from_iter(lists.filter_map(|list| list.of)) {
        if let Some(papers) = name.strip_suffix(".json").and_then(|file| read(old, file)) {
            let rows = serde_json::Value::from_iter(papers.iter().map(|paper| row(old, paper)));
            plan.written.insert(format!("{DATA_FOLDER}/{name}"), format!("{rows:#}\n"));
            plan.written.insert("_parts/paper.html".into(), PART.into());
        }
    }
}

fn read(old: &OldSite, file: &str) -> Option<Vec<Entry>> {
    let text = old.text(&format!("{FOLDER}/{file}.bib")).ok()?;
    let mut file = RawBibliography::parse(&text).ok()?;
    let mut papers = Vec::new();
    // The crate refuses a file in which two entries have one key, so each is read by itself.
    for entry in std::mem::take(&mut file.entries) {
        let alone = RawBibliography { entries: vec![entry], ..file.clone() };
        papers.extend(Bibliography::from_raw(alone).ok()?.into_vec());
    }
    Some(papers)
}

fn row(old: &OldSite, paper: &Entry) -> serde_json::Value {
    let people: Vec<Person> =
        paper.get_as("author").or_else(|_| paper.get_as("editor")).unwrap_or_default();
    let link = ADDRESSES.iter().find_map(|(key, start)| {
        let value = field(paper, key)?;
        Some(if url::is_absolute(&value) { value } else { format!("{start}{value}") })
    });
    let mut row = serde_json::json!({
        "title": field(paper, "title").unwrap_or_default(),
        "authors": Vec::from_iter(people.iter().map(Person::to_string)).join(", "),
        "venue": VENUES.iter().find_map(|key| field(paper, key)).unwrap_or_default(),
        "year": year(paper).unwrap_or_default(),
        "tags": tags(paper),
        "link": link.map(|link| media::address(old, Generator::Jekyll, &link)).unwrap_or_default(),
        "abstract": field(paper, "abstract").unwrap_or_default(),
    });
    for key in FILES {
        let address = field(paper, key).map(|path| media::address(old, Generator::Jekyll, &path));
        row[key] = address.unwrap_or_default().into();
    }
    row
}

/// Returns the words by which a query can choose a paper: its kind, its year, and `selected`.
fn tags(paper: &Entry) -> Vec<String> {
    let is_selected = field(paper, "selected").as_deref() == Some("true");
    let words =
        [Some(paper.entry_type.to_string()), year(paper), is_selected.then(|| "selected".into())];
    words.into_iter().flatten().collect()
}

fn year(paper: &Entry) -> Option<String> {
    field(paper, "year").or_else(|| Some(field(paper, "date")?.get(..4)?.into()))
}

fn field(paper: &Entry, key: &str) -> Option<String> {
    text::non_empty(markup::without_formatting(&paper.get(key)?.format_verbatim()))
}
