//! Works out the addresses that Jekyll's and Hugo's permalink patterns, such as `/:year/:title/`,
//! give to a post.

use foldhash::HashSet;
use unicode_normalization::char::is_combining_mark;

use crate::names::HTML;
use crate::read::date::Date;
use crate::read::name::Name;
use crate::text::url::{has_extension, split_name};

/// Jekyll's named styles, each with the pattern that it stands for.
const STYLES: [(&str, &str); 5] = [
    ("date", "/:categories/:year/:month/:day/:title:output_ext"),
    ("pretty", "/:categories/:year/:month/:day/:title/"),
    ("ordinal", "/:categories/:year/:y_day/:title:output_ext"),
    ("weekdate", "/:categories/:year/W:week/:short_day/:title:output_ext"),
    ("none", "/:categories/:title:output_ext"),
];
/// The tokens for the date, each followed by its strftime format. The numbers, such as `2006`, are
/// Go's layouts, which Hugo takes.
const DATES: &str = "year %Y month %m day %d short_year %y i_month %-m i_day %-d short_month %b long_month %B y_day %j \
    w_year %G week %V w_day %u short_day %a long_day %A hour %H minute %M second %S monthname %B weekday %w \
    weekdayname %A yearday %-j 2006 %Y 06 %y 01 %m 1 %-m 02 %d 2 %-d";
/// Jekyll's tokens that are no part of the date.
const JEKYLL: [&str; 7] =
    ["title", "slug", "name", "categories", "slugified_categories", "collection", "output_ext"];
/// Hugo's tokens that are no part of the date.
const HUGO: [&str; 10] = [
    "title",
    "slug",
    "filename",
    "contentbasename",
    "slugorfilename",
    "slugorcontentbasename",
    "section",
    "sections",
    "sectionslug",
    "sectionslugs",
];

/// The facts about a post that a pattern can ask for.
#[derive(Clone)]
pub struct Post<'a> {
    pub date: Date,
    pub name: &'a Name,
    pub title: Option<&'a str>,
    pub slug: Option<&'a str>,
    pub categories: Vec<String>,
    /// The top folder in which Hugo had the post.
    pub section: &'a str,
}

/// Splits a pattern into pairs of a token and the text after it. The first pair's token is empty.
fn pieces(pattern: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut pieces = STYLES
        .iter()
        .find(|(name, _)| *name == pattern)
        .map_or(pattern, |(_, pattern)| pattern)
        .split(':');
    let first = pieces.next().map(|text| ("", text));
    first.into_iter().chain(pieces.map(|piece| {
        let length =
            piece.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(piece.len());
        piece.split_at(piece[..length].trim_end_matches('_').len())
    }))
}

fn date_format(token: &str) -> Option<&'static str> {
    DATES.split(' ').skip_while(|word| *word != token).nth(1)
}

/// Checks that every token of a pattern is known. The error is a message for the user.
pub fn check(pattern: &str) -> Result<(), String> {
    for (token, _) in pieces(pattern).skip(1) {
        if date_format(token).is_none() && !JEKYLL.contains(&token) && !HUGO.contains(&token) {
            return Err(format!("neither Jekyll nor Hugo has the token `:{token}`"));
        }
    }
    Ok(())
}

impl Post<'_> {
    /// Returns the address that Jekyll gives the post, or `None` if Jekyll lacks one of the tokens.
    pub fn jekyll_address(&self, pattern: &str) -> Option<String> {
        self.fill_in(pattern, Self::jekyll_token)
    }

    /// Returns the address that Hugo gives the post, or `None` if Hugo lacks one of the tokens.
    pub fn hugo_address(&self, pattern: &str) -> Option<String> {
        Some(self.fill_in(pattern, Self::hugo_token)?.to_lowercase())
    }

    /// Returns the address that Hexo gives the post, or `None` if the pattern has no `:name`. That
    /// token is the file's name with its capitals, and no other generator has it for every post.
    pub fn hexo_address(&self, pattern: &str) -> Option<String> {
        let has_name = pieces(pattern).any(|(token, _)| token == "name");
        if has_name { self.fill_in(pattern, Self::hexo_token) } else { None }
    }

    /// Replaces each token of the pattern. `value_of` gives those that are no part of the date.
    fn fill_in(
        &self,
        pattern: &str,
        value_of: fn(&Self, &str) -> Option<String>,
    ) -> Option<String> {
        let mut address = String::new();
        for (token, text) in pieces(pattern) {
            if let Some(format) = date_format(token) {
                address += &self.date.format(format).to_string();
            } else if !token.is_empty() {
                address += &value_of(self, token)?;
            }
            address += text;
        }
        let names: Vec<&str> = address.split('/').filter(|name| !name.is_empty()).collect();
        Some(names.join("/") + if address.ends_with('/') { "/" } else { "" })
    }

    fn jekyll_token(&self, token: &str) -> Option<String> {
        let slug = self.slug.unwrap_or(&self.name.words);
        Some(match token {
            "title" => hyphenated(slug, "._~!$&'()+,;=@"),
            "slug" => hyphenated(slug, "").to_lowercase(),
            "name" => hyphenated(split_name(&self.name.path).1, "").to_lowercase(),
            "categories" => joined_categories(self, &|name| name.into()),
            "slugified_categories" => joined_categories(self, &|name| hyphenated(name, "")),
            "collection" => "posts".into(),
            "output_ext" => ".html".into(),
            _ => return None,
        })
    }

    fn hexo_token(&self, token: &str) -> Option<String> {
        (token == "name").then(|| split_name(&self.name.path).1.into())
    }

    fn hugo_token(&self, token: &str) -> Option<String> {
        let path = if self.name.is_index || self.name.words.starts_with("index.") {
            split_name(&self.name.path).0
        } else {
            &self.name.path
        };
        let file = split_name(path).1;
        let title = self.title.map(|title| title.replace('/', "-"));
        Some(sanitised(match token {
            "title" => title.as_deref()?,
            "slug" => self.slug.or(title.as_deref())?,
            "filename" | "contentbasename" => file,
            "slugorfilename" | "slugorcontentbasename" => self.slug.unwrap_or(file),
            "section" | "sectionslug" | "sections" | "sectionslugs" => self.section,
            _ => return None,
        }))
    }
}

fn joined_categories(post: &Post, write: &dyn Fn(&str) -> String) -> String {
    let mut seen = HashSet::default();
    Vec::from_iter(
        post.categories
            .iter()
            .map(|name| write(name).to_lowercase())
            .filter(|name| seen.insert(name.clone())),
    )
    .join("/")
}

/// Returns the text as Jekyll writes a slug. Each run of characters other than letters, digits and
/// `kept` becomes a hyphen.
pub fn hyphenated(text: &str, kept: &str) -> String {
    let words =
        text.split(|c: char| !c.is_alphanumeric() && !is_combining_mark(c) && !kept.contains(c));
    Vec::from_iter(words.filter(|word| !word.is_empty())).join("-")
}

/// Returns the text as Hugo writes a path. Most punctuation is dropped, and white space becomes a
/// hyphen unless one is there.
pub fn sanitised(text: &str) -> String {
    let mut path = String::new();
    let mut follows_space = false;
    for character in text.chars() {
        if character.is_alphanumeric()
            || is_combining_mark(character)
            || "./\\_#+~-@".contains(character)
        {
            path.extend((std::mem::take(&mut follows_space) && character != '-').then_some('-'));
            path.push(character);
        } else if character.is_whitespace() && !path.is_empty() && !path.ends_with('-') {
            follows_space = true;
        }
    }
    path
}

/// Returns the file that Jekyll writes for an address: `blog/tides.html` for `blog/tides`.
pub fn jekyll_file(address: &str) -> String {
    let is_whole = address.is_empty() || address.ends_with('/') || has_extension(address, HTML);
    if is_whole { address.into() } else { format!("{address}.html") }
}

/// Returns the address with each `+` read as a space. Hugo decodes a pattern's result as if it were
/// a URL, so that "C++ tips" becomes `c-tips`.
pub fn without_plus(address: &str) -> String {
    let names = address.split('/').map(|name| name.trim_end_matches('#').replace('+', " "));
    Vec::from_iter(names.map(|name| sanitised(&name))).join("/")
}
