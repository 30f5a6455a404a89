//! Sets up a site, runs the binary on it, and reads what came out.

mod html;
pub mod old_site;
pub mod picture;
mod run;
mod watching;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub use html::Html;
pub use run::Run;
use tempfile::TempDir;
pub use watching::{Watching, eventually};

pub const URL: &str = "https://example.org/log";
pub const NONE: [&str; 0] = [];

/// A folder called `site`, alone in a temporary folder.
pub struct Site {
    parent: TempDir,
}

impl Site {
    pub fn empty() -> Self {
        let site = Self { parent: TempDir::new().unwrap() };
        fs::create_dir(site.root()).unwrap();
        site
    }

    /// With a `url`, and a wrapper that adds nothing to a post.
    pub fn new() -> Self {
        Self::themed().file("_parts/post.html", "{POST_CONTENT}")
    }

    /// With a `url`, and every default part.
    pub fn themed() -> Self {
        Self::empty().settings("")
    }

    /// With `theme = "book"`, and these files in `_pages`.
    pub fn book(pages: &[(&str, &str)]) -> Self {
        let site = Self::empty().settings("theme = 'book'");
        pages.iter().for_each(|(path, text)| site.write(&format!("_pages/{path}"), text));
        site
    }

    /// The repository's own site.
    pub fn example() -> Self {
        let repository = Path::new(env!("CARGO_MANIFEST_DIR"));
        ["_pages", "_posts", "_parts", "static"]
            .iter()
            .fold(Self::empty(), |site, folder| site.copy(&repository.join(folder), folder))
            .file("totem.toml", fs::read(repository.join("totem.toml")).unwrap())
    }

    /// Copies all that is below `from` into a folder of the site.
    pub fn copy(self, from: &Path, folder: &str) -> Self {
        for (path, bytes) in files_below(from) {
            self.write(&format!("{folder}/{path}"), bytes);
        }
        self
    }

    pub fn settings(self, more: &str) -> Self {
        self.file("totem.toml", format!("url = \"{URL}\"\n{more}"))
    }

    pub fn file(self, path: &str, content: impl AsRef<[u8]>) -> Self {
        self.write(path, content);
        self
    }

    #[cfg(unix)]
    pub fn symlink(self, path: &str, target: &str) -> Self {
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        std::os::unix::fs::symlink(target, self.path(path)).unwrap();
        self
    }

    #[cfg(unix)]
    pub fn mode(self, path: &str, mode: u32) -> Self {
        use std::os::unix::fs::PermissionsExt;
        fs::set_permissions(self.path(path), fs::Permissions::from_mode(mode)).unwrap();
        self
    }

    pub fn write(&self, path: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        fs::write(self.path(path), content).unwrap();
    }

    pub fn remove(&self, path: &str) {
        let path = self.path(path);
        fs::remove_file(&path).or_else(|_| fs::remove_dir_all(&path)).unwrap();
    }

    /// Gives every file below a folder one time, so many days ago.
    pub fn backdate(&self, folder: &str, days: u64) {
        let time = std::time::SystemTime::now() - std::time::Duration::from_secs(days * 86_400);
        for path in self.files(folder).keys() {
            let file = fs::File::options().append(true).open(self.path(folder).join(path));
            file.unwrap().set_modified(time).unwrap();
        }
    }

    pub fn root(&self) -> PathBuf {
        self.parent.path().join("site")
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.root().join(path)
    }

    pub fn has(&self, path: &str) -> bool {
        self.path(path).symlink_metadata().is_ok()
    }

    #[track_caller]
    pub fn bytes(&self, path: &str) -> Vec<u8> {
        fs::read(self.path(path)).expect(path)
    }

    #[track_caller]
    pub fn text(&self, path: &str) -> String {
        String::from_utf8(self.bytes(path)).unwrap()
    }

    #[track_caller]
    pub fn html(&self, path: &str) -> Html {
        Html::new(self.text(path))
    }

    /// Every file below a folder.
    pub fn files(&self, folder: &str) -> BTreeMap<String, Vec<u8>> {
        files_below(&self.path(folder))
    }

    /// The output's files, less those that every site has.
    pub fn published(&self) -> Vec<String> {
        let usual = ["index.html", "rss.xml", "atom.xml", ".totem-files"];
        self.files("_site").into_keys().filter(|path| !usual.contains(&&**path)).collect()
    }

    /// Whether any name or byte of the output holds this word.
    pub fn leaks(&self, word: &str) -> bool {
        let holds = |(path, bytes): (String, Vec<u8>)| {
            path.contains(word) || String::from_utf8_lossy(&bytes).contains(word)
        };
        self.files("_site").into_iter().any(holds)
    }

    /// Every word of the output that begins with `zz`.
    pub fn marked_words(&self) -> BTreeSet<String> {
        let pattern = regex::Regex::new("zz[a-zA-Z0-9_]+").unwrap();
        let output = self.files("_site").into_values().flat_map(|bytes| [bytes, vec![b' ']]);
        let text = String::from_utf8_lossy(&output.flatten().collect::<Vec<u8>>()).into_owned();
        pattern.find_iter(&text).map(|word| word.as_str().into()).collect()
    }

    /// Any program, started in the site on 15 June 2025.
    pub fn program(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.root()).env("SOURCE_DATE_EPOCH", "1750000000");
        command
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = self.program(env!("CARGO_BIN_EXE_totem"));
        command.args(arguments.split_whitespace());
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments))
    }

    /// Runs a line of shell, in which `$0` is the binary.
    #[cfg(unix)]
    pub fn shell(&self, line: &str) -> Run {
        Run::of(self.program("sh").args(["-c", line, env!("CARGO_BIN_EXE_totem")]))
    }

    /// The page of a build that gives no warning.
    #[track_caller]
    pub fn build(&self) -> Html {
        self.build_with("--strict")
    }

    #[track_caller]
    pub fn build_with(&self, flags: &str) -> Html {
        self.run(&format!("build {flags}")).succeeds();
        self.html("_site/index.html")
    }

    /// The page that `bundle` makes of the folder with no warning. It is written beside the folder.
    #[track_caller]
    pub fn bundle(&self) -> Html {
        self.bundle_with("--strict").1
    }

    #[track_caller]
    pub fn bundle_with(&self, arguments: &str) -> (Run, Html) {
        let before = self.files("");
        let run = self.run(&format!("bundle -o ../book.html {arguments}")).succeeds();
        assert!(self.files("") == before, "the folder has changed");
        (run, self.html("../book.html"))
    }

    /// What `lint` finds, each as `path:line:column rule`.
    #[track_caller]
    pub fn findings(&self) -> Vec<String> {
        let run = self.run("lint --format json");
        let shorten = |finding: serde_json::Value| {
            let [file, rule] = ["file", "rule"].map(|key| finding[key].as_str().unwrap());
            format!("{file}:{}:{} {rule}", finding["line"], finding["column"])
        };
        let findings: Vec<String> = run.objects().into_iter().map(shorten).collect();
        run.exits(i32::from(!findings.is_empty()));
        findings
    }

    /// What `list` says of the first source.
    #[track_caller]
    pub fn listed(&self) -> serde_json::Value {
        self.run("list -d --json").succeeds().objects().remove(0)
    }
}

/// What one page, alone in a site, becomes.
#[track_caller]
pub fn rendered(extension: &str, source: &str) -> String {
    Site::new().file(&format!("_pages/a.{extension}"), source).build().section("a")
}

pub fn utf16(text: &str) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

pub fn files_below(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let found = walkdir::WalkDir::new(folder).into_iter().flatten();
    let read = |found: walkdir::DirEntry| {
        let path = found.path().strip_prefix(folder).unwrap().to_string_lossy();
        (path.replace(std::path::MAIN_SEPARATOR, "/"), fs::read(found.path()).unwrap())
    };
    found.filter(|found| found.file_type().is_file()).map(read).collect()
}

/// How often a seeded test goes round. `TOTEM_ROUNDS` asks for a longer run.
pub fn rounds(usual: u64) -> u64 {
    std::env::var("TOTEM_ROUNDS").map_or(usual, |rounds| rounds.parse().unwrap())
}
