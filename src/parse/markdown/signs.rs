//! A quick search that spares plain CommonMark the second look at its events.

use memchr::memmem;

use super::inline::REACH;

/// What a source may hold. A false alarm only costs time.
pub struct Signs {
    pub has_definitions: bool,
    pub needs_second_look: bool,
}

impl Signs {
    pub fn of(source: &str) -> Self {
        let bytes = source.as_bytes();
        let mut has_definitions = false;
        let mut is_odd = false;
        for at in memchr::memchr3_iter(b':', b'[', b']', bytes) {
            let (before, rest) = bytes.split_at(at);
            has_definitions |= matches!(rest, [b':', b' ' | b'\t', ..])
                && before.iter().rev().find(|byte| !b" >".contains(byte)) == Some(&b'\n');
            is_odd |= match rest {
                [b':', b'/', b'/', ..] => {
                    !before.ends_with(b"](https") && !before.ends_with(b"](http")
                }
                [b':', b':', b':', ..]
                | [b'[', b'[' | b'!', ..]
                | [b'[', b'T' | b't', b'O' | b'o', b'C' | b'c', b']', ..] => true,
                [b'[', ..] => before.ends_with(b"*"),
                [b']', b'(', address @ ..] => {
                    address.iter().take(REACH).find(|byte| b" )".contains(byte)) != Some(&b')')
                }
                _ => false,
            };
        }
        let has_sign = || {
            memchr::memchr3(b'{', b'$', b'\\', bytes)
                .or_else(|| memchr::memchr3(b'%', b'=', b'^', bytes))
                .is_some()
        };
        let has_word = || {
            ["www.", "!!! ", ">\n"]
                .iter()
                .any(|word| memmem::find(bytes, word.as_bytes()).is_some())
        };
        Self {
            has_definitions,
            needs_second_look: is_odd || !source.is_ascii() || has_sign() || has_word(),
        }
    }
}
