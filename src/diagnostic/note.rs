//! Notes: what may well be meant. They never change an exit code, and each kind takes one line.

use super::{Finding, Rule};
use crate::text::counted;

/// All the notes of one rule.
#[derive(Debug)]
pub struct Note {
    count: usize,
    example: Finding,
}

impl Note {
    /// One note for each rule, with its first file as the example.
    pub fn gather(mut findings: Vec<Finding>) -> Vec<Self> {
        findings.sort_by(|a, b| (a.rule, &a.place).cmp(&(b.rule, &b.place)));
        findings
            .chunk_by(|a, b| a.rule == b.rule)
            .map(|same| Self { count: same.len(), example: same[0].clone() })
            .collect()
    }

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
