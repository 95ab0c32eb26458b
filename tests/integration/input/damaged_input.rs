//! A damaged file is refused with its cause, and a doubtful one is warned of.

use ids_partof::{Format, Input, Status};
use proptest::prelude::*;

use crate::exercises;
use crate::support::*;

fn refusal(model: impl AsRef<[u8]>, ids: &str) -> (&'static str, Option<u64>) {
    let report = check(model, ids);
    let error = report.errors().next().unwrap();
    assert!(report.status() == Status::Error && !error.help.is_empty());
    (error.code, error.line)
}

#[test]
fn a_broken_model_is_refused_on_its_line() {
    let ids = rule(&entity("IFCWALL"), "");
    for (model, code, line) in [
        (
            model("#1=IFCWALL(@);\n#2=IFCCARTESIANPOINT((0.,0.))\n#3=IFCWALL(@);"),
            "model-lost-semicolon",
            3,
        ),
        (
            model("#1=IFCCARTESIANPOINT((0.,0.));\n#1=IFCDIRECTION((1.,0.));"),
            "model-duplicate-id",
            3,
        ),
        (model("#1=IFCWALL(@,'open);"), "model-open-string", 2),
        (
            model("#1=IFCCOLOURRGB('6' tile');\n#2=IFCWALL(@);\n#3=IFCCOLOURRGB('6' tile');"),
            "model-open-string",
            2,
        ),
        (model("\n/* open"), "model-open-comment", 3),
        (model("#1=IFCWALL(@,\n,$);"), "model-syntax", 3),
        (
            model(&format!("#1=IFCWALL({});", "(".repeat(100_000))).replace("();", "());"),
            "model-limit",
            2,
        ),
        (model("#1=IFCWALL(@);").repeat(2), "model-after-end", 3),
        (
            model("").replace("FILE_SCHEMA", "FILE_NAME"),
            "model-not-ifc",
            1,
        ),
        ("<?xml version='1.0'?><ifcXML/>".into(), "model-not-step", 1),
        (
            r#"{"header": {"ifcxVersion": "alpha"}}"#.into(),
            "model-not-step",
            1,
        ),
    ] {
        assert_eq!(refusal(&model, &ids), (code, Some(line)));
    }
    assert_eq!(
        check(
            model("#1=IFCWALL(@);#2=IFCCARTESIANPOINT((1.#INF,));"),
            &ids
        )
        .status(),
        Status::Pass,
        "geometry is not read"
    );
}

#[test]
fn a_broken_or_dangerous_ids_is_refused() {
    let (model, sound) = (model("#1=IFCWALL(@);"), rule(&entity("IFCWALL"), ""));
    for (ids, code) in [
        (
            format!(r#"<!DOCTYPE ids [<!ENTITY a SYSTEM "fixtures/example/rules.ids">]>{sound}"#),
            "ids-dtd",
        ),
        (sound.replace("Test", "&a;"), "ids-xml"),
        (sound.replace("</name>", "</nome>"), "ids-xml"),
        (sound.repeat(2), "ids-xml"),
        ("<a>".repeat(100_000), "ids-too-deep"),
        (" ".repeat(33 << 20) + &sound, "ids-too-large"),
        (
            format!(r#"<?xml version="1.0" encoding="klingon"?>{sound}"#),
            "ids-encoding",
        ),
        ("<html/>".into(), "ids-not-ids"),
        (ids(""), "ids-no-specification"),
    ] {
        assert_eq!(refusal(&model, &ids).0, code);
    }
}

#[test]
fn an_ids_is_read_in_its_declared_encoding() {
    let (model, ids) = (
        model("#1=IFCVALVE(@,'止水栓');"),
        rule(&attribute("Name", "<![CDATA[止]]>&#x6C34;栓"), ""),
    );
    let declared = |label| format!("\n<?xml version='1.0' encoding='{label}'?>{ids}");
    let utf16_without_mark = declared("UTF-16")
        .encode_utf16()
        .flat_map(u16::to_be_bytes)
        .collect();
    for bytes in [
        encoding_rs::SHIFT_JIS
            .encode(&declared("Shift_JIS"))
            .0
            .into_owned(),
        declared("utf-16").into_bytes(),
        utf16_without_mark,
    ] {
        let rules = ids_partof::Rules::load([Input::bytes("test.ids", bytes)], &Default::default())
            .unwrap();
        assert_eq!(
            rules
                .check([Input::bytes("test.ifc", model.as_str())])
                .status(),
            Status::Pass
        );
    }
}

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
fn a_zeroed_block_is_refused_wherever_it_lies() {
    let (sound, rules) = (
        read(EXAMPLE_MODEL).into_bytes(),
        rules(&rule(&entity("IFCWALL"), ""), &Default::default()),
    );
    for start in 0..sound.len() - 200 {
        let mut bytes = sound.clone();
        bytes[start..start + 150].fill(0);
        assert_eq!(
            rules.check([Input::bytes("test.ifc", bytes)]).status(),
            Status::Error,
            "{start}"
        );
    }
}

#[test]
fn an_ids_cut_at_any_byte_never_passes() {
    let (model, ids) = (model("#1=IFCWALL(@);"), rule(&entity("IFCWALL"), ""));
    assert_eq!(check(&model, &ids).status(), Status::Pass);
    (0..ids.len()).for_each(|length| {
        assert_eq!(
            check(&model, &ids[..length]).status(),
            Status::Error,
            "{length}"
        )
    });
}

fn changed(paths: &'static [&'static str]) -> impl Strategy<Value = Vec<u8>> {
    let byte = prop_oneof![
        any::<u8>(),
        prop::sample::select(&b"0123456789#$'\"(),;=<>/\\&."[..])
    ];
    (
        prop::sample::select(paths),
        prop::collection::vec((any::<prop::sample::Index>(), byte), 1..6),
    )
        .prop_map(|(path, changes)| {
            let mut bytes = std::fs::read(format!("fixtures/cases/{path}")).unwrap();
            changes
                .into_iter()
                .for_each(|(place, byte)| *place.get_mut(&mut bytes) = byte);
            bytes
        })
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn a_model_cut_at_any_byte_before_its_end_marker_never_passes(names in prop::collection::vec("[a-z;)/*#= ]{0,8}|END-ISO-10303-21;", 1..6)) {
        let model = model(&names.iter().zip(1..).map(|(name, id)| format!("#{id}=IFCWALL(@,'{name}');/* ENDSEC;END-ISO-10303-21; */\n")).collect::<String>());
        let rules = rules(&rule(&entity("IFCWALL"), ""), &Default::default());
        for length in 0..=model.len() {
            let expected = if length == model.len() { Status::Pass } else { Status::Error };
            prop_assert_eq!(rules.check([Input::bytes("test.ifc", &model[..length])]).status(), expected, "cut at {}", length);
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn changed_bytes_in_a_model_cause_no_panic(bytes in changed(&["partof/office.ifc", "facets/units.ifc", "facets/materials.ifc", "input/model.ifczip", "input/model.ifc.gz"])) {
        exercises::step(&bytes);
    }

    #[test]
    fn changed_bytes_in_an_ids_cause_no_panic(bytes in changed(&["facets/patterns.ids", "facets/mixed.ids", "partof/draft-0.9.ids", "input/utf16.ids"])) {
        exercises::ids(&bytes);
    }

    #[test]
    fn any_pattern_is_translated_or_refused(pattern in r"[a-c\[\]()|*+?^$\\.&~pis-]{0,12}") {
        exercises::pattern(pattern.as_bytes());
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
        assert_eq!(
            refusal(model_with(257, 257), &ids),
            ("model-limit", Some(2)),
            "{grant}"
        );
    }
}
