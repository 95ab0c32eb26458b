//! Faults of a model that are warned of.

use super::*;

/// Something of each class that a relation can name. #9 is never kept.
const THINGS: &str = "
    #1=IFCWALL(@,$,$,$,$,$,$,$);
    #2=IFCWALLTYPE(@,$,$,$,$,$,$,$,$);
    #3=IFCPROPERTYSET(@,'P',$,(#4));
    #4=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('a'),$);
    #5=IFCMATERIAL('Oak',$,$);
    #6=IFCCLASSIFICATIONREFERENCE($,'A',$,$,$,$);
    #7=IFCBUILDINGSTOREY(@,$,$,$,$,$,$,$,$);
    #8=IFCUNITASSIGNMENT(());
    #9=IFCDIRECTION((1.,0.));
    #10=IFCOPENINGELEMENT(@,$,$,$,$,$,$,$);
    #11=IFCGROUP(@,$,$,$);";

/// A sound record of each relation that a check reads. Each end is in brackets.
const RELATIONS: [&str; 12] = [
    "IFCRELAGGREGATES(@,$,$,[#7],[(#1)])",
    "IFCRELNESTS(@,$,$,[#7],[(#1)])",
    "IFCRELASSIGNSTOGROUP(@,$,$,[(#1)],$,[#11])",
    "IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,[(#1)],[#7])",
    "IFCRELVOIDSELEMENT(@,$,$,[#1],[#10])",
    "IFCRELFILLSELEMENT(@,$,$,[#10],[#1])",
    "IFCRELDEFINESBYTYPE(@,$,$,[(#1)],[#2])",
    "IFCRELDEFINESBYPROPERTIES(@,$,$,[(#1)],[#3])",
    "IFCRELASSOCIATESMATERIAL(@,$,$,[(#1)],[#5])",
    "IFCRELASSOCIATESCLASSIFICATION(@,$,$,[(#1)],[#6])",
    "IFCEXTERNALREFERENCERELATIONSHIP($,$,[#6],[(#5)])",
    "IFCMATERIALCLASSIFICATIONRELATIONSHIP([(#6)],[#5])",
];

fn check_things_with(records: &str) -> Report {
    let ids = rule(&entity("IFCWALL"), &every_kind_of_requirement());
    check(model(&format!("{THINGS}\n{records}")), &ids)
}

fn ignored(relation: &str) -> Vec<String> {
    let report = check_things_with(&format!("#20={relation};"));
    warnings(&report, "relation-ignored")
}

#[test]
fn each_end_of_each_relation_is_warned_of_when_it_is_bad() {
    for relation in RELATIONS {
        let pieces: Vec<_> = relation.split(['[', ']']).collect();
        assert_eq!(ignored(&pieces.concat()), [""; 0], "{relation}");
        for end in [1, 3] {
            for bad in ["$", "()", "'#1'", "(7)", "#8"] {
                let mut damaged = pieces.clone();
                damaged[end] = bad;
                let damaged = damaged.concat();
                assert_eq!(ignored(&damaged).len(), 1, "{damaged}");
            }
        }
    }
}

#[test]
fn the_warning_says_what_is_wrong_with_the_end() {
    assert_eq!(
        ignored("IFCRELDEFINESBYTYPE(@,$,$,(#1),$)"),
        ["#20 IfcRelDefinesByType has no RelatingType"]
    );
    assert_eq!(
        ignored("IFCRELASSOCIATESMATERIAL(@,$,$,(#1),#9)"),
        ["#20 IfcRelAssociatesMaterial refers to #9, which is not a material"]
    );
    assert_eq!(
        ignored("IFCRELAGGREGATES(@,$,$,#7,(#1,$))"),
        ["#20 IfcRelAggregates has a value that is no reference in RelatedObjects"]
    );
}

#[test]
fn a_classifying_relation_is_warned_of_when_it_names_geometry() {
    assert_eq!(
        ignored("IFCEXTERNALREFERENCERELATIONSHIP($,$,#9,(#5))"),
        ["#20 IfcExternalReferenceRelationship refers to #9, which is not a reference"]
    );
    assert_eq!(
        ignored("IFCMATERIALCLASSIFICATIONRELATIONSHIP((#6),#9)"),
        ["#20 IfcMaterialClassificationRelationship refers to #9, which is not a material"]
    );
}

#[test]
fn a_relation_between_the_wrong_kinds_of_object_is_warned_of_and_still_followed() {
    let in_a_group = "IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#1),#11)";
    assert_says(&ignored(in_a_group)[0], "#11 IfcGroup");
    let model = model(&format!("{THINGS}#20={in_a_group};"));
    assert_eq!(selected(&model, &part_of("", "IFCGROUP")), [1]);
}

#[test]
fn what_may_be_related_but_is_not_read_gets_no_warning() {
    let report = check_things_with(
        "#20=IFCDOCUMENTREFERENCE($,'Manual',$,$,$);
         #21=IFCORGANIZATION($,'Maker',$,$,$);
         #22=IFCEXTERNALREFERENCERELATIONSHIP($,$,#20,(#5));
         #23=IFCEXTERNALREFERENCERELATIONSHIP($,$,#6,(#21));
         #24=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#3),#6);
         #25=IFCRELREFERENCEDINSPATIALSTRUCTURE(@,$,$,(#11),#7);",
    );
    assert_eq!(warnings(&report, "relation-ignored"), [""; 0]);
}

#[test]
fn each_fault_of_a_record_has_its_warning() {
    let report = check_things_with(
        "#20=IFCGROUP('0000000000000000000001',$,$,$,$);
         #21=IFCGROUP(@);
         #22=IFCHOVERCRAFT(@,'H');
         #23=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#1),#7);
         #24=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#1),#22);
         #25=IFCWALLTYPE(@,$,$,$,$,$,$,$,$);
         #26=IFCRELDEFINESBYTYPE(@,$,$,(#1),#25);
         #27=IFCRELDEFINESBYTYPE(@,$,$,(#1),#2);",
    );
    assert_eq!(
        warnings(&report, "duplicate-global-id"),
        ["#20 IfcGroup has the GlobalId of #1 IfcWall, 0000000000000000000001"]
    );
    assert_eq!(
        warnings(&report, "attribute-count"),
        ["#21 IfcGroup has 2 attributes instead of 5"]
    );
    assert_eq!(
        warnings(&report, "unknown-class"),
        ["IFC4 has no class IFCHOVERCRAFT (instances: 1)"]
    );
    assert_eq!(
        warnings(&report, "two-containers"),
        ["#1 IfcWall is contained in both #7 IfcBuildingStorey and #22 IFCHOVERCRAFT"]
    );
    assert_eq!(
        warnings(&report, "two-types"),
        ["#1 IfcWall has several types, and only #25 IfcWallType counts"]
    );
}

#[test]
fn only_a_cycle_of_one_kind_of_relation_is_warned_of() {
    let report = check_things_with(
        "#20=IFCRELAGGREGATES(@,$,$,#10,(#11));
         #21=IFCRELAGGREGATES(@,$,$,#11,(#10));
         #22=IFCRELAGGREGATES(@,$,$,#1,(#11));
         #23=IFCRELNESTS(@,$,$,#10,(#1));
         #24=IFCRELNESTS(@,$,$,#7,(#7));",
    );
    assert_eq!(
        warnings(&report, "relation-cycle"),
        [
            "#7 IfcBuildingStorey is part of itself, through a cycle of IFCRELNESTS",
            "#10 IfcOpeningElement is part of itself, through a cycle of IFCRELAGGREGATES",
        ]
    );
}

#[test]
fn a_cycle_too_long_for_recursion_is_found() {
    const LENGTH: u64 = 100_000;
    let mut records = String::new();
    for part in 100..100 + LENGTH {
        let whole = 100 + (part + 1) % LENGTH;
        let relation = part + LENGTH;
        records +=
            &format!("#{part}=IFCGROUP();#{relation}=IFCRELNESTS($,$,$,$,#{whole},(#{part}));");
    }
    let report = check_things_with(&records);
    assert_eq!(warnings(&report, "relation-cycle").len(), 1);
}

#[test]
fn past_a_hundred_warnings_of_one_kind_are_only_counted() {
    let lost: Vec<_> = (1000..1250).map(|id| format!("#{id}")).collect();
    let relation = format!("#20=IFCRELAGGREGATES(@,$,$,#7,({}));", lost.join(","));
    let report = json(&check_things_with(&relation));
    let counts: Vec<_> = items(&report["checks"][0]["warnings"])
        .iter()
        .filter(|warning| warning["code"] == "missing-instance")
        .map(|warning| warning["count"].as_u64().unwrap())
        .collect();
    assert_eq!(counts.len(), 100);
    assert_eq!(counts.iter().sum::<u64>(), 250);
}
