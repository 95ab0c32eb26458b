//! The flags that would change much about a run.

use super::{cause, distinct};
use crate::codes::{Code, WarningCode};
use crate::findings::{Cause, Check, Remedy, Report, Specification, Status};
use crate::options::Containment;
use crate::phrase::{self, counted};

/// A flag is worth a word at the end if it would accept one failure in this many.
const FAILURES_PER_ACCEPTED: usize = 10;

/// A sentence for each flag that would change much.
pub fn of_run(report: &Report) -> Vec<String> {
    let mut hints = Vec::new();
    for effect in flag_effects(report) {
        let flag = cause::flag(effect.flag);
        let mut gains = Vec::new();
        if effect.accepted > 0 {
            gains.push(format!(
                "accept {}",
                counted(effect.accepted, "failure", "failures")
            ));
        }
        if effect.supplied > 0 {
            let more = counted(effect.supplied, "more specification", "more specifications");
            gains.push(format!("find elements for {more}"));
        }
        if effect.reaches_further && effect.supplied == 0 {
            gains.push("check elements that were passed over".to_owned());
        }
        if !gains.is_empty() {
            hints.push(format!("{flag} would {}.", phrase::joined(&gains, "and")));
        }
    }
    let needs_lenient = |specification: &Specification| {
        specification.status() == Status::Error && specification.definition().needs_lenient()
    };
    let revived = distinct::specifications(report.specifications().filter(needs_lenient)).len();
    if revived > 0 {
        let invalid = counted(revived, "invalid specification", "invalid specifications");
        hints.push(format!("--lenient would make {invalid} run."));
    }
    hints
}

/// What one flag would change about a run.
struct FlagEffect {
    flag: Remedy,
    /// The failures that it would accept, or 0 if they are a small share.
    accepted: usize,
    /// The specifications that apply to nothing, and with it would apply to something.
    supplied: usize,
    /// Whether a warning says that it would select more elements.
    reaches_further: bool,
}

fn flag_effects(report: &Report) -> Vec<FlagEffect> {
    let causes = || report.specifications().flat_map(Specification::causes);
    let blocking: usize = causes().map(Cause::blocking_count).sum();
    let accepted_by = |flag| -> usize {
        let mended = causes().filter(|cause| cause.remedy() == Some(flag));
        mended.map(Cause::blocking_count).sum()
    };
    let mut warnings = report.checks().flat_map(Check::warnings);
    let misses_subclasses =
        warnings.any(|warning| warning.code == Code::Warning(WarningCode::UncheckedSubclass));

    let flags = [
        Remedy::Containment(Containment::Inherited),
        Remedy::Containment(Containment::Spatial),
        Remedy::Subtypes,
    ];
    let mut effects = Vec::new();
    for flag in flags {
        let mut accepted = accepted_by(flag);
        // A cause names the narrowest reading that mends it, and the widest mends those too.
        if flag == Remedy::Containment(Containment::Spatial) && accepted > 0 {
            accepted += accepted_by(Remedy::Containment(Containment::Inherited));
        }
        let is_supplied = |specification: &Specification| {
            let emptiness = specification.data().emptiness.as_ref();
            let wider = emptiness.and_then(|emptiness| emptiness.remedy);
            wider.is_some_and(|wider| wider.flag == flag)
        };
        let is_much = accepted * FAILURES_PER_ACCEPTED >= blocking;
        effects.push(FlagEffect {
            flag,
            accepted: if is_much { accepted } else { 0 },
            supplied: report.specifications().filter(is_supplied).count(),
            reaches_further: flag == Remedy::Subtypes && misses_subclasses,
        });
    }
    effects
}
