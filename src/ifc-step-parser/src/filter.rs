//! The caller's choice of what to keep.

use crate::text::Text;

/// What happens to the records of one class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Keep {
    /// Only their ids are noted.
    Never,
    /// They enter the table.
    Always,
    /// They enter the table unless [`Filter::keeps_name`] refuses their first attribute.
    ByName,
}

/// Chooses the records that enter the table. Keywords are given in upper case.
pub trait Filter: Sync {
    /// What happens to the records of a class. This is asked once for each keyword.
    fn keep(&self, keyword: &str) -> Keep;

    /// Whether a [`Keep::ByName`] record that starts with this string is wanted.
    fn keeps_name(&self, _name: Text<'_>) -> bool {
        true
    }

    /// Whether an attribute of a kept class is stored. One that is not is still checked and
    /// counted, and reads as `$`. This is asked once for each keyword, about the first eight
    /// attributes.
    fn keeps_attribute(&self, _keyword: &str, _index: usize) -> bool {
        true
    }

    /// How many supertypes the class has.
    ///
    /// A complex instance, `(A(..)B(..))`, is stored as one record of its deepest class, with the
    /// attributes of its parts in order of depth, and then in the order written.
    fn depth(&self, _keyword: &str) -> usize {
        0
    }
}

/// The filter that keeps every record.
#[derive(Clone, Copy, Debug)]
pub struct KeepAll;

impl Filter for KeepAll {
    fn keep(&self, _keyword: &str) -> Keep {
        Keep::Always
    }
}
