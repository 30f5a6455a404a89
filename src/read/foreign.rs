//! Recognises the headers that other generators write without a fence.

/// Keys that generators define, and that prose seldom begins a line with.
const USUAL_KEYS: [&str; 22] = [
    "title",
    "date",
    "draft",
    "status",
    "published",
    "slug",
    "tags",
    "category",
    "categories",
    "author",
    "authors",
    "layout",
    "template",
    "summary",
    "description",
    "modified",
    "permalink",
    "lang",
    "pub_date",
    "_model",
    "_hidden",
    "keywords",
];

pub fn is_usual_key(key: &str) -> bool {
    USUAL_KEYS.iter().any(|usual| usual.eq_ignore_ascii_case(key))
}

/// The form of the header that `text` begins with.
pub fn header(text: &str) -> Option<&'static str> {
    let first = text.lines().next()?;
    let form = match first.as_bytes() {
        [b'#', b'+', ..] => "an Org header",
        [b'.', b'.', b' ', ..] | [b':', ..] => "reStructuredText fields",
        _ => "`Key: value` lines with no `---` around them",
    };
    entry(first)?;
    let lines = text.lines().take_while(|line| !line.trim().is_empty());
    // Lektor parts its keys with `---`, and a value may go on in an indented line.
    let lines = lines.filter(|line| !line.starts_with([' ', '\t', '-', ';']));
    let entries: Vec<(&str, &str)> = lines.map_while(entry).collect();
    let usual = entries.iter().filter(|(key, _)| is_usual_key(key)).count();
    let has_title = entries.iter().any(|(key, _)| key.eq_ignore_ascii_case("title"));
    (usual >= 2
        || (has_title && (entries.len() >= 2 || first.starts_with(['#', '.', ':'])))
        || entries.iter().any(is_draft))
    .then_some(form)
}

/// Whether any line of `text` is a key that withholds a post in some generator.
pub fn says_draft(text: &str) -> bool {
    let bare = |line| str::trim_matches(line, |c: char| !c.is_alphanumeric() && c != '_');
    text.lines().map(bare).filter_map(entry).any(|entry| is_draft(&entry))
}

/// The key and the value of a line such as `Status: draft`, `#+DRAFT: t` or `.. status: draft`.
fn entry(line: &str) -> Option<(&str, &str)> {
    let line = ["#+", ".. ", ":"].iter().find_map(|start| line.strip_prefix(start)).unwrap_or(line);
    let (key, value) = line.split_once([':', '='])?;
    let key = key.trim_end().trim_matches('"');
    let is_word = !key.is_empty() && key.chars().all(|c| c.is_alphanumeric() || "_-".contains(c));
    (is_word && !value.starts_with("//"))
        .then_some((key, value.trim().trim_matches(['"', '\'', ','])))
}

fn is_draft((key, value): &(&str, &str)) -> bool {
    let value = value.to_lowercase();
    match &*key.to_lowercase() {
        "draft" | "_hidden" | "is_draft" => ["true", "yes", "on", "t", "1"].contains(&&*value),
        "published" | "publish" => ["false", "no", "off", "0"].contains(&&*value),
        "status" => ["draft", "private", "hidden", "skip"].contains(&&*value),
        _ => false,
    }
}
