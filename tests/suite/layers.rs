//! The shape of the code: no module uses one that its layer may not.

use std::path::Path;

use regex::Regex;

use crate::driver::Site;

const STAGES: [&str; 6] = ["discover", "parse", "compile", "link", "picture", "layout"];
/// From the bottom up. A module may use those before it, but no stage may use another.
const BELOW: [&str; 21] = [
    "limits",
    "progress",
    "options",
    "staging",
    "stamp",
    "cache",
    "text",
    "names",
    "highlight",
    "syntax",
    "diagnostic",
    "read",
    "conventions",
    "front_matter",
    "disk",
    "repository",
    "includes",
    "fragments",
    "theme",
    "model",
    "isolate",
];
const ABOVE: [&str; 9] = ["build", "fix", "import", "write", "serve", "cli", "fuzz", "lib", "main"];

/// The ideas of `layout/`, from the bottom up.
const LAYOUT: [&str; 9] =
    ["xml", "site", "render", "document", "redirects", "stack", "own_pages", "feeds", "files"];

/// Each Rust file's top module, path and code, less its comments and tests.
fn sources() -> Vec<(String, String, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let files = Site::empty().copy(&folder, "src").files("src").into_iter();
    let read = |(path, bytes): (String, Vec<u8>)| {
        let text = String::from_utf8(bytes).unwrap();
        let lines = text.split("#[cfg(test)]").next().unwrap().lines();
        let code: Vec<&str> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
        (path.split(['/', '.']).next().unwrap().to_owned(), path, code.join("\n"))
    };
    let sources: Vec<_> = files.filter(|(path, _)| path.ends_with(".rs")).map(read).collect();
    assert!(sources.len() > 50);
    sources
}

fn rank(module: &str) -> usize {
    let stage = STAGES.contains(&module).then_some(BELOW.len());
    let order = BELOW.iter().chain(&["a stage"]).chain(&ABOVE);
    stage
        .or(order.into_iter().position(|known| *known == module))
        .unwrap_or_else(|| panic!("`{module}` has no layer"))
}

#[test]
fn no_dependency_points_upward_or_to_another_stage() {
    let paths = Regex::new(r"crate::(\{[^}]*\}|[a-z_]+)").unwrap();
    for (module, path, code) in sources() {
        let climbs = format!(
            "{}super::",
            "super::".repeat(path.matches('/').count() - usize::from(path.ends_with("/mod.rs")))
        );
        assert!(!code.contains(&climbs), "{path} leaves its module through `super`");
        for found in paths.captures_iter(&code) {
            for used in found[1].split(['{', '}', ',', ' ', '\n']).filter(|used| !used.is_empty()) {
                assert!(used == module || rank(used) < rank(&module), "{path} uses {used}");
            }
        }
    }
}

#[test]
fn each_folder_of_layout_uses_only_those_before_it() {
    let rank = |folder: &str| {
        let found = LAYOUT.iter().position(|known| *known == folder);
        found.unwrap_or_else(|| panic!("`layout::{folder}` has no place in the order"))
    };
    let paths = Regex::new(r"crate::layout::(\w*)").unwrap();
    for (_, path, code) in sources() {
        let Some(inner) = path.strip_prefix("layout/").filter(|inner| *inner != "mod.rs") else {
            continue;
        };
        let folder = inner.split(['/', '.']).next().unwrap();
        let depth = inner.matches('/').count() - usize::from(inner.ends_with("/mod.rs"));
        assert!(
            !code.contains(&"super::".repeat(depth + 1)),
            "{path} leaves its folder through `super`"
        );
        for found in paths.captures_iter(&code) {
            assert!(rank(&found[1]) <= rank(folder), "{path} uses {}", &found[0]);
        }
    }
}

#[test]
fn only_discover_reads_the_disk() {
    let disk = Regex::new(r"(^|[^a-z_])(disk::|fs::[a-z]|File::open|walkdir)").unwrap();
    for (_, path, code) in sources()
        .into_iter()
        .filter(|(module, ..)| STAGES[1..].contains(&&**module) || module == "isolate")
    {
        assert!(!disk.is_match(&code), "{path} reads the disk past `Sources`");
    }
}

/// Other code may ask what a layout has, as in `has_own_pages()`, so a new one needs no edit there.
#[test]
fn only_the_layout_stage_tells_layouts_apart_by_name() {
    let variant = Regex::new(r"[^A-Za-z]Layout::(Single|Inline|Split|Both)").unwrap();
    let choose_a_layout = ["discover/settings.rs", "model/settings.rs"];
    for (module, path, code) in sources() {
        let may_name = ["layout", "cli"].contains(&&*module) || choose_a_layout.contains(&&*path);
        assert!(may_name || !variant.is_match(&code), "{path} names a layout");
    }
}

/// The stages before `link` run once for all documents, and so cannot depend on their kind.
#[test]
fn only_linking_and_laying_out_know_the_kind_of_document() {
    for (module, path, code) in sources() {
        let may_know = ["model", "isolate", "link", "layout", "build"].contains(&&*module);
        assert!(may_know || !code.contains("DocumentKind"), "{path} asks for the kind of document");
    }
}

/// `import` and `fix` rewrite other generators' sites, and the help text names what they can move.
#[test]
fn a_build_names_other_generators_only_in_conventions() {
    for (module, path, code) in sources() {
        if ["conventions", "import", "fix", "names"].contains(&&*module) {
            continue;
        }
        // `.nojekyll` is a file of totem's own output.
        let code = code.to_lowercase().replace("no_jekyll", "");
        for word in ["jekyll", "hugo", "zola", "\"_index", "/_index"] {
            assert!(!code.contains(word), "{path} names {word}");
        }
    }
}
