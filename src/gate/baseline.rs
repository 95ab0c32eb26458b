//! Tells new failures from those that an earlier JSON report holds.

use std::collections::VecDeque;

use foldhash::HashMap;
use serde::Deserialize;

use crate::codes::ErrorCode;
use crate::findings::Specification;
use crate::findings::fingerprint::RuleKey;
use crate::findings::{BaselineDiff, Comparison, Partner, Report};
use crate::{Error, Input};

/// An earlier JSON report, read for [`Report::compare`].
pub struct Baseline {
    name: String,
    stored: Stored,
}

#[derive(Deserialize)]
struct Versioned {
    format_version: u64,
}

#[derive(Deserialize)]
struct Stored {
    options: StoredOptions,
    checks: Vec<StoredCheck>,
}

#[derive(Deserialize)]
struct StoredOptions {
    containment: String,
    subtypes: bool,
    lenient: bool,
}

#[derive(Deserialize)]
struct StoredCheck {
    model: StoredModel,
    specifications: Vec<StoredSpecification>,
}

#[derive(Deserialize)]
struct StoredModel {
    path: String,
    project_id: Option<String>,
}

#[derive(Deserialize)]
struct StoredSpecification {
    fingerprint: Option<String>,
    failures: Vec<StoredFailure>,
}

#[derive(Deserialize)]
struct StoredFailure {
    fingerprint: String,
}

impl Report {
    /// Marks the failures that an earlier report holds as known, so that they no longer affect
    /// [`Report::status`].
    ///
    /// # Errors
    /// If the baseline was made with another reading of the rules.
    pub fn compare(&mut self, baseline: &Baseline) -> Result<(), Error> {
        baseline.ensure_same_options(self)?;
        for (index, partner) in baseline.pair(self).into_iter().enumerate() {
            let mut pool = baseline.pool(partner);
            let model = crate::findings::Model {
                report: self,
                index,
            };
            let diffs = model
                .checks()
                .map(|check| {
                    check
                        .specifications()
                        .map(|specification| standing(specification, &mut pool))
                        .collect()
                })
                .collect();
            let entry = &mut self.models[index];
            entry.review.diffs = diffs;
            entry.review.partner = partner.map(|path| Partner {
                path: path.to_owned(),
                tasks: Vec::new(),
            });
            entry.tasks.take();
        }
        self.review.comparison = Some(Comparison {
            path: baseline.name.clone(),
            accepts_known: true,
        });
        Ok(())
    }
}

/// How often each fingerprint occurs.
type Counts<'a> = HashMap<&'a str, usize>;
/// By rule key, the failures of each specification that had this rule.
type Pool<'a> = HashMap<&'a str, VecDeque<Counts<'a>>>;

impl Baseline {
    /// Reads a report of any released `format_version`.
    pub fn load(input: Input) -> Result<Self, Error> {
        let name = input.name.clone();
        let bytes = input.read(u64::MAX)?;
        if let Some(error) = Error::from_start(&name, &bytes) {
            return Err(error);
        }
        // PowerShell's `>` writes UTF-16.
        let text = encoding_rs::UTF_8.decode(&bytes).0;
        let malformed = |error: serde_json::Error| {
            let message = format!("this is no JSON report of ids-partof: {error}");
            Error::new(
                ErrorCode::BaselineUnreadable,
                &name,
                message,
                "make one with `-o baseline.json`",
            )
            .on_line(error.line() as u64)
        };
        match serde_json::from_str::<Versioned>(&text)
            .map_err(malformed)?
            .format_version
        {
            1 => Ok(Self {
                stored: serde_json::from_str(&text).map_err(malformed)?,
                name,
            }),
            other => Err(Error::new(
                ErrorCode::BaselineUnreadable,
                &name,
                format!("format_version {other} is unknown"),
                "use a newer ids-partof",
            )),
        }
    }

    fn ensure_same_options(&self, report: &Report) -> Result<(), Error> {
        let (stored, options) = (&self.stored.options, &report.options);
        let flags = |containment: &str, subtypes, lenient| {
            let switches = [(subtypes, " --subtypes"), (lenient, " --lenient")]
                .map(|(is_on, flag)| if is_on { flag } else { "" });
            format!("--containment {containment}{}", switches.concat())
        };
        let (then, now) = (
            flags(&stored.containment, stored.subtypes, stored.lenient),
            flags(
                options.containment.name(),
                options.subtypes,
                options.lenient,
            ),
        );
        if then != now {
            let message = format!("the baseline was made with `{then}`, and this run has `{now}`");
            return Err(Error::new(
                ErrorCode::BaselineOptions,
                &self.name,
                message,
                "use the same flags, or make a new baseline",
            ));
        }
        Ok(())
    }

    /// For each model of the report, the path of its partner in the baseline.
    fn pair(&self, report: &Report) -> Vec<Option<&str>> {
        let plain = |path: &str| {
            std::path::absolute(path.replace('\\', "/")).unwrap_or_else(|_| path.into())
        };
        let mut earlier: Vec<_> = self
            .stored
            .checks
            .iter()
            .map(|check| &check.model)
            .collect();
        earlier.dedup_by_key(|model| &model.path);
        let models: Vec<_> = report.models().collect();
        if let ([only], [_]) = (&earlier[..], &models[..]) {
            return vec![Some(&only.path)];
        }
        // Reversed, so that the first of two spellings of one path is the one that stays.
        let by_path: HashMap<_, _> = earlier
            .iter()
            .rev()
            .map(|model| (plain(&model.path), model.path.as_str()))
            .collect();
        let mut partners: Vec<_> = models
            .iter()
            .map(|check| by_path.get(&plain(check.path())).copied())
            .collect();
        earlier.retain(|model| !partners.contains(&Some(&model.path)));
        let unpaired = models.iter().zip(&partners).map(|(check, partner)| {
            check
                .project_id()
                .filter(|_| partner.is_none())
                .map(str::to_owned)
        });
        let projects: Vec<_> = unpaired.collect();
        for (partner, project) in partners
            .iter_mut()
            .zip(&projects)
            .filter(|(_, project)| project.is_some())
        {
            // The files of a federated set often share one project, and then it tells nothing.
            if let [only] = earlier
                .iter()
                .filter(|model| model.project_id == *project)
                .collect::<Vec<_>>()[..]
                && projects.iter().filter(|&other| other == project).count() == 1
            {
                *partner = Some(&only.path);
            }
        }
        partners
    }

    fn pool(&self, path: Option<&str>) -> Pool<'_> {
        let mut pool = Pool::default();
        let checks = self
            .stored
            .checks
            .iter()
            .filter(|check| Some(check.model.path.as_str()) == path);
        for specification in checks.flat_map(|check| &check.specifications) {
            let mut by_rule = HashMap::<&str, Counts>::default();
            for fingerprint in specification
                .failures
                .iter()
                .map(|failure| &failure.fingerprint)
                .chain(&specification.fingerprint)
            {
                let rule = fingerprint.get(..RuleKey::HEX_LENGTH).unwrap_or_default();
                *by_rule
                    .entry(rule)
                    .or_default()
                    .entry(fingerprint)
                    .or_default() += 1;
            }
            by_rule
                .into_iter()
                .for_each(|(rule, counts)| pool.entry(rule).or_default().push_back(counts));
        }
        pool
    }
}

fn standing(outcome: Specification, pool: &mut Pool) -> BaselineDiff {
    if (outcome.status() == crate::findings::Status::Error) {
        return BaselineDiff::default();
    }
    let requirements = (0..outcome.requirements().len()).map(Some);
    let mut rules: Vec<_> = [None]
        .into_iter()
        .chain(requirements)
        .map(|requirement| outcome.rule_key(requirement).hex())
        .collect();
    rules.sort();
    rules.dedup();
    let mut left: Counts = rules
        .iter()
        .filter_map(|rule| pool.get_mut(rule.as_str())?.pop_front())
        .flatten()
        .collect();
    let mut take = |fingerprint: String| {
        left.get_mut(fingerprint.as_str())
            .filter(|count| **count > 0)
            .map(|count| *count -= 1)
            .is_some()
    };
    let is_known: Vec<Vec<_>> = outcome
        .causes()
        .map(|group| {
            group
                .failures()
                .map(|item| take(item.fingerprint()))
                .collect()
        })
        .collect();
    let is_emptiness_known = outcome.fingerprint().map(take);
    let count = |wanted| {
        is_known
            .iter()
            .flatten()
            .chain(&is_emptiness_known)
            .filter(|&&is_known| is_known == wanted)
            .count()
    };
    BaselineDiff {
        new: count(false),
        known: count(true),
        fixed: left.values().sum(),
        is_known,
        ..BaselineDiff::default()
    }
}
