//! Assembles the catalog: it gives out the ids, gathers the tags, makes up the sections that the
//! user has not written, and chooses the menu.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::{Catalog, HOME, SEARCH, TagPage};
use crate::diagnostic::{Place, Rule};
use crate::front_matter::metadata::Menu;
use crate::model::context::{Context, Spot};
use crate::model::file::Folder;
use crate::model::id::{FileId, SectionId};
use crate::model::order::ReadingOrder;
use crate::model::own_pages;
use crate::model::section::{Section, SectionKind};
use crate::model::settings::Settings;
use crate::read::name::without_draft;
use crate::text::slug::{page_id, tag_key, tag_slug};
use crate::text::url::split_name;

/// On own pages, a default menu with more items than this becomes one link to a list of all pages.
const LONGEST_DEFAULT_MENU: usize = 100;

impl Catalog {
    /// Indexes the sections, and adds those that totem makes up. `sections` is sorted, and begins
    /// with home.
    pub fn new(
        cx: Context,
        sections: Vec<Section>,
        reading_order: ReadingOrder,
        left_out: Vec<Section>,
    ) -> Self {
        let posts =
            sections.partition_point(|section| section.kind < SectionKind::Post)..sections.len();
        let mut catalog = Self {
            sections: sections.into(),
            posts,
            reading_order,
            left_out,
            galleries: galleries(cx),
            ..Self::default()
        };
        catalog.by_file = catalog
            .sections
            .entries()
            .filter_map(|(id, section)| Some((section.file?, id)))
            .collect();
        catalog.listed_posts = catalog.posts().filter(|post| !catalog[*post].unlisted).collect();
        let mut by_age: Vec<SectionId> = catalog.posts().rev().collect();
        by_age.sort_by_key(|post| (catalog[*post].moment(), catalog[*post].file));
        catalog.posts_by_age = by_age;
        catalog.join_posts(cx.settings);
        catalog.claim_ids(cx);
        catalog.gather_tags(&cx.settings.words["tags"]);
        if cx.settings.layout.has_own_pages() {
            catalog.find_or_add("404", &cx.settings.words["not_found"], SectionKind::NotFound);
        }
        let title = &cx.settings.words["search"];
        let search =
            cx.settings.search.then(|| catalog.find_or_add(SEARCH, title, SectionKind::Search));
        catalog.claim_old_ids(cx);
        catalog.menu = catalog.menu(cx.settings);
        let is_default = catalog.menu.first().is_some_and(|page| catalog[*page].menu.is_none());
        if cx.settings.layout.has_own_pages()
            && is_default
            && catalog.menu.len() > LONGEST_DEFAULT_MENU
        {
            let title = &cx.settings.words["pages"];
            catalog.page_list = Some(catalog.find_or_add("pages", title, SectionKind::Pages));
        }
        if let Some(search) = search
            && catalog[search].menu.is_none()
        {
            catalog.menu.retain(|item| *item != search);
            catalog.menu.push(search);
        }
        if cx.settings.layout.has_own_pages() {
            own_pages::place(cx, &mut catalog);
        }
        catalog
    }

    /// Returns the words by which a message names the section's source.
    fn path<'a>(&self, cx: Context<'a>, section: SectionId) -> &'a str {
        self[section].file.map_or("a generated section", |file| &cx.sources[file].path)
    }

    /// Gives each listed post its neighbours, which are in its language.
    fn join_posts(&mut self, settings: &Settings) {
        let mut last_in_language: HashMap<String, SectionId> = HashMap::default();
        for post in self.listed_posts.iter().copied() {
            let language = self.sections[post].written_language(settings);
            if let Some(newer) = last_in_language.insert(language, post) {
                self.older_posts.insert(newer, post);
                self.newer_posts.insert(post, newer);
            }
        }
    }

    /// Gives each id to its section, and reports any that two sections have.
    fn claim_ids(&mut self, cx: Context) {
        self.by_id.reserve(self.sections.len());
        for (index, section) in self.sections.entries() {
            let first = *self.by_id.entry(section.id.clone()).or_insert(index);
            if first != index {
                let first = self.path(cx, first);
                let second = self.path(cx, index);
                let message = format!("{first} and {second} both have the id `{}`", section.id);
                cx.sink.add(Place::file(second).error(
                    Rule::SectionId,
                    message,
                    "rename one, or give it a `slug` in its front matter",
                ));
            }
        }
    }

    /// Gives each alias and old id to its section, unless it leads to another already.
    fn claim_old_ids(&mut self, cx: Context) {
        for index in self.by_seniority() {
            for (alias, offset) in std::mem::take(&mut self.sections[index].aliases) {
                let first = *self.by_id.entry(alias.clone()).or_insert(index);
                if first == index {
                    self.sections[index].aliases.push((alias, offset));
                    continue;
                }
                let message =
                    format!("the alias `{alias}` already leads to {}", self.path(cx, first));
                let help = "remove it from one of the two";
                let spot = self[index].file.map_or(Spot::BUILT_IN, |file| Spot::new(file, offset));
                // Translations and copied pages often share an alias. That is only a warning, since
                // no page loses its own id.
                if self[first].id == alias {
                    cx.error(spot, Rule::SectionId, message, help);
                } else {
                    cx.warn(spot, Rule::PathClash, message, help);
                }
                self.sections[index]
                    .addresses
                    .retain(|address| address.path.trim_end_matches('/') != alias);
            }
        }
        for (index, section) in self.sections.ids().zip(self.sections.iter_mut()) {
            section.old_id.take_if(|old| *self.by_id.entry(old.clone()).or_insert(index) != index);
        }
    }

    /// Gives each tag its name and its id. Of tags that share a slug, the oldest keeps it, and the
    /// next gets `-2` after it.
    fn name_tags(&mut self) -> BTreeMap<String, TagPage> {
        let oldest_first = self.posts_by_age.iter().copied().chain(self.pages().rev());
        let listed = oldest_first.map(|id| &self.sections[id]).filter(|section| !section.unlisted);
        let (drafts, published): (Vec<&Section>, Vec<&Section>) =
            listed.partition(|section| section.draft);
        let mut spellings = HashSet::default();
        let mut keys = HashSet::default();
        let names = published.into_iter().chain(drafts).flat_map(|section| &section.tags);
        let names: Vec<&String> =
            names.filter(|name| spellings.insert(*name) && keys.insert(tag_key(name))).collect();
        let plain: HashSet<String> = names.iter().map(|name| tag_id(name)).collect();
        let mut tags = BTreeMap::new();
        for name in names {
            let numbered = (2..)
                .map(|number| format!("{}-{number}", tag_id(name)))
                .filter(|id| !plain.contains(id));
            let id = std::iter::once(tag_id(name))
                .chain(numbered)
                .find(|id| !tags.contains_key(id))
                .expect("numbers do not run out");
            self.tag_ids.insert(tag_key(name), id.clone());
            tags.insert(id, TagPage { name: name.clone(), section: HOME, members: Vec::new() });
        }
        tags
    }

    /// Fills in `tags`, with a section for each tag and one for their overview, which is called
    /// `title`.
    fn gather_tags(&mut self, title: &str) {
        let mut tags = self.name_tags();
        for (member, section) in self.sections.entries().filter(|(_, section)| !section.unlisted) {
            for id in section.tags.iter().map(|name| &self.tag_ids[&tag_key(name)]) {
                tags.get_mut(id).expect("every tag is named").members.push(member);
            }
        }
        if !tags.is_empty() {
            self.find_or_add("tags", title, SectionKind::Tags);
        }
        for (id, tag) in &mut tags {
            tag.section = self.find_or_add(id, &tag.name, SectionKind::Tags);
        }
        self.tags = tags;
    }

    /// Returns the section with this id. If the user has no such page, totem makes one up.
    fn find_or_add(&mut self, id: &str, title: &str, kind: SectionKind) -> SectionId {
        *self.by_id.entry(id.into()).or_insert_with(|| {
            let class = if kind == SectionKind::Tags { "tags" } else { "" }.into();
            self.sections.push(Section {
                kind,
                id: id.into(),
                class,
                title: title.into(),

                ..Section::default()
            })
        })
    }

    /// Returns the sections that ask to be in the menu, or else the pages at the top level. A book
    /// has those in its contents already.
    fn menu(&self, settings: &Settings) -> Vec<SectionId> {
        let wishes = |index: &SectionId| self[*index].menu.is_some_and(|wish| wish != Menu::Hidden);
        let mut menu: Vec<SectionId> = self.pages().chain(self.posts()).filter(wishes).collect();
        menu.sort_by(|a, b| {
            self[*a].menu.partial_cmp(&self[*b].menu).expect("positions are finite")
        });
        if menu.is_empty() && !settings.is_book() {
            menu.extend(self.pages().filter(|index| is_in_default_menu(&self[*index])));
        }
        menu.retain(|index| !self[*index].unlisted);
        menu
    }
}

fn is_in_default_menu(page: &Section) -> bool {
    page.menu.is_none() && !page.id.contains('/') && page.id != "404"
}

fn tag_id(name: &str) -> String {
    format!("tags/{}", tag_slug(name))
}

fn galleries(cx: Context) -> HashMap<String, Vec<FileId>> {
    let mut galleries: HashMap<String, Vec<FileId>> = HashMap::default();
    for (file, entry) in cx.sources.all() {
        if entry.folder == Folder::Static && entry.is_picture() {
            galleries
                .entry(page_id(split_name(&without_draft(entry.inner())).0))
                .or_default()
                .push(file);
        }
    }
    galleries
}
