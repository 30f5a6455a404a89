//! A scope is one use of one template. It knows whose values the placeholders have, and how the
//! template was reached.

use std::collections::BTreeMap;

use super::job::{Allowance, Job};
use super::lists::data::Row;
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
use crate::theme::language::Language;

/// The error that ends a section because a limit was passed. The cause has been reported.
pub struct Halt;

/// The result of expanding something.
pub type Step = Result<(), Halt>;

/// The role in which a template is expanded.
#[derive(Clone, Copy, PartialEq)]
pub enum TemplateRole {
    /// The header or the footer.
    Frame,
    /// The part that stands around a section's content: `page.html` or `post.html`.
    Wrapper,
    /// A section's own text, in its own place.
    Content,
    /// Something of a section that is shown inside another, such as an entry of a list.
    Copy,
}

/// One use of one template.
#[derive(Clone, Copy)]
pub struct Scope<'s> {
    pub job: &'s Job<'s>,
    pub template: &'s Template,
    /// The id of this use. A part that is included twice has two, so that each use finds its own
    /// elements.
    pub id: ScopeId,
    /// The section whose values the `POST_` and `PAGE_` placeholders have.
    pub section: SectionId,
    /// The row of a data file whose values those placeholders have instead, inside a list of rows.
    pub row: Option<Row<'s>>,
    pub role: TemplateRole,
    /// The include that brought the template in, if one did.
    pub call: Option<&'s Call<'s>>,
    pub trail: Option<&'s Trail<'s>>,
}

/// One `<totem-include>` that is being expanded.
pub struct Call<'s> {
    pub part: &'s Part,
    pub name: String,
    /// The values of its attributes, by the end of the placeholder's name: `TITLE` for
    /// `{PART_TITLE}`.
    pub values: BTreeMap<String, PlaceholderValue>,
    /// The markup between its tags, which `{PART_CONTENT}` stands for.
    pub inner: Stretch,
    pub caller: &'s Scope<'s>,
}

/// The includes and placeholders that are being expanded, as a linked list with the innermost
/// first.
pub struct Trail<'s> {
    step: &'s str,
    outer: Option<&'s Trail<'s>>,
}

impl<'s> Scope<'s> {
    /// Returns the inputs of the build.
    pub fn cx(&self) -> Context<'s> {
        self.job.shared.cx
    }

    /// Returns the list of all sections.
    pub fn catalog(&self) -> &'s Catalog {
        self.job.shared.catalog
    }

    /// Returns the scope in which another section is shown inside this one.
    pub fn showing(&self, section: SectionId) -> Self {
        Self { section, row: None, role: TemplateRole::Copy, ..*self }
    }

    /// Returns totem's words in the section's language. The frame is in the site's language.
    pub fn words(&self) -> &'s Language {
        let settings = self.cx().settings;
        if self.role == TemplateRole::Frame {
            return &settings.words;
        }
        self.catalog()[self.section].words(settings)
    }

    /// Returns the position in the user's file at which a tag was written.
    pub fn spot(&self, tag: &Tag) -> Spot {
        self.template.spot(tag.span.start())
    }

    /// Whether the tag is written in a page or post. Styles and scripts in a part are for the whole
    /// site instead.
    pub fn is_in_source(&self, tag: &Tag) -> bool {
        self.role != TemplateRole::Frame
            && self.spot(tag).file().is_some_and(|file| self.cx().sources[file].is_source)
    }

    /// Returns the position at which to report the tag as unbalanced. A tag that was made from
    /// Markdown is not reported.
    pub fn blame(&self, tag: &Tag) -> Spot {
        if self.template.is_generated(tag.span.start()) { Spot::BUILT_IN } else { self.spot(tag) }
    }

    /// Records that the placeholder `name` is used. A frame that uses a page's value differs from
    /// page to page.
    pub fn record_use(&self, name: &str) {
        if self.role == TemplateRole::Frame && Section::key(name).is_some() {
            self.job.page_values.update(|count| count + 1);
        }
    }

    /// Calls `expand` with `step` added to the trail, unless that nests too deep. A placeholder's
    /// step is its name in braces.
    pub fn deeper(&self, step: &str, spot: Spot, expand: impl FnOnce(&Scope) -> Step) -> Step {
        let trail = Trail { step, outer: self.trail };
        let inner = Scope { trail: Some(&trail), ..*self };
        // Placeholders nest between includes, so they do not count against the limit for includes.
        // They have a wider one.
        let includes = inner.steps().filter(|step| !step.starts_with('{')).count();
        if includes > INCLUDE_DEPTH || inner.steps().count() > 4 * INCLUDE_DEPTH {
            return inner
                .halt(spot, &format!("parts nest past the limit of {INCLUDE_DEPTH} levels"));
        }
        expand(&inner)
    }

    /// Counts bytes against what the site may expand to. Only the first use past the limit is
    /// reported.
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

    /// Reports that a limit was passed, with the trail that led there, and ends the section.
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

    /// Whether this step is on the trail already.
    pub fn has_passed(&self, step: &str) -> bool {
        self.steps().any(|passed| passed == step)
    }

    /// Returns the steps of the trail, innermost first.
    pub fn steps(&self) -> impl Iterator<Item = &str> {
        std::iter::successors(self.trail, |trail| trail.outer).map(|trail| trail.step)
    }
}
