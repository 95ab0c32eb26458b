//! What reports need to know of elements, stored once however often an element fails.

use std::fmt;

use super::element_set::{ElementId, ElementPositions, ElementSet};
use crate::interner::Interner;

/// The elements that the findings of one model name.
#[derive(Debug)]
pub(crate) struct Elements {
    /// The model's file, as it was named.
    pub model_path: String,
    positions: ElementPositions,
    pages: Vec<Page>,
    /// The names of the classes, indexed by [`Facts::class`].
    classes: Vec<String>,
}

/// Up to [`Page::LENGTH`] consecutive elements. Each page is filled by one thread.
#[derive(Debug)]
pub(crate) struct Page {
    rows: Vec<Row>,
    /// The texts of all rows, one after another.
    text: String,
    /// The distinct kinds of the rows, which many of them share.
    kinds: Vec<Kind>,
    /// The names of the distinct storeys of the rows.
    storeys: Vec<Option<String>>,
}

/// A class and a type object.
#[derive(Debug)]
struct Kind {
    class: u16,
    type_name: Option<String>,
}

/// A page while it is being filled. Its text is checked to be UTF-8 once, at the end.
pub(crate) struct PageWriter {
    rows: Vec<Row>,
    text: Vec<u8>,
    /// Each kind is a class and a type object.
    kinds: Interner<(u16, Option<ElementId>)>,
    storeys: Interner<Option<ElementId>>,
}

/// One element, on its way into a page. Its texts are UTF-8.
pub(crate) struct Facts<'a> {
    pub step_id: u64,
    pub line: u64,
    pub class: u16,
    pub global_id: Option<&'a [u8]>,
    pub name: Option<&'a [u8]>,
    pub tag: Option<&'a [u8]>,
    pub type_object: Option<ElementId>,
    pub storey: Option<ElementId>,
}

#[derive(Debug)]
struct Row {
    step_id: u64,
    line: u64,
    /// Where the GlobalId starts in the page's text. The name and the tag follow it.
    text_start: usize,
    text_lengths: [TextLength; 3],
    /// An index into [`Page::kinds`].
    kind: u16,
    /// An index into [`Page::storeys`].
    storey: u16,
}

/// An `Option<u32>` in half the room, as there are three for each of very many elements.
#[derive(Clone, Copy, Debug, PartialEq)]
struct TextLength(u32);

#[derive(Clone, Copy)]
enum TextField {
    GlobalId,
    Name,
    Tag,
}

impl TextLength {
    const ABSENT: Self = Self(u32::MAX);

    fn get(self) -> Option<usize> {
        (self != Self::ABSENT).then_some(self.0 as usize)
    }
}

impl Page {
    pub const LENGTH: usize = 4096;
}

impl PageWriter {
    pub fn with_room_for(elements: usize) -> Self {
        const USUAL_TEXT_LENGTH: usize = 64;
        Self {
            rows: Vec::with_capacity(elements),
            text: Vec::with_capacity(elements * USUAL_TEXT_LENGTH),
            kinds: Interner::default(),
            storeys: Interner::default(),
        }
    }

    /// `name_of` names a type object or a storey.
    pub fn finish(self, name_of: impl Fn(ElementId) -> Option<String>) -> Page {
        let mut text = String::from_utf8(self.text).expect("the texts of elements are UTF-8");
        text.shrink_to_fit();
        let kind = |(class, type_object): (u16, Option<ElementId>)| Kind {
            class,
            type_name: type_object.and_then(&name_of),
        };
        let storeys = self.storeys.into_items().into_iter();
        Page {
            rows: self.rows,
            text,
            kinds: self.kinds.into_items().into_iter().map(kind).collect(),
            storeys: storeys.map(|storey| name_of(storey?)).collect(),
        }
    }

    #[inline]
    pub fn push(&mut self, facts: &Facts) {
        let text_start = self.text.len();
        let text_lengths = [
            self.store(facts.global_id),
            self.store(facts.name),
            self.store(facts.tag),
        ];
        self.rows.push(Row {
            step_id: facts.step_id,
            line: facts.line,
            text_start,
            text_lengths,
            kind: self.kinds.intern((facts.class, facts.type_object)) as u16,
            storey: self.storeys.intern(facts.storey) as u16,
        });
    }

    #[inline]
    fn store(&mut self, text: Option<&[u8]>) -> TextLength {
        // No record holds a text of four gigabytes, which would not fit the length.
        let Some(text) = text.filter(|text| text.len() < TextLength::ABSENT.0 as usize) else {
            return TextLength::ABSENT;
        };
        self.text.extend_from_slice(text);
        TextLength(text.len() as u32)
    }
}

impl Elements {
    /// The pages hold the members of the set, in order.
    pub fn new(
        model_path: String,
        members: ElementSet,
        pages: Vec<Page>,
        classes: Vec<String>,
    ) -> Self {
        Self {
            model_path,
            positions: ElementPositions::new(members),
            pages,
            classes,
        }
    }

    pub fn get(&self, key: ElementId) -> Element<'_> {
        let position = self.positions.position(key);
        let page = &self.pages[position / Page::LENGTH];
        Element {
            elements: self,
            key,
            row: &page.rows[position % Page::LENGTH],
            page,
        }
    }

    /// The class and the type name of every kind. Each page lists its own, so equal ones recur.
    pub fn kinds(&self) -> impl Iterator<Item = (&str, Option<&str>)> {
        let kinds = self.pages.iter().flat_map(|page| &page.kinds);
        kinds.map(|kind| {
            (
                self.classes[usize::from(kind.class)].as_str(),
                kind.type_name.as_deref(),
            )
        })
    }

    /// Each element in order, with the position of its kind in [`Elements::kinds`].
    pub fn kind_positions(&self) -> impl Iterator<Item = (ElementId, usize)> {
        let mut kinds_before = 0;
        let positions = self.pages.iter().flat_map(move |page| {
            let first = kinds_before;
            kinds_before += page.kinds.len();
            page.rows
                .iter()
                .map(move |row| first + usize::from(row.kind))
        });
        self.positions.members().into_iter().zip(positions)
    }
}

/// An element of a model: one that fails, or a whole on its path.
#[derive(Clone, Copy)]
pub struct Element<'r> {
    pub(crate) elements: &'r Elements,
    pub(crate) key: ElementId,
    row: &'r Row,
    page: &'r Page,
}

impl<'r> Element<'r> {
    /// The STEP id, which is the number after `#`.
    pub fn id(self) -> u64 {
        self.row.step_id
    }

    /// The line of the model that its record starts on.
    pub fn line(self) -> u64 {
        self.row.line
    }

    /// Its class, such as `IfcWall`.
    pub fn class(self) -> &'r str {
        &self.elements.classes[usize::from(self.kind().class)]
    }

    /// Its GlobalId, if its class has one.
    pub fn global_id(self) -> Option<&'r str> {
        self.text(TextField::GlobalId)
    }

    /// Its name.
    pub fn name(self) -> Option<&'r str> {
        self.text(TextField::Name)
    }

    /// The authoring tool's own id for it.
    pub fn tag(self) -> Option<&'r str> {
        self.text(TextField::Tag)
    }

    /// The name of its type object.
    pub fn type_name(self) -> Option<&'r str> {
        self.kind().type_name.as_deref()
    }

    /// The name of its storey by the spatial reading, whichever reading was checked.
    pub fn storey(self) -> Option<&'r str> {
        self.page.storeys[usize::from(self.row.storey)].as_deref()
    }

    fn kind(self) -> &'r Kind {
        &self.page.kinds[usize::from(self.row.kind)]
    }

    fn text(self, field: TextField) -> Option<&'r str> {
        let earlier = &self.row.text_lengths[..field as usize];
        let skipped: usize = earlier.iter().filter_map(|length| length.get()).sum();
        let start = self.row.text_start + skipped;
        let length = self.row.text_lengths[field as usize].get()?;
        Some(&self.page.text[start..start + length])
    }
}

impl fmt::Debug for Element<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "#{} {}", self.id(), self.class())
    }
}
