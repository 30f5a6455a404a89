//! Works out the values of Liquid's expressions. A function here returns `None` where it cannot be
//! sure.

use super::choice::Choice;
use crate::import::jekyll::config::has_collection;
use crate::import::themes::table;
use crate::import::values;
use crate::read::field::Value;

const OF_POSTS: [&str; 4] = ["site.posts", "paginator", "site.tags", "site.categories"];
/// The values that Jekyll works out by itself, and that the import therefore does not know. `lint
/// --fix` has an equivalent for the site's address.
const COMPUTED: [&str; 23] = [
    "site.url",
    "site.baseurl",
    "site.github",
    "site.time",
    "site.pages",
    "site.html_pages",
    "site.html_files",
    "site.static_files",
    "site.related_posts",
    "site.collections",
    "site.documents",
    "page.url",
    "page.id",
    "page.path",
    "page.relative_path",
    "page.dir",
    "page.ext",
    "page.collection",
    "page.content",
    "page.output",
    "page.date",
    "page.next",
    "page.previous",
];
/// Jekyll works out these keys of a page, unless its front matter has them.
const COMPUTED_IF_LACKING: [&str; 6] = ["title", "slug", "name", "excerpt", "categories", "tags"];
/// Each filter that leaves plain text as it is, with the characters that it may change.
const IDLE_FILTERS: [(&str, &str); 4] = [
    ("escape", "&<>\"'{"),
    ("xml_escape", "&<>\"{"),
    ("smartify", "&<>\"'"),
    ("markdownify", "&<>*_`[#|\\\n"),
];
/// Ruby reads these words of YAML as flags. It takes `0` and `n` for values, which are true.
const FLAGS: [(&str, bool); 6] =
    [("true", true), ("yes", true), ("on", true), ("false", false), ("no", false), ("off", false)];

/// The value of an expression.
#[derive(Clone)]
pub enum Term {
    /// The value of a key that is missing.
    Nil,
    /// Text in quotes, or the text of a `capture`.
    Text(String),
    /// A value from YAML, or a bare `true`, `false` or number.
    Data(Value),
}

/// The import's knowledge of a variable.
#[derive(Clone)]
pub enum Variable {
    Known(Term),
    /// The variable holds posts, documents or rows, so that a loop over it lists them.
    Entries(Choice),
    Unknown,
}

/// The values that an expression can refer to at one point of a template.
#[derive(Clone)]
pub struct Scope<'a> {
    site: &'a Value,
    /// The page's front matter. It is `None` in an include, which many pages share.
    page: Option<&'a Value>,
    variables: Vec<(&'a str, Variable)>,
}

impl Term {
    /// Returns the text that `{{ … }}` writes for the value. A list or a table gives `None`.
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Nil => Some(""),
            Self::Text(text) => Some(text),
            Self::Data(value) => value.as_text(),
        }
    }

    /// Returns the items that a loop over the value has. A text or a table gives `None`.
    pub fn items(&self) -> Option<&[Value]> {
        match self {
            Self::Data(Value::List(items)) => Some(items),
            _ => self.text()?.is_empty().then_some(&[]),
        }
    }

    fn flag(&self) -> Option<bool> {
        let Self::Data(Value::Text(text)) = self else { return None };
        FLAGS.iter().find(|(word, _)| word.eq_ignore_ascii_case(text)).map(|(_, flag)| *flag)
    }

    /// Whether a condition takes the value for true. A key with no value is read as empty text, and
    /// is false.
    fn is_true(&self) -> bool {
        match self {
            Self::Nil => false,
            Self::Text(_) => true,
            Self::Data(value) => value.as_text() != Some("") && self.flag() != Some(false),
        }
    }

    fn equals(&self, other: &Self) -> Option<bool> {
        if let (Self::Nil, _) | (_, Self::Nil) = (self, other) {
            return Some(matches!((self, other), (Self::Nil, Self::Nil)));
        }
        if let (Some(own), Some(other)) = (self.flag(), other.flag()) {
            return Some(own == other);
        }
        Some(self.text()? == other.text()?)
    }
}

impl<'a> Scope<'a> {
    /// Begins with no variables set.
    pub fn new(site: &'a Value, page: Option<&'a Value>) -> Self {
        Self { site, page, variables: Vec::new() }
    }

    /// Sets a variable.
    pub fn set(&mut self, name: &'a str, variable: Variable) {
        self.variables.retain(|(known, _)| *known != name);
        self.variables.push((name, variable));
    }

    /// Returns what is known of a variable.
    pub fn get(&self, name: &str) -> &Variable {
        let found = self.variables.iter().find(|(known, _)| *known == name);
        found.map_or(&Variable::Unknown, |(_, variable)| variable)
    }

    /// Whether a condition holds. It is one value, or two with `==` or `!=` between them. Several
    /// such may have `and` between them.
    pub fn holds(&self, condition: &str) -> Option<bool> {
        if let Some((first, rest)) = condition.split_once(" and ") {
            return Some(self.holds(first)? && self.holds(rest)?);
        }
        for (sign, wanted) in [("==", true), ("!=", false)] {
            if let Some((left, right)) = condition.split_once(sign) {
                return Some(self.value(left)?.equals(&self.value(right)?)? == wanted);
            }
        }
        Some(self.value(condition)?.is_true())
    }

    /// Returns the value of an expression with filters, such as `page.title | escape`.
    pub fn filtered(&self, expression: &str) -> Option<Term> {
        let mut pieces = expression.split('|');
        let value = self.value(pieces.next()?)?;
        pieces.map(str::trim).try_fold(value, apply_filter)
    }

    /// Returns the value of a literal, or of a path such as `site.author.name`.
    pub fn value(&self, expression: &str) -> Option<Term> {
        let expression = expression.trim();
        if let Some(text) = unquoted(expression) {
            return Some(Term::Text(text.into()));
        }
        if ["true", "false"].contains(&expression) || expression.parse::<u32>().is_ok() {
            return Some(Term::Data(Value::Text(expression.into())));
        }
        // A release is built in this environment, as GitHub Pages does.
        if expression == "jekyll.environment" {
            return Some(Term::Text("production".into()));
        }
        let is_computed = COMPUTED.iter().chain(&OF_POSTS).any(|root| is_below(expression, root));
        let has_method = expression.split('.').any(|key| ["size", "first", "last"].contains(&key));
        if is_computed || has_method || !expression.chars().all(is_in_path) {
            return None;
        }
        let (name, path) = expression.split_once('.').unwrap_or((expression, ""));
        self.look_up(name, &path.to_lowercase())
    }

    fn look_up(&self, name: &str, path: &str) -> Option<Term> {
        let found = match (name, self.get(name)) {
            (_, Variable::Known(Term::Data(value))) => values::at(value, path),
            (_, Variable::Known(term)) => return path.is_empty().then(|| term.clone()),
            ("site", _) => values::at(self.site, path),
            ("page", _) => values::at(self.page?, path),
            _ if table::UNSET.contains(&(name, path)) => None,
            _ => return None,
        };
        if let Some(value) = found {
            return Some(Term::Data(value.clone()));
        }
        let is_computed = name == "page" && COMPUTED_IF_LACKING.contains(&path);
        let is_unread = name == "site" && self.is_unread(path);
        (!is_computed && !is_unread).then_some(Term::Nil)
    }

    /// Whether the site has something under this path that is not among its settings: a collection,
    /// or data in a format that is not read.
    fn is_unread(&self, path: &str) -> bool {
        let (name, rest) = path.split_once('.').unwrap_or((path, ""));
        let file = rest.split('.').next().unwrap_or_default();
        has_collection(self.site, name)
            || (name == "data" && values::at(self.site, &format!("data.{file}")).is_none())
    }

    /// Whether an expression names the posts, or a variable that is made from them.
    pub fn names_posts(&self, expression: &str) -> bool {
        paths(expression).any(|path| {
            let variable = self.get(path.split('.').next().unwrap_or_default());
            matches!(variable, Variable::Entries(choice) if choice.list.of.is_none())
                || OF_POSTS.iter().any(|root| is_below(path, root))
        })
    }
}

/// Returns each variable or path that an expression names, such as `n` and `page.last` in
/// `(n..page.last)`.
pub fn paths(expression: &str) -> impl Iterator<Item = &str> {
    let outside_quotes = expression.split(['"', '\'']).step_by(2);
    let words = outside_quotes.flat_map(|piece| piece.split(|c| !is_in_path(c)));
    words.flat_map(|word| word.split("..")).filter(|path| !path.is_empty())
}

/// Whether the path is `root`, or a key of it.
pub fn is_below(path: &str, root: &str) -> bool {
    path.strip_prefix(root).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

fn is_in_path(character: char) -> bool {
    character.is_alphanumeric() || "._-".contains(character)
}

/// Returns the text between the quotes, if the expression is nothing but one quoted text.
fn unquoted(expression: &str) -> Option<&str> {
    let quote = expression.chars().next().filter(|c| ['"', '\''].contains(c))?;
    let text = expression[1..].strip_suffix(quote)?;
    (!text.contains(quote)).then_some(text)
}

fn apply_filter(value: Term, filter: &str) -> Option<Term> {
    let text = value.text()?;
    if filter == "strip" {
        return Some(Term::Text(text.trim().into()));
    }
    let (_, changed) = IDLE_FILTERS.iter().find(|(name, _)| *name == filter)?;
    let is_plain = !text.trim().contains(|c| changed.contains(c));
    is_plain.then_some(value)
}
