//! Finds the URLs of a `srcset`. It is split as the HTML standard says, so a URL may hold commas.

use super::Span;

/// Returns the span of each candidate's URL.
pub fn urls(srcset: &str) -> Vec<Span> {
    let is_space = |character: char| character.is_ascii_whitespace();
    let mut urls = Vec::new();
    let mut rest = srcset;
    loop {
        rest = rest.trim_start_matches(|character| is_space(character) || character == ',');
        if rest.is_empty() {
            return urls;
        }
        let (url, after) = rest.split_at(rest.find(is_space).unwrap_or(rest.len()));
        urls.push(Span::within(srcset, url.trim_end_matches(',')));
        rest = if url.ends_with(',') {
            after
        } else {
            after.split_once(',').map_or("", |(_, next)| next)
        };
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn commas_split_only_between_candidates() {
        let srcset = " a,b.png 1x,c.png, data:image/png;base64,AA 3x ,, ";
        let urls: Vec<&str> = super::urls(srcset).iter().map(|url| url.of(srcset)).collect();
        assert_eq!(urls, ["a,b.png", "c.png", "data:image/png;base64,AA"]);
    }
}
