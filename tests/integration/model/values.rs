//! Each kind of property value, and the values that cannot be read.

use super::*;

fn single(value: &str) -> String {
    wall_with(&format!("IFCPROPERTYSINGLEVALUE('A',$,{value},$)"))
}

#[test]
fn any_value_of_a_list_may_match_but_a_range_must_hold_them_all() {
    for class in ["IFCPROPERTYLISTVALUE", "IFCPROPERTYENUMERATEDVALUE"] {
        let wall = wall_with(&format!("{class}('A',$,(IFCREAL(1.),IFCREAL(5.)),$)"));
        let meets = |value| wall_meets(&wall, "IFCREAL", value);
        assert!(meets("5") && meets("minInclusive=1;maxInclusive=5"));
        assert!(!meets("3") && !meets("minInclusive=2"));
        assert!(!wall_meets(&wall, "IFCTEXT", ""));
    }
}

#[test]
fn a_value_of_another_type_is_still_part_of_a_lists_range() {
    let wall = wall_with("IFCPROPERTYLISTVALUE('A',$,(IFCREAL(1.),IFCINTEGER(9)),$)");
    assert!(wall_meets(&wall, "IFCREAL", "1"));
    assert!(wall_meets(&wall, "IFCINTEGER", ""));
    assert!(!wall_meets(&wall, "IFCREAL", "maxInclusive=2"));
}

#[test]
fn the_data_type_picks_a_column_of_a_table() {
    let wall = wall_with("IFCPROPERTYTABLEVALUE('A',$,(IFCLABEL('9')),(IFCREAL(1.)),$,$,$,$)");
    assert!(wall_meets(&wall, "IFCREAL", "maxInclusive=1"));
    assert!(!wall_meets(&wall, "IFCREAL", "9"));
}

#[test]
fn the_bounds_and_the_set_point_are_the_values_of_a_bounded_property() {
    let from_one = wall_with("IFCPROPERTYBOUNDEDVALUE('A',$,$,IFCREAL(1.),$,IFCREAL(3.))");
    let meets = |value| wall_meets(&from_one, "IFCREAL", value);
    assert!(meets("1") && meets("3"));
    assert!(!meets("2"));
    assert!(meets("minInclusive=0") && !meets("maxInclusive=9"));
}

#[test]
fn integers_are_exact_and_other_numbers_have_a_tolerance() {
    let integer = single("IFCINTEGER(10000000)");
    assert!(wall_meets(&integer, "IFCINTEGER", "10000000"));
    assert!(!wall_meets(&integer, "IFCINTEGER", "10000001"));

    let count = single("IFCCOUNTMEASURE(3.)");
    assert!(wall_meets(&count, "IFCCOUNTMEASURE", "3.000001"));
    assert!(!wall_meets(&count, "IFCCOUNTMEASURE", "3.1"));

    let area = wall_with("IFCQUANTITYAREA('A',$,$,12.5,$)");
    assert!(wall_meets(&area, "IFCAREAMEASURE", "12.500001"));
    assert!(!wall_meets(&area, "IFCAREAMEASURE", "12.501"));
}

#[test]
fn dates_and_durations_equal_as_text_and_are_ordered_by_meaning() {
    let date = single("IFCDATE('2026-03-01')");
    assert!(wall_meets(&date, "IFCDATE", "minExclusive=2026-02-28"));
    assert!(!wall_meets(&date, "IFCDATE", "maxExclusive=2026-03-01"));

    let duration = single("IFCDURATION('PT90M')");
    assert!(wall_meets(&duration, "IFCDURATION", "maxInclusive=PT1H30M"));
    assert!(!wall_meets(&duration, "IFCDURATION", "PT1H30M"));
}

#[test]
fn a_boolean_equals_its_word() {
    let wall = single("IFCBOOLEAN(.F.)");
    assert!(wall_meets(&wall, "IFCBOOLEAN", "false"));
    assert!(!wall_meets(&wall, "IFCBOOLEAN", "true"));
}

#[test]
fn length_counts_characters() {
    let wall = single("IFCLABEL('Größe')");
    assert!(wall_meets(&wall, "IFCLABEL", "length=5"));
    assert!(!wall_meets(&wall, "IFCLABEL", "minLength=6"));
}

#[test]
fn a_complex_number_is_there_but_equals_nothing() {
    let wall = single("IFCCOMPLEXNUMBER((1.,2.))");
    assert!(wall_meets(&wall, "IFCCOMPLEXNUMBER", ""));
    assert!(!wall_meets(&wall, "IFCCOMPLEXNUMBER", "1"));
}

#[test]
fn some_properties_have_no_value() {
    let facet = property("P", "A", "", "");
    for member in [
        "IFCCOMPLEXPROPERTY('A',$,'u',())",
        "IFCPROPERTYREFERENCEVALUE('A',$,$,#1)",
        "IFCPROPERTYSINGLEVALUE('A',$,IFCLOGICAL(.U.),$)",
        "IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL(''),$)",
    ] {
        let model = model(&wall_with(member));
        let failing = |requirement: &str| failing(&model, "IFCWALL", requirement);
        assert_eq!(failing(&facet), [1], "{member}");
        assert_eq!(failing(&optional(&facet)), NONE, "{member}");
        assert_eq!(failing(&prohibited(&facet)), NONE, "{member}");
    }
}

#[test]
fn a_harmless_liberty_is_read_as_it_was_meant() {
    assert!(wall_meets(&single("IFCREAL(3)"), "IFCREAL", "3"));
    assert!(wall_meets(&single("IFCINTEGER(3.)"), "IFCINTEGER", "3"));
    assert!(wall_meets(
        &single("ifcboolean(.true.)"),
        "IFCBOOLEAN",
        "true"
    ));
    let path = r"C:\temp\X\new";
    let wall = single(&format!("IFCLABEL('{path}')"));
    assert!(wall_meets(&wall, "IFCLABEL", path));

    let borrowed_type = model_in("IFC2X3", &single("IFCDATE('2026-03-01')"));
    let is_the_date = property("P", "A", "", "2026-03-01");
    assert_eq!(failing(&borrowed_type, "IFCWALL", &is_the_date), NONE);
}

#[test]
fn an_unreadable_value_matches_nothing_and_is_warned_of() {
    for value in [
        "IFCBOOLEAN('T')",
        "IFCBOOLEAN(.MAYBE.)",
        "IFCLABEL(3)",
        "IFCLABEL(.T.)",
        "IFCREAL('3')",
        "IFCINTEGER(3.5)",
        "IFCSTRING('a')",
        ".T.",
        "'a'",
        "3.",
        "IFCREAL(nan)",
        "IFCREAL(1.#INF)",
        r"IFCLABEL('\X2\58C\X0\')",
        r"IFCLABEL('a\X\ZZ')",
        r"IFCLABEL('a\X\E')",
        "IFCBOOLEAN(.U.)",
        ".U.",
    ] {
        for anything in ["pattern=.*", "minInclusive=0"] {
            assert!(!wall_meets(&single(value), "", anything), "{value}");
        }
        let ids = rule(&entity("IFCWALL"), &property("P", "A", "", "a"));
        let report = check(model(&single(value)), &ids);
        assert_eq!(warnings(&report, "value-unreadable").len(), 1, "{value}");
    }
}

#[test]
fn a_name_that_cannot_be_decoded_is_warned_of() {
    let model = model(
        r"#1=IFCWALL(@,$,$,'\X2\1\X0\',$,$,$,.USERDEFINED.);
          #2=IFCPROPERTYSINGLEVALUE('\X2\2\X0\',$,IFCLABEL('a'),$);
          #3=IFCPROPERTYSET(@,'\X2\3\X0\',$,(#2));
          #4=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#3);
          #5=IFCMATERIAL('\X2\5\X0\',$,$);
          #6=IFCRELASSOCIATESMATERIAL(@,$,$,(#1),#5);
          #7=IFCCLASSIFICATION($,$,$,'\X2\7\X0\',$,$,$);
          #8=IFCCLASSIFICATIONREFERENCE($,'\X2\8\X0\',$,#7,$,$);
          #9=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#1),#8);",
    );
    let warned_of = |requirement: String| {
        let report = check(&model, &rule(&entity("IFCWALL"), &requirement));
        warnings(&report, "value-unreadable")
    };
    let warning = |id, class| {
        format!(r"#{id} {class} has the name '\X2\{id}\X0\', with an escape that cannot be decoded")
    };
    assert_eq!(
        warned_of(property("P", "A", "", "")),
        [
            warning(2, "IfcPropertySingleValue"),
            warning(3, "IfcPropertySet")
        ]
    );
    assert_eq!(warned_of(material("Oak")), [warning(5, "IfcMaterial")]);
    assert_eq!(
        warned_of(classification("Uni", "A")),
        [
            warning(7, "IfcClassification"),
            warning(8, "IfcClassificationReference")
        ]
    );
    assert_eq!(warned_of(entity("IFCWALL/Screen")), [warning(1, "IfcWall")]);
    assert!(warned_of(attribute("Name", "")).is_empty());
    assert_eq!(failing(&model, "IFCWALL", &material("pattern=.*")), [1]);
}

/// The `value-unreadable` warnings when the instances of a class are held to a requirement.
fn unreadable(records: &str, class: &str, requirement: &str) -> Vec<String> {
    let report = check(model(records), &rule(&entity(class), requirement));
    warnings(&report, "value-unreadable")
}

#[test]
fn unknown_is_no_value_and_is_warned_of_unless_it_is_a_logical() {
    let facet = property("P", "A", "", "");
    let boolean = single("IFCBOOLEAN(.U.)");
    assert!(!wall_meets(&boolean, "IFCBOOLEAN", ""));
    assert_says(
        &unreadable(&boolean, "IFCWALL", &facet)[0],
        "#2 IfcPropertySingleValue is UNKNOWN, which only a logical may be",
    );
    assert!(unreadable(&single("IFCLOGICAL(.U.)"), "IFCWALL", &facet).is_empty());
    assert!(unreadable(&boolean, "IFCWALL", &property("P", "B", "", "")).is_empty());

    let task = "#1=IFCTASK(@,$,$,$,$,$,$,$,.U.,$,$,$);";
    let is_milestone = attribute("IsMilestone", "");
    assert_eq!(failing(&model(task), "IFCTASK", &is_milestone), [1]);
    assert_eq!(unreadable(task, "IFCTASK", &is_milestone).len(), 1);

    let layer = "#1=IFCMATERIALLAYER($,0.2,.U.,$,$,$,$);";
    let is_ventilated = attribute("IsVentilated", "");
    assert!(unreadable(layer, "IFCMATERIALLAYER", &is_ventilated).is_empty());
}

#[test]
fn a_name_that_is_not_of_its_type_is_warned_of() {
    let records = "#1=IFCWALL(@,$,$,1,$,$,$,.USERDEFINED.);
        #2=IFCPROPERTYSINGLEVALUE(2,$,IFCLABEL('a'),$);
        #3=IFCPROPERTYSET(@,.P.,$,(#2));
        #4=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#3);
        #5=IFCMATERIAL(5,$,'');
        #6=IFCRELASSOCIATESMATERIAL(@,$,$,(#1),#5);
        #7=IFCCLASSIFICATION($,$,$,7.5,$,$,$);
        #8=IFCCLASSIFICATIONREFERENCE($,IFCINTEGER(8),$,#7,$,$);
        #9=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#1),#8);
        #10=IFCWALL(@,$,$,$,$,$,$,'SHEAR');
        #11=IFCWALL(@,$,$,$,$,$,$,$);
        #12=IFCWALLTYPE(@,$,$,$,$,$,$,$,.USERDEFINED.);
        #13=IFCRELDEFINESBYTYPE(@,$,$,(#1),#12);";
    let assert_warns = |requirement: String, starts: &[&str]| {
        let found = unreadable(records, "IFCWALL", &requirement);
        assert_eq!(found.len(), starts.len(), "{found:#?}");
        for (message, start) in found.iter().zip(starts) {
            assert_says(message, &format!("{start}, which is not of its type"));
        }
    };
    assert_warns(
        property("P", "A", "", ""),
        &[
            "Name of #2 IfcPropertySingleValue is 2",
            "Name of #3 IfcPropertySet is .P.",
        ],
    );
    assert_warns(material("5"), &["Name of #5 IfcMaterial is 5"]);
    assert_warns(
        classification("Uni", "8"),
        &[
            "Name of #7 IfcClassification is 7.5",
            "Identification of #8 IfcClassificationReference is IFCINTEGER(8)",
        ],
    );
    assert_warns(
        entity("IFCWALL/SHEAR"),
        &[
            "ObjectType of #1 IfcWall is 1",
            "PredefinedType of #10 IfcWall is 'SHEAR'",
        ],
    );
    assert_warns(attribute("Name", ""), &[]);
}

#[test]
fn a_length_in_a_unit_that_cannot_be_read_is_not_taken_for_metres() {
    for unit in [".LENGTHUNIT.,'MILLI'", "'LENGTHUNIT',.MILLI."] {
        let wall = single("IFCLENGTHMEASURE(2.)");
        let records = format!(
            "{wall}
             #10=IFCPROJECT(@,$,$,$,$,$,$,#11);
             #11=IFCUNITASSIGNMENT((#12));
             #12=IFCSIUNIT(*,{unit},.METRE.);"
        );
        assert!(!wall_meets(&records, "IFCLENGTHMEASURE", "2"), "{unit}");
        let found = unreadable(&records, "IFCWALL", &property("P", "A", "", "2"));
        assert_says(&found[0], "of #12 IfcSIUnit is '");
    }
}
