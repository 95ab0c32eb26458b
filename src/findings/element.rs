//! What reports need to know of elements, stored once however often an element fails.

use std::fmt;

use foldhash::HashMap;

use super::element_set::{ElementId, ElementPositions, ElementSet};

/// The elements that the findings of one model name.
#[derive(Debug)]
pub(crate) struct Elements {
    /// The model's file, as it was named.
    pub model_path: String,
    positions: ElementPositions,
    pages: Vec<Page>,
    /// The names of the classes, indexed by [`Facts::class`].
    classes: Vec<String>,
    /// The names of the type objects and storeys, which many elements share.
    shared_names: HashMap<ElementId, String>,
}

/// Up to [`Page::LENGTH`] consecutive elements. Each page is filled by one thread.
#[derive(Debug)]
pub(crate) struct Page {
    rows: Vec<Row>,
    /// The texts of all rows, one after another.
    text: String,
    /// The type objects and storeys that the rows name. Some come more than once.
    shared: Vec<ElementId>,
}

/// A page while it is being filled. Its text is checked to be UTF-8 once, at the end.
pub(crate) struct PageWriter {
    rows: Vec<Row>,
    text: Vec<u8>,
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
    class: u16,
    type_object: Option<ElementId>,
    storey: Option<ElementId>,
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
        }
    }

    pub fn finish(self) -> Page {
        let mut shared = Vec::new();
        shared.extend(self.rows.iter().filter_map(|row| row.type_object));
        shared.extend(self.rows.iter().filter_map(|row| row.storey));
        shared.dedup();
        let mut text = String::from_utf8(self.text).expect("the texts of elements are UTF-8");
        text.shrink_to_fit();
        Page {
            rows: self.rows,
            text,
            shared,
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
            class: facts.class,
            type_object: facts.type_object,
            storey: facts.storey,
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
    /// The pages hold the members of the set, in order. `name_of` names a type object or storey.
    pub fn new(
        model_path: String,
        members: ElementSet,
        mut pages: Vec<Page>,
        classes: Vec<String>,
        name_of: impl Fn(ElementId) -> Option<String>,
    ) -> Self {
        let mut shared = ElementSet::default();
        for page in &mut pages {
            shared.extend(std::mem::take(&mut page.shared));
        }
        let named = |element| Some((element, name_of(element)?));
        Self {
            model_path,
            positions: ElementPositions::new(members),
            pages,
            classes,
            shared_names: shared.to_vec().into_iter().filter_map(named).collect(),
        }
    }

    pub fn get(&self, key: ElementId) -> Element<'_> {
        let position = self.positions.position(key);
        let page = &self.pages[position / Page::LENGTH];
        Element {
            elements: self,
            key,
            row: &page.rows[position % Page::LENGTH],
            page_text: &page.text,
        }
    }
}

/// An element of a model: one that fails, or a whole on its path.
#[derive(Clone, Copy)]
pub struct Element<'r> {
    pub(crate) elements: &'r Elements,
    pub(crate) key: ElementId,
    row: &'r Row,
    page_text: &'r str,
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
        &self.elements.classes[usize::from(self.row.class)]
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
        self.shared_name(self.row.type_object)
    }

    /// The name of its storey by the spatial reading, whichever reading was checked.
    pub fn storey(self) -> Option<&'r str> {
        self.shared_name(self.row.storey)
    }

    /// Its class and its type object, in a form that is quick to compare.
    pub(crate) fn kind(self) -> (u16, Option<ElementId>) {
        (self.row.class, self.row.type_object)
    }

    fn text(self, field: TextField) -> Option<&'r str> {
        let earlier = &self.row.text_lengths[..field as usize];
        let skipped: usize = earlier.iter().filter_map(|length| length.get()).sum();
        let start = self.row.text_start + skipped;
        let length = self.row.text_lengths[field as usize].get()?;
        Some(&self.page_text[start..start + length])
    }

    fn shared_name(self, owner: Option<ElementId>) -> Option<&'r str> {
        self.elements.shared_names.get(&owner?).map(String::as_str)
    }
}

impl fmt::Debug for Element<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "#{} {}", self.id(), self.class())
    }
}
