//! What makes an element the same in two exports of a model.

use std::borrow::Cow;
use std::hash::BuildHasher;

/// A hash of an element's GlobalId or, if it has none, of its class and name. It is never stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Identity(pub u64);

impl Identity {
    pub fn new(global_id: Option<&str>, class: &str, name: Option<&str>) -> Self {
        Self::of_text(text(global_id, class, name).as_bytes())
    }

    /// The identity whose [`text`] this is, in UTF-8.
    #[inline]
    pub fn of_text(text: &[u8]) -> Self {
        Self(foldhash::quality::FixedState::default().hash_one(text))
    }
}

/// The identity as text. Fingerprints are made from it, so it must never change.
pub fn text<'a>(global_id: Option<&'a str>, class: &str, name: Option<&str>) -> Cow<'a, str> {
    match global_id {
        Some(global_id) if !global_id.is_empty() => global_id.into(),
        _ => format!("{class} {}", name.unwrap_or_default()).into(),
    }
}
