//! The files that are compiled into totem: the default parts, their styles and scripts, and the
//! starter site.

mod date_format;
pub mod language;

use std::sync::LazyLock;

use regex::Regex;

use crate::text::pattern;

/// The default parts and looks that the `theme` setting chooses.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Theme {
    /// `theme = false`: no looks, and a header and a footer that show nothing.
    Bare,
    /// `theme = true`: one column of text below a menu.
    Blog,
    /// `theme = "book"`: the pages are chapters, with the contents beside them.
    Book,
}

/// The name of the part that a header includes in order to get the default theme.
pub const LOOKS: &str = "default-theme";

/// The default header.
pub const HEADER: &str = include_str!("parts/header.html");
/// The footer of a bundled folder. It claims no copyright, since the book may be someone else's.
pub const BUNDLE_FOOTER: &str = include_str!("parts/bundle-footer.html");

pub const ANCHORS_CSS: &str = include_str!("anchors.css");
pub const GALLERY_CSS: &str = include_str!("gallery.css");
pub const LISTS_CSS: &str = include_str!("lists.css");
pub const SIZES_CSS: &str = include_str!("sizes.css");
pub const BARE_CSS: &str = include_str!("bare.css");
/// The looks of a book, which go over those of [`THEME_CSS`].
pub const BOOK_CSS: &str = concat!(
    include_str!("book/chapter.css"),
    include_str!("book/contents.css"),
    include_str!("book/sidebar.css"),
    include_str!("book/whole.css"),
);
pub const CODE_CSS: &str = include_str!("code.css");
pub const CONTENTS_CSS: &str = include_str!("contents.css");
pub const COPY_CSS: &str = include_str!("copy.css");
pub const DARK_CSS: &str = include_str!("dark.css");
pub const DEFERRED_CSS: &str = include_str!("deferred.css");
pub const DRAFT_CSS: &str = include_str!("draft.css");
pub const FENCE_CSS: &str = include_str!("fence.css");
pub const LIGHTBOX_CSS: &str = include_str!("lightbox.css");
pub const LOADING_CSS: &str = include_str!("loading.css");
pub const QUIRKS_CSS: &str = include_str!("quirks.css");
pub const SEARCH_CSS: &str = include_str!("search.css");
pub const THEME_CSS: &str = include_str!("theme.css");
pub const READER_JS: &str = include_str!("reader.js");
pub const ARRIVAL_JS: &str = include_str!("arrival.js");
pub const COPY_JS: &str = include_str!("copy.js");
pub const SEARCH_JS: &str = include_str!("search.js");
pub const CARRY_JS: &str = include_str!("carry.js");
pub const REDIRECT_JS: &str = include_str!("redirect.js");

/// The files that `totem init` writes, each with its path.
pub const STARTER: [(&str, &str); 6] = [
    ("totem.toml", include_str!("starter/settings.toml")),
    (".gitignore", "/_site\n"),
    ("_pages/home.md", include_str!("starter/home.md")),
    ("_pages/about.html", include_str!("starter/about.html")),
    ("_posts/YESTERDAY-how-this-site-works.md", include_str!("starter/post.md")),
    ("static/style.css", include_str!("starter/style.css")),
];
/// The starter's `url`, which stands until its owner sets a real one.
pub const STARTER_URL: &str = "https://your-site.example";

/// Returns each default part with its name. In a site with no theme and no title of its own, the
/// `<title>` is that of the page.
pub fn parts(
    theme: Theme,
    has_title: bool,
    has_static_file: impl Fn(&str) -> bool,
) -> [(&'static str, String); 6] {
    let has_theme = theme != Theme::Bare;
    // Without an icon, browsers would ask the server for one.
    let icon = ["favicon.svg", "favicon.png", "favicon.ico"]
        .into_iter()
        .find(|name| has_static_file(name))
        .unwrap_or("data:,");
    let style = if has_theme && has_static_file("style.css") {
        "<link rel=\"stylesheet\" href=\"style.css\">\n"
    } else {
        ""
    };
    let (head, _) = HEADER.split_once("<header>").expect("it has a header");
    let bare =
        head.replace("{SITE_TITLE}", if has_title { "{SITE_TITLE}" } else { "{PAGE_TITLE}" });
    let (header, page) = match theme {
        Theme::Bare => (bare, "{PAGE_CONTENT}"),
        Theme::Blog => (HEADER.into(), include_str!("parts/page.html")),
        Theme::Book => (
            [head, include_str!("parts/book-header.html")].concat(),
            include_str!("parts/book-page.html"),
        ),
    };
    let either = |themed: &str, bare: &str| if has_theme { themed } else { bare }.to_owned();
    [
        ("header", header),
        ("footer", either(include_str!("parts/footer.html"), "</body>\n</html>\n")),
        ("page", page.into()),
        ("post", either(include_str!("parts/post.html"), "{POST_CONTENT}")),
        ("post-item", include_str!("parts/post-item.html").into()),
        (LOOKS, format!("<link rel=\"icon\" href=\"{icon}\">\n{style}")),
    ]
}

/// Returns the HTML that stands before a chapter's name. It is empty if the number is.
pub fn chapter_number(number: &str) -> String {
    if number.is_empty() {
        String::new()
    } else {
        format!("<span class=\"chapter-number\">{number}</span> ")
    }
}

/// Returns one of the stylesheets above without its comments and spacing. Each comment in those
/// must fill a line.
pub fn compact(css: &str) -> String {
    let rules: String = css.lines().map(str::trim).filter(|line| !line.starts_with("/*")).collect();
    [
        (": ", ":"),
        (", ", ","),
        (" {", "{"),
        ("{ ", "{"),
        ("; ", ";"),
        (" }", "}"),
        (";}", "}"),
        (" > ", ">"),
        (" ~ ", "~"),
        (" / ", "/"),
        (" !", "!"),
    ]
    .iter()
    .fold(rules, |css, (loose, tight)| css.replace(loose, tight))
}

/// Returns one of the scripts above without its comments and spacing. In those, each statement must
/// end with a semicolon, and no string may have a space beside a sign.
pub fn compact_script(code: &str) -> String {
    let lines: String = code.lines().map(str::trim).filter(|line| !is_comment(line)).collect();
    let code = INLINE_TYPE.replace_all(&lines, "");
    let code = LONE_PARAMETER.replace_all(&code, "$1 =>");
    let code = SPACED_SIGN.replace_all(&code, "$1$2$3");
    [("const ", "let "), ("let [", "let["), ("=> ", "=>"), ("? ", "?"), (";}", "}")]
        .iter()
        .fold(code.into_owned(), |code, (loose, tight)| code.replace(loose, tight))
}

static INLINE_TYPE: LazyLock<Regex> = LazyLock::new(|| pattern(r"/\*\*.*?\*/ "));
static LONE_PARAMETER: LazyLock<Regex> = LazyLock::new(|| pattern(r"\((\w+)\) =>"));
static SPACED_SIGN: LazyLock<Regex> =
    LazyLock::new(|| pattern(r" ([-+=>!?:&|%]+) |([,:{)]) | ([({}])"));

fn is_comment(line: &&str) -> bool {
    line.starts_with("//") || line.starts_with("/*")
}
