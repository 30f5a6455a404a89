//! What totem brings along: the default parts, their styles, and the starter site.

/// The default parts by name, less the [`header`].
pub const PARTS: [(&str, &str); 4] = [
    ("footer", include_str!("parts/footer.html")),
    ("page", include_str!("parts/page.html")),
    ("post", include_str!("parts/post.html")),
    ("post-item", include_str!("parts/post-item.html")),
];
/// What stands in their place with `theme = false`.
pub const BARE_PARTS: [(&str, &str); 3] =
    [("footer", "</body>\n</html>\n"), ("page", "{PAGE_CONTENT}"), ("post", "{POST_CONTENT}")];

pub const BASE_CSS: &str = include_str!("base.css");
pub const BARE_CSS: &str = include_str!("bare.css");
pub const CODE_CSS: &str = include_str!("code.css");
pub const DRAFT_CSS: &str = include_str!("draft.css");
pub const LIGHTBOX_CSS: &str = include_str!("lightbox.css");
pub const QUIRKS_CSS: &str = include_str!("quirks.css");
pub const THEME_CSS: &str = include_str!("theme.css");
pub const READER_JS: &str = include_str!("reader.js");
pub const REDIRECT_JS: &str = include_str!("redirect.js");

/// The files of `totem init`.
pub const STARTER: [(&str, &str); 6] = [
    ("totem.toml", include_str!("starter/settings.toml")),
    (".gitignore", "/_site\n"),
    ("_pages/home.md", include_str!("starter/home.md")),
    ("_pages/about.html", include_str!("starter/about.html")),
    ("_posts/YESTERDAY-how-this-site-works.md", include_str!("starter/post.md")),
    ("static/style.css", include_str!("starter/style.css")),
];
/// The starter's `url`, until its owner sets one.
pub const STARTER_URL: &str = "https://your-site.example";

/// The default header, which links the icon and the stylesheet that `static/` has.
pub fn header(has_static_file: impl Fn(&str) -> bool) -> String {
    let style = if has_static_file("style.css") {
        "<link rel=\"stylesheet\" href=\"style.css\">\n"
    } else {
        ""
    };
    include_str!("parts/header.html")
        .replace("</head>", &format!("{}{style}</head>", icon(has_static_file)))
}

/// The header of `theme = false`. A site with no title of its own goes by its pages' titles.
pub fn bare_header(has_title: bool, has_static_file: impl Fn(&str) -> bool) -> String {
    let (head, _) = include_str!("parts/header.html").split_once("</head>").expect("it has a head");
    let head = if has_title { head.into() } else { head.replace("{SITE_TITLE}", "{PAGE_TITLE}") };
    format!("{head}{}</head>\n<body>\n", icon(has_static_file))
}

fn icon(has_static_file: impl Fn(&str) -> bool) -> String {
    // Without an icon, browsers would ask the server for one.
    let icon = ["favicon.svg", "favicon.png", "favicon.ico"]
        .into_iter()
        .find(|name| has_static_file(name))
        .unwrap_or("data:,");
    format!("<link rel=\"icon\" href=\"{icon}\">\n")
}

/// One of the stylesheets above, less its layout. Their comments each fill a line.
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
        (" !", "!"),
    ]
    .iter()
    .fold(rules, |css, (loose, tight)| css.replace(loose, tight))
}

/// One of the scripts above, less its comments and layout. Each statement ends with a semicolon.
pub fn compact_script(code: &str) -> String {
    let is_comment = |line: &&str| line.starts_with("//") || line.starts_with("/*");
    let code: String = code.lines().map(str::trim).filter(|line| !is_comment(line)).collect();
    [", ", " = ", " => ", " === ", ") {", "if ("]
        .iter()
        .fold(code, |code, loose| code.replace(loose, &loose.replace(' ', "")))
}
