//! `<totem-include>`, `<totem-if>` and `<totem-run>`.

use std::sync::atomic::Ordering;

use super::expand::{Expander, Halt, Scope, Step};
use super::generated::Generated;
use super::parts::Part;
use super::script;
use super::values::Filling;
use crate::diagnostic::Rule;
use crate::limits::{INCLUDE_BYTES, INCLUDE_BYTES_PER_SECTION, MB};
use crate::model::context::Spot;
use crate::model::section::Section;
use crate::model::template::{Origin, Stretch, Template};
use crate::syntax::html::Tag;

/// What an include costs beyond its text, so that a flood of tiny ones is refused quickly too.
const INCLUDE_OVERHEAD: usize = 256;

/// One `<totem-include>`.
pub struct Call<'s> {
    part: &'s Part,
    name: String,
    /// By the end of the placeholder's name.
    pub values: Vec<(String, Filling)>,
    pub inner: Stretch,
    pub caller: &'s Scope<'s>,
}

impl Expander<'_> {
    pub fn own_element(&mut self, scope: &Scope, tag: &Tag, inner: &Stretch) -> Step {
        match tag.element.name {
            "totem-include" => self.include(scope, tag, inner),
            "totem-run" => self.run(scope, tag, inner),
            _ => self.condition(scope, tag, inner),
        }
    }

    fn required(
        &mut self,
        scope: &Scope,
        tag: &Tag,
        attribute: &str,
        example: &str,
    ) -> Option<String> {
        let found = tag.attribute(attribute).map(|found| found.value);
        if found.is_none() {
            let element = tag.element.name;
            self.cx.error(
                scope.spot(tag),
                Rule::Include,
                format!("<{element}> needs a `{attribute}`"),
                format!("write <{element} {attribute}=\"{example}\">"),
            );
        }
        Some(if attribute == "name" {
            found?.of(tag.text).trim_matches(['{', '}', ' ']).into()
        } else {
            self.argument(scope, found?).text
        })
    }

    fn include(&mut self, scope: &Scope, tag: &Tag, inner: &Stretch) -> Step {
        let (spot, parts) = (scope.spot(tag), &self.shared.parts);
        let Some(name) = self.required(scope, tag, "part", "card") else { return Ok(()) };
        let Some(part) = parts.find(&name) else {
            let other = parts
                .nearest(&name)
                .map(|near| format!(", or did you mean `{near}`?"))
                .unwrap_or_default();
            self.cx.error(
                spot,
                Rule::Include,
                format!("there is no part `{name}`"),
                format!("create _parts/{name}.html{other}"),
            );
            return Ok(());
        };
        let callers = || std::iter::successors(scope.call, |call| call.caller.call);
        if callers().any(|call| std::ptr::eq(call.part, part)) {
            let chain =
                callers().fold(name.clone(), |chain, call| format!("{} → {chain}", call.name));
            self.cx.error(
                spot,
                Rule::Include,
                format!("the part `{name}` includes itself: {chain}"),
                "remove one of these includes",
            );
            return Err(Halt);
        }
        let mut values = Vec::new();
        for attribute in tag.attributes {
            let key = attribute
                .name
                .of(tag.text)
                .to_ascii_uppercase()
                .replace(|c: char| !c.is_ascii_alphanumeric(), "_");
            let mut value = self.argument(scope, attribute.value);
            if attribute.end() == attribute.name.end() {
                value.text = "true".into();
            }
            values.push((key, value));
        }
        let call = Call { part, name, values, inner: inner.clone(), caller: scope };
        let inside =
            Scope { call: Some(&call), ..self.use_part(part, scope.section, scope.is_copy) };
        self.nested(&call.name, spot, |this| {
            this.charge(inside.template.text.len() + INCLUDE_OVERHEAD, spot)?;
            this.piece(&inside, &inside.template.body)
        })
    }

    /// `{PART_CONTENT}`, which has the values and ids of the file that it is written in.
    pub fn part_content(&mut self, call: &Call, spot: Spot) -> Step {
        self.charge(call.inner.text.len() + INCLUDE_OVERHEAD, spot)?;
        self.piece(call.caller, &call.inner)
    }

    /// Counts bytes against what the site's includes may expand to. Only the first excess is reported.
    pub fn charge(&self, bytes: usize, spot: Spot) -> Step {
        if bytes == 0 {
            return Ok(());
        }
        let limit = INCLUDE_BYTES + INCLUDE_BYTES_PER_SECTION * self.shared.catalog.sections.len();
        match self.shared.included.fetch_add(bytes, Ordering::Relaxed) {
            before if before > limit => Err(Halt),
            before if before + bytes > limit => self.halt(
                spot,
                &format!("parts and values expand past the limit of {} MB", limit / MB),
            ),
            _ => Ok(()),
        }
    }

    fn condition(&mut self, scope: &Scope, tag: &Tag, inner: &Stretch) -> Step {
        let Some(name) = self.required(scope, tag, "name", "POST_SUBTITLE") else { return Ok(()) };
        let holds = match (Generated::named(&name, scope), self.value(scope, &name)) {
            (Some(generated), _) => !self.is_empty(scope, generated),
            (None, Some(value)) => !value.text.trim().is_empty(),
            (None, None) => {
                if Section::key(&name).is_none()
                    && !name.starts_with("SITE_")
                    && !name.starts_with("PART_")
                {
                    self.report_unknown(scope, &name, scope.spot(tag));
                }
                false
            }
        };
        if holds {
            self.nested("{totem-if}", scope.spot(tag), |this| this.piece(scope, inner))
        } else {
            Ok(())
        }
    }

    fn run(&mut self, scope: &Scope, tag: &Tag, inner: &Stretch) -> Step {
        let (cx, spot) = (self.cx, scope.spot(tag));
        if cx.options.check_only {
            self.out.markup.is_incomplete = true;
            return Ok(());
        }
        if !cx.options.allow_run {
            cx.error(
                spot,
                Rule::Script,
                "<totem-run> runs a command, which needs --allow-run",
                "if you trust this site, add --allow-run",
            );
            return Ok(());
        }
        let name = tag.get("script");
        let values = self
            .names(scope)
            .into_iter()
            .filter_map(|name| self.value(scope, &name).map(|value| (name, value.text)));
        match script::run(
            cx.sources.root(),
            name.as_deref(),
            &scope.template.text[inner.text.clone()],
            values.collect(),
        ) {
            Ok(output) => {
                let template = Template::new(cx, Origin::Script, output, spot, Vec::new());
                let inside = self.scope(&template, scope.section, scope.is_copy);
                self.piece(&inside, &template.body)
            }
            Err(failure) => {
                cx.error(spot, Rule::Script, failure.cause, failure.help);
                Ok(())
            }
        }
    }
}
