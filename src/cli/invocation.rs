//! Joins the command line and the project file.

use std::ffi::OsString;
use std::path::Path;

use anyhow::Result;
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use super::arguments::{Arguments, Command};
use super::project::Project;

/// What the user asks for.
pub struct Invocation {
    /// The command line, with the flags of the project file filled in.
    pub arguments: Arguments,
    pub project: Option<Project>,
}

impl Invocation {
    /// A mistake in the words themselves ends the program here, as do `--help` and `--version`.
    pub fn read(mut words: Vec<OsString>) -> Result<Self> {
        if words.get(1).is_some_and(is_path_and_no_command) {
            words.insert(1, "check".into());
        }
        let matches = Arguments::command().get_matches_from(&words);
        let mut arguments = Arguments::from_arg_matches(&matches)?;

        let mut project = None;
        if let Command::Check(check) = &arguments.command
            && let Some(path) = Project::locate(check.config.as_deref(), &check.paths)?
        {
            project = Some(Project::read(path, definition_of_check())?);
        }
        if let Some(project) = &project
            && let Some((_, typed)) = matches.subcommand()
        {
            // What follows `--` is taken for paths.
            let end_of_flags = words.iter().position(|word| word == "--");
            let end_of_flags = end_of_flags.unwrap_or(words.len());
            words.splice(end_of_flags..end_of_flags, project.flags_beside(typed));
            arguments = Arguments::parse_from(words);
        }
        Ok(Self { arguments, project })
    }
}

/// The definition of `check`, with the flags that all commands share.
fn definition_of_check() -> clap::Command {
    let mut program = Arguments::command();
    program.build();
    let check = program.find_subcommand("check");
    check.expect("`check` is a command").clone()
}

/// A word that only looks like a path counts too, so that a misspelt file is reported as one, and a
/// wildcard that the shell left alone is expanded.
fn is_path_and_no_command(word: &OsString) -> bool {
    let text = word.to_string_lossy();
    if text.starts_with('-') || text == "help" || Command::has_subcommand(&text) {
        return false;
    }
    Path::new(word).exists() || text.contains(['.', '/', '\\', '*', '?'])
}
