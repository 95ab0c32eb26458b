//! "Did you mean …?"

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

/// The candidate that is most like `written`, however unlike that is.
pub fn closest<'a>(
    written: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let written = written.to_lowercase();
    // A name that `written` is the start of is closer than a short one that shares little.
    let likeness = |candidate: &str| strsim::jaro_winkler(&written, &candidate.to_lowercase());
    let scored = candidates.into_iter().map(|one| (likeness(one), one));
    let (_, candidate) = scored.max_by(|(one, _), (other, _)| one.total_cmp(other))?;
    Some(candidate)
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
