//! Puts a value of a data file into a URL.
//!
//! Front matter is written by the author, but a data file may come from anywhere. So its values
//! cannot change the structure of the address around them, and cannot run as a script.

use std::borrow::Cow;

use super::scope::Scope;
use super::values::PlaceholderValue;
use crate::diagnostic::Rule;
use crate::names::DATA;
use crate::text::{strip_prefix_any_case, url};

/// The schemes of addresses that hold a script, or a document that may have one.
const CODE_SCHEMES: [&str; 3] = ["javascript:", "vbscript:", "data:"];

/// Whether the value was written in a data file.
pub fn is_cell(scope: &Scope, value: &PlaceholderValue) -> bool {
    let file = value.origin.and_then(|spot| spot.file());
    file.is_some_and(|file| url::has_extension(&scope.cx().sources[file].key, DATA))
}

/// Returns the value as it stands in an address after the text `before`. `is_last` says that
/// nothing follows it.
///
/// In `{PAGE_URL}`, `{PAGE_URL}/feed` and `https://{PAGE_HOST}` the value is an address itself, so
/// its `?` and `#` stay. In `/books/{PAGE_TITLE}` it is a name, so they are encoded.
pub fn encode<'v>(
    scope: &Scope,
    value: &'v PlaceholderValue,
    before: &str,
    is_last: bool,
) -> Cow<'v, str> {
    let text = value.text.trim();
    let is_first = before.trim().is_empty();
    if is_first && holds_code(text) {
        report_code(scope, value);
        return "".into();
    }
    let is_address = (is_first && (is_last || url::is_absolute(text))) || before.ends_with("//");
    if is_address { url::encode_written(text) } else { url::encode_path(text) }
}

fn holds_code(address: &str) -> bool {
    let begins_with = |start: &str| strip_prefix_any_case(address, start).is_some();
    CODE_SCHEMES.into_iter().any(begins_with) && !begins_with("data:image/")
}

fn report_code(scope: &Scope, value: &PlaceholderValue) {
    let Some(spot) = value.origin else { return };
    let message = "this address holds code, so it is left out";
    scope.cx().warn(spot, Rule::BrokenLink, message, "give the address of a page or a file");
}
