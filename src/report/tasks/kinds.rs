//! The class and type of each failing element, as a small number.

use std::cmp::Reverse;

use foldhash::HashMap;

use crate::findings::element::Elements;
use crate::findings::element_set::ElementId;
use crate::findings::task::OpenPortion;
use crate::findings::{Element, Model, Specification, TypeCount};
use crate::report::words::noun;

/// Reads the names of an element once, however often it fails.
pub struct Kinds<'r> {
    elements: &'r Elements,
    /// For each element, one more than an index into `list`, or 0 until it is first asked for.
    kind_by_element: Vec<u32>,
    list: Vec<Kind<'r>>,
    /// Many elements share a class and a type object, whose names are then read only once.
    index_by_kind: HashMap<(u16, Option<ElementId>), u32>,
    index_by_names: HashMap<Names<'r>, u32>,
    family_by_name: HashMap<&'r str, u32>,
    /// For each element, the number of the last round of counting that met it.
    counted_in: Vec<u32>,
    round: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Names<'r> {
    class: &'r str,
    type_name: Option<&'r str>,
}

struct Kind<'r> {
    names: Names<'r>,
    family: u32,
    /// How many elements the round under way has found. It is 0 between two.
    count: usize,
}

/// The elements of a task, each counted once.
pub struct ElementCounts {
    pub elements: usize,
    pub types: Vec<TypeCount>,
    pub classes: Vec<TypeCount>,
}

impl<'r> Kinds<'r> {
    pub fn new(model: Model<'r>, elements: &'r Elements) -> Self {
        let causes = model.specifications().flat_map(Specification::causes);
        let last_failures = causes.filter_map(|cause| cause.data.failures.last());
        let ends = last_failures.map(|failure| failure.element.0 as usize + 1);
        let length = ends.max().unwrap_or(0);
        Self {
            elements,
            kind_by_element: vec![0; length],
            list: Vec::new(),
            index_by_kind: HashMap::default(),
            index_by_names: HashMap::default(),
            family_by_name: HashMap::default(),
            counted_in: vec![0; length],
            round: 0,
        }
    }

    /// A number that the elements of one [family](noun::family) of classes share.
    #[inline]
    pub fn family(&mut self, element: ElementId) -> u32 {
        let index = self.index_of(element);
        self.list[index].family
    }

    pub fn count(&mut self, portions: &[OpenPortion]) -> ElementCounts {
        self.round += 1;
        let mut present = Vec::new();
        for portion in portions {
            for failure in portion.failures() {
                let element = failure.data().element;
                let counted_in = &mut self.counted_in[element.0 as usize];
                if *counted_in == self.round {
                    continue;
                }
                *counted_in = self.round;
                let index = self.index_of(element);
                if self.list[index].count == 0 {
                    present.push(index);
                }
                self.list[index].count += 1;
            }
        }
        self.take_counts(&present)
    }

    fn take_counts(&mut self, present: &[usize]) -> ElementCounts {
        let mut elements = 0;
        let mut types = HashMap::default();
        let mut classes = HashMap::default();
        for &index in present {
            let kind = &mut self.list[index];
            let count = std::mem::take(&mut kind.count);
            elements += count;
            *classes.entry(kind.names.class).or_default() += count;
            if let Some(name) = kind.names.type_name {
                *types.entry(name).or_default() += count;
            }
        }
        ElementCounts {
            elements,
            types: largest_first(types),
            classes: largest_first(classes),
        }
    }

    #[inline]
    fn index_of(&mut self, element: ElementId) -> usize {
        match self.kind_by_element[element.0 as usize] {
            0 => self.read(element),
            number => number as usize - 1,
        }
    }

    #[cold]
    fn read(&mut self, key: ElementId) -> usize {
        let element = self.elements.get(key);
        let index = match self.index_by_kind.get(&element.kind()) {
            Some(&known) => known,
            None => self.add_kind(element),
        };
        self.kind_by_element[key.0 as usize] = index + 1;
        index as usize
    }

    fn add_kind(&mut self, element: Element<'r>) -> u32 {
        let names = Names {
            class: element.class(),
            type_name: element.type_name().filter(|name| !name.is_empty()),
        };
        let index = *self.index_by_names.entry(names).or_insert_with(|| {
            let next_family = self.family_by_name.len() as u32;
            let family = self.family_by_name.entry(noun::family(names.class));
            self.list.push(Kind {
                names,
                family: *family.or_insert(next_family),
                count: 0,
            });
            self.list.len() as u32 - 1
        });
        self.index_by_kind.insert(element.kind(), index);
        index
    }
}

fn largest_first(counts: HashMap<&str, usize>) -> Vec<TypeCount> {
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_unstable_by_key(|&(name, elements)| (Reverse(elements), name));
    let named = |(name, elements): (&str, usize)| TypeCount {
        name: name.to_owned(),
        elements,
    };
    counts.into_iter().map(named).collect()
}
