//! Tells what a file is to Jekyll, by its path alone.

use std::sync::LazyLock;

use regex::Regex;

use super::Config;
use crate::import::values;
use crate::text;
use crate::text::url::split_name;

/// Jekyll takes a file in `_posts` for a post only if it has such a name.
static POST_NAME: LazyLock<Regex> =
    LazyLock::new(|| text::pattern("^[0-9]{2,4}-[0-9]{1,2}-[0-9]{1,2}-"));

/// The kind of a file in a Jekyll site.
#[derive(Clone, Copy)]
pub enum Kind<'p> {
    /// A file in `_posts` or `_drafts`. `above` has the folders that hold that folder, with a slash
    /// at the end, and `inner` has the path below it.
    Post { above: &'p str, inner: &'p str },
    /// A file of the collection with this name.
    Document(&'p str),
    /// A page, or a file to copy.
    Other,
}

/// The kind of one file, and whether Jekyll builds it.
pub struct Role<'p> {
    pub kind: Kind<'p>,
    /// The path as links and `defaults` spell it, which is without the `collections_dir`.
    pub path: &'p str,
    /// Whether Jekyll read the file, and would write it unless a key says otherwise.
    pub is_built: bool,
}

impl<'p> Role<'p> {
    /// Works out a file's role. `whole` is its path from Jekyll's `source`.
    pub fn of(whole: &'p str, config: &Config) -> Self {
        let filter = &config.filter;
        let in_collections = whole.strip_prefix(&config.collections_folder);
        if let Some((above, inner)) = split_post(in_collections.unwrap_or(whole)) {
            let path = in_collections.unwrap_or(whole);
            let listed = &whole[..whole.len() - inner.len()];
            let (holder, name) = split_name(listed.trim_end_matches('/'));
            let is_built = in_collections.is_some()
                && name == "_posts"
                && filter.reaches_folder(holder)
                && filter.admits(whole, inner)
                && is_post_name(inner);
            return Self { kind: Kind::Post { above, inner }, path, is_built };
        }
        if let Some(path) = in_collections
            && let Some(name) = config.collection(path)
        {
            let output = format!("collections.{}.output", name.to_lowercase());
            let is_built = values::flag(&config.site, &output) == Some(true)
                && filter.admits(whole, &path[name.len() + "_/".len()..]);
            return Self { kind: Kind::Document(name), path, is_built };
        }
        Self { kind: Kind::Other, path: whole, is_built: filter.reaches_file(whole) }
    }

    /// Returns the name of the collection that holds the file, unless that is the one for posts.
    pub fn collection(&self) -> Option<&'p str> {
        if let Kind::Document(name) = self.kind { Some(name) } else { None }
    }

    /// Returns the `type` by which `defaults` choose the file, if it has front matter.
    pub fn type_name(&self) -> &'p str {
        match self.kind {
            Kind::Post { .. } => "posts",
            Kind::Document(name) => name,
            Kind::Other => "pages",
        }
    }
}

/// Whether a path below `_posts` is that of a post. Jekyll enters no folder there whose name begins
/// with a dot.
fn is_post_name(inner: &str) -> bool {
    POST_NAME.is_match(split_name(inner).1) && !inner.split('/').any(|name| name.starts_with('.'))
}

/// Splits a path into what stands before `_posts/` or `_drafts/`, and what follows it.
fn split_post(path: &str) -> Option<(&str, &str)> {
    let splits = ["_posts/", "_drafts/"].into_iter().filter_map(|folder| path.split_once(folder));
    let whole_names = splits.filter(|(above, _)| above.is_empty() || above.ends_with('/'));
    whole_names.min_by_key(|(above, _)| above.len())
}
