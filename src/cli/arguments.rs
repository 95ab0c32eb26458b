//! The commands, their examples, and the flags that all of them take.

use std::num::NonZeroUsize;

use clap::{ColorChoice, Parser, Subcommand};

use super::check::CheckArguments;
use super::explore::{DraftArguments, ExplainArguments, FindArguments, GraphArguments};
use super::lint::LintArguments;

const EXAMPLES: &str = "\
Examples:
  ids-partof model.ifc spec.ids
  ids-partof check models/ rules/ -o report.html -o issues.bcf
  ids-partof check model.ifc spec.ids --baseline known.json
  ids-partof explain model.ifc 2Zl1StjkPQUfvnBO4_NsOL spec.ids
  ids-partof graph model.ifc
  ids-partof find model.ifc IfcDoor --not-in IfcWall --subtypes
  ids-partof draft model.ifc > rules.ids
  ids-partof lint spec.ids

With a path in place of a command, the command is check.

Exit codes: 0 everything was checked and passed, 1 something failed,
2 something could not be checked.";

const CHECK_EXAMPLES: &str = "\
Examples:
  ids-partof check model.ifc spec.ids --open
  ids-partof check models/ rules/ -o report.html -o 'tasks/{model}.bcf'
  ids-partof check models/ rules/ --compare last-week.json -o this-week.json
  ids-partof check model.ifc spec.ids --baseline known.json --update-baseline
  ids-partof check - spec.ids --format json < model.ifczip

With no PATH, ./ids-partof.toml is read. Any flag is a key there, and the command line wins:
  output = [\"out/report.html\"]
  [[check]]
  models = [\"delivery/*ARC*\"]
  ids = [\"rules/architecture.ids\"]";

const EXPLAIN_EXAMPLES: &str = "\
Examples:
  ids-partof explain model.ifc '#29' spec.ids
  ids-partof explain model.ifc Mullion --format mermaid";

const GRAPH_EXAMPLES: &str = "\
Example:
  ids-partof graph model.ifc --format dot | dot -Tsvg -o parts.svg";

const FIND_EXAMPLES: &str = "\
WHAT is IfcWall, IfcWall,IfcSlab, IfcSpace.PARKING (a predefined type),
'IfcBuildingStorey=Level 1' (a name) or a GlobalId. Conditions repeat, and all must hold.

Examples:
  ids-partof find model.ifc IfcDoor --not-in IfcWall --subtypes
  ids-partof find model.ifc IfcPump --in 'IfcBuildingStorey=Level 1' --format csv
  ids-partof find model.ifc IfcZone --has-no IfcSpace
  ids-partof find model.ifc IfcDuctSegment --not-in IfcDistributionSystem --format ids > rule.ids";

const DRAFT_EXAMPLES: &str = "\
Examples:
  ids-partof draft good.ifc > rules.ids
  ids-partof draft model.ifc --share 90 > usual.ids
  ids-partof check model.ifc usual.ids";

const LINT_EXAMPLES: &str = "\
Example:
  ids-partof lint rules/";

const COMPLETIONS_EXAMPLES: &str = "\
Example:
  ids-partof completions bash > ~/.local/share/bash-completion/completions/ids-partof";

/// Checks IFC building models against buildingSMART IDS files, and says why an element fails
#[derive(Parser)]
#[command(version, after_help = EXAMPLES, max_term_width = 100)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,

    /// When to use colour
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    #[arg(display_order = 100)]
    pub color: ColorChoice,

    /// How many threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = thread_count)]
    #[arg(display_order = 101)]
    pub threads: Option<NonZeroUsize>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Check models against IDS files
    #[command(after_help = CHECK_EXAMPLES)]
    Check(Box<CheckArguments>),

    /// Show everything that one element is part of, and each specification's verdict on it
    #[command(after_help = EXPLAIN_EXAMPLES)]
    Explain(ExplainArguments),

    /// Show which classes are part of which, by relation, with counts
    #[command(after_help = GRAPH_EXAMPLES)]
    Graph(GraphArguments),

    /// List the elements that are, or are not, part of something, or have such parts
    #[command(after_help = FIND_EXAMPLES)]
    Find(FindArguments),

    /// Write the partOf rules that good models follow, as an IDS to trim
    #[command(after_help = DRAFT_EXAMPLES)]
    Draft(DraftArguments),

    /// Find an IDS's own mistakes, with no model
    #[command(after_help = LINT_EXAMPLES)]
    Lint(LintArguments),

    /// Print a completion script for a shell
    #[command(after_help = COMPLETIONS_EXAMPLES)]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

fn thread_count(text: &str) -> Result<NonZeroUsize, &'static str> {
    text.parse().map_err(|_| "give a whole number from 1 up")
}
