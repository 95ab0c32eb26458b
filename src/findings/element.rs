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
#[derive(Debug, Default)]
pub(crate) struct Page {
    rows: Vec<Row>,
    /// The texts of all rows, one after another.
    text: String,
}

/// One element, on its way into a page.
pub(crate) struct Facts<'a> {
    pub step_id: u64,
    pub line: u64,
    pub class: u16,
    pub global_id: Option<&'a str>,
    pub name: Option<&'a str>,
    pub tag: Option<&'a str>,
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

    pub fn push(&mut self, facts: &Facts) {
        let text_start = self.text.len();
        let text_lengths = [facts.global_id, facts.name, facts.tag].map(|text| self.store(text));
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

    fn store(&mut self, text: Option<&str>) -> TextLength {
        let Some(text) = text else {
            return TextLength::ABSENT;
        };
        let length = text.floor_char_boundary(TextLength::ABSENT.0 as usize - 1);
        self.text.push_str(&text[..length]);
        TextLength(length as u32)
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
            page.text.shrink_to_fit();
            for row in &page.rows {
                shared.extend(row.type_object);
                shared.extend(row.storey);
            }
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
