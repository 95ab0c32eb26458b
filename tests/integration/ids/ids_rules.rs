//! What `check` and `lint` each make of an IDS's own mistakes and older forms.

use ids_partof::{Format, Input, Lint, Options, Status, ViewFormat};
use serde_json::Value;

use crate::support::*;

const WALL: &str = "#1=IFCWALL(@,'W',$,$,$,$,$,$);#2=IFCPROPERTYSINGLEVALUE('A',$,IFCBOOLEAN(.T.),$);#3=IFCPROPERTYSINGLEVALUE('N',$,IFCINTEGER(42),$);
    #4=IFCPROPERTYSINGLEVALUE('L',$,IFCLENGTHMEASURE(2.),$);#5=IFCPROPERTYSET(@,'P',$,(#2,#3,#4));#6=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#5);";

fn lint(ids: &str, format: ViewFormat) -> String {
    let mut bytes = Vec::new();
    Lint::new([Input::bytes("test.ids", ids)], &Options::default())
        .write(format, &mut bytes)
        .unwrap();
    String::from_utf8(bytes).unwrap()
}

/// Such as "error ids-spelling".
fn problems(ids: &str) -> String {
    let problems = &serde_json::from_str::<Value>(&lint(ids, ViewFormat::Json)).unwrap()["files"]
        [0]["problems"];
    format!(
        "{} {}",
        column(problems, "severity"),
        column(problems, "code")
    )
    .trim()
    .to_owned()
}

fn on_walls(requirement: &str) -> String {
    rule(&entity("IFCWALL"), requirement)
}

#[test]
fn an_unknown_meaning_makes_a_specification_invalid_and_leaves_the_others_checked() {
    let (wall, name) = (entity("IFCWALL"), attribute("Name", ""));
    for (applicability, requirement, code, remedy) in [
        ("", name.clone(), "ids-empty-applicability", "add a facet"),
        (
            &wall,
            name.replace("attribute", "atribute"),
            "ids-unknown-element",
            "did you mean `attribute`?",
        ),
        (
            &wall,
            with(r#"cardinalty="prohibited""#, &name),
            "ids-unknown-attribute",
            "did you mean `cardinality`?",
        ),
        (
            &wall,
            with(r#"cardinality="forbidden""#, &name),
            "ids-cardinality",
            "use required, optional or prohibited",
        ),
        (
            &prohibited(&name),
            String::new(),
            "ids-cardinality",
            "move the facet to the requirements",
        ),
        (
            &wall,
            optional(&part_of("", "IFCSPACE")),
            "ids-cardinality",
            "make it required",
        ),
        (
            &wall,
            part_of("IFCRELNEST", "IFCSPACE"),
            "ids-unknown-relation",
            "did you mean `IFCRELNESTS`?",
        ),
        (
            &wall,
            part_of("", "Space"),
            "ids-unknown-class",
            "did you mean `IFCSPACE`?",
        ),
        (
            &wall,
            prohibited(&part_of("", "pattern=SPACE")),
            "ids-unknown-class",
            "a pattern must match a whole name",
        ),
        (
            &wall,
            r#"<partOf entity="IfcWall"/>"#.into(),
            "ids-unknown-class",
            "use the 1.0 form",
        ),
        (
            &wall,
            attribute("Name", "pattern=[a"),
            "ids-pattern",
            "XML Schema's pattern syntax",
        ),
        (
            &wall,
            attribute("Name", "pattern=((a{999}){999}){999}"),
            "ids-pattern",
            "keep repeat counts small",
        ),
        (
            &wall,
            attribute("Name", "totalDigits=3"),
            "ids-unknown-element",
            "use one of: enumeration",
        ),
        (
            &wall,
            name.clone() + "material/>",
            "ids-unknown-element",
            "use only",
        ),
        (
            &wall,
            "<material>Oak</material>".into(),
            "ids-unknown-element",
            "use only: value",
        ),
        (&wall, "<attribute/>".into(), "ids-missing", "add one"),
        (
            &wall,
            name.replace("</name>", "</name><name/>"),
            "ids-repeated",
            "keep one",
        ),
        (
            &wall,
            property("P", "L", "IFCLENGHTMEASURE", ""),
            "ids-unknown-data-type",
            "did you mean `IFCLENGTHMEASURE`?",
        ),
        (
            &wall,
            property("P", "L", "IFCLENGTHMEASURE", "2,0"),
            "ids-value-type",
            "write it like 1234.5",
        ),
    ] {
        let ids = ids(&(named_specification("Broken", applicability, &requirement)
            + &named_specification("Sound", &wall, &name)));
        let report = check_with(
            model(WALL),
            &ids,
            &options(|options| options.lenient = true),
        );
        assert_eq!(
            report
                .summaries()
                .map(|summary| summary.status)
                .collect::<Vec<_>>(),
            [Status::Error, Status::Pass],
            "{requirement}"
        );
        let fault = report.invalid().next().unwrap();
        assert_eq!((fault.code, fault.line), (code, Some(3)), "{requirement}");
        assert_says(&fault.help, remedy);
        assert_says(&problems(&ids), &format!("error {code}"));
    }
}

#[test]
fn a_misspelt_specification_is_not_skipped() {
    let report = check(
        model(WALL),
        &ids(
            &(named_specification("Sound", &entity("IFCWALL"), "") + "<specifcation name='Lost'/>")
        ),
    );
    assert_eq!(
        column(&json(&report)["checks"][0]["specifications"], "status"),
        "pass invalid"
    );
}

#[test]
fn a_prefixed_attribute_keeps_its_meaning() {
    let declared =
        r#"xmlns:ids="http://standards.buildingsmart.org/IDS" ids:cardinality="prohibited""#;
    for attributes in [declared, r#"undeclared:cardinality="prohibited""#] {
        let ids = on_walls(&with(attributes, &attribute("Name", "")));
        assert_eq!(
            (check(model(WALL), &ids).status(), problems(&ids).as_str()),
            (Status::Fail, "error ids-namespace")
        );
    }
}

#[test]
fn forbidden_spellings_are_invalid_unless_lenient() {
    for requirement in [
        entity("IfcWall"),
        entity("pattern=IfcWa.*"),
        property("P", "A", "IFCBOOLEAN", "TRUE"),
        property("P", "A", "", "True"),
        property("P", "N", "IFCINTEGER", "42.0"),
    ] {
        let (model, ids) = (model(WALL), on_walls(&requirement));
        assert_says(
            &check(&model, &ids).invalid().next().unwrap().help,
            "--lenient",
        );
        assert_eq!(
            check_with(&model, &ids, &options(|options| options.lenient = true)).status(),
            Status::Pass,
            "{requirement}"
        );
    }
    assert_eq!(
        check(
            model(WALL),
            &on_walls(&property("P", "A", "IFCLABEL", "True"))
        )
        .status(),
        Status::Fail
    );
}

#[test]
fn a_flaw_with_a_plain_meaning_is_a_warning_in_check() {
    let plain = on_walls("");
    for (ids, in_lint) in [
        (
            plain.replace(r#"xmlns="http://standards.buildingsmart.org/IDS""#, ""),
            "error ids-namespace",
        ),
        (
            rule(&(attribute("Name", "") + &entity("IFCWALL")), ""),
            "error ids-order",
        ),
        (
            plain.replace("</title>", "</title><author>nobody</author>"),
            "error ids-info",
        ),
        (plain.replace("IFC4", "IFC4X1"), "error ids-version"),
        (
            plain.replace("<applicability>", "a note <applicability>"),
            "error ids-unknown-element",
        ),
        (
            on_walls(&optional(&attribute("Nmae", "W"))),
            "error ids-attribute",
        ),
        (
            plain.replace("<applicability>", r#"<applicability maxOccurs="5">"#),
            "warning ids-occurs",
        ),
        (
            on_walls(&property("P", "N", "", "42")),
            "warning ids-no-data-type",
        ),
        (
            on_walls(&prohibited(&property("P", "N", "IFCINTEGER", "7"))),
            "warning ids-prohibited-value",
        ),
        (
            on_walls(&attribute("Name", "enumeration=W").replace("xs:string", "xs:integer")),
            "warning ids-restriction",
        ),
        (
            on_walls(&attribute("Name", "pattern=^W$")),
            "warning ids-pattern-dialect",
        ),
        (
            on_walls(
                &property("P", "N", "IFCINTEGER", "minInclusive=1")
                    .replace("xs:double", "xs:string"),
            ),
            "warning ids-restriction",
        ),
    ] {
        let report = check(model(WALL), &ids);
        assert_eq!(
            (report.status(), problems(&ids).as_str()),
            (Status::Pass, in_lint)
        );
        assert_says(
            &column(&json(&report)["checks"][0]["warnings"], "code"),
            in_lint.split(' ').nth(1).unwrap(),
        );
        assert_eq!(
            check_with(
                model(WALL),
                &ids,
                &options(|options| options.deny_warnings = true)
            )
            .status(),
            Status::Fail
        );
    }
}

#[test]
fn lint_holds_a_specification_to_each_schema_that_it_declares() {
    let in_both = |ids: String| ids.replace("IFC4", "IFC2X3 IFC4");
    for (ids, expected) in [
        (
            in_both(rule(&entity("IFCCHIMNEY"), "")),
            "error ids-not-in-schema",
        ),
        (in_both(rule(&entity("IFCAIRTERMINAL/DIFFUSER"), "")), ""),
        (
            in_both(on_walls(&property("P", "D", "IFCDATE", ""))),
            "error ids-not-in-schema",
        ),
        (
            in_both(rule(&entity("IFCINVENTORY/ASSETINVENTORY"), "")),
            "error ids-predefined-type",
        ),
        (
            in_both(rule(&entity("IFCWALL/Any name, as USERDEFINED exists"), "")),
            "",
        ),
        (
            on_walls(&attribute("OverallHeight", "")),
            "error ids-attribute",
        ),
        (
            on_walls(&attribute("OwnerHistory", "x")),
            "error ids-value-type",
        ),
        (
            on_walls(&attribute("PredefinedType", "FOO")),
            "error ids-value-type",
        ),
        (
            on_walls(&property(
                "P",
                "N",
                "IFCINTEGER",
                "minInclusive=5;maxInclusive=1",
            )),
            "error ids-restriction",
        ),
        (on_walls(&entity("IFCSLAB")), "error ids-unsatisfiable"),
        (
            rule(&entity("IFCPERSON"), &material("")),
            "error ids-unsatisfiable",
        ),
        (
            rule(&entity("IFCZONE"), &part_of(CONTAINED, "IFCSPACE")),
            "error ids-unsatisfiable",
        ),
        (
            on_walls(&part_of("IFCRELASSIGNSTOGROUP", "IFCWALL")),
            "error ids-unreachable-whole",
        ),
        (
            on_walls(&part_of(CONTAINED, "IFCSYSTEM")),
            "error ids-unreachable-whole",
        ),
        (
            on_walls(&prohibited(&part_of(CONTAINED, "IFCSYSTEM"))),
            "warning ids-unreachable-whole",
        ),
        (
            on_walls(&part_of(CONTAINED, "IFCSPATIALELEMENT")),
            "error ids-abstract-class",
        ),
        (on_walls(&part_of("IFCRELASSIGNSTOGROUP", "IFCSYSTEM")), ""),
        (
            on_walls(&part_of("IFCRELFILLSELEMENT", "IFCOPENINGELEMENT")),
            "warning ids-relation-alone",
        ),
    ] {
        assert_eq!(problems(&ids), expected, "{ids}");
        assert_ne!(check(model(WALL), &ids).status(), Status::Error, "{ids}");
    }
}

#[test]
fn older_forms_keep_their_meaning_and_lint_shows_their_successors() {
    let old_property = |attributes: &str, name, value| {
        with(
            attributes,
            &property("P", name, "", value).replace("baseName", "name"),
        )
    };
    for (requirement, status, successor) in [
        (
            old_property(r#"measure="Length""#, "L", "2"),
            Status::Pass,
            r#"dataType="IFCLENGTHMEASURE""#,
        ),
        (
            old_property(r#"measure="Number""#, "N", "42"),
            Status::Pass,
            "<baseName>",
        ),
        (
            old_property(r#"measure="String""#, "N", ""),
            Status::Fail,
            "<baseName>",
        ),
        (
            old_property(r#"datatype="IfcBoolean""#, "A", "TRUE"),
            Status::Pass,
            r#"dataType="IFCBOOLEAN""#,
        ),
        (
            old_property(r#"minOccurs="0" maxOccurs="0""#, "A", ""),
            Status::Fail,
            r#"cardinality="prohibited""#,
        ),
        (
            with(r#"use="optional" location="type""#, &material("Oak")),
            Status::Pass,
            r#"cardinality="optional""#,
        ),
        (
            old_property(r#"measure="Boolean" maxOccurs="0""#, "A", "true"),
            Status::Pass,
            r#"dataType="IFCBOOLEAN""#,
        ),
        (
            classification("", ""),
            Status::Fail,
            "a <system> with the pattern",
        ),
        (
            r#"<partOf entity="IfcZone"/>"#.into(),
            Status::Fail,
            r#"<partOf relation="IFCRELASSIGNSTOGROUP"><entity><name><simpleValue>IFCZONE"#,
        ),
    ] {
        let ids = rule(&entity("IfcWall"), &requirement);
        assert_eq!(check(model(WALL), &ids).status(), status, "{requirement}");
        assert!(!problems(&ids).contains("error"), "{requirement}");
        assert_says(
            &lint(&ids, ViewFormat::Text),
            &format!("help: IDS 1.0 writes {successor}"),
        );
    }
}

#[test]
fn lint_points_at_the_source() {
    let shown = lint(
        &on_walls(&format!("\n{}", entity("IFCWAL"))),
        ViewFormat::Text,
    );
    let expected = "error[ids-unknown-class]: no IFC schema has a class `IFCWAL`\n --> test.ids:4:28\n  |\n4 | <entity><name><simpleValue>IFCWAL<";
    assert!(shown.starts_with(expected), "{shown}");
    assert!(
        shown.contains(&format!("\n  | {}^^^^^^\n", " ".repeat(27))),
        "{shown}"
    );
}

#[test]
fn a_prohibited_specification_lists_what_applies() {
    let report = check(
        model(WALL),
        &on_walls("").replace(
            "<applicability>",
            r#"<applicability minOccurs="0" maxOccurs="0">"#,
        ),
    );
    assert_eq!(
        ["code", "requirement"].map(|key| column(&verdict(&report)["failures"], key)),
        ["element-prohibited", "null"]
    );
    assert_says(&text(&report, Format::Text), "There must be no IfcWall.");
}
