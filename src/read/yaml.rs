//! Reads YAML into fields. They are built from the parser's events, since a typed reading would
//! turn `007` into 7.

use foldhash::{HashMap, HashSet};
use saphyr_parser::{Event, Marker, Parser, ScalarStyle, StrInput};

use super::field::{Field, MakeField, SyntaxError, Value};
use crate::limits::{ALIAS_BYTES, MB, METADATA_DEPTH};

/// Reads `text`, which begins at byte `base` of its file.
pub fn parse(text: &str, base: usize) -> Result<Vec<Field>, SyntaxError> {
    read(text, base, Field::new)
}

/// Reads a whole file, and keeps the letter case of its keys, which may be names for readers.
pub fn parse_as_written(text: &str) -> Result<Vec<Field>, SyntaxError> {
    read(text, 0, Field::as_written)
}

/// Reads a whole file that may hold any value, such as a list. Its keys keep their letter case.
pub fn parse_value(text: &str) -> Result<Value, SyntaxError> {
    let mut reader = Reader::new(text, 0, Field::as_written);
    reader.document()?.ok_or_else(|| reader.error("a second document begins here"))
}

fn read(text: &str, base: usize, make_field: MakeField) -> Result<Vec<Field>, SyntaxError> {
    match Reader::new(text, base, make_field).document()? {
        Some(Value::Table(fields)) => Ok(fields),
        Some(Value::Text(text)) if text.is_empty() => Ok(Vec::new()),
        _ => Err(SyntaxError { offset: base, message: "expected lines of `key: value`".into() }),
    }
}

fn is_empty_string(event: &Event) -> bool {
    let Event::Scalar(text, style, ..) = event else { return false };
    text.is_empty() && matches!(style, ScalarStyle::SingleQuoted | ScalarStyle::DoubleQuoted)
}

/// The state of reading one block of YAML.
struct Reader<'a> {
    parser: Parser<'a, StrInput<'a>>,
    make_field: MakeField,
    /// The offset at which each line begins.
    lines: Vec<usize>,
    base: usize,
    /// The offset in the file at which the last event began.
    offset: usize,
    anchors: HashMap<usize, Value>,
    /// How many bytes have been copied for anchors and aliases.
    copied: usize,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str, base: usize, make_field: MakeField) -> Self {
        Self {
            make_field,
            parser: Parser::new_from_str(text),
            lines: text
                .split_inclusive('\n')
                .scan(0, |at, line| Some(std::mem::replace(at, *at + line.len())))
                .collect(),
            base,
            offset: base,
            anchors: HashMap::default(),
            copied: 0,
        }
    }

    /// Returns the text's one value. It is `None` if more follows, since that must not be dropped
    /// in silence.
    fn document(&mut self) -> Result<Option<Value>, SyntaxError> {
        loop {
            match self.next()? {
                Event::StreamStart | Event::DocumentStart(_) => {}
                Event::StreamEnd => return Ok(Some(Value::Text(String::new()))),
                event => {
                    let value = self.value(event, 0)?;
                    let is_last =
                        (self.next()?, self.next()?) == (Event::DocumentEnd, Event::StreamEnd);
                    return Ok(is_last.then_some(value));
                }
            }
        }
    }

    fn next(&mut self) -> Result<Event<'a>, SyntaxError> {
        match self.parser.next_event() {
            None => Ok(Event::StreamEnd),
            Some(Ok((event, span))) => {
                self.move_to(span.start);
                Ok(event)
            }
            Some(Err(error)) => {
                self.move_to(*error.marker());
                Err(self.error(error.info()))
            }
        }
    }

    fn move_to(&mut self, marker: Marker) {
        let line = self.lines.get(marker.line().saturating_sub(1)).or(self.lines.last());
        self.offset = self.base + line.unwrap_or(&0) + marker.col();
    }

    fn error(&self, message: impl Into<String>) -> SyntaxError {
        SyntaxError { offset: self.offset, message: message.into() }
    }

    fn value(&mut self, event: Event<'a>, depth: usize) -> Result<Value, SyntaxError> {
        self.check_depth(depth)?;
        let (value, anchor) = match event {
            Event::Scalar(text, ScalarStyle::Plain, anchor, _)
                if matches!(&*text, "~" | "null" | "Null" | "NULL") =>
            {
                (Value::Text(String::new()), anchor)
            }
            Event::Scalar(text, _, anchor, _) => (Value::Text(text.into()), anchor),
            Event::SequenceStart(anchor, _) => (Value::List(self.items(depth + 1)?), anchor),
            Event::MappingStart(anchor, _) => (Value::Table(self.fields(depth + 1)?), anchor),
            Event::Alias(anchor) => {
                let value = self.anchors.get(&anchor).cloned();
                let value = value.ok_or_else(|| self.error("an alias refers to itself"))?;
                self.charge(&value, depth)?;
                return Ok(value);
            }
            _ => return Err(self.error("expected a value")),
        };
        if anchor != 0 {
            self.charge(&value, depth)?;
            self.anchors.insert(anchor, value.clone());
        }
        Ok(value)
    }

    fn items(&mut self, depth: usize) -> Result<Vec<Value>, SyntaxError> {
        let mut items = Vec::new();
        loop {
            match self.next()? {
                Event::SequenceEnd => return Ok(items),
                event => items.push(self.value(event, depth)?),
            }
        }
    }

    fn fields(&mut self, depth: usize) -> Result<Vec<Field>, SyntaxError> {
        let mut fields: Vec<Field> = Vec::new();
        let mut merged: Vec<Field> = Vec::new();
        loop {
            let key = match self.next()? {
                Event::MappingEnd => break,
                Event::Scalar(key, ..) => key,
                _ => return Err(self.error("expected a plain key")),
            };
            let offset = self.offset;
            let event = self.next()?;
            let is_empty_string = is_empty_string(&event);
            match self.value(event, depth)? {
                Value::Table(inherited) if key == "<<" => merged.extend(inherited),
                Value::List(tables) if key == "<<" => {
                    for table in tables {
                        let Value::Table(inherited) = table else {
                            return Err(self.error("`<<` takes tables of keys"));
                        };
                        merged.extend(inherited);
                    }
                }
                value => {
                    fields.push(Field { is_empty_string, ..(self.make_field)(&key, value, offset) })
                }
            }
        }
        if !merged.is_empty() {
            // In a merge with `<<`, the table's own keys win, and then those of the earlier merged
            // table.
            let mut seen: HashSet<String> = fields.iter().map(|field| field.key.clone()).collect();
            merged.retain(|field| seen.insert(field.key.clone()));
        }
        fields.extend(merged);
        Ok(fields)
    }

    fn check_depth(&self, depth: usize) -> Result<(), SyntaxError> {
        if depth > METADATA_DEPTH {
            return Err(self.error(format!("it nests past the limit of {METADATA_DEPTH} levels")));
        }
        Ok(())
    }

    /// Counts a copy of `value` against the limits, since a few aliases can stand for gigabytes.
    fn charge(&mut self, value: &Value, depth: usize) -> Result<(), SyntaxError> {
        self.check_depth(depth)?;
        self.copied += size_of::<Field>();
        match value {
            Value::Text(text) => self.copied += text.len(),
            Value::List(items) => items.iter().try_for_each(|item| self.charge(item, depth + 1))?,
            Value::Table(fields) => {
                for field in fields {
                    self.copied += field.key.len();
                    self.charge(&field.value, depth + 1)?;
                }
            }
        }
        if self.copied > ALIAS_BYTES {
            return Err(
                self.error(format!("its aliases expand past the limit of {} MB", ALIAS_BYTES / MB))
            );
        }
        Ok(())
    }
}
