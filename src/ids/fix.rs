//! The remedy for a problem, as edits of the source.

use std::collections::BTreeSet;

use super::Span;

#[derive(Clone, Debug, PartialEq)]
pub struct Edit {
    pub span: Span,
    pub replacement: String,
}

/// Edits that are made together or not at all. No two of them overlap.
#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    pub edits: Vec<Edit>,
    pub caveat: Option<Caveat>,
}

/// A way in which IDS 1.0 cannot say exactly what the file said.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Caveat {
    AnyDataType,
    OnlyBooleans,
    OnlyNamedSystems,
    SubclassesListed,
    LocationDropped,
}

impl Caveat {
    pub fn text(self) -> &'static str {
        match self {
            Self::AnyDataType => {
                "The measures `String` and `Number` become no dataType. This widens the rule: \
                 a value of any type now meets it."
            }
            Self::OnlyBooleans => {
                "An untyped `True` or `False` gets a boolean dataType. This narrows the rule: \
                 text that reads \"True\" or \"False\" no longer matches."
            }
            Self::OnlyNamedSystems => {
                "A classification with no system gets the pattern `.*`. This narrows the rule: \
                 a system that has no name no longer matches."
            }
            Self::SubclassesListed => {
                "Subclasses are listed as the specification's ifcVersion has them. A model of \
                 another schema may have others."
            }
            Self::LocationDropped => {
                "`location` is removed, since IDS 1.0 cannot tell an occurrence from its type."
            }
        }
    }
}

impl Edit {
    pub fn replace(span: Span, replacement: impl Into<String>) -> Self {
        Self {
            span,
            replacement: replacement.into(),
        }
    }

    pub fn insert(offset: usize, text: impl Into<String>) -> Self {
        Self::replace(offset..offset, text)
    }

    pub fn remove(span: Span) -> Self {
        Self::replace(span, "")
    }

    fn bounds(&self) -> (usize, usize) {
        (self.span.start, self.span.end)
    }
}

impl Fix {
    pub fn new(edits: impl IntoIterator<Item = Edit>) -> Self {
        Self {
            edits: edits.into_iter().collect(),
            caveat: None,
        }
    }

    pub fn with_caveat(self, caveat: Caveat) -> Self {
        Self {
            caveat: Some(caveat),
            ..self
        }
    }
}

impl From<Edit> for Fix {
    fn from(edit: Edit) -> Self {
        Self::new([edit])
    }
}

/// Fixes that do not touch one another, and so can be made in one pass.
#[derive(Default)]
pub struct Patch<'a> {
    edits: Vec<&'a Edit>,
    /// The start and end of each edit.
    taken: BTreeSet<(usize, usize)>,
}

impl<'a> Patch<'a> {
    /// Returns false for a fix that must wait for the next pass.
    pub fn add(&mut self, fix: &'a Fix) -> bool {
        if fix.edits.iter().any(|edit| self.collides(edit)) {
            return false;
        }
        self.edits.extend(&fix.edits);
        self.taken.extend(fix.edits.iter().map(Edit::bounds));
        true
    }

    pub fn is_empty(&self) -> bool {
        self.edits.is_empty()
    }

    /// Two insertions at one place collide too, as they may both add the same thing.
    fn collides(&self, edit: &Edit) -> bool {
        let before = self.taken.range(..edit.bounds()).next_back();
        let after = self.taken.range(edit.bounds()..).next();
        self.taken.contains(&edit.bounds())
            || before.is_some_and(|&(_, end)| end > edit.span.start)
            || after.is_some_and(|&(start, _)| start < edit.span.end)
    }

    pub fn apply(mut self, text: &str) -> String {
        self.edits.sort_by_key(|edit| edit.bounds());
        let mut edited = String::with_capacity(text.len());
        let mut copied = 0;
        for edit in self.edits {
            edited += &text[copied..edit.span.start];
            edited += &edit.replacement;
            copied = edit.span.end;
        }
        edited + &text[copied..]
    }
}
