//! Names for failures that survive a re-export of the model and a reordering of the IDS.
//!
//! Users keep these in their baselines, so the recipe must never change.

use std::borrow::Cow;

use sha2::{Digest, Sha256};

use super::element::Element;
use super::element_set::{ElementId, ElementPositions};
pub use crate::identity::Identity;
use crate::ids::{Cardinality, Specification};

/// Names one requirement of one specification. Every fingerprint starts with its rule's key, which
/// tells a failure that was fixed from one whose rule was not checked.
#[derive(Clone, Copy, Debug)]
pub struct RuleKey([u8; 8]);

/// The identities of some elements of one model.
#[derive(Debug)]
pub struct Identities {
    pub positions: ElementPositions,
    pub hashes: Vec<Identity>,
}

/// The key of the specification as a whole, and then of each requirement.
pub fn rule_keys(specification: &Specification) -> Vec<RuleKey> {
    let title = specification.identifier.as_ref();
    let title = title.unwrap_or(&specification.name);

    let facets = specification.applicability.iter();
    let mut meanings: Vec<&str> = facets.map(|facet| &*facet.meaning).collect();
    meanings.sort_unstable();
    let applicability = meanings.concat();

    let key = |cardinality: Cardinality, meaning: &str| {
        let parts = [title, &applicability, cardinality.name(), meaning];
        RuleKey(digest(parts.map(str::as_bytes)))
    };
    let mut keys = vec![key(specification.cardinality, "")];
    for requirement in &specification.requirements {
        keys.push(key(requirement.cardinality, &requirement.facet.meaning));
    }
    keys
}

impl RuleKey {
    pub const HEX_LENGTH: usize = 16;

    pub fn hex(self) -> String {
        hex(&self.0)
    }

    /// With no element, the failure is that nothing applies.
    pub fn fingerprint(self, element: Option<Element>) -> String {
        let identity = element.map(identity).unwrap_or_default();
        self.hex() + &hex(&digest::<12>([&self.0, identity.as_bytes()]))
    }
}

/// What makes an element the same in two exports: its GlobalId, or else its class and name.
pub fn identity(element: Element<'_>) -> Cow<'_, str> {
    crate::identity::text(element.global_id(), element.class(), element.name())
}

impl Identities {
    pub fn get(&self, element: ElementId) -> Identity {
        self.hashes[self.positions.position(element)]
    }
}

/// The start of the SHA-256 of the parts, each preceded by its length.
pub fn digest<'a, const N: usize>(parts: impl IntoIterator<Item = &'a [u8]>) -> [u8; N] {
    let mut hasher = Sha256::new();
    for part in parts {
        hasher.update((part.len() as u64).to_le_bytes());
        hasher.update(part);
    }
    let hash = hasher.finalize();
    std::array::from_fn(|index| hash[index])
}

pub fn hex(bytes: &[u8]) -> String {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let mut text = String::with_capacity(2 * bytes.len());
    for &byte in bytes {
        text.push(char::from(DIGITS[usize::from(byte >> 4)]));
        text.push(char::from(DIGITS[usize::from(byte & 0x0F)]));
    }
    text
}
