//! Dense numbers for things that a model repeats, so that each is decoded and judged once.

use foldhash::HashMap;
use ifc_step_parser::Text;

use super::records::Record;
use super::warnings::Warnings;
use crate::interner::Interner;

/// Declares the number of an interned thing. The numbers of one model run from 0 without a gap.
macro_rules! dense_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(in crate::model) u32);

        impl $name {
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(super) use dense_id;

dense_id! {
    /// One of the texts of a [`Names`].
    NameId
}

/// Distinct texts, each decoded once.
#[derive(Default)]
pub struct Names(Interner<Box<str>>);

impl Names {
    pub fn text(&self, name: NameId) -> &str {
        &self.0.items()[name.index()]
    }

    pub(super) fn intern(&mut self, text: &str) -> NameId {
        NameId(self.0.intern_ref(text))
    }
}

/// Gathers [`Names`], and decodes each spelling only the first time that it comes.
#[derive(Default)]
pub(super) struct NameReader<'m> {
    pub names: Names,
    by_spelling: HashMap<&'m [u8], NameId>,
}

impl<'m> NameReader<'m> {
    /// The id of a name that `record` has.
    pub fn read(&mut self, record: Record, name: Text<'m>, warnings: &mut Warnings) -> NameId {
        *self.by_spelling.entry(name.spelling()).or_insert_with(|| {
            record.inspect_name(name, warnings);
            self.names.intern(&name.decode(record.records.encoding))
        })
    }
}
