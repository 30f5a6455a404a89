//! Reads and compares language tags such as `de` and `zh-TW`.

/// The subtags that mean Chinese in its traditional characters, unless `hans` stands before them.
const TRADITIONAL: [&str; 4] = ["hant", "tw", "hk", "mo"];

/// Returns the tag in lower case and with hyphens, so that `pt_BR` equals `pt-br`.
pub fn plain(tag: &str) -> String {
    tag.trim().to_ascii_lowercase().replace('_', "-")
}

/// Returns a name that is equal for all tags that one reader can read: `de` for `de-AT`. Chinese in
/// traditional characters is `zh-hant`.
pub fn written_language(tag: &str) -> String {
    let tag = plain(tag);
    let mut subtags = tag.split('-');
    let base = subtags.next().unwrap_or_default();
    let is_traditional = subtags.next().is_some_and(|second| TRADITIONAL.contains(&second));
    if base == "zh" && is_traditional { "zh-hant".into() } else { base.into() }
}

/// Whether the text has up to three letters and then any subtags, as `pt-BR` does. An empty tag
/// says that the language is unknown.
pub fn is_valid(tag: &str) -> bool {
    let mut parts = tag.trim().split(['-', '_']);
    let base = parts.next().unwrap_or_default();
    base.len() <= 3
        && base.chars().all(|c| c.is_ascii_alphabetic())
        && parts.all(|part| !part.is_empty() && part.chars().all(|c| c.is_ascii_alphanumeric()))
}

/// Whether a tag is `wanted`, or a variety of it as `de-AT` is of `de`.
pub fn is_within(tag: &str, wanted: &str) -> bool {
    let wanted = plain(wanted);
    let is_variety = plain(tag)
        .strip_prefix(&wanted)
        .is_some_and(|rest| rest.is_empty() || rest.starts_with('-'));
    is_variety || written_language(tag) == wanted
}
