//! What standard error says: a cause and its remedy.

use std::fmt::{self, Display};

/// Why a command cannot go on, or something else that the user should know.
///
/// It holds its lines apart, so that a line break in a name or value cannot start a line of its
/// own. A CI runner takes a line such as `::error::` for a command, however far it is indented.
#[derive(Debug, thiserror::Error)]
pub struct Diagnostic {
    message: String,
    /// A list that belongs to the message, such as the elements that a name could mean.
    items: Vec<String>,
    help: Option<String>,
}

impl Diagnostic {
    pub fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self {
            help: Some(help.into()),
            ..Self::without_help(message)
        }
    }

    pub fn without_help(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            items: Vec::new(),
            help: None,
        }
    }

    /// Puts a place such as `ids-partof.toml:12` in front of the message.
    pub fn at(self, place: &str) -> Self {
        Self {
            message: format!("{place}: {}", self.message),
            ..self
        }
    }
}

impl From<&ids_partof::Error> for Diagnostic {
    fn from(error: &ids_partof::Error) -> Self {
        let diagnostic = Self {
            items: error.candidates().to_vec(),
            ..Self::new(error.headline(), &error.help)
        };
        diagnostic.at(&error.place())
    }
}

impl From<&ids_partof::Warning> for Diagnostic {
    fn from(warning: &ids_partof::Warning) -> Self {
        Self::without_help(&warning.message).at(&format!("{}:{}", warning.file, warning.line))
    }
}

impl From<anyhow::Error> for Diagnostic {
    fn from(error: anyhow::Error) -> Self {
        if let Some(error) = error.downcast_ref::<ids_partof::Error>() {
            return error.into();
        }
        match error.downcast() {
            Ok(diagnostic) => diagnostic,
            Err(other) => Self::without_help(format!("{other:#}")),
        }
    }
}

impl Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}", OneLine(&self.message))?;
        for item in &self.items {
            write!(formatter, "\n  - {}", OneLine(item))?;
        }
        if let Some(help) = &self.help {
            write!(formatter, "\nhelp: {}", OneLine(help))?;
        }
        Ok(())
    }
}

/// Shows text with the characters spelled out that would end the line, act on a terminal, or turn
/// the text around.
struct OneLine<'a>(&'a str);

impl Display for OneLine<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for character in self.0.chars() {
            let affects_layout =
                matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
            if character.is_control() || affects_layout {
                write!(formatter, "{}", character.escape_default())?;
            } else {
                write!(formatter, "{character}")?;
            }
        }
        Ok(())
    }
}
