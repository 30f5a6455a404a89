//! A command that has ended.

use std::process::Command;

pub struct Run {
    code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        let (stdout, stderr) = (text(output.stdout), text(output.stderr));
        assert!(!stderr.contains("panicked"), "{stderr}");
        Self { code: output.status.code(), stdout, stderr }
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}", self.printed());
        self
    }

    #[track_caller]
    pub fn succeeds(self) -> Self {
        self.exits(0)
    }

    #[track_caller]
    pub fn fails(self) -> Self {
        self.exits(1)
    }

    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(self.printed().contains(words), "no {words:?} in:\n{}", self.printed());
        self
    }

    #[track_caller]
    pub fn omits(self, words: &str) -> Self {
        assert!(!self.printed().contains(words), "{words:?} in:\n{}", self.printed());
        self
    }

    /// Standard output as JSON Lines.
    pub fn objects(&self) -> Vec<serde_json::Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).expect(line)).collect()
    }

    /// The flags that a help text lists.
    pub fn flags(&self) -> Vec<&str> {
        let lines = self.stdout.lines().map(str::trim).filter(|line| line.starts_with('-'));
        let words = lines.flat_map(|line| line.split([' ', ',']).take(3));
        words.filter(|word| word.starts_with('-') && word.len() > 1).collect()
    }

    fn printed(&self) -> String {
        format!("{}{}", self.stdout, self.stderr)
    }
}
