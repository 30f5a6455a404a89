//! One use of one template: whose values it has, and how it was reached.

use std::collections::BTreeMap;

use super::job::{Allowance, Job};
use super::parts::Part;
use super::values::PlaceholderValue;
use crate::diagnostic::Rule;
use crate::limits::{INCLUDE_DEPTH, MB};
use crate::model::catalog::Catalog;
use crate::model::context::{Context, Spot};
use crate::model::id::{ScopeId, SectionId};
use crate::model::section::Section;
use crate::model::template::{Stretch, Template};
use crate::syntax::html::Tag;

/// A limit was passed, and has been reported.
pub struct Halt;

pub type Step = Result<(), Halt>;

/// What a template stands as.
#[derive(Clone, Copy, PartialEq)]
pub enum TemplateRole {
    /// The header or the footer.
    Frame,
    /// What stands around a section's content.
    Wrapper,
    Content,
    /// Something of a section away from its own place, such as an item of a list.
    Copy,
}

#[derive(Clone, Copy)]
pub struct Scope<'s> {
    pub job: &'s Job<'s>,
    pub template: &'s Template,
    /// A part that is included twice has two ids, so that each use finds its own elements.
    pub id: ScopeId,
    /// Whose values `POST_` names have.
    pub section: SectionId,
    pub role: TemplateRole,
    /// The include that brought the template in.
    pub call: Option<&'s Call<'s>>,
    pub trail: Option<&'s Trail<'s>>,
}

/// One `<totem-include>`.
pub struct Call<'s> {
    pub part: &'s Part,
    pub name: String,
    /// By the end of the placeholder's name.
    pub values: BTreeMap<String, PlaceholderValue>,
    pub inner: Stretch,
    pub caller: &'s Scope<'s>,
}

/// The includes and placeholders that are being expanded, innermost first.
pub struct Trail<'s> {
    step: &'s str,
    outer: Option<&'s Trail<'s>>,
}

impl<'s> Scope<'s> {
    pub fn cx(&self) -> Context<'s> {
        self.job.shared.cx
    }

    pub fn catalog(&self) -> &'s Catalog {
        self.job.shared.catalog
    }

    pub fn spot(&self, tag: &Tag) -> Spot {
        self.template.spot(tag.span.start())
    }

    /// Whether the tag is in a page or post. What a part holds is for the whole site.
    pub fn is_in_source(&self, tag: &Tag) -> bool {
        self.role != TemplateRole::Frame
            && self.spot(tag).file().is_some_and(|file| self.cx().sources[file].is_source)
    }

    /// Where to report the tag as unbalanced: nowhere, if Markdown made it.
    pub fn blame(&self, tag: &Tag) -> Spot {
        if self.template.is_generated(tag.span.start()) { Spot::BUILT_IN } else { self.spot(tag) }
    }

    /// Notes that `name` is asked for. A header that asks for a page's value differs from page to page.
    pub fn record_use(&self, name: &str) {
        if self.role == TemplateRole::Frame && Section::key(name).is_some() {
            self.job.page_values.update(|count| count + 1);
        }
    }

    /// Runs `expand` one step further down the trail. A placeholder's `step` is in braces.
    pub fn deeper(&self, step: &str, spot: Spot, expand: impl FnOnce(&Scope) -> Step) -> Step {
        let trail = Trail { step, outer: self.trail };
        let inner = Scope { trail: Some(&trail), ..*self };
        // Placeholders nest between includes, and have an allowance of their own.
        let includes = inner.steps().filter(|step| !step.starts_with('{')).count();
        if includes > INCLUDE_DEPTH || inner.steps().count() > 4 * INCLUDE_DEPTH {
            return inner
                .halt(spot, &format!("parts nest past the limit of {INCLUDE_DEPTH} levels"));
        }
        expand(&inner)
    }

    /// Counts bytes against what the site may expand to. Only the first excess is reported.
    pub fn charge(&self, bytes: usize, spot: Spot) -> Step {
        match (bytes > 0).then(|| self.job.shared.spend(bytes)) {
            None | Some(Allowance::Enough) => Ok(()),
            Some(Allowance::SpentEarlier) => Err(Halt),
            Some(Allowance::JustSpent(limit)) => self.halt(
                spot,
                &format!("parts, values and lists expand past the limit of {} MB", limit / MB),
            ),
        }
    }

    pub fn halt(&self, spot: Spot, cause: &str) -> Step {
        let source = self.catalog()[self.job.section].file.map_or(spot, |file| Spot::new(file, 0));
        let mut steps: Vec<&str> = self.steps().collect();
        steps.reverse();
        steps.truncate(INCLUDE_DEPTH + 2);
        let message = format!("{cause}: {}", steps.join(" → "));
        let help = "use fewer parts inside one another, and none inside itself";
        self.cx().error(spot.file().map_or(source, |_| spot), Rule::Limit, message, help);
        Err(Halt)
    }

    pub fn has_passed(&self, step: &str) -> bool {
        self.steps().any(|passed| passed == step)
    }

    pub fn steps(&self) -> impl Iterator<Item = &str> {
        std::iter::successors(self.trail, |trail| trail.outer).map(|trail| trail.step)
    }
}
