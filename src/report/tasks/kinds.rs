//! The class and type of each failing element, as a small number.

use std::cmp::Reverse;

use foldhash::HashMap;

use crate::findings::TypeCount;
use crate::findings::element::Elements;
use crate::findings::element_set::ElementId;
use crate::findings::task::OpenPortion;
use crate::interner::Interner;
use crate::report::words::noun;

/// The distinct kinds of a model's elements.
pub struct Kinds<'r> {
    /// For each element, an index into `list`.
    kind_by_element: Vec<u32>,
    list: Vec<Kind<'r>>,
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
    pub fn new(elements: &'r Elements) -> Self {
        let mut distinct = Interner::default();
        let mut index_by_position = Vec::new();
        for (class, type_name) in elements.kinds() {
            let type_name = type_name.filter(|name| !name.is_empty());
            index_by_position.push(distinct.intern(Names { class, type_name }));
        }

        let mut families = Interner::default();
        let mut list = Vec::new();
        for names in distinct.into_items() {
            list.push(Kind {
                names,
                family: families.intern(noun::family(names.class)),
                count: 0,
            });
        }

        let mut kind_by_element = Vec::new();
        for (element, position) in elements.kind_positions() {
            kind_by_element.resize(element.0 as usize, 0);
            kind_by_element.push(index_by_position[position]);
        }
        Self {
            counted_in: vec![0; kind_by_element.len()],
            kind_by_element,
            list,
            round: 0,
        }
    }

    /// A number that the elements of one [family](noun::family) of classes share.
    #[inline]
    pub fn family(&self, element: ElementId) -> u32 {
        self.list[self.index_of(element)].family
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
    fn index_of(&self, element: ElementId) -> usize {
        self.kind_by_element[element.0 as usize] as usize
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
