//! Data files, as people and their programs save them.

use crate::driver::{NONE, Site, utf16};

const ROWS: &str = "Ébbe, \"Flut\"|2.10|2023/11/22;Moss|007|2024/03/21;";

fn listing(name: &str, content: impl AsRef<[u8]>) -> Site {
    let list = format!(
        "<totem-list of='{name}' sort=date>{{PAGE_FIRST_NAME}}|{{PAGE_N}}|{{PAGE_DATE}};</totem-list>"
    );
    Site::new().file("_pages/home.html", list).file(&format!("_data/{name}"), content)
}

#[test]
fn a_table_is_read_however_it_was_saved() {
    let plain = "first name,n,date\nMoss,007,2024-03-21\n\"Ébbe, \"\"Flut\"\"\",2.10,2023-11-22\n";
    let semicolons =
        "First Name;N;Date\nMoss;007;21.03.2024\n\"Ébbe, \"\"Flut\"\"\";2.10;22.11.2023";
    for text in [
        plain.into(),
        format!("\u{FEFF}{}", plain.replace('\n', "\r\n")),
        plain.replace('\n', "\r"),
        plain.replace('\n', ",\n\n,,,\n  \n"),
        plain.replace('É', "E\u{301}"),
        format!("My shelf\n\n{plain}"),
        format!("My shelf,,\n,,\n{plain}"),
        format!("Exported,2024-01-15\nBooks, old and new\n{plain}"),
        format!("Who,When,\n{plain}"),
        format!("```csv\n{plain}```\n"),
        semicolons.into(),
        format!("sep=;\n{semicolons}"),
        format!("Books, old, and new\n{semicolons}"),
        ",firstName,n,date\n0,Moss,007,3/21/2024\n1,\"Ébbe, \"\"Flut\"\"\",2.10,22 Nov 2023".into(),
        "date , n , FIRST_NAME\n2024-03-21, 007, \"Moss\" \n2023-11-22, 2.10,  \"Ébbe, \"\"Flut\"\"\"".into(),
        "first-name\tn\tdate\nMoss\t007\t2024-03-21\nÉbbe, \"Flut\"\t2.10\t2023-11-22".into(),
    ] {
        assert_eq!(listing("a.csv", &text).build().texts("#home"), [ROWS], "{text}");
    }
    assert_eq!(
        listing(
            "a.TSV",
            utf16(&plain.replace(",0", "\t0").replace(",2", "\t2").replace(",n,", "\tn\t"))
        )
        .build()
        .texts("#home"),
        [ROWS]
    );
}

#[test]
fn commas_and_quotes_inside_cells_do_not_mislead() {
    for (name, text, expected) in [
        ("a.csv", "name;price\nA;1,5\nB;2,5", "A|B|"),
        ("a.csv", "name,tags\nA,x;y;z\nB,x;y;z", "A|B|"),
        ("a.csv", "name\nA; b\nB\nC", "A; b|B|C|"),
        ("a.csv", "name,note,more\nA\nB,b\nC,c,c", "A|B|C|"),
        ("a.csv", "name,note\n\"A\nb\",\"x, \"\"y\"\"\"\n12\" vinyl,z", "A\nb|12\" vinyl|"),
        ("a.tsv", "name\tnote\n\"Yes\" is a word\tx\n\"Open\ty", "\"Yes\" is a word|\"Open|"),
        ("a.csv", "name,note\n", ""),
        ("a.csv", "", ""),
    ] {
        let site = listing(name, text)
            .file("_pages/home.html", format!("<totem-list of={name}>{{PAGE_NAME}}|</totem-list>"));
        assert_eq!(site.build().texts("#home"), [expected], "{text}");
    }
}

#[test]
fn json_toml_and_yaml_hold_their_rows_in_any_usual_shape() {
    let items = "[{\"firstName\": \"Moss\", \"n\": \"007\", \"date\": \"2024-03-21\"},\n\t\
                 {\"date\": \"2023-11-22\", \"n\": 2.10, \"First name\": \"\\u00c9bbe, \\\"Flut\\\"\", \"x\": \"\\ud83c\\udf3f\"}]";
    let yaml = "- {first_name: Moss, n: 007, date: 2024-03-21}\n- first: {name: 'Ébbe, \"Flut\"'}\n  n: 2.10\n  date: 2023-11-22\n";
    let toml = "title = 'x'\n[[a]]\nfirst_name = 'Moss'\nn = '007'\ndate = 2024-03-21\n\
                [[a]]\nfirst_name = 'Ébbe, \"Flut\"'\nn = 2.10\ndate = 2023-11-22T10:00:00Z";
    for (name, text) in [
        ("a.json", items.into()),
        (
            "a.json",
            format!(
                "\u{FEFF}{{\"tags\": [\"x\"], \"data\": {{\"count\": 2, \"items\": {items}}}}}"
            ),
        ),
        ("a.yml", yaml.into()),
        ("a.yaml", format!("---\nbooks:\n{yaml}")),
        ("a.toml", toml.into()),
        (
            "a.toml",
            toml.replace("title = 'x'", "").replacen("[[a]]", "[a]", 1).replace("[[a]]", "[b]"),
        ),
    ] {
        assert_eq!(listing(name, &text).build().texts("#home"), [ROWS], "{text}");
    }
    for text in ["- Moss\n- Fern", "Moss: {a: 1}\nFern: {a: 2}"] {
        let site = listing("a.yml", text)
            .file("_pages/home.html", "<totem-list of=a.yml>{PAGE_NAME}|</totem-list>");
        assert_eq!(site.build().texts("#home"), ["Moss|Fern|"]);
    }
}

#[test]
fn what_is_broken_or_ambiguous_is_reported_at_its_line() {
    for (name, text, finding) in [
        ("a.csv", "name,n\nA,1\n\nB, and C,2\n", "4:10 include"),
        ("a.csv", "name,n\nA,1\n\"B,2\nC,3\nD,4", "3:1 include"),
        ("a.csv", "name,n\nA,1\nB,\"2\nC,\"3\"\n", "3:3 include"),
        ("a.csv", "name,n,Name\nA,1,B", "1:8 include"),
        ("a.csv", "name,n,https://example.com\nA,1,https://example.net", "1:8 include"),
        ("a.csv", "name,n,date\nA,1,2024-01-01\nB,2,03/04/2021", "3:5 bad-date"),
        ("a.csv", "name,n,date\nA,1,45372", "2:5 bad-date"),
        ("a.csv", "name,n\nA,3/21/24", "2:3 bad-date"),
        ("a.csv", "name;n\nA;999\nB;1.234", "3:3 include"),
        ("a.json", "[\n{\"name\": \"A\"}\n{\"name\": \"B\"}]", "3:1 include"),
        ("a.json", "{\"a\": [{\"n\": 1}],\n\"b\": [{\"n\": 2}]}", "2:6 include"),
        ("a.json", "[[1, 2]]", "1:1 include"),
        ("a.yml", "- name: A\n- name: B: C", "2:10 include"),
        ("a.yml", "name: A", "1:1 include"),
        ("a.toml", "[[a]]\nname = A", "2:8 include"),
    ] {
        let site = listing(name, text)
            .file("_pages/home.html", format!("<totem-list of={name} sort=n />"));
        assert_eq!(site.findings(), [format!("_data/{name}:{finding}")], "{text}");
    }
    let deep = listing("a.json", "[".repeat(100_000) + &"]".repeat(100_000));
    deep.run("lint").fails().says("_data/a.json:1:").says("limit");
}

#[test]
fn a_file_that_no_list_names_is_neither_read_nor_published() {
    let site = Site::new()
        .file("_data/a.json", "{")
        .file("_data/b.txt", "")
        .file("_pages/home.md", "[a](/_data/a.json)");
    assert_eq!(site.findings(), ["_pages/home.md:1:1 missing-file"]);
    site.build_with("");
    assert_eq!(site.published(), NONE);
}
