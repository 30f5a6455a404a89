//! Turns names into the form that they have in ids. Changing these rules breaks readers' links.

use unicode_normalization::char::is_combining_mark;

use super::nfc;

/// The longest slug in a new file's name. It leaves room for a date and the extension.
const FILE_SLUG_BYTES: usize = 120;

/// Returns a name in lower case with hyphens, such as `salt-pepper` for "Salt & Pepper". Letters
/// and digits of any script stay, and apostrophes are dropped.
pub fn slug(name: &str) -> String {
    let mut slug = String::with_capacity(name.len());
    let mut in_word = false;
    for character in nfc(&name.to_lowercase()).chars() {
        // Vowel signs in Indic scripts and Thai are marks, but so is an emoji's variation selector.
        let is_sign = in_word && !character.is_ascii() && is_combining_mark(character);
        if character.is_alphanumeric() || is_sign {
            if !in_word && !slug.is_empty() {
                slug.push('-');
            }
            slug.push(character);
            in_word = true;
        } else if !matches!(character, '\'' | '’') {
            in_word = false;
        }
    }
    slug
}

/// Returns a title's slug for the name of a new file, or `None` if it has no letter or digit.
pub fn file_slug(title: &str) -> Option<String> {
    let slug = slug(title);
    let shortened = slug[..slug.floor_char_boundary(FILE_SLUG_BYTES)].trim_end_matches('-');
    super::non_empty(shortened.to_owned())
}

/// Returns the id of a heading, without its section's prefix.
pub fn heading_slug(text: &str) -> String {
    super::non_empty(slug(text)).unwrap_or("heading".into())
}

/// Returns a tag's slug, which keeps `C`, `C++` and `C#` apart and is never empty.
pub fn tag_slug(name: &str) -> String {
    let spelled = name.trim_start_matches('#').replace('+', " plus ").replace('#', " sharp ");
    let slug = slug(&spelled);
    if !slug.is_empty() {
        return slug;
    }
    let code_points: Vec<String> = name.chars().map(|c| format!("{:x}", c as u32)).collect();
    code_points.join("-")
}

/// Returns the id for a page's path: the path as it was typed, with hyphens for spaces.
pub fn page_id(path: &str) -> String {
    nfc(path).replace(char::is_whitespace, "-")
}

/// Returns a key that is equal for all spellings of one tag. `Low Water` is the same tag as
/// `low-water`, but `.NET` is not `NET`.
pub fn tag_key(name: &str) -> String {
    let name = name.trim_start_matches('#').trim();
    let inner = name.trim_matches(|c: char| !c.is_alphanumeric());
    let (before, after) =
        if inner.is_empty() { ("", "") } else { name.split_once(inner).unwrap_or_default() };
    let within = inner.chars().filter(is_symbol).filter(|c| !"-–_./,:'’&+#".contains(*c));
    let signs = before
        .chars()
        .filter(is_symbol)
        .chain([' '])
        .chain(within)
        .chain([' '])
        .chain(after.chars().filter(is_symbol));
    tag_slug(name).chars().chain([' ']).chain(signs.filter(|c| !"+#".contains(*c))).collect()
}

fn is_symbol(c: &char) -> bool {
    !c.is_alphanumeric() && !c.is_whitespace() && !is_combining_mark(*c)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slugs_keep_every_script() {
        for (name, expected) in [
            ("Salt & Pepper", "salt-pepper"),
            ("It's Rust’s 1.0!", "its-rusts-1-0"),
            ("Cre\u{300}me", "crème"),
            ("हिन्दी ब्लॉग", "हिन्दी-ब्लॉग"),
            ("東京、タワー", "東京-タワー"),
            ("❤\u{FE0F} you", "you"),
        ] {
            assert_eq!(slug(name), expected);
        }
    }

    #[test]
    fn tags_of_symbols_stay_apart() {
        let slugs = ["C", "C++", "C#", "#moss", "🌿"].map(tag_slug);
        assert_eq!(slugs, ["c", "c-plus-plus", "c-sharp", "moss", "1f33f"]);
    }
}
