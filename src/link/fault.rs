//! Reports a reference that leads nowhere.

use crate::diagnostic::Rule;
use crate::model::context::Context;
use crate::model::markup::{Role, Slot};
use crate::names::is_markdown_or_html;
use crate::repository::Refusal;
use crate::text::url;

/// The reason why a reference leads nowhere.
pub enum Fault {
    Draft,
    NoId,
    NoPath,
}

/// Reports a reference that leads nowhere, with the most helpful advice that fits it.
pub fn report(cx: Context, slot: &Slot, role: Role, address: &str, fault: Fault) {
    let path = url::split_suffix(address).0;
    let extension = url::split_extension(path).1;
    let is_page =
        !extension.contains(|c: char| c.is_ascii_alphabetic()) || is_markdown_or_html(path);
    let rule = if is_page && matches!(role, Role::Link | Role::Zoom { .. }) {
        Rule::BrokenLink
    } else {
        Rule::MissingFile
    };
    let address = url::decode(address);
    if cx.options.is_foreign() && role != Role::Endpoint {
        return report_in_folder(cx, slot, rule, &address, fault);
    }
    let named = slot.spot.file().map(|own| cx.sources.named(&url::decode(path), own));
    if let (Fault::NoPath, Some(&[near])) = (&fault, named.as_deref())
        && role != Role::Endpoint
    {
        let message = format!("`{address}` leads to no page, post or file");
        let help = format!("did you mean {}?", cx.sources[near].path);
        return cx.warn(slot.spot, rule, message, help);
    }
    let host = path.split('/').next().unwrap_or_default();
    let may_be_host =
        host.contains(char::is_alphabetic) && host.contains('.') && !is_markdown_or_html(host);
    let (message, help) = match fault {
        _ if role == Role::Endpoint => return,
        Fault::Draft => (
            format!("`{address}` is a draft, which a release leaves out"),
            "publish it, or remove the reference",
        ),
        Fault::NoId => (
            format!("`{address}` leads to no section or id"),
            "correct it; `totem list` shows the ids of the sections",
        ),
        Fault::NoPath if may_be_host && path.contains('/') => (
            format!("`{address}` leads to no page, post or file"),
            "correct it; a link to another site begins with https://",
        ),
        Fault::NoPath if rule == Rule::BrokenLink => (
            format!("`{address}` leads to no page, post or file"),
            "correct it; `totem list` shows the pages and posts",
        ),
        Fault::NoPath => (
            format!("there is no file `{address}`"),
            "put it beside this file or in static/, and mind the letter case",
        ),
    };
    cx.warn(slot.spot, rule, message, help);
}

/// Reports such a reference in a bundled folder, to which no advice about a site applies.
fn report_in_folder(cx: Context, slot: &Slot, rule: Rule, address: &str, fault: Fault) {
    let refusal = || {
        let from = &cx.sources[slot.spot.file()?].path;
        cx.sources.includes.as_ref()?.refusal(url::split_suffix(address).0, from)
    };
    // A wikilink has been given its page's key as its address.
    let address = address.strip_prefix("/_pages/").unwrap_or(address);
    let why = match fault {
        Fault::Draft => "is a draft, which is left out",
        Fault::NoId => "leads to no heading or id",
        Fault::NoPath => refusal().map_or("is no page or file of this book", Refusal::words),
    };
    cx.warn(slot.spot, rule, format!("`{address}` {why}"), "correct it, or give a whole address");
}
