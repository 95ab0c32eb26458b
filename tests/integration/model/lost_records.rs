//! A model that has lost records never passes, for they may be the failing ones.

use std::collections::{BTreeMap, BTreeSet};

use ids_partof::Status;
use proptest::prelude::*;

use super::*;

/// One record on each line. The check follows every reference in these, and the wall fails.
const IFC4_RECORDS: &str = "#1=IFCPROJECT(@,$,$,$,$,$,$,#2);
    #2=IFCUNITASSIGNMENT((#3,#6));
    #3=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'inch',#4);
    #4=IFCMEASUREWITHUNIT(IFCREAL(0.0254),#5);
    #5=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
    #6=IFCDERIVEDUNIT((#7),.INTEGERCOUNTRATEUNIT.,$);
    #7=IFCDERIVEDUNITELEMENT(#8,-1);
    #8=IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.);
    #10=IFCBUILDINGSTOREY(@,$,$,$,$,$,$,$,$);
    #11=IFCWALL(@,$,$,$,$,$,$,$);
    #12=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#11),#10);
    #13=IFCWALLTYPE(@,$,$,$,(#15),$,$,$,$);
    #14=IFCRELDEFINESBYTYPE(@,$,$,(#11),#13);
    #15=IFCELEMENTQUANTITY(@,'P',$,$,(#16));
    #16=IFCQUANTITYLENGTH('Length',$,#17,2.,$);
    #17=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
    #20=IFCPROPERTYSET(@,'P',$,(#22,#25));
    #21=IFCRELDEFINESBYPROPERTIES(@,$,$,(#11),#20);
    #22=IFCPROPERTYENUMERATEDVALUE('Width',$,(IFCLENGTHMEASURE(1.)),#23);
    #23=IFCPROPERTYENUMERATION('Widths',(IFCLENGTHMEASURE(1.)),#24);
    #24=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
    #25=IFCPROPERTYTABLEVALUE('Load',$,(IFCREAL(1.)),(IFCREAL(2.)),$,#26,#27,$);
    #26=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
    #27=IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.);
    #30=IFCMATERIAL('Oak',$,$);
    #31=IFCMATERIALLAYER(#30,0.2,$,$,$,$,$);
    #32=IFCMATERIALLAYERSET((#31),$,$);
    #33=IFCMATERIALLAYERSETUSAGE(#32,$,$,$,$);
    #34=IFCRELASSOCIATESMATERIAL(@,$,$,(#11),#33);
    #35=IFCMATERIALPROPERTIES('P',$,(#36),#30);
    #36=IFCPROPERTYSINGLEVALUE('Grade',$,IFCLABEL('A'),$);
    #40=IFCCLASSIFICATION($,$,$,'Uni',$,$,$);
    #41=IFCCLASSIFICATIONREFERENCE($,'A',$,#40,$,$);
    #42=IFCCLASSIFICATIONREFERENCE($,'A1',$,#41,$,$);
    #43=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#11),#42);
    #44=IFCEXTERNALREFERENCERELATIONSHIP($,$,#41,(#30));
    #50=IFCMAPCONVERSION($,#51,1.,1.,1.,$,$,$);
    #51=IFCPROJECTEDCRS('Map',$,$,$,$,$,#52);
    #52=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);";

const IFC2X3_RECORDS: &str = "#1=IFCWALL(@,$,$,$,$,$,$);
    #2=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('a'),$);
    #3=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('b'),$);
    #4=IFCPROPERTYSET(@,'P',$,(#2));
    #5=IFCRELOVERRIDESPROPERTIES(@,$,$,(#1),#4,(#3));
    #6=IFCCLASSIFICATION('','',$,'Uni');
    #7=IFCCLASSIFICATIONNOTATIONFACET('A');
    #8=IFCCLASSIFICATIONITEM(#7,#6,'');
    #9=IFCCLASSIFICATIONNOTATION((#7));
    #10=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#1),#9);
    #11=IFCMATERIAL('Oak');
    #12=IFCMATERIALCLASSIFICATIONRELATIONSHIP((#9),#11);
    #13=IFCGENERALMATERIALPROPERTIES(#11,$,$,700.);";

/// The starts of the keywords of the records from which a check follows references.
const STARTING_POINTS: [&str; 9] = [
    "IFCREL",
    "IFCPROJECT(",
    "IFCWALLTYPE",
    "IFCMAPCONVERSION",
    "IFCMATERIALPROPERTIES",
    "IFCGENERALMATERIALPROPERTIES",
    "IFCCLASSIFICATIONITEM",
    "IFCEXTERNALREFERENCERELATIONSHIP",
    "IFCMATERIALCLASSIFICATIONRELATIONSHIP",
];

/// Optional specifications that only prohibit, so that every lost record helps the model pass.
fn prohibitions() -> String {
    let of_walls = [
        part_of(CONTAINED, "IFCBUILDINGSTOREY"),
        classification("Uni", "A"),
        property("P", "pattern=.*", "", ""),
        material("Oak"),
    ];
    let of_walls = of_walls.map(|facet| prohibited(&facet)).concat();
    let of_maps = prohibited(&attribute("Eastings", "1"));
    let specifications = named_specification("Walls", &entity("IFCWALL"), &of_walls)
        + &named_specification("Maps", &entity("IFCMAPCONVERSION"), &of_maps);
    ids(&specifications.replace("<applicability>", r#"<applicability minOccurs="0">"#))
}

/// Whether a chain of references from a starting point leads to a record that is gone.
fn has_dangling_reference(lines: &[&str]) -> bool {
    let records: BTreeMap<_, _> = lines
        .iter()
        .filter_map(|line| line.trim().strip_prefix('#')?.split_once('='))
        .collect();
    let is_start = |record: &str| {
        STARTING_POINTS
            .iter()
            .any(|start| record.starts_with(start))
    };
    let mut to_visit: Vec<&str> = records.keys().copied().collect();
    to_visit.retain(|id| is_start(records[id]));
    let mut visited = BTreeSet::new();
    while let Some(id) = to_visit.pop() {
        let Some(record) = records.get(id) else {
            return true;
        };
        if visited.insert(id) {
            let references = record.split('#').skip(1);
            to_visit.extend(references.filter_map(|rest| rest.split([',', ')']).next()));
        }
    }
    false
}

fn check_lines(schema: &str, lines: &[&str]) -> Report {
    check(model_in(schema, &lines.join("\n")), &prohibitions())
}

fn has_lost_records(report: &Report) -> bool {
    !warnings(report, "missing-instance").is_empty()
}

#[test]
fn losing_one_record_is_warned_of_if_anything_refers_to_it() {
    for (schema, records) in [("IFC4", IFC4_RECORDS), ("IFC2X3", IFC2X3_RECORDS)] {
        let all: Vec<_> = records.lines().collect();
        assert_eq!(check_lines(schema, &all).status(), Status::Fail);
        for position in 0..all.len() {
            let mut lines = all.clone();
            let lost = lines.remove(position);
            let report = check_lines(schema, &lines);
            let is_dangling = has_dangling_reference(&lines);
            assert_eq!(has_lost_records(&report), is_dangling, "{lost}");
        }
    }
}

#[test]
fn an_attribute_that_is_met_by_a_lost_record_is_no_pass() {
    let model = model(
        "#1=IFCWALL(@,'W',$,$,#2,#98,$,$);
         #2=IFCLOCALPLACEMENT($,$);
         #3=IFCSLAB(@,'S',$,$,#99,$,$,$);",
    );
    let of_walls = |name| rule(&entity("IFCWALL"), &attribute(name, ""));
    let report = check(&model, &of_walls("Representation"));
    assert_eq!(report.status(), Status::Error);
    assert_eq!(
        warnings(&report, "missing-instance"),
        ["#1 IfcWall refers to #98, which the file does not have"]
    );
    for sound in ["Name", "ObjectPlacement"] {
        assert_eq!(check(&model, &of_walls(sound)).status(), Status::Pass);
    }
}

#[test]
fn a_lost_record_that_two_facets_read_is_warned_of_once() {
    let model = model("#1=IFCWALLTYPE(@,$,$,$,(#98),$,$,$,$);");
    let requirements = attribute("HasPropertySets", "") + &property("P", "A", "", "");
    let report = check(model, &rule(&entity("IFCWALLTYPE"), &requirements));
    assert_eq!(warnings(&report, "missing-instance").len(), 1);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn losing_runs_of_records_never_passes_while_a_followed_reference_dangles(
        runs in prop::collection::vec((any::<prop::sample::Index>(), 1..25usize), 1..4),
    ) {
        let mut lines: Vec<_> = IFC4_RECORDS.lines().collect();
        for (start, length) in runs {
            let start = start.index(lines.len() + 1);
            lines.drain(start..lines.len().min(start + length));
        }
        if has_dangling_reference(&lines) {
            let report = check_lines("IFC4", &lines);
            prop_assert!(has_lost_records(&report), "{lines:#?}");
            prop_assert_ne!(report.status(), Status::Pass, "{:#?}", lines);
        }
    }
}
