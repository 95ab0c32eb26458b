//! What a schema can have against a facet.
//!
//! An objection does not name its schema, so that one which several schemas share is said once.

use crate::codes::ProblemCode;
use crate::ids::{Level, PartOfFacet, Problem, Span};
use crate::schema::{Class, Relations};
use crate::suggest;

#[derive(Clone, Debug, PartialEq)]
pub enum Objection {
    ClassesAbsent(Vec<String>),
    NoClassMatches,
    DataTypeAbsent(String),
    AbstractClasses(Vec<&'static str>),
    NoPredefinedType,
    OtherPredefinedTypes(Vec<&'static str>),
    /// The attribute is `derived` or `inverse`.
    AttributeNotStored {
        name: String,
        kind: &'static str,
    },
    AttributeAbsent {
        nearest: Option<&'static str>,
    },
    AttributeWithoutValue,
    NoItemMatches {
        enumeration: &'static str,
        nearest: Option<&'static str>,
    },
    NoClassMeets {
        facet: &'static str,
    },
    NoClassIsPart(Relations),
    UnreachableWhole {
        relations: Relations,
        whole: &'static str,
        /// The relations that can lead to that whole.
        alternatives: Vec<Relations>,
    },
}

impl Objection {
    pub fn abstract_classes(classes: &[&'static Class]) -> Self {
        Self::AbstractClasses(classes.iter().map(|class| class.upper.as_str()).collect())
    }

    pub fn unreachable_whole(relations: Relations, whole: &'static Class) -> Self {
        let admits = |choice: &Relations| choice.iter().any(|one| one.admits_whole(whole));
        let alternatives = PartOfFacet::RELATIONS.into_iter().filter(admits);
        Self::UnreachableWhole {
            relations,
            whole: &whole.upper,
            alternatives: alternatives.collect(),
        }
    }

    /// `schemas` names those that raise the objection.
    pub fn problem(&self, level: Level, span: &Span, schemas: &str) -> Problem {
        level.problem(self.code(), span, self.message(schemas), self.help())
    }

    pub fn code(&self) -> ProblemCode {
        match self {
            Self::ClassesAbsent(_) | Self::NoClassMatches | Self::DataTypeAbsent(_) => {
                ProblemCode::NotInSchema
            }
            Self::AbstractClasses(_) => ProblemCode::AbstractClass,
            Self::NoPredefinedType | Self::OtherPredefinedTypes(_) => ProblemCode::PredefinedType,
            Self::AttributeNotStored { .. } | Self::AttributeAbsent { .. } => {
                ProblemCode::Attribute
            }
            Self::AttributeWithoutValue | Self::NoItemMatches { .. } => ProblemCode::ValueType,
            Self::NoClassMeets { .. } | Self::NoClassIsPart(_) => ProblemCode::Unsatisfiable,
            Self::UnreachableWhole { .. } => ProblemCode::UnreachableWhole,
        }
    }

    fn message(&self, schemas: &str) -> String {
        match self {
            Self::ClassesAbsent(names) => {
                format!("there is no class {} in {schemas}", names.join(", "))
            }
            Self::NoClassMatches => format!("no class matches this name in {schemas}"),
            Self::DataTypeAbsent(name) => format!("there is no data type {name} in {schemas}"),
            Self::AbstractClasses(names) => {
                let names = names.join(", ");
                format!("{names} is abstract in {schemas}, and subclasses do not match")
            }
            Self::NoPredefinedType => format!("this class has no predefined type in {schemas}"),
            Self::OtherPredefinedTypes(_) => {
                format!("no predefined type of this class matches in {schemas}")
            }
            Self::AttributeNotStored { name, kind } => {
                format!("`{name}` is {kind} in {schemas}, so no file holds it")
            }
            Self::AttributeAbsent { .. } => {
                format!("no applicable class has this attribute in {schemas}")
            }
            Self::AttributeWithoutValue => format!(
                "this attribute is a list, a select or an instance in {schemas}, \
                 so it has no value to compare"
            ),
            Self::NoItemMatches { enumeration, .. } => {
                format!("no item of {enumeration} matches in {schemas}")
            }
            Self::NoClassMeets { facet } => {
                format!("in {schemas}, no applicable class can meet this {facet} facet")
            }
            Self::NoClassIsPart(relations) => {
                let relations = in_words(*relations);
                format!("in {schemas}, no applicable class can be a part by {relations}")
            }
            Self::UnreachableWhole {
                relations, whole, ..
            } => {
                let relations = in_words(*relations);
                format!("{relations} can never lead to {whole} in {schemas}")
            }
        }
    }

    fn help(&self) -> String {
        match self {
            Self::ClassesAbsent(_) | Self::NoClassMatches | Self::DataTypeAbsent(_) => {
                "take that version out of ifcVersion, and give it a specification of its own".into()
            }
            Self::AbstractClasses(_) => "list the concrete subclasses, or use --subtypes".into(),
            Self::NoPredefinedType => {
                "tell these elements apart by their ObjectType attribute or a property, \
                 or take that version out of ifcVersion"
                    .into()
            }
            Self::OtherPredefinedTypes(items) => format!("use one of {}", items.join(", ")),
            Self::AttributeNotStored { .. } => "name an explicit attribute".into(),
            Self::AttributeAbsent { nearest } => suggest::question_or(
                *nearest,
                "name an attribute of the class, or use a property facet",
            ),
            Self::AttributeWithoutValue => "remove <value>, to require just that it is set".into(),
            Self::NoItemMatches { nearest, .. } => {
                suggest::question_or(*nearest, "use an item of the enumeration, in upper case")
            }
            Self::NoClassMeets { .. } => "change it, or the applicability's entity".into(),
            Self::NoClassIsPart(_) => "change the relation, or the applicability's entity".into(),
            Self::UnreachableWhole { alternatives, .. } => other_relations(alternatives),
        }
    }
}

fn in_words(relations: Relations) -> String {
    if relations == Relations::ALL {
        "any relation".to_owned()
    } else {
        relations.keywords()
    }
}

fn other_relations(alternatives: &[Relations]) -> String {
    if alternatives.is_empty() {
        return "name a subclass of IFCOBJECTDEFINITION".to_owned();
    }
    let keywords: Vec<_> = alternatives.iter().map(|other| other.keywords()).collect();
    let keywords = keywords.join("`, `");
    format!("it can be the whole of `{keywords}`; use one of these, or no relation")
}
