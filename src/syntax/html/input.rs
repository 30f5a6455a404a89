//! Feeds the tokeniser, and skips over the text in which it would find no tag.

use std::convert::Infallible;

/// The bytes that are still to be read.
pub struct Input<'a>(pub &'a [u8]);

impl html5gum::Reader for Input<'_> {
    type Error = Infallible;

    #[inline(always)]
    fn read_byte(&mut self) -> Result<Option<u8>, Infallible> {
        Ok(self.0.split_off_first().copied())
    }

    fn try_read_string(&mut self, word: &[u8], case_sensitive: bool) -> Result<bool, Infallible> {
        let is_next = self.0.get(..word.len()).is_some_and(|next| {
            next == word || (!case_sensitive && next.eq_ignore_ascii_case(word))
        });
        self.0 = &self.0[if is_next { word.len() } else { 0 }..];
        Ok(is_next)
    }

    /// Reads the next byte if it is one of `stops`, and otherwise all the bytes before the next
    /// such one.
    #[inline(always)]
    fn read_until<'b>(
        &'b mut self,
        stops: &[u8],
        _: &'b mut [u8; 4],
    ) -> Result<Option<&'b [u8]>, Infallible> {
        let stop = match stops {
            // In text and in quoted values, the other stops only matter for decoding characters,
            // and totem needs only positions. The search for a single byte is several times as
            // fast.
            [b'&', end @ b'<', 0, b'\r']
            | [end @ b'<', 0, b'\r']
            | [end @ (b'"' | b'\''), b'&', 0, b'\r'] => match self.0.first() {
                Some(first) if first == end => Some(0),
                _ => memchr::memchr(*end, self.0),
            },
            _ => self.0.iter().position(|byte| stops.iter().any(|stop| stop == byte)),
        };
        let length = stop.unwrap_or(self.0.len()).max(1);
        Ok(self.0.split_off(..length))
    }
}
