//! `lint --fix` and `sync` change what they report, and damage nothing else.

use crate::driver::Site;

/// The page `a.md` after `--fix`. A second run must change nothing more.
#[track_caller]
fn fixed(source: &str) -> String {
    // With one finding at the top, so that `--fix` always looks at the file.
    let site = Site::new().file("_pages/a.md", format!("{{% other %}}\n\n{source}"));
    site.run("lint --fix");
    let once = site.text("_pages/a.md");
    site.run("lint --fix");
    assert_eq!(site.text("_pages/a.md"), once);
    once.replace("{% other %}\n\n", "")
}

#[test]
fn what_raw_guards_keeps_its_text() {
    for inner in [
        r"$$\frac{{a}}{{b}}$$",
        r"Then \(\frac{{a}}{{b}}\).",
        "<script>f({{a: 1}}, '{{ b }}')</script>",
        "<style>@media all{{a{top:0}}}</style>",
        "<div markdown=\"1\">\n```\n{{ a }}\n```\n</div>",
    ] {
        assert_eq!(fixed(&format!("{{% raw %}}{inner}{{% endraw %}}")), inner);
    }
}

#[test]
fn a_tag_in_a_script_a_formula_or_code_is_left_alone() {
    for source in [
        "<script>let t = '{{ page.title }}'</script>",
        "<div markdown=\"1\">\n```\n{{ page.title }}\n```\n</div>",
        "<!-- {{ site.url }} -->",
        "$a {{ page.title }} b$",
        "> {% highlight c %}\n> a;\n> {% endhighlight %}\n\nRest",
    ] {
        assert_eq!(fixed(source), source);
    }
}

#[test]
fn highlight_becomes_the_same_block_wherever_it_stands() {
    for (source, expected) in [
        ("- a\n  <\nx\n\n y\n>\n- b", "- a\n  ```c\n  x\n\n   y\n  ```\n- b"),
        ("1. <\n   x\n   >\n2. b", "1. ```c\n   x\n   ```\n2. b"),
        ("<\nx\n      >\n\nRest", "```c\nx\n```\n\nRest"),
        ("«div»\n<\nx\n>\n«/div»", "<div>\n<pre><code class=\"language-c\">x</code></pre>\n</div>"),
    ] {
        let source = source.replace('<', "{% highlight c %}").replace('>', "{% endhighlight %}");
        assert_eq!(fixed(&source.replace('«', "<").replace('»', ">")), expected);
    }
}

#[test]
fn highlight_keeps_its_numbers_and_marked_lines() {
    for (start, end, info) in [
        ("{% highlight c mark_lines=\"1 2\" %}", "{% endhighlight %}", "c mark_lines=\"1 2\""),
        (
            "{{< highlight c \"linenos=table,hl_lines=1 2\" >}}",
            "{{< /highlight >}}",
            "c linenos=table,hl_lines=1 2",
        ),
        ("{{< highlight c \"style=emacs\" >}}", "{{< /highlight >}}", "c"),
    ] {
        assert_eq!(fixed(&format!("{start}\nx\ny\n{end}")), format!("```{info}\nx\ny\n```"));
    }
}

#[test]
fn the_sites_address_is_a_path_only_in_a_link() {
    for (source, expected) in [
        ("Visit: {{ site.url }}", "Visit: {SITE_URL}"),
        ("({{ site.url }}{{ site.baseurl }}/a)", "({SITE_URL}/a)"),
        ("[a]({{ site.url }}{{ site.baseurl }}/a)", "[a](/a)"),
        ("[a]\n\n[a]: {{ site.url }}", "[a]\n\n[a]: /"),
        ("<a href='/s?url={{ site.url }}'>a</a>", "<a href='/s?url={SITE_URL}'>a</a>"),
    ] {
        assert_eq!(fixed(source), expected);
    }
}

#[test]
fn a_file_with_old_mac_line_ends_keeps_them() {
    let source = "---\rt: '{{ site.url }}'\r---\r`a\r\r{% highlight c %}\rx\r{% endhighlight %}\r";
    let site = Site::new().file("_pages/a.md", source);
    site.run("lint --fix").succeeds();
    assert_eq!(site.text("_pages/a.md"), "---\rt: '{{ site.url }}'\r---\r`a\r\r```c\rx\r```\r");
}

#[cfg(unix)]
const LINKS: &str = "<a href=//example.com>a</a> <a href=//example.com>b</a>";

#[test]
#[cfg(unix)]
fn a_file_that_a_symlink_reaches_twice_is_edited_once() {
    let site = Site::new().file("_pages/b.html", LINKS).symlink("_pages/a.html", "b.html");
    site.run("lint --fix").succeeds().says("Marked 2 links");
    assert_eq!(site.text("_pages/b.html"), LINKS.replace("com>", "com {EXT_LINK}>"));
    assert!(site.path("_pages/a.html").is_symlink());
}

#[test]
#[cfg(unix)]
fn a_read_only_file_is_left_as_it_is() {
    let site = Site::new().file("_pages/a.html", LINKS).mode("_pages/a.html", 0o444);
    site.run("lint --fix").fails().says("read-only");
    assert_eq!(site.text("_pages/a.html"), LINKS);
}

#[test]
fn what_a_killed_run_left_is_cleared_away() {
    for command in ["lint --fix", "sync"] {
        let site = Site::new().file("_pages/a/.totem-x1Y2z3~", "").file("_pages/a/b.md~", "");
        site.run(command).succeeds();
        assert!(!site.has("_pages/a/.totem-x1Y2z3~") && site.has("_pages/a/b.md~"));
    }
}

#[test]
#[cfg(unix)]
fn a_full_disk_leaves_no_empty_file() {
    for command in ["new Hello", "init --parts"] {
        let site = Site::themed();
        site.shell(&format!("trap '' XFSZ; ulimit -f 0; \"$0\" {command}")).fails();
        assert_eq!(Vec::from_iter(site.files("").into_keys()), ["totem.toml"]);
    }
}

#[test]
fn sync_writes_the_charset_that_an_ascii_page_declares() {
    let page = "<meta charset=\"iso-8859-1\"><!-- fragment:a --><!-- /fragment:a -->";
    let site = Site::empty().file("_parts/a.html", "é☃").file("a.html", page);
    site.run("sync").succeeds();
    assert!(site.bytes("a.html").ends_with(b"-->\xE9&#9731;<!-- /fragment:a -->"));
    site.run("sync --check").succeeds();
}
