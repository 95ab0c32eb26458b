//! What standard error says: a cause and its remedy.

use std::fmt::{self, Display};

use ids_partof::printable;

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
        write!(formatter, "{}", printable(&self.message))?;
        for item in &self.items {
            write!(formatter, "\n  - {}", printable(item))?;
        }
        if let Some(help) = &self.help {
            write!(formatter, "\nhelp: {}", printable(help))?;
        }
        Ok(())
    }
}
