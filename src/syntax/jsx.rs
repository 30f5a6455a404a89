//! Reads one tag of JSX, as MDX and Vue write them. An HTML tokeniser would end `<A b={c => d}>` at
//! its first `>`, and would put the name in lower case.

/// The length of the longest tag that is looked for.
const REACH: usize = 4096;

/// A start or end tag.
pub struct Tag<'t> {
    pub name: &'t str,
    pub attributes: Vec<(&'t str, Value<'t>)>,
    pub is_end: bool,
    pub is_self_closing: bool,
    pub length: usize,
}

/// The value of an attribute, without its quotes or its braces.
#[derive(Clone, Copy)]
pub enum Value<'t> {
    Text(&'t str),
    Expression(&'t str),
}

impl<'t> Tag<'t> {
    /// Reads the tag that the text begins with, if it begins with one.
    pub fn read(text: &'t str) -> Option<Self> {
        Self::read_in_quotes(text, 0)
    }

    /// Like [`Self::read`], for a tag whose further lines each begin with so many `>`.
    pub fn read_in_quotes(text: &'t str, depth: usize) -> Option<Self> {
        let text = &text[..text.floor_char_boundary(REACH)];
        let inner = text.strip_prefix('<')?;
        let is_end = inner.starts_with('/');
        let (name, mut rest) = split_name(&inner[usize::from(is_end)..])?;
        let mut attributes = Vec::new();
        loop {
            rest = without_margin(rest, depth);
            if let Some(after) = rest.strip_prefix("/>").or(rest.strip_prefix('>')) {
                let is_self_closing = rest.starts_with('/');
                let length = text.len() - after.len();
                return Some(Self { name, attributes, is_end, is_self_closing, length });
            }
            // `{...props}` has no name.
            let (key, after) = if rest.starts_with('{') { ("", rest) } else { split_name(rest)? };
            let (value, after) = match after.strip_prefix('=') {
                Some(written) => split_value(written)?,
                None if key.is_empty() => split_value(after)?,
                None => (Value::Text(""), after),
            };
            attributes.push((key, value));
            rest = after;
        }
    }

    /// Returns the text of an attribute, if it has one that needs no script to work it out.
    pub fn get(&self, name: &str) -> Option<&'t str> {
        self.attributes.iter().find(|(key, _)| *key == name)?.1.text()
    }
}

impl<'t> Value<'t> {
    /// Returns the text that the value stands for. Of an expression, that is known only if it is a
    /// number, a string, or a call with one string, such as `require('./a.png').default`.
    pub fn text(self) -> Option<&'t str> {
        let code = match self {
            Self::Text(text) => return Some(text),
            Self::Expression(code) => code.trim(),
        };
        match Vec::from_iter(code.split(['"', '\'', '`']))[..] {
            [number] if number.parse::<f64>().is_ok() => Some(number),
            ["", text, ""] => Some(text),
            [call, text, ")" | ").default"] if call.ends_with('(') => Some(text),
            _ => None,
        }
    }
}

/// Returns the text after its white space, and after the `>` of the quotations if a line ends
/// there.
fn without_margin(text: &str, depth: usize) -> &str {
    let mut rest = text.trim_ascii_start();
    if text[..text.len() - rest.len()].contains('\n') {
        for _ in 0..depth {
            rest = rest.strip_prefix('>').unwrap_or(rest).trim_ascii_start();
        }
    }
    rest
}

fn split_name(text: &str) -> Option<(&str, &str)> {
    let end = text.find(|c: char| !c.is_ascii_alphanumeric() && !"-_.:@#".contains(c))?;
    (end > 0).then(|| text.split_at(end))
}

fn split_value(text: &str) -> Option<(Value<'_>, &str)> {
    match text.chars().next()? {
        quote @ ('"' | '\'') => {
            let (value, rest) = text[1..].split_once(quote)?;
            Some((Value::Text(value), rest))
        }
        '{' => {
            let end = closing_brace(text)?;
            Some((Value::Expression(&text[1..end]), &text[end + 1..]))
        }
        _ => {
            let (value, rest) = text.split_at(text.find([' ', '\n', '>'])?);
            Some((Value::Text(value), rest))
        }
    }
}

/// Returns the offset of the brace that closes the one with which the text begins.
fn closing_brace(text: &str) -> Option<usize> {
    let mut depth = 0;
    for (offset, brace) in text.match_indices(['{', '}']) {
        depth += if brace == "{" { 1 } else { -1 };
        if depth == 0 {
            return Some(offset);
        }
    }
    None
}
