//! Notes the id of each framed record, and stores the record if the filter wants it.

use fearless_simd::Simd;
use foldhash::HashMap;

use crate::ends::Ends;
use crate::error::ErrorKind;
use crate::fault::Fault;
use crate::filter::Keep;
use crate::frame;
use crate::head::{Head, KnownHead};
use crate::keywords::{Class, KeywordCache, Keywords};
use crate::outline::Outline;
use crate::store::{NewRecord, Store};
use crate::syntax::Attributes;
use crate::text::Text;
use crate::token::{keyword_end, string_end};
use crate::value::{List, value_end};

/// A file in which every name differs must not fill the memory with answers.
const MAX_REMEMBERED_NAMES: usize = 1 << 14;

/// One thread's reader of records, with the answers that the filter has given it.
pub(crate) struct RecordReader<'a> {
    keywords: &'a Keywords<'a>,
    pub cache: KeywordCache,
    is_name_wanted: HashMap<Box<[u8]>, bool>,
}

/// One `KEYWORD(..)` of a complex instance.
struct Part<'a> {
    keyword: &'a [u8],
    attributes: List<'a>,
}

impl<'a> RecordReader<'a> {
    pub fn new(keywords: &'a Keywords<'a>) -> Self {
        Self {
            keywords,
            cache: KeywordCache::default(),
            is_name_wanted: HashMap::default(),
        }
    }

    pub fn class(&mut self, keyword: &[u8]) -> Result<Class, ErrorKind> {
        self.cache.get(keyword, self.keywords)
    }

    /// Reads any record, whose `#` is on `line`.
    pub fn read(
        &mut self,
        statement: &[u8],
        head: &Head,
        line: u64,
        store: &mut Store,
    ) -> Result<(), Fault> {
        let at_start = |kind| Fault::new(head.start, kind);
        if !frame::is_closed(statement) {
            return Err(frame::runs_on(statement));
        }
        if !store.defined.insert(head.id) {
            return Err(at_start(ErrorKind::DuplicateId(head.id)));
        }
        if head.keyword.is_empty() {
            return self.read_complex(statement, head, line, store);
        }
        let head = KnownHead {
            id: head.id,
            start: head.start,
            class: self.class(head.keyword).map_err(at_start)?,
            open: head.open,
        };
        self.store_if_wanted(statement, head, line, store)
    }

    /// Reads `(A(..)B(..))` as a record of its deepest class, with all attributes in one list.
    fn read_complex(
        &mut self,
        statement: &[u8],
        head: &Head,
        line: u64,
        store: &mut Store,
    ) -> Result<(), Fault> {
        let at_start = |kind| Fault::new(head.start, kind);
        let mut compacted = Vec::new();
        Attributes::new(statement, head.open, Some(head.id)).copy_parts_to(&mut compacted)?;
        let mut parts = split_parts(&compacted);
        parts.sort_by_cached_key(|part| {
            let keyword = String::from_utf8_lossy(part.keyword).to_uppercase();
            self.keywords.filter.depth(&keyword)
        });

        let deepest = parts.last().map_or(&[][..], |part| part.keyword);
        let attributes: Vec<_> = parts
            .iter()
            .flat_map(|part| part.attributes.spellings())
            .collect();
        let list = [b"(", &attributes.join(&b',')[..], b")"].concat();
        let list_head = KnownHead {
            id: head.id,
            start: 0,
            class: self.class(deepest).map_err(at_start)?,
            open: 0,
        };
        self.store_if_wanted(&list, list_head, line, store)
            .map_err(|fault| at_start(fault.kind))
    }

    fn store_if_wanted(
        &mut self,
        statement: &[u8],
        head: KnownHead,
        line: u64,
        store: &mut Store,
    ) -> Result<(), Fault> {
        if self.wants(statement, head) {
            store_any(statement, head, line, store)?;
        }
        Ok(())
    }

    #[inline(always)]
    pub fn wants(&mut self, statement: &[u8], head: KnownHead) -> bool {
        match head.class.keep {
            Keep::Never => false,
            Keep::Always => true,
            Keep::ByName => self.wants_name(&statement[head.open + 1..]),
        }
    }

    /// A record whose attributes do not plainly start with a name is wanted.
    #[inline(never)]
    fn wants_name(&mut self, attributes: &[u8]) -> bool {
        let Some(name) = leading_name(attributes) else {
            return true;
        };
        if let Some(&is_wanted) = self.is_name_wanted.get(name) {
            return is_wanted;
        }
        let is_wanted = self.keywords.filter.keeps_name(Text::new(name));
        if self.is_name_wanted.len() < MAX_REMEMBERED_NAMES {
            self.is_name_wanted.insert(name.into(), is_wanted);
        }
        is_wanted
    }
}

/// Stores a record that the vector framer found. `bytes` starts with its statement, and runs on past
/// that statement's `length`.
#[inline(never)]
pub(crate) fn store_plain<S: Simd>(
    simd: S,
    bytes: &[u8],
    length: usize,
    head: KnownHead,
    line: u64,
    store: &mut Store,
) -> Result<(), Fault> {
    // A function that is not inlined must enable the processor's vector instructions for itself.
    simd.vectorize(
        #[inline(always)]
        || {
            let Some(outline) = Outline::check(simd, &bytes[head.open..], length - head.open)
            else {
                return store_any(&bytes[..length], head, line, store);
            };
            let start = store.begin_record();
            let ends = outline.copy_to(&mut store.open_chunk, head.class.unread);
            store.push(NewRecord {
                id: head.id,
                line,
                keyword: head.class.number,
                start,
                ends,
                attribute_count: outline.attribute_count,
            });
            Ok(())
        },
    )
}

#[inline(never)]
fn store_any(statement: &[u8], head: KnownHead, line: u64, store: &mut Store) -> Result<(), Fault> {
    let start = store.begin_record();
    let attributes = Attributes::new(statement, head.open, Some(head.id));
    let attribute_count = attributes.copy_to(&mut store.open_chunk, head.class.unread)?;
    store.push(NewRecord {
        id: head.id,
        line,
        keyword: head.class.number,
        start,
        ends: Ends::of(List::new(&store.open_chunk[start + Ends::COUNT..])),
        attribute_count,
    });
    Ok(())
}

/// The spelling of `name` in `'name',..`.
fn leading_name(attributes: &[u8]) -> Option<&[u8]> {
    if attributes.first() != Some(&b'\'') {
        return None;
    }
    let end = string_end(attributes, 0)?;
    (attributes.get(end) == Some(&b',')).then(|| &attributes[1..end - 1])
}

/// `complex` is a compacted `(A(..)B(..))`.
fn split_parts(complex: &[u8]) -> Vec<Part<'_>> {
    let mut parts = Vec::new();
    let mut rest = &complex[1..complex.len() - 1];
    while !rest.is_empty() {
        let (part, after) = rest.split_at(value_end(rest));
        let (keyword, attributes) = part.split_at(keyword_end(part, 0));
        parts.push(Part {
            keyword,
            attributes: List::new(attributes),
        });
        rest = after;
    }
    parts
}
