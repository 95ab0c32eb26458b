//! What an earlier report and the waivers make of the findings. `gate` fills this in.

use super::cause::Cause;
use super::failure::Failure;
use super::model::Model;
use super::report::Report;
use super::specification::Specification;
use crate::codes::WarningCode;

/// The review of a run as a whole.
#[derive(Clone, Default)]
pub(crate) struct Review {
    pub comparison: Option<Comparison>,
    pub warnings: Vec<RunWarning>,
}

/// The review of one model.
#[derive(Clone, Default)]
pub(crate) struct ModelReview {
    pub key: String,
    pub assignee: Option<String>,
    pub partner: Option<Partner>,
    /// The difference for each check and specification. It is empty without a comparison.
    pub diffs: Vec<Vec<BaselineDiff>>,
    /// The waivers for each check and specification. It is empty without waivers.
    pub waived: Vec<Vec<Waived>>,
}

/// The earlier report that a run was compared with.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The earlier report, as it was named.
    pub path: String,
    /// Whether its failures are accepted, as with `--baseline`, or only marked, as with `--compare`.
    pub accepts_known: bool,
}

/// A model's counterpart in the earlier report.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Partner {
    /// The path that the earlier report gives it.
    pub path: String,
    /// The tasks that it had, as far as this run checked their rules again. One that the model no
    /// longer has is therefore done.
    pub tasks: Vec<EarlierTask>,
    /// How many of its failures this run did not check again, so that they are neither known, fixed
    /// nor removed.
    pub unchecked_failures: usize,
}

/// A task of the earlier report.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EarlierTask {
    /// The key, which the task keeps for as long as it is open.
    pub key: String,
    /// The title that it had.
    pub title: String,
}

/// Something doubtful about a run, rather than about one model or IDS.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RunWarning {
    /// The kind of doubt.
    pub code: WarningCode,
    /// What was seen, and any remedy.
    pub message: String,
    /// The paths of the models that it can concern. The report on any other model leaves it out.
    pub(crate) models: Vec<String>,
}

/// How the failures of one specification differ from those in the earlier report.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct BaselineDiff {
    /// How many failures the earlier report lacks. For a baseline, those that it holds with a
    /// waiver count too.
    pub new: usize,
    /// How many it holds too.
    pub known: usize,
    /// How many of its failures are of elements that now pass.
    pub fixed: usize,
    /// How many of its failures are of elements that are gone, or no longer apply.
    pub removed: usize,
    /// The fixed and the removed failures.
    pub resolved: Vec<Resolved>,
    /// Whether each failure is known, by cause and position.
    pub(crate) is_known: Vec<Vec<bool>>,
}

/// A failure of the earlier report that this run lacks.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Resolved {
    /// Whether it was fixed or removed.
    pub state: BaselineState,
    /// The fingerprint that it had.
    pub fingerprint: String,
    /// The GlobalId of its element.
    pub global_id: Option<String>,
    /// The class of its element. There is none if the failure was that nothing applied.
    pub class: Option<String>,
    /// The name of its element.
    pub name: Option<String>,
}

/// What a comparison makes of one failure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BaselineState {
    /// Only this run has it.
    New,
    /// Both have it.
    Known,
    /// Only the earlier report has it, and its element now passes.
    Fixed,
    /// Only the earlier report has it, and its element is gone or no longer applies.
    Removed,
}

/// The terms on which a failure was waived.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WaiverTerms {
    /// Why the failure is accepted.
    pub reason: String,
    /// Who agreed to it.
    pub approved_by: Option<String>,
    /// The last day that it holds, such as `2027-03-31`.
    pub until: Option<String>,
}

/// The waived failures of one specification.
#[derive(Clone, Default)]
pub(crate) struct Waived {
    pub terms: Vec<WaiverTerms>,
    /// An index into `terms` for each failure, by cause and position. It is empty if `terms` is.
    pub by_cause: Vec<Vec<Option<u32>>>,
    /// An index into `terms` for the failure that nothing applies.
    pub of_emptiness: Option<u32>,
}

impl Review {
    /// The part of it that can concern one model.
    pub fn for_model(&self, path: &str) -> Self {
        let mut review = self.clone();
        let concerns_model = |warning: &RunWarning| warning.models.iter().any(|own| own == path);
        review.warnings.retain(concerns_model);
        review
    }
}

impl BaselineState {
    /// The name in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::New => "new",
            Self::Known => "known",
            Self::Fixed => "fixed",
            Self::Removed => "removed",
        }
    }

    fn of_failure(is_known: bool) -> Self {
        if is_known { Self::Known } else { Self::New }
    }
}

impl Report {
    /// The earlier report that this one was compared with.
    pub fn comparison(&self) -> Option<&Comparison> {
        self.review.comparison.as_ref()
    }

    /// The warnings about the run. Each check has those about its model and IDS.
    pub fn warnings(&self) -> &[RunWarning] {
        &self.review.warnings
    }

    /// Adds the warning `file-skipped`, unless it is allowed, about a file that was delivered and is
    /// no part of this run. The message should name the file and a remedy.
    pub fn warn_of_skipped_file(&mut self, message: impl Into<String>) {
        self.warn(RunWarning {
            code: WarningCode::FileSkipped,
            message: message.into(),
            models: Vec::new(),
        });
    }

    /// Adds a warning about the run, unless its code is allowed.
    pub(crate) fn warn(&mut self, warning: RunWarning) {
        if !self.options.allow.contains(&warning.code.into()) {
            self.review.warnings.push(warning);
        }
    }

    /// The review of a model, to change it. Its tasks depend on that, and are worked out anew.
    pub(crate) fn review_mut(&mut self, model: usize) -> &mut ModelReview {
        let entry = &mut self.models[model];
        entry.tasks.take();
        &mut entry.review
    }
}

impl<'r> Model<'r> {
    /// A name for the model that lasts from one delivery to the next.
    pub fn key(self) -> &'r str {
        &self.entry().review.key
    }

    /// Who is to do its tasks.
    pub fn assignee(self) -> Option<&'r str> {
        self.entry().review.assignee.as_deref()
    }

    /// Its counterpart in the earlier report.
    pub fn partner(self) -> Option<&'r Partner> {
        self.entry().review.partner.as_ref()
    }
}

impl<'r> Specification<'r> {
    /// How its failures differ from those in the earlier report, if there is one.
    pub fn baseline(self) -> Option<&'r BaselineDiff> {
        let diffs = &self.check.model.entry().review.diffs;
        Some(&diffs.get(self.check.index)?[self.index])
    }

    /// If it [lacks elements](Self::lacks_elements), whether that failure is new or known.
    pub fn emptiness_state(self) -> Option<BaselineState> {
        let diff = self.baseline().filter(|_| self.lacks_elements())?;
        Some(BaselineState::of_failure(diff.known > 0))
    }

    /// If it [lacks elements](Self::lacks_elements), the waiver of that failure.
    pub fn emptiness_waiver(self) -> Option<&'r WaiverTerms> {
        let waived = self.waived()?;
        Some(&waived.terms[waived.of_emptiness? as usize])
    }

    /// How many of its failures are not waived. Lacking elements counts as one failure.
    pub fn open_count(self) -> usize {
        let is_open = self.lacks_elements() && self.emptiness_waiver().is_none();
        usize::from(is_open) + self.causes().map(Cause::open_count).sum::<usize>()
    }

    /// How many of its failures are waived.
    pub fn waived_count(self) -> usize {
        let of_cause = |cause: Cause| cause.count() - cause.open_count();
        usize::from(self.emptiness_waiver().is_some()) + self.causes().map(of_cause).sum::<usize>()
    }

    /// How many of its failures fail the run: those that no waiver or baseline accepts.
    pub fn blocking_count(self) -> usize {
        let is_accepted = self.emptiness_waiver().is_some()
            || (self.accepts_known() && self.emptiness_state() == Some(BaselineState::Known));
        let is_blocking = self.lacks_elements() && !is_accepted;
        usize::from(is_blocking) + self.causes().map(Cause::blocking_count).sum::<usize>()
    }

    fn waived(self) -> Option<&'r Waived> {
        let waived = &self.check.model.entry().review.waived;
        let waived = &waived.get(self.check.index)?[self.index];
        (!waived.terms.is_empty()).then_some(waived)
    }

    fn accepts_known(self) -> bool {
        let comparison = self.check.report().comparison();
        comparison.is_some_and(|comparison| comparison.accepts_known)
    }
}

impl Cause<'_> {
    /// How many of its failures are not waived.
    pub fn open_count(self) -> usize {
        if self.specification.waived().is_none() {
            return self.count();
        }
        let open = self.failures().filter(|failure| failure.waiver().is_none());
        open.count()
    }

    /// How many of its failures the earlier report lacks. Without one, that is all of them.
    pub fn new_count(self) -> usize {
        match self.specification.baseline() {
            Some(diff) => {
                let is_known = diff.is_known[self.index].iter();
                is_known.filter(|&&is_known| !is_known).count()
            }
            None => self.count(),
        }
    }

    /// How many of its failures fail the run.
    pub fn blocking_count(self) -> usize {
        if !self.specification.accepts_known() {
            return self.open_count();
        }
        let blocking = self.failures().filter(|failure| failure.is_blocking());
        blocking.count()
    }
}

impl<'r> Failure<'r> {
    /// Whether it is new or known, if there is an earlier report.
    pub fn baseline(self) -> Option<BaselineState> {
        let diff = self.specification().baseline()?;
        let is_known = diff.is_known[self.cause.index][self.position];
        Some(BaselineState::of_failure(is_known))
    }

    /// The terms on which it is waived.
    pub fn waiver(self) -> Option<&'r WaiverTerms> {
        let waived = self.specification().waived()?;
        let index = waived.by_cause[self.cause.index][self.position]?;
        Some(&waived.terms[index as usize])
    }

    /// Whether it fails the run, because no waiver or baseline accepts it.
    pub fn is_blocking(self) -> bool {
        let is_accepted =
            self.specification().accepts_known() && self.baseline() == Some(BaselineState::Known);
        !is_accepted && self.waiver().is_none()
    }
}
