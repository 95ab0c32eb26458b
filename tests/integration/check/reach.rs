//! The warnings about what a pass did not reach, each with a case that almost raises it.

use ids_partof::codes::{ProblemCode, WarningCode};
use ids_partof::{Containment, Options, Report, Status};

use crate::support::*;

const WALLS: &str = "
    #1=IFCWALL(@,'Plain',$,$,$,$,$,$);
    #2=IFCWALLSTANDARDCASE(@,'Standard',$,$,$,$,$,$);
    #3=IFCWALLSTANDARDCASE(@,$,$,$,$,$,$,$);";

/// The wall #1 has `Site Data.Phase`, and #2 has it under other spellings or types.
fn walls_with(set: &str, name: &str, value: &str) -> String {
    model(&format!(
        "#1=IFCWALL(@,'One',$,$,$,$,$,$);
        #2=IFCWALL(@,'Two',$,$,$,$,$,$);
        #3=IFCPROPERTYSINGLEVALUE('Phase',$,IFCLABEL('New'),$);
        #4=IFCPROPERTYSET(@,'Site Data',$,(#3));
        #5=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#4);
        #6=IFCPROPERTYSINGLEVALUE('{name}',$,{value},$);
        #7=IFCPROPERTYSET(@,'{set}',$,(#6));
        #8=IFCRELDEFINESBYPROPERTIES(@,$,$,(#2),#7);"
    ))
}

fn new_walls_are_named() -> String {
    let is_new = property("Site Data", "Phase", "IFCLABEL", "New");
    rule(&(entity("IFCWALL") + &is_new), &attribute("Name", ""))
}

fn optional_specification(name: &str, applicability: &str) -> String {
    let required = named_specification(name, applicability, &attribute("Name", ""));
    required.replace(
        "<applicability>",
        r#"<applicability minOccurs="0" maxOccurs="unbounded">"#,
    )
}

/// Each warning on a line, after its code.
fn warnings(report: &Report) -> String {
    let warnings = report.checks().flat_map(|check| check.warnings());
    let lines: Vec<_> = warnings
        .map(|warning| format!("{}: {}", warning.code, warning.message))
        .collect();
    lines.join("\n")
}

#[test]
fn a_rule_on_walls_says_that_it_passed_over_the_standard_ones() {
    let report = check(
        model(WALLS),
        &rule(&entity("IFCWALL"), &attribute("Name", "")),
    );
    assert_eq!(report.status(), Status::Pass);
    insta::assert_snapshot!(warnings(&report));
}

#[test]
fn equal_misses_merge_over_specifications_and_count_each_element_once() {
    let named = named_specification("Named", &entity("IFCWALL"), &attribute("Name", ""));
    let with_name = entity("IFCWALL") + &attribute("Name", "");
    let tagged = named_specification("Tagged", &with_name, &optional(&attribute("Tag", "")));
    insta::assert_snapshot!(warnings(&check(model(WALLS), &ids(&(named + &tagged)))));
}

#[test]
fn a_subclass_with_a_specification_of_its_own_is_treated_apart() {
    let plain = named_specification("Plain", &entity("IFCWALL"), &attribute("Name", ""));
    let standard = named_specification("Standard", &entity("IFCWALLSTANDARDCASE"), "");
    assert_eq!(
        warnings(&check(model(WALLS), &ids(&(plain.clone() + &standard)))),
        ""
    );

    let both = entity("enumeration=IFCWALL;enumeration=IFCWALLSTANDARDCASE");
    let together = named_specification("Together", &both, "");
    let report = check(model(WALLS), &ids(&(plain + &together)));
    assert_says(&warnings(&report), "2 IfcWallStandardCase");
}

#[test]
fn subtypes_or_allowing_it_ends_the_warning() {
    let ids = rule(&entity("IFCWALL"), "");
    let with_subtypes = options(|options| options.subtypes = true);
    assert_eq!(
        warnings(&check_with(model(WALLS), &ids, &with_subtypes)),
        ""
    );

    let allowed = options(|options| {
        options.allow = vec![WarningCode::UncheckedSubclass.into()];
        options.deny_warnings = true;
    });
    assert_eq!(
        check_with(model(WALLS), &ids, &allowed).status(),
        Status::Pass
    );
}

#[test]
fn a_forbidden_whole_of_a_subclass_is_named() {
    let model = model(
        "#1=IFCPUMP(@,$,$,$,$,$,$,$);
        #2=IFCDISTRIBUTIONSYSTEM(@,$,$,$,$,$);
        #3=IFCRELASSIGNSTOGROUP(@,$,$,(#1),$,#2);",
    );
    let in_system = part_of("IFCRELASSIGNSTOGROUP", "IFCSYSTEM");
    insta::assert_snapshot!(warnings(&check(
        &model,
        &rule(&entity("IFCPUMP"), &prohibited(&in_system))
    )));

    // A required facet shows its near miss by failing.
    assert_eq!(
        warnings(&check(&model, &rule(&entity("IFCPUMP"), &in_system))),
        ""
    );
}

#[test]
fn a_set_a_property_or_a_data_type_that_nearly_matches_is_named() {
    let near_misses = [
        walls_with("SITEDATA", "Phase", "IFCLABEL('New')"),
        walls_with("Site Data", "phase ", "IFCLABEL('New')"),
        walls_with("Site Data", "Phase", "IFCTEXT('New')"),
    ];
    let said = near_misses.map(|model| warnings(&check(model, &new_walls_are_named())));
    insta::assert_snapshot!(said.join("\n"));
}

#[test]
fn another_value_is_no_near_miss() {
    for model in [
        walls_with("Site Data", "Phase", "IFCLABEL('new')"),
        walls_with("SITEDATA", "Phase", "IFCLABEL('Old')"),
        walls_with("Site Data", "Phase", "IFCTEXT('Old')"),
        walls_with("Other", "Phase", "IFCLABEL('New')"),
    ] {
        assert_eq!(warnings(&check(model, &new_walls_are_named())), "");
    }
}

#[test]
fn an_optional_property_warns_only_if_the_misspelt_one_would_fail() {
    let is_new = optional(&property("Site Data", "Phase", "IFCLABEL", "New"));
    let ids = rule(&entity("IFCWALL"), &is_new);
    let would_pass = walls_with("site data", "Phase", "IFCLABEL('New')");
    assert_eq!(warnings(&check(would_pass, &ids)), "");
    let would_fail = walls_with("site data", "Phase", "IFCLABEL('Old')");
    assert_says(&warnings(&check(would_fail, &ids)), "\"site data\"");
}

#[test]
fn a_material_a_system_or_a_predefined_type_that_nearly_matches_is_named() {
    let model = model(
        "#1=IFCWALL(@,$,$,'Screen',$,$,$,.NOTDEFINED.);
        #2=IFCWALL(@,$,$,'Fire wall',$,$,$,.USERDEFINED.);
        #3=IFCMATERIAL('ASBESTOS',$,$);
        #4=IFCRELASSOCIATESMATERIAL(@,$,$,(#1,#2),#3);
        #5=IFCCLASSIFICATION($,$,$,'Uniclass2015',$,$,$);
        #6=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#1),#5);",
    );
    let forbidden =
        prohibited(&classification("Uniclass 2015", "")) + &prohibited(&material("Asbestos"));
    let specifications = named_specification("Forbidden", &entity("IFCWALL"), &forbidden)
        + &optional_specification("Screens", &entity("IFCWALL/Screen"))
        + &optional_specification("Fire walls", &entity("IFCWALL/FireWall"));
    let report = check(model, &ids(&specifications));
    assert_eq!(report.status(), Status::Pass);
    insta::assert_snapshot!(warnings(&report));
}

#[test]
fn each_wider_reading_of_containment_counts_what_it_adds() {
    let model = model(
        "#1=IFCBUILDINGSTOREY(@,$,$,$,$,$,$,$,$);
        #2=IFCSPACE(@,$,$,$,$,$,$,$,$,$);
        #3=IFCRELAGGREGATES(@,$,$,#1,(#2));
        #4=IFCSTAIR(@,$,$,$,$,$,$,$);
        #5=IFCMEMBER(@,$,$,$,$,$,$,$);
        #6=IFCMEMBER(@,$,$,$,$,$,$,$);
        #7=IFCMEMBER(@,$,$,$,$,$,$,$);
        #8=IFCMEMBER(@,$,$,$,$,$,$,$);
        #9=IFCRELAGGREGATES(@,$,$,#4,(#6,#7));
        #10=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#4,#5),#1);
        #11=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#8),#2);",
    );
    let ids = rule(
        &(entity("IFCMEMBER") + &part_of(CONTAINED, "IFCBUILDINGSTOREY")),
        "",
    );
    insta::assert_snapshot!(warnings(&check(&model, &ids)));

    let widest = options(|options| options.containment = Containment::Spatial);
    assert_eq!(warnings(&check_with(&model, &ids, &widest)), "");
}

#[test]
fn an_ids_that_checks_nothing_says_so_once() {
    let pumps = optional_specification("Pumps", &entity("IFCPUMP"));
    let fans = optional_specification("Fans", &entity("IFCFAN"));
    let report = check(model(WALLS), &ids(&(pumps.clone() + &fans)));
    assert_eq!(report.status(), Status::Pass);
    assert!(
        report
            .specifications()
            .all(|specification| specification.is_unused())
    );
    insta::assert_snapshot!(warnings(&report));

    let walls = optional_specification("Walls", &entity("IFCWALLSTANDARDCASE"));
    assert_eq!(warnings(&check(model(WALLS), &ids(&(pumps + &walls)))), "");
}

#[test]
fn a_forbidden_whole_that_can_never_be_reached_is_warned_of_once() {
    let never = prohibited(&part_of(CONTAINED, "IFCZONE"));
    let specification = named_specification("Never", &entity("IFCWALLSTANDARDCASE"), &never);
    let report = check(model(WALLS), &ids(&specification.repeat(2)));
    let [warning] = report.checks().next().unwrap().warnings() else {
        panic!("{}", warnings(&report));
    };
    assert_eq!(warning.code, ProblemCode::UnreachableWhole.into());
    assert_eq!(warning.count, 2);
}

#[test]
fn an_unreadable_value_is_warned_of_only_where_it_is_read() {
    let model = walls_with("Site Data", "Phase", "IFCLABEL(12)");
    insta::assert_snapshot!(warnings(&check(&model, &new_walls_are_named())));

    let only_the_first = entity("IFCWALL") + &attribute("Name", "One");
    let ids = rule(
        &only_the_first,
        &property("Site Data", "Phase", "IFCLABEL", "New"),
    );
    assert_eq!(warnings(&check(&model, &ids)), "");
}

#[test]
fn a_model_that_has_lost_records_cannot_pass_unless_that_is_allowed() {
    let model = model(
        "#1=IFCBUILDINGSTOREY(@,$,$,$,$,$,$,$,$);
        #2=IFCWALL(@,'Kept',$,$,$,$,$,$);
        #3=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#2,#99),#1);",
    );
    let named = rule(&entity("IFCWALL"), &attribute("Name", ""));
    let report = check(&model, &named);
    assert_eq!(report.status(), Status::Error);
    assert_eq!(
        report.specifications().next().unwrap().status(),
        Status::Pass
    );
    insta::assert_snapshot!(report.errors().next().unwrap());

    let mut allowed = Options::default();
    allowed.allow = vec![WarningCode::MissingInstance.into()];
    assert_eq!(check_with(&model, &named, &allowed).status(), Status::Pass);

    let tagged = rule(&entity("IFCWALL"), &attribute("Tag", ""));
    assert_eq!(check(&model, &tagged).status(), Status::Fail);
}

#[test]
fn a_subclass_that_is_no_object_is_named_too() {
    let model = model(
        "#1=IFCMATERIALLAYER($,0.1,$,'Core',$,$,$);
        #2=IFCMATERIALLAYERWITHOFFSETS($,0.1,$,$,$,$,$,.AXIS1.,(0.1));",
    );
    let report = check(
        model,
        &rule(&entity("IFCMATERIALLAYER"), &attribute("Name", "")),
    );
    assert_eq!(report.status(), Status::Pass);
    assert_says(&warnings(&report), "1 IfcMaterialLayerWithOffsets");
}

#[test]
fn an_abstract_class_is_not_warned_of_where_the_model_has_it() {
    let ids = rule(&entity("IFCELEMENT"), "");
    assert_says(&warnings(&check(model(WALLS), &ids)), "ids-abstract-class");
    assert_eq!(
        warnings(&check(model("#1=IFCELEMENT(@,$,$,$,$,$,$);"), &ids)),
        ""
    );
}

#[test]
fn a_value_that_only_another_reading_would_read_is_not_warned_of() {
    let model = walls_with("Site Data", "Phase", "IFCLABEL(12)");
    let model = model.replace("#2=IFCWALL", "#2=IFCWALLSTANDARDCASE");
    assert_eq!(warnings(&check(model, &new_walls_are_named())), "");
}

#[test]
fn a_boolean_is_no_near_miss_of_the_number_1() {
    let is_first = property("Site Data", "Phase", "IFCINTEGER", "1");
    let ids = rule(&(entity("IFCWALL") + &is_first), "");
    assert_eq!(
        warnings(&check(
            walls_with("Site Data", "Phase", "IFCBOOLEAN(.T.)"),
            &ids
        )),
        ""
    );
    assert_says(
        &warnings(&check(
            walls_with("Site Data", "Phase", "IFCREAL(1.)"),
            &ids,
        )),
        "IFCREAL",
    );
}

#[test]
fn bounds_that_differ_only_beyond_a_real_s_precision_share_no_verdict() {
    let model = walls_with("Site Data", "Count", "IFCINTEGER(9007199254740992)");
    let at_least = |least| {
        let bound = format!("minInclusive={least}");
        let facet = optional(&property("Site Data", "Count", "IFCINTEGER", &bound));
        named_specification("Rule", &entity("IFCWALL"), &facet)
    };
    let report = check(
        model,
        &ids(&(at_least("9007199254740992") + &at_least("9007199254740993"))),
    );
    let statuses: Vec<_> = report.summaries().map(|summary| summary.status).collect();
    assert_eq!(statuses, [Status::Pass, Status::Fail]);
}
