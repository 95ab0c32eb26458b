//! One model against its IDS files, from the loaded model to findings that no longer need it.

use rayon::prelude::*;

use super::engine::Engine;
use super::needs::SpecificationNeeds;
use super::part_of::Storeys;
use super::reached::Reached;
use super::verdict::Verdict;
use super::{coverage, reach, record, tree, warnings};
use crate::error::Error;
use crate::findings::check::CheckData;
use crate::findings::model::{Contents, ModelData};
use crate::ids::{Document, Specification};
use crate::model::Model;
use crate::options::Options;

/// The IDS files that one model is held to.
pub struct ModelRules<'r> {
    files: Vec<IdsFile<'r>>,
    options: &'r Options,
}

struct IdsFile<'r> {
    /// Its position among all files of the run.
    index: usize,
    /// There is no document if the file could not be read.
    document: Option<&'r Document>,
}

/// What is left of an engine's work on one model.
struct Judged {
    checks: Vec<CheckData>,
    storeys: Storeys,
    /// The error that takes the place of a pass.
    incomplete: Option<Error>,
}

impl<'r> ModelRules<'r> {
    /// `chosen` holds indices into `files`.
    pub fn new(
        files: &'r [Result<Document, Error>],
        chosen: &[usize],
        options: &'r Options,
    ) -> Self {
        let file = |&index: &usize| IdsFile {
            index,
            document: files[index].as_ref().ok(),
        };
        Self {
            files: chosen.iter().map(file).collect(),
            options,
        }
    }

    /// What a model must be loaded with, to be checked against these rules.
    pub fn needs(&self) -> SpecificationNeeds<'r> {
        let documents = self.files.iter().filter_map(|file| file.document);
        let valid = documents
            .flat_map(|document| &document.specifications)
            .filter(|specification| self.is_valid(specification));
        SpecificationNeeds::new(valid.collect(), self.options.subtypes)
            .with_checksum(self.options.checksums)
    }

    pub fn check(&self, model: &Model) -> ModelData {
        let Judged {
            checks,
            storeys,
            incomplete,
        } = self.judge(model);

        let reached = Reached::by(&checks);
        let mut named = reached.mentioned.clone();
        if self.options.all {
            named.extend(reached.applicable.to_vec());
        } else {
            named.extend(reached.failing.to_vec());
        }
        let (elements, (identities, tree)) = rayon::join(
            || record::elements(model, &storeys, named),
            || {
                rayon::join(
                    || record::identities(model, reached.applicable.clone()),
                    || tree::outline(model, &reached),
                )
            },
        );
        let contents = Contents {
            header: record::header(model),
            elements,
            identities,
            failing: reached.failing.len(),
            coverage: coverage::measure(model, &reached.applicable),
            tree,
            incomplete,
        };
        ModelData {
            contents: Ok(contents),
            checks,
        }
    }

    /// The checks of a model that could not be read. They still warn of mistakes in their IDS.
    pub fn unreadable(&self, error: Error) -> ModelData {
        let check = |file: &IdsFile| CheckData {
            ids: file.index,
            warnings: warnings::of_check(None, file.document, Vec::new(), self.options),
            specifications: Vec::new(),
        };
        ModelData {
            contents: Err(error),
            checks: self.files.iter().map(check).collect(),
        }
    }

    /// The engine and its caches end here, before anything is copied out of the model.
    fn judge(&self, model: &Model) -> Judged {
        let engine = Engine::new(model, self.options);
        let judge_files = || -> Vec<_> {
            let files = self.files.iter();
            files.map(|file| self.verdicts(&engine, file)).collect()
        };
        let (verdicts, storeys) = rayon::join(judge_files, || engine.storeys());

        let unreadable = engine.unreadable.warnings(model);
        let mut checks = Vec::new();
        for (file, verdicts) in self.files.iter().zip(verdicts) {
            let mut of_judging = unreadable.clone();
            if let Some(document) = file.document {
                of_judging.extend(reach::warnings(model, document, &verdicts, self.options));
            }
            checks.push(CheckData {
                ids: file.index,
                warnings: warnings::of_check(Some(model), file.document, of_judging, self.options),
                specifications: verdicts.into_iter().map(|verdict| verdict.data).collect(),
            });
        }
        Judged {
            checks,
            storeys,
            incomplete: warnings::lost_records(model, &unreadable, self.options),
        }
    }

    fn verdicts<'e>(&self, engine: &Engine<'e>, file: &IdsFile<'e>) -> Vec<Verdict> {
        let Some(document) = file.document else {
            return Vec::new();
        };
        let verdict = |specification| {
            if self.is_valid(specification) {
                engine.check(specification)
            } else {
                Verdict::default()
            }
        };
        let specifications = document.specifications.par_iter();
        specifications.with_max_len(1).map(verdict).collect()
    }

    fn is_valid(&self, specification: &Specification) -> bool {
        specification.faults(self.options.lenient).next().is_none()
    }
}
