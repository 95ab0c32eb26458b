//! "Did you mean …?"

/// The Jaro-Winkler similarity below which two names have nothing to do with one another.
const MIN_LIKENESS: f64 = 0.8;

/// The candidate that `written` is most likely a slip for, letter case aside.
pub fn nearest<'a>(
    written: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let written = written.to_lowercase();
    let tolerance = (written.len() / 3).clamp(1, 8);
    let (distance, candidate) = candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(written.len()) <= tolerance)
        .map(|candidate| (distance(&written, candidate), candidate))
        .min()?;
    (distance <= tolerance).then_some(candidate)
}

/// The candidate that shares most with `written`, if any shares much. Unlike [`nearest`], this
/// finds a name that `written` is only the start of.
pub fn most_alike<'a>(
    written: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let written = written.to_lowercase();
    let likeness = |candidate: &str| strsim::jaro_winkler(&written, &candidate.to_lowercase());
    let scored = candidates.into_iter().map(|one| (likeness(one), one));
    let (likeness, candidate) = scored.max_by(|(one, _), (other, _)| one.total_cmp(other))?;
    (likeness >= MIN_LIKENESS).then_some(candidate)
}

fn distance(lower_case: &str, candidate: &str) -> usize {
    strsim::osa_distance(lower_case, &candidate.to_lowercase())
}

/// A remedy that names the nearest candidate, or else `otherwise`.
pub fn remedy<'a>(
    written: &str,
    candidates: impl IntoIterator<Item = &'a str>,
    otherwise: &str,
) -> String {
    question_or(nearest(written, candidates), otherwise)
}

/// A remedy that names what was probably meant, or else `otherwise`.
pub fn question_or(meant: Option<&str>, otherwise: &str) -> String {
    meant.map_or_else(|| otherwise.to_owned(), question)
}

pub fn question(meant: &str) -> String {
    format!("did you mean `{meant}`?")
}
