//! Lists that show the rows of a data file.

use crate::driver::picture::png;
use crate::driver::{NONE, Site, Watching, eventually};

const BOOKS: &str = "Title,Größe (cm),Tags,Finished,Lang,Content\n\
                     Emma,9,\"old, novel\",2024-03-01,,<b>\n\
                     1984,10,Novel; bleak,2023-05-01,en-GB,\n\
                     Ebbe,,,2024-06-01,de,{SITE_TITLE}";

fn shelf(home: &str) -> Site {
    Site::new().file("_pages/home.html", home).file("_pages/books.csv", BOOKS)
}

#[test]
fn rows_come_in_the_files_order_and_every_attribute_works() {
    for (attributes, expected) in [
        ("", "Emma,1984,Ebbe,"),
        ("sort=-title", "Emma,Ebbe,1984,"),
        ("sort='-größe (cm)'", "1984,Emma,Ebbe,"),
        ("sort=-order limit=2", "Ebbe,1984,"),
        ("tag=novel", "Emma,1984,"),
        ("tag='novel, -bleak'", "Emma,"),
        ("lang=en", "Emma,1984,"),
        ("sort=-finished by=year", "2024\nEbbe,Emma,2023\n1984,"),
    ] {
        let site =
            shelf(&format!("<totem-list of=books.csv {attributes}>{{PAGE_TITLE}},</totem-list>"));
        assert_eq!(site.build().texts("#home"), [expected], "{attributes}");
        assert_eq!(site.published(), NONE);
    }
}

#[test]
fn every_column_is_a_text_and_an_empty_cell_is_no_fault() {
    let entry = "<li>{PAGE_CONTENT}|{POST_TAGS}<totem-if name=PAGE_GROSSE_CM>|{PAGE_GROSSE_CM}</totem-if></li>";
    let page = shelf(&format!("<totem-list of=books.csv>{entry}</totem-list>")).build();
    assert_eq!(
        page.texts("#home ul > li"),
        ["<b>|old, novel|9", "|Novel; bleak|10", "{SITE_TITLE}|"]
    );
}

#[test]
fn a_file_is_found_beside_the_source_or_the_part_and_in_data() {
    let list = |path: &str| format!("<totem-list of='{path}'>{{PAGE_NAME}}</totem-list>");
    let site = Site::new()
        .file(
            "_posts/2024-01-01-a.html",
            list("2024-01-01-a.yml")
                + &list("x/b.yml")
                + &list("_data/x/b.yml")
                + &list("zz DRAFT.yml")
                + "<totem-include part=p />"
                + &list("d.json"),
        )
        .file("_posts/2024-01-01-a.yml", "- a")
        .file("_data/x/b.yml", "- b")
        .file("_data/zz DRAFT.yml", "- zz")
        .file("_parts/p.html", list("c.yml"))
        .file("_parts/c.yml", "- c")
        .file("_pages/d.json/d.md", "---\nname: d\n---");
    assert_eq!(site.build().texts(".blog"), ["abbcd"]);
    assert_eq!(site.published(), NONE);
}

#[test]
fn a_misspelt_file_column_or_tag_is_reported_once_with_the_near_one() {
    for (list, near) in [
        ("of=book.csv>", "books.csv"),
        ("of=books>", "books.csv"),
        ("of=books.csv sort=-finsihed>", "finished"),
        ("of=books.csv tag=novle>", "Novel"),
        ("of=books.csv>{PAGE_FINISHD}", "PAGE_FINISHED"),
        ("of=books.csv><totem-if name=POST_CONTNET>x</totem-if>", "POST_CONTENT"),
    ] {
        let site = shelf(&format!("<totem-list {list}</totem-list>"));
        assert_eq!(site.findings().len(), 1, "{list}");
        site.run("lint").says(&format!("did you mean `{near}`?"));
    }
    shelf("<totem-list of=books.csv>{PAGE_LINK}</totem-list>")
        .run("lint")
        .fails()
        .says("`PAGE_TITLE`, `PAGE_GROSSE_CM`");
}

#[test]
fn a_column_called_status_does_not_publish_the_draft_that_lists_it() {
    for of in ["a.csv", "{PAGE_FILE}"] {
        let source = format!(
            "---\nstatus: draft\nfile: a.csv\n---\nzz <totem-list of={of}>{{PAGE_STATUS}}</totem-list>"
        );
        let site = Site::new().file("_pages/a.html", source).file("_pages/a.csv", "status\ndone");
        site.build();
        assert!(!site.leaks("zz"));
    }
}

#[test]
fn serve_follows_a_change_to_the_file() {
    let site =
        Site::new().file("_pages/home.html", "<totem-list of=a.csv>{PAGE_NAME}</totem-list>");
    let server = Watching::serve(site.command("serve --port 0"));
    for name in ["Heron", "Curlew"] {
        site.write("_data/a.csv", format!("name\n{name}"));
        eventually(|| server.get("/").text().contains(name));
    }
}

fn links(entry: &str, cell: &str) -> Site {
    Site::new()
        .file("_pages/home.html", format!("<totem-list of=a.tsv>{entry}</totem-list>"))
        .file("_data/a.tsv", format!("name\tx\nA\t{cell}\n"))
}

#[test]
fn a_value_stays_text_in_an_address() {
    for (address, cell, expected) in [
        ("{PAGE_X}", " https://a.example/b c?d=1&e=2#f", "https://a.example/b%20c?d=1&e=2#f"),
        ("{PAGE_X}/feed", "https://a.example", "https://a.example/feed"),
        ("https://{PAGE_X}", "a.example:8080/b", "https://a.example:8080/b"),
        ("https://a.example/{PAGE_X}", "C# & 100%?", "https://a.example/C%23%20&%20100%25%3F"),
        ("https://a.example/?q={PAGE_X}", "a&b=c #d", "https://a.example/?q=a%26b%3Dc%20%23d"),
        ("mailto:{PAGE_X}", "a@b.example?bcc=c", "mailto:a@b.example%3Fbcc=c"),
        ("{PAGE_X}", "https://a.example/'><b>", "https://a.example/'%3E%3Cb%3E"),
    ] {
        let site = links(&format!("<a href='{address}' {{EXT_LINK}}>a</a>"), cell);
        assert_eq!(site.build().values("#home a", "href"), [expected]);
    }
}

#[test]
fn a_value_cannot_be_a_script_even_through_a_part() {
    for entry in ["<a href={PAGE_X}>a</a>", "<totem-include part=link to='{PAGE_X}' />"] {
        for cell in ["javascript:alert(1)", " JavaScript:alert(1)", "data:text/html,alert"] {
            let site = links(entry, cell).file("_parts/link.html", "<a href='{PART_TO}'>a</a>");
            site.run("build").succeeds().says("_data/a.tsv:2").says("this address holds code");
            assert!(!site.leaks("alert"), "{entry} {cell}");
        }
    }
}

#[test]
fn the_default_entry_shows_a_row_with_a_link_or_without() {
    let rows = "Name,URL\nTides,https://tides.example\nMe,about.md\nNone,\n";
    let site = Site::new()
        .file("_pages/home.md", "<totem-list of=\"links.csv\" />")
        .file("_pages/about.md", "Hello")
        .file("_pages/links.csv", rows);
    let page = site.build();
    assert_eq!(page.texts("#home li"), ["Tides", "Me", "None"]);
    assert_eq!(page.values("#home a[href]", "href"), ["https://tides.example", "#about"]);
    assert_eq!(page.texts("#home a[target]"), ["Tides"]);
}

#[test]
fn a_picture_in_a_row_is_found_beside_the_file_and_beside_the_page() {
    let site = Site::new()
        .file("_pages/home.md", "<totem-list of=x/a.csv><img src='{PAGE_PIC}' alt=''></totem-list>")
        .file("_pages/x/a.csv", "name,pic\nA,one.png\nB,two words.png")
        .file("_pages/x/one.png", png(2, 2))
        .file("_pages/two words.png", png(2, 2));
    site.build();
    assert_eq!(site.published(), ["two words.png", "x/one.png"]);
}

#[test]
fn a_bundled_folder_can_list_its_data() {
    let site = Site::empty()
        .file("README.md", "# Shelf\n\n<totem-list of=\"books.csv\" />")
        .file("books.csv", BOOKS);
    assert_eq!(site.bundle().texts("#home li"), ["Emma", "1984", "Ebbe"]);
}
