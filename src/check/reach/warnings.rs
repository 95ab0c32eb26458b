//! Turns what the specifications of one IDS passed over into a few merged warnings.

use std::cmp::Reverse;
use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::message;
use crate::check::miss::{Miss, Missed};
use crate::check::reading::entity_in;
use crate::check::verdict::Verdict;
use crate::check::warnings::of_problem;
use crate::codes::{ProblemCode, WarningCode};
use crate::error::Warning;
use crate::findings::element_set::ElementSet;
use crate::findings::specification::ClassCount;
use crate::ids::{self, Cardinality, Document, Problem, Specification};
use crate::model::Model;
use crate::options::Options;
use crate::phrase::counted;

/// Past this many near misses in one IDS, they are only counted.
const MAX_LISTED: usize = 100;

/// One miss, over all specifications that have it.
struct Merged<'a> {
    miss: &'a Miss,
    /// Positions in the IDS, in order.
    specifications: Vec<usize>,
    elements: ElementSet,
}

/// The subclasses of one named class, over all specifications that pass over them.
struct Family {
    named: &'static str,
    is_of_whole: bool,
    subclasses: Vec<ClassCount>,
    specifications: Vec<usize>,
}

/// The verdicts are those of the document's specifications, in order.
pub fn warnings(
    model: &Model,
    document: &Document,
    verdicts: &[Verdict],
    options: &Options,
) -> Vec<Warning> {
    let warning = |code: WarningCode, specifications: &[usize], message| Warning {
        code: code.into(),
        message,
        file: document.source.name.clone(),
        line: document
            .source
            .line(document.specifications[specifications[0]].span.start),
        count: 1,
    };
    let merged = merge(document, verdicts);

    let mut warnings = Vec::new();
    let mut unlisted = 0;
    for one in &merged {
        let who = message::specifications(document, &one.specifications);
        match message::near_miss(one.miss, one.elements.len(), &who) {
            Some(_) if warnings.len() == MAX_LISTED => unlisted += 1,
            Some(text) => warnings.push(warning(WarningCode::NearMiss, &one.specifications, text)),
            None => {}
        }
    }
    if let Some(last) = warnings.last_mut() {
        last.count += unlisted;
    }

    for family in families(&merged) {
        let who = message::specifications(document, &family.specifications);
        let text = message::subclasses(&family.subclasses, family.named, family.is_of_whole, &who);
        warnings.push(warning(
            WarningCode::UncheckedSubclass,
            &family.specifications,
            text,
        ));
    }

    let valid: Vec<_> = (0..verdicts.len())
        .filter(|&index| verdicts[index].data.is_valid)
        .collect();
    let is_unused = |&index: &usize| {
        document.specifications[index].cardinality == Cardinality::Optional
            && verdicts[index].data.applicable.is_empty()
    };
    if !valid.is_empty() && valid.iter().all(is_unused) {
        let text = format!(
            "{} optional and {} to no element of this model, so nothing was checked; \
             see that the IDS is meant for this model",
            counted(valid.len(), "specification is", "specifications are"),
            if valid.len() == 1 { "applies" } else { "apply" }
        );
        warnings.push(warning(WarningCode::NothingChecked, &valid, text));
    }

    warnings.extend(never_matching(model, document, &valid, options));
    warnings
}

/// Equal misses together, in the order that the IDS first has them.
fn merge<'a>(document: &Document, verdicts: &'a [Verdict]) -> Vec<Merged<'a>> {
    let mut merged: Vec<Merged> = Vec::new();
    let mut positions = HashMap::default();
    let mut treating_apart = HashMap::default();
    let mut counted_already = HashSet::<*const Missed>::default();
    for (index, verdict) in verdicts.iter().enumerate() {
        for missed in &verdict.missed {
            if let Miss::Subclass {
                subclass, named, ..
            } = missed.miss
            {
                let others = treating_apart
                    .entry((subclass, named))
                    .or_insert_with(|| naming_apart(document, verdicts, subclass, named));
                if others.iter().any(|&other| other != index) {
                    continue;
                }
            }
            let position = *positions.entry(&missed.miss).or_insert_with(|| {
                merged.push(Merged {
                    miss: &missed.miss,
                    specifications: Vec::new(),
                    elements: ElementSet::default(),
                });
                merged.len() - 1
            });
            let one = &mut merged[position];
            if one.specifications.last() != Some(&index) {
                one.specifications.push(index);
            }
            if counted_already.insert(Arc::as_ptr(missed)) {
                one.elements.extend(missed.elements.iter().copied());
            }
        }
    }
    merged
}

/// The valid specifications that name a subclass without its parent, and so treat it apart.
fn naming_apart(
    document: &Document,
    verdicts: &[Verdict],
    subclass: &str,
    parent: &str,
) -> Vec<usize> {
    let subclass = subclass.to_ascii_uppercase();
    let parent = parent.to_ascii_uppercase();
    let names_apart = |specification: &Specification| {
        let mut names = specification
            .facets()
            .filter_map(entity_in)
            .map(|entity| &entity.name);
        names.any(|name| name.matches_text(&subclass) && !name.matches_text(&parent))
    };
    (0..verdicts.len())
        .filter(|&index| {
            verdicts[index].data.is_valid && names_apart(&document.specifications[index])
        })
        .collect()
}

fn families(merged: &[Merged]) -> Vec<Family> {
    let mut families: Vec<Family> = Vec::new();
    for one in merged {
        let Miss::Subclass {
            subclass,
            named,
            is_of_whole,
        } = *one.miss
        else {
            continue;
        };
        let is_its_family =
            |family: &Family| family.named == named && family.is_of_whole == is_of_whole;
        let position = families.iter().position(is_its_family).unwrap_or_else(|| {
            families.push(Family {
                named,
                is_of_whole,
                subclasses: Vec::new(),
                specifications: Vec::new(),
            });
            families.len() - 1
        });
        families[position]
            .specifications
            .extend(&one.specifications);
        families[position].subclasses.push(ClassCount {
            class: subclass.to_owned(),
            count: one.elements.len(),
        });
    }
    for family in &mut families {
        family.specifications.sort_unstable();
        family.specifications.dedup();
        family
            .subclasses
            .sort_by_key(|found| (Reverse(found.count), found.class.clone()));
    }
    families
}

/// Whether the model has the class that a problem is about, as drafts of a schema can.
fn has_instances(model: &Model, specification: &Specification, problem: &Problem) -> bool {
    let facet = specification
        .facets()
        .find(|facet| facet.span == problem.span);
    let Some(entity) = facet.and_then(entity_in) else {
        return false;
    };
    let mut present = model
        .populations
        .iter()
        .filter(|class| !class.instances.is_empty());
    present.any(|class| entity.name.matches_text(&class.name.to_ascii_uppercase()))
}

/// The wholes and classes that can never match in the model's schema. Equal mistakes merge.
fn never_matching(
    model: &Model,
    document: &Document,
    valid: &[usize],
    options: &Options,
) -> Vec<Warning> {
    let mut warnings: Vec<Warning> = Vec::new();
    let mut positions = HashMap::<String, usize>::default();
    for &index in valid {
        let specification = &document.specifications[index];
        for problem in ids::never_matching(specification, model.schema, options) {
            if problem.code == ProblemCode::AbstractClass
                && has_instances(model, specification, &problem)
            {
                continue;
            }
            let warning = of_problem(document, &problem);
            match positions.get(&warning.message) {
                Some(&position) => warnings[position].count += 1,
                None => {
                    positions.insert(warning.message.clone(), warnings.len());
                    warnings.push(warning);
                }
            }
        }
    }
    warnings
}
