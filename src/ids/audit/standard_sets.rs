//! Holds a property facet that names one of IFC's own sets to what that set holds.

use crate::codes::ProblemCode;
use crate::ids::standard_sets::{self, PREFIXES};
use crate::ids::{DataType, Level, Problem, PropertyFacet, Span};
use crate::schema::Version;
use crate::suggest;

pub fn problems(facet: &PropertyFacet, span: &Span, versions: &[Version]) -> Vec<Problem> {
    let comparison = Comparison {
        facet,
        span,
        versions,
    };
    let sets = facet.set.literals();
    let names = facet.name.literals();
    let mut problems = Vec::new();
    problems.extend(sets.filter_map(|set| comparison.unknown_set(&set.text)));
    problems.extend(names.filter_map(|name| comparison.unknown_property(&name.text)));
    problems.extend(comparison.other_data_type());
    problems
}

struct Comparison<'a> {
    facet: &'a PropertyFacet,
    span: &'a Span,
    versions: &'a [Version],
}

impl Comparison<'_> {
    fn unknown_set(&self, set: &str) -> Option<Problem> {
        if !self.claims_to_be_standard(set)
            || standard_sets::properties(set, self.versions).is_some()
        {
            return None;
        }
        let message = format!("`{set}` is no standard set in {}", names_of(self.versions));
        let has_set = |&version: &Version| standard_sets::properties(set, &[version]).is_some();
        let elsewhere: Vec<_> = Version::ALL.into_iter().filter(has_set).collect();
        let help = if elsewhere.is_empty() {
            let known: Vec<_> = standard_sets::names(self.versions).collect();
            let advice = "a set of your own should not start with Pset_ or Qto_";
            remedy(set, &known, advice)
        } else {
            let elsewhere = names_of(&elsewhere);
            format!("it is standard in {elsewhere}; make sure that the models have it")
        };
        Some(self.doubt(ProblemCode::StandardSet, message, help))
    }

    /// Revit's `PSet_Revit_Other` makes no such claim, and `PSET_WALLCOMMON` does.
    fn claims_to_be_standard(&self, set: &str) -> bool {
        PREFIXES.iter().any(|prefix| set.starts_with(prefix)) || standard_sets::has_in_any_case(set)
    }

    fn unknown_property(&self, name: &str) -> Option<Problem> {
        let properties = standard_sets::properties_of_sets(self.facet, self.versions)?;
        let known: Vec<_> = properties.iter().map(|property| property.name).collect();
        if known.contains(&name) {
            return None;
        }
        let sets = self.facet.set.as_list()?.join(" or ");
        let schemas = names_of(self.versions);
        let message = format!("`{name}` is no property of {sets} in {schemas}");
        let advice = "a property that the set lacks belongs in another one";
        let help = remedy(name, &known, advice);
        Some(self.doubt(ProblemCode::StandardProperty, message, help))
    }

    fn other_data_type(&self) -> Option<Problem> {
        let Some(DataType::Named(written)) = &self.facet.data_type else {
            return None;
        };
        let standard = standard_sets::data_types(self.facet, self.versions);
        if standard.is_empty() || standard.contains(&written.as_str()) {
            return None;
        }
        let property = self.facet.name.as_simple().unwrap_or("this property");
        let standard = standard.join(" or ");
        let schemas = names_of(self.versions);
        let message = format!("{property} is an {standard} in {schemas}, and not an {written}");
        let help = format!("write {standard}, unless the models depart from the standard too");
        Some(self.doubt(ProblemCode::StandardDataType, message, help))
    }

    fn doubt(&self, code: ProblemCode, message: String, help: String) -> Problem {
        Level::Doubt.problem(code, self.span, message, help)
    }
}

/// `advice` is for a name that may be no slip at all.
fn remedy(written: &str, known: &[&str], advice: &str) -> String {
    if let Some(meant) = suggest::nearest(written, known.iter().copied()) {
        return suggest::question(meant);
    }
    match suggest::most_alike(written, known.iter().copied()) {
        Some(alike) => format!("the nearest is `{alike}`; {advice}"),
        None => advice.to_owned(),
    }
}

fn names_of(versions: &[Version]) -> String {
    let names: Vec<_> = versions.iter().map(|version| version.name()).collect();
    names.join(", ")
}
