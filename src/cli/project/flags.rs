//! The keys of a project file that stand for flags.
//!
//! They are turned into words of the command line, so that a flag is declared and checked in one
//! place, and a new flag is a key at once.

use std::error::Error as _;
use std::ffi::OsString;

use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint};

use super::table::Entry;
use crate::cli::diagnostic::Diagnostic;
use crate::cli::suggest::nearest;

/// The flags of `check` that make no sense in a project file.
const NO_KEYS: [&str; 2] = ["config", "help"];

/// The flags that a project file sets.
pub struct Flags {
    /// The definition of `check`, with the flags that all commands share.
    command: Command,
    settings: Vec<Setting>,
}

/// One use of a flag.
struct Setting {
    flag: Arg,
    /// The flag as it would be typed, such as `--containment=spatial`.
    word: OsString,
    /// The file and line where it is written.
    place: String,
}

impl Flags {
    pub fn new(command: Command) -> Self {
        Self {
            command,
            settings: Vec::new(),
        }
    }

    /// The keys that stand for flags.
    pub fn keys(&self) -> Vec<&str> {
        let names = self.command.get_arguments().filter_map(Arg::get_long);
        names.filter(|name| !NO_KEYS.contains(name)).collect()
    }

    /// The flag that a key stands for.
    pub fn named(&self, key: &str) -> Option<Arg> {
        let mut flags = self.command.get_arguments();
        let flag = flags.find(|flag| flag.get_long() == Some(key))?;
        (!NO_KEYS.contains(&key)).then(|| flag.clone())
    }

    pub fn set(&mut self, flag: &Arg, entry: Entry) -> Result<(), Diagnostic> {
        match flag.get_action() {
            ArgAction::SetTrue => {
                if entry.switch()? {
                    self.add(flag, format!("--{}", entry.key).into(), entry)?;
                }
            }
            ArgAction::Append => {
                for item in entry.items() {
                    self.add(flag, with_value(flag, item)?, item)?;
                }
            }
            _ => self.add(flag, with_value(flag, entry)?, entry)?,
        }
        Ok(())
    }

    /// The file and line where a key sets its flag.
    pub fn place_of(&self, key: &str) -> Option<&str> {
        let mut settings = self.settings.iter();
        let setting = settings.find(|setting| setting.flag.get_long() == Some(key))?;
        Some(&setting.place)
    }

    /// The words for the flags that the command line neither gives itself nor contradicts.
    pub fn not_overruled_by(&self, command_line: &ArgMatches) -> Vec<OsString> {
        let is_typed = |flag: &Arg| {
            command_line.value_source(flag.get_id().as_str()) == Some(ValueSource::CommandLine)
        };
        let mut words = Vec::new();
        for setting in &self.settings {
            let rivals = self.command.get_arg_conflicts_with(&setting.flag);
            if !is_typed(&setting.flag) && !rivals.into_iter().any(is_typed) {
                words.push(setting.word.clone());
            }
        }
        words
    }

    /// Each word is tried as it is added, so that a mistake gets the line of its entry.
    fn add(&mut self, flag: &Arg, word: OsString, entry: Entry) -> Result<(), Diagnostic> {
        let rivals = self.command.get_arg_conflicts_with(flag);
        let mut earlier = self.settings.iter().map(|setting| &setting.flag);
        if let Some(rival) = earlier.find(|earlier| rivals.contains(earlier)) {
            let rival = rival.get_long().unwrap_or_default();
            let message = format!("`{}` cannot be used with `{rival}`", entry.key);
            return Err(entry.mistake(message, "keep one of the two"));
        }
        let trial = [OsString::from("check"), word.clone()];
        if let Err(error) = self.command.try_get_matches_from_mut(trial) {
            let value = entry.word()?;
            let message = format!("`{}` cannot be `{value}`", entry.key);
            return Err(entry.mistake(message, remedy(flag, &value, &error)));
        }
        self.settings.push(Setting {
            flag: flag.clone(),
            word,
            place: entry.place(),
        });
        Ok(())
    }
}

fn with_value(flag: &Arg, entry: Entry) -> Result<OsString, Diagnostic> {
    let mut word = OsString::from(format!("--{}=", entry.key));
    if flag.get_value_hint() == ValueHint::FilePath {
        word.push(entry.path()?);
    } else {
        word.push(entry.word()?);
    }
    Ok(word)
}

fn remedy(flag: &Arg, value: &str, error: &clap::Error) -> String {
    if error.kind() != ErrorKind::InvalidValue
        && let Some(reason) = error.source()
    {
        return reason.to_string();
    }
    let choices = flag.get_possible_values();
    let names: Vec<&str> = choices.iter().map(|choice| choice.get_name()).collect();
    match nearest(value, &names) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("use one of {}", names.join(", ")),
    }
}
