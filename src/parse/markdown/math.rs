//! TeX to MathML. What is in common use and the library lacks is first put in other words.

use std::ops::Range;
use std::sync::LazyLock;

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};

use crate::limits::FORMULA_BYTES;

const MACROS: [(&str, &str); 17] = [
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
];
/// The library's own names for commands and environments that are laid out alike.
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
/// Each new macro means a new converter, so a file cannot be allowed thousands.
const OWN_MACROS: usize = 200;

static PLAIN: LazyLock<LatexToMathML> =
    LazyLock::new(|| converter(&[]).expect("totem's own macros are valid"));

/// The formulas of one file, in which a `\newcommand` holds from there on.
#[derive(Default)]
pub struct Formulas {
    macros: Vec<(String, String)>,
    converter: Option<LatexToMathML>,
}

fn converter(own: &[(String, String)]) -> Option<LatexToMathML> {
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

impl Formulas {
    /// The error holds an offset into `tex`, and the cause.
    pub fn mathml(&mut self, tex: &str, is_block: bool) -> Result<String, (usize, String)> {
        if tex.len() > FORMULA_BYTES {
            return Err((0, format!("it is longer than the limit of {} KB", FORMULA_BYTES >> 10)));
        }
        let mut said = self.less_definitions(
            SYNONYMS.iter().fold(tex.to_owned(), |tex, (old, new)| tex.replace(old, new)),
        )?;
        if said.contains(r"\tag")
            && !said.contains(r"\begin{equation")
            && !said.contains(r"\begin{align}")
        {
            said = said.replace(r"\tag*{", r"\tag{").split(r"\tag{").enumerate().fold(
                String::new(),
                |all, (index, piece)| match index {
                    0 => piece.into(),
                    _ => format!(r"{all}\qquad\text{{({}", piece.replacen('}', ")}", 1)),
                },
            );
        }
        let display = if is_block { MathDisplay::Block } else { MathDisplay::Inline };
        match self.converter.as_ref().unwrap_or(&PLAIN).convert_with_local_state(&said, display) {
            Ok(converted) => Ok(converted.mathml),
            Err(error) => Err((if said == tex { error.0.start } else { 0 }, error.error_message())),
        }
    }

    fn less_definitions(&mut self, mut tex: String) -> Result<String, (usize, String)> {
        while let Some((range, name, body)) =
            definition(&tex).filter(|_| self.macros.len() < OWN_MACROS)
        {
            self.macros.retain(|(known, _)| *known != name);
            self.macros.push((name, body));
            self.converter = converter(&self.macros);
            if self.converter.is_none() {
                self.macros.pop();
                self.converter = converter(&self.macros);
                return Err((0, "this definition is not valid".into()));
            }
            tex.replace_range(range, "");
        }
        Ok(tex)
    }
}

/// The first `\newcommand{\name}[1]{body}` or its like: where it stands, its name and its body.
fn definition(tex: &str) -> Option<(Range<usize>, String, String)> {
    let commands = [r"\newcommand", r"\renewcommand", r"\DeclareMathOperator", r"\def"];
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
