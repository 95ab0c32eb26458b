//! The specifications of each check, with their requirements, causes and failures.

use super::limits::{Limits, Listed, budget};
use super::overview::MatrixCell;
use crate::findings::{
    BaselineState, Cause, Check, Failure, Report, Requirement, Specification, Status,
};
use crate::report::words::progress::Progress;
use crate::report::words::{Label, Listing};

pub struct CheckSection<'r> {
    pub check: Check<'r>,
    pub verdict: MatrixCell<'r>,
    pub specifications: Listed<SpecificationCard<'r>>,
    /// The optional specifications that apply to nothing, which share one line.
    pub unused: Listed<Specification<'r>>,
}

pub struct SpecificationCard<'r> {
    pub specification: Specification<'r>,
    pub progress: Progress,
    pub unmet: Vec<UnmetRule<'r>>,
    pub causes_left_out: usize,
    pub met: Listed<Requirement<'r>>,
}

/// A requirement that is not met, or the ban of a prohibited specification.
pub struct UnmetRule<'r> {
    /// The rule in full, with every allowed value.
    pub sentence: String,
    pub instructions: Option<&'r str>,
    pub causes: Vec<CauseCard<'r>>,
}

pub struct CauseCard<'r> {
    pub cause: Cause<'r>,
    pub has_new: bool,
    most_failures: usize,
}

pub struct Shares {
    /// The most specifications of one check, and likewise the most unused ones.
    specifications: usize,
    /// The most causes of one specification.
    causes: usize,
    /// The most requirements of one specification that are listed as met.
    met: usize,
    /// The most failures of one cause.
    failures: usize,
}

impl Shares {
    pub fn new(report: &Report, limits: &mut Limits) -> Self {
        let mut lengths = Vec::new();
        for check in report.checks() {
            lengths.extend([used(check).len(), unused(check).count()]);
        }
        let most_specifications = limits.share(budget::SPECIFICATIONS, lengths);

        let mut shown = Vec::new();
        for check in report.checks() {
            shown.extend(chosen_specifications(check, most_specifications).shown);
        }
        let cause_counts = shown.iter().map(|shown| shown.causes().len());
        let most_causes = limits.share(budget::CAUSES, cause_counts);

        let met_counts = shown.iter().map(|&shown| met_requirements(shown).len());
        let causes = shown
            .iter()
            .flat_map(|&shown| chosen_causes(shown, most_causes).shown);
        Self {
            specifications: most_specifications,
            causes: most_causes,
            met: limits.share(budget::MET_REQUIREMENTS, met_counts),
            failures: limits.share(budget::FAILURES, causes.map(Cause::count)),
        }
    }
}

impl<'r> CheckSection<'r> {
    pub fn of(check: Check<'r>, shares: &Shares) -> Self {
        let chosen = chosen_specifications(check, shares.specifications);
        Self {
            check,
            verdict: MatrixCell::of(check),
            specifications: chosen.map(|chosen| SpecificationCard::of(chosen, shares)),
            unused: Listed::first(unused(check), shares.specifications),
        }
    }
}

impl<'r> SpecificationCard<'r> {
    fn of(specification: Specification<'r>, shares: &Shares) -> Self {
        let mut causes = chosen_causes(specification, shares.causes);
        causes.shown.sort_by_key(|cause| cause.requirement);
        let by_requirement = causes
            .shown
            .chunk_by(|cause, next| cause.requirement == next.requirement);
        Self {
            specification,
            progress: Progress::of([specification]),
            unmet: by_requirement
                .map(|causes| UnmetRule::of(causes, shares))
                .collect(),
            causes_left_out: causes.left_out,
            met: Listed::first(met_requirements(specification), shares.met),
        }
    }

    /// Whether it has a new failure, which takes an earlier report to tell.
    pub fn has_new(&self) -> bool {
        self.specification.baseline().is_some() && self.progress.new > 0
    }

    pub fn is_valid(&self) -> bool {
        self.specification.status() != Status::Error
    }
}

impl<'r> UnmetRule<'r> {
    /// The causes are those of one requirement, and there is at least one.
    fn of(causes: &[Cause<'r>], shares: &Shares) -> Self {
        let requirement = causes[0].requirement();
        let card = |&cause: &Cause<'r>| CauseCard {
            cause,
            has_new: has_new(cause),
            most_failures: shares.failures,
        };
        Self {
            sentence: causes[0].sentence_with(Listing::Complete),
            instructions: requirement.and_then(Requirement::instructions),
            causes: causes.iter().map(card).collect(),
        }
    }

    pub fn has_new(&self) -> bool {
        self.causes.iter().any(|cause| cause.has_new)
    }
}

impl<'r> CauseCard<'r> {
    /// The failures to show. They are gathered only as they are written, as `--all` lists millions.
    pub fn failures(&self) -> Listed<Failure<'r>> {
        let shown: Vec<_> = self.cause.examples().take(self.most_failures).collect();
        Listed {
            left_out: self.cause.count() - shown.len(),
            shown,
        }
    }
}

/// Whether an earlier report lacks the failure, and no waiver accepts it.
pub fn is_new(failure: &Failure) -> bool {
    failure.baseline() == Some(BaselineState::New) && failure.waiver().is_none()
}

fn has_new(cause: Cause) -> bool {
    let is_compared = cause.specification().baseline().is_some();
    is_compared && cause.failures().any(|failure| is_new(&failure))
}

fn used(check: Check<'_>) -> Vec<Specification<'_>> {
    let all = check.specifications();
    all.filter(|specification| !specification.is_unused())
        .collect()
}

fn unused(check: Check<'_>) -> impl Iterator<Item = Specification<'_>> {
    check
        .specifications()
        .filter(|specification| specification.is_unused())
}

fn chosen_specifications(check: Check<'_>, most: usize) -> Listed<Specification<'_>> {
    Listed::best(used(check), most, |specification| {
        match specification.label() {
            Label::Invalid => 0,
            Label::Fail if specification.causes().any(has_new) => 1,
            Label::Fail => 2,
            Label::Known | Label::Waived => 3,
            Label::Pass | Label::Unused => 4,
        }
    })
}

/// The largest causes, but those with a new failure before any without.
fn chosen_causes(specification: Specification<'_>, most: usize) -> Listed<Cause<'_>> {
    let causes = specification.causes().collect();
    Listed::best(causes, most, |&cause| !has_new(cause))
}

/// The requirements that no element fails.
fn met_requirements(specification: Specification<'_>) -> Vec<Requirement<'_>> {
    if specification.status() == Status::Error {
        return Vec::new();
    }
    let mut is_met = vec![true; specification.requirements().len()];
    for index in specification.causes().filter_map(|cause| cause.requirement) {
        is_met[index] = false;
    }
    let requirements = specification.requirements();
    requirements
        .filter(|requirement| is_met[requirement.index()])
        .collect()
}
