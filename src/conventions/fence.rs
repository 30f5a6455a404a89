//! Reads the words after a code fence, in which each tool has its own way to ask for a title,
//! marked lines and line numbers.

use std::ops::RangeInclusive;

use super::template_tag::split_quoted;

/// The thing that an option asks for.
#[derive(Clone, Copy, PartialEq)]
enum Request {
    Title,
    MarkedLines,
    HiddenLines,
    /// Line numbers. A number as the option's value is the first of them.
    Numbers,
    /// The first number, which by itself shows none.
    FirstNumber,
    NoNumbers,
    /// Something that another tool shows its readers, and totem does not.
    NotDrawn,
}

/// The names of the options, in lower case and without `-` and `_`. Any other option is taken to be
/// for a tool that runs the code, as `no_run` is, and is passed over.
const OPTIONS: [(&[&str], Request); 7] = [
    (&["title", "name", "filename", "file", "caption", "tab"], Request::Title),
    (&["hllines", "marklines", "emphasizelines", "highlight", "mark"], Request::MarkedLines),
    (&["hidelines"], Request::HiddenLines),
    (&["linenos", "linenums", "linenumbers", "numberlines", "showlinenumbers"], Request::Numbers),
    (&["linenostart", "startfrom", "startlinenumber"], Request::FirstNumber),
    (&["nolinenumbers"], Request::NoNumbers),
    (&["ins", "del", "collapse", "focus"], Request::NotDrawn),
];

/// The signs that end a language's name, an option's name, or a value that has no quotes.
const SEPARATORS: [char; 8] = [' ', '\t', ',', '=', ':', '{', '}', '['];

/// All that the words after a fence say.
#[derive(Default)]
pub struct Fence<'a> {
    /// The language's name as it was written. It is empty if the fence names none.
    pub language: &'a str,
    pub title: &'a str,
    /// The lines to mark. The block's first line is 1, whatever number it shows.
    pub marked: Vec<RangeInclusive<usize>>,
    /// The lines to leave out, counted in the same way.
    pub hidden: Vec<RangeInclusive<usize>>,
    is_numbered: bool,
    first_number: Option<u32>,
    /// The first option that a reader would see in another tool, but that totem cannot read or
    /// draw.
    pub not_drawn: Option<&'a str>,
}

impl<'a> Fence<'a> {
    /// Reads a text such as `rust,linenos`, `js:a.js {2}` or `{.py title="a.py"}`.
    pub fn read(info: &'a str) -> Self {
        let mut fence = Self::default();
        let mut rest = fence.read_language(info);
        while !rest.is_empty() {
            rest = fence.read_option(rest);
        }
        fence
    }

    /// Returns the number of the first line, if the lines are to be numbered.
    pub fn first_number(&self) -> Option<usize> {
        self.is_numbered.then(|| self.first_number.unwrap_or(1) as usize)
    }

    /// Whether some lines are to be marked, or all are to be numbered.
    pub fn shows_lines_apart(&self) -> bool {
        self.is_numbered || !self.marked.is_empty()
    }

    /// Reads the language, with a title or a number that is joined to it. Returns the rest.
    fn read_language(&mut self, info: &'a str) -> &'a str {
        let text = info.trim_start_matches(['{', '.', ' ']);
        let (word, rest) = split_word(text);
        let is_in_braces = info.starts_with('{') && !word.starts_with(char::is_alphabetic);
        if is_in_braces || begins_with_option(text) {
            return info;
        }
        self.language = word;
        // `js=` and `js=7` ask for numbers.
        if let Some((number, after)) = rest.strip_prefix('=').map(split_word)
            && number.bytes().all(|byte| byte.is_ascii_digit())
        {
            self.is_numbered = true;
            self.first_number = number.parse().ok();
            return after;
        }
        match rest.strip_prefix(':') {
            // `js:a.js` has a title, and `js:line-numbers` an option.
            Some(after) if !begins_with_option(after) => {
                let (title, after) = split_before(after, &[' ', '\t', '{']);
                self.title = title;
                after
            }
            _ => rest,
        }
    }

    /// Reads one option, or passes over one sign. Returns the rest, which is always shorter.
    fn read_option(&mut self, text: &'a str) -> &'a str {
        let (name, after_name) = split_word(text.trim_start_matches([',', ' ']));
        if name.is_empty() {
            return self.read_unnamed(after_name);
        }
        let request = request(name);
        let (value, rest) = match after_name.strip_prefix('=').or(after_name.strip_prefix(": ")) {
            Some(value) => split_value(value.trim_start(), request, text.starts_with(',')),
            // `showLineNumbers{7}` begins at 7, but `line-numbers{7}` marks a line.
            None if name == "showLineNumbers" && after_name.starts_with('{') => {
                split_value(after_name, request, false)
            }
            None => ("", after_name),
        };
        match request {
            Some(request) if !self.apply(request, value) => {
                let written = &text[..text.len() - rest.len()];
                self.not_drawn.get_or_insert(written.trim_matches([',', ' ']));
            }
            None if self.language.is_empty() && name.starts_with('.') => self.language = &name[1..],
            _ => {}
        }
        rest
    }

    /// Reads `{2,4-5}` or `[a.js]`, or passes over another sign. Returns the rest.
    fn read_unnamed(&mut self, text: &'a str) -> &'a str {
        if let Some(inner) = text.strip_prefix('{') {
            let (list, rest) = split_lines(inner);
            if list.contains(|c: char| c.is_ascii_digit())
                && !self.apply(Request::MarkedLines, list)
            {
                self.not_drawn.get_or_insert(list);
            }
            return rest;
        }
        if text.starts_with('[') {
            let (inner, rest) = split_value(text, None, false);
            if !self.apply(Request::MarkedLines, inner) {
                self.title = inner;
            }
            return rest;
        }
        text.get(1..).unwrap_or_default()
    }

    /// Does as an option asks. Returns false if totem cannot.
    fn apply(&mut self, request: Request, value: &'a str) -> bool {
        let number = value.split(' ').next().and_then(|first| first.parse().ok());
        match request {
            Request::Title if value.is_empty() => {}
            Request::Title => self.title = value,
            Request::MarkedLines | Request::HiddenLines => {
                let Some(lines) = line_ranges(value) else { return false };
                let is_marked = request == Request::MarkedLines;
                if is_marked { &mut self.marked } else { &mut self.hidden }.extend(lines);
            }
            Request::Numbers => {
                self.is_numbered = !matches!(value, "false" | "False" | "no" | "0");
                self.first_number = number.or(self.first_number);
            }
            Request::FirstNumber if number.is_some() => self.first_number = number,
            Request::NoNumbers => self.is_numbered = false,
            Request::FirstNumber | Request::NotDrawn => return false,
        }
        true
    }
}

/// Returns Rust code without the lines that begin with `# `, which rustdoc and mdBook hide. A line
/// that begins with `##` is shown with one `#`.
pub fn without_hidden_rust(code: &str) -> String {
    let mut shown = String::with_capacity(code.len());
    for line in code.split_inclusive('\n') {
        match line.trim_ascii_start().as_bytes() {
            [b'#'] | [b'#', b' ' | b'\t' | b'\n', ..] => {}
            [b'#', b'#', ..] => shown += &line.replacen('#', "", 1),
            _ => shown += line,
        }
    }
    shown
}

fn request(name: &str) -> Option<Request> {
    let plain = name.replace(['-', '_', '.'], "").to_ascii_lowercase();
    let row = OPTIONS.iter().find(|(names, _)| names.contains(&&*plain));
    row.map(|(_, request)| *request)
}

/// Whether the text begins with an option, and not with a language or a file of the same name. Only
/// the options for numbers mean something without a value.
fn begins_with_option(text: &str) -> bool {
    let (name, rest) = split_word(text);
    match request(name) {
        Some(Request::Numbers | Request::NoNumbers) => true,
        Some(_) => rest.starts_with('='),
        None => false,
    }
}

/// Splits an option's value, without its quotes or brackets, from the text after it. In a list with
/// commas, such as `sh,name=First try,linenos`, a title may have spaces.
fn split_value(text: &str, request: Option<Request>, is_in_list: bool) -> (&str, &str) {
    let inner = text.get(1..).unwrap_or_default();
    let closed_by = |closing: char| inner.split_once(closing).unwrap_or((inner, ""));
    match (text.chars().next(), request) {
        (Some(quote @ ('"' | '\'')), _) => split_quoted(inner, quote).unwrap_or((inner, "")),
        (Some('{'), _) => closed_by('}'),
        (Some('['), _) => split_bracketed(inner),
        (Some('0'..='9'), Some(Request::MarkedLines | Request::HiddenLines)) => split_lines(text),
        (_, Some(Request::Title)) if is_in_list => split_before(text, &[',', '{', '}']),
        _ => split_before(text, &[' ', '\t', ',', '{', '}']),
    }
}

/// Splits the text at the `]` that closes it, as the second one does in `app/[id].js]`.
fn split_bracketed(text: &str) -> (&str, &str) {
    let mut depth = 1;
    for (offset, bracket) in text.match_indices(['[', ']']) {
        depth += if bracket == "[" { 1 } else { -1 };
        if depth == 0 {
            return (&text[..offset], &text[offset + 1..]);
        }
    }
    (text, "")
}

/// Splits a list of lines such as `2 4-5` from the text after it.
fn split_lines(text: &str) -> (&str, &str) {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit() || " ,-".contains(c));
    text.split_at(text[..text.len() - rest.len()].trim_end_matches([' ', ',']).len())
}

fn split_word(text: &str) -> (&str, &str) {
    split_before(text, &SEPARATORS)
}

fn split_before<'t>(text: &'t str, signs: &[char]) -> (&'t str, &'t str) {
    text.split_at(text.find(signs).unwrap_or(text.len()))
}

/// Reads a list such as `2,4-5`, `2 4-5` or `2, "4-5"`. It is `None` if an item is no line or
/// range.
fn line_ranges(list: &str) -> Option<Vec<RangeInclusive<usize>>> {
    let mut ranges = Vec::new();
    for item in list.split([' ', ',', '"', '\'']).filter(|item| !item.is_empty()) {
        let (first, last) = item.split_once('-').unwrap_or((item, item));
        let range = first.parse().ok()?..=last.parse().ok()?;
        if range.is_empty() {
            return None;
        }
        ranges.push(range);
    }
    Some(ranges)
}
