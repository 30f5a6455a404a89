//! Collects the HTML that is made from Markdown, with the marks that lead back to the source.

use super::attributes::Attributes;
use crate::model::template::{IdOrigin, Mark};
use crate::syntax::placeholder;
use crate::text::escape;

/// The HTML so far, and its marks. Offsets into the source count from the start of its content.
pub struct Html {
    pub text: String,
    pub marks: Vec<Mark>,
}

impl Html {
    fn mark(&mut self, source: usize, verbatim: bool) {
        self.marks.push(Mark {
            html: self.text.len() as u32,
            source: source as u32,
            verbatim,
            id_origin: IdOrigin::Usual,
        });
    }

    /// Records that the HTML from here on stands for the Markdown at the offset `source`.
    pub fn begin(&mut self, source: usize) {
        self.mark(source, false);
    }

    /// Adds HTML that totem writes itself.
    pub fn push(&mut self, markup: &str) {
        if let Some(last) = self.marks.last().filter(|last| last.verbatim) {
            self.begin(last.source as usize);
        }
        self.text.push_str(markup);
    }

    /// Adds an attribute, with its value escaped.
    pub fn push_attribute(&mut self, name: &str, value: &str) {
        self.text.extend([" ", name, "=\"", &escape::attribute(value), "\""]);
    }

    /// Adds the author's own HTML, which stands at the offset `source` if that is known.
    pub fn push_verbatim(&mut self, source: Option<usize>, html: &str) {
        if let Some(source) = source {
            self.mark(source, true);
        }
        self.text.push_str(html);
    }

    /// Adds `source[range]` as escaped text. Whatever may be a placeholder gets a mark, so that a
    /// finding can point at it.
    pub fn push_prose(&mut self, source: &str, range: std::ops::Range<usize>) {
        let mut copied = range.start;
        for start in memchr::memchr2_iter(b'{', b'<', source[range.clone()].as_bytes())
            .map(|found| range.start + found)
        {
            escape::push_text(&mut self.text, &source[copied.min(start)..start]);
            copied = copied.max(start);
            let is_escaped = source[..start].ends_with('\\');
            match placeholder::at(source, start).filter(|found| found.end() <= range.end) {
                Some(_) if is_escaped => {
                    self.text.push_str(if source[start..].starts_with('{') {
                        "&#123;"
                    } else {
                        "&lt;"
                    });
                    copied += 1;
                }
                Some(found) => {
                    self.push_verbatim(Some(start), found.of(source));
                    copied = found.end();
                }
                None if source[start..].starts_with('{') => self.begin(start),
                None => {}
            }
        }
        escape::push_text(&mut self.text, &source[copied..range.end]);
    }

    /// Adds an empty element with an id.
    pub fn anchor(&mut self, source: usize, id: &str, id_origin: IdOrigin) {
        self.marks.push(Mark {
            html: self.text.len() as u32,
            source: source as u32,
            verbatim: false,
            id_origin,
        });
        self.text.extend(["<span id=\"", id, "\"></span>"]);
        self.begin(source);
    }

    /// Gives attributes to the tag that was written at `start`, for the Markdown at `source`.
    pub fn add_attributes(&mut self, start: usize, source: usize, attributes: &Attributes) {
        let Some(mut end) = self.text[start..].find('>').map(|length| start + length) else {
            return;
        };
        let mut new = String::new();
        for (name, value) in &attributes.pairs {
            let own = self.text[start..end]
                .find(&format!(" {name}=\""))
                .map(|at| start + at + name.len() + 3);
            let (at, length, added) =
                match own.and_then(|at| Some((at, self.text[at..].find('"')?))) {
                    Some((at, _)) if name == "class" => {
                        (at, 0, format!("{} ", escape::attribute(value)))
                    }
                    Some((at, length)) => (at, length, escape::attribute(value).into()),
                    None => {
                        new.extend([" ", name, "=\"", &escape::attribute(value), "\""]);
                        continue;
                    }
                };
            self.splice(at, length, &added);
            end = end + added.len() - length;
        }
        self.splice(end, 0, &new);
        if attributes.has("id") {
            let mark = |html: usize, id_origin: IdOrigin| Mark {
                html: html as u32,
                source: source as u32,
                verbatim: false,
                id_origin,
            };
            let place = self.marks.partition_point(|mark| mark.html as usize <= start);
            self.marks.splice(
                place..place,
                [mark(start, IdOrigin::Given), mark(start + 1, IdOrigin::Usual)],
            );
        }
    }

    /// Replaces `length` bytes at `at`, which lies in the last block.
    pub fn splice(&mut self, at: usize, length: usize, markup: &str) {
        self.text.replace_range(at..at + length, markup);
        for mark in self.marks.iter_mut().rev().take_while(|mark| mark.html as usize > at) {
            mark.html = (mark.html as usize + markup.len() - length) as u32;
        }
    }
}

/// Escapes a text, such as one of totem's words, for HTML, and so that no placeholder will be found
/// in it.
pub fn as_word(text: &str) -> String {
    escape::attribute(text).replace('{', "&#123;")
}
