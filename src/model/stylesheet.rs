//! Reads a CSS file of the site, and finds the files that it refers to.

use super::context::Context;
use super::id::FileId;
use crate::diagnostic::{Finding, Sink};
use crate::syntax::Span;
use crate::syntax::css::{self, Mention};
use crate::text::{nfc, splice, url};

/// The text of a CSS file, with the span of each URL in it and the file that the URL leads to.
pub struct Stylesheet {
    pub text: String,
    pub urls: Vec<(Span, Option<FileId>)>,
}

impl Stylesheet {
    /// Returns the text with each URL replaced by what `rewrite` gives for it. `None` leaves a URL
    /// as it is.
    pub fn with_urls<E>(
        &self,
        mut rewrite: impl FnMut(&str, Option<FileId>) -> Result<Option<String>, E>,
    ) -> Result<String, E> {
        let mut replacements = Vec::new();
        for (span, found) in &self.urls {
            if let Some(address) = rewrite(&css::unescape(span.of(&self.text)), *found)? {
                replacements.push((span.range(), url::encode_for_css(&address).into_owned()));
            }
        }
        Ok(splice(&self.text, replacements))
    }
}

/// Reads a CSS file. Its URLs are resolved from its place in the output, since the file is copied
/// there as it is.
pub fn read(cx: Context, file: FileId) -> Result<Stylesheet, Finding> {
    let text = cx.sources.text(file, &Sink::default())?;
    let own_path = cx.sources[file].output_path();
    let find = |span: Span| {
        let address = css::unescape(span.of(&text));
        let path = url::decode(url::split_suffix(&address).0);
        let folder = if path.starts_with('/') { "" } else { own_path.folder() };
        let found = cx.sources.find_in_output(&nfc(&url::join(folder, &path)?));
        found.filter(|found| !url::is_absolute(&address) && !cx.sources[*found].is_source)
    };
    let is_fetched = |span: &Span| {
        !span.range().is_empty()
            && !span.of(&text).starts_with('#')
            && !span.of(&text).starts_with("data:")
    };
    let spans = css::mentions(&text)
        .into_iter()
        .filter(|(mention, _)| *mention != Mention::Id)
        .map(|(_, span)| span);
    let urls = spans.filter(is_fetched).map(|span| (span, find(span))).collect();
    Ok(Stylesheet { text, urls })
}
