//! `totem lint --install-hook`, with a real git.

use crate::driver::{Run, Site};

/// Runs shell with none of this machine's git settings.
fn shell(site: &Site, line: &str) -> Run {
    site.shell(&format!(
        "unset GIT_DIR GIT_INDEX_FILE GIT_WORK_TREE; export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1; {line}"
    ))
}

const COMMIT: &str =
    "git add . && git -c user.name=Test -c user.email=test@example.org commit -m x";

#[test]
fn a_commit_with_an_unmarked_link_is_stopped() {
    for folder in [".", "it's here"] {
        let site =
            Site::empty().file(&format!("{folder}/_pages/a.html"), "<a href=//example.com>x</a>");
        shell(&site, &format!("git init && \"$0\" -C \"{folder}\" lint --install-hook")).succeeds();
        shell(&site, COMMIT).fails().says("_pages/a.html:1:1");
        shell(&site, &format!("\"$0\" -C \"{folder}\" lint --fix && {COMMIT}")).succeeds();
    }
}

#[test]
fn the_hooks_path_is_respected_and_a_second_install_is_harmless() {
    let site = Site::new();
    shell(&site, "git init && git config core.hooksPath tools && \"$0\" lint --install-hook")
        .succeeds();
    assert!(site.has("tools/pre-commit") && !site.has(".git/hooks/pre-commit"));
    shell(&site, "\"$0\" lint --install-hook").succeeds().says("already installed");
}

#[test]
fn another_hook_is_never_overwritten() {
    let site = Site::new().file(".git/hooks/pre-commit", "mine");
    shell(&site, "git init && \"$0\" lint --install-hook").fails().says("totem lint || exit 1");
    assert_eq!(site.text(".git/hooks/pre-commit"), "mine");
}

#[test]
fn there_must_be_a_repository() {
    shell(&Site::new(), "GIT_CEILING_DIRECTORIES=$(dirname $PWD) \"$0\" lint --install-hook")
        .fails()
        .says("git init");
}

#[test]
fn a_commit_where_there_is_no_site_passes() {
    for folder in [".", "site"] {
        let site = Site::empty().file(&format!("{folder}/_pages/a.html"), "");
        shell(&site, &format!("git init && \"$0\" -C {folder} lint --install-hook && {COMMIT}"))
            .succeeds();
        shell(
            &site,
            &format!(
                "git checkout --orphan gh-pages && git rm -rf . && echo > index.html && {COMMIT}"
            ),
        )
        .succeeds();
        shell(&site, "\"$0\" lint").fails().says("not a site");
    }
}

#[test]
fn a_global_hooks_path_is_refused() {
    let site = Site::new().file("global", "[core]\nhooksPath = ~/hooks");
    shell(&site, "git init && HOME=$PWD GIT_CONFIG_GLOBAL=$PWD/global \"$0\" lint --install-hook")
        .fails()
        .says("every repository");
    assert!(!site.has("hooks"));
}
