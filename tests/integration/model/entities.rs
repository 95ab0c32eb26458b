//! Classes, predefined types and attributes.

use super::*;

#[test]
fn the_predefined_type_is_the_type_objects_unless_that_is_not_defined() {
    let model = model(
        "#1=IFCSLAB(@,$,$,$,$,$,$,.ROOF.);
         #2=IFCSLAB(@,$,$,$,$,$,$,.ROOF.);
         #3=IFCSLAB(@,$,$,'Ramp',$,$,$,.USERDEFINED.);
         #4=IFCSLAB(@,$,$,'Ramp');
         #5=IFCSLABTYPE(@,$,$,$,$,$,$,$,.FLOOR.);
         #6=IFCSLABTYPE(@,$,$,$,$,$,$,$,.NOTDEFINED.);
         #7=IFCRELDEFINESBYTYPE(@,$,$,(#1),#5);
         #8=IFCRELDEFINESBYTYPE(@,$,$,(#2),#6);",
    );
    assert_eq!(selected(&model, &entity("IFCSLAB/FLOOR")), [1]);
    assert_eq!(selected(&model, &entity("IFCSLAB/ROOF")), [2]);
    assert_eq!(selected(&model, &entity("IFCSLAB/Ramp")), [3]);
    assert_eq!(selected(&model, &entity("IFCSLAB/USERDEFINED")), [3]);
}

#[test]
fn a_user_defined_type_without_a_name_takes_the_occurrences() {
    let model = model(
        "#1=IFCSLAB(@,$,$,'Ramp');
         #2=IFCSLAB(@,$,$,'Ramp');
         #5=IFCSLABTYPE(@,$,$,$,$,$,$,$,.userdefined.);
         #6=IFCSLABTYPE(@,$,$,$,$,$,$,'Deck',.USERDEFINED.);
         #7=IFCRELDEFINESBYTYPE(@,$,$,(#1),#5);
         #8=IFCRELDEFINESBYTYPE(@,$,$,(#2),#6);",
    );
    assert_eq!(selected(&model, &entity("IFCSLAB/Ramp")), [1]);
    assert_eq!(selected(&model, &entity("IFCSLAB/Deck")), [2]);
}

#[test]
fn an_attribute_with_each_cardinality() {
    let model = model(
        "#1=IFCWALL(@,'North');
         #2=IFCWALL(@,'');
         #3=IFCWALL(@,$,'North');
         #4=IFCWALL(@,'north ');",
    );
    let failing = |requirement: String| failing(&model, "IFCWALL", &requirement);
    assert_eq!(failing(attribute("Name", "")), [2, 3]);
    assert_eq!(failing(attribute("Name", "North")), [2, 3, 4]);
    assert_eq!(failing(optional(&attribute("Name", "North"))), [2, 4]);
    assert_eq!(failing(prohibited(&attribute("Name", ""))), [1, 4]);

    let either_name = "enumeration=Name;enumeration=Description";
    assert_eq!(failing(attribute(either_name, "North")), [2, 4]);
    let short_pattern = "pattern=N.*;pattern=n.*;maxLength=5";
    assert_eq!(failing(attribute("Name", short_pattern)), [2, 3, 4]);
}

#[test]
fn a_relation_or_set_that_is_selected_keeps_all_its_attributes() {
    let model = model(
        "#1=IFCWALL(@);
         #2=IFCPROPERTYSINGLEVALUE('A','Described',IFCLABEL('a'),$);
         #3=IFCPROPERTYSET(@,'P','Described',(#2));
         #4=IFCRELDEFINESBYPROPERTIES(@,$,'Described',(#1),#3);",
    );
    let is_described = attribute("Description", "Described");
    assert_eq!(selected(&model, &is_described), [2, 3, 4]);
}

#[test]
fn a_complex_instance_is_checked_as_its_class() {
    let model = model(
        "#1=(IFCGROUP()IFCOBJECT('Kind')IFCOBJECTDEFINITION()
             IFCROOT('0000000000000000000001',$,'Pumps',$));",
    );
    let applicability =
        entity("IFCGROUP") + &attribute("ObjectType", "Kind") + &attribute("Name", "Pumps");
    assert_eq!(selected(&model, &applicability), [1]);
}

#[test]
fn a_draft_has_alignments_of_either_length() {
    let records = "#1=IFCALIGNMENT(@,$,$,'Track',$,$,#3,.USERDEFINED.);
                   #2=IFCALIGNMENT(@,$,$,'Track',$,$,.USERDEFINED.);
                   #3=IFCALIGNMENTCURVE($,$,$);";
    let tracks = entity("IFCALIGNMENT/Track");
    for draft in ["IFC4X1", "IFC4X2", "ifc4x3_rc2"] {
        let model = model_in(draft, records);
        assert_eq!(selected(&model, &tracks), [1, 2], "{draft}");
        let has_type = attribute("PredefinedType", "USERDEFINED");
        assert_eq!(failing(&model, "IFCALIGNMENT", &has_type), NONE, "{draft}");
        let report = check(&model, &rule(&tracks, ""));
        assert!(warnings(&report, "attribute-count").is_empty(), "{draft}");
    }
    assert_eq!(selected(&model_in("IFC4X3_ADD2", records), &tracks), [2]);
    assert_eq!(selected(&model_in("IFC4", records), &tracks), NONE);
}

#[test]
fn in_a_draft_the_predefined_type_of_a_facility_part_is_its_tenth_attribute() {
    let model = model_in(
        "IFC4X3_RC1",
        "#1=IFCFACILITYPART(@,$,$,$,$,$,$,$,IFCROADPARTTYPEENUM(.SIDEWALK.),.LATERAL.);
         #2=IFCFACILITYPART(@,$,$,'Verge',$,$,$,$,IFCROADPARTTYPEENUM(.USERDEFINED.),.LATERAL.);
         #3=IFCBRIDGEPART(@,$,$,$,$,$,$,$,.PIER.);
         #4=IFCBRIDGEPART(@,$,$,$,$,$,$,$,.LATERAL.,.PIER.);",
    );
    assert_eq!(selected(&model, &entity("IFCFACILITYPART/SIDEWALK")), [1]);
    assert_eq!(selected(&model, &entity("IFCFACILITYPART/Verge")), [2]);
    assert_eq!(selected(&model, &entity("IFCBRIDGEPART/PIER")), [3, 4]);
    let is_lateral = attribute("UsageType", "LATERAL");
    assert_eq!(failing(&model, "IFCFACILITYPART", &is_lateral), NONE);
}

#[test]
fn in_ifc2x3_one_name_can_stand_for_two_classes_of_occurrence() {
    let model = model_in(
        "IFC2X3",
        "#1=IFCEQUIPMENTELEMENT(@);
         #2=IFCDISCRETEACCESSORY(@);
         #3=IFCEQUIPMENTELEMENT(@);
         #4=IFCVIBRATIONISOLATORTYPE(@);
         #5=IFCRELDEFINESBYTYPE(@,$,$,(#1,#2),#4);",
    );
    assert_eq!(selected(&model, &entity("IFCVIBRATIONISOLATOR")), [1, 2]);
}
