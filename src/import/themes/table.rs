//! The table of what themes mean by a name. To teach the import another name, add it to a row.
//!
//! A text such as `"notice alert"` is a list of names, with spaces between them. Names take any
//! letter case.

use Theme::*;

/// Whether a list of names has this one.
pub fn lists(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known.eq_ignore_ascii_case(name))
}

/// Returns the meaning that one part of the table gives a name.
pub fn look_up<Meaning: Copy>(rows: &[(&str, Meaning)], name: &str) -> Option<Meaning> {
    rows.iter().find(|(names, _)| lists(names, name)).map(|(_, meaning)| *meaning)
}

/// A theme whose manual the table follows. Most names mean the same in every theme that has them,
/// and so also hold in a theme that is not listed.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Theme {
    Minima,
    MinimalMistakes,
    AcademicPages,
    Chirpy,
    AlFolio,
    BeautifulJekyll,
    PaperMod,
    Stack,
    Blowfish,
    HugoBook,
}

/// The signs by which a theme is known.
pub struct Signs {
    pub theme: Theme,
    /// The names that the settings may give it.
    pub names: &'static str,
    /// The files that give it away in a site that is a copy of it.
    pub files: &'static [&'static str],
}

/// A theme that was made from another stands before that one.
pub const THEMES: [Signs; 10] = [
    Signs { theme: AcademicPages, names: "academicpages", files: &["_layouts/talk.html"] },
    Signs {
        theme: MinimalMistakes,
        names: "minimal-mistakes minimal-mistakes-jekyll",
        files: &["_layouts/splash.html"],
    },
    Signs {
        theme: Chirpy,
        names: "jekyll-theme-chirpy",
        files: &["_tabs/about.md", "_tabs/archives.md"],
    },
    Signs {
        theme: AlFolio,
        names: "al-folio al_folio_core",
        files: &["_layouts/bib.liquid", "_layouts/bib.html"],
    },
    Signs {
        theme: BeautifulJekyll,
        names: "beautiful-jekyll beautiful-jekyll-theme",
        files: &["assets/js/beautifuljekyll.js", "_layouts/minimal.html"],
    },
    Signs { theme: Minima, names: "minima", files: &[] },
    Signs { theme: PaperMod, names: "PaperMod hugo-PaperMod", files: &[] },
    Signs {
        theme: Stack,
        names: "stack hugo-theme-stack",
        files: &["layouts/partials/sidebar/left.html", "layouts/_partials/sidebar/left.html"],
    },
    // Blowfish was made from Congo, and kept its names.
    Signs {
        theme: Blowfish,
        names: "blowfish congo",
        files: &["layouts/partials/home/profile.html"],
    },
    Signs { theme: HugoBook, names: "book hugo-book", files: &[] },
];

/// The thing that a shortcode, an include or a plugin's tag showed.
#[derive(Clone, Copy, PartialEq)]
pub enum Shortcode {
    /// A box around the content. Its kind is an argument, or else the shortcode's own name.
    Callout,
    /// The content, folded below a title.
    Details,
    /// A row of tabs. Its template may seem to hide its content, since each tab hands on its own.
    Tabs,
    /// The content, as one of a row of tabs.
    Tab,
    /// The content as a quotation, with its author.
    Quote,
    /// Only the content, which is Markdown.
    Content,
    /// Only the content, which is HTML.
    Html,
    /// The content as TeX. With no content, the tag turns formulas on for its page.
    Formula,
    /// The content as code in this language.
    Code(&'static str),
    /// The player of the provider that has the shortcode's name.
    Player,
    /// A player for a file, for an address, or for a provider's id.
    Video,
    Audio,
    /// A picture with its caption.
    Figure,
    /// The pictures or the cards that are listed under this key of the front matter, or else the
    /// content.
    Cards(&'static str),
    /// A link whose text is the content.
    Button,
    /// A link to this address, in which `{name}` stands for an argument.
    Link(&'static str),
    TableOfContents,
    /// The papers in a BibTeX file.
    Papers,
    /// The papers that are marked as selected.
    SelectedPapers,
    /// The documents of the collection `news`.
    News,
    /// A decoration, or a control that totem has no use for.
    Nothing,
}

/// An include is named without its extension.
pub const SHORTCODES: &[(&str, Shortcode)] = &[
    ("notice alert hint admonition callout note tip warning info", Shortcode::Callout),
    ("details collapse expand spoiler accordionItem", Shortcode::Details),
    ("tab", Shortcode::Tab),
    ("quote blockquote", Shortcode::Quote),
    ("tabs", Shortcode::Tabs),
    ("columns steps accordion lead badge keyword keywordList typeit", Shortcode::Content),
    ("center ltr rtl", Shortcode::Content),
    ("rawhtml html unsafe", Shortcode::Html),
    ("katex math mathjax", Shortcode::Formula),
    ("mermaid", Shortcode::Code("mermaid")),
    ("youtube youtubeLite vimeo vimeo_simple bilibili tencent dailymotion", Shortcode::Player),
    ("embed/youtube embed/bilibili", Shortcode::Player),
    ("video embed/video", Shortcode::Video),
    ("audio embed/audio", Shortcode::Audio),
    ("figure image img inTextImg screenshot", Shortcode::Figure),
    ("gallery", Shortcode::Cards("gallery")),
    ("feature_row", Shortcode::Cards("feature_row")),
    ("button", Shortcode::Button),
    ("gist", Shortcode::Link("https://gist.github.com/{arg0}/{arg1}")),
    ("github", Shortcode::Link("https://github.com/{repo}")),
    ("gitlab", Shortcode::Link("https://gitlab.com/-/snippets/{arg0}")),
    (
        "x tweet twitter x_simple twitter_simple",
        Shortcode::Link("https://x.com/{user}/status/{id}"),
    ),
    ("instagram instagram_simple", Shortcode::Link("https://www.instagram.com/p/{arg0}/")),
    ("embed/twitch", Shortcode::Link("https://www.twitch.tv/videos/{id}")),
    ("embed/spotify", Shortcode::Link("https://open.spotify.com/track/{id}")),
    ("article", Shortcode::Link("{link}")),
    ("bibliography", Shortcode::Papers),
    ("selected_papers", Shortcode::SelectedPapers),
    ("news", Shortcode::News),
    ("toc", Shortcode::TableOfContents),
    ("icon base_path bib_search pagination paginator", Shortcode::Nothing),
];

/// The arguments that only say how a thing looks, though they may have several words.
pub const LOOKS: &str = "class figureClass style sizes icon iconColor cardColor textColor params";

/// The providers of videos. Each has its name, and the address of its player.
pub const PLAYERS: &[(&str, (&str, &str))] = &[
    ("youtube youtubeLite", ("YouTube", "https://www.youtube.com/embed/{PART_ID}")),
    ("vimeo vimeo_simple", ("Vimeo", "https://player.vimeo.com/video/{PART_ID}")),
    (
        "bilibili",
        ("Bilibili", "https://player.bilibili.com/player.html?autoplay=0&amp;bvid={PART_ID}"),
    ),
    (
        "bilibili-av",
        ("Bilibili av", "https://player.bilibili.com/player.html?autoplay=0&amp;aid={PART_ID}"),
    ),
    ("tencent", ("Tencent", "https://v.qq.com/txp/iframe/player.html?vid={PART_ID}")),
    ("dailymotion", ("Dailymotion", "https://www.dailymotion.com/embed/video/{PART_ID}")),
    ("google-drive", ("Google Drive", "https://drive.google.com/file/d/{PART_ID}/preview")),
];

/// The folders from which themes count the path of a picture or a PDF.
pub const FILE_FOLDERS: [&str; 5] = ["", "images/", "assets/img/", "assets/pdf/", "assets/html/"];

/// The thing that a loop on one of a theme's own pages showed.
#[derive(Clone, Copy)]
pub enum Loop {
    /// The documents of this collection, under a heading for each category.
    Groups(&'static str),
    /// A link for each item, whose address begins with this text.
    Links(&'static str),
    /// The papers in a BibTeX file.
    Papers,
    /// All pages, with the documents of every collection.
    Pages,
    Nothing,
}

/// A loop is known by the path that it goes over, or by a template that it includes.
pub const LOOPS: &[(&str, Loop)] = &[
    ("site.publication_category", Loop::Groups("publications")),
    ("repository/repo repository/repo_user", Loop::Links("https://github.com/")),
    ("page.years", Loop::Papers),
    ("site.collections", Loop::Pages),
    ("repository/repo_trophies", Loop::Nothing),
];

/// The includes that show a loop's item as its title, its date and its summary, as totem's lists
/// do.
pub const ENTRIES: &str = "archive-single archive-single-cv archive-single-talk archive-single-talk-cv \
    projects projects_horizontal";

/// The expressions that give the site's address. academicpages keeps that in `base_path`.
pub const SITE_ADDRESSES: [&str; 2] = ["base_path", "site.baseurl | prepend: site.url"];
/// The variables that a theme's own pages ask for and that are never set, each with its key.
pub const UNSET: [(&str, &str); 1] = [("author", "googlescholar")];

/// The thing that a layout showed below a page's own text.
#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    Posts,
    /// All posts if the page has no text, since themes also use the name for any wide page.
    PostsIfEmpty,
    Tags,
    Categories,
    /// The posts with the tag that the key `taxonomy` names.
    Tagged,
    /// The documents of the collection that the key `collection` names.
    Collection,
    Search,
    /// The CV in the site's data.
    Cv,
    /// The people that the key `profiles` lists.
    People,
}

pub const LAYOUTS: &[(&str, Layout)] = &[
    ("home archives posts", Layout::Posts),
    ("archive blog list", Layout::PostsIfEmpty),
    ("tags", Layout::Tags),
    ("categories", Layout::Categories),
    ("tag tag_page tagpage tag_index category category_page", Layout::Tagged),
    ("collection book-shelf", Layout::Collection),
    ("search", Layout::Search),
    ("cv", Layout::Cv),
    ("profiles", Layout::People),
];

/// The Liquid by which a page is known to be nothing but an index, with the layout that shows the
/// same. Each is a value that the page goes over, or the `field` by which it groups the posts.
pub const INDEX_PAGES: &[(&str, &str)] = &[
    ("site.tags tags", "tags"),
    ("site.categories categories", "categories"),
    ("site.blog_name", "posts"),
];

/// The settings that turn a theme's search on.
pub const SEARCH_SETTINGS: [&str; 4] =
    ["search", "search_enabled", "post_search", "params.enablesearch"];
/// The themes that have a search unless [`BOOK_SEARCH`] is false.
pub const WITH_SEARCH: [Theme; 2] = [Chirpy, HugoBook];
pub const BOOK_SEARCH: &str = "params.booksearch";

/// The kind of value that a key holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Text,
    /// The address of a picture or another file, or of a page on another site.
    Address,
}

/// One thing that themes show above a page's text.
pub struct Key {
    /// The key under which the new source has the value.
    pub name: &'static str,
    pub kind: Kind,
    /// The markup that shows the value in `page.html` and `post.html`.
    pub markup: &'static str,
    /// The keys that mean this in any theme.
    pub usual: &'static str,
    /// The keys that mean this only in some themes.
    pub special: &'static [(&'static str, &'static [Theme])],
}

/// The keys, in the order in which a page shows them.
pub const KEYS: &[Key] = &[
    Key {
        name: "subtitle",
        kind: Kind::Text,
        markup: r#"<p class="subtitle"><em>{PAGE_SUBTITLE}</em></p>"#,
        usual: "subtitle sub_title sub-title subheadline tagline",
        special: &[("description", &[AlFolio, Chirpy, PaperMod, Stack])],
    },
    Key {
        name: "venue",
        kind: Kind::Text,
        markup: r#"<p class="meta"><totem-if name="PAGE_TYPE">{PAGE_TYPE} · </totem-if>{PAGE_VENUE}<totem-if name="PAGE_LOCATION">, {PAGE_LOCATION}</totem-if><totem-if name="PAGE_DATE"> · {PAGE_DATE}</totem-if></p>"#,
        usual: "venue",
        special: &[],
    },
    Key {
        name: "citation",
        kind: Kind::Text,
        markup: r#"<p class="citation">{PAGE_CITATION}</p>"#,
        usual: "",
        special: &[("citation", &[AcademicPages])],
    },
    Key {
        name: "paperurl",
        kind: Kind::Address,
        markup: r#"<p><a href="{PAGE_PAPERURL}">Paper</a></p>"#,
        usual: "paperurl",
        special: &[],
    },
    Key {
        name: "slidesurl",
        kind: Kind::Address,
        markup: r#"<p><a href="{PAGE_SLIDESURL}">Slides</a></p>"#,
        usual: "slidesurl",
        special: &[],
    },
    Key {
        name: "bibtexurl",
        kind: Kind::Address,
        markup: r#"<p><a href="{PAGE_BIBTEXURL}">BibTeX</a></p>"#,
        usual: "bibtexurl",
        special: &[],
    },
    Key {
        name: "cv_pdf",
        kind: Kind::Address,
        markup: r#"<p><a href="{PAGE_CV_PDF}">PDF</a></p>"#,
        usual: "cv_pdf",
        special: &[],
    },
    Key {
        name: "external_url",
        kind: Kind::Address,
        markup: r#"<p><a href="{PAGE_EXTERNAL_URL}">{PAGE_EXTERNAL_URL}</a></p>"#,
        usual: "external_url externalurl bookhref",
        special: &[("link", &[MinimalMistakes, AcademicPages]), ("redirect", &[AlFolio])],
    },
    Key {
        name: COVER,
        kind: Kind::Address,
        markup: "{COVER_PICTURE}",
        usual: "cover header.image header.overlay_image cover-img bigimg header-img featureimage \
            feature_image feature-img featured_image featuredimage",
        special: &[("image", &[Chirpy, Stack]), ("img", &[AlFolio])],
    },
    Key {
        name: "cover_caption",
        kind: Kind::Text,
        markup: r#"<p class="meta">{PAGE_COVER_CAPTION}</p>"#,
        usual: "cover.caption header.caption covercaption featureimagecaption",
        special: &[("image.alt", &[Chirpy])],
    },
];

/// The key for the picture above the text, which totem's own `post.html` shows already.
pub const COVER: &str = "cover";

/// The elements that only a theme's script showed, each with the request for their text.
pub const UNFINISHED_ELEMENTS: &[(&str, &str)] =
    &[("<d-cite", "Write out the references that the <d-cite> elements name")];

/// One piece of the introduction that a theme showed on home, or beside every page.
#[derive(Clone, Copy, PartialEq)]
pub enum Introduction {
    Picture,
    Heading,
    /// Some Markdown.
    Text,
    /// A list of links, each with a name and an address.
    Links,
}

/// The settings for the introduction, in the order in which home shows them. Each comes with the
/// themes that show it, and holds in any theme if those are not given. A path that begins with
/// `page.` is a key of home's own front matter.
pub const INTRODUCTION: &[(&str, Introduction, &[Theme])] = &[
    ("params.profilemode.title params.homeinfoparams.title", Introduction::Heading, &[]),
    ("params.profilemode.imageurl", Introduction::Picture, &[]),
    ("page.profile.image", Introduction::Picture, &[AlFolio]),
    ("params.author.image", Introduction::Picture, &[Blowfish]),
    ("params.sidebar.avatar.src params.sidebar.avatar", Introduction::Picture, &[Stack]),
    ("author.avatar", Introduction::Picture, &[MinimalMistakes, AcademicPages]),
    ("avatar", Introduction::Picture, &[Chirpy, BeautifulJekyll]),
    ("params.profilemode.subtitle params.profilemode.content", Introduction::Text, &[]),
    ("params.homeinfoparams.content", Introduction::Text, &[]),
    ("page.profile.more_info page.profile.address", Introduction::Text, &[AlFolio]),
    ("params.author.headline", Introduction::Text, &[Blowfish]),
    ("params.author.bio", Introduction::Text, &[Blowfish]),
    ("params.sidebar.subtitle", Introduction::Text, &[Stack]),
    ("subtitle", Introduction::Text, &[MinimalMistakes]),
    ("page.excerpt", Introduction::Text, &[MinimalMistakes]),
    ("author.bio", Introduction::Text, &[MinimalMistakes, AcademicPages]),
    ("tagline", Introduction::Text, &[Chirpy]),
    ("params.profilemode.buttons", Introduction::Links, &[]),
];

/// PaperMod shows the settings in this table only if its key `enabled` is true, and then shows no
/// posts on home.
pub const PROFILE_MODE: &str = "params.profilemode";
/// The themes whose home lists posts only if its layout says so.
pub const WITH_PAGE_AS_HOME: [Theme; 5] =
    [Minima, MinimalMistakes, AcademicPages, AlFolio, BeautifulJekyll];

/// The settings that hold the links of the footer or the sidebar, with the themes that show them. A
/// row with no themes holds in any. `.` is the top of the settings.
pub const FOOTER: &[(&str, &[Theme])] = &[
    ("menu.footer menus.footer menu.social menus.social params.socialicons", &[]),
    ("social-network-links", &[]),
    ("menu.before menus.before menu.after menus.after", &[HugoBook]),
    ("params.author.links", &[Blowfish]),
    ("author.links footer.links", &[MinimalMistakes]),
    ("author", &[AcademicPages]),
    ("data.socials .", &[AlFolio]),
    ("minima.social_links .", &[Minima]),
    ("github", &[Chirpy]),
];

/// The keys that name an account. Each has its label, and the text that its address begins with. A
/// key may also end in `_username`, `_userid` or `_id`.
pub const ACCOUNTS: &[(&str, (&str, &str))] = &[
    ("email", ("Email", "mailto:")),
    ("github", ("GitHub", "https://github.com/")),
    ("gitlab", ("GitLab", "https://gitlab.com/")),
    ("x twitter x-twitter", ("X", "https://x.com/")),
    ("bluesky", ("Bluesky", "https://bsky.app/profile/")),
    ("linkedin", ("LinkedIn", "https://www.linkedin.com/in/")),
    ("instagram", ("Instagram", "https://www.instagram.com/")),
    ("facebook", ("Facebook", "https://www.facebook.com/")),
    ("youtube", ("YouTube", "https://www.youtube.com/")),
    ("orcid", ("ORCID", "https://orcid.org/")),
    ("researchgate", ("ResearchGate", "https://www.researchgate.net/profile/")),
    (
        "scholar googlescholar google-scholar",
        ("Google Scholar", "https://scholar.google.com/citations?user="),
    ),
];

/// The keys by which themes turn formulas on for one source.
pub const MATH_KEYS: &str = "math mathjax katex latex usemathjax use_math";
/// The settings that turn formulas on for the whole site.
pub const MATH_SETTINGS: [&str; 11] = [
    "enable_math",
    "mathjax",
    "katex",
    "params.math",
    "params.katex",
    "params.mathjax",
    "params.article.math",
    "markup.goldmark.extensions.passthrough.enable",
    "extra.math",
    "extra.katex",
    "extra.mathjax",
];

/// The classes by which themes made a box of a paragraph or a quotation, each with its callout.
pub const CLASSES: &[(&str, &str)] = &[
    ("notice notice--primary notice--info prompt-info box-note", "note"),
    ("notice--success prompt-tip block-tip box-success", "tip"),
    ("notice--warning prompt-warning block-warning box-warning", "warning"),
    ("notice--danger prompt-danger block-danger box-error", "caution"),
];

/// The words with which themes label the entries and the pages of a list.
pub const LABELS: &str = "read more continue reading posted published on by in tags tag categories \
    category post posts older newer previous prev next page of first last min minute minutes comments";

/// Chirpy names its usual tabs in the site's language, from files that are not in the site. Each
/// row has some languages, and their titles for the tabs in [`USUAL_TABS`].
pub const TAB_TITLES: &[(&str, [&str; 4])] = &[
    ("zh zh-CN", ["分类", "标签", "归档", "关于"]),
    ("zh-TW", ["分類", "標籤", "封存", "關於"]),
    ("ko ko-KR", ["카테고리", "태그", "아카이브", "정보"]),
];
pub const USUAL_TABS: [&str; 4] = ["categories", "tags", "archives", "about"];
