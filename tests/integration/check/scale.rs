//! Shapes that recursion would overflow on, and that quadratic code would not finish.

use ids_partof::{Format, Input, ViewFormat};

use crate::support::*;

fn chain(length: u64) -> String {
    let link = |id| {
        format!(
            "#{id}=IFCMEMBER(@,$,$,$,$,$,$,$);#{}=IFCRELAGGREGATES(@,$,$,#{},(#{id}));\n",
            id + length + 1,
            id - 1
        )
    };
    model(&format!(
        "#1=IFCROOF(@,$,$,$,$,$,$,$);\n{}",
        (2..length + 2).map(link).collect::<String>()
    ))
}

#[test]
fn a_chain_100_000_deep_with_every_element_applicable() {
    let member = entity("IFCMEMBER");
    let ids = ids(&[("Met", "IFCROOF"), ("Unmet", "IFCWALL")]
        .map(|(name, whole)| {
            named_specification(name, &member, &part_of("IFCRELAGGREGATES", whole))
        })
        .concat());
    let report = check(chain(100_000), &ids);
    let counts: Vec<_> = report
        .summaries()
        .map(|summary| (summary.applicable, summary.failed.len()))
        .collect();
    assert_eq!(counts, [(100_000, 0), (100_000, 100_000)]);
    let page = text(&report, Format::Html);
    assert_says(&page, "leaves out 97,000 failures");
}

#[test]
fn a_long_path_keeps_its_first_32_steps_and_its_end() {
    let failures = verdict(&check(
        chain(33),
        &rule(&entity("IFCMEMBER"), &prohibited(&part_of("", "IFCROOF"))),
    ))["failures"]
        .take();
    let summary = |index: usize| {
        (
            items(&failures[index]["path"]).len(),
            failures[index]["path_truncated"] == true,
            failures[index]["whole"]["id"] == 1,
        )
    };
    assert_eq!(
        [summary(31), summary(32)],
        [(32, false, true), (32, true, true)]
    );
}

#[test]
fn a_deep_element_is_explained() {
    let mut shown = Vec::new();
    rules(&rule(&entity("IFCROOF"), ""), &Default::default())
        .explain(Input::bytes("test.ifc", chain(20_000)), "#20001")
        .unwrap()
        .write(ViewFormat::Text, &mut shown)
        .unwrap();
    assert_says(
        &String::from_utf8(shown).unwrap(),
        "(20000) aggregated in IfcRoof #1",
    );
}

#[test]
fn a_wide_relation_a_long_record_and_a_long_enumeration() {
    let count = 30_000;
    let members: String = (10..count + 10)
        .map(|id| format!("#{id}=IFCBEAM(@,'B{id}',$,$,$,$,$,$);\n"))
        .collect();
    let list = (10..count + 10)
        .map(|id| format!("#{id}"))
        .collect::<Vec<_>>()
        .join(",");
    let points = "(0.,1.,2.),\n".repeat(500_000);
    let model = model(&format!(
        "#1=IFCCARTESIANPOINTLIST3D(({points}(0.,0.,0.)));\n#2=IFCROOF(@);#3=IFCRELAGGREGATES(@,$,$,#2,({list}));\n{members}"
    ));
    let names = (10..10_010)
        .map(|id| format!("enumeration=B{id}"))
        .collect::<Vec<_>>()
        .join(";");
    let report = check(
        model,
        &rule(&part_of("", "IFCROOF"), &attribute("Name", &names)),
    );
    assert_eq!(
        report
            .summaries()
            .map(|summary| (summary.applicable, summary.failed.len()))
            .next(),
        Some((count, count - 10_000))
    );
    assert_says(
        &text(&report, Format::Text),
        "test.ifc:510004 IfcBeam \"B10010\"",
    );
}

#[test]
fn the_number_of_threads_changes_no_byte() {
    let beam = |id| {
        format!(
            "#{id}=IFCBEAM(@,'{}',$,$,$,$,$,$);#{}=IFCRELNESTS(@,$,$,#{},(#{id},#{}));\n",
            id % 3,
            id + 50_000,
            id % 7 + 1,
            id + 99_000
        )
    };
    let (model, ids) = (
        model(&(1..25_000).map(beam).collect::<String>()),
        rule(
            &entity("IFCBEAM"),
            &(attribute("Name", "1") + &part_of("", "IFCPROJECT")),
        ),
    );
    let on_threads = |count| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(count)
            .build()
            .unwrap()
            .install(|| bytes(&check(&model, &ids), Format::Json))
    };
    assert!(on_threads(1) == on_threads(5));
}
