//! Matches paths against patterns, in the dialect of each generator. Each pattern is compiled once.

use globset::{GlobBuilder, GlobMatcher};

/// The rules by which a generator reads a pattern.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    /// Ruby's `fnmatch`, for Jekyll's `exclude`: `*` crosses folders, and braces are plain text.
    Fnmatch,
    /// As in a shell: `*` stays within one name, and `**/` is any number of folders.
    Shell,
    /// Hugo's: `*` stays within one name, `**` crosses folders anywhere, and case does not matter.
    Hugo,
    /// Zola's: `*` crosses folders, and `**/` may also be no folder at all.
    Zola,
}

/// A compiled pattern.
pub struct Glob(GlobMatcher);

impl Glob {
    /// Compiles a pattern. One that cannot be read is an error, since it may be all that keeps a
    /// file private.
    pub fn new(pattern: &str, dialect: Dialect) -> Result<Self, String> {
        let spelled = match dialect {
            Dialect::Fnmatch => with_single_stars(pattern).replace('{', "[{]").replace('}', "[}]"),
            Dialect::Hugo => with_crossing_stars(pattern),
            Dialect::Shell | Dialect::Zola => pattern.into(),
        };
        let glob = GlobBuilder::new(&spelled)
            .literal_separator(matches!(dialect, Dialect::Shell | Dialect::Hugo))
            .case_insensitive(dialect == Dialect::Hugo)
            .backslash_escape(true)
            .empty_alternates(true)
            .allow_unclosed_class(true)
            .build();
        let glob = glob.map_err(|cause| {
            format!("cannot read the pattern `{pattern}` in the old settings: {}", cause.kind())
        })?;
        Ok(Self(glob.compile_matcher()))
    }

    /// Compiles several patterns.
    pub fn all(patterns: &[&str], dialect: Dialect) -> Result<Vec<Self>, String> {
        patterns.iter().map(|pattern| Self::new(pattern, dialect)).collect()
    }

    /// Whether the pattern matches the whole text.
    pub fn matches(&self, text: &str) -> bool {
        self.0.is_match(text)
    }
}

fn with_single_stars(pattern: &str) -> String {
    let mut characters: Vec<char> = pattern.chars().collect();
    characters.dedup_by(|a, b| *a == '*' && *b == '*');
    characters.into_iter().collect()
}

/// The crate lets `**` cross folders only where it is a whole name. So any other, as in `**.md`, is
/// spelled out as a choice between the rest of one name and several names.
fn with_crossing_stars(pattern: &str) -> String {
    let names = pattern
        .split('/')
        .map(|name| if name == "**" { name.into() } else { name.replace("**", "{*,*/**/*}") });
    names.collect::<Vec<String>>().join("/")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_dialect_has_its_own_stars_and_braces() {
        for (dialect, pattern, text, matches) in [
            (Dialect::Fnmatch, "*.bak", "a/b.bak", true),
            (Dialect::Fnmatch, "**/*.bak", "b.bak", false),
            (Dialect::Fnmatch, "n[0-9].md", "n4.md", true),
            (Dialect::Fnmatch, "{a,b}", "a", false),
            (Dialect::Fnmatch, "a[", "a[", true),
            (Dialect::Shell, "*/b", "a/a/b", false),
            (Dialect::Hugo, "/A/*", "/a/b", true),
            (Dialect::Hugo, "/a/*", "/a/b/c", false),
            (Dialect::Hugo, "/**.md", "/a/b/c.md", true),
            (Dialect::Hugo, "{/a**,/b/**}", "/ab/c", true),
            (Dialect::Hugo, "{/a/**,/b/**}", "/a/b/c", true),
            (Dialect::Zola, "*.{psd,xcf}", "a/b.xcf", true),
        ] {
            assert_eq!(Glob::new(pattern, dialect).unwrap().matches(text), matches, "{pattern}");
        }
    }
}
