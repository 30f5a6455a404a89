//! What `totem bundle` knows of each tool for books: where its settings and its pages lie, and what
//! its settings are called. A key is a path such as `book.title`, in lower case.

use crate::read::field::Value;

/// One tool's conventions. Its paths count from the tool's folder.
pub struct Tool {
    pub name: &'static str,
    /// The files by which the tool is recognised. They hold its settings, unless they are Markdown.
    pub files: &'static [&'static str],
    /// The key that names the folder of the pages.
    pub source_key: &'static str,
    /// The usual folders of the pages. The first that is there is taken, if the key is not given.
    pub sources: &'static [&'static str],
    /// The folder whose files a path such as `/logo.png` means, beside that of the pages.
    pub public_folder: Option<&'static str>,
    pub title_key: &'static str,
    pub description_key: &'static str,
    pub author_key: &'static str,
    pub language_keys: &'static [&'static str],
    /// The key whose list is the navigation.
    pub navigation_key: &'static str,
    /// The scripts in which a sidebar may be written out.
    pub sidebar_files: &'static [&'static str],
    /// The keys with patterns for the files that the tool never publishes, and for its drafts.
    pub excluded_key: &'static str,
    pub drafts_key: &'static str,
    /// The key that names a further file of settings.
    pub parent_key: &'static str,
    /// Whether the tool has formulas only if its settings name a means to draw them.
    pub needs_math_setting: bool,
    /// Whether the folder's `README` or index is home even if the navigation does not list it.
    pub has_unlisted_home: bool,
    /// Whether a file or folder whose name begins with `_` holds only pieces of other pages.
    pub has_partials: bool,
}

/// The conventions of a folder that no tool is known for.
pub const PLAIN: Tool = Tool {
    name: "Markdown",
    files: &[],
    source_key: "",
    sources: &["."],
    public_folder: None,
    title_key: "title",
    description_key: "description",
    author_key: "author",
    language_keys: &["language"],
    navigation_key: "",
    sidebar_files: &[],
    excluded_key: "",
    drafts_key: "",
    parent_key: "",
    needs_math_setting: false,
    has_unlisted_home: true,
    has_partials: false,
};

const VITEPRESS_FILES: &[&str] = &[
    ".vitepress/config.ts",
    ".vitepress/config.mts",
    ".vitepress/config.js",
    ".vitepress/config.mjs",
    ".vitepress/config/en.ts",
    ".vitepress/config/shared.ts",
    ".vitepress/config/index.ts",
];

/// The tools. If a project has the files of two, the earlier one is taken.
pub static TOOLS: [Tool; 6] = [
    Tool {
        name: "mdBook",
        files: &["book.toml"],
        source_key: "book.src",
        sources: &["src"],
        title_key: "book.title",
        description_key: "book.description",
        author_key: "book.authors",
        language_keys: &["book.language"],
        needs_math_setting: true,
        has_unlisted_home: false,
        ..PLAIN
    },
    Tool {
        name: "MkDocs",
        files: &["mkdocs.yml", "mkdocs.yaml"],
        source_key: "docs_dir",
        sources: &["docs"],
        title_key: "site_name",
        description_key: "site_description",
        author_key: "site_author",
        language_keys: &["theme.language", "theme.locale"],
        navigation_key: "nav",
        excluded_key: "exclude_docs",
        drafts_key: "draft_docs",
        parent_key: "inherit",
        needs_math_setting: true,
        ..PLAIN
    },
    Tool {
        name: "Docusaurus",
        files: &[
            "docusaurus.config.js",
            "docusaurus.config.ts",
            "docusaurus.config.mjs",
            "docusaurus.config.cjs",
        ],
        sources: &["docs", "../docs"],
        public_folder: Some("static"),
        description_key: "tagline",
        language_keys: &["i18n.defaultlocale"],
        sidebar_files: &["sidebars.js", "sidebars.ts", "sidebars.json"],
        needs_math_setting: true,
        has_partials: true,
        ..PLAIN
    },
    Tool {
        name: "VitePress",
        files: VITEPRESS_FILES,
        source_key: "srcdir",
        public_folder: Some("public"),
        language_keys: &["lang"],
        sidebar_files: VITEPRESS_FILES,
        excluded_key: "srcexclude",
        needs_math_setting: true,
        ..PLAIN
    },
    Tool { name: "GitBook", files: &["book.json", ".gitbook.yaml"], source_key: "root", ..PLAIN },
    Tool { files: &["SUMMARY.md", "_sidebar.md", "_Sidebar.md"], ..PLAIN },
];

/// The folders of a project in which a tool's own may lie.
pub const PLACES: [&str; 4] = ["", "docs", "website", "doc"];

/// The name that stands for the tool's folder in a path, as in `@site/static/a.png`.
pub const PROJECT_ALIAS: &str = "@site";

/// The words by which settings name a means to draw formulas.
const MATH_WORDS: [&str; 4] = ["math", "mathjax", "katex", "arithmatex"];

/// Whether settings name a means to draw formulas anywhere, as in `[preprocessor.katex]`.
pub fn mentions_math(settings: &Value) -> bool {
    match settings {
        Value::Text(text) => has_math_word(text),
        Value::List(items) => items.iter().any(mentions_math),
        Value::Table(fields) => fields.iter().any(|field| {
            let is_on = has_math_word(&field.key) && field.value.as_flag() != Some(false);
            is_on || mentions_math(&field.value)
        }),
    }
}

/// Whether a key, a value or a whole script has such a word.
pub fn has_math_word(text: &str) -> bool {
    let mut words = text.split(|c: char| !c.is_ascii_alphabetic());
    words.any(|word| MATH_WORDS.iter().any(|known| known.eq_ignore_ascii_case(word)))
}

/// Returns the items of an option for includes in MkDocs' settings. `base_path` has the folders
/// from which they count, and `auto_append` the files that every page ends with.
pub fn include_option(settings: &Value, key: &str) -> Vec<String> {
    let extensions = match settings.get("markdown_extensions") {
        Some(Value::List(items)) => &items[..],
        Some(table) => std::slice::from_ref(table),
        None => &[],
    };
    let names = ["pymdownx.snippets", "mdx_include", "markdown_include.include"];
    let options = extensions.iter().flat_map(|item| names.iter().filter_map(|name| item.get(name)));
    options.filter_map(|options| options.get(key)?.as_items()).flatten().collect()
}

/// The folders that hold other people's code, and are never searched for pages.
pub const DEPENDENCIES: [&str; 3] = ["node_modules", "site-packages", "bower_components"];
/// The folder that most often holds such code too, but may be a chapter about vendors.
const VENDOR: &str = "vendor";

/// The folders that hold templates, in lower case.
const TEMPLATE_FOLDERS: [&str; 7] = [
    "templates",
    "_templates",
    "overrides",
    "_layouts",
    "_includes",
    "issue_template",
    "pull_request_template",
];

/// The names of the files that are meant for a tool, without their extension.
const TOOL_FILES: [&str; 12] = [
    "AGENTS",
    "CLAUDE",
    "GEMINI",
    "ISSUE_TEMPLATE",
    "PULL_REQUEST_TEMPLATE",
    "pull_request_template",
    "_Footer",
    "_Header",
    "_Sidebar",
    "_coverpage",
    "_navbar",
    "_sidebar",
];

/// The files that a forge shows to contributors, if they lie at the top of the folder.
const FORGE_FILES: [&str; 3] = ["CONTRIBUTING", "CODE_OF_CONDUCT", "SECURITY"];

impl Tool {
    /// Whether a folder of this name is not even opened. A tool's navigation may list any but the
    /// sure ones.
    pub fn passes_over(&self, folder: &str) -> bool {
        DEPENDENCIES.contains(&folder) || (folder == VENDOR && self.files.is_empty())
    }

    /// Whether a page is a template, a piece of other pages, or a file for a repository's tools.
    /// `stem` is its path among the pages, without its extension.
    pub fn is_machinery(&self, stem: &str) -> bool {
        let mut names = stem.split('/');
        let file = names.next_back().unwrap_or_default();
        let is_partial = stem.split('/').any(|name| name.starts_with('_'));
        TOOL_FILES.contains(&file)
            || FORGE_FILES.contains(&stem)
            || names.any(|folder| {
                folder == VENDOR || TEMPLATE_FOLDERS.contains(&&*folder.to_lowercase())
            })
            || (self.has_partials && is_partial)
    }
}

/// Whether a page of this name, without its extension, usually holds the list of the chapters.
pub fn is_contents_page(name: &str) -> bool {
    let plain = name.to_lowercase().replace(|c: char| !c.is_alphabetic(), "");
    [
        "contents",
        "tableofcontents",
        "toc",
        "navigation",
        "nav",
        "sidebar",
        "summary",
        "readme",
        "index",
        "home",
    ]
    .contains(&&*plain)
}
