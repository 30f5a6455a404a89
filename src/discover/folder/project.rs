//! Works out which tool a folder was written for, and so where its pages lie.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::tool_settings::ToolSettings;
use crate::conventions::tools::{self, PLACES, TOOLS, Tool};
use crate::diagnostic::{Finding, Place, Rule};
use crate::repository::Repository;
use crate::text::url;

/// How many folders above the given one are searched for a tool's settings.
const LEVELS_UP: usize = 3;

/// A folder that is to be bundled. Its paths count from the top of its repository.
pub struct Project {
    pub repository: Arc<Repository>,
    pub tool: &'static Tool,
    /// The folder that the user has named.
    pub given: String,
    /// The folder from which the tool's own paths count.
    pub tool_folder: String,
    /// The folder of the pages.
    pub source: String,
    /// The folder of all the tool's pages. It holds `source`, if the user has named one inside it.
    pub tool_source: String,
    pub settings: ToolSettings,
    /// The reason why the folder cannot be bundled, if there is one.
    pub fault: Option<Finding>,
}

impl Project {
    /// Looks for a tool's settings in the folder, and then in those above it. `folder` is a real
    /// path.
    pub fn find(folder: &Path) -> Self {
        let in_git = Repository::around(folder).map(Arc::new);
        for around in folder.ancestors().take(LEVELS_UP + 1) {
            if in_git.as_ref().is_some_and(|repository| !around.starts_with(&repository.top)) {
                break;
            }
            let Some((tool, place)) = tool_in(around) else { continue };
            let repository = in_git.clone().unwrap_or_else(|| Repository::at(around).into());
            let project = Self::of_tool(repository, tool, &around.join(place), folder);
            if around == folder || project.holds_given_folder() {
                return project.within_given_folder();
            }
        }
        let repository = in_git.unwrap_or_else(|| Repository::at(folder).into());
        Self::of_tool(repository, &tools::PLAIN, folder, folder)
    }

    fn of_tool(repository: Arc<Repository>, tool: &'static Tool, at: &Path, given: &Path) -> Self {
        let from_top =
            |path: &Path| url::relative(&repository.top, path).trim_end_matches('/').to_owned();
        let (tool_folder, given) = (from_top(at), from_top(given));
        let (settings, fault) = match ToolSettings::read(&repository, tool, &tool_folder) {
            Ok(settings) => (settings, None),
            Err(fault) => (ToolSettings::default(), Some(fault)),
        };
        let (source, tool_source) = (tool_folder.clone(), tool_folder.clone());
        let mut project =
            Self { repository, tool, given, tool_folder, source, tool_source, settings, fault };
        match project.source_folder() {
            Ok(source) => project.source = source,
            Err(fault) => {
                project.source =
                    url::join(&project.tool_folder, &project.source_names()[0]).unwrap_or_default();
                project.fault = project.fault.or(Some(fault));
            }
        }
        Self { tool_source: project.source.clone(), ..project }
    }

    /// Returns the folder of the pages that the settings name, or else the tool's usual ones.
    fn source_names(&self) -> Vec<String> {
        match self.settings.text(self.tool.source_key) {
            Some(named) => vec![named],
            None => self.tool.sources.iter().map(ToString::to_string).collect(),
        }
    }

    /// Returns the real path of the folder in which the tool keeps the pages.
    fn source_folder(&self) -> Result<String, Finding> {
        let folders = self.source_names();
        let paths = folders.iter().filter_map(|folder| url::join(&self.tool_folder, folder));
        let mut real = paths.filter_map(|path| self.repository.real_path(&path).ok());
        let is_usable = |path: &String| {
            self.repository.top.join(path).is_dir() && self.repository.check(path, true).is_ok()
        };
        real.find(is_usable).ok_or_else(|| {
            let message = format!(
                "the folder `{}` of these {} settings is missing, hidden, ignored by git or outside the repository",
                folders[0], self.tool.name
            );
            let place = Place::file(self.settings.paths().next().unwrap_or("."));
            place.error(Rule::Settings, message, "correct them, or name the folder of the pages")
        })
    }

    /// Whether the given folder is the tool's own, or lies among its pages.
    fn holds_given_folder(&self) -> bool {
        let is_among_pages =
            self.given == self.source || below(&self.given, &self.source).is_some();
        // A list of chapters alone says nothing about a folder below it.
        let is_described = self.tool.name != tools::PLAIN.name;
        (is_among_pages || self.given == self.tool_folder)
            && is_described
            && self.repository.check(&self.given, true).is_ok()
    }

    /// Takes only the pages of the given folder, if that is one among the tool's pages.
    fn within_given_folder(self) -> Self {
        if below(&self.given, &self.source).is_none() {
            return self;
        }
        Self { source: self.given.clone(), ..self }
    }

    /// Whether all of the tool's pages are bundled, and not only a folder among them.
    pub fn is_whole(&self) -> bool {
        self.source == self.tool_source
    }

    /// Returns a path as it counts from the folder of the pages, if it lies in that.
    pub fn inner<'p>(&self, path: &'p str) -> Option<&'p str> {
        below(path, &self.source)
    }

    /// Returns the places on the disk at which the tool's settings may lie.
    pub fn settings_files(&self) -> impl Iterator<Item = PathBuf> {
        let folder = self.repository.top.join(&self.tool_folder);
        self.tool.files.iter().chain(self.tool.sidebar_files).map(move |name| folder.join(name))
    }

    /// Returns the folder whose files a path such as `/logo.png` means, if the tool has one.
    pub fn public_folder(&self) -> Option<String> {
        url::join(&self.tool_folder, self.tool.public_folder?)
    }

    /// Returns the folders from which the path of an include may count.
    pub fn include_folders(&self) -> Vec<String> {
        let named = self.settings.include_option("base_path").into_iter();
        let named = named.filter_map(|folder| url::join(&self.tool_folder, &folder));
        [self.tool_folder.clone()].into_iter().chain(named).chain([self.source.clone()]).collect()
    }
}

/// Returns the tool whose files a project has, with the folder in the project that holds them.
pub fn tool_in(project: &Path) -> Option<(&'static Tool, &'static str)> {
    let mut pairs = TOOLS.iter().flat_map(|tool| PLACES.map(|place| (tool, place)));
    pairs.find(|(tool, place)| {
        tool.files.iter().any(|file| project.join(place).join(file).is_file())
    })
}

/// Whether a tool's own settings lie right in the folder.
pub fn has_tool_at_top(folder: &Path) -> bool {
    tool_in(folder).is_some_and(|(tool, place)| place.is_empty() && tool.name != tools::PLAIN.name)
}

/// Returns what follows `folder` in a path that lies in it. The empty folder is the top.
fn below<'p>(path: &'p str, folder: &str) -> Option<&'p str> {
    let rest =
        if folder.is_empty() { path } else { path.strip_prefix(folder)?.strip_prefix('/')? };
    (!rest.is_empty()).then_some(rest)
}
