//! Notes are about things that the author may well have meant. They never change an exit code, and
//! each kind takes one line.

use super::{Finding, Rule};
use crate::text::counted;

/// All the notes of one kind: their number, and one as an example.
#[derive(Debug)]
pub struct Note {
    count: usize,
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
            .map(|same| Self { count: same.len(), example: same[0].clone() })
            .collect()
    }

    /// Returns the line that is printed for the note.
    pub fn line(&self) -> String {
        let Finding { place, rule, message, help, .. } = &self.example;
        let noun = match rule {
            Rule::Withheld => "source",
            Rule::FutureDate => "post",
            _ => "section",
        };
        let joint = if self.count == 1 { "" } else { " such as" };
        let count = counted(self.count, noun);
        format!("note[{}]: {count},{joint} {}: {message}; {help}", rule.name(), place.file)
    }
}
