//! Sets, and which of their members hold for an element.

use super::*;

#[test]
fn the_types_and_the_occurrences_properties_merge_one_at_a_time() {
    let model = model(
        "#1=IFCWALL(@);
         #2=IFCWALL(@);
         #3=IFCWALL(@);
         #4=IFCWALL(@);
         #5=IFCWALLTYPE(@,$,$,$,(#20));
         #6=IFCRELDEFINESBYTYPE(@,$,$,(#1,#2,#3),#5);
         #10=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('x'),$);
         #11=IFCPROPERTYSINGLEVALUE('B',$,IFCLABEL('x'),$);
         #12=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('y'),$);
         #13=IFCPROPERTYSINGLEVALUE('A',$,$,$);
         #20=IFCPROPERTYSET(@,'P',$,(#10,#11));
         #21=IFCPROPERTYSET(@,'P',$,(#12));
         #22=IFCPROPERTYSET(@,'P',$,(#13));
         #23=IFCPROPERTYSET(@,'P2',$,(#11));
         #30=IFCRELDEFINESBYPROPERTIES(@,$,$,(#2),#21);
         #31=IFCRELDEFINESBYPROPERTIES(@,$,$,(#3),#22);
         #32=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),IFCPROPERTYSETDEFINITIONSET((#23)));",
    );
    let failing = |requirement: String| failing(&model, "IFCWALL", &requirement);
    let is_x = |set, name| property(set, name, "IFCLABEL", "x");
    assert_eq!(failing(is_x("P", "A")), [2, 3, 4]);
    assert_eq!(failing(is_x("P", "B")), [4]);
    assert_eq!(failing(optional(&is_x("P", "A"))), [2]);
    assert_eq!(failing(prohibited(&property("P", "A", "", ""))), [1, 2]);
    assert_eq!(failing(is_x("P", "pattern=[AB]")), [2, 3, 4]);
    assert_eq!(failing(is_x("pattern=P.*", "A")), [1, 2, 3, 4]);
    assert_eq!(failing(optional(&is_x("pattern=P.*", "A"))), [2]);
    let any_is_x = is_x("pattern=P.*", "pattern=[AB]");
    assert_eq!(failing(prohibited(&any_is_x)), [1, 2, 3]);
    assert_eq!(selected(&model, &is_x("P", "A")), [1, 5]);
}

#[test]
fn two_spellings_of_one_name_are_one_name() {
    let model = model(
        r"#1=IFCWALL(@);
          #2=IFCWALLTYPE(@,$,$,$,(#20));
          #3=IFCRELDEFINESBYTYPE(@,$,$,(#1),#2);
          #10=IFCPROPERTYSINGLEVALUE('H\X\F6he',$,IFCLABEL('of the type'),$);
          #11=IFCPROPERTYSINGLEVALUE('H\X2\00F6\X0\he',$,ifclabel('its own'),$);
          #20=IFCPROPERTYSET(@,'Maße',$,(#10));
          #21=IFCPROPERTYSET(@,'Ma\S\_e',$,(#11));
          #30=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#21);",
    );
    let is_its_own = property("Maße", "Höhe", "IFCLABEL", "its own");
    assert_eq!(failing(&model, "IFCWALL", &is_its_own), NONE);
}

/// The model is read in batches, each of which meets the spellings in another order.
#[test]
fn each_of_thousands_of_walls_keeps_its_own_properties() {
    let walls: Vec<u64> = (1..=5000).map(|number| number * 10).collect();
    let mut records = String::new();
    for wall in &walls {
        let name = if wall % 7 == 0 { "B" } else { "A" };
        let data_type = if wall % 11 == 0 {
            "IFCTEXT"
        } else {
            "IFCLABEL"
        };
        let value = if wall % 13 == 0 { "y" } else { "x" };
        let [member, set, relation] = [1, 2, 3].map(|offset| wall + offset);
        records += &format!(
            "#{wall}=IFCWALL(@);
             #{member}=IFCPROPERTYSINGLEVALUE('{name}',$,{data_type}('{value}'),$);
             #{set}=IFCPROPERTYSET(@,'P',$,(#{member}));
             #{relation}=IFCRELDEFINESBYPROPERTIES(@,$,$,(#{wall}),#{set});"
        );
    }
    let mut expected = walls;
    expected.retain(|wall| wall % 7 == 0 || wall % 11 == 0 || wall % 13 == 0);
    let mut found = failing(
        &model(&records),
        "IFCWALL",
        &property("P", "A", "IFCLABEL", "x"),
    );
    found.sort();
    assert_eq!(found, expected);
}

fn door_of_oak() -> String {
    model_in(
        "IFC2X3",
        "#1=IFCDOOR(@);
         #2=IFCDOORPANELPROPERTIES(@,'Panel',$,0.04,.SWINGING.,$,.LEFT.,$);
         #3=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#2);
         #4=IFCMATERIAL('Oak');
         #5=IFCGENERALMATERIALPROPERTIES(#4,$,$,700.);
         #6=IFCEXTENDEDMATERIALPROPERTIES(#4,(#7),$,'Wood');
         #7=IFCPROPERTYSINGLEVALUE('Grade',$,IFCLABEL('A'),$);
         #8=IFCPROPERTYSINGLEVALUE('Grade',$,IFCLABEL('B'),$);
         #9=IFCPROPERTYSET(@,'Wood',$,(#7,#11));
         #10=IFCRELOVERRIDESPROPERTIES(@,$,$,(#1),#9,(#8));
         #11=IFCPROPERTYSINGLEVALUE('Finish',$,IFCLABEL('Oil'),$);",
    )
}

#[test]
fn the_attributes_of_a_predefined_set_are_properties() {
    let failing = |requirement: String| failing(&door_of_oak(), "IFCDOOR", &requirement);
    let operation = "IFCDOORPANELOPERATIONENUM";
    let swings = property("Panel", "PanelOperation", operation, "SWINGING");
    assert_eq!(failing(swings), NONE);
    assert_eq!(failing(property("Panel", "PanelWidth", "", "")), [1]);
}

#[test]
fn an_override_replaces_only_the_properties_that_it_names() {
    let failing = |requirement: String| failing(&door_of_oak(), "IFCDOOR", &requirement);
    assert_eq!(failing(property("Wood", "Grade", "IFCLABEL", "B")), NONE);
    assert_eq!(failing(property("Wood", "Finish", "IFCLABEL", "Oil")), NONE);
}

#[test]
fn a_material_has_sets_and_one_without_a_name_goes_by_its_class() {
    let failing = |requirement: String| failing(&door_of_oak(), "IFCMATERIAL", &requirement);
    let set = "IfcGeneralMaterialProperties";
    let density = property(set, "MassDensity", "IFCMASSDENSITYMEASURE", "700");
    assert_eq!(failing(density), NONE);
    assert_eq!(failing(property("Wood", "Grade", "IFCLABEL", "B")), [4]);
}
