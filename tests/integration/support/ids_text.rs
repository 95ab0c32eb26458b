//! IDS files and their facets. An empty argument leaves its part out.

pub fn ids(specifications: &str) -> String {
    format!(
        r#"<ids xmlns="http://standards.buildingsmart.org/IDS" xmlns:xs="http://www.w3.org/2001/XMLSchema">
<info><title>Test</title></info><specifications>
{specifications}
</specifications></ids>"#
    )
}

pub fn named_specification(name: &str, applicability: &str, requirements: &str) -> String {
    let applicability = format!("<applicability>{applicability}</applicability>");
    let requirements = format!("<requirements>{requirements}</requirements>");
    let attributes = format!(r#"name="{name}" ifcVersion="IFC4""#);
    format!("<specification {attributes}>{applicability}{requirements}</specification>")
}

/// An IDS with one required specification.
pub fn rule(applicability: &str, requirements: &str) -> String {
    ids(&named_specification("Rule", applicability, requirements))
}

/// A simple value, or a restriction if it is written as `pattern=A.*;maxLength=3`.
pub fn parameter(element: &str, value: &str) -> String {
    if value.is_empty() {
        return String::new();
    }
    let content = restriction(value).unwrap_or(format!("<simpleValue>{value}</simpleValue>"));
    format!("<{element}>{content}</{element}>")
}

fn restriction(constraints: &str) -> Option<String> {
    let mut children = String::new();
    let mut base = "string";
    for constraint in constraints.split(';') {
        let (name, value) = constraint.split_once('=')?;
        children += &format!(r#"<xs:{name} value="{value}"/>"#);
        if name.ends_with("Inclusive") || name.ends_with("Exclusive") {
            base = "double";
        }
    }
    Some(format!(
        r#"<xs:restriction base="xs:{base}">{children}</xs:restriction>"#
    ))
}

/// `IFCSLAB`, or `IFCSLAB/ROOF` with a predefined type.
pub fn entity(class: &str) -> String {
    let (name, predefined_type) = class.split_once('/').unwrap_or((class, ""));
    format!(
        "<entity>{}{}</entity>",
        parameter("name", name),
        parameter("predefinedType", predefined_type)
    )
}

pub fn part_of(relation: &str, whole: &str) -> String {
    let relation = if relation.is_empty() {
        String::new()
    } else {
        format!(r#" relation="{relation}""#)
    };
    format!("<partOf{relation}>{}</partOf>", entity(whole))
}

pub fn attribute(name: &str, value: &str) -> String {
    format!(
        "<attribute>{}{}</attribute>",
        parameter("name", name),
        parameter("value", value)
    )
}

pub fn property(set: &str, name: &str, data_type: &str, value: &str) -> String {
    let data_type = if data_type.is_empty() {
        String::new()
    } else {
        format!(r#" dataType="{data_type}""#)
    };
    format!(
        "<property{data_type}>{}{}{}</property>",
        parameter("propertySet", set),
        parameter("baseName", name),
        parameter("value", value)
    )
}

pub fn classification(system: &str, value: &str) -> String {
    format!(
        "<classification>{}{}</classification>",
        parameter("value", value),
        parameter("system", system)
    )
}

pub fn material(value: &str) -> String {
    format!("<material>{}</material>", parameter("value", value))
}

/// Adds attributes to the first tag.
pub fn with(attributes: &str, element: &str) -> String {
    element.replacen('>', &format!(" {attributes}>"), 1)
}

pub fn optional(facet: &str) -> String {
    with(r#"cardinality="optional""#, facet)
}

pub fn prohibited(facet: &str) -> String {
    with(r#"cardinality="prohibited""#, facet)
}
