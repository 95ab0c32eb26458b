//! Reads the texts by which a query names objects.

use std::collections::BTreeSet;

use crate::codes::ErrorCode;
use crate::error::Error;
use crate::ids::EntityFacet;
use crate::model::{Instance, Model};
use crate::schema::{Class, Version};
use crate::suggest;
use crate::xsd::Constraint;

const GLOBAL_ID_LENGTH: usize = 22;

const FORMS: &str = "write `IfcWall`, `IfcWall,IfcSlab`, `IfcSpace.PARKING`, \
                     `'IfcBuildingStorey=Level 1'`, or a GlobalId in single quotes";

/// Some of a model's objects.
pub enum Selector {
    /// Every IfcProduct, whatever the options say of subclasses.
    Products(ClassChoice),
    Classes {
        choices: Vec<ClassChoice>,
        name: Option<String>,
    },
    GlobalId {
        global_id: String,
        /// The objects that have it, of which a faulty model can have several.
        instances: Vec<Instance>,
        /// The classes of those objects.
        classes: BTreeSet<String>,
    },
}

/// One of the classes that a selector allows.
pub struct ClassChoice {
    /// The class as a schema spells it, or as the model does if no schema has it.
    pub class: String,
    pub predefined_type: Option<String>,
    /// The class and its subclasses, as far as they can have instances in a model of this schema.
    pub with_subclasses: BTreeSet<&'static str>,
}

/// What is wrong with a text.
struct Objection {
    message: String,
    help: String,
}

impl Selector {
    pub(super) fn products(model: &Model) -> Self {
        Self::Products(ClassChoice::new("IfcProduct", None, model))
    }

    /// `place` is the flag or argument that gave the text, for an error to name.
    pub(super) fn read(text: &str, place: &str, model: &Model) -> Result<Self, Error> {
        if let Some(digits) = text.trim().strip_prefix('#')
            && let Ok(id) = digits.parse()
        {
            return Self::read_step_id(id, model).ok_or_else(|| {
                let message = format!("`#{id}` is no object with a GlobalId of its own");
                Error::new(ErrorCode::QueryInvalid, place, message, FORMS)
            });
        }
        let objection = match Self::read_classes(text, model) {
            Ok(selector) => return Ok(selector),
            Err(objection) => objection,
        };
        Self::read_global_id(text.trim(), model).ok_or_else(|| {
            let Objection { message, help } = objection;
            Error::new(ErrorCode::QueryInvalid, place, message, help)
        })
    }

    /// Everything after the first `=` is the name, so a name may hold any character.
    fn read_classes(text: &str, model: &Model) -> Result<Self, Objection> {
        let (classes, name) = match text.split_once('=') {
            Some((_, "")) => return Err(Objection::incomplete(text, "a name after the `=`")),
            Some((classes, name)) => (classes, Some(name.to_owned())),
            None => (text, None),
        };
        let mut choices = Vec::new();
        for choice in classes.split(',').map(str::trim) {
            let (class, predefined_type) = match choice.split_once('.') {
                Some((_, "")) => return Err(Objection::incomplete(text, "a type after the `.`")),
                Some((class, predefined_type)) => (class, Some(predefined_type)),
                None => (choice, None),
            };
            if class.is_empty() {
                return Err(Objection::incomplete(text, "a class"));
            }
            if looks_like_global_id(class) || class.starts_with('#') {
                return Err(Objection {
                    message: format!("`{class}` is no class, and a list holds only classes"),
                    help: "give one GlobalId or STEP id alone, and ask again for the next"
                        .to_owned(),
                });
            }
            let class = object_class(class, model)?;
            choices.push(ClassChoice::new(class, predefined_type, model));
        }
        Ok(Self::Classes { choices, name })
    }

    /// A STEP id stands for its object's GlobalId, by which an answer and an IDS name the object.
    fn read_step_id(id: u64, model: &Model) -> Option<Self> {
        let object = model.by_id(id)?;
        let selector = Self::read_global_id(&object.global_id()?, model)?;
        let is_alone = matches!(&selector, Self::GlobalId { instances, .. } if *instances == [object.instance]);
        is_alone.then_some(selector)
    }

    /// A text is a GlobalId if it looks like one, or if an object has it, however malformed.
    fn read_global_id(text: &str, model: &Model) -> Option<Self> {
        let mut instances = model.instances_where(|class| class.is_object);
        instances.retain(|&object| {
            let global_id = model.element(object).global_id();
            global_id.is_some_and(|global_id| global_id == text)
        });
        if text.is_empty() || (instances.is_empty() && !looks_like_global_id(text)) {
            return None;
        }
        let class_of = |&object: &Instance| model.element(object).class_name().to_owned();
        Some(Self::GlobalId {
            global_id: text.to_owned(),
            classes: instances.iter().map(class_of).collect(),
            instances,
        })
    }

    /// The classes that were named.
    pub fn choices(&self) -> &[ClassChoice] {
        match self {
            Self::Classes { choices, .. } => choices,
            Self::Products(_) | Self::GlobalId { .. } => &[],
        }
    }
}

impl ClassChoice {
    fn new(class: &str, predefined_type: Option<&str>, model: &Model) -> Self {
        let of_schema = model.schema.classes.iter().filter(|own| !own.is_abstract);
        // A model can also have instances of an abstract class, or of a later schema's class.
        let present = model.populations.iter();
        let of_model = present.filter(|own| !own.instances.is_empty());
        let candidates = of_schema.chain(of_model.filter_map(|own| own.class));
        Self {
            class: class.to_owned(),
            predefined_type: predefined_type.map(str::to_owned),
            with_subclasses: candidates
                .filter(|candidate| candidate.is_a(class))
                .map(|candidate| candidate.name)
                .collect(),
        }
    }

    /// The entity facet that says the same.
    pub(super) fn facet(&self) -> EntityFacet {
        EntityFacet {
            predefined_type: self.predefined_type.as_deref().map(Constraint::simple),
            ..self.facet_of_any_type()
        }
    }

    pub(super) fn facet_of_any_type(&self) -> EntityFacet {
        EntityFacet {
            name: Constraint::simple(self.class.to_ascii_uppercase()),
            predefined_type: None,
            includes_subclasses: false,
        }
    }
}

impl Objection {
    fn incomplete(text: &str, lacking: &str) -> Self {
        Self {
            message: format!("`{text}` lacks {lacking}"),
            help: FORMS.to_owned(),
        }
    }
}

/// The first character of a GlobalId holds two bits, which tells it from any class name.
fn looks_like_global_id(text: &str) -> bool {
    let is_digit = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$');
    text.len() == GLOBAL_ID_LENGTH
        && text.starts_with(['0', '1', '2', '3'])
        && text.bytes().all(is_digit)
}

/// The proper spelling of a class of objects that some schema, or else the model, has.
fn object_class<'m>(written: &str, model: &'m Model) -> Result<&'m str, Objection> {
    if let Some(class) = known_class(written, model) {
        if !is_object(class) {
            return Err(Objection {
                message: format!("an {} is no object, so it is no part or whole", class.name),
                help: "name a class of products, groups or other objects".to_owned(),
            });
        }
        return Ok(class.name);
    }
    let mut of_model = model.populations.iter().map(|class| class.name.as_str());
    let unknown_to_schemas = of_model.find(|name| name.eq_ignore_ascii_case(written));
    unknown_to_schemas.ok_or_else(|| Objection {
        message: format!("`{written}` is neither a class of any IFC schema nor a GlobalId"),
        help: suggest::question_or(nearest_class(written), FORMS),
    })
}

/// The model's own schema goes first, so that the others' tables are rarely loaded.
pub(super) fn known_class(written: &str, model: &Model) -> Option<&'static Class> {
    let mut versions = [model.schema.version].into_iter().chain(Version::ALL);
    versions.find_map(|version| version.schema().class(written))
}

fn nearest_class(written: &str) -> Option<&'static str> {
    let lower_case = written.to_ascii_lowercase();
    let prefixed = format!("ifc{}", lower_case.trim_start_matches("ifc"));
    let schemas = Version::ALL.into_iter().map(Version::schema);
    let classes = schemas.flat_map(|schema| &schema.classes);
    let names = classes
        .filter(|class| is_object(class))
        .map(|class| class.name);
    suggest::nearest(&prefixed, names)
}

fn is_object(class: &Class) -> bool {
    class.is_a("IfcObjectDefinition")
}
