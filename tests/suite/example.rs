//! The repository's own site, and the manual's claims about the program.

use crate::driver::Site;

#[test]
fn the_example_builds_clean_in_every_layout() {
    let site = Site::example();
    for flags in ["", "-d", "--inline", "--split", "--both"] {
        site.build_with(&format!("--strict {flags}")).assert_sound();
    }
}

#[test]
fn the_reference_names_every_flag() {
    let reference = include_str!("../../docs/reference.md");
    for command in ["build", "lint", "serve", "init", "new", "list", "sync"] {
        let help = Site::empty().run(&format!("{command} --help")).succeeds();
        assert!(help.flags().contains(&"--quiet"), "{command} lists no flags");
        for flag in help.flags().into_iter().filter(|flag| flag.starts_with("--")) {
            assert!(reference.contains(&format!("`{flag}")), "{command} {flag}");
        }
    }
}
