//! The recipes in the chapter on lists. Each works alone, for a reader who looks up only that one.

use super::reader::Reader;
use crate::driver::Html;

fn recipe(heading: &str) -> Html {
    Reader::in_first_site().follow_only("lists.md", heading).build()
}

#[test]
fn the_newest_posts_and_an_archive() {
    let page = recipe("Choose and sort");
    assert_eq!(page.texts("#archive .year"), ["2025"]);
    assert_eq!(page.texts("#archive li > a"), ["Low Water", "How this site works"].repeat(2));
}

#[test]
fn a_series_in_order() {
    assert_eq!(recipe("A series in order").texts("#boat ol > li > a"), ["The Keel", "The Hull"]);
}

#[test]
fn recently_updated() {
    let reader = Reader::in_first_site().follow_only("lists.md", "Recently updated");
    reader.desk.write("notes/_posts/2023-01-01-old.md", "---\nupdated: 2 June 2024\n---\nText");
    assert_eq!(
        reader.build().texts("#changes li")[..3],
        ["old June 2, 2024", "Now June 1, 2024", "Low Water "]
    );
}

#[test]
fn notes_beside_essays() {
    let page = recipe("Notes beside essays");
    assert_eq!(page.texts("#journal li > a"), ["On Herons"]);
    assert_eq!(page.texts("#journal article > *"), ["The herons are back.", "March 9, 2024"]);
}

#[test]
fn a_blogroll_from_a_csv() {
    let page = recipe("A blogroll from a CSV");
    assert_eq!(
        page.texts("#links ul > li"),
        ["Salt & Sand: Walks on the coast", "Tide Tables: Right to the minute, every day"]
    );
    assert_eq!(page.values("#links a", "href"), ["https://salt.example", "https://tides.example"]);
}

#[test]
fn a_reading_log_from_yaml() {
    let page = recipe("A reading log from YAML");
    assert_eq!(page.texts("#reading th"), ["Finished", "Book", "Stars"]);
    assert_eq!(
        page.texts("#reading td"),
        ["February 3, 2024", "The Sea Around Us", "5", "November 20, 2023", "Moby-Dick", "4"]
    );
}
