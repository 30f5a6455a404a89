//! A table of what the HTML standard's parser knows about each element.

/// A set of the traits below, as bits.
pub type Traits = u16;

/// The element has no content and no end tag.
pub const VOID: Traits = 1;
/// The element's content is text up to its end tag, whatever that text looks like.
pub const RAW: Traits = 1 << 1;
/// The element's end tag may be left out.
pub const OPTIONAL: Traits = 1 << 2;
/// The element's start tag ends a paragraph.
pub const BLOCK: Traits = 1 << 3;
/// The element shields list items: an `<li>` inside it does not end an `<li>` around it.
pub const SPECIAL: Traits = 1 << 4;
/// The element shields paragraphs: a `<div>` inside it does not end a `<p>` around it.
pub const SCOPE: Traits = 1 << 5;
/// The element shields links: an `<a>` inside it does not end an `<a>` around it.
pub const MARKER: Traits = 1 << 6;
/// The element belongs in a table.
pub const TABLE: Traits = 1 << 7;
/// The element is one of `<h1>` to `<h6>`.
pub const HEADING: Traits = 1 << 8;
/// The element's start tag ends any open SVG or MathML.
pub const BREAKOUT: Traits = 1 << 9;
/// Placeholders inside the element are left alone.
pub const CODE: Traits = 1 << 10;
/// The element may stand in the `<head>`.
pub const HEAD: Traits = 1 << 11;
/// The element acts on the whole document, wherever it stands.
pub const PAGE: Traits = 1 << 12;
/// The element is one of totem's own, such as `<totem-include>`.
pub const TOTEM: Traits = 1 << 13;

/// A kind of element.
#[derive(Debug)]
pub struct Element {
    /// The name in lower case. It is empty for an element that needs no special care.
    pub name: &'static str,
    traits: Traits,
}

impl Element {
    /// The entry for every element that is not in the table.
    pub const OTHER: &'static Self = &Self { name: "", traits: 0 };

    /// Looks an element up by its name, in any letter case.
    pub fn named(name: &str) -> &'static Self {
        if name.bytes().any(|byte| byte.is_ascii_uppercase()) {
            find(&name.to_ascii_lowercase())
        } else {
            find(name)
        }
    }

    /// Whether the element has any of these traits.
    pub fn is(&self, traits: Traits) -> bool {
        self.traits & traits != 0
    }
}

macro_rules! elements {
    ($($($name:literal)+ => $traits:expr;)+) => {
        fn find(name: &str) -> &'static Element {
            match name {
                $($($name => &Element { name: $name, traits: $traits },)+)+
                _ => Element::OTHER,
            }
        }
    };
}

elements! {
    "a" "audio" "label" "map" "math" "svg" "use" "video" => 0;
    "address" "dialog" => BLOCK;
    "applet" "marquee" "object" => SPECIAL | SCOPE | MARKER;
    "area" "basefont" "bgsound" "image" "input" "keygen" "param" "source" "track" "wbr" => VOID;
    "article" "aside" "details" "dir" "fieldset" "figcaption" "figure" "footer" "form" "header"
        "hgroup" "main" "nav" "search" "section" "summary" => BLOCK | SPECIAL;
    "b" "big" "em" "font" "i" "nobr" "ruby" "s" "small" "span" "strike" "strong" "sub" "sup" "tt"
        "u" "var" => BREAKOUT;
    "base" => VOID | HEAD | PAGE;
    "blockquote" "center" "dl" "listing" "menu" "ol" "ul" => BLOCK | SPECIAL | BREAKOUT;
    "body" "head" => BREAKOUT | PAGE;
    "br" "embed" "img" => VOID | BREAKOUT;
    "button" "select" => SPECIAL | SCOPE;
    "caption" "td" "th" => OPTIONAL | SPECIAL | SCOPE | MARKER | TABLE;
    "code" => BREAKOUT | CODE;
    "col" => VOID | TABLE;
    "colgroup" "tbody" "tfoot" "thead" "tr" => OPTIONAL | SPECIAL | TABLE;
    "dd" "dt" "li" => OPTIONAL | BLOCK | SPECIAL | BREAKOUT;
    "div" => BLOCK | BREAKOUT;
    "frame" => VOID | PAGE;
    "frameset" "html" => PAGE;
    "h1" "h2" "h3" "h4" "h5" "h6" => BLOCK | SPECIAL | HEADING | BREAKOUT;
    "hr" => VOID | BLOCK | BREAKOUT;
    "iframe" "noembed" "noframes" "plaintext" "textarea" => RAW;
    "link" => VOID | HEAD;
    "meta" => VOID | BREAKOUT | HEAD;
    "noscript" => SPECIAL | HEAD;
    "optgroup" "option" "rb" "rp" "rt" "rtc" => OPTIONAL;
    "p" => OPTIONAL | BLOCK | BREAKOUT;
    "pre" => BLOCK | SPECIAL | BREAKOUT | CODE;
    "script" "style" => RAW | CODE | HEAD;
    "table" => BLOCK | SPECIAL | SCOPE | BREAKOUT;
    "template" => SPECIAL | SCOPE | MARKER | HEAD;
    "title" => RAW | HEAD;
    "totem-if" "totem-include" "totem-list" "totem-run" => TOTEM;
    "xmp" => RAW | BLOCK;
}
