//! Makes ids unique, and resolves every reference to what it means, not yet to a URL.

mod ids;
mod lightbox;
mod paths;
mod publish;
mod resolve;

use std::collections::BTreeSet;

use crate::model::catalog::Catalog;
use crate::model::compiled::Compiled;
use crate::model::context::Context;
use crate::model::links::Linked;
use ids::AllIds;
use lightbox::Standing;
use paths::Paths;

/// Everything that a reference can name.
struct Linker<'a> {
    cx: Context<'a>,
    catalog: &'a Catalog,
    compiled: &'a Compiled,
    ids: AllIds,
    paths: Paths<'a>,
    standing: Standing,
}

pub fn site<'a>(cx: Context, catalog: &'a Catalog, compiled: &'a Compiled) -> Linked<'a> {
    let standing = Standing::new(cx, catalog);
    let ids = AllIds::assign(cx, catalog, compiled, |id| {
        catalog.find(id).is_some() || standing.by_id.contains_key(id)
    });
    let linker = Linker { cx, catalog, compiled, ids, paths: Paths::new(cx, catalog), standing };
    let links = compiled.per_owner(|owner| linker.resolve(owner));
    let mut linked = Linked { catalog, compiled, links, files: BTreeSet::new() };
    linked.files = publish::files(cx, &linked);
    linked
}
