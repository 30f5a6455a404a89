//! Notes are about things that the author may well have meant. They never change an exit code, and
//! each kind takes one line.

use std::sync::Arc;

use super::{Finding, Rule};
use crate::text::counted;

/// How many of the pages that a bundle leaves out are named.
const MOST_NAMED: usize = 30;

/// All the notes of one kind: their files, and one as an example.
#[derive(Debug)]
pub struct Note {
    pub files: Vec<Arc<str>>,
    example: Finding,
}

impl Note {
    /// Returns one note for each kind, with its first file as the example. Findings are of one kind
    /// if they have the same rule and the same advice.
    pub fn gather(mut findings: Vec<Finding>) -> Vec<Self> {
        findings.sort_by(|a, b| (a.rule, &a.help, &a.place).cmp(&(b.rule, &b.help, &b.place)));
        findings.dedup_by(|a, b| (&a.help, &a.place.file) == (&b.help, &b.place.file));
        findings
            .chunk_by(|a, b| (a.rule, &a.help) == (b.rule, &b.help))
            .map(|same| Self {
                files: same.iter().map(|it| it.place.file.clone()).collect(),
                example: same[0].clone(),
            })
            .collect()
    }

    /// Returns the line that is printed for the note.
    pub fn line(&self) -> String {
        let Finding { rule, message, help, .. } = &self.example;
        let noun = match rule {
            Rule::Withheld => "source",
            Rule::FutureDate => "post",
            Rule::LeftOut => "page",
            _ => "section",
        };
        let named = self.files.len().min(if *rule == Rule::LeftOut { MOST_NAMED } else { 1 });
        let joint = if self.files.len() == named { "" } else { " such as" };
        let count = counted(self.files.len(), noun);
        let files = self.files[..named].join(", ");
        format!("note[{}]: {count},{joint} {files}: {message}; {help}", rule.name())
    }
}
