//! The links by which other generators name a source file, and not its address.
//!
//! Hugo writes `{{< ref "blog/tides.md" >}}`, Jekyll `{% post_url 2024-01-15-tides %}`, and Zola
//! `@/blog/tides.md`. A build, `lint --fix` and `init --from` all resolve these here. Each brings
//! its own index of files, since the import looks in the old site and the others in the new one.

use super::template_tag::TemplateTag;
use crate::text::url;

/// The template tags whose first argument names a source.
const TAGS: [&str; 4] = ["ref", "relref", "post_url", "link"];

/// A link that names a source file.
#[derive(Clone, Copy)]
pub struct Reference<'a> {
    /// The file's path or name. It is empty in a link to a heading of the same source.
    pub path: &'a str,
    /// The query and the fragment, such as `#low-water`.
    pub suffix: &'a str,
}

impl<'a> Reference<'a> {
    /// Takes apart what stands in a tag's argument, or after Zola's `@`.
    pub fn new(written: &'a str) -> Self {
        let (path, suffix) = url::split_suffix(written);
        Self { path, suffix }
    }

    /// Returns the reference in a template tag, if it is one of those that name a source.
    pub fn in_tag(tag: &TemplateTag<'a>) -> Option<Self> {
        if !TAGS.contains(&tag.name) {
            return None;
        }
        // Jekyll takes all of the tag for the name, which may have spaces.
        if ["post_url", "link"].contains(&tag.name) && !tag.rest.contains(['"', '\'']) {
            return Some(Self::new(tag.rest));
        }
        let (_, written) = *tag.arguments()?.first()?;
        Some(Self::new(written))
    }

    /// Returns the reference in the decoded path of an ordinary link, if that begins with `@/`.
    pub fn in_path(path: &'a str) -> Option<Self> {
        Some(Self { path: path.strip_prefix("@/")?, suffix: "" })
    }

    /// Calls `look_up` with each path that may be meant, and returns the first thing that it finds.
    ///
    /// The path is first taken as it is written. Next it is tried in `_posts`, from which Jekyll's
    /// `post_url` counts. Last it is tried without its first folder, since `_posts` has taken the
    /// place of a folder such as `blog`.
    pub fn resolve<T>(self, look_up: impl Fn(&str) -> Option<T>) -> Option<T> {
        if let Some(found) =
            look_up(self.path).or_else(|| look_up(&format!("_posts/{}", self.path)))
        {
            return Some(found);
        }
        let (_first_folder, rest) = self.path.trim_start_matches('/').split_once('/')?;
        look_up(rest)
    }
}

/// Encodes a path as a URL that can also stand between the parentheses of a Markdown link.
pub fn encode_for_link(path: &str) -> String {
    url::encode_path(path).replace('(', "%28").replace(')', "%29")
}
