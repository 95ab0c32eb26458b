//! One model against its IDS files, from the loaded model to findings that no longer need it.

use rayon::prelude::*;

use super::engine::Engine;
use super::needs::SpecificationNeeds;
use super::{coverage, record, tree, warnings};
use crate::error::Error;
use crate::findings::check::CheckData;
use crate::findings::element_set::ElementSet;
use crate::findings::model::{Contents, ModelData};
use crate::findings::specification::SpecificationData;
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

/// The elements that the checks of one model have touched.
#[derive(Default)]
pub(super) struct Reached {
    pub applicable: ElementSet,
    pub failing: ElementSet,
    /// The other elements that a report can name, such as the wholes on a path.
    pub mentioned: ElementSet,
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
    }

    pub fn check(&self, model: &Model) -> ModelData {
        let engine = Engine::new(model, self.options);
        let check_files = || -> Vec<_> {
            let files = self.files.iter();
            files
                .map(|file| self.check_file(model, &engine, file))
                .collect()
        };
        let (checks, storeys) = rayon::join(check_files, || engine.storeys());
        drop(engine);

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
            incomplete: warnings::lost_records(model, self.options),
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

    fn check_file(&self, model: &Model, engine: &Engine, file: &IdsFile) -> CheckData {
        let definitions = file
            .document
            .map_or(&[][..], |document| &document.specifications);
        let check = |specification| {
            if self.is_valid(specification) {
                engine.check(specification)
            } else {
                SpecificationData::default()
            }
        };
        CheckData {
            ids: file.index,
            specifications: definitions.par_iter().with_max_len(1).map(check).collect(),
            warnings: warnings::of_check(Some(model), file.document, Vec::new(), self.options),
        }
    }

    fn is_valid(&self, specification: &Specification) -> bool {
        specification.faults(self.options.lenient).next().is_none()
    }
}

impl Reached {
    fn by(checks: &[CheckData]) -> Self {
        let mut reached = Self::default();
        // Specifications share equal selections and causes, and each needs only one visit.
        let mut seen_selections = foldhash::HashSet::default();
        let mut seen_causes = foldhash::HashSet::default();
        for specification in checks.iter().flat_map(|check| &check.specifications) {
            if seen_selections.insert(specification.applicable.as_ptr()) {
                let applicable = specification.applicable.iter().copied();
                reached.applicable.extend(applicable);
            }
            for cause in specification.causes.iter().map(|stored| &*stored.cause) {
                if seen_causes.insert(std::ptr::from_ref(cause)) {
                    reached.failing.extend(cause.elements());
                    cause.add_wholes_to(&mut reached.mentioned);
                }
            }
            if let Some(emptiness) = &specification.emptiness
                && let Some(miss) = &emptiness.nearest_miss
            {
                reached.mentioned.extend(miss.elements());
                miss.add_wholes_to(&mut reached.mentioned);
            }
        }
        reached
    }
}
