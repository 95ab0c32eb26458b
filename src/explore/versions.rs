//! Chooses the `ifcVersion` of a specification that is written from a model.

use crate::schema::Version;

/// The versions among `preferred` in which every class can have instances, or else any such
/// versions. The second case arises for a model that is read by the nearest schema.
pub fn having(classes: &[&str], preferred: &[Version]) -> Vec<Version> {
    let having_all = |candidates: &[Version]| -> Vec<Version> {
        let has_all = |&version: &Version| classes.iter().all(|class| has(version, class));
        candidates.iter().copied().filter(has_all).collect()
    };
    let versions = having_all(preferred);
    if versions.is_empty() {
        return having_all(&Version::ALL);
    }
    versions
}

fn has(version: Version, name: &str) -> bool {
    let schema = version.schema();
    schema.class(name).is_some_and(|class| !class.is_abstract)
        || schema.aliases().iter().any(|alias| alias.name == name)
}
