//! Names for failures that survive a re-export of the model and a reordering of the IDS.
//!
//! Users keep these in their baselines, so the recipe must never change.

use sha2::{Digest, Sha256};

use crate::ids::{Cardinality, Specification};
use crate::model::Element;

/// Names one requirement of one specification. Every fingerprint starts with its rule's key, which
/// tells a failure that was fixed from one whose rule was not checked.
#[derive(Clone, Copy)]
pub struct RuleKey([u8; 8]);

/// The key of the specification as a whole, and then of each requirement.
pub fn rule_keys(specification: &Specification) -> Vec<RuleKey> {
    let mut applicability: Vec<_> = specification
        .applicability
        .iter()
        .map(|facet| facet.meaning.as_str())
        .collect();
    applicability.sort_unstable();
    let (title, applicability) = (
        specification
            .identifier
            .as_ref()
            .unwrap_or(&specification.name),
        applicability.concat(),
    );
    let key = |cardinality: Cardinality, meaning: &str| {
        RuleKey(digest(
            [title, &applicability, cardinality.name(), meaning].map(str::as_bytes),
        ))
    };
    let requirements = specification
        .requirements
        .iter()
        .map(|requirement| key(requirement.cardinality, &requirement.facet.meaning));
    [key(specification.cardinality, "")]
        .into_iter()
        .chain(requirements)
        .collect()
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

pub fn identity(element: Element) -> String {
    match element
        .global_id()
        .filter(|global_id| !global_id.is_empty())
    {
        Some(global_id) => global_id.into_owned(),
        None => format!(
            "{} {}",
            element.class_name(),
            element.name().unwrap_or_default()
        ),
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
    bytes
        .iter()
        .flat_map(|byte| [byte >> 4, byte & 15])
        .filter_map(|digit| char::from_digit(digit.into(), 16))
        .collect()
}
