//! SARIF 2.1.0: a rule for each requirement, and a result for each failure, error and warning.

mod log;
mod results;
mod uri;

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::stream::{Stream, write_json};
use super::{TOOL, VERSION};
use crate::codes::Code;
use crate::findings::{Model, Report};
use crate::phrase::{self, clipped, heading, prose};
use crate::report::words::{Listing, coverage, verdict};
use log::{
    Driver, Invocation, Level, Log, Message, ModelCoverage, Notification, Rule, Run, RunProperties,
    Tool,
};
use results::Notice;

/// GitHub allows the description of a rule 1,024 characters, and some of ours get doubled.
const MAX_DESCRIPTION_CHARACTERS: usize = 900;
/// JSON that is deeper than this stays on one line, which gives each result a line.
const SPREAD_DEPTH: usize = 4;

pub fn write(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let notices = Notice::all(report);
    let driver = Driver {
        name: TOOL,
        version: VERSION,
        rules: rules(report, &notices),
    };
    let run = Run {
        tool: Tool { driver },
        invocations: [invocation(report)],
        properties: RunProperties {
            verdict: verdict::of_run(report),
            coverage: report.models().filter_map(model_coverage).collect(),
        },
        results: Stream::new(results::most_useful_first(report, notices)),
    };
    let log = Log {
        schema: "https://json.schemastore.org/sarif-2.1.0.json",
        version: "2.1.0",
        runs: [run],
    };
    write_json(out, &log, SPREAD_DEPTH)
}

fn invocation(report: &Report) -> Invocation {
    let mut notifications = Vec::new();
    let mut notify = |level, text: &str| {
        let message = Message::new(text);
        notifications.push(Notification { level, message });
    };
    notify(Level::Note, &verdict::sentences(report).join(" "));
    for model in report.models() {
        if let Some(coverage) = coverage::summary(model) {
            notify(Level::Note, &format!("{}: {coverage}", model.path()));
        }
    }
    for warning in report.warnings() {
        let text = format!("{}: {}", warning.code, phrase::message(&warning.message));
        notify(Level::Warning, &text);
    }
    Invocation {
        // GitHub drops the whole upload of an unsuccessful run. That is right only if no pair of
        // files could be read, as it would otherwise close every alert.
        execution_successful: report.checks().any(|check| check.unreadable().is_none()),
        exit_code: report.status().exit_code(),
        tool_execution_notifications: notifications,
    }
}

fn model_coverage(model: Model<'_>) -> Option<ModelCoverage<'_>> {
    let coverage = model.coverage()?;
    let unchecked = coverage.classes.iter().filter(|class| class.checked == 0);
    Some(ModelCoverage {
        model: model.path(),
        elements: coverage.elements,
        checked: coverage.checked,
        unchecked_classes: unchecked.map(|class| class.class.as_str()).collect(),
    })
}

/// The rules that have a result, in order of id.
fn rules(report: &Report, notices: &[Notice]) -> Vec<Rule> {
    let mut rules = BTreeMap::new();
    let mut add = |rule: Rule| {
        rules.entry(rule.id.clone()).or_insert(rule);
    };
    for notice in notices {
        add(rule_of_code(notice.code));
    }
    for specification in report.specifications() {
        let name = heading(specification.name());
        if specification.lacks_elements() {
            let id = specification.rule_key(None).hex();
            let sentence = specification.existence_rule(Listing::Brief);
            add(rule(id, &name, &sentence, specification.instructions()));
        }
        for cause in specification.causes() {
            let id = specification.rule_key(cause.requirement).hex();
            add(rule(id, &name, &cause.sentence(), cause.instructions()));
        }
    }
    rules.into_values().collect()
}

fn rule_of_code(code: Code) -> Rule {
    rule(code.name().to_owned(), code.name(), code.meaning(), None)
}

fn rule(id: String, name: &str, sentence: &str, instructions: Option<&str>) -> Rule {
    let sentence = clipped(sentence, MAX_DESCRIPTION_CHARACTERS);
    let instructions = instructions.map(prose);
    Rule {
        id,
        short_description: Message::of_rule(name),
        full_description: Message::of_rule(&sentence),
        help: Message::of_rule(&instructions.unwrap_or(sentence)),
    }
}
