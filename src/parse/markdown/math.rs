//! Converts TeX to MathML. Common commands that the library lacks are first rewritten as ones that
//! it has.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::LazyLock;

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};

use crate::limits::FORMULA_BYTES;

/// Definitions for the common commands that the library lacks.
const MACROS: [(&str, &str); 18] = [
    ("substack", r"\begin{subarray}{c}#1\end{subarray}"),
    ("boxed", r"\begin{array}{|c|}\hline #1\\\hline\end{array}"),
    ("pmb", r"\boldsymbol{#1}"),
    ("mathds", r"\mathbb{#1}"),
    ("mathbbm", r"\mathbb{#1}"),
    ("textcolor", r"{\color{#1}#2}"),
    ("smash", "{#1}"),
    ("dotsc", r"\ldots"),
    ("dotsb", r"\cdots"),
    ("dotsm", r"\cdots"),
    ("dotso", r"\ldots"),
    ("LaTeX", r"\text{LaTeX}"),
    ("TeX", r"\text{TeX}"),
    ("small", "{}"),
    ("large", "{}"),
    ("Large", "{}"),
    ("newline", r"\\"),
    ("cr", r"\\"),
];
/// Commands and environments that the library lacks, each with one of its own that is laid out
/// alike.
const SYNONYMS: [(&str, &str); 13] = [
    (r"\*", "*"),
    (r"\begin{alignat}{2}", r"\begin{align}"),
    (r"\begin{alignat}{3}", r"\begin{align}"),
    (r"\end{alignat}", r"\end{align}"),
    (r"\mbox", r"\text"),
    (r"\hbox", r"\text"),
    (r"\begin{eqnarray}", r"\begin{array}{rcl}"),
    (r"\begin{eqnarray*}", r"\begin{array}{rcl}"),
    (r"\end{eqnarray}", r"\end{array}"),
    (r"\end{eqnarray*}", r"\end{array}"),
    ("{split}", "{aligned}"),
    ("{smallmatrix}", "{matrix}"),
    ("{dcases}", "{cases}"),
];
/// The starts of the MathML tags that put one thing above, below or inside another.
const STACKING_TAGS: [&str; 9] = [
    "<mfrac",
    "<msup",
    "<msub",
    "<msqrt",
    "<mroot",
    "<mover",
    "<munder",
    "<mtable",
    "<mmultiscripts",
];
/// The most macros that one file may define. Each new one means building a new converter.
const OWN_MACROS: usize = 200;

static PLAIN: LazyLock<LatexToMathML> =
    LazyLock::new(|| converter(&[]).expect("totem's own macros are valid"));

/// A macro's name and its body.
type Macro = (String, String);

/// A formula's MathML, or else the offset in the TeX and the cause of a fault.
pub type Converted = Result<String, (usize, String)>;

/// One formula of a file.
pub struct Formula<'a> {
    pub tex: Cow<'a, str>,
    pub is_block: bool,
}

/// The macros that one file has defined so far. A `\newcommand` holds for all later formulas.
#[derive(Default)]
struct Macros {
    list: Vec<Macro>,
    converter: Option<LatexToMathML>,
}

/// A formula that may number an equation or refer to one.
struct Numbered {
    index: usize,
    tex: String,
    display: MathDisplay,
    macros: Vec<Macro>,
}

/// Converts all the formulas of a file. Its equations are numbered from the first formula to the
/// last.
pub fn convert(formulas: &[Formula]) -> Vec<Converted> {
    let mut macros = Macros::default();
    let mut numbered = Vec::new();
    let mut results = Vec::new();
    for (index, formula) in formulas.iter().enumerate() {
        let display = if formula.is_block { MathDisplay::Block } else { MathDisplay::Inline };
        results.push(macros.prepare(&formula.tex).and_then(|tex| {
            let mathml = macros.mathml(&tex, display).map_err(|(offset, cause)| {
                // An offset into TeX that has been rewritten would mislead, so the start of the
                // formula is given instead.
                (if tex == formula.tex { offset } else { 0 }, cause)
            })?;
            if tex.contains(r"\begin") || tex.contains(r"\eqref") {
                numbered.push(Numbered { index, tex, display, macros: macros.list.clone() });
            }
            Ok(mathml)
        }));
    }
    if numbered.len() > 1 {
        number_through(&numbered, &macros.list, &mut results);
    }
    results
}

/// Whether a formula's meaning lies in where its symbols stand. Its bare text would mislead, as
/// `n+12` does for a fraction.
pub fn is_stacked(mathml: &str) -> bool {
    STACKING_TAGS.iter().any(|start| mathml.contains(start))
}

/// The library follows labels only among formulas that it converts at once, with one set of
/// macros. So it converts them all for each set, with the file's later macros added.
fn number_through(numbered: &[Numbered], last_macros: &[Macro], results: &mut [Converted]) {
    let all: Vec<(&str, MathDisplay)> =
        numbered.iter().map(|one| (&*one.tex, one.display)).collect();
    let mut passed = 0;
    for group in numbered.chunk_by(|a, b| a.macros == b.macros) {
        let mut macros = group[0].macros.clone();
        let is_later = |(name, _): &&Macro| group[0].macros.iter().all(|(own, _)| own != name);
        macros.extend(last_macros.iter().filter(is_later).cloned());
        let converted = converter(&macros).map(|converter| converter.convert_all(&all));
        for (one, result) in group.iter().zip(converted.into_iter().flatten().skip(passed)) {
            if let Ok(result) = result {
                results[one.index] = Ok(result.mathml);
            }
        }
        passed += group.len();
    }
}

/// Rewrites each `\tag{a}` as plain text, for the places where the library takes no tag.
fn tags_as_text(tex: &str) -> String {
    let tex = tex.replace(r"\tag*{", r"\tag{");
    let mut pieces = tex.split(r"\tag{");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        plain.extend([r"\qquad\text{(", &piece.replacen('}', ")}", 1)]);
    }
    plain
}

/// Rewrites what MathJax allows and the library does not: a `_` in `\text{…}`, and a lone backslash
/// at the end of a line.
fn with_lenient_text(tex: &str) -> String {
    let mut lenient = String::with_capacity(tex.len());
    let mut is_text = false;
    let mut is_escaped = false;
    for character in tex.chars() {
        match character {
            '\n' if is_escaped => lenient.push(' '),
            '_' if is_text && !is_escaped => lenient.push('\\'),
            '{' => is_text = lenient.ends_with(r"\text"),
            '}' | '$' => is_text = false,
            _ => {}
        }
        is_escaped = character == '\\' && !is_escaped;
        lenient.push(character);
    }
    lenient
}

fn converter(own: &[Macro]) -> Option<LatexToMathML> {
    let usual = MACROS.iter().filter(|(name, _)| own.iter().all(|(other, _)| other != name));
    let macros = usual
        .map(|(name, body)| (name.to_string(), body.to_string()))
        .chain(own.iter().cloned())
        .collect();
    // Without this, wide accents are refused, since some browsers do not stretch them.
    LatexToMathML::new(MathCoreConfig {
        macros,
        allow_unreliable_rendering: true,
        ..MathCoreConfig::default()
    })
    .ok()
}

impl Macros {
    /// Returns the TeX with only commands that the library has. Its macro definitions are taken out
    /// and remembered.
    fn prepare(&mut self, tex: &str) -> Converted {
        if tex.len() > FORMULA_BYTES {
            return Err((0, format!("it is longer than the limit of {} KB", FORMULA_BYTES >> 10)));
        }
        let tex = SYNONYMS.iter().fold(tex.to_owned(), |tex, (old, new)| tex.replace(old, new));
        let tex = self.without_definitions(with_lenient_text(&tex))?;
        let takes_tags = tex.contains(r"\begin{equation") || tex.contains(r"\begin{align}");
        Ok(if takes_tags { tex } else { tags_as_text(&tex) })
    }

    fn mathml(&self, tex: &str, display: MathDisplay) -> Converted {
        match self.converter.as_ref().unwrap_or(&PLAIN).convert_with_local_state(tex, display) {
            Ok(converted) => Ok(converted.mathml),
            Err(error) => Err((error.0.start, error.error_message())),
        }
    }

    fn without_definitions(&mut self, mut tex: String) -> Converted {
        while let Some((range, name, body)) = definition(&tex)
            && self.list.len() < OWN_MACROS
        {
            self.list.retain(|(known, _)| *known != name);
            self.list.push((name, body));
            self.converter = converter(&self.list);
            if self.converter.is_none() {
                self.list.pop();
                self.converter = converter(&self.list);
                return Err((0, "this definition is not valid".into()));
            }
            tex.replace_range(range, "");
        }
        Ok(tex)
    }
}

/// Finds the first `\newcommand{\name}[1]{body}` or its like, and returns its range, its name and
/// its body.
fn definition(tex: &str) -> Option<(Range<usize>, String, String)> {
    let commands = [r"\newcommand", r"\renewcommand", r"\DeclareMathOperator", r"\def", r"\gdef"];
    let is_whole =
        |(at, command): &(usize, &str)| !tex[at + command.len()..].starts_with(char::is_alphabetic);
    let (start, command) =
        commands.iter().flat_map(|command| tex.match_indices(command)).filter(is_whole).min()?;
    let named =
        tex[start + command.len()..].trim_start_matches(['*', '{', ' ']).strip_prefix('\\')?;
    let (name, rest) = named.split_at(named.find(|c: char| !c.is_ascii_alphabetic())?);
    let (_, rest) = rest.split_once('{')?;
    let mut depth = 1;
    let length = rest.find(|character: char| {
        depth += i32::from(character == '{') - i32::from(character == '}');
        depth == 0
    })?;
    let body = if command.contains("Operator") {
        format!(r"\operatorname{{{}}}", &rest[..length])
    } else {
        rest[..length].into()
    };
    Some((start..tex.len() - rest.len() + length + 1, name.into(), body))
}
