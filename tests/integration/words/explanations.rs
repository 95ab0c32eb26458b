//! A failure explains itself: codes, paths, causes and advice.

use ids_partof::findings::{Cause, Failure, Specification};
use ids_partof::{Containment, Format, Report};

use crate::support::*;

const AGGREGATES: &str = "IFCRELAGGREGATES";
const GROUPS: &str = "IFCRELASSIGNSTOGROUP";

fn specification(report: &Report) -> Specification<'_> {
    report.specifications().next().unwrap()
}

fn first_failure(report: &Report) -> Failure<'_> {
    specification(report).failures().next().unwrap()
}

/// Each cause as its message and its help.
fn causes(report: &Report) -> Vec<String> {
    let told = |cause: Cause| match cause.help() {
        Some(help) => format!("{}: {help}", cause.message()),
        None => cause.message(),
    };
    specification(report).causes().map(told).collect()
}

#[test]
fn each_part_of_code_has_its_path() {
    let explain = |name: &str, facet: &str| {
        let report = check(read(OFFICE), &rule(&attribute("Name", name), facet));
        let failure = first_failure(&report);
        let mut path = name.to_owned();
        for step in failure.path() {
            path += &format!(" > {}", step.whole.name().unwrap());
        }
        format!("{}: {path}\n  {}", failure.code(), failure.message())
    };
    let explanations = [
        explain("Tap", &prohibited(&part_of("", "IFCSPACE"))),
        explain(
            "Supply duct",
            &part_of(GROUPS, "IFCDISTRIBUTIONSYSTEM/EXHAUST"),
        ),
        explain("Branch duct", &part_of(GROUPS, "IFCSYSTEM")),
        explain("Mullion", &part_of(CONTAINED, "IFCBUILDINGSTOREY")),
        explain("Referenced pump", &part_of(CONTAINED, "IFCSPACE")),
        explain("Gusset", &part_of(AGGREGATES, "IFCCURTAINWALL")),
        explain("Loose window", &part_of("", "IFCWALL")),
    ];
    insta::assert_snapshot!(explanations.join("\n"));
}

#[test]
fn a_failure_says_which_element_it_is_and_what_the_author_asks() {
    let model = model(
        "#1=IFCBUILDINGSTOREY(@,'Ground');#2=IFCSPACE(@,'Hall');#3=IFCDOORTYPE(@,'Flush');
         #4=IFCDOOR(@,'Front',$,$,$,$,'D7');
         #5=IFCRELAGGREGATES(@,$,$,#1,(#2));
         #6=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#4),#2);
         #7=IFCRELDEFINESBYTYPE(@,$,$,(#4),#3);",
    );
    let requirement = with(r#"instructions="Ask the architect""#, &material(""));
    let report = check(model, &rule(&entity("IFCDOOR"), &requirement));

    let text = text(&report, Format::Text);
    assert_says(
        &text,
        r#"IfcDoor "Front" type "Flush", tag "D7", storey "Ground""#,
    );
    assert_says(&text, "0000000000000000000004 test.ifc:3");
    assert_says(&text, "instructions: Ask the architect");
}

#[test]
fn advice_is_given_only_to_the_failures_that_it_fixes() {
    let on_a_storey = part_of(CONTAINED, "IFCBUILDINGSTOREY");
    let pumps = check(read(OFFICE), &rule(&entity("IFCPUMP"), &on_a_storey));
    let in_a_system = part_of(GROUPS, "IFCSYSTEM");
    let ducts = check(read(OFFICE), &rule(&entity("IFCDUCTSEGMENT"), &in_a_system));
    insta::assert_snapshot!([causes(&pumps), causes(&ducts)].concat().join("\n"));
}

/// Checks that the advice names the truss, and that following it leaves only the loose beam.
fn assert_blames_the_truss(relation: &str, containment: Containment) {
    let model = model(
        "#1=IFCBUILDINGSTOREY(@,'Ground');
         #2=IFCELEMENTASSEMBLY(@,'Truss');
         #3=IFCBEAM(@,'A');#4=IFCBEAM(@,'B');#5=IFCBEAM(@,'Loose');
         #6=IFCRELAGGREGATES(@,$,$,#2,(#3,#4));",
    );
    let ids = rule(&entity("IFCBEAM"), &part_of(relation, "IFCBUILDINGSTOREY"));
    let options = options(|options| options.containment = containment);

    let report = check_with(&model, &ids, &options);
    let largest = specification(&report).causes().next().unwrap();
    assert_eq!(largest.count(), 2);
    assert_eq!(largest.whole().unwrap().name(), Some("Truss"));
    assert_says(
        &largest.help().unwrap(),
        "once that one whole (test.ifc:3) is",
    );

    let placed = model.replace("#6=", &format!("#7={CONTAINED}($,$,$,$,(#2),#1);#6="));
    let report = check_with(placed, &ids, &options);
    assert_eq!(specification(&report).failed(), 1);
    assert_eq!(first_failure(&report).element().name(), Some("Loose"));
}

#[test]
fn a_misplaced_whole_is_named_as_the_thing_to_fix() {
    assert_blames_the_truss("", Containment::Strict);
    assert_blames_the_truss(CONTAINED, Containment::Inherited);
}

#[test]
fn a_roof_is_not_blamed_for_its_skylights() {
    let model = model(
        "#1=IFCROOF(@);#2=IFCOPENINGELEMENT(@);#3=IFCWINDOW(@);#4=IFCWINDOW(@);
         #5=IFCRELVOIDSELEMENT(@,$,$,#1,#2);
         #6=IFCRELFILLSELEMENT(@,$,$,#2,#3);#7=IFCRELFILLSELEMENT(@,$,$,#2,#4);",
    );
    let in_a_wall = part_of("IFCRELVOIDSELEMENT IFCRELFILLSELEMENT", "IFCWALL");
    let report = check(model, &rule(&entity("IFCWINDOW"), &in_a_wall));
    assert_eq!(causes(&report), ["2 are set in an IfcRoof instead"]);
}

#[test]
fn properties_have_near_misses() {
    let model = model(
        "#1=IFCDOOR(@);
         #2=IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('EI30'),$);
         #3=IFCPROPERTYSINGLEVALUE('Width',$,IFCLENGTHMEASURE(850.),#6);
         #4=IFCPROPERTYSET(@,'Door',$,(#2,#3));#5=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#4);
         #6=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);",
    );
    let requirements = [
        property(
            "Door",
            "FireRating",
            "IFCLABEL",
            "enumeration=EI60;enumeration=EI90",
        ),
        property("Door", "Width", "IFCLENGTHMEASURE", "minInclusive=0.9"),
        property("Door", "FireRating", "IFCTEXT", ""),
        property("Fire", "FireRating", "", ""),
        property("Door", "fire rating", "", ""),
        property("DOOR", "Width", "", ""),
        property("Door", "Height", "", ""),
        property("Fire", "Height", "", ""),
    ];
    let report = check(model, &rule(&entity("IFCDOOR"), &requirements.concat()));
    let told = |failure: Failure| format!("{}: {}", failure.code(), failure.message());
    let lines: Vec<_> = specification(&report).failures().map(told).collect();
    insta::assert_snapshot!(lines.join("\n"));
}

#[test]
fn an_empty_selection_says_what_came_close() {
    let model = model(
        "#1=IFCWALLSTANDARDCASE(@,'A');#2=IFCWALLSTANDARDCASE(@,'B');
         #3=IFCSLAB(@,'S',$,$,$,$,$,.FLOOR.);",
    );
    let message = |applicability: &str| {
        let report = check(&model, &rule(applicability, ""));
        specification(&report).message().unwrap()
    };
    let messages = [
        message(&entity("IFCWALL")),
        message(&entity("IFCSLAB/ROOF")),
        message(&(entity("IFCWALLSTANDARDCASE") + &material(""))),
    ];
    insta::assert_snapshot!(messages.join("\n"));
}

#[test]
fn a_whole_of_ids_0_6_says_that_subclasses_count() {
    let ids = rule(&entity("IFCFAN"), r#"<partOf entity="IfcSystem"/>"#);
    let report = check(model("#1=IFCFAN(@);"), &ids);
    let requirement = specification(&report).requirements().next().unwrap();
    assert_eq!(
        requirement.description(),
        "Every IfcFan must be assigned to an IfcSystem (or a subclass)."
    );
}

#[test]
fn every_property_that_fails_under_a_pattern_is_named() {
    let model = model(
        "#1=IFCDOOR(@);
         #2=IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('?'),$);
         #3=IFCPROPERTYSINGLEVALUE('SmokeRating',$,IFCLABEL('?'),$);
         #4=IFCPROPERTYSET(@,'Door',$,(#2,#3));#5=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#4);",
    );
    let rated = property("Door", "pattern=.*Rating", "IFCLABEL", "A");
    let report = check(model, &rule(&entity("IFCDOOR"), &rated));

    let statement = r#"FireRating is "?" (Door.SmokeRating fails too)"#;
    for format in [Format::Text, Format::Markdown] {
        assert_says(&text(&report, format), statement);
    }
    let failure = first_failure(&report);
    assert_eq!(failure.message(), format!(r#"{statement}; expected "A""#));
    assert_eq!(
        failure.task().unwrap().details(),
        [r#"Set FireRating to "A""#, "Also mend Door.SmokeRating"]
    );
}
