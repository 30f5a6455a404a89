//! Colours code, by giving each of its bytes a class.
//!
//! totem's own [`lexer`] does that for the common languages, and syntect's [`grammars`] for the
//! rest. Neither hands back any text, so neither can change the code.

mod grammars;
pub mod lexer;

use std::ops::Range;

use crate::cache::Cache;
use crate::limits::HIGHLIGHT_BYTES;
use crate::text::escape;

/// The kind of token to which a byte belongs. Its letter, after an `h`, is its class in HTML, and
/// `theme/code.css` gives that a colour.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub enum Class {
    Plain = b' ',
    Comment = b'c',
    String = b's',
    /// A number, or a constant such as `true`.
    Constant = b'n',
    Keyword = b'k',
    Function = b'f',
    Type = b't',
    /// A line that a diff removes.
    Deleted = b'd',
    /// The prompt of a terminal, which is not copied with the code.
    Prompt = b'p',
}

/// The text of a fence, and the language that it names, in lower case.
pub struct Block {
    pub language: String,
    pub code: String,
}

/// Returns the class of each byte, for each of a source's blocks. It is `None` for a block that
/// stays plain.
pub fn classes(blocks: &[Block], cache: &Cache) -> Vec<Option<Vec<Class>>> {
    let mut all = vec![None; blocks.len()];
    let mut others = Vec::new();
    for (index, block) in blocks.iter().enumerate() {
        if block.code.len() > HIGHLIGHT_BYTES {
            continue;
        }
        match lexer::scan_block(lexer_name(&block.language), &block.code) {
            Some(scanner) => all[index] = Some(scanner.finish()),
            None => others.push((index, block)),
        }
    }
    for (index, classes) in grammars::classes(others, cache) {
        all[index] = Some(classes);
    }
    all
}

/// Returns the lexer's name for a language. `diff-js` is a diff, of JavaScript.
fn lexer_name(language: &str) -> &str {
    match language.split_once(['-', '_']) {
        Some(("diff", _)) => "diff",
        _ => language,
    }
}

/// Appends a range of the code as HTML. Each run of one class becomes a `<span>`.
pub fn push_html(html: &mut String, code: &str, classes: &[Class], range: Range<usize>) {
    let mut start = range.start;
    while start < range.end {
        let class = classes[start];
        let length = classes[start..range.end].iter().take_while(|next| **next == class).count();
        // A character whose bytes differ in class has that of its first.
        let end = code.ceil_char_boundary(start + length);
        if class == Class::Plain {
            escape::push_text(html, &code[start..end]);
        } else {
            html.push_str("<span class=\"h");
            html.push(char::from(class as u8));
            html.push_str("\">");
            escape::push_text(html, &code[start..end]);
            html.push_str("</span>");
        }
        start = end;
    }
}
