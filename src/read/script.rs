//! Reads the objects and arrays that a script spells out, such as those of `docusaurus.config.js`.
//! Nothing is run, so any other expression counts as an empty text.

use std::iter::Peekable;
use std::vec::IntoIter;

use super::field::{Field, Value};
use crate::limits::METADATA_DEPTH;
use crate::syntax::script::Lexeme::{self, Sign, Text, Word};
use crate::syntax::script::lexemes;

/// One piece of an expression.
enum Piece<'a> {
    Lexeme(Lexeme<'a>),
    /// An object or an array.
    Literal(Value),
}

/// The state of reading one script.
struct Reader<'a> {
    lexemes: Peekable<IntoIter<Lexeme<'a>>>,
    /// The objects and arrays that are not the whole value of another's key or item.
    loose: Vec<Value>,
}

/// Returns each object and array that stands in no other, wherever in the script that is. The keys
/// are as they were written.
pub fn literals(code: &str) -> Vec<Value> {
    let mut reader = Reader { lexemes: lexemes(code).into_iter().peekable(), loose: Vec::new() };
    while reader.lexemes.peek().is_some() {
        let items = reader.items(0);
        reader.set_aside(items.into_iter().flatten());
    }
    reader.loose
}

impl<'a> Reader<'a> {
    /// Reads up to the next closing bracket, and returns what stands between the commas.
    fn items(&mut self, depth: usize) -> Vec<Vec<Piece<'a>>> {
        let mut items = Vec::new();
        let mut pieces = Vec::new();
        while let Some(lexeme) = self.lexemes.next() {
            match lexeme {
                Sign(b')' | b']' | b'}') => break,
                Sign(b',') => items.push(std::mem::take(&mut pieces)),
                Sign(bracket @ (b'(' | b'[' | b'{')) if depth < METADATA_DEPTH => {
                    let inner = self.items(depth + 1);
                    pieces.push(self.group(bracket, inner));
                }
                other => pieces.push(Piece::Lexeme(other)),
            }
        }
        items.extend((!pieces.is_empty()).then_some(pieces));
        items
    }

    fn group(&mut self, bracket: u8, items: Vec<Vec<Piece<'a>>>) -> Piece<'a> {
        match bracket {
            b'[' => {
                Piece::Literal(Value::List(items.into_iter().map(|it| self.value(it)).collect()))
            }
            b'{' => {
                let fields = items.into_iter().filter_map(|pieces| self.field(pieces));
                Piece::Literal(Value::Table(fields.collect()))
            }
            _ => {
                self.set_aside(items.into_iter().flatten());
                Piece::Lexeme(Sign(bracket))
            }
        }
    }

    fn field(&mut self, mut pieces: Vec<Piece<'a>>) -> Option<Field> {
        let [Piece::Lexeme(Word(key) | Text(key)), Piece::Lexeme(Sign(b':')), ..] = pieces[..]
        else {
            self.set_aside(pieces);
            return None;
        };
        Some(Field::as_written(key, self.value(pieces.split_off(2)), 0))
    }

    fn value(&mut self, mut pieces: Vec<Piece<'a>>) -> Value {
        // TypeScript may give a type after the value.
        if let Some(Piece::Lexeme(Word("as" | "satisfies"))) = pieces.get(1) {
            pieces.truncate(1);
        }
        match &mut pieces[..] {
            [Piece::Lexeme(Text(text))] => Value::Text(text.replace('\\', "")),
            [Piece::Literal(value)] => std::mem::replace(value, Value::List(Vec::new())),
            _ => {
                self.set_aside(pieces);
                Value::Text(String::new())
            }
        }
    }

    fn set_aside(&mut self, pieces: impl IntoIterator<Item = Piece<'a>>) {
        for piece in pieces {
            if let Piece::Literal(value) = piece {
                self.loose.push(value);
            }
        }
    }
}
