//! The scanner, which every mode of the lexer uses to read code and to give its bytes their classes.

use std::cell::Cell;
use std::ops::Range;

use crate::highlight::Class;

/// How often the scanner may read each byte of a block, on average. Ordinary code is read only
/// a few times. A block with dozens of openings that never close can use this up, and the rest of
/// that block then stays plain. So the time is linear for any input.
const STEPS_A_BYTE: usize = 64;
/// How deep strings, and the code inside strings, may be nested.
const MAX_DEPTH: usize = 32;

/// A position in a block of code, with the class of each byte before it.
pub struct Scanner<'a> {
    code: &'a [u8],
    /// The class of each byte that has been passed, so its length is the position.
    classes: Vec<Class>,
    /// How many bytes have been read, including those that were read more than once.
    steps: Cell<usize>,
    max_steps: usize,
    /// How many attempts are under way.
    depth: usize,
    /// The closing words of the heredocs whose text begins on the next line.
    pub heredocs: Vec<&'a [u8]>,
}

impl<'a> Scanner<'a> {
    /// Begins at the start of a block.
    pub fn new(code: &'a str) -> Self {
        Self {
            code: code.as_bytes(),
            classes: Vec::with_capacity(code.len()),
            steps: Cell::new(0),
            max_steps: code.len() * STEPS_A_BYTE,
            depth: 0,
            heredocs: Vec::new(),
        }
    }

    /// Returns the class of each byte. Whatever has not been scanned is plain.
    pub fn finish(mut self) -> Vec<Class> {
        self.classes.resize(self.code.len(), Class::Plain);
        self.classes
    }

    /// Returns how many bytes have been read so far.
    pub fn steps(&self) -> usize {
        self.steps.get()
    }

    /// Whether scanning must stop, because the code has ended or the steps are used up.
    pub fn is_done(&self) -> bool {
        self.position() == self.code.len() || self.steps() > self.max_steps
    }

    /// Returns the offset of the next byte.
    pub fn position(&self) -> usize {
        self.classes.len()
    }

    /// Returns the code from the position on. A mode may look at the first few bytes, or at as many
    /// as it has measured. Any search must go through [`Self::skip`] or [`Self::find`], which count
    /// their steps.
    pub fn rest(&self) -> &'a [u8] {
        &self.code[self.position()..]
    }

    /// Returns the byte at `offset` from the position, or 0 past the end.
    pub fn peek(&self, offset: usize) -> u8 {
        self.rest().get(offset).copied().unwrap_or(0)
    }

    /// Returns the byte before the position. The block begins as if after a line break.
    pub fn previous(&self) -> u8 {
        self.code[..self.position()].last().copied().unwrap_or(b'\n')
    }

    /// Whether the code goes on with `text`.
    pub fn is_at(&self, text: &[u8]) -> bool {
        text.iter().enumerate().all(|(offset, byte)| self.peek(offset) == *byte)
    }

    /// Returns the offset of the first byte from `offset` on that fails the test, or of the end.
    pub fn skip(&self, offset: usize, test: impl Fn(u8) -> bool) -> usize {
        let ahead = self.rest().get(offset..).unwrap_or_default();
        let length = ahead.iter().take_while(|byte| test(**byte)).count();
        self.count(length);
        self.rest().len().min(offset + length)
    }

    /// Returns the offset at which `text` next begins, or that of the end.
    pub fn find(&self, text: &[u8]) -> usize {
        let offset = memchr::memmem::find(self.rest(), text).unwrap_or(self.rest().len());
        self.count(offset);
        offset
    }

    /// Returns the rest of the line, without its line break.
    pub fn line(&self) -> &'a [u8] {
        &self.rest()[..self.skip(0, |byte| byte != b'\n')]
    }

    /// Gives the next `length` bytes a class, and moves past them.
    pub fn take(&mut self, length: usize, class: Class) {
        let length = length.min(self.rest().len());
        self.count(length);
        self.classes.resize(self.position() + length, class);
    }

    /// Takes bytes for as long as they pass the test.
    pub fn take_while(&mut self, test: impl Fn(u8) -> bool, class: Class) {
        self.take(self.skip(0, test), class);
    }

    /// Takes the rest of the line, without its line break.
    pub fn take_line(&mut self, class: Class) {
        self.take(self.line().len(), class);
    }

    /// Takes `text` if the code goes on with it, and returns whether it does.
    pub fn eat(&mut self, text: &[u8], class: Class) -> bool {
        let is_there = self.is_at(text);
        if is_there {
            self.take(text.len(), class);
        }
        is_there
    }

    /// Changes the class of bytes that have been passed.
    pub fn reclassify(&mut self, range: Range<usize>, class: Class) {
        self.classes[range].fill(class);
    }

    /// Runs `scan`, and goes back to where it began if it returns false. That is how a quote which
    /// never closes ends up as punctuation.
    pub fn attempt(&mut self, scan: impl FnOnce(&mut Self) -> bool) -> bool {
        let start = self.position();
        let heredocs = self.heredocs.len();
        self.depth += 1;
        let is_found = self.depth <= MAX_DEPTH && scan(self);
        self.depth -= 1;
        if !is_found {
            self.classes.truncate(start);
            self.heredocs.truncate(heredocs);
        }
        is_found
    }

    /// Runs `scan` as if the code ended after `length` more bytes.
    pub fn within(&mut self, length: usize, scan: impl FnOnce(&mut Self)) {
        let whole = self.code;
        self.code = &whole[..self.position() + length];
        scan(self);
        self.code = whole;
    }

    fn count(&self, steps: usize) {
        self.steps.set(self.steps() + steps);
    }
}

/// Whether a byte may be part of a name. Every byte of a character beyond ASCII may.
pub fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

/// Whether a byte is a space or a tab.
pub fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// Whether a byte is any white space, which includes a line break.
pub fn is_space(byte: u8) -> bool {
    byte.is_ascii_whitespace()
}
