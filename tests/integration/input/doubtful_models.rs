//! A doubtful model is warned of.

use ids_partof::{Format, Status};

use crate::support::*;

#[test]
fn warnings_are_grouped_by_kind_and_counted() {
    let missing = (1000..1250)
        .map(|id| format!("#{id}"))
        .collect::<Vec<_>>()
        .join(",");
    let model = model_in(
        "IFC4X2",
        &format!(
            "#1=IFCGROUP(@,$,$,$);#2=IFCGROUP('0000000000000000000001',$,$,$,$);#3=IFCGROUP(@);#4=IFCHOVERCRAFT(@,'H');#5=IFCDIRECTION((1.,0.));
             #6=IFCRELAGGREGATES(@,$,$,#1,(#2,#5,{missing}));#7=IFCRELAGGREGATES(@,$,$,#2,(#1));
             #8=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#3),#4);#9=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#3),#1);
             #10=IFCTYPEOBJECT(@,$,$,$,$);#11=IFCTYPEOBJECT(@,$,$,$,$);#12=IFCRELDEFINESBYTYPE(@,$,$,(#1),#10);#13=IFCRELDEFINESBYTYPE(@,$,$,(#1),#11);
             #14=IFCRELNESTS(@,$,$,#1,$);"
        ),
    );
    let report = check(model, &rule(&entity("IFCGROUP"), ""));
    let mut counts = std::collections::BTreeMap::new();
    for warning in items(&json(&report)["checks"][0]["warnings"]) {
        *counts
            .entry(warning["code"].as_str().unwrap().to_owned())
            .or_insert(0) += warning["count"].as_u64().unwrap();
    }
    let counts: Vec<_> = counts
        .iter()
        .map(|(code, count)| format!("{count} {code}"))
        .collect();
    let expected = "1 attribute-count, 1 duplicate-global-id, 250 missing-instance, 1 relation-cycle, 2 relation-ignored, \
                    1 schema-nearest, 1 two-containers, 1 two-types, 1 unknown-class, 1 version-mismatch";
    assert_eq!(
        (report.status(), counts.join(", ")),
        (Status::Pass, expected.into())
    );
    let text = text(&report, Format::Text);
    assert_says(&text, "WARN missing-instance 250 times");
    assert!(text.lines().count() < 40, "{text}");
}

#[test]
fn a_lost_record_is_warned_of_and_a_lost_unit_is_never_guessed() {
    let records = [
        "#1=IFCPROJECT(@,$,$,$,$,$,$,#2);#10=IFCWALL(@,$,$,$,$,$,$,$);#11=IFCPROPERTYSET(@,'P',$,(#5,#6));#12=IFCRELDEFINESBYPROPERTIES(@,$,$,(#10),#11);
         #13=IFCMATERIALLIST((#7));#14=IFCRELASSOCIATESMATERIAL(@,$,$,(#10),#13);#15=IFCCLASSIFICATIONREFERENCE($,'A',$,#8,$,$);
         #16=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#10),#15);",
        "#2=IFCUNITASSIGNMENT((#3));",
        "#3=IFCSIUNIT(*,.LENGTHUNIT.,.KILO.,.METRE.);",
        "#4=IFCSIUNIT(*,.LENGTHUNIT.,.KILO.,.METRE.);",
        "#5=IFCPROPERTYSINGLEVALUE('A',$,IFCLENGTHMEASURE(5.),$);#6=IFCPROPERTYSINGLEVALUE('B',$,IFCLENGTHMEASURE(5.),#4);",
        "#7=IFCMATERIAL('Oak',$,$);",
        "#8=IFCCLASSIFICATION($,$,$,'Uni',$,$,$);",
    ];
    let ids = rule(
        &entity("IFCWALL"),
        &[
            property("P", "pattern=.", "IFCLENGTHMEASURE", "minInclusive=1"),
            material("Oak"),
            classification("Uni", "A"),
        ]
        .concat(),
    );
    assert_eq!(
        check_with(
            model(&records.concat()),
            &ids,
            &options(|options| options.deny_warnings = true)
        )
        .status(),
        Status::Pass
    );
    for lost in &records[1..] {
        let report = check(model(&records.concat().replace(lost, "")), &ids);
        assert_eq!(
            (
                report.status(),
                &json(&report)["checks"][0]["warnings"][0]["code"]
            ),
            (Status::Fail, &"missing-instance".into()),
            "{lost}"
        );
    }
}

#[test]
fn many_things_given_to_many_elements_are_refused_only_if_both_pass_the_limit() {
    const SET: &str = "IFCPROPERTYSET(@,'Set',$,(#9))";
    const GRANTS: [(&str, &str); 5] = [
        (
            SET,
            "#1=IFCRELDEFINESBYPROPERTIES(@,$,$,(WALLS),IFCPROPERTYSETDEFINITIONSET((THINGS)));",
        ),
        (
            SET,
            "#1=IFCWALLTYPE(@,$,$,$,(THINGS),$,$,$,$);#2=IFCRELDEFINESBYTYPE(@,$,$,(WALLS),#1);",
        ),
        (
            "IFCMATERIAL('A',$,$)",
            "#1=IFCRELASSOCIATESMATERIAL(@,$,$,(WALLS),(THINGS));",
        ),
        (
            "IFCCLASSIFICATION($,$,$,'A',$,$,$)",
            "#1=IFCMATERIALCLASSIFICATIONRELATIONSHIP((THINGS),(WALLS));",
        ),
        (
            "IFCCLASSIFICATION($,$,$,'A',$,$,$)",
            "#1=IFCWALLTYPE(@);#2=IFCRELDEFINESBYTYPE(@,$,$,(WALLS),#1);\
             #3=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#1),(THINGS));",
        ),
    ];
    for (thing, grant) in GRANTS {
        let facet = match thing {
            SET => property("Set", "A", "", ""),
            _ if thing.starts_with("IFCMATERIAL") => material("A"),
            _ => classification("A", ""),
        };
        let ids = rule(&entity("IFCWALL"), &facet);
        let model_with = |walls: usize, things: usize| {
            let mut records = format!("{grant}\n#9=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('a'),$);");
            for (list, numbers, record) in [
                ("WALLS", 100..100 + walls, "IFCWALL(@)"),
                ("THINGS", 900..900 + things, thing),
            ] {
                let references: Vec<_> = numbers.map(|number| format!("#{number}")).collect();
                records = records.replace(list, &references.join(","));
                records.extend(
                    references
                        .iter()
                        .map(|reference| format!("{reference}={record};")),
                );
            }
            model(&records)
        };
        assert_eq!(
            check(model_with(256, 300), &ids).status(),
            Status::Pass,
            "{grant}"
        );
        assert_eq!(
            check(model_with(300, 256), &ids).status(),
            Status::Pass,
            "{grant}"
        );
        let report = check(model_with(257, 257), &ids);
        let error = report.errors().next().unwrap();
        assert_eq!(
            (error.code, error.line),
            ("model-limit", Some(2)),
            "{grant}"
        );
    }
}
