//! Writes XML in memory, where writing cannot fail.

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesEnd, BytesStart, BytesText, Event};

use crate::text::escape::legal_xml;

/// An XML document that is being written, with each element on an indented line.
pub struct Xml {
    writer: Writer<Vec<u8>>,
    /// The names of the elements that are open, outermost first.
    open: Vec<&'static str>,
}

impl Xml {
    /// Begins a document with the XML declaration and the start tag of its root element.
    pub fn new(root: &'static str, attributes: &[(&str, &str)]) -> Self {
        let mut xml =
            Self { writer: Writer::new_with_indent(Vec::new(), b' ', 1), open: Vec::new() };
        xml.write(Event::Decl(BytesDecl::new("1.0", Some("utf-8"), None)));
        xml.open(root, attributes);
        xml
    }

    /// Writes a start tag, which a later [`Self::close`] ends.
    pub fn open(&mut self, name: &'static str, attributes: &[(&str, &str)]) {
        self.write(Event::Start(start(name, attributes)));
        self.open.push(name);
    }

    /// Ends the innermost open element.
    pub fn close(&mut self) {
        if let Some(name) = self.open.pop() {
            self.write(Event::End(BytesEnd::new(name)));
        }
    }

    /// Writes a whole element that holds only `text`.
    pub fn text(&mut self, name: &'static str, attributes: &[(&str, &str)], text: &str) {
        self.escaped_text(name, attributes, &escaped(text));
    }

    /// Like [`Self::text`], for a text that [`escaped`] has prepared, perhaps on another thread.
    pub fn escaped_text(&mut self, name: &'static str, attributes: &[(&str, &str)], text: &str) {
        self.open(name, attributes);
        self.write(Event::Text(BytesText::from_escaped(text)));
        self.close();
    }

    /// Writes an element that has no content, such as `<link href="…"/>`.
    pub fn empty(&mut self, name: &'static str, attributes: &[(&str, &str)]) {
        self.write(Event::Empty(start(name, attributes)));
    }

    /// Ends the root element, and returns the document's bytes.
    pub fn finish(mut self) -> Vec<u8> {
        self.close();
        self.writer.into_inner()
    }

    fn write(&mut self, event: Event) {
        self.writer.write_event(event).expect("a vector takes any bytes");
    }
}

/// Escapes a text for XML, and drops the characters that XML cannot hold at all.
pub fn escaped(text: &str) -> String {
    quick_xml::escape::escape(legal_xml(text)).into()
}

fn start(name: &'static str, attributes: &[(&str, &str)]) -> BytesStart<'static> {
    let mut start = BytesStart::new(name);
    attributes.iter().for_each(|(name, value)| start.push_attribute((*name, &*legal_xml(value))));
    start
}
