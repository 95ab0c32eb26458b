//! "Did you mean …?" for the keys and values of flags.

/// The name that `written` most resembles, if it is near enough to be a slip for it.
pub fn nearest<'a>(written: &str, names: &[&'a str]) -> Option<&'a str> {
    const LEAST_LIKENESS: f64 = 0.8;
    let written = written.to_lowercase();
    let likeness = |name: &str| strsim::jaro_winkler(&written, name);
    let names = names.iter().copied();
    let best = names.max_by(|a, b| likeness(a).total_cmp(&likeness(b)))?;
    (likeness(best) >= LEAST_LIKENESS).then_some(best)
}
