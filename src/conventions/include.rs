//! The ways in which other tools write "put that file here".

use std::ops::Range;
use std::sync::OnceLock;

use regex::{Captures, Regex};

use crate::names::is_markdown;
use crate::text::{non_empty, pattern, url};

/// One tool's spelling of an include.
struct Spelling {
    /// A text that every such include has. Only a line that has it is worth the pattern.
    sign: &'static str,
    /// The pattern has the group `path`. It may have `escape`, which shows the include as it
    /// stands, `name` for an anchor, `first` and `last` or `only` for lines, `options` or `marked`
    /// for the fence, and `whole` for the text to replace.
    pattern: &'static str,
    /// Whether it is read in a fence too. Authors show the other spellings there as examples.
    is_read_in_code: bool,
    /// Whether the file is shown as code, though the include stands in no fence.
    makes_fence: bool,
    origin: Origin,
}

/// The folder from which the path in an include counts.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// The folder of the file that has the include.
    File,
    /// The folders that the project names for it, and only then that of the file.
    Project,
}

const SPELLINGS: [Spelling; 7] = [
    // mdBook: `{{#include a.rs}}`, with `:2`, `:2:9` or `:name`.
    Spelling {
        sign: "include ",
        pattern: r"(?<escape>\\)?\{\{ *#(?:rustdoc_)?include +(?<path>[^:{}]+?)(?::(?<only>[0-9]+)|:(?<first>[0-9]*):(?<last>[0-9]*)|:(?<name>[^ {}]*))? *\}\}",
        is_read_in_code: true,
        makes_fence: false,
        origin: Origin::File,
    },
    // mdBook: `{{#playground a.rs editable}}`.
    Spelling {
        sign: "#playground",
        pattern: r"(?<escape>\\)?\{\{ *#playground +(?<path>[^ {}]+)[^{}]*\}\}",
        is_read_in_code: false,
        makes_fence: true,
        origin: Origin::File,
    },
    // MkDocs: `--8<-- "a.md"`, with `:2`, `:2:9` or `:name`.
    Spelling {
        sign: "-8<-",
        pattern: r#"^[ \t>]*(?<escape>;)?(?<whole>-+8<-+ +["'](?<path>.+?)(?::(?<first>[0-9]*)(?::(?<last>[0-9]*))?|:(?<name>[A-Za-z][-_0-9A-Za-z]*))?["'])[ \t]*$"#,
        is_read_in_code: true,
        makes_fence: false,
        origin: Origin::Project,
    },
    // MkDocs: `{!a.md!}`.
    Spelling {
        sign: "{!",
        pattern: r"^[ \t>]*(?<whole>\{!>? *(?<path>[^ !{}]+) *!\})[ \t]*$",
        is_read_in_code: true,
        makes_fence: false,
        origin: Origin::Project,
    },
    // MkDocs: `{* a.py ln[2:9] hl[3] *}`.
    Spelling {
        sign: "{* ",
        pattern: r"^[ \t>]*(?<whole>\{\* +(?<path>[^ ]+)(?: +ln\[(?<first>[0-9]+):(?<last>[0-9]+)\].*| +hl\[(?<marked>[0-9:,]+)\]| .*)? \*\})[ \t]*$",
        is_read_in_code: false,
        makes_fence: true,
        origin: Origin::Project,
    },
    // VitePress: `<<< @/a.js#name{2} [title]`.
    Spelling {
        sign: "<<< ",
        pattern: r"^[ \t>]*(?<whole><<< +(?<path>[@./][^#{\[]*?)(?:#(?<name>[^ {]+))? *(?<options>[{\[].*?)?)[ \t]*$",
        is_read_in_code: false,
        makes_fence: true,
        origin: Origin::File,
    },
    // VitePress: `<!--@include: ./a.md{2,9}-->`.
    Spelling {
        sign: "@include:",
        pattern: r"<!-- *@include: *(?<path>[^#{]+?)(?:#(?<name>[^ {]+))?(?:\{(?<first>[0-9]*),(?<last>[0-9]*)\})? *-->",
        is_read_in_code: false,
        makes_fence: false,
        origin: Origin::File,
    },
];

/// The compiled pattern of each spelling.
static PATTERNS: [OnceLock<Regex>; SPELLINGS.len()] = [const { OnceLock::new() }; SPELLINGS.len()];

/// The words by which a line of a file begins and ends an anchor. The anchor's name follows them.
const ANCHOR_MARKS: [(&str, &str); 3] =
    [("ANCHOR:", "ANCHOR_END:"), ("8<-- [start:", "8<-- [end:"), ("#region ", "#endregion")];

/// The starts of a path that counts from the project, whatever the spelling.
const PROJECT_PREFIXES: [&str; 3] = ["@site/", "@/", "/"];

/// One include in a source.
pub struct Include<'t> {
    /// The range of the include in its line.
    pub range: Range<usize>,
    pub path: &'t str,
    pub origin: Origin,
    pub part: Part<'t>,
    /// The words after the fence that is to stand around the file, if one is.
    pub fence: Option<String>,
}

/// The part of a file that an include asks for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Part<'t> {
    Whole,
    /// The lines from the first number to the second, counted from 1.
    Lines(usize, usize),
    Anchor(&'t str),
}

/// What a line has in the place of an include.
pub enum Found<'t> {
    Include(Include<'t>),
    /// A range of the line that is to be dropped, such as the `\` by which an include is only
    /// shown.
    Dropped(Range<usize>),
}

/// Whether the text may have an include. This quick test spares most pages a look at each line.
pub fn may_be_in(text: &str) -> bool {
    let mut signs = SPELLINGS.iter().map(|spelling| spelling.sign).chain(["import "]);
    signs.any(|sign| memchr::memmem::find(text.as_bytes(), sign.as_bytes()).is_some())
}

/// Returns the includes in a line, which has no line end, in order.
pub fn in_line(line: &str, is_code: bool) -> Vec<Found<'_>> {
    if memchr::memchr2(b'{', b'<', line.as_bytes()).is_none() {
        return Vec::new();
    }
    for (spelling, compiled) in SPELLINGS.iter().zip(&PATTERNS) {
        if (spelling.is_read_in_code || !is_code) && line.contains(spelling.sign) {
            let all = compiled.get_or_init(|| pattern(spelling.pattern)).captures_iter(line);
            let found = Vec::from_iter(all.map(|groups| spelling.read(&groups)));
            if !found.is_empty() {
                return found;
            }
        }
    }
    Vec::new()
}

/// Whether the text begins with a tag such as `{{#quiz a.toml}}`, which is written as mdBook's
/// includes are, but is for one of its plugins.
pub fn is_for_plugin(text: &str) -> bool {
    let tag = text.find("}}").map_or("", |end| &text[..end + "}}".len()]);
    tag.trim_start_matches(['{', ' ']).starts_with('#') && in_line(tag, false).is_empty()
}

/// Whether the line begins or ends MkDocs' list of files to include, which has a path on each line.
pub fn is_edge_of_list(line: &str) -> bool {
    let line = line.trim_ascii();
    line.starts_with('-') && line.ends_with('-') && line.trim_matches('-') == "8<"
}

/// Returns the name and the path in a line such as `import Intro from "./_intro.mdx"`.
pub fn markdown_import(line: &str) -> Option<(&str, &str)> {
    let (name, quoted) = line.strip_prefix("import ")?.split_once(" from ")?;
    let path = quoted.trim().trim_matches(['"', '\'', ';']);
    is_markdown(path).then_some((name.trim(), path))
}

impl Spelling {
    fn read<'t>(&self, groups: &Captures<'t>) -> Found<'t> {
        if let Some(escape) = groups.name("escape") {
            return Found::Dropped(escape.range());
        }
        let text = |name: &str| groups.name(name).and_then(|group| non_empty(group.as_str()));
        let number = |name: &str| text(name).map(|digits| digits.parse().unwrap_or(usize::MAX));
        let part = match (text("name"), number("only"), number("first"), number("last")) {
            (Some(name), ..) => Part::Anchor(name),
            (_, Some(line), ..) => Part::Lines(line, line),
            (_, _, None, None) => Part::Whole,
            (_, _, first, last) => Part::Lines(first.unwrap_or(1), last.unwrap_or(usize::MAX)),
        };
        let range = groups.name("whole").unwrap_or(groups.get_match()).range();
        let mut include = Include::new(range, text("path").unwrap_or_default(), self.origin);
        if self.makes_fence {
            let language = url::split_extension(include.path).1;
            let marked = text("marked").map(|lines| format!("{{{}}}", lines.replace(':', "-")));
            let options = marked.as_deref().or(text("options")).unwrap_or_default();
            include.fence = Some(format!("{language} {options}"));
        }
        Found::Include(Include { part, ..include })
    }
}

impl<'t> Include<'t> {
    /// Returns the include of a whole file.
    pub fn new(range: Range<usize>, path: &'t str, origin: Origin) -> Self {
        let in_project = PROJECT_PREFIXES.iter().find_map(|prefix| path.strip_prefix(prefix));
        let (path, origin) = in_project.map_or((path, origin), |path| (path, Origin::Project));
        Self { range, path, origin, part: Part::Whole, fence: None }
    }
}

/// A line of a file that begins or ends an anchor.
pub struct AnchorMark<'t> {
    pub is_end: bool,
    /// The anchor's name. A mark that ends one may leave it out.
    pub name: &'t str,
}

/// Returns the mark in a line, if it has one.
pub fn anchor_mark(line: &str) -> Option<AnchorMark<'_>> {
    ANCHOR_MARKS.into_iter().find_map(|(start, end)| {
        let after_end = line.split_once(end);
        let rest = after_end.or_else(|| line.split_once(start))?.1.trim_start();
        let length = rest.find(|c: char| !c.is_alphanumeric() && !"-_".contains(c));
        let name = rest[..length.unwrap_or(rest.len())].trim_end_matches("--");
        Some(AnchorMark { is_end: after_end.is_some(), name })
    })
}
