//! A failure explains itself: codes, paths, causes and advice.

use ids_partof::{Containment, Format};
use unicode_width::UnicodeWidthStr;

use crate::support::*;

#[test]
fn each_part_of_code_has_its_path() {
    let (aggregates, group) = ("IFCRELAGGREGATES", "IFCRELASSIGNSTOGROUP");
    for (element, facet, code, path) in [
        (
            "Tap",
            prohibited(&part_of("", "IFCSPACE")),
            "partof-prohibited",
            "Basin Washroom",
        ),
        (
            "Supply duct",
            part_of(group, "IFCDISTRIBUTIONSYSTEM/EXHAUST"),
            "partof-predefined-type",
            "Supply",
        ),
        (
            "Branch duct",
            part_of(group, "IFCSYSTEM"),
            "partof-subclass",
            "Branch Supply",
        ),
        (
            "Mullion",
            part_of(CONTAINED, "IFCBUILDINGSTOREY"),
            "partof-other-relation",
            "Facade Level 1",
        ),
        (
            "Referenced pump",
            part_of(CONTAINED, "IFCSPACE"),
            "partof-referenced-only",
            "Plant room",
        ),
        (
            "Gusset",
            part_of(aggregates, "IFCCURTAINWALL"),
            "partof-other-whole",
            "Node Truss",
        ),
        (
            "Loose window",
            part_of("", "IFCWALL"),
            "partof-no-whole",
            "",
        ),
    ] {
        let found = verdict(&check(
            read(OFFICE),
            &rule(&attribute("Name", element), &facet),
        ));
        assert_eq!(
            (
                column(&found["failures"], "code"),
                column(&found["failures"][0]["path"], "name")
            ),
            (code.into(), path.into())
        );
    }
}

#[test]
fn a_failure_says_which_element_it_is_and_what_the_author_asks() {
    let model = model(
        "#1=IFCBUILDINGSTOREY(@,'Ground');#2=IFCSPACE(@,'Hall');#3=IFCDOORTYPE(@,'Flush');\n#4=IFCDOOR(@,'Front',$,$,$,$,'D7');
         #5=IFCRELAGGREGATES(@,$,$,#1,(#2));#6=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#4),#2);#7=IFCRELDEFINESBYTYPE(@,$,$,(#4),#3);",
    );
    let report = check(
        model,
        &rule(
            &entity("IFCDOOR"),
            &with(r#"instructions="Ask the architect""#, &material("")),
        ),
    );
    let failures = &verdict(&report)["failures"];
    let facts = [
        "class",
        "name",
        "global_id",
        "tag",
        "type_name",
        "storey",
        "line",
        "instructions",
    ]
    .map(|key| column(failures, key));
    assert_eq!(
        facts,
        [
            "IfcDoor",
            "Front",
            "0000000000000000000004",
            "D7",
            "Flush",
            "Ground",
            "3",
            "Ask the architect"
        ]
    );
    let text = text(&report, Format::Text);
    assert_says(
        &text,
        r#"test.ifc:3 IfcDoor "Front" 0000000000000000000004 tag "D7", type "Flush", storey "Ground""#,
    );
    assert_says(&text, "instructions: Ask the architect");
}

#[test]
fn advice_is_given_only_to_the_failures_that_it_fixes() {
    let causes = |class, facet: String| {
        verdict(&check(read(OFFICE), &rule(&entity(class), &facet)))["causes"].take()
    };
    let pumps = causes("IFCPUMP", part_of(CONTAINED, "IFCBUILDINGSTOREY"));
    assert_eq!(
        column(&pumps, "help"),
        "--containment spatial accepts this one"
    );
    let ducts = causes(
        "IFCDUCTSEGMENT",
        part_of("IFCRELASSIGNSTOGROUP", "IFCSYSTEM"),
    );
    assert_eq!(column(&ducts, "count"), "4 1");
    assert_eq!(
        column(&ducts, "help"),
        "IfcDistributionSystem is a subclass of IFCSYSTEM; list it, or use --subtypes null"
    );
}

#[test]
fn a_misplaced_whole_is_named_as_the_thing_to_fix() {
    let model = model(
        "#1=IFCBUILDINGSTOREY(@,'Ground');\n#2=IFCELEMENTASSEMBLY(@,'Truss');#3=IFCBEAM(@,'A');#4=IFCBEAM(@,'B');#5=IFCBEAM(@,'Loose');
         #6=IFCRELAGGREGATES(@,$,$,#2,(#3,#4));",
    );
    for (relation, containment) in [
        ("", Containment::Strict),
        (CONTAINED, Containment::Inherited),
    ] {
        let (ids, options) = (
            rule(&entity("IFCBEAM"), &part_of(relation, "IFCBUILDINGSTOREY")),
            options(|options| options.containment = containment),
        );
        let causes = &verdict(&check_with(&model, &ids, &options))["causes"];
        assert_eq!(
            (column(causes, "count"), &causes[0]["whole"]["name"]),
            ("2 1".into(), &"Truss".into())
        );
        assert_says(
            &column(causes, "help"),
            "once that one whole (test.ifc:3) is",
        );
        let placed = model.replace(
            "#6=",
            "#7=IFCRELCONTAINEDINSPATIALSTRUCTURE($,$,$,$,(#2),#1);#6=",
        );
        assert_eq!(
            column(
                &verdict(&check_with(placed, &ids, &options))["failures"],
                "name"
            ),
            "Loose"
        );
    }
}

#[test]
fn a_roof_is_not_blamed_for_its_skylights() {
    let model = model(
        "#1=IFCROOF(@);#2=IFCOPENINGELEMENT(@);#3=IFCWINDOW(@);#4=IFCWINDOW(@);
         #5=IFCRELVOIDSELEMENT(@,$,$,#1,#2);#6=IFCRELFILLSELEMENT(@,$,$,#2,#3);#7=IFCRELFILLSELEMENT(@,$,$,#2,#4);",
    );
    let causes = &verdict(&check(
        model,
        &rule(
            &entity("IFCWINDOW"),
            &part_of("IFCRELVOIDSELEMENT IFCRELFILLSELEMENT", "IFCWALL"),
        ),
    ))["causes"];
    assert_eq!(
        (column(causes, "message"), column(causes, "help")),
        ("2 are set in an IfcRoof instead".into(), "null".into())
    );
}

#[test]
fn properties_have_near_misses() {
    let model = model(
        "#1=IFCDOOR(@);#2=IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('EI30'),$);#3=IFCPROPERTYSINGLEVALUE('Width',$,IFCLENGTHMEASURE(850.),#6);
         #4=IFCPROPERTYSET(@,'Door',$,(#2,#3));#5=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#4);#6=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);",
    );
    for (facet, code, message) in [
        (
            property(
                "Door",
                "FireRating",
                "IFCLABEL",
                "enumeration=EI60;enumeration=EI90",
            ),
            "property-value",
            r#"FireRating is "EI30"; expected one of EI60, EI90"#,
        ),
        (
            property("Door", "Width", "IFCLENGTHMEASURE", "minInclusive=0.9"),
            "property-value",
            "Width is 0.85 m (written as 850); expected at least 0.9 m",
        ),
        (
            property("Door", "FireRating", "IFCTEXT", ""),
            "property-data-type",
            r#"FireRating is IFCLABEL "EI30"; expected IFCTEXT"#,
        ),
        (
            property("Fire", "FireRating", "", ""),
            "property-other-set",
            r#"FireRating is in the set "Door"; expected the property Fire.FireRating"#,
        ),
        (
            property("Door", "fire rating", "", ""),
            "property-spelling",
            r#"it has "FireRating" in "Door"; expected the property Door.fire rating"#,
        ),
        (
            property("DOOR", "Width", "", ""),
            "property-spelling",
            r#"it has "Width" in "Door"; expected the property DOOR.Width"#,
        ),
        (
            property("Door", "Height", "", ""),
            "property-missing",
            "Door has no property Height; expected the property Door.Height",
        ),
        (
            property("Fire", "Height", "", ""),
            "property-set-missing",
            "it has no property set Fire; expected the property Fire.Height",
        ),
    ] {
        let failures = &verdict(&check(&model, &rule(&entity("IFCDOOR"), &facet)))["failures"];
        assert_eq!(
            [column(failures, "code"), column(failures, "message")],
            [code, message]
        );
    }
}

#[test]
fn an_empty_selection_says_what_came_close_even_if_it_passes() {
    let model = model(
        "#1=IFCWALLSTANDARDCASE(@,'A');#2=IFCWALLSTANDARDCASE(@,'B');#3=IFCSLAB(@,'S',$,$,$,$,$,.FLOOR.);",
    );
    for (applicability, message) in [
        (
            entity("IFCWALL"),
            "There is no IfcWall, but 2 IfcWallStandardCase. help: --subtypes selects 2",
        ),
        (
            entity("IFCSLAB/ROOF"),
            r#"IfcSlab "S" comes close: its predefined type is FLOOR."#,
        ),
        (
            entity("IFCWALLSTANDARDCASE") + &material(""),
            "2 elements meet the earlier facets, but none has a material.",
        ),
    ] {
        let report = check(
            &model,
            &rule(&applicability, "")
                .replace("<applicability>", r#"<applicability minOccurs="0">"#),
        );
        assert_eq!(report.status().exit_code(), 0);
        assert_says(&text(&report, Format::Text), message);
    }
}

#[test]
fn the_text_is_short_and_fits_80_columns_until_all_is_asked_for() {
    let name = "とても長い名前の止水栓".repeat(8);
    let model = model(
        &(1..=300)
            .map(|id| format!("#{id}=IFCVALVE(@,'{name}',$,$,$,$,$,$);"))
            .collect::<String>(),
    );
    let ids = ids(&named_specification(
        &name,
        &entity("IFCVALVE"),
        &part_of("", "IFCSPACE"),
    ));
    let brief = text(&check(&model, &ids), Format::Text);
    assert!(
        brief.lines().count() < 30 && brief.lines().all(|line| line.width() <= 80),
        "{brief}"
    );
    assert_says(&brief, "and 298 more (--all lists them)");
    let full = check_with(&model, &ids, &options(|options| options.all = true));
    assert_eq!(text(&full, Format::Text).matches("test.ifc:2").count(), 300);
}
