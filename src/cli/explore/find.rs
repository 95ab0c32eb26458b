//! The command that asks a model which elements are part of what.

use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, ValueEnum};
use ids_partof::explore::{Answer, AnswerFormat, Condition, Query};
use ids_partof::findings::Relation;
use ids_partof::{Containment, Status};

use super::{read_model, warn};
use crate::cli::console;
use crate::cli::shared_flags::Reading;

#[derive(Args)]
// No IDS is read, so there is nothing to be lenient with.
#[command(mut_arg("lenient", |flag| flag.hide(true)))]
pub struct FindArguments {
    /// A model, or - for standard input
    model: PathBuf,

    /// The elements to look among [default: every product]
    what: Option<String>,

    /// Is part of such a whole, to any depth
    #[arg(long = "in", value_name = "WHAT")]
    is_in: Vec<String>,

    /// Is part of no such whole
    #[arg(long, value_name = "WHAT")]
    not_in: Vec<String>,

    /// Has such a part, to any depth
    #[arg(long, value_name = "WHAT")]
    has: Vec<String>,

    /// Has no such part
    #[arg(long, value_name = "WHAT")]
    has_no: Vec<String>,

    /// Follow only this relation; its IFCREL… name works too. Repeatable [default: all six]
    #[arg(long, value_name = "NAME", ignore_case = true, value_delimiter = ',')]
    relation: Vec<RelationName>,

    #[command(flatten)]
    reading: Reading,

    /// The format of standard output; ids is the specification that fails the elements found
    #[arg(long, default_value = "text")]
    format: FindFormat,

    /// List every element in the text, however many are found
    #[arg(long)]
    all: bool,

    /// The legacy encoding of the model's text, such as shift_jis
    #[arg(long, value_name = "LABEL")]
    encoding: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum RelationName {
    #[value(alias = "IFCRELAGGREGATES")]
    Aggregates,
    #[value(alias = "IFCRELASSIGNSTOGROUP")]
    Groups,
    #[value(alias = "IFCRELCONTAINEDINSPATIALSTRUCTURE")]
    Contains,
    #[value(alias = "IFCRELNESTS")]
    Nests,
    #[value(alias = "IFCRELVOIDSELEMENT")]
    Voids,
    #[value(alias = "IFCRELFILLSELEMENT")]
    Fills,
    // IDS 1.0 writes these two as one value.
    #[value(name = "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT", hide = true)]
    VoidsAndFills,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum FindFormat {
    Text,
    Json,
    Csv,
    Ids,
}

pub fn find(arguments: &FindArguments) -> Result<Status> {
    let mut options = arguments.reading.options();
    options.all = arguments.all;
    options.encoding.clone_from(&arguments.encoding);
    let query = arguments.query();
    let answer = read_model(&arguments.model, |model| query.find(model, &options))?;
    if options.containment != Containment::Strict && !follows_only_containment(&query) {
        console::note("--containment has no effect unless `contains` is the only --relation");
    }

    match arguments.format {
        FindFormat::Text if console::has_colour() => print(&answer, AnswerFormat::ColouredText)?,
        FindFormat::Text => print(&answer, AnswerFormat::Text)?,
        FindFormat::Json => print(&answer, AnswerFormat::Json)?,
        FindFormat::Csv => print(&answer, AnswerFormat::Csv)?,
        FindFormat::Ids => {
            let ids = answer.to_ids()?;
            console::print(false, |out| out.write_all(ids.as_bytes()))?;
        }
    }
    // The other formats go to a file or a program, where nobody would see the hints.
    if arguments.format != FindFormat::Text {
        for hint in answer.hints() {
            console::note(hint);
        }
        warn(answer.warnings());
    }
    Ok(Status::Pass)
}

fn follows_only_containment(query: &Query) -> bool {
    let is_containment = |&relation: &Relation| relation == Relation::Contained;
    !query.relations.is_empty() && query.relations.iter().all(is_containment)
}

fn print(answer: &Answer, format: AnswerFormat) -> Result<()> {
    let is_coloured = format == AnswerFormat::ColouredText;
    console::print(is_coloured, |out| answer.write(format, out))
}

impl FindArguments {
    fn query(&self) -> Query {
        let mut query = Query::default();
        query.what.clone_from(&self.what);
        let conditions = &mut query.conditions;
        conditions.extend(self.is_in.iter().cloned().map(Condition::In));
        conditions.extend(self.not_in.iter().cloned().map(Condition::NotIn));
        conditions.extend(self.has.iter().cloned().map(Condition::Has));
        conditions.extend(self.has_no.iter().cloned().map(Condition::HasNo));
        for name in &self.relation {
            query.relations.extend(name.relations());
        }
        query
    }
}

impl RelationName {
    fn relations(self) -> &'static [Relation] {
        match self {
            Self::Aggregates => &[Relation::Aggregates],
            Self::Groups => &[Relation::AssignsToGroup],
            Self::Contains => &[Relation::Contained],
            Self::Nests => &[Relation::Nests],
            Self::Voids => &[Relation::Voids],
            Self::Fills => &[Relation::Fills],
            Self::VoidsAndFills => &[Relation::Voids, Relation::Fills],
        }
    }
}
