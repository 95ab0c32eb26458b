//! What is one piece of work for a modeller, for every way to fail.
//!
//! BCF topics and stored reports know a task by its key, so what goes into one must not change.

use crate::codes::FailureCode;
use crate::findings::found::Found;
use crate::findings::task::OpenPortion;
use crate::findings::{Failure, Remedy, Specification, fingerprint};
use crate::ids::{Facet, FacetKind, PartOfFacet};
use crate::phrase::label;
use crate::report::words::{noun, value};
use crate::schema::{Class, Place};
use crate::xsd::Constraint;

/// The failures that need the same work are one task.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Work {
    pub action: Action,
    /// What the action is done to: a class and a set, say. It never holds a count or a STEP id.
    scope: Vec<String>,
    /// A flag that makes the work needless. Whether to use it is a decision of its own.
    pub flag: Option<Remedy>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    AddElement,
    RemoveElements,
    MoveWhole,
    /// The rule asks for what cannot be, so the work is the IDS author's.
    NarrowRule,
    SetTypeOfWholes,
    Attach,
    Detach,
    ChangeClass,
    SetPredefinedType,
    SetAttribute,
    ClearAttribute,
    CompleteSet,
    CorrectDataTypes,
    CorrectProperty,
    RemoveProperties,
    Classify,
    CorrectClassification,
    RemoveClassification,
    AddMaterial,
    ChangeMaterial,
}

/// The name of a set, property, attribute or system.
#[derive(Clone, Copy)]
pub enum Name<'r> {
    Exact(&'r str),
    /// A list or pattern of the IDS that nothing in the model matched.
    Restricted(&'r Constraint),
    /// The facet has no such name.
    Absent,
}

/// The names that a failure is about.
#[derive(Clone, Copy)]
pub struct Target<'r> {
    /// The property set, or the classification system.
    pub set_or_system: Name<'r>,
    /// The property or attribute.
    pub name: Name<'r>,
}

impl Work {
    pub fn of_emptiness(specification: Specification) -> Self {
        Self {
            action: Action::AddElement,
            scope: applicability(specification),
            flag: None,
        }
    }

    pub fn of_portion(portion: OpenPortion) -> Self {
        let cause = portion.cause;
        let action = match portion.portion.misplaced_whole {
            Some(_) => Action::MoveWhole,
            None if asks_for_a_smaller_place(portion) => Action::NarrowRule,
            None => Action::of(cause.code(), cause.facet()),
        };
        Self {
            action,
            scope: scope(action, portion),
            flag: cause
                .remedy()
                .filter(|&remedy| remedy != Remedy::AnyRelation),
        }
    }

    pub fn key(&self) -> String {
        let flag = match self.flag {
            Some(Remedy::Containment(containment)) => containment.name(),
            Some(Remedy::Subtypes) => "subtypes",
            Some(Remedy::AnyRelation) | None => "",
        };
        let scope = self.scope.iter().map(String::as_str);
        let parts = [self.action.name(), flag].into_iter().chain(scope);
        fingerprint::hex(&fingerprint::digest::<8>(parts.map(str::as_bytes)))
    }
}

/// Whether the elements are places that a partOf wants in a smaller one, as a building in a storey.
fn asks_for_a_smaller_place(portion: OpenPortion) -> bool {
    let cause = portion.cause;
    let Some(FacetKind::PartOf(PartOfFacet {
        whole: Some(whole), ..
    })) = cause.facet().map(|facet| &facet.kind)
    else {
        return false;
    };
    let schema = cause.specification.schema();
    let Some(own) = schema
        .class(portion.sample().element().class())
        .and_then(Place::of)
    else {
        return false;
    };
    let is_smaller = |class: &&Class| Place::of(class).is_some_and(|wanted| wanted > own);
    let wanted = whole.classes(schema, false);
    cause.code() != FailureCode::PartOfProhibited
        && !wanted.is_empty()
        && wanted.iter().all(is_smaller)
}

/// Properties, attributes and classes are mapped class by class when a model is exported, so their
/// tasks are for one class. Placing and classifying are done in one sweep over a selection.
fn scope(action: Action, portion: OpenPortion) -> Vec<String> {
    let specification = portion.cause.specification;
    let sample = portion.sample();
    let target = Target::of(sample);
    let class = || noun::family(sample.element().class()).to_owned();
    let demand = || match portion.cause.requirement() {
        Some(requirement) => {
            let meaning = &requirement.facet_data().meaning;
            format!("{} {meaning}", requirement.cardinality().name())
        }
        None => String::new(),
    };
    match action {
        Action::AddElement | Action::RemoveElements => applicability(specification),
        Action::MoveWhole => {
            let wholes = portion.portion.misplaced_whole.into_iter();
            let identity = |key| fingerprint::identity(specification.element(key)).into_owned();
            wholes.map(identity).collect()
        }
        Action::SetTypeOfWholes | Action::Attach | Action::Detach => vec![demand()],
        Action::ChangeClass | Action::NarrowRule => vec![class(), demand()],
        Action::SetPredefinedType | Action::ChangeMaterial => vec![class()],
        Action::SetAttribute | Action::ClearAttribute => vec![class(), target.name.key()],
        Action::CompleteSet | Action::CorrectDataTypes | Action::RemoveProperties => {
            vec![class(), target.set_or_system.key()]
        }
        Action::CorrectProperty => vec![class(), target.set_or_system.key(), target.name.key()],
        Action::Classify | Action::CorrectClassification | Action::RemoveClassification => {
            vec![target.set_or_system.key()]
        }
        Action::AddMaterial => Vec::new(),
    }
}

/// Whether the property that was found only resembles the one that was asked for.
pub fn is_near_miss(code: FailureCode) -> bool {
    matches!(
        code,
        FailureCode::PropertyOtherSet | FailureCode::PropertySpelling
    )
}

fn applicability(specification: Specification) -> Vec<String> {
    let facets = specification.definition().applicability.iter();
    let mut meanings: Vec<_> = facets.map(|facet| facet.meaning.clone()).collect();
    meanings.sort_unstable();
    meanings
}

impl Action {
    fn of(code: FailureCode, facet: Option<&Facet>) -> Self {
        use FailureCode as Code;
        // Where only some values are forbidden, another value will do.
        let forbids_a_value = facet.and_then(value::wanted).is_some();
        match code {
            Code::NothingApplies | Code::CoverageLow => Self::AddElement,
            Code::ElementProhibited => Self::RemoveElements,
            Code::PartOfProhibited => Self::Detach,
            Code::PartOfPredefinedType => Self::SetTypeOfWholes,
            Code::PartOfSubclass
            | Code::PartOfOtherRelation
            | Code::PartOfReferencedOnly
            | Code::PartOfOtherWhole
            | Code::PartOfNoWhole => Self::Attach,
            Code::EntityClass
            | Code::EntitySubclass
            | Code::EntityProhibited
            | Code::AttributeNotInClass => Self::ChangeClass,
            Code::EntityPredefinedType => Self::SetPredefinedType,
            Code::AttributeMissing | Code::AttributeEmpty | Code::AttributeValue => {
                Self::SetAttribute
            }
            Code::AttributeProhibited if forbids_a_value => Self::SetAttribute,
            Code::AttributeProhibited => Self::ClearAttribute,
            Code::PropertySetMissing
            | Code::PropertyMissing
            | Code::PropertyOtherSet
            | Code::PropertySpelling
            | Code::PropertyEmpty => Self::CompleteSet,
            Code::PropertyDataType => Self::CorrectDataTypes,
            Code::PropertyValue => Self::CorrectProperty,
            Code::PropertyProhibited if forbids_a_value => Self::CorrectProperty,
            Code::PropertyProhibited => Self::RemoveProperties,
            Code::ClassificationMissing | Code::ClassificationSystem => Self::Classify,
            Code::ClassificationValue => Self::CorrectClassification,
            Code::ClassificationProhibited if forbids_a_value => Self::CorrectClassification,
            Code::ClassificationProhibited => Self::RemoveClassification,
            Code::MaterialMissing => Self::AddMaterial,
            Code::MaterialValue | Code::MaterialProhibited => Self::ChangeMaterial,
        }
    }

    /// Whether the work is to give one thing the value that its facet names.
    pub fn sets_a_value(self) -> bool {
        matches!(
            self,
            Self::SetTypeOfWholes
                | Self::SetPredefinedType
                | Self::SetAttribute
                | Self::CorrectProperty
                | Self::ChangeMaterial
        )
    }

    fn name(self) -> &'static str {
        match self {
            Self::AddElement => "add-element",
            Self::RemoveElements => "remove-elements",
            Self::MoveWhole => "move-whole",
            Self::NarrowRule => "narrow-rule",
            Self::SetTypeOfWholes => "set-type-of-wholes",
            Self::Attach => "attach",
            Self::Detach => "detach",
            Self::ChangeClass => "change-class",
            Self::SetPredefinedType => "set-predefined-type",
            Self::SetAttribute => "set-attribute",
            Self::ClearAttribute => "clear-attribute",
            Self::CompleteSet => "complete-set",
            Self::CorrectDataTypes => "correct-data-types",
            Self::CorrectProperty => "correct-property",
            Self::RemoveProperties => "remove-properties",
            Self::Classify => "classify",
            Self::CorrectClassification => "correct-classification",
            Self::RemoveClassification => "remove-classification",
            Self::AddMaterial => "add-material",
            Self::ChangeMaterial => "change-material",
        }
    }
}

impl<'r> Target<'r> {
    /// The model's own names where something matched the facet's, and else the facet's.
    pub fn of(failure: Failure<'r>) -> Self {
        let mut target = Self {
            set_or_system: Name::Absent,
            name: Name::Absent,
        };
        match failure.cause.facet().map(|facet| &facet.kind) {
            Some(FacetKind::Attribute(facet)) => target.name = Name::of(&facet.name),
            Some(FacetKind::Property(facet)) => {
                target.set_or_system = Name::of(&facet.set);
                target.name = Name::of(&facet.name);
            }
            Some(FacetKind::Classification(facet)) => {
                target.set_or_system = facet.system.as_ref().map_or(Name::Absent, Name::of);
            }
            Some(FacetKind::Entity(_) | FacetKind::PartOf(_) | FacetKind::Material(_)) | None => {}
        }
        match failure.found_data() {
            Found::Attribute { name, .. } => target.name = Name::Exact(name),
            Found::Set(set) => target.set_or_system = Name::Exact(set),
            Found::Property(property) if !is_near_miss(failure.code()) => {
                target.set_or_system = Name::Exact(&property.set);
                target.name = Name::Exact(&property.name);
            }
            _ => {}
        }
        target
    }
}

impl<'r> Name<'r> {
    fn of(constraint: &'r Constraint) -> Self {
        let simple = constraint.as_simple();
        simple.map_or(Self::Restricted(constraint), Self::Exact)
    }

    pub fn words(self) -> String {
        match self {
            Self::Exact(name) => label(name),
            Self::Restricted(constraint) => value::name(constraint),
            Self::Absent => String::new(),
        }
    }

    /// Tells names apart by their whole text, in whatever order the IDS lists them.
    fn key(self) -> String {
        match self {
            Self::Exact(name) => format!("={name}"),
            Self::Restricted(constraint) => {
                let mut texts: Vec<&str> = Vec::new();
                for restriction in &constraint.alternatives {
                    texts.extend(restriction.literals().iter().map(|literal| &*literal.text));
                    texts.extend(restriction.patterns.iter().map(|pattern| &*pattern.source));
                }
                texts.sort_unstable();
                format!("~{}", texts.join("\n"))
            }
            Self::Absent => String::new(),
        }
    }
}
