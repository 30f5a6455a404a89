//! Reads `<meta>` tags as fields, since an HTML source may use them in place of front matter.

use crate::conventions::privacy;
use crate::read::field::{Field, Value};
use crate::syntax::html::Tag;

/// Whether the HTML may have a doctype, a head or the tags of one. This quick test spares most
/// sources a closer look.
pub fn may_hold_head(html: &str) -> bool {
    memchr::memchr_iter(b'<', html.as_bytes()).any(|at| begins_head_tag(html, at))
}

fn begins_head_tag(html: &str, at: usize) -> bool {
    let Some(name) = html.as_bytes()[at + 1..].first_chunk::<4>() else { return false };
    let name = name.map(|byte| byte.to_ascii_lowercase());
    matches!(&name, b"meta" | b"titl" | b"!doc" | b"html" | b"head" | b"body" | b"styl" | b"link")
}

/// Returns the field that a `<meta name>`, a `<meta itemprop>` or an `og:image` tag gives.
pub fn field(tag: &Tag, offset: usize) -> Option<Field> {
    let picture = || tag.get("property").filter(|property| property == "og:image");
    let name = tag.get("name").or_else(|| tag.get("itemprop")).or_else(picture)?.to_lowercase();
    let key = match name.as_str() {
        "datepublished" => "date",
        "datemodified" => "updated",
        "viewport" => return None,
        key => key,
    };
    let bare = if privacy::is_switch(key) { "true" } else { "" };
    Some(Field::new(key, Value::Text(tag.get("content").unwrap_or(bare.into()).into()), offset))
}
