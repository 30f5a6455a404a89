//! The names of files and folders that mean something to totem.

use crate::text::url::has_extension;

/// The file at the top of a site that holds its settings.
pub const SETTINGS_FILE: &str = "totem.toml";
/// The name, without its extension, that Hugo and Zola give to the page of a folder.
pub const SECTION_INDEX: &str = "_index";
/// The key of the file that lists the pages in their reading order.
pub const SUMMARY: &str = "_pages/SUMMARY.md";
/// The extensions of HTML files.
pub const HTML: &[&str] = &["html", "htm"];
/// The extensions of Markdown files.
pub const MARKDOWN: &[&str] = &["md", "markdown", "mkdn", "mkd", "mkdown", "mdown"];
/// The extension of Markdown with components. Only a book takes such a file for a source.
pub const MDX: &[&str] = &["mdx"];
/// The extensions of the pictures that every browser shows.
pub const PICTURES: &[&str] =
    &["jpg", "jpeg", "jfif", "png", "apng", "gif", "webp", "avif", "svg", "bmp"];

/// The extensions of the pictures that not every browser shows.
pub const OTHER_PICTURES: &[&str] = &[
    "heic", "heif", "hif", "jxl", "tif", "tiff", "dng", "cr2", "cr3", "nef", "arw", "orf", "raf",
    "rw2",
];
/// The extensions of the files whose rows a list can show.
pub const DATA: &[&str] = &["csv", "tsv", "json", "toml", "yaml", "yml"];
/// The folder for such files.
pub const DATA_FOLDER: &str = "_data";
/// Every folder that holds a user's own files.
pub const CONTENT_FOLDERS: &[&str] =
    &["_pages", "_posts", "_drafts", "_parts", "static", DATA_FOLDER, "_scripts", "_fragments"];

pub const INDEX: &str = "index.html";
pub const RSS: &str = "rss.xml";
pub const ATOM: &str = "atom.xml";
pub const SITEMAP: &str = "sitemap.xml";
pub const NOT_FOUND: &str = "404.html";
/// The file with totem's own CSS, which own pages share.
pub const STYLESHEET: &str = "totem.css";
/// The file that tells GitHub Pages to publish a branch as it is.
pub const NO_JEKYLL: &str = ".nojekyll";
/// The file in the output folder that lists what totem wrote there.
pub const RECORD: &str = ".totem-files";

/// The line with which every file from `totem bundle` ends, and by which totem knows its own.
pub const BUNDLE_MARK: &str = "<!-- Written by totem bundle -->";

/// Whether a file is written in Markdown, with components or without.
pub fn is_markdown(path: &str) -> bool {
    has_extension(path, MARKDOWN) || has_extension(path, MDX)
}

/// Whether a file is written in one of the languages that a page may have.
pub fn is_markdown_or_html(path: &str) -> bool {
    is_markdown(path) || has_extension(path, HTML)
}

/// Whether a file is of a kind that some generator reads front matter from.
pub fn may_have_front_matter(path: &str) -> bool {
    const OTHERS: &[&str] = &["txt", "text", "rst", "org", "adoc", "textile", "njk", "liquid"];
    is_markdown_or_html(path) || has_extension(path, OTHERS)
}

/// Whether an editor or a system left this file behind.
pub fn is_litter(name: &str) -> bool {
    const NAMES: &[&str] = &[
        ".DS_Store",
        "Thumbs.db",
        "desktop.ini",
        "__MACOSX",
        "Icon\r",
        ".git",
        ".hg",
        ".svn",
        ".gitkeep",
    ];
    let is_swap =
        [".swp", ".swo", ".swn", ".swx", ".kate-swp"].iter().any(|end| name.ends_with(end));
    NAMES.iter().any(|litter| litter.eq_ignore_ascii_case(name))
        || name.ends_with('~')
        || [".#", "._", ".~lock.", "~$"].iter().any(|start| name.starts_with(start))
        || (name.starts_with('#') && name.ends_with('#'))
        || (name.starts_with('.') && is_swap)
}

/// The tag that begins the hidden request by which `init --from` asks a person to finish a part or
/// a source.
pub const UNFINISHED_MARK: &str = "<totem-if name=\"PART_UNFINISHED\">";
