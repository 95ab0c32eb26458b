//! Each format is read back by a parser that did not write it, with names that try to be markup.

use std::io::{Cursor, Read};

use calamine::{Data, Reader};
use ids_partof::{Format, Input, Options, Report};
use pulldown_cmark::{Event, Tag};
use serde_json::Value;

use crate::support::*;

const NAME: &str = "=1+1 <script>&\"[a](b)*`|";

/// Two failures of one cause, a pass, and an invalid specification.
fn report_with(first_id: u64, file: &str) -> Report {
    let model = model(&format!(
        r"#1=IFCPROJECT(@,$,$,$,$,$,$,$);#2=IFCBUILDINGSTOREY(@,'Ground',$,$,$,$,$,$,$);
#{first_id}=IFCBEAM(@,'{NAME}',$,$,$,$,$,$);
#99=IFCBEAM(@,'\X\1B[2J\X\00',$,$,$,$,$,$);#3=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#{first_id},#99),#2);"
    ));
    let specifications = [
        ("Housed &lt;b&gt;", part_of("", "IFCSPACE")),
        ("Named", attribute("Name", "")),
        ("Broken", "<nonsense/>".into()),
    ];
    let ids = ids(&specifications
        .map(|(name, facet)| named_specification(name, &entity("IFCBEAM"), &facet))
        .concat());
    rules(&ids, &Options::default()).check([Input::bytes(file, model)])
}

fn report() -> Report {
    report_with(10, "my models/test.ifc")
}

fn elements<'a>(
    document: &'a roxmltree::Document,
    name: &'a str,
) -> impl Iterator<Item = roxmltree::Node<'a, 'a>> {
    document
        .descendants()
        .filter(move |node| node.has_tag_name(name))
}

#[test]
fn text_holds_no_control_character() {
    let text = text(&report(), Format::Text);
    assert!(!text.contains(|c: char| c.is_control() && c != '\n'));
    assert_says(&text, r#"IfcBeam "\u{1b}[2J\u{0}""#);
}

#[test]
fn json_keeps_names_exactly() {
    assert_eq!(
        column(&verdict(&report())["failures"], "name"),
        format!("{NAME} \x1B[2J\0")
    );
}

#[test]
fn junit() {
    let xml = text(&report(), Format::Junit);
    let document = roxmltree::Document::parse(&xml).unwrap();
    assert_eq!(
        ["tests", "failures", "errors"]
            .map(|name| document.root_element().attribute(name).unwrap()),
        ["3", "1", "1"]
    );
    let cases = elements(&document, "testcase").map(|case| {
        (
            case.attribute("name").unwrap(),
            case.first_element_child()
                .map(|child| child.tag_name().name()),
        )
    });
    assert_eq!(
        cases.collect::<Vec<_>>(),
        [
            ("Housed <b>", Some("failure")),
            ("Named", None),
            ("Broken", Some("error"))
        ]
    );
    assert_says(
        elements(&document, "failure")
            .next()
            .unwrap()
            .text()
            .unwrap(),
        NAME,
    );
}

#[test]
fn sarif() {
    let sarif = |report| {
        serde_json::from_slice::<Value>(&bytes(&report, Format::Sarif)).unwrap()["runs"][0].take()
    };
    let (run, re_exported) = (sarif(report()), sarif(report_with(20, "other.ifc")));
    let places = items(&run["results"])
        .iter()
        .map(|result| &result["locations"][0]["physicalLocation"]);
    let places: Vec<_> = places
        .map(|place| {
            format!(
                "{}:{}",
                place["artifactLocation"]["uri"].as_str().unwrap(),
                place["region"]["startLine"]
            )
        })
        .collect();
    assert_eq!(
        places,
        [
            "test.ids:3",
            "my%20models/test.ifc:3",
            "my%20models/test.ifc:4"
        ]
    );
    column(&run["results"], "ruleId")
        .split(' ')
        .for_each(|rule| assert_says(&column(&run["tool"]["driver"]["rules"], "id"), rule));
    assert_eq!(
        column(&run["results"], "partialFingerprints"),
        column(&re_exported["results"], "partialFingerprints")
    );
    assert_ne!(
        run["results"][1]["partialFingerprints"],
        run["results"][2]["partialFingerprints"]
    );
    assert_eq!(run["invocations"][0]["executionSuccessful"], false);
}

#[test]
fn markdown() {
    let (markdown, mut prose) = (text(&report(), Format::Markdown), String::new());
    for event in pulldown_cmark::Parser::new_ext(
        &markdown,
        pulldown_cmark::Options::all() - pulldown_cmark::Options::ENABLE_SMART_PUNCTUATION,
    ) {
        match event {
            Event::Text(text) => prose += &text,
            Event::Start(
                Tag::Heading { .. } | Tag::Paragraph | Tag::Strong | Tag::List(_) | Tag::Item,
            )
            | Event::End(_) => {}
            other => panic!("a name became {other:?}"),
        }
    }
    [NAME, "FAIL Housed <b>", "INVALID Broken"]
        .iter()
        .for_each(|phrase| assert_says(&prose, phrase));
}

#[test]
fn markdown_fits_a_comment_and_says_what_it_left_out() {
    let ids = ids(&(0..600)
        .map(|index| {
            named_specification(&format!("Rule {index}"), &entity("IFCWALL"), &material(""))
        })
        .collect::<String>());
    let markdown = text(&check(model("#1=IFCWALL(@);"), &ids), Format::Markdown);
    assert!(markdown.len() < 65_536);
    assert_says(&markdown, "sections are left out for length");
}

#[test]
fn html() {
    let page = scraper::Html::parse_document(&text(&report(), Format::Html));
    let texts = |selector| {
        page.select(&scraper::Selector::parse(selector).unwrap())
            .map(|found| found.text().collect())
            .collect::<Vec<String>>()
    };
    assert_eq!(
        texts(".failure:first-child .node"),
        [
            format!("IfcBeam \"{NAME}\""),
            "IfcBuildingStorey \"Ground\"".into()
        ]
    );
    assert_eq!(texts(".name"), ["Housed <b>", "Named", "Broken"]);
    assert_eq!(
        texts(".storeys tbody th, .storeys td:not(:last-child)"),
        ["Ground", "2", "2"]
    );
    assert_eq!(
        (
            texts("script").len(),
            texts("[src], [href]:not([href^='data:'])").len()
        ),
        (1, 0)
    );
}

#[test]
fn csv() {
    let bytes = bytes(&report(), Format::Csv);
    let rows: Vec<std::collections::HashMap<String, String>> = csv::Reader::from_reader(&bytes[..])
        .deserialize()
        .map(Result::unwrap)
        .collect();
    let cells = |column: &str| {
        rows.iter()
            .map(|row| row[column].as_str())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        cells("code"),
        [
            "partof-other-whole",
            "partof-other-whole",
            "ids-unknown-element"
        ]
    );
    assert_eq!(
        cells("name"),
        [&format!("'{NAME}"), "\u{FFFD}[2J\u{FFFD}", ""]
    );
    assert_eq!(
        cells("path")[0],
        "contained in IfcBuildingStorey \"Ground\""
    );
}

fn member(archive: &[u8], name: &str) -> String {
    let mut text = String::new();
    zip::ZipArchive::new(Cursor::new(archive))
        .unwrap()
        .by_name(name)
        .unwrap()
        .read_to_string(&mut text)
        .unwrap();
    text
}

#[test]
fn xlsx() {
    let bytes = bytes(&report(), Format::Xlsx);
    let mut workbook = calamine::Xlsx::new(Cursor::new(&bytes)).unwrap();
    let summary = workbook.worksheet_range("Summary").unwrap();
    assert_eq!(
        [(1, 3), (1, 6), (3, 3)].map(|cell| summary[cell].clone()),
        [
            Data::String("fail".into()),
            Data::Float(2.0),
            Data::String("invalid".into())
        ]
    );
    let failures = workbook.worksheet_range("Failures").unwrap();
    assert_eq!(
        (failures.height(), &failures[(0, 11)], &failures[(1, 11)]),
        (4, &Data::String("name".into()), &Data::String(NAME.into()))
    );
    assert!(workbook.worksheet_formula("Failures").unwrap().is_empty());
    let sheet = member(&bytes, "xl/worksheets/sheet2.xml");
    assert!(sheet.contains(r#"state="frozen""#) && sheet.contains(r#"<autoFilter ref="A1:V4"/>"#));
}

#[test]
fn bcf() {
    let names = |bytes: &[u8]| {
        zip::ZipArchive::new(Cursor::new(bytes))
            .unwrap()
            .file_names()
            .map(|name| name.unwrap().to_string())
            .collect::<Vec<_>>()
    };
    let archive = bytes(&report(), Format::Bcf);
    let members = names(&archive);
    assert_eq!(
        members,
        names(&bytes(&report_with(20, "other.ifc"), Format::Bcf)),
        "topic ids survive a re-export"
    );
    let [_version, markup, viewpoint, _invalid] = &members[..] else {
        panic!("{members:?}")
    };
    let (markup, viewpoint) = (member(&archive, markup), member(&archive, viewpoint));
    let [markup, viewpoint] =
        [&markup, &viewpoint].map(|xml| roxmltree::Document::parse(xml).unwrap());
    assert_says(
        elements(&markup, "Title").next().unwrap().text().unwrap(),
        "Housed <b>: 2 are",
    );
    let selected: Vec<_> = elements(&viewpoint, "Component")
        .map(|component| component.attribute("IfcGuid").unwrap())
        .collect();
    assert_eq!(
        selected,
        ["0000000000000000000003", "0000000000000000000004"]
    );
}
