//! What `lint` shows, and that a program can read the same.

use ids_partof::{Input, Lint, Options, ViewFormat};
use insta::assert_snapshot;
use serde_json::Value;

use super::{fixture, lint};
use crate::support::{assert_says, entity, items, read, rule};

fn shown(lint: &Lint, format: ViewFormat) -> String {
    let mut bytes = Vec::new();
    lint.write(format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn each_kind_of_mistake_is_shown_once_with_a_count() {
    let ids = fixture("older");
    assert_snapshot!("kinds", shown(&lint(&ids), ViewFormat::Text));

    let mut options = Options::default();
    options.all = true;
    let all = Lint::new([Input::bytes("test.ids", ids)], &options);
    let snippets = shown(&all, ViewFormat::Text).matches("-->").count();
    assert_eq!(snippets, all.files()[0].diagnostics().len());
}

#[test]
fn mistakes_that_need_a_person_keep_their_remedies_when_listed() {
    let classes = ["IFCWAL", "IFCSLAAB", "IFCDOORR", "IFCWINDO", "IFCWAL"];
    let requirements = classes.map(entity).join("\n");
    let ids = rule(&entity("IFCWALL"), &requirements);
    let text = shown(&lint(ids), ViewFormat::Text);
    assert_eq!(text.matches("-->").count(), 1);
    assert_says(&text, "5 of this kind");
    assert_says(&text, "`IFCWINDO`: on line 6; did you mean `IFCWINDOW`?");
}

#[test]
fn line_endings_change_nothing_that_is_shown() {
    let ids = fixture("flaws");
    let expected = shown(&lint(&ids), ViewFormat::Text);
    for ending in ["\r\n", "\r"] {
        let other = lint(ids.replace('\n', ending));
        assert_eq!(shown(&other, ViewFormat::Text), expected);
    }
}

#[test]
fn accessors_give_what_the_json_holds() {
    let lint = lint(fixture("flaws"));
    let json: Value = serde_json::from_str(&shown(&lint, ViewFormat::Json)).unwrap();
    let file = &lint.files()[0];
    assert_eq!(json["files"][0]["path"], file.path());
    assert_eq!(json["files"][0]["status"], file.status().name());

    let problems = items(&json["files"][0]["problems"]);
    assert_eq!(problems.len(), file.diagnostics().len());
    for (problem, diagnostic) in problems.iter().zip(file.diagnostics()) {
        assert_eq!(problem["severity"], diagnostic.severity().name());
        assert_eq!(problem["code"], diagnostic.code().name());
        assert_eq!(problem["message"], diagnostic.message());
        assert_eq!(problem["help"], diagnostic.help());
        assert_eq!(problem["line"], diagnostic.line());
        assert_eq!(problem["fixable"], diagnostic.is_fixable());
    }
}

#[test]
fn the_manual_says_how_each_mistake_is_taken() {
    let manual = read("docs/lint.md");
    for code in ids_partof::codes::ProblemCode::ALL {
        assert_says(&manual, &format!("`{code}`"));
    }
}
