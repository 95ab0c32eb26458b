//! "Did you mean …?"

/// The candidate that `written` is most likely a slip for, letter case aside.
pub fn nearest<'a>(
    written: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let written = written.to_lowercase();
    let tolerance = (written.len() / 3).clamp(1, 8);
    let close = candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(written.len()) <= tolerance);
    let scored = close.map(|candidate| {
        (
            strsim::osa_distance(&written, &candidate.to_lowercase()),
            candidate,
        )
    });
    scored
        .min()
        .filter(|&(distance, _)| distance <= tolerance)
        .map(|(_, candidate)| candidate)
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
    match meant {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => otherwise.to_owned(),
    }
}
