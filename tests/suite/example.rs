//! The repository's own site.

use crate::driver::Site;

#[test]
fn the_example_builds_clean_in_every_layout() {
    let site = Site::example();
    for flags in ["", "-d", "--inline", "--split", "--both"] {
        site.build_with(&format!("--strict {flags}")).assert_sound();
    }
}
