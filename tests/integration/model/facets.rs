//! Each facet with each cardinality. An expectation lists the ids that fail.

use crate::support::*;

#[track_caller]
fn assert_failures(model: &str, class: &str, cases: &[(String, &str)]) {
    for (facet, expected) in cases {
        let found = verdict(&check(model, &rule(&entity(class), facet)));
        assert!(found["applicable"] != 0, "{facet}: {}", found["message"]);
        assert_eq!(column(&found["failures"], "id"), *expected, "{facet}");
    }
}

fn selected(model: &str, applicability: &str) -> String {
    column(
        &verdict(&check_with(
            model,
            &rule(applicability, ""),
            &options(|options| options.all = true),
        ))["passes"],
        "id",
    )
}

/// Wall #1 with the set `P`, whose one member is #2.
fn wall_with(member: &str, more: &str) -> String {
    model(&format!(
        "#1=IFCWALL(@);#2={member};#3=IFCPROPERTYSET(@,'P',$,(#2));#4=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#3);{more}"
    ))
}

#[test]
fn the_predefined_type_is_the_type_objects_unless_that_is_not_defined() {
    let model = model(
        "#1=IFCSLAB(@,$,$,$,$,$,$,.ROOF.);#2=IFCSLAB(@,$,$,$,$,$,$,.ROOF.);#3=IFCSLAB(@,$,$,'Ramp',$,$,$,.USERDEFINED.);#4=IFCSLAB(@,$,$,'Ramp');
         #5=IFCSLABTYPE(@,$,$,$,$,$,$,$,.FLOOR.);#6=IFCSLABTYPE(@,$,$,$,$,$,$,$,.NOTDEFINED.);
         #7=IFCRELDEFINESBYTYPE(@,$,$,(#1),#5);#8=IFCRELDEFINESBYTYPE(@,$,$,(#2),#6);",
    );
    let cases = [
        ("FLOOR", "2 3 4"),
        ("ROOF", "1 3 4"),
        ("Ramp", "1 2 4"),
        ("USERDEFINED", "1 2 4"),
    ];
    assert_failures(
        &model,
        "IFCSLAB",
        &cases.map(|(wanted, failing)| (entity(&format!("IFCSLAB/{wanted}")), failing)),
    );
}

#[test]
fn attributes() {
    let model = model(
        "#1=IFCWALL(@,'North');#2=IFCWALL(@,'');#3=IFCWALL(@,$,'North');#4=IFCWALL(@,'north ');",
    );
    assert_failures(
        &model,
        "IFCWALL",
        &[
            (attribute("Name", ""), "2 3"),
            (attribute("Name", "North"), "2 3 4"),
            (optional(&attribute("Name", "North")), "2 4"),
            (prohibited(&attribute("Name", "")), "1 4"),
            (
                attribute("enumeration=Name;enumeration=Description", "North"),
                "2 4",
            ),
            (
                attribute("Name", "pattern=N.*;pattern=n.*;maxLength=5"),
                "2 3 4",
            ),
        ],
    );
}

#[test]
fn attributes_are_converted_to_si_and_any_class_can_be_selected() {
    let model = model(
        "#1=IFCPROJECT(@,$,$,$,$,$,$,#2);#2=IFCUNITASSIGNMENT((#3));#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
         #4=IFCCIRCLE($,9.);#5=IFCCIRCLE($,9.001);#6=IFCCYLINDRICALSURFACE($,9);",
    );
    assert_failures(
        &model,
        "IFCCIRCLE",
        &[
            (attribute("Radius", "maxInclusive=0.009"), "5"),
            (attribute("Radius", "maxExclusive=0.009"), "4 5"),
        ],
    );
    assert_eq!(
        selected(&model, &attribute("Radius", "maxInclusive=0.009")),
        "4 6"
    );
}

#[test]
fn properties_merge_one_at_a_time() {
    let model = model(
        "#1=IFCWALL(@);#2=IFCWALL(@);#3=IFCWALL(@);#4=IFCWALL(@);#5=IFCWALLTYPE(@,$,$,$,(#20));#6=IFCRELDEFINESBYTYPE(@,$,$,(#1,#2,#3),#5);
         #10=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('x'),$);#11=IFCPROPERTYSINGLEVALUE('B',$,IFCLABEL('x'),$);
         #12=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('y'),$);#13=IFCPROPERTYSINGLEVALUE('A',$,$,$);
         #20=IFCPROPERTYSET(@,'P',$,(#10,#11));#21=IFCPROPERTYSET(@,'P',$,(#12));#22=IFCPROPERTYSET(@,'P',$,(#13));#23=IFCPROPERTYSET(@,'P2',$,(#11));
         #30=IFCRELDEFINESBYPROPERTIES(@,$,$,(#2),#21);#31=IFCRELDEFINESBYPROPERTIES(@,$,$,(#3),#22);
         #32=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),IFCPROPERTYSETDEFINITIONSET((#23)));",
    );
    let is_x = |set, name| property(set, name, "IFCLABEL", "x");
    assert_failures(
        &model,
        "IFCWALL",
        &[
            (is_x("P", "A"), "2 3 4"),
            (is_x("P", "B"), "4"),
            (optional(&is_x("P", "A")), "2"),
            (prohibited(&property("P", "A", "", "")), "1 2"),
            (is_x("P", "pattern=[AB]"), "2 3 4"),
            (is_x("pattern=P.*", "A"), "1 2 3 4"),
            (optional(&is_x("pattern=P.*", "A")), "2"),
            (prohibited(&is_x("pattern=P.*", "pattern=[AB]")), "1 2 3"),
        ],
    );
    assert_eq!(selected(&model, &is_x("P", "A")), "1 5");
}

#[test]
fn every_kind_of_property() {
    let reals = "(IFCREAL(1.),IFCREAL(5.))";
    for (member, data_type, passing, failing) in [
        (
            format!("IFCPROPERTYLISTVALUE('A',$,{reals},$)"),
            "IFCREAL",
            "5",
            "minInclusive=2",
        ),
        (
            format!("IFCPROPERTYENUMERATEDVALUE('A',$,{reals},$)"),
            "IFCREAL",
            "minInclusive=1;maxInclusive=5",
            "3",
        ),
        (
            format!("IFCPROPERTYTABLEVALUE('A',$,(IFCLABEL('9')),{reals},$,$,$,$)"),
            "IFCREAL",
            "1",
            "9",
        ),
        (
            "IFCPROPERTYBOUNDEDVALUE('A',$,$,IFCREAL(1.),$,IFCREAL(3.))".into(),
            "IFCREAL",
            "3",
            "minInclusive=0",
        ),
        (
            "IFCPROPERTYSINGLEVALUE('A',$,IFCBOOLEAN(.F.),$)".into(),
            "IFCBOOLEAN",
            "false",
            "true",
        ),
        (
            "IFCPROPERTYSINGLEVALUE('A',$,IFCINTEGER(10000000),$)".into(),
            "IFCINTEGER",
            "10000000",
            "10000001",
        ),
        (
            "IFCPROPERTYSINGLEVALUE('A',$,IFCDATE('2026-03-01'),$)".into(),
            "IFCDATE",
            "minExclusive=2026-02-28",
            "maxExclusive=2026-03-01",
        ),
        (
            "IFCPROPERTYSINGLEVALUE('A',$,IFCDURATION('PT90M'),$)".into(),
            "IFCDURATION",
            "maxInclusive=PT1H30M",
            "PT1H30M",
        ),
        (
            "IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('Größe'),$)".into(),
            "IFCLABEL",
            "length=5",
            "minLength=6",
        ),
        (
            "IFCPROPERTYLISTVALUE('A',$,(IFCREAL(1.),IFCINTEGER(9)),$)".into(),
            "IFCREAL",
            "1",
            "maxInclusive=2",
        ),
        (
            "IFCPROPERTYSINGLEVALUE('A',$,IFCCOMPLEXNUMBER((1.,2.)),$)".into(),
            "IFCCOMPLEXNUMBER",
            "",
            "1",
        ),
        (
            "IFCPROPERTYSINGLEVALUE('A',$,IFCCOUNTMEASURE(3.),$)".into(),
            "IFCCOUNTMEASURE",
            "3.000001",
            "3.1",
        ),
        (
            "IFCQUANTITYAREA('A',$,$,12.5,$)".into(),
            "IFCAREAMEASURE",
            "12.500001",
            "12.501",
        ),
    ] {
        let cases = [
            (property("P", "A", data_type, passing), ""),
            (property("P", "A", data_type, failing), "1"),
            (property("P", "A", "IFCTEXT", ""), "1"),
        ];
        assert_failures(&wall_with(&member, ""), "IFCWALL", &cases);
    }
    for valueless in [
        "IFCCOMPLEXPROPERTY('A',$,'u',())",
        "IFCPROPERTYREFERENCEVALUE('A',$,$,#1)",
        "IFCPROPERTYSINGLEVALUE('A',$,IFCLOGICAL(.U.),$)",
    ] {
        let facet = property("P", "A", "", "");
        assert_failures(
            &wall_with(valueless, ""),
            "IFCWALL",
            &[
                (optional(&facet), ""),
                (prohibited(&facet), ""),
                (facet, "1"),
            ],
        );
    }
}

#[test]
fn predefined_material_and_overriding_sets() {
    let model = model_in(
        "IFC2X3",
        "#1=IFCDOOR(@);#2=IFCDOORPANELPROPERTIES(@,'Panel',$,0.04,.SWINGING.,$,.LEFT.,$);#3=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#2);
         #4=IFCMATERIAL('Oak');#5=IFCGENERALMATERIALPROPERTIES(#4,$,$,700.);#6=IFCEXTENDEDMATERIALPROPERTIES(#4,(#7),$,'Wood');
         #7=IFCPROPERTYSINGLEVALUE('Grade',$,IFCLABEL('A'),$);#8=IFCPROPERTYSINGLEVALUE('Grade',$,IFCLABEL('B'),$);
         #9=IFCPROPERTYSET(@,'Wood',$,(#7));#10=IFCRELOVERRIDESPROPERTIES(@,$,$,(#1),#9,(#8));",
    );
    assert_failures(
        &model,
        "IFCDOOR",
        &[
            (
                property(
                    "Panel",
                    "PanelOperation",
                    "IFCDOORPANELOPERATIONENUM",
                    "SWINGING",
                ),
                "",
            ),
            (property("Panel", "PanelWidth", "", ""), "1"),
            (property("Wood", "Grade", "IFCLABEL", "B"), ""),
        ],
    );
    assert_failures(
        &model,
        "IFCMATERIAL",
        &[
            (
                property(
                    "IfcGeneralMaterialProperties",
                    "MassDensity",
                    "IFCMASSDENSITYMEASURE",
                    "700",
                ),
                "",
            ),
            (property("Wood", "Grade", "IFCLABEL", "B"), "4"),
        ],
    );
}

#[test]
fn units() {
    let known = "#20=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);#21=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.KELVIN.);
        #22=IFCMEASUREWITHUNIT(IFCREAL(25.4),#20);#23=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'inch',#22);#24=IFCMEASUREWITHUNIT(IFCINTEGER(12),#23);
        #25=IFCMEASUREWITHUNIT(IFCREAL(1.8),#21);#26=IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.);#27=IFCDERIVEDUNITELEMENT(#26,1);
        #28=IFCDERIVEDUNITELEMENT(#20,-3);#29=IFCMEASUREWITHUNIT(IFCREAL(1.),#9);";
    for (measure, written, unit, si) in [
        (
            "IFCVOLUMEMEASURE",
            2000,
            "IFCSIUNIT(*,.VOLUMEUNIT.,.DECI.,.CUBIC_METRE.)",
            Some("2"),
        ),
        (
            "IFCMASSMEASURE",
            3,
            "IFCSIUNIT(*,.MASSUNIT.,.KILO.,.GRAM.)",
            Some("3"),
        ),
        (
            "IFCLENGTHMEASURE",
            3,
            "IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'foot',#24)",
            Some("0.9144"),
        ),
        (
            "IFCTHERMODYNAMICTEMPERATUREMEASURE",
            -40,
            "IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.)",
            Some("233.15"),
        ),
        (
            "IFCTHERMODYNAMICTEMPERATUREMEASURE",
            212,
            "IFCCONVERSIONBASEDUNITWITHOFFSET($,.THERMODYNAMICTEMPERATUREUNIT.,'F',#25,-459.67)",
            Some("373.15"),
        ),
        (
            "IFCMASSDENSITYMEASURE",
            7,
            "IFCDERIVEDUNIT((#27,#28),.MASSDENSITYUNIT.,$)",
            Some("7e6"),
        ),
        (
            "IFCLENGTHMEASURE",
            1,
            "IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'itself',#29)",
            None,
        ),
    ] {
        let as_own = wall_with(
            &format!("IFCPROPERTYSINGLEVALUE('A',$,{measure}({written}.),#9)"),
            &format!("#9={unit};{known}"),
        );
        let as_projects = as_own.replace(
            ".),#9);#3",
            ".),$);#7=IFCPROJECT($,$,$,$,$,$,$,$,#8);#8=IFCUNITASSIGNMENT((#9));#3",
        );
        let value = si.unwrap_or("1");
        for model in [as_own, as_projects] {
            assert_failures(
                &model,
                "IFCWALL",
                &[
                    (
                        property(
                            "P",
                            "A",
                            measure,
                            &format!("minInclusive={value};maxInclusive={value}"),
                        ),
                        if si.is_some() { "" } else { "1" },
                    ),
                    (
                        property("P", "A", measure, &format!("minExclusive={value}")),
                        "1",
                    ),
                ],
            );
        }
    }
}

#[test]
fn classifications() {
    let model = model(
        "#1=IFCWALL(@);#2=IFCWALL(@);#3=IFCWALL(@);#4=IFCWALL(@);#5=IFCWALL(@);#6=IFCWALLTYPE(@);#7=IFCRELDEFINESBYTYPE(@,$,$,(#1,#2),#6);
         #10=IFCCLASSIFICATION($,$,$,'Uni');#11=IFCCLASSIFICATION($,$,$,'Omni');#12=IFCCLASSIFICATIONREFERENCE($,'EF_25_10',$,#13);
         #13=IFCCLASSIFICATIONREFERENCE($,'EF_25',$,#10);#14=IFCCLASSIFICATIONREFERENCE($,'EF_30',$,#10);#15=IFCCLASSIFICATIONREFERENCE($,'21',$,#11);
         #16=IFCCLASSIFICATIONREFERENCE($,'EF_25',$,#17);#17=IFCCLASSIFICATIONREFERENCE($,'Loop',$,#16);
         #20=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#6),#12);#21=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#6),#15);
         #22=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#2),#14);#23=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#3),#11);
         #24=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#5),#16);#30=IFCMATERIAL('Oak');#31=IFCEXTERNALREFERENCERELATIONSHIP($,$,#12,(#30));",
    );
    assert_failures(
        &model,
        "IFCWALL",
        &[
            (classification("Uni", "EF_25"), "2 3 4 5"),
            (classification("Omni", ""), "4 5"),
            (classification("Omni", "EF_25"), "1 2 3 4 5"),
            (optional(&classification("Uni", "")), "3 5"),
            (prohibited(&classification("Omni", "21")), "1 2"),
        ],
    );
    assert_eq!(selected(&model, &classification("Uni", "EF_25")), "1 6 30");
}

#[test]
fn materials() {
    let model = model(
        "#1=IFCWALL(@);#2=IFCWALL(@);#3=IFCWALL(@);#4=IFCWALL(@);#5=IFCWALL(@);#6=IFCWALL(@);#7=IFCWALLTYPE(@);#8=IFCRELDEFINESBYTYPE(@,$,$,(#1,#2),#7);
         #10=IFCMATERIAL('C30',$,'Concrete');#11=IFCMATERIAL('S355',$,$);#12=IFCMATERIALLAYER(#10,0.2,$,'Core');#13=IFCMATERIALLAYERSET((#12),'Cavity');
         #14=IFCMATERIALLAYERSETUSAGE(#13);#15=IFCMATERIALPROFILE($,$,#11);#16=IFCMATERIALPROFILESET($,$,(#15));#17=IFCMATERIALPROFILESETUSAGE(#16);
         #18=IFCMATERIALCONSTITUENT('Frame',$,#11);#19=IFCMATERIALCONSTITUENTSET($,$,(#18));#20=IFCMATERIALLIST((#20,#10));
         #30=IFCRELASSOCIATESMATERIAL(@,$,$,(#7),#14);#31=IFCRELASSOCIATESMATERIAL(@,$,$,(#2),#17);
         #32=IFCRELASSOCIATESMATERIAL(@,$,$,(#3),#19);#33=IFCRELASSOCIATESMATERIAL(@,$,$,(#4),#20);#34=IFCRELASSOCIATESMATERIAL(@,$,$,(#6),#11);",
    );
    assert_failures(
        &model,
        "IFCWALL",
        &[
            (material(""), "5"),
            (material("Concrete"), "2 3 5 6"),
            (material("enumeration=Cavity;enumeration=Frame"), "2 4 5 6"),
            (optional(&material("S355")), "1 4"),
            (prohibited(&material("S355")), "2 3 6"),
        ],
    );
}

#[test]
fn a_complex_instance_is_checked_as_its_class() {
    let model = model(
        "#1=(IFCGROUP()IFCOBJECT('Kind')IFCOBJECTDEFINITION()IFCROOT('0000000000000000000001',$,'Pumps',$));",
    );
    assert_eq!(
        selected(
            &model,
            &(entity("IFCGROUP") + &attribute("ObjectType", "Kind") + &attribute("Name", "Pumps"))
        ),
        "1"
    );
}
