//! Feeds the fuzzer's text to the check that `TOTEM_FUZZ` names, or builds it as an `html` or `md` page.

#![no_main]

use std::{env, fs};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let name = env::var("TOTEM_FUZZ").expect("TOTEM_FUZZ names a check");
    match totem::fuzz::CHECKS.iter().find(|(known, _)| *known == name) {
        Some((_, check)) => check(text),
        None => build_page(text, &name),
    }
});

fn build_page(text: &str, extension: &str) {
    assert!(matches!(extension, "html" | "md"), "there is no check `{extension}`");
    let root = env::temp_dir().join(format!("totem-fuzz-{extension}"));
    fs::create_dir_all(root.join("_pages")).expect("the folder can be made");
    fs::write(root.join("totem.toml"), "highlight = false\nmath = true").expect("it is writable");
    fs::write(root.join(format!("_pages/a.{extension}")), text).expect("it is writable");
    let output = totem::build(&totem::Options::new(root));
    let Some(page) = output.files.iter().find(|file| file.path() == "index.html") else {
        return assert!(output.failed(), "there is neither a page nor an error");
    };
    let page = page.bytes().expect("the page is in memory");
    assert!(str::from_utf8(&page).expect("the page is UTF-8").contains("<section id=\"a\""));
}
