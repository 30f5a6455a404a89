//! The keys of a source that are totem's own, such as `title` and `date`. A value of the wrong
//! shape is an error for these.

use std::sync::Arc;

use foldhash::HashSet;

use crate::conventions::privacy::Wish;
use crate::conventions::{keys, privacy};
use crate::diagnostic::{Finding, Place, Rule, Sink};
use crate::read::date;
use crate::read::field::{Field, Located, Value};
use crate::text::one_line;

/// The values of totem's own keys, and the fields of all others.
#[derive(Default)]
pub struct Metadata {
    pub title: Option<String>,
    /// Whether the front matter says `title: ""`.
    pub wants_no_title: bool,
    pub description: Option<String>,
    /// The date as it was written. It is parsed later, when it is known whether the source needs
    /// one.
    pub date: Option<Located>,
    pub updated: Option<Located>,
    pub slug: Option<Located>,
    pub aliases: Vec<Located>,
    pub tags: Vec<String>,
    pub draft: bool,
    pub menu: Option<Menu>,
    pub math: Option<bool>,
    /// The keys that are not totem's own. Each becomes a placeholder.
    pub others: Vec<Field>,
}

/// The place in the menu that a page asks for with its `menu` key.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub enum Menu {
    /// At this position, with lower numbers first.
    At(f64),
    /// In the menu, after all that have a position.
    Listed,
    Hidden,
}

impl Metadata {
    /// Takes in `fields`, whose values replace earlier ones. A value of the wrong shape is
    /// reported.
    pub fn extend(
        &mut self,
        file: &Arc<str>,
        fields: impl IntoIterator<Item = Field>,
        sink: &Sink,
    ) {
        for field in fields {
            let key = field.key.clone();
            let place = Place::at(file, field.offset);
            if let Err(expected) = self.set(field) {
                let help = "put quotes around text that begins with [ or {";
                let help =
                    if expected == "text" { help.into() } else { format!("set it to {expected}") };
                sink.add(place.error(
                    Rule::FrontMatter,
                    format!("`{key}` must be {expected}"),
                    help,
                ));
            }
        }
    }

    /// Takes in the fields of an HTML document's head. The front matter wins where both have a key.
    pub fn fall_back_on(&mut self, file: &Arc<str>, fields: Vec<Field>, sink: &Sink) {
        let mut head = Self::default();
        head.extend(file, fields, sink);
        let own = std::mem::take(self);
        *self = Self {
            title: own.title.or(head.title),
            wants_no_title: own.wants_no_title,
            description: own.description.or(head.description),
            date: own.date.or(head.date),
            updated: own.updated.or(head.updated),
            slug: own.slug.or(head.slug),
            aliases: [own.aliases, head.aliases].concat(),
            tags: [own.tags, head.tags].concat(),
            draft: own.draft || head.draft,
            menu: own.menu.or(head.menu),
            math: own.math.or(head.math),
            others: [head.others, own.others].concat(),
        };
    }

    /// Fills in what totem's own keys have left open from the keys that other generators use.
    pub fn add_borrowed_keys(&mut self) {
        for field in &self.others {
            self.tags.extend(keys::tags(field));
        }
        if self.description.is_none() {
            self.description = self.others.iter().find_map(keys::description);
        }
        if self.updated.is_none() {
            self.updated = self.others.iter().find_map(keys::updated);
        }
    }

    /// Takes the aliases for a key like any other. A bundle has no old addresses to keep, so they
    /// are only names that its own links may use, and two pages may share one.
    pub fn keep_aliases_as_key(&mut self) {
        let names = Vec::from_iter(self.aliases.drain(..).map(|(name, _)| Value::Text(name)));
        self.others.push(Field::new("aliases", Value::List(names), 0));
    }

    /// Takes a slug such as `/intro` for a key like any other. In a book from another tool it is a
    /// whole address, and no name for the id.
    pub fn keep_rooted_slug_as_key(&mut self) {
        if let Some((slug, offset)) = self.slug.take_if(|(slug, _)| slug.starts_with('/')) {
            self.others.push(Field::new("slug", Value::Text(slug), offset));
        }
    }

    /// Takes in one field. The error says what the value should have been.
    fn set(&mut self, field: Field) -> Result<(), &'static str> {
        let Field { key, value, offset, is_empty_string } = &field;
        let is_blank = value.as_text().is_some_and(|text| text.trim().is_empty());
        let is_null = is_blank || value.as_text() == Some("null");
        let text = || value.as_text().map(one_line).ok_or("text");
        let flag = || value.as_flag().ok_or("true or false");
        let items = || value.as_items().ok_or("a list of names");
        match key.as_str() {
            "title" if *is_empty_string => self.wants_no_title = true,
            "title" | "description" if is_blank => {}
            "title" => self.title = Some(text()?),
            "description" => self.description = Some(text()?),
            "date" | "updated" | "slug" | "aliases" | "tags" | "tag" | "draft" | "published"
            | "menu" | "math"
                if is_null => {}
            "date" => self.date = Some((keys::date(value).ok_or("text")?, *offset)),
            "updated" => self.updated = Some((text()?, *offset)),
            "slug" => self.slug = Some((text()?, *offset)),
            "aliases" => self.aliases.extend(items()?.into_iter().map(|alias| (alias, *offset))),
            "tags" | "tag" => self.tags.extend(items()?),
            "draft" | "published" => match privacy::wish(&field) {
                // Once any key says draft, no other key publishes it.
                Some(Wish::Withhold) => self.draft = true,
                // Some importers record the time of publication under this key.
                None if key == "published" && is_date(value) => self.others.push(field),
                _ => _ = flag()?,
            },

            "math" => self.math = Some(keys::math(value).ok_or("true or false")?),
            "menu" => self.menu = Some(menu(value).ok_or("true, false or a number")?),
            _ => self.others.push(field),
        }
        Ok(())
    }
}

fn is_date(value: &Value) -> bool {
    value.as_text().is_some_and(|text| date::parse(&one_line(text)).is_ok())
}

fn menu(value: &Value) -> Option<Menu> {
    let position = keys::number(value).or(keys::menu_weight(value));
    let is_listed = value.as_flag().or(keys::names_menu(value).then_some(true));
    position
        .map(Menu::At)
        .or(is_listed.map(|is_listed| if is_listed { Menu::Listed } else { Menu::Hidden }))
}

/// Returns a warning for each key that is given a second time.
pub fn repeated_keys(file: &Arc<str>, fields: &[Field]) -> Vec<Finding> {
    let mut seen: HashSet<&str> = HashSet::default();
    let repeats = fields.iter().filter(|field| !seen.insert(&field.key));
    let warn = |field: &Field| {
        let message = format!("`{}` is given twice", field.key);
        Place::at(file, field.offset).warning(Rule::FrontMatter, message, "keep one of the two")
    };
    repeats.map(warn).collect()
}
