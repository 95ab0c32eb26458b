//! A question and its hints, in words.

use crate::explore::find::hint::Hint;
use crate::explore::find::miss::{Elsewhere, Miss, Present};
use crate::explore::find::question::{Direction, Question, Test};
use crate::explore::find::selector::{ClassChoice, Selector};
use crate::findings::cause::Remedy;
use crate::phrase::{counted, joined, listed, number, quoted};
use crate::report::inspect::link;
use crate::report::words;
use crate::schema::Relations;

/// A hint lists no more names, types or wholes than this.
const MAX_LISTED: usize = 6;

/// The forms of the verbs for one element, or for several.
#[derive(Clone, Copy)]
pub struct Verbs {
    be: &'static str,
    have: &'static str,
    /// The object that stands for the elements.
    pronoun: &'static str,
}

impl Verbs {
    pub const SINGULAR: Self = Self {
        be: "is",
        have: "has",
        pronoun: "it",
    };
    const PLURAL: Self = Self {
        be: "are",
        have: "have",
        pronoun: "them",
    };

    pub fn for_count(count: usize) -> Self {
        if count > 1 {
            Self::PLURAL
        } else {
            Self::SINGULAR
        }
    }
}

/// `IfcDoor that is part of an IfcBuildingStorey and is not part of an IfcWall`
pub fn subject<'t>(
    question: &Question,
    tests: impl IntoIterator<Item = &'t Test>,
    verbs: Verbs,
) -> String {
    let say = |test: &Test| clause(test, test.is_negated, question.relations, verbs);
    let clauses: Vec<_> = tests.into_iter().map(say).collect();
    if clauses.is_empty() {
        return noun(&question.what);
    }
    format!("{} that {}", noun(&question.what), clauses.join(" and "))
}

/// `is not part of an IfcWall`, or `has no IfcSpace assigned to it`.
pub fn clause(test: &Test, is_negated: bool, relations: Relations, verbs: Verbs) -> String {
    let Verbs { be, have, pronoun } = verbs;
    let other = noun(&test.selector);
    let link = link::phrase(relations);
    match test.direction {
        Direction::ToWholes if is_negated => format!("{be} not {link} an {other}"),
        Direction::ToWholes => format!("{be} {link} an {other}"),
        Direction::ToParts => {
            let article = if is_negated { "no" } else { "an" };
            if relations == Relations::ALL {
                format!("{have} {article} {other} as a part")
            } else {
                format!("{have} {article} {other} {link} {pronoun}")
            }
        }
    }
}

/// `IfcWall or IfcSlab named "North"`. It always follows "an" well.
pub fn noun(selector: &Selector) -> String {
    match selector {
        Selector::Products(products) => products.class.clone(),
        Selector::GlobalId { global_id, .. } => format!("object with the GlobalId {global_id}"),
        Selector::Classes { choices, name } => {
            let classes = joined(&choices.iter().map(class).collect::<Vec<_>>(), "or");
            match name {
                Some(name) => format!("{classes} named {}", quoted(name)),
                None => classes,
            }
        }
    }
}

fn class(choice: &ClassChoice) -> String {
    match &choice.predefined_type {
        Some(wanted) => format!("{} of predefined type {wanted}", choice.class),
        None => choice.class.clone(),
    }
}

pub fn hint(question: &Question, hint: &Hint) -> String {
    let (statement, detail) = match hint {
        Hint::NothingNamed { selector, miss } => (
            nothing_named(question.selector(*selector), miss),
            what_it_has(miss),
        ),
        Hint::AllRejected {
            test,
            rejected,
            whereabouts,
        } => (
            all_rejected(question, *test, *rejected),
            where_they_are(whereabouts),
        ),
        Hint::OtherReading { change, found } => (other_reading(*change, *found), None),
    };
    match detail {
        Some(detail) => format!("{statement} {detail}"),
        None => statement,
    }
}

fn nothing_named(selector: &Selector, miss: &Miss) -> String {
    if let Miss::Subclasses { class, .. } = miss {
        return format!("The model has only subclasses of {class}.");
    }
    format!("The model has no {}.", noun(selector))
}

fn what_it_has(miss: &Miss) -> Option<String> {
    match miss {
        Miss::Far => None,
        Miss::Class(class) => Some(format!("The closest class that it has is {class}.")),
        Miss::Subclasses { present, .. } => {
            let classes = listed(present.iter().map(|&class| class.to_owned()), MAX_LISTED);
            Some(format!("--subtypes includes them: {classes}."))
        }
        Miss::PredefinedType(present) => Some(other_values(present, "predefined type")),
        Miss::Name(present) => Some(other_values(present, "name")),
    }
}

fn other_values(present: &Present, kind: &str) -> String {
    if let Some(nearest) = &present.nearest {
        return format!("Did you mean {}?", quoted(nearest));
    }
    if present.values.is_empty() {
        return format!("None of that class has a {kind}.");
    }
    let values = present.values.iter().map(|value| quoted(value));
    format!("That class has the {kind}s {}.", listed(values, MAX_LISTED))
}

fn all_rejected(question: &Question, index: usize, count: usize) -> String {
    let subject = subject(question, &question.tests[..index], Verbs::for_count(count));
    let test = &question.tests[index];
    let clause = clause(test, false, question.relations, Verbs::SINGULAR);
    let who = if !test.is_negated {
        "but none"
    } else if count == 1 {
        "and it"
    } else {
        "and each"
    };
    format!("The model has {} {subject}, {who} {clause}.", number(count))
}

fn where_they_are(whereabouts: &Elsewhere) -> Option<String> {
    let mut phrases = Vec::new();
    match whereabouts {
        Elsewhere::NotAsked => {}
        Elsewhere::SameClass(wholes) => {
            for whole in wholes {
                let parts = counted(whole.count, "is", "are");
                phrases.push(format!("{parts} in {}", whole.label));
            }
        }
        Elsewhere::OtherClasses(wholes) => {
            for whole in wholes {
                let parts = counted(whole.count, "is", "are");
                let relation = words::relation(whole.relation);
                phrases.push(format!("{parts} {relation} an {}", whole.class));
            }
        }
    }
    if phrases.is_empty() {
        return None;
    }
    Some(format!("Instead, {}.", listed(phrases, MAX_LISTED)))
}

fn other_reading(change: Remedy, found: usize) -> String {
    let condition = match change {
        Remedy::Containment(reading) => format!("With --containment {}", reading.name()),
        Remedy::Subtypes => "With --subtypes".to_owned(),
        Remedy::AnyRelation => "Without --relation".to_owned(),
    };
    match found {
        0 => format!("{condition}, none is found."),
        _ => format!("{condition}, {} found.", counted(found, "is", "are")),
    }
}
