//! Conversion to SI.

use super::*;

/// What the units under test, each of which is #9, are defined by.
const BASE_UNITS: &str = "
    #20=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
    #21=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.KELVIN.);
    #22=IFCMEASUREWITHUNIT(IFCREAL(25.4),#20);
    #23=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'inch',#22);
    #24=IFCMEASUREWITHUNIT(IFCINTEGER(12),#23);
    #25=IFCMEASUREWITHUNIT(IFCREAL(1.8),#21);
    #26=IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.);
    #27=IFCDERIVEDUNITELEMENT(#26,1);
    #28=IFCDERIVEDUNITELEMENT(#20,-3);
    #29=IFCMEASUREWITHUNIT(IFCREAL(1.),#9);
    #30=IFCSIUNIT(*,.TIMEUNIT.,.MILLI.,.SECOND.);
    #31=IFCDERIVEDUNITELEMENT(#30,-1);";

const PROJECT_IN_MILLIMETRES: &str = "
    #90=IFCPROJECT(@,$,$,$,$,$,$,#91);
    #91=IFCUNITASSIGNMENT((#92));
    #92=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);";

/// A wall with the value in this unit: once as the property's own, and once as the project's.
fn walls_measured_in(value: &str, unit: &str) -> [String; 2] {
    let units = format!("#9={unit};{BASE_UNITS}");
    let project = "#7=IFCPROJECT(@,$,$,$,$,$,$,#8);#8=IFCUNITASSIGNMENT((#9));";
    [
        wall_with(&format!("IFCPROPERTYSINGLEVALUE('A',$,{value},#9)")) + &units,
        wall_with(&format!("IFCPROPERTYSINGLEVALUE('A',$,{value},$)")) + &units + project,
    ]
}

/// The result must lie on the bound: converting may move it to neither side.
#[track_caller]
fn assert_converts(measure: &str, written: i32, unit: &str, si: &str) {
    for wall in walls_measured_in(&format!("{measure}({written}.)"), unit) {
        let exactly = format!("minInclusive={si};maxInclusive={si}");
        assert!(wall_meets(&wall, measure, &exactly));
        assert!(!wall_meets(&wall, measure, &format!("minExclusive={si}")));
    }
}

#[test]
fn a_prefix_is_cubed_for_a_volume() {
    let litre = "IFCSIUNIT(*,.VOLUMEUNIT.,.DECI.,.CUBIC_METRE.)";
    assert_converts("IFCVOLUMEMEASURE", 2000, litre, "2");
}

#[test]
fn mass_is_in_kilograms() {
    let kilogram = "IFCSIUNIT(*,.MASSUNIT.,.KILO.,.GRAM.)";
    assert_converts("IFCMASSMEASURE", 3, kilogram, "3");
}

#[test]
fn a_chain_of_conversions_is_followed() {
    let foot = "IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'foot',#24)";
    assert_converts("IFCLENGTHMEASURE", 3, foot, "0.9144");
}

#[test]
fn temperatures_have_an_offset() {
    let measure = "IFCTHERMODYNAMICTEMPERATUREMEASURE";
    let celsius = "IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.)";
    assert_converts(measure, -40, celsius, "233.15");
    let fahrenheit =
        "IFCCONVERSIONBASEDUNITWITHOFFSET($,.THERMODYNAMICTEMPERATUREUNIT.,'F',#25,-459.67)";
    assert_converts(measure, 212, fahrenheit, "373.15");
}

#[test]
fn a_derived_unit_multiplies_out() {
    let density = "IFCDERIVEDUNIT((#27,#28),.MASSDENSITYUNIT.,$)";
    assert_converts("IFCMASSDENSITYMEASURE", 7, density, "7e6");
}

#[test]
fn a_count_rate_is_converted_though_it_is_an_integer() {
    let per_millisecond = "IFCDERIVEDUNIT((#31),.INTEGERCOUNTRATEUNIT.,$)";
    assert_converts("IFCINTEGERCOUNTRATEMEASURE", 2, per_millisecond, "2000");
}

#[test]
fn a_value_in_a_unit_that_cannot_be_resolved_matches_nothing() {
    for unit in [
        "IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'itself',#29)",
        "IFCCONTEXTDEPENDENTUNIT($,.LENGTHUNIT.,'brick')",
    ] {
        for wall in walls_measured_in("IFCLENGTHMEASURE(1.)", unit) {
            assert!(!wall_meets(&wall, "IFCLENGTHMEASURE", "minInclusive=0"));
            let ids = rule(&entity("IFCWALL"), &property("P", "A", "", ""));
            let report = check(model(&wall), &ids);
            assert_eq!(warnings(&report, "unit-unresolved").len(), 1, "{unit}");
        }
    }
}

#[test]
fn a_count_of_pieces_needs_no_conversion() {
    let wall = wall_with("IFCQUANTITYCOUNT('A',$,#9,4.,$)")
        + "#9=IFCCONTEXTDEPENDENTUNIT($,.USERDEFINED.,'pieces');";
    assert!(wall_meets(&wall, "IFCCOUNTMEASURE", "4"));
}

#[test]
fn a_lost_unit_is_never_guessed() {
    let metre = "IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)";
    for wall in walls_measured_in("IFCLENGTHMEASURE(5.)", metre) {
        assert!(wall_meets(&wall, "IFCLENGTHMEASURE", "5"));
        let without_unit = wall.replace(&format!("#9={metre};"), "");
        assert!(!wall_meets(&without_unit, "IFCLENGTHMEASURE", "5"));
    }
}

#[test]
fn an_enumerated_value_is_in_the_unit_of_its_enumeration() {
    let wall = wall_with("IFCPROPERTYENUMERATEDVALUE('A',$,(IFCLENGTHMEASURE(900.)),#5)")
        + "#5=IFCPROPERTYENUMERATION('Widths',(IFCLENGTHMEASURE(900.)),#9);
           #9=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);";
    assert!(wall_meets(&wall, "IFCLENGTHMEASURE", "0.9"));
}

#[test]
fn attributes_are_converted_and_any_class_can_be_selected() {
    let model = model(&format!(
        "#4=IFCCIRCLE($,9.);
         #5=IFCCIRCLE($,9.001);
         #6=IFCCYLINDRICALSURFACE($,9);
         {PROJECT_IN_MILLIMETRES}"
    ));
    let at_most = attribute("Radius", "maxInclusive=0.009");
    let below = attribute("Radius", "maxExclusive=0.009");
    assert_eq!(failing(&model, "IFCCIRCLE", &at_most), [5]);
    assert_eq!(failing(&model, "IFCCIRCLE", &below), [4, 5]);
    assert_eq!(selected(&model, &at_most), [4, 6]);
}

#[test]
fn a_quantity_that_is_read_as_an_attribute_keeps_its_own_unit() {
    let model = model(&format!(
        "#1=IFCQUANTITYLENGTH('In metres',$,#3,3.,$);
         #2=IFCQUANTITYLENGTH('In the project''s unit',$,$,3000.,$);
         #3=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
         {PROJECT_IN_MILLIMETRES}"
    ));
    assert_eq!(selected(&model, &attribute("LengthValue", "3")), [1, 2]);
}

#[test]
fn map_coordinates_are_in_the_maps_unit_if_it_has_one() {
    let records = format!(
        "#1=IFCMAPCONVERSION($,#4,450.,0.,0.,0.5,$,$);
         #2=IFCMAPCONVERSION($,#5,450000000.,0.,0.,0.5,$,$);
         #3=IFCMAPCONVERSIONSCALED($,#4,450.,0.,0.,0.5,$,$,1.,1.,1.);
         #4=IFCPROJECTEDCRS('In kilometres',$,$,$,$,$,#6);
         #5=IFCPROJECTEDCRS('In the project''s unit',$,$,$,$,$,$);
         #6=IFCSIUNIT(*,.LENGTHUNIT.,.KILO.,.METRE.);
         {PROJECT_IN_MILLIMETRES}"
    );
    let model = model_in("IFC4X3_ADD2", &records);
    let selected = |name, value| selected(&model, &attribute(name, value));
    assert_eq!(selected("Eastings", "450000"), [1, 2, 3]);
    assert_eq!(selected("XAxisAbscissa", "0.5"), [1, 2, 3]);
}
