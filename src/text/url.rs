//! Encodes, decodes, splits and joins URLs, and paths that have `/` between their names.

use std::borrow::Cow;
use std::path::{MAIN_SEPARATOR, Path};

use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};

use super::strip_prefix_any_case;

/// The characters that a browser encodes in a fragment before it looks for the id.
const BROWSER: &AsciiSet = &CONTROLS.add(b' ').add(b'"').add(b'<').add(b'>').add(b'`');
const WRITTEN: &AsciiSet = &BROWSER.add(b'\\').add(b'^').add(b'|');
const FRAGMENT: &AsciiSet =
    &WRITTEN.add(b'%').add(b'#').add(b'[').add(b']').add(b'{').add(b'}').add(b'\'');
const PATH: &AsciiSet = &FRAGMENT.add(b'?').add(b':');
const QUERY: &AsciiSet = &FRAGMENT.add(b'&').add(b'=').add(b'+').add(b'?').add(b';');
const CSS: &AsciiSet = &WRITTEN.add(b'(').add(b')').add(b'\'');

/// Encodes a file's path for a URL. Each `/` stays.
pub fn encode_path(path: &str) -> Cow<'_, str> {
    utf8_percent_encode(path, PATH).into()
}

/// Encodes an id for the fragment of a URL.
pub fn encode_fragment(id: &str) -> Cow<'_, str> {
    utf8_percent_encode(id, FRAGMENT).into()
}

/// Encodes a text for one value in the query of a URL.
pub fn encode_query_value(value: &str) -> Cow<'_, str> {
    utf8_percent_encode(value, QUERY).into()
}

/// Makes a URL that an author wrote valid. Its structure, its escapes and any placeholder are left
/// alone.
pub fn encode_written(url: &str) -> Cow<'_, str> {
    utf8_percent_encode(url, WRITTEN).into()
}

/// Makes a whole URL safe inside `url()`, with quotes or without.
pub fn encode_for_css(url: &str) -> Cow<'_, str> {
    utf8_percent_encode(url, CSS).into()
}

/// Returns a fragment as a browser encodes it. A browser also looks for an id of that spelling,
/// which can stand for one with spaces.
pub fn encode_as_browser(fragment: &str) -> Cow<'_, str> {
    utf8_percent_encode(fragment, BROWSER).into()
}

/// Decodes the `%` escapes. A text that would not be UTF-8 afterwards stays as it is.
pub fn decode(text: &str) -> Cow<'_, str> {
    if !text.contains('%') {
        return text.into();
    }
    percent_decode_str(text).decode_utf8().unwrap_or(text.into())
}

/// Whether the URL has a scheme or a host, and so names nothing in the site's folders.
pub fn is_absolute(url: &str) -> bool {
    let scheme = url.bytes().take_while(is_in_scheme).count();
    let has_scheme =
        url.starts_with(|c: char| c.is_ascii_alphabetic()) && url[scheme..].starts_with(':');
    has_scheme || url.starts_with("//")
}

fn is_in_scheme(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || b"+-.".contains(byte)
}

/// Returns what follows `http://`, `https://` or `//`, if the URL begins with one of them.
pub fn web_address(url: &str) -> Option<&str> {
    let rest = strip_prefix_any_case(url, "https:").or_else(|| strip_prefix_any_case(url, "http:"));
    rest.unwrap_or(url).strip_prefix("//")
}

/// Returns the scheme and the host of a web address. The text is empty for any other URL.
pub fn origin(url: &str) -> &str {
    web_address(url)
        .map_or("", |rest| &url[..url.len() - rest.len() + rest.find('/').unwrap_or(rest.len())])
}

/// Whether `url` is on the web, and not under the site's own address.
pub fn is_external(url: &str, site: Option<&str>) -> bool {
    web_address(url).is_some() && site.and_then(|site| below(url, site)).is_none()
}

/// Returns what follows the site's address in `url`, if the URL begins with that address.
pub fn below<'a>(url: &'a str, site: &str) -> Option<&'a str> {
    let address = web_address(url)?;
    let site = web_address(site)?;
    if let Some(rest) = strip_prefix_any_case(address, site) {
        return (rest.is_empty() || rest.starts_with(['/', '#', '?'])).then_some(rest);
    }
    // Letters beyond ASCII may be written as they are, with `%`, or in a host as `xn--`.
    let is_coded = |at: usize| site[at..].starts_with('%') || site[..at].ends_with("xn-");
    if !memchr::memchr2_iter(b'%', b'-', site.as_bytes()).any(is_coded) {
        return None;
    }
    let path = split_suffix(address).0;
    let end = path
        .match_indices('/')
        .nth(site.matches('/').count())
        .map_or(path.len(), |(slash, _)| slash);
    (decoded_address(&address[..end]) == decoded_address(site)).then_some(&address[end..])
}

/// Returns a host and a path in lower case, with `%` escapes and `xn--` labels decoded.
fn decoded_address(text: &str) -> String {
    let text = decode(text).to_lowercase();
    let (host, path) = text.split_at(text.find('/').unwrap_or(text.len()));
    Vec::from_iter(host.split('.').map(decoded_label)).join(".") + path
}

fn decoded_label(label: &str) -> String {
    label
        .strip_prefix("xn--")
        .and_then(|coded| punycode::decode(coded).ok())
        .unwrap_or(label.into())
}

/// Splits a URL into its path, and the query and fragment that follow it.
pub fn split_suffix(url: &str) -> (&str, &str) {
    url.split_at(url.find(['?', '#']).unwrap_or(url.len()))
}

/// Returns a file's path from `root`, with `/` between folders on every system.
pub fn relative(root: &Path, file: &Path) -> String {
    file.strip_prefix(root).unwrap_or(file).to_string_lossy().replace(MAIN_SEPARATOR, "/")
}

/// Splits a path into its folder and its last name. The folder is empty if the path has no `/`.
pub fn split_name(path: &str) -> (&str, &str) {
    path.bytes()
        .rposition(|byte| byte == b'/')
        .map_or(("", path), |slash| (&path[..slash], &path[slash + 1..]))
}

/// Whether a path lies in a folder, at any depth. `a/b` lies in `a`, and `ab/c` does not.
pub fn is_in_folder(path: &str, folder: &str) -> bool {
    path.strip_prefix(folder).is_some_and(|rest| rest.starts_with('/'))
}

/// Splits a path at the dot before its extension. The extension is empty if there is none.
pub fn split_extension(path: &str) -> (&str, &str) {
    match path.bytes().rposition(|byte| matches!(byte, b'.' | b'/')) {
        Some(dot)
            if dot > 0 && path.as_bytes()[dot] == b'.' && path.as_bytes()[dot - 1] != b'/' =>
        {
            (&path[..dot], &path[dot + 1..])
        }
        _ => (path, ""),
    }
}

/// Returns a file's name without its folder and its extension.
pub fn stem(path: &str) -> &str {
    split_extension(split_name(path).1).0
}

/// Whether the path ends in one of these extensions, in any letter case.
pub fn has_extension(path: &str, extensions: &[&str]) -> bool {
    let extension = split_extension(path).1;
    extensions.iter().any(|known| known.eq_ignore_ascii_case(extension))
}

/// Returns the path that `path` leads to from `folder`, or `None` if it climbs above the root.
pub fn join(folder: &str, path: &str) -> Option<String> {
    let mut joined = String::with_capacity(folder.len() + path.len() + 1);
    for name in folder.split('/').chain(path.split('/')) {
        match name {
            "" | "." => {}
            ".." if joined.is_empty() => return None,
            ".." => joined.truncate(joined.rfind('/').unwrap_or(0)),
            _ if joined.is_empty() => joined.push_str(name),
            _ => joined.extend(["/", name]),
        }
    }
    Some(joined)
}

/// Returns a path without the `/`, `./` and `../` at its start, as a browser takes it at the root.
pub fn from_root(mut path: &str) -> &str {
    while let Some(shorter) = ["/", "./", "../"].iter().find_map(|start| path.strip_prefix(start)) {
        path = shorter;
    }
    path
}

/// Returns the relative path from `folder` to `destination`, both of which count from the root.
pub fn path_from(folder: &str, destination: &str) -> String {
    let own: Vec<&str> = folder.split('/').filter(|name| !name.is_empty()).collect();
    let theirs: Vec<&str> = destination.split('/').collect();
    let shared = own.iter().zip(&theirs[..theirs.len() - 1]).take_while(|(a, b)| a == b).count();
    "../".repeat(own.len() - shared) + &theirs[shared..].join("/")
}

/// Whether the path, taken from a folder, stays in that folder and out of its `.git`.
pub fn is_contained(path: &str) -> bool {
    let escapes_on_windows = cfg!(windows) && path.contains(['\\', ':']);
    !escapes_on_windows && has_plain_names(path)
}

/// Whether the path has no empty name, `.`, `..` or `.git` in it. Unlike [`is_contained`], this is
/// the same on every system.
pub fn has_plain_names(path: &str) -> bool {
    !path.contains('\0') && path.split('/').all(is_plain_name)
}

fn is_plain_name(name: &str) -> bool {
    !matches!(name, "" | "." | "..") && !name.eq_ignore_ascii_case(".git")
}

/// Whether a reader could type the address from this text, as with `example.org` for
/// `https://example.org/`.
pub fn is_spelled_by(address: &str, text: &str) -> bool {
    // Most links have words for their text, and this test spares decoding those.
    !text.trim().contains(' ') && as_typed(address) == as_typed(text)
}

fn as_typed(url: &str) -> Cow<'_, str> {
    let url = url.trim();
    decode(web_address(url).unwrap_or(url).trim_end_matches('/'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn external_means_outside_the_sites_path() {
        let site = Some("https://example.org/log");
        for url in [
            "https://example.org/log",
            "HTTP://Example.org/log/a",
            "//example.org/log#a",
            "mailto:a@b",
        ] {
            assert!(!is_external(url, site), "{url}");
        }
        for url in ["https://example.org/logs", "https://example.org/", "//example.com"] {
            assert!(is_external(url, site), "{url}");
        }
    }

    #[test]
    fn a_joined_path_cannot_leave_the_root() {
        assert_eq!(join("a/b", "../c/./d").as_deref(), Some("a/c/d"));
        assert_eq!(join("a", "../../secret"), None);
    }
}
