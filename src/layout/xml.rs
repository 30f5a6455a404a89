//! Writes XML in memory, where writing cannot fail.

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesEnd, BytesStart, BytesText, Event};

use crate::text::escape::legal_xml;

/// A document in the making.
pub struct Xml {
    writer: Writer<Vec<u8>>,
    open: Vec<&'static str>,
}

impl Xml {
    pub fn new(root: &'static str, attributes: &[(&str, &str)]) -> Self {
        let mut xml =
            Self { writer: Writer::new_with_indent(Vec::new(), b' ', 1), open: Vec::new() };
        xml.write(Event::Decl(BytesDecl::new("1.0", Some("utf-8"), None)));
        xml.open(root, attributes);
        xml
    }

    pub fn open(&mut self, name: &'static str, attributes: &[(&str, &str)]) {
        self.write(Event::Start(start(name, attributes)));
        self.open.push(name);
    }

    pub fn close(&mut self) {
        if let Some(name) = self.open.pop() {
            self.write(Event::End(BytesEnd::new(name)));
        }
    }

    pub fn text(&mut self, name: &'static str, attributes: &[(&str, &str)], text: &str) {
        self.escaped_text(name, attributes, &escaped(text));
    }

    /// `text` has been through [`escaped`].
    pub fn escaped_text(&mut self, name: &'static str, attributes: &[(&str, &str)], text: &str) {
        self.open(name, attributes);
        self.write(Event::Text(BytesText::from_escaped(text)));
        self.close();
    }

    pub fn empty(&mut self, name: &'static str, attributes: &[(&str, &str)]) {
        self.write(Event::Empty(start(name, attributes)));
    }

    pub fn finish(mut self) -> Vec<u8> {
        self.close();
        self.writer.into_inner()
    }

    fn write(&mut self, event: Event) {
        self.writer.write_event(event).expect("a vector takes any bytes");
    }
}

pub fn escaped(text: &str) -> String {
    quick_xml::escape::escape(legal_xml(text)).into()
}

fn start(name: &'static str, attributes: &[(&str, &str)]) -> BytesStart<'static> {
    let mut start = BytesStart::new(name);
    attributes.iter().for_each(|(name, value)| start.push_attribute((*name, &*legal_xml(value))));
    start
}
