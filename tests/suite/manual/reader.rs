//! A reader who follows a chapter of the manual word for word.
//!
//! Every fenced block in a chapter is a step, so that no example goes untested:
//!
//! - An `sh` block holds commands to run.
//! - A `text` block holds words that those commands have printed.
//! - Any other block is a file, whose path ends the paragraph above it, as in "Save this as
//!   `_pages/a.md`:". If that sentence begins with "Add", the block is appended to the file. If the
//!   file is a `totem.toml` that exists, the block's keys are set in it.
//!
//! The words "Copy a photograph to `a.jpg`" are a step too.

use std::fs;
use std::ops::Range;
use std::sync::LazyLock;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};
use regex::Regex;

use crate::driver::picture::{Jpeg, photograph};
use crate::driver::{Html, Run, Site, Watching};

/// The day on which the driver runs every command.
const TODAY: &str = "2025-06-15";

/// The programs that install totem or upload a site, which a test must not run.
const NEVER_RUN: [&str; 3] = ["cargo", "neocities", "rsync"];

pub struct Reader {
    /// The folder that holds all of the reader's work, such as the site `notes`.
    pub desk: Site,
    /// The reader's current folder, as it counts from the desk.
    folder: String,
    /// All that the last block of commands printed.
    printed: String,
}

impl Reader {
    /// A reader in an empty folder.
    pub fn new() -> Self {
        Self { desk: Site::empty(), folder: ".".into(), printed: String::new() }
    }

    /// A reader who has finished the first walk, and is in the site `notes`.
    pub fn in_first_site() -> Self {
        Self::new().follow("first-site.md")
    }

    #[cfg(unix)]
    pub fn go_to(mut self, folder: &str) -> Self {
        self.folder = folder.into();
        self
    }

    pub fn follow(self, chapter: &str) -> Self {
        self.follow_text(&super::page(chapter))
    }

    /// Follows a chapter from its start, and stops at this heading.
    pub fn follow_up_to(self, chapter: &str, heading: &str) -> Self {
        let text = super::page(chapter);
        self.follow_text(&text[..place_of_section(&text, heading).start])
    }

    /// Follows only the part of a chapter that stands under this heading.
    pub fn follow_only(self, chapter: &str, heading: &str) -> Self {
        let text = super::page(chapter);
        self.follow_text(&text[place_of_section(&text, heading)])
    }

    /// Returns the page of the current site, which must have no finding.
    #[track_caller]
    pub fn build(&self) -> Html {
        Run::of(&mut self.command(&["lint", "--drafts"])).succeeds();
        Run::of(&mut self.command(&["build", "--strict"])).succeeds();
        self.desk.html(&self.here("_site/index.html"))
    }

    fn follow_text(mut self, text: &str) -> Self {
        let mut paragraph = "";
        let mut events = Parser::new(text).into_offset_iter();
        while let Some((event, place)) = events.next() {
            match event {
                Event::Start(Tag::Paragraph) => {
                    paragraph = text[place].trim_end();
                    self.copy_photograph(paragraph);
                }
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(language))) => {
                    let code = code_of_block(events.by_ref().map(|(event, _)| event));
                    match &*language {
                        "sh" => self.run_all(&code),
                        "text" => self.check_printed(&code),
                        _ => self.save(paragraph, &code),
                    }
                    paragraph = "";
                }
                _ => {}
            }
        }
        self
    }

    fn copy_photograph(&self, paragraph: &str) {
        static REQUEST: LazyLock<Regex> =
            LazyLock::new(|| Regex::new("Copy a photograph to `([^`]+)`").unwrap());
        if let Some(found) = REQUEST.captures(paragraph) {
            let from_a_phone = Jpeg { has_location: true, ..Jpeg::default() };
            self.desk.write(&self.here(&found[1]), from_a_phone.of(&photograph(320, 240)));
        }
    }

    fn save(&self, paragraph: &str, code: &str) {
        let Some((sentences, path)) =
            paragraph.strip_suffix("`:").and_then(|rest| rest.rsplit_once('`'))
        else {
            panic!("no file is named above this example:\n{code}");
        };
        let path = path.replace("TODAY", TODAY);
        let last_sentence = sentences.rsplit(". ").next().unwrap();
        let existing = fs::read_to_string(self.desk.path(&self.here(&path)));
        let text = match existing {
            Ok(settings) if path == "totem.toml" => with_keys_set(&settings, code),
            _ if last_sentence.starts_with("Add ") => existing.expect(&path) + "\n" + code,
            _ => code.into(),
        };
        self.desk.write(&self.here(&path), text);
    }

    /// Returns a path in the current folder as it counts from the desk.
    fn here(&self, path: &str) -> String {
        format!("{}/{path}", self.folder)
    }

    fn run_all(&mut self, lines: &str) {
        self.printed.clear();
        let word = Regex::new(r#""[^"]*"|[^ ]+"#).unwrap();
        for line in lines.lines() {
            let words = word.find_iter(line).map(|found| found.as_str().trim_matches('"'));
            self.run(&Vec::from_iter(words));
        }
    }

    /// Runs one command. Those of the shell are imitated, so that the tests pass on Windows too.
    fn run(&mut self, words: &[&str]) {
        match words {
            ["totem", arguments @ ..] if arguments.contains(&"serve") => self.serve(arguments),
            ["totem", arguments @ ..] => {
                let run = Run::of(&mut self.command(arguments)).succeeds().omits("warning[");
                self.printed += &format!("{}{}", run.stdout, run.stderr);
            }
            ["cd", folder] => self.folder = self.here(folder),
            ["mv", from, to] => {
                self.copy(from, to);
                self.desk.remove(&self.here(from));
            }
            ["cp", from, to] => self.copy(from, to),
            ["rm", path] => self.desk.remove(&self.here(path)),
            [program, ..] if NEVER_RUN.contains(program) => {}
            _ => panic!("the reader cannot run {words:?}"),
        }
    }

    fn copy(&self, from: &str, to: &str) {
        self.desk.write(&self.here(to), self.desk.bytes(&self.here(from)));
    }

    /// Starts the preview and looks at its first page, without opening a browser.
    fn serve(&self, arguments: &[&str]) {
        let arguments = Vec::from_iter(arguments.iter().copied().filter(|word| *word != "--open"));
        let server = Watching::serve(self.command(&arguments));
        assert!(server.get("/").text().contains("<section id=\"home\""));
    }

    fn command(&self, arguments: &[&str]) -> std::process::Command {
        let mut command = self.desk.command("");
        command.current_dir(self.desk.path(&self.folder)).args(arguments);
        command
    }

    fn check_printed(&self, lines: &str) {
        for line in lines.lines() {
            assert!(self.printed.contains(line), "no {line:?} in:\n{}", self.printed);
        }
    }
}

/// Returns the part of a chapter from this heading up to the next one. A `##` inside an example is
/// no heading.
fn place_of_section(text: &str, heading: &str) -> Range<usize> {
    let mut headings = Parser::new(text)
        .into_offset_iter()
        .filter(|(event, _)| matches!(event, Event::Start(Tag::Heading { .. })))
        .map(|(_, place)| place);
    let found = headings.find(|place| text[place.clone()].trim_end() == format!("## {heading}"));
    let start = found.expect(heading).start;
    start..headings.next().map_or(text.len(), |place| place.start)
}

/// Consumes the events of a fenced block, and returns its text.
fn code_of_block<'a>(events: impl Iterator<Item = Event<'a>>) -> String {
    let mut code = String::new();
    for event in events.take_while(|event| *event != Event::End(TagEnd::CodeBlock)) {
        if let Event::Text(text) = event {
            code += &text;
        }
    }
    code
}

/// Returns the settings with the new lines at their end, and without the old lines for those keys.
fn with_keys_set(settings: &str, new_lines: &str) -> String {
    let new_keys = Vec::from_iter(new_lines.lines().filter_map(key_of));
    let kept =
        settings.lines().filter(|line| key_of(line).is_none_or(|key| !new_keys.contains(&key)));
    kept.map(|line| format!("{line}\n")).collect::<String>() + new_lines
}

fn key_of(line: &str) -> Option<&str> {
    line.split_once(" = ").map(|(key, _)| key)
}
