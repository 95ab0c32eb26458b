//! The flags, and the forms of value, that several commands share.

use clap::{Args, ValueEnum};
use ids_partof::{Containment, Options};

// The flags that say how an IDS is read. A doc comment here would replace a command's own.
#[derive(Args)]
pub struct Reading {
    /// What IFCRELCONTAINEDINSPATIALSTRUCTURE reaches
    #[arg(long, value_name = "READING", default_value = "strict")]
    containment: ContainmentReading,

    /// Let every class name match its subclasses as well
    #[arg(long)]
    subtypes: bool,

    /// Read spellings that IDS 1.0 forbids, such as IfcWall and TRUE, as meant
    #[arg(long)]
    lenient: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum ContainmentReading {
    /// An element's own container only, as the standard words it
    Strict,
    /// Also the container of the nearest assembly or host, as in ifctester
    Inherited,
    /// Also what that container is part of: what is in a space is in its storey
    Spatial,
}

impl Reading {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.containment = match self.containment {
            ContainmentReading::Strict => Containment::Strict,
            ContainmentReading::Inherited => Containment::Inherited,
            ContainmentReading::Spatial => Containment::Spatial,
        };
        options.subtypes = self.subtypes;
        options.lenient = self.lenient;
        options
    }
}

/// Reads `90` or `90%`. Each flag has a range of its own.
pub fn percentage(text: &str) -> Result<f64, &'static str> {
    let number = text.trim_end_matches('%').trim();
    number.parse().or(Err("give a percentage, such as 90"))
}
