//! Shapes that recursion would overflow on, and that quadratic code would not finish.

use ids_partof::findings::Specification;
use ids_partof::{Format, Input, Options, Report, ViewFormat};

use crate::support::*;

/// A roof with a member in it, a member in that, and so on.
fn chain(length: u64) -> String {
    let mut records = "#1=IFCROOF(@,$,$,$,$,$,$,$);\n".to_owned();
    for id in 2..length + 2 {
        let relation = id + length + 1;
        let whole = id - 1;
        records += &format!("#{id}=IFCMEMBER(@,$,$,$,$,$,$,$);");
        records += &format!("#{relation}=IFCRELAGGREGATES(@,$,$,#{whole},(#{id}));\n");
    }
    model(&records)
}

fn first(report: &Report) -> Specification<'_> {
    report.specifications().next().unwrap()
}

#[test]
fn a_chain_100_000_deep_with_every_element_applicable() {
    let member = entity("IFCMEMBER");
    let met = named_specification("Met", &member, &part_of("IFCRELAGGREGATES", "IFCROOF"));
    let unmet = named_specification("Unmet", &member, &part_of("IFCRELAGGREGATES", "IFCWALL"));
    let report = check(chain(100_000), &ids(&(met + &unmet)));

    let failed: Vec<_> = report.specifications().map(Specification::failed).collect();
    assert_eq!(failed, [0, 100_000]);
    assert_eq!(first(&report).applicable(), 100_000);
}

#[test]
fn a_long_path_keeps_its_first_32_steps_and_its_end() {
    let in_no_roof = prohibited(&part_of("", "IFCROOF"));
    let report = check(chain(33), &rule(&entity("IFCMEMBER"), &in_no_roof));
    let failures: Vec<_> = first(&report).failures().collect();

    assert_eq!(failures[31].path().len(), 32);
    assert!(!failures[31].is_path_truncated());
    assert_eq!(failures[32].path().len(), 32);
    assert!(failures[32].is_path_truncated());
    assert_eq!(failures[32].whole().unwrap().id(), 1);
}

#[test]
fn a_deep_element_is_explained() {
    let rules = rules(&rule(&entity("IFCROOF"), ""), &Options::default());
    let model = Input::bytes("test.ifc", chain(20_000));
    let explanation = rules.explain(model, "#20001").unwrap();

    let mut shown = Vec::new();
    explanation.write(ViewFormat::Text, &mut shown).unwrap();
    assert_says(
        &String::from_utf8(shown).unwrap(),
        "(20000) aggregated in IfcRoof #1",
    );
}

#[test]
fn a_wide_relation_a_long_record_and_a_long_enumeration() {
    let beams = 10..30_010;
    let references: Vec<_> = beams.clone().map(|id| format!("#{id}")).collect();
    let points = "(0.,1.,2.),\n".repeat(500_000);
    let mut records = format!("#1=IFCCARTESIANPOINTLIST3D(({points}(0.,0.,0.)));\n#2=IFCROOF(@);");
    records += &format!(
        "#3=IFCRELAGGREGATES(@,$,$,#2,({}));\n",
        references.join(",")
    );
    for id in beams {
        records += &format!("#{id}=IFCBEAM(@,'B{id}',$,$,$,$,$,$);\n");
    }
    let names: Vec<_> = (10..10_010)
        .map(|id| format!("enumeration=B{id}"))
        .collect();
    let ids = rule(
        &part_of("", "IFCROOF"),
        &attribute("Name", &names.join(";")),
    );

    let report = check(model(&records), &ids);
    assert_eq!(first(&report).applicable(), 30_000);
    assert_eq!(first(&report).failed(), 20_000);
    let first_failing = first(&report).failing_elements().next().unwrap();
    assert_eq!(first_failing.name(), Some("B10010"));
    assert_eq!(first_failing.line(), 510_004);
}

/// The model is large enough to be split between threads, both to be read and to be judged.
#[test]
fn the_number_of_threads_changes_no_byte() {
    let mut records = String::new();
    for id in 1..25_000 {
        let name = id % 3;
        let relation = id + 50_000;
        let whole = id % 7 + 1;
        let lost = id + 99_000;
        records += &format!("#{id}=IFCBEAM(@,'{name}',$,$,$,$,$,$);");
        records += &format!("#{relation}=IFCRELNESTS(@,$,$,#{whole},(#{id},#{lost}));\n");
    }
    let model = model(&records);
    let requirements = attribute("Name", "1") + &part_of("", "IFCPROJECT");
    let ids = rule(&entity("IFCBEAM"), &requirements);

    let on_threads = |count| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(count)
            .build()
            .unwrap();
        pool.install(|| bytes(&check(&model, &ids), Format::Json))
    };
    assert!(on_threads(1) == on_threads(5));
}
