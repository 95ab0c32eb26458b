//! A scratch folder to run the program in.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;
use walkdir::WalkDir;

use crate::support::{Run, assert_says, command};

pub struct Folder(TempDir);

impl Folder {
    pub fn empty() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A copy of a folder of fixtures.
    pub fn copy_of(fixtures: &str) -> Self {
        let folder = Self::empty();
        for name in files_below(Path::new(fixtures)) {
            folder.write(&name, fs::read(Path::new(fixtures).join(&name)).unwrap());
        }
        folder
    }

    /// The Harbour office project, with its first week's models as the delivery.
    pub fn first_week() -> Self {
        let folder = Self::copy_of("fixtures/delivery");
        folder.rename("week-1", "delivery");
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    pub fn rename(&self, from: &str, to: &str) {
        fs::rename(self.path(from), self.path(to)).unwrap();
    }

    /// The files below a subfolder, hidden ones too, in order.
    pub fn files_in(&self, name: &str) -> Vec<String> {
        files_below(&self.path(name))
    }

    /// The program, with arguments that are given as one line and hold no spaces.
    pub fn command(&self, line: &str) -> Command {
        let arguments: Vec<&str> = line.split_whitespace().collect();
        let mut command = command(&arguments);
        command.current_dir(self.0.path());
        command
    }

    pub fn run(&self, line: &str) -> Run {
        finish(&mut self.command(line))
    }
}

pub fn finish(command: &mut Command) -> Run {
    let output = command.output().unwrap();
    Run {
        code: output.status.code().unwrap(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

/// Asserts that a run ended with exit code 2 and no report, for this reason.
#[track_caller]
pub fn assert_refused(run: &Run, phrase: &str) {
    assert_says(&run.stderr, phrase);
    assert_eq!(run.code, 2);
    assert_eq!(run.stdout, "");
}

fn files_below(folder: &Path) -> Vec<String> {
    let mut names = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name() {
        let entry = entry.unwrap();
        if !entry.file_type().is_dir() {
            let name = entry.path().strip_prefix(folder).unwrap();
            names.push(name.to_str().unwrap().replace('\\', "/"));
        }
    }
    names
}
