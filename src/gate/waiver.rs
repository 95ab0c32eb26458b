//! Agreed exceptions: failures that are still reported, but do not fail the run.

use foldhash::HashMap;

use super::date::Date;
use crate::codes::WarningCode;
use crate::findings::review::Waived;
use crate::findings::{Element, Model, Report, RunWarning, Specification, Status, WaiverTerms};
use crate::suggest;

/// An agreed exception, for [`Report::waive`].
///
/// With neither `global_ids` nor `types` it covers every failure of its specification, even that
/// nothing applies. With both, it covers the elements that either names.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Waiver {
    /// The whole name or identifier of a specification.
    pub specification: String,
    /// The GlobalIds of the elements that it covers.
    pub global_ids: Option<Vec<String>>,
    /// The names of the type objects whose elements it covers.
    pub types: Option<Vec<String>>,
    /// The models that it holds for, each by its [path](Model::path). Without, it holds for all.
    pub models: Option<Vec<String>>,
    /// Why the failures are accepted.
    pub reason: String,
    /// Who agreed to it.
    pub approved_by: Option<String>,
    /// The last day that it holds.
    pub until: Option<Date>,
    /// Where it is written, such as `ids-partof.toml:12`. Warnings about it start with this.
    pub origin: Option<String>,
}

/// How far a waiver got toward a failure. The furthest step tells why it was not used.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    Nothing,
    Model,
    InvalidSpecification,
    Specification,
    Failure,
}

/// The waivers for one specification, by what they cover. Each is an index into all waivers.
#[derive(Default)]
struct Candidates<'w> {
    for_all: Vec<usize>,
    by_global_id: HashMap<&'w str, Vec<usize>>,
    by_type: HashMap<&'w str, Vec<usize>>,
}

/// Applies waivers to one specification after another, and notes which are used.
struct Waiving<'w> {
    waivers: &'w [Waiver],
    today: Date,
    /// The reach of each waiver, indexed like `waivers`.
    reaches: Vec<Reach>,
}

impl Waiver {
    /// A waiver of every failure of a specification, in every model and with no end.
    pub fn new(specification: impl Into<String>, reason: impl Into<String>) -> Self {
        Self {
            specification: specification.into(),
            global_ids: None,
            types: None,
            models: None,
            reason: reason.into(),
            approved_by: None,
            until: None,
            origin: None,
        }
    }

    fn is_for_model(&self, model: Model) -> bool {
        let paths = self.models.as_ref();
        paths.is_none_or(|paths| paths.iter().any(|path| path == model.path()))
    }

    fn is_for_specification(&self, specification: Specification) -> bool {
        specification.name() == self.specification
            || specification.identifier() == Some(&self.specification)
    }

    /// Its last day, if that is past.
    fn expiry(&self, today: Date) -> Option<Date> {
        self.until.filter(|&until| until < today)
    }

    fn terms(&self) -> WaiverTerms {
        WaiverTerms {
            reason: self.reason.clone(),
            approved_by: self.approved_by.clone(),
            until: self.until.map(|until| until.to_string()),
        }
    }
}

impl Report {
    /// Marks the failures that the waivers cover, so that they no longer affect
    /// [`Report::status`]. Where several cover one failure, the first counts.
    ///
    /// A waiver whose last day is before `today` waives nothing. It, and one that covers no
    /// failure, get one of [`Report::warnings`]. The waivers take the place of any earlier ones.
    pub fn waive(&mut self, waivers: &[Waiver], today: Date) {
        let mut waiving = Waiving {
            waivers,
            today,
            reaches: vec![Reach::Nothing; waivers.len()],
        };
        for index in 0..self.models.len() {
            let waived = waiving.model(Model {
                report: self,
                index,
            });
            self.review_mut(index).waived = waived;
        }

        let own_codes = [WarningCode::WaiverExpired, WarningCode::WaiverUnused];
        let warnings = &mut self.review.warnings;
        warnings.retain(|warning| !own_codes.contains(&warning.code));
        for (waiver, reach) in waivers.iter().zip(waiving.reaches) {
            if let Some(until) = waiver.expiry(today) {
                let predicate =
                    format!("ended on {until}, and waives nothing; renew it or remove it");
                self.warn_of_waiver(waiver, WarningCode::WaiverExpired, &predicate);
            } else if let Some(why) = self.why_unused(waiver, reach) {
                self.warn_of_waiver(waiver, WarningCode::WaiverUnused, &why);
            }
        }
    }

    fn warn_of_waiver(&mut self, waiver: &Waiver, code: WarningCode, predicate: &str) {
        let sentence = format!("the waiver for \"{}\" {predicate}", waiver.specification);
        let message = match &waiver.origin {
            Some(origin) => format!("{origin}: {sentence}"),
            None => sentence,
        };
        self.warn(RunWarning {
            code,
            message,
            models: self.paths_concerned_by(waiver),
        });
    }

    /// The models that a waiver is for, and that are held to its specification. If none is, the
    /// name may be mistyped, and any model that it is for may be meant.
    fn paths_concerned_by(&self, waiver: &Waiver) -> Vec<String> {
        let has_specification = |model: &Model| {
            let mut specifications = model.specifications();
            specifications.any(|specification| waiver.is_for_specification(specification))
        };
        let mut models: Vec<Model> = self.models().collect();
        models.retain(|&model| waiver.is_for_model(model));
        if models.iter().any(has_specification) {
            models.retain(has_specification);
        }
        models.iter().map(|model| model.path().to_owned()).collect()
    }

    fn why_unused(&self, waiver: &Waiver, reach: Reach) -> Option<String> {
        let is_narrowed = self.options.only.is_some();
        match reach {
            Reach::Nothing => Some("is for no model of this run; check its `model`".to_owned()),
            // Its specification may well be among those that were left out.
            Reach::Model if is_narrowed => None,
            Reach::Model => {
                let models = self.models().filter(|&model| waiver.is_for_model(model));
                let specifications = models.flat_map(Model::specifications);
                let names = specifications.map(Specification::name);
                let otherwise = "give its whole name or identifier";
                let remedy = suggest::remedy(&waiver.specification, names, otherwise);
                Some(format!("names no specification that was checked; {remedy}"))
            }
            Reach::InvalidSpecification => {
                Some("names an invalid specification, which cannot be waived".to_owned())
            }
            Reach::Specification => Some(
                "matches no failure; remove it if it is no longer needed, or correct what it names"
                    .to_owned(),
            ),
            Reach::Failure => None,
        }
    }
}

impl<'w> Waiving<'w> {
    /// The waived failures for each check and specification of a model.
    fn model(&mut self, model: Model) -> Vec<Vec<Waived>> {
        let mut in_force = Vec::new();
        for (index, waiver) in self.waivers.iter().enumerate() {
            if waiver.expiry(self.today).is_none() && waiver.is_for_model(model) {
                self.note(index, Reach::Model);
                in_force.push(index);
            }
        }
        let mut waived = Vec::new();
        for check in model.checks() {
            let specifications = check.specifications();
            let of_check = specifications.map(|found| self.specification(found, &in_force));
            waived.push(of_check.collect());
        }
        waived
    }

    fn specification(&mut self, specification: Specification, in_force: &[usize]) -> Waived {
        let mut own = in_force.to_vec();
        own.retain(|&index| self.waivers[index].is_for_specification(specification));
        let is_valid = specification.status() != Status::Error;
        let mut candidates = Candidates::default();
        for &index in &own {
            if is_valid {
                self.note(index, Reach::Specification);
                candidates.add(index, &self.waivers[index]);
            } else {
                self.note(index, Reach::InvalidSpecification);
            }
        }
        if own.is_empty() || !is_valid {
            return Waived::default();
        }

        let terms = own.iter().map(|&index| self.waivers[index].terms());
        let mut waived = Waived {
            terms: terms.collect(),
            ..Waived::default()
        };
        for cause in specification.causes() {
            let failures = cause.failures();
            let marks = failures.map(|failure| {
                let covering = candidates.covering(failure.element());
                self.use_first(covering, &own)
            });
            waived.by_cause.push(marks.collect());
        }
        if specification.lacks_elements() {
            waived.of_emptiness = self.use_first(candidates.for_all.iter().copied(), &own);
        }
        waived
    }

    /// Notes that the waivers cover a failure, and gives the position in `own` of the first.
    fn use_first(&mut self, covering: impl Iterator<Item = usize>, own: &[usize]) -> Option<u32> {
        let covering = covering.inspect(|&index| self.note(index, Reach::Failure));
        let position = own.binary_search(&covering.min()?).ok()?;
        Some(position as u32)
    }

    fn note(&mut self, waiver: usize, reach: Reach) {
        self.reaches[waiver] = self.reaches[waiver].max(reach);
    }
}

impl<'w> Candidates<'w> {
    fn add(&mut self, index: usize, waiver: &'w Waiver) {
        if waiver.global_ids.is_none() && waiver.types.is_none() {
            self.for_all.push(index);
        }
        for global_id in waiver.global_ids.iter().flatten() {
            self.by_global_id.entry(global_id).or_default().push(index);
        }
        for name in waiver.types.iter().flatten() {
            self.by_type.entry(name).or_default().push(index);
        }
    }

    fn covering(&self, element: Element) -> impl Iterator<Item = usize> {
        let by_global_id = element.global_id().and_then(|id| self.by_global_id.get(id));
        let by_type = element.type_name().and_then(|name| self.by_type.get(name));
        let lists = [Some(&self.for_all), by_global_id, by_type];
        lists.into_iter().flatten().flatten().copied()
    }
}
