//! Where the first attributes of a kept record end, so that reaching one needs no search.

use crate::value::List;

/// For each attribute, the offset from the record's `(` to the `,` or `)` after it. It is 0 if that
/// does not fit a byte, or if the record has no such attribute.
#[derive(Clone, Copy, Default)]
pub(crate) struct Ends(pub [u8; Self::COUNT]);

impl Ends {
    /// This reaches the name and the tag of an IFC element.
    pub const COUNT: usize = 8;

    /// Finds the ends in a list that has been checked and compacted.
    pub fn of(list: List) -> Self {
        let mut ends = Self::default();
        let mut end = 0;
        for (index, spelling) in list.spellings().take(Self::COUNT).enumerate() {
            end += 1 + spelling.len();
            ends.set(index, end);
        }
        ends
    }

    #[inline(always)]
    pub fn set(&mut self, index: usize, end: usize) {
        self.0[index] = u8::try_from(end).unwrap_or(0);
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<usize> {
        let end = *self.0.get(index)?;
        (end != 0).then_some(usize::from(end))
    }

    /// The offset of the `(` or `,` before an attribute. Past the last, it is that of the `)`.
    #[inline(always)]
    pub fn before(&self, index: usize) -> Option<usize> {
        match index.checked_sub(1) {
            Some(previous) => self.get(previous),
            None => Some(0),
        }
    }

    /// How many attributes have a known end. They are always the first ones.
    pub fn known_count(&self) -> usize {
        self.0.iter().take_while(|&&end| end != 0).count()
    }
}
