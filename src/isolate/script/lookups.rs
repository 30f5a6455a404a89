//! Makes one script follow the ids that its section had to rename, and reports the uses that it
//! cannot follow.

use foldhash::HashSet;

use super::clashes;
use super::scan::{self, Lookup, Scan};
use crate::diagnostic::Rule;
use crate::isolate::ids::Ids;
use crate::model::context::{Context, Spot};
use crate::model::id::ScopeId;
use crate::syntax::Span;
use crate::text::splice;

/// A longer script is most likely a library, whose strings say nothing of the page.
const LIBRARY_BYTES: usize = 30 << 10;

/// A script or an event handler that has been scanned.
pub struct Program {
    pub text: String,
    pub scan: Scan,
    start: Spot,
    /// Whether an offset into `text` is an offset into the file too. It is not if character
    /// references were decoded.
    is_verbatim: bool,
}

impl Program {
    /// Scans `text`, which stands in its file from `start` on.
    pub fn new(text: String, start: Spot, is_verbatim: bool) -> Self {
        Self { scan: Scan::of(&text), text, start, is_verbatim }
    }

    /// Returns the position in the file of a span of the script.
    pub fn spot(&self, span: Span) -> Spot {
        self.start
            .moved_to(self.start.offset as usize + if self.is_verbatim { span.start() } else { 0 })
    }

    /// Whether the script is so long that it is most likely a library.
    pub fn is_library(&self) -> bool {
        self.text.len() > LIBRARY_BYTES
    }

    /// Returns the span of each look-up of a renamed id, with the text that finds the element now.
    pub fn edits(&self, ids: &Ids, scope: ScopeId) -> Vec<(Span, String)> {
        let edit = |(span, lookup): &(Span, Lookup)| {
            let name = span.of(&self.text);
            Some((*span, lookup.write(ids.resolve(name, scope).filter(|id| ***id != *name)?)))
        };
        self.scan.lookups.iter().filter_map(edit).collect()
    }

    /// Returns the script's text with the edits made.
    pub fn edited(&self, edits: &[(Span, String)]) -> String {
        splice(&self.text, edits.iter().map(|(span, id)| (span.range(), id)))
    }

    /// Reports the renamed ids that the script names in other ways than a plain look-up. Its
    /// strings count only if `computes` says that some script of the section builds a look-up from
    /// variables.
    pub fn check(&self, cx: Context, ids: &Ids, computes: bool) {
        let renamed =
            |name: &str| ids.first_renamed_with_prefix(name).filter(|found| *found == name);
        let in_string = |(span, goes_on): &(Span, bool)| {
            let text = span.of(&self.text);
            let last = text.rsplit('#').next().filter(|start| *goes_on && start.len() > 1);
            let found = last.and_then(|start| ids.first_renamed_with_prefix(start));
            Some((*span, found.or_else(|| scan::hashes(text).chain([text]).find_map(renamed))?))
        };
        let strings = if computes { &self.scan.strings[..] } else { &[] };
        let strings = strings.iter().filter_map(in_string);
        let variables = self
            .scan
            .free_names
            .iter()
            .filter_map(|span| Some((*span, renamed(span.of(&self.text))?)));
        let mut seen = HashSet::default();
        for (span, name) in
            strings.chain(variables).filter(|(_, name)| !self.is_library() && seen.insert(*name))
        {
            let message = format!(
                "another section has the id `{name}` too, and this script would find that one"
            );
            let other_way = format!("write document.getElementById(\"{name}\") in full");
            cx.warn(self.spot(span), Rule::NotIsolated, message, clashes::remedy(cx, &other_way));
        }
    }
}
